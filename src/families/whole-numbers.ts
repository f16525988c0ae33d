// The set operations of every family whose values are numbered: integers, floats, doubles and booleans.
import {
  type Bound,
  combineWholes,
  compareNumbers,
  type Intervals,
  inIntervals,
  intervalsOf,
  type Operation,
  spansOf,
} from "../core/intervals.js";
import { integerRuns } from "../core/runs.js";

export type Wholes = Intervals<Bound>;

export const WHOLE_NUMBER_SETS = {
  combine(a: Wholes, b: Wholes, operation: Operation): Wholes | undefined {
    const edges = combineWholes(a, b, operation);
    return edges.length === 0 ? undefined : edges;
  },
  has: (set: Wholes, value: bigint): boolean => inIntervals(set, value, compareNumbers),
  of: (values: readonly bigint[]): Wholes =>
    intervalsOf<Bound>(
      values.map((value) => [value, value + 1n]),
      compareNumbers,
    ),
  runs: integerRuns,
  key: (value: bigint): string => value.toString(),
  isPlain: (): boolean => true,
  isFinite: (set: Wholes): boolean => set[0] !== -Infinity && set.at(-1) !== Infinity,
  quickSize(set: Wholes, cap: bigint): bigint {
    let total = 0n;
    for (let index = 0; index < set.length; index += 2) {
      const start = set[index];
      const end = set[index + 1];
      if (typeof start === "number" || typeof end === "number") return cap;
      total += end - start;
      if (total >= cap) return cap;
    }
    return total;
  },
};

export function wholesBetween(start: Bound, end: Bound): Wholes | undefined {
  return start < end ? [start, end] : undefined;
}

export function describeWholes(set: Wholes, print: (value: bigint) => string): string[] {
  return spansOf(set).map(([start, end]) => {
    const low = typeof start === "bigint" ? [`>= ${print(start)}`] : [];
    if (typeof end === "number") return low.join();
    return start === end - 1n ? print(end - 1n) : [...low, `<= ${print(end - 1n)}`].join(", ");
  });
}
