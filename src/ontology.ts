// The entry `owl-datatypes/ontology`: reads ontologies, checks them, and answers questions about them.

export { diff } from "./diff/diff.js";
export type {
  Change,
  ConstraintChange,
  DiffOptions,
  DiffReport,
  HierarchyChange,
  Location,
  Move,
  NameChange,
  StructureChange,
} from "./diff/report.js";
export { datatypesOf } from "./ontology/datatypes.js";
export type { FindingKind, UnknownReason } from "./ontology/faults.js";
export { type Ontology, type OntologySource, type ReadOptions, readOntology } from "./ontology/load.js";
export type { Verified } from "./reasoner/tasks/audit.js";
export { type CheckOptions, type CheckReport, checkOntology } from "./report/check.js";
export { type Classification, type ClassReport, classify, queryClass } from "./report/classify.js";
export type { Counterexample, ExampleIndividual, UsualCause } from "./report/counterexample.js";
export { type EntailmentOptions, type EntailmentReport, entails } from "./report/entails.js";
export { type Explanation, explain } from "./report/explain.js";
export type { CitedAxiom, Finding } from "./report/findings.js";
export type { ReasoningOptions } from "./report/run.js";
export { describeValues, type ValuesOptions, type ValuesReport, values } from "./report/values.js";
