// An RDF graph, with a line for each triple.

import type * as Rdf from "@rdfjs/types";
import { append, entry } from "../core/collections.js";
import { errorIn } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import { type Literal, OWL, RDF, XSD } from "../core/vocabulary.js";
import { anonymous, type Source } from "../model/constructs.js";
import { langLiteral } from "../notation/data-range.js";

/** An IRI, a blank node or a literal. */
export type Node = string | Literal;

export interface Triple {
  readonly subject: string;
  readonly predicate: Predicate;
  readonly object: Node;
  readonly line: number;
}

/** One object for each predicate of a graph. */
export interface Predicate {
  readonly iri: string;
  /** The local name, if the predicate is one of those that spell out an expression or a list. */
  readonly part: string | undefined;
}

export const SWRL = "http://www.w3.org/2003/11/swrl#";

export const OWL_PARTS = `intersectionOf unionOf complementOf oneOf datatypeComplementOf onDatatype withRestrictions
  onProperty onProperties someValuesFrom allValuesFrom hasValue hasSelf onClass onDataRange minCardinality maxCardinality
  cardinality minQualifiedCardinality maxQualifiedCardinality qualifiedCardinality inverseOf members distinctMembers
  sourceIndividual assertionProperty targetIndividual targetValue annotatedSource annotatedProperty
  annotatedTarget`.split(/\s+/);

const PARTS = new Map<string, string>([
  ..."body head classPredicate propertyPredicate dataRange builtin argument1 argument2 arguments"
    .split(" ")
    .map((name) => [SWRL + name, name] as const),
  ...["first", "rest"].map((name) => [RDF + name, name] as const),
  ...OWL_PARTS.map((name) => [OWL + name, name] as const),
]);

export const FACET_PART = "facet";

const MADE_UP = /^(n3-|df_\d+_)\d+$/;

export class Graph {
  readonly source: Source;
  readonly triples: Triple[] = [];
  readonly #predicates = new Map<string, Predicate>();
  readonly #datatypes = new Map<string, string>();
  readonly #blanks = new Map<string, string>();
  readonly #parts = new Map<string, Triple[]>();

  constructor(source: Source) {
    this.source = source;
  }

  /** The parsers number blank nodes across all documents. Those get a number within this one, which is the same in every run. */
  #blank(label: string): string {
    return entry(this.#blanks, label, () =>
      anonymous(MADE_UP.test(label) ? `node·${this.#blanks.size + 1}` : label, this.source),
    );
  }

  #node(term: Rdf.Term): Node {
    if (term.termType === "NamedNode") return term.value;
    // A triple term says nothing in OWL 2, so it is one more anonymous thing.
    if (term.termType !== "Literal") return this.#blank(term.value || `triple${this.triples.length}`);
    const { value, language } = term;
    if (language) return langLiteral(value, term.direction ? `${language}--${term.direction}` : language);
    const datatype = term.datatype.value;
    return { lexical: value, datatype: entry(this.#datatypes, datatype, () => datatype) };
  }

  add(quad: Rdf.BaseQuad, line: number): void {
    pulse();
    const subject = this.#node(quad.subject);
    if (typeof subject !== "string")
      throw errorIn("syntax", "a literal cannot be the subject of a triple", { file: this.source.file, line });
    const iri = quad.predicate.value;
    const predicate = entry(this.#predicates, iri, () => ({
      iri,
      part: iri.startsWith(XSD) || iri === `${RDF}langRange` ? FACET_PART : PARTS.get(iri),
    }));
    const triple = { subject, predicate, object: this.#node(quad.object), line };
    this.triples.push(triple);
    if (predicate.part) append(this.#parts, subject, triple);
  }

  predicates(): string[] {
    return [...this.#predicates.keys()];
  }

  /** The triples that spell out the expression at a node. */
  partsOf(node: Node): readonly Triple[] {
    return (typeof node === "string" && this.#parts.get(node)) || [];
  }

  /** The first object of a node under a predicate, for a look ahead that uses nothing up. */
  peek(node: Node | undefined, part: string): Node | undefined {
    return node === undefined ? node : this.partsOf(node).find(({ predicate }) => predicate.part === part)?.object;
  }

  fail(node: Node, message: string): never {
    throw errorIn("syntax", message, { file: this.source.file, line: this.partsOf(node)[0].line });
  }
}

/** Looks up the parts of expressions, and keeps account of the triples that it has handed out. */
export class PartReader {
  readonly graph: Graph;
  readonly used = new Set<Triple>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The different objects that a node has under one predicate. */
  all(node: Node, part: string): Node[] {
    const objects: Node[] = [];
    for (const triple of this.graph.partsOf(node)) {
      if (triple.predicate.part !== part) continue;
      pulse();
      objects.push(triple.object);
      this.used.add(triple);
    }
    return objects.length < 2 ? objects : [...new Map(objects.map((each) => [JSON.stringify(each), each])).values()];
  }

  one(node: Node, part: string): Node | undefined {
    const objects = this.all(node, part);
    return objects.length === 1 ? objects[0] : undefined;
  }

  /** The members of a list; undefined if it is not well formed. */
  list(head: Node | undefined): Node[] | undefined {
    const members: Node[] = [];
    const seen = new Set<Node>();
    for (let at = head; at !== `${RDF}nil`; at = this.one(at, "rest")) {
      const first = at === undefined ? undefined : this.one(at, "first");
      if (at === undefined || first === undefined) return undefined;
      if (seen.has(at)) this.graph.fail(at, "this RDF list is cyclic; end it with rdf:nil");
      seen.add(at);
      members.push(first);
    }
    return members;
  }
}
