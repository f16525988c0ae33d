// Finds the classes for whose members a data property may have other values now, so that only those are compared. The
// modules rule out most pairs of a class and a property, and one test for many values at once most of the rest.
import { isPastDeadline, quietly } from "../../core/budget.js";
import { append, entry, groupBy } from "../../core/collections.js";
import { pulse } from "../../core/pulse.js";
import { type Axiom, type ClassExpression, ofType, THING } from "../../model/constructs.js";
import { not, someValue } from "../../model/meaning.js";
import type { Reasoner } from "../../reasoner/tasks/reasoner.js";
import { likeValuesOf } from "../../reasoner/tasks/values.js";
import type { Effort } from "./effort.js";
import { bearingOnClasses, Modules } from "./modules.js";
import type { Version } from "./version.js";

/** That there is a value among some that a version treats alike. */
interface Probe {
  readonly property: string;
  readonly condition: ClassExpression;
  /** What a member must meet too, if it is to show that it can have each of those values. */
  readonly provisos: readonly ClassExpression[];
}

type Group = readonly Probe[];

/** A group is tried with so many others, if there are no more than so many in all. */
const [MOST_JOINS, MOST_GROUPS] = [2, 40];

/** The probes of some properties that a member of a class can meet, in groups that it can meet together. */
interface Outcome {
  readonly properties: ReadonlySet<string>;
  readonly groups: readonly Group[];
}

function halves<T>(items: readonly T[]): T[][] {
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}

/** The probes of one property mostly stand or fall together, so they are parted last. */
function partsOf(group: Group): Group[] {
  const byProperty = [...groupBy(group, ({ property }) => property).values()];
  return byProperty.length > 1 ? halves(byProperty).map((half) => half.flat()) : halves(group);
}

/** Those of some properties that bring a marked axiom into the module. Most often none does, which one look shows. */
function touchedAmong(modules: Modules, properties: readonly string[]): readonly string[] {
  if (!modules.markedFor(properties)) return [];
  if (properties.length === 1 || modules.markedFor([])) return properties;
  return halves(properties).flatMap((some) => touchedAmong(modules, some));
}

class Screen {
  readonly #version: Version;
  readonly #refusers: ReadonlySet<Axiom>;
  readonly #modules: Modules;
  readonly #probes = new Map<string, Probe[] | null>();
  readonly #outcomes = new Map<string, Outcome>();

  constructor(version: Version, refusers: ReadonlySet<Axiom>) {
    this.#version = version;
    this.#refusers = refusers;
    this.#modules = new Modules(bearingOnClasses(version.session.survey.usable), refusers, { isOneValue: true });
  }

  #probesOf(property: string): Probe[] | null {
    return entry(this.#probes, property, () => {
      const like = quietly(() => likeValuesOf(this.#version.session.reasoner(), property));
      const provisos = like?.unless.map((other) => not(someValue(other))) ?? [];
      return like?.ranges.map((range) => ({ property, condition: someValue(property, range), provisos })) ?? null;
    });
  }

