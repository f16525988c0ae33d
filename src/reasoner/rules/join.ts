// Finds the matches of a rule's body that use something new, through the trail's own indexes.
import { casesOf, isKnown } from "../../sets/open-set.js";
import type { Datum } from "../clauses/concepts.js";
import { isStated, NONE, type Reason } from "../clauses/origins.js";
import type { Pattern, PatternOf, Rule } from "../clauses/rules.js";
import { type Entry, List, type Node } from "../search/trail.js";
import type { Graph } from "../tableau/graph.js";
import type { ValueDomain } from "./domain.js";
import type { Plan } from "./plan.js";

export interface Match {
  readonly rule: Rule;
  /** For each variable, a node or the number of a datum. */
  readonly slots: readonly number[];
  readonly reasons: readonly Reason[];
}

export interface JoinContext {
  readonly graph: Graph;
  readonly domain: ValueDomain;
  /** The entries of the named individuals that have a datum. */
  holdersOf(datum: number): readonly Entry[];
  /** The number of a value that a built-in of the rule has computed. */
  keep(rule: Rule, datum: Datum): number;
}

/**
 * Whether a range or a built-in holds of the values that its variables have. Undefined if that depends on an unknown
 * datatype, which a defined one is in a part of the ontology without its definition.
 */
export function holdsOfValues(
  graph: Graph,
  pattern: PatternOf<"range" | "builtIn">,
  slots: readonly number[],
): boolean | undefined {
  const values = pattern.slots.map((slot) => graph.data[slots[slot]].value);
  if (pattern.kind === "builtIn") return pattern.builtIn.test(values);
  if (isKnown(pattern.set)) return pattern.set.has(values[0]);
  const [first, ...others] = casesOf(pattern.set).map(({ set }) => set.has(values[0]));
  return others.every((other) => other === first) ? first : undefined;
}

export class Join {
  readonly matches: Match[] = [];
  readonly #context: JoinContext;
  readonly #graph: Graph;
  readonly #plan: Plan;
  /** Later entries find their matches themselves. */
  readonly #newest: Entry;
  readonly #slots: (number | undefined)[];
  readonly #reasons: Reason[] = [];

  constructor(context: JoinContext, plan: Plan, constants: readonly number[], newest: Entry) {
    this.#context = context;
    this.#graph = context.graph;
    this.#plan = plan;
    this.#newest = newest;
    this.#slots = constants.slice();
  }

