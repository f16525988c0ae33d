// Reads an ontology in OWL/XML.

import { checkNesting } from "../core/budget.js";
import { clip, errorIn } from "../core/errors.js";
import { isAbsoluteIri, resolveIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import { type Literal, OWL, RDF, STANDARD_PREFIXES, XSD_INTEGER, XSD_STRING } from "../core/vocabulary.js";
import { attribute, readXmlTree, type XmlElement } from "../core/xml.js";
import {
  type Axiom,
  anonymous,
  type Construct,
  type EntityKind,
  type List,
  located,
  type Part,
  type Source,
  type Statement,
} from "../model/constructs.js";
import { buildWritten, SIGNATURES } from "../model/grammar.js";
import { type DataRange, langLiteral } from "../notation/data-range.js";
import { RANGE_CONSTRUCTORS } from "../notation/parse.js";
import { type Document, documentOf, type Import } from "./document.js";
import { withIdentityAtoms } from "./identity-atoms.js";

/** An import, a fragment and a path with dots are references in any case. */
function isCutOff(element: XmlElement, iri: string, base: string): boolean {
  let root = element;
  while (root.parent) root = root.parent;
  const isOwnBase = attribute(root, "xml:base") === base && attribute(root, "ontologyIRI") === base;
  return isOwnBase && element.tag.local !== "Import" && !/^(#|\.\.?\/|\/\/)/.test(iri);
}

class OwlXmlReader {
  readonly imports: Import[] = [];
  readonly axioms: Axiom[] = [];
  readonly #source: Source;
  readonly #base: string;

  constructor(source: Source, base: string) {
    this.#source = source;
    this.#base = base;
  }

  #fail(element: XmlElement, message: string): never {
    throw errorIn("syntax", message, { file: this.#source.file, line: element.line });
  }

  #required(element: XmlElement, name: string): string {
    return attribute(element, name) ?? this.#fail(element, `${element.tag.name} needs the attribute ${name}`);
  }

  #baseAt(element: XmlElement | undefined): string {
    if (!element) return this.#base;
    const own = attribute(element, "xml:base") ?? attribute(element, "ontologyIRI");
    const outer = this.#baseAt(element.parent);
    return own === undefined ? outer : resolveIri(own, outer);
  }

  #resolved(element: XmlElement, iri: string): string {
    if (isAbsoluteIri(iri)) return iri;
    const base = this.#baseAt(element);
    // Editors write a bare name against a base that ends in #, and mean the two joined.
    if (base.endsWith("#") && !iri.includes("#")) return base + iri;
    // OWLAPI cuts the ontology's IRI off a name as text, and joins it back as text.
    if (isCutOff(element, iri, base)) return base + iri;
    const whole = resolveIri(iri, base);
    return isAbsoluteIri(whole)
      ? whole
      : this.#fail(element, `the IRI ${clip(iri)} cannot be resolved; give the ontology an absolute xml:base`);
  }

  #expanded(element: XmlElement, name: string): string {
    const colon = name.indexOf(":");
    const prefix = name.slice(0, Math.max(colon, 0));
    const namespace =
      this.#source.prefixes.get(prefix) ??
      STANDARD_PREFIXES.get(prefix) ??
      this.#fail(element, `the prefix ${clip(prefix)}: is not declared; add a Prefix element for it`);
    return namespace + name.slice(colon + 1);
  }

  #entityIri(element: XmlElement): string {
    const short = attribute(element, "abbreviatedIRI");
    return short === undefined
      ? this.#resolved(element, this.#required(element, "IRI"))
      : this.#expanded(element, short);
  }

  #literal(element: XmlElement): Literal {
    if (element.tag.local !== "Literal" || element.children.length > 0)
      this.#fail(element, "expected a Literal element that holds only text");
    const { text } = element;
    const language = attribute(element, "xml:lang");
    const datatype = this.#resolved(element, attribute(element, "datatypeIRI") ?? XSD_STRING);
    const isPlain = datatype === `${RDF}PlainLiteral`;
    if (language && (isPlain || datatype === XSD_STRING || datatype === `${RDF}langString`))
      return langLiteral(text, language);
    // The tag of a plain literal stands in xml:lang, so an @ is a part of the text.
    return { lexical: text, datatype: isPlain ? XSD_STRING : datatype };
  }

  #range(element: XmlElement, depth: number): DataRange {
    checkNesting(depth);
    const { children } = element;
    const { local } = element.tag;
    if (local === "Datatype") return { kind: "datatype", iri: this.#entityIri(element) };
    if (local === "DataOneOf") return { kind: "oneOf", literals: children.map((child) => this.#literal(child)) };
    if (!RANGE_CONSTRUCTORS.has(local) || children.length === 0)
      this.#fail(element, `expected a data range, found ${children.length > 0 ? "" : "an empty "}${element.tag.name}`);
    if (local === "DatatypeRestriction") {
      const facets = children.slice(1).map((child) => ({
        facet: this.#resolved(child, this.#required(child, "facet")),
        value: this.#literal(child.children.length === 1 ? child.children[0] : child),
      }));
      const iri = this.#entityIri(children[0]);
      return facets.length > 0 ? { kind: "restriction", iri, facets } : { kind: "datatype", iri };
    }
    const operands = children.map((child) => this.#range(child, depth + 1));
    if (local !== "DataComplementOf") return { kind: local === "DataUnionOf" ? "union" : "intersection", operands };
    if (operands.length > 1) this.#fail(element, "DataComplementOf takes one data range");
    return { kind: "complement", operand: operands[0] };
  }

  #argument(element: XmlElement, depth: number): Part {
    pulse();
    const { local } = element.tag;
    const parent = element.parent?.tag.local;
    if (local === "Literal") return this.#literal(element);
    if (local === "IRI") return this.#resolved(element, element.text.trim());
    if (local === "AbbreviatedIRI") return this.#expanded(element, element.text.trim());
    if (local === "AnonymousIndividual")
      return anonymous(this.#required(element, "nodeID").replace(/^_:/, ""), this.#source);
    if (RANGE_CONSTRUCTORS.has(local)) return this.#range(element, depth);
    if (SIGNATURES.get(local)?.result !== "entity" && local !== "Variable") return this.#construct(element, depth);
    const iri = this.#entityIri(element);
    return parent === "Declaration" || local === "Variable" ? { type: local as EntityKind | "Variable", iri } : iri;
  }

  #construct(element: XmlElement, depth: number): Construct {
    checkNesting(depth);
    const signature = element.tag.uri === OWL ? SIGNATURES.get(element.tag.local) : undefined;
    if (!signature) this.#fail(element, `${element.tag.name} is not an element of OWL/XML`);
    const children = element.children.filter((child) => child.tag.local !== "Annotation");
    for (const child of element.children) if (child.tag.local === "Annotation") this.#axiom(child, depth + 1);
    let args = children.map((child) => this.#argument(child, depth + 1));
    if (signature.fields[0].slot === "number")
      args.unshift({ lexical: this.#required(element, "cardinality").trim(), datatype: XSD_INTEGER, bare: true });
    if (signature.type === "BuiltInAtom") args.unshift(this.#entityIri(element));
    if (signature.type === "HasKey") {
      const list = (isData: boolean): List => ({
        type: "",
        items: args.filter((_, index) => index > 0 && (children[index].tag.local === "DataProperty") === isData),
      });
      if (args.slice(1).some((arg) => typeof arg !== "string" && (arg as Construct).type !== "ObjectInverseOf"))
        this.#fail(element, "HasKey takes a class expression, then properties");
      args = [...args.slice(0, 1), list(false), list(true)];
    }
    return buildWritten(signature, args, (fault) => this.#fail(element, fault));
  }

  #axiom(element: XmlElement, depth: number): void {
    const construct = this.#construct(element, depth);
    if (SIGNATURES.get(construct.type)?.result !== "axiom")
      this.#fail(element, `expected an axiom, found ${element.tag.name}`);
    this.axioms.push(located(withIdentityAtoms(construct as Statement), this.#source, element.line));
  }

  child(element: XmlElement): void {
    const { local } = element.tag;
    if (local === "Prefix")
      this.#source.prefixes.set(
        this.#required(element, "name"),
        this.#resolved(element, this.#required(element, "IRI")),
      );
    else if (local === "Import")
      this.imports.push({ iri: this.#resolved(element, element.text.trim()), line: element.line });
    else this.#axiom(element, 0);
  }
}

export function readOwlXml(text: string, source: Source, base: string): Document {
  const reader = new OwlXmlReader(source, base);
  const root = readXmlTree(text, source.file, (child) => reader.child(child));
  const iris = ["ontologyIRI", "versionIRI"].flatMap((name) => attribute(root, name) ?? []);
  return documentOf(source, iris, reader.imports, reader.axioms);
}
