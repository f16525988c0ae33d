// Reads Turtle and N-Triples with n3.
import type * as Rdf from "@rdfjs/types";
import { Parser } from "n3";
import { clip, DatatypeError, errorIn } from "../core/errors.js";
import type { Source } from "./axioms.js";
import { Graph } from "./graph.js";

interface Callbacks {
  onQuad(error: (Error & { context?: { line: number } }) | null, quad: Rdf.Quad | null): void;
  onPrefix(prefix: string, namespace: Rdf.NamedNode): void;
  onToken(token: { type: string; line: number }): void;
}

/** Tokens that follow a term, and so say nothing of where it stands. */
const TRAILING = new Set([",", ";", ".", "]", ")", "}", "type", "typeIRI", "langcode", "eof"]);

export function readTurtle(text: string, source: Source, baseIRI: string): Graph {
  const graph = new Graph(source);
  let line = 1;
  let isComplete = false;
  const callbacks: Callbacks = {
    onQuad(error, quad) {
      if (quad) graph.add(quad, line);
      else if (!error) isComplete = true;
      else {
        const cause = clip(error.message.replace(/ on line \d+\.$/, ""), 200).replace(/\beof\b/, "the end of the file");
        const atEnd = (error.context?.line ?? line) >= text.trimEnd().split("\n").length;
        const message = `malformed Turtle (${cause})${atEnd ? "; is the file truncated?" : ""}`;
        throw errorIn("syntax", message, { file: source.file, line: error.context?.line ?? line });
      }
    },
    onPrefix: (prefix, namespace) => source.prefixes.set(prefix, namespace.value),
    onToken(token) {
      if (token.line !== line && !TRAILING.has(token.type)) line = token.line;
    },
  };
  // Given a string, n3 parses later; given a stream, it parses as the events come. This one has two.
  const listeners = new Map<string, (chunk?: string) => void>();
  const stream = { on: (event: string, listener: () => void) => listeners.set(event, listener) };
  const parser = new Parser({ baseIRI }) as unknown as { parse(input: object, callbacks: Callbacks): void };
  parser.parse(stream, callbacks);
  try {
    listeners.get("data")?.(`${text}\n`);
    listeners.get("end")?.();
  } catch (error) {
    if (error instanceof DatatypeError) throw error;
    throw errorIn("syntax", `malformed Turtle (${clip((error as Error).message)})`, { file: source.file, line });
  }
  if (!isComplete) throw errorIn("syntax", "the Turtle ends too early; is it truncated?", { file: source.file, line });
  return graph;
}
