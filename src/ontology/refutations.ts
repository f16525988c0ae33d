// The ways in which an axiom could be false. It is entailed if each of them contradicts the premise.
import { pairs } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import { complementOf, type DataRange, intersectionOf, unionOf } from "../notation/data-range.js";
import { type Argument, type Construct, make } from "../syntax/axioms.js";
import { TOP_DATA } from "../syntax/document.js";
import { ANY_ONE } from "./key-values.js";
import {
  cycleOf,
  disjointClassesOf,
  disjointnessOf,
  inclusionsOf,
  isDataKey,
  membershipOf,
  roleInclusionsOf,
} from "./meaning.js";
import { not } from "./translate.js";

/** No reader gives a name with a space in front. */
const SOMEONE = "_: someone";
const [ONE, OTHER, FRESH] = [" one", " other", " fresh"];

const anyOne = (index: number): Literal => ({ lexical: String(index), datatype: ANY_ONE });
const hasAnyOne = (property: Argument, index = 0): Construct => make("DataHasValue", property, anyOne(index));
const member = (individual: string, ...classes: Argument[]): Construct =>
  make("ClassAssertion", { type: "ObjectIntersectionOf", args: classes }, individual);
const unlinked = (property: Argument, from: string, to: string): Construct[] => [
  member(from, make("ObjectAllValuesFrom", property, not(FRESH))),
  member(to, FRESH),
];
const asProperty = (role: string): Argument => (role[0] === "^" ? make("ObjectInverseOf", role.slice(1)) : role);

/** Whether a failure to refute the axiom's negation proves that it is not entailed. */
export function isDecidable({ type }: Construct): boolean {
  return !type.includes("ObjectProperty") && !type.includes("ObjectProperties");
}

/** Lists of assertions; undefined if the negation of the axiom cannot be put that way. */
export function refutationsOf(axiom: Construct): Construct[][] | undefined {
  const { type, args } = axiom;
  const inclusions = inclusionsOf(axiom)?.concat(disjointnessOf(disjointClassesOf(axiom)));
  if (inclusions) return inclusions.map(([sub, parent]) => [member(SOMEONE, sub, not(parent))]);
  const membership = membershipOf(axiom);
  if (membership) return [[member(membership[0], not(membership[1]))]];
  const roles = roleInclusionsOf(axiom);
  if (roles) {
    const [from, to] = [SOMEONE, `${SOMEONE} else`];
    return roles.map(([sub, parent]) => [
      make("ObjectPropertyAssertion", asProperty(sub), from, to),
      ...unlinked(asProperty(parent), from, to),
    ]);
  }
  const outside = ([sub, parent]: readonly Argument[]): Construct[] => [
    member(SOMEONE, hasAnyOne(sub), not(hasAnyOne(parent))),
  ];
  switch (type) {
    case "SubDataPropertyOf":
      return args[1] === TOP_DATA ? [] : [outside(args)];
    case "EquivalentDataProperties":
      return cycleOf(args).map(outside);
    case "DisjointDataProperties":
      return [...pairs(args)].map(([a, b]) => [member(SOMEONE, hasAnyOne(a), hasAnyOne(b))]);
    case "SameIndividual":
      return args.slice(1).map((other) => [make("DifferentIndividuals", args[0], other)]);
    case "DifferentIndividuals":
      return [...pairs(args)].map((pair) => [make("SameIndividual", ...pair)]);
    case "ObjectPropertyAssertion":
      return [unlinked(args[0], args[1] as string, args[2] as string)];
    case "DatatypeDefinition": {
      const sides = cycleOf([{ kind: "datatype", iri: args[0] }, args[1]] as DataRange[]);
      const difference = unionOf(sides.map(([a, b]) => intersectionOf([a, complementOf(b)])));
      return [[member(SOMEONE, make("DataSomeValuesFrom", FRESH, difference))]];
    }
    case "HasKey": {
      const classes = [args[0], ...(args[2] as Construct).args.map(hasAnyOne)];
      const rivals = [member(ONE, ...classes), member(OTHER, ...classes), make("DifferentIndividuals", ONE, OTHER)];
      return isDataKey(axiom) ? [rivals] : undefined;
    }
    default:
      return undefined;
  }
}
