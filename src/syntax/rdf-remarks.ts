// Which triples with an undeclared predicate are annotations. OWLAPI takes them all so. Here one between individuals is an
// assertion, as in plain RDF, and so is any whose predicate some axiom speaks of.
import { append, lazy, reachable } from "../core/collections.js";
import { pulse } from "../core/pulse.js";
import { OWL, RDF, RDFS } from "../core/vocabulary.js";
import { isAnonymous } from "../model/constructs.js";
import type { Declarations } from "./document.js";
import { type Graph, type Node, SWRL, type Triple } from "./graph.js";

export const TYPE = `${RDF}type`;
export const ONTOLOGY = `${OWL}Ontology`;
const BETWEEN_INDIVIDUALS = [`${OWL}sameAs`, `${OWL}differentFrom`];
const BETWEEN_CLASSES = [`${RDFS}subClassOf`, `${OWL}disjointWith`, `${OWL}equivalentClass`];
const INDIVIDUAL_PARTS = ["hasValue", "sourceIndividual", "targetIndividual"];
/** What has one of these types is no individual. */
const VOCABULARY_TYPE = new RegExp(
  `^(${OWL}(Ontology|Axiom|Annotation|Restriction|All\\w+|NegativePropertyAssertion|\\w*Class|\\w+Property)|` +
    `${RDFS}(Class|Datatype)|${RDF}Property|${SWRL}\\w+)$`,
);
/** Nor is the subject of one of these predicates. */
const VOCABULARY_PREDICATE = new RegExp(
  `^(${RDFS}(subClassOf|subPropertyOf|domain|range)|${OWL}(equivalent(Class|Property)|disjoint(With|UnionOf)|` +
    "propertyDisjointWith|propertyChainAxiom|inverseOf|hasKey|imports|annotatedSource))$",
);

const isVocabulary = (iri: string): boolean => iri.startsWith(OWL) || iri.startsWith(RDFS) || iri.startsWith(SWRL);

function makesVocabulary({ predicate: { iri }, object }: Triple): boolean {
  if (typeof object !== "string") return false;
  return iri === TYPE ? VOCABULARY_TYPE.test(object) : VOCABULARY_PREDICATE.test(iri);
}

/** Of some lists, whether or not they are well formed. */
function membersOf(heads: readonly Node[], graph: Graph): string[] {
  const cells = reachable(heads, (cell) => [graph.peek(cell, "rest") ?? cell]);
  return [...cells].map((cell) => graph.peek(cell, "first")).filter((first) => typeof first === "string");
}

const undeclaredPredicates = new WeakMap<Declarations, ReadonlySet<Node>>();

/** Whether a graph says anything of a predicate that has no declaration. Most say nothing, and need no closer look. */
function speaksOfUndeclared({ triples }: Graph, declarations: Declarations): boolean {
  const isUndeclared = (iri: string): boolean => !declarations.isDeclaredProperty(iri);
  const names =
    undeclaredPredicates.get(declarations) ??
    new Set<Node>(declarations.graphs.flatMap((graph) => graph.predicates().filter(isUndeclared)));
  undeclaredPredicates.set(declarations, names);
  return triples.some(({ subject, object }) => names.has(subject) || names.has(object));
}

/** The undeclared predicates that the axioms of a graph may use as properties, and some more names. */
export function* namesInAxioms(graph: Graph, declarations: Declarations): Iterable<string> {
  if (!speaksOfUndeclared(graph, declarations)) return;
  const lists: Node[] = [];
  for (const { subject, predicate, object } of graph.triples) {
    pulse();
    if (typeof object !== "string" || predicate.part?.startsWith("annotated")) continue;
    if (predicate.iri === TYPE && object.startsWith(OWL)) yield subject;
    if (!isVocabulary(predicate.iri) || declarations.AnnotationProperty.has(predicate.iri)) continue;
    if (BETWEEN_CLASSES.includes(predicate.iri)) continue;
    if (!isAnonymous(subject)) yield subject;
    yield object;
    lists.push(object);
  }
  yield* membersOf(lists, graph);
}

/** The nodes that a triple with a declared or a built-in predicate takes for individuals. */
function individualsOf({ subject, predicate, object }: Triple, graph: Graph, declarations: Declarations): Node[] {
  const { iri, part = "" } = predicate;
  if (declarations.DataProperty.has(iri)) return [subject];
  if (declarations.ObjectProperty.has(iri) || BETWEEN_INDIVIDUALS.includes(iri)) return [subject, object];
  if (INDIVIDUAL_PARTS.includes(part)) return [object];
  if (part === "oneOf") return membersOf([object], graph);
  if (iri !== TYPE || typeof object !== "string" || object === `${RDFS}Resource`) return [];
  if (object !== `${OWL}AllDifferent`) return VOCABULARY_TYPE.test(object) ? [] : [subject];
  return membersOf(
    ["members", "distinctMembers"].flatMap((each) => graph.peek(subject, each) ?? []),
    graph,
  );
}

