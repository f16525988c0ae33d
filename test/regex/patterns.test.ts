import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "xspattern";
import { restriction, valueSet } from "../../src/index.js";
import { forgetAll } from "../../src/regex/memory.js";
import { count, errorOf, upTo } from "../helpers.js";

const setOf = (pattern, facets = {}) => valueSet(restriction("xsd:string", { pattern, ...facets }));

const patternsOver = (atoms) =>
  fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...atoms),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `${a}${b}`),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
      fc
        .tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}", "{0,2}", "{2,3}", "{2,}", "{0}", "{1,40}"))
        .map(([a, b]) => `(${a})${b}`),
    ),
  })).pattern;

describe("against brute force", () => {
  const words = upTo(5).reduce(
    (all) => ["", ...all.flatMap((word) => [..."abc"].map((letter) => word + letter))],
    [""],
  );
  const small = patternsOver(["a", "b", "c", "[ab]", "[bc]", "()"]);
  // The engine's own RegExp backtracks, so it gets each count cut down to what five letters can tell apart.
  const matching = (pattern) => {
    const native = new RegExp(`^(?:${pattern.replaceAll("{1,40}", "+")})$`);
    return new Set(words.filter((word) => native.test(word)));
  };

  test("the members, the count and the order of a Boolean combination", () => {
    fc.assert(
      fc.property(small, small, small, fc.nat(5), (a, b, c, minLength) => {
        const set = setOf(a)
          .or(setOf(b))
          .minus(setOf(c))
          .and(setOf(".*", { minLength, maxLength: 5 }));
        const [x, y, z] = [a, b, c].map(matching);
        const expected = words.filter(
          (word) => (x.has(word) || y.has(word)) && !z.has(word) && word.length >= minLength,
        );
        expect(set.count()).toBe(BigInt(expected.length));
        expect([...set.values()].map(({ lexical }) => lexical).sort()).toEqual(expected.toSorted());
        expect(
          upTo(expected.length)
            .map((index) => set.at(index).lexical)
            .sort(),
        ).toEqual(expected.toSorted());
        expect(words.filter((word) => set.contains(word))).toEqual(expected);
      }),
    );
  });

  test("lengths far out follow the period", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 1, max: 9 }),
        fc.nat(5),
        fc.bigInt(10n ** 6n, 10n ** 30n),
        (p, q, lead, length) => {
          const set = setOf(`b{${lead}}((a{${p}})*|(c{${q}})*)`, { length });
          const fitting = [p, q].filter((period) => (length - BigInt(lead)) % BigInt(period) === 0n);
          expect(set.count()).toBe(BigInt(fitting.length));
        },
      ),
    );
  });
});

test("membership agrees with xspattern", () => {
  const atoms =
    String.raw`a é . ^ $ \d \D \w \W \s \S \i \c \I \C \p{L} \P{Lu} \p{IsBasicLatin} \p{IsGreek} [a-z-[aeiou]] [^a-c\d] [\-\[] \n 😀`.split(
      " ",
    );
  const text = fc.string({ unit: fc.constantFrom(..."abeZé1٣ _-[^$:.\n\tα😀"), maxLength: 4 });
  fc.assert(
    fc.property(
      patternsOver(atoms).filter((each) => !each.includes("{1,40}")),
      fc.array(text, { minLength: 30, maxLength: 30 }),
      (pattern, texts) => {
        const set = setOf(pattern);
        expect(texts.map((each) => set.contains(each))).toEqual(texts.map(compile(pattern)));
      },
    ),
  );
});

test.each([
  [".", 1_112_031n],
  ["[\\s\\S]", 1_112_033n],
  ["\\p{IsNoSuchBlock}", 1_112_033n],
  ["\\p{IsBasicLatin}", 99n],
  ["\\p{IsLatin-1Supplement}", 128n],
  ["[a-z-[aeiou]]", 21n],
  ["\\d", 770n],
  ["^a$", 1n],
  ["(((a{1000}){1000}){1000}){1000}", 1n],
])("%s has %d strings", (pattern, expected) => {
  expect(setOf(pattern).count()).toBe(expected);
});

test("large numbers are never unrolled", () => {
  expect(setOf("(aa)*", { length: 10n ** 18n + 1n }).isEmpty()).toBe(true);
  expect(setOf("[a-z]{1,100000}").minus(setOf("[a-z]{1,99999}")).isEmpty()).toBe(false);
  expect(setOf("[ab]*a[ab]{30}").isDisjointFrom(setOf("[ab]*b[ab]{30}"))).toBe(true);
  expect(valueSet("xsd:string[length 1000000000000]").hasAtLeast(10n ** 30n)).toBe(true);
  const letters = count('xsd:string[pattern "\\p{L}"]');
  expect(setOf("\\p{L}{1,64}").count()).toBe(upTo(64).reduce((sum, at) => sum + letters ** BigInt(at + 1), 0n));
});

test("a set outlives the caches that it was built in", () => {
  const before = setOf("(ab|c)*");
  forgetAll();
  expect([before.equals(setOf("(c|ab)*")), before.contains("abc"), before.contains("ba")]).toEqual([true, true, false]);
});

test.each([
  ["a{3,2}", "the minimum 3 is above the maximum 2"],
  ["(?:a)", "for (?:…) write (…)"],
  ["\\/", "write / without the backslash"],
  ["\\bword", "XSD has no anchors"],
  ["(a)\\1", "no back-references"],
])("the malformed pattern %s is a facet error that says why", (pattern, words) => {
  expect(errorOf(() => setOf(pattern))).toMatchObject({ code: "facet", message: expect.stringContaining(words) });
});
