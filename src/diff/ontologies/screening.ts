// Finds the classes for whose members a data property may have other values now, so that only those are compared.
import { isPastDeadline } from "../../core/budget.js";
import { append } from "../../core/collections.js";
import { pulse } from "../../core/pulse.js";
import { type Axiom, THING } from "../../model/constructs.js";
import type { DiffOptions } from "../report.js";
import { bearingOnClasses, Modules } from "./modules.js";
import type { ValuesDiff } from "./values.js";
import type { Version } from "./version.js";

/** Those of some properties that bring a marked axiom into the module. Most often none does, which one look shows. */
function touchedAmong(modules: Modules, properties: readonly string[]): readonly string[] {
  if (!modules.markedFor(properties)) return [];
  if (properties.length === 1 || modules.markedFor([])) return properties;
  const half = properties.length >> 1;
  return [properties.slice(0, half), properties.slice(half)].flatMap((some) => touchedAmong(modules, some));
}

/** `refusers` has, for each version, the axioms by which it may refuse what the other allows. */
export function compareProperties(
  diff: ValuesDiff,
  versions: readonly [Version, Version],
  properties: readonly string[],
  refusers: readonly ReadonlySet<Axiom>[],
  { onProgress }: DiffOptions,
): void {
  const [before, after] = versions;
  const isComparable = (name: string): boolean =>
    before.vocabulary.classes.has(name) && versions.every((version) => version.above(name));
  const depthOf = (name: string): number => (before.above(name)?.size ?? 0) + (after.above(name)?.size ?? 0);
  const classes = after.session
    .classes()
    .filter(isComparable)
    .sort((a, b) => depthOf(a) - depthOf(b));
  const all = versions.map(
    ({ session: { survey } }, index) =>
      new Modules(refusers[index].size > 0 ? bearingOnClasses(survey.usable) : [], refusers[index], () => false),
  );
  const areConsistent = versions.every(({ session }) => !session.failure);
  const suspects = new Map<string, string[]>();
  for (const name of [THING, ...classes]) {
    pulse();
    const touched = all.flatMap((modules) => modules.with([name], () => touchedAmong(modules, properties)));
    for (const property of new Set(areConsistent ? touched : properties)) append(suspects, property, name);
  }
  for (const [done, property] of properties.entries()) {
    onProgress?.("classes", done, properties.length);
    if (!isPastDeadline()) diff.compareProperty(property, suspects.get(property) ?? []);
  }
}
