import fc from "fast-check";
import { expect, test } from "vitest";
import { AND, combineWholes, compareNumbers, inIntervals, intervalsOf, MINUS, OR } from "../../src/core/intervals.js";
import { minimalFailing } from "../../src/core/minimal.js";
import { upTo } from "../helpers.js";

const point = fc.bigInt(0n, 12n);
const spans = fc.array(fc.tuple(point, point), { maxLength: 3 });
const covers = (list, at) => list.some(([start, end]) => start <= at && at < end);

test.each([
  ["and", AND, (a, b) => a && b],
  ["or", OR, (a, b) => a || b],
  ["minus", MINUS, (a, b) => a && !b],
])("%s agrees with the points, and keeps its edges rising", (_, operation, truth) => {
  const property = fc.property(spans, spans, (a, b) => {
    const edges = combineWholes(intervalsOf(a, compareNumbers), intervalsOf(b, compareNumbers), operation);
    for (const at of upTo(13).map(BigInt))
      expect(inIntervals(edges, at, compareNumbers)).toBe(truth(covers(a, at), covers(b, at)));
    expect(edges.every((edge, index) => index === 0 || edges[index - 1] < edge)).toBe(true);
  });
  fc.assert(property, { numRuns: 1500 });
});

test("a minimal failing part fails, and none of its own parts does", () => {
  fc.assert(
    fc.property(fc.array(fc.subarray(upTo(9), { minLength: 1 }), { minLength: 1 }), (conflicts) => {
      const fails = (some) => conflicts.some((conflict) => conflict.every((item) => some.includes(item)));
      const core = minimalFailing(upTo(9), fails);
      expect([fails(core), core.some((_, index) => fails(core.toSpliced(index, 1)))]).toEqual([true, false]);
    }),
  );
});
