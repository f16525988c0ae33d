import { gzipSync } from "node:zlib";
import { Parser, Writer } from "n3";
import { describe, expect, test } from "vitest";
import { readOntology } from "../../src/ontology.js";
import { check, EX, ofn, read, ttl, upTo } from "../helpers.js";

const QUADS = new Parser().parse(read("test/fixtures/zoo.ttl"));
const ZOO = {
  ...Object.fromEntries(["ofn", "omn", "owx", "rdf", "ttl"].map((type) => [type, read(`test/fixtures/zoo.${type}`)])),
  nt: new Writer({ format: "N-Triples" }).quadsToString(QUADS),
};

const outline = ({ verdict, skipped, findings }) => ({
  verdict,
  skipped,
  findings: findings.map(({ kind, subject, axioms }) => [kind, subject.replace(EX, ""), axioms.length]),
});

const EXPECTED = {
  verdict: "inconsistent",
  skipped: {},
  findings: [
    ["clash", "cy", 2],
    ["clash", "ada", 6],
    ["unsatisfiable-class", "Elder", 4],
    ["unsatisfiable-class", "Den", 1],
    ["ill-typed-literal", "Cub", 1],
    ["missing-import", "absent", 1],
  ],
};

const errorFrom = (content) =>
  readOntology({ file: "f", content }).then(
    () => undefined,
    (error) => error,
  );

describe.each(Object.entries(ZOO))("one ontology as .%s", (type, text) => {
  test("gives the same findings, and the line of the faulty literal", async () => {
    const report = await check({ file: "misleading.owl", content: text });
    expect(outline(report)).toEqual(EXPECTED);
    expect(text.split("\n")[report.findings[0].axioms[0].line - 1]).toContain("Cyrë");
  });

  test("gives the same report with a BOM, in UTF-16, with CRLF and in a declared encoding", async () => {
    const declared = (name) => Buffer.from(text.replace('version="1.0"', `$& encoding="${name}"`), "latin1");
    const saved = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text, "utf16le"),
      Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      Buffer.from(text.replaceAll("\n", "\r\n")),
      ...(text.startsWith("<?xml") ? ["ISO-8859-1", "windows-1252"].map(declared) : []),
    ];
    const clean = await check(text);
    for (const content of saved) expect(await check({ content })).toEqual(clean);
  });

  test("is refused with its line when it is cut short, or is not UTF-8", async () => {
    const cut = text.slice(0, text.indexOf("Cyrë") + 2);
    const line = cut.split("\n").length;
    expect(await errorFrom(cut)).toMatchObject({ code: "syntax", place: { file: "f", line } });
    expect((await errorFrom(Buffer.from(text, "latin1"))).message, type).toContain("not valid UTF-8");
  });
});

test("RDF/JS quads give the same findings", async () => {
  expect(outline(await check({ quads: QUADS }))).toEqual(EXPECTED);
});

const rdfXml = (doctype, body) =>
  `<!DOCTYPE r [${doctype}]>\n<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${EX}">${body}</rdf:RDF>`;
const DOUBLINGS = Array.from({ length: 40 }, (_, at) => `<!ENTITY e${at + 1} "&e${at};&e${at};">`).join("");

