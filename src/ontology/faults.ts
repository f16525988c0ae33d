// What can be wrong with an ontology, and why an answer about it may be in doubt.
import { type Axiom, isConstruct, type Part, THING } from "../model/constructs.js";
import { eachPart, namesIn } from "../model/grammar.js";

/** The sorts of finding. */
export type FindingKind =
  | "clash"
  | "unsatisfiable-class"
  | "ill-typed-literal"
  | "invalid-facet"
  | "invalid-axiom"
  | "empty-datatype"
  | "empty-property"
  | "unknown-datatype"
  | "suspicious-pattern"
  | "missing-import"
  | "outside-dl"
  | "unrecognised"
  | "repeated-operand"
  | "unsupported-rule";

export const DOUBTS = ["missing-import", "unknown-datatype", "fault", "unsupported", "limit"] as const;

/** Why a verdict is `unknown`. `fault`: an axiom that is faulty, unrecognised or outside OWL 2 DL was weakened. */
export type UnknownReason = (typeof DOUBTS)[number];

/** A finding, before its axioms are printed. */
export interface Draft {
  readonly kind: FindingKind;
  readonly severity: "error" | "warning";
  readonly subject: string;
  readonly message: string;
  readonly cure?: string;
  readonly axioms: readonly Axiom[];
  /** What repeats have in common; the message if left out. */
  readonly cause?: string;
  readonly causedBy?: readonly string[];
}

/** The name that an axiom is about. */
export function subjectOf(axiom: Axiom): string {
  if ("subject" in axiom) return axiom.subject;
  const parts: Part[] = [];
  eachPart(axiom, (part) => parts.push(part));
  const candidates = axiom.type === "ClassAssertion" ? parts.slice(1) : parts;
  const inner = (): string[] =>
    candidates.flatMap((part) =>
      isConstruct(part) ? namesIn(part, "class", "objectProperty", "dataProperty", "individual", "iri") : [],
    );
  return candidates.find((part) => typeof part === "string") ?? inner()[0] ?? THING;
}
