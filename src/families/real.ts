// owl:real and its subtypes, as three families: integers, other rationals and irrationals.
// The integers stand apart so that the commonest ranges are plain `bigint` intervals.
import { checkWitnessLength, spend } from "../core/budget.js";
import {
  combineDense,
  cutAbove,
  cutBelow,
  type Dense,
  decimalRuns,
  denseStepSets,
  describeDense,
  EVERYWHERE,
  gridAbove,
  inDense,
  isPoint,
  NOWHERE,
  points,
  ray,
  type Span,
} from "../core/dense.js";
import { addBounds, type Bound, OR, spansOf } from "../core/intervals.js";
import {
  fraction,
  neighboursOf,
  parseDecimal,
  parseWhole,
  powerOfTen,
  printRational,
  type Rational,
  whole,
} from "../core/rational.js";
import { indexedRun, listRun, type Run } from "../core/runs.js";
import { listSteps, type Steps, stepOn } from "../core/steps.js";
import { OWL, XSD, XSD_INTEGER } from "../core/vocabulary.js";
import {
  type BuiltIn,
  defineFamily,
  type Family,
  ORDER_FACETS,
  type Parts,
  type Primitive,
  type Value,
} from "./family.js";
import { part, partsOf, wholeFamilies } from "./parts.js";
import { describeWholes, WHOLE_NUMBER_SETS, type Wholes, wholesBetween } from "./whole-numbers.js";

/** A pattern for every way to write a decimal, given in its canonical form. */
export function decimalSpellings(canonical: string): string {
  const [integer, digits] = canonical.replace("-", "").split(".");
  const sign = canonical[0] === "-" ? "-" : canonical === "0" ? "[+\\-]?" : "\\+?";
  if (canonical === "0") return `${sign}(0+(\\.0*)?|\\.0+)`;
  return `${sign}0*${integer === "0" ? "" : integer}${digits ? `\\.${digits}0*` : "(\\.0*)?"}`;
}

const realsAround = (value: Rational): Parts => partsOf(neighboursOf(value).map(realValue));

export const integerFamily: Family<bigint, Wholes> = defineFamily<bigint, Wholes>({
  ...WHOLE_NUMBER_SETS,
  name: "integer",
  full: [-Infinity, Infinity],
  literal: (value) => ({ lexical: value.toString(), datatype: XSD_INTEGER }),
  spellings: (value) => decimalSpellings(value.toString()),
  around: (value) => realsAround(whole(value)),
  bounds: (set) => describeWholes(set, String),
});

export interface Fractions {
  /** By the exact number of fraction digits, from 1. */
  readonly decimals: Steps<Dense>;
  /** The rationals with no finite decimal expansion. */
  readonly repeating: Dense;
}

function repeatingRun(span: Span): Run<Rational> {
  const [start, end] = span;
  if (isPoint(span)) return listRun(start.at.scale === Infinity ? [start.at] : []);
  return indexedRun(Infinity, (index) => {
    // Find a cell of some decimal grid inside the span, and go 1/3, 1/6, 1/9, … of the way into it.
    for (let digits = 0; ; digits = digits * 2 + 1) {
      checkWitnessLength(digits);
      const unit = powerOfTen(digits);
      const [first, last] = [gridAbove(start, unit), addBounds(gridAbove(end, unit), -2n)];
      if (first > last) continue;
      const cell = (first > 0n ? first : last < 0n ? last : 0n) as bigint;
      const parts = 3n * (index + 1n);
      return fraction(cell * parts + 1n, unit * parts);
    }
  });
}

const DECIMALS = denseStepSets<Rational>(
  (value) => BigInt(value.scale),
  (value) => value,
);
const NO_DECIMALS = DECIMALS.of([]);

export const fractionFamily: Family<Rational, Fractions> = defineFamily<Rational, Fractions>({
  name: "fraction",
  full: { decimals: stepOn(1n, Infinity, EVERYWHERE, NOWHERE), repeating: EVERYWHERE },
  combine(a, b, operation) {
    const decimals = DECIMALS.combine(a.decimals, b.decimals, operation);
    const repeating = combineDense(a.repeating, b.repeating, operation);
    return !decimals && repeating.length === 0 ? undefined : { decimals: decimals ?? NO_DECIMALS, repeating };
  },
  has: (set, value) => (value.scale === Infinity ? inDense(set.repeating, value) : DECIMALS.has(set.decimals, value)),
  of: (values) => ({
    decimals: DECIMALS.of(values.filter(({ scale }) => scale !== Infinity)),
    repeating: points(values.filter(({ scale }) => scale === Infinity)),
  }),
  runs: ({ decimals, repeating }) => [
    ...listSteps(decimals).flatMap(({ start, end, value }) =>
      spansOf(value).flatMap((span) => decimalRuns(span, start as bigint, addBounds(end, -1n))),
    ),
    ...spansOf(repeating).map(repeatingRun),
  ],
  key: printRational,
  literal: (value) => ({
    lexical: printRational(value),
    datatype: value.scale === Infinity ? `${OWL}rational` : `${XSD}decimal`,
  }),
  spellings: (value) =>
    value.scale === Infinity
      ? [1n, 2n, 10n]
          .map((by) => `${decimalSpellings(`${value.num * by}`).replace("(\\.0*)?", "")}/0*${value.den * by}`)
          .join("|")
      : decimalSpellings(printRational(value)),
  around: realsAround,
  bounds: ({ decimals, repeating }) =>
    describeDense(
      decimals.values.reduce((a, b) => combineDense(a, b, OR), repeating),
      printRational,
    ),
});

