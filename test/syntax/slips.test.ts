// Files that are not quite what their syntax asks for, and what each slip may cost.
import { describe, expect, test } from "vitest";
import { classify, entails, explain, readOntology } from "../../src/ontology.js";
import { check, EX, ofn, ttl } from "../helpers.js";

const OWL = "http://www.w3.org/2002/07/owl#";
const omn = (frames) => `Prefix: : <${EX}>\nOntology: <${EX}o>\n${frames}`;
const verdictOf = async (sources) => (await check(sources)).verdict;
const follows = async (premise, conclusion) =>
  entails(await readOntology(premise), await readOntology(conclusion)).verdict;

describe("a repeated operand", () => {
  test.each([
    ofn("DifferentIndividuals(:a :b :a)"),
    ofn(["DisjointClasses(:A :B :A)", "ClassAssertion(:A :a)"]),
    ofn(["DisjointUnion(:C :A :B :A)", "ClassAssertion(:A :a)"]),
    ofn(["DisjointClasses(ObjectUnionOf(:A :B) :C ObjectUnionOf(:B :A :B))", "ClassAssertion(:A :a)"]),
    ofn(["DisjointObjectProperties(:p :q :p)", "ObjectPropertyAssertion(:p :a :b)"]),
    ofn(["DisjointDataProperties(:p :q :p)", "DataPropertyAssertion(:p :a 1)"]),
    ttl("[] a owl:AllDifferent ; owl:members (:a :b :c :a) ."),
    omn("DisjointClasses: A, B, A Individual: a Types: A"),
  ])("is dropped with a warning in %s", async (text) => {
    expect(await check(text)).toMatchObject({ verdict: "consistent", findings: [{ kind: "repeated-operand" }] });
  });

  test.each(["DifferentIndividuals(:a :a)", "DifferentIndividuals(:a :a :a)"])("clashes in %s", async (axiom) => {
    expect(await verdictOf(ofn(axiom))).toBe("inconsistent");
  });

  test("is dropped in a conclusion, and the others stay apart", async () => {
    const premise = await readOntology(ofn(["DifferentIndividuals(:b :a :b)", "DisjointClasses(:B :A :B)"]));
    const verdicts = ["DifferentIndividuals(:a :b :a)", "DisjointClasses(:A :B :A)", "DisjointClasses(:A :C :A)"].map(
      (axiom) => explain(premise, axiom).verdict,
    );
    expect(verdicts).toEqual(["entailed", "entailed", "not-entailed"]);
  });
});

describe("OWL/XML", () => {
  const owx = (body) => `<Ontology xmlns="${OWL}" xml:base="${EX}o" ontologyIRI="${EX}o">${body}</Ontology>`;

  test.each([
    ["-core#a", "o-core#a"],
    ["_0002", "o_0002"],
    [".owl#a", "o.owl#a"],
    ["./a", "a"],
  ])("the name %s is %s", async (written, name) => {
    const text = owx(`<Declaration><NamedIndividual IRI="${written}"/></Declaration>`);
    expect(Object.keys(classify(await readOntology(text)).individuals)).toEqual([EX + name]);
  });

  test.each([
    ["", "ann@home", '"ann@home"'],
    ["", "ann@", '"ann@"'],
    ['xml:lang="en"', "ann@home", '"ann@home"@en'],
  ])("a plain literal %s %s is %s", async (attribute, text, literal) => {
    const plain = `<Literal ${attribute} datatypeIRI="http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral">${text}</Literal>`;
    const premise = owx(
      `<DataPropertyAssertion><DataProperty IRI="${EX}p"/><NamedIndividual IRI="${EX}a"/>${plain}</DataPropertyAssertion>`,
    );
    expect(await follows(premise, ofn(`DataPropertyAssertion(:p :a ${literal})`))).toBe("entailed");
  });
});

