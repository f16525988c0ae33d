// Which triples with an undeclared predicate are annotations. OWLAPI takes them all so. Here one between individuals is an
// assertion, as in plain RDF, and so is any whose predicate some axiom speaks of.
import { append, lazy, reachable } from "../core/collections.js";
import { pulse } from "../core/pulse.js";
import { OWL, RDF, RDFS } from "../core/vocabulary.js";
import { isAnonymous } from "../model/constructs.js";
import type { Declarations } from "./document.js";
import { type Graph, type Node, SWRL, type Triple } from "./graph.js";

const TYPE = `${RDF}type`;
const TYPES_OF_INDIVIDUALS = [`${OWL}NamedIndividual`, `${OWL}Thing`];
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

/** The names that the axioms of a graph may use as properties, and some more. */
export function* namesInAxioms(graph: Graph, declarations: Declarations): Iterable<string> {
  const lists: Node[] = [];
  for (const { subject, predicate, object } of graph.triples) {
    pulse();
    if (typeof object !== "string" || predicate.part?.startsWith("annotated")) continue;
    if (predicate.iri === TYPE && object.startsWith(OWL)) yield subject;
    if (!isVocabulary(predicate.iri) || declarations.AnnotationProperty.has(predicate.iri)) continue;
    yield* [subject, object];
    lists.push(object);
  }
  const rests = (cell: Node): Node[] => [graph.peek(cell, "rest") ?? cell];
  for (const cell of reachable(lists, rests)) {
    const first = graph.peek(cell, "first");
    if (typeof first === "string") yield first;
  }
}

/** It looks at all graphs that are read together, so that one triple means the same in each. */
export class Remarks {
  readonly #declarations: Declarations;
  readonly #aboutVocabulary = lazy(() => this.#findNodes());
  readonly #ontologies = lazy(() => this.#subjectsOfType([`${OWL}Ontology`]));
  readonly #individuals = lazy(() => this.#subjectsOfType(TYPES_OF_INDIVIDUALS));

  private constructor(declarations: Declarations) {
    this.#declarations = declarations;
  }

  static readonly #known = new WeakMap<Declarations, Remarks>();

  static under(declarations: Declarations): Remarks {
    const remarks = Remarks.#known.get(declarations) ?? new Remarks(declarations);
    Remarks.#known.set(declarations, remarks);
    return remarks;
  }

  *#triples(): Iterable<Triple> {
    for (const graph of this.#declarations.graphs) yield* graph.triples;
  }

  #subjectsOfType(types: readonly Node[]): Set<string> {
    const subjects = new Set<string>();
    for (const { subject, predicate, object } of this.#triples())
      if (predicate.iri === TYPE && types.includes(object)) subjects.add(subject);
    return subjects;
  }

  /** Whether a predicate has no logical effect, whatever it links. */
  isIdle(property: string): boolean {
    const declarations = this.#declarations;
    const { DataProperty, ObjectProperty, AnnotationProperty } = declarations;
    if (DataProperty.has(property) || ObjectProperty.has(property)) return false;
    return AnnotationProperty.has(property) || !declarations.isInAxiom(property);
  }

  isOntology(node: string): boolean {
    return this.#ontologies().has(node);
  }

  #isEntity(iri: string): boolean {
    const declarations = this.#declarations;
    return declarations.Class.has(iri) || declarations.Datatype.has(iri) || declarations.isDeclaredProperty(iri);
  }

  /** Ontologies, classes, properties, expressions and reified axioms, and the blank nodes that only annotate them. */
  #findNodes(): Set<string> {
    const starts: string[] = [];
    const blanksOf = new Map<string, string[]>();
    for (const triple of this.#triples()) {
      pulse();
      const { subject, predicate, object } = triple;
      if (makesVocabulary(triple)) starts.push(subject);
      if (typeof object !== "string" || !isAnonymous(object)) continue;
      const isAnnotation = this.#declarations.AnnotationProperty.has(predicate.iri) && this.isIdle(predicate.iri);
      if (isAnnotation || predicate.part === "annotatedTarget") starts.push(object);
      else if (!isVocabulary(predicate.iri) && this.isIdle(predicate.iri)) append(blanksOf, subject, object);
    }
    const entities = [...blanksOf.keys()].filter((subject) => this.#isEntity(subject));
    return reachable([...starts, ...entities], (node) => blanksOf.get(node));
  }

  #isNoIndividual(node: string): boolean {
    return (this.#aboutVocabulary().has(node) || this.#isEntity(node)) && !this.#individuals().has(node);
  }

  /** Whether a triple with an idle predicate is an annotation. For `entails`, a link from an individual never is. */
  has(subject: string, object: Node): boolean {
    if (this.#isNoIndividual(subject)) return true;
    if (this.#declarations.plainRdf || typeof object !== "string") return false;
    return object === `${RDF}nil` || this.#isNoIndividual(object);
  }
}
