// Finds the file of an import, a JSON-LD context or a schema, or else says what stands in the way.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { clip } from "../core/errors.js";
import { type DeadEnd, percentDecoded } from "../core/iri.js";
import { decodeText } from "../syntax/decode.js";
import type { Catalogs, Lead } from "./catalog.js";
import { headOf, identityOf, isFile, looksLikeSchema, type Target, targetOf } from "./local-files.js";

const NAME_LENGTH = 200;

function deadEndOf({ place, isCatalog, iri, path }: Lead): DeadEnd {
  const lead = `the catalog entry at ${place} ${isCatalog ? "goes on to the catalog" : "maps it to"}`;
  if (path !== undefined)
    return { cause: `${lead} ${path}, and there is no such file`, cure: "correct the entry, or put the file there" };
  const what = /^(https?|ftp):/i.test(iri) ? "a web address, and nothing is fetched" : "no file of this machine";
  return {
    cause: `${lead} ${clip(iri, NAME_LENGTH)}, which is ${what}`,
    cure: "download the file, and let the entry name that copy",
  };
}

const folderIriOf = (file: string): string => new URL(".", pathToFileURL(file)).href;

/** A reader resolves a relative reference to a full path, and that is a path of this machine. */
function isWrittenInFull(iri: string, importer: string): boolean {
  if (!isFile(importer)) return false;
  const bytes = readFileSync(importer);
  // Node's zlib is loaded only here, as it would slow every start.
  const zlib = (): typeof import("node:zlib") => createRequire(import.meta.url)("node:zlib");
  const text = decodeText(bytes[0] === 0x1f ? zlib().gunzipSync(bytes) : bytes, importer);
  return text.includes(iri.replace(/^file:\/*/i, ""));
}

/**
 * The file of the same name beside the importer, for a path of another machine or a schema on the web. An ontology's
 * web IRI need not end in its file's name, so that gets no such guess.
 */
function namesake({ iri }: Target, importer: string, isSchema: boolean): string | undefined {
  const name = percentDecoded(iri.replace(/[?#].*/s, "")).replace(/^.*[/\\]/s, "");
  const path = join(dirname(importer), name);
  if (!isFile(path) || identityOf(path) === identityOf(importer)) return undefined;
  const isPath = /^(file|[a-z]):/i.test(iri);
  if (isPath && !isWrittenInFull(iri, importer)) return undefined;
  return (isSchema ? looksLikeSchema(headOf(path)) : isPath) ? path : undefined;
}

/** A catalog may name a reference in full, or as it was written before a reader resolved it. */
function spellingsOf(reference: string, { iri }: Target, importer: string): Set<string> {
  if (!iri.startsWith("file:")) return new Set([reference]);
  const folder = folderIriOf(importer);
  return new Set([reference, iri, iri.startsWith(folder) ? iri.slice(folder.length) : iri]);
}

export interface Wanted {
  readonly reference: string;
  readonly importer: string;
  readonly isSchema: boolean;
}

export interface Found {
  readonly path: string;
  /** Whether only its name speaks for it. */
  readonly isGuess: boolean;
}

/** The file; or why there is none, if there is more to say than that nothing names one. */
export function findImport(
  { reference, importer, isSchema }: Wanted,
  reader: Catalogs,
  catalogs: readonly string[],
): Found | DeadEnd | undefined {
  const target = targetOf([reference], importer);
  const broken: Lead[] = [];
  for (const spelling of spellingsOf(reference, target, importer)) {
    for (const lead of reader.leads(spelling, catalogs)) {
      if (lead.path !== undefined && isFile(lead.path)) return { path: lead.path, isGuess: false };
      broken.push(lead);
    }
  }
  if (target.path !== undefined && isFile(target.path)) return { path: target.path, isGuess: false };
  const guess = namesake(target, importer, isSchema);
  if (guess !== undefined) return { path: guess, isGuess: true };
  const lead = broken.find(({ isCatalog }) => !isCatalog) ?? broken[0];
  if (lead) return deadEndOf(lead);
  if (target.path === undefined || isSchema) return undefined;
  return {
    cause: `there is no file ${clip(target.path, NAME_LENGTH)}`,
    cure: `correct the path, or map it to its file in a catalog-v001.xml beside ${basename(importer)}`,
  };
}
