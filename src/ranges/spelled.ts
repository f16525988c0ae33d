// A pattern on a type that is not text constrains lexical forms: a value belongs if one of its forms matches.
import { unlessTooLong } from "../core/budget.js";
import { take } from "../core/collections.js";
import { AND, MINUS } from "../core/intervals.js";
import { sizeOfRuns, valuesOfRun } from "../core/runs.js";
import { type Doubt, keyOf, type Value } from "../families/family.js";
import { patternSet } from "../regex/compile.js";
import type { StringSet } from "../regex/string-set.js";
import type { BuiltInType } from "./built-ins.js";
import { ValueSet } from "./value-set.js";

/** A pattern with at most this many strings is turned into the list of their values. */
const LISTABLE = 4096;

/** The values of `type` that have a lexical form among `patterns`. */
export function spelledBy(type: BuiltInType, patterns: StringSet): ValueSet {
  const all = ValueSet.from(type.extent());
  const { form } = type.definition;
  const forms = form === undefined ? patterns : patterns.combine(patternSet(form), AND);
  // Only binary data has a form that is empty or holds anything but visible ASCII.
  if (!type.primitive?.lift && patternSet("[!-~]+").combine(patterns, MINUS).isEmpty()) return all;
  const ascii = forms.combine(patternSet("[ -~]*"), AND);
  const read = (count: number): Value[] =>
    ascii
      .runs()
      .flatMap((run) => take(valuesOfRun(run), count))
      .flatMap((text) => type.parse(text) ?? []);
  const listed = sizeOfRuns(ascii.runs(), BigInt(LISTABLE + 1)) <= LISTABLE && unlessTooLong(() => read(LISTABLE));
  if (listed) return ValueSet.of(listed);

  const test: Doubt["test"] = (value, spelling) => {
    const spelt = spelling !== undefined && forms.has(spelling) ? type.parse(spelling) : undefined;
    if (spelt && keyOf(spelt) === keyOf(value)) return true;
    const { family, data } = value;
    if (
      !patternSet(family.spellings?.(data) as string)
        .combine(forms, AND)
        .isEmpty()
    )
      return true;
    return family.hasMoreSpellings ? undefined : false;
  };
  const reason = "a pattern on a type that is not text constrains how values are written, not the values";
  return ValueSet.from({
    parts: null,
    doubt: { upper: all.parts, test, hints: () => unlessTooLong(() => read(200)) ?? [], reason },
  });
}
