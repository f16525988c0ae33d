// Compares pairs of an old and a new declaration, and of an old and a new type, from the global elements down.
// A pair is compared once and assumed from then on, which is sound since documents are finite. Shorter ways come first.
import { checkDeadline } from "../../core/budget.js";
import { entry } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { Attributes } from "./attributes.js";
import { type ChildPair, Contents } from "./contents.js";
import { ancestorsOf, blocksMore, mayName } from "./derivation.js";
import {
  compareHeads,
  compareNil,
  compareText,
  compareTypedNil,
  compareUndeclared,
  isPresumed,
  textUseOf,
} from "./elements.js";
import { type Finding, type Position, reasonOf, type Site } from "./findings.js";
import { ANY_TYPE, type ElementDeclaration, type Pair, type TypeDefinition, UNCHECKED_TYPE } from "./model.js";
import { ANY_ELEMENT, isImagined } from "./proof.js";
import { compareAssertions, compareConstraints, Scope } from "./scopes.js";
import type { Smallest } from "./smallest.js";
import { isValueKept, placesOf, Texts } from "./texts.js";
import type { Version } from "./version.js";
import { labelOf, labelOfType } from "./wording.js";

/** A loss is tried at so many of the places where its type is used. */
const MOST_SITES = 3;

export interface Located {
  readonly finding: Finding;
  readonly sites: readonly Site[];
}

interface TypePair {
  readonly scope: Scope;
  readonly sites: Site[];
}

class PairMap<Key, Value> {
  readonly #entries = new Map<Key, Map<Key, Value>>();

  get([old, now]: Pair<Key>, make: () => Value): Value {
    return entry(
      entry(this.#entries, old, () => new Map()),
      now,
      make,
    );
  }
}

/** Whether `xsi:type` could name a built-in type that the new type is no base of. */
function losesBuiltIn([old, now]: Pair<TypeDefinition>): boolean {
  if (old.at || old.fault) return false;
  return now.at !== undefined || !ancestorsOf(old).some(({ name }) => name === now.name);
}

/** Whether a type that could not be read is harmless: it is taken to be unchanged, or nothing is asked any more. */
function isHarmless(
  [old, now]: Pair<ElementDeclaration>,
  [before, after]: Pair<TypeDefinition>,
  version: Version,
): boolean {
  const identity = before.fault?.identity;
  // What is skipped has no IDs and no values, which the rest of the document may need.
  if (now.undeclared === "skip") return !version.hasRelations() && !version.mayHaveReferences();
  if (now.undeclared) return isPresumed(old);
  return (
    identity !== undefined &&
    identity === after.fault?.identity &&
    isValueKept(old.value, now.value) &&
    !blocksMore(old, now)
  );
}

export class Walk {
  readonly found: Located[] = [];
  /** The places of the texts that some document can have. */
  readonly compared: NonNullable<Finding["places"]>[] = [];
  /** For each old type, the first new one that stands in its place and whose name is new. */
  readonly successors = new Map<TypeDefinition, TypeDefinition>();
  /** For each old type, some places where `xsi:type` could name it. */
  readonly typedSites = new Map<TypeDefinition, Site[]>();
  /** Whether some element could name a built-in type in `xsi:type` that it cannot now. */
  hasLostBuiltIn = false;
  readonly #smallest: Smallest;
  readonly #old: Version;
  readonly #now: Version;
  readonly #texts: Texts;
  readonly #elements = new PairMap<ElementDeclaration, Scope>();
  readonly #types = new PairMap<TypeDefinition, TypePair>();
  /** What needs no `xsi:type`, what does, and what needs all the pairs within it. */
  readonly #plain: (() => void)[] = [];
  readonly #typed: (() => void)[] = [];
  readonly #last: (() => void)[] = [];

