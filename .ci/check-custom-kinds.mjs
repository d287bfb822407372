// Checks the operators' resources on standard input against the schemas of their definitions.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

const PACKAGES = { ServiceMonitor: "prometheus-operator", PrometheusRule: "prometheus-operator", ScaledObject: "keda" };

const manifests = parseAllDocuments(readFileSync(0, "utf8"))
  .map((document) => document.toJS())
  .filter(({ kind }) => kind in PACKAGES);
assert.deepEqual(manifests.map(({ kind }) => kind).sort(), Object.keys(PACKAGES).sort());
for (const manifest of manifests) {
  const { kind, apiVersion } = manifest;
  const { [kind]: Model } = await import(`@kubernetes-models/${PACKAGES[kind]}/${apiVersion}/${kind}`);
  new Model(manifest).validate();
  assert.throws(() => new Model({ ...manifest, spec: { ...manifest.spec, groups: 1, endpoints: 1, triggers: 1 } }).validate());
  console.log(`${kind} fits its schema`);
}
