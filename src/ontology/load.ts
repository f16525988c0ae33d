// Reads the documents of one ontology, and those that they import.

import type * as Rdf from "@rdfjs/types";
import { checkNesting, type Limits, withLimits } from "../core/budget.js";
import { lazy } from "../core/collections.js";
import { DatatypeError, placed } from "../core/errors.js";
import { type Axiom, type AxiomOf, located, type Source } from "../model/constructs.js";
import { type DatatypeMap, STANDARD_MAP } from "../ranges/datatype-map.js";
import { readSchema, type SchemaDocument } from "../schema/document.js";
import { checkFileSize, decodeText, unpacked } from "../syntax/decode.js";
import { detectSyntax, type Syntax } from "../syntax/detect.js";
import { Declarations, type Document } from "../syntax/document.js";
import { readFunctional } from "../syntax/functional.js";
import { Graph } from "../syntax/graph.js";
import { readManchester } from "../syntax/manchester.js";
import { rdfDocument } from "../syntax/rdf-document.js";

/** One document: text or bytes in any syntax of OWL or RDF, gzipped or not, an XML Schema, or RDF/JS quads. */
export type OntologySource = {
  /** The name to show in findings and errors. */
  readonly file?: string;
  /** What relative IRIs are resolved against, if the document does not say. */
  readonly baseIri?: string;
} & ({ readonly content: string | Uint8Array } | { readonly quads: Iterable<Rdf.BaseQuad> });

/** Options for `readOntology`. */
export interface ReadOptions {
  /** `datatypeMap()` if left out. */
  readonly datatypes?: DatatypeMap;
  /**
   * Supplies an import that none of the given documents is, a remote JSON-LD context, or a schema that another one
   * names; `sort` marks the last. Nothing is ever fetched.
   */
  readonly resolveImport?: (
    iri: string,
    importingFile: string | undefined,
    sort?: "schema",
  ) => OntologySource | undefined;
  /** Limits for the reading, which `withLimits` cannot reach because it is asynchronous. */
  readonly limits?: Partial<Limits>;
}

/** The documents of an ontology, read and ready for `checkOntology` or `entails`. Get one from `readOntology`. */
export class Ontology {
  /** @internal */
  readonly documents: readonly Document[];
  /** @internal */
  readonly map: DatatypeMap;
  /** @internal The schemas among its sources, without those that came with the datatype map. */
  readonly schemaDocuments: readonly SchemaDocument[];
  /** @internal */
  readonly missingImports: readonly AxiomOf<"Import">[];
  /** @internal */
  readonly contents: () => Contents;

  private constructor(
    documents: readonly Document[],
    map: DatatypeMap,
    missingImports: readonly AxiomOf<"Import">[],
    givenSchemas: number,
  ) {
    this.schemaDocuments = map.schemas.documents.slice(givenSchemas);
    this.documents = documents;
    this.map = map;
    this.missingImports = missingImports;
    this.contents = lazy(() => this.contentsUnder(declarationsOf([this], false)));
  }

  /** @internal */
  static create(
    documents: readonly Document[],
    map: DatatypeMap,
    missingImports: readonly AxiomOf<"Import">[],
    givenSchemas: number,
  ): Ontology {
    return new Ontology(documents, map, missingImports, givenSchemas);
  }

  /** @internal */
  contentsUnder(declarations: Declarations): Contents {
    const axioms = ([] as Axiom[]).concat(...this.documents.map((document) => document.axioms(declarations)));
    return { declarations, axioms };
  }

  /** The prefixes that the documents declare. Where two disagree, the first one wins. */
  get prefixes(): Record<string, string> {
    return Object.fromEntries(this.documents.toReversed().flatMap(({ source }) => [...source.prefixes]));
  }
}

export interface Contents {
  readonly declarations: Declarations;
  readonly axioms: readonly Axiom[];
}

/** @internal */
export function declarationsOf(ontologies: readonly Ontology[], plainRdf: boolean): Declarations {
  const isSchemaType = (iri: string): boolean => ontologies.some(({ map }) => map.knows(iri));
  const declarations = new Declarations(plainRdf, isSchemaType);
  const documents = ontologies.flatMap((ontology) => ontology.documents);
  declarations.wantsLabels = documents.some(({ quotesLabels }) => quotesLabels);
  for (const document of documents) document.declare(declarations);
  for (const document of documents) document.infer?.(declarations);
  return declarations;
}

type Reader = (text: string, source: Source, base: string) => Document;

