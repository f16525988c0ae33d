// DL-safe rules (Motik, Sattler and Studer 2005).
//
//   the body holds of named individuals, and of values in the domain ⟹ the head holds of them.
//
// Each new fact, edge or value of a named individual is joined with the older ones.
import { limitError, limits } from "../../core/budget.js";
import { append, entry } from "../../core/collections.js";
import { attempt } from "../../core/errors.js";
import { DatatypeError } from "../../index.js";
import type { Axiom } from "../../model/constructs.js";
import type { Role } from "../../ontology/roles.js";
import type { Concept, Datum } from "../clauses/concepts.js";
import { isStated, NONE, type Reason } from "../clauses/origins.js";
import type { Pattern, PatternOf, Rule } from "../clauses/rules.js";
import { endsTest, type NodeData } from "../data/node-data.js";
import { negated, sameLiteral } from "../search/literals.js";
import { type Entry, type Node, Sort } from "../search/trail.js";
import { whereabouts } from "../tableau/causes.js";
import { recordedDifference, separate } from "../tableau/differences.js";
import type { Graph } from "../tableau/graph.js";
import { merge } from "../tableau/merging.js";
import { ValueDomain } from "./domain.js";
import { holdsOfValues, Join, type JoinContext, type Match } from "./join.js";
import { looksUpHolders, type Plan, planFor } from "./plan.js";

type PlanFrom<Kind extends Pattern["kind"]> = Plan & { readonly first: PatternOf<Kind> };

/** A rule may compute this many new values, and ten more for each axiom. A higher `reasonerWork` raises it in step. */
const mostComputed = (): number => Math.max(100_000, limits.reasonerWork / 4000);

export class RuleEngine implements JoinContext {
  readonly graph: Graph;
  readonly domain: ValueDomain;
  /** The data properties in the bodies. */
  readonly propertiesRead = new Set<string>();
  readonly #data: NodeData;
  readonly #onUndecided: (error: DatatypeError, rule: Axiom) => void;
  readonly #fromConcepts = new Map<Concept, PlanFrom<"class">[]>();
  readonly #fromLinks = new Map<Role, PlanFrom<"link">[]>();
  readonly #fromValues = new Map<string, PlanFrom<"value">[]>();
  readonly #fromLiterals: PlanFrom<"literal">[] = [];
  readonly #constants = new Map<Rule, number[]>();
  /** The entries of each datum. They are kept if a rule looks them up, or if the datum may join the domain later. */
  readonly #holders = new Map<number, Entry[]>();
  #keepsAllHolders = false;
  readonly #computedCounts = new Map<Rule, number>();
  readonly #hasTwoLinks = new Set<Rule>();
  readonly #stopped = new Set<Rule>();
  /** Matches that hold if some individuals are different, and those of them that have been dealt with. */
  readonly #waiting: Match[] = [];
  readonly #settled: Match[] = [];

  constructor(graph: Graph, data: NodeData, onUndecided: (error: DatatypeError, rule: Axiom) => void) {
    this.graph = graph;
    this.domain = new ValueDomain(graph);
    this.#data = data;
    this.#onUndecided = onUndecided;
    for (const rule of graph.clauses.rules) {
      const constants: number[] = [];
      for (const [slot, datum] of rule.constants) constants[slot] = graph.intern(datum);
      this.#constants.set(rule, constants);
      if (rule.body.filter(({ kind }) => kind === "link").length > 1) this.#hasTwoLinks.add(rule);
      for (const first of rule.body) this.#index(rule, first);
    }
  }

