// Axioms as every reader gives them: trees in the shape of Functional-Style Syntax, each with its line.
import { parseWhole } from "../core/rational.js";
import type { Literal } from "../core/vocabulary.js";
import type { DataRange } from "../notation/data-range.js";

/** A string is an IRI or, if it starts with `_:`, an anonymous individual. */
export type Argument = string | bigint | Literal | DataRange | Construct;

export interface Construct {
  readonly type: string;
  readonly args: readonly Argument[];
}

export interface Source {
  readonly file: string | undefined;
  readonly prefixes: Map<string, string>;
  /** Keeps the anonymous individuals of different documents apart. */
  readonly number: number;
}

export interface Axiom extends Construct {
  readonly source: Source;
  /** 0 if the axiom did not come from text. */
  readonly line: number;
}

export const make = (type: string, ...args: Argument[]): Construct => ({ type, args });
export const isLiteral = (arg: Argument): arg is Literal => typeof arg === "object" && "lexical" in arg;
export const isRange = (arg: Argument): arg is DataRange => typeof arg === "object" && "kind" in arg;
export const isConstruct = (arg: Argument): arg is Construct => typeof arg === "object" && "type" in arg;
export const isAnonymous = (name: string): boolean => name.startsWith("_:");
export const anonymous = (label: string, source: Source): string => `_:${label} ${source.number}`;

/** Stands for RDF that maps to nothing in OWL 2, whether as an axiom or as a class expression. */
export const UNRECOGNISED = "Unrecognised";

/** A literal-valued triple whose predicate has no declaration. Its arguments are those of a data assertion. */
export const UNDECLARED_ASSERTION = "UndeclaredPropertyAssertion";

/** What an object property can be declared to be. Each has an axiom `…ObjectProperty`. */
export const CHARACTERISTICS: readonly string[] = [
  "Functional",
  "InverseFunctional",
  "Reflexive",
  "Irreflexive",
  "Symmetric",
  "Asymmetric",
  "Transitive",
];

const SLOTS = {
  c: "a class expression",
  o: "an object property",
  d: "a data property",
  p: "a property",
  i: "an individual",
  l: "a literal",
  r: "a data range",
  n: "a whole number that is not negative",
  u: "an IRI",
  v: "an IRI or a literal",
  e: "an entity, such as Class(:A)",
  h: "an object property or a chain",
  k: "a list of object properties in parentheses",
  j: "a list of data properties in parentheses",
  x: "an argument",
  a: "an axiom",
};

export type Slot = keyof typeof SLOTS;

/** What each construct is, and its arguments. At most one slot of each repeats (`+`, `*`) or is optional (`?`). */
const GRAMMAR: readonly (readonly [Slot, string, string])[] = [
  ["e", "u", "Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual"],
  ["o", "o", "ObjectInverseOf"],
  ["h", "o+", "ObjectPropertyChain"],
  ["k", "p*", ""],
  ["c", "c+", "ObjectIntersectionOf ObjectUnionOf"],
  ["c", "c", "ObjectComplementOf"],
  ["c", "i+", "ObjectOneOf"],
  ["c", "oc", "ObjectSomeValuesFrom ObjectAllValuesFrom"],
  ["c", "oi", "ObjectHasValue"],
  ["c", "o", "ObjectHasSelf"],
  ["c", "noc?", "ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality"],
  ["c", "d+r", "DataSomeValuesFrom DataAllValuesFrom"],
  ["c", "dl", "DataHasValue"],
  ["c", "ndr?", "DataMinCardinality DataMaxCardinality DataExactCardinality"],
  ["a", "e", "Declaration"],
  ["a", "cc", "SubClassOf"],
  ["a", "c+", "EquivalentClasses DisjointClasses DisjointUnion"],
  ["a", "ho", "SubObjectPropertyOf"],
  ["a", "o+", "EquivalentObjectProperties DisjointObjectProperties"],
  ["a", "oo", "InverseObjectProperties"],
  ["a", "oc", "ObjectPropertyDomain ObjectPropertyRange"],
  ["a", "o", CHARACTERISTICS.map((name) => `${name}ObjectProperty`).join(" ")],
  ["a", "dd", "SubDataPropertyOf"],
  ["a", "d+", "EquivalentDataProperties DisjointDataProperties"],
  ["a", "dc", "DataPropertyDomain"],
  ["a", "dr", "DataPropertyRange"],
  ["a", "d", "FunctionalDataProperty"],
  ["a", "ur", "DatatypeDefinition"],
  ["a", "ckj", "HasKey"],
  ["a", "i+", "SameIndividual DifferentIndividuals"],
  ["a", "ci", "ClassAssertion"],
  ["a", "oii", "ObjectPropertyAssertion NegativeObjectPropertyAssertion"],
  ["a", "dil", "DataPropertyAssertion NegativeDataPropertyAssertion"],
  ["a", "uv", "Annotation"],
  ["a", "uiv", "AnnotationAssertion"],
  ["a", "uu", "SubAnnotationPropertyOf"],
  ["a", "ux", "AnnotationPropertyDomain AnnotationPropertyRange"],
  ["a", "x*", "DLSafeRule"],
  ["x", "x*", "Body Head Variable ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom"],
  ["x", "x*", "BuiltInAtom SameIndividualAtom DifferentIndividualsAtom"],
];

