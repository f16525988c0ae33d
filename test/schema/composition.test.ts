import { expect, test } from "vitest";
import { datatypeMap } from "../../src/index.js";
import { count, errorOf } from "../helpers.js";

const schema = (body, attributes = "") =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:v="http://www.w3.org/2007/XMLSchema-versioning" ${attributes}>${body}</schema>`;
const type = (base, attributes = "", facets = "") =>
  `<simpleType name="t" ${attributes}><restriction base="${base}">${facets}</restriction></simpleType>`;

/** The number of values of a type, as the document `main` sees it. */
function countIn(documents, name = "t") {
  let datatypes = datatypeMap();
  for (const [file, text] of Object.entries(documents)) datatypes = datatypes.withSchema(`http://h/${file}`, text);
  return count(`<http://h/main#${name}>`, { datatypes });
}

test.each([
  ['v:minVersion="1.1"', true],
  ['v:minVersion="1.2"', false],
  ['v:maxVersion="1.10"', false],
  ['v:minVersion=" 1.0 " v:maxVersion="2"', true],
  ['v:typeAvailable="dateTimeStamp QName"', true],
  ['v:typeAvailable="int precisionDecimal"', false],
  ['v:typeUnavailable="int precisionDecimal"', true],
  ['v:typeUnavailable=""', false],
  ['v:facetAvailable="assertion whiteSpace"', true],
  ['v:facetAvailable="v:pattern"', false],
  ['v:facetUnavailable="explicitTimezone"', false],
  ['v:facetUnavailable="maxScale"', true],
  ['minVersion="9"', true],
])("a facet with %s counts: %s", (condition, isKept) => {
  const main = schema(type("byte", "", `<minInclusive value="0" ${condition}/>`));
  expect(countIn({ main })).toBe(isKept ? 128n : 256n);
});

test("conditions choose between two definitions, may empty a document, and must be well formed", () => {
  const two = type("boolean", 'v:maxVersion="1.1"') + type("byte", 'v:minVersion="1.1"');
  expect(countIn({ main: schema(two) })).toBe(256n);
  expect(errorOf(() => countIn({ main: schema(type("byte"), 'v:minVersion="2"') })).code).toBe("unsupported");
  expect(errorOf(() => countIn({ main: schema(type("byte", 'v:minVersion="new"')) })).message).toContain("a number");
});

const override = (body = type("boolean", 'id="own"')) => `<override schemaLocation="target">${body}</override>`;
const link = (kind) => `<${kind} schemaLocation="other"/>`;

test.each([
  ["a type of its own document", type("byte") + override(), "", 256n],
  ["a type of another include", link("include") + override(), "", 256n],
  ["a type that the target imports", override(), link("import"), 256n],
  ["a type that the target includes", override(), link("include"), 2n],
  ["a type behind another override", override(), link("override"), 2n],
  ["a type of another kind", override('<complexType name="t"/>'), type("byte"), 256n],
])("an override that has the name of %s", (_, main, target, expected) => {
  expect(countIn({ main: schema(main), target: schema(target), other: schema(type("byte")) })).toBe(expected);
});

test("an override that matches nothing defines nothing, and one of a missing document replaces nothing", () => {
  const documents = { main: schema(override()), target: schema("") };
  for (const name of ["t", "own"]) expect(errorOf(() => countIn(documents, name)).code).toBe("unsupported");
  expect(countIn({ main: schema(override() + link("include")), other: schema(type("byte")) })).toBe(256n);
});
