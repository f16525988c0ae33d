// Whether data that was valid under one version of a schema or an ontology is still valid under the next.
import { DatatypeError } from "../core/errors.js";
import { checked, type Ontology } from "../ontology/load.js";
import { reasoning } from "../report/run.js";
import type { Assembly } from "../schema/assembly.js";
import { diffOntologies } from "./ontologies/compare.js";
import type { DiffOptions, DiffReport } from "./report.js";
import { diffSchemas } from "./schemas/compare.js";
import { summaryOf } from "./summary.js";

const assembliesOf = ({ map: { schemas }, schemaDocuments }: Ontology): Assembly[] =>
  schemas
    .roots()
    .filter((root) => schemaDocuments.includes(root) && !root.isImplied)
    .map((root) => schemas.assemblyOf(root));

/** What changed in meaning between two XML Schemas, or two ontologies. Each comes from `readOntology`. */
export function diff(old: Ontology, now: Ontology, options: DiffOptions = {}): DiffReport {
  const [wasSchema, isSchema] = [old, now].map((each) => checked(each).documents.length === 0);
  if (wasSchema !== isSchema)
    throw new DatatypeError(
      "syntax",
      `the ${isSchema ? "new" : "old"} version is an XML Schema and the other is an ontology; give two of one sort`,
    );
  return reasoning(options, (run) => {
    const findings = isSchema
      ? diffSchemas([assembliesOf(old), assembliesOf(now)], options)
      : diffOntologies(old, now, run, options);
    return { ...findings, summary: summaryOf(findings, options) };
  });
}