/** A parser from another package is loaded only for a document that needs it. */
async function readerFor(syntax: Exclude<Syntax, "schema" | "json-ld">): Promise<Reader> {
  if (syntax === "functional") return readFunctional;
  if (syntax === "manchester") return readManchester;
  if (syntax === "obo") return (await import("../syntax/obo.js")).readObo;
  if (syntax === "owl-xml") return (await import("../syntax/owl-xml.js")).readOwlXml;
  const read =
    syntax === "turtle"
      ? (await import("../syntax/turtle.js")).readTurtle
      : (await import("../syntax/rdf-xml.js")).readRdfXml;
  return (text, source, base) => rdfDocument(read(text, source, base));
}

function quadDocument(quads: Iterable<Rdf.BaseQuad>, source: Source): Document {
  const graph = new Graph(source);
  for (const quad of quads) graph.add(quad, 0);
  return rdfDocument(graph);
}

function isSource(given: Partial<{ content: unknown; quads: unknown }> | undefined): boolean {
  return given?.quads !== undefined || typeof given?.content === "string" || given?.content instanceof Uint8Array;
}

/** @internal */
export function checked(ontology: Ontology): Ontology {
  if (ontology instanceof Ontology) return ontology;
  throw new DatatypeError("syntax", "expected an ontology: get one with await readOntology()");
}

const withoutTail = (iri: string): string => iri.replace(/[#/]$/, "");

/**
 * Reads documents as one ontology. The syntax of each is told from its content; a string stands for `{ content }`.
 * A document that does not parse rejects with a `DatatypeError` that has its line.
 */
export async function readOntology(
  sources: string | OntologySource | readonly (string | OntologySource)[],
  options: ReadOptions = {},
): Promise<Ontology> {
  const limited = <T>(work: () => T): T => withLimits(options.limits ?? {}, work);
  const documents: Document[] = [];
  const supplied = new Set<string>();
  let map = options.datatypes ?? STANDARD_MAP;

  const textOf = async (content: string | Uint8Array, file: string | undefined): Promise<string> => {
    const whole = await unpacked(content, file, (size) => limited(() => checkFileSize(size, file)));
    return limited(() => decodeText(whole, file));
  };
  const add = async (given: OntologySource, isImplied = false): Promise<void> => {
    if (!isSource(given))
      throw new DatatypeError("syntax", "a source is text, or has `content` as text or bytes, or has `quads`");
    const { file, baseIri = "file:///" } = given;
    const source = { file, prefixes: new Map<string, string>(), number: documents.length };
    if ("quads" in given) documents.push(quadDocument(given.quads, source));
    else {
      const text = await textOf(given.content, file);
      const syntax = limited(() => detectSyntax(text, file));
      if (syntax === "schema") {
        const location = given.baseIri ?? file;
        map = map.withSchemaDocument(limited(() => readSchema(text, { file, location, isImplied })));
      } else if (syntax === "json-ld") {
        const context = async (iri: string): Promise<string | undefined> => {
          const found = options.resolveImport?.(iri, file);
          return found && "content" in found ? textOf(found.content, found.file) : undefined;
        };
        const hooks = {
          context,
          checkNesting: (depth: number) =>
            placed(
              () => limited(() => checkNesting(depth)),
              () => ({ file, line: 1 }),
            ),
        };
        documents.push(
          rdfDocument(await (await import("../syntax/json-ld.js")).readJsonLd(text, source, baseIri, hooks)),
        );
      } else documents.push(await readerFor(syntax).then((read) => limited(() => read(text, source, baseIri))));
    }
    for (const iri of documents.at(-1)?.iris ?? []) supplied.add(withoutTail(iri));
    supplied.add(withoutTail(baseIri));
  };

  const list = [sources].flat();
  if (list.length === 0) throw new DatatypeError("syntax", "an ontology needs at least one source");
  for (const given of list) await add(typeof given === "string" ? { content: given } : given);
  const missing: AxiomOf<"Import">[] = [];
  for (const { imports, source } of documents) {
    for (const { iri, line } of imports) {
      if (supplied.has(withoutTail(iri))) continue;
      const found = options.resolveImport?.(iri, source.file);
      if (!found) {
        missing.push(located({ type: "Import", iri }, source, line));
        continue;
      }
      if (found.baseIri === undefined || !supplied.has(withoutTail(found.baseIri))) await add(found);
      supplied.add(withoutTail(iri));
    }
  }
  const known = options.datatypes?.schemas.documents.length ?? 0;
  for (let index = known; index < map.schemas.documents.length; index++) {
    const { links, file } = map.schemas.documents[index];
    for (const iri of links.values()) {
      const found = supplied.has(withoutTail(iri)) ? undefined : options.resolveImport?.(iri, file, "schema");
      supplied.add(withoutTail(iri));
      if (found && !map.schemas.documents.some(({ location }) => location === (found.baseIri ?? found.file)))
        await add(found, true);
    }
  }
  const stillMissing = missing.filter(({ iri }) => !supplied.has(withoutTail(iri)));
  const ontology = Ontology.create(documents, map, stillMissing, known);
  limited(ontology.contents);
  return ontology;
}
