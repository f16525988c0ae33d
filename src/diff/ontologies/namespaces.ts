// Which namespaces are an ontology's own, and which have moved between two versions.
import { groupBy } from "../../core/collections.js";
import { OWL, RDF, RDFS, XSD } from "../../core/vocabulary.js";
import { type Axiom, isAnonymous, isRemark } from "../../model/constructs.js";
import { subjectOf } from "../../ontology/faults.js";
import type { Ontology } from "../../ontology/load.js";
import { namesOfEntities, type Vocabulary } from "./vocabulary.js";

const STANDARD = [OWL, RDF, RDFS, XSD];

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

const stemOf = (iri: string): string => iri.replace(/(\.\w+|[#/_:])$/, "").toLowerCase();

/** Whether the namespace begins with the address of an ontology, whole. */
export function leadsInto(address: string, namespace: string): boolean {
  const [stem, own] = [stemOf(address), namespace.toLowerCase()];
  return own.startsWith(stem) && /^[#/_:.]/.test(own.slice(stem.length));
}

const largestOf = (names: Iterable<string>): string[] =>
  [...localPartsOf(names)]
    .sort(([, a], [, b]) => b.size - a.size)
    .slice(0, 1)
    .map(([namespace]) => namespace);

const addressesOf = ({ documents, prefixes }: Ontology): string[] => [
  ...documents.flatMap(({ iris }) => iris),
  ...(prefixes[""] ? [prefixes[""]] : []),
];

/** The default namespace and those that are an IRI of the ontology, or else the one with the most names. */
export function homeNamespacesOf(ontology: Ontology, vocabulary: Vocabulary): Set<string> {
  const names = namesOfEntities(vocabulary);
  const stems = new Set(addressesOf(ontology).map(stemOf));
  const found = [...new Set(names.map(namespaceOf))].filter((namespace) => stems.has(stemOf(namespace)));
  return new Set(found.length > 0 ? found : largestOf(names));
}

/** Those, any that begin with an IRI of the ontology, and the one that most axioms are about. */
export function ownNamespacesOf(ontology: Ontology, vocabulary: Vocabulary, axioms: readonly Axiom[]): Set<string> {
  const addresses = addressesOf(ontology);
  const namespaces = [...new Set(namesOfEntities(vocabulary).map(namespaceOf))];
  const below = namespaces.filter((namespace) => addresses.some((address) => leadsInto(address, namespace)));
  const subjects = axioms.filter((axiom) => !isRemark(axiom)).map(subjectOf);
  const described = largestOf(subjects.filter((name) => !isAnonymous(name)));
  return new Set([...homeNamespacesOf(ontology, vocabulary), ...below, ...described]);
}

/** A namespace has moved if it has no name left, and at least half of its names stand in one that had none before. */
export function movesBetween(oldNames: Iterable<string>, newNames: Iterable<string>): Map<string, string> {
  const [before, after] = [oldNames, newNames].map(localPartsOf);
  const arrivals = [...after].filter(([namespace]) => !before.has(namespace));
  const candidates = [...before]
    .filter(([namespace]) => !after.has(namespace) && !STANDARD.includes(namespace))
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
