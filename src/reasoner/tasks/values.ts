// The values that a data property can take. The ranges that the axioms name cut all values into regions, and any
// model can swap two values of one region. So one test settles a region, once the asserted values are set apart.
import { checkDeadline, isPastDeadline } from "../../core/budget.js";
import { foldBalanced, groupBy } from "../../core/collections.js";
import { attempt } from "../../core/errors.js";
import type { Literal } from "../../core/vocabulary.js";
import { keyOf } from "../../families/family.js";
import {
  complementOf,
  type DataRange,
  DatatypeError,
  intersectionOf,
  type Region,
  regionsOf,
  unionOf,
  ValueSet,
} from "../../index.js";
import { type ClassExpression, isAssertion, THING, TOP_DATA } from "../../model/constructs.js";
import { individualsIn } from "../../model/grammar.js";
import { ANY_VALUE, just, someValue } from "../../model/meaning.js";
import type { Ranges } from "../../ontology/ranges.js";
import type { Datum } from "../clauses/concepts.js";
import type { Family } from "../clauses/data-properties.js";
import { type Cut, cutsIn } from "./cuts.js";
import { membershipsOfSomeone, type Reasoner } from "./reasoner.js";

export interface Values {
  readonly set: ValueSet;
  /** It names no defined datatype. */
  readonly range: DataRange;
}

/** A range with each defined datatype replaced by its definition. */
export function inlined(range: DataRange, ranges: Ranges): DataRange {
  if (range.kind === "complement") return complementOf(inlined(range.operand, ranges));
  if ("operands" in range) return { kind: range.kind, operands: range.operands.map((each) => inlined(each, ranges)) };
  const definition = range.kind === "datatype" ? ranges.definitionOf(range.iri) : undefined;
  return definition ? inlined(definition.range, ranges) : range;
}

const oppositeRange = (range: DataRange): DataRange =>
  range.kind === "complement" ? range.operand : complementOf(range);
const opposite = ({ set, range }: Values): Values => ({ set: set.not(), range: oppositeRange(range) });
const meet = (parts: readonly Values[]): Values => ({
  set: parts.reduce((all, { set }) => all.and(set), ValueSet.all),
  range: parts.length > 1 ? intersectionOf(parts.map(({ range }) => range)) : (parts[0]?.range ?? ANY_VALUE),
});
const join = (parts: readonly Values[]): Values =>
  parts.length === 1
    ? parts[0]
    : {
        set: foldBalanced([ValueSet.none, ...parts.map(({ set }) => set)], (a, b) => a.or(b)),
        range: unionOf(parts.map(({ range }) => range)),
      };
const listing = (data: readonly Datum[]): Values => ({
  set: ValueSet.of(data.map(({ value }) => value)),
  range: { kind: "oneOf", literals: data.map(({ literal }) => literal) },
});

const unionOfRegions = (regions: readonly Region[]): ValueSet =>
  regions.reduce((all, { set }) => all.or(set), ValueSet.none);

const terminologyCuts = new WeakMap<Reasoner, Map<Family, Cut[]>>();

/** The cuts that can tell two values of a property apart, for a member of a class. */
function cutsFor(reasoner: Reasoner, property: string, within: ClassExpression): Cut[] {
  const { axioms, clauses } = reasoner;
  const familyOf = (cut: Pick<Cut, "property">): Family => clauses.set.dataProperties.of(cut.property).family;
  const general =
    terminologyCuts.get(reasoner) ?? groupBy(axioms.filter((axiom) => !isAssertion(axiom)).flatMap(cutsIn), familyOf);
  terminologyCuts.set(reasoner, general);
  const batches = reasoner.batchesAbout(typeof within === "string" ? [] : individualsIn(within));
  const assertions = batches.flatMap((number) => reasoner.batches().lists[number].map((index) => axioms[index]));
  const particular = [...assertions, ...(typeof within === "string" ? [] : [within])].flatMap(cutsIn);
  const family = familyOf({ property });
  return [...(general.get(family) ?? []), ...particular.filter((cut) => familyOf(cut) === family)];
}

/** The sets that cut the values into regions, and the values that are tested one by one. */
class Layout {
  readonly cuts = new Map<ValueSet, Values>();
  readonly singled = new Map<string, Datum>();
  readonly #ranges: Ranges;

  constructor(ranges: Ranges) {
    this.#ranges = ranges;
  }

