import { expect, test } from "vitest";
import {
  approximatelyEquals,
  datatypeGroup,
  datatypeMap,
  literal,
  sameValue,
  sparqlEquals,
  xpathPromotions,
} from "../../src/index.js";
import { errorOf } from "../helpers.js";

const [decimal, float, double] = ["decimal", "float", "double"].map((type) => literal("1.3", `xsd:${type}`));

test("values of different primitive types are never identical", () => {
  expect([decimal, float, double].map((value) => sameValue(value, 1.3))).toEqual([true, false, false]);
});

test("SPARQL's = promotes numbers", () => {
  expect([decimal, float, double].map((value) => sparqlEquals(value, 1.3))).toEqual([true, true, true]);
  expect([sparqlEquals(float, double), sparqlEquals(Number.NaN, Number.NaN)]).toEqual([false, false]);
});

test("approximate equality need not be symmetric", () => {
  expect([
    approximatelyEquals(decimal, float, xpathPromotions),
    approximatelyEquals(float, decimal, xpathPromotions),
  ]).toEqual([true, false]);
  expect(approximatelyEquals(float, decimal, ({ lexical }, datatype) => ({ lexical, datatype }))).toBe(true);
});

const BELOW = "urn:integerLessThan150";
const group = datatypeGroup({
  datatypes: datatypeMap().withDefinition(BELOW, "xsd:integer[< 150]"),
  bases: ["xsd:integer", "xsd:string"],
  domains: { "xsd:nonNegativeInteger": "xsd:integer", [BELOW]: "xsd:integer" },
});

test("example B is a unary datatype group, whose negation stays within the declared domain", () => {
  expect(group.domainOf(BELOW)).toBe("http://www.w3.org/2001/XMLSchema#integer");
  expect([BELOW, "xsd:integer"].map((not) => group.isSatisfiable({ and: [{ not }, "xsd:string"] }))).toEqual([
    false,
    true,
  ]);
  expect(errorOf(() => datatypeGroup({ bases: ["xsd:integer", "xsd:decimal"] })).message).toContain("overlaps");
});

test("example C holds the ages from 0 to 149", () => {
  const holds = (age) => group.isSatisfiable({ and: ["xsd:nonNegativeInteger", BELOW, { oneOf: [age] }] });
  expect([-1, 0, 149, 150].map(holds)).toEqual([false, true, true, false]);
});

test("an unsupported IRI is an arbitrary set", () => {
  expect(["xsd:string", { not: "urn:u" }].map((other) => group.isSatisfiable({ and: ["urn:u", other] }))).toEqual([
    true,
    false,
  ]);
});
