import { describe, expect, test } from "vitest";
import { isRemark } from "../../src/model/constructs.js";
import { printPart } from "../../src/model/print.js";
import { Printer } from "../../src/notation/print.js";
import { classify, explain, queryClass, readOntology } from "../../src/ontology.js";
import { check, ofn, read } from "../helpers.js";

const OBO = "http://purl.obolibrary.org/obo/";
const HEADER = "format-version: 1.4\nontology: x\n";
/** The first of the lines is line 5. */
const stanza = (kind, id, lines) => `${HEADER}[${kind}]\nid: ${id}\n${lines}\n`;
const term = (lines) => stanza("Term", "X:1", lines);
const typedef = (lines) => stanza("Typedef", "p", lines);

const PRINTER = new Printer([
  ["X", `${OBO}X_`],
  ["", `${OBO}x#`],
  ["obo", OBO],
]);

async function logicOf(text) {
  const { axioms } = (await readOntology(text)).contents();
  return axioms.filter((axiom) => !isRemark(axiom)).map((axiom) => printPart(axiom, PRINTER).replaceAll("Object", ""));
}

describe("the mapping", () => {
  test.each([
    ["is_a: X:2 ! a comment", "SubClassOf(X:1 X:2)"],
    ['is_a: X:2 {source="a, b } c", is_inferred=true} ! {', "SubClassOf(X:1 X:2)"],
    ["equivalent_to: X:2", "EquivalentClasses(X:1 X:2)"],
    ["disjoint_from: X:2", "DisjointClasses(X:1 X:2)"],
    ["union_of: X:2\nunion_of: X:3", "EquivalentClasses(X:1 UnionOf(X:2 X:3))"],
    [
      "intersection_of: X:2\n\n[Term]\nid: X:1\nintersection_of: p X:3",
      "EquivalentClasses(X:1 IntersectionOf(X:2 SomeValuesFrom(:p X:3)))",
    ],
    ["relationship: p X:2", "SubClassOf(X:1 SomeValuesFrom(:p X:2))"],
    ["relationship: p X:2 {cardinality=2}", "SubClassOf(X:1 ExactCardinality(2 :p X:2))"],
    ['relationship: p X:2 {cardinality="0"}', "SubClassOf(X:1 AllValuesFrom(:p ComplementOf(X:2)))"],
    ['relationship: p X:2 {maxCardinality="0"}', "SubClassOf(X:1 AllValuesFrom(:p ComplementOf(X:2)))"],
    ['relationship: p X:2 {minCardinality="2"}', "SubClassOf(X:1 MinCardinality(2 :p X:2))"],
    ['relationship: p X:2 {maxCardinality="2"}', "SubClassOf(X:1 MaxCardinality(2 :p X:2))"],
    [
      'relationship: p X:2 {maxCardinality="3", minCardinality="2"}',
      "SubClassOf(X:1 IntersectionOf(MinCardinality(2 :p X:2) MaxCardinality(3 :p X:2)))",
    ],
    ['relationship: p X:2 {all_only="true"}', "SubClassOf(X:1 AllValuesFrom(:p X:2))"],
    [
      'relationship: p X:2 {all_only="true", all_some="true"}',
      "SubClassOf(X:1 IntersectionOf(SomeValuesFrom(:p X:2) AllValuesFrom(:p X:2)))",
    ],
    ['is_a: X:2 {gci_filler="X:3", gci_relation="p"}', "SubClassOf(IntersectionOf(X:1 SomeValuesFrom(:p X:3)) X:2)"],
    ["relationship: p X:2\n[Typedef]\nid: p\nis_class_level: true", "SubClassOf(X:1 HasValue(:p X:2))"],
  ])("of a term's %j", async (lines, axiom) => {
    expect(await logicOf(term(lines))).toEqual([axiom]);
  });

  test.each([
    ["is_a: q", "SubPropertyOf(:p :q)"],
    ["equivalent_to: q", "EquivalentProperties(:p :q)"],
    ["disjoint_from: q", "DisjointProperties(:p :q)"],
    ["inverse_of: q", "InverseProperties(:p :q)"],
    ["domain: X:1", "PropertyDomain(:p X:1)"],
    ["range: X:1", "PropertyRange(:p X:1)"],
    ["transitive_over: q", "SubPropertyOf(PropertyChain(:p :q) :p)"],
    ["holds_over_chain: q r", "SubPropertyOf(PropertyChain(:q :r) :p)"],
    ["equivalent_to_chain: q r s", "SubPropertyOf(PropertyChain(:q :r :s) :p)"],
    ["intersection_of: q", "SubPropertyOf(:p :q)"],
    ["union_of: q", "SubPropertyOf(:q :p)"],
    ["is_transitive: true\nis_symmetric: false", "TransitiveProperty(:p)"],
    ["is_symmetric: true ! yes", "SymmetricProperty(:p)"],
    ["is_asymmetric: true", "AsymmetricProperty(:p)"],
    ["is_reflexive: true", "ReflexiveProperty(:p)"],
    ["is_functional: true", "FunctionalProperty(:p)"],
    ["is_inverse_functional: true", "InverseFunctionalProperty(:p)"],
    ["instance_level_is_transitive: true", "TransitiveProperty(:p)"],
  ])("of a relation's %j", async (lines, axiom) => {
    expect(await logicOf(typedef(lines))).toEqual([axiom]);
  });

  test("of an instance", async () => {
    expect(await logicOf(stanza("Instance", "ann", "instance_of: X:1\nrelationship: p bob"))).toEqual([
      "ClassAssertion(X:1 :ann)",
      "PropertyAssertion(:p :ann :bob)",
    ]);
  });

  test.each([
    term('def: "a {b} ! c" []\nsynonym: "d" EXACT []\nxref: Y:1\nproperty_value: p X:2\ncreated_in: beta'),
    term("relationship: p X:2\n[Typedef]\nid: p\nis_metadata_tag: true\nis_a: q"),
    typedef("is_anti_symmetric: true\nis_cyclic: true\ndisjoint_over: q\nrelationship: q r"),
    term("! is_a: X:2"),
  ])("makes no axiom of %j", async (text) => {
    expect(await logicOf(text)).toEqual([]);
    expect(await check(text)).toMatchObject({ verdict: "consistent", findings: [] });
  });

  test("of owl-axioms, which keep the header's line", async () => {
    const embedded = `Prefix(:=<${OBO}X_>)\\nOntology(\\nSubClassOf(:1 DataHasValue(:d \\"a\\\\\\"! b\\"))\\n)`;
    const text = `${HEADER}owl-axioms: ${embedded} ! a note (old)\n`;
    expect(await logicOf(text)).toEqual(['SubClassOf(X:1 DataHasValue(X:d "a\\"! b"))']);
    expect((await readOntology(text)).contents().axioms[0].line).toBe(3);
  });

  test("of definitions under a view relation", async () => {
    const text = `logical-definition-view-relation: v\n${term("union_of: X:2\nunion_of: X:3")}`;
    expect(await logicOf(text)).toEqual(["EquivalentClasses(X:1 SomeValuesFrom(:v UnionOf(X:2 X:3)))"]);
  });
});

