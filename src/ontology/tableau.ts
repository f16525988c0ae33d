// A propositional search over concepts, with the solver as its theory. It backjumps by the reasons of a conflict.
import { spendSearch } from "../core/budget.js";
import { minimalFailing } from "../core/minimal.js";
import type { Value } from "../families/family.js";
import { isKnown } from "../ranges/open-set.js";
import { failingRestrictions } from "../solver/number-restrictions.js";
import { type Concept, type DataConcept, inverseOf, type LinkConcept } from "./concepts.js";
import { type Cause, type Failure, type Guess, leavesOf, type Reason, rebased } from "./reasons.js";
import { passivity, type Rule, type Terminology } from "./terminology.js";

/** One individual. */
export class Node {
  readonly label = new Map<Concept, Reason>();
  readonly data: DataConcept[] = [];
  /** Those of `data` that stand for asserted literals. */
  readonly literals: DataConcept[] = [];
  merged: { readonly into: Node; readonly reason: Reason } | undefined;
}

interface Fact {
  readonly node: Node;
  readonly concept: Concept;
  readonly reason: Reason;
}

export interface Alternative {
  take(reason: Reason): void;
  /** Records that it has failed, so that later alternatives need not try it again. */
  refuse?(reason: Reason): void;
}

export interface Branching {
  readonly reason: Reason;
  readonly alternatives: readonly Alternative[];
}

interface Choice extends Guess, Branching {
  readonly failures: Reason[];
  readonly facts: number;
  readonly disjunctions: number;
  readonly settled: number;
  readonly undos: number;
}

/** What is known against an individual with these concepts. Its reason has them for leaves. */
export type SuccessorOracle = (concepts: Concept[]) => Failure | undefined;

/** A conflict is shrunk, for a longer backjump and a plainer message, by trials of this many times its size in all. */
const SHRINKING = 100;

/** Most searches meet few conflicts. Until there have been this many, guesses are made in bulk and checked at the end. */
const CALM = 16;

export class Tableau {
  readonly nodes: Node[] = [];
  protected readonly terminology: Terminology;
  #conflict: Failure | undefined;
  protected readonly undos: (() => void)[] = [];
  readonly #successors: SuccessorOracle;
  readonly #facts: Fact[] = [];
  readonly #disjunctions: Fact[] = [];
  readonly #choices: Choice[] = [];
  /** The families of the properties whose restrictions have changed since the solver last saw them. */
  protected readonly changed = new Set<string>();
  #expanded = 0;
  /** The disjunctions before this index hold. */
  #settled = 0;
  #firstCause: Cause | undefined;
  #conflicts = 0;

  constructor(terminology: Terminology, successors: SuccessorOracle) {
    this.terminology = terminology;
    this.#successors = successors;
  }

  addNode(given: Iterable<readonly [Concept, Reason]>): Node {
    const node = new Node();
    this.nodes.push(node);
    for (const [concept, reason] of given) this.add(node, concept, reason);
    this.#fire(node, this.terminology.universal, []);
    return node;
  }

  protected add(node: Node, concept: Concept, reason: Reason): void {
    if (node.merged) this.add(node.merged.into, concept, [reason, node.merged.reason]);
    if (node.merged || this.#conflict || node.label.has(concept)) return;
    spendSearch(1);
    const against = node.label.get(concept.negation);
    if (against) {
      const restrictions = [concept, concept.negation] as DataConcept[];
      const cause: Cause = concept.kind === "data" ? { kind: "data", restrictions } : { kind: "class", concept };
      this.#conflict = { reason: [reason, against], cause };
      return;
    }
    node.label.set(concept, reason);
    this.#facts.push({ node, concept, reason });
    if (concept.kind !== "data") return;
    node.data.push(concept);
    this.changed.add(this.terminology.data.familyOf(concept.property));
    if (concept.value) node.literals.push(concept);
    else if (concept.count === 0n) this.#checkLiterals(node, concept);
  }

  /** A literal against a range needs no solver, and stops a wrong guess at once. */
  #checkLiterals(node: Node, ban: DataConcept): void {
    const { set, property } = ban;
    const { hierarchy } = this.terminology.data;
    spendSearch(node.literals.length >> 2);
    const literal = node.literals.find(
      (each) =>
        hierarchy.supersOf(each.property).has(property) && isKnown(set) && !set.doubt && set.has(each.value as Value),
    );
    if (literal) this.#conflict = this.#dataFailure(node, [literal, ban]);
  }

