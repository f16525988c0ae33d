// One interval set for characters, lengths, integers, float ordinals, rationals and instants.
// Invariant: the edges rise strictly and pair up as [start, end). Equal sets are equal arrays.

export type Intervals<T> = readonly T[];
export type Order<T> = (a: T, b: T) => number;

/** A whole number; the type `number` stands for ±Infinity only. */
export type Bound = bigint | number;

/** A Boolean operation as its truth table. None holds what neither operand does, so no universe is needed. */
export type Operation = typeof AND | typeof OR | typeof MINUS;
export const AND = 0b1000;
export const OR = 0b1110;
export const MINUS = 0b0100;

export function holds(operation: Operation, inLeft: boolean, inRight: boolean): boolean {
  return ((operation >> ((inLeft ? 2 : 0) | (inRight ? 1 : 0))) & 1) === 1;
}

export function compareNumbers(a: Bound, b: Bound): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function combineIntervals<T>(a: Intervals<T>, b: Intervals<T>, operation: Operation, order: Order<T>): T[] {
  const edges: T[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const sign = order(a[i], b[j]);
    const edge = sign <= 0 ? a[i] : b[j];
    if (sign <= 0) i++;
    if (sign >= 0) j++;
    if (((operation >> (((i & 1) << 1) | (j & 1))) & 1) !== (edges.length & 1)) edges.push(edge);
  }
  if (operation !== AND) while (i < a.length) edges.push(a[i++]);
  if (operation === OR) while (j < b.length) edges.push(b[j++]);
  return edges;
}

const NO_EDGES: Intervals<never> = [];

/** `combineIntervals` for whole numbers. One span against another is a reasoner's usual case, and takes no loop. */
export function combineWholes(a: Intervals<Bound>, b: Intervals<Bound>, operation: Operation): Intervals<Bound> {
  if (a.length !== 2 || b.length !== 2 || operation === OR) return combineIntervals(a, b, operation, compareNumbers);
  const start = a[0];
  const end = a[1];
  const otherStart = b[0];
  const otherEnd = b[1];
  if (end <= otherStart || otherEnd <= start) return operation === AND ? NO_EDGES : a;
  const overhangs = otherEnd < end;
  if (start < otherStart) {
    if (operation === AND) return overhangs ? b : [otherStart, end];
    return overhangs ? [start, otherStart, otherEnd, end] : [start, otherStart];
  }
  if (operation === AND) return overhangs ? [start, otherEnd] : a;
  return overhangs ? [otherEnd, end] : NO_EDGES;
}

/** How many of the sorted `edges` are at or below `point`. */
export function rank<T>(edges: readonly T[], point: T, order: Order<T>): number {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (order(edges[middle], point) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function inIntervals<T>(edges: Intervals<T>, point: T, order: Order<T>): boolean {
  return (rank(edges, point, order) & 1) === 1;
}

/** The union of [start, end) pairs, which may be empty, overlap and come in any order. */
export function intervalsOf<T>(spans: readonly (readonly [T, T])[], order: Order<T>): T[] {
  const edges: T[] = [];
  for (const [start, end] of spans.toSorted((a, b) => order(a[0], b[0]))) {
    if (order(start, end) >= 0) continue;
    const last = edges.length - 1;
    if (last < 0 || order(start, edges[last]) > 0) edges.push(start, end);
    else if (order(end, edges[last]) > 0) edges[last] = end;
  }
  return edges;
}

export function spansOf<T>(edges: Intervals<T>): [T, T][] {
  const spans: [T, T][] = [];
  for (let index = 0; index < edges.length; index += 2) spans.push([edges[index], edges[index + 1]]);
  return spans;
}

export function sameIntervals<T>(a: Intervals<T>, b: Intervals<T>, order: Order<T>): boolean {
  return a === b || (a.length === b.length && a.every((edge, index) => order(edge, b[index]) === 0));
}

export function addBounds(a: Bound, b: Bound): Bound {
  if (typeof a === "number") return a;
  return typeof b === "number" ? b : a + b;
}

export function multiplyBounds(a: Bound, b: Bound): Bound {
  if (a === 0n || b === 0n) return 0n;
  return typeof a === "number" || typeof b === "number" ? Infinity : a * b;
}

export function least<T extends Bound>(a: T, b: T): T {
  return a < b ? a : b;
}

export function greatest<T extends Bound>(a: T, b: T): T {
  return a > b ? a : b;
}
