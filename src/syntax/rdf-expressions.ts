// Class expressions and data ranges in RDF (OWL 2 Mapping to RDF Graphs, §3.2.4).

import { checkNesting, limitError, limits } from "../core/budget.js";
import { pulse } from "../core/pulse.js";
import { parseWhole } from "../core/rational.js";
import { type Literal, OWL, RDF } from "../core/vocabulary.js";
import {
  type ClassExpression,
  type Compound,
  isAnonymous,
  type ObjectProperty,
  type Unrecognised,
} from "../model/constructs.js";
import { make, makeFrom } from "../model/grammar.js";
import { inverse, not } from "../model/meaning.js";
import type { DataRange, Facet } from "../notation/data-range.js";
import type { Declarations } from "./document.js";
import { FACET_PART, type Graph, type Node, PartReader, type Triple } from "./graph.js";

export const isName = (node: Node | undefined): node is string => typeof node === "string" && !isAnonymous(node);
const isLiteralNode = (node: Node | undefined): node is Literal => typeof node === "object";

const RESTRICTIONS = new Map([
  ["someValuesFrom", "SomeValuesFrom"],
  ["allValuesFrom", "AllValuesFrom"],
  ["hasValue", "HasValue"],
  ["hasSelf", "HasSelf"],
  ["minCardinality", "MinCardinality"],
  ["maxCardinality", "MaxCardinality"],
  ["cardinality", "ExactCardinality"],
  ["minQualifiedCardinality", "MinCardinality"],
  ["maxQualifiedCardinality", "MaxCardinality"],
  ["qualifiedCardinality", "ExactCardinality"],
]);

const SETS = ["intersectionOf", "unionOf", "complementOf", "oneOf"];
const DATA_ONLY = ["datatypeComplementOf", "onDatatype"];

/** The predicates that each make an expression of their subject. */
export const isConstructor = (part = ""): boolean =>
  SETS.includes(part) || DATA_ONLY.includes(part) || RESTRICTIONS.has(part);

export function unrecognised({ subject, predicate, object, line }: Triple, why?: string): Unrecognised {
  return { type: "Unrecognised", subject, predicate: predicate.iri, object, at: line, why };
}

const SINGLE_PARTS = ["onProperty", "onClass", "onDataRange"];

/** Why a node is no class expression. `constructors` are its own. */
function faultOfExpression(
  read: PartReader,
  node: Node,
  constructors: readonly string[],
): Pick<Unrecognised, "why" | "cure"> {
  const [first, second] = constructors;
  const split = "give each a restriction of its own, and join them with owl:intersectionOf";
  if (second) return { why: `one node has both owl:${first} and owl:${second}`, cure: split };
  const repeated = [...constructors, ...SINGLE_PARTS].find((part) => read.all(node, part).length > 1);
  if (repeated)
    return {
      why: `one node has several objects of owl:${repeated}`,
      cure: SETS.includes(repeated) ? "keep one" : `keep one, or ${split}`,
    };
  const lacks = (...parts: string[]): boolean => parts.every((part) => read.all(node, part).length === 0);
  if (RESTRICTIONS.has(first) && lacks("onProperty", "onProperties"))
    return { why: "the restriction lacks owl:onProperty" };
  if (first?.includes("ualified") && lacks("onClass", "onDataRange"))
    return { why: "the qualified cardinality lacks owl:onClass or owl:onDataRange" };
  return { why: "it is no whole class expression" };
}

export class RdfExpressions extends PartReader {
  readonly #declarations: Declarations;
  readonly #path = new Set<Node>();
  #visitsLeft: number;

  constructor(graph: Graph, declarations: Declarations) {
    super(graph);
    this.#declarations = declarations;
    this.#visitsLeft = 10 * graph.triples.length + limits.searchWork / 100;
  }

  constructorsAt(node: Node): string[] {
    const parts = this.graph.partsOf(node).map(({ predicate }) => predicate.part as string);
    return [...new Set(parts.filter(isConstructor))];
  }

