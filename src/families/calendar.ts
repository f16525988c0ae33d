// xsd:dateTime, date, time and the five Gregorian fragments. A value is an instant and an offset; a set maps each
// offset to intervals of instants. Fields that a type lacks are taken from 2000-01-01, which orders values as
// XSD's 1972-12-31 does: both are in a leap year and in a month of 31 days.
import {
  combineDense,
  cutBelow,
  type Dense,
  decimalRuns,
  denseStepSets,
  describeDense,
  EVERYWHERE,
  gridAbove,
  NOWHERE,
  type Relation,
  ray,
  shiftDense,
} from "../core/dense.js";
import { AND, type Bound, combineIntervals, compareNumbers, intervalsOf, spansOf } from "../core/intervals.js";
import {
  abs,
  addWhole,
  floor,
  floorDivide,
  neighboursOf,
  parseDecimal,
  parseWhole,
  printRational,
  type Rational,
  whole,
} from "../core/rational.js";
import { chainRun, integerRuns, mapRun, productRun, type Run } from "../core/runs.js";
import { listSteps, type Steps, stepAt, stepOn } from "../core/steps.js";
import { XSD } from "../core/vocabulary.js";
import { type BuiltIn, defineFamily, type Family, type FamilyName, ORDER_FACETS, valueIn } from "./family.js";
import { civilDate, DAY, dayNumber, monthFrom, monthStart } from "./gregorian.js";
import { part, wholeFamilies } from "./parts.js";

export interface Moment {
  /** Seconds since 2000-01-01T00:00:00Z; without a time zone, as if it were UTC. */
  readonly instant: Rational;
  /** The offset in minutes, or UNZONED. */
  readonly zone: bigint;
}

export const WIDEST = 840n;
export const UNZONED = WIDEST + 1n;
export const shiftOf = (zone: bigint): bigint => (zone === UNZONED ? 0n : zone * 60n);

/** The values of a type without a time of day, numbered. */
interface Unit {
  firstDay(index: bigint): bigint;
  /** The first index that starts on or after a day. */
  from(day: bigint): bigint;
}

const DAYS: Unit = { firstDay: (index) => index, from: (day) => day };
const MONTHS: Unit = { firstDay: monthStart, from: monthFrom };
const YEARS: Unit = {
  firstDay: (index) => monthStart(index * 12n),
  from: (day) => floorDivide(monthFrom(day) + 11n, 12n),
};

export interface Shape {
  readonly name: FamilyName;
  /** The lexical form before the zone: Y, M and D are the fields of a date, and t is a time of day. */
  readonly layout: string;
  readonly unit?: Unit;
  /** How many units a recurring type has. */
  readonly count?: bigint;
}

const SHAPES: readonly Shape[] = [
  { name: "dateTime", layout: "Y-M-DTt" },
  { name: "date", layout: "Y-M-D", unit: DAYS },
  { name: "time", layout: "t" },
  { name: "gYearMonth", layout: "Y-M", unit: MONTHS },
  { name: "gYear", layout: "Y", unit: YEARS },
  { name: "gMonthDay", layout: "--M-D", unit: DAYS, count: 366n },
  { name: "gMonth", layout: "--M", unit: MONTHS, count: 12n },
  { name: "gDay", layout: "---D", unit: DAYS, count: 31n },
];

const FIELDS: Readonly<Record<string, string>> = {
  Y: "(-?(?:[1-9][0-9]{3,}|0[0-9]{3}))",
  M: "([0-9]{2})",
  D: "([0-9]{2})",
  t: "((?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]+)?|24:00:00(?:\\.0+)?)",
};
const ZONE = "(Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";

const twoDigits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
const pad = (value: number | bigint, width = 2): string => String(value).padStart(width, "0");

function parserOf({ name, layout }: Shape): (lexical: string) => Moment | undefined {
  const form = new RegExp(`^${layout.replace(/[YMDt]/g, (field) => FIELDS[field])}${ZONE}$`);
  const fields = layout.replace(/[^YMDt]/g, "");
  const [Y, M, D, t] = Array.from("YMDt", (field) => fields.indexOf(field) + 1);
  return (lexical) => {
    const match = form.exec(lexical);
    if (!match) return undefined;
    const day = dayNumber(Y ? parseWhole(match[Y]) : 2000n, M ? Number(match[M]) : 1, D ? Number(match[D]) : 1);
    if (day === undefined) return undefined;
    const time = t ? match[t] : "00:00:00";
    const offset = match[fields.length + 1];
    const minutes =
      offset?.length === 6 ? (twoDigits(offset, 1) * 60 + twoDigits(offset, 4)) * (offset[0] === "-" ? -1 : 1) : 0;
    // 24:00:00 is the start of the next day, which for xsd:time is the same as 00:00:00.
    const hours = twoDigits(time, 0) % (name === "time" ? 24 : 25);
    const seconds = day * DAY + BigInt(hours * 3600 + (twoDigits(time, 3) - minutes) * 60 + twoDigits(time, 6));
    const instant = time.length > 8 ? addWhole(parseDecimal(time.slice(8)), seconds) : whole(seconds);
    return { instant, zone: offset ? BigInt(minutes) : UNZONED };
  };
}

