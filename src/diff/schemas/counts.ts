// The differences of two content models that show in how often a name may occur. Against an `all` group there are no others.
import { checkDeadline, unlessTooLong } from "../../core/budget.js";
import { groupBy } from "../../core/collections.js";
import { addBounds, type Bound } from "../../core/intervals.js";
import type { Children, Finding } from "./findings.js";
import type { Language } from "./language.js";
import type { Child, Leaf, Pair, TypeDefinition } from "./model.js";
import { isExpanded, localOf, type Name } from "./names.js";
import { childrenFor, type Filling, NO_WISH, type Range, type Wish } from "./particles.js";
import type { Smallest } from "./smallest.js";
import { countOf, eitherOf, labelOf, replacement } from "./wording.js";

/** Each is so much that a sequence without such a name is cheaper than any with it. */
const PENALTIES = { other: 1e7, avoided: 1e12, dropped: 1e14 };
/** Among so many pairs of a name that went and one that came, a likeness is chance. */
const MOST_TO_MATCH = 400;
const BY_WILDCARD = "element for the wildcard";

function fewestMessage(label: string, before: Range, fewest: Bound): string {
  if (fewest === 0n) return `${label} is now optional`;
  if (fewest > 1n || before.min > 0n) return `at least ${countOf(fewest)} ${label}, was ${countOf(before.min)}`;
  if (label === BY_WILDCARD) return `an ${label} is now required`;
  return before.max === 0n ? `${label} is new, and required` : `${label} is now required`;
}

const declaredIn = (language: Language): Name[] =>
  [...language.takers]
    .filter(([, children]) => children.some(({ leaf }) => leaf.kind === "element"))
    .map(([name]) => name);

function isSimilar(old: Name, now: Name): boolean {
  const [a, b] = [old, now].map((name) => localOf(name).toLowerCase());
  return a.includes(b) || b.includes(a);
}

export class Counts {
  readonly findings: Finding[] = [];
  /** The names that some loss is about. */
  readonly lost = new Set<Name>();
  readonly #old: Language;
  readonly #now: Language;
  readonly #types: Pair<TypeDefinition>;
  readonly #smallest: Smallest;

  constructor([old, now]: Pair<Language>, types: Pair<TypeDefinition>, smallest: Smallest) {
    this.#old = old;
    this.#now = now;
    this.#types = types;
    this.#smallest = smallest;
    const successors = this.#successors();
    for (const name of old.takers.keys()) if (!now.takers.has(name)) this.#gone(name, successors.get(name));
    const replacing = new Set(successors.values());
    for (const name of replacing) this.lost.add(name);
    const sets = new Map(
      now.leaves.map((leaf) => [...now.childrenAt(leaf).keys()]).map((names) => [names.join(" "), names]),
    );
    const singles = declaredIn(old).filter((name) => now.takers.has(name) && !sets.has(name));
    const compared = [...sets.values()].filter((names) => !names.every((name) => replacing.has(name)));
    for (const names of [...compared, ...singles.map((name) => [name])]) this.#compareMost(names);
    const dropped = new Set(this.lost);
    for (const names of compared) this.#compareFewest(names, dropped);
    for (const name of now.takers.keys()) if (!old.takers.has(name) && !this.lost.has(name)) this.#added(name);
  }

