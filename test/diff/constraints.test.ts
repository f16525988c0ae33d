// Which new axioms of an ontology reject old data.
import { describe, expect, test } from "vitest";
import { check, EX, ofn, ttl, upTo } from "../helpers.js";
import { compare, outline } from "./helpers.js";

const declared = (kind, names) => names.split(" ").map((name) => `Declaration(${kind}(:${name}))`);
const NAMES = [
  ...declared("Class", "A B C D"),
  ...declared("ObjectProperty", "r s t"),
  ...declared("DataProperty", "p q"),
  ...declared("NamedIndividual", "a b"),
].join(" ");

/** The added axioms are on line 3. */
const versions = (shared, added) => [ofn([`${NAMES} ${shared}`]), ofn([`${NAMES} ${shared}`, added])];
const APART = "DisjointClasses(:A :B)";
const RULE = (body, head) => `DLSafeRule(Body(${body}) Head(${head}))`.replace(/\?(\w)/g, "Variable(:$1)");

describe("data shows the break of", () => {
  test.each([
    ["disjointness", "", APART],
    ["a superclass", APART, "SubClassOf(:C :A)"],
    ["a superclass, by way of a new class", APART, "SubClassOf(:C :New) SubClassOf(:New :A)"],
    ["a union", `${APART} DisjointClasses(:C :B)`, "SubClassOf(:D ObjectUnionOf(:A :C))"],
    [
      "a union whose cases are ruled out apart",
      `${APART} DisjointClasses(:C :D) Declaration(Class(:E))`,
      "SubClassOf(:E ObjectUnionOf(:A :C))",
    ],
    ["a domain", APART, "ObjectPropertyDomain(:r :A)"],
    ["a range", APART, "ObjectPropertyRange(:r :A)"],
    ["a data domain", APART, "DataPropertyDomain(:p :A)"],
    ["a data range", "", "DataPropertyRange(:p xsd:int)"],
    ["only", APART, "SubClassOf(:C ObjectAllValuesFrom(:r :A))"],
    ["some, through a domain", `${APART} ObjectPropertyDomain(:r :A)`, "SubClassOf(:C ObjectSomeValuesFrom(:r :D))"],
    [
      "some, on a functional property",
      `${APART} FunctionalObjectProperty(:r)`,
      "SubClassOf(:C ObjectSomeValuesFrom(:r :A))",
    ],
    ["a value, on a functional property", "FunctionalDataProperty(:p)", 'SubClassOf(:C DataHasValue(:p "x"))'],
    ["a maximum", "", "SubClassOf(:A ObjectMaxCardinality(2 :r))"],
    ["a high maximum", "", "SubClassOf(:A ObjectMaxCardinality(40 :r :B))"],
    ["a high maximum of values", "DataPropertyRange(:p xsd:byte)", "SubClassOf(:A DataMaxCardinality(30 :p))"],
    ["a minimum", "SubClassOf(:B ObjectMaxCardinality(1 :r))", "SubClassOf(:A ObjectMinCardinality(2 :r))"],
    ...["Functional", "InverseFunctional", "Irreflexive", "Asymmetric"].map((name) => [
      name,
      "",
      `${name}ObjectProperty(:r)`,
    ]),
    ["symmetry", `${APART} ObjectPropertyDomain(:r :A)`, "SymmetricObjectProperty(:r)"],
    ["reflexivity", "FunctionalObjectProperty(:r)", "ReflexiveObjectProperty(:r)"],
    ["transitivity", `${APART} SubClassOf(:C ObjectAllValuesFrom(:r :A))`, "TransitiveObjectProperty(:r)"],
    ["a chain", `${APART} ObjectPropertyRange(:t :A)`, "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"],
    ["a super-property", "FunctionalObjectProperty(:s)", "SubObjectPropertyOf(:r :s)"],
    ["an inverse", "FunctionalObjectProperty(:s)", "InverseObjectProperties(:r :s)"],
    ["disjoint properties", "", "DisjointObjectProperties(:r :s)"],
    ["disjoint data properties", "", "DisjointDataProperties(:p :q)"],
    ["a data super-property", "FunctionalDataProperty(:q)", "SubDataPropertyOf(:p :q)"],
    ["a key", "", "HasKey(:A () (:p))"],
    ["a subclass of a class with a key", "HasKey(:A (:r) ())", "SubClassOf(:C :A)"],
    ["a rule", APART, RULE("ObjectPropertyAtom(:r ?x ?y) ClassAtom(:C ?x)", "ClassAtom(:A ?y)")],
    ["a rule on values", APART, RULE("DataPropertyAtom(:p ?x ?v)", "ClassAtom(:A ?x)")],
    ["a fact about an old individual", APART, "ClassAssertion(:A :a)"],
    ["a link between old individuals", "AsymmetricObjectProperty(:r)", "ObjectPropertyAssertion(:r :a :b)"],
    ["a difference", "FunctionalObjectProperty(:r)", "DifferentIndividuals(:a :b)"],
    ["sameness", "", "SameIndividual(:a :b)"],
    ["an enumeration", "", "EquivalentClasses(:A ObjectOneOf(:a :b))"],
    [
      "a new individual in a closed class",
      "SubClassOf(:A ObjectOneOf(:a)) DisjointClasses(:B :C)",
      "ClassAssertion(:A :new) ClassAssertion(:B :new)",
    ],
    ["the bottom property", "", "SubObjectPropertyOf(:r owl:bottomObjectProperty)"],
    ["the top property", APART, "SubClassOf(:C ObjectAllValuesFrom(owl:topObjectProperty :A))"],
    [
      "an annotation property that becomes a data property",
      "Declaration(AnnotationProperty(:note))",
      "DataPropertyRange(:note xsd:int)",
    ],
    [
      "a chain of required successors",
      "",
      "SubClassOf(:A :N) SubClassOf(:N ObjectSomeValuesFrom(:r :N)) SubClassOf(:C ObjectAllValuesFrom(:r ObjectAllValuesFrom(:r owl:Nothing)))",
    ],
    [
      "a filler that loses its members",
      "ObjectPropertyDomain(:s ObjectSomeValuesFrom(:r owl:Thing))",
      "ObjectPropertyDomain(:s ObjectSomeValuesFrom(:r ObjectComplementOf(:N))) SubClassOf(owl:Thing :N)",
    ],
    [
      "a difference, beside a sameness that says nothing",
      "FunctionalObjectProperty(:r)",
      "SameIndividual(:a :a) DifferentIndividuals(:a :b)",
    ],
    [
      "disjoint new classes above hundreds of old ones",
      upTo(250)
        .map((n) => `Declaration(Class(:K${n}))`)
        .join(" "),
      `${upTo(250)
        .map((n) => `SubClassOf(:K${n} :N)`)
        .join(" ")} DisjointClasses(:N :M) SubClassOf(:A :M)`,
    ],
    ["an inconsistency", "ClassAssertion(:A :a) ClassAssertion(:B :a)", APART],
  ])("%s", async (_, shared, added) => {
    const [old, now] = versions(shared, added);
    const { verdict, constraints } = await compare(old, now);
    expect(verdict).toBe("breaking");
    expect(constraints[0]).toMatchObject({ isBreaking: true, axiom: { line: 3 } });
    expect((await check([old, constraints[0].data])).verdict).toBe("consistent");
    expect((await check([now, constraints[0].data])).verdict).toBe("inconsistent");
  });
});