export function printLocal(layout: string, local: Rational, time?: string): string {
  const days = floorDivide(floor(local), DAY);
  const { year, month, day } = civilDate(days);
  const minutes = (floor(local) - days * DAY) / 60n;
  const seconds = printRational(addWhole(local, -days * DAY - minutes * 60n)).replace(/^[0-9](?![0-9])/, "0$&");
  const fields: Readonly<Record<string, string>> = {
    Y: (year < 0n ? "-" : "") + pad(abs(year), 4),
    M: pad(month),
    D: pad(day),
    t: time ?? `${pad(minutes / 60n)}:${pad(minutes % 60n)}:${seconds}`,
  };
  return layout.replace(/[YMDt]/g, (field) => fields[field]);
}

export function printZone(zone: bigint): string {
  if (zone === UNZONED || zone === 0n) return zone === 0n ? "Z" : "";
  return `${zone < 0n ? "-" : "+"}${pad(abs(zone) / 60n)}:${pad(abs(zone) % 60n)}`;
}

function spellingsOf({ layout }: Shape, { instant, zone }: Moment): string {
  const local = addWhole(instant, shiftOf(zone));
  const forms = [printLocal(layout, local)];
  const hasTime = layout.endsWith("t");
  if (hasTime && forms[0].endsWith("00:00:00")) forms.push(printLocal(layout, addWhole(local, -DAY), "24:00:00"));
  const patterns = forms.map((form) => form.replace(".", "\\.").replace(/^0000/, "-?0000"));
  const zeros = !hasTime ? "" : local.scale > 0 ? "0*" : "(\\.0+)?";
  return `(${patterns.join("|")})${zeros}${zone === 0n ? "(Z|[+\\-]00:00)" : printZone(zone).replace("+", "\\+")}`;
}

/** The numbers of the days, months or years that start within a set of local times. */
export function indexesIn({ unit, count }: Shape, local: Dense): Bound[] {
  const edges = local.map((cut): Bound => {
    const second = gridAbove(cut, 1n);
    return typeof second === "number" ? second : (unit as Unit).from(floorDivide(second + DAY - 1n, DAY));
  });
  const window = count === undefined ? [-Infinity, Infinity] : [0n, count];
  return combineIntervals(intervalsOf(spansOf(edges), compareNumbers), window, AND, compareNumbers);
}

/** The values with one offset whose instants lie in `set`. */
function runsAt(shape: Shape, set: Dense, zone: bigint): Run<Moment>[] {
  const { unit } = shape;
  const local = shiftDense(set, shiftOf(zone));
  const toMoment = (time: Rational): Moment => ({ instant: addWhole(time, -shiftOf(zone)), zone });
  if (!unit) {
    const today = combineDense(local, [cutBelow(whole(0n)), cutBelow(whole(DAY))], AND);
    return spansOf(today).flatMap((span) => decimalRuns(span, 0n, Infinity).map((run) => mapRun(run, toMoment)));
  }
  return integerRuns(indexesIn(shape, local)).map((run) =>
    mapRun(run, (index) => toMoment(whole(unit.firstDay(index) * DAY))),
  );
}

function runsOf(shape: Shape, set: Steps<Dense>): Run<Moment>[] {
  const inZones = (window: readonly Bound[]): Run<Moment>[] =>
    listSteps(set).flatMap(({ start, end, value }) => {
      const offsets =
        value.length === 0 ? [] : integerRuns(combineIntervals([start, end], window, AND, compareNumbers));
      return offsets.flatMap((zones) => {
        if (shape.name !== "dateTime") return [chainRun(zones, (zone) => runsAt(shape, value, zone))];
        const instants = spansOf(value).flatMap((span) => decimalRuns(span, 0n, Infinity));
        return instants.map((run) => productRun(zones, run, (zone, instant) => ({ instant, zone })));
      });
    });
  return [...inZones([UNZONED, UNZONED + 1n]), ...inZones([-WIDEST, UNZONED])];
}

