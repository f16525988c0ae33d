// The named types that only one version has, and which of them were renamed.
import { groupBy, lazy } from "../../core/collections.js";
import type { XmlElement } from "../../core/xml.js";
import { hasSimpleContent } from "../../schema/declarations.js";
import { schemaChildren } from "../../schema/document.js";
import type { Finding, Site } from "./findings.js";
import type { Pair, TypeDefinition } from "./model.js";
import { isImagined } from "./proof.js";
import type { Smallest } from "./smallest.js";
import type { Version } from "./version.js";
import { type Located, Walk } from "./walk.js";
import { labelOfType } from "./wording.js";

export function wordsOf(element: XmlElement, isTop: boolean): unknown {
  const settings = Object.values(element.tag.attributes).filter(
    ({ name }) => name !== "id" && !(isTop && name === "name"),
  );
  return [
    element.tag.local,
    settings.map(({ name, value }) => `${name}=${value}`).sort(),
    schemaChildren(element).map((each) => wordsOf(each, false)),
  ];
}

/** Equal for types that are defined alike. */
function definitionOf({ at, text, variety, attributes }: TypeDefinition): string {
  const isText = variety === "simple" && attributes.size === 0 && text.meaning !== undefined;
  return JSON.stringify(isText ? text.meaning : at && wordsOf(at.element, true));
}

const onlyIn = (own: Version, other: Version): TypeDefinition[] =>
  [...own.types].filter(([name]) => !other.types.has(name)).map(([, type]) => type);

/** For a type that is gone, the new one that stands in its place or else has its definition. */
export function renamedTypes([old, now]: Pair<Version>, { successors }: Walk): Map<TypeDefinition, TypeDefinition> {
  const renamed = new Map<TypeDefinition, TypeDefinition>();
  const free = new Set(onlyIn(now, old));
  const byDefinition = groupBy(free, definitionOf);
  const ways = [
    (type: TypeDefinition) => successors.get(type),
    (type: TypeDefinition) => byDefinition.get(definitionOf(type))?.find((each) => free.has(each)),
  ];
  for (const successorOf of ways)
    for (const type of onlyIn(old, now)) {
      const successor = renamed.has(type) ? undefined : successorOf(type);
      if (successor && (successor.variety === "simple") === (type.variety === "simple") && free.delete(successor))
        renamed.set(type, successor);
    }
  return renamed;
}

/** A type with simple content has its entry in `changes`, and is here only for the sake of a document. */
export function compareNamedTypes(
  smallest: Smallest,
  now: Version,
  walk: Walk,
  renamed: ReadonlyMap<TypeDefinition, TypeDefinition>,
): Located[] {
  const { version: old, hasTypes } = smallest;
  // The comparison stops at an element that is gone. That of the old version with itself goes everywhere.
  const everywhere = lazy(() => new Walk(smallest, old));
  const sitesOf = (type: TypeDefinition): Site[] | undefined => {
    const sites = walk.typedSites.get(type);
    return sites?.every(isImagined) ? [...(everywhere().typedSites.get(type) ?? []), ...sites] : sites;
  };
  const isComplex = ({ at }: TypeDefinition): boolean => at !== undefined && !hasSimpleContent(at);
  const found: Located[] = [];
  for (const type of onlyIn(old, now)) {
    const [subject, successor, sites] = [labelOfType(type), renamed.get(type), sitesOf(type)];
    if (!sites && !(isComplex(type) && (hasTypes || successor))) continue;
    const finding: Finding = {
      change: successor ? "renamed" : "removed",
      subject,
      message: `the type ${subject} is ${successor ? `now named ${labelOfType(successor)}` : "gone"}${sites ? ", so xsi:type cannot name it" : ""}`,
      old: type.at,
      new: successor?.at,
      cause: type.at,
      sketches: sites && [{}],
      places: [[type.at], []],
    };
    found.push({ finding, sites: sites ?? [] });
  }
  const taken = new Set(renamed.values());
  for (const type of onlyIn(now, old)) {
    if (!hasTypes || !isComplex(type) || taken.has(type)) continue;
    const subject = labelOfType(type);
    found.push({
      finding: { change: "added", subject, message: `the type ${subject} is new`, new: type.at, cause: type.at },
      sites: [],
    });
  }
  return found;
}
