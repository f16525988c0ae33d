// The operands of an n-ary construct are a set (Structural Specification, §2.1): neither order nor repeats count.
import type { DataRange } from "../notation/data-range.js";
import { isConstruct, isRange, type Part, type Statement } from "./constructs.js";
import { eachPart } from "./grammar.js";

const setKey = (keys: readonly string[]): string => `{${[...new Set(keys)].sort()}}`;

function keyOfRange(range: DataRange): string {
  switch (range.kind) {
    case "datatype":
      return JSON.stringify(range.iri);
    case "restriction":
      return JSON.stringify(range.iri) + setKey(range.facets.map((facet) => JSON.stringify(facet)));
    case "oneOf":
      return setKey(range.literals.map((literal) => JSON.stringify(literal)));
    case "complement":
      return `not(${keyOfRange(range.operand)})`;
    default:
      return range.kind + setKey(range.operands.map(keyOfRange));
  }
}

const SETS: ReadonlySet<string> = new Set(["ObjectIntersectionOf", "ObjectUnionOf", "ObjectOneOf"]);

/** Equal for operands that are structurally equivalent. */
function keyOfOperand(part: Part): string {
  if (isRange(part)) return keyOfRange(part);
  if (!isConstruct(part)) return typeof part === "bigint" ? String(part) : JSON.stringify(part);
  // Two parts that were not read may look alike and yet differ.
  if (part.type === "Unrecognised") return JSON.stringify(part);
  const keys: string[] = [];
  eachPart(part, (inner) => keys.push(keyOfOperand(inner)));
  return part.type + (SETS.has(part.type) ? setKey(keys) : `(${keys})`);
}

/** Each operand once, and those that were dropped. */
function partitioned<T extends Part>(operands: readonly T[]): { distinct: T[]; repeats: T[] } {
  const seen = new Set<string>();
  const distinct: T[] = [];
  const repeats: T[] = [];
  for (const operand of operands) {
    // No name starts with two blanks.
    const key = typeof operand === "string" ? operand : `  ${keyOfOperand(operand)}`;
    (seen.has(key) ? repeats : distinct).push(operand);
    seen.add(key);
  }
  return { distinct, repeats };
}

/** For an axiom that keeps its operands apart. If all of several are one, that stands against itself. */
export function distinctOperands<T extends Part>(operands: readonly T[]): readonly T[] {
  if (operands.length <= 2) return operands;
  const { distinct } = partitioned(operands);
  return distinct.length === 1 ? operands.slice(0, 2) : distinct;
}

export function operandsOf(axiom: Statement): readonly Part[] {
  switch (axiom.type) {
    case "EquivalentClasses":
    case "DisjointClasses":
    case "DisjointUnion":
      return axiom.classes;
    case "EquivalentObjectProperties":
    case "DisjointObjectProperties":
    case "EquivalentDataProperties":
    case "DisjointDataProperties":
      return axiom.properties;
    case "SameIndividual":
    case "DifferentIndividuals":
      return axiom.individuals;
    default:
      return [];
  }
}

/** An operand that an axiom has twice, beside others. */
export function repeatIn(axiom: Statement): Part | undefined {
  const operands = operandsOf(axiom);
  if (operands.length <= 2) return undefined;
  const { distinct, repeats } = partitioned(operands);
  return distinct.length > 1 ? repeats.at(0) : undefined;
}
