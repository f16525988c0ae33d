// Reads the documents of one ontology, and those that they import.

import type * as Rdf from "@rdfjs/types";
import { type Limits, withLimits } from "../core/budget.js";
import { lazy } from "../core/collections.js";
import { DatatypeError } from "../core/errors.js";
import { type DeadEnd, resolveIri } from "../core/iri.js";
import type { XmlElement } from "../core/xml.js";
import { type Axiom, type AxiomOf, located, NO_SOURCE, type Source } from "../model/constructs.js";
import { type DatatypeMap, STANDARD_MAP } from "../ranges/datatype-map.js";
import { fits } from "../schema/assembly.js";
import { readSchema, type SchemaDocument } from "../schema/document.js";
import { checkFileSize, decodeText, unpacked } from "../syntax/decode.js";
import { detectSyntax, type Syntax } from "../syntax/detect.js";
import { Declarations, type Document } from "../syntax/document.js";
import { readFunctional } from "../syntax/functional.js";
import { Graph } from "../syntax/graph.js";
import type { JsonLdHooks } from "../syntax/json-ld.js";
import { readManchester } from "../syntax/manchester.js";
import { rdfDocument } from "../syntax/rdf-document.js";

/** One document: text or bytes in any syntax of OWL or RDF, gzipped or not, an XML Schema, or RDF/JS quads. */
export type OntologySource = {
  /** The name to show in findings and errors. */
  readonly file?: string;
  /** What relative IRIs are resolved against, if the document does not say. */
  readonly baseIri?: string;
  /** @internal Whether it was found by its name alone. A schema is then used only if its namespace fits. */
  readonly isGuess?: boolean;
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
  /** @internal Why `resolveImport` last gave nothing for an IRI, if more can be said than that it knows none. */
  readonly whyMissing?: (iri: string) => DeadEnd | undefined;
  /** Prefixes for questions, from name to namespace. They win over those of the documents. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Limits for the reading, which `withLimits` cannot reach because it is asynchronous. */
  readonly limits?: Partial<Limits>;
}

interface Parts {
  readonly documents: readonly Document[];
  readonly map: DatatypeMap;
  readonly missingImports: readonly AxiomOf<"Import">[];
  readonly deadEnds: ReadonlyMap<AxiomOf<"Import">, DeadEnd>;
  /** How many of the map's schemas came with it. */
  readonly givenSchemas: number;
  readonly prefixes: Readonly<Record<string, string>>;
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
  /** @internal The missing imports, and the links of schemas, of which it is known why they lead nowhere. */
  readonly deadEnds: ReadonlyMap<AxiomOf<"Import">, DeadEnd>;
  /** @internal */
  readonly contents: () => Contents;
  readonly #givenPrefixes: Readonly<Record<string, string>>;

  private constructor({ documents, map, missingImports, deadEnds, givenSchemas, prefixes }: Parts) {
    this.schemaDocuments = map.schemas.documents.slice(givenSchemas);
    this.documents = documents;
    this.map = map;
    this.missingImports = missingImports;
    this.deadEnds = deadEnds;
    this.#givenPrefixes = prefixes;
    this.contents = lazy(() => this.contentsUnder(declarationsOf([this], false)));
  }

  /** @internal */
  static create(parts: Parts): Ontology {
    return new Ontology(parts);
  }

  /** @internal */
  contentsUnder(declarations: Declarations): Contents {
    const axioms = ([] as Axiom[]).concat(...this.documents.map((document) => document.axioms(declarations)));
    return { declarations, axioms };
  }

