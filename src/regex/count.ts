// Counts the strings of a DFA, with class sizes as weights. All arithmetic saturates at a cap, which is exact for
// min(count, cap) and keeps "at least n" as cheap as n is small.
import { spend } from "../core/budget.js";
import { least } from "../core/intervals.js";
import { bitSize } from "../core/rational.js";
import type { Graph } from "./graph.js";

/** A sparse vector: for each state, how many strings lead there. */
export type Vector = ReadonlyMap<number, bigint>;
export type Matrix = readonly Vector[];

const WORD = 1n << 64n;

function words(vector: Vector, cap: bigint): number {
  let largest = 0n;
  for (const count of vector.values()) if (count > largest && count < cap) largest = count;
  return largest < WORD ? 1 : bitSize(largest) / 64;
}

/** The product of a vector and a matrix. `dense` says that the matrix's entries are as large as the vector's. */
export function multiply(vector: Vector, matrix: Matrix, cap: bigint, dense = false): Vector {
  const size = words(vector, cap);
  const cost = 2 + (dense ? size ** 1.4 : size) / 8;
  const product = new Map<number, bigint>();
  spend(4 + size / 2);
  for (const [state, count] of vector) {
    const row = matrix[state];
    spend(row.size * cost);
    for (const [to, weight] of row) {
      const sum = count === cap || weight === cap ? cap : (product.get(to) ?? 0n) + count * weight;
      product.set(to, sum < cap ? sum : cap);
    }
  }
  return product;
}

function sameVector(a: Vector, b: Vector): boolean {
  if (a.size !== b.size) return false;
  for (const [state, count] of a) if (b.get(state) !== count) return false;
  return true;
}

function accepted(vector: Vector, finals: ReadonlySet<number>): bigint {
  let total = 0n;
  for (const [state, count] of vector) if (finals.has(state)) total += count;
  return total;
}

interface Walk {
  readonly vector: Vector;
  /** The strings accepted on the way, before the last step. */
  readonly total: bigint;
}

/** Takes `steps` steps by repeated squaring. One more state collects what the final states accept. */
function leap(from: Walk, steps: bigint, matrix: Matrix, finals: ReadonlySet<number>, cap: bigint): Walk {
  const sink = matrix.length;
  let power: Matrix = [
    ...matrix.map((row, state) => (finals.has(state) ? new Map(row).set(sink, 1n) : row)),
    new Map([[sink, 1n]]),
  ];
  let { vector } = from;
  for (let rest = steps; rest > 0n; rest >>= 1n) {
    if (rest & 1n) vector = multiply(vector, power, cap, true);
    const base = power;
    if (rest > 1n) power = base.map((row) => multiply(row, base, cap, true));
  }
  return { vector, total: from.total + (vector.get(sink) ?? 0n) };
}

/** Steps one by one while that is cheap. Once a vector comes round again, whole periods are skipped. */
function advance(start: Vector, steps: bigint, matrix: Matrix, finals: ReadonlySet<number>, cap: bigint): Walk {
  const patience = matrix.length < 16 ? 64 + 8 * matrix.length : matrix.length ** 2;
  let vector = start;
  let total = 0n;
  let mark = { vector, total, taken: 0 };
  for (let taken = 1, rest = steps; rest > 0n && total < cap && vector.size > 0; taken++) {
    if (taken > patience) return leap({ vector, total }, rest, matrix, finals, cap);
    total += accepted(vector, finals);
    vector = multiply(vector, matrix, cap);
    rest--;
    if (sameVector(vector, mark.vector)) {
      const period = BigInt(taken - mark.taken);
      total += (total - mark.total) * (rest / period);
      rest %= period;
      mark = { vector, total, taken };
    } else if ((taken & (taken - 1)) === 0) mark = { vector, total, taken };
  }
  return { vector, total };
}

/** How many strings with a length in [low, high] the DFA accepts, or `cap` if there are more. */
export function countStrings(dfa: Graph, low: bigint, high: bigint, cap: bigint): bigint {
  const matrix = dfa.outgoing.map((edges) => new Map(edges.map(({ to, chars }) => [to, BigInt(chars.size)])));
  const { vector } = advance(new Map([[0, 1n]]), low, matrix, new Set(), cap);
  return least(advance(vector, high - low + 1n, matrix, dfa.finals, cap).total, cap);
}
