// Reads Turtle, TriG, N-Triples and N-Quads with n3.

import type * as Rdf from "@rdfjs/types";
import { Parser } from "n3";
import { clip, DatatypeError, errorIn } from "../core/errors.js";
import { isAbsoluteIri, resolveIri } from "../core/iri.js";
import { RDF } from "../core/vocabulary.js";
import type { Source } from "../model/constructs.js";
import { Graph } from "./graph.js";
import { type N3Error, type Token, type TripleEnd, turtleError } from "./turtle-errors.js";

interface Callbacks {
  onQuad(error: N3Error | null, quad: Rdf.Quad | null): void;
  onPrefix(prefix: string, namespace: Rdf.NamedNode): void;
  onToken(token: Token): void;
}

/** What we use of n3's parser, which is more than its public interface. */
interface Internals {
  _base: string;
  _literalValue: string;
  _literalLanguage: string;
  _factory: Rdf.DataFactory;
  _contextStack: readonly unknown[];
  _supportsQuads: boolean;
  _graph: Rdf.Term | null;
  _readPunctuation(token: Token): unknown;
  _resolveRelativeIRI(iri: string): string | null;
  _readEntity(token: Token): Rdf.NamedNode | undefined;
  _completeLiteral(token: Token, component: string): { token: Token | null; literal: Rdf.Literal } | undefined;
  parse(input: object, callbacks: Callbacks): void;
}

/** n3 misreads a base with no path, and gives up at an ill-formed literal, which should be a finding instead. */
function newParser(baseIRI: string): Internals {
  const parser = new Parser({ baseIRI, blankNodePrefix: "" }) as unknown as Internals;
  parser._resolveRelativeIRI = (reference) => {
    const iri = resolveIri(reference, parser._base);
    return isAbsoluteIri(iri) ? iri : null;
  };
  const complete = parser._completeLiteral;
  parser._completeLiteral = (token, component) => {
    if (token.type === "langcode" && /[^-]{9}/.test(token.value)) {
      const result = complete.call(parser, { ...token, value: "und" }, component);
      parser._literalLanguage = token.value;
      return result && { ...result, literal: parser._factory.literal(parser._literalValue, token.value) };
    }
    const datatype = token.type.startsWith("type") && token.value.endsWith("angString") && parser._readEntity(token);
    if (typeof datatype !== "object" || !datatype.value.startsWith(RDF)) return complete.call(parser, token, component);
    return { token: null, literal: parser._factory.literal(parser._literalValue, datatype) };
  };
  return parser;
}

/** Tokens that follow a term, and so say nothing of where it stands. */
const TRAILING = new Set([",", ";", ".", "]", ")", "}", "type", "typeIRI", "langcode", "dircode", "eof"]);

export function readTurtle(text: string, source: Source, baseIRI: string): Graph {
  const graph = new Graph(source);
  let line = 1;
  let isComplete = false;
  let previous: Token | undefined;
  let current: Token | undefined;
  const end: TripleEnd = { before: undefined, found: undefined, isNested: false };
  const parser = newParser(baseIRI);
  const readPunctuation = parser._readPunctuation;
  parser._readPunctuation = (token) => {
    end.before = previous;
    end.found = token;
    end.isNested = parser._contextStack.length > 0 || parser._graph !== null;
    return readPunctuation.call(parser, token);
  };
  const callbacks: Callbacks = {
    onQuad(error, quad) {
      if (quad) graph.add(quad, line);
      else if (!error) isComplete = true;
      else throw turtleError(error, text, source.file, previous, end);
    },
    onPrefix(prefix, namespace) {
      source.prefixes.set(prefix, namespace.value);
      // N-Quads has no prefixes. So a fourth term is a slip of punctuation, and must not pass for the name of a graph.
      parser._supportsQuads = false;
    },
    onToken(token) {
      previous = current;
      current = token;
      if (token.line !== line && !TRAILING.has(token.type)) line = token.line;
    },
  };
  // Given a string, n3 parses later; given a stream, it parses as the events come. The last line
  // break is an event of its own, as joining it to the text would copy that.
  const listeners = new Map<string, (chunk?: string) => void>();
  const stream = { on: (event: string, listener: () => void) => listeners.set(event, listener) };
  parser.parse(stream, callbacks);
  try {
    listeners.get("data")?.(text);
    listeners.get("data")?.("\n");
    listeners.get("end")?.();
  } catch (error) {
    if (error instanceof DatatypeError)
      throw error.place ? error : errorIn(error.code, error.message, { file: source.file, line }, error.limit);
    throw errorIn("syntax", `malformed Turtle (${clip((error as Error).message)})`, { file: source.file, line });
  }
  if (!isComplete) throw errorIn("syntax", "the Turtle ends too early; is it truncated?", { file: source.file, line });
  return graph;
}
