// Files as people and tools save them. Each has a clash that only a right reading finds, or lacks one that a wrong one would.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readOntology } from "../../src/ontology.js";
import { check, EX, ofn, ttl } from "../helpers.js";

const OWL = "http://www.w3.org/2002/07/owl#";
const rdfXml = (body, attributes = "", doctype = "") =>
  `${doctype}<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="${OWL}" xmlns="${EX}" ${attributes}>${body}</rdf:RDF>`;
const inA = (iri) =>
  `<Ontology xmlns="${OWL}" xml:base="${EX}o" ontologyIRI="${EX}o"><ClassAssertion><Class IRI="${EX}A"/><NamedIndividual IRI="${iri}"/></ClassAssertion></Ontology>`;

test.each([
  ["a base with no path in Turtle", ttl("@base <http://example.org> . <a> a :A ."), "a"],
  ["a base with no path in RDF/XML", rdfXml('<A rdf:about="a"/>', 'xml:base="http://example.org"'), "a"],
  ["a nested xml:base", rdfXml('<A rdf:about="../b" xml:base="x/y/"/>', `xml:base="${EX}w/"`), "w/x/b"],
  ["a path in OWL/XML as OWLAPI writes it", inA("/b"), "o/b"],
  ["a fragment in OWL/XML", inA("#b"), "o#b"],
  [
    "an entity that is declared twice",
    rdfXml('<A rdf:about="&e;"/>', "", `<!DOCTYPE r [<!ENTITY e "${EX}a"><!ENTITY e "${EX}b">]>`),
    "a",
  ],
  ["JSON-LD", JSON.stringify({ "@context": { "@vocab": EX, "@base": EX }, "@type": "A", "@id": "a" }), "a"],
  ["a named graph", ttl(":g { :a a :A }"), "a"],
  ["gzip", gzipSync(ttl(":a a :A .")), "a"],
  [
    "a label in single quotes",
    `Prefix: : <${EX}> Ontology: Class: A Annotations: rdfs:label "an A" Individual: a Types: 'an A'`,
    "a",
  ],
])("%s names the right individual", async (_, content, name) => {
  const denial = ofn(`ClassAssertion(ObjectComplementOf(:A) <${EX}${name}>)`);
  expect((await check([{ content }, denial])).verdict).toBe("inconsistent");
});

test("xml:lang reaches a property attribute that stands before it", async () => {
  const data = rdfXml(`<A xmlns:e="${EX}" e:p="x" xml:lang="en" rdf:about="${EX}a"/>`);
  const schema = ofn('Declaration(DataProperty(:p)) NegativeDataPropertyAssertion(:p :a "x"@en)');
  expect((await check([data, schema])).verdict).toBe("inconsistent");
});

test("an import that is typed owl:Ontology is still missing, and counts once", async () => {
  const file = (name) => ttl(`:${name} a owl:Ontology ; owl:imports :far . :far a owl:Ontology .`);
  expect(await check([file("a"), file("b")])).toMatchObject({
    unknownBecause: ["missing-import"],
    findings: [{ kind: "missing-import" }],
  });
});

test.each([
  ['"x"@ar--rtl, "x"@AR--rtl', "consistent"],
  ['"x"@ar--rtl, "x"@ar--ltr', "inconsistent"],
  ['"x"@ar--rtl, "x"@ar', "inconsistent"],
])("one functional property with %s is %s", async (values, verdict) => {
  expect((await check(ttl(`:p a owl:DatatypeProperty, owl:FunctionalProperty . :a :p ${values} .`))).verdict).toBe(
    verdict,
  );
});

test.each([
  ["a bad literal in Turtle", ':p a owl:DatatypeProperty . :a :p "x"^^rdf:langString .', "ill-typed-literal"],
  ["a misspelt predicate", ":A rdfs:subclassOf :B .", "unrecognised"],
  ["a restriction with no property", ":A rdfs:subClassOf [ owl:someValuesFrom :B ] .", "unrecognised"],
  ["a misspelt datatype in plain RDF", ':a :p "1"^^xsd:interger .', "unknown-datatype"],
  ["a property of both kinds", ":p a owl:DatatypeProperty, owl:ObjectProperty .", "outside-dl"],
  ["an inverse-functional data property", ":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .", "outside-dl"],
  [
    "a counted transitive property",
    ":r a owl:ObjectProperty, owl:TransitiveProperty, owl:FunctionalProperty .",
    "outside-dl",
  ],
  ["an irregular chain", ":r owl:propertyChainAxiom (:s :r :s) .", "outside-dl"],
])("%s is a finding with its line, and the rest is still checked", async (_, triples, kind) => {
  const { findings } = await check(ttl(`${triples}\n:z a owl:Nothing .`));
  expect(findings.map((each) => [each.kind, each.axioms[0].line])).toEqual([
    ["clash", 3],
    [kind, 2],
  ]);
});

test("SHACL shapes get one note", async () => {
  const { notes } = await check(
    ttl(":S a <http://www.w3.org/ns/shacl#NodeShape> . :T a <http://www.w3.org/ns/shacl#NodeShape> ."),
  );
  expect(notes).toEqual([expect.stringContaining("SHACL")]);
});

test("fileSize holds of the unpacked size", async () => {
  const content = gzipSync(" ".repeat(100_000));
  await expect(readOntology({ content }, { limits: { fileSize: 5000 } })).rejects.toMatchObject({ code: "limit" });
});

test("a remote JSON-LD context is supplied or refused, and findings have lines", async () => {
  const text = `{\n"@context": "${EX}context",\n"@id": "${EX}a",\n"@type": "Nothing"\n}`;
  await expect(readOntology(text)).rejects.toThrow(/catalog/);
  const resolveImport = () => ({ content: JSON.stringify({ "@context": { "@vocab": OWL } }) });
  expect((await readOntology(text, { resolveImport })).contents().axioms).toMatchObject([
    { type: "ClassAssertion", line: 4 },
  ]);
});