  single(literal: Literal): void {
    const value = this.#ranges.valueOf(literal);
    if (!("error" in value)) this.singled.set(keyOf(value), { literal, value });
  }

  cut(range: DataRange): void {
    const { set } = this.#ranges.compile(range);
    if (range.kind === "oneOf" && range.literals.length === 1) this.single(range.literals[0]);
    else if (set instanceof ValueSet) this.cuts.set(set, { set, range: inlined(range, this.#ranges) });
  }

  apart(): Values {
    return listing([...this.singled.values()]);
  }

  /** A region as the cuts that it lies in, and the opposites of the others. */
  sidesOf({ owners }: Region): Values[] {
    return [...this.cuts.values()].map((cut) => (owners.includes(cut.set) ? cut : opposite(cut)));
  }

  /** A region without the values that are singled out. */
  restOf({ set, owners }: Region): Values {
    const apart = this.apart();
    const sides = [...this.cuts.values()].map((cut) =>
      owners.includes(cut.set) ? cut.range : oppositeRange(cut.range),
    );
    const outside = this.singled.size > 0 ? [complementOf(apart.range)] : [];
    return { set: set.minus(apart.set), range: intersectionOf([ANY_VALUE, ...sides, ...outside]) };
  }

  /** Each region is described by as few of its sides as keep it inside what is allowed. */
  describe(regions: readonly Region[], others: readonly Region[]): Values[] {
    // A union of many patterns is dear to compare with, so it is made of the shorter list.
    const covered = others.length < regions.length ? unionOfRegions(others).not() : unionOfRegions(regions);
    const allowed = covered.or(this.apart().set);
    const isComplement = ({ range }: Values): number => Number(range.kind === "complement");
    const terms: Values[] = [];
    for (const region of regions) {
      checkDeadline();
      if (region.set.isSubsetOf(join([listing([]), ...terms]).set)) continue;
      let sides = this.sidesOf(region);
      for (const side of sides.toSorted((a, b) => isComplement(b) - isComplement(a))) {
        checkDeadline();
        const rest = sides.filter((other) => other !== side);
        if (meet(rest).set.isSubsetOf(allowed)) sides = rest;
      }
      terms.push(meet(sides));
    }
    return terms;
  }
}

/** One question about the values of a property. A step that meets a limit leaves its values out. */
class Inquiry {
  readonly #reasoner: Reasoner;
  readonly #property: string;
  readonly #within: ClassExpression;
  readonly #layout: Layout;
  /** The regions and the single values that are proved possible. */
  readonly #regions = new Set<Region>();
  readonly #data = new Set<Datum>();
  /** What is proved so far, kept ready so that no work is left to do once the time is up. */
  #proved = ValueSet.none;
  readonly #provedRanges: DataRange[] = [];

  constructor(reasoner: Reasoner, property: string, within: ClassExpression) {
    this.#reasoner = reasoner;
    this.#property = property;
    this.#within = within;
    this.#layout = new Layout(reasoner.ranges);
  }

  /** Undefined if the work has no answer. The observer is told why. */
  #step<T>(work: () => T): T | undefined {
    const result = attempt(() => {
      checkDeadline();
      return work();
    });
    if (!(result instanceof DatatypeError)) return result;
    this.#reasoner.observer.onUndecided(result);
    return undefined;
  }

  #stepThrough<T>(items: Iterable<T>, work: (item: T) => void): void {
    for (const item of items) {
      const isLate = isPastDeadline();
      this.#step(() => work(item));
      if (isLate) return;
    }
  }

  /** The values that rules have computed in a model where a member has a value in the range; undefined if none is found. */
  #test(range: DataRange): readonly Datum[] | undefined {
    // A range that fails to compile becomes an arbitrary set, and a model with that proves nothing.
    const fault = this.#reasoner.ranges.compile(range).faults.find(({ error }) => error.code === "limit");
    if (fault) throw fault.error;
    return this.#reasoner.admitSurely(
      { assertions: membershipsOfSomeone([this.#within, someValue(this.#property, range)]) },
      ({ named }) => named.rules?.domain.computed() ?? [],
    ).model;
  }

  #prove({ set, range }: Values): void {
    this.#proved = this.#proved.or(set);
    this.#provedRanges.push(range);
  }

  #layOut(): Region[] {
    const reasoner = this.#reasoner;
    const layout = this.#layout;
    for (const { range } of cutsFor(reasoner, this.#property, this.#within)) layout.cut(range);
    if (reasoner.clauses.rules.length > 0)
      for (const literal of reasoner.axioms.flatMap((axiom) => reasoner.ranges.literalsIn(axiom)))
        layout.single(literal);
    return regionsOf([ValueSet.all, ...layout.cuts.keys()]);
  }

  /** A value that a rule computes is unlike the rest of its region, so it is singled out and the rest is tested again. */
  #testRegion(region: Region): void {
    while (true) {
      const rest = this.#layout.restOf(region);
      const computed = rest.set.isEmpty() ? undefined : this.#test(rest.range);
      if (!computed) return;
      const special = computed.filter(({ value }) => rest.set.has(value));
      for (const { literal } of special) this.#layout.single(literal);
      if (special.length > 0) continue;
      this.#prove(rest);
      this.#regions.add(region);
      return;
    }
  }

  /** What is proved, in few words. */
  #described(all: readonly Region[]): Values {
    const others = all.filter((region) => !this.#regions.has(region));
    const terms = this.#layout.describe([...this.#regions], others);
    if (terms.length === 0) return listing([...this.#data]);
    const broad = join(terms);
    const extra = [...this.#data].filter(({ value }) => !broad.set.has(value));
    const barred = [...this.#layout.singled.values()].filter(
      (datum) => !this.#data.has(datum) && broad.set.has(datum.value),
    );
    const narrowed = barred.length > 0 ? meet([broad, opposite(listing(barred))]) : broad;
    return extra.length > 0 ? join([narrowed, listing(extra)]) : narrowed;
  }

  /** What is proved, as it was tested. */
  #undescribed(): Values {
    const data = listing([...this.#data]);
    if (this.#provedRanges.length === 0) return data;
    const regions = { set: this.#proved, range: unionOf(this.#provedRanges) };
    const all = this.#data.size > 0 ? attempt(() => join([regions, data])) : regions;
    return all instanceof DatatypeError ? regions : all;
  }

  answer(): Values {
    if (!this.#step(() => this.#test(ANY_VALUE))) return listing([]);
    const regions = this.#step(() => this.#layOut()) ?? [];
    this.#stepThrough(regions, (region) => this.#testRegion(region));
    this.#stepThrough(this.#layout.singled.values(), (datum) => {
      if (this.#test(listing([datum]).range)) this.#data.add(datum);
    });
    return this.#step(() => this.#described(regions)) ?? this.#undescribed();
  }
}

/** `subject` is a class, or one individual as a class. If a limit is met, the values are those that were proved. */
export function possibleValues(
  reasoner: Reasoner,
  property: string,
  subject: ClassExpression | { individual: string },
): Values {
  const within =
    typeof subject === "object" && "individual" in subject && !("type" in subject) ? just(subject.individual) : subject;
  return new Inquiry(reasoner, property, within).answer();
}

/** Ranges that have all values between them. A member of a named class can have all values of one, or none. */
export interface LikeValues {
  readonly ranges: readonly DataRange[];
  /** That holds only of a member that has no value of these other properties, which set many values apart. */
  readonly unless: readonly string[];
}

/** Undefined if rules may set more values apart than can be seen beforehand. */
export function likeValuesOf(reasoner: Reasoner, property: string): LikeValues | undefined {
  const { rules, set, bindsNames } = reasoner.clauses;
  if (rules.length > 0) return undefined;
  const cuts = cutsFor(reasoner, property, THING);
  const isForeign = (cut: Cut): boolean =>
    cut.range.kind === "oneOf" &&
    !set.dataProperties.of(property).supers.has(cut.property) &&
    cut.property !== TOP_DATA;
  // A key compares the values of one member with those of another, which may come from any property of the family.
  const unless = new Set(bindsNames && reasoner.hasNominals ? [] : cuts.filter(isForeign).map((cut) => cut.property));
  const layout = new Layout(reasoner.ranges);
  for (const cut of cuts) if (!unless.has(cut.property)) layout.cut(cut.range);
  const rests = regionsOf([ValueSet.all, ...layout.cuts.keys()]).map((region) => layout.restOf(region));
  const singles = [...layout.singled.values()].map((datum) => listing([datum]));
  const ranges = [...rests.filter((rest) => !rest.set.isEmpty()), ...singles].map(({ range }) => range);
  return { ranges, unless: [...unless] };
}