  /** Guards one step into a node: against a cycle, against depth, and against shared nodes that unfold too far. */
  #inside<T>(node: Node, work: () => T): T {
    if (this.#path.has(node)) this.graph.fail(node, "this expression is cyclic; it cannot be a part of itself");
    checkNesting(this.#path.size);
    pulse();
    if (--this.#visitsLeft < 0)
      throw limitError("searchWork", "shared blank nodes unfold into too large an expression");
    this.#path.add(node);
    try {
      return work();
    } finally {
      this.#path.delete(node);
    }
  }

  /** Takes the triples of a node as dealt with, when one finding stands for them all. */
  discard(node: Node): void {
    for (const triple of this.graph.partsOf(node)) this.used.add(triple);
  }

  /** Whether a node stands for data values, as far as can be told from it alone. */
  isRange(node: Node | undefined): boolean {
    const { graph } = this;
    const seen = new Set<Node>();
    for (let at = node; at !== undefined && !seen.has(at); ) {
      if (isLiteralNode(at) || this.#declarations.isDatatype(at)) return true;
      if (graph.partsOf(at).length === 0) return false;
      seen.add(at);
      const [part] = this.constructorsAt(at);
      if (!SETS.includes(part)) return DATA_ONLY.includes(part);
      const operand = graph.peek(at, part);
      at = part === "complementOf" ? operand : graph.peek(operand, "first");
    }
    return false;
  }

  range(node: Node): DataRange | undefined {
    return isName(node) ? { kind: "datatype", iri: node } : this.rangeSpeltAt(node);
  }

  rangeSpeltAt(node: Node): DataRange | undefined {
    const parts = this.constructorsAt(node);
    const range = parts.length === 1 ? this.#inside(node, () => this.#range(node, parts[0])) : undefined;
    if (!range) this.discard(node);
    return range;
  }

  #range(node: Node, part: string): DataRange | undefined {
    const object = this.one(node, part);
    if (object === undefined || RESTRICTIONS.has(part)) return undefined;
    if (part === "onDatatype") return isName(object) ? this.#restricted(node, object) : undefined;
    if (part.endsWith("omplementOf")) {
      const operand = this.range(object);
      return operand && { kind: "complement", operand };
    }
    const members = this.list(object);
    if (part === "oneOf") return members?.every(isLiteralNode) ? { kind: "oneOf", literals: members } : undefined;
    const operands = members?.map((each) => this.range(each));
    return operands?.every((each) => each !== undefined)
      ? { kind: part === "unionOf" ? "union" : "intersection", operands }
      : undefined;
  }

  /** Facets belong in a list, but real files also put them on the datatype itself. */
  #restricted(node: Node, iri: string): DataRange | undefined {
    const facetsAt = (holder: Node): Triple[] =>
      this.graph.partsOf(holder).filter(({ predicate }) => predicate.part === FACET_PART);
    const holders = this.all(node, "withRestrictions").flatMap((head) => this.list(head) ?? [head]);
    const triples = [node, ...holders].flatMap(facetsAt);
    for (const triple of triples) this.used.add(triple);
    if (
      holders.some((holder) => facetsAt(holder).length === 0) ||
      !triples.every(({ object }) => isLiteralNode(object))
    )
      return undefined;
    const facets = triples.map(({ predicate, object }): Facet => ({ facet: predicate.iri, value: object as Literal }));
    return facets.length > 0 ? { kind: "restriction", iri, facets } : { kind: "datatype", iri };
  }

  objectProperty(node: Node | undefined): ObjectProperty | undefined {
    if (node === undefined || isName(node)) return node;
    const triples = this.graph
      .partsOf(node)
      .filter(({ predicate, object }) => predicate.part === "inverseOf" && isName(object));
    // Any other inverse that the node has is an axiom about it.
    const own = triples.filter(({ object }) => object === triples[0].object);
    for (const triple of own) this.used.add(triple);
    return own.length > 0 ? inverse(own[0].object as string) : undefined;
  }

  class(node: Node): ClassExpression {
    return isName(node) ? node : this.classSpeltAt(node);
  }

  /** A node with several constructors, such as a minimum and a maximum, has no meaning in OWL 2. */
  classSpeltAt(
    node: Node,
    parts = this.constructorsAt(node),
    object = parts.length === 1 ? this.one(node, parts[0]) : undefined,
  ): ClassExpression {
    const expression = object === undefined ? undefined : this.#inside(node, () => this.#class(node, parts[0], object));
    if (expression) return expression;
    this.discard(node);
    const triples = this.graph.partsOf(node);
    const triple = triples.find(({ predicate }) => predicate.part === parts.at(-1)) ?? triples[0];
    const { why, cure } = faultOfExpression(this, node, parts);
    if (triple) return { ...unrecognised(triple, why), cure };
    const subject = typeof node === "string" ? node : "_:literal";
    return { type: "Unrecognised", subject, predicate: `${RDF}type`, object: `${OWL}Class`, at: 0, why };
  }

  #class(node: Node, part: string, object: Node): ClassExpression | undefined {
    if (DATA_ONLY.includes(part)) return undefined;
    if (RESTRICTIONS.has(part)) return this.#restriction(node, part, object);
    if (part === "complementOf") return not(this.class(object));
    const members = this.list(object);
    if (!members || members.some(isLiteralNode)) return undefined;
    if (part === "oneOf") return makeFrom<Compound>("ObjectOneOf", members);
    return {
      type: part === "unionOf" ? "ObjectUnionOf" : "ObjectIntersectionOf",
      operands: members.map((member) => this.class(member)),
    };
  }

  /** Whether a property is used for data here. `filler` settles it if the declarations do not. */
  isDataUse(property: Node, filler?: Node): boolean {
    if (!isName(property)) return false;
    const isData = this.#declarations.isData(property);
    if (isData !== this.#declarations.ObjectProperty.has(property)) return isData;
    return this.isRange(filler);
  }

  #restriction(node: Node, part: string, object: Node): Compound | undefined {
    const type = RESTRICTIONS.get(part) as string;
    const named = this.one(node, "onProperty");
    const property = this.objectProperty(named);
    if (named === undefined || property === undefined) return undefined;
    if (type === "HasSelf")
      return isLiteralNode(object) && /^(true|1)$/.test(object.lexical)
        ? { type: "ObjectHasSelf", property }
        : undefined;
    const isCount = type.endsWith("Cardinality");
    const fillers = isCount ? [...this.all(node, "onDataRange"), ...this.all(node, "onClass")] : [object];
    if (fillers.length > 1 || (fillers.length === 0 && part.includes("ualified"))) return undefined;
    const isData = this.isDataUse(named, fillers[0]);
    const name = (isData ? "Data" : "Object") + type;
    if (type === "HasValue") return make(name, property, object);
    const rest = fillers.map((filler) => (isData ? this.range(filler) : this.class(filler)));
    if (!isCount) return make(name, property, ...rest);
    if (!isLiteralNode(object) || !/^\s*\+?[0-9]+\s*$/.test(object.lexical)) return undefined;
    return make(name, parseWhole(object.lexical.replace(/[\s+]/g, "")), property, ...rest);
  }
}
