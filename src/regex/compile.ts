// From a pattern's syntax to its meaning.
import { foldBalanced, TextCache } from "../core/collections.js";
import { DatatypeError } from "../core/errors.js";
import { addBounds, multiplyBounds, OR } from "../core/intervals.js";
import { forgettable } from "./memory.js";
import { parsePattern, type Syntax } from "./parse.js";
import { StringSet } from "./string-set.js";
import { ANYTHING, chars, concat, EPSILON, factors, loop, NOTHING, or, sequence, type Term } from "./term.js";

/** A loop is turned into a window of lengths from this count on. */
const LONG_LOOP = 32n;

const compiled = forgettable(new TextCache<StringSet>(200_000));

function toTerm(syntax: Syntax): Term {
  switch (syntax.kind) {
    case "chars":
      return chars(syntax.chars);
    case "sequence":
      return sequence(syntax.items.map(toTerm));
    case "choice":
      return or(syntax.items.map(toTerm));
    case "repeat":
      return loop(toTerm(syntax.body), syntax.min, syntax.max);
    default:
      throw new DatatypeError("unsupported", "^ or $ inside a repeated group of matches() is not supported");
  }
}

/** The one length that all strings of a plain term have, if they do. */
function fixedLength(term: Term): bigint | undefined {
  if (term.shortest === term.longest) return BigInt(term.shortest);
  const body = term.kind === "loop" && term.min === term.max ? fixedLength(term.parts[0]) : undefined;
  return body === undefined ? undefined : body * term.min;
}

/** If all else has a fixed length, the length of a string tells how often a loop ran: x{m,n} is x* on a window. */
function withoutLongLoop(term: Term): StringSet | undefined {
  const parts = factors(term);
  const countOf = (part: Term): bigint =>
    part.kind !== "loop" ? 0n : typeof part.max === "bigint" ? part.max : part.min;
  const longest = parts.reduce((best, part) => (countOf(part) > countOf(best) ? part : best));
  if (countOf(longest) < LONG_LOOP) return undefined;
  const at = parts.indexOf(longest);
  const [body] = longest.parts;
  const lengths = parts.with(at, body).map(fixedLength);
  if (!lengths.every((length) => length !== undefined)) return undefined;
  const rest = lengths.reduce((sum, length) => sum + length) - lengths[at];
  const open = sequence(parts.with(at, loop(body, 0n, Infinity)));
  return StringSet.of(
    open,
    rest + lengths[at] * longest.min,
    addBounds(rest, multiplyBounds(lengths[at], longest.max)),
  );
}

function toStringSet(term: Term): StringSet {
  const branches = term.kind === "or" ? term.parts : [term];
  const windows = branches.map(withoutLongLoop);
  if (windows.every((set) => !set)) return StringSet.of(term);
  const rest = StringSet.of(or(branches.filter((_, index) => !windows[index])));
  return foldBalanced([rest, ...windows.filter((set) => set !== undefined)], (a, b) => a.combine(b, OR));
}

export function patternTerm(pattern: string): Term {
  return toTerm(parsePattern(pattern).syntax);
}

/** The strings that an XSD pattern matches. */
export function patternSet(pattern: string): StringSet {
  return compiled.get(pattern, () => toStringSet(patternTerm(pattern)));
}

/** What a piece of an XPath pattern matches, in four parts. Bit 1 of the index: at the start only; bit 2: at the end only. */
type Anchored = readonly Term[];

function hasAnchor(syntax: Syntax): boolean {
  if (syntax.kind === "repeat") return hasAnchor(syntax.body);
  return "items" in syntax ? syntax.items.some(hasAnchor) : syntax.kind !== "chars";
}

function followedBy(left: Anchored, right: Anchored): Anchored {
  const onlyEmpty = (term: Term): Term => (term.shortest === 0 ? EPSILON : NOTHING);
  const result = [NOTHING, NOTHING, NOTHING, NOTHING];
  for (const [i, a] of left.entries()) {
    for (const [j, b] of right.entries()) {
      result[i | j] = or([result[i | j], concat(j & 1 ? onlyEmpty(a) : a, i & 2 ? onlyEmpty(b) : b)]);
    }
  }
  return result;
}

function anchored(syntax: Syntax): Anchored {
  const only = (index: number, term: Term): Anchored => [NOTHING, NOTHING, NOTHING, NOTHING].with(index, term);
  const either = (a: Anchored, b: Anchored): Anchored => a.map((term, index) => or([term, b[index]]));
  if (syntax.kind === "start" || syntax.kind === "end") return only(syntax.kind === "start" ? 1 : 2, EPSILON);
  if (!hasAnchor(syntax)) return only(0, toTerm(syntax));
  if ("items" in syntax)
    return foldBalanced(syntax.items.map(anchored), syntax.kind === "choice" ? either : followedBy);
  if (syntax.kind !== "repeat" || syntax.max !== 1n) return only(0, toTerm(syntax));
  return either(anchored(syntax.body), only(0, syntax.min === 0n ? EPSILON : NOTHING));
}

/** The strings in which XPath's fn:matches finds the pattern. */
export function xpathPatternSet(pattern: string): StringSet {
  const parts = anchored(parsePattern(pattern, "xpath").syntax);
  return toStringSet(
    or(parts.map((term, at) => sequence([at & 1 ? EPSILON : ANYTHING, term, at & 2 ? EPSILON : ANYTHING]))),
  );
}

/** A pattern that matches `text` alone. */
export function escapePattern(text: string): string {
  return text.replace(/[\\|.?*+(){}[\]^-]/g, "\\$&");
}
