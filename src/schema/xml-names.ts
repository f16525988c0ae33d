// The namespaces of a schema document.
import { attribute, type XmlElement } from "../core/xml.js";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

export function namespaceAt(element: XmlElement, prefix: string): string | undefined {
  for (let at: XmlElement | undefined = element; at; at = at.parent) {
    const uri = attribute(at, prefix ? `xmlns:${prefix}` : "xmlns");
    if (uri !== undefined) return uri;
  }
  if (prefix === "xml") return "http://www.w3.org/XML/1998/namespace";
  return prefix ? undefined : "";
}
