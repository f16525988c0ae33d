// The documents of one version, and what the names and defaults in them mean.
import { quietly } from "../../core/budget.js";
import { lazy, reachable } from "../../core/collections.js";
import { attribute, type XmlElement } from "../../core/xml.js";
import { Assembly, type Component, within } from "../../schema/assembly.js";
import { kindOf, namespaceOfName, prefixesIn, xpathNamespaceAt } from "../../schema/declarations.js";
import { nameOf, schemaChildren } from "../../schema/document.js";
import type { Meanings } from "./meanings.js";
import { namespaceOfLink } from "./missing.js";
import type { Test } from "./model.js";
import { type Name, nameIn, type Wildcard, XML_NAMESPACE } from "./names.js";
import { supplied } from "./supplied.js";
import type { ValueConstraint } from "./text-rules.js";

export const settingOf = ({ element }: Component, name: string): string | undefined => attribute(element, name)?.trim();
export const isSet = (at: Component, name: string): boolean => /^(true|1)$/.test(settingOf(at, name) ?? "");
export const tokensOf = (text: string | undefined): string[] => text?.match(/\S+/g) ?? [];
export const childrenOf = (at: Component, name?: string): Component[] =>
  schemaChildren(at.element, name).map((element) => within(at, element));

export function valueConstraintAt(at: Component): ValueConstraint | undefined {
  const fixed = attribute(at.element, "fixed");
  const text = fixed ?? attribute(at.element, "default");
  return text === undefined ? undefined : { text, isFixed: fixed !== undefined, at };
}

export class Source {
  readonly meanings: Meanings;
  readonly components: readonly Component[];
  /** The namespaces that it has documents for, and those of which a document is missing. */
  readonly namespaces: ReadonlySet<string>;
  readonly incomplete: ReadonlySet<string>;
  readonly #assemblies: readonly Assembly[];
  readonly #renaming: ReadonlyMap<string, string>;

  /** `renaming` gives the namespace that one is compared as. */
  constructor(assemblies: readonly Assembly[], meanings: Meanings, renaming: ReadonlyMap<string, string> = new Map()) {
    this.meanings = meanings;
    this.#assemblies = assemblies;
    this.#renaming = renaming;
    this.components = [...new Map(assemblies.flatMap(({ components }) => [...components])).values()];
    const present = [
      ...assemblies.flatMap(({ documents }) => [...documents.values()]),
      ...this.components.map((each) => each.namespace),
    ];
    this.namespaces = new Set(present.map((each) => this.renamed(each)));
    this.incomplete = new Set(
      assemblies.flatMap(({ missing }) => missing.map((link) => this.renamed(namespaceOfLink(link)))),
    );
  }

  renamed(namespace: string): string {
    return this.#renaming.get(namespace) ?? namespace;
  }

