// Tells the syntax of a document from its content. File extensions mislead too often.
import { errorIn } from "../core/errors.js";
import { OWL, RDF, XSD } from "../core/vocabulary.js";
import { rootTag } from "../core/xml.js";

export type Syntax = "functional" | "manchester" | "turtle" | "owl-xml" | "rdf-xml" | "json-ld" | "obo" | "schema";

const CURE = "save it as Turtle, RDF/XML, JSON-LD, OWL/XML, OBO, Functional-Style or Manchester Syntax";
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^(<!doctype\s+html|<html[\s>])/i, "is an HTML page; download the ontology itself"],
  [/^version \S*git-lfs/, "is a Git LFS pointer; run git lfs pull"],
  [/^(<{7} |={7}\n)/, "holds the marks of a merge conflict; resolve it"],
];

/** The start of the text, after blanks and comments. */
function headOf(text: string): string {
  const blank = /\s+|#.*/y;
  let start = 0;
  while (blank.test(text)) start = blank.lastIndex;
  return text.slice(start, start + 2000);
}

/** No other syntax starts with a tag in lower case, or with a stanza. `!` starts a comment. */
function isObo(head: string, text: string): boolean {
  if (/^(\[(Term|Typedef|Instance)\]|(format-version|data-version|ontology):)/.test(head)) return true;
  return /^(!|[a-z][\w-]*:\s)/.test(head) && /^[ \t]*(\[(Term|Typedef|Instance)\]|format-version:)/m.test(text);
}

export function detectSyntax(text: string, file: string | undefined): Syntax {
  const refuse = (message: string): never => {
    throw errorIn("syntax", `the file ${message}`, { file, line: 1 });
  };
  if (!/\S/.test(text)) refuse("is empty; is it truncated?");
  const head = headOf(text);
  for (const [pattern, message] of FOREIGN) if (pattern.test(head)) refuse(message);
  if (isObo(head, text)) return "obo";
  // A comment or a single quote is no JSON, and the JSON reader says so.
  if (/^(\[\s*)?\{\s*["'/]|^(\{\s*\}|\[\s*\])\s*$/.test(head))
    return /["']@(context|id|graph|type)["']/.test(text)
      ? "json-ld"
      : refuse(`is JSON, but no JSON-LD, as it has no @context or @id; ${CURE}`);
  if (/^[A-Z][A-Za-z]+\s*\(/.test(head)) return "functional";
  if (/^[A-Z][A-Za-z]+:(\s|<|$)/.test(head)) return "manchester";
  // An IRI in Turtle holds no blank, and an XML root element needs one to declare its namespace.
  if (!/^<([?!]|[^\s<>]+\s|(rdf:RDF|Ontology)>)/.test(head)) return "turtle";
  const { uri, local, name, attributes, ns } = rootTag(text, file);
  if (`${uri}#` === XSD) return "schema";
  if (uri === OWL && local === "Ontology" && !Object.values(attributes).some((each) => each.uri === RDF))
    return "owl-xml";
  if (Object.values(ns).includes(RDF)) return "rdf-xml";
  return refuse(`is XML with the root element ${name}, which is neither RDF/XML, OWL/XML nor an XML Schema; ${CURE}`);
}
