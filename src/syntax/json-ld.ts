// Reads JSON-LD 1.1. The contexts that a document names are gathered first, as only that step has to wait.

import { checkNesting } from "../core/budget.js";
import { attempt, clip, DatatypeError, errorIn, placed } from "../core/errors.js";
import { type DeadEnd, resolveIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import type { Source } from "../model/constructs.js";
import { Graph } from "./graph.js";
import { itemsOf, type Json, type JsonDocument, readJson } from "./json.js";
import { ContextProcessor, malformed } from "./json-ld-context.js";
import { TripleWalk } from "./json-ld-triples.js";

export interface JsonLdHooks {
  /** A context that a file names by its IRI. */
  context(iri: string, namingFile: string | undefined): Promise<Omit<JsonDocument, "iri"> | undefined>;
  whyMissing(iri: string): DeadEnd | undefined;
  /** Runs work under the limits of the reading. */
  limited<T>(work: () => T): T;
}

const NOT_FETCHED =
  "is remote, and nothing is fetched; save it, and map its IRI to that file in a catalog-v001.xml beside this one or in --catalog FILE";

const iriOf = ({ value, document }: Json): string => resolveIri(String(value), document.iri);
const contextIn = ({ value }: Json): Json | undefined => (value instanceof Map ? value.get("@context") : undefined);

/** Adds each string that may name a context. */
function gatherReferences({ value }: Json, references: Json[]): void {
  pulse();
  if (Array.isArray(value)) for (const each of value) gatherReferences(each, references);
  if (!(value instanceof Map)) return;
  for (const [key, inner] of value) {
    if (key === "@context" || key === "@import")
      for (const each of itemsOf(inner)) if (typeof each.value === "string") references.push(each);
    gatherReferences(inner, references);
  }
}

/** By IRI. One that is missing or malformed is an error only once it is used. */
type Remotes = Map<string, Json | DatatypeError | undefined>;

async function remoteContexts(root: Json, hooks: JsonLdHooks): Promise<Remotes> {
  const remotes: Remotes = new Map();
  const references: Json[] = [];
  gatherReferences(root, references);
  for (const reference of references) {
    const iri = iriOf(reference);
    if (remotes.has(iri)) continue;
    const place = { file: reference.document.file, line: reference.line };
    // Relative references and a catalog that rewrites them can lead on for ever.
    placed(
      () => hooks.limited(() => checkNesting(remotes.size)),
      () => place,
    );
    const found = await hooks.context(iri, place.file);
    const json = found && attempt(() => hooks.limited(() => readJson({ ...found, iri })));
    remotes.set(iri, json);
    if (json && !(json instanceof DatatypeError)) gatherReferences(json, references);
  }
  return remotes;
}

function notePrefixes(root: Json, source: Source): void {
  const context = contextIn(root);
  if (!context) return;
  for (const { value: terms } of itemsOf(context)) {
    if (!(terms instanceof Map)) continue;
    for (const [name, { value }] of terms)
      if (typeof value === "string" && /[#/_]$/.test(value) && /^(\w[\w.-]*|@vocab)$/.test(name))
        source.prefixes.set(name === "@vocab" ? "" : name, value);
  }
}

export async function readJsonLd(text: string, source: Source, baseIri: string, hooks: JsonLdHooks): Promise<Graph> {
  const { file } = source;
  const root = hooks.limited(() => readJson({ text, file, iri: baseIri }));
  const remotes = await remoteContexts(root, hooks);
  const load = (reference: Json): Json => {
    const iri = iriOf(reference);
    const remote = remotes.get(iri);
    if (remote instanceof DatatypeError) throw remote;
    if (remote) return contextIn(remote) ?? malformed(remote, "a context's file must be an object with a @context");
    const place = { file: reference.document.file, line: reference.line };
    const deadEnd = hooks.whyMissing(iri);
    const why = deadEnd ? `is needed, but ${deadEnd.cause}; ${deadEnd.cure}` : NOT_FETCHED;
    throw errorIn("syntax", `the context <${clip(iri, 200)}> ${why}`, place);
  };
  notePrefixes(root, source);
  const graph = new Graph(source);
  const walk = new TripleWalk(graph, new ContextProcessor(baseIri, load));
  placed(
    () => hooks.limited(() => walk.walk(root)),
    () => ({ file, line: walk.line }),
  );
  return graph;
}