describe("an undeclared predicate in RDF", () => {
  const KEY = ":A a owl:Class ; owl:hasKey (:p) . :p a owl:ObjectProperty .";
  const ANNOTATED =
    "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty owl:hasKey ; owl:annotatedTarget (:p)";
  const individualsOf = async (triples) => Object.keys(classify(await readOntology(ttl(triples))).individuals);

  test.each([
    `${ANNOTATED} ; :source :book ; :page 3 .`,
    ':o a owl:Ontology ; :licence :free ; :title "o" ; :authors (:ann [ :name "Bob" ]) .',
    ":p :closeTo :q . :A :seeAlso [ :at :site ] .",
  ])("annotates in %s", async (triples) => {
    expect(await individualsOf(`${KEY} ${triples}`)).toEqual([]);
    expect(await follows(ttl(KEY), ttl(`${KEY} ${triples}`))).toBe("entailed");
  });

  test("links individuals, but makes none of rdf:nil or a property", async () => {
    expect(await individualsOf(`${KEY} :a :likes (:b) ; :uses :p .`)).toEqual([`${EX}a`, `${EX}b`]);
    expect(await follows(ttl(":a :likes :b ."), ttl(":a :likes :c ."))).toBe("not-entailed");
    expect(await follows(ttl(":a :likes (:b) ."), ttl(":a :likes (:c) ."))).toBe("not-entailed");
  });

  test.each([":a rdfs:member :b", ":a a owl:Individual", ":a rdfs:seealso :b", ":a a owl:Class, owl:NamedIndividual"])(
    "still links the individual of %s",
    async (triple) => {
      expect(await follows(ttl(`${triple} .`), ttl(`${triple} . :a :likes :c .`))).toBe("not-entailed");
    },
  );

  test.each([
    ttl(":a a owl:Class, :Species ."),
    ttl(":a a owl:Class . :species a owl:ObjectProperty . :harry :species :a ."),
    ttl(":a a owl:Class . [] a owl:AllDifferent ; owl:members (:b :a) ."),
    ofn("Declaration(Class(:a)) Declaration(NamedIndividual(:a))"),
    omn("Class: a Individual: b SameAs: a"),
  ])("still links a class that is an individual in %s", async (premise) => {
    expect(await follows(premise, ttl(":a :likes :c ."))).toBe("not-entailed");
  });

  test("does not take a blank node of the premise for one of the conclusion", async () => {
    const address = (city) => `:al :address [ :city "${city}" ] .`;
    const header = "[] a owl:Ontology .";
    expect(await follows(ttl(header + address("Rome")), ttl(address("Paris")))).toBe("not-entailed");
    expect(await follows(ttl(address("Rome")), ttl(header + address("Rome")))).toBe("entailed");
  });

  test.each([":a rdfs:seeAlso _:x .", "[] a owl:Axiom ; owl:annotatedTarget _:x ."])(
    "still links an anonymous individual after %s",
    async (remark) => {
      const knows = (age, more) => ttl(`:a :knows _:x . _:x :age ${age} . ${more}`);
      const verdicts = [await follows(knows(5, remark), knows(5, "")), await follows(knows(5, ""), knows(6, remark))];
      expect(verdicts).toEqual(["entailed", "not-entailed"]);
    },
  );

  test("has the kind that another syntax gives it", async () => {
    const [explicit, open] = [ofn("FunctionalDataProperty(:p)"), ttl(":p a owl:FunctionalProperty .")];
    expect([await follows(explicit, open), await follows(open, explicit)]).toEqual(["entailed", "entailed"]);
  });

  test("has one kind, whichever file comes first", async () => {
    const files = [ttl(":p rdfs:subPropertyOf :q ."), ttl(":q rdfs:subPropertyOf :r . :r rdfs:range xsd:int .")];
    expect([await verdictOf(files), await verdictOf(files.toReversed())]).toEqual(["consistent", "consistent"]);
  });

  test("means the same in a premise and in its conclusion", async () => {
    expect(await follows(ttl(":A rdfs:subClassOf :B ; :creator :bob ."), ttl(":A :creator :bob ."))).toBe("entailed");
  });

  test.each([
    ttl(":licence rdfs:domain owl:Nothing ."),
    ttl(":none owl:propertyChainAxiom (:licence [ owl:inverseOf :licence ]) ; rdfs:range owl:Nothing ."),
    ofn("ObjectPropertyDomain(:licence owl:Nothing)"),
    omn("Class: owl:Thing SubClassOf: licence only owl:Nothing"),
  ])("links whatever its subject if %s speaks of it", async (axioms) => {
    expect(await verdictOf([ttl(":o a owl:Ontology ; :licence :free ."), axioms])).toBe("inconsistent");
  });
});

