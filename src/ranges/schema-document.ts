// Finds the simple types in an XML Schema, and the type that a fragment identifier names (the Note, §2).
import { errorIn } from "../core/errors.js";
import { attribute, readXmlTree, type XmlElement } from "../core/xml.js";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

export interface SchemaDocument {
  /** Left out if the schema answers to any document IRI. */
  readonly iri?: string;
  readonly file?: string;
  readonly root: XmlElement;
  readonly targetNamespace: string;
  readonly byName: ReadonlyMap<string, XmlElement>;
  readonly byId: ReadonlyMap<string, XmlElement>;
}

export function schemaChildren(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    ({ tag }) => tag.uri === XSD_NAMESPACE && (name ? tag.local === name : tag.local !== "annotation"),
  );
}

export function readSchema(text: string, iri?: string, file = iri): SchemaDocument {
  const root = readXmlTree(text, file);
  if (root.tag.uri !== XSD_NAMESPACE || root.tag.local !== "schema") {
    throw errorIn("syntax", `expected a schema element in the namespace ${XSD_NAMESPACE}, found ${root.tag.name}`, {
      file,
      line: root.line,
    });
  }
  const byName = new Map<string, XmlElement>();
  const byId = new Map<string, XmlElement>();
  const elements = [root];
  for (const element of elements) {
    for (const child of schemaChildren(element)) elements.push(child);
    if (element.tag.local !== "simpleType") continue;
    const [name, id] = ["name", "id"].map((key) => attribute(element, key)?.trim());
    if (id !== undefined) byId.set(id, element);
    if (name === undefined || element.parent !== root) continue;
    if (byName.has(name))
      throw errorIn("syntax", `the simple type ${name} is defined twice; rename one`, { file, line: element.line });
    byName.set(name, element);
  }
  return { iri, file, root, targetNamespace: attribute(root, "targetNamespace") ?? "", byName, byId };
}

export function namespaceAt(element: XmlElement, prefix: string): string | undefined {
  for (let at: XmlElement | undefined = element; at; at = at.parent) {
    const uri = attribute(at, prefix ? `xmlns:${prefix}` : "xmlns");
    if (uri !== undefined) return uri;
  }
  return prefix ? undefined : "";
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The type with this id, this name or this component designator. */
export function typeAt(schema: SchemaDocument, encoded: string): XmlElement | undefined {
  const fragment = percentDecoded(encoded);
  const designator = /xscd\(\/(?:type::|simpleType::|~)(?:([^:()/]+):)?([^:()/]+)\)$/.exec(fragment);
  if (!designator) return schema.byId.get(fragment) ?? schema.byName.get(fragment);
  const [, prefix, name] = designator;
  const bound = [...fragment.matchAll(/xmlns\(([^=()]+)=([^()]*)\)/g)].findLast((match) => match[1].trim() === prefix);
  const namespace =
    prefix === undefined ? schema.targetNamespace : (bound?.[2].trim() ?? namespaceAt(schema.root, prefix));
  return namespace === schema.targetNamespace ? schema.byName.get(name) : undefined;
}
