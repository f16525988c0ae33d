// A simple type, as the alternatives that a text may be read by.
import { foldBalanced } from "../core/collections.js";
import type { Bound } from "../core/intervals.js";
import { XSD } from "../core/vocabulary.js";
import type { Primitive, Value } from "../families/family.js";
import type { StringSet } from "../regex/string-set.js";
import { BUILT_IN_TYPES, type BuiltInType, normaliseSpace, type Reading, type WhiteSpace } from "../sets/built-ins.js";
import { ValueSet } from "../sets/value-set.js";

interface Narrowed {
  readonly whiteSpace: WhiteSpace;
  /** What the patterns allow, once white space is dealt with. */
  readonly forms?: StringSet;
  /** Earlier members of a union that was then restricted. A text that one of them takes never gets here. */
  readonly shadows?: readonly Member[];
}

/** A built-in type, narrowed by facets on values and on lexical forms. */
export interface Atom extends Narrowed {
  readonly builtIn: BuiltInType;
  readonly values: ValueSet;
  /** For xs:anySimpleType, which takes the texts of xs:string but does not say what values they have. */
  readonly isUntyped?: boolean;
}

export interface List extends Narrowed {
  readonly item: SimpleType;
  readonly fewest: bigint;
  readonly most: Bound;
  /** For each step that has enumerations, its alternatives, each with a set for every item. */
  readonly enumerations: readonly (readonly (readonly ValueSet[])[])[];
}

export type Member = Atom | List;
export type MemberReading = Reading | { readonly items: readonly Value[]; readonly text: string };

export interface SimpleType {
  /** In the order in which they are tried. */
  readonly members: readonly Member[];
  /** Left out for a union, whose members each have their own. */
  readonly whiteSpace?: WhiteSpace;
  read(text: string, asWritten: boolean): MemberReading | undefined;
}

export const isAtom = (member: Member): member is Atom => "builtIn" in member;
export const primitiveOf = (atom: Atom): Primitive => atom.builtIn.primitive as Primitive;
export const unionOfSets = (sets: readonly ValueSet[]): ValueSet =>
  foldBalanced([ValueSet.none, ...sets], (a, b) => a.or(b));

/** Whether a reading meets a member's facets on values. */
export function admits(member: Member, reading: MemberReading): boolean {
  if (isAtom(member)) return "value" in reading && member.values.has(reading.value);
  if ("value" in reading) return false;
  const { items } = reading;
  const matches = (sets: readonly ValueSet[]): boolean =>
    sets.length === items.length && sets.every((set, index) => set.has(items[index]));
  return (
    items.length >= member.fewest &&
    items.length <= member.most &&
    member.enumerations.every((step) => step.some(matches))
  );
}

export function fromBuiltIn(builtIn: BuiltInType): SimpleType {
  const { whiteSpace = "collapse" } = builtIn.definition;
  return {
    members: [{ builtIn, values: ValueSet.from(builtIn.extent()), whiteSpace }],
    whiteSpace,
    read(text, asWritten) {
      if (!asWritten) return builtIn.validate(text);
      const value = builtIn.parse(text);
      return value && { value, text };
    },
  };
}

export function listOf(item: SimpleType, fewest = 0n): SimpleType {
  return {
    members: [{ item, fewest, most: Infinity, enumerations: [], whiteSpace: "collapse" }],
    whiteSpace: "collapse",
    read(raw) {
      const text = normaliseSpace(raw, "collapse");
      const items = (text === "" ? [] : text.split(" ")).map(
        (each) => (item.read(each, false) as Reading | undefined)?.value,
      );
      return items.length >= fewest && items.every((value) => value !== undefined) ? { items, text } : undefined;
    },
  };
}

const LISTS = new Map([
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
]);

/** A type of XML Schema by its local name, those that are no datatypes of OWL included. */
export function builtInSimpleType(name: string): SimpleType | undefined {
  const item = LISTS.get(name);
  const builtIn = BUILT_IN_TYPES.get(XSD + (item ?? name));
  return builtIn && (item ? listOf(fromBuiltIn(builtIn), 1n) : fromBuiltIn(builtIn));
}
