// The plain case, with no search: an individual's literals against the restrictions of a model of its types.
import { spendSearch } from "../core/budget.js";
import { groupBy, pairs } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import { keyOf, type Value } from "../families/family.js";
import { isKnown } from "../ranges/open-set.js";
import { ValueSet } from "../ranges/value-set.js";
import type { Axiom } from "../syntax/axioms.js";
import type { DataConcept } from "./concepts.js";
import type { Terminology } from "./terminology.js";

export interface AssertedValue {
  readonly axiom: Axiom;
  readonly property: string;
  readonly supers: ReadonlySet<string>;
  /** Left out if the literal is faulty. */
  readonly value: Value | undefined;
}

export function conceptOfValue(
  { axiom, property, value }: AssertedValue,
  { concepts, translator }: Terminology,
): DataConcept {
  const range = { kind: "oneOf", literals: [axiom.args[2] as Literal] } as const;
  return concepts.hasLiteral(property, range, value ?? translator.ranges.compile(range).set);
}

/** Whether an assertion surely counts towards a restriction. */
export function counts({ supers, value, axiom }: AssertedValue, { property, set }: DataConcept): boolean {
  if (!value || !supers.has(property)) return false;
  return set === ValueSet.all || (isKnown(set) && set.has(value, (axiom.args[2] as Literal).lexical));
}

const byValue = (values: readonly AssertedValue[]): AssertedValue[][] => [
  ...groupBy(values, ({ value }) => keyOf(value as Value)).values(),
];

/** One assertion for each value. */
export function distinct(values: AssertedValue[]): AssertedValue[] {
  return values.length < 2 ? values : byValue(values).map(([first]) => first);
}

/** Whether the restrictions, which can hold together, can also hold with these values. A no proves nothing. */
export function plainlyFit(
  values: readonly AssertedValue[],
  restrictions: readonly DataConcept[],
  { data }: Terminology,
): boolean {
  if (values.some(({ value }) => !value)) return false;
  spendSearch((values.length * restrictions.length) >> 2);
  for (const restriction of restrictions) {
    const { isMinimum, count, property, set } = restriction;
    let found = 0;
    for (const value of values) if (counts(value, restriction)) found++;
    if (found > 1) found = distinct(values.filter((value) => counts(value, restriction))).length;
    if (isMinimum ? found >= count : found <= count && isKnown(set)) continue;
    const family = data.familyOf(property);
    if (values.some((each) => data.familyOf(each.property) === family)) return false;
  }
  const areRivals = (sharing: AssertedValue[]): boolean =>
    [...pairs([...new Set(sharing.map(({ property }) => property))])].some(([a, b]) =>
      data.hierarchy.areDisjoint(a, b),
    );
  return !data.hasDisjointness || !byValue(values).some(areRivals);
}
