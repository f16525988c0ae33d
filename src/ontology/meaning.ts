// What axioms say, in terms of class expressions. Checking and entailment both start from here.
import { pairs } from "../core/collections.js";
import { type Argument, type Construct, make } from "../syntax/axioms.js";
import { THING } from "../syntax/document.js";
import { inverseOf, type Role } from "./concepts.js";
import { ANY_VALUE, not, roleOf } from "./translate.js";

export type Inclusion = readonly [sub: Argument, parent: Argument];

/** Each item is included in the next, and the last in the first. */
export function cycleOf<T>(items: readonly T[]): [T, T][] {
  return items.map((item, index) => [item, items[(index + 1) % items.length]]);
}

/** The classes that an axiom declares pairwise disjoint. */
export function disjointClassesOf({ type, args }: Construct): readonly Argument[] {
  if (type === "DisjointUnion") return args.slice(1);
  return type === "DisjointClasses" ? args : [];
}

export function disjointnessOf(classes: readonly Argument[]): Inclusion[] {
  return [...pairs(classes)].map(([a, b]) => [a, not(b)]);
}

/** The class inclusions of an axiom, apart from disjointness; undefined if it is not an axiom of that sort. */
export function inclusionsOf({ type, args }: Construct): Inclusion[] | undefined {
  const [first, second] = args;
  switch (type) {
    case "SubClassOf":
      return [[first, second]];
    case "EquivalentClasses":
      return args.slice(1).flatMap((other) => cycleOf([first, other]));
    case "DisjointClasses":
      return [];
    case "DisjointUnion":
      return cycleOf([first, { type: "ObjectUnionOf", args: args.slice(1) }]);
    case "DataPropertyDomain":
      return [[make("DataSomeValuesFrom", first, ANY_VALUE), second]];
    case "DataPropertyRange":
      return [[THING, make("DataAllValuesFrom", first, second)]];
    case "FunctionalDataProperty":
      return [[THING, make("DataMaxCardinality", 1n, first)]];
    case "ObjectPropertyDomain":
      return [[make("ObjectSomeValuesFrom", first, THING), second]];
    case "ObjectPropertyRange":
      return [[make("ObjectSomeValuesFrom", make("ObjectInverseOf", first), THING), second]];
    default:
      return undefined;
  }
}

export function isDataKey({ args }: Construct): boolean {
  return (args[1] as Construct).args.length === 0 && (args[2] as Construct).args.length > 0;
}

export function roleInclusionsOf({ type, args }: Construct): [Role, Role][] | undefined {
  switch (type) {
    case "SubObjectPropertyOf":
      return (args[0] as Construct).type === "ObjectPropertyChain" ? undefined : [[roleOf(args[0]), roleOf(args[1])]];
    case "EquivalentObjectProperties":
      return cycleOf(args.map(roleOf));
    case "InverseObjectProperties":
      return cycleOf([roleOf(args[0]), inverseOf(roleOf(args[1]))]);
    case "SymmetricObjectProperty":
      return [[roleOf(args[0]), inverseOf(roleOf(args[0]))]];
    default:
      return undefined;
  }
}

/** The individual that an assertion is about, and the class that it puts it in. */
export function membershipOf({ type, args }: Construct): readonly [string, Argument] | undefined {
  if (type === "ClassAssertion") return [args[1] as string, args[0]];
  if (type !== "DataPropertyAssertion" && type !== "NegativeDataPropertyAssertion") return undefined;
  const hasValue = make("DataHasValue", args[0], args[2]);
  return [args[1] as string, type === "DataPropertyAssertion" ? hasValue : not(hasValue)];
}

const ASSERTIONS = new Set([
  "ClassAssertion",
  "DataPropertyAssertion",
  "NegativeDataPropertyAssertion",
  "ObjectPropertyAssertion",
  "SameIndividual",
  "DifferentIndividuals",
]);

export const isAssertion = ({ type }: Construct): boolean => ASSERTIONS.has(type);

/** The individuals of an assertion. */
export function individualsOf({ type, args }: Construct): string[] {
  if (type.endsWith("Individual") || type.endsWith("Individuals")) return args as string[];
  return args.slice(1, type === "ObjectPropertyAssertion" ? 3 : 2) as string[];
}
