// xsd:float and xsd:double. A value is the ordinal of its bit pattern: +0 is 0, -0 is -1, and NaN follows +INF.
import type { Relation } from "../core/dense.js";
import { AND, combineIntervals, compareNumbers } from "../core/intervals.js";
import { XSD } from "../core/vocabulary.js";
import { type BuiltIn, defineFamily, type Family, ORDER_FACETS, type Value, valueIn } from "./family.js";
import { part, wholeFamilies } from "./parts.js";
import { decimalSpellings } from "./real.js";
import { describeWholes, WHOLE_NUMBER_SETS, type Wholes, wholesBetween } from "./whole-numbers.js";

const NUMERAL = /^[+-]?(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[Ee]([+-]?[0-9]+))?$/;
const SPECIAL = new Map([
  ["INF", Infinity],
  ["+INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", Number.NaN],
]);
const view = new DataView(new ArrayBuffer(8));

/** The bits and the rounding of one format, for numbers that are not negative. */
interface Format {
  readonly name: "float" | "double";
  toBits(magnitude: number): bigint;
  fromBits(bits: bigint): number;
  /** Rounds a numeral once, given its nearest double. */
  round(nearest: number, numeral: RegExpExecArray): number;
}

const DOUBLE_FORMAT: Format = {
  name: "double",
  toBits(magnitude) {
    view.setFloat64(0, magnitude);
    return view.getBigUint64(0);
  },
  fromBits(bits) {
    view.setBigUint64(0, bits);
    return view.getFloat64(0);
  },
  round: (nearest) => nearest,
};

const FLOAT_FORMAT: Format = {
  name: "float",
  toBits(magnitude) {
    view.setFloat32(0, magnitude);
    return BigInt(view.getUint32(0));
  },
  fromBits(bits) {
    view.setUint32(0, Number(bits));
    return view.getFloat32(0);
  },
  round(nearest, [, integer, digits = ""]) {
    const below = Math.fround(nearest * (1 - Number.EPSILON));
    const above = Math.fround(nearest * (1 + Number.EPSILON));
    const middle = (below + Math.min(above, 2 ** 128)) / 2;
    if (below === above || nearest !== middle) return Math.fround(nearest);
    // The double is a tie between two floats, so the digits decide. A tie is no power of ten, hence the numeral has
    // the same exponent, and the two compare as strings of significant digits.
    const significant = (text: string): string => text.replace(/^0+/, "").padEnd(200, "0");
    const exact = significant((BigInt(middle * 2 ** 150) * 5n ** 150n).toString()).slice(0, 200);
    const written = significant(integer + digits);
    if (written.slice(0, 200) !== exact) return written < exact ? below : above;
    return /[1-9]/.test(written.slice(200)) ? above : Math.fround(nearest);
  },
};

export interface Floating {
  readonly family: Family<bigint, Wholes>;
  readonly type: BuiltIn;
  numberOf(value: Value): number;
}

function floating(format: Format): Floating {
  const iri = XSD + format.name;
  const infinity = format.toBits(Infinity);
  const nan = infinity + 1n;
  const lowest = -infinity - 1n;

  const toNumber = (ordinal: bigint): number => {
    if (ordinal === nan) return Number.NaN;
    return ordinal < 0n ? -format.fromBits(-ordinal - 1n) : format.fromBits(ordinal);
  };
  const toOrdinal = (lexical: string): bigint | undefined => {
    const numeral = NUMERAL.exec(lexical);
    const number = numeral ? format.round(Math.abs(Number(lexical)), numeral) : SPECIAL.get(lexical);
    if (number === undefined) return undefined;
    if (Number.isNaN(number)) return nan;
    return lexical[0] === "-" ? -format.toBits(Math.abs(number)) - 1n : format.toBits(number);
  };
  /** The shortest numeral that reads back as the value, in XSD's canonical form. */
  const print = (ordinal: bigint): string => {
    const number = toNumber(ordinal);
    if (!Number.isFinite(number)) return ordinal === nan ? "NaN" : number < 0 ? "-INF" : "INF";
    for (let digits = format === FLOAT_FORMAT ? 0 : undefined; ; digits = (digits ?? 0) + 1) {
      const [mantissa, exponent] = Math.abs(number).toExponential(digits).split("e");
      const text = `${ordinal < 0n ? "-" : ""}${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
      if (toOrdinal(text) === ordinal) return text;
    }
  };
  const spellings = (ordinal: bigint): string => {
    const [mantissa, exponent] = print(ordinal).split("E");
    if (exponent === undefined) return mantissa === "INF" ? "\\+?INF" : mantissa;
    const sign = ordinal < 0n ? "-" : "\\+?";
    const unsigned = (text: string): string => decimalSpellings(text.replace(/^-|\.0$/g, "")).replace(/^.*?\?/, "");
    const scientific = `${unsigned(mantissa)}[Ee]${exponent[0] === "-" ? "-" : "\\+?"}0*${exponent.replace("-", "")}`;
    const plain = Math.abs(Number(`${mantissa}E${exponent}`)).toString();
    return `${sign}(${scientific}${plain.includes("e") ? "" : `|${unsigned(plain)}`})`;
  };
  const compare = (relation: Relation, bound: bigint): Wholes | undefined => {
    if (bound === nan) return undefined;
    // The two zeros are equal, though not identical.
    const [first, last] = bound === 0n || bound === -1n ? [-1n, 0n] : [bound, bound];
    if (relation[0] === "<") return wholesBetween(lowest, relation === "<" ? first : last + 1n);
    return wholesBetween(relation === ">" ? last + 1n : first, nan);
  };

  const family: Family<bigint, Wholes> = defineFamily({
    ...WHOLE_NUMBER_SETS,
    name: format.name,
    full: [lowest, nan + 1n],
    // NaN and the infinities are runs of their own, so that the largest finite values are edges too.
    runs: (set) =>
      [
        [lowest + 1n, infinity],
        [infinity, nan + 1n],
        [lowest, lowest + 1n],
      ].flatMap((window) => WHOLE_NUMBER_SETS.runs(combineIntervals(set, window, AND, compareNumbers))),
    literal: (ordinal) => ({ lexical: print(ordinal), datatype: iri }),
    spellings,
    hasMoreSpellings: true,
    around: (ordinal) => part(family, [ordinal - 1n, ordinal + 2n]),
    bounds: (set) => [
      ...describeWholes(combineIntervals(set, [lowest, nan], AND, compareNumbers), print),
      ...(family.has(set, nan) ? ["NaN"] : []),
    ],
  });
  const type: BuiltIn = {
    iri,
    parts: () => wholeFamilies([family]),
    expected: 'a number such as "1.5" or "-2E3", or "INF", "-INF" or "NaN"',
    primitive: {
      facets: ORDER_FACETS,
      parse: (lexical) => valueIn(family, toOrdinal(lexical)),
      accepts: (value) => value.family === family,
      compare: (relation, bound) => ({ parts: part(family, compare(relation, bound.data as bigint)) }),
    },
  };
  return { family, type, numberOf: (value) => toNumber(value.data as bigint) };
}

export const FLOAT = floating(FLOAT_FORMAT);
export const DOUBLE = floating(DOUBLE_FORMAT);
