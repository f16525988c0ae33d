// The values of a key property that an individual might be forced to share with another.
//
// Values of one Venn region can be swapped for each other. So a value from a region with more values than all
// individuals together need can always be made unique, and only the small regions count.
import { groupBy, Partition } from "../core/collections.js";
import { keyOf, type Value } from "../families/family.js";
import { isKnown, unknownsOf } from "../ranges/open-set.js";
import { ValueSet } from "../ranges/value-set.js";
import { regionsOf } from "../solver/regions.js";
import { type DataConcept, literalIn } from "./concepts.js";
import type { Terminology } from "./terminology.js";

/** The datatype of a literal that stands for any one value, in a test of entailment. */
export const ANY_ONE = "urn:owl-datatypes:any-one";

export interface KeyValues {
  readonly listed: readonly Value[];
  readonly others: ValueSet;
}

export function keyValuesOf(
  restrictions: readonly DataConcept[],
  property: string,
  { data }: Terminology,
  plenty: bigint,
): KeyValues {
  const supersOf = (each: DataConcept): ReadonlySet<string> => data.hierarchy.supersOf(each.property);
  const minimums = restrictions.filter((each) => each.isMinimum && supersOf(each).has(property));
  if (minimums.some(({ set }) => unknownsOf(set).includes(ANY_ONE))) return { listed: [], others: ValueSet.all };
  // An ontology with an unknown datatype is never called consistent, so to pass over one here is safe.
  const known = minimums.filter(({ set }) => isKnown(set));
  const given = known.filter((each) => each.count === 1n && literalIn(each));
  const listed = given.map(({ set, value }) => value ?? ((set as ValueSet).members(false).next().value as Value));
  const isMet = ({ count, set, property: own }: DataConcept): boolean =>
    count === 1n && given.some((each, index) => supersOf(each).has(own) && (set as ValueSet).has(listed[index]));
  const isGiven = new Set(given);
  const wanted = new Set(known.filter((each) => !isGiven.has(each) && !isMet(each)).map(({ set }) => set));
  if (wanted.size === 0) return { listed, others: ValueSet.none };
  const related = restrictions.filter((each) => data.familyOf(each.property) === data.familyOf(property));
  const small = regionsOf(related.map(({ set }) => set).filter(isKnown)).filter(
    ({ set, owners }) => owners.some((owner) => wanted.has(owner)) && !set.hasAtLeast(plenty),
  );
  return { listed, others: small.reduce((union, { set }) => union.or(set), ValueSet.none) };
}

export function mayShare(a: KeyValues, b: KeyValues): boolean {
  const keys = new Set(a.listed.map(keyOf));
  return (
    b.listed.some((value) => keys.has(keyOf(value)) || a.others.has(value)) ||
    a.listed.some((value) => b.others.has(value)) ||
    !a.others.isDisjointFrom(b.others)
  );
}

/** Groups of two or more, such that items of different groups share no value. */
export function sharingGroups<T>(items: readonly T[], valuesOf: (item: T) => KeyValues): T[][] {
  const all = items.map(valuesOf);
  const unlisted = all.reduce(
    (union, { others }) => (others === ValueSet.none ? union : union.or(others)),
    ValueSet.none,
  );
  const groups = new Partition<number | string>();
  for (const [index, { listed, others }] of all.entries()) {
    for (const value of listed) groups.join(unlisted.has(value) ? "" : keyOf(value), index);
    if (others !== ValueSet.none) groups.join("", index);
  }
  return [...groupBy(items.keys(), (index) => groups.find(index)).values()]
    .filter((group) => group.length > 1)
    .map((group) => group.map((index) => items[index]));
}
