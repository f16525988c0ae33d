// Reads JSON (RFC 8259) into a tree whose values know their places. `JSON.parse` gives no place to a value, and none to
// many of its errors.

import { checkNesting } from "../core/budget.js";
import { clip, type DatatypeError, errorAt, placed, placeOf } from "../core/errors.js";
import { pulse } from "../core/pulse.js";

export interface JsonDocument {
  readonly text: string;
  readonly file: string | undefined;
  /** The IRI that it was found under. */
  readonly iri: string;
}

export type JsonObject = Map<string, Json>;

export interface Json {
  /** A number that is written as a whole one is a `bigint`, so that it keeps all its digits. */
  readonly value: null | boolean | number | bigint | string | Json[] | JsonObject;
  readonly document: JsonDocument;
  readonly offset: number;
  readonly line: number;
  /** Set if the same object has another value under the same key, which is lost. */
  readonly hides?: true;
}

export function jsonError({ document, offset }: Pick<Json, "document" | "offset">, message: string): DatatypeError {
  return errorAt("syntax", message, document.text, offset, document.file);
}

/** The members of an array, or else the value itself. */
export const itemsOf = (json: Json): readonly Json[] => (Array.isArray(json.value) ? json.value : [json]);

const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const WORD = /[\w.+-]*/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
/** JSON-LD takes a longer one as a double. */
const WHOLE_NUMBER = /^-?\d{1,21}$/;
/** All but the controls, the quote and the backslash. */
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const CUT_ESCAPE = /\\(u[0-9a-fA-F]{0,3})?\s*$/y;
const ONLY_BLANKS = /\s*$/y;

class JsonReader {
  readonly #document: JsonDocument;
  readonly #text: string;
  #line = 1;
  at = 0;

  constructor(document: JsonDocument) {
    this.#document = document;
    this.#text = document.text;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.#text)?.[0];
  }

  #fail(message: string, offset = this.at): never {
    throw jsonError({ document: this.#document, offset }, `malformed JSON: ${message}`);
  }

  #failAtEnd(): never {
    return this.#fail("it ends too early; is the file truncated?", this.#text.trimEnd().length);
  }

  #expected(what: string): never {
    if (this.#match(ONLY_BLANKS) !== undefined) this.#failAtEnd();
    const found = this.#match(WORD) || String.fromCodePoint(this.#text.codePointAt(this.at) as number);
    if (found === "/" || found === "#") this.#fail("JSON has no comments; remove this one");
    if (found === "'") this.#fail("a string stands in double quotes, not single ones");
    return this.#fail(`expected ${what}, found ${clip(found)}`);
  }

  /** The next character that is no blank. */
  #peek(): string | undefined {
    for (; ; this.at++) {
      const char = this.#text[this.at];
      if (char === "\n") this.#line++;
      else if (char !== " " && char !== "\t" && char !== "\r") return char;
    }
  }

  #eat(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.at++;
    return true;
  }

  #string(): string {
    const start = this.at++;
    let hasEscapes = false;
    while (true) {
      this.at += (this.#match(PLAIN_TEXT) as string).length;
      const char = this.#text[this.at];
      if (char === '"') break;
      if (this.#match(char === "\\" ? CUT_ESCAPE : ONLY_BLANKS) !== undefined) this.#failAtEnd();
      if (char === "\n") this.#fail("the string is not closed on its line; close it, or write the line break as \\n");
      if (char !== "\\") this.#fail(`write this control character as ${JSON.stringify(char).slice(1, -1)}`);
      const written = this.#text.slice(this.at, this.at + 2);
      const sequence =
        this.#match(ESCAPE) ?? this.#fail(`${written} is no escape; for a backslash, write \\${written}`);
      this.at += sequence.length;
      hasEscapes = true;
    }
    this.at++;
    return hasEscapes ? JSON.parse(this.#text.slice(start, this.at)) : this.#text.slice(start + 1, this.at - 1);
  }

  #members(closer: string, readOne: () => void): void {
    this.at++;
    if (this.#eat(closer)) return;
    readOne();
    while (this.#eat(",")) {
      const comma = this.at - 1;
      if (this.#peek() === closer) this.#fail(`no comma may stand before ${closer}; remove it`, comma);
      readOne();
    }
    if (!this.#eat(closer)) this.#expected(`a comma or ${closer}`);
  }

  #array(depth: number): Json[] {
    const items: Json[] = [];
    this.#members("]", () => items.push(this.#json(depth + 1)));
    return items;
  }

  #object(depth: number): JsonObject {
    const entries: JsonObject = new Map();
    this.#members("}", () => {
      const key = this.#peek() === '"' ? this.#string() : this.#expected("a key in double quotes");
      if (!this.#eat(":")) this.#expected("a colon");
      const [earlier, json] = [entries.get(key), this.#json(depth + 1)];
      const hides = earlier && (earlier.hides || canonicalJson(earlier) !== canonicalJson(json));
      entries.set(key, hides ? { ...json, hides } : json);
    });
    return entries;
  }

  #word(): Json["value"] {
    const word = this.#match(WORD) as string;
    const known = WORDS.get(word);
    if (known === undefined && !NUMBER.test(word)) {
      if (word !== "" && this.at + word.length === this.#text.trimEnd().length) this.#failAtEnd();
      this.#expected("a value");
    }
    this.at += word.length;
    if (known !== undefined) return known;
    return WHOLE_NUMBER.test(word) && word !== "-0" ? BigInt(word) : Number(word);
  }

  #json(depth: number): Json {
    pulse();
    checkNesting(depth);
    const char = this.#peek();
    const [offset, line] = [this.at, this.#line];
    let value: Json["value"];
    if (char === '"') value = this.#string();
    else if (char === "{") value = this.#object(depth);
    else if (char === "[") value = this.#array(depth);
    else value = this.#word();
    return { value, document: this.#document, offset, line };
  }

  whole(): Json {
    const json = this.#json(0);
    if (this.#match(ONLY_BLANKS) !== undefined) return json;
    this.#peek();
    return this.#expected("the end of the file, as one value is all that it may hold");
  }
}

export function readJson(document: JsonDocument): Json {
  const reader = new JsonReader(document);
  return placed(
    () => reader.whole(),
    () => placeOf(document.text, reader.at, document.file),
  );
}

/** The canonical text of RFC 8785, in which equal values are equal texts. */
export function canonicalJson({ value }: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson)}]`;
  if (!(value instanceof Map)) return JSON.stringify(typeof value === "bigint" ? Number(value) : value);
  const entries = [...value].sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, each]) => `${JSON.stringify(key)}:${canonicalJson(each)}`)}}`;
}
