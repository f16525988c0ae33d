import { pulse } from "./pulse.js";

/** Folds as a balanced tree, so that a union of n sets costs n log n and not n². `items` is not empty. */
export function foldBalanced<T>(items: readonly T[], combine: (a: T, b: T) => T): T {
  const fold = (start: number, end: number): T => {
    if (end - start === 1) return items[start];
    const middle = (start + end + 1) >>> 1;
    return combine(fold(start, middle), fold(middle, end));
  };
  return fold(0, items.length);
}

/** The entry of `map` at `key`, made first if there is none. */
export function entry<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

export function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count > 0) for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}

/** Everything that `next` leads to from `starts`, the starts included, nearest first. */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T> | undefined): Set<T> {
  const seen = new Set(starts);
  for (const item of seen) for (const other of next(item) ?? []) seen.add(other);
  return seen;
}

export function* pairs<T>(items: readonly T[]): Generator<[T, T]> {
  for (let j = 1; j < items.length; j++)
    for (let i = 0; i < j; i++) {
      pulse();
      yield [items[i], items[j]];
    }
}

interface Member<T> {
  readonly item: T;
  parent: Member<T> | undefined;
}

function rootOf<T>(member: Member<T>): Member<T> {
  let root = member;
  while (root.parent) root = root.parent;
  for (let at = member; at.parent && at.parent !== root; ) {
    const next: Member<T> = at.parent;
    at.parent = root;
    at = next;
  }
  return root;
}

/** Union–find. */
export class Partition<T> {
  readonly #members = new Map<T, Member<T>>();

  find(item: T): T {
    const member = this.#members.get(item);
    return member ? rootOf(member).item : item;
  }

  #rootOf(item: T): Member<T> {
    const known = this.#members.get(item);
    if (known) return rootOf(known);
    const member = { item, parent: undefined };
    this.#members.set(item, member);
    return member;
  }

  /** Whether the two were apart before. The first one's root stays the root. */
  join(a: T, b: T): boolean {
    if (a === b) return false;
    const [rootA, rootB] = [this.#rootOf(a), this.#rootOf(b)];
    if (rootA !== rootB) rootB.parent = rootA;
    return rootA !== rootB;
  }
}

/** A memo table keyed by text, which forgets everything when its keys pass `capacity` characters in all. */
export class TextCache<V> {
  readonly #entries = new Map<string, V>();
  readonly #capacity: number;
  #used = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, make: () => V): V {
    const known = this.#entries.get(key);
    if (known !== undefined) return known;
    const value = make();
    this.#used += key.length + 64;
    if (this.#used > this.#capacity) this.clear();
    else this.#entries.set(key, value);
    return value;
  }

  clear(): void {
    this.#entries.clear();
    this.#used = 0;
  }
}

/** A copy with zeros after it, up to this length. */
export function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
