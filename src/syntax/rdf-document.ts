// The header and the declarations of an RDF graph, and what the use of an undeclared property tells of it.

import { append, reachable } from "../core/collections.js";
import { pulse } from "../core/pulse.js";
import { OWL, RDFS, SHORTHAND } from "../core/vocabulary.js";
import { type Declarations, type Document, type Import, LABEL } from "./document.js";
import type { Graph } from "./graph.js";
import { ENTITY_TYPES, graphAxioms, OBJECT_PROPERTY_TYPES } from "./rdf-axioms.js";
import { isName, RdfExpressions } from "./rdf-expressions.js";
import { individualsInGraph, namesInAxioms, ONTOLOGY, TYPE } from "./rdf-remarks.js";

const KINDRED = [`${RDFS}subPropertyOf`, `${OWL}equivalentProperty`, `${OWL}propertyDisjointWith`];
const FILLERS = ["someValuesFrom", "allValuesFrom", "hasValue", "onDataRange"];

function declare(graph: Graph, declarations: Declarations): void {
  declarations.graphs.push(graph);
  declarations.uses.push({
    properties: () => namesInAxioms(graph, declarations),
    individuals: () => individualsInGraph(graph, declarations),
  });
  for (const { subject, predicate, object } of graph.triples) {
    pulse();
    if (predicate.part === "onDatatype") declarations.Datatype.add(subject);
    if (typeof object !== "string") {
      if (declarations.wantsLabels && predicate.iri === LABEL) declarations.addLabel(object.lexical, subject);
      else if (predicate.iri === SHORTHAND) declarations.shorthands.add(object.lexical);
    } else if (predicate.iri === TYPE) {
      const kind = ENTITY_TYPES.get(object);
      if (kind) declarations.add(kind, subject);
      else if (object === ONTOLOGY) declarations.ontologies.add(subject);
    }
  }
}

function infer(graph: Graph, declarations: Declarations): void {
  const { DataProperty, ObjectProperty } = declarations;
  const expressions = new RdfExpressions(graph, declarations);
  const used = new Set(DataProperty);
  const kin = new Map<string, string[]>();
  for (const { subject, predicate, object } of graph.triples) {
    pulse();
    if (predicate.part && predicate.part !== "first") {
      const property = FILLERS.includes(predicate.part) ? graph.peek(subject, "onProperty") : undefined;
      if (isName(property) && expressions.isRange(object)) used.add(property);
    } else if (typeof object !== "string") {
      if (declarations.plainRdf) used.add(predicate.iri);
    } else if (predicate.iri === TYPE) {
      if (OBJECT_PROPERTY_TYPES.has(object) && !DataProperty.has(subject)) ObjectProperty.add(subject);
    } else if (predicate.iri === `${RDFS}range`) {
      if (expressions.isRange(object)) used.add(subject);
    } else if (KINDRED.includes(predicate.iri)) {
      append(kin, subject, object);
      append(kin, object, subject);
    }
  }
  const mayBeData = (iri: string): boolean => DataProperty.has(iri) || !declarations.isDeclaredProperty(iri);
  // Among relatives of both kinds, an undeclared property sides with the most, so that the fewest are blamed.
  const leansToData = (iri: string): boolean => {
    const count = (kind: ReadonlySet<string>): number => kin.get(iri)?.filter((each) => kind.has(each)).length ?? 0;
    return mayBeData(iri) && (count(ObjectProperty) === 0 || count(DataProperty) > count(ObjectProperty));
  };
  const starts = [...used, ...declarations.usedForData].filter(mayBeData);
  for (const iri of reachable(starts, (each) => kin.get(each)?.filter(leansToData))) declarations.usedForData.add(iri);
}

export function rdfDocument(graph: Graph): Document {
  const ontologies = new Set<string>();
  const versions: string[] = [];
  const imports: Import[] = [];
  for (const { subject, predicate, object, line } of graph.triples) {
    if (typeof object !== "string") continue;
    if (object === ONTOLOGY && predicate.iri === TYPE) ontologies.add(subject);
    else if (predicate.iri === `${OWL}versionIRI`) versions.push(object);
    else if (predicate.iri === `${OWL}imports`) imports.push({ iri: object, line });
  }
  // An ontology that is pointed at and merely typed is elsewhere. One with a header of its own was merged in.
  const pointedAt = new Set<string>();
  const described = new Set<string>();
  for (const { subject, predicate, object } of ontologies.size > 1 ? graph.triples : []) {
    if (!ontologies.has(subject) || predicate.iri === TYPE) continue;
    if (predicate.iri.startsWith(OWL)) described.add(subject);
    if (typeof object === "string") pointedAt.add(object);
  }
  return {
    source: graph.source,
    iris: [...[...ontologies].filter((iri) => described.has(iri) || !pointedAt.has(iri)), ...versions],
    imports,
    declare: (declarations) => declare(graph, declarations),
    infer: (declarations) => infer(graph, declarations),
    axioms: (declarations) => graphAxioms(graph, declarations),
  };
}
