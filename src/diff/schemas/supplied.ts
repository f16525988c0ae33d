// Definitions that no schema has to bring along.
import { lazy } from "../../core/collections.js";
import { type Component, Schemas } from "../../schema/assembly.js";
import { readSchema } from "../../schema/document.js";
import { XSD_NAMESPACE } from "../../schema/xml-names.js";
import { XML_NAMESPACE } from "./names.js";

const TEXT = `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
  <simpleType name="empty"><restriction base="string"><length value="0"/></restriction></simpleType>
  <simpleType name="blank"><restriction base="string"><pattern value="\\s*"/></restriction></simpleType>
  <attribute name="lang"><simpleType><union memberTypes="language xml:empty"/></simpleType></attribute>
  <attribute name="space">
    <simpleType><restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

const assembly = lazy(() => {
  const document = readSchema(TEXT, { file: "xml.xsd" });
  return new Schemas([document]).assemblyOf(document);
});

/** A component of the XML namespace, or one of the types `empty` and `blank`. */
export const supplied = (kind: string, local: string): Component | undefined =>
  assembly().components.get(`${kind} ${local} ${XML_NAMESPACE}`);