  constructor(smallest: Smallest, now: Version) {
    this.#smallest = smallest;
    this.#old = smallest.version;
    this.#now = now;
    this.#texts = new Texts(now);
    this.#compareGlobals();
    this.#drain();
    // The types that no element leads to come last, so that the others have a document.
    if (smallest.hasTypes)
      this.#compareNamedTypes([ANY_ELEMENT, ANY_ELEMENT], [ANY_TYPE, ANY_TYPE], this.#siteOf(ANY_ELEMENT), new Scope());
    this.#drain();
    for (const task of this.#last) task();
  }

  #drain(): void {
    while (this.#plain.length + this.#typed.length > 0)
      for (const task of (this.#plain.length > 0 ? this.#plain : this.#typed).splice(0)) task();
  }

  #report(sites: readonly Site[], findings: Finding | readonly Finding[]): void {
    for (const finding of [findings].flat()) this.found.push({ finding, sites });
  }

  /** A task that meets a limit leaves a doubt at its site. */
  #guarded(site: Site, now: Pick<TypeDefinition, "at">, work: () => void): () => void {
    return () => {
      const error = attempt(() => {
        checkDeadline();
        work();
      });
      if (!(error instanceof DatatypeError)) return;
      const cause = error.limit === "deadline" ? undefined : now.at;
      this.#report([site], {
        change: "unknown",
        message: "it was not compared",
        reason: reasonOf(error),
        old: site.type.at,
        new: now.at,
        cause,
      });
    };
  }

