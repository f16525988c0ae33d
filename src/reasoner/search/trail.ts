// Everything that the search knows, in the order in which it was derived. An entry has up to three premises, which are
// earlier entries or origins, and the level of the latest decision that it rests on. To undo is to cut the trail short.
// It is all whole numbers in typed arrays, so millions of facts cost the garbage collector nothing.
import { limitError, limits } from "../../core/budget.js";
import { grown } from "../../core/collections.js";
import { NONE, type Reason } from "../clauses/origins.js";

export type Node = number & { readonly brand?: "node" };
/** A place on the trail, or `NONE` where a look-up finds nothing. */
export type Entry = Reason;

/** Beside each sort stands what its `item` and its `other` are. Up to `value`, an odd item is the denial of the even one. */
export enum Sort {
  /** A concept, and its hash. */
  fact,
  /** Twice a role, and the target. */
  edge,
  /** Zero, and the other node. */
  same,
  /** Zero, and the new root whose place the node has. */
  place,
  /** Twice a data property, and the node that shares no value of it. */
  apart,
  /** Twice a `min` that a neighbour serves or a `max` that it avoids, and that neighbour. */
  feature,
  /** Twice a data property, and a datum. */
  value,
  /** A group of different individuals, and the place in it. */
  mark,
  /** Any key, and a number. */
  note,
  /** Nothing: it only joins premises. */
  step,
  /** The node merged into, and the sort of merge. */
  merge,
  /** A register, and what it held before. */
  write,
  /** An index into the attachments: a lemma that is used, or a function to call on undo. */
  attachment,
  /** Whatever the trail's listener makes of them. */
  event,
}

/** A node's lists, newest first. Each fact is in `label`, and perhaps in one of the next five. */
export enum List {
  label,
  alls,
  ors,
  mins,
  maxes,
  bounds,
  edges,
  values,
  marks,
}

/** A node's registers, which are `NONE` at first. A `…Done` is an entry before which that sort of work is finished. */
export enum Register {
  /** The merge that removed the node, or the node above it. */
  removedBy = 9,
  orsDone,
  minsDone,
  dataDone,
  requiredValuesDone,
  /** The size of the label at which the exact pass found that nothing blocks the node. */
  unblockedAt,
  /** Set once the node's successors are to be made one by one. */
  withoutProxies,
  /** The node whose label this one had when it began to wait. */
  waitsFor,
}

const [HASH, SIZE, FILTER, NODE_WIDTH] = [17, 18, 19, 23];

/** The fields of an entry. The header holds the sort, then the list, then the flags. */
const [HEADER, OWNER, ITEM, OTHER, PREMISES, LEVEL, IN_BUCKET, IN_LABEL, IN_LIST] = [0, 1, 2, 3, 4, 7, 8, 9, 10];
const WIDTH = 11;

const SORT_MASK = 15;
const RETIRED = 256;
const PASSIVE = 512;
/** The entry set a bit of its node's filter. */
const SETS_BIT = 1024;

export interface TrailListener {
  undoEvent(node: Node, event: number): void;
}

/**
 * Nodes that were made one after another get buckets close together, for the processor's cache. Each run of 32 concepts
 * starts at a place of its own, or the facts of wide labels would crowd into a few buckets.
 */
function factHash(node: Node, concept: number): number {
  const run = Math.imul(concept >> 6, 0x9e3779b1);
  return (run ^ (run >>> 15)) + 37 * node + ((concept >> 1) & 31);
}

/** Each concept has one of 128 bits, in common with its negation. Where a node lacks that bit, it has neither. */
const wordOf = (node: Node, concept: number): number => node * NODE_WIDTH + FILTER + ((concept >> 6) & 3);
const bitOf = (concept: number): number => 1 << ((concept >> 1) & 31);

export class Trail<Attachment extends object = object> {
  size = 0;
  #capacity = 128;
  #entries = new Int32Array(128 * WIDTH);
  #buckets = new Int32Array(128).fill(NONE);
  #nodes = new Int32Array(8 * NODE_WIDTH);
  readonly #attachments: (Attachment | (() => void))[] = [];
  readonly #listener: TrailListener;

