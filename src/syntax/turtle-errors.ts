// The cause of a syntax error in Turtle. n3 tells only what it met, which is often a line after the fault.

import { clip, type DatatypeError, errorAt, errorIn } from "../core/errors.js";

export interface Token {
  readonly type: string;
  readonly value: string;
  readonly line: number;
  /** Given if it spans lines. */
  readonly endLine?: number;
  /** The column after it, from 0. */
  readonly end: number;
}

/** An error of the lexer has no token. */
export type N3Error = Error & { context?: { line: number; token?: Token; previousToken?: Token } };

/** Where the parser last looked for the mark that ends a triple. */
export interface TripleEnd {
  /** The last token of the object. */
  before?: Token;
  found?: Token;
  isNested: boolean;
}

const TRUNCATED = "is the file truncated?";
const ESCAPE = /\\([tbnrf"'\\]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})/y;
const LONGEST_ESCAPE = 10;

const lastLineOf = (token: Token): number => token.endLine ?? token.line;

/** A message, and the offset that it is about. */
type Fault = readonly [message: string, offset: number];

function faultInString(text: string, start: number): Fault | undefined {
  const quote = text.startsWith(text[start].repeat(3), start) ? text[start].repeat(3) : text[start];
  const end = text.trimEnd().length;
  for (let at = start + quote.length; at < end; at++) {
    if (text.startsWith(quote, at)) return undefined;
    if (text[at] === "\n" && quote.length === 1)
      return ["the string is not closed on its line; close it, or put it in triple quotes", start];
    if (text[at] !== "\\") continue;
    ESCAPE.lastIndex = at;
    if (ESCAPE.test(text)) at = ESCAPE.lastIndex - 1;
    else if (end - at < LONGEST_ESCAPE && /^\\([uU][0-9a-fA-F]*)?$/.test(text.slice(at, end))) break;
    else {
      const written = text.slice(at, at + 2).trim();
      return [`${written} is no escape; for a backslash, write \\${written}`, at];
    }
  }
  const isLineWhole = quote.length === 1 && text.includes("\n", end);
  return [isLineWhole ? "the string is not closed; add its quote" : `the string is never closed; ${TRUNCATED}`, start];
}

function faultInIri(text: string, start: number): Fault | undefined {
  const stop = /[>\0- <"{}|^`]|\\(?![uU][0-9a-fA-F]{4})/g;
  stop.lastIndex = start + 1;
  const found = stop.exec(text);
  if (!found || found[0] === ">") return undefined;
  if (!/^[^\n<]*>/.test(text.slice(found.index))) return ["the IRI is not closed; add its >", start];
  const [char] = found;
  return [`an IRI cannot hold ${char === " " ? "a blank" : char}; write ${encodeURIComponent(char)}`, found.index];
}

/** The offset of what the lexer could not read: the first text after the last token that is no blank or comment. */
function offsetAfter(text: string, token: Token | undefined): number {
  let offset = 0;
  for (let line = token ? lastLineOf(token) : 1; line > 1; line--) offset = text.indexOf("\n", offset) + 1;
  offset += token?.end ?? 0;
  const blank = /\s+|#.*/y;
  for (blank.lastIndex = offset; blank.test(text); ) offset = blank.lastIndex;
  return offset;
}

function faultOfLexer(text: string, previous: Token | undefined): Fault {
  const offset = offsetAfter(text, previous);
  const char = text[offset];
  const word = /^\S*/.exec(text.slice(offset))?.[0] ?? "";
  const unexpected = `unexpected ${clip(word) || "end"}`;
  const inString = char === '"' || char === "'" ? faultInString(text, offset) : undefined;
  if (inString) return inString;
  if (offset + word.length === text.length && !word.endsWith(".")) return [`${unexpected}; ${TRUNCATED}`, offset];
  return (char === "<" ? faultInIri(text, offset) : undefined) ?? [unexpected, offset];
}

/** The token that a dot should have followed, if that is the fault. */
function lacksDot({ message, context }: N3Error, previous: Token | undefined, end: TripleEnd): Token | undefined {
  if (message.startsWith("Expected declaration to end")) return previous;
  const { before, found } = end;
  if (!before || !found) return undefined;
  // The subject of the next statement has been taken for the name of a graph.
  if (message.startsWith("Expected dot to follow quad")) return found.line > lastLineOf(before) ? before : found;
  if (context?.token !== found || (found.type === "eof" && end.isNested)) return undefined;
  return /^[\])}]/.test(found.type) ? undefined : before;
}

/** `previous` is the token before the one that the parser refused. */
export function turtleError(
  error: N3Error,
  text: string,
  file: string | undefined,
  previous: Token | undefined,
  end: TripleEnd,
): DatatypeError {
  const token = error.context?.token;
  if (!token) {
    const [message, offset] = faultOfLexer(text, error.context?.previousToken);
    return errorAt("syntax", `malformed Turtle: ${message}`, text, offset, file);
  }
  const fault = (message: string, line: number): DatatypeError =>
    errorIn("syntax", `malformed Turtle: ${message}`, { file, line });
  const unended = lacksDot(error, previous, end);
  if (unended && token.type === "eof") {
    // People end their last line, and a cut seldom does.
    const cure = /\n\s*$/.test(text.slice(-100)) ? "add it" : "add it, unless the file was cut short";
    return fault(`the last statement lacks its final dot; ${cure}`, lastLineOf(unended));
  }
  if (unended && token.line > lastLineOf(unended))
    return fault("a dot is missing at the end of this line; add it, or a semicolon to go on", lastLineOf(unended));
  if (unended) {
    const cure = "add a dot, a semicolon or a comma, or see whether the statement before ends in a dot";
    return fault(`a mark is missing after an object on this line; ${cure}`, token.line);
  }
  if (token.type === "eof")
    return fault(`it ends in the middle of a statement; ${TRUNCATED}`, lastLineOf(previous ?? token));
  return fault(clip(error.message.replace(/ on line \d+\.$/, ""), 200), token.line);
}
