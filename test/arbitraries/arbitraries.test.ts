import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataRanges, nearMissesOf, spellingsOf, valuesOf } from "../../src/arbitraries/index.js";
import { datatypeMap, parseLiteral, printLiteral, printRange, sameValue, valueSet } from "../../src/index.js";
import { errorOf } from "../helpers.js";

const drawn = (arbitrary, runs = 600) => new Set(fc.sample(arbitrary, runs).map(({ lexical }) => lexical));
const smallest = (arbitrary, holds) => fc.check(fc.property(arbitrary, holds)).counterexample[0];

/** Everything that fast-check tries while it shrinks for a property that fails at random. */
function tried(arbitrary, seed) {
  const all = [];
  fc.check(
    fc.property(arbitrary, (value) => all.push(value) > 60 || all.length % 4 !== 1),
    { seed },
  );
  return all;
}

describe("valuesOf", () => {
  const needles = fc.constantFrom(
    'xsd:string[pattern "[0-9]{40}", pattern ".*7{20}.*"]',
    'rdf:langString[length 2] and {"ab"@en, "c"@en}',
  );

  test("every value and every shrink of it is a member", () => {
    fc.assert(
      fc.property(fc.oneof({ weight: 9, arbitrary: dataRanges() }, needles), fc.nat(), (range, seed) => {
        const set = valueSet(range);
        fc.pre(set.witness() !== undefined);
        expect(tried(valuesOf(range), seed).filter((value) => !set.contains(value))).toEqual([]);
      }),
    );
  });

  test("it reaches every part of a union, and the edges", () => {
    expect([...drawn(valuesOf('xsd:long or {"x"} or xsd:double'))]).toEqual(
      expect.arrayContaining(["x", "9223372036854775807", "-9223372036854775808", "NaN", "0.0E0", "-0.0E0", "-INF"]),
    );
    const all = (range, runs?) => [...drawn(valuesOf(range), runs)].join("\n");
    for (const edge of [/\+14:00$/m, /-14:00$/m, /Z$/m]) expect(all("xsd:dateTime")).toMatch(edge);
    for (const edge of [/^$/m, /^.{50}$/mu, /[\u{10000}-\u{10ffff}]/u])
      expect(all("xsd:token[maxLength 50]")).toMatch(edge);
    const tags = fc
      .sample(valuesOf("rdf:langString"), 600)
      .map(({ language }) => language)
      .join("\n");
    for (const subtag of [
      /^\w{2,3}-[a-z]{3}\b/m,
      /^\w+-[a-z]{4}\b/m,
      /^\w+-\d{3}\b/m,
      /^\w+-\w{5,8}\b/m,
      /^\w+-[a-w]-/m,
      /-x-/,
    ])
      expect(tags).toMatch(subtag);
  });

  test("it shrinks to the simplest member that fails", () => {
    expect(smallest(valuesOf("xsd:int"), ({ lexical }) => Number(lexical) < 1000).lexical).toBe("1000");
    expect(smallest(valuesOf('xsd:string[pattern "[a-z]+"]'), ({ lexical }) => !lexical.includes("q")).lexical).toBe(
      "q",
    );
  });

  test("an empty range is an error at once", () => {
    expect(errorOf(() => valuesOf("xsd:byte[> 200]")).message).toContain("the range is empty");
  });
});

describe("nearMissesOf", () => {
  test("none is a member, shrunk or not", () => {
    fc.assert(
      fc.property(dataRanges({ maxDepth: 1 }), fc.nat(), (range, seed) => {
        const set = valueSet(range);
        fc.pre(set.witness() !== undefined && set.not().witness() !== undefined);
        expect(tried(nearMissesOf(range), seed).filter((value) => set.contains(value))).toEqual([]);
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    ["xsd:byte", ["-129", "128"]],
    ["xsd:decimal[> 0, < 1]", ["0", "1"]],
    ["xsd:float[>= 0, <= 1]", ["-1.0E-45", "1.0000001E0"]],
  ])("those of %s are one step outside", (range, expected) => {
    expect([...drawn(nearMissesOf(range))].sort()).toEqual(expected);
  });
});

describe("spellingsOf", () => {
  test("each has the value of the literal", () => {
    fc.assert(
      fc.property(valuesOf("rdfs:Literal"), (value) => {
        expect(fc.sample(spellingsOf(value), 5).filter((other) => !sameValue(other, value))).toEqual([]);
      }),
    );
  });

  test("signs, zeros and the case of a tag vary", () => {
    expect([...drawn(spellingsOf(1), 2000)]).toEqual(expect.arrayContaining(["01", "+1", "1.0"]));
    expect([...drawn(spellingsOf(parseLiteral('"1"^^xsd:int'), { sameDatatype: true }))].join()).not.toContain(".");
    expect(new Set(fc.sample(spellingsOf(parseLiteral('"a"@en'))).map((each) => printLiteral(each))).size).toBe(4);
  });
});

describe("dataRanges", () => {
  test("few are empty or universal", () => {
    const trivial = fc
      .sample(dataRanges(), 400)
      .map((range) => valueSet(range))
      .filter((set) => set.isEmpty() || set.not().isEmpty());
    expect(trivial.length).toBeLessThan(40);
  });

  test("they keep to the options", () => {
    const texts = fc
      .sample(dataRanges({ families: ["real"], facets: ["minInclusive"], maxDepth: 0 }))
      .map((range) => printRange(range))
      .join();
    expect(texts).toContain("minInclusive");
    expect(texts).not.toMatch(/max|Digits|string|Union|Complement/);
    for (const range of fc.sample(dataRanges({ strict: true })))
      valueSet(range, { datatypes: datatypeMap({ strict: true }) });
    expect(errorOf(() => dataRanges({ families: ["numbers"] })).message).toContain("the families are");
  });

  test("they shrink to the one facet that matters", () => {
    const found = smallest(dataRanges({ maxDepth: 3 }), (range) => !printRange(range).includes("xsd:pattern"));
    expect(found).toMatchObject({ kind: "restriction", facets: [{ facet: expect.stringContaining("pattern") }] });
  });
});
