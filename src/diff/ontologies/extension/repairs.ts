// One step for each form of demand: see whether the new model meets it, and if not, let a name grow or give up.
import { entry } from "../../../core/collections.js";
import type { Literal } from "../../../core/vocabulary.js";
import { type Assertion, NOTHING, type ObjectProperty } from "../../../model/constructs.js";
import { ANY_VALUE, nameOf } from "../../../model/meaning.js";
import { keyOfPart } from "../../../model/print.js";
import { membershipsOfSomeone } from "../../../reasoner/tasks/reasoner.js";
import { refutationsOf, someone } from "../../../reasoner/tasks/refutations.js";
import {
  type AtLeast,
  type AtLeastValues,
  and,
  atLeast,
  atLeastValues,
  type Concept,
  conceptOf,
  conjunctsOf,
  disjunctsOf,
  isSmallerThan,
  keyOf,
  namesThatMove,
  negation,
  oneOf,
} from "../concepts.js";
import {
  type Demand,
  type DemandOf,
  demandsOfRule,
  inclusionDemands,
  type Path,
  preconditionsOf,
  rangesOfVariables,
} from "../demands.js";
import {
  allPairsOf,
  areSame,
  type Links,
  type Pairs,
  pairsOf,
  reversed,
  sourcesOf,
  targetsOf,
  type Values,
} from "./gains.js";
import { having, type NewModel, type Vocabulary } from "./new-model.js";
import type { OldModel } from "./old-model.js";

/** One demand, as it is being met. */
export interface Step {
  /** Whether the old version entails it, so that only gains can spoil it. */
  readonly isEntailed: boolean;
  /** Whether any name that it watches has. */
  readonly hasGrown: boolean;
  /** Whether a gain is worth a test of the reasoner, and a place of its own. */
  readonly isExact: boolean;
  /** Whether a case is put to this demand for the first time. */
  isNews(sort: "members" | "marker" | "pairs" | "path" | "demands", ...keys: string[]): boolean;
  /** Announces a gain. Returns false, and gives up, if the name cannot have it. */
  mayGrow(name: string, instance: () => Assertion[]): boolean;
  require(demands: readonly Demand[]): void;
  /** Gives up. `instance` holds in some old model where the demand is not met. */
  fail(instance?: Assertion[]): void;
}

export interface Surroundings extends Vocabulary {
  /** The markers of the named individuals that the old version lacks. */
  readonly newcomers: readonly string[];
  /** Whether the new version has literals of its own, which the data variables of a rule range over too. */
  readonly hasNewLiterals: boolean;
  /** The individual that some member of a concept is, in a model of the new version. */
  individualIn(concept: Concept): string | undefined;
  /** As many values as `head` asks for, which the new version lets a member of `body` have. */
  valuesFor(body: Concept, head: AtLeastValues): Literal[] | undefined;
}

const MOST_SIZE = 40;
/** A chain with more ways than this to choose a sort of link for each step is taken as a whole. */
const MOST_WAYS = 64;

/** Assertions that there is a path from one element to another, which is the first if the path is empty. */
function linking(path: Path, from: string, to: string, firstNumber: number): Assertion[] {
  if (path.length === 0) return [{ type: "SameIndividual", individuals: [from, to] }];
  const stops = [from, ...path.slice(1).map((_, index) => someone(firstNumber + index)), to];
  return path.map((property, at) => ({
    type: "ObjectPropertyAssertion",
    property,
    subject: stops[at],
    object: stops[at + 1],
  }));
}

function composed(one: Links, other: Links, isEmpty: (concept: Concept) => boolean): Links {
  if (one.kind === "path" && other.kind === "path") return { kind: "path", path: [...one.path, ...other.path] };
  if (one.kind === "path" && one.path.length === 0) return other;
  if (other.kind === "path" && other.path.length === 0) return one;
  const sources = one.kind === "pairs" ? one.sources : having(one, 1n, sourcesOf(other));
  const targets = other.kind === "pairs" ? other.targets : having(reversed(other), 1n, targetsOf(one));
  const areApart = one.kind === "pairs" && other.kind === "pairs" && isEmpty(and([one.targets, other.sources]));
  return allPairsOf(areApart ? NOTHING : sources, targets);
}

