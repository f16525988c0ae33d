// The documents that a version names and that were not read, and what that leaves open.
import { attribute } from "../../core/xml.js";
import type { Assembly, Component } from "../../schema/assembly.js";
import type { Pair } from "./model.js";

const isWebAddress = (iri: string): boolean => /^https?:\/\//i.test(iri);
const addressOf = ({ element }: Component): string => attribute(element, "schemaLocation")?.trim() ?? "";

export const namespaceOfLink = ({ element, namespace }: Component): string =>
  element.tag.local === "import" ? (attribute(element, "namespace")?.trim() ?? "") : namespace;

export interface Gaps {
  readonly uncompared: string[];
  readonly notes: string[];
  /** The namespaces of the missing documents that are taken to be unchanged. */
  readonly presumed: ReadonlySet<string>;
}

/** For each web address that a local file stood in for, that file. */
function standInsOf(assemblies: readonly Assembly[]): Map<string, string> {
  const followed = assemblies.flatMap(({ documents }) => [...documents.keys()].flatMap((each) => [...each.followed]));
  return new Map(
    followed.flatMap(([iri, location]) => (typeof location === "string" && isWebAddress(iri) ? [[iri, location]] : [])),
  );
}

const fileNameOf = (location: string): string => location.replace(/^.*\//, "");

/** Two versions may name different web addresses, and yet be given one local file for both. */
function sharedStandIns([before, after]: Map<string, string>[]): string[] {
  const doubts: string[] = [];
  for (const [oldAddress, location] of before)
    for (const [newAddress, other] of after)
      if (location === other && oldAddress !== newAddress && !(after.has(oldAddress) && before.has(newAddress)))
        doubts.push(
          `the one file ${fileNameOf(location)} stood in for both ${oldAddress} and ${newAddress}, so these are not compared`,
        );
  return doubts;
}

export function gapsIn(assemblies: Pair<readonly Assembly[]>): Gaps {
  const [before, after] = assemblies.map((each) => each.flatMap(({ missing }) => missing));
  const isIn = (links: readonly Component[], link: Component): boolean =>
    links.some((other) => addressOf(other) === addressOf(link) && namespaceOfLink(other) === namespaceOfLink(link));
  // What redefines or overrides a missing document cannot be put in its place.
  const isPresumed = (link: Component): boolean =>
    isWebAddress(addressOf(link)) &&
    /^(import|include)$/.test(link.element.tag.local) &&
    isIn(before, link) &&
    isIn(after, link);
  const presumed = before.filter(isPresumed);
  const open = [...before, ...after].filter((link) => !isPresumed(link));
  const standIns = assemblies.map(standInsOf);
  const uncompared = [
    ...open.map((link) => `the schema ${addressOf(link)} was not found, so what it declares is not compared`),
    ...sharedStandIns(standIns),
  ];
  const notes = [
    ...presumed.map(
      (link) => `the schema ${addressOf(link)} was not found; both versions name it, so it is taken to be unchanged`,
    ),
    ...standIns
      .flatMap((each) => [...each])
      .map(([iri, location]) => `the schema ${iri} was read from the file ${fileNameOf(location)}`),
  ];
  return {
    uncompared: [...new Set(uncompared)],
    notes: [...new Set(notes)],
    presumed: new Set(presumed.map(namespaceOfLink)),
  };
}
