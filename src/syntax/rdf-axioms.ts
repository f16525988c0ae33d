// From triples to axioms (OWL 2 Mapping to RDF Graphs, §3.2.5). Each triple becomes part of an axiom, is known to
// say nothing, or is handed on as unrecognised.

import { question } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { placed } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import { OWL, RDF, RDFS, RDFS_LITERAL, XSD_STRING } from "../core/vocabulary.js";
import {
  type Axiom,
  CHARACTERISTICS,
  type Chain,
  type EntityKind,
  isAnonymous,
  located,
  type Statement,
  THING,
  TOP_DATA,
  TOP_OBJECT,
  type Unrecognised,
} from "../model/constructs.js";
import { make, makeFrom, walk } from "../model/grammar.js";
import { BUILT_IN_TYPES } from "../sets/built-ins.js";
import type { Declarations } from "./document.js";
import { type Graph, type Node, type Predicate, SWRL, type Triple } from "./graph.js";
import { isConstructor, isName, RdfExpressions, unrecognised } from "./rdf-expressions.js";
import { Remarks } from "./rdf-remarks.js";
import { ruleReader } from "./rdf-rules.js";
import { isMisspeltDeclaration, termNear } from "./rdf-slips.js";

export const ENTITY_TYPES: ReadonlyMap<string, EntityKind> = new Map([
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

/** The terms of RDFS that OWL gives no meaning to, and that are used like any other name. */
const PLAIN_TERMS = ["member", "Literal", "Container", "ContainerMembershipProperty"].map((name) => RDFS + name);
const isReserved = (iri: string): boolean =>
  iri.startsWith(OWL) || (iri.startsWith(RDFS) && !PLAIN_TERMS.includes(iri));

/** What is known of a triple that is not understood. */
type Stray = Pick<Unrecognised, "why" | "cure" | "harmlessUnless" | "inclusion">;

/** RDF that is not understood is undefined, or text that says why, or a `Stray`. Null makes no axiom of its own. */
type Outcome = Statement | Stray | string | null | undefined | readonly Outcome[];
type Rule = (subject: string, object: Node) => Outcome;

const axiom = make<Statement>;

const DATATYPE_FOR_CLASS = "it has a datatype in the place of a class";
/** What every datatype lies in. */
const TOPS = [RDFS_LITERAL, THING, `${RDFS}Resource`];
/** The parts of a blank node that make an axiom of it, once it has the right type. */
const AXIOM_PARTS = /^(members|distinctMembers|sourceIndividual|assertionProperty|target\w+|body|head)$/;

/** `logical` are those of some properties that are no annotation properties. */
function mixture(properties: readonly Node[], logical: readonly Node[]): Stray {
  if (logical.length === properties.length) return { why: "it relates a data property to an object property" };
  const others = logical.filter((node) => node !== TOP_OBJECT && node !== TOP_DATA);
  return {
    why: "it relates an annotation property to one of another kind",
    harmlessUnless: others.length <= 1 && others.every(isName) ? others : undefined,
  };
}

class AxiomMapper {
  readonly read: RdfExpressions;
  readonly #declarations: Declarations;
  readonly #ruleAt: (node: string) => Statement | undefined;
  readonly #remarks: Remarks;
  /** Nodes whose constructors have been read already. */
  readonly #spelt = new Set<string>();

  constructor(graph: Graph, declarations: Declarations) {
    this.#declarations = declarations;
    this.read = new RdfExpressions(graph, declarations);
    this.#ruleAt = ruleReader(this.read);
    this.#remarks = new Remarks(graph, declarations);
  }

  ruleFor({ iri, part }: Predicate): Rule {
    if (isConstructor(part)) return (subject) => this.#namedExpression(subject);
    if (part) return () => null;
    const rule = iri === `${OWL}imports` || iri === `${OWL}versionIRI` ? () => null : this.#vocabularyRule(iri);
    return rule
      ? (subject, object) => (typeof object === "string" ? rule(subject, object) : "its object is a literal")
      : this.#assertionRule(iri);
  }

  /** For a triple of an expression or a list that no axiom has used. `isAlone` if none has used any of its node. */
  leftOver(triple: Triple, isAlone: boolean): Outcome {
    const { read } = this;
    const { subject, predicate, object } = triple;
    const { iri, part } = predicate;
    if (part?.startsWith("annotated")) return null;
    if (part === "first" || part === "rest") return this.#assertionRule(iri)(subject, object);
    if (part === "inverseOf") {
      const [left, right] = [subject, object].map((node) => read.objectProperty(node));
      return read.used.has(triple) ? null : axiom("InverseObjectProperties", left, right);
    }
    // An expression that stands alone says nothing, whole or not.
    const harmlessUnless = isAlone && isAnonymous(subject) && !AXIOM_PARTS.test(part ?? "") ? [] : undefined;
    if (isAnonymous(subject) && !this.#spelt.has(subject) && read.constructorsAt(subject).length > 0) {
      this.#spelt.add(subject);
      if (read.isRange(subject) && !read.rangeSpeltAt(subject))
        return { why: "it is no whole data range", harmlessUnless };
      const faults: Statement[] = [];
      if (!read.isRange(subject))
        walk({ type: "ObjectComplementOf", operand: read.class(subject) }, (inner) => {
          if (typeof inner === "object" && "at" in inner) faults.push({ ...inner, harmlessUnless });
        });
      if (read.used.has(triple)) return faults;
    }
    return { why: "it is part of no whole expression or axiom", harmlessUnless };
  }

  /** A slip for an annotation property says nothing, and neither does some text on an ontology, a class or the like. */
  #unknownTermRule(predicate: string): Rule {
    const near = termNear(predicate);
    const why = "its predicate is no term of OWL 2 or RDFS";
    const cure = near && `see whether ${near.term} is meant, and in which namespace`;
    return (subject, object) => {
      const isText = typeof object !== "string" && (object.language !== undefined || object.datatype === XSD_STRING);
      const isHeader = this.#remarks.isOntology(subject) && (typeof object !== "string" || predicate.endsWith("IRI"));
      const isRemark = near?.isAnnotation ?? (isHeader || (isText && isName(subject) && !this.read.isRange(subject)));
      return { why, cure, harmlessUnless: isRemark ? [] : undefined };
    };
  }

  #assertionRule(property: string): Rule {
    const { DataProperty, ObjectProperty, AnnotationProperty, plainRdf } = this.#declarations;
    const [isData, isObject, isAnnotation] = [DataProperty, ObjectProperty, AnnotationProperty].map((kind) =>
      kind.has(property),
    );
    if (!isData && !isObject && !isAnnotation && isReserved(property)) return this.#unknownTermRule(property);
    const type = isData || isObject || plainRdf ? "DataPropertyAssertion" : "UndeclaredPropertyAssertion";
    const { source } = this.read.graph;
    const remarks = this.#remarks;
    const isUndeclared = !isData && !isObject && !isAnnotation;
    const isRemark = (subject: string, value: Node): boolean => {
      if (!isUndeclared) return isAnnotation && !(typeof value === "string" ? isObject : isData);
      return (typeof value === "string" || plainRdf) && remarks.isIdle(property) && remarks.has(subject, value);
    };
    return (subject, value) => {
      if (isRemark(subject, value)) return { type: "AnnotationAssertion", property, subject, value, source, line: 0 };
      return typeof value === "string"
        ? { type: "ObjectPropertyAssertion", property, subject, object: value, source, line: 0 }
        : { type, property, subject, value, source, line: 0 };
    };
  }

  #vocabularyRule(iri: string): ((subject: string, object: string) => Outcome) | undefined {
    const { read } = this;
    switch (iri) {
      case `${RDF}type`:
        return (subject, object) => this.#typed(subject, object);
      case `${RDFS}subClassOf`:
        return (subject, object) => this.#inclusion(subject, object);
      case `${OWL}equivalentClass`:
        return (subject, object) => this.#equivalence(subject, object);
      case `${OWL}disjointWith`:
        return (subject, object) => this.#disjointness(subject, object);
      case `${OWL}disjointUnionOf`:
        return (subject, object) => this.#classes("DisjointUnion", read.list(object)?.toSpliced(0, 0, subject));
      case `${RDFS}subPropertyOf`:
        return (subject, object) =>
          this.#isAnnotation(object)
            ? (axiom("SubAnnotationPropertyOf", subject, object) ?? null)
            : this.#properties("Sub_PropertyOf", [subject, object]);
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
          const links = read.list(object)?.map((link) => read.objectProperty(link));
          return links?.length
            ? axiom("SubObjectPropertyOf", makeFrom<Chain>("ObjectPropertyChain", links), read.objectProperty(subject))
            : undefined;
        };
      case `${OWL}hasKey`:
        return (subject, object) => this.#key(subject, read.list(object));
      case `${OWL}sameAs`:
        return (subject, object) => axiom("SameIndividual", subject, object);
      case `${OWL}differentFrom`:
        return (subject, object) => axiom("DifferentIndividuals", subject, object);
      default:
        return undefined;
    }
  }

  #typed(subject: string, type: string): Outcome {
    const { read } = this;
    const entity = ENTITY_TYPES.get(type);
    if (entity) return isAnonymous(subject) ? null : { type: "Declaration", entity: { type: entity, iri: subject } };
    if (type.startsWith(SWRL)) return type === `${SWRL}Imp` ? (this.#ruleAt(subject) ?? "it is no whole rule") : null;
    if (SILENT_TYPES.has(type)) return null;
    if (!isReserved(type)) return { type: "ClassAssertion", class: read.class(type), individual: subject };
    const characteristic = OBJECT_PROPERTY_TYPES.get(type);
    if (characteristic) return axiom(characteristic, read.objectProperty(subject));
    const members = (): Node[] | undefined =>
      read.list(read.one(subject, "members") ?? read.one(subject, "distinctMembers"));
    switch (type.replace(OWL, "")) {
      case "Thing":
      case "Nothing":
        return axiom("ClassAssertion", type, subject);
      case "FunctionalProperty":
        return this.#isOfBothKinds(subject)
          ? [axiom("FunctionalDataProperty", subject), axiom("FunctionalObjectProperty", subject)]
          : this.#properties("Functional_Property", [subject]);
      case "AllDisjointClasses":
        return this.#classes("DisjointClasses", members());
      case "AllDisjointProperties":
        return this.#properties("Disjoint_Properties", members());
      case "AllDifferent":
        return makeFrom<Statement>("DifferentIndividuals", members());
      case "NegativePropertyAssertion": {
        const [property, source] = [read.one(subject, "assertionProperty"), read.one(subject, "sourceIndividual")];
        const value = read.one(subject, "targetValue");
        return value === undefined
          ? axiom(
              "NegativeObjectPropertyAssertion",
              read.objectProperty(property),
              source,
              read.one(subject, "targetIndividual"),
            )
          : axiom("NegativeDataPropertyAssertion", property, source, value);
      }
      default:
        return {
          why: "its object is no class of OWL 2 or RDFS",
          harmlessUnless: isMisspeltDeclaration(type) ? [] : undefined,
        };
    }
  }

  #classes(type: string, nodes: Node[] | undefined): Outcome {
    if (nodes?.some((node) => this.read.isRange(node))) return DATATYPE_FOR_CLASS;
    return makeFrom<Statement>(
      type,
      nodes?.map((node) => this.read.class(node)),
    );
  }

  #disjointness(left: string, right: string): Outcome {
    const { read } = this;
    const [isLeftData, isRightData] = [read.isRange(left), read.isRange(right)];
    if (isLeftData !== isRightData) return { why: "a class and a datatype are disjoint anyway", harmlessUnless: [] };
    return isLeftData ? DATATYPE_FOR_CLASS : axiom("DisjointClasses", read.class(left), read.class(right));
  }

  #inclusion(sub: string, parent: string): Outcome {
    const { read } = this;
    const why = DATATYPE_FOR_CLASS;
    if (!read.isRange(sub))
      return read.isRange(parent) ? why : axiom("SubClassOf", read.class(sub), read.class(parent));
    if (sub === parent || TOPS.includes(parent)) return { why, harmlessUnless: [] };
    const [inner, outer] = [sub, parent].map((node) => (read.isRange(node) ? read.range(node) : undefined));
    return { why, inclusion: inner && outer && [inner, outer] };
  }

  #equivalence(left: string, right: string): Outcome {
    const { read } = this;
    if (!read.isRange(left) && !read.isRange(right)) return this.#classes("EquivalentClasses", [left, right]);
    if (left === right) return { why: "a datatype equals itself anyway", harmlessUnless: [] };
    const isOwn = (node: string): boolean => isName(node) && !BUILT_IN_TYPES.has(node);
    const [name, range] = isAnonymous(left) || (!isOwn(left) && isOwn(right)) ? [right, left] : [left, right];
    return axiom("DatatypeDefinition", name, read.range(range));
  }

  /** OWL 1 and real files spell an expression out on a name, which is then equivalent to it. */
  #namedExpression(subject: string): Outcome {
    if (isAnonymous(subject) || this.#spelt.has(subject)) return null;
    this.#spelt.add(subject);
    const { read } = this;
    if (!read.isRange(subject))
      return axiom(
        "EquivalentClasses",
        subject,
        ...read
          .constructorsAt(subject)
          .flatMap((part) => read.all(subject, part).map((object) => read.classSpeltAt(subject, [part], object))),
      );
    const range = read.rangeSpeltAt(subject);
    return range
      ? { type: "DatatypeDefinition", datatype: subject, range, isSpeltOnName: true }
      : "it is no whole data range";
  }

  #isAnnotation(node: Node): boolean {
    const { AnnotationProperty, DataProperty, ObjectProperty } = this.#declarations;
    return isName(node) && AnnotationProperty.has(node) && !DataProperty.has(node) && !ObjectProperty.has(node);
  }

  #isOfBothKinds(iri: string): boolean {
    return this.#declarations.DataProperty.has(iri) && this.#declarations.ObjectProperty.has(iri);
  }

  /** `pattern` has a `_` where the kind of the properties goes. Of a mixed list, each kind is kept by itself. */
  #properties(pattern: string, nodes: Node[] | undefined): Outcome {
    if (!nodes) return undefined;
    const logical = nodes.filter((node) => !this.#isAnnotation(node));
    if (logical.length === 0) return null;
    const hasData = logical.some((node) => this.read.isDataUse(node));
    const isData = (node: Node): boolean =>
      this.read.isDataUse(node) || (hasData && isName(node) && this.#isOfBothKinds(node));
    const data = logical.filter(isData);
    const objects = logical.filter((node) => !isData(node)).map((node) => this.read.objectProperty(node));
    const least = Math.min(nodes.length, 2);
    return [
      data.length < least ? null : makeFrom<Statement>(pattern.replace("_", "Data"), data),
      objects.length < least ? null : makeFrom<Statement>(pattern.replace("_", "Object"), objects),
      Math.max(data.length, objects.length) === nodes.length ? null : mixture(nodes, logical),
    ];
  }

  #domainOrRange(side: "Domain" | "Range", property: string, object: string): Outcome {
    const { read } = this;
    if (this.#isAnnotation(property))
      return isName(object) ? axiom(`AnnotationProperty${side}`, property, object) : null;
    if (side === "Domain" && this.#isOfBothKinds(property))
      return ["Data", "Object"].map((kind) => axiom(`${kind}PropertyDomain`, property, read.class(object)));
    if (!read.isDataUse(property, side === "Range" ? object : undefined))
      return axiom(`ObjectProperty${side}`, read.objectProperty(property), read.class(object));
    return (
      axiom(`DataProperty${side}`, property, side === "Range" ? read.range(object) : read.class(object)) ??
      "its object is no whole data range"
    );
  }

  #key(subject: string, properties: Node[] | undefined): Outcome {
    const { read } = this;
    if (!properties) return undefined;
    const objects = properties.filter((node) => !read.isDataUse(node)).map((node) => read.objectProperty(node));
    return axiom(
      "HasKey",
      read.class(subject),
      makeFrom("", objects),
      makeFrom(
        "",
        properties.filter((node) => read.isDataUse(node)),
      ),
    );
  }
}