export class Repairs {
  readonly #old: OldModel;
  readonly #new: NewModel;
  readonly #around: Surroundings;
  /** By the key of the concept that their elements are to be in. */
  readonly #markers = new Map<string, string | null>();

  constructor(old: OldModel, now: NewModel, around: Surroundings) {
    this.#old = old;
    this.#new = now;
    this.#around = around;
  }

  #instanceOf(concept: Concept): Assertion[] {
    return membershipsOfSomeone([this.#old.spelledOut(concept)]);
  }

  #isEmpty(concept: Concept): boolean {
    return this.#old.classesOf(concept) === undefined || this.#old.isEmpty(concept);
  }

  #addLinks(step: Step, property: ObjectProperty, links: Links, isExact = step.isExact): void {
    const isVoid = [sourcesOf(links), targetsOf(links)].some((each) => !this.#old.classesOf(each));
    if (isVoid || this.#new.coversLinks(property, links)) return;
    const instance = (): Assertion[] => this.#instanceOf(sourcesOf(links));
    if (step.mayGrow(nameOf(property), instance)) this.#new.addLinks(property, links, isExact);
  }

  #addValues(step: Step, property: string, values: Values): void {
    const isKnown = (each: Values): boolean =>
      each === values || (each.kind === "property" && values.kind === "property" && each.property === values.property);
    if (this.#new.valuesOf(property).some(isKnown)) return;
    const instance = (): Assertion[] => this.#instanceOf(this.#new.havingValues(values, 1n, ANY_VALUE));
    if (step.mayGrow(property, instance)) this.#new.addValues(property, values);
  }

  /** Fresh elements, and the demand that they be in a concept. */
  #markerFor(step: Step, filler: Concept): string | undefined {
    const oldClasses = conjunctsOf(filler).filter((each) => typeof each === "string" && this.#around.isOld(each));
    const marker = entry(this.#markers, keyOf(filler), () => this.#old.newMarker(oldClasses.map(keyOf)) ?? null);
    if (marker !== null && step.isNews("marker", marker)) step.require(inclusionDemands(marker, filler));
    return marker ?? undefined;
  }

  /** S ⊑ ≥n r.C: each member of S gets n links to fresh members of C, or one to an individual, if C has no other members. */
  #addSuccessors(step: Step, sources: Concept, head: AtLeast): boolean {
    const { count, property, filler } = head;
    const individual = count === 1n ? this.#around.individualIn(filler) : undefined;
    const target = individual === undefined ? undefined : this.#around.elementOf(individual);
    if (individual !== undefined && target !== undefined) {
      if (step.isNews("marker", individual)) step.require(inclusionDemands(oneOf([individual]), filler));
      this.#addLinks(step, property, pairsOf(sources, target, { most: 1n, isWhole: true, isToIndividual: true }));
      return true;
    }
    const isOldClass = typeof filler === "string" && this.#around.isOld(filler);
    if (!step.isExact && isOldClass && this.#old.isPlainlyInhabited(filler)) {
      this.#addLinks(step, property, allPairsOf(sources, filler));
      return true;
    }
    const marker = this.#markerFor(step, filler);
    if (marker === undefined) return false;
    this.#addLinks(
      step,
      property,
      pairsOf(sources, marker, { most: count, mostBack: 1n, isTree: true, serves: keyOf(head) }),
    );
    return true;
  }

