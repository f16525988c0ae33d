// What can be read off the structure of a content model, with counts kept as numbers.
import { checkWitnessLength } from "../../core/budget.js";
import { addBounds, type Bound, greatest, least, multiplyBounds } from "../../core/intervals.js";
import {
  type Child,
  type Content,
  type Group,
  groupOf,
  isLeaf,
  type Leaf,
  NO_ELEMENTS,
  type Particle,
} from "./model.js";

export const leavesOf = (particle: Particle): Leaf[] =>
  isLeaf(particle) ? [particle] : particle.particles.flatMap(leavesOf);

/** The content with any open content at its end. It has the same counts, and fewer orders. */
export const closed = ({ particle, open }: Content): Particle =>
  open ? groupOf("sequence", [particle, open.leaf]) : particle;

export function isEmptiable(particle: Particle): boolean {
  if (particle.min === 0n || isLeaf(particle)) return particle.min === 0n;
  return particle.kind === "choice" ? particle.particles.some(isEmptiable) : particle.particles.every(isEmptiable);
}

/** Without the parts that need a leaf which nothing can match. Undefined if the whole does. */
export function pruned(particle: Particle, isUsable: (leaf: Leaf) => boolean): Particle | undefined {
  const withoutIt = particle.min === 0n ? NO_ELEMENTS : undefined;
  if (isLeaf(particle)) return isUsable(particle) ? particle : withoutIt;
  const kept = particle.particles.flatMap((each) => pruned(each, isUsable) ?? []);
  const isPossible = particle.kind === "choice" ? kept.length > 0 : kept.length === particle.particles.length;
  if (!isPossible) return withoutIt;
  return groupOf(
    particle.kind,
    particle.kind === "choice" ? kept : kept.filter((each) => each !== NO_ELEMENTS),
    particle,
  );
}

export interface Range {
  readonly min: Bound;
  readonly max: Bound;
}

export const NEVER: Range = { min: 0n, max: 0n };
const sumOf = (a: Range, b: Range): Range => ({ min: addBounds(a.min, b.min), max: addBounds(a.max, b.max) });
const hullOf = (a: Range, b: Range): Range => ({ min: least(a.min, b.min), max: greatest(a.max, b.max) });

/** The fewest and the most of something in a pruned particle, given how much of it one match of a leaf has. */
export function rangeIn(particle: Particle, rangeOf: (leaf: Leaf) => Range): Range {
  const once = isLeaf(particle) ? rangeOf(particle) : rangeOfGroup(particle, rangeOf);
  if (once.max === 0n) return NEVER;
  return { min: multiplyBounds(once.min, particle.min), max: multiplyBounds(once.max, particle.max) };
}

function rangeOfGroup({ kind, particles }: Group, rangeOf: (leaf: Leaf) => Range): Range {
  let total: Range | undefined;
  for (const each of particles) {
    const range = rangeIn(each, rangeOf);
    if (!total) total = range;
    else if (kind === "choice") total = hullOf(total, range);
    else if (range !== NEVER) total = sumOf(total, range);
  }
  return total ?? NEVER;
}

/** What a leaf is filled with where nothing else is asked for. */
export interface Filling {
  readonly cost: number;
  readonly child?: Child;
}

/** Counts multiply, and only what has no instance at all may cost infinitely much. */
const MOST_COST = 1e100;

export function costOf(particle: Particle, fill: (leaf: Leaf) => Filling): number {
  if (particle.min === 0n) return 0;
  const once = costOfOne(particle, fill);
  return once === Infinity ? once : Math.min(once * Number(particle.min), MOST_COST);
}

function costOfOne(particle: Particle, fill: (leaf: Leaf) => Filling): number {
  if (isLeaf(particle)) return fill(particle).cost;
  const costs = particle.particles.map((each) => costOf(each, fill));
  return particle.kind === "choice"
    ? costs.reduce((a, b) => Math.min(a, b), Infinity)
    : costs.reduce((a, b) => a + b, 0);
}

export interface Wish {
  /** The child that is wished for at a leaf, if any. */
  readonly childAt: (leaf: Leaf) => Child | undefined;
  readonly count: Bound;
}

export const NO_WISH: Wish = { childAt: () => undefined, count: 0n };

/** The fewest characters that an element is written with. */
export const SHORTEST_ELEMENT = 4;

/**
 * The cheapest children that a pruned particle takes, with as many of the wished ones as it allows. If `isRich`, what
 * is optional is there too.
 */
export function childrenFor(
  particle: Particle,
  fill: (leaf: Leaf) => Filling,
  wish = NO_WISH,
  isRich = false,
): Child[] {
  const children: Child[] = [];
  let wanted = wish.count;
  const offerOf = (each: Particle): Bound =>
    wanted > 0n ? least(wanted, rangeIn(each, (leaf) => (wish.childAt(leaf) ? { min: 0n, max: 1n } : NEVER)).max) : 0n;
  const best = (options: readonly Particle[]): Particle[] =>
    options
      .map((option) => ({ option, offer: Number(offerOf(option)), cost: costOf(option, fill) }))
      .sort((a, b) => b.offer - a.offer || a.cost - b.cost)
      .slice(0, 1)
      .map(({ option }) => option);
  const addLeaf = (leaf: Leaf): void => {
    const wished = wanted > 0n ? wish.childAt(leaf) : undefined;
    if (wished) wanted = addBounds(wanted, -1n);
    const child = wished ?? fill(leaf).child;
    if (child) children.push(child);
    checkWitnessLength(children.length * SHORTEST_ELEMENT);
  };
  const addOnce = (each: Particle): void => {
    if (isLeaf(each)) addLeaf(each);
    else for (const part of each.kind === "choice" ? best(each.particles) : each.particles) add(part);
  };
  const add = (each: Particle): void => {
    const fewest = isEmptiable(each) ? 0n : each.min;
    let count = 0n;
    for (; count < each.max && (count < fewest || offerOf(each) > 0n); count++) addOnce(each);
    if (!isRich) return;
    if (each.kind === "choice" && each.max >= count + BigInt(each.particles.length)) each.particles.forEach(add);
    else if (count === 0n && each.kind !== "wildcard") addOnce(each);
  };
  add(particle);
  return children;
}
