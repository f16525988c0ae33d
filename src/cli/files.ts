// Ontologies from files, with their imports from Protégé's catalogs.
import { closeSync, fstatSync, openSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { entry } from "../core/collections.js";
import { DatatypeError } from "../core/errors.js";
import { attribute, readXmlTree } from "../core/xml.js";
import { datatypesOf } from "../ontology/datatypes.js";
import { type Ontology, type OntologySource, readOntology } from "../ontology/load.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import type { RangeOptions } from "../ranges/range-like.js";
import { checkFileSize, decodeText } from "../syntax/decode.js";
import { errorCode, readChunk } from "./terminal.js";

const TROUBLES = new Map([
  ["ENOENT", "there is no such file; check the path"],
  ["ENOTDIR", "there is no such file; check the path"],
  ["EISDIR", "this is a folder; name the files in it"],
  ["EACCES", "the file may not be read; check its permissions"],
]);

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

function readBytes(file: string): Buffer {
  let descriptor = 0;
  try {
    if (file !== "-") descriptor = openSync(file, "r");
    const stats = fstatSync(descriptor);
    checkFileSize(stats.size, file);
    return stats.isFile() ? readFileSync(descriptor) : readPipe(descriptor, file);
  } catch (error) {
    if (error instanceof DatatypeError) throw error;
    const trouble = TROUBLES.get(errorCode(error) ?? "") ?? `the file cannot be read (${errorCode(error)})`;
    throw new DatatypeError("syntax", `${file}: ${trouble}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

const sourceOf = (file: string): OntologySource => ({
  file,
  baseIri: pathToFileURL(file).href,
  content: readBytes(file),
});

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path that a catalog entry names; undefined if it is not on this machine. */
function localPath(references: readonly string[], catalog: string): string | undefined {
  try {
    const url = references.reduce((base, reference) => new URL(reference, base), pathToFileURL(catalog));
    if (url.host !== "") return undefined;
    return isAbsolute(catalog) ? fileURLToPath(url) : relative(".", fileURLToPath(url));
  } catch {
    return undefined;
  }
}

/** Ontology IRI → path. */
function readCatalog(folder: string): Map<string, string> {
  const file = join(folder, "catalog-v001.xml");
  const paths = new Map<string, string>();
  const pending = isFile(file) ? [{ element: readXmlTree(decodeText(readBytes(file), file), file), bases: [""] }] : [];
  for (const { element, bases: outer } of pending) {
    const bases = [...outer, attribute(element, "xml:base") ?? ""];
    for (const child of element.children) pending.push({ element: child, bases });
    const [name, target] = [attribute(element, "name"), attribute(element, "uri")];
    const path = element.tag.local === "uri" && target ? localPath([...bases, target], file) : undefined;
    if (name && path && isFile(path) && !paths.has(name)) paths.set(name, path);
  }
  return paths;
}

export function loadOntology(files: readonly string[], datatypes: DatatypeMap): Promise<Ontology> {
  const catalogs = new Map<string, Map<string, string>>();
  const resolveImport = (iri: string, importer = "."): OntologySource | undefined => {
    for (const folder of [importer, ...files].map(dirname)) {
      const path = entry(catalogs, folder, () => readCatalog(folder)).get(iri);
      if (path) return sourceOf(path);
    }
    return undefined;
  };
  const different = new Map(files.map((file) => [resolve(file), file]));
  return readOntology([...different.values()].map(sourceOf), { datatypes, resolveImport });
}

export async function loadDatatypes(files: readonly string[], base: DatatypeMap): Promise<Required<RangeOptions>> {
  const ontology = await loadOntology(files, base);
  // With no default prefix, `:name` is a simple type of the schemas.
  return { datatypes: datatypesOf(ontology), prefixes: { "": "#", ...ontology.prefixes } };
}
