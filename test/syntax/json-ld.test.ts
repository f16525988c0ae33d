import { describe, expect, test } from "vitest";
import { readOntology } from "../../src/ontology.js";
import { readJsonLd } from "../../src/syntax/json-ld.js";
import { upTo } from "../helpers.js";

const short = (iri) => iri.replace(/^urn:v:|^http:\/\/www\.w3\.org\/.*#/, "").replace(/^_:node·(\d+) 0$/, "_$1");
const shown = (node) => {
  if (typeof node === "string") return short(node);
  return node.language ? `${node.lexical}@${node.language}` : `${node.lexical}^${short(node.datatype)}`;
};

function graphOf(text, base = "http://host/dir/doc", remotes = {}) {
  const context = async (iri) => remotes[iri] && { text: JSON.stringify({ "@context": remotes[iri] }), file: iri };
  const hooks = { context, whyMissing: () => undefined, limited: (work) => work() };
  return readJsonLd(text, { file: "f", prefixes: new Map(), number: 0 }, base, hooks);
}

async function triples(document, base?, remotes?) {
  const { triples } = await graphOf(JSON.stringify(document), base, remotes);
  return triples.map((each) => [each.subject, each.predicate.iri, each.object].map(shown).join(" ")).sort();
}

const about = (terms, body) => triples({ "@context": { "@vocab": "urn:v:", ...terms }, "@id": "urn:v:s", ...body });
const errorOf = (content, options?) => readOntology({ file: "f", content }, options).catch((error) => error);

describe("each value of a map is a node of its own", () => {
  const [a, b] = [{ "@id": "urn:v:a" }, { "@id": "urn:v:b" }];
  test.each([
    [
      "@type",
      { A: { n: 1 }, B: [{ n: 2 }, "urn:v:b"] },
      "_1 n 1^integer, _1 type A, _2 n 2^integer, _2 type B, b type B, s p _1, s p _2, s p b",
    ],
    ["@type", { A: a, "@none": b }, "a type A, s p a, s p b"],
    ["@id", { "urn:v:a": { n: 1 }, "@none": { n: 2 } }, "_1 n 2^integer, a n 1^integer, s p _1, s p a"],
    ["@index", { x: { n: 1 }, y: [{ n: 2 }, "z"] }, "_1 n 1^integer, _2 n 2^integer, s p _1, s p _2, s p z^string"],
    ["@language", { en: ["x", null], "@none": "y" }, "s p x@en, s p y^string"],
    [["@graph", "@id"], { "urn:v:g": { n: 1 } }, "_1 n 1^integer, s p g"],
    [["@graph", "@index"], { x: { ...a, n: 1 }, y: { ...b, n: 2 } }, "a n 1^integer, b n 2^integer, s p _1, s p _2"],
  ])("%j", async (container, p, expected) => {
    expect((await about({ p: { "@container": container } }, { p })).join(", ")).toBe(expected);
  });

  test("the keys of an index map may be the values of a property", async () => {
    const terms = { p: { "@container": "@index", "@index": "key" } };
    expect(await about(terms, { p: { x: a, y: b } })).toEqual(["a key x^string", "b key y^string", "s p a", "s p b"]);
  });
});

test("lists, reverse properties, nesting and values mean what the specification says", async () => {
  expect(await about({ p: { "@container": "@list" } }, { p: [[], true] })).toEqual([
    "_1 first nil",
    "_1 rest _2",
    "_2 first true^boolean",
    "_2 rest nil",
    "s p _1",
  ]);
  const terms = { back: { "@reverse": "urn:v:p", "@type": "@id" }, j: { "@type": "@json" }, gone: null };
  const body = { back: "urn:v:a", "@nest": { n: [2.5, 1e21, null] }, j: { b: 1, a: [] }, gone: 1 };
  expect(await about(terms, body)).toEqual([
    "a p s",
    's j {"a":[],"b":1}^JSON',
    "s n 1.0E21^double",
    "s n 2.5E0^double",
  ]);
});

test("a whole number keeps all its digits, and a triple has the line of its object", async () => {
  const { triples } = await graphOf('{"@id": "urn:a", "urn:p": [\n9007199254740993,\n{"@value":\n"x"}]}');
  expect(triples).toMatchObject([
    { object: { lexical: "9007199254740993" }, line: 2 },
    { object: { lexical: "x" }, line: 4 },
  ]);
});

test.each([
  [{ "@base": "http://h" }, "http://other/", "/a", "http://h/a"],
  [{ "@base": "http://h" }, "http://other/", "a", "http://h/a"],
  [{ "@base": "../x/" }, "http://h/d/e/f", "a", "http://h/d/x/a"],
  [{}, "http://h", "/a", "http://h/a"],
  [{}, "http://h/d?q", "?r", "http://h/d?r"],
])("with %j at %s, %s is %s", async (context, base, id, expected) => {
  expect(await triples({ "@context": context, "@id": id, "@type": "urn:v:A" }, base)).toEqual([`${expected} type A`]);
});

test("a relative @vocab is resolved against the base", async () => {
  const document = { "@context": { "@vocab": "/terms#" }, "@id": "urn:v:s", "@type": "A" };
  expect(await triples(document, "http://h")).toEqual(["s type http://h/terms#A"]);
});

test("the order of keys never matters, in a scoped or a remote context either", async () => {
  const reversed = (json) => {
    if (typeof json !== "object" || Array.isArray(json)) return json;
    return Object.fromEntries(
      Object.entries(json)
        .map(([key, value]) => [key, reversed(value)])
        .reverse(),
    );
  };
  const remote = {
    "@vocab": "urn:v:",
    is: { "@id": "@type", "@container": "@set" },
    A: { "@context": { n: "urn:v:inA" } },
    p: { "@context": { sort: { "@id": "@type", "@container": "@set" } } },
  };
  const document = { "@context": "ctx", "@id": "urn:v:s", is: ["A"], n: 1, p: { "@id": "urn:v:a", sort: "B", n: 2 } };
  for (const order of [(json) => json, reversed]) {
    expect(await triples(order(document), "http://h/doc", { "http://h/ctx": order(remote) })).toEqual([
      "a n 2^integer",
      "a type B",
      "s inA 1^integer",
      "s p a",
      "s type A",
    ]);
  }
});

test.each([
  ['"urn:p": tru }', 10, "expected a value, found tru"],
  ['"urn:p": [1,] }', 12, "no comma may stand before ]"],
  ['"urn:p": 1 "urn:q": 2 }', 12, "expected a comma or }"],
  ["\"urn:p\": 'x' }", 10, "double quotes"],
  ['"urn:p": "\\d" }', 11, "write \\\\d"],
  ["// why\n}", 1, "no comments"],
  ['"urn:p": 1 } }', 14, "expected the end of the file"],
  ['"urn:p": [1', 12, "truncated"],
  ['"@type": 1 }', 10, "@type must be a string"],
  ['"@context": {"a": "a:x"} }', 19, "defined by itself"],
  ['"@context": [{"@protected": true, "a": "urn:a"}, {"a": "urn:b"}] }', 56, "protected"],
])("the fault of %s is at column %i", async (rest, column, words) => {
  const error = await errorOf(`{"@id": "urn:a",\n${rest}`);
  expect(error).toMatchObject({ code: "syntax", place: { file: "f", line: 2, column } });
  expect(error.message).toContain(words);
  expect(error.message.includes("truncated")).toBe(words === "truncated");
});

test("a fault in a remote context is placed in its file, and a context cannot include itself", async () => {
  const using = (content) => errorOf('{"@context": "urn:c"}', { resolveImport: () => ({ file: "c", content }) });
  expect((await using('{"@context":\n{"a": 1}}')).place).toEqual({ file: "c", line: 2, column: 7 });
  expect((await using('{"@context": "urn:c"}')).message).toContain("includes itself");
});

test("depth meets the limit, in values and in a chain of terms in either order", async () => {
  const chain = upTo(5000).map((at) => [`t${at}`, at === 0 ? "urn:a/" : `t${at - 1}:a/`]);
  const texts = [chain, chain.toReversed()].map((terms) => JSON.stringify({ "@context": Object.fromEntries(terms) }));
  texts.push(`${'{"@id":"urn:a","urn:p":'.repeat(5000)}1${"}".repeat(5000)}`);
  for (const text of texts) expect(await errorOf(text)).toMatchObject({ code: "limit", limit: "nesting" });
  const deep = `${'{"@id":"urn:a","urn:p":'.repeat(599)}1${"}".repeat(599)}`;
  expect((await graphOf(deep)).triples).toHaveLength(599);
});

describe("what could hide a clash", () => {
  test("an IRI with a blank keeps its triples", async () => {
    expect(await about({}, { p: { "@id": "urn:v:my item" } })).toEqual(["s p my item"]);
  });

  test("a key that stands twice with different values is refused, unless it means nothing", async () => {
    const text = (key) => `{"@id": "urn:s", "${key}": 1, "${key}": 2}`;
    expect((await errorOf(text("urn:p"))).message).toContain("the key urn:p stands twice");
    expect((await graphOf(text("note"))).triples).toEqual([]);
  });

  test("a @vocab that uses a prefix of its own context is refused", async () => {
    const text = JSON.stringify({ "@context": { "@vocab": "v:", v: "urn:v:" }, "@type": "A" });
    expect((await errorOf(text)).message).toContain("write the full IRI");
  });
});

test("a value may have no language, and a reverse term may be a compact IRI", async () => {
  const terms = { v: "urn:v:", "v:child": { "@reverse": "v:parent" } };
  const body = { p: { "@value": "x", "@language": null }, "v:child": { "@id": "v:c" } };
  expect(await about(terms, body)).toEqual(["c parent s", "s p x^string"]);
});
