// The entry `owl-datatypes/ontology`: reads ontologies, checks them and decides entailment.
export { type CheckOptions, type CheckReport, checkOntology } from "./check.js";
export { datatypesOf } from "./datatypes.js";
export { type EntailmentReport, entails } from "./entails.js";
export type { CitedAxiom, Finding, FindingKind } from "./findings.js";
export { type Ontology, type OntologySource, type ReadOptions, readOntology } from "./load.js";
