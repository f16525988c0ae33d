import { basicFilter, extendedFilter } from "bcp-47-match";
import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesOf } from "../../src/arbitraries/index.js";
import { datatypeMap, langLiteral, parseLiteral, restriction, sameValue, valueSet } from "../../src/index.js";
import { count, errorOf, has } from "../helpers.js";

test("there are 1,112,033 strings of length one", () => {
  expect(count("xsd:string[length 1]")).toBe(1_112_033n);
  expect(valueSet("xsd:string[length 1]").witness().lexical).toBe("a");
  expect(count("rdf:PlainLiteral[length 1]")).toBe("infinite");
});

test.each([
  ["rdf:PlainLiteral[length 1]", '"😀"@en', true],
  ["rdf:PlainLiteral[minLength 2]", '"a"@en-US', false],
  ["rdf:PlainLiteral[maxLength 1]", '"a"', true],
  ['rdf:PlainLiteral[pattern "a+"]', '"aa"@de', true],
  ['rdf:PlainLiteral[enumeration "a", enumeration "b"]', '"b"@de', true],
  [`rdf:PlainLiteral[assertion "starts-with($value, 'ab') and string-length($value) < 4"]`, '"abc"@de', true],
  [`xsd:string[assertion "not(matches($value, '^a|b$'))"]`, '"cab"', false],
  ['rdf:PlainLiteral[langRange "*"]', '"a"', false],
  ['rdf:PlainLiteral[langRange "de-DE"]', '"a"@de-Latn-DE', true],
  ['rdf:PlainLiteral[langRange "de-DE"]', '"a"@de-x-de', false],
  ["xsd:string", '"a"@en', false],
  ["rdf:langString", '"a"', false],
  ["xsd:token", '"a  b"', false],
  ["xsd:NCName", '"a:b"', false],
  ["xsd:language", '"en-US"', true],
  ["xsd:anyURI", '"a"', false],
])("%s holds %s: %s", (range, literal, expected) => {
  expect(has(range, literal)).toBe(expected);
});

test.each([
  ['"Family Guy@EN"^^rdf:PlainLiteral', '"Family Guy"@en'],
  ['"a@b@"^^rdf:PlainLiteral', '"a@b"'],
  ['"@"^^rdf:text', '""'],
])("the lexical form %s has the value %s", (left, right) => {
  expect(sameValue(parseLiteral(left), parseLiteral(right))).toBe(true);
});

test.each(['"abc"^^rdf:PlainLiteral', '"a@12"^^rdf:PlainLiteral', '"a"@x-foo', '"\u0000"', '"\ud800"'])(
  "%j is ill-typed",
  (text) => {
    expect(errorOf(() => has("rdfs:Literal", text)).code).toBe("ill-typed");
  },
);

test("a tag has one region, so de-DE and de-CH are disjoint", () => {
  expect(count('rdf:PlainLiteral[langRange "de-DE", langRange "de-CH"]')).toBe(0n);
  expect(count('rdf:PlainLiteral[langRange "de-DE", langRange "*-Latn", length 0]')).toBe("infinite");
});

test("an assertion outside the subset is unsupported, by name", () => {
  const error = errorOf(() => count('xsd:string[assertion "upper-case($value) = $value"]'));
  expect(error).toMatchObject({ code: "unsupported", message: expect.stringContaining("upper-case") });
});

test.each([
  ["extended", extendedFilter, ["*", "*"]],
  ["basic", basicFilter, []],
])("%s language ranges agree with bcp-47-match", (langRangeMatching, filter, wildcards) => {
  const datatypes = datatypeMap({ langRangeMatching });
  const subtags = fc.array(fc.constantFrom("de", "Latn", "CH", "1996", "x", "a", ...wildcards), { maxLength: 3 });
  const ranges = fc.tuple(fc.constantFrom("de", "en", ...wildcards), subtags).map((parts) => parts.flat().join("-"));
  const tags = valuesOf('xsd:string[pattern "(de|en)(-latn)?(-de|-ch)?(-1996)?(-a-(de|ch))?(-x-(de|ch|a))?"]');
  fc.assert(
    fc.property(ranges, fc.array(tags, { minLength: 10 }), (langRange, some) => {
      const set = valueSet(restriction("rdf:PlainLiteral", { langRange }), { datatypes });
      for (const { lexical: tag } of some)
        expect(set.contains(langLiteral("", tag)), tag).toBe(filter(tag, langRange).length > 0);
    }),
  );
});
