// From references to the files of this machine. Nothing else is ever opened.
import { closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const HEAD_LENGTH = 1 << 16;

/** The start of a file, without the zero bytes that UTF-16 puts between the letters. */
export function headOf(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(HEAD_LENGTH);
    return bytes.toString("latin1", 0, readSync(descriptor, bytes)).replaceAll("\0", "");
  } finally {
    closeSync(descriptor);
  }
}

export const looksLikeSchema = (head: string): boolean => /<([\w.-]+:)?schema\s[^>]*2001\/XMLSchema/.test(head);

/** The same for all the paths of one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Where a reference leads. It has a path if it is of this machine, whether or not a file is there. */
export interface Target {
  readonly iri: string;
  readonly path?: string;
}

/** Follows references from a file, each against the one before. The path is relative if that of the file is. */
export function targetOf(references: readonly string[], file: string): Target {
  let iri = references.at(-1) ?? "";
  try {
    iri = references.reduce((base, reference) => new URL(reference, base), pathToFileURL(file)).href;
    // A percent sign that starts no escape is part of the name.
    const url = new URL(iri.replace(/%(?![0-9a-f]{2})/gi, "%25"));
    if (url.protocol !== "file:" || url.host !== "") return { iri };
    const path = fileURLToPath(url);
    return { iri, path: isAbsolute(file) ? path : relative(".", path) || "." };
  } catch {
    return { iri };
  }
}
