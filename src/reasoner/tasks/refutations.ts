// The ways in which an axiom could be false, each as assertions. It is entailed if each of them contradicts the premise.
import { append, pairs, reachable } from "../../core/collections.js";
import {
  type Assertion,
  type Atom,
  type ClassExpression,
  type IndividualTerm,
  isAnonymous,
  isAssertion,
  type ObjectProperty,
  type Statement,
  TOP_DATA,
  TOP_OBJECT,
} from "../../model/constructs.js";
import {
  allOf,
  chainInclusionsOf,
  cycleOf,
  dataInclusionsOf,
  disjointClassesOf,
  disjointPropertiesOf,
  inclusionsOf,
  individualsOf,
  inverse,
  just,
  membershipOf,
  nameOf,
  not,
  some,
  someValue,
} from "../../model/meaning.js";
import { distinctOperands } from "../../model/operands.js";
import { complementOf, type DataRange, intersectionOf, unionOf } from "../../notation/data-range.js";
import { anyOne } from "../data/any-one.js";

/** No reader gives a name with a space in front. Keys and rules bind the named ones. */
export const someone = (number: number): string => `_: someone ${number}`;
const someName = (label: string | number): string => ` named ${label}`;
/** The member of a class that is being tested. */
export const SOMEONE = someone(0);
const [X, Y, Z] = [SOMEONE, someone(1), someone(2)];

export const isMadeUp = (name: string): boolean => name[0] === " " || name.startsWith("_: ");

const member = (individual: string, ...classes: ClassExpression[]): Assertion => ({
  type: "ClassAssertion",
  class: allOf(classes),
  individual,
});
const linked = (property: ObjectProperty, subject: string, object: string): Assertion => ({
  type: "ObjectPropertyAssertion",
  property,
  subject,
  object,
});
const unlinked = (property: ObjectProperty, subject: string, object: string): Assertion => ({
  type: "NegativeObjectPropertyAssertion",
  property,
  subject,
  object,
});
const valued = (property: string, subject: string, index = 0): Assertion => ({
  type: "DataPropertyAssertion",
  property,
  subject,
  value: anyOne(index),
});
const different = (...individuals: string[]): Assertion => ({ type: "DifferentIndividuals", individuals });

/** An atom with its variables as individuals of their own; undefined if it has a data variable. */
function frozen(atom: Atom): Assertion | undefined {
  const name = (term: IndividualTerm): string => (typeof term === "string" ? term : someName(term.iri));
  switch (atom.type) {
    case "ClassAtom":
      return member(name(atom.individual), atom.class);
    case "ObjectPropertyAtom":
      return linked(atom.property, name(atom.subject), name(atom.object));
    case "DataPropertyAtom":
      return "type" in atom.value
        ? undefined
        : member(name(atom.subject), { type: "DataHasValue", property: atom.property, value: atom.value });
    case "SameIndividualAtom":
    case "DifferentIndividualsAtom":
      return {
        type: atom.type === "SameIndividualAtom" ? "SameIndividual" : "DifferentIndividuals",
        individuals: [name(atom.left), name(atom.right)],
      };
    default:
      return undefined;
  }
}