/** The steps before and after a value, and the same time of day with and without a time zone. */
function momentsAround({ name, unit, count }: Shape, { instant, zone }: Moment): Moment[] {
  const local = addWhole(instant, shiftOf(zone));
  const index = unit?.from(floorDivide(floor(local), DAY)) ?? 0n;
  const times = unit
    ? [index - 1n, index + 1n]
        .filter((at) => !count || (at >= 0n && at < count))
        .map((at) => whole(unit.firstDay(at) * DAY))
    : neighboursOf(local).filter((time) => name !== "time" || (floor(time) >= 0n && floor(time) < DAY));
  const steps = times.map((time) => ({ instant: addWhole(time, -shiftOf(zone)), zone }));
  return [...steps, { instant: local, zone: zone === UNZONED ? 0n : UNZONED }];
}

function byZone(zoned: Dense, unzoned: Dense): Steps<Dense> {
  return { cuts: [-WIDEST, UNZONED, UNZONED + 1n], values: [NOWHERE, zoned, unzoned, NOWHERE] };
}

/** XSD 1.1 §D.2.1: a zoned and an unzoned value are ordered only if every offset would give the same order. */
function compare(relation: Relation, { instant, zone }: Moment, assumeUtc: boolean): Steps<Dense> {
  const alike = ray(relation, instant);
  if (assumeUtc) return byZone(alike, alike);
  const below = relation[0] === "<";
  const unlike = ray(below ? "<" : ">", addWhole(instant, (below ? -60n : 60n) * WIDEST));
  return zone === UNZONED ? byZone(unlike, alike) : byZone(alike, unlike);
}

function calendar(shape: Shape): { family: Family; type: BuiltIn; shape: Shape } {
  const { name, layout } = shape;
  const iri = XSD + name;
  const parse = parserOf(shape);
  const print = ({ instant, zone }: Moment): string =>
    printLocal(layout, addWhole(instant, shiftOf(zone))) + printZone(zone);
  const family: Family<Moment, Steps<Dense>> = defineFamily<Moment, Steps<Dense>>({
    name,
    full: stepOn(-WIDEST, UNZONED + 1n, EVERYWHERE, NOWHERE),
    ...denseStepSets<Moment>(
      (value) => value.zone,
      (value) => value.instant,
    ),
    runs: (set) => runsOf(shape, set),
    key: ({ instant, zone }) => `${zone} ${printRational(instant)}`,
    literal: (value) => ({ lexical: print(value), datatype: iri }),
    spellings: (value) => spellingsOf(shape, value),
    around: (value) => part(family, family.of(momentsAround(shape, value))),
    bounds: (set) =>
      [UNZONED, 0n].flatMap((zone) =>
        describeDense(
          stepAt(set, zone),
          (instant) => printLocal(layout.includes("Y") ? "Y-M-DTt" : layout, instant) + printZone(zone),
        ).map((text) => text || (zone === UNZONED ? "unzoned" : "zoned")),
      ),
  });
  const example = printLocal(layout, whole(2_729_400n));
  const type: BuiltIn = {
    iri,
    parts: () => wholeFamilies([family]),
    hasAllItReads: true,
    expected: `a valid value in the form "${example}", with an optional time zone`,
    beyondOwl2: name === "dateTime" ? undefined : true,
    primitive: {
      facets: [...ORDER_FACETS, "explicitTimezone"],
      hasOnlyEquality: name[0] === "g",
      parse: (lexical) => valueIn(family, parse(lexical)),
      accepts: (value) => value.family === family,
      compare: (relation, bound, assumeUtc) => ({
        parts: part(family, compare(relation, bound.data as Moment, assumeUtc)),
      }),
      zoned: (zoned) => part(family, zoned ? byZone(EVERYWHERE, NOWHERE) : byZone(NOWHERE, EVERYWHERE)),
    },
  };
  return { family, type, shape };
}

export const CALENDARS = SHAPES.map(calendar);

export const DATE_TIME_STAMP: BuiltIn = {
  ...CALENDARS[0].type,
  iri: `${XSD}dateTimeStamp`,
  parts: () => part(CALENDARS[0].family, byZone(EVERYWHERE, NOWHERE)),
  hasAllItReads: false,
  expected: 'a date and time with a time zone, such as "2000-02-01T14:10:00Z"',
};
