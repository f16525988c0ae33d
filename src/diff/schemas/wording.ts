// The words for names, counts and wildcards in the messages about structure.
import { clip } from "../../core/errors.js";
import type { Bound } from "../../core/intervals.js";
import { readable } from "../../report/numbers.js";
import { XSD_NAMESPACE } from "../../schema/xml-names.js";
import type { TypeDefinition } from "./model.js";
import { isExpanded, localOf, type Name, namespaceOf, XML_NAMESPACE } from "./names.js";

const MOST_LISTED = 4;

export function labelOf(name: Name): string {
  if (!isExpanded(name)) return `the ${name.replace(/\{.*\}/s, "")}`;
  return namespaceOf(name) === XML_NAMESPACE ? `xml:${localOf(name)}` : localOf(name);
}

export function labelOfType({ name }: TypeDefinition): string | undefined {
  return name && (namespaceOf(name) === XSD_NAMESPACE ? `xs:${localOf(name)}` : localOf(name));
}

export const countOf = (count: Bound): string => (count === Infinity ? "unbounded" : readable(count));
export const quoted = (text: string): string => JSON.stringify(clip(text));
export const inNamespace = (namespace: string): string =>
  namespace === "" ? "in no namespace" : `in the namespace ${namespace}`;

export function eitherOf(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  const shown =
    distinct.length > MOST_LISTED
      ? [...distinct.slice(0, MOST_LISTED - 1), `${distinct.length - MOST_LISTED + 1} others`]
      : distinct;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : shown.join("");
}

/** What became of a name for which another stands. */
export function replacement(old: Name, now: Name): string {
  if (localOf(old) !== localOf(now)) return `${labelOf(old)} is gone, and ${labelOf(now)} stands in its place`;
  if (namespaceOf(now) === "") return `${labelOf(old)} is now unqualified: it is in no namespace`;
  return `${labelOf(old)} ${namespaceOf(old) === "" ? "must now be qualified" : "is now in another namespace"}`;
}
