// Compares the content models of an old and a new type, and pairs the declarations that govern each child.
import { quietly } from "../../core/budget.js";
import { entry } from "../../core/collections.js";
import { DatatypeError } from "../../core/errors.js";
import { Counts } from "./counts.js";
import { type Children, type Finding, reasonOf } from "./findings.js";
import { Language, namesForWildcards } from "./language.js";
import {
  type Child,
  type ElementDeclaration,
  isLeaf,
  type Leaf,
  type Pair,
  type Particle,
  type TypeDefinition,
} from "./model.js";
import { childrenFor, leavesOf } from "./particles.js";
import { type Meeting, type Mismatch, Product } from "./product.js";
import type { Smallest } from "./smallest.js";
import { answered } from "./text-rules.js";
import type { Version } from "./version.js";
import { eitherOf, labelOf } from "./wording.js";

/** After so many differences of order in one type, the rest go unsaid. */
const MOST_MISMATCHES = 5;

export interface ChildPair {
  readonly old: Child;
  readonly now: Child;
  readonly siblings: Children;
  readonly doubled?: Children;
}

const isPlain = (element: ElementDeclaration): boolean =>
  element.constraints.length + element.alternatives.length + element.blocks.size === 0 &&
  !element.value &&
  !element.undeclared;

/** Whether it makes no difference which of two declarations of one name governs an element. */
const isInterchangeable = (a: ElementDeclaration, b: ElementDeclaration): boolean =>
  a === b || (isPlain(a) && isPlain(b) && a.type() === b.type() && a.isNillable === b.isNillable);

const hasOneMeaning = (children: readonly Child[]): boolean =>
  children.every(({ declaration }) => isInterchangeable(declaration, children[0].declaration));

const labelOfChild = ({ leaf, declaration }: Child): string =>
  leaf.kind === "element" ? labelOf(declaration.name) : "an element for the wildcard";

export class Contents {
  readonly findings: Finding[] = [];
  readonly pairs: ChildPair[] = [];
  readonly #types: Pair<TypeDefinition>;
  readonly #smallest: Smallest;
  readonly #old: Language;
  readonly #now: Language;

  constructor(types: Pair<TypeDefinition>, smallest: Smallest, now: Version) {
    this.#types = types;
    this.#smallest = smallest;
    const names = namesForWildcards(types, [smallest.version, now]);
    this.#old = new Language(types[0], smallest.version, names, (element) => smallest.cheapest(element) !== undefined);
    this.#now = new Language(types[1], now, names, () => true);
    if (!this.#old.content) return;
    this.#compareAbstract();
    const counterparts = this.#counterparts();
    if (counterparts) this.#pairByPlace(counterparts);
    else if (this.#now.content) this.#compare();
    else this.#report({ change: "narrowed", message: "no content is valid any more", sketches: [{}] });
  }

  #report(finding: Finding): void {
    const [old, now] = this.#types;
    this.findings.push({ old: old.at, new: now.at, cause: now.at ?? old.at, ...finding });
  }

  /** An abstract element wins its name from a wildcard and is then invalid, which the languages do not show. */
  #compareAbstract(): void {
    const [before, after] = this.#types.map(({ particle }) =>
      leavesOf(particle).flatMap((leaf) =>
        leaf.kind === "element" && leaf.declaration.isAbstract ? leaf.declaration.name : [],
      ),
    );
    for (const name of after) {
      const old = this.#old.takers.get(name)?.[0];
      if (!old || !this.#now.takers.has(name) || before.includes(name)) continue;
      const message = `${labelOf(name)} is abstract, and may now be expected where a wildcard took it`;
      this.#report({ change: "unknown", step: labelOf(name), message, reason: "the two are not compared by place" });
    }
  }

  /** If the two have one shape and take the same names at each leaf: for each old leaf, the new one. */
  #counterparts(): Map<Leaf, Leaf> | undefined {
    const counterparts = new Map<Leaf, Leaf>();
    const isAlike = (a: Particle | undefined, b: Particle | undefined): boolean => {
      if (!a || !b || a.kind !== b.kind || a.min !== b.min || a.max !== b.max) return false;
      if (!isLeaf(a) && !isLeaf(b))
        return (
          a.particles.length === b.particles.length &&
          a.particles.every((each, index) => isAlike(each, b.particles[index]))
        );
      if (!isLeaf(a) || !isLeaf(b)) return false;
      counterparts.set(a, b);
      const [olds, news] = [this.#old.childrenAt(a), this.#now.childrenAt(b)];
      return olds.size === news.size && [...olds.keys()].every((name) => news.has(name));
    };
    const isOpenAlike = this.#old.content?.open?.mode === this.#now.content?.open?.mode;
    return isOpenAlike && isAlike(this.#old.particle, this.#now.particle) ? counterparts : undefined;
  }

  #pair(old: Child, now: Child): void {
    const { particle } = this.#old;
    const childAt = (leaf: Leaf): Child | undefined => (leaf === old.leaf ? old : undefined);
    const times =
      (count: bigint): Children =>
      (isRich) =>
        particle ? childrenFor(particle, this.#smallest.fill, { childAt, count }, isRich) : [];
    this.pairs.push({ old, now, siblings: times(1n), doubled: times(2n) });
  }

  #pairByPlace(counterparts: ReadonlyMap<Leaf, Leaf>): void {
    for (const [leaf, counterpart] of counterparts)
      for (const [name, old] of this.#old.childrenAt(leaf)) {
        const now = this.#now.childrenAt(counterpart).get(name);
        if (now) this.#pair(old, now);
      }
  }

