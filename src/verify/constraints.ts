// What each axiom of a terminology asks of a model (Direct Semantics, §2.3), in a few forms.
import { RDFS_LITERAL } from "../core/vocabulary.js";
import {
  type Atom,
  type Axiom,
  type AxiomOf,
  BOTTOM_DATA,
  BOTTOM_OBJECT,
  type ClassExpression,
  NOTHING,
  type ObjectProperty,
  THING,
} from "../model/constructs.js";
import { distinctOperands } from "../model/operands.js";
import { dataInclusionsOf, inCycle, inverseOf, nameOf, objectInclusionsOf } from "./properties.js";

/** It cannot be violated in a model where one of its `conditions` has no member. */
export type Constraint = Readonly<{ axiom: Axiom; conditions: readonly ClassExpression[] }> &
  Readonly<
    | { kind: "inclusion"; sub: ClassExpression; parent: ClassExpression }
    /** One operand of an axiom that lets no element be in two. Pairs of operands would be too many. */
    | { kind: "disjointClass"; class: ClassExpression }
    | { kind: "disjointLinks"; properties: readonly ObjectProperty[] }
    | { kind: "disjointValues"; properties: readonly string[] }
    | { kind: "key"; axiom: AxiomOf<"HasKey"> }
    | { kind: "rule"; axiom: AxiomOf<"DLSafeRule"> }
  >;

function withLink(property: ObjectProperty, filler: ClassExpression = THING): ClassExpression {
  return { type: "ObjectSomeValuesFrom", property, filler };
}

function withValue(property: string): ClassExpression {
  return { type: "DataSomeValuesFrom", properties: [property], range: { kind: "datatype", iri: RDFS_LITERAL } };
}

const unionOf = (operands: readonly ClassExpression[]): ClassExpression => ({ type: "ObjectUnionOf", operands });

function conditionsOf(atom: Atom): ClassExpression[] {
  if (atom.type === "ClassAtom") return [atom.class];
  if (atom.type === "ObjectPropertyAtom") return [withLink(atom.property)];
  return atom.type === "DataPropertyAtom" ? [withValue(atom.property)] : [];
}

export function inclusion(axiom: Axiom, sub: ClassExpression, parent: ClassExpression): Constraint {
  return { kind: "inclusion", axiom, conditions: [sub], sub, parent };
}

function equivalence(axiom: Axiom, classes: readonly ClassExpression[]): Constraint[] {
  return inCycle(classes).map(([sub, parent]) => inclusion(axiom, sub, parent));
}

function disjointClasses(axiom: Axiom, classes: readonly ClassExpression[]): Constraint[] {
  return distinctOperands(classes).map((each) => ({ kind: "disjointClass", axiom, conditions: [each], class: each }));
}

function disjointLinks(axiom: Axiom, properties: readonly ObjectProperty[]): Constraint {
  return { kind: "disjointLinks", axiom, conditions: [unionOf(properties.map((each) => withLink(each)))], properties };
}

function functional(axiom: Axiom, property: ObjectProperty): Constraint {
  return inclusion(axiom, withLink(property), { type: "ObjectMaxCardinality", count: 1n, property });
}

export function constraintsOf(axiom: Axiom): Constraint[] {
  switch (axiom.type) {
    case "SubClassOf":
      return [inclusion(axiom, axiom.sub, axiom.parent)];
    case "EquivalentClasses":
      return equivalence(axiom, axiom.classes);
    case "DisjointClasses":
      return disjointClasses(axiom, axiom.classes);
    case "DisjointUnion":
      return [...equivalence(axiom, [axiom.class, unionOf(axiom.classes)]), ...disjointClasses(axiom, axiom.classes)];
    case "SubObjectPropertyOf":
    case "EquivalentObjectProperties":
    case "InverseObjectProperties":
    case "SymmetricObjectProperty":
    case "TransitiveObjectProperty":
      return objectInclusionsOf(axiom)
        .filter(({ parent }) => nameOf(parent) === BOTTOM_OBJECT)
        .map(({ chain }) => chain.reduceRight<ClassExpression>((rest, each) => withLink(each, rest), THING))
        .map((withPath) => inclusion(axiom, withPath, NOTHING));
    case "DisjointObjectProperties":
      return [disjointLinks(axiom, distinctOperands(axiom.properties))];
    case "AsymmetricObjectProperty":
      return [disjointLinks(axiom, [axiom.property, inverseOf(axiom.property)])];
    case "ObjectPropertyDomain":
      return [inclusion(axiom, withLink(axiom.property), axiom.class)];
    case "ObjectPropertyRange":
      return [inclusion(axiom, withLink(inverseOf(axiom.property)), axiom.class)];
    case "FunctionalObjectProperty":
      return [functional(axiom, axiom.property)];
    case "InverseFunctionalObjectProperty":
      return [functional(axiom, inverseOf(axiom.property))];
    case "ReflexiveObjectProperty":
      return [inclusion(axiom, THING, { type: "ObjectHasSelf", property: axiom.property })];
    case "IrreflexiveObjectProperty":
      return [inclusion(axiom, { type: "ObjectHasSelf", property: axiom.property }, NOTHING)];
    case "SubDataPropertyOf":
    case "EquivalentDataProperties":
      return dataInclusionsOf(axiom)
        .filter(({ parent }) => parent === BOTTOM_DATA)
        .map(({ sub }) => inclusion(axiom, withValue(sub), NOTHING));
    case "DisjointDataProperties": {
      const properties = distinctOperands(axiom.properties);
      return [{ kind: "disjointValues", axiom, conditions: [unionOf(properties.map(withValue))], properties }];
    }
    case "DataPropertyDomain":
      return [inclusion(axiom, withValue(axiom.property), axiom.class)];
    case "DataPropertyRange": {
      const { property, range } = axiom;
      return [inclusion(axiom, withValue(property), { type: "DataAllValuesFrom", properties: [property], range })];
    }
    case "FunctionalDataProperty": {
      const { property } = axiom;
      return [inclusion(axiom, withValue(property), { type: "DataMaxCardinality", count: 1n, property })];
    }
    case "HasKey": {
      const links = axiom.objectProperties.map((each) => withLink(each));
      return [{ kind: "key", axiom, conditions: [axiom.class, ...links, ...axiom.dataProperties.map(withValue)] }];
    }
    case "DLSafeRule":
      return [{ kind: "rule", axiom, conditions: axiom.body.flatMap(conditionsOf) }];
    // Each model comes with the assertions that it must satisfy.
    case "SameIndividual":
    case "DifferentIndividuals":
    case "ClassAssertion":
    case "ObjectPropertyAssertion":
    case "NegativeObjectPropertyAssertion":
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion":
    // A definition holds by the way that ranges are compiled, and the rest have no logical effect.
    case "DatatypeDefinition":
    case "Declaration":
    case "Import":
    case "Annotation":
    case "AnnotationAssertion":
    case "UndeclaredPropertyAssertion":
    case "SubAnnotationPropertyOf":
    case "AnnotationPropertyDomain":
    case "AnnotationPropertyRange":
    case "Unrecognised":
      return [];
  }
}
