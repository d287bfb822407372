// Checks the manifests on standard input against Kubernetes' schemas. It finds missing fields and bad enum values,
// which ManifestsTest does not.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

const CUSTOM_KINDS = ["ServiceMonitor", "PrometheusRule", "ScaledObject"];

const manifests = parseAllDocuments(readFileSync(0, "utf8"))
  .map((document) => document.toJS())
  .filter((manifest) => !CUSTOM_KINDS.includes(manifest.kind));
if (manifests.length === 0) {
  throw new Error("no manifests");
}
for (const manifest of manifests) {
  const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  new models[manifest.kind](manifest).validate();
}
console.log(`${process.argv[2]}: ${manifests.length} manifests are valid`);
