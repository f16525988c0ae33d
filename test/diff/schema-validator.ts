// libxml2's validator, as a second opinion on documents.
import { spawnSync } from "node:child_process";

export const hasXmllint = spawnSync("xmllint", ["--version"]).error === undefined;
export const NO_XMLLINT = "xmllint is not installed; Debian has it in libxml2-utils";

const SCHEMA_DOES_NOT_COMPILE = 5;

/** The files that are valid. Undefined if the schema is not. */
export function validAmong(files: readonly string[], schema: string, cwd: string): Set<string> | undefined {
  const args = ["--nonet", "--noout", "--schema", schema, ...files];
  const { status, stderr } = spawnSync("xmllint", args, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
  if (status === SCHEMA_DOES_NOT_COMPILE || stderr.includes("failed to compile")) return undefined;
  return new Set(Array.from(stderr.matchAll(/^(\S+) validates$/gm), ([, file]) => file));
}
