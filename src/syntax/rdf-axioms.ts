// From triples to axioms (OWL 2 Mapping to RDF Graphs, §3.2.5).
import { question } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { placed } from "../core/errors.js";
import { OWL, RDF, RDFS } from "../core/vocabulary.js";
import {
  type Argument,
  type Axiom,
  CHARACTERISTICS,
  type Construct,
  isAnonymous,
  make,
  UNDECLARED_ASSERTION,
  UNRECOGNISED,
} from "./axioms.js";
import type { Declarations } from "./document.js";
import { FACET_PART, type Graph, type Node, type Predicate, type Triple } from "./graph.js";
import { isConstructor, isName, RdfExpressions } from "./rdf-expressions.js";

const SWRL = "http://www.w3.org/2003/11/swrl#";

export const ENTITY_TYPES: ReadonlyMap<string, string> = new Map([
  [`${OWL}Class`, "Class"],
  [`${RDFS}Class`, "Class"],
  [`${RDFS}Datatype`, "Datatype"],
  [`${OWL}DataRange`, "Datatype"],
  [`${OWL}ObjectProperty`, "ObjectProperty"],
  [`${OWL}DatatypeProperty`, "DataProperty"],
  [`${OWL}AnnotationProperty`, "AnnotationProperty"],
  [`${OWL}OntologyProperty`, "AnnotationProperty"],
  [`${OWL}NamedIndividual`, "NamedIndividual"],
]);

/** A functional property may be a data property, so that type is not among these. */
export const OBJECT_PROPERTY_TYPES: ReadonlyMap<string, string> = new Map(
  CHARACTERISTICS.filter((name) => name !== "Functional").map((name) => [
    `${OWL}${name}Property`,
    `${name}ObjectProperty`,
  ]),
);

/** Types that only say what sort of node something is. */
const SILENT_TYPES = new Set([
  ...["Ontology", "Restriction", "Axiom", "Annotation", "DeprecatedClass", "DeprecatedProperty"].map(
    (name) => OWL + name,
  ),
  `${RDF}Property`,
  `${RDF}List`,
  `${RDFS}Resource`,
]);

/** Undefined stands for RDF that is not understood, and null for a triple that makes no axiom of its own. */
type Outcome = Construct | null | undefined;
type Rule = (subject: string, object: Node) => Outcome;

function whole(type: string, args: readonly (Argument | undefined)[] | undefined): Outcome {
  return args && !args.includes(undefined) ? { type, args: args as Argument[] } : undefined;
}

class AxiomMapper {
  readonly #graph: Graph;
  readonly #declarations: Declarations;
  readonly #read: RdfExpressions;
  /** Nodes whose constructors have been read already. */
  readonly #spelt = new Set<string>();

  constructor(graph: Graph, declarations: Declarations) {
    this.#graph = graph;
    this.#declarations = declarations;
    this.#read = new RdfExpressions(graph, declarations);
  }