  /** The prefixes given to `readOntology`, and those that the documents declare. Where two disagree, the first wins. */
  get prefixes(): Record<string, string> {
    const declared = this.documents.toReversed().flatMap(({ source }) => [...source.prefixes]);
    return { ...Object.fromEntries(declared), ...this.#givenPrefixes };
  }
}

export interface Contents {
  readonly declarations: Declarations;
  readonly axioms: readonly Axiom[];
}

/** One data property can show that another is one. Any that is left after so many rounds is found used in both ways. */
const MOST_ROUNDS = 8;

/** @internal */
export function declarationsOf(ontologies: readonly Ontology[], plainRdf: boolean): Declarations {
  const isSchemaType = (iri: string): boolean => ontologies.some(({ map }) => map.knows(iri));
  const declarations = new Declarations(plainRdf, isSchemaType);
  const documents = ontologies.flatMap((ontology) => ontology.documents);
  declarations.wantsLabels = documents.some(({ quotesLabels }) => quotesLabels);
  for (const document of documents) document.declare(declarations);
  inferKinds(documents, declarations);
  return declarations;
}

/** RDF and Manchester Syntax leave the kind of an undeclared property open, and its use in any document may settle it. */
function inferKinds(documents: readonly Document[], declarations: Declarations): void {
  const explicit = documents.filter(({ declareByUse, infer }) => !declareByUse && !infer);
  if (explicit.length === documents.length) return;
  for (const document of explicit) declarations.noteDataUses(document.axioms(declarations));
  const rounds = documents.length > 1 || documents[0].declareByUse ? MOST_ROUNDS : 1;
  for (let round = 0, size = -1; round < rounds && size < declarations.size; round++) {
    size = declarations.size;
    for (const document of documents) document.declareByUse?.(declarations);
    for (const document of documents) document.infer?.(declarations);
  }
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
  const bases = new Map<Source, string>();
  const deadEnds = new Map<AxiomOf<"Import">, DeadEnd>();
  let map = options.datatypes ?? STANDARD_MAP;

  const textOf = async (content: string | Uint8Array, file: string | undefined): Promise<string> => {
    const whole = await unpacked(content, file, (size) => limited(() => checkFileSize(size, file)));
    return limited(() => decodeText(whole, file));
  };
  const jsonLdHooks: JsonLdHooks = {
    async context(iri, namingFile) {
      const found = options.resolveImport?.(iri, namingFile);
      return found && "content" in found
        ? { text: await textOf(found.content, found.file), file: found.file ?? iri }
        : undefined;
    },
    whyMissing: (iri) => options.whyMissing?.(iri),
    limited,
  };
  const add = async (given: OntologySource, isImplied = false): Promise<void> => {
    if (!isSource(given))
      throw new DatatypeError("syntax", "a source is text, or has `content` as text or bytes, or has `quads`");
    const { file, baseIri = "file:///" } = given;
    const source = { file, prefixes: new Map<string, string>(), number: documents.length };
    bases.set(source, baseIri);
    if ("quads" in given) documents.push(quadDocument(given.quads, source));
    else {
      const text = await textOf(given.content, file);
      const syntax = limited(() => detectSyntax(text, file));
      if (syntax === "schema") {
        const location = given.baseIri ?? file;
        map = map.withSchemaDocument(limited(() => readSchema(text, { file, location, isImplied })));
      } else if (syntax === "json-ld") {
        documents.push(
          rdfDocument(await (await import("../syntax/json-ld.js")).readJsonLd(text, source, baseIri, jsonLdHooks)),
        );
      } else documents.push(await readerFor(syntax).then((read) => limited(() => read(text, source, baseIri))));
    }
    for (const iri of documents.at(-1)?.iris ?? []) supplied.add(withoutTail(iri));
    supplied.add(withoutTail(baseIri));
  };

  const list = [sources].flat();
  if (list.length === 0) throw new DatatypeError("syntax", "an ontology needs at least one source");
  for (const given of list) await add(typeof given === "string" ? { content: given } : given);
  const noteMissing = (iri: string, source: Source, line: number): AxiomOf<"Import"> => {
    const axiom = located({ type: "Import", iri }, source, line);
    const deadEnd = options.whyMissing?.(iri);
    if (deadEnd) deadEnds.set(axiom, deadEnd);
    return axiom;
  };
  // The same relative reference means another document in another folder.
  const keyOf = (iri: string, source: Source): string => withoutTail(resolveIri(iri, bases.get(source) as string));
  const isSupplied = (iri: string, source: Source): boolean =>
    supplied.has(withoutTail(iri)) || supplied.has(keyOf(iri, source));
  const missing: AxiomOf<"Import">[] = [];
  for (const { imports, source } of documents) {
    for (const { iri, line } of imports) {
      if (isSupplied(iri, source)) continue;
      const found = options.resolveImport?.(iri, source.file);
      if (!found) {
        missing.push(noteMissing(iri, source, line));
        continue;
      }
      if (found.baseIri === undefined || !supplied.has(withoutTail(found.baseIri))) await add(found);
      supplied.add(keyOf(iri, source));
    }
  }
  const isMissing = (axiom: AxiomOf<"Import">): boolean => !isSupplied(axiom.iri, axiom.source);
  for (const axiom of missing) if (!isMissing(axiom)) deadEnds.delete(axiom);

  const hasSchemaAt = (wanted: string | undefined): boolean =>
    wanted !== undefined && map.schemas.documents.some(({ location }) => location === wanted);
  /** For each IRI that a link has been followed to, the location of its schema. */
  const locations = new Map<string, string | undefined>();
  const isPlausible = async (found: OntologySource, schema: SchemaDocument, link: XmlElement): Promise<boolean> => {
    if (!found.isGuess || !("content" in found)) return true;
    const text = await textOf(found.content, found.file);
    return fits(
      schema,
      link,
      limited(() => readSchema(text, { file: found.file })),
    );
  };
  const follow = async (schema: SchemaDocument, link: XmlElement, iri: string): Promise<void> => {
    const { file, followed } = schema;
    if (hasSchemaAt(iri)) return;
    const found = locations.has(iri) ? undefined : options.resolveImport?.(iri, file, "schema");
    if (found && (await isPlausible(found, schema, link))) {
      locations.set(iri, found.baseIri ?? found.file);
      const isRead = found.baseIri !== undefined && supplied.has(withoutTail(found.baseIri));
      if (!isRead && !hasSchemaAt(locations.get(iri))) await add(found, true);
    }
    const outcome = locations.get(iri) ?? options.whyMissing?.(iri);
    if (outcome !== undefined) followed.set(iri, outcome);
  };
  const givenSchemas = options.datatypes?.schemas.documents.length ?? 0;
  for (let index = givenSchemas; index < map.schemas.documents.length; index++) {
    const schema = map.schemas.documents[index];
    for (const [link, iri] of schema.links) await follow(schema, link, iri);
  }
  for (const schema of map.schemas.documents) {
    for (const [link, iri] of schema.links) {
      const outcome = schema.followed.get(iri);
      if (typeof outcome === "object" && !map.schemas.targetOf(schema, link))
        deadEnds.set(located({ type: "Import", iri }, { ...NO_SOURCE, file: schema.file }, link.line), outcome);
    }
  }
  const missingImports = missing.filter(isMissing);
  const prefixes = { ...options.prefixes };
  const ontology = Ontology.create({ documents, map, missingImports, deadEnds, givenSchemas, prefixes });
  limited(ontology.contents);
  return ontology;
}
