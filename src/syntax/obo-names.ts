// From OBO's identifiers to IRIs (OBO Flat File Format 1.4, §5.9).
import { OBO, STANDARD_PREFIXES } from "../core/vocabulary.js";

const IS_IRI = /^(https?|ftp|urn):/;
/** A relation is known by its name in these ontologies wherever it has one. */
const HOME_OF_RELATIONS = /^(RO|BFO):/;

/** OWLAPI leaves only these characters of a local identifier as they are. */
const escaped = (local: string): string =>
  local.replace(/[^\w.*-]+/g, (chars) =>
    [...new TextEncoder().encode(chars)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );

/** What `PREFIX:local` stands for if no `idspace` declares the prefix. */
export function oboIri(prefix: string, local: string): string {
  return `${OBO}${prefix}${local.includes("_") ? "#_" : "_"}${escaped(local)}`;
}

/** The IRIs by which other ontologies import the one with this `ontology` and `data-version`. */
export function ontologyIris(name: string, version: string | undefined): string[] {
  if (name.includes(":")) return [name];
  const stems = [OBO + name, ...(version === undefined ? [] : [`${OBO}${name}/${version}/${name}`])];
  return [...stems.flatMap((stem) => [`${stem}.owl`, `${stem}.obo`]), OBO + name];
}

export class OboNames {
  readonly #idSpaces: ReadonlyMap<string, string>;
  readonly #ownNamespace: string;
  readonly #prefixes: Map<string, string>;
  readonly #iris = new Map<string, string>();
  /** For a relation that goes by the identifier of a cross-reference: that identifier. */
  readonly #aliases = new Map<string, string>();

  /** `prefixes` is given each prefix that is used, so that names can be shown and asked for as they are written. */
  constructor(ontology: string | undefined, idSpaces: ReadonlyMap<string, string>, prefixes: Map<string, string>) {
    this.#idSpaces = idSpaces;
    this.#ownNamespace = `${OBO}${ontology ?? "TEMP"}#`;
    this.#prefixes = prefixes;
    for (const [prefix, namespace] of idSpaces) prefixes.set(prefix, namespace);
  }

  /** §5.9.3: a relation's identifier without a prefix, such as `part_of`, is short for a cross-reference. */
  noteRelation(id: string, xrefs: readonly string[]): void {
    const others = xrefs.filter((xref) => xref !== id && xref.includes(":"));
    const alias = xrefs.find((xref) => HOME_OF_RELATIONS.test(xref)) ?? (id.includes(":") ? undefined : others[0]);
    if (alias !== undefined) this.#aliases.set(id, alias);
  }

  /** Whether a relation goes by another identifier than its own. */
  isShorthand(id: string): boolean {
    return (this.#aliases.get(id) ?? id) !== id;
  }

  relation(id: string): string {
    return this.iri(this.#aliases.get(id) ?? id);
  }

  iri(id: string): string {
    let iri = this.#iris.get(id);
    if (iri === undefined) {
      iri = this.#expanded(id);
      this.#iris.set(id, iri);
    }
    return iri;
  }

  #expanded(id: string): string {
    if (IS_IRI.test(id)) return id;
    const colon = id.indexOf(":");
    if (colon < 0) {
      this.#prefixes.set("", this.#ownNamespace);
      return this.#ownNamespace + escaped(id);
    }
    const [prefix, local] = [id.slice(0, colon), id.slice(colon + 1)];
    const namespace = this.#idSpaces.get(prefix) ?? STANDARD_PREFIXES.get(prefix);
    if (namespace !== undefined) return namespace + local;
    if (!this.#prefixes.has(prefix) && /^[A-Za-z]\w*$/.test(prefix)) this.#prefixes.set(prefix, `${OBO}${prefix}_`);
    return oboIri(prefix, local);
  }
}
