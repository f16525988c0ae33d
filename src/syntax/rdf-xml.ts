// Reads RDF/XML. rdfxml-streaming-parser knows the grammar, and is fed from our own XML reader: by itself it accepts
// a truncated file, leaves nested entities unexpanded and loses the escapes in an XML literal.
import type * as Rdf from "@rdfjs/types";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { clip, DatatypeError } from "../core/errors.js";
import { RDF } from "../core/vocabulary.js";
import { readXml, type Tag } from "../core/xml.js";
import { Canonicaliser } from "../families/xml-literal.js";
import type { Source } from "./axioms.js";
import { Graph } from "./graph.js";

interface Grammar {
  onTag(tag: Pick<Tag, "uri" | "local" | "attributes">): void;
  onText(text: string): void;
  onCloseTag(): void;
  push(quad: Rdf.Quad): void;
  validateNcname(name: string): void;
}

/** RDF/XML §6.1.4: these attributes may stand without a namespace. */
const BARE_ATTRIBUTES = ["about", "ID", "resource", "parseType", "type"];

function guarded(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (error instanceof DatatypeError) throw error;
    throw new DatatypeError("syntax", `malformed RDF/XML (${clip((error as Error).message, 200)})`);
  }
}

export function readRdfXml(text: string, source: Source, baseIRI: string): Graph {
  const graph = new Graph(source);
  const grammar = new RdfXmlParser({ baseIRI, validateUri: false, allowDuplicateRdfIds: true }) as unknown as Grammar;
  const lines: number[] = [];
  let content = "";
  let hasChildren = false;
  let xmlLiteral: Canonicaliser | undefined;
  grammar.push = (quad) => graph.add(quad, lines[lines.length - 1]);
  // Real files have IDs such as "3D", and what they mean is plain.
  grammar.validateNcname = () => {};
  const refuseStrayText = (): void => {
    if (content.trim() !== "")
      throw new DatatypeError("syntax", 'text stands among elements; add rdf:parseType="Literal"');
  };

  const open = (tag: Tag, line: number): void => {
    refuseStrayText();
    for (const [prefix, namespace] of Object.entries(tag.ns)) source.prefixes.set(prefix, namespace);
    if (lines.length === 0 && !(tag.uri === RDF && tag.local === "RDF"))
      grammar.onTag({ uri: RDF, local: "RDF", attributes: {} });
    lines.push(line);
    [content, hasChildren] = ["", false];
    for (const each of Object.values(tag.attributes)) {
      if (BARE_ATTRIBUTES.includes(each.name)) each.uri = RDF;
      if (each.uri !== RDF || each.local !== "parseType" || /^(Resource|Collection|Triple)$/.test(each.value)) continue;
      each.value = "Literal";
      xmlLiteral = new Canonicaliser();
    }
    guarded(() => grammar.onTag(tag));
  };
  const close = (): void => {
    if (hasChildren) refuseStrayText();
    grammar.onText(xmlLiteral?.output ?? content);
    guarded(() => grammar.onCloseTag());
    lines.pop();
    [content, hasChildren, xmlLiteral] = ["", true, undefined];
  };
  const listener = {
    open: (tag: Tag, line: number) => (xmlLiteral ? xmlLiteral.open(tag) : open(tag, line)),
    close: (tag: Tag) => (xmlLiteral?.depth ? xmlLiteral.close(tag) : close()),
    text(piece: string): void {
      if (xmlLiteral) xmlLiteral.text(piece);
      else content += piece;
    },
    comment: (comment: string) => xmlLiteral?.comment(comment),
    instruction: (target: string, body: string) => xmlLiteral?.instruction(target, body),
  };
  readXml(text, listener, source.file);
  return graph;
}