  #test(name: string, group: Group): ReturnType<Reasoner["satisfy"]> {
    const provisos = new Set(group.flatMap((each) => each.provisos));
    return this.#version.session.reasoner().satisfy(name, ...group.map((each) => each.condition), ...provisos);
  }

  /** Splits a group until each part can be met. A probe that cannot is dropped, and may make its property suspect. */
  #sift(name: string, group: Group, suspects: Set<string>): Group[] {
    if (group.length === 0) return [];
    const outcome = this.#test(name, group);
    if (outcome.model) return [group];
    if (outcome.failure && group.length > 1) return partsOf(group).flatMap((part) => this.#sift(name, part, suspects));
    const hasProvisos = outcome.failure !== undefined && group[0].provisos.length > 0;
    const { failure } = hasProvisos ? this.#test(name, [{ ...group[0], provisos: [] }]) : outcome;
    const isShared = failure?.axioms.every((axiom) => !this.#refusers.has(this.#version.firstOf(axiom)));
    if (!isShared) for (const { property } of group) suspects.add(property);
    return failure ? [] : [group];
  }

  /** Joins groups that can be met together, which saves each subclass a test. */
  #joined(name: string, groups: readonly Group[]): Group[] {
    const joined: Group[] = [];
    for (const group of groups) {
      const at = joined.slice(0, MOST_JOINS).findIndex((other) => this.#test(name, [...other, ...group]).model);
      if (at < 0) joined.push(group);
      else joined[at] = [...joined[at], ...group];
    }
    return joined;
  }

  touchedFor(name: string, properties: readonly string[]): readonly string[] {
    return this.#modules.with([name], () => touchedAmong(this.#modules, properties));
  }

  /**
   * Those of the `touched` properties of which this version may refuse a value that the other allows, beyond what it refuses for
   * `superclasses`. Those are above the class in both versions, and have been screened.
   */
  suspectsFor(name: string, touched: readonly string[], superclasses: readonly string[]): ReadonlySet<string> {
    const suspects = new Set(touched.filter((property) => this.#probesOf(property) === null));
    const inherited = superclasses.map((each) => this.#outcomes.get(each)).find(Boolean);
    const fresh = touched.filter((property) => !inherited?.properties.has(property));
    const wanted = new Set(touched);
    const kept = (inherited?.groups ?? []).map((group) => group.filter(({ property }) => wanted.has(property)));
    const groups = [...kept, fresh.flatMap((property) => this.#probesOf(property) ?? [])];
    const sifted = groups.flatMap((group) => this.#sift(name, group, suspects));
    const isWorthJoining =
      sifted.length > kept.length && sifted.length <= MOST_GROUPS && this.#version.hasSubclass(name);
    this.#outcomes.set(name, { properties: wanted, groups: isWorthJoining ? this.#joined(name, sifted) : sifted });
    return suspects;
  }
}

/**
 * For each property, the classes to compare it for, superclasses first. `refusers` has, for each version, the axioms by
 * which it may refuse what the other allows.
 */
export function classesToCompare(
  versions: readonly [Version, Version],
  properties: readonly string[],
  refusers: readonly ReadonlySet<Axiom>[],
  effort: Effort,
): Map<string, string[]> {
  const [before, after] = versions;
  if (versions.some(({ session }) => session.failure)) return new Map(properties.map((name) => [name, [THING]]));
  const screens = versions.flatMap((version, index) =>
    refusers[index].size > 0 ? new Screen(version, refusers[index]) : [],
  );
  const suspects = new Map<string, string[]>();
  if (screens.length === 0) return suspects;
  const isComparable = (name: string): boolean => after.vocabulary.classes.has(name) && after.isSatisfiable(name);
  const classes = before.taxonomy().flatMap(({ groups }) => groups.flatMap(({ names }) => names.filter(isComparable)));
  // The modules take it that the value in question is in the ranges, so what those refuse is found here.
  const ranges = ofType(
    refusers.flatMap((own) => [...own]),
    "DataPropertyRange",
  );
  const ranged = new Set(ranges.map(({ property }) => property));
  const superclassesOf = (name: string): string[] => [
    ...[...(before.above(name) ?? [])].filter((each) => after.above(name)?.has(each)),
    THING,
  ];
  effort.beginStage();
  for (const name of [THING, ...classes]) {
    pulse();
    if (isPastDeadline()) break;
    const due = effort.dueAmong(properties, name);
    const found = screens.flatMap((screen) => {
      const touched = due.length > 0 ? screen.touchedFor(name, due) : [];
      return touched.length > 0 ? [...screen.suspectsFor(name, touched, superclassesOf(name))] : [];
    });
    if (name === THING) found.push(...properties.filter((property) => ranged.has(property)));
    for (const property of new Set(found)) append(suspects, property, name);
  }
  const depthOf = (name: string): number => (before.above(name)?.size ?? 0) + (after.above(name)?.size ?? 0);
  for (const own of suspects.values()) own.sort((a, b) => depthOf(a) - depthOf(b));
  return suspects;
}
