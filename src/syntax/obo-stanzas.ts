// The lines of an OBO file: stanzas of `tag: value {qualifiers} ! comment` (OBO Flat File Format 1.4, §2 and §3).
import { clip, errorIn } from "../core/errors.js";
import { pulse } from "../core/pulse.js";

export interface Clause {
  readonly tag: string;
  /** As it is written, with its escapes, its qualifiers and its comment. */
  readonly value: string;
  readonly line: number;
}

export interface Stanza {
  /** What stands in the brackets; "" for the header. */
  readonly kind: string;
  readonly line: number;
  readonly clauses: Clause[];
}

const CLAUSE_OR_STANZA = /\s*(\[\w+\]|[^\s:!]+:|!|$)/y;
const ODD_BACKSLASH = /(?<!\\)(\\\\)*\\$/;
const OPEN_QUOTE = /^\s*"(?:[^"\\]|\\.)*\\?$/;

function whyNoClause(text: string): string {
  if (/^([<=>])\1{6}/.test(text)) return "the file holds the marks of a merge conflict; resolve it";
  const found = clip(text, 40);
  if (text[0] === "[") return `expected a stanza such as [Term], found ${found}`;
  return `expected tag: value, found ${found}; write a line break inside a value as \\n, and start a comment with !`;
}

/** `isWanted` says which clauses to keep. The header comes first. */
export function readStanzas(
  text: string,
  file: string | undefined,
  isWanted: (tag: string, stanza: Stanza) => boolean,
): Stanza[] {
  let stanza: Stanza = { kind: "", line: 1, clauses: [] };
  const stanzas = [stanza];
  const endOfLine = (from: number): number => {
    const end = text.indexOf("\n", from);
    return end < 0 ? text.length : end;
  };
  /** OBO 1.2 lets a value go on after an escaped line break. OWLAPI does not, so a clause that follows stays one. */
  const goesOn = (start: number, end: number): boolean => {
    CLAUSE_OR_STANZA.lastIndex = end + 1;
    const next = CLAUSE_OR_STANZA.exec(text)?.[0];
    return end < text.length && ODD_BACKSLASH.test(text.slice(start, end)) && next === undefined;
  };
  for (let start = 0, next = 1; start < text.length; next++) {
    pulse();
    const line = next;
    let end = endOfLine(start);
    for (; text[end - 1] === "\\" && goesOn(start, end); next++) end = endOfLine(end + 1);
    const content = text.slice(start, end).trim();
    start = end + 1;
    if (content === "" || content[0] === "!") continue;
    const kind = content[0] === "[" ? /^\[\s*([^\]\s]+)\s*\]\s*(?:!.*)?$/.exec(content)?.[1] : undefined;
    if (kind !== undefined) {
      stanza = { kind, line, clauses: [] };
      stanzas.push(stanza);
      continue;
    }
    const colon = content.indexOf(":");
    const tag = content.slice(0, Math.max(colon, 0)).trimEnd();
    if (!/^[^\s["]+$/.test(tag)) throw errorIn("syntax", whyNoClause(content), { file, line });
    if (end === text.length && OPEN_QUOTE.test(content.slice(colon + 1)))
      throw errorIn("syntax", "this string is never closed; is the file truncated?", { file, line });
    if (isWanted(tag, stanza)) stanza.clauses.push({ tag, value: content.slice(colon + 1).trimStart(), line });
  }
  return stanzas;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", W: " ", "\n": "" };

export function unescaped(text: string): string {
  return text.includes("\\") ? text.replace(/\\(.)/gs, (_, char: string) => ESCAPES[char] ?? char) : text;
}

/** Where the first of some characters stands that is not escaped; the length of the text if none does. */
function firstUnescaped(text: string, marks: string): number {
  let at = 0;
  for (; at < text.length && !marks.includes(text[at]); at++) if (text[at] === "\\") at++;
  return Math.min(at, text.length);
}

const QUALIFIER = /\s*([^\s=,{}"]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|((?:[^,{}"\\]|\\.)*))\s*,?/sy;
const END_OF_QUALIFIERS = /\s*\}\s*(?:!|$)/y;
const NO_QUALIFIERS: ReadonlyMap<string, string> = new Map();

/** Those that open at `start` and end the value; undefined if they are malformed. */
function qualifiersAt(value: string, start: number): ReadonlyMap<string, string> | undefined {
  const qualifiers = new Map<string, string>();
  for (let at = start + 1; ; at = QUALIFIER.lastIndex) {
    END_OF_QUALIFIERS.lastIndex = QUALIFIER.lastIndex = at;
    if (END_OF_QUALIFIERS.test(value)) return qualifiers;
    const match = QUALIFIER.exec(value);
    if (!match) return undefined;
    if (!qualifiers.has(match[1])) qualifiers.set(match[1], unescaped(match[2] ?? match[3].trim()));
  }
}

/** A value that is free text. Braces that hold no qualifiers are a part of it. */
export function textOf({ value }: Clause): string {
  const end = firstUnescaped(value, "{!");
  const isText = value[end] === "{" && !qualifiersAt(value, end);
  return unescaped(value.slice(0, isText ? firstUnescaped(value, "!") : end)).trim();
}

export interface Words {
  /** Identifiers, and the contents of quoted strings. */
  readonly words: readonly string[];
  /** Undefined if they are malformed. */
  readonly qualifiers: ReadonlyMap<string, string> | undefined;
}

const WORD = /\s*(?:"((?:[^"\\]|\\.)*)"|((?:[^\s{!\\]|\\.)+))/sy;

export function wordsOf({ value }: Clause): Words {
  const words: string[] = [];
  let end = 0;
  WORD.lastIndex = 0;
  for (let match = WORD.exec(value); match; match = WORD.exec(value)) {
    words.push(unescaped(match[1] ?? match[2]));
    end = WORD.lastIndex;
  }
  while (value[end] === " " || value[end] === "\t") end++;
  return { words, qualifiers: value[end] === "{" ? qualifiersAt(value, end) : NO_QUALIFIERS };
}
