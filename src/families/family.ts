// The data domain is a disjoint union of families. This is all that the rest of the package knows of one.
import type { Relation } from "../core/dense.js";
import type { Operation } from "../core/intervals.js";
import type { Run } from "../core/runs.js";
import type { Literal } from "../core/vocabulary.js";
import type { StringSet } from "../regex/string-set.js";

/** Every family, in the order in which values are offered. */
const FAMILY_NAMES = [
  "string",
  "langString",
  "integer",
  "fraction",
  "boolean",
  "double",
  "float",
  "dateTime",
  "date",
  "time",
  "gYearMonth",
  "gYear",
  "gMonthDay",
  "gMonth",
  "gDay",
  "duration",
  "anyURI",
  "hexBinary",
  "base64Binary",
  "XMLLiteral",
  "dirLangString",
  "irrational",
  "other",
] as const;

export type FamilyName = (typeof FAMILY_NAMES)[number];

/** `V` is a value of the family and `S` a set of them. */
export interface FamilyDefinition<V, S> {
  readonly name: FamilyName;
  readonly full: S;
  /** Undefined if the result is plainly empty. A set that is returned may still be empty. */
  combine(a: S, b: S, operation: Operation): S | undefined;
  has(set: S, value: V): boolean;
  of(values: readonly V[]): S;
  runs(set: S): Run<V>[];
  /** Equal for identical values, and for no others. */
  key(value: V): string;
  /** The canonical literal. Left out if the family's values have none. */
  literal?(value: V): Literal;
  /** An XSD pattern for lexical forms of the value, if there is more than one. */
  spellings?(value: V): string;
  /** Whether some value has forms that `spellings` leaves out. */
  readonly hasMoreSpellings?: boolean;
  /** Values that differ slightly from this one. Any that lie outside the data domain are ignored. */
  around?(value: V): Parts;
  /** The set's bounds in words, one entry for each stretch; "" for a stretch with none. */
  bounds(set: S): string[];
  /** Whether the set is mere intervals. Such a set is not empty, and two of them combine into a third with no budget. */
  isPlain?(set: S): boolean;
  /** These two answer more cheaply than the runs do. */
  isFinite?(set: S): boolean;
  quickSize?(set: S, cap: bigint): bigint;
}

export interface Family<V = unknown, S = unknown> extends FamilyDefinition<V, S> {
  readonly rank: number;
  /** A twin has the values and the rank of its `base`, and sets of another form, into which `fromBase` turns the base's.
   * Given `among`, its result need be right only there. */
  readonly base?: Family;
  fromBase?(set: unknown, among?: S): S;
}

export interface Part {
  readonly family: Family;
  readonly set: unknown;
  readonly next: Parts;
}

export type Parts = Part | null;

export function defineFamily<V, S>(definition: FamilyDefinition<V, S>): Family<V, S> {
  return { ...definition, rank: FAMILY_NAMES.indexOf(definition.name) };
}

export interface Value {
  readonly family: Family;
  readonly data: unknown;
}

export function keyOf({ family, data }: Value): string {
  return `${family.rank} ${family.key(data)}`;
}

export function valueIn<V>(family: Family<V, unknown>, data: V | undefined): Value | undefined {
  return data === undefined ? undefined : { family, data };
}

/** What is known of a set beyond the values that surely belong to it. */
export interface Doubt {
  /** No value outside these belongs. */
  readonly upper: Parts;
  /** Decides one value if it can. `spelling` is a lexical form that the value is known to have. */
  test(value: Value, spelling?: string): boolean | undefined;
  /** Values that are worth testing. */
  hints(): Value[];
  readonly reason: string;
}

export interface Extent {
  readonly parts: Parts;
  readonly doubt?: Doubt;
}

export const LENGTH_FACETS = ["length", "minLength", "maxLength"] as const;
export const ORDER_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
export const FACET_NAMES = [
  ...LENGTH_FACETS,
  ...ORDER_FACETS,
  "pattern",
  "enumeration",
  "assertion",
  "langRange",
  "totalDigits",
  "fractionDigits",
  "explicitTimezone",
] as const;

/** The local name of a constraining facet. */
export type FacetName = (typeof FACET_NAMES)[number];

/** What a group of datatypes share: a lexical mapping, and the meaning of their facets. */
export interface Primitive {
  /** Besides `enumeration` and `assertion`, which apply to all. */
  readonly facets: readonly FacetName[];
  parse(lexical: string): Value | undefined;
  /** Whether a value may stand as a bound or in an enumeration. */
  accepts(value: Value): boolean;
  /** The values whose characters or octets form one of these strings. */
  lift?(strings: StringSet): Parts;
  /** The values in that relation to a bound. With `assumeUtc`, a value without a time zone is taken to be in UTC. */
  compare?(relation: Relation, bound: Value, assumeUtc: boolean): Extent;
  zoned?(zoned: boolean): Parts;
  /** Whether XPath has only `=` and `!=` on these values, though facets order them. */
  readonly hasOnlyEquality?: boolean;
}

export interface BuiltIn {
  readonly iri: string;
  readonly primitive?: Primitive;
  parts(): Parts;
  /** Narrows the primitive's lexical space. It must read the same as an XSD and as a JavaScript pattern. */
  readonly form?: string;
  /** Whether `parts` has each value that the lexical mapping gives, so that a literal needs no test against it. */
  readonly hasAllItReads?: boolean;
  /** In place of the primitive's lexical mapping. */
  parse?(lexical: string): Value | undefined;
  /** Completes "expected …" in a message. */
  readonly expected: string;
  /** `collapse` if left out. */
  readonly whiteSpace?: "preserve" | "replace";
  readonly beyondOwl2?: true;
}

/** Whether the values are strings of characters, tagged or not. */
export function isText(primitive: Primitive | undefined): boolean {
  return primitive?.facets.includes("pattern") ?? false;
}
