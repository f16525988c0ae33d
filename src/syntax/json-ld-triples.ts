// The triples of a JSON-LD document: expansion (§5.1 of "JSON-LD 1.1 Processing Algorithms and API") and conversion to
// RDF (§8) in one walk, so that each triple has the line of its object. All graphs go into one.

import type * as Rdf from "@rdfjs/types";
import { entry } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { isAbsoluteIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import { RDF, XSD } from "../core/vocabulary.js";
import type { Graph } from "./graph.js";
import { canonicalJson, itemsOf, type Json, type JsonObject } from "./json.js";
import {
  type Context,
  type ContextProcessor,
  directionAt,
  expandIri,
  isKeyword,
  malformed,
  objectAt,
  stringAt,
  type Term,
} from "./json-ld-context.js";

/** The fields of an RDF/JS term that a graph reads. */
interface RdfTerm {
  readonly termType: "NamedNode" | "BlankNode" | "Literal";
  readonly value: string;
  readonly datatype?: RdfTerm;
  readonly language?: string | null;
  readonly direction?: string | null;
}

/**
 * What a value stands for. It has no term if its IRI stays relative; §8.1 then drops the triples that it is in. An IRI with
 * a blank or another forbidden character is kept, as in RDF/XML, since to drop it could hide a clash.
 */
interface Item {
  readonly term: RdfTerm | undefined;
  readonly json: Json;
  /** Whether it is a graph and no more. */
  readonly isGraph?: boolean;
}

/** An entry of an object, or of one that is nested in it with `@nest`. */
interface Entry {
  readonly key: string;
  /** An IRI or a keyword. */
  readonly meaning: string;
  readonly json: Json;
  readonly context: Context;
}

/** Where a value stands. */
interface Position {
  readonly context: Context;
  /** The key of its property; left out at the top of a graph. */
  readonly key?: string;
  /** Given for a value of a map, with the `id` that its key gives it. */
  readonly map?: { readonly id?: string | null; readonly holdsGraphs: boolean };
}

const named = (value: string): RdfTerm => ({ termType: "NamedNode", value });
const [TYPE, FIRST, REST, NIL] = ["type", "first", "rest", "nil"].map((name) => RDF + name);

const VALUE_KEYS = ["@value", "@type", "@language", "@direction", "@index", "@annotation"];
const GRAPH_KEYS = ["@graph", "@id", "@index"];
const REPEATABLE = ["@type", "@included"];
const LEAST_DOUBLE = 1e21;

const typed = (value: string, datatype: string): RdfTerm => ({ termType: "Literal", value, datatype: named(datatype) });

function text(value: string, language?: string | null, direction?: string | null): RdfTerm {
  return { ...typed(value, `${XSD}string`), language, direction };
}

/** §8.6: the canonical form of a double. */
function doubleText(number: number): string {
  if (!Number.isFinite(number)) return number > 0 ? "INF" : "-INF";
  return (Object.is(number, -0) ? "-0e0" : number.toExponential()).replace(/^(-?\d)e/, "$1.0e").replace(/e\+?/, "E");
}

/** §8.2, steps 9 to 12. */
function scalar(json: Json, datatype: string | undefined): RdfTerm {
  const { value } = json;
  if (typeof value === "string") return typed(value, datatype ?? `${XSD}string`);
  if (typeof value === "boolean") return typed(String(value), datatype ?? `${XSD}boolean`);
  if (typeof value === "object") return malformed(json, "@value is a string, a number or a boolean");
  const number = Number(value);
  if (Number.isInteger(number) && Math.abs(number) < LEAST_DOUBLE && datatype !== `${XSD}double`)
    return typed(String(value), datatype ?? `${XSD}integer`);
  return typed(doubleText(number), datatype ?? `${XSD}double`);
}

const jsonLiteral = (json: Json): Item => ({ term: typed(canonicalJson(json), `${RDF}JSON`), json });
const directionFor = (context: Context, term: Term | undefined): string | null | undefined =>
  term?.direction === undefined ? context.direction : term.direction;
const find = (entries: readonly Entry[], keyword: string): Entry | undefined =>
  entries.find(({ meaning }) => meaning === keyword);

function allowOnly(entries: readonly Entry[], keywords: readonly string[]): void {
  const other = entries.find(({ meaning }) => !keywords.includes(meaning));
  if (other) malformed(other.json, `${clip(other.key)} cannot stand beside ${keywords[0]}`);
}

/** Steps 13.4.7 and 15. */
function valueObject(entries: readonly Entry[], json: Json, typeContext: Context): Item[] {
  allowOnly(entries, VALUE_KEYS);
  const [type, language, direction] = ["@type", "@language", "@direction"].map((key) => find(entries, key)?.json);
  if (type && (language || direction)) malformed(type, "a value has a @type or a @language, not both");
  const datatype = type && (expandIri(typeContext, stringAt(type, "the @type of a value"), "both") ?? "");
  if (datatype === "@json") return [jsonLiteral(json)];
  if (json.value === null) return [];
  if (type && !isAbsoluteIri(datatype ?? "")) malformed(type, "the @type of a value must be an IRI");
  if (!language || language.value === null) return [{ term: scalar(json, datatype), json }];
  const string = stringAt(json, "a @value with a @language");
  return [{ term: text(string, stringAt(language, "@language"), direction && directionAt(direction)), json }];
}

/** Step 13.7. */
function languageMap(map: JsonObject, context: Context, term: Term | undefined): Item[] {
  return [...map].flatMap(([key, strings]) => {
    const language = expandIri(context, key, "vocab") === "@none" ? null : key;
    return itemsOf(strings)
      .filter(({ value }) => value !== null)
      .map((json) => ({
        term: text(stringAt(json, "a value of a language map"), language, directionFor(context, term)),
        json,
      }));
  });
}

export class TripleWalk {
  readonly #graph: Graph;
  readonly #contexts: ContextProcessor;
  readonly #renamed = new Map<string, RdfTerm>();
  #blanks = 0;
  /** The line that the walk has come to. */
  line = 1;

  constructor(graph: Graph, contexts: ContextProcessor) {
    this.#graph = graph;
    this.#contexts = contexts;
  }

  walk(json: Json): void {
    this.#items(json, { context: this.#contexts.initial });
  }

  /** The graph knows a label of this form for a made-up one. */
  #newBlank(): RdfTerm {
    return { termType: "BlankNode", value: `n3-${this.#blanks++}` };
  }

  #resource(id: string | null): RdfTerm | undefined {
    if (id === null) return undefined;
    if (id.startsWith("_:n3-") || id === "_:") return entry(this.#renamed, id, () => this.#newBlank());
    if (id.startsWith("_:")) return { termType: "BlankNode", value: id.slice(2) };
    return isAbsoluteIri(id) ? named(id) : undefined;
  }

  #add(subject: RdfTerm | undefined, predicate: string, object: RdfTerm | undefined, { line }: Json): void {
    if (!subject || !object || !isAbsoluteIri(predicate)) return;
    this.#graph.add({ subject, predicate: named(predicate), object } as unknown as Rdf.BaseQuad, line);
  }

  /** Adds the triples inside a value, and returns what it stands for. */
  #items(json: Json, position: Position): Item[] {
    pulse();
    const { value } = json;
    this.line = json.line;
    if (Array.isArray(value)) return value.flatMap((each) => this.#items(each, position));
    if (value instanceof Map) return this.#object(json, value, position);
    const { context, key } = position;
    if (value === null || key === undefined) return [];
    return [this.#plainValue(json, this.#contexts.apply(context, context.terms.get(key)?.scoped, "property"), key)];
  }

  /** §5.3. */
  #plainValue(json: Json, context: Context, key: string): Item {
    const term = context.terms.get(key);
    const type = term?.type;
    const datatype = type === undefined || isKeyword(type) ? undefined : type;
    if (typeof json.value !== "string" || datatype) return { term: scalar(json, datatype), json };
    if (type === "@id" || type === "@vocab")
      return { term: this.#resource(expandIri(context, json.value, type === "@id" ? "base" : "both")), json };
    const language = term?.language === undefined ? context.language : term.language;
    return { term: text(json.value, language, directionFor(context, term)), json };
  }

  /** Steps 7 to 9: the context in which an object's types are read. */
  #contextOf(object: JsonObject, { context, key, map }: Position): Context {
    let outer = context;
    if (context.previous && !map) {
      const meanings = [...object.keys()].map((each) => expandIri(context, each, "vocab"));
      const isReference = meanings.length === 1 && meanings[0] === "@id";
      if (!isReference && !meanings.includes("@value")) outer = context.previous;
    }
    const scoped = key === undefined ? undefined : context.terms.get(key)?.scoped;
    return this.#contexts.apply(this.#contexts.apply(outer, scoped, "property"), object.get("@context"), "node");
  }

  /** Step 11. */
  #withTypeScopes(object: JsonObject, typeContext: Context): Context {
    let context = typeContext;
    const keys = [...object.keys()].filter((key) => key === "@type" || typeContext.terms.get(key)?.iri === "@type");
    for (const key of keys.sort()) {
      const types = itemsOf(object.get(key) as Json).flatMap(({ value }) => (typeof value === "string" ? value : []));
      for (const type of types.sort())
        context = this.#contexts.apply(context, typeContext.terms.get(type)?.scoped, "type");
    }
    return context;
  }

  /** Steps 13.1 to 13.3, and 14. A key that is neither an IRI nor a keyword is passed over. */
  #entries(object: JsonObject, context: Context): Entry[] {
    return [...object].flatMap(([key, json]): Entry | Entry[] => {
      const meaning = expandIri(context, key, "vocab");
      if (meaning === null || meaning === "@context" || !(isKeyword(meaning) || meaning.includes(":"))) return [];
      if (json.hides)
        malformed(
          json,
          `the key ${clip(key)} stands twice, and JSON keeps only the last; put both values in one array`,
        );
      if (meaning !== "@nest") return { key, meaning, json, context };
      const inner = this.#contexts.apply(context, context.terms.get(key)?.scoped, "property");
      return itemsOf(json).flatMap((each) => this.#entries(objectAt(each, "the value of @nest"), inner));
    });
  }

  #object(json: Json, object: JsonObject, position: Position): Item[] {
    const typeContext = this.#contextOf(object, position);
    const entries = this.#entries(object, this.#withTypeScopes(object, typeContext));
    for (const each of entries)
      if (isKeyword(each.meaning) && !REPEATABLE.includes(each.meaning) && find(entries, each.meaning) !== each)
        malformed(each.json, `the object has ${each.meaning} twice, under two names; remove one`);
    const { key } = position;
    // JSON-LD-star: an annotation is about a triple, which in OWL 2 is one more anonymous thing.
    const annotation = find(entries, "@annotation");
    if (annotation) this.#items(annotation.json, { context: annotation.context });

    const value = find(entries, "@value");
    if (value) return valueObject(entries, value.json, typeContext);
    const collection = find(entries, "@list") ?? find(entries, "@set");
    if (collection) {
      allowOnly(entries, [collection.meaning, "@index"]);
      const inside = { ...position, context: collection.context };
      if (collection.meaning === "@set") return this.#items(collection.json, inside);
      return key === undefined ? [] : [this.#list(collection.json, { context: collection.context, key })];
    }
    if (entries.length === 1 && entries[0].meaning === "@language") return [];
    return [this.#node(json, entries, typeContext, position)];
  }

  /** An array inside a list is a list. */
  #list(json: Json, position: Position): Item {
    const members = itemsOf(json).flatMap((each) =>
      Array.isArray(each.value) ? this.#list(each, position) : this.#items(each, position),
    );
    return this.#listOf(members, json);
  }

  /** §8.3. */
  #listOf(members: readonly Item[], json: Json): Item {
    const cells = [...members.map(() => this.#newBlank()), named(NIL)];
    for (const [index, member] of members.entries()) {
      this.#add(cells[index], FIRST, member.term, member.json);
      this.#add(cells[index], REST, cells[index + 1], member.json);
    }
    return { term: cells[0], json };
  }

  #subject(id: Entry | undefined, implied: string | null | undefined): RdfTerm | undefined {
    if (!id) return implied === undefined ? this.#newBlank() : this.#resource(implied);
    // JSON-LD-star: the id is a triple, which is not asserted.
    if (id.json.value instanceof Map) return this.#newBlank();
    return this.#resource(expandIri(id.context, stringAt(id.json, "@id"), "base"));
  }

  #node(json: Json, entries: readonly Entry[], typeContext: Context, { map }: Position): Item {
    const isGraph = !!find(entries, "@graph") && entries.every(({ meaning }) => GRAPH_KEYS.includes(meaning));
    // In a map of graphs the key names the graph around a node, and not the node.
    const subject = this.#subject(find(entries, "@id"), map?.holdsGraphs && !isGraph ? undefined : map?.id);
    for (const each of entries) {
      const { meaning, json: value, context } = each;
      if (meaning === "@type") {
        for (const type of itemsOf(value))
          this.#add(subject, TYPE, this.#resource(expandIri(typeContext, stringAt(type, "@type"), "both")), type);
      } else if (meaning === "@graph" || meaning === "@included") this.#items(value, { context });
      else if (meaning === "@reverse") this.#reverse(subject, each);
      else if (!isKeyword(meaning)) this.#property(subject, each, false);
    }
    return { term: subject, json, isGraph };
  }

  /** Step 13.4.13. */
  #reverse(subject: RdfTerm | undefined, { json, context }: Entry): void {
    const object = objectAt(json, "the value of @reverse");
    for (const each of this.#entries(object, this.#contextOf(object, { context }))) {
      if (isKeyword(each.meaning)) malformed(each.json, `@reverse holds only properties, not ${each.meaning}`);
      this.#property(subject, each, true);
    }
  }

  #property(subject: RdfTerm | undefined, property: Entry, isInReverse: boolean): void {
    const { key, meaning, context } = property;
    const isReverse = isInReverse !== (context.terms.get(key)?.isReverse ?? false);
    for (const { term, json } of this.#valuesOf(property)) {
      if (!isReverse) this.#add(subject, meaning, term, json);
      else if (term?.termType === "Literal") malformed(json, `the reverse property ${clip(key)} cannot have a literal`);
      else this.#add(term, meaning, subject, json);
    }
  }

  /** Steps 13.5 to 13.12. */
  #valuesOf({ key, json, context }: Entry): Item[] {
    const term = context.terms.get(key);
    const { value } = json;
    if (term?.type === "@json")
      return [term.container.includes("@list") ? this.#listOf([jsonLiteral(json)], json) : jsonLiteral(json)];
    if (!term || value === null) return this.#items(json, { context, key });
    const { container } = term;
    const isMap = ["@index", "@id", "@type"].some((keyword) => container.includes(keyword));
    if (value instanceof Map) {
      if (container.includes("@language")) return languageMap(value, context, term);
      if (isMap) return [...value].flatMap(([index, each]) => this.#mapValues(index, each, { key, context }, term));
    }
    if (container.includes("@list")) return [this.#listOrListObject(json, { context, key })];
    const items = this.#items(json, { context, key });
    return container.includes("@graph") && !isMap ? items.map(({ json }) => ({ term: this.#newBlank(), json })) : items;
  }

  #listOrListObject(json: Json, position: Position): Item {
    const keys = json.value instanceof Map ? [...json.value.keys()] : [];
    const isList = keys.some((key) => expandIri(position.context, key, "vocab") === "@list");
    return isList ? this.#items(json, position)[0] : this.#list(json, position);
  }

  /** Step 13.8.3: the values under one key of an index, id, type or graph map. */
  #mapValues(index: string, json: Json, { key, context }: Position, { container, index: property }: Term): Item[] {
    const [isById, isByType, holdsGraphs] = ["@id", "@type", "@graph"].map((keyword) => container.includes(keyword));
    let inner = isById || isByType ? (context.previous ?? context) : context;
    if (isByType) inner = this.#contexts.apply(inner, inner.terms.get(index)?.scoped, "node");
    const expanded = expandIri(context, index, "both");
    const isNone = expanded === "@none";
    const id = isById && !isNone ? expandIri(context, index, "base") : undefined;
    const graphName = (): RdfTerm | undefined => this.#subject(undefined, id);
    const items = this.#items(json, { context: inner, key, map: { id, holdsGraphs } }).map((item) =>
      holdsGraphs && !item.isGraph ? { term: graphName(), json: item.json } : item,
    );
    if (isNone || (!isByType && property === undefined)) return items;
    const predicate = property === undefined ? TYPE : (expandIri(context, property, "vocab") ?? "");
    const object =
      property === undefined
        ? this.#resource(expanded)
        : this.#plainValue({ ...json, value: index }, context, property).term;
    for (const item of items) {
      if (item.term?.termType === "Literal") malformed(item.json, "the values of this map must be nodes, not literals");
      this.#add(item.term, predicate, object, item.json);
    }
    return items;
  }
}
