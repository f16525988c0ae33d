// Runs two content models side by side, to find a sequence of children that only the first takes.
import { checkWitnessLength, spend } from "../../core/budget.js";
import { groupBy } from "../../core/collections.js";
import { type State, startOf } from "./automaton.js";
import { isProvedWithin } from "./inclusion.js";
import type { Language } from "./language.js";
import type { Child, Leaf, Pair } from "./model.js";
import type { Name } from "./names.js";
import { SHORTEST_ELEMENT } from "./particles.js";

/** A pair of states holds far more memory than a step of an automaton does. */
const STEPS_FOR_A_PAIR = 100;

/** The children that lead to a pair of states. */
export interface Trail {
  readonly states: Pair<State>;
  readonly last?: { readonly child: Child; readonly before: Trail };
}

export interface Mismatch {
  /** What both take. */
  readonly shared: Trail;
  /** The child that only the first takes next. Without one, only the first may end here. */
  readonly child?: Child;
  /** What the second takes next. */
  readonly expected: readonly Name[];
  readonly children: () => Child[];
}

/** Is told of a name that a leaf of each takes at one place, and how to get all the children around it. */
export type Meeting = (old: Child, now: Child, children: () => Child[]) => void;

export class Product {
  readonly #first: Language;
  readonly #second: Language;
  /** The names that the second is taken not to see, and its leaves for them. */
  readonly #ignored = new Set<Name>();
  readonly #ignoredLeaves = new Set<Leaf>();

  constructor([first, second]: Pair<Language>) {
    this.#first = first;
    this.#second = second;
  }

  /** Leaves names out, so that a difference that is known does not hide the next. */
  ignore(names: Iterable<Name>): void {
    const pending = new Set(names);
    for (const name of pending) {
      this.#ignored.add(name);
      for (const leaf of this.#second.leavesFor(name)) {
        if (this.#ignoredLeaves.has(leaf)) continue;
        this.#ignoredLeaves.add(leaf);
        for (const other of this.#second.childrenAt(leaf).keys()) pending.add(other);
      }
    }
  }

  /** Whether the terms show that there is no mismatch. */
  isProved(): boolean {
    const [first, second] = [this.#first, this.#second];
    if (!first.particle || !second.particle) return !first.particle;
    if (
      first.content?.open?.mode === "interleave" ||
      second.content?.particle.kind === "all" ||
      second.hasCompetition()
    )
      return false;
    const names = [...first.takers.keys()].filter((name) => !this.#ignored.has(name));
    const alphabet = { numbers: new Map(names.map((name, index) => [name, index])), ignored: this.#ignored };
    return isProvedWithin(first.termOf(first.particle, alphabet), second.termOf(second.particle, alphabet));
  }

  /** The first one's names, grouped by the leaves that take them. */
  #classes(): Name[][] {
    const numbers = new Map([...this.#first.leaves, ...this.#second.leaves].map((leaf, index) => [leaf, index]));
    const keyOf = (name: Name): string =>
      JSON.stringify([this.#first, this.#second].map((each) => each.leavesFor(name).map((leaf) => numbers.get(leaf))));
    // An element that another schema would have to declare proves nothing, so it is the last to be tried.
    const rankOf = (name: Name): number =>
      Number(this.#first.takers.get(name)?.[0].declaration.undeclared === "strict");
    const names = [...this.#first.takers.keys()].sort((a, b) => rankOf(a) - rankOf(b));
    return [...groupBy(names, (name) => `${keyOf(name)} ${this.#ignored.has(name)}`).values()];
  }

  /** The children of a trail, then `next`, then the fewest with which the first may end. */
  #completed(trail: Trail, state: State, next: Child | undefined): Child[] {
    const children = next ? [next] : [];
    for (let at = trail.last; at; at = at.before.last) children.push(at.child);
    children.reverse();
    const names = this.#classes().map(([name]) => name);
    for (let at = state; !at.isFinal; ) {
      checkWitnessLength(children.length * SHORTEST_ELEMENT);
      const steps = names.flatMap((name) => this.#stepOf(at, name) ?? []);
      const [nearest] = steps.sort((a, b) => a.state.distance - b.state.distance);
      if (!nearest) break;
      children.push(nearest.child);
      at = nearest.state;
    }
    return children;
  }

  #stepOf(state: State, name: Name): { state: State; child: Child; leaves: readonly Leaf[] } | undefined {
    const step = state.next(this.#first.leavesFor(name));
    const child = step && this.#first.childrenAt(step.leaves[0]).get(name);
    return step && child && { ...step, child };
  }

  #mismatch(shared: Trail, state: State, child?: Child): Mismatch {
    const expected = [...this.#second.takers.keys()].filter((name) =>
      shared.states[1].next(this.#second.leavesFor(name)),
    );
    return { shared, child, expected, children: () => this.#completed(shared, state, child) };
  }

  #tell(meet: Meeting, names: readonly Name[], [olds, news]: Pair<readonly Leaf[]>, trail: Trail, state: State): void {
    for (const name of names)
      for (const old of olds.flatMap((leaf) => this.#first.childrenAt(leaf).get(name) ?? []))
        for (const now of news.flatMap((leaf) => this.#second.childrenAt(leaf).get(name) ?? []))
          meet(old, now, () => this.#completed(trail, state, old));
  }

  /** The mismatch with the shortest start. Where there is none, `meet` has been told of every meeting. */
  mismatch(meet?: Meeting): Mismatch | undefined {
    const [first, second] = [this.#first.content, this.#second.content];
    if (!first || !second) return undefined;
    const classes = this.#classes();
    const trails = new Map<string, Trail>();
    const reach = (trail: Trail): void => {
      const key = `${trail.states[0].key}/${trail.states[1].key}`;
      if (trails.has(key)) return;
      spend(STEPS_FOR_A_PAIR);
      trails.set(key, trail);
    };
    reach({ states: [startOf(first), startOf(second, this.#ignoredLeaves)] });
    for (const trail of trails.values()) {
      const [old, now] = trail.states;
      if (old.isFinal && !now.isFinal) return this.#mismatch(trail, old);
      spend(classes.length);
      for (const names of classes) {
        const own = this.#stepOf(old, names[0]);
        if (!own) continue;
        const other = this.#ignored.has(names[0])
          ? { state: now, leaves: [] }
          : now.next(this.#second.leavesFor(names[0]));
        if (!other) return this.#mismatch(trail, own.state, own.child);
        if (meet) this.#tell(meet, names, [own.leaves, other.leaves], trail, own.state);
        reach({ states: [own.state, other.state], last: { child: own.child, before: trail } });
      }
    }
    return undefined;
  }
}
