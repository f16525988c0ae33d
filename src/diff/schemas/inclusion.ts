// Proves that one regular language holds another, without walking through large counts.
import { entry, reachable } from "../../core/collections.js";
import { addBounds, greatest } from "../../core/intervals.js";
import { CharSet } from "../../regex/char-set.js";
import { search } from "../../regex/search.js";
import { and, chars, factors, loop, NOTHING, not, or, sequence, type Term } from "../../regex/term.js";

/** Counts above this are compared as numbers. */
const LARGE = 32n;
/** Characters from here on stand for loops. Those of names are below. */
const FIRST_SYMBOL = 0x100000;

const isLarge = (term: Term): boolean =>
  term.kind === "loop" && (term.min > LARGE || (term.max !== Infinity && term.max > LARGE));
const subtermsOf = (term: Term): Term[] => [...reachable([term], ({ parts }) => parts)];
const asLoop = (term: Term): Pick<Term, "min" | "max"> & { body: Term } =>
  term.kind === "loop" ? { body: term.parts[0], min: term.min, max: term.max } : { body: term, min: 1n, max: 1n };

/** A concatenation in which x{a,b} x{c,d} is x{a+c,b+d}. */
export function mergedSequence(terms: readonly Term[]): Term {
  const merged: Term[] = [];
  for (const term of terms.flatMap(factors)) {
    const [last, next] = [merged.at(-1) ?? NOTHING, term].map(asLoop);
    if (merged.length === 0 || last.body !== next.body) merged.push(term);
    else merged[merged.length - 1] = loop(last.body, last.min + next.min, addBounds(last.max, next.max));
  }
  return sequence(merged);
}

/** Rebuilds a term of concatenations, unions and loops, with `replace` saying what each loop becomes. */
function withLoops(root: Term, replace: (each: Term, rebuild: (inner: Term) => Term) => Term): Term {
  const done = new Map<Term, Term>();
  const rebuild = (term: Term): Term =>
    entry(done, term, () => {
      if (term.kind === "loop") return replace(term, rebuild);
      if (term.kind === "concat") return sequence(factors(term).map(rebuild));
      return term.kind === "or" ? or(term.parts.map(rebuild)) : term;
    });
  return rebuild(root);
}

/** Against a loop over single characters, only the characters and the lengths matter. */
function fitsByLength(inner: Term, outer: Term): boolean {
  const { body, min, max } = asLoop(outer);
  const options = body.kind === "or" ? body.parts : [body];
  if (!options.every(({ kind }) => kind === "chars") || inner.shortest < min || inner.longest > max) return false;
  const allowed = options.reduce((set, each) => set.or(each.chars), CharSet.none);
  return subtermsOf(inner).every((each) => each.chars.minus(allowed) === CharSet.none);
}

/** Most edits leave the parts of a sequence in their places, and a long one has too many moves for a search. */
function fitsByFactors(inner: Term, outer: Term): boolean {
  const [own, others] = [inner, outer].map(factors);
  return (
    own.length > 1 && own.length === others.length && own.every((each, index) => isProvedWithin(each, others[index]))
  );
}

/**
 * True only if every string of `inner` is one of `outer`; without large counts, just then. Each large loop of `inner`
 * becomes a symbol for its strings with one round or more, and each loop of `outer` takes the symbols that it holds.
 */
export function isProvedWithin(inner: Term, outer: Term): boolean {
  if (inner === outer || inner === NOTHING || fitsByLength(inner, outer) || fitsByFactors(inner, outer)) return true;
  const symbols = new Map<Term, Term>();
  const abstractInner = withLoops(inner, (each, rebuild) => {
    if (!isLarge(each)) return loop(rebuild(each.parts[0]), each.min, each.max);
    const symbol = entry(symbols, each, () => chars(CharSet.single(FIRST_SYMBOL + symbols.size)));
    return loop(symbol, each.min === 0n ? 0n : 1n, 1n);
  });
  const symbolsWhere = (holds: (large: Term) => boolean): Term[] =>
    [...symbols].filter(([large]) => holds(large)).map(([, symbol]) => symbol);
  const abstractOuter = withLoops(outer, (each, rebuild) => {
    const { body, min, max } = asLoop(each);
    const isWithin = (large: Term): boolean => {
      const rounds = greatest(large.min, 1n);
      if (fitsByLength(loop(large.parts[0], rounds, large.max), each)) return true;
      return rounds >= min && large.max <= max && isProvedWithin(large.parts[0], body);
    };
    const asRounds =
      max === Infinity ? symbolsWhere((large) => isProvedWithin(large.parts[0], loop(body, 1n, max))) : [];
    const someRounds = min > LARGE ? NOTHING : loop(or([rebuild(body), ...asRounds]), min, isLarge(each) ? LARGE : max);
    return or([someRounds, ...symbolsWhere(isWithin)]);
  });
  return search(and([abstractInner, not(abstractOuter)]), 0, Infinity, 0) === undefined;
}
