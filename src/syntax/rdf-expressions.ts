// Class expressions and data ranges in RDF (OWL 2 Mapping to RDF Graphs, §3.2.4).
import { checkNesting, limitError, limits } from "../core/budget.js";
import { parseWhole } from "../core/rational.js";
import type { Literal } from "../core/vocabulary.js";
import type { DataRange, Facet } from "../notation/data-range.js";
import { type Argument, type Construct, isAnonymous, make, UNRECOGNISED } from "./axioms.js";
import type { Declarations } from "./document.js";
import { FACET_PART, type Graph, type Node } from "./graph.js";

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

/** Stands for an anonymous node that is no data range, where one is needed. */
export const NO_RANGE = "urn:owl-datatypes:not-a-data-range";

export class RdfExpressions {
  readonly #graph: Graph;
  readonly #declarations: Declarations;
  readonly #path = new Set<Node>();
  #visitsLeft: number;

  constructor(graph: Graph, declarations: Declarations) {
    this.#graph = graph;
    this.#declarations = declarations;
    this.#visitsLeft = 10 * graph.triples.length + limits.searchWork / 100;
  }

  constructorsAt(node: Node): string[] {
    const parts = this.#graph.partsOf(node).map(({ predicate }) => predicate.part as string);
    return [...new Set(parts.filter(isConstructor))];
  }

  /** Guards one step into a node: against a cycle, against depth, and against shared nodes that unfold too far. */
  #inside<T>(node: Node, work: () => T): T {
    if (this.#path.has(node)) this.#graph.fail(node, "this expression is cyclic; it cannot be a part of itself");
    checkNesting(this.#path.size);
    if (--this.#visitsLeft < 0)
      throw limitError("searchWork", "shared blank nodes unfold into too large an expression");
    this.#path.add(node);
    try {
      return work();
    } finally {
      this.#path.delete(node);
    }
  }

  /** Whether a node stands for data values, as far as can be told from it alone. */
  isRange(node: Node | undefined): boolean {
    const graph = this.#graph;
    const seen = new Set<Node>();
    for (let at = node; at !== undefined && !seen.has(at); ) {
      if (isLiteralNode(at) || this.#declarations.isDatatype(at)) return true;
      seen.add(at);
      const [part] = this.constructorsAt(at);
      if (!SETS.includes(part)) return DATA_ONLY.includes(part);
      const [operand] = graph.all(at, part);
      at = part === "complementOf" ? operand : graph.one(operand, "first");
    }
    return false;
  }

  range(node: Node): DataRange {
    return isName(node) ? { kind: "datatype", iri: node } : this.rangeSpeltAt(node);
  }

  rangeSpeltAt(node: Node): DataRange {
    const parts = this.constructorsAt(node);
    const range = parts.length === 1 ? this.#inside(node, () => this.#range(node, parts[0])) : undefined;
    return range ?? { kind: "datatype", iri: NO_RANGE };
  }

  #range(node: Node, part: string): DataRange | undefined {
    const graph = this.#graph;
    const object = graph.one(node, part);
    if (object === undefined || RESTRICTIONS.has(part)) return undefined;
    if (part === "onDatatype") return isName(object) ? this.#restricted(node, object) : undefined;
    if (part.endsWith("omplementOf")) return { kind: "complement", operand: this.range(object) };
    const members = graph.list(object);
    if (!members) return undefined;
    if (part === "oneOf") return members.every(isLiteralNode) ? { kind: "oneOf", literals: members } : undefined;
    return { kind: part === "unionOf" ? "union" : "intersection", operands: members.map((each) => this.range(each)) };
  }

  /** Facets belong in a list, but real files also put them on the datatype itself. */
  #restricted(node: Node, iri: string): DataRange | undefined {
    const graph = this.#graph;
    const facetsAt = (holder: Node) => graph.partsOf(holder).filter(({ predicate }) => predicate.part === FACET_PART);
    const holders = graph.all(node, "withRestrictions").flatMap((head) => graph.list(head) ?? [head]);
    const triples = [node, ...holders].flatMap(facetsAt);
    if (
      holders.some((holder) => facetsAt(holder).length === 0) ||
      !triples.every(({ object }) => isLiteralNode(object))
    )
      return undefined;
    const facets = triples.map(({ predicate, object }): Facet => ({ facet: predicate.iri, value: object as Literal }));
    return facets.length > 0 ? { kind: "restriction", iri, facets } : { kind: "datatype", iri };
  }

  objectProperty(node: Node | undefined): Argument | undefined {
    if (node === undefined || isName(node)) return node;
    const inverse = this.#graph.one(node, "inverseOf");
    return isName(inverse) ? make("ObjectInverseOf", inverse) : undefined;
  }

  class(node: Node): Argument {
    return isName(node) ? node : this.classSpeltAt(node);
  }

  /** A node with several constructors, such as a minimum and a maximum, has no meaning in OWL 2. */
  classSpeltAt(node: Node, parts = this.constructorsAt(node)): Construct {
    const expression = parts.length === 1 ? this.#inside(node, () => this.#class(node, parts[0])) : undefined;
    return expression ?? make(UNRECOGNISED, node);
  }

  #class(node: Node, part: string): Construct | undefined {
    const object = this.#graph.one(node, part);
    if (object === undefined || DATA_ONLY.includes(part)) return undefined;
    if (RESTRICTIONS.has(part)) return this.#restriction(node, part, object);
    if (part === "complementOf") return make("ObjectComplementOf", this.class(object));
    const members = this.#graph.list(object);
    if (!members || members.some(isLiteralNode)) return undefined;
    if (part === "oneOf") return { type: "ObjectOneOf", args: members };
    const type = part === "unionOf" ? "ObjectUnionOf" : "ObjectIntersectionOf";
    return { type, args: members.map((member) => this.class(member)) };
  }

  /** Whether a property is used for data here. `filler` settles it if the declarations do not. */
  isDataUse(property: Node, filler?: Node): boolean {
    if (!isName(property)) return false;
    const isData = this.#declarations.isData(property);
    if (isData !== this.#declarations.ObjectProperty.has(property)) return isData;
    return this.isRange(filler);
  }

  #restriction(node: Node, part: string, object: Node): Construct | undefined {
    const graph = this.#graph;
    const type = RESTRICTIONS.get(part) as string;
    const named = graph.one(node, "onProperty");
    const property = this.objectProperty(named);
    if (named === undefined || property === undefined) return undefined;
    if (type === "HasSelf") return make("ObjectHasSelf", property);
    const isCount = type.endsWith("Cardinality");
    const fillers = isCount ? [...graph.all(node, "onDataRange"), ...graph.all(node, "onClass")] : [object];
    if (fillers.length > 1 || (fillers.length === 0 && part.includes("ualified"))) return undefined;
    const isData = this.isDataUse(named, fillers[0]);
    if (type === "HasValue")
      return isData === isLiteralNode(object)
        ? make(isData ? "DataHasValue" : "ObjectHasValue", property, object)
        : undefined;
    const args = [property, ...fillers.map((filler) => (isData ? this.range(filler) : this.class(filler)))];
    if (isCount) {
      if (!isLiteralNode(object) || !/^\s*\+?[0-9]+\s*$/.test(object.lexical)) return undefined;
      args.unshift(parseWhole(object.lexical.replace(/[\s+]/g, "")));
    }
    return { type: (isData ? "Data" : "Object") + type, args };
  }
}
