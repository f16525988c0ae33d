// The fields of each construct, in the order in which they are written. Readers build constructs by this table, and
// whatever treats all constructs alike takes them apart by it.
import { pulse } from "../core/pulse.js";
import { parseWhole } from "../core/rational.js";
import type { Literal } from "../core/vocabulary.js";
import { type DataRange, type Facet, subranges } from "../notation/data-range.js";
import {
  CHARACTERISTICS,
  type Construct,
  isAnonymous,
  isConstruct,
  isLiteral,
  isRange,
  type List,
  NOTHING,
  type Part,
  THING,
} from "./constructs.js";

const SLOTS = {
  class: "a class expression",
  objectProperty: "an object property",
  dataProperty: "a data property",
  property: "a property",
  individual: "an individual",
  literal: "a literal",
  range: "a data range",
  number: "a whole number that is not negative",
  iri: "an IRI",
  value: "an IRI or a literal",
  entity: "an entity, such as Class(:A)",
  chain: "an object property or a chain",
  objectList: "a list of object properties in parentheses",
  dataList: "a list of data properties in parentheses",
  body: "Body(…)",
  head: "Head(…)",
  atom: "an atom, such as ClassAtom(:A Variable(:x))",
  variable: "a variable",
  individualTerm: "an individual or a variable",
  dataTerm: "a literal or a variable",
  any: "an argument",
  axiom: "an axiom",
};

export type Slot = keyof typeof SLOTS;

/** The slots that hold a list, with the list's name and the slot of its members. */
const LISTS: Partial<Record<Slot, readonly [List["type"], Slot]>> = {
  objectList: ["", "objectProperty"],
  dataList: ["", "dataProperty"],
  body: ["Body", "atom"],
  head: ["Head", "atom"],
};

/** What a construct is, its names, and its fields. At most one field repeats (`+`, `*`) or is optional (`?`). */
const GRAMMAR: readonly (readonly [Slot, string, string])[] = [
  ["entity", "Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual", "iri"],
  ["objectProperty", "ObjectInverseOf", "property:objectProperty"],
  ["chain", "ObjectPropertyChain", "properties:objectProperty+"],
  ["objectList", "", "items:property*"],
  ["class", "ObjectIntersectionOf ObjectUnionOf", "operands:class+"],
  ["class", "ObjectComplementOf", "operand:class"],
  ["class", "ObjectOneOf", "individuals:individual+"],
  ["class", "ObjectSomeValuesFrom ObjectAllValuesFrom", "property:objectProperty filler:class"],
  ["class", "ObjectHasValue", "property:objectProperty individual"],
  ["class", "ObjectHasSelf", "property:objectProperty"],
  [
    "class",
    "ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality",
    "count:number property:objectProperty filler:class?",
  ],
  ["class", "DataSomeValuesFrom DataAllValuesFrom", "properties:dataProperty+ range"],
  ["class", "DataHasValue", "property:dataProperty value:literal"],
  ["class", "DataMinCardinality DataMaxCardinality DataExactCardinality", "count:number property:dataProperty range?"],
  ["axiom", "Declaration", "entity"],
  ["axiom", "SubClassOf", "sub:class parent:class"],
  ["axiom", "EquivalentClasses DisjointClasses", "classes:class+"],
  ["axiom", "DisjointUnion", "class classes:class*"],
  ["axiom", "SubObjectPropertyOf", "sub:chain parent:objectProperty"],
  ["axiom", "EquivalentObjectProperties DisjointObjectProperties", "properties:objectProperty+"],
  ["axiom", "InverseObjectProperties", "property:objectProperty inverse:objectProperty"],
  ["axiom", "ObjectPropertyDomain ObjectPropertyRange", "property:objectProperty class"],
  ["axiom", CHARACTERISTICS.map((name) => `${name}ObjectProperty`).join(" "), "property:objectProperty"],
  ["axiom", "SubDataPropertyOf", "sub:dataProperty parent:dataProperty"],
  ["axiom", "EquivalentDataProperties DisjointDataProperties", "properties:dataProperty+"],
  ["axiom", "DataPropertyDomain", "property:dataProperty class"],
  ["axiom", "DataPropertyRange", "property:dataProperty range"],
  ["axiom", "FunctionalDataProperty", "property:dataProperty"],
  ["axiom", "DatatypeDefinition", "datatype:iri range"],
  ["axiom", "HasKey", "class objectProperties:objectList dataProperties:dataList"],
  ["axiom", "SameIndividual DifferentIndividuals", "individuals:individual+"],
  ["axiom", "ClassAssertion", "class individual"],
  [
    "axiom",
    "ObjectPropertyAssertion NegativeObjectPropertyAssertion",
    "property:objectProperty subject:individual object:individual",
  ],
  [
    "axiom",
    "DataPropertyAssertion NegativeDataPropertyAssertion",
    "property:dataProperty subject:individual value:literal",
  ],
  ["axiom", "Annotation", "property:iri value"],
  ["axiom", "AnnotationAssertion", "property:iri subject:individual value"],
  ["axiom", "SubAnnotationPropertyOf", "sub:iri parent:iri"],
  ["axiom", "AnnotationPropertyDomain AnnotationPropertyRange", "property:iri target:any"],
  ["axiom", "DLSafeRule", "body head"],
  ["body", "Body", "items:atom*"],
  ["head", "Head", "items:atom*"],
  ["variable", "Variable", "iri"],
  ["atom", "ClassAtom", "class individual:individualTerm"],
  ["atom", "DataRangeAtom", "range value:dataTerm"],
  ["atom", "ObjectPropertyAtom", "property:objectProperty subject:individualTerm object:individualTerm"],
  ["atom", "DataPropertyAtom", "property:dataProperty subject:individualTerm value:dataTerm"],
  ["atom", "BuiltInAtom", "builtIn:iri operands:dataTerm*"],
  ["atom", "SameIndividualAtom DifferentIndividualsAtom", "left:individualTerm right:individualTerm"],
];

