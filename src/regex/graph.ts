// An automaton written out in full, for the questions that need all of it.
import { spend } from "../core/budget.js";
import { reachable } from "../core/collections.js";
import type { CharSet } from "./char-set.js";
import type { Move, Term } from "./term.js";

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly chars: CharSet;
}

/** State 0 is the start. Every edge leads to a state from which a final one can be reached. */
export interface Graph {
  readonly outgoing: readonly (readonly Edge[])[];
  readonly incoming: readonly (readonly Edge[])[];
  readonly finals: ReadonlySet<number>;
}

/** The automaton of `term`, right for strings up to `longest`; undefined if it has more than `mostStates` states. */
export function explore(
  term: Term,
  transitions: (term: Term) => readonly Move[],
  longest: number,
  mostStates: number,
): Graph | undefined {
  const states = new Map([[term, 0]]);
  const depths = [0];
  const incoming: Edge[][] = [[]];
  const finals = new Set<number>();
  for (const [state, from] of states) {
    if (state.shortest === 0) finals.add(from);
    if (states.size > mostStates) return undefined;
    if (depths[from] >= longest) continue;
    for (const { chars, to: target } of transitions(state)) {
      if (depths[from] + 1 + target.shortest > longest) continue;
      let to = states.get(target);
      if (to === undefined) {
        to = states.size;
        states.set(target, to);
        depths.push(depths[from] + 1);
        incoming.push([]);
      }
      spend(8);
      incoming[to].push({ from, to, chars });
    }
  }
  const outgoing: Edge[][] = incoming.map(() => []);
  for (const state of reachable(finals, (to) => incoming[to].map((edge) => edge.from))) {
    for (const edge of incoming[state]) outgoing[edge.from].push(edge);
  }
  return { outgoing, incoming, finals };
}

export function hasCycle({ outgoing, incoming }: Graph): boolean {
  const pending = outgoing.map((edges) => edges.length);
  const done = [...pending.keys()].filter((state) => pending[state] === 0);
  const live = new Set(outgoing.flat());
  for (const state of done) {
    for (const edge of incoming[state]) if (live.has(edge) && --pending[edge.from] === 0) done.push(edge.from);
  }
  return done.length < outgoing.length;
}
