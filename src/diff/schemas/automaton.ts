// A content model as a deterministic automaton over names, which also tells the leaf that takes each element.
// Each leaf is a character, and a state is a derivative; for an `all` group it is a vector of counts.
import { spend } from "../../core/budget.js";
import { CharSet } from "../../regex/char-set.js";
import { movesOf } from "../../regex/derive.js";
import { chars, EPSILON, loop, or, renewed, sequence, type Term } from "../../regex/term.js";
import { type Content, type Group, isLeaf, type Leaf, type Particle } from "./model.js";
import { leavesOf } from "./particles.js";

const FIRST_CHARACTER = 0x10000;
export const codeOf = (index: number): number => FIRST_CHARACTER + index;

export interface State {
  /** Equal for equal states of one automaton. */
  readonly key: string;
  readonly isFinal: boolean;
  /** No fewer elements lead to a final state. */
  readonly distance: number;
  /** Reads an element that these leaves could take. Undefined if none of them may come next. */
  next(leaves: readonly Leaf[]): Step | undefined;
}

export interface Step {
  readonly state: State;
  /** More than one only if the content model is ambiguous. */
  readonly leaves: readonly Leaf[];
}

/** §3.8.4.2: where an element particle and a wildcard compete, the element particle wins. */
function winners(leaves: readonly Leaf[]): readonly Leaf[] {
  const elements = leaves.filter(({ kind }) => kind === "element");
  return elements.length > 0 ? elements : leaves;
}

function regularStart(particle: Particle, ignored: ReadonlySet<Leaf>): State {
  const codes = new Map(leavesOf(particle).map((leaf, index) => [leaf, codeOf(index)]));
  const termOf = (each: Particle): Term => loop(bodyOf(each), each.min, each.max);
  const bodyOf = (each: Particle): Term => {
    if (isLeaf(each)) return ignored.has(each) ? EPSILON : chars(CharSet.single(codes.get(each) ?? 0));
    return (each.kind === "choice" ? or : sequence)(each.particles.map(termOf));
  };
  const stateOf = (term: Term): State => ({
    key: `${term.id}`,
    isFinal: term.shortest === 0,
    distance: term.shortest,
    next(candidates) {
      const moves = movesOf(renewed(term));
      spend(moves.length);
      const targetsOf = (leaf: Leaf): Term[] =>
        moves.filter((move) => move.chars.has(codes.get(leaf) ?? 0)).map(({ to }) => to);
      const leaves = winners(candidates.filter((leaf) => targetsOf(leaf).length > 0));
      return leaves.length > 0 ? { state: stateOf(or(leaves.flatMap(targetsOf))), leaves } : undefined;
    },
  });
  return stateOf(termOf(particle));
}

function countingStart(group: Group, ignored: ReadonlySet<Leaf>): State {
  const members = leavesOf(group).filter((leaf) => !ignored.has(leaf));
  const stateOf = (counts: readonly number[], isStart: boolean): State => {
    spend(counts.length);
    const lacking = members.reduce((sum, { min }, index) => sum + Math.max(0, Number(min) - counts[index]), 0);
    const distance = isStart && group.min === 0n ? 0 : lacking;
    return {
      key: `${isStart} ${counts}`,
      isFinal: distance === 0,
      distance,
      next(candidates) {
        const [leaf] = winners(candidates.filter((each) => counts[members.indexOf(each)] < each.max));
        if (!leaf) return undefined;
        const index = members.indexOf(leaf);
        // Past the minimum, the count of an unbounded member makes no difference.
        const count = leaf.max === Infinity ? Math.min(counts[index] + 1, Number(leaf.min)) : counts[index] + 1;
        return { state: stateOf(counts.with(index, count), false), leaves: [leaf] };
      },
    };
  };
  return stateOf(
    members.map(() => 0),
    true,
  );
}

/** §3.4.4.3: open content takes an element only where the content model cannot. */
function opened(inner: State, open: NonNullable<Content["open"]>, isInSuffix: boolean): State {
  return {
    ...inner,
    key: `${inner.key} ${isInSuffix}`,
    next(candidates) {
      const step = isInSuffix ? undefined : inner.next(candidates);
      if (step) return { ...step, state: opened(step.state, open, false) };
      const isSuffix = open.mode === "suffix";
      if (!candidates.includes(open.leaf) || (isSuffix && !inner.isFinal)) return undefined;
      return { state: opened(inner, open, isSuffix), leaves: [open.leaf] };
    },
  };
}

/** The leaves in `ignored` match no element and need none. */
export function startOf({ particle, open }: Content, ignored: ReadonlySet<Leaf> = new Set()): State {
  const start = particle.kind === "all" ? countingStart(particle, ignored) : regularStart(particle, ignored);
  return open ? opened(start, open, false) : start;
}
