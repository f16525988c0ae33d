// The named character classes of XSD 1.1 Part 2, §G.4.2. Tables are decoded on first use.
import { entry } from "../core/collections.js";
import { spansOf } from "../core/intervals.js";
import { CharSet } from "./char-set.js";
import { BLOCKS, CATEGORIES } from "./unicode-tables.js";

/** Names from Unicode 3.1, which XSD 1.0 used (§G.4.2.3). */
const OLD_BLOCKS = new Map([
  ["Greek", "GreekandCoptic"],
  ["CombiningMarksforSymbols", "CombiningDiacriticalMarksforSymbols"],
  ["PrivateUse", "PrivateUseArea|SupplementaryPrivateUseArea-[AB]"],
]);

/** XML 1.0 Fifth Edition, productions 4 and 4a, as inclusive ranges. */
const NAME_START =
  "3A 41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF";
const NAME_REST = "2D-2E 30-39 B7 300-36F 203F-2040";

const decoded = new Map<string, CharSet>();

function fromHex(ranges: string): CharSet {
  return CharSet.of(
    ranges.split(" ").map((range) => {
      const [first, last = first] = range.split("-");
      return [Number.parseInt(first, 16), Number.parseInt(last, 16) + 1];
    }),
  );
}

/** The union of the rows whose name matches `names`; undefined if there are none. */
function fromTable(table: string, names: string): CharSet | undefined {
  if (decoded.has(names)) return decoded.get(names);
  const spans = [...table.matchAll(new RegExp(`^(?:${names}) (.*)`, "gm"))].flatMap(([, gaps]) => {
    let edge = 0;
    return spansOf(gaps.split(" ").map((gap) => (edge += Number.parseInt(gap, 36))));
  });
  return spans.length === 0 ? undefined : entry(decoded, names, () => CharSet.of(spans));
}

export function category(name: string): CharSet | undefined {
  return /^[A-Z][a-z]?$/.test(name) ? fromTable(CATEGORIES, name.padEnd(2, ".")) : undefined;
}

/** `name` comes without its `Is`, and holds only letters, digits and hyphens. */
export function block(name: string): CharSet | undefined {
  return name.length < 3 ? undefined : fromTable(BLOCKS, OLD_BLOCKS.get(name) ?? name);
}

const ESCAPES = new Map<string, () => CharSet>([
  [".", () => fromHex("A D").not()],
  ["s", () => fromHex("9 A D 20")],
  ["i", () => fromHex(NAME_START)],
  ["c", () => fromHex(`${NAME_START} ${NAME_REST}`)],
  ["d", () => category("Nd") as CharSet],
  ["w", () => (fromTable(CATEGORIES, "[PZC].") as CharSet).not()],
]);

/** The class of `\s`, `\S`, `\i` and their like, by the letter; and of the wildcard, by `.`. */
export function multiCharEscape(letter: string): CharSet | undefined {
  const lower = letter < "\x80" ? letter.toLowerCase() : letter;
  const make = ESCAPES.get(lower);
  if (!make) return undefined;
  const set = entry(decoded, `\\${lower}`, make);
  return letter === lower ? set : set.not();
}
