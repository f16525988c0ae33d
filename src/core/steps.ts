// A function from the integers that changes at finitely many places: length → language,
// fraction digits → intervals, time-zone offset → instants, months → seconds.
// Invariant: cuts rise strictly, and values[i] holds on [cuts[i - 1], cuts[i]).
import { type Bound, compareNumbers, rank } from "./intervals.js";

export interface Steps<V> {
  readonly cuts: readonly bigint[];
  readonly values: readonly V[];
}

export interface Step<V> {
  readonly start: Bound;
  readonly end: Bound;
  readonly value: V;
}

/** `inside` on [start, end) and `outside` elsewhere. */
export function stepOn<V>(start: Bound, end: Bound, inside: V, outside: V): Steps<V> {
  if (start >= end) return { cuts: [], values: [outside] };
  if (typeof start === "number") {
    return typeof end === "number" ? { cuts: [], values: [inside] } : { cuts: [end], values: [inside, outside] };
  }
  if (typeof end === "number") return { cuts: [start], values: [outside, inside] };
  return { cuts: [start, end], values: [outside, inside, outside] };
}

export function stepAt<V>(steps: Steps<V>, point: bigint): V {
  return steps.values[rank<Bound>(steps.cuts, point, compareNumbers)];
}

export function listSteps<V>({ cuts, values }: Steps<V>): Step<V>[] {
  return values.map((value, index) => ({ start: cuts[index - 1] ?? -Infinity, end: cuts[index] ?? Infinity, value }));
}

/** Combines point by point, and joins neighbouring steps that come out the same. */
export function zipSteps<V>(
  a: Steps<V>,
  b: Steps<V>,
  combine: (a: V, b: V) => V,
  same: (a: V, b: V) => boolean,
): Steps<V> {
  const cuts: bigint[] = [];
  const values = [combine(a.values[0], b.values[0])];
  let i = 0;
  let j = 0;
  while (i < a.cuts.length || j < b.cuts.length) {
    const sign = i === a.cuts.length ? 1 : j === b.cuts.length ? -1 : compareNumbers(a.cuts[i], b.cuts[j]);
    const cut = sign <= 0 ? a.cuts[i] : b.cuts[j];
    if (sign <= 0) i++;
    if (sign >= 0) j++;
    const value = combine(a.values[i], b.values[j]);
    if (same(value, values[values.length - 1])) continue;
    cuts.push(cut);
    values.push(value);
  }
  return { cuts, values };
}
