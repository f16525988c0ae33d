// Elements, attributes and complex types, as far as they bear on which texts are accepted.

import { checkNesting } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { errorIn } from "../core/errors.js";
import { XSD } from "../core/vocabulary.js";
import { attribute, type Tag, type XmlElement } from "../core/xml.js";
import { unknownDatatype } from "../sets/built-ins.js";
import { type Component, within } from "./assembly.js";
import { nameOf, schemaChildren } from "./document.js";
import { builtInSimpleType, type SimpleType } from "./simple-type.js";
import { restricted, simpleTypeAt, typeNamed } from "./types.js";
import { namespaceAt, XSD_NAMESPACE } from "./xml-names.js";

/** A definition, or the local name of a type of XML Schema itself. */
export type Type = Component | string;

export const kindOf = ({ element }: Component): string => element.tag.local;

export const isTopLevel = ({ element }: Component): boolean =>
  /^(schema|redefine|override)$/.test(element.parent?.tag.local ?? "");

export const child = (at: Component, ...names: string[]): Component | undefined => {
  const found = schemaChildren(at.element).find(({ tag }) => names.includes(tag.local));
  return found && within(at, found);
};

/** The names from the top of the schema down, as in `Order/line/@unit`. */
export function pathOf({ element }: Component): string {
  const names: string[] = [];
  for (let at: XmlElement | undefined = element; at; at = at.parent)
    if (nameOf(at) !== undefined) names.unshift(`${at.tag.local === "attribute" ? "@" : ""}${nameOf(at)}`);
  return names.join("/");
}

export function typeOf(declaration: Component, depth = 0): Type {
  checkNesting(depth);
  const [name, group] = ["type", "substitutionGroup"].map(
    (key) => attribute(declaration.element, key)?.match(/\S+/)?.[0],
  );
  if (name !== undefined) return typeNamed(name, declaration);
  const head = group === undefined ? undefined : declaration.assembly.find("element", group, declaration);
  return child(declaration, "simpleType", "complexType") ?? (head ? typeOf(head, depth + 1) : "anyType");
}

const derivationOf = (type: Component, content: string): Component | undefined => {
  const holder = child(type, content);
  return holder && child(holder, "extension", "restriction");
};
const baseOf = (derivation: Component): Type =>
  typeNamed(attribute(derivation.element, "base")?.trim() ?? "", derivation);

export const hasSimpleContent = (type: Type): boolean =>
  typeof type === "string" || kindOf(type) === "simpleType" || child(type, "simpleContent") !== undefined;

export function contentOf(type: Type, depth = 0): SimpleType {
  checkNesting(depth);
  if (typeof type === "string") {
    if (/^any(Simple|Atomic)?Type$/.test(type)) {
      const text = contentOf("string");
      return { ...text, members: text.members.map((member) => ({ ...member, isUntyped: true })) };
    }
    const builtIn = builtInSimpleType(type);
    if (builtIn) return builtIn;
    throw unknownDatatype(XSD + type);
  }
  if (kindOf(type) === "simpleType") return simpleTypeAt(type);
  const derivation = derivationOf(type, "simpleContent");
  if (!derivation)
    throw errorIn("unsupported", "this type has no simple content", {
      file: type.schema.file,
      line: type.element.line,
    });
  const base = contentOf(child(derivation, "simpleType") ?? baseOf(derivation), depth + 1);
  return kindOf(derivation) === "extension" ? base : restricted(base, derivation);
}

/** What a declaration says of its text beside its type: a fixed value, and whether an empty element is filled in. */
export function extrasOf(declaration: Component): [fixed: string | undefined, fillsIn: boolean] {
  const [fixed, otherwise] = ["fixed", "default"].map((key) => attribute(declaration.element, key));
  return [fixed, kindOf(declaration) === "element" && (fixed ?? otherwise) !== undefined];
}

export const textsOfDeclaration = (declaration: Component): SimpleType =>
  withExtras(contentOf(typeOf(declaration)), extrasOf(declaration), declaration);

/** The texts that are left of `content` under a fixed value, and the empty one if that is filled in. */
export function withExtras(
  content: SimpleType,
  [fixed, fillsIn]: ReturnType<typeof extrasOf>,
  declaration: Component,
): SimpleType {
  const only = (type: SimpleType, value: string): SimpleType => {
    const { element } = declaration;
    const tag = { uri: XSD_NAMESPACE, local: "enumeration", attributes: { value: { value } } } as unknown as Tag;
    return restricted(type, within(declaration, { ...element, children: [{ ...element, tag, children: [] }] }));
  };
  const own = fixed === undefined ? content : only(content, fixed);
  const empty = only(contentOf("string"), "");
  if (!fillsIn) return own;
  return {
    members: [...own.members, ...empty.members],
    read: (text, asWritten) => own.read(text, asWritten) ?? empty.read(text, asWritten),
  };
}

