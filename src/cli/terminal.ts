// Input and output. Users' text stays text: no control character of theirs reaches a terminal.
import { readSync, writeSync } from "node:fs";

/** Controls, line and paragraph separators, bidirectional overrides and lone surrogates. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

const hex = (char: string): string => char.charCodeAt(0).toString(16).toUpperCase();
const visible = (text: string): string => text.replace(UNSAFE, (char) => `\\u{${hex(char)}}`);

/** One line of text, made safe. A quoted string with such characters becomes e"…", which reads back as it was. */
export function safeLine(text: string): string {
  if (text.search(UNSAFE) < 0) return text;
  let result = "";
  let from = 0;
  let open = -1;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\" && open >= 0) at++;
    else if (text[at] === '"' && open < 0) open = at;
    else if (text[at] === '"') {
      const quoted = text.slice(open, at + 1);
      result += text.slice(from, open) + (quoted.search(UNSAFE) < 0 ? quoted : `e${quoted}`);
      [from, open] = [at + 1, -1];
    }
  }
  return visible(result + text.slice(from));
}

/** A message, made safe. Only the line breaks of an excerpt, which ends in a caret, are kept. */
export function safeMessage(message: string): string {
  const [, lead, shown, indent] = /^(.*)\n {2}([^\n]*)\n {2}( *)\^$/s.exec(message) ?? [];
  if (lead === undefined) return safeLine(message);
  const before = visible([...shown].slice(0, indent.length).join(""));
  return `${safeLine(lead)}\n  ${visible(shown)}\n  ${" ".repeat([...before].length)}^`;
}

/** JSON text, with the unsafe characters that JSON allows escaped too. */
export function safeJson(json: string): string {
  return /[^\n -~]/.test(json)
    ? json.replace(UNSAFE, (char) => (char === "\n" ? char : `\\u${hex(char).padStart(4, "0")}`))
    : json;
}

/** Waits a moment for a pipe that is not ready. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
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

/** Writes at once, so that nothing piles up. A closed pipe ends the command quietly. */
export function write(text: string, descriptor: 1 | 2 = 1): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") pause();
      else if (errorCode(error) === "EPIPE" || errorCode(error) === "EOF" || errorCode(error) === "ECONNRESET")
        process.exit();
      else throw error;
    }
  }
}

export function writeJson(value: unknown): void {
  write(`${safeJson(JSON.stringify(value, undefined, 2))}\n`);
}

export function writeLines(lines: readonly string[]): void {
  write(lines.map((line) => `${line}\n`).join(""));
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colour on a terminal only, and not under NO_COLOR. */
export function painter(): Paint {
  const wanted = !process.env.NO_COLOR && process.env.TERM !== "dumb" && process.stdout.isTTY;
  return (style, text) => (wanted ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}
