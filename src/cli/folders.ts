// A folder among the arguments stands for the ontology files that lie directly in it.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { DatatypeError } from "../core/errors.js";
import { fileError } from "./file-errors.js";
import { headOf, identityOf, isFile, looksLikeSchema } from "./local-files.js";

const EXTENSIONS = "owl rdf rdfs owx ofn omn ttl trig n3 nt nq jsonld obo xsd".split(" ");

function isFolder(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Many files that are no ontology end in .xml or .json, so these have to show that they are one. */
function looksLikeOntology(head: string, extension: "xml" | "json"): boolean {
  if (extension === "json") return /"@(context|graph|id)"/.test(head);
  if (/<([\w.-]+:)?catalog\s[^>]*urn:oasis:|<catalog>/.test(head)) return false;
  return /22-rdf-syntax-ns#|2002\/07\/owl#/.test(head) || looksLikeSchema(head);
}

function isOntologyFile(name: string, path: string): boolean {
  const [, extension = "", packed] = /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase()) ?? [];
  if (name.startsWith(".") || isFolder(path)) return false;
  if (extension !== "xml" && extension !== "json") return EXTENSIONS.includes(extension);
  if (packed) return extension === "xml" && !name.startsWith("catalog");
  return isFile(path) && looksLikeOntology(headOf(path), extension);
}

function filesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => isOntologyFile(name, join(folder, name)));
  } catch (error) {
    throw fileError((error as NodeJS.ErrnoException).path ?? folder, "read", error);
  }
  if (names.length > 0) return names.sort().map((name) => join(folder, name));
  const endings = EXTENSIONS.map((each) => `.${each}`).join(", ");
  const cure = "name the files themselves, or the subfolder that holds them";
  throw new DatatypeError("io", `${folder}: this folder has no ontology file (${endings}); ${cure}`);
}

/** The files that arguments stand for, each once. A folder gives none of those that are `known` by their identity. */
export function filesOf(paths: readonly string[], known: readonly string[] = []): string[] {
  const different = new Map<string, string>();
  for (const path of paths) {
    const files = isFolder(path) ? filesIn(path).filter((file) => !known.includes(identityOf(file))) : [path];
    for (const file of files) if (!different.has(identityOf(file))) different.set(identityOf(file), file);
  }
  return [...different.values()];
}