  constructor(listener: TrailListener) {
    this.#listener = listener;
  }

  sort(entry: Entry): Sort {
    return this.#entries[entry * WIDTH] & SORT_MASK;
  }

  owner(entry: Entry): Node {
    return this.#entries[entry * WIDTH + OWNER];
  }

  item(entry: Entry): number {
    return this.#entries[entry * WIDTH + ITEM];
  }

  other(entry: Entry): number {
    return this.#entries[entry * WIDTH + OTHER];
  }

  premise(entry: Entry, index: number): Reason {
    return this.#entries[entry * WIDTH + PREMISES + index];
  }

  premises(entry: Entry): Reason[] {
    return [this.premise(entry, 0), this.premise(entry, 1), this.premise(entry, 2)];
  }

  level(reason: Reason): number {
    return reason < 0 ? 0 : this.#entries[reason * WIDTH + LEVEL];
  }

  /** The next older entry of the same list, `label` aside. */
  next(entry: Entry): Entry {
    return this.#entries[entry * WIDTH + IN_LIST];
  }

  nextInLabel(entry: Entry): Entry {
    return this.#entries[entry * WIDTH + IN_LABEL];
  }

  attachmentAt(entry: Entry): Attachment | undefined {
    return this.sort(entry) === Sort.attachment ? (this.#attachments[this.item(entry)] as Attachment) : undefined;
  }

  /** A passive entry is known to be true, but is no part of the graph, and no rule of the calculus fires on it. */
  isPassive(entry: Entry): boolean {
    return (this.#entries[entry * WIDTH] & PASSIVE) !== 0;
  }

  /** Sets an entry aside as the culprit of a clash, so that the search can go on to other clashes. */
  retire(entry: Entry): void {
    this.#entries[entry * WIDTH] |= RETIRED;
  }

  isRetired(entry: Entry): boolean {
    return (this.#entries[entry * WIDTH] & RETIRED) !== 0;
  }

  /** Gives a node empty lists and registers. Its filter stays, as lemmas may have given it facts in its absence. */
  clear(node: Node): void {
    const base = node * NODE_WIDTH;
    if (base >= this.#nodes.length) this.#nodes = grown(this.#nodes, 2 * base);
    for (let field = 0; field < FILTER; field++) this.#nodes[base + field] = field < HASH ? NONE : 0;
  }

  /** To be called when a node is undone. */
  markAbsent(node: Node): void {
    this.#nodes[node * NODE_WIDTH + Register.removedBy] = 0;
  }

  /** Whether a node has been made, and neither removed nor undone. */
  isAlive(node: Node): boolean {
    const at = node * NODE_WIDTH + Register.removedBy;
    return at < this.#nodes.length && this.#nodes[at] < 0;
  }

  newest(node: Node, list: List): Entry {
    return this.#nodes[node * NODE_WIDTH + list];
  }

  get(node: Node, register: Register): number {
    return this.#nodes[node * NODE_WIDTH + register];
  }

  set(node: Node, register: Register, value: number): void {
    this.push(Sort.write, node, register, this.get(node, register));
    this.#nodes[node * NODE_WIDTH + register] = value;
  }

  labelHash(node: Node): number {
    return this.#nodes[node * NODE_WIDTH + HASH];
  }

  labelSize(node: Node): number {
    return this.#nodes[node * NODE_WIDTH + SIZE];
  }

  /** A list, oldest first, without what is retired. */
  list(node: Node, list: List): Entry[] {
    const entries: Entry[] = [];
    for (let at = this.newest(node, list); at >= 0; at = list === List.label ? this.nextInLabel(at) : this.next(at))
      if (!this.isRetired(at)) entries.push(at);
    return entries.reverse();
  }

  /** An entry shares a bucket with its denial, and the buckets of one node lie together, for the processor's cache. */
  #bucket(sort: Sort, node: Node, item: number, other: number): number {
    if (sort === Sort.fact) return factHash(node, item) & (this.#buckets.length - 1);
    const hash = Math.imul(16 * node + sort, 0x9e3779b1) + (sort < Sort.mark ? Math.imul(other, 0xc2b2ae35) : 0);
    return ((hash ^ (hash >>> 15)) + (item >> 1)) & (this.#buckets.length - 1);
  }

  /** The newest entry by which a node has a concept or its negation. It never has both. */
  findFact(node: Node, concept: number): Entry {
    if ((this.#nodes[wordOf(node, concept)] & bitOf(concept)) === 0) return NONE;
    const entries = this.#entries;
    let at = this.#buckets[factHash(node, concept) & (this.#buckets.length - 1)];
    for (; at >= 0; at = entries[at * WIDTH + IN_BUCKET]) {
      const base = at * WIDTH;
      if (
        (entries[base + ITEM] | 1) === (concept | 1) &&
        entries[base + OWNER] === node &&
        (entries[base] & SORT_MASK) === Sort.fact
      )
        break;
    }
    return at;
  }

  /** The entry by which a concept is in a node's label, or `NONE`. */
  findInLabel(node: Node, concept: number): Entry {
    const entry = this.findFact(node, concept);
    if (entry < 0) return NONE;
    const base = entry * WIDTH;
    return this.#entries[base + ITEM] === concept && (this.#entries[base] & PASSIVE) === 0 ? entry : NONE;
  }

  /** The newest entry that affirms or denies this. The sort is one up to `value`. */
  findEither(sort: Sort, node: Node, item: number, other: number): Entry {
    if (sort === Sort.fact) return this.findFact(node, item);
    const entries = this.#entries;
    let at = this.#buckets[this.#bucket(sort, node, item, other)];
    for (; at >= 0; at = entries[at * WIDTH + IN_BUCKET]) {
      const base = at * WIDTH;
      if (
        (entries[base + ITEM] | 1) === (item | 1) &&
        entries[base + OWNER] === node &&
        entries[base + OTHER] === other &&
        (entries[base] & SORT_MASK) === sort
      )
        break;
    }
    return at;
  }

  /** The newest mark or note of a node under a key. */
  findKeyed(sort: Sort.mark | Sort.note, node: Node, key: number): Entry {
    const entries = this.#entries;
    let at = this.#buckets[this.#bucket(sort, node, key, 0)];
    for (; at >= 0; at = entries[at * WIDTH + IN_BUCKET]) {
      const base = at * WIDTH;
      if (entries[base + ITEM] === key && entries[base + OWNER] === node && (entries[base] & SORT_MASK) === sort) break;
    }
    return at;
  }

  #index(entry: Entry): void {
    const bucket = this.#bucket(this.sort(entry), this.owner(entry), this.item(entry), this.other(entry));
    this.#entries[entry * WIDTH + IN_BUCKET] = this.#buckets[bucket];
    this.#buckets[bucket] = entry;
  }

  #grow(): void {
    if (this.size >= limits.modelSize) throw limitError("modelSize", "the model that the reasoner builds is too large");
    this.reserve(this.size * (this.size < 1 << 20 ? 4 : 2));
  }

  /** Makes room for so many entries in all, or for as many as the limit allows. */
  reserve(wanted: number): void {
    const capacity = Math.min(wanted, Math.ceil(limits.modelSize));
    if (capacity <= this.#capacity) return;
    this.#capacity = capacity;
    this.#entries = grown(this.#entries, this.#capacity * WIDTH);
    this.#buckets = new Int32Array(2 ** Math.ceil(Math.log2(this.#capacity / 2))).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) if (this.sort(entry) <= Sort.note) this.#index(entry);
  }

  push(sort: Sort, node: Node, item: number, other: number, a = NONE, b = NONE, c = NONE, list = List.label): Entry {
    if (this.size === this.#capacity) this.#grow();
    const entry = this.size++;
    const entries = this.#entries;
    const base = entry * WIDTH;
    entries[base + HEADER] = sort | (list << 4);
    entries[base + OWNER] = node;
    entries[base + ITEM] = item;
    entries[base + OTHER] = other;
    entries[base + PREMISES] = a;
    entries[base + PREMISES + 1] = b;
    entries[base + PREMISES + 2] = c;
    entries[base + LEVEL] = Math.max(this.level(a), this.level(b), this.level(c));
    if (sort <= Sort.note) this.#index(entry);
    if (sort === Sort.fact && (this.#nodes[wordOf(node, item)] & bitOf(item)) === 0) {
      this.#nodes[wordOf(node, item)] |= bitOf(item);
      entries[base + HEADER] |= SETS_BIT;
    }
    if (list !== List.label) {
      entries[base + IN_LIST] = this.#nodes[node * NODE_WIDTH + list];
      this.#nodes[node * NODE_WIDTH + list] = entry;
    }
    return entry;
  }

  pushFact(node: Node, concept: number, hash: number, list: List, a: Reason, b: Reason, c: Reason): Entry {
    const entry = this.push(Sort.fact, node, concept, hash, a, b, c, list);
    const nodes = this.#nodes;
    const base = node * NODE_WIDTH;
    this.#entries[entry * WIDTH + IN_LABEL] = nodes[base + List.label];
    nodes[base + List.label] = entry;
    nodes[base + HASH] += hash;
    nodes[base + SIZE]++;
    return entry;
  }

  pushPassive(sort: Sort, node: Node, item: number, other: number, a = NONE, b = NONE): Entry {
    const entry = this.push(sort, node, item, other, a, b);
    this.#entries[entry * WIDTH] |= PASSIVE;
    return entry;
  }

  /** For a decision or a lemma, whose level no premise gives. */
  setLevel(entry: Entry, level: number): Entry {
    this.#entries[entry * WIDTH + LEVEL] = level;
    return entry;
  }

  step(a: Reason, b = NONE, c = NONE): Entry {
    return this.push(Sort.step, 0, 0, 0, a, b, c);
  }

  attach(attachment: Attachment | (() => void)): Entry {
    const entry = this.push(Sort.attachment, 0, this.#attachments.length, 0);
    this.#attachments.push(attachment);
    return entry;
  }

  /** Calls `undo` when this point of the trail is undone. */
  onUndo(undo: () => void): void {
    this.attach(undo);
  }

  /** Adds to a list until this point of the trail is undone. */
  append<T>(list: T[], item: T): void {
    this.onUndo(() => list.pop());
    list.push(item);
  }

  /** One reason for many. */
  join(reasons: readonly Reason[]): Reason {
    let joined = reasons.length > 0 ? reasons[0] : NONE;
    for (let at = 1; at < reasons.length; at += 2) joined = this.step(joined, reasons[at], reasons[at + 1]);
    return joined;
  }

  undoTo(size: number): void {
    const entries = this.#entries;
    const nodes = this.#nodes;
    while (this.size > size) {
      const base = --this.size * WIDTH;
      const header = entries[base];
      const sort: Sort = header & SORT_MASK;
      const list: List = (header >> 4) & 15;
      const node = entries[base + OWNER];
      const item = entries[base + ITEM];
      const other = entries[base + OTHER];
      if (sort <= Sort.note) this.#buckets[this.#bucket(sort, node, item, other)] = entries[base + IN_BUCKET];
      if ((header & SETS_BIT) !== 0) nodes[wordOf(node, item)] &= ~bitOf(item);
      if (list !== List.label) nodes[node * NODE_WIDTH + list] = entries[base + IN_LIST];
      if (sort === Sort.fact && (header & PASSIVE) === 0) {
        nodes[node * NODE_WIDTH + List.label] = entries[base + IN_LABEL];
        nodes[node * NODE_WIDTH + HASH] -= other;
        nodes[node * NODE_WIDTH + SIZE]--;
      } else if (sort === Sort.write) nodes[node * NODE_WIDTH + item] = other;
      else if (sort === Sort.event) this.#listener.undoEvent(node, item);
      else if (sort === Sort.attachment) {
        const attachment = this.#attachments.pop();
        if (typeof attachment === "function") attachment();
      }
    }
  }
}
