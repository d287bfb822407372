// Type-checks the dashboards that are its arguments against Grafana's schema, with each panel's options by its type.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** The panel types in use, with the names of their schemas, and whether they have a configuration for fields. */
const PANELS = {
  barchart: ["BarChart", true],
  stat: ["Stat", false],
  table: ["Table", "common.TableFieldOptions"],
  text: ["Text", false],
  timeseries: ["TimeSeries", true],
};

const PRELUDE = `
import * as common from "@grafana/schema";
${Object.entries(PANELS).map(([type, [name]]) =>
  `import * as ${type} from "@grafana/schema/dist/esm/raw/composable/${type}/panelcfg/x/${name}PanelCfg_types.gen";`).join("\n")}
// JSON has the values of enums, not their members.
type Json<T> = T extends string ? \`\${T}\` : T extends object ? { [K in keyof T]: Json<T[K]> } : T;
// Grafana fills in the options that a panel leaves out.
type Some<T> = T extends unknown[] ? T : T extends object ? { [K in keyof T]?: Some<T[K]> } : T;
`;

function source(dashboard) {
  const constant = (name, type, value) => `export const ${name}: ${type} = ${JSON.stringify(value ?? {}, null, 1)};\n`;
  return PRELUDE + constant("dashboard", "Json<common.Dashboard>", { ...dashboard, panels: [] }) + dashboard.panels.map((panel, index) => {
    assert(panel.type in PANELS, `add the panel type ${panel.type} to this check`);
    const [, fields] = PANELS[panel.type];
    return constant(`panel${index}`, "Json<common.Panel>", panel)
      + constant(`options${index}`, `Some<Json<${panel.type}.Options>>`, panel.options)
      + constant(`fields${index}`, fields ? `Some<Json<${fields === true ? `${panel.type}.FieldConfig` : fields}>>` : "Record<string, never>",
        panel.fieldConfig?.defaults?.custom);
  }).join("");
}

/** Takes dashboards by their names, and gives the compiler's complaints. */
function complaints(dashboards) {
  const files = Object.entries(dashboards).map(([name, dashboard]) => {
    const file = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
    writeFileSync(file, source(dashboard));
    return file;
  });
  const program = ts.createProgram(files, { strict: true, noEmit: true, skipLibCheck: true, types: [], lib: ["lib.es2020.d.ts"] });
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    name: basename(file.fileName, ".ts"),
    text: `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
  }));
}

const dashboards = Object.fromEntries(process.argv.slice(2).map((file) => [basename(file, ".json"), JSON.parse(readFileSync(file, "utf8"))]));
const [first] = Object.values(dashboards);
const withPanel = (panel) => ({ ...first, panels: [{ type: "stat", ...panel }] });
const mistakes = {
  "mistaken-field": withPanel({ gridPosition: {} }),
  "mistaken-option": withPanel({ options: { colorMode: "bright" } }),
  "mistaken-style": withPanel({ type: "timeseries", fieldConfig: { defaults: { custom: { drawStyle: "dots" } }, overrides: [] } }),
};
const found = complaints({ ...dashboards, ...mistakes });
assert.deepEqual(found.filter(({ name }) => name in dashboards).map(({ text }) => text), []);
assert.deepEqual(found.map(({ name }) => name).sort(), Object.keys(mistakes));
console.log(`${Object.keys(dashboards).length} dashboards fit Grafana's schema, and three mistakes do not.`);
