// What axioms say, in terms of class expressions and chains. Reasoning and refuting both start from here.
import { RDFS_LITERAL } from "../core/vocabulary.js";
import type { DataRange } from "../notation/data-range.js";
import {
  type Assertion,
  type ClassExpression,
  NOTHING,
  type ObjectProperty,
  type Statement,
  THING,
} from "./constructs.js";
import { individualsIn } from "./grammar.js";
import { distinctOperands } from "./operands.js";

export const ANY_VALUE: DataRange = { kind: "datatype", iri: RDFS_LITERAL };

export const not = (operand: ClassExpression): ClassExpression => ({ type: "ObjectComplementOf", operand });
export const allOf = (operands: readonly ClassExpression[]): ClassExpression => ({
  type: "ObjectIntersectionOf",
  operands,
});
export const only = (property: ObjectProperty, filler: ClassExpression): ClassExpression => ({
  type: "ObjectAllValuesFrom",
  property,
  filler,
});
export const some = (property: ObjectProperty, filler: ClassExpression = THING): ClassExpression => ({
  type: "ObjectSomeValuesFrom",
  property,
  filler,
});
export const someValue = (property: string, range: DataRange = ANY_VALUE): ClassExpression => ({
  type: "DataSomeValuesFrom",
  properties: [property],
  range,
});
export const just = (individual: string): ClassExpression => ({ type: "ObjectOneOf", individuals: [individual] });
export const inverse = (property: ObjectProperty): ObjectProperty =>
  typeof property === "string" ? { type: "ObjectInverseOf", property } : property.property;
export const nameOf = (property: ObjectProperty): string =>
  typeof property === "string" ? property : nameOf(property.property);

/** Each item is included in the next, and the last in the first. */
export function cycleOf<T>(items: readonly T[]): [T, T][] {
  return items.map((item, index) => [item, items[(index + 1) % items.length]]);
}

export type Inclusion = readonly [sub: ClassExpression, parent: ClassExpression];

/** The class inclusions of an axiom, apart from disjointness. */
export function inclusionsOf(axiom: Statement): Inclusion[] {
  switch (axiom.type) {
    case "SubClassOf":
      return [[axiom.sub, axiom.parent]];
    case "EquivalentClasses": {
      const hub = axiom.classes.find((each) => typeof each === "string") ?? axiom.classes[0];
      return axiom.classes.flatMap((other) => (other === hub ? [] : cycleOf([hub, other])));
    }
    case "DisjointUnion":
      return cycleOf([axiom.class, { type: "ObjectUnionOf", operands: axiom.classes }]);
    case "DataPropertyDomain":
      return [[someValue(axiom.property), axiom.class]];
    case "DataPropertyRange":
      return [[THING, { type: "DataAllValuesFrom", properties: [axiom.property], range: axiom.range }]];
    case "FunctionalDataProperty":
      return [[THING, { type: "DataMaxCardinality", count: 1n, property: axiom.property }]];
    case "ObjectPropertyDomain":
      return [[some(axiom.property), axiom.class]];
    case "ObjectPropertyRange":
      return [[some(inverse(axiom.property)), axiom.class]];
    case "FunctionalObjectProperty":
      return [[THING, { type: "ObjectMaxCardinality", count: 1n, property: axiom.property }]];
    case "InverseFunctionalObjectProperty":
      return [[THING, { type: "ObjectMaxCardinality", count: 1n, property: inverse(axiom.property) }]];
    case "ReflexiveObjectProperty":
      return [[THING, { type: "ObjectHasSelf", property: axiom.property }]];
    case "IrreflexiveObjectProperty":
      return [[{ type: "ObjectHasSelf", property: axiom.property }, NOTHING]];
    default:
      return [];
  }
}

/** The classes that an axiom declares pairwise disjoint. */
export function disjointClassesOf(axiom: Statement): readonly ClassExpression[] {
  return axiom.type === "DisjointUnion" || axiom.type === "DisjointClasses" ? distinctOperands(axiom.classes) : [];
}

/** The object properties that an axiom declares pairwise disjoint. */
export function disjointPropertiesOf(axiom: Statement): readonly ObjectProperty[] {
  if (axiom.type === "AsymmetricObjectProperty") return [axiom.property, inverse(axiom.property)];
  return axiom.type === "DisjointObjectProperties" ? distinctOperands(axiom.properties) : [];
}

export type ChainInclusion = readonly [chain: readonly ObjectProperty[], parent: ObjectProperty];

export function chainInclusionsOf(axiom: Statement): ChainInclusion[] {
  const equal = (properties: readonly ObjectProperty[]): ChainInclusion[] =>
    cycleOf(properties).map(([sub, parent]) => [[sub], parent]);
  switch (axiom.type) {
    case "SubObjectPropertyOf": {
      const { sub, parent } = axiom;
      return [[typeof sub !== "string" && sub.type === "ObjectPropertyChain" ? sub.properties : [sub], parent]];
    }
    case "EquivalentObjectProperties":
      return equal(axiom.properties);
    case "InverseObjectProperties":
      return equal([axiom.property, inverse(axiom.inverse)]);
    case "SymmetricObjectProperty":
      return [[[axiom.property], inverse(axiom.property)]];
    case "TransitiveObjectProperty":
      return [[[axiom.property, axiom.property], axiom.property]];
    default:
      return [];
  }
}

export function dataInclusionsOf(axiom: Statement): [sub: string, parent: string][] {
  if (axiom.type === "SubDataPropertyOf") return [[axiom.sub, axiom.parent]];
  return axiom.type === "EquivalentDataProperties" ? cycleOf(axiom.properties) : [];
}

/** The individual that an assertion is about, and the class that it puts it in. */
export function membershipOf(axiom: Statement): readonly [string, ClassExpression] | undefined {
  switch (axiom.type) {
    case "ClassAssertion":
      return [axiom.individual, axiom.class];
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion": {
      const hasValue = { type: "DataHasValue", property: axiom.property, value: axiom.value } as const;
      return [axiom.subject, axiom.type === "DataPropertyAssertion" ? hasValue : not(hasValue)];
    }
    case "ObjectPropertyAssertion":
      return [axiom.subject, some(axiom.property, just(axiom.object))];
    case "NegativeObjectPropertyAssertion":
      return [axiom.subject, only(axiom.property, not(just(axiom.object)))];
    default:
      return undefined;
  }
}

/** The individuals of an assertion, with its subject first. */
export function individualsOf(assertion: Assertion): readonly string[] {
  switch (assertion.type) {
    case "ClassAssertion":
      return typeof assertion.class === "string"
        ? [assertion.individual]
        : [assertion.individual, ...individualsIn(assertion.class)];
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion":
      return [assertion.subject];
    case "ObjectPropertyAssertion":
    case "NegativeObjectPropertyAssertion":
      return [assertion.subject, assertion.object];
    default:
      return assertion.individuals;
  }
}