describe("identifiers", () => {
  test.each([
    ["Y:2", `${OBO}Y_2`],
    ["Y:a_b", `${OBO}Y#_a_b`],
    ["Y:a/b\\:é", `${OBO}Y_a%2Fb%3A%C3%A9`],
    ["plain", `${OBO}x#plain`],
    ["EX:a_b", "urn:ex:a_b"],
    ["https://example.org/a", "https://example.org/a"],
    ["owl:Thing", "http://www.w3.org/2002/07/owl#Thing"],
  ])("%s is %s", async (id, iri) => {
    const { axioms } = (await readOntology(`idspace: EX urn:ex: "text"\n${term(`is_a: ${id}`)}`)).contents();
    expect(axioms.find(({ type }) => type === "SubClassOf").parent).toBe(iri);
  });

  test.each([
    ["p", "xref: A:1\nxref: B:1", "obo:A_1"],
    ["p", 'xref: A:1\nxref: BFO:1 "text"', "obo:BFO_1"],
    ["Z:1", "xref: A:1", "obo:Z_1"],
    ["Z:1", "xref: RO:1", "obo:RO_1"],
  ])("the relation %s with %j is %s", async (id, xrefs, name) => {
    expect(await logicOf(term(`relationship: ${id} X:2\n[Typedef]\nid: ${id}\n${xrefs}`))).toEqual([
      `SubClassOf(X:1 SomeValuesFrom(${name} X:2))`,
    ]);
  });

  test("work in questions, with shorthands and labels", async () => {
    const waters = await readOntology(read("examples/waters.obo"));
    expect(explain(waters, "WAT:0000006 SubClassOf part_of some 'lake'").verdict).toBe("entailed");
    expect(queryClass(waters, "BFO:0000050 some WAT:0000003").equivalents).toEqual([`${OBO}WAT_0000005`]);
  });

  test("mean in a question what they mean in the file", async () => {
    const ontology = await readOntology(term("is_a: X:a_b\nrelationship: X:r X:2\n[Typedef]\nid: X:r\nxref: RO:1"));
    expect(explain(ontology, "X:1 SubClassOf X:a_b and X:r some X:2").verdict).toBe("entailed");
  });

  test("work in questions about a file in another syntax, if it has the name", async () => {
    const ontology = await readOntology(ofn(`SubClassOf(<${OBO}GO_1> ObjectSomeValuesFrom(<${OBO}RO_2> :A))`));
    expect(explain(ontology, "GO:1 SubClassOf RO:2 some :A").verdict).toBe("entailed");
    expect(() => explain(ontology, "G0:1 SubClassOf :A")).toThrow("the prefix G0: is not declared");
  });
});

