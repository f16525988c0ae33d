// A classification as axioms.
import { groupBy } from "../core/collections.js";
import { OWL, RDF, RDFS, XSD } from "../core/vocabulary.js";
import { NOTHING, THING } from "../model/constructs.js";
import { Printer } from "../notation/print.js";
import type { Ontology } from "../ontology/load.js";
import { type Classification, hierarchyOf } from "./classify.js";
import { lastSessionOf } from "./session.js";

const PREDICATES = {
  SubClassOf: "rdfs:subClassOf",
  EquivalentClasses: "owl:equivalentClass",
  ClassAssertion: "a",
  SameIndividual: "owl:sameAs",
};

type Fact = readonly [subject: string, type: keyof typeof PREDICATES, object: string];

function factsOf(ontology: Ontology, { classes, individuals, unsatisfiable }: Classification): Fact[] {
  const later = (name: string, others: readonly string[]): string[] => others.filter((other) => other > name);
  return [
    ...hierarchyOf(lastSessionOf(ontology)).taxonomy.top.names.map((name): Fact => [name, "EquivalentClasses", THING]),
    ...Object.entries(classes).flatMap(([name, { parents, equivalents }]) => [
      ...parents.map((parent): Fact => [name, "SubClassOf", parent]),
      ...later(name, equivalents).map((other): Fact => [name, "EquivalentClasses", other]),
    ]),
    ...unsatisfiable.map((name): Fact => [name, "SubClassOf", NOTHING]),
    ...Object.entries(individuals).flatMap(([name, { types, same }]) => [
      ...types.map((type): Fact => [name, "ClassAssertion", type]),
      ...later(name, same).map((other): Fact => [name, "SameIndividual", other]),
    ]),
  ];
}

/** Characters that no IRI may hold are escaped, so that a name cannot end its own brackets. */
const safe = (iri: string): string => iri.replace(/[\0- <>"{}|^`\\\x7f-\x9f]/g, encodeURIComponent);

function prefixesFor(ontology: Ontology, names: readonly string[]): [name: string, namespace: string][] {
  const own = Object.entries(ontology.prefixes).filter(
    ([name, namespace]) =>
      /^([A-Za-z][\w-]*)?$/.test(name) &&
      !/^(owl|rdfs?|xsd|xml)$/.test(name) &&
      namespace === safe(namespace) &&
      namespace !== "",
  );
  // A printer knows these two unasked, and Turtle does not.
  const used = [...own, ...Object.entries({ rdf: RDF, xsd: XSD })].filter(([, namespace]) =>
    names.some((each) => each.startsWith(namespace)),
  );
  return [...used, ["owl", OWL], ["rdfs", RDFS]];
}

/** One statement for each subject. */
function turtleStatements(facts: readonly Fact[], iri: (name: string) => string): string[] {
  const bySubject = [...groupBy(facts, ([subject]) => subject)].sort(([a], [b]) => (a < b ? -1 : 1));
  return bySubject.map(([subject, own]) => {
    const parts = [...groupBy(own, ([, type]) => type)].map(
      ([type, alike]) => `${PREDICATES[type]} ${alike.map(([, , object]) => iri(object)).join(", ")}`,
    );
    return `${iri(subject)} ${parts.join(";\n    ")}.`;
  });
}

/** The classification of a consistent ontology as a document of its own, with declarations, for any tool to read. */
export async function inferredOntology(
  ontology: Ontology,
  classification: Classification,
  syntax: "turtle" | "ofn",
): Promise<string> {
  const classes = [...Object.keys(classification.classes), ...classification.unsatisfiable];
  const individuals = Object.keys(classification.individuals);
  const facts = factsOf(ontology, classification);
  const prefixes = prefixesFor(ontology, [...classes, ...individuals]);
  const printer = new Printer(prefixes);
  const iri = (name: string): string => printer.prefixed(name) ?? `<${safe(name)}>`;
  if (syntax === "ofn") {
    return [
      ...prefixes.map(([name, namespace]) => `Prefix(${name}:=<${namespace}>)`),
      "Ontology(",
      ...classes.map((name) => `Declaration(Class(${iri(name)}))`),
      ...individuals.map((name) => `Declaration(NamedIndividual(${iri(name)}))`),
      ...facts.map(
        ([subject, type, object]) =>
          `${type}(${(type === "ClassAssertion" ? [object, subject] : [subject, object]).map(iri).join(" ")})`,
      ),
      ")\n",
    ].join("\n");
  }
  const triples: Fact[] = [
    ...classes.map((name): Fact => [name, "ClassAssertion", `${OWL}Class`]),
    ...individuals.map((name): Fact => [name, "ClassAssertion", `${OWL}NamedIndividual`]),
    ...facts,
  ];
  // n3's writer will not do: it takes an IRI whose scheme is the name of a prefix for a prefixed name.
  return [
    ...prefixes.map(([name, namespace]) => `@prefix ${name}: <${namespace}>.`),
    "",
    "_:ontology a owl:Ontology.",
    ...turtleStatements(triples, iri),
    "",
  ].join("\n");
}