/** No syntax has these by name. */
const UNWRITTEN: typeof GRAMMAR = [
  ["axiom", "Import", "iri"],
  ["axiom", "UndeclaredPropertyAssertion", "property:iri subject:individual value"],
  ["axiom", "Unrecognised", "subject:value predicate:iri object:value"],
];

interface Field {
  readonly name: string;
  readonly slot: Slot;
  readonly repeats: boolean;
  readonly isOptional: boolean;
}

export interface Signature {
  /** The same text as the key, but one shared string. */
  readonly type: string;
  readonly result: Slot;
  readonly fields: readonly Field[];
  readonly least: number;
  readonly most: number;
}

function signaturesOf(grammar: typeof GRAMMAR): [string, Signature][] {
  return grammar.flatMap(([result, types, pattern]) => {
    const fields = pattern.split(" ").map((text): Field => {
      const [name, slot = name] = text.replace(/[+*?]/, "").split(":");
      return { name, slot: slot as Slot, repeats: /[+*]/.test(text), isOptional: /[*?]/.test(text) };
    });
    const least = fields.filter(({ isOptional }) => !isOptional).length;
    const most = fields.some(({ repeats }) => repeats) ? Infinity : fields.length;
    return types.split(" ").map((type): [string, Signature] => [type, { type, result, fields, least, most }]);
  });
}

export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(signaturesOf(GRAMMAR));
const ALL_SIGNATURES: ReadonlyMap<string, Signature> = new Map([...SIGNATURES, ...signaturesOf(UNWRITTEN)]);

/** The form that a part takes in a slot; undefined if it cannot stand there. */
function fitted(part: Part, slot: Slot): Part | readonly Part[] | undefined {
  if (slot === "any") return part;
  if (typeof part === "bigint") return slot === "number" ? part : undefined;
  if (typeof part === "string") {
    if (slot === "individual" || slot === "value" || slot === "individualTerm") return part;
    if (isAnonymous(part)) return undefined;
    if (slot === "range") return { kind: "datatype", iri: part };
    return slot === "class" || slot === "iri" || slot === "chain" || slot.endsWith("roperty") ? part : undefined;
  }
  if (isLiteral(part)) {
    if (slot === "number") return part.bare && /^[0-9]+$/.test(part.lexical) ? parseWhole(part.lexical) : undefined;
    return slot === "literal" || slot === "value" || slot === "dataTerm" ? part : undefined;
  }
  if (!isConstruct(part)) return slot === "range" ? part : undefined;
  const list = LISTS[slot];
  if ("items" in part)
    return part.type === list?.[0] && part.items.every((item) => fitted(item, list[1])) ? part.items : undefined;
  const result = part.type === "Unrecognised" ? "class" : SIGNATURES.get(part.type)?.result;
  if (result === "variable") return slot === "individualTerm" || slot === "dataTerm" ? part : undefined;
  return result === slot || (result === "objectProperty" && (slot === "chain" || slot === "property"))
    ? part
    : undefined;
}

/** The construct with these parts; undefined if they do not fit. A field that repeats may be left empty. */
export function build({ type, fields, most }: Signature, parts: readonly (Part | undefined)[]): Construct | undefined {
  if (parts.length > most) return undefined;
  const construct: Record<string, unknown> = {};
  construct.type = type;
  let at = 0;
  for (const { name, slot, repeats, isOptional } of fields) {
    if (repeats) {
      const items = parts
        .slice(at, at + parts.length - fields.length + 1)
        .map((part) => (part === undefined ? part : fitted(part, slot)));
      if (items.includes(undefined)) return undefined;
      construct[name] = items;
      at += items.length;
    } else if (!isOptional || at < parts.length) {
      const part = parts[at++];
      const value = part === undefined ? part : fitted(part, slot);
      if (value === undefined) return undefined;
      construct[name] = value;
    }
  }
  // Each field has been checked against the table, which mirrors the types.
  return construct as Construct;
}

