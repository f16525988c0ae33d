// The demands that no growth can meet. Each is found to hold in the new model, or is an impasse.
import type { Assertion } from "../../../model/constructs.js";
import { ANY_VALUE } from "../../../model/meaning.js";
import { refutationsOf, someone } from "../../../reasoner/tasks/refutations.js";
import { and, atLeast, atLeastValues, type Concept, conceptOf } from "../concepts.js";
import { type DemandOf, demandsOfRule, preconditionsOf, rangesOfVariables } from "../demands.js";
import { areSame, type Links, sourcesOf, targetsOf, type Values } from "./gains.js";
import { having, type NewModel } from "./new-model.js";
import { linking, type OldModel } from "./old-model.js";
import type { Step, Surroundings } from "./step.js";

export class Checks {
  readonly #old: OldModel;
  readonly #new: NewModel;
  readonly #around: Surroundings;

  constructor(old: OldModel, now: NewModel, around: Surroundings) {
    this.#old = old;
    this.#new = now;
    this.#around = around;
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
    return this.#old.isEmpty(both) ? undefined : this.#old.instanceOf(both);
  }

  disjointLinks(step: Step, { one, other }: DemandOf<"disjoint-links">): void {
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
    return this.#old.isEmpty(both) ? undefined : this.#old.instanceOf(both);
  }

  disjointValues(step: Step, demand: DemandOf<"disjoint-values">): void {
    for (const one of this.#new.valuesOf(demand.one))
      for (const other of this.#new.valuesOf(demand.other)) {
        const common = this.#commonValueOf(one, other);
        if (common) step.fail(common);
      }
  }

  #twoOf(concept: Concept): Assertion[] {
    const individuals = [someone(0), someone(1)];
    const own = this.#old.spelledOut(concept);
    const members = individuals.map((individual): Assertion => ({ type: "ClassAssertion", class: own, individual }));
    return [...members, { type: "DifferentIndividuals", individuals }];
  }

  /** A key binds named individuals by named ones, so links to fresh elements do not count. */
  key(step: Step, { key }: DemandOf<"key">): void {
    const { objectProperties, dataProperties } = key;
    const needs = [
      ...objectProperties.map((property) => atLeast(1n, property)),
      ...dataProperties.map((property) => atLeastValues(1n, property)),
    ];
    const bound = this.#new.upper(and([conceptOf(key.class), ...needs]));
    if (this.#old.isEmpty(bound)) return;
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
    const hasNewcomer = this.#around.newcomers.some((marker) => !this.#old.isEmpty(and([marker, bound])));
    if (!isPlain || !rivals || hasNewcomer || !this.#old.refutes(rivals)) step.fail(rivals ?? this.#twoOf(bound));
  }

  /** A rule that may have new matches is replaced by demands that say more, if its head can grow. */
  rule(step: Step, { rule }: DemandOf<"rule">): void {
    const { newcomers, hasNewLiterals } = this.#around;
    const hasDataVariable = rule.body.some((atom) => "value" in atom || "operands" in atom);
    const bindsNewcomer = (): boolean =>
      rangesOfVariables(rule)
        .map((each) => this.#new.upper(each))
        .some((range) => newcomers.some((marker) => !this.#old.isEmpty(and([marker, range]))));
    if (step.isEntailed && !step.hasGrown && !(hasNewLiterals && hasDataVariable) && !bindsNewcomer()) return;
    if (preconditionsOf(rule).some((each) => this.#old.isEmpty(this.#new.upper(each)))) return;
    const demands = demandsOfRule(rule);
    if (!demands) step.fail(refutationsOf(rule)?.[0]);
    else if (step.isNews("demands")) step.require(demands);
  }

  /** What it means is not known, so it holds only if it is old, and its names are as they were. */
  opaque(step: Step, { isRule }: DemandOf<"opaque">): void {
    const bindsMore = isRule && (this.#around.newcomers.length > 0 || this.#around.hasNewLiterals);
    if (step.hasGrown || !step.isEntailed || bindsMore) step.fail();
  }
}
