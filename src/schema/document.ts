// One XML Schema document, and the type that a fragment identifier names (the Note, §2).
import { errorIn } from "../core/errors.js";
import { type DeadEnd, isAbsoluteIri, resolveIri } from "../core/iri.js";
import { attribute, readXmlTree, type XmlElement } from "../core/xml.js";
import { dropExcluded } from "./conditions.js";
import { namespaceAt, XSD_NAMESPACE } from "./xml-names.js";

export interface SchemaSource {
  /** Left out if the schema answers to any document IRI. */
  readonly iri?: string;
  readonly file?: string;
  /** What its `schemaLocation`s are resolved against. */
  readonly location?: string;
  /** Whether it was read only because another names it. */
  readonly isImplied?: boolean;
}

export interface SchemaDocument extends SchemaSource {
  readonly root: XmlElement;
  readonly targetNamespace: string;
  readonly byId: ReadonlyMap<string, XmlElement>;
  /** Its includes, imports, redefines and overrides, each with the IRI that it names. */
  readonly links: ReadonlyMap<XmlElement, string>;
  /** Filled in by whoever follows the links: for an IRI, the location of the document that it led to, or why none. */
  readonly followed: Map<string, string | DeadEnd>;
}

export function schemaChildren(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    ({ tag }) => tag.uri === XSD_NAMESPACE && (name ? tag.local === name : tag.local !== "annotation"),
  );
}

export const nameOf = (element: XmlElement): string | undefined => attribute(element, "name")?.trim();

export function readSchema(text: string, source: SchemaSource): SchemaDocument {
  const { iri, file = iri, location = iri ?? "" } = source;
  const root = readXmlTree(text, file);
  if (root.tag.uri !== XSD_NAMESPACE || root.tag.local !== "schema") {
    throw errorIn("syntax", `expected a schema element in the namespace ${XSD_NAMESPACE}, found ${root.tag.name}`, {
      file,
      line: root.line,
    });
  }
  dropExcluded(root, file);
  const names = new Set<string>();
  const byId = new Map<string, XmlElement>();
  const links = new Map<XmlElement, string>();
  const elements = [root];
  for (const element of elements) {
    for (const child of schemaChildren(element)) elements.push(child);
    const target = element.parent === root ? attribute(element, "schemaLocation")?.trim() : undefined;
    if (target !== undefined) links.set(element, isAbsoluteIri(location) ? resolveIri(target, location) : target);
    if (element.tag.local !== "simpleType") continue;
    const [name, id] = [nameOf(element), attribute(element, "id")?.trim()];
    if (id !== undefined) byId.set(id, element);
    if (name === undefined || element.parent !== root) continue;
    if (names.has(name))
      throw errorIn("syntax", `the simple type ${name} is defined twice; rename one`, { file, line: element.line });
    names.add(name);
  }
  const targetNamespace = attribute(root, "targetNamespace") ?? "";
  return { ...source, file, location, root, targetNamespace, byId, links, followed: new Map() };
}

/** The name in a component designator, if that is for the schema's namespace. Any other fragment is itself a name. */
export function designatedName(schema: SchemaDocument, fragment: string): string | undefined {
  const designator = /xscd\(\/(?:type::|simpleType::|~)(?:([^:()/]+):)?([^:()/]+)\)$/.exec(fragment);
  if (!designator) return fragment;
  const [, prefix, name] = designator;
  const bound = [...fragment.matchAll(/xmlns\(([^=()]+)=([^()]*)\)/g)].findLast((match) => match[1].trim() === prefix);
  const namespace =
    prefix === undefined ? schema.targetNamespace : (bound?.[2].trim() ?? namespaceAt(schema.root, prefix));
  return namespace === schema.targetNamespace ? name : undefined;
}
