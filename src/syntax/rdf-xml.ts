// Reads RDF/XML. rdfxml-streaming-parser knows the grammar, and is fed from our own XML reader: by itself it accepts
// a truncated file, leaves nested entities unexpanded and loses the escapes in an XML literal.

import type * as Rdf from "@rdfjs/types";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { clip, DatatypeError } from "../core/errors.js";
import { isAbsoluteIri, resolveIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import { RDF } from "../core/vocabulary.js";
import { readXml, type Tag } from "../core/xml.js";
import { Canonicaliser } from "../families/xml-literal.js";
import type { Source } from "../model/constructs.js";
import { Graph } from "./graph.js";

interface Grammar {
  onTag(tag: Pick<Tag, "uri" | "local" | "attributes">): void;
  onText(text: string): void;
  onCloseTag(): void;
  push(quad: Rdf.Quad): void;
  validateNcname(name: string): void;
  valueToUri(value: string): Rdf.NamedNode;
  uriToNamedNode(iri: string): Rdf.NamedNode;
}

const SYNTAX_ATTRIBUTES = ["about", "ID", "nodeID", "resource", "parseType", "datatype"];
/** These may stand without a namespace. RDF/XML §6.1.4 does not list `nodeID` and `datatype`, but their meaning is plain. */
const BARE_ATTRIBUTES = [...SYNTAX_ATTRIBUTES, "type"];

const ITS = "http://www.w3.org/2005/11/its";

/** The grammar reads attributes in order, so those that bear on the others go first. */
function rank({ uri, local, prefix }: Tag["attributes"][string]): number {
  if (prefix === "xml" || uri === ITS || (uri === RDF && local === "version")) return 0;
  return uri === RDF && SYNTAX_ATTRIBUTES.includes(local) ? 1 : 2;
}

/** The grammar passes over any other attribute without a namespace. Where that is all an element says, it is misread. */
function refuseLostAttribute({ name, attributes }: Tag): void {
  const isAside = ({ name, prefix, uri, local }: Tag["attributes"][string]): boolean =>
    /^xml/i.test(prefix || name) || (uri === RDF && local === "datatype");
  const own = Object.values(attributes).filter((each) => !isAside(each));
  if (own.length === 0 || own.some(({ uri }) => uri !== "")) return;
  const cure = `write <${name}>${clip(own[0].value)}</${name}>, or rdf:resource or rdf:about for an IRI`;
  throw new DatatypeError("syntax", `the attribute ${own[0].name} has no namespace, so RDF does not read it; ${cure}`);
}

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
  let hasBareAttribute = false;
  let xmlLiteral: Canonicaliser | undefined;
  const bases = [baseIRI];
  /** The value of the open element's rdf:type attribute, which the grammar may give as a literal. */
  let typeAttribute: string | undefined;
  grammar.push = (quad) => {
    const isType =
      quad.object.termType === "Literal" &&
      quad.object.value === typeAttribute &&
      quad.predicate.value === `${RDF}type`;
    graph.add(
      isType
        ? ({
            subject: quad.subject,
            predicate: quad.predicate,
            object: grammar.uriToNamedNode(quad.object.value),
          } as Rdf.Quad)
        : quad,
      lines[lines.length - 1],
    );
  };
  const resolved = (value: string): string => {
    const iri = resolveIri(value, bases[bases.length - 1]);
    if (isAbsoluteIri(iri)) return iri;
    throw new DatatypeError("syntax", `the IRI ${clip(value)} cannot be resolved; give an absolute xml:base`);
  };
  grammar.valueToUri = (value) => grammar.uriToNamedNode(resolved(value));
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
    const base = tag.attributes["xml:base"]?.value;
    bases.push(base === undefined ? bases[bases.length - 1] : resolved(base));
    const attributes = Object.values(tag.attributes).filter(({ name }) => name !== "xml:base");
    hasBareAttribute = false;
    for (const each of attributes) {
      if (BARE_ATTRIBUTES.includes(each.name)) each.uri = RDF;
      hasBareAttribute ||= each.uri === "";
      if (each.uri === RDF && each.local === "type") typeAttribute = each.value = resolved(each.value);
      if (each.uri !== RDF || each.local !== "parseType" || /^(Resource|Collection|Triple)$/.test(each.value)) continue;
      each.value = "Literal";
      xmlLiteral = new Canonicaliser();
    }
    const isPlain = attributes.length < 2 && base === undefined;
    const ordered = isPlain
      ? tag.attributes
      : Object.fromEntries(attributes.sort((a, b) => rank(a) - rank(b)).map((each) => [each.name, each]));
    guarded(() => grammar.onTag(isPlain ? tag : { ...tag, attributes: ordered }));
  };
  const close = (tag: Tag): void => {
    if (hasChildren) refuseStrayText();
    else if (hasBareAttribute && lines.length > 1 && !xmlLiteral && content.trim() === "") refuseLostAttribute(tag);
    grammar.onText(xmlLiteral?.output ?? content);
    guarded(() => grammar.onCloseTag());
    lines.pop();
    bases.pop();
    [content, hasChildren, xmlLiteral] = ["", true, undefined];
  };
  const listener = {
    open: (tag: Tag, line: number) => (xmlLiteral ? xmlLiteral.open(tag) : open(tag, line)),
    close: (tag: Tag) => (xmlLiteral?.depth ? xmlLiteral.close(tag) : close(tag)),
    text(piece: string): void {
      pulse();
      if (xmlLiteral) xmlLiteral.text(piece);
      else content += piece;
    },
    comment: (comment: string) => xmlLiteral?.comment(comment),
    instruction: (target: string, body: string) => xmlLiteral?.instruction(target, body),
  };
  readXml(text, listener, source.file);
  return graph;
}
