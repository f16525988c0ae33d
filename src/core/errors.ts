/** What went wrong. Only the command raises `io`. The two `err:` codes are XPath's, and only the `plfn` functions raise them. */
export type ErrorCode =
  "syntax" | "ill-typed" | "facet" | "unsupported" | "limit" | "io" | "err:FORG0006" | "err:FOCH0002";

/** A place in a text. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column?: number;
}

/** The one error type of this package. Tell errors apart by `code`; the wording of `message` may change. */
export class DatatypeError extends Error {
  readonly code: ErrorCode;
  /** Where the fault is, if the input was text. */
  readonly place?: Place;
  /** For the code `limit`: which of the `Limits` was passed, or `deadline` or `heap`. */
  readonly limit?: string;

  constructor(code: ErrorCode, message: string, details: { place?: Place; limit?: string } = {}) {
    super(message);
    this.name = "DatatypeError";
    this.code = code;
    if (details.place) this.place = details.place;
    if (details.limit) this.limit = details.limit;
  }
}

/** Whether `error` says that a question has no answer here, rather than that the input is wrong. */
export function isUndecided(error: unknown): error is DatatypeError {
  return error instanceof DatatypeError && (error.code === "limit" || error.code === "unsupported");
}

/** Runs `work`, and hands back one of our errors instead of throwing it. */
export function attempt<T>(work: () => T): T | DatatypeError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DatatypeError) return error;
    throw error;
  }
}

const CONTEXT = 60;

/** The line of `text` around `offset`, with a caret below that place. */
export function excerpt(text: string, offset: number): string {
  const start = Math.max(0, offset - CONTEXT);
  const before = /[^\r\n]*$/.exec(text.slice(start, offset))?.[0] ?? "";
  const after = /^[^\r\n]*/.exec(text.slice(offset, offset + CONTEXT))?.[0] ?? "";
  const lead = start > 0 && before.length === CONTEXT ? `…${before}` : before;
  const shown = (lead + after + (after.length === CONTEXT ? "…" : "")).replaceAll("\t", " ");
  return `\n  ${shown}\n  ${" ".repeat([...lead].length)}^`;
}

export function placeOf(text: string, offset: number, file?: string): Place {
  let line = 1;
  let start = 0;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) {
      line++;
      start = index + 1;
    }
  }
  return { ...(file === undefined ? {} : { file }), line, column: offset - start + 1 };
}

/** An error whose message begins with `file:line:column`. */
export function errorIn(code: ErrorCode, message: string, place: Place, limit?: string): DatatypeError {
  const where = [place.file, place.line, place.column].filter((part) => part !== undefined).join(":");
  return new DatatypeError(code, `${where}: ${message}`, { place, limit });
}

/** Runs `work`, and gives a place to any of our errors that has none. */
export function placed<T>(work: () => T, where: () => Place): T {
  const result = attempt(work);
  if (!(result instanceof DatatypeError)) return result;
  throw result.place ? result : errorIn(result.code, result.message, where(), result.limit);
}

/** An error whose message names the place, shows the text and marks the fault. */
export function errorAt(
  code: ErrorCode,
  message: string,
  text: string,
  offset: number,
  file?: string,
  show = true,
): DatatypeError {
  return errorIn(code, show ? message + excerpt(text, offset) : message, placeOf(text, offset, file));
}

/** Shortens users' text for a message. */
export function clip(text: string, length = 80): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