  /** Returns false if `head` is nothing that can grow. */
  #putIn(step: Step, { body, head }: DemandOf<"inclusion">, members: Concept, lacking: Concept): boolean {
    if (head === NOTHING) return false;
    if (typeof head === "string") {
      if (step.mayGrow(head, () => this.#instanceOf(lacking))) this.#new.addMembers(head, members, step.isExact);
      return true;
    }
    const sources = isSmallerThan(lacking, MOST_SIZE) ? lacking : members;
    if (head.type === "ObjectMinCardinality") return this.#addSuccessors(step, sources, head);
    if (head.type === "ObjectHasSelf") {
      this.#addLinks(step, head.property, pairsOf(sources, sources, { most: 1n, mostBack: 1n }));
      return true;
    }
    if (head.type !== "DataMinCardinality") return false;
    const literals = this.#around.valuesFor(body, head);
    if (!literals) return false;
    const range = { kind: "oneOf", literals } as const;
    this.#addValues(step, head.property, { kind: "range", sources, range, most: head.count });
    return true;
  }

  #inclusion(step: Step, demand: DemandOf<"inclusion">): void {
    const { body, head } = demand;
    const hasShrunk = namesThatMove(head, false).some((name) => this.#new.hasGrown(name));
    const kept = step.isEntailed && !hasShrunk ? NOTHING : this.#new.kept(body);
    for (const members of [...disjunctsOf(kept), ...this.#new.gainsOf(body)]) {
      const isCovered =
        typeof head === "string" ? this.#new.coversMembers(head, members) : !this.#old.classesOf(members);
      if (isCovered) continue;
      const inHead = step.isExact || typeof head !== "string" ? this.#new.lower(head) : NOTHING;
      const lacking = and([members, negation(inHead)]);
      // What was in the head once may have left it.
      if (!step.isNews("members", keyOf(members), hasShrunk ? keyOf(inHead) : "")) continue;
      // Values have no broad form, so they are never given without need.
      const isTested = step.isExact || (typeof head !== "string" && head.type === "DataMinCardinality");
      if (isTested && this.#isEmpty(lacking)) continue;
      if (!this.#putIn(step, demand, members, lacking) && !this.#isEmpty(lacking)) step.fail(this.#instanceOf(lacking));
    }
  }

  #isOwnPath(step: Step, path: Path, parent: ObjectProperty): boolean {
    if (!step.isExact || this.#new.ownLinks(parent).length === 0) return false;
    const [from, to] = [someone(0), someone(1)];
    const denial: Assertion = { type: "NegativeObjectPropertyAssertion", property: parent, subject: from, object: to };
    return this.#old.refutes([...linking(path, from, to, 2), denial]);
  }

  /** Whether there are no such pairs, or the property has gained all pairs of wider concepts. */
  #isWithinGains(step: Step, { sources, targets }: Pairs, parent: ObjectProperty): boolean {
    if (!step.isNews("pairs", keyOf(sources), keyOf(targets))) return true;
    if (!step.isExact) return false;
    const isWithin = (one: Concept, other: Concept): boolean =>
      one === other || this.#isEmpty(and([one, negation(other)]));
    const covers = (each: Links): boolean =>
      each.kind === "pairs" &&
      each.isWhole === true &&
      isWithin(sources, each.sources) &&
      isWithin(targets, each.targets);
    return this.#isEmpty(sources) || this.#new.gainedLinks(parent).some(covers);
  }

  /** The links that a chain makes, by sort, without those that the old model is known to have. */
  #linksAlong(step: Step, path: Path): Links[] {
    const choices = path.map((property) => this.#new.linksOf(property));
    if (choices.reduce((ways, { length }) => ways * length, 1) > MOST_WAYS && path.length > 1) {
      const [first, last] = [choices[0], choices[choices.length - 1]];
      return first.flatMap((one) => last.map((other) => allPairsOf(sourcesOf(one), targetsOf(other))));
    }
    const isEmpty = (concept: Concept): boolean =>
      step.isExact ? this.#isEmpty(concept) : !this.#old.classesOf(concept);
    const start: Links[] = [{ kind: "path", path: [] }];
    const all = choices.reduce(
      (ways, next) => ways.flatMap((one) => next.map((other) => composed(one, other, isEmpty))),
      start,
    );
    const hasOwn = path.every((property) => this.#new.ownLinks(property).length > 0);
    return step.isEntailed && hasOwn ? all.slice(1) : all;
  }

  #chain(step: Step, { path, parent }: DemandOf<"chain">): void {
    for (const links of this.#linksAlong(step, path)) {
      if (this.#new.coversLinks(parent, links)) continue;
      const isNeeded =
        links.kind === "path"
          ? step.isNews("path", ...links.path.map(keyOfPart)) && !this.#isOwnPath(step, links.path, parent)
          : !links.isWhole || !this.#isWithinGains(step, links, parent);
      if (isNeeded) this.#addLinks(step, parent, links);
    }
  }

  /** An instance in which two sorts of link may join the same two elements; undefined if they never do. */
  #overlapOf(one: Links, other: Links): Assertion[] | undefined {
    if (one.kind === "path" && other.kind === "path") {
      const ends = [someone(0), someone(1)] as const;
      const both = [...linking(one.path, ...ends, 2), ...linking(other.path, ...ends, 2 + one.path.length)];
      return this.#old.refutes(both) ? undefined : both;
    }
    const [isTree, isOtherTree] = [one, other].map((each) => each.kind === "pairs" && each.isTree === true);
    const isBesideTree = (isTree && (isOtherTree || other.kind === "path")) || (isOtherTree && one.kind === "path");
    if (isBesideTree && !areSame(one, other)) return undefined;
    const [some, rest] = one.kind === "pairs" ? [one, other] : [other, one];
    const both = and([sourcesOf(some), having(rest, 1n, targetsOf(some))]);
    return this.#isEmpty(both) ? undefined : this.#instanceOf(both);
  }

  #disjointLinks(step: Step, { one, other }: DemandOf<"disjoint-links">): void {
    const others: Links[] = other ? this.#new.linksOf(other) : [{ kind: "path", path: [] }];
    const hasOwn = [one, other ?? one].every((property) => this.#new.ownLinks(property).length > 0);
    const all = this.#new.linksOf(one).flatMap((links) => others.map((each) => [links, each] as const));
    for (const two of step.isEntailed && hasOwn ? all.slice(1) : all) {
      const overlap = this.#overlapOf(...two);
      if (overlap) step.fail(overlap);
    }
  }

  #commonValueOf(one: Values, other: Values): Assertion[] | undefined {
    if (one.kind === "property" && other.kind === "property") {
      const properties = [one.property, other.property];
      return refutationsOf({ type: "DisjointDataProperties", properties })?.find((each) => !this.#old.refutes(each));
    }
    const [range, otherRange] = [one, other].map((each) => (each.kind === "range" ? each.range : ANY_VALUE));
    const both = and([this.#new.havingValues(one, 1n, otherRange), this.#new.havingValues(other, 1n, range)]);
    return this.#isEmpty(both) ? undefined : this.#instanceOf(both);
  }

  #disjointValues(step: Step, demand: DemandOf<"disjoint-values">): void {
    for (const one of this.#new.valuesOf(demand.one))
      for (const other of this.#new.valuesOf(demand.other)) {
        const common = this.#commonValueOf(one, other);
        if (common) step.fail(common);
      }
  }

  #allLinks(step: Step, { sources, targets, property }: DemandOf<"all-links">): void {
    const [from, to] = [sources, targets].map((each) => this.#new.upper(each));
    if (!this.#isEmpty(from) && !this.#isEmpty(to)) this.#addLinks(step, property, allPairsOf(from, to), false);
  }

  #allValues(step: Step, { sources, range, property }: DemandOf<"all-values">): void {
    const classes = this.#old.classesOf(this.#new.upper(sources));
    const broad = classes && this.#old.conceptOf(classes);
    if (broad && step.isNews("members", keyOf(broad)))
      this.#addValues(step, property, { kind: "range", sources: broad, range });
  }

  #twoOf(concept: Concept): Assertion[] {
    const individuals = [someone(0), someone(1)];
    const own = this.#old.spelledOut(concept);
    const members = individuals.map((individual): Assertion => ({ type: "ClassAssertion", class: own, individual }));
    return [...members, { type: "DifferentIndividuals", individuals }];
  }

  /** A key binds named individuals by named ones, so links to fresh elements do not count. */
  #key(step: Step, { key }: DemandOf<"key">): void {
    const { objectProperties, dataProperties } = key;
    const needs = [
      ...objectProperties.map((property) => atLeast(1n, property)),
      ...dataProperties.map((property) => atLeastValues(1n, property)),
    ];
    const bound = this.#new.upper(and([conceptOf(key.class), ...needs]));
    if (this.#isEmpty(bound)) return;
    const links = objectProperties.map((each) =>
      this.#new.linksOf(each).filter((own) => own.kind === "path" || !own.isTree),
    );
    const values = dataProperties.map((each) => this.#new.valuesOf(each));
    const keyOver = (pick: number): Assertion[] | undefined => {
      const [ownLinks, ownValues] = [links.map((each) => each.at(pick)), values.map((each) => each.at(pick))];
      const byLinks = ownLinks.flatMap((each) => (each?.kind === "path" && each.path.length === 1 ? each.path : []));
      const byValues = ownValues.flatMap((each) => (each?.kind === "property" ? each.property : []));
      const members = this.#old.spelledOut(this.#new.upper(conceptOf(key.class)));
      if (byLinks.length + byValues.length < needs.length) return undefined;
      return refutationsOf({
        type: "HasKey",
        class: members,
        objectProperties: byLinks,
        dataProperties: byValues,
      })?.[0];
    };
    const isPlain = [...links, ...values].every(({ length }) => length === 1);
    const rivals = keyOver(isPlain ? 0 : -1);
    const hasNewcomer = this.#around.newcomers.some((marker) => !this.#isEmpty(and([marker, bound])));
    if (!isPlain || !rivals || hasNewcomer || !this.#old.refutes(rivals)) step.fail(rivals ?? this.#twoOf(bound));
  }

  #rule(step: Step, { rule }: DemandOf<"rule">): void {
    const { newcomers, hasNewLiterals } = this.#around;
    const hasDataVariable = rule.body.some((atom) => "value" in atom || "operands" in atom);
    const bindsNewcomer = (): boolean =>
      rangesOfVariables(rule)
        .map((each) => this.#new.upper(each))
        .some((range) => newcomers.some((marker) => !this.#isEmpty(and([marker, range]))));
    if (step.isEntailed && !step.hasGrown && !(hasNewLiterals && hasDataVariable) && !bindsNewcomer()) return;
    if (preconditionsOf(rule).some((each) => this.#isEmpty(this.#new.upper(each)))) return;
    const demands = demandsOfRule(rule);
    if (!demands) step.fail(refutationsOf(rule)?.[0]);
    else if (step.isNews("demands")) step.require(demands);
  }

  #subValues(step: Step, { sub, parent }: DemandOf<"sub-values">): void {
    const all = step.isEntailed ? [...this.#new.gainedValues(sub)] : this.#new.valuesOf(sub);
    for (const values of all) this.#addValues(step, parent, values);
  }

  /** What it means is not known, so it holds only if it is old, and its names are as they were. */
  #opaque(step: Step, { isRule }: DemandOf<"opaque">): void {
    const bindsMore = isRule && (this.#around.newcomers.length > 0 || this.#around.hasNewLiterals);
    if (step.hasGrown || !step.isEntailed || bindsMore) step.fail();
  }

  meet(step: Step, demand: Demand): void {
    if (demand.kind === "inclusion") this.#inclusion(step, demand);
    else if (demand.kind === "chain") this.#chain(step, demand);
    else if (demand.kind === "sub-values") this.#subValues(step, demand);
    else if (demand.kind === "disjoint-links") this.#disjointLinks(step, demand);
    else if (demand.kind === "disjoint-values") this.#disjointValues(step, demand);
    else if (demand.kind === "all-links") this.#allLinks(step, demand);
    else if (demand.kind === "all-values") this.#allValues(step, demand);
    else if (demand.kind === "key") this.#key(step, demand);
    else if (demand.kind === "rule") this.#rule(step, demand);
    else this.#opaque(step, demand);
  }
}
