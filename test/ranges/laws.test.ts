import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataRanges, nearMissesOf, valuesOf } from "../../src/arbitraries/index.js";
import { take } from "../../src/core/collections.js";
import { oneOf, printLiteral, ValueSet, valueSet } from "../../src/index.js";

const FAMILIES =
  `text real float double boolean dateTime date time gYearMonth gYear gMonthDay gMonth gDay duration anyURI
  hexBinary base64Binary XMLLiteral`.split(/\s+/);
const add = (a, b) => (a === "infinite" || b === "infinite" ? "infinite" : a + b);

describe.each([...FAMILIES.map((family) => [family, [family]]), ["mixed ranges", undefined]])(
  "%s",
  (name, families) => {
    const ranges = dataRanges({ families, maxDepth: 1 });
    const numRuns = Math.ceil(
      fc.readConfigureGlobal().numRuns / (["text", "real", "mixed ranges"].includes(name) ? 4 : 20),
    );
    const law = (body) =>
      fc.assert(
        fc.property(ranges, ranges, ranges, (...trees) => body(...trees.map((tree) => valueSet(tree)))),
        { numRuns },
      );

    test("the Boolean laws", () => {
      law((a, b, c) => {
        expect(a.and(b.or(c)).equals(a.and(b).or(a.and(c)))).toBe(true);
        expect(a.or(b).not().equals(a.not().and(b.not()))).toBe(true);
        expect(a.minus(b).or(a.and(b)).equals(a)).toBe(true);
        expect([a.or(a.not()).equals(ValueSet.all), a.and(a.not()).isEmpty(), a.not().not().equals(a)]).toEqual([
          true,
          true,
          true,
        ]);
      });
    });

    test("|A| + |B| = |A ∪ B| + |A ∩ B|, and at least n agrees with the count", () => {
      law((a, b) => {
        expect(add(a.count(), b.count())).toBe(add(a.or(b).count(), a.and(b).count()));
        const size = a.count();
        if (size === "infinite") expect(a.hasAtLeast(10n ** 40n)).toBe(true);
        else expect([a.hasAtLeast(size), a.hasAtLeast(size + 1n)]).toEqual([true, false]);
      });
    });

    test("membership follows the connectives", () => {
      law((a, b) => {
        if (!a.witness() || !a.not().witness()) return;
        for (const value of [valuesOf(a), nearMissesOf(a)].flatMap((values) => fc.sample(values, 4))) {
          const [inA, inB] = [a.contains(value), b.contains(value)];
          expect([a.and(b), a.or(b), b.minus(a)].map((set) => set.contains(value))).toEqual([
            inA && inB,
            inA || inB,
            inB && !inA,
          ]);
          expect(valueSet(oneOf([value])).isSubsetOf(b)).toBe(inB);
        }
      });
    });

    test("the witness, the first values and the last one are members, without repeats", () => {
      law((a, b) => {
        const set = a.minus(b);
        const [size, first] = [set.count(), take(set.values(), 12)];
        expect(new Set(first.map((value) => printLiteral(value))).size).toBe(first.length);
        expect(set.witness() !== undefined).toBe(first.length > 0);
        for (const value of first.length > 0 ? [...first, set.witness()] : []) expect(set.contains(value)).toBe(true);
        if (size === "infinite") return;
        expect([first.length, set.at(size)]).toEqual([Math.min(12, Number(size)), undefined]);
        if (size > 0n) expect(set.contains(set.at(size - 1n))).toBe(true);
      });
    });
  },
);