  #siteOf(declaration: ElementDeclaration, within?: Position): Site {
    const step = within?.child.leaf.kind === "wildcard" && declaration.undeclared ? "*" : labelOf(declaration.name);
    const { type, isTyped } = this.#smallest.cheapest(declaration) ?? { type: declaration.type(), isTyped: false };
    return { declaration, type, isTyped, within, subject: within ? `${within.parent.subject}/${step}` : step };
  }

  #compareGlobals(): void {
    for (const [name, old] of this.#old.elements) {
      if (!this.#smallest.cheapest(old)) continue;
      const [now, site] = [this.#now.elements.get(name), this.#siteOf(old)];
      const loss = { old: old.at, new: now?.at, cause: old.at, sketches: [{}] };
      if (!now)
        this.#report([site], {
          ...loss,
          change: "removed",
          message: `${labelOf(name)} is gone`,
          places: [[old.at], []],
        });
      else if (now.isAbstract)
        this.#report([site], { ...loss, change: "narrowed", message: `${labelOf(name)} is now abstract` });
      else this.#visitElements([old, now], site);
      if (now) this.#report([site], compareHeads([old, now], [this.#old, this.#now]));
    }
    for (const [name, { at, isAbstract }] of this.#now.elements) {
      const old = this.#old.elements.get(name);
      if (isAbstract || (old && !old.isAbstract)) continue;
      const message = `${labelOf(name)} is ${old ? "no longer abstract" : "a new global element"}`;
      this.#report([], {
        change: old ? "widened" : "added",
        subject: labelOf(name),
        message,
        old: old?.at,
        new: at,
        cause: at,
        places: [[], [at]],
      });
    }
  }

  #visitElements(elements: Pair<ElementDeclaration>, site: Site): Scope {
    return this.#elements.get(elements, () => {
      const scope = new Scope();
      this.#plain.push(this.#guarded(site, elements[1], () => this.#compareElements(elements, site, scope)));
      return scope;
    });
  }

  #compareElements(elements: Pair<ElementDeclaration>, site: Site, scope: Scope): void {
    const [old, now] = elements;
    this.#report([site], compareNil(elements));
    if (old.undeclared !== now.undeclared) scope.shifts.push({ name: old.name, isAttribute: false, kind: "value" });
    else if (now.isNillable && !old.isNillable)
      scope.shifts.push({ name: old.name, isAttribute: false, kind: "nillable" });
    for (const { meaning } of old.constraints)
      if (!now.constraints.some((each) => each.meaning === meaning)) scope.dropped.add(meaning);
    if (old.constraints.length + now.constraints.length > 0)
      this.#last.push(() => this.#report([site], compareConstraints([old.constraints, now.constraints], scope)));
    for (const types of this.#declaredTypes(elements, site)) {
      if (!types[0].isAbstract) this.#compareAs(elements, types, { ...site, type: types[0], isTyped: false }, scope);
      const isGone = types[0].name !== undefined && !this.#now.types.has(types[0].name);
      const isNew = types[1].name !== undefined && !this.#old.types.has(types[1].name);
      if (isGone && isNew && types[0].at && types[1].at) entry(this.successors, types[0], () => types[1]);
      if (!this.#smallest.hasTypes || old.undeclared === "skip") continue;
      this.hasLostBuiltIn ||= !now.undeclared && losesBuiltIn(types);
      this.#typed.push(this.#guarded(site, now, () => this.#compareNamedTypes(elements, types, site, scope)));
    }
  }

  /** The pairs of types that type alternatives may select. Without any, that is the pair of the declared types. */
  #declaredTypes([old, now]: Pair<ElementDeclaration>, site: Site): Pair<TypeDefinition>[] {
    const [before, after] = [old, now].map(({ alternatives }) => alternatives.map(({ meaning }) => meaning).join("\n"));
    const [olds, news] = [old, now].map((element) => [element, ...element.alternatives].map((each) => each.type()));
    if (before === after) return olds.map((type, index) => [type, news[index]]);
    if (after === "") return olds.map((type) => [type, news[0]]);
    const message = `the type alternatives of ${labelOf(old.name)} ${before === "" ? "are new" : "changed"}`;
    const at =
      now.alternatives.find(({ meaning }, index) => meaning !== old.alternatives[index]?.meaning)?.at ?? now.at;
    this.#report([site], {
      change: "unknown",
      message,
      reason: "the tests of type alternatives are not evaluated",
      old: old.at,
      new: at,
      cause: at,
    });
    return [];
  }

  #noteTyped(site: Site): void {
    const sites = entry(this.typedSites, site.type, () => []);
    // The plainest example names the type that the element has anyway.
    const isPlain = (each: Site | undefined): boolean => each?.declaration.type() === site.type;
    if (isPlain(site) && !isPlain(sites[0]) && !isImagined(site)) sites.unshift(site);
    else if (sites.length < MOST_SITES) sites.push(site);
  }

  /** Each type that `xsi:type` could name must still be there, and be derived in a way that is not blocked. */
  #compareNamedTypes(
    elements: Pair<ElementDeclaration>,
    declared: Pair<TypeDefinition>,
    plain: Site,
    scope: Scope,
  ): void {
    const [old, now] = elements;
    for (const type of this.#old.typesNamedOn(old, declared[0])) {
      const label = labelOfType(type) ?? "";
      const site = { ...plain, type, isTyped: true, subject: label };
      const namesake = now.undeclared === "skip" ? UNCHECKED_TYPE : this.#now.types.get(type.name ?? "");
      if (this.#smallest.costAs(old, site) === Infinity) continue;
      this.#noteTyped(site);
      if (!namesake) continue;
      if (mayName(now, declared[1], namesake)) {
        this.#report([site], compareTypedNil(elements, namesake));
        if (type !== declared[0] || namesake !== declared[1]) this.#compareAs(elements, [type, namesake], site, scope);
      } else if (declared[0].name === declared[1].name && !blocksMore(old, now)) {
        const message = `${label} can no longer stand for ${labelOfType(declared[1]) ?? "the declared type"} in xsi:type`;
        this.#report([site], {
          change: "narrowed",
          message,
          old: type.at,
          new: namesake.at,
          cause: namesake.at,
          sketches: [{}],
        });
      } else {
        const message = `${labelOf(old.name)} no longer takes every type in xsi:type that it did`;
        this.#report([site], {
          change: "narrowed",
          subject: plain.subject,
          message,
          old: old.at,
          new: now.at,
          cause: now.at,
          sketches: [{}],
        });
      }
    }
  }

  /** Compares an element that has the first type in the old version, and the second in the new. */
  #compareAs(elements: Pair<ElementDeclaration>, types: Pair<TypeDefinition>, site: Site, scope: Scope): void {
    const [old, now] = types;
    const fault = old.fault ?? now.fault;
    const at = { old: old.at ?? elements[0].at, new: now.at ?? elements[1].at, cause: now.at ?? elements[1].at };
    if (this.#smallest.costAs(elements[0], site) === Infinity) return;
    const uses = [textUseOf(elements[0], old), textUseOf(elements[1], now)] as const;
    if (fault) {
      if (!isHarmless(elements, types, this.#now))
        this.#report([site], {
          ...at,
          change: "unknown",
          message: "its type was not compared",
          reason: fault.reason,
          places: placesOf({ uses }),
        });
    } else if (now.isAbstract) {
      const label = labelOfType(now) ?? `of ${labelOf(elements[1].name)}`;
      const message = `the type ${label} is ${old.name === now.name ? "now abstract" : "abstract"}`;
      this.#report([site], { ...at, change: "narrowed", message, sketches: [{}] });
    } else {
      this.#report([site], compareText(elements, types, this.#smallest, this.#texts));
      this.compared.push(placesOf({ uses }));
      const [before, after] = uses.map((use, side) =>
        types[side].variety === "simple" || use.value ? use : undefined,
      );
      const typedUses = [before, after] as const;
      scope.noteText(elements[0].name, false, typedUses);
      if (old.variety !== now.variety)
        scope.shifts.push({
          name: elements[0].name,
          isAttribute: false,
          kind: old.variety === "simple" ? "value" : "type",
        });
      const pair = this.#visitTypes(types, site);
      scope.inner.add(pair.scope);
      // An assertion on simple content sees the element's own value.
      if (now.assertions.length > 0) pair.scope.noteText(elements[0].name, false, typedUses);
      if (pair.sites.length < MOST_SITES) pair.sites.push(site);
    }
  }

  #visitTypes(types: Pair<TypeDefinition>, site: Site): TypePair {
    return this.#types.get(types, () => {
      const pair = { scope: new Scope(), sites: [] };
      this.#plain.push(this.#guarded(site, types[1], () => this.#compareTypes(types, pair)));
      return pair;
    });
  }

  #compareTypes(types: Pair<TypeDefinition>, { scope, sites }: TypePair): void {
    const [old, now] = types;
    // That a type which takes anything takes more goes without saying.
    const report = (findings: readonly Finding[]): void =>
      this.#report(sites, now.at ? findings : findings.filter(({ sketches, reason }) => sketches || reason));
    const attributes = new Attributes(types, [this.#old, this.#now], this.#texts, scope);
    report(attributes.findings);
    for (const places of attributes.compared) this.compared.push(places);
    if (old.assertions.length + now.assertions.length > 0)
      this.#last.push(() => report(compareAssertions([old.assertions, now.assertions], scope)));
    if (old.variety === "simple" || now.variety === "simple") return;
    const contents = new Contents(types, this.#smallest, this.#now);
    report(contents.findings);
    for (const pair of contents.pairs) this.#compareChildren(pair, sites[0], scope);
  }

  #compareChildren({ old, now, siblings, doubled }: ChildPair, parent: Site, scope: Scope): void {
    const site = this.#siteOf(old.declaration, { parent, child: old, siblings, doubled });
    const findings = compareUndeclared([old, now], this.#now);
    if (!findings) scope.inner.add(this.#visitElements([old.declaration, now.declaration], site));
    const subjectOf = ({ subject }: Finding): string => `${parent.subject}/${subject ?? labelOf(old.declaration.name)}`;
    this.#report([site], findings?.map((finding) => ({ ...finding, subject: subjectOf(finding) })) ?? []);
  }
}