test.each([
  ["an empty file", "", "syntax", "is empty"],
  ["an HTML page", "<!DOCTYPE html><html></html>", "syntax", "HTML page"],
  ["malformed JSON-LD", '{"@context": {', "syntax", "JSON"],
  [
    "shared nodes that unfold without end",
    ttl(
      `:a a _:n0 . ${upTo(60)
        .map((at) => `_:n${at} owl:unionOf (_:n${at + 1} _:n${at + 1}) .`)
        .join(" ")}`,
    ),
    "limit",
    "shared blank nodes",
  ],
  ["a compressed file that is cut short", gzipSync("x").subarray(0, 14), "syntax", "gzip"],
  [
    "a wrong argument",
    ofn('SubClassOf(:A "b")'),
    "syntax",
    "f:2:1: SubClassOf takes a class expression, then a class expression",
  ],
  [
    "an inverse among a key's data properties",
    ofn("HasKey(:A () (ObjectInverseOf(:r)))"),
    "syntax",
    "a list of data properties",
  ],
  ["an undeclared prefix", ofn("SubClassOf(:A ex:B)"), "syntax", "the prefix ex: is not declared"],
  [
    "a cyclic list",
    ttl(":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l ."),
    "syntax",
    "f:2: this RDF list is cyclic",
  ],
  ["a cyclic expression", ttl(":A rdfs:subClassOf _:c . _:c owl:complementOf _:c ."), "syntax", "cyclic"],
  [
    "an external entity",
    rdfXml('<!ENTITY x SYSTEM "other.txt">', "<A><p>&x;</p></A>"),
    "syntax",
    "is external and is never read",
  ],
  ["nested entities", rdfXml(`<!ENTITY e0 "ha">${DOUBLINGS}`, "<A><p>&e40;</p></A>"), "limit", "entityExpansion"],
  ["deep Functional-Style Syntax", ofn(`SubClassOf(:A ${"ObjectComplementOf(".repeat(200_000)}`), "limit", "nesting"],
  ["deep Manchester Syntax", `Class: A SubClassOf: ${"(".repeat(200_000)}`, "limit", "nesting"],
  [
    "deep Turtle",
    ttl(`:A rdfs:subClassOf ${"[ owl:complementOf ".repeat(5000)} :B ${"]".repeat(5000)} .`),
    "limit",
    "nesting",
  ],
])("%s is an error that names the cause", async (_, content, code, words) => {
  expect(await errorFrom(content)).toMatchObject({
    code,
    message: expect.stringContaining(words),
    place: { file: "f" },
  });
});

test("500 levels of nesting are read and decided", async () => {
  const deep = (open, core) => `${open.repeat(500)}${core}${")".repeat(500)}`;
  const axioms = [
    `ClassAssertion(${deep("ObjectComplementOf(", "owl:Nothing")} :a)`,
    `ClassAssertion(DataSomeValuesFrom(:p ${deep("DataComplementOf(", "DataOneOf(1)")}) :b)`,
  ];
  expect([(await check(ofn(axioms[0]))).verdict, (await check(ofn(axioms[1]))).verdict]).toEqual([
    "inconsistent",
    "consistent",
  ]);
});

test("an XML literal keeps its escapes", async () => {
  const data = rdfXml(
    "",
    `<rdf:Description rdf:about="${EX}a"><p rdf:parseType="Literal">a &lt; <b xmlns="">&amp;</b></p></rdf:Description>`,
  );
  const schema = ofn([
    "Declaration(DataProperty(:p))",
    'NegativeDataPropertyAssertion(:p :a "a &lt; <b>&amp;</b>"^^rdf:XMLLiteral)',
  ]);
  expect((await check([data, schema])).verdict).toBe("inconsistent");
});

test("a triple is a data assertion only if some file declares its predicate", async () => {
  const data = ttl(':p rdfs:range xsd:int . :a :p "x" .');
  expect(await check(data)).toMatchObject({
    verdict: "unknown",
    findings: [{ kind: "unrecognised", subjectName: ":p" }],
    skipped: { UndeclaredPropertyAssertion: 1 },
  });
  expect((await check([data, ofn("Declaration(DataProperty(:p))")])).verdict).toBe("inconsistent");
});

test("anonymous individuals of different files are different", async () => {
  const file = (value) => ofn(["FunctionalDataProperty(:p)", `DataPropertyAssertion(:p _:x ${value})`]);
  expect((await check([file(1), file(2)])).verdict).toBe("consistent");
});

test.each([
  ["`some Self`", "ObjectProperty: r Individual: a Types: r some Self, not (r Self)"],
  ["an rdf:ID that is no XML name", rdfXml("", '<Nothing xmlns="http://www.w3.org/2002/07/owl#" rdf:ID="3D"/>')],
  ["a one-operand list", ttl(":a a [ owl:unionOf ( owl:Nothing ) ] .")],
  ["punning", ofn("Declaration(Class(:A)) ClassAssertion(:A :A) SubClassOf(:A owl:Nothing)")],
])("%s is read as its author meant it", async (_, text) => {
  expect((await check(text)).verdict).toBe("inconsistent");
});
