// The n-th string of a DFA: shorter strings first, and strings of one length in the readable order of characters.
import { checkWitnessLength, spend } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { AND, type Bound, combineIntervals, compareNumbers, rank, spansOf } from "../core/intervals.js";
import { byCode, READABLE_BANDS } from "./char-set.js";
import { type Matrix, multiply, type Vector } from "./count.js";
import type { Graph } from "./graph.js";

interface Stretch {
  readonly start: number;
  readonly size: bigint;
  readonly to: number;
}

export class Unranker {
  /** Indexes below this can be asked for. */
  readonly cap: bigint;
  readonly #dfa: Graph;
  readonly #low: bigint;
  readonly #backwards: Matrix;
  /** For each length, how many strings of it each state accepts. */
  readonly #counts: Vector[];
  /** For each length, how many strings of the window are at most that long. */
  readonly #totals: bigint[];
  readonly #stretches = new Map<number, Stretch[]>();

  constructor(dfa: Graph, low: bigint, cap: bigint) {
    this.cap = cap;
    this.#dfa = dfa;
    this.#low = low;
    this.#backwards = dfa.incoming.map((edges) => new Map(edges.map(({ from, chars }) => [from, BigInt(chars.size)])));
    this.#counts = [new Map([...dfa.finals].map((state) => [state, 1n]))];
    this.#totals = [low === 0n && dfa.finals.has(0) ? 1n : 0n];
  }

  at(index: bigint): string {
    checkWitnessLength(this.#low);
    for (let length = this.#counts.length; this.#totals[length - 1] <= index; length++) {
      checkWitnessLength(length);
      const counts = multiply(this.#counts[length - 1], this.#backwards, this.cap);
      this.#counts.push(counts);
      this.#totals.push(this.#totals[length - 1] + (length < this.#low ? 0n : (counts.get(0) ?? 0n)));
    }
    const length = rank<Bound>(this.#totals, index, compareNumbers);
    checkWitnessLength(length);
    let rest = index - (this.#totals[length - 1] ?? 0n);
    let text = "";
    for (let state = 0, left = length - 1; left >= 0; left--) {
      for (const { start, size, to } of this.#stretchesOf(state)) {
        spend(1);
        const each = this.#counts[left].get(to) ?? 0n;
        if (rest < each * size) {
          text += String.fromCodePoint(start + Number(rest / each));
          rest %= each;
          state = to;
          break;
        }
        rest -= each * size;
      }
    }
    return text;
  }

  #stretchesOf(state: number): Stretch[] {
    const inBand = (band: readonly number[]): Stretch[] =>
      this.#dfa.outgoing[state]
        .flatMap(({ chars, to }) =>
          spansOf(combineIntervals(chars.edges, band, AND, byCode)).map(([start, end]) => ({
            start,
            size: BigInt(end - start),
            to,
          })),
        )
        .sort((a, b) => a.start - b.start);
    return entry(this.#stretches, state, () => READABLE_BANDS.flatMap(inBand));
  }
}