/** As `build`, by name. The caller says which sort of construct the name is of. */
export function make<C extends Construct>(type: string, ...parts: (Part | undefined)[]): C | undefined {
  return makeFrom(type, parts);
}

export function makeFrom<C extends Construct>(
  type: string,
  parts: readonly (Part | undefined)[] | undefined,
): C | undefined {
  return parts && (build(SIGNATURES.get(type) as Signature, parts) as C | undefined);
}

/** As `build`, for a syntax that writes the parts out. `fail` is told what the construct takes. */
export function buildWritten(
  signature: Signature,
  parts: readonly Part[],
  fail: (message: string) => never,
): Construct {
  const construct = parts.length < signature.least ? undefined : build(signature, parts);
  if (construct) return construct;
  const wanted = signature.fields.map(
    ({ slot, repeats, isOptional }) => SLOTS[slot] + (repeats ? " (or several)" : isOptional ? " (optional)" : ""),
  );
  return fail(`${signature.type || "a key's list"} takes ${wanted.join(", then ")}`);
}

/** Calls `visit` on each part of a construct, in written order. With `keepLists`, a list is one part. */
export function eachPart(construct: Construct, visit: (part: Part, slot: Slot) => void, keepLists = false): void {
  pulse();
  for (const { name, slot, repeats } of (ALL_SIGNATURES.get(construct.type) as Signature).fields) {
    const value = (construct as Record<string, unknown>)[name];
    const list = LISTS[slot];
    if (list && keepLists) visit({ type: list[0], items: value as Part[] }, slot);
    else if (list || repeats) for (const item of value as Part[]) visit(item, list?.[1] ?? slot);
    else if (value !== undefined) visit(value as Part, slot);
  }
}

/** Calls `visit` on every part of a construct, at any depth. */
export function walk(construct: Construct, visit: (part: Part, slot: Slot) => void): void {
  const step = (part: Part, slot: Slot): void => {
    visit(part, slot);
    if (isConstruct(part)) eachPart(part, step);
  };
  eachPart(construct, step);
}

/** A copy in which each part, at any depth and from the inside out, is what `change` gives. That must fit its slot. */
export function rewritten<C extends Construct>(construct: C, change: (part: Part) => Part): C {
  const step = (part: Part): Part => change(isConstruct(part) ? rewritten(part, change) : part);
  const copy: Record<string, unknown> = { ...construct };
  for (const { name, slot, repeats } of (ALL_SIGNATURES.get(construct.type) as Signature).fields) {
    if (repeats || LISTS[slot]) copy[name] = (copy[name] as Part[]).map(step);
    else if (copy[name] !== undefined) copy[name] = step(copy[name] as Part);
  }
  return copy as C;
}

/** The names that stand in some slots of a construct, at any depth. */
export function namesIn(construct: Construct, ...slots: Slot[]): string[] {
  const names: string[] = [];
  walk(construct, (part, slot) => {
    if (typeof part === "string" && slots.includes(slot)) names.push(part);
  });
  return names;
}

export const individualsIn = (construct: Construct): string[] => namesIn(construct, "individual", "individualTerm");
export const objectPropertiesIn = (construct: Construct): string[] => namesIn(construct, "objectProperty", "chain");
export const classesIn = (construct: Construct): string[] =>
  namesIn(construct, "class").filter((name) => name !== THING && name !== NOTHING);

type FacetReader = (datatype: string, facet: Facet) => Literal;

function literalsOfRange(range: DataRange, literalOf: FacetReader): readonly Literal[] {
  if (range.kind === "oneOf") return range.literals;
  return range.kind === "restriction" ? range.facets.map((facet) => literalOf(range.iri, facet)) : [];
}

/** Those in facets included: as they are written, unless `literalOf` reads them otherwise. */
export function literalsIn(construct: Construct, literalOf: FacetReader = (_, { value }) => value): Literal[] {
  // Most axioms of a large file are one of these, and need no walk.
  if (construct.type === "DataPropertyAssertion") return [construct.value];
  if (construct.type === "ObjectPropertyAssertion") return [];
  if (construct.type === "ClassAssertion" && typeof construct.class === "string") return [];
  const literals: Literal[] = [];
  walk(construct, (part) => {
    if (isLiteral(part)) literals.push(part);
    else if (isRange(part))
      for (const range of subranges(part)) for (const each of literalsOfRange(range, literalOf)) literals.push(each);
  });
  return literals;
}
