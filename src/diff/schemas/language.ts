// The sequences of children that a type takes, over one name for each class that two content models tell apart.
import { append, groupBy, lazy, reachable } from "../../core/collections.js";
import { addBounds } from "../../core/intervals.js";
import { CharSet } from "../../regex/char-set.js";
import { chars, EPSILON, loop, or, type Term } from "../../regex/term.js";
import { codeOf } from "./automaton.js";
import { mergedSequence } from "./inclusion.js";
import {
  type Child,
  type Content,
  type ElementDeclaration,
  groupOf,
  isLeaf,
  type Leaf,
  NO_ELEMENTS,
  type Pair,
  type Particle,
  type TypeDefinition,
} from "./model.js";
import { type Name, namesToTell, type Wildcard } from "./names.js";
import { closed, leavesOf, NEVER, pruned, type Range, rangeIn } from "./particles.js";
import type { Version } from "./version.js";

const ALWAYS: Range = { min: 1n, max: 1n };
const SOMETIMES: Range = { min: 0n, max: 1n };

export const namespacesOf = (versions: Pair<Version>): string[] =>
  versions.flatMap(({ source }) => [...source.namespaces, ...source.incomplete]);

/** The names to try at the wildcards of two content models. */
export function namesForWildcards(types: Pair<TypeDefinition>, versions: Pair<Version>): Name[] {
  const wildcards: Wildcard[] = [];
  const declared: Name[] = [];
  for (const [side, version] of versions.entries())
    for (const leaf of leavesOf(closed(version.contentOf(types[side])))) {
      if (leaf.kind === "wildcard") wildcards.push(leaf.wildcard);
      else for (const name of version.substitutesOf(leaf.declaration).keys()) declared.push(name);
    }
  if (wildcards.length === 0) return [];
  const globals = versions.flatMap(({ elements }) => [...elements.keys()]);
  return namesToTell(wildcards, [...declared, ...globals], namespacesOf(versions));
}

/** A name with a number is a character, one that is ignored is the empty string, and any other cannot occur. */
export interface Alphabet {
  readonly numbers: ReadonlyMap<Name, number>;
  readonly ignored: ReadonlySet<Name>;
}

export class Language {
  /** Without what nothing can match. Undefined if it takes no sequence at all. */
  readonly content: Content | undefined;
  /** The content with its open content at the end. */
  readonly particle: Particle | undefined;
  readonly leaves: readonly Leaf[];
  /** For each name, the ways in which it may be taken. */
  readonly takers = new Map<Name, Child[]>();
  readonly #children = new Map<Leaf, Map<Name, Child>>();

  constructor(
    type: TypeDefinition,
    version: Version,
    names: readonly Name[],
    isUsable: (element: ElementDeclaration) => boolean,
  ) {
    const whole = version.contentOf(type);
    for (const leaf of leavesOf(closed(whole))) {
      const tried = leaf.kind === "element" ? [...version.substitutesOf(leaf.declaration).keys()] : names;
      const declarations = tried.flatMap((name) => version.elementFor(leaf, name) ?? []).filter(isUsable);
      // An element that another schema would have to declare proves nothing, so it is the last to be an example.
      declarations.sort((a, b) => Number(a.undeclared === "strict") - Number(b.undeclared === "strict"));
      this.#children.set(leaf, new Map(declarations.map((declaration) => [declaration.name, { leaf, declaration }])));
    }
    const particle = pruned(whole.particle, (leaf) => this.childrenAt(leaf).size > 0);
    const open = whole.open && this.childrenAt(whole.open.leaf).size > 0 ? whole.open : undefined;
    this.content = particle && { particle, open };
    this.particle = this.content && closed(this.content);
    this.leaves = this.particle ? leavesOf(this.particle) : [];
    for (const leaf of this.leaves) for (const [name, child] of this.childrenAt(leaf)) append(this.takers, name, child);
  }

  childrenAt(leaf: Leaf): ReadonlyMap<Name, Child> {
    return this.#children.get(leaf) ?? new Map();
  }

  leavesFor(name: Name): Leaf[] {
    return this.takers.get(name)?.map(({ leaf }) => leaf) ?? [];
  }

  /** Whether an element particle may take a name from a wildcard, so that the particle alone overstates the language. */
  readonly hasCompetition = lazy(() =>
    [...this.takers.values()].some((children) => new Set(children.map(({ leaf }) => leaf.kind)).size > 1),
  );

  readonly #parents = lazy(() => {
    const groups = reachable(this.particle ? [this.particle] : [], (each) => (isLeaf(each) ? [] : each.particles));
    return new Map(
      [...groups].flatMap((group) => (isLeaf(group) ? [] : group.particles.map((each) => [each, group] as const))),
    );
  });

  /** Only the ways to these leaves, so that counting each name of a long content model is not quadratic. */
  #narrowedTo(leaves: Iterable<Leaf>, top: Particle): Particle {
    const parentOf = (each: Particle): Particle | undefined => this.#parents().get(each);
    const parts = groupBy(
      reachable<Particle>(leaves, (each) => [parentOf(each) ?? top]),
      parentOf,
    );
    const narrowed = (each: Particle): Particle => {
      if (isLeaf(each)) return each;
      const kept = parts.get(each)?.map(narrowed) ?? [];
      return groupOf(each.kind, kept.length < each.particles.length ? [...kept, NO_ELEMENTS] : kept, each);
    };
    return narrowed(top);
  }

  /** How many of the children may have one of these names. */
  rangeOf(names: readonly Name[]): Range {
    const matches = new Map<Leaf, number>();
    for (const leaf of names.flatMap((name) => this.leavesFor(name))) matches.set(leaf, (matches.get(leaf) ?? 0) + 1);
    if (!this.particle || matches.size === 0) return NEVER;
    return rangeIn(this.#narrowedTo(matches.keys(), this.particle), (leaf) => {
      const count = matches.get(leaf);
      if (count === undefined) return NEVER;
      return count === this.childrenAt(leaf).size ? ALWAYS : SOMETIMES;
    });
  }

  /** As a term. An `all` group is widened to any members in its number. */
  termOf(particle: Particle, alphabet: Alphabet): Term {
    return loop(this.#bodyOf(particle, alphabet), particle.min, particle.max);
  }

  #bodyOf(particle: Particle, alphabet: Alphabet): Term {
    if (isLeaf(particle)) {
      const names = [...this.childrenAt(particle).keys()];
      const numbers = names.flatMap((name) => alphabet.numbers.get(name) ?? []);
      const set = chars(CharSet.of(numbers.map((number) => [codeOf(number), codeOf(number + 1)])));
      return names.some((name) => alphabet.ignored.has(name)) ? or([set, EPSILON]) : set;
    }
    const { kind, particles } = particle;
    if (kind !== "all")
      return (kind === "choice" ? or : mergedSequence)(particles.map((each) => this.termOf(each, alphabet)));
    const fewest = particles.reduce((sum, { min }) => sum + min, 0n);
    const most = particles.map(({ max }) => max).reduce(addBounds, 0n);
    return loop(or(particles.map((each) => this.#bodyOf(each, alphabet))), fewest, most);
  }
}
