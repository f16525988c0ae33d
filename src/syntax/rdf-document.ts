// The header and the declarations of an RDF graph, and what the use of an undeclared property tells of it.
import { append, reachable } from "../core/collections.js";
import { OWL, RDF, RDFS } from "../core/vocabulary.js";
import type { Declarations, Document } from "./document.js";
import type { Graph } from "./graph.js";
import { ENTITY_TYPES, graphAxioms, OBJECT_PROPERTY_TYPES } from "./rdf-axioms.js";
import { isName, RdfExpressions } from "./rdf-expressions.js";

const KINDRED = [`${RDFS}subPropertyOf`, `${OWL}equivalentProperty`, `${OWL}propertyDisjointWith`];
const FILLERS = ["someValuesFrom", "allValuesFrom", "hasValue", "onDataRange"];

function declare(graph: Graph, declarations: Declarations): void {
  for (const { subject, predicate, object } of graph.triples) {
    if (predicate.part === "onDatatype") declarations.Datatype.add(subject);
    if (predicate.iri !== `${RDF}type` || typeof object !== "string") continue;
    const kind = OBJECT_PROPERTY_TYPES.has(object) ? "ObjectProperty" : ENTITY_TYPES.get(object);
    if (kind) declarations.add(kind, subject);
  }
}

function infer(graph: Graph, declarations: Declarations): void {
  const expressions = new RdfExpressions(graph, declarations);
  const used = new Set(declarations.DataProperty);
  const kin = new Map<string, string[]>();
  for (const { subject, predicate, object } of graph.triples) {
    if (predicate.part) {
      const property = FILLERS.includes(predicate.part) ? graph.one(subject, "onProperty") : undefined;
      if (isName(property) && expressions.isRange(object)) used.add(property);
    } else if (typeof object !== "string") {
      if (declarations.plainRdf) used.add(predicate.iri);
    } else if (predicate.iri === `${RDFS}range`) {
      if (expressions.isRange(object)) used.add(subject);
    } else if (KINDRED.includes(predicate.iri)) {
      append(kin, subject, object);
      append(kin, object, subject);
    }
  }
  const mayBeData = (iri: string): boolean =>
    declarations.DataProperty.has(iri) || !declarations.isDeclaredProperty(iri);
  const starts = [...used, ...declarations.usedForData].filter(mayBeData);
  for (const iri of reachable(starts, (each) => kin.get(each)?.filter(mayBeData))) declarations.usedForData.add(iri);
}

export function rdfDocument(graph: Graph): Document {
  const iris: string[] = [];
  const imports = [];
  for (const { subject, predicate, object, line } of graph.triples) {
    if (typeof object !== "string") continue;
    if (object === `${OWL}Ontology` && predicate.iri === `${RDF}type`) iris.push(subject);
    else if (predicate.iri === `${OWL}versionIRI`) iris.push(object);
    else if (predicate.iri === `${OWL}imports`) imports.push({ iri: object, line });
  }
  return {
    source: graph.source,
    iris,
    imports,
    declare: (declarations) => declare(graph, declarations),
    infer: (declarations) => infer(graph, declarations),
    axioms: (declarations) => graphAxioms(graph, declarations),
  };
}