/** The namespace of the name of a definition or a declaration. */
export function namespaceOfName(at: Component, defaults = at.schema.root): string {
  const { element } = at;
  const form = attribute(element, "form") ?? attribute(defaults, `${kindOf(at)}FormDefault`);
  const isQualified = isTopLevel(at) || form?.trim() === "qualified";
  return attribute(element, "targetNamespace")?.trim() ?? (isQualified ? at.namespace : "");
}

/** The elements and attributes of a complex type, one for each name. Those of its groups and of its bases are among them. */
export function partsOfType(type: Type): Component[] {
  const parts = new Map<string, Component>();
  const seen = new Set<XmlElement>();
  const prohibited = new Set<string>();
  const visit = (at: Component, withElements: boolean, depth: number): void => {
    if (seen.has(at.element)) return;
    seen.add(at.element);
    checkNesting(depth);
    for (const inner of schemaChildren(at.element).map((element) => within(at, element))) {
      const [kind, reference] = [kindOf(inner), attribute(inner.element, "ref")?.trim()];
      const target = reference === undefined ? inner : inner.assembly.find(kind, reference, inner);
      if (!target || kind === "simpleType" || attribute(inner.element, "maxOccurs")?.trim() === "0") continue;
      const key = `${kind} ${nameOf(target.element)} ${namespaceOfName(target)}`;
      if (kind !== "element" && kind !== "attribute") visit(target, withElements, depth + 1);
      else if (attribute(inner.element, "use")?.trim() === "prohibited") {
        if (kindOf(at) === "restriction") prohibited.add(key);
      } else if ((withElements || kind === "attribute") && !prohibited.has(key)) entry(parts, key, () => target);
    }
    const name = /^(extension|restriction)$/.test(kindOf(at)) ? attribute(at.element, "base")?.trim() : undefined;
    const base = name === undefined ? undefined : at.assembly.find("type", name, at);
    if (base && kindOf(base) === "complexType") visit(base, withElements && kindOf(at) === "extension", depth + 1);
  };
  if (typeof type !== "string" && kindOf(type) === "complexType") visit(type, true, 0);
  return [...parts.values()];
}

const REFERENCES = ["base", "itemType", "memberTypes"];
const WITHOUT_TEXT = /^(attribute|attributeGroup|anyAttribute|assert)$/;

/** The prefixes in an XPath expression, and "" for the names that have none. */
export const prefixesIn = (test: string): string[] => [
  "",
  ...Array.from(test.matchAll(/([\p{L}_][\p{L}\d_.-]*):(?!:)/gu), ([, prefix]) => prefix),
];

/** The namespace of a prefix in an XPath expression, or with "", of a name that has none (§3.13.2). */
export function xpathNamespaceAt(prefix: string, at: Component, defaults = at.schema.root): string | undefined {
  if (prefix !== "") return namespaceAt(at.element, prefix);
  const setting = (
    attribute(at.element, "xpathDefaultNamespace") ?? attribute(defaults, "xpathDefaultNamespace")
  )?.trim();
  const keywords = new Map([
    ["##defaultNamespace", namespaceAt(at.element, "")],
    ["##targetNamespace", at.namespace],
    ["##local", ""],
  ]);
  return keywords.get(setting ?? "##local") ?? setting;
}

/** The test of an assertion facet, with what its prefixes mean. With no element to look at, only a type can lack one. */
function testOf(at: Component): unknown {
  const test = attribute(at.element, "test");
  if (test === undefined) return undefined;
  const namesType = /\b(cast|castable|treat)\s+as\b|\binstance\s+of\b/.test(test);
  const prefixes = prefixesIn(test).filter((prefix) => prefix !== "" || namesType);
  return [test, prefixes.map((prefix) => xpathNamespaceAt(prefix, at))];
}

/** Whether a type has the texts of its base, as an extension or a restriction with no facets has. */
export function keepsTexts(type: Component): boolean {
  const derivation = kindOf(type) === "simpleType" ? child(type, "restriction") : derivationOf(type, "simpleContent");
  return (
    derivation !== undefined && schemaChildren(derivation.element).every(({ tag }) => WITHOUT_TEXT.test(tag.local))
  );
}

/** What a type with simple content says of its text: its own words with a gap for each type that it names, and those. */
export function definitionOf(type: Component, resolve = typeNamed): { words: string; bases: Type[] } {
  const bases: Type[] = [];
  const wordsOf = (at: Component): unknown => {
    const names = REFERENCES.flatMap((key) => attribute(at.element, key)?.match(/\S+/g) ?? []);
    for (const name of names) bases.push(resolve(name, at));
    const inner = schemaChildren(at.element).filter(({ tag }) => !WITHOUT_TEXT.test(tag.local));
    return [
      kindOf(at),
      names.length,
      attribute(at.element, "value") ?? testOf(at),
      inner.map((each) => wordsOf(within(at, each))),
    ];
  };
  return { words: JSON.stringify(wordsOf(type)), bases };
}