  /** Pairs the names whose place makes no difference, and gives the others. */
  #pairByName(): Pair<Child[]>[] {
    const ambiguous: Pair<Child[]>[] = [];
    for (const [name, olds] of this.#old.takers) {
      const news = this.#now.takers.get(name);
      if (news && hasOneMeaning(olds) && hasOneMeaning(news)) this.#pair(olds[0], news[0]);
      else if (news) ambiguous.push([olds, news]);
    }
    return ambiguous;
  }

  /** Whether the counts leave nothing open. */
  #isDecidedByCounts(): boolean {
    const { content, takers } = this.#now;
    return (
      content?.particle.kind === "all" &&
      content.open?.mode !== "suffix" &&
      [...takers.values()].every(({ length }) => length === 1)
    );
  }

  #compare(): void {
    const counts = new Counts([this.#old, this.#now], this.#types, this.#smallest);
    for (const finding of counts.findings) this.findings.push(finding);
    const ambiguous = this.#pairByName();
    const product = new Product([this.#old, this.#now]);
    product.ignore(counts.lost);
    const isSettled = this.#isDecidedByCounts() || quietly(() => product.isProved());
    if (!isSettled || ambiguous.length > 0) {
      const error = answered(() => this.#search(product, new Set(ambiguous.flatMap(([olds]) => olds))));
      if (error instanceof DatatypeError) {
        if (!isSettled && !this.findings.some(({ sketches }) => sketches))
          this.#report({ change: "unknown", message: "the content model changed", reason: reasonOf(error) });
        for (const [olds, news] of ambiguous) for (const old of olds) for (const now of news) this.#pair(old, now);
      }
    }
    if (this.findings.length === 0 && quietly(() => this.#hasGained()))
      this.#report({ change: "widened", message: "the elements may come in more orders or combinations" });
  }

  #hasGained(): boolean {
    const product = new Product([this.#now, this.#old]);
    const isAll = this.#old.content?.particle.kind === "all";
    return !isAll && !product.isProved() && product.mismatch() !== undefined;
  }

  /** Reports what the counts did not show, and pairs the children whose declarations depend on their place. */
  #search(product: Product, ambiguous: ReadonlySet<Child>): void {
    const met = new Map<Child, Set<Child>>();
    const meet: Meeting = (old, now, siblings) => {
      const partners = entry(met, old, () => new Set());
      if (ambiguous.has(old) && !partners.has(now)) this.pairs.push({ old, now, siblings });
      partners.add(now);
    };
    for (let round = 0; round < MOST_MISMATCHES; round++) {
      const mismatch = product.mismatch(ambiguous.size > 0 ? meet : undefined);
      if (!mismatch) return;
      this.#reportMismatch(mismatch);
      product.ignore(mismatch.child ? [mismatch.child.declaration.name] : mismatch.expected);
      if (ambiguous.size === 0 && product.isProved()) return;
    }
  }

  #reportMismatch({ shared, child, expected, children }: Mismatch): void {
    const previous = shared.last?.child;
    const next = expected.flatMap((name) => this.#now.takers.get(name)?.[0] ?? []);
    const options = eitherOf(next.map(labelOfChild));
    const place = previous ? `follow ${labelOfChild(previous)}` : "come first";
    const message = child
      ? `${labelOfChild(child)} can no longer ${place}${options && `; only ${options} can`}`
      : `${options} must now ${previous ? place : "be there"}`;
    const old = (child ?? previous)?.leaf.at ?? this.#types[0].at;
    const now = (child ? this.#now.leavesFor(child.declaration.name)[0] : next[0]?.leaf)?.at ?? this.#types[1].at;
    this.#report({ change: "narrowed", message, old, new: now, cause: now, sketches: [{ children }] });
  }
}