/** Undefined if the negation of the axiom cannot be put that way. */
export function refutationsOf(axiom: Statement): Assertion[][] | undefined {
  const membership = membershipOf(axiom);
  if (membership) return [[member(membership[0], not(membership[1]))]];
  switch (axiom.type) {
    // These hold of a property that is not simple too, which a count or a Self would not see.
    case "FunctionalObjectProperty":
    case "InverseFunctionalObjectProperty": {
      const property = axiom.type === "FunctionalObjectProperty" ? axiom.property : inverse(axiom.property);
      return [[linked(property, X, Y), linked(property, X, Z), different(Y, Z)]];
    }
    case "ReflexiveObjectProperty":
      return [[unlinked(axiom.property, X, X)]];
    case "IrreflexiveObjectProperty":
      return [[linked(axiom.property, X, X)]];
    case "DisjointDataProperties":
      return [...pairs(distinctOperands(axiom.properties))].map((pair) => pair.map((property) => valued(property, X)));
    case "SameIndividual":
      return axiom.individuals.slice(1).map((other) => [different(axiom.individuals[0], other)]);
    case "DifferentIndividuals":
      return [...pairs(distinctOperands(axiom.individuals))].map((individuals) => [
        { type: "SameIndividual", individuals },
      ]);
    case "DatatypeDefinition": {
      const sides = cycleOf<DataRange>([{ kind: "datatype", iri: axiom.datatype }, axiom.range]);
      return [
        [member(X, someValue(" any property", unionOf(sides.map(([a, b]) => intersectionOf([a, complementOf(b)])))))],
      ];
    }
    case "HasKey": {
      const rivals = [someName("one"), someName("other")];
      const facts = (name: string): Assertion[] => [
        member(name, axiom.class),
        ...axiom.objectProperties.map((property, index) => linked(property, name, someName(index))),
        ...axiom.dataProperties.map((property, index) => valued(property, name, index)),
      ];
      return [[...rivals.flatMap(facts), different(...rivals)]];
    }
    case "DLSafeRule": {
      const [body, head] = [axiom.body, axiom.head].map((atoms) => atoms.flatMap((atom) => frozen(atom) ?? []));
      if (body.length < axiom.body.length || head.length < axiom.head.length || body.length + head.length === 0)
        return undefined;
      return head.length === 0
        ? [body]
        : head.flatMap((atom) => refutationsOf(atom) ?? []).map((denial) => [...body, ...denial]);
    }
    case "Unrecognised":
      return undefined;
    default:
      return [
        ...inclusionsOf(axiom).map(([sub, parent]) => [member(X, sub, not(parent))]),
        ...[...pairs(disjointClassesOf(axiom))].map((pair) => [member(X, ...pair)]),
        ...[...pairs(disjointPropertiesOf(axiom))].map((pair) => pair.map((property) => linked(property, X, Y))),
        ...chainInclusionsOf(axiom)
          .filter(([, parent]) => nameOf(parent) !== TOP_OBJECT)
          .map(([chain, parent]) => [
            ...chain.map((link, at) => linked(link, someone(at), someone(at + 1))),
            unlinked(parent, X, someone(chain.length)),
          ]),
        ...dataInclusionsOf(axiom)
          .filter(([, parent]) => parent !== TOP_DATA)
          .map(([sub, parent]) => [
            valued(sub, X),
            member(X, not({ type: "DataHasValue", property: parent, value: anyOne(0) })),
          ]),
      ];
  }
}

/**
 * Assertions that anonymous individuals tie together say that something is in some class. This is that class; undefined
 * if the anonymous individuals do not form a tree, as OWL 2 DL demands.
 */
export function rolledUp(statements: readonly Statement[]): ClassExpression | undefined {
  const classes = new Map<string, ClassExpression[]>();
  const links = new Map<string, (readonly [ObjectProperty, string])[]>();
  const edges = new Set<string>();
  for (const statement of statements) {
    if (!isAssertion(statement)) return undefined;
    const names = individualsOf(statement);
    const [blank, second] = names.filter(isAnonymous);
    if (statement.type === "ObjectPropertyAssertion" && second !== undefined) {
      const { property, subject, object } = statement;
      if (edges.has(JSON.stringify([property, subject, object]))) continue;
      edges.add(JSON.stringify([property, subject, object]));
      append(links, subject, [property, object]);
      append(links, object, [inverse(property), subject]);
    } else if (second !== undefined) return undefined;
    else if ("object" in statement && statement.object === blank) {
      const has = some(inverse(statement.property), just(statement.subject));
      append(classes, blank, statement.type === "ObjectPropertyAssertion" ? has : not(has));
    } else if ("individuals" in statement) {
      if (names.length > 2) return undefined;
      for (const other of names.filter((name) => name !== blank))
        append(classes, blank, statement.type === "SameIndividual" ? just(other) : not(just(other)));
    } else if (names[0] === blank)
      append(classes, blank, (membershipOf(statement) as readonly [string, ClassExpression])[1]);
    else return undefined;
  }
  const [root] = [...classes.keys(), ...links.keys()];
  const order = [...reachable([root], (name) => links.get(name)?.map(([, other]) => other))];
  if (edges.size !== order.length - 1 || order.length > 5000) return undefined;
  const done = new Map<string, [ClassExpression, number]>();
  for (const name of order.toReversed()) {
    const below = (links.get(name) ?? []).flatMap(([property, other]) =>
      done.has(other) ? [[property, ...(done.get(other) as [ClassExpression, number])] as const] : [],
    );
    const depth = 1 + Math.max(0, ...below.map(([, , each]) => each));
    if (depth > 200) return undefined;
    done.set(name, [
      allOf([...(classes.get(name) ?? []), ...below.map(([property, filler]) => some(property, filler))]),
      depth,
    ]);
  }
  return done.get(root)?.[0];
}