  #index(rule: Rule, first: Pattern): void {
    const plan = planFor(rule, first);
    if (first.kind === "class") append(this.#fromConcepts, first.concept, { ...plan, first });
    else if (first.kind === "link") append(this.#fromLinks, first.role, { ...plan, first });
    else if (first.kind === "literal") this.#fromLiterals.push({ ...plan, first: { ...first, kind: "literal" } });
    else if (first.kind === "value") {
      append(this.#fromValues, first.property, { ...plan, first });
      this.propertiesRead.add(first.property);
    } else return;
    this.#keepsAllHolders ||= looksUpHolders(plan);
  }

  holdersOf(datum: number): readonly Entry[] {
    return this.#holders.get(datum) ?? [];
  }

  keep(rule: Rule, datum: Datum): number {
    const { graph } = this;
    const known = graph.data.length;
    const number = graph.intern(datum);
    const weight = graph.data.length === known ? 0 : 1 + (datum.literal.lexical.length >> 6);
    const count = (this.#computedCounts.get(rule) ?? 0) + weight;
    this.#computedCounts.set(rule, count);
    if (count > mostComputed() + 10 * graph.clauses.set.axioms.length)
      throw limitError("reasonerWork", "it keeps computing new values");
    return number;
  }

  /** Runs the rules that speak of no individual, and so wait for no fact. */
  start(): void {
    for (const rule of this.graph.clauses.rules)
      if (rule.individuals.length === 0) this.#run(planFor(rule, undefined), NONE, (join) => join.from(0));
  }

  /** Joins a new fact, edge, value or note. */
  notice(at: Entry): void {
    const { graph } = this;
    const { trail } = graph;
    const node = trail.owner(at);
    const sort = trail.sort(at);
    if (sort === Sort.note) this.#noticeNote(at);
    else if (!graph.isNamed(node)) return;
    else if (sort === Sort.value) this.#noticeValue(at);
    else if (sort === Sort.edge) {
      for (const role of graph.roleOf(at).supers)
        for (const plan of this.#fromLinks.get(role) ?? [])
          this.#run(plan, at, (join) => join.offerEdge(plan.first, 0, at));
    } else {
      for (const plan of this.#fromConcepts.get(graph.concept(at)) ?? [])
        this.#run(plan, at, (join) => join.offerMember(plan.first, 0, node));
    }
  }

  #noticeValue(at: Entry): void {
    const { trail } = this.graph;
    const datum = trail.other(at);
    const isAsserted = isStated(trail.premise(at, 0));
    if (this.#keepsAllHolders || (!isAsserted && this.domain.reasonFor(datum) === undefined))
      trail.append(
        entry(this.#holders, datum, () => []),
        at,
      );
    this.#joinValue(at, at);
  }

  #joinValue(at: Entry, newest: Entry): void {
    for (const property of this.graph.propertyOf(at).supers)
      for (const plan of this.#fromValues.get(property) ?? [])
        this.#run(plan, newest, (join) => join.offerValue(plan.first, 0, at));
  }

  #noticeNote(note: Entry): void {
    const datum = this.domain.admittedBy(note);
    if (datum === undefined) return;
    for (const plan of this.#fromLiterals)
      this.#run(plan, note, (join) => join.bind(plan.first, 0, datum, undefined, note));
    for (const at of this.holdersOf(datum)) this.#joinValue(at, note);
  }

  #run(plan: Plan, newest: Entry, begin: (join: Join) => void): void {
    const { graph } = this;
    const { rule } = plan;
    if (this.#stopped.has(rule) || graph.conflict) return;
    const join = new Join(this, plan, this.#constants.get(rule) as number[], newest);
    const error = attempt(() => begin(join));
    if (error instanceof DatatypeError) {
      const isOwnLimit = error.limit === "reasonerWork" && !graph.meter.isExhausted;
      if (endsTest(error) && !isOwnLimit) throw error;
      this.#stopped.add(rule);
      this.#onUndecided(error, rule.axiom);
    }
    for (const match of join.matches) {
      this.#count(match);
      if (rule.body.some(({ kind }) => kind === "different")) graph.trail.append(this.#waiting, match);
      else this.#fire(match, []);
    }
  }

  #count({ rule, reasons }: Match): void {
    const { graph } = this;
    graph.counters.ruleMatches++;
    if (!this.#hasTwoLinks.has(rule)) return;
    const edges = reasons.filter((reason) => reason >= 0 && graph.trail.sort(reason) === Sort.edge);
    const links = edges.map((edge) => (graph.roleOf(edge).isInverse ? edge - 1 : edge));
    if (links.some((link, index) => links.indexOf(link) < index)) graph.counters.sharedLinks++;
  }

  #fire(match: Match, differences: readonly Reason[]): void {
    const { graph } = this;
    const { rule, slots, reasons } = match;
    const names = rule.individuals.map((slot) => graph.fact(slots[slot], graph.clauses.set.named));
    const fired = graph.trail.step(graph.trail.join([...reasons, ...differences, ...names]), rule.origin);
    if (rule.head.length === 0) this.#refute(match, fired);
    for (const pattern of rule.head) {
      if (pattern.kind !== "range" && pattern.kind !== "builtIn") this.#conclude(pattern, slots, fired);
      else if (this.#data.ask(() => holdsOfValues(graph, pattern, slots)) === false) this.#refute(match, fired);
    }
  }

  #refute({ rule, slots }: Match, fired: Entry): void {
    const { graph } = this;
    const [subject] = rule.individuals;
    graph.fail([fired], NONE, () => ({
      kind: "rule",
      at: subject === undefined ? { individual: undefined, path: [] } : whereabouts(graph, slots[subject]),
    }));
  }

  #conclude(pattern: Pattern, slots: readonly number[], fired: Entry): void {
    const { graph } = this;
    const first = slots[pattern.slots[0]];
    const second = pattern.kind === "class" ? NONE : slots[pattern.slots[1]];
    const [a, why] = graph.resolve(first, fired);
    if (pattern.kind === "class") graph.add(a, pattern.concept, why);
    else if (pattern.kind === "value") {
      this.domain.admit(second, fired);
      graph.addValue(a, graph.clauses.set.dataProperties.of(pattern.property), second, why);
    } else {
      const [b, both] = graph.resolve(second, why);
      if (pattern.kind === "link") graph.link(a, pattern.role, b, both);
      else if (pattern.kind === "same") merge(graph, a, b, both, "rule");
      else separate(graph, [a, b], both);
    }
  }

  /** The rest of a body holds of a and b ⟹ a ≠ b or a = b. Returns whether a match was still waiting for that. */
  settleDifferences(): boolean {
    const { graph } = this;
    const match = this.#waiting.at(this.#settled.length);
    if (!match) return false;
    const { rule, slots } = match;
    const pairs = rule.body
      .filter(({ kind }) => kind === "different")
      .map((each) => each.slots.map((slot) => slots[slot]));
    // A match with a merged node has come again for the node that stayed.
    const canHold = rule.individuals.every((slot) => graph.isAlive(slots[slot])) && pairs.every(([a, b]) => a !== b);
    const undecided = canHold ? pairs.find(([a, b]) => !recordedDifference(graph, a, b)) : undefined;
    if (undecided) this.#decideDifferent(undecided[0], undecided[1]);
    else {
      graph.trail.append(this.#settled, match);
      if (canHold)
        this.#fire(
          match,
          pairs.flatMap(([a, b]) => recordedDifference(graph, a, b) ?? []),
        );
    }
    return true;
  }

  #decideDifferent(a: Node, b: Node): void {
    const { graph } = this;
    const same = sameLiteral(a, b);
    if (graph.decide(negated(same)) < 0) merge(graph, a, b, graph.entryFor(same), "rule");
  }
}
