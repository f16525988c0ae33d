import fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalLiteral, literal, parseLiteral, sameValue, valueSet } from "../../src/index.js";
import { count, errorOf, has, upTo } from "../helpers.js";

test.each([
  ["xsd:byte", 256n],
  ["xsd:byte[> 1000.5]", 0n],
  ["xsd:unsignedLong", 2n ** 64n],
  ["xsd:decimal[>= 1, <= 1]", 1n],
  ["xsd:decimal[> 0, < 0.0001]", "infinite"],
  ['xsd:decimal[>= "1/3"^^owl:rational, <= "1/3"^^owl:rational]', 0n],
  ["owl:real[>= 0, <= 1] and not owl:rational", "infinite"],
  ["xsd:decimal[totalDigits 1]", 37n],
  ["xsd:float", 4_278_190_083n],
  ["xsd:double", 18_437_736_874_454_810_627n],
  ["xsd:float[>= 0, <= 0]", 2n],
  ['xsd:float[>= "NaN"^^xsd:float]', 0n],
  ["xsd:float and xsd:double", 0n],
  ['xsd:integer[assertion "$value > 3 and $value != 5 and $value <= 7"]', 3n],
  ["xsd:boolean", 2n],
  ["xsd:hexBinary[maxLength 2]", 65_793n],
  ["xsd:hexBinary and xsd:base64Binary", 0n],
])("%s has %s values", (range, expected) => {
  expect(count(range)).toBe(expected);
});

test("the complement is relative to all data values", () => {
  expect(has("not xsd:integer[>= 0]", '"a"')).toBe(true);
});

test("decimals are counted as a list of hundredths would be", () => {
  const bound = fc.integer({ min: -300, max: 300 });
  fc.assert(
    fc.property(bound, bound, fc.nat(2), fc.integer({ min: 1, max: 3 }), (low, high, fraction, total) => {
      const fits = (hundredths) => {
        const [whole, digits = ""] = String(Math.abs(hundredths) / 100).split(".");
        return (
          hundredths > low &&
          hundredths <= high &&
          digits.length <= fraction &&
          (whole.replace(/^0/, "") + digits).length <= total
        );
      };
      const range = `xsd:decimal[> ${low / 100}, <= ${high / 100}, fractionDigits ${fraction}, totalDigits ${total}]`;
      expect(count(range)).toBe(BigInt(upTo(601).filter((at) => fits(at - 300)).length));
    }),
  );
});

test("doubles and floats are read and ordered as the engine does", () => {
  const text = (number) => (Object.is(number, -0) ? "-0" : String(number).replace("Infinity", "INF"));
  for (const [type, numbers] of [
    ["xsd:double", fc.double()],
    ["xsd:float", fc.float()],
  ]) {
    fc.assert(
      fc.property(numbers, numbers, (a, b) => {
        expect(valueSet(`${type}[< "${text(b)}"^^${type}]`).contains(literal(text(a), type))).toBe(a < b);
        const back = Number(canonicalLiteral(literal(text(a), type)).lexical.replace("INF", "Infinity"));
        expect(type === "xsd:float" ? Math.fround(back) : back).toBe(a);
      }),
    );
  }
});

test.each([
  ['"1.0"^^xsd:decimal', '"4/4"^^owl:rational', true],
  ['"0"^^xsd:float', '"-0"^^xsd:float', false],
  ['"NaN"^^xsd:double', '"NaN"^^xsd:double', true],
  ['"1e999999999999"^^xsd:double', '"+INF"^^xsd:double', true],
  // Just above the midpoint of two floats; rounding to a double first would land on the midpoint and go down.
  ['"1.00000005960464477539062500000000001"^^xsd:float', '"1.0000001"^^xsd:float', true],
  ["\"<a b='1'/>\"^^rdf:XMLLiteral", '"<a b=\\"1\\"></a>"^^rdf:XMLLiteral', true],
  ['"0fb7"^^xsd:hexBinary', '"0FB7"^^xsd:hexBinary', true],
])("%s and %s are one value: %s", (left, right, expected) => {
  expect(sameValue(parseLiteral(left), parseLiteral(right))).toBe(expected);
});

test("mod in an assertion is exact on a small type, and has the sign of the value", () => {
  const asserted = (type, test) => `DatatypeRestriction(xsd:${type} xsd:assertion "${test}")`;
  expect(count(asserted("byte", "$value mod 2 = 0"))).toBe(128n);
  expect(count(asserted("byte", "$value mod 2 = 1"))).toBe(64n);
  expect(count(asserted("byte", "0 > $value mod 100"))).toBe(127n);
  expect(count(asserted("unsignedShort", "not($value mod 10 = (0, 5))"))).toBe(52_428n);
  expect(count(asserted("byte", "$value mod 2 = 7"))).toBe(0n);
  for (const range of [asserted("int", "$value mod 2 = 0"), asserted("byte", "$value mod 0 = 0")])
    expect(errorOf(() => count(range))).toMatchObject({ code: "unsupported", message: expect.stringContaining("mod") });
});
