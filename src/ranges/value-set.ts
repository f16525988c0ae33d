import { checkWitnessLength, limitError, limits, question, unlessTooLong } from "../core/budget.js";
import { DatatypeError } from "../core/errors.js";
import { AND, MINUS, type Operation, OR } from "../core/intervals.js";
import { atOfRuns, type Choose, chooseFrom, firstOf, listRun, type Run, valuesOfRun } from "../core/runs.js";
import type { Literal } from "../core/vocabulary.js";
import type { Doubt, Extent, Value } from "../families/family.js";
import { arePlain, combineParts, listParts, type Parts, partsOf, runsOfPart } from "../families/parts.js";
import { DOMAIN } from "../families/table.js";
import { type LiteralLike, toLiteral } from "../notation/data-range.js";
import { builtInValue } from "./built-ins.js";
import { combineExtents, decide, settle, sizeOfParts, undecided, upperOf } from "./extent.js";

/** The number of values in a set. */
export type Count = bigint | "infinite";

/** @internal Gives literals their values. */
export interface LiteralReader {
  valueOfLiteral(literal: Literal): Value;
}

export function toNatural(count: bigint | number, what: string): bigint {
  if ((typeof count === "bigint" || Number.isInteger(count)) && count >= 0) return BigInt(count);
  throw new DatatypeError("syntax", `${what} must be a whole number that is not negative, not ${count}`);
}

/** @internal The canonical literal of a value that has one. */
export function literalOf({ family, data }: Value): Literal {
  const literal = family.literal?.(data) as Literal;
  if (typeof data !== "string" && !literal.language) checkWitnessLength(literal.lexical.length - limits.numberDigits);
  return literal;
}

/**
 * An immutable, symbolic set of data values. Get one from `valueSet`. Every answer is exact: a question that cannot
 * be decided throws a `DatatypeError` with the code `limit` or `unsupported`, and leaves the set usable.
 */
export class ValueSet {
  /** @internal The values that surely belong; all of them unless there is a `doubt`. */
  readonly parts: Parts;
  /** @internal */
  readonly doubt: Doubt | undefined;
  /** @internal The datatype map that the set came from, if that is not the standard one. */
  readonly reader: LiteralReader | undefined;
  /** Whether the set is mere intervals, so that it is empty only if it has no parts, and combines with no budget. */
  private readonly isPlain: boolean;
  private memo: { settled?: Extent; runs?: Run<Value>[][] } | undefined;

  /** The set with no values. */
  static readonly none: ValueSet = new ValueSet(null, undefined, undefined);
  /** The set of all data values, `rdfs:Literal`. */
  static readonly all: ValueSet = new ValueSet(DOMAIN, undefined, undefined);

  private constructor(
    parts: Parts,
    doubt: Doubt | undefined,
    reader: LiteralReader | undefined,
    isPlain = !doubt && arePlain(parts),
  ) {
    this.isPlain = isPlain;
    this.parts = parts;
    this.doubt = doubt;
    this.reader = reader;
    this.memo = undefined;
  }

  /** @internal */
  static from({ parts, doubt }: Extent, reader?: LiteralReader): ValueSet {
    return new ValueSet(parts, doubt, reader);
  }

  /** @internal */
  static of(values: readonly Value[]): ValueSet {
    return new ValueSet(partsOf(values), undefined, undefined);
  }

  /** The values in both sets. */
  and(other: ValueSet): ValueSet {
    return this.combine(other, AND);
  }

  /** The values in either set. */
  or(other: ValueSet): ValueSet {
    return this.combine(other, OR);
  }

  /** The values of this set that are not in the other. */
  minus(other: ValueSet): ValueSet {
    return this.combine(other, MINUS);
  }

  /** All other data values, of every datatype. */
  not(): ValueSet {
    return ValueSet.all.minus(this);
  }

  /** @internal */
  combine(other: ValueSet, operation: Operation): ValueSet {
    if (!this.isPlain || !other?.isPlain) return this.combineInFull(other, operation);
    const a = this.parts;
    const b = other.parts;
    const reader = this.reader ?? other.reader;
    if (a === null || b === null || a.family !== b.family)
      return new ValueSet(combineParts(a, b, operation), undefined, reader, true);
    const set = a.family.combine(a.set, b.set, operation);
    const parts = a.next === null && b.next === null ? null : combineParts(a.next, b.next, operation);
    return new ValueSet(set === undefined ? parts : { family: a.family, set, next: parts }, undefined, reader, true);
  }

  private combineInFull(other: ValueSet, operation: Operation): ValueSet {
    if (!(other instanceof ValueSet))
      throw new DatatypeError("syntax", "expected a ValueSet: compile the range with valueSet()");
    const reader = this.reader ?? other.reader;
    if (this === other) return operation === MINUS ? new ValueSet(null, undefined, reader) : this;
    return question(() =>
      this.doubt || other.doubt
        ? ValueSet.from(combineExtents(this, other, operation), reader)
        : new ValueSet(combineParts(this.parts, other.parts, operation), undefined, reader),
    );
  }

  private settled(): Extent {
    if (!this.doubt) return this;
    this.memo ??= {};
    this.memo.settled ??= settle(this);
    return this.memo.settled;
  }

  private exactParts(): Parts {
    const { parts, doubt } = this.settled();
    if (doubt) throw undecided(doubt);
    return parts;
  }