  /** For a name that is gone, the new one at the same place, if that is like it in its name, its type or in being required. */
  #successors(): Map<Name, Name> {
    const gapsOf = (own: Language, other: Language): Map<Name, Name[]> => {
      let anchor = "";
      const placed = declaredIn(own).flatMap((name) => {
        if (!other.takers.has(name)) return isExpanded(name) ? [{ name, anchor }] : [];
        anchor = name;
        return [];
      });
      return new Map(
        [...groupBy(placed, (each) => each.anchor)].map(([key, group]) => [key, group.map(({ name }) => name)]),
      );
    };
    const successors = new Map<Name, Name>();
    const arrivals = gapsOf(this.#now, this.#old);
    for (const [anchor, gone] of gapsOf(this.#old, this.#now)) {
      const added = new Set(arrivals.get(anchor));
      if (gone.length * added.size > MOST_TO_MATCH) continue;
      const isSole = gone.length === 1 && added.size === 1;
      for (const name of gone) {
        const fitting = [...added].filter((other) => isSimilar(name, other) || (isSole && this.#isAlike(name, other)));
        const successor = fitting.find((other) => localOf(other) === localOf(name)) ?? fitting[0];
        if (successor === undefined) continue;
        successors.set(name, successor);
        added.delete(successor);
      }
    }
    return successors;
  }

  #isAlike(old: Name, now: Name): boolean {
    const [a, b] = [this.#old.takers.get(old)?.[0], this.#now.takers.get(now)?.[0]];
    if (!a || !b || a.leaf.min !== b.leaf.min || a.leaf.max !== b.leaf.max) return false;
    const typeName = a.declaration.type().name;
    return a.leaf.min > 0n || (typeName !== undefined && typeName === b.declaration.type().name);
  }

  #childrenWith(wish: Wish, fill = this.#smallest.fill): Children {
    const { particle } = this.#old;
    return (isRich) => (particle ? childrenFor(particle, fill, wish, isRich && fill === this.#smallest.fill) : []);
  }

  #withMany(names: readonly Name[], count: Bound): Children {
    const childAt = (leaf: Leaf): Child | undefined => {
      const children = this.#old.childrenAt(leaf);
      return children.get(names.find((name) => children.has(name)) ?? "");
    };
    return this.#childrenWith({ childAt, count });
  }

  /** Fills each leaf with another name where it can. One of `dropped` comes last of all. */
  #avoiding(names: readonly Name[], dropped: ReadonlySet<Name>): (leaf: Leaf) => Filling {
    const avoided = new Set(names);
    const penaltyOf = ({ declaration: { name } }: Child): number => {
      if (avoided.has(name)) return PENALTIES.avoided;
      return dropped.has(name) ? PENALTIES.dropped : 0;
    };
    return (leaf) => {
      const usual = this.#smallest.fill(leaf);
      const options = [usual.child ?? [], ...this.#old.childrenAt(leaf).values()].flat();
      const child = options.reduce((best, each) => (penaltyOf(each) < penaltyOf(best) ? each : best));
      return { child, cost: penaltyOf(child) + Math.min(usual.cost, PENALTIES.other) };
    };
  }

  /** An `all` group that is optional may be left out whole, so only a sequence with some child can have too few. */
  #withSomeChild(fill: (leaf: Leaf) => Filling): Children[] {
    return this.#old.leaves.map((leaf) => {
      const childAt = (each: Leaf): Child | undefined => (each === leaf ? fill(leaf).child : undefined);
      return this.#childrenWith({ childAt, count: 1n }, fill);
    });
  }

  #placesOf(names: readonly Name[]): Pick<Finding, "old" | "new" | "cause" | "step"> & { label: string } {
    const [old, now] = [this.#old, this.#now].map((language) =>
      names.flatMap((name) => language.leavesFor(name)).at(0),
    );
    const leaf = now ?? old;
    const step = leaf?.kind === "element" ? labelOf(leaf.declaration.name) : "*";
    const label = leaf?.kind === "element" ? eitherOf(names.map(labelOf)) : BY_WILDCARD;
    return { old: old?.at ?? this.#types[0].at, new: now?.at ?? this.#types[1].at, cause: leaf?.at, step, label };
  }

