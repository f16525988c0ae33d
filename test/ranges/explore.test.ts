import fc from "fast-check";
import { expect, test } from "vitest";
import { dataRanges } from "../../src/arbitraries/index.js";
import { groupBy } from "../../src/core/collections.js";
import { explainRange, intersectionOf, printLiteral, printRange, sample, valueSet } from "../../src/index.js";
import { upTo } from "../helpers.js";

const shown = (ranges) => ranges.map((range) => printRange(range, { syntax: "manchester" }));

test("sample is uniform on a lopsided set: a chi-square test", () => {
  const set = valueSet('xsd:string[pattern "a|[b-z][0-9]"]');
  const tally = groupBy(upTo(251 * 40), (seed) => sample(set, 1, { seed })[0].lexical);
  const statistic = [...tally.values()].reduce((sum, { length }) => sum + (length - 40) ** 2 / 40, 0);
  expect(tally.size).toBe(251);
  // With 250 degrees of freedom, 99.9% of fair runs stay below 324.8.
  expect(statistic).toBeLessThan(324.8);
});

test("a sample has different members, all of a small set, and is the same for a seed", () => {
  expect(sample("xsd:boolean", 5)).toHaveLength(2);
  expect(sample("xsd:dateTime", 5, { seed: 1 })).not.toEqual(sample("xsd:dateTime", 5, { seed: 2 }));
  fc.assert(
    fc.property(dataRanges(), fc.nat(), (range, seed) => {
      const [set, values] = [valueSet(range), sample(range, 6, { seed })];
      expect(sample(range, 6, { seed })).toEqual(values);
      expect(new Set(values.filter((value) => set.contains(value)).map((value) => printLiteral(value))).size).toBe(
        values.length,
      );
    }),
  );
});

test("the facets that conflict, and those that are idle", () => {
  expect(shown(explainRange('xsd:string[minLength 1, pattern "a{5}", maxLength 4]').conflict)).toEqual([
    'xsd:string[pattern "a{5}"]',
    "xsd:string[maxLength 4]",
  ]);
  expect(shown(explainRange("xsd:byte[> 3, > 5, < 1000]").idle)).toEqual(["xsd:byte[> 3]", "xsd:byte[< 1000]"]);
});

test("a conflict is empty and minimal", () => {
  fc.assert(
    fc.property(
      fc.array(dataRanges({ families: ["real"], maxDepth: 0 }), { minLength: 2, maxLength: 4 }),
      (operands) => {
        const isEmpty = (some) => valueSet(intersectionOf(some)).isEmpty();
        const { conflict } = explainRange(intersectionOf(operands));
        expect(isEmpty(conflict)).toBe(isEmpty(operands));
        expect(conflict.some((_, index) => isEmpty(conflict.toSpliced(index, 1)))).toBe(false);
      },
    ),
  );
});