test.each([
  ["a\\, b \\! c\\Wd ! comment", "a, b ! c d"],
  ['a {source="b"}', "a"],
  ["poly{3-ene} ! comment", "poly{3-ene}"],
  ["two \\\nlines", "two lines"],
])("the name %j is the label %j", async (name, label) => {
  const { findings } = await check(term(`name: ${name}\nis_a: owl:Nothing`));
  expect(findings[0].subjectTitle).toBe(`X:1 (${JSON.stringify(label)})`);
});

test("a backslash at the end of a line does not hide the next clause", async () => {
  expect(await logicOf(term("comment: a\\\nis_a: X:2"))).toEqual(["SubClassOf(X:1 X:2)"]);
});

test("a finding has the lines of its clauses", async () => {
  const { findings } = await check({ file: "w.obo", content: read("examples/waters.obo") });
  expect(findings.map(({ subjectName, axioms }) => [subjectName, axioms.map(({ line }) => line)])).toEqual([
    ["WAT:0000007", [40, 41, 11, 16, 21]],
  ]);
});

test.each([
  [term("is-a: X:2"), "did you mean is_a?"],
  [term("disjoint_with: X:1"), "did you mean disjoint_from?"],
  [term("part_of: X:2"), "say it with relationship"],
  [term("domain: X:2"), "a [Term] has no such tag"],
  [typedef("is_irreflexive: true"), "owl-axioms"],
  [typedef("is_transitive: yes"), "one of the two"],
  [term("is_a: X:2 X:3"), "a line of its own"],
  [term("is_a: X:2,X:3"), "a line of its own"],
  [term('relationship: p X:2 {mincardinality="2"}'), "did you mean minCardinality?"],
  [term("relationship: X:2"), "complete it"],
  [term("relationship: p X:2 {cardinality=two}"), "digits"],
  [term('relationship: p X:2 {cardinality="2"'), "write them as"],
  [term('is_a: X:2 {gci_relation="p"}'), "both, or neither"],
  [term("intersection_of: a b c\nintersection_of: X:2"), "a line of its own"],
])("%j is a finding and a doubt", async (text, cure) => {
  expect(await check(text)).toMatchObject({
    unknownBecause: ["fault"],
    findings: [{ kind: "unrecognised", cure: expect.stringContaining(cure), axioms: expect.anything() }],
  });
  expect((await check(text)).findings[0].axioms[0].line).toBe(5);
});

test("a stanza of an unknown kind is a finding and a doubt", async () => {
  expect(await check(stanza("term", "X:1", "is_a: X:2"))).toMatchObject({
    unknownBecause: ["fault"],
    findings: [{ message: "has a stanza [term], which is skipped" }],
  });
});

test("a lone intersection_of is an equivalence, with a warning", async () => {
  const text = term("intersection_of: X:2");
  expect(await check(text)).toMatchObject({ verdict: "consistent", findings: [{ severity: "warning" }] });
  expect(classify(await readOntology(text)).classes[`${OBO}X_1`].equivalents).toEqual([`${OBO}X_2`]);
});

test.each([
  [term("is_a X:2"), "5: expected tag: value"],
  [term("<<<<<<< HEAD"), "5: the file holds the marks of a merge conflict"],
  [term("id: X:2"), "5: this stanza has a second id"],
  [term("[Term"), "5: expected a stanza"],
  [`${HEADER}[Term]\nname: a\n`, "3: this [Term] has no id"],
  [`${HEADER}id: X:1\n`, "3: this id stands in no stanza"],
  [term('def: "cut sh').trimEnd(), "5: this string is never closed"],
  [`${HEADER}owl-axioms: Ontology(Sub(:a))\n`, "3: in owl-axioms"],
])("%j is refused", async (text, message) => {
  await expect(readOntology(text)).rejects.toMatchObject({ code: "syntax", message: expect.stringContaining(message) });
});

test.each(["[Term]\nid: X:1\n", "! a comment\n\n[Term]\nid: X:1\n", "date: 01:01:2020 10:00\n[Term]\nid: X:1\n"])(
  "%j is told to be OBO",
  async (text) => {
    expect(Object.keys(classify(await readOntology(text)).classes)).toEqual([`${OBO}X_1`]);
  },
);

test.each([`${OBO}y.owl`, `${OBO}y.obo`, `${OBO}y/2020/y.owl`, "y"])("the import %s is supplied", async (name) => {
  const main = `import: ${name}\n${term("is_a: Y:1")}`;
  const other = "ontology: y\ndata-version: 2020\n[Term]\nid: Y:1\n";
  expect([(await check(main)).unknownBecause, (await check([main, other])).verdict]).toEqual([
    ["missing-import"],
    "consistent",
  ]);
});

test.each([
  ["part_of", "xref: BFO:1"],
  ["RO:1", "is_metadata_tag: true"],
])("%s with %j in another file is a finding and a doubt", async (id, lines) => {
  expect(await check([term(`relationship: ${id} X:2`), stanza("Typedef", id, lines)])).toMatchObject({
    unknownBecause: ["fault"],
    findings: [{ subjectName: "X:1", cure: "give it a [Typedef] in this file", axioms: [{ line: 5 }] }],
  });
});