  ruleFor({ iri, part }: Predicate): Rule {
    const graph = this.#graph;
    if (isConstructor(part)) return (subject) => this.#namedExpression(subject);
    if (part === FACET_PART)
      return (subject) => (isAnonymous(subject) || graph.one(subject, "onDatatype") ? null : undefined);
    if (part === "inverseOf")
      return (subject, object) =>
        isAnonymous(subject) ? null : whole("InverseObjectProperties", [subject, this.#read.objectProperty(object)]);
    if (part || iri.startsWith(SWRL) || iri === `${OWL}imports` || iri === `${OWL}versionIRI`) return () => null;
    const rule = this.#vocabularyRule(iri);
    return rule
      ? (subject, object) => (typeof object === "string" ? rule(subject, object) : undefined)
      : this.#assertionRule(iri);
  }

  #assertionRule(iri: string): Rule {
    const { DataProperty, ObjectProperty, AnnotationProperty, plainRdf } = this.#declarations;
    const [isData, isObject] = [DataProperty.has(iri), ObjectProperty.has(iri)];
    if (!isData && !isObject) {
      if (AnnotationProperty.has(iri)) return (subject, object) => make("AnnotationAssertion", iri, subject, object);
      if (iri.startsWith(OWL)) return () => undefined;
    }
    const withLiteral = isData || isObject || plainRdf ? "DataPropertyAssertion" : UNDECLARED_ASSERTION;
    const literalType = !isData && AnnotationProperty.has(iri) ? "AnnotationAssertion" : withLiteral;
    const nodeType = !isObject && AnnotationProperty.has(iri) ? "AnnotationAssertion" : "ObjectPropertyAssertion";
    return (subject, object) => ({
      type: typeof object === "string" ? nodeType : literalType,
      args: [iri, subject, object],
    });
  }

  #vocabularyRule(iri: string): ((subject: string, object: string) => Outcome) | undefined {
    const read = this.#read;
    const graph = this.#graph;
    switch (iri) {
      case `${RDF}type`:
        return (subject, object) => this.#typed(subject, object);
      case `${RDFS}subClassOf`:
        return (subject, object) => this.#classes("SubClassOf", [subject, object]);
      case `${OWL}equivalentClass`:
        return (subject, object) => this.#equivalence(subject, object);
      case `${OWL}disjointWith`:
        return (subject, object) => this.#classes("DisjointClasses", [subject, object]);
      case `${OWL}disjointUnionOf`:
        return (subject, object) => this.#classes("DisjointUnion", graph.list(object)?.toSpliced(0, 0, subject));
      case `${RDFS}subPropertyOf`:
        return (subject, object) => this.#properties("Sub_PropertyOf", [subject, object]);
      case `${OWL}equivalentProperty`:
        return (subject, object) => this.#properties("Equivalent_Properties", [subject, object]);
      case `${OWL}propertyDisjointWith`:
        return (subject, object) => this.#properties("Disjoint_Properties", [subject, object]);
      case `${RDFS}domain`:
        return (subject, object) => this.#domainOrRange("Domain", subject, object);
      case `${RDFS}range`:
        return (subject, object) => this.#domainOrRange("Range", subject, object);
      case `${OWL}propertyChainAxiom`:
        return (subject, object) => {
          const chain = whole(
            "ObjectPropertyChain",
            graph.list(object)?.map((link) => read.objectProperty(link)),
          );
          return whole("SubObjectPropertyOf", [chain ?? undefined, read.objectProperty(subject)]);
        };
      case `${OWL}hasKey`:
        return (subject, object) => this.#key(subject, graph.list(object));
      case `${OWL}sameAs`:
        return (subject, object) => make("SameIndividual", subject, object);
      case `${OWL}differentFrom`:
        return (subject, object) => make("DifferentIndividuals", subject, object);
      default:
        return undefined;
    }
  }

