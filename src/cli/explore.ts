// `explore`: writes the page that ships with the package, and opens it for a person.
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { DatatypeError } from "../core/errors.js";
import { safeLine } from "../report/visible.js";
import type { Invocation } from "./arguments.js";
import { fileError } from "./file-errors.js";
import { headOf, isFile } from "./local-files.js";
import { writeLines } from "./terminal.js";

const OPENERS: Readonly<Record<string, string>> = { darwin: "open", win32: "explorer.exe" };

const TITLE = "<title>owl-datatypes explorer</title>";

/** Whether writing there would destroy something other than an earlier page. */
function holdsOtherWork(path: string): boolean {
  if (!isFile(path) || statSync(path).size === 0) return false;
  try {
    const head = headOf(path);
    return !(/^<!doctype html>/i.test(head) && head.includes(TITLE));
  } catch {
    return true;
  }
}

export function runExplore({ operands: [range], all }: Invocation): void {
  const root = dirname(createRequire(import.meta.url).resolve("../../package.json"));
  const page = readFileSync(join(root, "dist/explorer.html"), "utf8");
  // Percent-encoding leaves nothing that could end the attribute.
  const start = range === undefined ? "" : `range=${encodeURIComponent(range.replace(/\p{Cs}/gu, "\ufffd"))}`;
  const out = all("out").at(-1);
  if (out !== undefined && holdsOtherWork(out))
    throw new DatatypeError(
      "io",
      `${out}: this file exists and is no page of the explorer; remove it, or give --out another name`,
    );
  let path = out;
  try {
    path ??= join(mkdtempSync(join(tmpdir(), "owl-datatypes-")), "explorer.html");
    writeFileSync(
      path,
      page.replace('data-start=""', () => `data-start="${start}"`),
    );
  } catch (error) {
    throw fileError(path ?? tmpdir(), "written", error);
  }
  writeLines([safeLine(path)]);
  if (out !== undefined || !process.stdout.isTTY) return;
  // With no browser to open, the path is all that a person needs.
  spawn(OPENERS[process.platform] ?? "xdg-open", [resolve(path)], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}