describe("it is proved that no data breaks by", () => {
  const ladder = upTo(120).map(
    (n) =>
      `SubClassOf(:L${n} :L${n + 1}) SubClassOf(:L${n} ObjectSomeValuesFrom(:r :F${n})) EquivalentClasses(:G${n} ObjectIntersectionOf(:D ObjectSomeValuesFrom(:r :F${n})))`,
  );
  test.each([
    ["axioms on new names", APART, "SubClassOf(:New :A) DisjointClasses(:New :Other) FunctionalObjectProperty(:new)"],
    ["a superclass that is disjoint from nothing", APART, "SubClassOf(:A :C)"],
    ["a superclass on the same side", `${APART} SubClassOf(:C :A) SubClassOf(:D :A)`, "SubClassOf(:C :D)"],
    [
      "a class in between",
      `${APART} SubClassOf(:C :A) SubClassOf(:D :A)`,
      "SubClassOf(:C :New) SubClassOf(:D :New) SubClassOf(:New :A)",
    ],
    [
      "a defined class",
      `${APART} FunctionalDataProperty(:p)`,
      "EquivalentClasses(:New ObjectIntersectionOf(:A DataSomeValuesFrom(:p xsd:byte)))",
    ],
    ["a union of old classes", APART, "DisjointUnion(:New :A :B)"],
    [
      "a name for an inverse",
      "FunctionalObjectProperty(:r) AsymmetricObjectProperty(:r)",
      "InverseObjectProperties(:new :r)",
    ],
    ["a domain that is disjoint from nothing", APART, "ObjectPropertyDomain(:r :C)"],
    [
      "some",
      `${APART} IrreflexiveObjectProperty(:r) InverseFunctionalObjectProperty(:r)`,
      "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    ],
    [
      "some, of the range of a functional property",
      `${APART} FunctionalObjectProperty(:r) ObjectPropertyRange(:r :B)`,
      "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    ],
    [
      "some, of a new class",
      APART,
      "SubClassOf(:A ObjectSomeValuesFrom(:r :New)) SubClassOf(:New :B) DisjointClasses(:New :C)",
    ],
    [
      "a required value",
      "FunctionalDataProperty(:p) DataPropertyRange(:p xsd:byte)",
      "SubClassOf(:A DataSomeValuesFrom(:p xsd:int))",
    ],
    ["transitivity", `${APART} ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :A)`, "TransitiveObjectProperty(:r)"],
    ["a chain", APART, "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"],
    [
      "a new individual",
      APART,
      'ClassAssertion(:A :new) ObjectPropertyAssertion(:r :new :a) DataPropertyAssertion(:p :new "x")',
    ],
    [
      "a new individual with a value",
      "SubClassOf(:A DataMinCardinality(1 :q)) FunctionalDataProperty(:p)",
      'ClassAssertion(:A :new) DataPropertyAssertion(:p :new "3")',
    ],
    [
      "a new individual with the link that it needs",
      "SubClassOf(:A ObjectExactCardinality(1 :r :B)) ClassAssertion(:B :b)",
      "ClassAssertion(:A :new) ObjectPropertyAssertion(:r :new :b)",
    ],
    [
      "a new individual with the value that it needs",
      "SubClassOf(:A DataExactCardinality(1 :p xsd:string))",
      'ClassAssertion(:A :new) DataPropertyAssertion(:p :new "x")',
    ],
    [
      "a new individual that no rule binds",
      `${APART} ${RULE("ClassAtom(:C ?x)", "ClassAtom(:A ?x)")}`,
      "ClassAssertion(:D :new)",
    ],
    [
      "a required link into a list of codes",
      "EquivalentClasses(:C ObjectOneOf(:a :b))",
      "SubClassOf(:A ObjectSomeValuesFrom(:r :C))",
    ],
    [
      "some, of a new transitive property",
      APART,
      "TransitiveObjectProperty(:new) SubClassOf(:A ObjectSomeValuesFrom(:new :B))",
    ],
    [
      "some, of a transitive property that keeps to a class",
      `${APART} TransitiveObjectProperty(:t) SubClassOf(:A ObjectAllValuesFrom(:t :A)) SubClassOf(:B ObjectAllValuesFrom(:t :B)) SubClassOf(:C :A) SubClassOf(:D :A)`,
      "SubClassOf(:C ObjectSomeValuesFrom(:t :D))",
    ],
    ["another name for an individual", `${APART} FunctionalObjectProperty(:r)`, "SameIndividual(:new :a)"],
    ["a difference, where nothing makes two things one", APART, "DifferentIndividuals(:a :b)"],
    ["a rule whose head clashes with nothing", APART, RULE("ObjectPropertyAtom(:r ?x ?y)", "ClassAtom(:C ?y)")],
    [
      "a superclass with hundreds of consequences",
      `${APART} SubClassOf(:C :A) SubClassOf(:L120 :A) ${ladder.join(" ")}`,
      "SubClassOf(:C :L0)",
    ],
  ])("%s", async (_, shared, added) => {
    const { verdict, constraints } = await compare(...versions(shared, added));
    expect(verdict).toBe("compatible");
    expect(constraints.length).toBeGreaterThan(0);
  });

  test("but a clash at the end of hundreds of consequences is found", async () => {
    const { constraints } = await compare(
      ...versions(`${APART} SubClassOf(:L120 :A) ${ladder.join(" ")}`, "SubClassOf(:C :L0)"),
    );
    expect(constraints).toMatchObject([{ isBreaking: true }]);
  });

  test("a longer list of codes", async () => {
    const version = (codes) =>
      ofn(
        `EquivalentClasses(:Colour ObjectOneOf(${codes})) DifferentIndividuals(${codes}) DisjointClasses(:Colour :Car)`,
      );
    expect((await compare(version(":red :blue"), version(":red :blue :green"))).verdict).toBe("compatible");
  });
});

test("an axiom that the old version entails is not listed, and one that is stated twice is listed once", async () => {
  expect((await compare(...versions("SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)"))).constraints).toEqual(
    [],
  );
  expect((await compare(...versions("", `${APART} DisjointClasses(:B :A)`))).constraints).toHaveLength(1);
});

test("a harmless axiom is told from the breaking one beside it", async () => {
  const { constraints } = await compare(...versions("", `SubClassOf(:C :D) ${APART}`));
  expect(constraints.map(({ title, isBreaking, reason }) => [title, isBreaking, reason])).toEqual([
    [APART, true, undefined],
    ["SubClassOf(:C :D)", false, undefined],
  ]);
  expect(constraints[0].assertions.toSorted()).toEqual(["ClassAssertion(:A x1)", "ClassAssertion(:B x1)"]);
});

test("a rule that is dropped does not vouch for a fact about a new individual", async () => {
  const shared = `${NAMES} SubClassOf(:C ObjectAllValuesFrom(:r ObjectComplementOf(:B)))`;
  const old = ofn([shared, RULE("ClassAtom(owl:Thing ?x)", "ObjectPropertyAtom(:r :a ?x)")]);
  const now = ofn([shared, "ObjectPropertyAssertion(:r :a :new) ClassAssertion(:B :new)"]);
  expect((await compare(old, now)).verdict).toBe("breaking");
});

test("values that call for ever more values end in no verdict, and not in a full heap", async () => {
  const valued = 'DataHasValue(:q "2"^^xsd:integer)';
  const added = `SubClassOf(ObjectComplementOf(ObjectExactCardinality(1 :s ${valued})) ${valued})`;
  expect((await compare(...versions("", added))).verdict).not.toBe("breaking");
});

test("a count that is too high to write out is unknown", async () => {
  const report = await compare(...versions("", "SubClassOf(:A ObjectMaxCardinality(100000 :r))"));
  expect(report).toMatchObject({ verdict: "unknown", constraints: [{ reason: expect.stringContaining("no data") }] });
});

test("a narrower definition of a datatype rejects data by the axioms that use it", async () => {
  const version = (type) => ofn([`DatatypeDefinition(:d ${type})`, "DataPropertyRange(:p :d)"]);
  expect((await compare(version("xsd:short"), version("xsd:byte"))).constraints).toMatchObject([{ isBreaking: true }]);
  expect(await compare(version("xsd:byte"), version("xsd:short"))).toMatchObject({
    verdict: "compatible",
    constraints: [],
  });
});

describe("names", () => {
  const names = (report) => report.names.map(({ title, kind, change }) => `${change} ${kind} ${title}`);

  test("a removed class is told once, and its subsumptions are only listed", async () => {
    const report = await compare(
      ofn("SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D)"),
      ofn("SubClassOf(:A :C) SubClassOf(:C :D)"),
    );
    expect(report).toMatchObject({ verdict: "breaking", hierarchy: [] });
    expect(names(report)).toEqual(["removed class :B"]);
    expect(report.subsumptions.lost).toHaveLength(3);
  });

  test("dropping a bare declaration breaks only if the name is the ontology's own", async () => {
    const own = "SubClassOf(:A :B)";
    const borrowed = "Declaration(Class(<urn:other:C>)) Declaration(DataProperty(<urn:other:p>))";
    expect(await compare(ofn([own, borrowed]), ofn(own))).toMatchObject({
      verdict: "compatible",
      names: [],
      changes: [],
    });
    const report = await compare(
      ofn([own, "Declaration(ObjectProperty(:r)) Declaration(NamedIndividual(:a))"]),
      ofn(own),
    );
    expect(names(report)).toEqual(["removed object-property :r", "removed individual :a"]);
  });

  test("a moved namespace is said once, and the rest is compared across it", async () => {
    const version = (number, more) =>
      ofn(`SubClassOf(:A :B) DataPropertyRange(:p xsd:int) ${more}`).replace(EX, `${EX}${number}#`);
    const moved = [{ old: `${EX}1#`, new: `${EX}2#` }];
    expect(await compare(version(1, ""), version(2, ""))).toMatchObject({
      verdict: "breaking",
      moved,
      names: [],
      changes: [],
    });
    expect((await compare(version(1, ""), version(2, ""), { ignoreNamespace: true })).summary).toMatch(
      /^compatible.*rewritten/,
    );
    const narrowed = await compare(version(1, ""), version(2, "DataPropertyRange(:p xsd:byte)"), {
      ignoreNamespace: true,
    });
    expect(outline(narrowed)).toEqual(["2#p narrowed"]);
  });

  test("what is a name's own namespace does not hang on one borrowed subject, or on a common beginning", async () => {
    const version = (more) =>
      ttl(`<urn:onto:1> a owl:Ontology . <urn:x:A> a owl:Class . <urn:x:C> a owl:Class . ${more}`).replace(
        /PREFIX : \S+/,
        "",
      );
    const about = "<urn:foaf:Person> rdfs:subClassOf <urn:x:A> .";
    expect(names(await compare(version(`<urn:x:B> a owl:Class . ${about}`), version(about)))).toEqual([
      "removed class <urn:x:B>",
    ]);
    const bot = (more) => ttl(`<http://w/bot> a owl:Ontology . <http://w/bot#A> a owl:Class . ${more}`);
    expect((await compare(bot("<http://w/botany#P> a owl:Class ."), bot(""))).verdict).toBe("compatible");
  });

  test("a borrowed declaration that is swapped is no move, and a datatype that stays is not moved", async () => {
    const borrowing = (name) => ofn(`SubClassOf(:A :B) Declaration(Class(<urn:${name}:Person>))`);
    expect(await compare(borrowing("x"), borrowing("y"))).toMatchObject({ verdict: "compatible", moved: [] });
    const version = (name) => ofn(`DatatypeDefinition(<urn:x:T> xsd:int) DataPropertyRange(<urn:${name}:p> <urn:x:T>)`);
    expect((await compare(version("x"), version("y"), { ignoreNamespace: true })).verdict).toBe("compatible");
  });

  test("a name of no kind of OWL's is an old name all the same", async () => {
    const bare = ttl(":age a rdf:Property .");
    expect((await compare(bare, ttl(":age a owl:DatatypeProperty ; rdfs:range xsd:integer ."))).verdict).toBe(
      "breaking",
    );
    expect(names(await compare(bare, ttl(":A a owl:Class .")))).toContain("removed object-property :age");
    const labelled = (more) => ttl(`:A owl:disjointWith :B . :a rdfs:label "a" . ${more}`);
    expect((await compare(labelled(""), labelled(":a a :A ."))).verdict).toBe("breaking");
  });

  test.each([":B rdfs:seeAlso :X .", ":note a owl:AnnotationProperty ; rdfs:range :X ."])(
    "so is the name in %s",
    async (remark) => {
      const version = (more) => ttl(`:A a owl:Class . :B a owl:Class ; owl:disjointWith :A . ${remark} ${more}`);
      expect((await compare(version(""), version(":X a owl:Class ; rdfs:subClassOf :A ."))).verdict).toBe("breaking");
    },
  );

  test("a move may leave pointers behind", async () => {
    const now = ttl("<urn:v2:A> a owl:Class . :A rdfs:seeAlso <urn:v2:A> .");
    expect(await compare(ttl(":A a owl:Class ."), now, { ignoreNamespace: true })).toMatchObject({
      verdict: "compatible",
      names: [],
    });
  });

  test("blank nodes that are used alike are the same, whatever their labels", async () => {
    const version = (more) =>
      ttl(`${more} :r a owl:ObjectProperty, owl:FunctionalProperty . :a :r [ a :A ] . :A a owl:Class .`);
    expect(await compare(version(""), version('[] rdfs:comment "x" .'))).toMatchObject({
      verdict: "compatible",
      constraints: [],
    });
  });
});

describe("doubts", () => {
  const faulty = "DataPropertyRange(:q DatatypeRestriction(xsd:int xsd:length 3))";

  test("a faulty axiom touches only what it can reach, and is named once", async () => {
    const report = await compare(...versions(faulty, "DataPropertyRange(:p xsd:int)"));
    expect(outline(report)).toEqual(["p narrowed"]);
    expect(report.notes).toEqual([
      expect.stringMatching(/^1 axiom that both versions have could not be used in full \(2\)/),
    ]);
    expect(await compare(...versions(faulty, "SubClassOf(:A :B)"))).toMatchObject({
      verdict: "compatible",
      unknownBecause: [],
    });
  });

  test("where it reaches, neither a break nor its absence is claimed", async () => {
    for (const added of ["DataPropertyRange(:q xsd:byte)", "SubClassOf(:A DataSomeValuesFrom(:q xsd:int))"]) {
      const report = await compare(...versions(faulty, added));
      expect(report).toMatchObject({
        verdict: "unknown",
        unknownBecause: ["fault"],
        constraints: [{ isBreaking: false }],
      });
    }
  });

  test("a new axiom that cannot be used is unknown", async () => {
    const version = (more) => ttl(`:A a owl:Class . :B a owl:Class . ${more}`);
    expect((await compare(version(""), version(":A owl:disjointWithh :B ."))).verdict).toBe("unknown");
  });

  test("so is one that has a restriction with no meaning, or facets on a datatype that has changed", async () => {
    expect((await compare(...versions("", "SubClassOf(:A DataSomeValuesFrom(:p :q xsd:int))"))).verdict).toBe(
      "unknown",
    );
    const faceted = "SubClassOf(DataSomeValuesFrom(:p DatatypeRestriction(:d xsd:minInclusive 5)) :A)";
    const version = (type) => ofn([APART, faceted, `DatatypeDefinition(:d ${type})`]);
    expect((await compare(version("xsd:byte"), version("xsd:int"))).verdict).toBe("unknown");
  });

  test("a malformed restriction is the same only if all that it says is, and reaches the names in it", async () => {
    const version = (property, more = "") =>
      ttl(`:p a owl:ObjectProperty . :q a owl:ObjectProperty . :A a owl:Class . :B a owl:Class . ${more}
        :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ${property} ; owl:maxQualifiedCardinality 1 ] .`);
    expect((await compare(version(":p"), version(":q"))).verdict).toBe("unknown");
    expect((await compare(version(":p"), version(":p", ":q rdfs:subPropertyOf :p ."))).verdict).toBe("unknown");
    expect((await compare(version(":p"), version(":p", "[] a owl:Class . :A rdfs:subClassOf :B ."))).verdict).toBe(
      "compatible",
    );
  });

  test("it also reaches a datatype in it, and the cells of a list that has a name", async () => {
    const counting = (type) =>
      ttl(`:A a owl:Class . :p a owl:DatatypeProperty . :T a rdfs:Datatype ; owl:equivalentClass ${type} .
        :A rdfs:subClassOf [ owl:onProperty :p ; owl:onDataRange :T ; owl:maxQualifiedCardinality 0 ; owl:minQualifiedCardinality 0 ] .`);
    expect((await compare(counting("xsd:int"), counting("xsd:integer"))).verdict).toBe("unknown");
    const listing = (last) =>
      ttl(
        `:A a owl:Class . :B a owl:Class . :C a owl:Class ; owl:equivalentClass [ owl:unionOf :l ] . :l rdf:first :A ; rdf:rest [ rdf:first ${last} ] .`,
      );
    expect((await compare(listing(":A"), listing(":B"))).verdict).toBe("unknown");
  });

  test("a module below the ontology's IRI may be that of a missing import", async () => {
    const version = (more) => ttl(`<${EX}> a owl:Ontology ; owl:imports <${EX}core/1.0> . :Shop a owl:Class . ${more}`);
    const added = `<${EX}core#Agent> a owl:Class . :Shop rdfs:subClassOf <${EX}core#Agent> .`;
    expect((await compare(version(""), version(added))).verdict).toBe("unknown");
  });

  test("a second definition of a datatype, or a new individual beside a rule that is not run, is unknown", async () => {
    const defined = "DatatypeDefinition(:d xsd:integer) DataPropertyRange(:p :d)";
    expect((await compare(...versions(defined, "DatatypeDefinition(:d xsd:byte)"))).verdict).toBe("unknown");
    const rule = RULE("ClassAtom(:A ?x) DataPropertyAtom(:p ?x ?v) BuiltInAtom(:odd ?v)", "ClassAtom(owl:Nothing ?x)");
    expect((await compare(...versions(rule, "ClassAssertion(:A :new)"))).verdict).toBe("unknown");
  });

  test("a name in the namespace of a missing import is not newly coined", async () => {
    const version = (more) =>
      ofn(`Import(<http://x/onto>) Declaration(Class(:A)) SubClassOf(<http://x/onto#P> <http://x/onto#Q>) ${more}`);
    expect((await compare(version(""), version("SubClassOf(:A <http://x/onto#X>)"))).verdict).toBe("unknown");
    expect((await compare(version(""), version("SubClassOf(:New :A)"))).verdict).toBe("compatible");
  });

  test("a missing import may use a datatype that has widened", async () => {
    const version = (type) => ofn(`Import(<urn:absent>) DatatypeDefinition(:d ${type})`);
    expect((await compare(version("xsd:byte"), version("xsd:int"))).verdict).toBe("unknown");
  });

  test("an inconsistent old version, or an import that may differ, is never compatible", async () => {
    const broken = ofn("ClassAssertion(owl:Nothing :a)");
    expect(await compare(broken, broken)).toMatchObject({
      verdict: "unknown",
      uncompared: [expect.stringContaining("old"), expect.stringContaining("new")],
    });
    const importing = (iri) => ofn(`Import(<${iri}>)`);
    expect((await compare(importing(`${EX}v1`), importing(`${EX}v2`))).verdict).toBe("unknown");
    expect((await compare(importing("part.ofn"), importing("part.ofn"))).verdict).toBe("unknown");
    expect(await compare(importing(`${EX}v1`), importing(`${EX}v1`))).toMatchObject({
      verdict: "compatible",
      notes: [expect.stringContaining("unchanged")],
    });
  });

  test("a comparison that the deadline cuts short is unknown", async () => {
    const report = await compare(...versions("", "SubClassOf(:A :B)"), { deadline: 0 });
    expect(report).toMatchObject({ verdict: "unknown", unknownBecause: ["limit"] });
  });
});

test("changes to the hierarchy of properties and to chains are listed", async () => {
  const old = ofn([NAMES, "SubObjectPropertyOf(:r :s) TransitiveObjectProperty(:t)"]);
  const now = ofn([
    NAMES,
    "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s)) :t)",
    "SubDataPropertyOf(:p :q)",
  ]);
  expect((await compare(old, now)).propertyHierarchy.map(({ message }) => message)).toEqual([
    ":r is no longer under :s",
    ":t is no longer transitive",
    "the chain :r o the inverse of :s is now under :t",
    ":p is now under :q",
  ]);
});

test("lines point at the axiom that changed, and not at the first with the name", async () => {
  const shared = [
    "SubDataPropertyOf(:q :p)",
    "EquivalentClasses(:A ObjectSomeValuesFrom(:r :B))",
    "SubClassOf(:C ObjectSomeValuesFrom(:r :D))",
  ];
  const old = ofn([...shared, "DataPropertyRange(:p xsd:int)", "SubClassOf(:D :B)"]);
  const { changes, hierarchy } = await compare(old, ofn([...shared, "", "", "DataPropertyRange(:p xsd:byte)"]));
  expect(changes.find(({ subject }) => subject === `${EX}q`)).toMatchObject({ old: { line: 5 }, new: { line: 7 } });
  expect(hierarchy.find(({ subject }) => subject === `${EX}C`)).toMatchObject({ change: "lost", old: { line: 6 } });
});
