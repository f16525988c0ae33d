// What a schema document has once its includes, imports, redefines and overrides are obeyed (XSD 1.1 Part 1, §4.2).
// A redefinition reaches into the included documents, so each document that is asked about has a view of its own.
import { checkNesting } from "../core/budget.js";
import { entry, lazy } from "../core/collections.js";
import { errorIn } from "../core/errors.js";
import { percentDecoded } from "../core/iri.js";
import { attribute, type XmlElement } from "../core/xml.js";
import { designatedName, nameOf, type SchemaDocument, schemaChildren } from "./document.js";
import { namespaceAt } from "./xml-names.js";

/** A definition or a declaration, or any element inside one. */
export interface Component {
  readonly element: XmlElement;
  readonly schema: SchemaDocument;
  readonly assembly: Assembly;
  /** A document with no target namespace takes that of the one that includes it. */
  readonly namespace: string;
  /** What the enclosing definition redefines. */
  readonly original?: Component;
}

export const within = (component: Component, element: XmlElement): Component => ({ ...component, element });

/** A memo table for what is read from a component. A document may be included into several namespaces. */
export class ByComponent<T> {
  readonly #entries = new Map<XmlElement, Map<string, T>>();

  get({ element, namespace }: Component, read: () => T): T {
    return entry(
      entry(this.#entries, element, () => new Map()),
      namespace,
      read,
    );
  }
}

const keyOf = (kind: string, namespace: string, name: string): string =>
  `${kind.replace(/^(simple|complex)Type$/, "type")} ${name} ${namespace}`;

/** An override replaces only a declaration of its own kind: a complex type replaces no simple one. */
const declaredName = (element: XmlElement): string => `${element.tag.local} ${nameOf(element)}`;

/** §4.2.3 and §4.2.6: an import names the namespace of its document, and any other link keeps to its own. */
export function fits(schema: SchemaDocument, link: XmlElement, { targetNamespace }: SchemaDocument): boolean {
  if (link.tag.local === "import") return targetNamespace === (attribute(link, "namespace")?.trim() ?? "");
  return targetNamespace === "" || schema.targetNamespace === "" || targetNamespace === schema.targetNamespace;
}

export class Assembly {
  readonly root: SchemaDocument;
  readonly components = new Map<string, Component>();
  /** The documents that make it up, each with its namespace. */
  readonly documents = new Map<SchemaDocument, string>();
  /** The links that lead to none of the given documents. */
  readonly missing: Component[] = [];
  readonly #schemas: Schemas;
  readonly #visited = new Map<string, Set<SchemaDocument>>();
  /** The children of overrides that replace nothing. */
  readonly #idle = new Set<XmlElement>();
  /** The children of overrides that can only replace something in a document that was not given. */
  readonly #presumed = new Map<string, Component>();

