// Pairs of a string and a language tag.
// Invariant: the cells' tag languages are disjoint and come from language ranges alone, so each holds no `langtag`
// or infinitely many. Finitely many tags, which only enumerations bring, override their cell.
import { groupBy } from "../core/collections.js";
import { AND, MINUS, type Operation, OR } from "../core/intervals.js";
import { listRun, productRun, type Run } from "../core/runs.js";
import { LANG_STRING } from "../core/vocabulary.js";
import { matches } from "../regex/match.js";
import { Slice } from "../regex/slice.js";
import { StringSet } from "../regex/string-set.js";
import { ANYTHING, and, NOTHING, not, or, type Term, word } from "../regex/term.js";
import { defineFamily, type Family } from "./family.js";
import { langtag } from "./language-tags.js";
import { part } from "./parts.js";
import { oneEditFrom, STRING_SETS } from "./strings.js";

export interface Tagged {
  readonly text: string;
  readonly tag: string;
}

interface Cell {
  readonly tags: Term;
  readonly strings: StringSet;
}

export interface TaggedSet {
  readonly cells: readonly Cell[];
  readonly overrides: ReadonlyMap<string, StringSet>;
}

const NO_OVERRIDES: ReadonlyMap<string, StringSet> = new Map();

export function taggedSet(tags: Term, strings: StringSet): TaggedSet {
  return { cells: [{ tags, strings }], overrides: NO_OVERRIDES };
}

const tagsIn = (tags: Term): Slice => new Slice(and([langtag(), tags]), 0n, Infinity);

function stringsFor({ cells, overrides }: TaggedSet, tag: string): StringSet {
  return overrides.get(tag) ?? cells.find((cell) => matches(cell.tags, tag))?.strings ?? StringSet.none;
}

function combineCells(a: readonly Cell[], b: readonly Cell[], operation: Operation): Cell[] {
  const outside = (cells: readonly Cell[], others: readonly Cell[]): Cell[] => {
    const rest = not(or(others.map((cell) => cell.tags)));
    return cells.map(({ tags, strings }) => ({ tags: and([tags, rest]), strings }));
  };
  const cells = [
    ...a.flatMap((x) =>
      b.map((y) => ({ tags: and([x.tags, y.tags]), strings: x.strings.combine(y.strings, operation) })),
    ),
    ...(operation === AND ? [] : outside(a, b)),
    ...(operation === OR ? outside(b, a) : []),
  ].filter(({ tags, strings }) => tags !== NOTHING && strings !== StringSet.none);
  const merged = [...groupBy(cells, (cell) => cell.strings)].map(([strings, group]) => ({
    tags: or(group.map((cell) => cell.tags)),
    strings,
  }));
  // Cells multiply with every operation unless the empty ones are found and dropped.
  return merged.length > 3 ? merged.filter((cell) => tagsIn(cell.tags).path()) : merged;
}

function combine(a: TaggedSet, b: TaggedSet, operation: Operation): TaggedSet | undefined {
  if (a === b && operation === MINUS) return undefined;
  const cells = combineCells(a.cells, b.cells, operation);
  const overrides = new Map<string, StringSet>();
  for (const tag of new Set([...a.overrides.keys(), ...b.overrides.keys()])) {
    const strings = stringsFor(a, tag).combine(stringsFor(b, tag), operation);
    if (strings !== StringSet.none || cells.length > 0) overrides.set(tag, strings);
  }
  return cells.length + overrides.size === 0 ? undefined : { cells, overrides };
}

function runs({ cells, overrides }: TaggedSet): Run<Tagged>[] {
  const pairs = (tags: Run<string>, strings: StringSet): Run<Tagged>[] =>
    strings.runs().map((run) => productRun(tags, run, (tag, text) => ({ text, tag })));
  const overridden = cells.length === 0 ? NOTHING : or([...overrides.keys()].map(word));
  return [
    ...[...overrides].flatMap(([tag, strings]) => pairs(listRun([tag]), strings)),
    ...cells.flatMap(({ tags, strings }) => pairs(tagsIn(and([tags, not(overridden)])).endlessIfAny(), strings)),
  ];
}

export const langStringFamily: Family<Tagged, TaggedSet> = defineFamily<Tagged, TaggedSet>({
  name: "langString",
  full: taggedSet(ANYTHING, StringSet.all),
  combine,
  has: (set, { text, tag }) => stringsFor(set, tag).has(text),
  of: (values) => ({
    cells: [],
    overrides: new Map(
      [...groupBy(values, (value) => value.tag)].map(([tag, group]) => [
        tag,
        StringSet.listing(group.map((value) => value.text)),
      ]),
    ),
  }),
  runs,
  key: ({ text, tag }) => `${tag} ${text}`,
  literal: ({ text, tag }) => ({ lexical: text, datatype: LANG_STRING, language: tag }),
  around: ({ text, tag }) =>
    part(langStringFamily, {
      cells: [{ tags: ANYTHING, strings: StringSet.listing([text]) }],
      overrides: new Map([[tag, oneEditFrom(text)]]),
    }),
  bounds: ({ cells, overrides }) => [
    ...new Set([...cells.map((cell) => cell.strings), ...overrides.values()].flatMap(STRING_SETS.bounds)),
  ],
});
