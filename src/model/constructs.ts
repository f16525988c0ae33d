// OWL's constructs and SWRL's rules. A `type` is the construct's name in Functional-Style Syntax.
// A string is an IRI or, if it starts with `_:`, an anonymous individual.
import { type Literal, OWL } from "../core/vocabulary.js";
import type { DataRange } from "../notation/data-range.js";

export const THING = `${OWL}Thing`;
export const NOTHING = `${OWL}Nothing`;
export const TOP_OBJECT = `${OWL}topObjectProperty`;
export const BOTTOM_OBJECT = `${OWL}bottomObjectProperty`;
export const TOP_DATA = `${OWL}topDataProperty`;
export const BOTTOM_DATA = `${OWL}bottomDataProperty`;

/** What an object property can be declared to be. Each has an axiom `…ObjectProperty`. */
export const CHARACTERISTICS = [
  "Functional",
  "InverseFunctional",
  "Reflexive",
  "Irreflexive",
  "Symmetric",
  "Asymmetric",
  "Transitive",
] as const;

export type EntityKind =
  "Class" | "Datatype" | "ObjectProperty" | "DataProperty" | "AnnotationProperty" | "NamedIndividual";

export type Entity = Readonly<{ type: EntityKind; iri: string }>;
export type ObjectProperty = string | Readonly<{ type: "ObjectInverseOf"; property: ObjectProperty }>;
export type Chain = Readonly<{ type: "ObjectPropertyChain"; properties: readonly ObjectProperty[] }>;

/**
 * A triple, or a line of an OBO file, that maps to nothing in OWL 2. As a class expression, it stands for a class of which
 * nothing is known.
 */
export type Unrecognised = Readonly<{
  type: "Unrecognised";
  subject: string;
  predicate: string;
  object: string | Literal;
  /** The triple's own line. */
  at: number;
  why?: string;
  /** For what is no triple: all that there is to say of the subject. */
  message?: string;
  cure?: string;
  /** If set, no answer depends on it, unless axioms speak of one of these properties. */
  harmlessUnless?: readonly string[];
  /** Only while versions are compared: all that the graph says from its blank nodes down, with numbers for those. */
  around?: readonly string[];
  /** Set if it says that one data range lies in another. */
  inclusion?: readonly [DataRange, DataRange];
}>;

type Cardinality = "MinCardinality" | "MaxCardinality" | "ExactCardinality";

export type Compound = Readonly<
  | { type: "ObjectIntersectionOf" | "ObjectUnionOf"; operands: readonly ClassExpression[] }
  | { type: "ObjectComplementOf"; operand: ClassExpression }
  | { type: "ObjectOneOf"; individuals: readonly string[] }
  | { type: "ObjectSomeValuesFrom" | "ObjectAllValuesFrom"; property: ObjectProperty; filler: ClassExpression }
  | { type: "ObjectHasValue"; property: ObjectProperty; individual: string }
  | { type: "ObjectHasSelf"; property: ObjectProperty }
  | { type: `Object${Cardinality}`; count: bigint; property: ObjectProperty; filler?: ClassExpression }
  | { type: "DataSomeValuesFrom" | "DataAllValuesFrom"; properties: readonly string[]; range: DataRange }
  | { type: "DataHasValue"; property: string; value: Literal }
  | { type: `Data${Cardinality}`; count: bigint; property: string; range?: DataRange }
  | Unrecognised
>;

export type ClassExpression = string | Compound;

export type Variable = Readonly<{ type: "Variable"; iri: string }>;
export type IndividualTerm = string | Variable;
export type DataTerm = Literal | Variable;

export type Atom = Readonly<
  | { type: "ClassAtom"; class: ClassExpression; individual: IndividualTerm }
  | { type: "DataRangeAtom"; range: DataRange; value: DataTerm }
  | { type: "ObjectPropertyAtom"; property: ObjectProperty; subject: IndividualTerm; object: IndividualTerm }
  | { type: "DataPropertyAtom"; property: string; subject: IndividualTerm; value: DataTerm }
  | { type: "BuiltInAtom"; builtIn: string; operands: readonly DataTerm[] }
  | { type: "SameIndividualAtom" | "DifferentIndividualsAtom"; left: IndividualTerm; right: IndividualTerm }
>;

export type Assertion = Readonly<
  | { type: "SameIndividual" | "DifferentIndividuals"; individuals: readonly string[] }
  | { type: "ClassAssertion"; class: ClassExpression; individual: string }
  | { type: "ObjectPropertyAssertion"; property: ObjectProperty; subject: string; object: string }
  | { type: "NegativeObjectPropertyAssertion"; property: ObjectProperty; subject: string; object: string }
  | { type: "DataPropertyAssertion"; property: string; subject: string; value: Literal }
  | { type: "NegativeDataPropertyAssertion"; property: string; subject: string; value: Literal }
>;

