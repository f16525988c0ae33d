import { DataFactory } from "n3";
import { expect, test } from "vitest";
import {
  fromRdfTerm,
  langLiteral,
  literal,
  plfn,
  plfnByIri,
  rewritePlainLiterals,
  toRdfTerm,
} from "../../src/index.js";
import { errorOf } from "../helpers.js";

const { namedNode, quad } = DataFactory;
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

test("a value is written as a plain literal, never as a typed one", () => {
  expect(DataFactory.literal("a", "en").equals(toRdfTerm(literal("a@EN", "rdf:PlainLiteral"), DataFactory))).toBe(true);
  expect(toRdfTerm(literal("a@", "rdf:PlainLiteral")).equals(DataFactory.literal("a"))).toBe(true);
  expect(fromRdfTerm(DataFactory.literal("a", "en"))).toEqual(langLiteral("a", "en"));
});

test.each(["PlainLiteral", "text"])("quads lose their rdf:%s literals and keep the rest", (name) => {
  const withObject = (object) => quad(namedNode("urn:s"), namedNode("urn:p"), object);
  const typed = ["a@b@de", "a@"].map((text) => DataFactory.literal(text, namedNode(RDF + name)));
  const plain = [DataFactory.literal("a@b", "de"), DataFactory.literal("a")];
  const result = [...rewritePlainLiterals([...typed, namedNode("urn:o")].map(withObject), DataFactory)];
  expect(result).toEqual([...plain, namedNode("urn:o")].map(withObject));
});

test("values are assembled and taken apart", () => {
  const value = plfn.plainLiteralFromStringLang("😀b", "de-CH");
  expect([plfn.stringFromPlainLiteral(value), plfn.langFromPlainLiteral(value), plfn.length(value)]).toEqual([
    "😀b",
    "de-ch",
    2,
  ]);
  expect(plfn.langFromPlainLiteral(plfn.plainLiteralFromStringLang("a"))).toBe("");
});

test("compare goes by code point, and gives the empty sequence for different tags", () => {
  expect([plfn.compare("\uffee", "😀"), plfn.compare("a", "a"), plfn.compare("b", "a")]).toEqual([-1, 0, 1]);
  expect([plfn.compare(langLiteral("a", "en"), "a"), plfn.compare(undefined, "a")]).toEqual([undefined, undefined]);
  expect(errorOf(() => plfn.compare("a", "b", "urn:unknown")).code).toBe("err:FOCH0002");
});

test("matches-language-range is extended filtering", () => {
  const matches = (value) => plfn.matchesLanguageRange(value, "de-*-DE");
  expect([langLiteral("a", "de-Latn-DE"), langLiteral("a", "de"), "a", undefined].map(matches)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("an argument of another type is err:FORG0006", () => {
  for (const work of [
    () => plfn.length(1),
    () => plfn.plainLiteralFromStringLang("a", "12"),
    () => plfn.stringFromPlainLiteral(true),
  ])
    expect(errorOf(work).code).toBe("err:FORG0006");
});

test("the functions are found by their IRIs", () => {
  expect(plfnByIri("http://www.w3.org/2009/rdf-PlainLiteral-functions#length")).toBe(plfn.length);
  expect(plfnByIri("http://www.w3.org/2009/rdf-text-functions#lang-from-text")).toBe(plfn.langFromPlainLiteral);
  expect(plfnByIri("http://www.w3.org/2009/rdf-PlainLiteral-functions#constructor")).toBeUndefined();
});
