// Conditional inclusion (XSD 1.1 Part 1, §4.2.2): the `vc:` attributes say which processors are to see an element.
import { clip, errorIn } from "../core/errors.js";
import { XSD } from "../core/vocabulary.js";
import type { XmlElement } from "../core/xml.js";
import { FACET_NAMES } from "../families/family.js";
import { BUILT_IN_TYPES } from "../sets/built-ins.js";
import { namespaceAt, XSD_NAMESPACE } from "./xml-names.js";

const VERSIONING = "http://www.w3.org/2007/XMLSchema-versioning";
const VERSION = 1.1;
/** Built into every processor of XSD 1.1, though they are no datatypes of OWL. */
const OTHER_TYPES = "anyType anySimpleType anyAtomicType error QName NOTATION NMTOKENS IDREFS ENTITIES".split(" ");

const isType = (name: string): boolean => BUILT_IN_TYPES.has(XSD + name) || OTHER_TYPES.includes(name);
const isFacet = (name: string): boolean =>
  name === "whiteSpace" || (name !== "langRange" && FACET_NAMES.some((each) => each === name));

function meets(condition: string, text: string, element: XmlElement, file: string | undefined): boolean {
  const fail = (message: string): never => {
    throw errorIn("syntax", `vc:${condition} ${message}`, { file, line: element.line });
  };
  const version = (): number =>
    /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : fail(`takes a number such as 1.1, not ${clip(text)}`);
  const hasAll = (isKnown: (local: string) => boolean): boolean =>
    (text.match(/\S+/g) ?? []).every((name) => {
      const colon = name.indexOf(":");
      const namespace =
        namespaceAt(element, name.slice(0, Math.max(colon, 0))) ?? fail(`names ${clip(name)}; declare its prefix`);
      return namespace === XSD_NAMESPACE && isKnown(name.slice(colon + 1));
    });
  switch (condition) {
    case "minVersion":
      return version() <= VERSION;
    case "maxVersion":
      return VERSION < version();
    case "typeAvailable":
      return hasAll(isType);
    case "typeUnavailable":
      return !hasAll(isType);
    case "facetAvailable":
      return hasAll(isFacet);
    case "facetUnavailable":
      return !hasAll(isFacet);
    default:
      return true;
  }
}

/** Takes out of the tree what a processor of XSD 1.1 is not to see. If that is the root, an empty schema is left. */
export function dropExcluded(root: XmlElement, file: string | undefined): void {
  const isIncluded = (element: XmlElement): boolean =>
    Object.values(element.tag.attributes).every(
      ({ uri, local, value }) => uri !== VERSIONING || meets(local, value, element, file),
    );
  if (!isIncluded(root)) root.children.length = 0;
  const kept = [root];
  for (const { children, tag } of kept) {
    // What an annotation holds is free text for others.
    if (tag.local === "annotation") continue;
    for (const child of children.splice(0).filter(isIncluded)) {
      children.push(child);
      kept.push(child);
    }
  }
}
