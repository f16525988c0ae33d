// Large number restrictions on object properties. Proxies show which kinds of successor there can be, and an integer
// program says how many there are of each. A kind is tried only when those that are known cannot meet the restrictions.
//
// A proxy can be copied only while it hangs below its parent. If the numbers can be met only with the kind of one
// that was merged, the parent goes back to one node for each successor.
import { groupBy, Partition } from "../../core/collections.js";
import { NONE, type Reason } from "../clauses/origins.js";
import { featureLiteral } from "../search/literals.js";
import { Work } from "../search/state.js";
import { type Entry, List, type Node, Register } from "../search/trail.js";
import { successorsMade } from "./at-least.js";
import { mergeSomePair } from "./at-most.js";
import { tooMany } from "./causes.js";
import { type Graph, NO_NODE } from "./graph.js";
import { type Features, multiplicities, type Restriction, type Row, unmetCore, untriedFeatures } from "./kinds.js";
import { outlives, prune } from "./merging.js";
import { countedNeighbours, isSafe, neighbours, whyCounted } from "./neighbours.js";
import { Proxies } from "./proxies.js";

/** Restrictions of one node that bear on each other. */
interface Group {
  readonly mins: readonly Restriction[];
  readonly maxes: readonly Restriction[];
}

interface Tally extends Row {
  /** The neighbours that are taken, each with an edge to it. */
  readonly edges: ReadonlyMap<Node, Entry>;
}

/** A set of no more restrictions than this is quickly found again. */
const FEW_RESTRICTIONS = 4;