  constructor(root: SchemaDocument, schemas: Schemas) {
    this.root = root;
    this.#schemas = schemas;
    this.#visit(root, root.targetNamespace, 0);
    for (const [key, component] of this.#presumed) entry(this.components, key, () => component);
  }

  #visit(schema: SchemaDocument, namespace: string, depth: number): void {
    const visited = entry(this.#visited, namespace, () => new Set());
    if (visited.has(schema)) return;
    checkNesting(depth);
    visited.add(schema);
    entry(this.documents, schema, () => namespace);
    const place = (element: XmlElement): Component => ({ element, schema, assembly: this, namespace });
    const key = (element: XmlElement): string => keyOf(element.tag.local, namespace, nameOf(element) ?? "");
    for (const element of schemaChildren(schema.root))
      if (nameOf(element) !== undefined) entry(this.components, key(element), () => place(element));
    for (const link of schema.links.keys()) {
      const [kind, target] = [link.tag.local, this.#schemas.targetOf(schema, link)];
      if (target) this.#visit(target, target.targetNamespace || (kind === "import" ? "" : namespace), depth + 1);
      else this.missing.push(place(link));
      const overridden = kind === "override" ? this.#schemas.overriddenBy(target) : undefined;
      for (const element of schemaChildren(link)) {
        const component = place(element);
        if (kind === "redefine")
          this.components.set(key(element), { ...component, original: this.components.get(key(element)) });
        else if (overridden?.names.has(declaredName(element))) this.components.set(key(element), component);
        else if (overridden?.isWhole === false) this.#presumed.set(key(element), component);
        else this.#idle.add(element);
      }
    }
  }

  #isIdle(element: XmlElement | undefined): boolean {
    return element !== undefined && (this.#idle.has(element) || this.#isIdle(element.parent));
  }

  /** To end a message about something that is not defined: why a document that may define it was not found. */
  whyIncomplete(): string {
    for (const { schema, element } of this.missing) {
      const outcome = schema.followed.get(schema.links.get(element) as string);
      if (typeof outcome === "object")
        return `; the schema ${attribute(element, "schemaLocation")} may, but ${outcome.cause}`;
    }
    return "";
  }

  /** The namespace and the local part of a qualified name. */
  static expand({ element, schema, namespace: own }: Component, name: string): [namespace: string, local: string] {
    const colon = name.indexOf(":");
    const namespace = namespaceAt(element, name.slice(0, Math.max(colon, 0)));
    if (namespace === undefined)
      throw errorIn("syntax", `the prefix of ${name} is not declared`, { file: schema.file, line: element.line });
    return [namespace === "" && schema.targetNamespace === "" ? own : namespace, name.slice(colon + 1)];
  }

  /** What a name means at some place. A document that no link leads to may still supply it. */
  find(kind: string, name: string, from: Component): Component | undefined {
    const key = keyOf(kind, ...Assembly.expand(from, name));
    const { original } = from;
    if (original && key === keyOf(original.element.tag.local, original.namespace, nameOf(original.element) ?? ""))
      return original;
    const own = this.components.get(key);
    if (own) return own;
    for (const other of this.#schemas.documents) {
      const found = this.#schemas.assemblyOf(other).components.get(key);
      if (found) return found;
    }
    return undefined;
  }

  /** The simple type with this id, this name or this component designator. */
  typeAt(encoded: string): Component | undefined {
    const fragment = percentDecoded(encoded);
    const named = (name: string | undefined): Component | undefined =>
      name === undefined ? name : this.components.get(keyOf("type", this.root.targetNamespace, name));
    for (const [schema, namespace] of this.documents) {
      const element = namespace === this.root.targetNamespace ? schema.byId.get(fragment) : undefined;
      if (element && !this.#isIdle(element))
        return named(nameOf(element)) ?? { element, schema, assembly: this, namespace };
    }
    const found = named(designatedName(this.root, fragment));
    return found?.element.tag.local === "simpleType" ? found : undefined;
  }
}

const lastSegment = (path = ""): string => percentDecoded(path).replace(/^.*[/\\]/s, "");

/** The schema documents of a datatype map. */
export class Schemas {
  readonly documents: readonly SchemaDocument[];
  /** Those that types are named by: each that has an IRI, and each file that is no part of another. */
  readonly roots = lazy(() => {
    const files = this.documents.filter(({ iri }) => iri === undefined);
    const holds = (outer: SchemaDocument, inner: SchemaDocument): boolean =>
      this.assemblyOf(outer).documents.get(inner) === outer.targetNamespace;
    const isPart = (inner: SchemaDocument, at: number): boolean =>
      files.some((outer, index) => outer !== inner && holds(outer, inner) && (index < at || !holds(inner, outer)));
    return this.documents.filter((each) => each.iri !== undefined || !isPart(each, files.indexOf(each)));
  });
  readonly #assemblies = new Map<SchemaDocument, Assembly>();

  constructor(documents: readonly SchemaDocument[]) {
    this.documents = documents;
  }

  assemblyOf(root: SchemaDocument): Assembly {
    return entry(this.#assemblies, root, () => new Assembly(root, this));
  }

  /** The document at a link's location; or else, if its namespace fits, the one found for it or the only namesake. */
  targetOf(schema: SchemaDocument, link: XmlElement): SchemaDocument | undefined {
    const iri = schema.links.get(link) as string;
    const followed = schema.followed.get(iri);
    const exact = this.documents.findLast(({ location = "" }) => percentDecoded(location) === percentDecoded(iri));
    const others = this.documents.filter((each) => each !== schema && fits(schema, link, each));
    const found = others.find(({ location }) => location === followed);
    const alike = others.filter(({ file }) => lastSegment(file) === lastSegment(iri));
    return exact ?? found ?? (alike.length === 1 ? alike[0] : undefined);
  }

  /** §4.2.5: what an override can replace. It reaches on through includes and overrides, and through no other link. */
  overriddenBy(target: SchemaDocument | undefined): { names: ReadonlySet<string>; isWhole: boolean } {
    const names = new Set<string>();
    const reached = new Set([target]);
    for (const schema of reached) {
      if (!schema) continue;
      for (const parent of [schema.root, ...schemaChildren(schema.root, "redefine")])
        for (const element of schemaChildren(parent)) names.add(declaredName(element));
      for (const link of schema.links.keys())
        if (link.tag.local === "include" || link.tag.local === "override") reached.add(this.targetOf(schema, link));
    }
    return { names, isWhole: !reached.has(undefined) };
  }

  /** The simple type that a fragment names in a document. A file answers to any document, unless another fits better. */
  typeAt(document: string, fragment: string, isHash: boolean): Component | undefined {
    const found = this.roots()
      .filter(({ iri }) => iri === undefined || (iri === document && isHash))
      .flatMap((root) => this.assemblyOf(root).typeAt(fragment) ?? []);
    const stem = (path = ""): string => lastSegment(path).replace(/\.xsd$/, "");
    const named = found.filter(
      ({ assembly: { root }, schema }) =>
        root.iri !== undefined ||
        root.targetNamespace.replace(/[#/]$/, "") === document ||
        [root, schema].some(({ file }) => stem(file) === stem(document)),
    );
    const given = found.filter(({ assembly }) => !assembly.root.isImplied);
    return named.at(-1) ?? [given, found].find(({ length }) => length === 1)?.[0];
  }
}