export function individualsInGraph(graph: Graph, declarations: Declarations): string[] {
  const nodes = graph.triples.flatMap((triple) => individualsOf(triple, graph, declarations));
  return nodes.filter((node) => typeof node === "string");
}

const vocabularies = new WeakMap<Declarations, ReadonlySet<string>>();

/** The IRIs of ontologies, classes and properties in all graphs that are read together, so that a triple means the same in each. */
function vocabularyUnder(declarations: Declarations): ReadonlySet<string> {
  let names = vocabularies.get(declarations);
  if (!names) {
    const subjects = declarations.graphs.flatMap(({ triples }) => triples.filter(makesVocabulary));
    names = new Set(subjects.map(({ subject }) => subject).filter((subject) => !isAnonymous(subject)));
    vocabularies.set(declarations, names);
  }
  return names;
}

export class Remarks {
  readonly #graph: Graph;
  readonly #declarations: Declarations;
  readonly #blanks = lazy(() => this.#findBlanks());
  /** A blank node belongs to its graph alone. */
  readonly #ownOntologies = lazy(
    () => new Set(this.#graph.triples.filter(({ object }) => object === ONTOLOGY).map(({ subject }) => subject)),
  );

  constructor(graph: Graph, declarations: Declarations) {
    this.#graph = graph;
    this.#declarations = declarations;
  }

  /** Whether a predicate has no logical effect, whatever it links. */
  isIdle(property: string): boolean {
    const declarations = this.#declarations;
    const { DataProperty, ObjectProperty, AnnotationProperty } = declarations;
    if (DataProperty.has(property) || ObjectProperty.has(property)) return false;
    return AnnotationProperty.has(property) || !declarations.isInAxiom(property);
  }

  isOntology(node: string): boolean {
    return (isAnonymous(node) ? this.#ownOntologies() : this.#declarations.ontologies).has(node);
  }

  /** Whether a name is that of an ontology; or that of a class or a property, and of no individual too. */
  #isOnlyVocabulary(iri: string): boolean {
    if (this.isOntology(iri)) return true;
    const declarations = this.#declarations;
    const isEntity =
      declarations.Class.has(iri) || declarations.Datatype.has(iri) || declarations.isDeclaredProperty(iri);
    return (isEntity || vocabularyUnder(declarations).has(iri)) && !declarations.isIndividual(iri);
  }

  /** Expressions, reified axioms, and what only annotates them or the vocabulary. A blank node belongs to its graph alone. */
  #findBlanks(): Set<string> {
    const starts: string[] = [];
    const blanksOf = new Map<string, string[]>();
    for (const triple of this.#graph.triples) {
      pulse();
      const { subject, predicate, object } = triple;
      if (isAnonymous(subject) && makesVocabulary(triple)) starts.push(subject);
      if (typeof object !== "string" || !isAnonymous(object)) continue;
      const isAnnotation = this.#declarations.AnnotationProperty.has(predicate.iri) && this.isIdle(predicate.iri);
      if (isAnnotation || predicate.part === "annotatedTarget") starts.push(object);
      else if (!isVocabulary(predicate.iri) && this.isIdle(predicate.iri)) append(blanksOf, subject, object);
    }
    const names = [...blanksOf.keys()].filter((subject) => !isAnonymous(subject) && this.#isOnlyVocabulary(subject));
    const inner = (node: string): string[] | undefined => blanksOf.get(node);
    const remarks = reachable([...starts, ...names], inner);
    // What an individual leads to is one too, even if it also stands in an annotation.
    const typed = individualsInGraph(this.#graph, this.#declarations).filter(isAnonymous);
    const others = [...blanksOf.keys()].filter((subject) => !remarks.has(subject));
    for (const individual of reachable([...typed, ...others], inner)) remarks.delete(individual);
    return remarks;
  }

  #isNoIndividual(node: string): boolean {
    return isAnonymous(node) ? this.#blanks().has(node) : this.#isOnlyVocabulary(node);
  }

  /** Whether a triple with an idle predicate is an annotation. For `entails`, a link from an individual never is. */
  has(subject: string, object: Node): boolean {
    if (this.#isNoIndividual(subject)) return true;
    if (this.#declarations.plainRdf || typeof object !== "string") return false;
    return object === `${RDF}nil` || this.#isNoIndividual(object);
  }
}
