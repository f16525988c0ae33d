// The contexts of JSON-LD. Sections and steps are those of "JSON-LD 1.1 Processing Algorithms and API".

import { Map as PersistentMap } from "immutable";
import { checkNesting } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { isAbsoluteIri, resolveIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import { canonicalJson, itemsOf, type Json, type JsonObject, jsonError } from "./json.js";

/** Where `language` or `direction` is undefined, the context's holds. */
export interface Term {
  /** An IRI, a blank node or a keyword; null for a term that is to be passed over. */
  readonly iri: string | null;
  readonly isReverse: boolean;
  readonly isPrefix: boolean;
  readonly isProtected: boolean;
  readonly container: readonly string[];
  readonly type?: string;
  readonly language?: string | null;
  readonly direction?: string | null;
  /** The property that the keys of its index map are values of. */
  readonly index?: string;
  readonly scoped?: Json;
}

export interface Context {
  readonly terms: PersistentMap<string, Term>;
  readonly base: string | null;
  readonly vocab?: string | null;
  readonly language?: string | null;
  readonly direction?: string | null;
  /** What holds again in a nested node, if this context does not propagate. */
  readonly previous?: Context;
}

/** `@annotation` is JSON-LD-star's. */
const KEYWORDS = new Set(
  `@annotation @base @container @context @direction @graph @id @import @included @index @json @language @list @nest
  @none @prefix @propagate @protected @reverse @set @type @value @version @vocab`.split(/\s+/),
);
const SETTINGS = new Set("@base @direction @import @language @propagate @protected @version @vocab".split(" "));
const TERM_KEYS = new Set(
  "@id @reverse @container @context @direction @index @language @nest @prefix @protected @type".split(" "),
);
/** With the keywords in alphabetical order. */
const CONTAINER = /^(@list|(@graph)?(@id|@index)?(@set)?|@language(@set)?|(@set)?@type)$/;

export const isKeyword = (text: string): boolean => KEYWORDS.has(text);
const looksLikeKeyword = (text: string): boolean => /^@[A-Za-z]+$/.test(text);
export const isIriOrBlank = (text: string): boolean => isAbsoluteIri(text) || text.startsWith("_:");

export function malformed(json: Json, message: string): never {
  throw jsonError(json, `malformed JSON-LD: ${message}`);
}

export function stringAt(json: Json, what: string): string {
  return typeof json.value === "string" ? json.value : malformed(json, `${what} must be a string`);
}

export function objectAt(json: Json, what: string): JsonObject {
  return json.value instanceof Map ? json.value : malformed(json, `${what} must be an object`);
}

export function directionAt(json: Json): string | null {
  const { value } = json;
  return value === null || value === "ltr" || value === "rtl" ? value : malformed(json, "@direction is ltr or rtl");
}

function textOf(entries: JsonObject, key: string): string | null | undefined {
  const json = entries.get(key);
  return json && (json.value === null ? null : stringAt(json, key));
}

function flagOf(entries: JsonObject, key: string): boolean | undefined {
  const json = entries.get(key);
  return json && (typeof json.value === "boolean" ? json.value : malformed(json, `${key} must be true or false`));
}

/** What a name may be relative to. With `both`, the vocabulary comes first. */
type Relative = "vocab" | "base" | "both";

/** §5.2. Null for a name that is to be passed over. */
export function expandIri(
  context: Context,
  name: string,
  relative: Relative,
  termOf = (term: string): Term | undefined => context.terms.get(term),
): string | null {
  if (looksLikeKeyword(name)) return isKeyword(name) ? name : null;
  const term = termOf(name);
  if (term && (relative !== "base" || isKeyword(term.iri ?? ""))) return term.iri;
  const colon = name.indexOf(":", 1);
  if (colon > 0) {
    if (name.startsWith("_:") || name.startsWith("//", colon + 1)) return name;
    const prefix = termOf(name.slice(0, colon));
    if (prefix?.isPrefix && prefix.iri !== null) return prefix.iri + name.slice(colon + 1);
    if (isAbsoluteIri(name)) return name;
  }
  if (relative !== "base" && typeof context.vocab === "string") return context.vocab + name;
  return relative !== "vocab" && context.base !== null ? resolveIri(name, context.base) : name;
}

function containerOf(json: Json | undefined): string[] {
  if (!json || json.value === null) return [];
  const keywords = itemsOf(json).map((each) => stringAt(each, "@container"));
  if (keywords.every(isKeyword) && CONTAINER.test(keywords.sort().join(""))) return keywords;
  return malformed(json, "@container is @list, @set, @index, @language, @id, @type or @graph");
}

const meaningOf = (term: Term): string =>
  JSON.stringify({ ...term, isProtected: undefined, scoped: term.scoped && canonicalJson(term.scoped) });

/** §4.2: defines the terms of one context object, each after those that it is written with. */
class TermDefiner {
  readonly #context: Context;
  readonly #local: JsonObject;
  readonly #mayOverride: boolean;
  readonly #terms: PersistentMap<string, Term>;
  readonly #open = new Set<string>();
  /** Along a chain of prefixes the IRIs take quadratic room, so its length counts as nesting. */
  readonly #depths = new Map<string, number>();
  #deepest = 0;

  constructor(context: Context, local: JsonObject, mayOverride: boolean) {
    this.#context = context;
    this.#local = local;
    this.#mayOverride = mayOverride;
    this.#terms = context.terms.asMutable();
  }

  all(): PersistentMap<string, Term> {
    for (const name of this.#local.keys()) if (!SETTINGS.has(name)) this.#termOf(name);
    return this.#terms.asImmutable();
  }

  #termOf(name: string): Term | undefined {
    const json = this.#local.get(name);
    if (!json) return this.#terms.get(name);
    const outer = this.#deepest;
    if (!this.#depths.has(name)) {
      if (this.#open.has(name)) malformed(json, `the term ${clip(name)} is defined by itself; give it a full IRI`);
      pulse();
      this.#deepest = 0;
      checkNesting(this.#open.add(name).size);
      this.#define(name, json);
      checkNesting(this.#deepest);
      this.#open.delete(name);
      this.#depths.set(name, this.#deepest + 1);
    }
    this.#deepest = Math.max(outer, this.#depths.get(name) as number);
    return this.#terms.get(name);
  }

  #expand(name: string): string | null {
    return expandIri(this.#context, name, "vocab", (term) => this.#termOf(term));
  }

  #define(name: string, json: Json): void {
    if (name === "" || (isKeyword(name) && (name !== "@type" || !(json.value instanceof Map))))
      malformed(json, `"${name}" cannot be defined as a term`);
    if (looksLikeKeyword(name)) return;
    const old = this.#terms.get(name);
    const term = this.#read(name, json);
    if (old?.isProtected && !this.#mayOverride) {
      if (!term || meaningOf(term) !== meaningOf(old))
        malformed(json, `the term ${clip(name)} is protected by an earlier context; use another name`);
    } else if (term) this.#terms.set(name, term);
    else this.#terms.delete(name);
  }

  /** Steps 14 to 18, for a term that names no IRI but itself. */
  #ownIri(name: string, json: Json): string {
    const colon = name.indexOf(":", 1);
    if (colon > 0) {
      const prefix = name.startsWith("//", colon + 1) ? undefined : this.#termOf(name.slice(0, colon))?.iri;
      return prefix ? prefix + name.slice(colon + 1) : name;
    }
    const { vocab } = this.#context;
    if (typeof vocab === "string") return vocab + name;
    return malformed(json, `the term ${clip(name)} has no IRI; give it an @id, or the context a @vocab`);
  }

  #iri(name: string, target: string | null, json: Json, isReverse: boolean): string | null {
    if (target === null) return null;
    const iri = target === name ? this.#ownIri(name, json) : this.#expand(target);
    if (iri === "@context" || (iri !== null && !isKeyword(iri) && !isIriOrBlank(iri)))
      malformed(json, `the term ${clip(name)} stands for ${clip(iri)}, which is no IRI; give it a full one`);
    if (!isReverse && target !== name && /.:.|\//s.test(name) && iri !== this.#ownIri(name, json))
      malformed(json, `the term ${clip(name)} is an IRI itself, so it cannot stand for another`);
    return iri;
  }

  #type(json: Json | undefined, container: readonly string[]): string | undefined {
    const isTypeMap = container.includes("@type");
    if (!json) return isTypeMap ? "@id" : undefined;
    const type = this.#expand(stringAt(json, "the @type of a term")) ?? "";
    if (type === "@id" || type === "@vocab") return type;
    if (isTypeMap) malformed(json, "the @type of a type map is @id or @vocab");
    if (type === "@json" || type === "@none" || isAbsoluteIri(type)) return type;
    return malformed(json, "the @type of a term is a full IRI, @id, @vocab, @json or @none");
  }

  /** Undefined for a term that stands for a keyword of some later version. */
  #read(name: string, json: Json): Term | undefined {
    const isSimple = typeof json.value === "string" || json.value === null;
    const entries = isSimple ? new Map([["@id", json]]) : objectAt(json, "a term's definition, if it is no string,");
    for (const [key, value] of entries)
      if (!TERM_KEYS.has(key)) malformed(value, `a term's definition has no entry ${clip(key)}`);
    const isReverse = entries.has("@reverse");
    if (isReverse && entries.has("@id")) malformed(json, "a term has @id or @reverse, not both");
    const written = textOf(entries, isReverse ? "@reverse" : "@id");
    if (written && looksLikeKeyword(written) && !isKeyword(written)) return undefined;
    const iri = this.#iri(name, written === undefined ? name : written, json, isReverse);
    const container = containerOf(entries.get("@container"));
    const index = textOf(entries, "@index") ?? undefined;
    if (index !== undefined && (!container.includes("@index") || looksLikeKeyword(index)))
      malformed(json, "the @index of a term names a property, and needs the @container @index");
    const type = this.#type(entries.get("@type"), container);
    const direction = entries.get("@direction");
    return {
      iri,
      isReverse,
      isPrefix: flagOf(entries, "@prefix") ?? (isSimple && !/[:/]/.test(name) && /^_:|[:/?#[\]@]$/.test(iri ?? "")),
      isProtected: flagOf(entries, "@protected") ?? flagOf(this.#local, "@protected") ?? false,
      container,
      type,
      language: entries.has("@type") ? undefined : textOf(entries, "@language"),
      direction: entries.has("@type") ? undefined : direction && directionAt(direction),
      index,
      scoped: entries.get("@context"),
    };
  }
}

/** §4.1.2, steps 5.7 to 5.10. */
function withSettings(active: Context, local: JsonObject, isRemote: boolean): Context {
  let context = active;
  const base = isRemote ? undefined : textOf(local, "@base");
  if (base !== undefined) context = { ...context, base: base === null ? null : resolveIri(base, active.base ?? "") };
  const vocab = textOf(local, "@vocab");
  const prefix = /^([^:]+):$/.exec(vocab ?? "")?.[1];
  if (prefix !== undefined && local.has(prefix) && !active.terms.has(prefix))
    malformed(local.get("@vocab") as Json, "@vocab cannot use a prefix of its own context; write the full IRI");
  if (vocab !== undefined) context = { ...context, vocab: vocab === null ? null : expandIri(context, vocab, "both") };
  if (local.has("@language")) context = { ...context, language: textOf(local, "@language") };
  const direction = local.get("@direction");
  return direction ? { ...context, direction: directionAt(direction) } : context;
}

/** What a local context belongs to. A property's may override protected terms, and a type's does not propagate. */
type Scope = "node" | "property" | "type";

/** §4.1. Each result is kept, as a scoped or remote context is applied again and again. */
export class ContextProcessor {
  readonly initial: Context;
  readonly #load: (reference: Json) => Json;
  readonly #results = new WeakMap<Context, Record<Scope, Map<Json, Context>>>();
  /** The remote contexts that are being applied. */
  readonly #open = new Set<Json>();

  /** `load` gives the `@context` of the document that a string names. */
  constructor(base: string, load: (reference: Json) => Json) {
    this.initial = { terms: PersistentMap(), base };
    this.#load = load;
  }

  apply(active: Context, local: Json | undefined, scope: Scope): Context {
    if (!local) return active;
    const results = this.#results.get(active) ?? { node: new Map(), property: new Map(), type: new Map() };
    this.#results.set(active, results);
    return entry(results[scope], local, () => {
      pulse();
      const stated = local.value instanceof Map ? flagOf(local.value, "@propagate") : undefined;
      let context = active;
      for (const each of itemsOf(local)) context = this.#applyOne(context, each, scope === "property");
      return (stated ?? scope !== "type") ? context : { ...context, previous: active.previous ?? active };
    });
  }

  #applyOne(active: Context, json: Json, mayOverride: boolean): Context {
    if (json.value === null) {
      if (!mayOverride && active.terms.some(({ isProtected }) => isProtected))
        malformed(json, "a context with protected terms cannot be set to null");
      return this.initial;
    }
    if (typeof json.value === "string") return this.#applyRemote(active, json, mayOverride);
    const local = this.#withImport(objectAt(json, "a context that is no IRI"));
    const context = withSettings(active, local, this.#open.size > 0);
    return { ...context, terms: new TermDefiner(context, local, mayOverride).all() };
  }

  #applyRemote(active: Context, reference: Json, mayOverride: boolean): Context {
    const remote = this.#load(reference);
    if (this.#open.has(remote)) malformed(reference, "this context includes itself; remove the reference");
    this.#open.add(remote);
    const context = this.apply(active, remote, mayOverride ? "property" : "node");
    this.#open.delete(remote);
    return context;
  }

  #withImport(local: JsonObject): JsonObject {
    const reference = local.get("@import");
    if (!reference) return local;
    stringAt(reference, "@import");
    const imported = objectAt(this.#load(reference), "an imported context");
    if (imported.has("@import")) malformed(reference, "an imported context cannot have an @import of its own");
    return new Map([...imported, ...local]);
  }
}
