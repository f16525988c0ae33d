// Exact rationals. Invariant: a decimal is num / 10^scale with the least such scale; any other rational is in
// lowest terms, with scale Infinity. Equal numbers have equal fields, and decimals never need a gcd.
import { limitError, limits, spend } from "./budget.js";
import { compareNumbers } from "./intervals.js";

export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
  readonly scale: number;
}

const SMALL_POWERS = Array.from({ length: 32 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  if (exponent < SMALL_POWERS.length) return SMALL_POWERS[exponent];
  spend(exponent);
  return 10n ** BigInt(exponent);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The size of a number in bits, rounded up to a multiple of four. */
export function bitSize(value: bigint): number {
  return value.toString(16).length * 4;
}

export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [abs(a), abs(b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** A double holds so many digits exactly, and is quicker to read than a bigint. */
const EXACT_DIGITS = 15;

/** Reads digits with an optional sign. */
export function parseWhole(digits: string): bigint {
  if (digits.length > limits.numberDigits) throw limitError("numberDigits", `a number has ${digits.length} digits`);
  return BigInt(digits.length <= EXACT_DIGITS ? Number(digits) : digits);
}

export function whole(num: bigint): Rational {
  return { num, den: 1n, scale: 0 };
}

export const ZERO = whole(0n);

function trailingZeros(digits: string): number {
  let count = 0;
  while (digits.charCodeAt(digits.length - 1 - count) === 48) count++;
  return count;
}

/** digits / 10^scale. */
export function decimal(digits: bigint, scale: number): Rational {
  if (digits === 0n) return ZERO;
  const zeros = scale === 0 || digits % 10n !== 0n ? 0 : Math.min(scale, trailingZeros(digits.toString()));
  return { num: digits / powerOfTen(zeros), den: powerOfTen(scale - zeros), scale: scale - zeros };
}

/** num / den for a positive den. */
export function fraction(num: bigint, den: bigint): Rational {
  const bits = bitSize(den);
  spend(Math.ceil((bits * bits) / 1000));
  // A denominator that divides any power of ten divides 10^bits.
  const scaled = num * powerOfTen(bits);
  if (scaled % den === 0n) return decimal(scaled / den, bits);
  const common = gcd(num, den);
  return { num: num / common, den: den / common, scale: Infinity };
}

/** Reads text that has the form of an xsd:decimal. */
export function parseDecimal(text: string): Rational {
  const point = text.indexOf(".");
  if (point < 0) return whole(parseWhole(text));
  const scale = text.length - point - 1 - trailingZeros(text);
  const digits = text.slice(0, point) + text.slice(point + 1, point + 1 + scale);
  if (digits === "" || digits === "+" || digits === "-") return ZERO;
  return { num: parseWhole(digits), den: powerOfTen(scale), scale };
}

/** The canonical form of a decimal, and `n/d` for any other rational. */
export function printRational({ num, den, scale }: Rational): string {
  if (scale === 0) return num.toString();
  if (scale === Infinity) return `${num}/${den}`;
  const digits = `${abs(num)}`.padStart(scale + 1, "0");
  return `${num < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function compareRationals(a: Rational, b: Rational): number {
  return a.den === b.den ? compareNumbers(a.num, b.num) : compareNumbers(a.num * b.den, b.num * a.den);
}

export function negate(value: Rational): Rational {
  return { num: -value.num, den: value.den, scale: value.scale };
}

export function addWhole(value: Rational, amount: bigint): Rational {
  return { num: value.num + amount * value.den, den: value.den, scale: value.scale };
}

export function floor(value: Rational): bigint {
  return floorDivide(value.num, value.den);
}

/** The numbers one unit away in the last digit, and in the digit after it. */
export function neighboursOf({ num, den, scale }: Rational): Rational[] {
  const digits = scale === Infinity ? 3 : scale;
  return [digits, digits + 1].flatMap((count) =>
    [-1n, 1n].map((step) => decimal(floorDivide(num * powerOfTen(count), den) + step, count)),
  );
}
