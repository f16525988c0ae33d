// Input and output.
import { fstatSync, readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { lazy } from "../core/collections.js";
import { safeJson } from "../report/visible.js";
import { errorCode, fileError } from "./file-errors.js";
import { jsonPieces } from "./json-pieces.js";
import { STANDARD_ERROR } from "./supervised.js";

/** Waits a moment for a pipe that is not ready. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** The next bytes of a pipe, as a part of `buffer`; none at its end. */
export function readChunk(descriptor: number, buffer: Buffer): Buffer {
  while (true) {
    try {
      return buffer.subarray(0, readSync(descriptor, buffer));
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** Returns whether anyone still reads. */
function send(text: string, descriptor: number): boolean {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") pause();
      else if (["EPIPE", "EOF", "ECONNRESET"].includes(errorCode(error) ?? "")) return false;
      else throw fileError(descriptor === 1 ? "standard output" : "standard error", "written", error);
    }
  }
  return true;
}

const ERASE_LINE = "\r\x1b[K";
const [WRAP_OFF, WRAP_ON] = ["\x1b[?7l", "\x1b[?7h"];
const USUAL_WIDTH = 80;

let isStatusShown = false;

/** Undefined unless standard error is a terminal that can redraw a line. */
export function errorTerminalWidth(): number | undefined {
  if (process.env.TERM === "dumb" || !fstatSync(STANDARD_ERROR).isCharacterDevice()) return undefined;
  return terminalWidth() || undefined;
}

/** 0 for another device. Node's streams are loaded only here, in a run that is long already. */
const terminalWidth = lazy((): number => {
  const tty: typeof import("node:tty") = createRequire(import.meta.url)("node:tty");
  return tty.isatty(STANDARD_ERROR) ? new tty.WriteStream(STANDARD_ERROR).columns || USUAL_WIDTH : 0;
});

/** Shows a line that stays until the next output. It does not wrap, even if the window has been narrowed since. */
export function showStatus(line: string): void {
  isStatusShown = true;
  send(ERASE_LINE + WRAP_OFF + line + WRAP_ON, STANDARD_ERROR);
}

export function eraseStatus(): void {
  if (isStatusShown) send(ERASE_LINE, STANDARD_ERROR);
  isStatusShown = false;
}

/** For a line that another process may have left. */
export function eraseForeignStatus(): void {
  if (errorTerminalWidth() !== undefined) send(ERASE_LINE, STANDARD_ERROR);
}

/** Writes at once, so that nothing piles up. Returns whether anyone still reads. */
export function offer(text: string, descriptor: 1 | 2 = 1): boolean {
  eraseStatus();
  return send(text, descriptor === 2 ? STANDARD_ERROR : descriptor);
}

/** A closed pipe ends the command quietly. */
export function write(text: string, descriptor: 1 | 2 = 1): void {
  if (!offer(text, descriptor)) process.exit();
}

const CHUNK_LENGTH = 1 << 16;

/** Joins pieces into chunks, so that output needs neither many writes nor much of the heap. */
function inChunks(pieces: Iterable<string>, ending: string, take: (chunk: string) => void): void {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece + ending;
    if (chunk.length < CHUNK_LENGTH) continue;
    take(chunk);
    chunk = "";
  }
  take(chunk);
}

export function writeJson(value: unknown): void {
  inChunks(jsonPieces(value), "", (chunk) => write(safeJson(chunk)));
  write("\n");
}

export function writeLines(lines: Iterable<string>, take: (chunk: string) => void = write): void {
  inChunks(lines, "\n", take);
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colour on a terminal only, and not under NO_COLOR. */
export function painter(): Paint {
  // Touching `process.stdout` loads Node's streams, which is a tenth of a short run.
  const wanted =
    !process.env.NO_COLOR && process.env.TERM !== "dumb" && fstatSync(1).isCharacterDevice() && process.stdout.isTTY;
  return (style, text) => (wanted ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}
