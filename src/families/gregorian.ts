// The proleptic Gregorian calendar with a year 0, for years of any size. Day 0 is 2000-01-01.
import { floorDivide } from "../core/rational.js";

export const DAY = 86_400n;
const CYCLE_DAYS = 146_097;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

export interface CivilDate {
  readonly year: bigint;
  readonly month: number;
  readonly day: number;
}

/** Days from the start of a 400-year cycle to the first of a month (1 to 13) in one of its years. */
function daysInCycle(year: number, month: number): number {
  const leapYearsBefore = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return year * 365 + leapYearsBefore + DAYS_BEFORE_MONTH[month - 1] + (isLeap && month > 2 ? 1 : 0);
}

/** Undefined if there is no such day. */
export function dayNumber(year: bigint, month: number, day: number): bigint | undefined {
  if (month < 1 || month > 12 || day < 1) return undefined;
  const cycle = floorDivide(year, 400n);
  const inCycle = Number(year - cycle * 400n);
  const days = daysInCycle(inCycle, month) + day - 1;
  return days < daysInCycle(inCycle, month + 1) ? (cycle - 5n) * BigInt(CYCLE_DAYS) + BigInt(days) : undefined;
}

export function civilDate(days: bigint): CivilDate {
  const cycle = floorDivide(days, BigInt(CYCLE_DAYS));
  const rest = Number(days - cycle * BigInt(CYCLE_DAYS));
  let year = Math.floor(rest / 366);
  while (daysInCycle(year, 13) <= rest) year++;
  let month = 1;
  while (daysInCycle(year, month + 1) <= rest) month++;
  return { year: (cycle + 5n) * 400n + BigInt(year), month, day: rest - daysInCycle(year, month) + 1 };
}

/** The first day of a month, month 0 being January 2000. */
export function monthStart(months: bigint): bigint {
  const years = floorDivide(months, 12n);
  return dayNumber(2000n + years, Number(months - years * 12n) + 1, 1) as bigint;
}

/** The first month that starts on or after a day. */
export function monthFrom(days: bigint): bigint {
  const { year, month, day } = civilDate(days);
  return (year - 2000n) * 12n + BigInt(day === 1 ? month - 1 : month);
}