/** A triple with an expression in it comes where the expression ends; the axiom stands where that begins. */
function firstLine(graph: Graph, { subject, object, line }: Triple): number {
  if (typeof object !== "string" || (!isAnonymous(subject) && !isAnonymous(object))) return line;
  const starts = [subject, object].map((node) => (isAnonymous(node) ? graph.partsOf(node)[0]?.line : undefined));
  // A labelled node may be spelt out anywhere in the file.
  return Math.min(line, ...starts.map((start) => (start !== undefined && line - start < 12 ? start : line)));
}

export function graphAxioms(graph: Graph, declarations: Declarations): Axiom[] {
  const { source } = graph;
  const mapper = new AxiomMapper(graph, declarations);
  const rules = new Map<Predicate, Rule>();
  const axioms: Axiom[] = [];
  let line = 0;
  const keep = (outcome: Outcome, triple: Triple): void => {
    pulse();
    if (outcome === null) return;
    if (outcome === undefined || typeof outcome === "string")
      axioms.push(located(unrecognised(triple, outcome), source, triple.line));
    else if ("type" in outcome) axioms.push(located(outcome, source, firstLine(graph, triple)));
    else if (Symbol.iterator in outcome) for (const each of outcome) keep(each, triple);
    else axioms.push(located({ ...unrecognised(triple), ...outcome }, source, triple.line));
  };
  const isListPart = ({ predicate }: Triple): boolean => predicate.part === "first" || predicate.part === "rest";
  const mapAll = (): void => {
    const parts: Triple[] = [];
    for (const triple of graph.triples) {
      const { subject, predicate, object } = triple;
      line = triple.line;
      if (predicate.part) parts.push(triple);
      keep(entry(rules, predicate, () => mapper.ruleFor(predicate))(subject, object), triple);
    }
    // Whole expressions go first, as they use up their own parts.
    const rank = (triple: Triple): number => (isConstructor(triple.predicate.part) ? 0 : isListPart(triple) ? 2 : 1);
    const left = parts.filter((each) => !mapper.read.used.has(each));
    const isUsed = (triple: Triple): boolean => mapper.read.used.has(triple);
    const alone = new Set(left.map(({ subject }) => subject).filter((node) => !graph.partsOf(node).some(isUsed)));
    for (const triple of left.sort((a, b) => rank(a) - rank(b))) {
      line = triple.line;
      if (!mapper.read.used.has(triple)) keep(mapper.leftOver(triple, alone.has(triple.subject)), triple);
    }
  };
  placed(
    () => question(mapAll),
    () => ({ file: source.file, line }),
  );
  return axioms;
}