/** What has no logical effect. */
export type Remark = Readonly<
  | { type: "Declaration"; entity: Entity }
  | { type: "Import"; iri: string }
  | { type: "Annotation"; property: string; value: string | Literal }
  | { type: "AnnotationAssertion"; property: string; subject: string; value: string | Literal }
  /** A literal-valued triple whose predicate has no declaration. */
  | { type: "UndeclaredPropertyAssertion"; property: string; subject: string; value: Literal }
  | { type: "SubAnnotationPropertyOf"; sub: string; parent: string }
  | { type: "AnnotationPropertyDomain" | "AnnotationPropertyRange"; property: string; target: Part }
>;

export type Statement =
  | Assertion
  | Remark
  | Unrecognised
  | Readonly<
      | { type: "SubClassOf"; sub: ClassExpression; parent: ClassExpression }
      | { type: "EquivalentClasses" | "DisjointClasses"; classes: readonly ClassExpression[] }
      | { type: "DisjointUnion"; class: ClassExpression; classes: readonly ClassExpression[] }
      | { type: "SubObjectPropertyOf"; sub: ObjectProperty | Chain; parent: ObjectProperty }
      | { type: "EquivalentObjectProperties" | "DisjointObjectProperties"; properties: readonly ObjectProperty[] }
      | { type: "InverseObjectProperties"; property: ObjectProperty; inverse: ObjectProperty }
      | { type: "ObjectPropertyDomain" | "ObjectPropertyRange"; property: ObjectProperty; class: ClassExpression }
      | { type: `${(typeof CHARACTERISTICS)[number]}ObjectProperty`; property: ObjectProperty }
      | { type: "SubDataPropertyOf"; sub: string; parent: string }
      | { type: "EquivalentDataProperties" | "DisjointDataProperties"; properties: readonly string[] }
      | { type: "DataPropertyDomain"; property: string; class: ClassExpression }
      | { type: "DataPropertyRange"; property: string; range: DataRange }
      | { type: "FunctionalDataProperty"; property: string }
      /** `isSpeltOnName` marks RDF that puts the range's own triples on the datatype, as OWL 1 did. */
      | { type: "DatatypeDefinition"; datatype: string; range: DataRange; isSpeltOnName?: true }
      | {
          type: "HasKey";
          class: ClassExpression;
          objectProperties: readonly ObjectProperty[];
          dataProperties: readonly string[];
        }
      | { type: "DLSafeRule"; body: readonly Atom[]; head: readonly Atom[] }
    >;

/** A list in parentheses: half of a key or of a rule. Only readers and printers see one. */
export type List = Readonly<{ type: "" | "Body" | "Head"; items: readonly Part[] }>;

export type Construct =
  Statement | Compound | Entity | Exclude<ObjectProperty, string> | Chain | Atom | Variable | List;

/** Whatever can stand inside a construct. */
export type Part = string | bigint | Literal | DataRange | Construct;

export interface Source {
  readonly file: string | undefined;
  readonly prefixes: Map<string, string>;
  /** Keeps the anonymous individuals of different documents apart. */
  readonly number: number;
}

export interface Origin {
  readonly source: Source;
  /** 0 if the axiom did not come from text. */
  readonly line: number;
}

export type Axiom = Statement & Origin;
export type AxiomOf<Type extends Statement["type"]> = Axiom & { readonly type: Type };

export const NO_SOURCE: Source = { file: undefined, prefixes: new Map(), number: -1 };

/** Gives a new statement its place. It is not copied, as a file may have millions. */
export function located<S extends Statement>(statement: S, source: Source = NO_SOURCE, line = 0): S & Origin {
  const axiom = statement as S & { source: Source; line: number };
  axiom.source = source;
  axiom.line = line;
  return axiom;
}

export const isLiteral = (part: Part): part is Literal => typeof part === "object" && "lexical" in part;
export const isRange = (part: Part): part is DataRange => typeof part === "object" && "kind" in part;
export const isConstruct = (part: Part): part is Construct => typeof part === "object" && "type" in part;
export const isAnonymous = (name: string): boolean => name.startsWith("_:");
export const anonymous = (label: string, source: Source): string => `_:${label} ${source.number}`;

export function ofType<Type extends Statement["type"]>(axioms: readonly Axiom[], ...types: Type[]): AxiomOf<Type>[] {
  return axioms.filter((axiom): axiom is AxiomOf<Type> => types.includes(axiom.type as Type));
}

export function isAssertion<S extends Statement>(statement: S): statement is S & Assertion {
  switch (statement.type) {
    case "DataPropertyAssertion":
    case "ClassAssertion":
    case "ObjectPropertyAssertion":
    case "NegativeDataPropertyAssertion":
    case "NegativeObjectPropertyAssertion":
    case "SameIndividual":
    case "DifferentIndividuals":
      return true;
    default:
      return false;
  }
}

const REMARKS: ReadonlySet<string> = new Set<Remark["type"]>([
  "Declaration",
  "Import",
  "Annotation",
  "AnnotationAssertion",
  "UndeclaredPropertyAssertion",
  "SubAnnotationPropertyOf",
  "AnnotationPropertyDomain",
  "AnnotationPropertyRange",
]);

export const isRemark = <S extends Statement>(statement: S): statement is S & Remark => REMARKS.has(statement.type);