  #typed(subject: string, type: string): Outcome {
    const graph = this.#graph;
    const entity = ENTITY_TYPES.get(type);
    if (entity) return isAnonymous(subject) ? null : make("Declaration", make(entity, subject));
    if (type.startsWith(SWRL)) return type === `${SWRL}Imp` ? make("DLSafeRule") : null;
    if (SILENT_TYPES.has(type)) return null;
    if (!type.startsWith(OWL)) return make("ClassAssertion", this.#read.class(type), subject);
    const characteristic = OBJECT_PROPERTY_TYPES.get(type);
    if (characteristic) return whole(characteristic, [this.#read.objectProperty(subject)]);
    const members = graph.list(graph.one(subject, "members") ?? graph.one(subject, "distinctMembers"));
    switch (type.slice(OWL.length)) {
      case "Thing":
      case "Nothing":
        return make("ClassAssertion", type, subject);
      case "FunctionalProperty":
        return this.#properties("Functional_Property", [subject]);
      case "AllDisjointClasses":
        return this.#classes("DisjointClasses", members);
      case "AllDisjointProperties":
        return this.#properties("Disjoint_Properties", members);
      case "AllDifferent":
        return members?.every((member) => typeof member === "string")
          ? whole("DifferentIndividuals", members)
          : undefined;
      case "NegativePropertyAssertion":
        return this.#negativeAssertion(subject);
      default:
        return undefined;
    }
  }

  #negativeAssertion(node: string): Outcome {
    const [property, subject, value, target] = [
      "assertionProperty",
      "sourceIndividual",
      "targetValue",
      "targetIndividual",
    ].map((part) => this.#graph.one(node, part));
    if (typeof subject !== "string") return undefined;
    if (typeof value === "object" && isName(property))
      return make("NegativeDataPropertyAssertion", property, subject, value);
    return whole("NegativeObjectPropertyAssertion", [this.#read.objectProperty(property), subject, target]);
  }

  #classes(type: string, nodes: Node[] | undefined): Outcome {
    if (!nodes || nodes.some((node) => this.#read.isRange(node))) return undefined;
    return { type, args: nodes.map((node) => this.#read.class(node)) };
  }

  #equivalence(left: string, right: string): Outcome {
    const read = this.#read;
    if (!read.isRange(left) && !read.isRange(right)) return this.#classes("EquivalentClasses", [left, right]);
    const isOwn = (node: string): boolean => isName(node) && !node.startsWith("http://www.w3.org/");
    const [name, range] = isAnonymous(left) || (!isOwn(left) && isOwn(right)) ? [right, left] : [left, right];
    return isName(name) ? make("DatatypeDefinition", name, read.range(range)) : undefined;
  }

  /** OWL 1 and real files spell an expression out on a name, which is then equivalent to it. */
  #namedExpression(subject: string): Outcome {
    if (isAnonymous(subject) || this.#spelt.has(subject)) return null;
    this.#spelt.add(subject);
    const read = this.#read;
    if (read.isRange(subject)) return make("DatatypeDefinition", subject, read.rangeSpeltAt(subject));
    return make(
      "EquivalentClasses",
      subject,
      ...read.constructorsAt(subject).map((part) => read.classSpeltAt(subject, [part])),
    );
  }

  #isAnnotation(node: Node): boolean {
    const { AnnotationProperty, DataProperty, ObjectProperty } = this.#declarations;
    return isName(node) && AnnotationProperty.has(node) && !DataProperty.has(node) && !ObjectProperty.has(node);
  }

  /** `pattern` has a `_` where the kind of the properties goes. */
  #properties(pattern: string, nodes: Node[] | undefined): Outcome {
    if (!nodes) return undefined;
    if (nodes.some((node) => this.#isAnnotation(node))) return null;
    const isData = nodes.map((node) => this.#read.isDataUse(node));
    if (isData.every(Boolean)) return { type: pattern.replace("_", "Data"), args: nodes };
    if (isData.some(Boolean)) return undefined;
    return whole(
      pattern.replace("_", "Object"),
      nodes.map((node) => this.#read.objectProperty(node)),
    );
  }

  #domainOrRange(side: "Domain" | "Range", property: string, object: string): Outcome {
    const read = this.#read;
    if (this.#isAnnotation(property)) return null;
    if (!read.isDataUse(property, side === "Range" ? object : undefined))
      return whole(`ObjectProperty${side}`, [read.objectProperty(property), read.class(object)]);
    return make(`DataProperty${side}`, property, side === "Range" ? read.range(object) : read.class(object));
  }

  #key(subject: string, properties: Node[] | undefined): Outcome {
    const read = this.#read;
    const objects = properties?.filter((node) => !read.isDataUse(node)).map((node) => read.objectProperty(node));
    const lists = [
      whole("", objects),
      whole(
        "",
        properties?.filter((node) => read.isDataUse(node)),
      ),
    ];
    return whole("HasKey", [read.class(subject), ...lists.map((list) => list ?? undefined)]);
  }
}

/** A triple with an expression in it comes where the expression ends; the axiom stands where that begins. */
function firstLine(graph: Graph, { subject, object, line }: Triple): number {
  const starts = [subject, object].map((node) =>
    typeof node === "string" && isAnonymous(node) ? graph.partsOf(node)[0]?.line : undefined,
  );
  // A labelled node may be spelt out anywhere in the file.
  return Math.min(line, ...starts.map((start) => (start !== undefined && line - start < 12 ? start : line)));
}

export function graphAxioms(graph: Graph, declarations: Declarations): Axiom[] {
  const { source } = graph;
  const mapper = new AxiomMapper(graph, declarations);
  const rules = new Map<Predicate, Rule>();
  const axioms: Axiom[] = [];
  let line = 0;
  const mapAll = (): void => {
    for (const triple of graph.triples) {
      const { subject, predicate, object } = triple;
      line = triple.line;
      const rule = entry(rules, predicate, () => mapper.ruleFor(predicate));
      const outcome = rule(subject, object);
      if (outcome === null) continue;
      const { type, args } = outcome ?? make(UNRECOGNISED, subject, predicate.iri, object);
      axioms.push({ type, args, source, line: typeof object === "string" ? firstLine(graph, triple) : line });
    }
  };
  placed(
    () => question(mapAll),
    () => ({ file: source.file, line }),
  );
  return axioms;
}