  #dataFailure(node: Node, restrictions: readonly DataConcept[]): Failure {
    return {
      reason: restrictions.map((each) => this.reasonOfRestriction(node, each)),
      cause: { kind: "data", restrictions },
    };
  }

  #fire(node: Node, rules: readonly Rule[] | undefined, trigger: Reason): void {
    for (const { concept, reason, needsTrigger } of rules ?? [])
      if (!node.label.has(concept)) this.add(node, concept, needsTrigger ? [trigger, reason] : reason);
  }

  #expand(): void {
    const { byAtom, data, roles } = this.terminology;
    while (!this.#conflict && this.#expanded < this.#facts.length) {
      const fact = this.#facts[this.#expanded++];
      const { node, concept, reason } = fact;
      if (concept.kind === "atom") this.#fire(node, byAtom.get(concept), reason);
      else if (concept.kind === "some") this.#fire(node, roles.rulesFor(concept.role), reason);
      else if (concept.kind === "data" && concept.isMinimum) this.#fire(node, data.rulesFor(concept.property), reason);
      else if (concept.kind === "and") for (const operand of concept.operands) this.add(node, operand, reason);
      else if (concept.kind === "or" && concept.operands.length > 0) this.#disjunctions.push(fact);
      else if (concept.kind === "or") this.#conflict = { reason, cause: { kind: "class", concept } };
    }
  }

  protected reasonOfRestriction(node: Node, concept: DataConcept): Reason {
    const above = concept.isMinimum ? this.terminology.data.axiomsAbove(concept.property) : [];
    return [node.label.get(concept) as Reason, concept.definitions, above];
  }

  protected checkData(): Failure | undefined {
    const { data } = this.terminology;
    const [node] = this.nodes;
    // An unknown datatype ties properties together.
    const restrictions = node.data.every(({ set }) => isKnown(set))
      ? node.data.filter(({ property }) => this.changed.has(data.familyOf(property)))
      : node.data;
    const failing = (some: readonly DataConcept[]): DataConcept[] | undefined =>
      failingRestrictions(some, data.hierarchy);
    const found = failing(restrictions);
    if (!found) return undefined;
    const core = minimalFailing(found, (some) => failing(some) !== undefined, [], SHRINKING * found.length);
    return this.#dataFailure(node, core);
  }

  #checkSuccessors(node: Node): Failure | undefined {
    const { concepts, roles } = this.terminology;
    const links = [...node.label.keys()].filter((concept): concept is LinkConcept => "role" in concept);
    const limits = links.filter(({ kind }) => kind === "all");
    for (const link of links.filter(({ kind }) => kind === "some")) {
      const own = node.label.get(link) as Reason;
      const given = new Map<Concept, Reason>(
        [link.filler, concepts.some(inverseOf(link.role), concepts.top)].map((each) => [each, own]),
      );
      const supers = roles.hierarchy.supersOf(link.role);
      spendSearch(4 + (limits.length >> 2));
      for (const limit of limits) {
        if (!supers.has(limit.role) || given.has(limit.filler)) continue;
        given.set(limit.filler, [
          node.label.get(limit) as Reason,
          limit.role === link.role ? [] : roles.axiomsAbove(link.role),
        ]);
      }
      const failure = this.#successors([...given.keys()]);
      if (failure)
        return {
          reason: [own, rebased(failure.reason, given)],
          cause: { kind: "successor", role: link.role, cause: failure.cause },
        };
    }
    return undefined;
  }

  /** The next disjunction to branch on. The one with the fewest ways out is sought only where that is likely to pay. */
  protected nextBranching(): Branching | undefined {
    const isThorough = this.#choices.length === 0 || this.#conflicts > CALM;
    let best: { fact: Fact; live: Concept[] } | undefined;
    for (let index = this.#settled; index < this.#disjunctions.length; index++) {
      const fact = this.#disjunctions[index];
      const { label, merged } = fact.node;
      const { operands } = fact.concept as Concept & { kind: "or" };
      spendSearch(1);
      if (merged || operands.some((operand) => label.has(operand))) {
        if (index === this.#settled) this.#settled++;
        continue;
      }
      const live = operands.filter(({ negation }) => !label.has(negation));
      if (!best || live.length < best.live.length) best = { fact, live: live.length > 0 ? live : operands.slice(0, 1) };
      if (!isThorough || live.length <= 1) break;
    }
    if (!best) return undefined;
    const { node, concept, reason } = best.fact;
    const closed = (concept as Concept & { kind: "or" }).operands.map(({ negation }) => node.label.get(negation) ?? []);
    const alternatives = best.live
      .sort((a, b) => passivity(b) - passivity(a))
      .map((operand): Alternative => {
        const take = (why: Reason): void => this.add(node, operand, why);
        const isSimple = operand.kind === "atom" || operand.kind === "data";
        return isSimple ? { take, refuse: (why) => this.add(node, operand.negation, why) } : { take };
      });
    return { reason: [reason, closed], alternatives };
  }

  /** The last alternative is no guess: it follows from the failures of the others. */
  #tryNext(choice: Choice): void {
    const { alternatives, failures, reason } = choice;
    const isLast = failures.length === alternatives.length - 1;
    if (!isLast) this.#choices.push(choice);
    for (const [index, failure] of failures.entries()) alternatives[index].refuse?.(failure);
    alternatives[failures.length].take(isLast ? [reason, failures] : choice);
  }

  #undo(choice: Choice): void {
    for (const { node, concept } of this.#facts.splice(choice.facts)) {
      node.label.delete(concept);
      if (concept.kind === "data" && node.data.pop()?.value) node.literals.pop();
    }
    for (const undo of this.undos.splice(choice.undos).reverse()) undo();
    this.#disjunctions.length = choice.disjunctions;
    this.#expanded = choice.facts;
    this.#settled = choice.settled;
    this.#conflict = undefined;
  }

  #dataHolds(): boolean {
    if (this.changed.size > 0) this.#conflict = this.checkData();
    if (!this.#conflict) this.changed.clear();
    return !this.#conflict;
  }

  /** Takes one step towards a model. Returns whether there is nothing left to do. */
  #advance(): boolean {
    this.#expand();
    if (this.#conflict || (this.#conflicts > CALM && !this.#dataHolds())) return false;
    const branching = this.nextBranching();
    const isFirstGuess = this.#choices.length === 0 && branching && branching.alternatives.length > 1;
    if ((!branching || isFirstGuess) && !this.#dataHolds()) return false;
    if (!branching) {
      for (const node of this.nodes) if (!node.merged) this.#conflict ??= this.#checkSuccessors(node);
      return !this.#conflict;
    }
    this.#tryNext({
      isGuess: true,
      reason: branching.reason,
      alternatives: branching.alternatives,
      failures: [],
      facts: this.#facts.length,
      disjunctions: this.#disjunctions.length,
      settled: this.#settled,
      undos: this.undos.length,
    });
    return false;
  }

  /** Undefined if there is a model, which the nodes then hold. */
  run(): Failure | undefined {
    while (!this.#advance()) {
      if (!this.#conflict) continue;
      const { reason, cause } = this.#conflict;
      const leaves = leavesOf(reason);
      spendSearch(leaves.size);
      let choice = this.#choices.pop();
      while (choice && !leaves.has(choice)) choice = this.#choices.pop();
      const first = this.#firstCause;
      if (!choice) {
        const shown = first && cause.kind === "class" ? first : cause;
        return { reason: [...leaves], cause: first ? { kind: "cases", cause: shown } : cause };
      }
      if (!first || first.kind === "class") this.#firstCause = cause;
      this.#conflicts++;
      this.#undo(choice);
      leaves.delete(choice);
      choice.failures.push([...leaves]);
      this.#tryNext(choice);
    }
    return undefined;
  }

  /** The concepts of a model that rest on no guess, with their reasons. */
  implied(): Map<Concept, Reason> {
    return new Map(this.#facts.slice(0, this.#choices[0]?.facts).map(({ concept, reason }) => [concept, reason]));
  }
}
