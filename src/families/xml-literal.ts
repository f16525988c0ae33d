// rdf:XMLLiteral. A value is its exclusive canonical form (with comments); a set is all or none, with exceptions.
import { attempt, DatatypeError } from "../core/errors.js";
import { indexedRun, type Run } from "../core/runs.js";
import { RDF } from "../core/vocabulary.js";
import { readXml, type Tag, type XmlListener } from "../core/xml.js";
import { compareCodePoints, firstNonCharacter } from "../regex/char-set.js";
import { StringSet } from "../regex/string-set.js";
import { type BuiltIn, defineFamily, type Value } from "./family.js";
import { wholeFamilies } from "./parts.js";
import { STRING_SETS } from "./strings.js";

const IRI = `${RDF}XMLLiteral`;
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

const attributeText = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, (char) => ESCAPES[char])}"`;

/** Writes the content that it is told of as Exclusive XML Canonicalization 1.0 does. */
export class Canonicaliser implements XmlListener {
  output = "";
  readonly #scopes: ReadonlyMap<string, string>[] = [new Map([["", ""]])];

  get depth(): number {
    return this.#scopes.length - 1;
  }

  open(tag: Tag): void {
    const attributes = Object.values(tag.attributes)
      .filter(({ name, prefix }) => name !== "xmlns" && prefix !== "xmlns")
      .sort((a, b) => compareCodePoints(a.uri, b.uri) || compareCodePoints(a.local, b.local));
    const scope = new Map(this.#scopes[this.depth]);
    const used = [tag, ...attributes.filter(({ prefix }) => prefix !== "")].sort((a, b) =>
      compareCodePoints(a.prefix, b.prefix),
    );
    this.output += `<${tag.name}`;
    for (const { prefix, uri } of used) {
      if (prefix === "xml" || scope.get(prefix) === uri) continue;
      scope.set(prefix, uri);
      this.output += attributeText(prefix ? `xmlns:${prefix}` : "xmlns", uri);
    }
    this.output += `${attributes.map(({ name, value }) => attributeText(name, value)).join("")}>`;
    this.#scopes.push(scope);
  }

  close(tag: Tag): void {
    this.output += `</${tag.name}>`;
    this.#scopes.pop();
  }

  text(text: string): void {
    this.output += text.replace(/[&<>\r]/g, (char) => ESCAPES[char]);
  }

  comment(text: string): void {
    this.output += `<!--${text}-->`;
  }

  instruction(target: string, body: string): void {
    this.output += `<?${target}${body && ` ${body}`}?>`;
  }
}

function runs(set: StringSet): Run<string>[] {
  if (set.byLength.cuts.length === 0) return set.runs();
  let name = "a";
  while ([...set.removed].some((xml) => xml.startsWith(`<${name}>`))) name += "a";
  return [indexedRun(Infinity, (index) => `<${name}>${index}</${name}>`)];
}

export const xmlFamily = defineFamily<string, StringSet>({
  ...STRING_SETS,
  name: "XMLLiteral",
  full: StringSet.all,
  runs,
  literal: (lexical) => ({ lexical, datatype: IRI }),
});

function parse(lexical: string): Value | undefined {
  if (firstNonCharacter(lexical) >= 0) return undefined;
  const canonicaliser = new Canonicaliser();
  const fault = attempt(() => readXml(`<w>${lexical}</w>`, canonicaliser));
  if (!(fault instanceof DatatypeError)) return { family: xmlFamily, data: canonicaliser.output.slice(3, -4) };
  if (fault.code === "limit") throw fault;
  return undefined;
}

export const XML_TYPE: BuiltIn = {
  iri: IRI,
  parse,
  parts: () => wholeFamilies([xmlFamily]),
  expected: "well-balanced XML that declares its prefixes",
  whiteSpace: "preserve",
};
