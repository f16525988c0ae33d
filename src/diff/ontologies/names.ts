// The classes, object properties and individuals that only one version has.
import { isAnonymous } from "../../model/constructs.js";
import { type NameChange, onlyIn } from "../report.js";
import { leadsInto, namespaceOf } from "./namespaces.js";
import { locationOf, type Version } from "./version.js";

const KINDS = [
  ["class", "classes"],
  ["object-property", "objectProperties"],
  ["individual", "individuals"],
] as const;

/** Whether it is another vocabulary's name, of which this version says nothing but its kind. */
export const isOnlyBorrowed = (version: Version, name: string): boolean =>
  !version.vocabulary.used.has(name) && !version.ownNamespaces().has(namespaceOf(name));

/** Whether only the new version has a name, in a namespace that is its home and not that of an import that is missing. */
export function isCoined(before: Version, after: Version, name: string): boolean {
  const namespace = namespaceOf(name);
  const isOfImport = after.session.ontology.missingImports.some(({ iri }) => leadsInto(iri, namespace));
  return !before.vocabulary.all.has(name) && after.homeNamespaces().has(namespace) && !isOfImport;
}

export function compareNames(before: Version, after: Version): NameChange[] {
  return KINDS.flatMap(([kind, field]) =>
    [before, after].flatMap((version) => {
      const isOld = version === before;
      const other = (isOld ? after : before).vocabulary;
      const own = [...version.vocabulary[field]].filter((name) => !other[field].has(name) && !isAnonymous(name));
      if (field === "objectProperties")
        own.push(...[...version.vocabulary.bareProperties].filter((name) => !other.all.has(name)));
      const listed = own.filter((name) => !isOld || !isOnlyBorrowed(version, name));
      return listed.sort().map((subject): NameChange => {
        const place = locationOf(version.declarationOf(subject) ?? version.ownMentions(subject)[0]);
        const title = version.session.names.short().iri(subject);
        return { subject, title, kind, ...onlyIn(isOld), [isOld ? "old" : "new"]: place };
      });
    }),
  );
}

export const titleOf = (before: Version, after: Version, name: string): string =>
  (after.vocabulary.used.has(name) || after.declarationOf(name) ? after : before).session.names.short().iri(name);
