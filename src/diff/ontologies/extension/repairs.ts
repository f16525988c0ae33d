// One step for each form of demand: see whether the new model meets it, and if not, let a name grow or give up.
import { entry } from "../../../core/collections.js";
import { type Assertion, NOTHING, type ObjectProperty } from "../../../model/constructs.js";
import { ANY_VALUE, nameOf } from "../../../model/meaning.js";
import { keyOfPart } from "../../../model/print.js";
import { someone } from "../../../reasoner/tasks/refutations.js";
import {
  type AtLeast,
  and,
  type Concept,
  conjunctsOf,
  disjunctsOf,
  isSmallerThan,
  keyOf,
  namesThatMove,
  negation,
  oneOf,
} from "../concepts.js";
import { type Demand, type DemandOf, inclusionDemands, type Path } from "../demands.js";
import { Checks } from "./checks.js";
import { allPairsOf, type Links, type Pairs, pairsOf, reversed, sourcesOf, targetsOf, type Values } from "./gains.js";
import { having, type NewModel } from "./new-model.js";
import { linking, type OldModel } from "./old-model.js";
import type { Step, Surroundings } from "./step.js";

const MOST_SIZE = 40;
const [MOST_COMPOUND_SOURCES, MOST_SIZE_OF_SOURCES] = [1000, 400];
/** A chain with more ways than this to choose a sort of link for each step is taken as a whole. */
const MOST_WAYS = 64;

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
  readonly #checks: Checks;
  /** By the key of the concept that their elements are to be in. */
  readonly #markers = new Map<string, string | null>();

  constructor(old: OldModel, now: NewModel, around: Surroundings) {
    this.#old = old;
    this.#new = now;
    this.#around = around;
    this.#checks = new Checks(old, now, around);
  }

  #addLinks(step: Step, property: ObjectProperty, links: Links, isExact = step.isExact): void {
    const isVoid = [sourcesOf(links), targetsOf(links)].some((each) => !this.#old.classesOf(each));
    if (isVoid || this.#new.coversLinks(property, links)) return;
    const instance = (): Assertion[] => this.#old.instanceOf(sourcesOf(links));
    if (step.mayGrow(nameOf(property), instance)) this.#new.addLinks(property, links, isExact);
  }

  #addValues(step: Step, property: string, values: Values): void {
    const isKnown = (each: Values): boolean =>
      each === values || (each.kind === "property" && values.kind === "property" && each.property === values.property);
    if (this.#new.valuesOf(property).some(isKnown)) return;
    const instance = (): Assertion[] => this.#old.instanceOf(this.#new.havingValues(values, 1n, ANY_VALUE));
    if (step.mayGrow(property, instance)) this.#new.addValues(property, values);
  }

  /** Fresh elements, and the demand that they be in a concept. */
  #markerFor(step: Step, filler: Concept): string | undefined {
    const oldClasses = conjunctsOf(filler).filter((each) => typeof each === "string" && this.#around.isOld(each));
    const marker = entry(this.#markers, keyOf(filler), () => this.#old.newMarker(oldClasses.map(keyOf)) ?? null);
    if (marker !== null && step.isNews("marker", marker)) step.require(inclusionDemands(marker, filler));
    return marker ?? undefined;
  }

  /** S ⊑ ≥n r.C: each member of S gets n links to fresh members of C, or one to an individual that is put in C. */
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
      if (step.mayGrow(head, () => this.#old.instanceOf(lacking))) this.#new.addMembers(head, members, step.isExact);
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
    // Values have no broad form, and their sources may be made of earlier ones without end. So those are kept small and few.
    const isCompound = (each: Values): boolean => each.kind === "range" && !isSmallerThan(each.sources, 2);
    const isCrowded = this.#new.gainedValues(head.property).filter(isCompound).length >= MOST_COMPOUND_SOURCES;
    if (!literals || isCrowded || !isSmallerThan(sources, MOST_SIZE_OF_SOURCES)) return false;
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
      if (isTested && this.#old.isEmpty(lacking)) continue;
      if (!this.#putIn(step, demand, members, lacking) && !this.#old.isEmpty(lacking))
        step.fail(this.#old.instanceOf(lacking));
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
      one === other || this.#old.isEmpty(and([one, negation(other)]));
    const covers = (each: Links): boolean =>
      each.kind === "pairs" &&
      each.isWhole === true &&
      isWithin(sources, each.sources) &&
      isWithin(targets, each.targets);
    return this.#old.isEmpty(sources) || this.#new.gainedLinks(parent).some(covers);
  }

  /** The links that a chain makes, by sort, without those that the old model is known to have. */
  #linksAlong(step: Step, path: Path): Links[] {
    const choices = path.map((property) => this.#new.linksOf(property));
    if (choices.reduce((ways, { length }) => ways * length, 1) > MOST_WAYS && path.length > 1) {
      const [first, last] = [choices[0], choices[choices.length - 1]];
      return first.flatMap((one) => last.map((other) => allPairsOf(sourcesOf(one), targetsOf(other))));
    }
    const isEmpty = (concept: Concept): boolean =>
      step.isExact ? this.#old.isEmpty(concept) : !this.#old.classesOf(concept);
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

  #allLinks(step: Step, { sources, targets, property }: DemandOf<"all-links">): void {
    const [from, to] = [sources, targets].map((each) => this.#new.upper(each));
    if (!this.#old.isEmpty(from) && !this.#old.isEmpty(to)) this.#addLinks(step, property, allPairsOf(from, to), false);
  }

  #allValues(step: Step, { sources, range, property }: DemandOf<"all-values">): void {
    const classes = this.#old.classesOf(this.#new.upper(sources));
    const broad = classes && this.#old.conceptOf(classes);
    if (broad && step.isNews("members", keyOf(broad)))
      this.#addValues(step, property, { kind: "range", sources: broad, range });
  }

  #subValues(step: Step, { sub, parent }: DemandOf<"sub-values">): void {
    const all = step.isEntailed ? [...this.#new.gainedValues(sub)] : this.#new.valuesOf(sub);
    for (const values of all) this.#addValues(step, parent, values);
  }

  meet(step: Step, demand: Demand): void {
    if (demand.kind === "inclusion") this.#inclusion(step, demand);
    else if (demand.kind === "chain") this.#chain(step, demand);
    else if (demand.kind === "sub-values") this.#subValues(step, demand);
    else if (demand.kind === "disjoint-links") this.#checks.disjointLinks(step, demand);
    else if (demand.kind === "disjoint-values") this.#checks.disjointValues(step, demand);
    else if (demand.kind === "all-links") this.#allLinks(step, demand);
    else if (demand.kind === "all-values") this.#allValues(step, demand);
    else if (demand.kind === "key") this.#checks.key(step, demand);
    else if (demand.kind === "rule") this.#checks.rule(step, demand);
    else this.#checks.opaque(step, demand);
  }
}
