// The tokens of Functional-Style and Manchester Syntax. The current token lives in fields, as files have millions.
import { clip, errorAt } from "../core/errors.js";
import { STANDARD_PREFIXES } from "../core/vocabulary.js";

export type TokenKind = "name" | "iri" | "string" | "label" | "mark" | "end";

/** For ASCII: 1 if the character ends a name. */
const STOPS = new Uint8Array(128).fill(1, 0, 33);
for (const char of '()[]{},"<>=^@#') STOPS[char.charCodeAt(0)] = 1;

const MARK = /<=|>=|\^\^|./sy;
const IRI = /<[^<>" \t-\r]*>/y;
const COMPARISON = /<[=\s"+\-.0-9]/y;
const LABEL = /'((?:[^'\\\n]|\\.)*)'/y;
const ESCAPE = /\\(["\\])/g;
const EXTENDED_ESCAPE = /\\(["\\])|\\u\{(10[0-9A-F]{4}|[0-9A-F]{1,5})\}/g;
const STRING_STOP = /["\\]/g;

export class Scanner {
  readonly source: string;
  readonly file: string | undefined;
  /** Prefix names are kept without their colon. */
  readonly prefixes: Map<string, string>;
  kind: TokenKind = "end";
  /** A name or mark as written, an IRI without its brackets, or the content of a string. */
  text = "";
  start = 0;
  end = 0;
  /** Finds what a label in single quotes names, where such labels are allowed. */
  labelled: ((label: string) => readonly string[] | undefined) | undefined;
  /** Finds what a name stands for, before any prefix is tried. */
  shortName: ((name: string) => string | undefined) | undefined;
  #inFacets = false;
  #line = 1;
  #nextBreak: number;
  readonly #iris = new Map<string, string>();
  readonly #expanded = new Map<string, string>();

  constructor(source: string, prefixes: Iterable<readonly [string, string]> = [], file?: string) {
    this.source = source;
    this.file = file;
    this.prefixes = new Map(prefixes);
    this.#nextBreak = source.indexOf("\n");
    this.next();
  }

  /** The line of the current token, in text from `decodeText`. It must be asked for in the order of the text. */
  line(): number {
    while (this.#nextBreak >= 0 && this.#nextBreak < this.start) {
      this.#line++;
      this.#nextBreak = this.source.indexOf("\n", this.#nextBreak + 1);
    }
    return this.#line;
  }

  #skipBlank(from: number): number {
    const { source } = this;
    for (let at = from; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === 35) while (at < source.length && source[at] !== "\n" && source[at] !== "\r") at++;
      else if (code !== 32 && code !== 10 && code !== 9 && code !== 13 && code !== 0xa0 && code !== 0xfeff) return at;
    }
    return source.length;
  }

  next(): void {
    const { source } = this;
    const start = this.#skipBlank(this.end);
    let end = start;
    for (; end < source.length; end++) {
      const code = source.charCodeAt(end);
      if (code < 128 ? STOPS[code] === 1 : code === 0xa0) break;
    }
    this.start = start;
    const first = source[start];
    if (start === source.length) this.#set("end", "", start);
    else if (first === "(" || first === ")") this.#set("mark", first, start + 1);
    else if (first === '"') this.#string(start + 1, false);
    else if (first === "'") this.#label(start);
    else if (end === start + 1 && first === "e" && source[end] === '"') this.#string(end + 1, true);
    else if (end > start) this.#set("name", source.slice(start, end), end);
    else this.#iriOrMark(start);
  }

  #set(kind: TokenKind, text: string, end: number): void {
    this.kind = kind;
    this.text = text;
    this.end = end;
  }

  #label(start: number): void {
    LABEL.lastIndex = start;
    const [, label] =
      LABEL.exec(this.source) ?? this.fail("this label is never closed; add a ', and write \\' for a quote inside it");
    this.#set("label", label.replace(/\\(['"\\])/g, "$1"), LABEL.lastIndex);
  }

  #iriOrMark(start: number): void {
    const { source } = this;
    COMPARISON.lastIndex = IRI.lastIndex = MARK.lastIndex = start;
    if (source[start] === "<" && !(this.#inFacets && COMPARISON.test(source))) {
      if (!IRI.test(source)) this.fail("this IRI has no closing >, or holds a space or a quote");
      this.#set("iri", source.slice(start + 1, IRI.lastIndex - 1), IRI.lastIndex);
      return;
    }
    MARK.test(source);
    this.#set("mark", source.slice(start, MARK.lastIndex), MARK.lastIndex);
    if (this.text === "[" || this.text === "]") this.#inFacets = this.text === "[";
  }

  /** Only \" and \\ are escapes. In e"…", which is how the command shows control characters, \u{…} is one too. */
  #string(from: number, extended: boolean): void {
    const { source } = this;
    let escaped = false;
    for (STRING_STOP.lastIndex = from; STRING_STOP.test(source); STRING_STOP.lastIndex++) {
      const end = STRING_STOP.lastIndex;
      if (source[end - 1] === '"') {
        const raw = source.slice(from, end - 1);
        const resolve = (_: string, char?: string, code?: string): string =>
          char ?? String.fromCodePoint(Number(`0x${code}`));
        this.#set(
          "string",
          !escaped ? raw : extended ? raw.replace(EXTENDED_ESCAPE, resolve) : raw.replace(ESCAPE, "$1"),
          end,
        );
        return;
      }
      escaped = true;
    }
    this.fail('this string is never closed; add a ", and write \\" for a quote inside it');
  }

  /** Whether the next character after the current token, blanks aside, is `char`. */
  isBefore(char: string): boolean {
    return this.source[this.#skipBlank(this.end)] === char;
  }

  /** Whether the current token is this mark or this name. */
  is(text: string): boolean {
    return this.text === text && (this.kind === "mark" || this.kind === "name");
  }

  eat(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.eat(text)) this.expected(text);
  }

  take(): string {
    const { text } = this;
    this.next();
    return text;
  }

  /** Runs `work`, and then returns to the current token. */
  lookAhead<T>(work: () => T): T {
    const { kind, text, start, end } = this;
    const inFacets = this.#inFacets;
    const result = work();
    this.start = start;
    this.#inFacets = inFacets;
    this.#set(kind, text, end);
    return result;
  }

  /** Reads `name: <namespace>`, with `separator` between the two if one is given, and declares the prefix. */
  prefixDeclaration(separator?: string): [string, string] {
    if (this.kind !== "name" || !this.text.endsWith(":")) this.expected("a prefix name that ends in a colon");
    const name = this.take().slice(0, -1);
    if (separator) this.expect(separator);
    if ((this.kind as TokenKind) !== "iri") this.expected("a namespace in <…>");
    this.prefixes.set(name, this.text);
    return [name, this.take()];
  }

  fail(message: string, at = this.start): never {
    throw errorAt("syntax", message, this.source, at, this.file);
  }

  expected(what: string): never {
    if (this.kind === "end")
      this.fail(
        `expected ${what}, but the text ends here${this.file ? "; is the file truncated?" : ""}`,
        this.source.trimEnd().length,
      );
    this.fail(`expected ${what}, found ${clip(this.source.slice(this.start, this.end), 40)}`);
  }

  /** Reads a full IRI or a prefixed name. `simple` resolves a name without a colon, where that is allowed. */
  iri(what = "an IRI", simple?: (name: string) => string | undefined): string {
    if (this.kind === "iri") return this.#shared(this.take());
    if (this.kind === "label" && this.labelled) {
      const [iri, ...others] = this.labelled(this.text) ?? [];
      if (iri === undefined) this.fail(`nothing has the label '${clip(this.text)}'; check it, or write the name`);
      if (others.length > 0) this.fail(`<${clip(iri)}> and <${clip(others[0])}> both have this label; write the name`);
      this.next();
      return iri;
    }
    if (this.kind !== "name") this.expected(what);
    const iri =
      this.shortName?.(this.text) ??
      this.resolve(this.text) ??
      this.#undeclared(this.text) ??
      simple?.(this.text) ??
      this.expected(what);
    this.next();
    return iri;
  }

  /** The IRI that a prefixed name, or one in brackets, stands for; undefined if its prefix is not declared. */
  resolve(name: string): string | undefined {
    if (name.charCodeAt(0) === 60) return this.#shared(name.slice(1, -1));
    let iri = this.#expanded.get(name);
    if (iri !== undefined) return iri;
    const colon = name.indexOf(":");
    const prefix = name.slice(0, colon);
    const namespace = colon < 0 ? undefined : (this.prefixes.get(prefix) ?? STANDARD_PREFIXES.get(prefix));
    if (namespace === undefined) return undefined;
    iri = namespace + name.slice(colon + 1);
    this.#expanded.set(name, iri);
    return iri;
  }

  /** One string for each name, so that later tables hash it once and compare it at a glance. */
  #shared(iri: string): string {
    const known = this.#iris.get(iri);
    if (known === undefined) this.#iris.set(iri, iri);
    return known ?? iri;
  }

  #undeclared(name: string): undefined {
    const colon = name.indexOf(":");
    if (colon >= 0)
      this.fail(`the prefix ${clip(name.slice(0, colon))}: is not declared; declare it, or write the full IRI in <…>`);
  }
}
