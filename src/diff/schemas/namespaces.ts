// Which namespaces of the old version have others in their place in the new.
import { groupBy } from "../../core/collections.js";
import type { Assembly } from "../../schema/assembly.js";
import { kindOf } from "../../schema/declarations.js";
import { nameOf } from "../../schema/document.js";
import type { Pair } from "./model.js";
import { allowsNamespace, namespaceOf } from "./names.js";
import type { Version } from "./version.js";
import type { Located } from "./walk.js";

/** For each namespace that a version has a document for, the names in it. */
function namesByNamespace(assemblies: readonly Assembly[]): Map<string, Set<string>> {
  const groups = groupBy(
    assemblies.flatMap(({ components }) => [...components.values()]),
    ({ namespace }) => namespace,
  );
  const namespaces = assemblies.flatMap(({ documents }) => [...documents.values()]);
  return new Map(
    namespaces.map((each) => [each, new Set(groups.get(each)?.map((at) => `${kindOf(at)} ${nameOf(at.element)}`))]),
  );
}

/** Of the namespaces that only one version has, those of the main documents go together, and those that share most names. */
export function movesBetween(assemblies: Pair<readonly Assembly[]>): Map<string, string> {
  const [before, after] = assemblies.map(namesByNamespace);
  const gone = new Set([...before.keys()].filter((each) => !after.has(each)));
  const added = new Set([...after.keys()].filter((each) => !before.has(each)));
  const moves = new Map<string, string>();
  const move = (old: string, now: string): void => {
    if (!gone.has(old) || !added.has(now)) return;
    moves.set(old, now);
    gone.delete(old);
    added.delete(now);
  };
  const [olds, news] = assemblies;
  if (olds.length === 1 && news.length === 1) move(olds[0].root.targetNamespace, news[0].root.targetNamespace);
  const shareOf = (old: string, now: string): number => {
    const names = [...(before.get(old) ?? [])];
    return names.filter((name) => after.get(now)?.has(name)).length / Math.max(names.length, 1);
  };
  const candidates = [...gone].flatMap((old) => [...added].map((now) => ({ old, now, share: shareOf(old, now) })));
  for (const { old, now, share } of candidates.sort((a, b) => b.share - a.share)) if (share >= 0.5) move(old, now);
  return moves;
}

/**
 * For each version, the namespace that one of its own is compared as. The two of a move change places in the new
 * version. No namespace cannot, since unqualified names stay in it, so there the other one is taken away.
 */
export function renamingsFor(moves: ReadonlyMap<string, string>): Pair<Map<string, string>> {
  const [before, after] = [new Map<string, string>(), new Map<string, string>()];
  for (const [old, now] of moves) {
    if (now === "") before.set(old, now);
    else after.set(now, old);
    if (old !== "" && now !== "") after.set(old, now);
  }
  return [before, after];
}

/** Where a namespace is compared as none, a wildcard that takes only unqualified names would seem to take its names. */
export function doubtsOnMerging(moves: ReadonlyMap<string, string>, versions: Pair<Version>): Located[] {
  return [...moves].flatMap(([old, now]) => {
    if (old !== "" && now !== "") return [];
    const [namespace, { source }, side] = old === "" ? [now, versions[1], "new"] : [old, versions[0], "old"];
    const merged = source.wildcards().filter((each) => allowsNamespace(each, "") && !allowsNamespace(each, namespace));
    return merged.map(({ at }) => ({
      finding: {
        change: "unknown",
        subject: "*",
        message: `a wildcard takes names in no namespace, and not those in ${namespace}`,
        reason: "the two are compared as one, since one has taken the place of the other",
        [side]: at,
        cause: at,
      },
      sites: [],
    }));
  });
}

/** What was let through unchecked in no namespace meets the global declarations once those have lost theirs. */
export function doubtsOnUnqualified(moves: ReadonlyMap<string, string>, { source }: Version): Located[] {
  if (![...moves.values()].includes("")) return [];
  const lax = source.wildcards().find((each) => each.process === "lax" && allowsNamespace(each, ""));
  if (!lax && !source.usesAnyType()) return [];
  const finding = {
    change: "unknown",
    subject: "*",
    message: "names in no namespace were let through, and may now be those of global declarations",
    reason: "the declarations have lost their namespace",
    old: lax?.at,
    cause: lax?.at,
  } as const;
  return [{ finding, sites: [] }];
}

/** Whether a wildcard may notice the move of a namespace in which the old version has no elements or attributes. */
export function isSeenByWildcards([from, to]: Pair<string>, versions: Pair<Version>): boolean {
  const wildcards = versions.flatMap(({ source }) => source.wildcards());
  const isTold = wildcards.some((each) => allowsNamespace(each, from) !== allowsNamespace(each, to));
  const isChecked = wildcards.some((each) => each.process !== "skip" && allowsNamespace(each, to));
  const { elements, attributes } = versions[1];
  const isDeclared = [...elements.values(), ...attributes.values()].some(({ written }) => namespaceOf(written) === to);
  return isTold || (isChecked && isDeclared);
}