describe("a stray triple", () => {
  test.each([
    ':A rdfs:lable "a" .',
    ':A rdfs:description "a" .',
    ":o a owl:Ontology ; owl:ontologyIRI :o .",
    ":p a rdfs:Property .",
    "[] a owl:Restriction ; owl:minCardinality 0 .",
    "[] owl:onProperty :p .",
    ":D a rdfs:Datatype ; rdfs:subClassOf rdfs:Literal .",
    "xsd:byte rdfs:subClassOf xsd:integer .",
    ":A owl:disjointWith xsd:string .",
  ])("is only a warning in %s", async (triples) => {
    expect(await check(ttl(triples))).toMatchObject({ verdict: "consistent", findings: [{ kind: "unrecognised" }] });
    expect(await follows(ttl(":x a :X ."), ttl(triples))).toBe("entailed");
  });

  test("on a property that no axiom speaks of is no doubt, and no more is it entailed", async () => {
    const text = ttl(":hint a owl:AnnotationProperty ; rdfs:subPropertyOf :note .");
    expect(await check(text)).toMatchObject({ verdict: "consistent", findings: [{ kind: "unrecognised" }] });
    expect(await follows(ttl(":x a :X ."), text)).toBe("unknown");
  });

  test.each([
    ":A owl:disjointwith :B .",
    ":o a owl:Ontology ; owl:includes :other .",
    ':D a rdfs:Datatype ; owl:regex "a" .',
    ":o a owl:Ontology ; owl:import :other .",
    ':D a rdfs:Datatype ; owl:pattern "a" .',
    ":p a owl:TransitivProperty .",
    "[] owl:distinctMembers (:a :b) .",
    ":A owl:onProperty :p .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ; owl:onClass :C ] .",
    "xsd:integer rdfs:subClassOf xsd:byte .",
    ":hint a owl:AnnotationProperty ; rdfs:subPropertyOf :note . :note rdfs:domain :A .",
  ])("is a doubt in %s", async (triples) => {
    expect(await check(ttl(triples))).toMatchObject({
      unknownBecause: ["fault"],
      findings: [{ kind: "unrecognised" }],
    });
  });
});

test.each([
  ["owl:onProperty :p ; owl:someValuesFrom :B, :C", "several objects of owl:someValuesFrom"],
  ["owl:onProperty :p, :q ; owl:someValuesFrom :B", "several objects of owl:onProperty"],
  ["owl:someValuesFrom :B", "lacks owl:onProperty"],
  ["owl:onProperty :p ; owl:minQualifiedCardinality 2", "lacks owl:onClass"],
])("the finding for [ %s ] names its cause", async (parts, cause) => {
  expect((await check(ttl(`:A rdfs:subClassOf [ ${parts} ] .`))).findings[0].message).toContain(cause);
});

