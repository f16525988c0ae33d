// Ontologies from files, with their imports.

import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { entry } from "../core/collections.js";
import { DatatypeError } from "../core/errors.js";
import type { DeadEnd } from "../core/iri.js";
import { datatypesOf } from "../ontology/datatypes.js";
import { type Ontology, type OntologySource, readOntology } from "../ontology/load.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import type { RangeOptions } from "../ranges/range-like.js";
import { checkFileSize, decodeText } from "../syntax/decode.js";
import { Catalogs } from "./catalog.js";
import { fileError } from "./file-errors.js";
import { filesOf } from "./folders.js";
import { findImport } from "./imports.js";
import { identityOf, isFile } from "./local-files.js";
import { readChunk } from "./terminal.js";

/** A pipe has no size, so it is measured as it comes. */
function readPipe(descriptor: number, file: string): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  let size = 0;
  for (let chunk = readChunk(descriptor, buffer); chunk.length > 0; chunk = readChunk(descriptor, buffer)) {
    size += chunk.length;
    checkFileSize(size, file);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

let unreadInput: Buffer | undefined;

/** All of standard input, which is still there for the next reader. */
export function peekAtStandardInput(): Buffer {
  unreadInput = readBytes("-");
  return unreadInput;
}

function readBytes(file: string): Buffer {
  if (file === "-" && unreadInput) {
    const bytes = unreadInput;
    unreadInput = undefined;
    return bytes;
  }
  let descriptor = 0;
  try {
    if (file !== "-") descriptor = openSync(file, "r");
    const stats = fstatSync(descriptor);
    checkFileSize(stats.size, file);
    return stats.isFile() ? readFileSync(descriptor) : readPipe(descriptor, file);
  } catch (error) {
    if (error instanceof DatatypeError) throw error;
    throw fileError(file, "read", error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

const sourceOf = (file: string): OntologySource => ({
  file,
  baseIri: pathToFileURL(file).href,
  content: readBytes(file),
});

export const newCatalogs = (): Catalogs => new Catalogs((file) => decodeText(readBytes(file), file));

export const catalogsBeside = (files: readonly string[]): string[] =>
  [...new Set(files.map((file) => join(dirname(file), "catalog-v001.xml")))].filter(isFile);

/** `catalogs` are searched first, and then any `catalog-v001.xml` beside the importing file or a given one. */
export function loadOntology(
  paths: readonly string[],
  datatypes: DatatypeMap,
  catalogs: readonly string[],
  prefixes: Readonly<Record<string, string>> = {},
): Promise<Ontology> {
  const reader = newCatalogs();
  for (const catalog of catalogs) reader.entriesOf(catalog);
  const schemas = datatypes.schemas.documents.flatMap(({ file }) => (file === undefined ? [] : identityOf(file)));
  const files = filesOf(paths, schemas);
  // A file that is reached by two paths is one source, which `readOntology` knows again by its base IRI.
  const sources = new Map<string, OntologySource>();
  const sourceAt = (path: string): OntologySource => entry(sources, identityOf(path), () => sourceOf(path));
  const deadEnds = new Map<string, DeadEnd | undefined>();
  const resolveImport = (reference: string, importer = "-", sort?: "schema"): OntologySource | undefined => {
    const wanted = { reference, importer, isSchema: sort === "schema" };
    const found = findImport(wanted, reader, [...catalogs, ...catalogsBeside([importer, ...files])]);
    if (found && "path" in found) return { ...sourceAt(found.path), isGuess: found.isGuess };
    deadEnds.set(reference, found);
    return undefined;
  };
  const whyMissing = (reference: string): DeadEnd | undefined => deadEnds.get(reference);
  return readOntology(files.map(sourceAt), { datatypes, resolveImport, whyMissing, prefixes });
}

export async function loadDatatypes(
  files: readonly string[],
  base: DatatypeMap,
  catalogs: readonly string[],
): Promise<Required<RangeOptions>> {
  const ontology = await loadOntology(files, base, catalogs);
  // With no default prefix, `:name` is a simple type of the schemas.
  return { datatypes: datatypesOf(ontology), prefixes: { "": "#", ...ontology.prefixes } };
}
