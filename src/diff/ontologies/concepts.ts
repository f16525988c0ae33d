// Class expressions in few forms: every restriction is "at least", or the complement of one.
import type { ClassExpression, ObjectProperty, Unrecognised } from "../../model/constructs.js";
import { NOTHING, THING } from "../../model/constructs.js";
import { ANY_VALUE, nameOf } from "../../model/meaning.js";
import { keyOfPart } from "../../model/print.js";
import { complementOf, type DataRange } from "../../notation/data-range.js";

export type AtLeast = Readonly<{
  type: "ObjectMinCardinality";
  count: bigint;
  property: ObjectProperty;
  filler: Concept;
}>;
export type AtLeastValues = Readonly<{ type: "DataMinCardinality"; count: bigint; property: string; range: DataRange }>;

export type Concept =
  | string
  | AtLeast
  | AtLeastValues
  | Unrecognised
  | Readonly<
      | { type: "ObjectComplementOf"; operand: Concept }
      | { type: "ObjectIntersectionOf"; operands: readonly Concept[] }
      | { type: "ObjectUnionOf"; operands: readonly Concept[] }
      | { type: "ObjectOneOf"; individuals: readonly string[] }
      | { type: "ObjectHasSelf"; property: ObjectProperty }
    >;

export const conjunctsOf = (concept: Concept): readonly Concept[] =>
  typeof concept !== "string" && concept.type === "ObjectIntersectionOf" ? concept.operands : [concept];

export function disjunctsOf(concept: Concept): readonly Concept[] {
  if (concept === NOTHING) return [];
  return typeof concept !== "string" && concept.type === "ObjectUnionOf" ? concept.operands : [concept];
}

export function and(concepts: readonly Concept[]): Concept {
  const operands = [...new Set(concepts.flatMap(conjunctsOf))].filter((each) => each !== THING);
  if (operands.includes(NOTHING)) return NOTHING;
  return operands.length > 1 ? { type: "ObjectIntersectionOf", operands } : (operands[0] ?? THING);
}

export function or(concepts: readonly Concept[]): Concept {
  const operands = [...new Set(concepts.flatMap(disjunctsOf))];
  if (operands.includes(THING)) return THING;
  return operands.length > 1 ? { type: "ObjectUnionOf", operands } : (operands[0] ?? NOTHING);
}

export function negation(concept: Concept): Concept {
  if (concept === THING) return NOTHING;
  if (concept === NOTHING) return THING;
  if (typeof concept !== "string" && concept.type === "ObjectComplementOf") return concept.operand;
  return { type: "ObjectComplementOf", operand: concept };
}

export function atLeast(count: bigint, property: ObjectProperty, filler: Concept = THING): Concept {
  if (count === 0n) return THING;
  return filler === NOTHING ? NOTHING : { type: "ObjectMinCardinality", count, property, filler };
}

export const atLeastValues = (count: bigint, property: string, range: DataRange = ANY_VALUE): Concept =>
  count === 0n ? THING : { type: "DataMinCardinality", count, property, range };

export const oneOf = (individuals: readonly string[]): Concept =>
  individuals.length > 0 ? { type: "ObjectOneOf", individuals } : NOTHING;

/** What has a path of these properties to a member of `end`. */
export const along = (path: readonly ObjectProperty[], end: Concept): Concept =>
  path.reduceRight((rest: Concept, property) => atLeast(1n, property, rest), end);

const exactly = (count: bigint, least: (count: bigint) => Concept): Concept =>
  and([least(count), negation(least(count + 1n))]);

export function conceptOf(expression: ClassExpression = THING): Concept {
  if (typeof expression === "string") return expression;
  switch (expression.type) {
    case "ObjectIntersectionOf":
      return and(expression.operands.map((each) => conceptOf(each)));
    case "ObjectUnionOf":
      return or(expression.operands.map((each) => conceptOf(each)));
    case "ObjectComplementOf":
      return negation(conceptOf(expression.operand));
    case "ObjectSomeValuesFrom":
      return atLeast(1n, expression.property, conceptOf(expression.filler));
    case "ObjectAllValuesFrom":
      return negation(atLeast(1n, expression.property, negation(conceptOf(expression.filler))));
    case "ObjectHasValue":
      return atLeast(1n, expression.property, oneOf([expression.individual]));
    case "ObjectMinCardinality":
      return atLeast(expression.count, expression.property, conceptOf(expression.filler));
    case "ObjectMaxCardinality":
      return negation(atLeast(expression.count + 1n, expression.property, conceptOf(expression.filler)));
    case "ObjectExactCardinality":
      return exactly(expression.count, (count) => atLeast(count, expression.property, conceptOf(expression.filler)));
    case "DataSomeValuesFrom":
      return atLeastValues(1n, expression.properties[0], expression.range);
    case "DataAllValuesFrom":
      return negation(atLeastValues(1n, expression.properties[0], complementOf(expression.range)));
    case "DataHasValue":
      return atLeastValues(1n, expression.property, { kind: "oneOf", literals: [expression.value] });
    case "DataMinCardinality":
      return atLeastValues(expression.count, expression.property, expression.range);
    case "DataMaxCardinality":
      return negation(atLeastValues(expression.count + 1n, expression.property, expression.range));
    case "DataExactCardinality":
      return exactly(expression.count, (count) => atLeastValues(count, expression.property, expression.range));
    case "ObjectOneOf":
    case "ObjectHasSelf":
    case "Unrecognised":
      return expression;
  }
}

/** The classes and properties whose growth can give a concept more members or, without `isPositive`, fewer. */
export function namesThatMove(concept: Concept, isPositive = true): string[] {
  const own = (name: string): string[] => (isPositive ? [name] : []);
  if (typeof concept === "string") return own(concept);
  switch (concept.type) {
    case "ObjectComplementOf":
      return namesThatMove(concept.operand, !isPositive);
    case "ObjectIntersectionOf":
    case "ObjectUnionOf":
      return concept.operands.flatMap((each) => namesThatMove(each, isPositive));
    case "ObjectMinCardinality":
      return [...own(nameOf(concept.property)), ...namesThatMove(concept.filler, isPositive)];
    case "ObjectHasSelf":
    case "DataMinCardinality":
      return own(nameOf(concept.property));
    case "ObjectOneOf":
      return [];
    case "Unrecognised":
      return [...(concept.around ?? [])];
  }
}

/** Whether it is made of no more than so many names and constructs. */
export function isSmallerThan(concept: Concept, most: number): boolean {
  const parts = [concept];
  for (const part of parts) {
    if (parts.length >= most) return false;
    if (typeof part === "string") continue;
    if ("operands" in part) for (const operand of part.operands) parts.push(operand);
    else if ("operand" in part) parts.push(part.operand);
    else if ("filler" in part) parts.push(part.filler);
  }
  return true;
}

export const keyOf = (concept: Concept): string => (typeof concept === "string" ? concept : keyOfPart(concept));