test("an RDF/XML attribute that would be lost is refused", async () => {
  const rdfXml = (element) =>
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:xsd="http://www.w3.org/2001/XMLSchema#">
    <rdf:Description>${element}</rdf:Description></rdf:RDF>`;
  await expect(readOntology(rdfXml('<xsd:maxLength value="3"/>'))).rejects.toThrow(
    "2: the attribute value has no namespace, so RDF does not read it; write <xsd:maxLength>3</xsd:maxLength>",
  );
  await expect(readOntology(rdfXml('<xsd:pattern rdf:datatype="urn:d" value="a"/>'))).rejects.toThrow("attribute");
  expect(await verdictOf(rdfXml('<xsd:maxLength fixed="true">3</xsd:maxLength>'))).toBe("consistent");
});

test.each([
  [ofn(["ObjectPropertyDomain(:p :A)", "DataPropertyRange(:p xsd:int)"]), "outside-dl"],
  [
    ofn(["FunctionalObjectProperty(:p)", "DataPropertyAssertion(:p :a 1)", "DataPropertyAssertion(:p :a 2)"]),
    "outside-dl",
  ],
  [ttl(':p rdfs:range xsd:int . :a :p "x" .'), "unrecognised"],
  [
    ofn([
      "SubObjectPropertyOf(ObjectPropertyChain(:p owl:topObjectProperty :q) :p)",
      "TransitiveObjectProperty(:q)",
      "SubObjectPropertyOf(:p :q)",
    ]),
    "outside-dl",
  ],
])("the fault in %s has a finding", async (text, kind) => {
  const { unknownBecause, findings } = await check(text);
  expect([unknownBecause, findings[0].kind, findings[0].subject]).toEqual([["fault"], kind, `${EX}p`]);
});

describe("Manchester Syntax", () => {
  test.each([
    "Class: A SubClassOf: code max 1 Individual: a Types: A Facts: code 1, code 2",
    "Class: A SubClassOf: code max 0 Individual: a Types: A, code value 1",
    "EquivalentProperties: code, id Individual: a Types: id max 0 Facts: code 1",
    "Class: A HasKey: code Individual: a Types: A Facts: code 1 DifferentFrom: b Individual: b Types: A Facts: code 1",
    "Class: owl:Thing SubClassOf: code min 3, code only {true, false}",
    'Individual: a Types: code min 3 DataProperty: Annotations: rdfs:comment "a"@en, Annotations: rdfs:label "b" rdfs:seeAlso <urn:c> code Range: xsd:boolean',
  ])("takes code for a data property in %s", async (frames) => {
    expect(await verdictOf(omn(frames))).toBe("inconsistent");
  });

  test.each([
    omn("Individual: a Types: code max 1"),
    omn("EquivalentProperties: code, id Individual: a Types: id max 1"),
    ttl(":code a owl:FunctionalProperty ."),
  ])("a literal makes code a data property in %s, whichever file comes first", async (other) => {
    const facts = omn("Individual: a Facts: code 1, code 2");
    expect([await verdictOf([other, facts]), await verdictOf([facts, other])]).toEqual([
      "inconsistent",
      "inconsistent",
    ]);
  });

  test.each(["p only (q some B)", "p some (B and q some C)", "p only {a}", "p some A"])(
    "a stray literal beside %s is a finding",
    async (parent) => {
      const { findings } = await check(omn(`Class: A SubClassOf: ${parent} Individual: a Facts: p "x"`));
      expect(findings).toMatchObject([{ kind: "outside-dl", subjectName: ":p" }]);
    },
  );

  test("an unknown name in the filler of a data property is a datatype", async () => {
    const { unknownBecause } = await check(omn('Individual: a Types: code only (not Mine) Facts: code "x"'));
    expect(unknownBecause).toEqual(["unknown-datatype"]);
  });

  test("a frame that opens with annotations declares its subject for other files", async () => {
    const frame = omn('DataProperty: Annotations: rdfs:comment "a"^^xsd:string code');
    expect(await verdictOf([ttl(":code a owl:FunctionalProperty . :a :code 1, 2 ."), frame])).toBe("inconsistent");
  });

  test.each(["Small", "integer", "xsd:byte", `<${EX}Small>`])(
    "a rule takes the datatype %s as a predicate",
    async (name) => {
      const rule = `Datatype: Small EquivalentTo: xsd:byte Rule: size(?x, ?v), ${name}(?v) -> owl:Nothing(?x)`;
      const verdicts = ["1", "0.5"].map((size) => verdictOf(omn(`${rule} Individual: a Facts: size ${size}`)));
      expect(await Promise.all(verdicts)).toEqual(["inconsistent", "consistent"]);
    },
  );

  test.each(["INF", "-INF", "NaN"])("%sf is a float", async (text) => {
    const conclusion = ofn(`DataPropertyAssertion(:p :a "${text}"^^xsd:float)`);
    expect(await follows(omn(`Individual: a Facts: p ${text}f`), conclusion)).toBe("entailed");
  });
});
