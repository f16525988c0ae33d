// What an axiom demands of a model, in forms that say which name is to grow where the demand is not met.
import { pairs } from "../../core/collections.js";
import {
  type Atom,
  type Axiom,
  type AxiomOf,
  type IndividualTerm,
  isConstruct,
  NOTHING,
  type ObjectProperty,
  THING,
  TOP_DATA,
  TOP_OBJECT,
} from "../../model/constructs.js";
import { walk } from "../../model/grammar.js";
import {
  ANY_VALUE,
  chainInclusionsOf,
  cycleOf,
  dataInclusionsOf,
  disjointClassesOf,
  disjointPropertiesOf,
  inclusionsOf,
  inverse,
  membershipOf,
  nameOf,
} from "../../model/meaning.js";
import { distinctOperands } from "../../model/operands.js";
import type { DataRange } from "../../notation/data-range.js";
import {
  and,
  atLeast,
  atLeastValues,
  type Concept,
  conceptOf,
  namesThatMove,
  negation,
  oneOf,
  or,
} from "./concepts.js";
import { namesOf } from "./vocabulary.js";

/** The empty path links each thing to itself. */
export type Path = readonly ObjectProperty[];

export type Demand = Readonly<
  /** `head` is a name or an "at least", which can grow, or something that cannot, such as `owl:Nothing`. */
  | { kind: "inclusion"; body: Concept; head: Concept }
  | { kind: "chain"; path: Path; parent: ObjectProperty }
  | { kind: "sub-values"; sub: string; parent: string }
  /** Without `other`, the property links nothing to itself. */
  | { kind: "disjoint-links"; one: ObjectProperty; other?: ObjectProperty }
  | { kind: "disjoint-values"; one: string; other: string }
  /** The property links every source to every target, or gives it every value of the range. */
  | { kind: "all-links"; sources: Concept; targets: Concept; property: ObjectProperty }
  | { kind: "all-values"; sources: Concept; range: DataRange; property: string }
  | { kind: "key"; key: AxiomOf<"HasKey"> }
  | { kind: "rule"; rule: AxiomOf<"DLSafeRule"> }
  /** An axiom whose meaning is not known. */
  | { kind: "opaque"; names: readonly string[]; isRule: boolean }
>;

export type DemandOf<Kind extends Demand["kind"]> = Demand & { readonly kind: Kind };

/** Of the cases of a union, a name is the least to ask for, and what can only be refused the most. */
function costOfCase(concept: Concept): number {
  if (typeof concept === "string") return 0;
  return concept.type === "ObjectComplementOf" || concept.type === "ObjectOneOf" ? 2 : 1;
}

/** Demands that say together just what `body ⊑ head` says. */
export function inclusionDemands(body: Concept, head: Concept): Demand[] {
  if (head === THING || body === NOTHING) return [];
  if (typeof head === "string") return [{ kind: "inclusion", body, head }];
  if (head.type === "ObjectIntersectionOf") return head.operands.flatMap((each) => inclusionDemands(body, each));
  if (head.type === "ObjectUnionOf") {
    const [chosen, ...others] = head.operands.toSorted((a, b) => costOfCase(a) - costOfCase(b));
    return inclusionDemands(and([body, ...others.map(negation)]), chosen);
  }
  if (head.type !== "ObjectComplementOf") return [{ kind: "inclusion", body, head }];
  const denied = head.operand;
  // C ⊑ ∀r.D is ∃r⁻.C ⊑ D.
  if (typeof denied !== "string" && denied.type === "ObjectMinCardinality" && denied.count === 1n)
    return inclusionDemands(atLeast(1n, inverse(denied.property), body), negation(denied.filler));
  return inclusionDemands(and([body, denied]), NOTHING);
}

/** Pairs of lists such that any two items are in opposite lists of one pair. There are n of them, and not n². */
export function halvesOf<T>(items: readonly T[]): [T[], T[]][] {
  if (items.length < 2) return [];
  const [front, back] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  return [[front, back], ...halvesOf(front), ...halvesOf(back)];
}

const disjointnessOf = (concepts: readonly Concept[]): Demand[] =>
  halvesOf(concepts).flatMap((halves) => inclusionDemands(and(halves.map(or)), NOTHING));

function demandsOfTerminology(axiom: Axiom): Demand[] {
  return [
    ...inclusionsOf(axiom).flatMap(([sub, parent]) => inclusionDemands(conceptOf(sub), conceptOf(parent))),
    ...disjointnessOf(disjointClassesOf(axiom).map((each) => conceptOf(each))),
    ...[...pairs(disjointPropertiesOf(axiom))].map(([one, other]): Demand => ({ kind: "disjoint-links", one, other })),
    ...chainInclusionsOf(axiom)
      .filter(([, parent]) => nameOf(parent) !== TOP_OBJECT)
      .map(([path, parent]): Demand => ({ kind: "chain", path, parent })),
    ...dataInclusionsOf(axiom)
      .filter(([, parent]) => parent !== TOP_DATA)
      .map(([sub, parent]): Demand => ({ kind: "sub-values", sub, parent })),
  ];
}

export const opaqueDemand = (axiom: Axiom): Demand => ({
  kind: "opaque",
  names: namesOf(axiom),
  isRule: axiom.type === "DLSafeRule" || axiom.type === "HasKey",
});