  /** Every element of its documents, annotations apart. */
  readonly #elements = lazy((): XmlElement[] => {
    const roots = this.#assemblies.flatMap(({ documents }) => [...documents.keys()].map(({ root }) => root));
    return [...reachable(roots, (element) => schemaChildren(element))];
  });

  /** The wildcards for elements and attributes, with their namespaces as they are written. */
  readonly wildcards = lazy((): Wildcard[] => {
    const unrenamed = new Source(this.#assemblies, this.meanings);
    return this.components
      .flatMap((top) =>
        [...reachable([top.element], (element) => schemaChildren(element))].map((each) => within(top, each)),
      )
      .filter((at) => /^any(Attribute)?$/.test(kindOf(at)))
      .flatMap((at) => quietly(() => unrenamed.wildcardAt(at)) ?? []);
  });

  has(tags: RegExp): boolean {
    return this.#elements().some(({ tag }) => tags.test(tag.local));
  }

  /** Whether some definition or declaration names one of these types. */
  mentions(types: RegExp): boolean {
    const names = (element: XmlElement): string[] =>
      ["type", "base", "itemType", "memberTypes"].flatMap((key) => tokensOf(attribute(element, key)));
    return this.#elements().some((element) => names(element).some((name) => types.test(name.replace(/.*:/, ""))));
  }

  /** By its name, or as the type of an element that is given none. */
  usesAnyType(): boolean {
    const hasType = (element: XmlElement): boolean =>
      ["type", "ref", "substitutionGroup"].some((key) => attribute(element, key) !== undefined) ||
      schemaChildren(element).some(({ tag }) => tag.local.endsWith("Type"));
    return (
      this.mentions(/^anyType$/) || this.#elements().some((each) => each.tag.local === "element" && !hasType(each))
    );
  }

  /** The `schema` element whose defaults hold. What overrides is read as if it stood in the other document (§4.2.5). */
  defaultsAt(at: Component): Component {
    let top = at.element;
    while (top.parent?.parent?.parent) top = top.parent;
    const isOverridden = (element: XmlElement): boolean =>
      element.tag.local === top.tag.local && nameOf(element) === nameOf(top);
    const overridden =
      top.parent?.tag.local === "override"
        ? [...at.assembly.documents].find(
            ([{ root }, namespace]) => namespace === at.namespace && root.children.some(isOverridden),
          )
        : undefined;
    const schema = overridden?.[0] ?? at.schema;
    return { ...at, schema, element: schema.root, original: undefined };
  }

  /** The name of a definition or a declaration. */
  namesOf(at: Component): { name: Name; written: Name } {
    const namespace = namespaceOfName(at, this.defaultsAt(at).element);
    const local = nameOf(at.element) ?? "";
    return { name: nameIn(this.renamed(namespace), local), written: nameIn(namespace, local) };
  }

  expand(qualifiedName: string, at: Component): Name {
    const [namespace, local] = Assembly.expand(at, qualifiedName);
    return nameIn(this.renamed(namespace), local);
  }

  find(kind: string, qualifiedName: string, at: Component): Component | undefined {
    const [namespace, local] = Assembly.expand(at, qualifiedName);
    const found = at.assembly.find(kind, qualifiedName, at);
    return found ?? (namespace === XML_NAMESPACE && kind !== "type" ? supplied(kind, local) : undefined);
  }

  blocksAt(at: Component): Set<string> {
    const blocks = tokensOf(settingOf(at, "block") ?? settingOf(this.defaultsAt(at), "blockDefault"));
    return new Set(blocks.includes("#all") ? ["extension", "restriction", "substitution"] : blocks);
  }

  wildcardAt(at: Component): Wildcard {
    const excluded = settingOf(at, "notNamespace");
    const listed = tokensOf(excluded ?? settingOf(at, "namespace") ?? "##any");
    const keywords = new Map([
      ["##any", []],
      ["##other", [at.namespace, ""]],
      ["##targetNamespace", [at.namespace]],
      ["##local", [""]],
    ]);
    const names = tokensOf(settingOf(at, "notQName"));
    const process = settingOf(at, "processContents");
    return {
      at,
      process: process === "skip" || process === "lax" ? process : "strict",
      isNegated: excluded !== undefined || listed.includes("##any") || listed.includes("##other"),
      namespaces: new Set(listed.flatMap((each) => keywords.get(each) ?? each).map((each) => this.renamed(each))),
      disallowed: new Set(names.filter((name) => !name.startsWith("##")).map((name) => this.expand(name, at))),
      disallowsDefined: names.includes("##defined"),
      disallowsSiblings: names.includes("##definedSibling"),
    };
  }

  /** The namespace of a prefix in an XPath expression, or with "", of an element's name that has none (§3.13.2). */
  xpathNamespace(prefix: string, at: Component): string | undefined {
    const namespace = xpathNamespaceAt(prefix, at, this.defaultsAt(at).element);
    return namespace === undefined ? undefined : this.renamed(namespace);
  }

  testAt(at: Component): Test {
    const test = settingOf(at, "test") ?? "";
    return { at, meaning: JSON.stringify([test, prefixesIn(test).map((prefix) => this.xpathNamespace(prefix, at))]) };
  }
}