/** A value is only a number that tells it from others: no irrational has a literal, so none is ever asked about. */
export const irrationalFamily = defineFamily<bigint, Dense>({
  name: "irrational",
  full: EVERYWHERE,
  combine(a, b, operation) {
    const set = combineDense(a, b, operation);
    return spansOf(set).every(isPoint) ? undefined : set;
  },
  has: () => false,
  of: () => NOWHERE,
  runs: () => [indexedRun(Infinity, (index) => index)],
  key: String,
  bounds: (set) => describeDense(set, printRational),
});

function realValue(value: Rational): Value {
  return value.scale === 0 ? { family: integerFamily, data: value.num } : { family: fractionFamily, data: value };
}

export function rationalOf({ family, data }: Value): Rational | undefined {
  if (family === integerFamily) return whole(data as bigint);
  return family === fractionFamily ? (data as Rational) : undefined;
}

function realsIn(set: Dense): Parts {
  const fractions = { decimals: stepOn(1n, Infinity, set, NOWHERE), repeating: set };
  const integers = wholesBetween(gridAbove(set[0], 1n), gridAbove(set[1], 1n));
  return part(integerFamily, integers, part(fractionFamily, fractions, part(irrationalFamily, set)));
}

export function withFractionDigits(most: Bound): Parts {
  const decimals = stepOn(1n, addBounds(most, 1n), EVERYWHERE, NOWHERE);
  return part(integerFamily, integerFamily.full, part(fractionFamily, { decimals, repeating: NOWHERE }));
}

/** XSD 1.1 §4.3.11: the numbers i / 10^n with |i| < 10^most and n ≤ most. */
export function withTotalDigits(most: bigint): Parts {
  spend(Number(most * most) / 4);
  const cuts = [1n];
  const values = [NOWHERE];
  for (let digits = 1n; digits <= most; digits++) {
    const bound = 10n ** (most - digits);
    cuts.push(digits + 1n);
    values.push([cutAbove(whole(-bound)), cutBelow(whole(bound))]);
  }
  const decimals = { cuts, values: [...values, NOWHERE] };
  return part(integerFamily, [1n - 10n ** most, 10n ** most], part(fractionFamily, { decimals, repeating: NOWHERE }));
}

const DECIMAL_FORM = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)$/;

export const DECIMAL: Primitive = {
  facets: [...ORDER_FACETS, "totalDigits", "fractionDigits"],
  parse: (lexical) => (DECIMAL_FORM.test(lexical) ? realValue(parseDecimal(lexical)) : undefined),
  accepts: ({ family }) => family === integerFamily || family === fractionFamily,
  compare: (relation, bound) => ({ parts: realsIn(ray(relation, rationalOf(bound) as Rational)) }),
};

const REAL: Primitive = { ...DECIMAL, facets: ORDER_FACETS };

function parseRatio(lexical: string): Value | undefined {
  const match = /^([+-]?[0-9]+)\/([0-9]+)$/.exec(lexical);
  const den = match ? parseWhole(match[2]) : 0n;
  return match && den > 0n ? realValue(fraction(parseWhole(match[1]), den)) : undefined;
}

function integerType(name: string, start: Bound, end: Bound): BuiltIn {
  const [bounds] = describeWholes([start, end], String);
  return {
    iri: XSD + name,
    primitive: DECIMAL,
    parts: () => part(integerFamily, [start, end]),
    form: "[^.]*",
    hasAllItReads: start === -Infinity && end === Infinity,
    expected: bounds ? `a whole number ${bounds}` : 'a whole number such as "-12"',
  };
}

export const REAL_TYPES: readonly BuiltIn[] = [
  integerType("integer", -Infinity, Infinity),
  {
    iri: `${XSD}decimal`,
    primitive: DECIMAL,
    parts: () => withFractionDigits(Infinity),
    hasAllItReads: true,
    expected: 'a number such as "-1.25", with no exponent',
  },
  {
    iri: `${OWL}rational`,
    primitive: REAL,
    parts: () => wholeFamilies([integerFamily, fractionFamily]),
    parse: parseRatio,
    expected: 'a ratio such as "1/3", with a positive denominator',
  },
  {
    iri: `${OWL}real`,
    primitive: REAL,
    parts: () => realsIn(EVERYWHERE),
    parse: () => undefined,
    expected: "another datatype, as owl:real has no literals",
  },
  integerType("nonNegativeInteger", 0n, Infinity),
  integerType("positiveInteger", 1n, Infinity),
  integerType("nonPositiveInteger", -Infinity, 1n),
  integerType("negativeInteger", -Infinity, 0n),
  ...Object.entries({ Long: 64n, Int: 32n, Short: 16n, Byte: 8n }).flatMap(([name, bits]) => [
    integerType(name.toLowerCase(), -(1n << (bits - 1n)), 1n << (bits - 1n)),
    integerType(`unsigned${name}`, 0n, 1n << bits),
  ]),
];