/** `isFresh` tells the individuals that differ from all others anyway. */
export function demandsOf(axiom: Axiom, isFresh: (individual: string) => boolean): Demand[] {
  const membership = membershipOf(axiom);
  if (membership) return inclusionDemands(oneOf([membership[0]]), conceptOf(membership[1]));
  switch (axiom.type) {
    case "SameIndividual":
      return cycleOf(axiom.individuals).flatMap(([one, other]) => inclusionDemands(oneOf([one]), oneOf([other])));
    case "DifferentIndividuals": {
      const individuals = distinctOperands(axiom.individuals);
      const isRepeated = new Set(individuals).size < individuals.length;
      return disjointnessOf(individuals.filter((name) => isRepeated || !isFresh(name)).map((name) => oneOf([name])));
    }
    case "ReflexiveObjectProperty":
      return [{ kind: "chain", path: [], parent: axiom.property }];
    case "IrreflexiveObjectProperty":
      return [{ kind: "disjoint-links", one: axiom.property }];
    case "DisjointDataProperties":
      return [...pairs(distinctOperands(axiom.properties))].map(([one, other]) => ({
        kind: "disjoint-values",
        one,
        other,
      }));
    case "HasKey":
      return [{ kind: "key", key: axiom }];
    case "DLSafeRule":
      return [{ kind: "rule", rule: axiom }];
    case "Unrecognised":
      return [opaqueDemand(axiom)];
    default:
      return demandsOfTerminology(axiom);
  }
}

const keyOfTerm = (term: IndividualTerm): string => (typeof term === "string" ? term : ` ${term.iri}`);

/** A class that has each individual for which a term stands in a match of the body. */
function matchesOf(body: readonly Atom[], term: IndividualTerm): Concept {
  const withoutLinks = body.filter(({ type }) => type !== "ObjectPropertyAtom");
  const isOwn = (other: IndividualTerm): boolean => keyOfTerm(other) === keyOfTerm(term);
  const conditions = body.flatMap((atom): Concept[] => {
    if (atom.type === "ClassAtom") return isOwn(atom.individual) ? [conceptOf(atom.class)] : [];
    if (atom.type === "DataPropertyAtom") return isOwn(atom.subject) ? [atLeastValues(1n, atom.property)] : [];
    if (atom.type !== "ObjectPropertyAtom") return [];
    return [
      ...(isOwn(atom.subject) ? [atLeast(1n, atom.property, matchesOf(withoutLinks, atom.object))] : []),
      ...(isOwn(atom.object) ? [atLeast(1n, inverse(atom.property), matchesOf(withoutLinks, atom.subject))] : []),
    ];
  });
  return and([typeof term === "string" ? oneOf([term]) : THING, ...conditions]);
}

function subjectsOf(atom: Atom): IndividualTerm[] {
  if (atom.type === "ClassAtom") return [atom.individual];
  return "subject" in atom ? [atom.subject] : [];
}

/** For each subject of its body, a class. The rule has no match unless each of them has a member. */
export const preconditionsOf = ({ body }: AxiomOf<"DLSafeRule">): Concept[] =>
  body.flatMap(subjectsOf).map((term) => matchesOf(body, term));

/** For each variable of a rule that stands for individuals, a class that has all of those. */
export function rangesOfVariables(rule: AxiomOf<"DLSafeRule">): Concept[] {
  const ranges = new Map<string, Concept>();
  walk(rule, (part, slot) => {
    const isVariable = slot === "individualTerm" && isConstruct(part) && part.type === "Variable";
    if (isVariable) ranges.set(part.iri, matchesOf(rule.body, part));
  });
  return [...ranges.values()];
}

/** Demands that say all that a rule does, and more. Undefined if its head cannot be met by growth. */
export function demandsOfRule({ body, head }: AxiomOf<"DLSafeRule">): Demand[] | undefined {
  const demands: Demand[] = [];
  for (const atom of head) {
    if (atom.type === "ClassAtom")
      demands.push(...inclusionDemands(matchesOf(body, atom.individual), conceptOf(atom.class)));
    else if (atom.type === "ObjectPropertyAtom") {
      const [sources, targets] = [atom.subject, atom.object].map((term) => matchesOf(body, term));
      demands.push({ kind: "all-links", sources, targets, property: atom.property });
    } else if (atom.type === "DataPropertyAtom") {
      const range: DataRange = "type" in atom.value ? ANY_VALUE : { kind: "oneOf", literals: [atom.value] };
      demands.push({ kind: "all-values", sources: matchesOf(body, atom.subject), range, property: atom.property });
    } else return undefined;
  }
  return head.length > 0 ? demands : undefined;
}

/** The names whose growth can spoil a demand that was met. */
export function watchedBy(demand: Demand): readonly string[] {
  switch (demand.kind) {
    case "inclusion":
      return [...namesThatMove(demand.body), ...namesThatMove(demand.head, false)];
    case "chain":
      return demand.path.map(nameOf);
    case "sub-values":
      return [demand.sub];
    case "disjoint-links":
    case "disjoint-values":
      return [demand.one, demand.other ?? demand.one].map(nameOf);
    case "all-links":
      return [demand.sources, demand.targets].flatMap((each) => namesThatMove(each));
    case "all-values":
      return namesThatMove(demand.sources);
    case "key":
      return namesOf(demand.key);
    case "rule": {
      const { rule } = demand;
      const classes = rule.head.flatMap((atom) => (atom.type === "ClassAtom" ? [conceptOf(atom.class)] : []));
      return [...namesOf({ ...rule, head: [] }), ...classes.flatMap((each) => namesThatMove(each, false))];
    }
    case "opaque":
      return demand.names;
  }
}
