// Which namespaces are an ontology's own, and which have moved between two versions.
import { groupBy } from "../../core/collections.js";

/** All but the last part of a name. Each OBO ontology has its own, though all are in one folder. */
export function namespaceOf(iri: string): string {
  const isObo = /\/[A-Za-z]+_\d+$/.test(iri.slice(-60));
  const end = isObo ? iri.lastIndexOf("_") : Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/"));
  return iri.slice(0, (end < 0 ? iri.lastIndexOf(":") : end) + 1);
}

const localPartsOf = (names: Iterable<string>): Map<string, Set<string>> =>
  new Map(
    [...groupBy(names, namespaceOf)].map(([namespace, own]) => [
      namespace,
      new Set(own.map((name) => name.slice(namespace.length))),
    ]),
  );

/** The namespace with the most of its defined names, the default one, and any that its own IRIs lead into. */
export function ownNamespacesOf(
  defined: Iterable<string>,
  all: Iterable<string>,
  homes: readonly string[],
): Set<string> {
  const largest = [...localPartsOf(defined)].sort(([, a], [, b]) => b.size - a.size).slice(0, 1);
  const stems = homes.map((iri) => iri.replace(/(\.\w+|[#/])$/, "").toLowerCase());
  const isAtHome = (namespace: string): boolean => stems.some((stem) => namespace.toLowerCase().startsWith(stem));
  return new Set([...largest.map(([namespace]) => namespace), ...[...localPartsOf(all).keys()].filter(isAtHome)]);
}

/** A namespace has moved if it has no name left, and at least half of its names stand in one that had none before. */
export function movesBetween(oldNames: Iterable<string>, newNames: Iterable<string>): Map<string, string> {
  const [before, after] = [oldNames, newNames].map(localPartsOf);
  const arrivals = [...after].filter(([namespace]) => !before.has(namespace));
  const candidates = [...before]
    .filter(([namespace]) => !after.has(namespace))
    .flatMap(([old, parts]) =>
      arrivals
        .map(([now, others]) => ({ old, now, shared: [...parts].filter((part) => others.has(part)).length }))
        .filter(({ shared }) => 2 * shared >= parts.size),
    );
  const moves = new Map<string, string>();
  const taken = new Set<string>();
  for (const { old, now } of candidates.sort((a, b) => b.shared - a.shared)) {
    if (moves.has(old) || taken.has(now)) continue;
    moves.set(old, now);
    taken.add(now);
  }
  return moves;
}