  /** The runs of the values that surely belong and have literals, family by family. */
  private runs(): Run<Value>[][] {
    this.memo ??= {};
    this.memo.runs ??= listParts(this.settled().parts)
      .filter(({ family }) => family.literal)
      .map(runsOfPart);
    return this.memo.runs;
  }

  /** @internal The number of values, or `cap` if there are more. */
  size(cap: bigint): bigint {
    if (this.isPlain && this.parts?.next === null && this.parts.family.quickSize) return sizeOfParts(this.parts, cap);
    return question(() => {
      const sure = sizeOfParts(this.parts, cap);
      if (!this.doubt || sure === cap || sizeOfParts(this.settled().parts, cap) === cap) return this.doubt ? cap : sure;
      return sizeOfParts(this.exactParts(), cap);
    });
  }

  /** Whether the set has no value. */
  isEmpty(): boolean {
    return this.isPlain ? this.parts === null : this.size(1n) === 0n;
  }

  /** Whether the set has `count` values or more. This is often far cheaper than `count()`. */
  hasAtLeast(count: bigint | number): boolean {
    if (count === 1 || count === 1n) return !this.isEmpty();
    const wanted = toNatural(count, "the count");
    if (this.doubt && question(() => sizeOfParts(upperOf(this), wanted)) < wanted) return false;
    return this.size(wanted) === wanted;
  }

  /** @internal Whether infinitely many values surely belong. */
  isInfinite(): boolean {
    return question(() =>
      listParts(this.parts).some(
        ({ family, set }) => !(family.isFinite?.(set) ?? family.runs(set).every((run) => run.isFinite())),
      ),
    );
  }

  /** The exact number of values. */
  count(): Count {
    return question(() => {
      if (this.isInfinite()) return "infinite";
      const cap = 1n << BigInt(Math.ceil(Math.min(limits.countDigits, 1e8) * Math.log2(10)));
      const count = sizeOfParts(this.exactParts(), cap);
      if (count === cap) throw limitError("countDigits", "the count has too many digits (ask for at least n instead)");
      return count;
    });
  }

  /** @internal */
  has(value: Value, spelling?: string): boolean {
    const answer = this.doubt ? question(() => decide(this, value, spelling)) : decide(this, value);
    if (answer === undefined) throw undecided(this.doubt as Doubt);
    return answer;
  }

  /** Whether the value of a literal belongs to the set. A JavaScript string stands for that `xsd:string`. */
  contains(value: LiteralLike): boolean {
    const literal = toLiteral(value);
    return this.has(this.reader ? this.reader.valueOfLiteral(literal) : builtInValue(literal), literal.lexical);
  }

  /** Whether every value of this set is in the other. */
  isSubsetOf(other: ValueSet): boolean {
    return question(() => this.minus(other).isEmpty());
  }

  /** Whether the sets share no value. */
  isDisjointFrom(other: ValueSet): boolean {
    return question(() => this.and(other).isEmpty());
  }

  /** Whether the sets have the same values. */
  equals(other: ValueSet): boolean {
    return question(() => this.isSubsetOf(other) && other.isSubsetOf(this));
  }

  /**
   * A short, readable member. Undefined if the set is empty, if no member has a literal (irrational numbers have
   * none), or if the literal would pass the limit `witnessLength`.
   */
  witness(): Literal | undefined {
    return question(() => {
      for (const part of listParts(this.settled().parts)) {
        for (const run of part.family.literal ? part.family.runs(part.set) : []) {
          const literal = unlessTooLong(() => {
            const data = firstOf(run);
            return data === undefined ? undefined : literalOf({ family: part.family, data });
          });
          if (literal) return literal;
        }
      }
      if (this.doubt && sizeOfParts(this.settled().parts, 1n) === 0n) this.exactParts();
      return undefined;
    });
  }

  /** @internal The members that have literals. With `skipLong`, a run is left when its values grow too long. */
  *members(skipLong: boolean): Generator<Value> {
    for (const run of question(() => this.runs().flat())) {
      const values = valuesOfRun(run);
      const next = (): IteratorResult<Value> | undefined =>
        skipLong ? unlessTooLong(() => values.next()) : values.next();
      for (let step = question(next); step && !step.done; step = question(next)) yield step.value;
    }
    question(() => this.exactParts());
  }

  /** Lists the members that have literals, lazily and without repeats. Each step has a budget of its own. */
  *values(): IterableIterator<Literal> {
    for (const value of this.members(false)) yield literalOf(value);
  }

  /** The member at an index of a finite set, from 0; undefined past the end. The order is fixed for a set. */
  at(index: bigint | number): Literal | undefined {
    return question(() => {
      if (this.isInfinite()) throw new DatatypeError("unsupported", "an infinite set has no n-th value; use values()");
      this.exactParts();
      const value = atOfRuns(this.runs().flat(), toNatural(index, "the index"));
      return value && literalOf(value);
    });
  }

  /** @internal Draws members by construction, leaning to the edges; undefined if there is none to draw. */
  picker(): ((choose: Choose) => Value) | undefined {
    const isDrawable = (run: Run<Value>): boolean => unlessTooLong(() => firstOf(run)) !== undefined;
    const families = question(() => this.runs().map((runs) => runs.filter(isDrawable))).filter(
      (runs) => runs.length > 0,
    );
    if (families.length === 0) return undefined;
    return (choose) => question(() => listRun(chooseFrom(choose, families)).pick(choose).pick(choose));
  }
}