export interface Signature {
  /** The same text as the key, but one shared string. */
  readonly type: string;
  readonly result: Slot;
  readonly slots: string;
  /** The index of the slot that may stand another number of times than once. */
  readonly flexible: number;
  readonly least: number;
  readonly most: number;
}

export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  GRAMMAR.flatMap(([result, pattern, types]) => {
    const slots = pattern.replace(/[+*?]/, "");
    const least = slots.length - Number(/[*?]/.test(pattern));
    const most = /[+*]/.test(pattern) ? Infinity : slots.length;
    const flexible = `${pattern}?`.search(/[+*?]/) - 1;
    return types.split(" ").map((type) => [type, { type, result, slots, flexible, least, most }] as const);
  }),
);

function slotAt({ slots, flexible }: Signature, index: number, count: number): Slot {
  return slots[index < flexible ? index : Math.max(flexible, index - count + slots.length)] as Slot;
}

function fitted(arg: Argument, slot: Slot): Argument | undefined {
  if (slot === "x") return arg;
  if (typeof arg === "string") {
    if (slot === "i" || slot === "v") return arg;
    if (isAnonymous(arg) || "lnekj".includes(slot)) return undefined;
    return slot === "r" ? { kind: "datatype", iri: arg } : arg;
  }
  if (isLiteral(arg)) {
    if (slot === "n") return arg.bare && /^[0-9]+$/.test(arg.lexical) ? parseWhole(arg.lexical) : undefined;
    return slot === "l" || slot === "v" ? arg : undefined;
  }
  if (!isConstruct(arg)) return slot === "r" ? arg : undefined;
  const result = SIGNATURES.get(arg.type)?.result;
  if (slot === "j") return result === "k" && !arg.args.some(isConstruct) ? arg : undefined;
  return result === slot || ("hp".includes(slot) && result === "o") ? arg : undefined;
}

/** Gives each argument the form that its place calls for, in place. Returns what is wrong, if anything. */
export function fitArguments(signature: Signature, args: Argument[]): string | undefined {
  if (args.length < signature.least || args.length > signature.most) return misfit(signature);
  for (let index = 0; index < args.length; index++) {
    const arg = fitted(args[index], slotAt(signature, index, args.length));
    if (arg === undefined) return misfit(signature);
    args[index] = arg;
  }
  return undefined;
}

function misfit({ type, slots, flexible, least, most }: Signature): string {
  const note = most === Infinity ? " (or several)" : least < most ? " (optional)" : "";
  const parts = [...slots].map((slot, index) => SLOTS[slot as Slot] + (index === flexible ? note : ""));
  return `${type || "a key's list"} takes ${parts.join(", then ")}`;
}

/** The two lists of a key look alike. Their place tells what their members are. */
const MEMBERS: Partial<Record<Slot, Slot>> = { k: "o", j: "d" };

/** Calls `visit` on every name, number, literal and data range in a construct, which stands in the slot `place`. */
export function walk(
  construct: Construct,
  visit: (arg: Exclude<Argument, Construct>, slot: Slot) => void,
  place: Slot = "x",
): void {
  const signature = SIGNATURES.get(construct.type);
  for (const [index, arg] of construct.args.entries()) {
    const slot = MEMBERS[place] ?? (signature ? slotAt(signature, index, construct.args.length) : "x");
    if (isConstruct(arg)) walk(arg, visit, slot);
    else visit(arg, slot);
  }
}