  #lose(names: readonly Name[], finding: Omit<Finding, "sketches">, children: Children): void {
    for (const name of names) this.lost.add(name);
    this.findings.push({ ...finding, sketches: [{ children }], isCounted: !this.#old.hasCompetition() });
  }

  #gone(name: Name, successor: Name | undefined): void {
    const takers = this.#old.takers.get(name) ?? [];
    const { leaf, declaration } = takers.find((each) => each.leaf.kind === "element") ?? takers[0];
    const children = this.#withMany([name], 1n);
    const at = { old: leaf.at ?? this.#types[0].at, new: this.#types[1].at, cause: leaf.at };
    if (leaf.kind === "wildcard") {
      const wildcard = this.#now.leaves.find(({ kind }) => kind === "wildcard");
      const message = wildcard ? "the wildcard lets fewer elements in" : "the wildcard for elements is gone";
      this.#lose([name], { ...at, new: wildcard?.at ?? at.new, change: "narrowed", message, step: "*" }, children);
      return;
    }
    const common = { ...at, step: labelOf(name), places: [[declaration.at], []] } as const;
    const head = this.#now.leavesFor(leaf.declaration.name).find(({ kind }) => kind === "element");
    if (successor !== undefined)
      this.#lose(
        [name],
        {
          ...common,
          new: this.#now.leavesFor(successor)[0].at,
          change: "renamed",
          message: replacement(name, successor),
        },
        children,
      );
    else if (declaration !== leaf.declaration) {
      const message = `${labelOf(name)} can no longer stand for ${labelOf(leaf.declaration.name)}`;
      this.#lose(
        [name],
        { ...common, old: declaration.at, new: head?.at ?? at.new, cause: declaration.at, change: "removed", message },
        children,
      );
    } else this.#lose([name], { ...common, change: "removed", message: `${labelOf(name)} is gone` }, children);
  }

  #added(name: Name): void {
    const [{ leaf, declaration }] = this.#now.takers.get(name) ?? [];
    const at = { old: this.#types[0].at, new: leaf.at, cause: leaf.at };
    if (leaf.kind === "wildcard") {
      this.findings.push({ ...at, change: "widened", step: "*", message: "a wildcard lets more elements in" });
      return;
    }
    const isSubstitute = declaration !== leaf.declaration;
    const message = isSubstitute
      ? `${labelOf(name)} may now stand for ${labelOf(leaf.declaration.name)}`
      : `${labelOf(name)} is new, and optional`;
    const cause = isSubstitute ? declaration.at : leaf.at;
    this.findings.push({
      ...at,
      new: cause,
      cause,
      change: "added",
      step: labelOf(name),
      message,
      places: [[], [declaration.at]],
    });
  }

  #compareMost(names: readonly Name[]): void {
    checkDeadline();
    const [before, after] = [this.#old, this.#now].map((language) => language.rangeOf(names));
    const { label, ...at } = this.#placesOf(names);
    const [was, is] = [before, after].map(({ max }) => countOf(max));
    if (before.max > after.max)
      this.#lose(
        names,
        { ...at, change: "narrowed", message: `at most ${is} ${label}, was ${was}` },
        this.#withMany(names, addBounds(after.max, 1n)),
      );
    else if (before.max > 0n && before.max < after.max && at.step !== "*") {
      const message =
        after.max === Infinity ? `any number of ${label}, was at most ${was}` : `at most ${is} ${label}, was ${was}`;
      this.findings.push({ ...at, change: "widened", message });
    }
  }

  /** A name is not said to be required if it could only be done without by one of `dropped`. */
  #compareFewest(names: readonly Name[], dropped: ReadonlySet<Name>): void {
    const [before, after] = [this.#old, this.#now].map((language) => language.rangeOf(names));
    const { label, ...at } = this.#placesOf(names);
    const top = this.#now.content?.particle;
    const [{ min }] = this.#now.leavesFor(names[0]);
    const isInOptionalAll = top?.kind === "all" && top.min === 0n && !this.#now.hasCompetition();
    const fill = this.#avoiding(names, dropped);
    const hasFewer = (children: Children, fewest: Bound): boolean => {
      checkDeadline();
      const own = unlessTooLong(() => children(false).filter(({ declaration }) => names.includes(declaration.name)));
      return own === undefined || own.length < fewest;
    };
    if (before.min < after.min) {
      const children = this.#childrenWith(NO_WISH, fill);
      const [change, message] = [
        before.max === 0n ? "added" : "narrowed",
        fewestMessage(label, before, after.min),
      ] as const;
      if (dropped.size === 0 || before.max === 0n || hasFewer(children, after.min))
        this.#lose(names, { ...at, change, message }, children);
      else for (const name of names) this.lost.add(name);
    } else if (isInOptionalAll && before.min < min) {
      const children = this.#withSomeChild(fill).find((each) => hasFewer(each, min));
      const message = `${fewestMessage(label, before, min)}, unless there are no elements at all`;
      if (children) this.#lose(names, { ...at, change: "narrowed", message }, children);
    } else if (before.min > after.min && at.step !== "*")
      this.findings.push({ ...at, change: "widened", message: fewestMessage(label, before, after.min) });
  }
}