export class Arithmetic {
  readonly #graph: Graph;
  readonly #proxies = new Map<Node, Proxies>();
  /** The nodes that have begun a proxy, in that order. Only the last one's can be unfinished. */
  readonly #builders: Proxies[] = [];
  /** How many successors each proxy stood for when its parent was last solved. */
  readonly #multiplicities = new Map<Node, bigint>();
  #lastUnmet: ReadonlySet<Restriction> = new Set();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  multiplicityOf(proxy: Node): bigint {
    return this.#multiplicities.get(proxy) ?? 0n;
  }

  /** Takes one step on the proxy that is being built. Returns whether there is one. */
  build(): boolean {
    return this.#builders.length > 0 && this.#builders[this.#builders.length - 1].build();
  }

  /** Takes one step for any node that has proxies and has changed since it was solved. */
  review(isExpanded: (node: Node) => boolean): boolean {
    return [...this.#proxies.keys()].some((node) => isExpanded(node) && this.step(node));
  }

  #isWorthSolving({ mins, maxes }: Group): boolean {
    const { many } = this.#graph.options;
    const demandOn = (max: Restriction): bigint =>
      mins.reduce((sum, { role, count }) => (role.isUnder(max.role) ? sum + count : sum), 0n);
    return (
      mins.some(({ count }) => count >= many) || maxes.some((max) => max.count >= many - 1 && demandOn(max) > max.count)
    );
  }

  #hasLargeCount(node: Node, list: List, least: number): boolean {
    const graph = this.#graph;
    for (let fact = graph.trail.newest(node, list); fact >= 0; fact = graph.trail.next(fact))
      if (graph.restrictionOf(fact).count >= least) return true;
    return false;
  }

  #restrictionsIn(facts: readonly Entry[]): Restriction[] {
    return facts.map((fact) => this.#graph.restrictionOf(fact));
  }

  #groupsOf(node: Node): Group[] {
    const graph = this.#graph;
    const { trail, options } = graph;
    if (graph.concepts.largestCount < options.many) return [];
    const isLarge =
      this.#hasLargeCount(node, List.mins, options.many) || this.#hasLargeCount(node, List.maxes, options.many - 1);
    if (!isLarge || trail.get(node, Register.withoutProxies) >= 0) return [];
    const mins = this.#restrictionsIn(trail.list(node, List.mins).filter((fact) => successorsMade(graph, fact) === 0));
    const maxes = this.#restrictionsIn(trail.list(node, List.maxes));
    const groups = new Partition<Restriction>();
    for (const max of maxes) for (const min of mins) if (min.role.isUnder(max.role)) groups.join(min, max);
    return [...groupBy(mins.filter(needsSuccessor), (min) => groups.find(min))]
      .map(([root, own]) => ({ mins: own, maxes: maxes.filter((max) => groups.find(max) === root) }))
      .filter((group) => this.#isWorthSolving(group));
  }

  /** The `min`s of a node that are met here, and so need no successors of their own. */
  minsOf(node: Node): readonly Restriction[] {
    return this.#proxies.has(node) ? this.#groupsOf(node).flatMap(({ mins }) => mins) : [];
  }

  #proxiesOf(node: Node): Proxies {
    const known = this.#proxies.get(node);
    if (known) return known;
    const proxies = new Proxies(this.#graph, node);
    this.#graph.trail.onUndo(() => this.#proxies.delete(node));
    this.#proxies.set(node, proxies);
    return proxies;
  }

  #giveUpProxies(node: Node, proxies: Proxies): void {
    const graph = this.#graph;
    for (const proxy of proxies.list) if (graph.isAlive(proxy.node)) prune(graph, proxy.node, graph.trail.step(NONE));
    graph.trail.set(node, Register.withoutProxies, 1);
    graph.trail.set(node, Register.minsDone, NONE);
    graph.wake(node, Work.expanding);
  }

  #tally(node: Node, restriction: Restriction): Tally {
    const graph = this.#graph;
    const all =
      restriction.kind === "max"
        ? countedNeighbours(graph, node, restriction)
        : neighbours(graph, node, restriction.role, restriction.filler);
    const edges = new Map([...all].filter(([neighbour]) => isSafe(graph, node, neighbour)));
    return { restriction, taken: edges.size, edges };
  }

  /** Takes one step for a node's large restrictions. Returns whether they were not met yet. */
  step(node: Node): boolean {
    const graph = this.#graph;
    const groups = this.#groupsOf(node);
    if (groups.length === 0) {
      for (const proxy of this.#proxies.get(node)?.list ?? []) this.#multiplicities.delete(proxy.node);
      return false;
    }
    const proxies = this.#proxiesOf(node);
    const { built } = proxies;
    if (proxies.checkAvoidance()) return true;
    // A proxy may have gained an edge that a `max` outside its group counts.
    const restrictions = [
      ...groups.flatMap(({ mins }) => mins),
      ...this.#restrictionsIn(graph.trail.list(node, List.maxes)),
    ];
    const tallies = restrictions.map((restriction) => this.#tally(node, restriction));
    const kinds = built.map((proxy) => proxies.kindOf(proxy, restrictions));
    const live = built.filter((proxy) => graph.isAlive(proxy.node));
    const solution = multiplicities(
      tallies,
      kinds.filter((_, index) => live.includes(built[index])),
      graph.meter,
    );
    if (solution) {
      for (const [index, proxy] of live.entries()) this.#multiplicities.set(proxy.node, solution.get(index) ?? 0n);
      return false;
    }
    if (live.length < built.length && multiplicities(tallies, kinds, graph.meter)) {
      this.#giveUpProxies(node, proxies);
      return true;
    }
    const core = this.#unmetAmong(tallies, kinds);
    if (!this.#beginProxy(node, groups, core, kinds)) this.#exhaust(node, core, kinds);
    return true;
  }

  /** A smallest set of restrictions that is not met; or the one found last, which costs less, while it is still not met. */
  #unmetAmong(tallies: readonly Tally[], kinds: readonly Features[]): Tally[] {
    const { meter } = this.#graph;
    const among = (restrictions: ReadonlySet<Restriction>): Tally[] =>
      tallies.filter(({ restriction }) => restrictions.has(restriction));
    const last = among(this.#lastUnmet);
    if (last.length > FEW_RESTRICTIONS && !multiplicities(last, kinds, meter)) return last;
    this.#lastUnmet = new Set(unmetCore(tallies, kinds, meter).map(({ restriction }) => restriction));
    return among(this.#lastUnmet);
  }

  /**
   * The features that are wanted come first. The first proxy, and one that is wanted for sharing, then serves as many more
   * `min`s of the group as it can, but for those that have failed at a node like this. The others serve as few as they
   * can, which is what exact counts need.
   */
  #beginProxy(node: Node, groups: readonly Group[], core: readonly Tally[], kinds: readonly Features[]): boolean {
    const graph = this.#graph;
    const proxies = this.#proxiesOf(node);
    const bans = proxies.bans.map(({ features }) => features);
    const wanted = untriedFeatures(
      core.map(({ restriction }) => restriction),
      kinds,
      bans,
      graph.meter,
    );
    if (!wanted) return false;
    const { mins } = groups.find((group) => group.mins.includes(wanted[0])) as Group;
    const served = wanted.filter(({ kind }) => kind === "min");
    const isGreedy = kinds.length === 0 || served.length > 1;
    const isUnregretted = (min: Restriction): boolean =>
      graph.regrets.countOf(featureLiteral(node, min, NO_NODE)) === 0;
    const plan = new Set([...served, ...wanted, ...(isGreedy ? mins.filter(isUnregretted) : [])]);
    graph.trail.append(this.#builders, proxies);
    proxies.begin([...plan], mins.length === 1 ? graph.fact(node, wanted[0]) : NONE);
    return true;
  }

  /** No further kind can help. So the neighbours that the node has must make room, or there is a conflict. */
  #exhaust(node: Node, core: readonly Tally[], kinds: readonly Features[]): void {
    const graph = this.#graph;
    const restrictions = core.map(({ restriction }) => restriction);
    const bans = this.#proxiesOf(node).bans.filter(({ features }) =>
      [...features].every((each) => restrictions.includes(each)),
    );
    const reasons = [...restrictions.map((each) => graph.fact(node, each)), ...bans.map(({ reason }) => reason)];
    if (
      multiplicities(
        restrictions.map((restriction) => ({ restriction, taken: 0 })),
        kinds,
        graph.meter,
      )
    ) {
      const noRoom = this.#makeRoom(node, core);
      if (!noRoom) return;
      reasons.push(...noRoom);
    }
    const blamed = restrictions.find(({ kind }) => kind === "max") ?? restrictions[0];
    graph.fail(reasons, reasons[0], () => tooMany(graph, node, blamed));
  }

  /** Decides that two counted neighbours are one, or that one serves a further `min`. If neither can be, returns why. */
  #makeRoom(node: Node, core: readonly Tally[]): Reason[] | undefined {
    const graph = this.#graph;
    const counted = new Set<Node>();
    const reasons: Reason[] = [];
    for (const { restriction, edges } of core) {
      if (restriction.kind !== "max") continue;
      for (const [neighbour, edge] of edges) {
        counted.add(neighbour);
        reasons.push(...whyCounted(graph, edge, restriction));
      }
    }
    for (const { restriction, edges } of core) {
      if (restriction.kind !== "min") continue;
      for (const neighbour of [...counted].filter((each) => !edges.has(each))) {
        const literal = featureLiteral(node, restriction, neighbour);
        if (graph.denialOf(literal) >= 0) {
          reasons.push(graph.denialOf(literal));
          continue;
        }
        const decision = graph.decide(literal);
        if (decision >= 0) this.#proxiesOf(node).impose(restriction, neighbour, decision);
        return undefined;
      }
    }
    const differences = mergeSomePair(
      graph,
      [...counted].sort((a, b) => (outlives(graph, a, b) ? -1 : 1)),
    );
    return differences && [...reasons, ...differences];
  }
}

/** "Has this individual" is met by a link. */
const needsSuccessor = ({ count, filler }: Restriction): boolean => count > 1n || filler.kind !== "nominal";