  /** Matches the atoms from a step of the plan on. */
  from(step: number): void {
    const { rule, rest } = this.#plan;
    this.#graph.meter.spend(4);
    if (step < rest.length) this.#extend(rest[step], step + 1);
    else this.matches.push({ rule, slots: this.#slots.slice() as number[], reasons: this.#reasons.slice() });
  }

  /** Goes on at `next` with an atom's first one or two variables bound to these, unless they are bound to others. */
  bind(pattern: Pattern, next: number, a: number, b: number | undefined, ...why: Reason[]): void {
    const slots = this.#slots;
    const x = pattern.slots[0];
    const y = b === undefined ? x : pattern.slots[1];
    const oldX = slots[x];
    const oldY = b === undefined ? undefined : slots[y];
    slots[x] ??= a;
    if (b !== undefined) slots[y] ??= b;
    if (slots[x] === a && (b === undefined || slots[y] === b)) {
      const reasons = this.#reasons;
      for (const reason of why) reasons.push(reason);
      this.from(next);
      // Setting the length instead would call into the engine.
      for (let left = why.length; left > 0; left--) reasons.pop();
    }
    if (b !== undefined) slots[y] = oldY;
    slots[x] = oldX;
  }

  #isBindable(node: Node): boolean {
    return this.#graph.isNamed(node) && this.#graph.isAlive(node);
  }

  offerEdge(pattern: PatternOf<"link">, next: number, edge: Entry, isBackwards = false): void {
    const graph = this.#graph;
    const own = graph.roleOf(edge);
    const role = isBackwards ? own.inverse : own;
    // A link is as old as the first of its two entries, so that it can serve one atom forwards and another backwards.
    const isOld = (own.isInverse ? edge - 1 : edge) <= this.#newest;
    const [source, target] = [graph.trail.owner(edge), graph.targetOf(edge)];
    graph.meter.spent++;
    if (!isOld || !role.isUnder(pattern.role) || !this.#isBindable(source) || !this.#isBindable(target)) return;
    const hierarchy = role === pattern.role ? NONE : graph.clauses.originOf(pattern.role);
    if (isBackwards) this.bind(pattern, next, target, source, edge, hierarchy);
    else this.bind(pattern, next, source, target, edge, hierarchy);
  }

  offerValue(pattern: PatternOf<"value">, next: number, at: Entry): void {
    const graph = this.#graph;
    const { trail } = graph;
    const { supers, origin } = graph.propertyOf(at);
    graph.meter.spent++;
    if (at > this.#newest || trail.isRetired(at) || !supers.has(pattern.property) || !this.#isBindable(trail.owner(at)))
      return;
    const isAsserted = isStated(trail.premise(at, 0));
    const inDomain = isAsserted ? NONE : this.#context.domain.reasonFor(trail.other(at));
    if (inDomain !== undefined) this.bind(pattern, next, trail.owner(at), trail.other(at), at, origin, inDomain);
  }

  offerMember(pattern: PatternOf<"class">, next: number, node: Node): void {
    const fact = this.#graph.fact(node, pattern.concept);
    if (fact >= 0 && fact <= this.#newest && this.#isBindable(node) && !this.#graph.trail.isRetired(fact))
      this.bind(pattern, next, node, undefined, fact);
  }

  #eachNode(bound: Node | undefined, visit: (node: Node) => void): void {
    const { nodes, meter } = this.#graph;
    if (bound !== undefined) visit(bound);
    else {
      meter.spent += nodes.existing.length;
      for (const node of nodes.existing) if (this.#isBindable(node)) visit(node);
    }
  }

  #eachEntry(node: Node, list: List, visit: (entry: Entry) => void): void {
    const { trail } = this.#graph;
    for (let at = trail.newest(node, list); at >= 0; at = trail.next(at)) visit(at);
  }

  /** What an atom's argument is bound to; undefined if it is free, or the atom has none there. */
  #valueAt({ slots }: Pattern, place: number): number | undefined {
    return place < slots.length ? this.#slots[slots[place]] : undefined;
  }

  #extend(pattern: Pattern, next: number): void {
    const graph = this.#graph;
    const { domain } = this.#context;
    const x = this.#valueAt(pattern, 0);
    const y = this.#valueAt(pattern, 1);
    const goesBackwards = x === undefined && y !== undefined;
    switch (pattern.kind) {
      case "class":
        if (x !== undefined || pattern.concept.kind !== "nominal")
          this.#eachNode(x, (node) => this.offerMember(pattern, next, node));
        else this.offerMember(pattern, next, graph.survivorOf(graph.nodeOf(pattern.concept.name)));
        break;
      case "link":
        this.#eachNode(x ?? y, (node) =>
          this.#eachEntry(node, List.edges, (edge) => this.offerEdge(pattern, next, edge, goesBackwards)),
        );
        break;
      case "value":
        if (goesBackwards) for (const at of this.#context.holdersOf(y)) this.offerValue(pattern, next, at);
        else
          this.#eachNode(x, (node) => this.#eachEntry(node, List.values, (at) => this.offerValue(pattern, next, at)));
        break;
      case "same":
        this.#eachNode(x ?? y, (node) => this.bind(pattern, next, node, node));
        break;
      case "literal":
        for (const datum of domain.members())
          this.bind(pattern, next, datum, undefined, domain.reasonFor(datum) ?? NONE);
        break;
      case "builtIn":
      case "range":
        if (x === undefined && pattern.kind === "builtIn") this.#compute(pattern, next);
        else if (holdsOfValues(graph, pattern, this.#slots as number[])) this.from(next);
        break;
    }
  }

  #compute(pattern: PatternOf<"builtIn">, next: number): void {
    const inputs = pattern.slots.slice(1).map((slot) => this.#graph.data[this.#slots[slot] as number].value);
    const result = pattern.builtIn.compute?.(inputs);
    if (result) this.bind(pattern, next, this.#context.keep(this.#plan.rule, result), undefined);
  }
}
