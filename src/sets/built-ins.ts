// The built-in datatypes, ready for use, and the reading of a literal with its error messages.

import { limitError, limits, question } from "../core/budget.js";
import { lazy } from "../core/collections.js";
import { attempt, clip, DatatypeError } from "../core/errors.js";
import { DIR_LANG_STRING, type Literal, RDF, XSD } from "../core/vocabulary.js";
import { directionalValue } from "../families/directional.js";
import type { BuiltIn, Extent, Primitive, Value } from "../families/family.js";
import { partsHave } from "../families/parts.js";
import { BUILT_INS } from "../families/table.js";
import { taggedValue } from "../families/text.js";
import { STANDARD_PRINTER } from "../notation/print.js";
import { firstNonCharacter } from "../regex/char-set.js";
import { timeSpellings } from "./respell.js";

export type WhiteSpace = "preserve" | "replace" | "collapse";

/** A value, and the text that it was read from once white space was dealt with. */
export interface Reading {
  readonly value: Value;
  readonly text: string;
}

export interface Datatype {
  readonly iri: string;
  /** Left out if the datatype takes no facets. */
  readonly primitive?: Primitive;
  /** Completes "expected …" in a message. */
  readonly expected: string;
  extent(): Extent;
  /** The lexical mapping, on the text as it is written. */
  parse(lexical: string): Value | undefined;
  /** The lexical mapping after the `whiteSpace` facet, as XML Schema reads an element. */
  validate(text: string): Reading | undefined;
}

export interface BuiltInType extends Datatype {
  readonly definition: BuiltIn;
}

export function normaliseSpace(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === "preserve") return text;
  return whiteSpace === "replace"
    ? text.replace(/[\t\n\r]/g, " ")
    : text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

function prepare(definition: BuiltIn): BuiltInType {
  const { iri, primitive, expected, hasAllItReads, whiteSpace = "collapse" } = definition;
  const extent = lazy(() => ({ parts: question(definition.parts) }));
  const form = definition.form === undefined ? undefined : new RegExp(`^(?:${definition.form})$`);
  const read = definition.parse ?? primitive?.parse;
  const parse = (lexical: string): Value | undefined => {
    const value = read?.(lexical);
    if (!value || (form && !form.test(lexical))) return undefined;
    return hasAllItReads || partsHave(extent().parts, value) ? value : undefined;
  };
  const validate = (raw: string): Reading | undefined => {
    const text = normaliseSpace(raw, whiteSpace);
    const value = parse(text);
    return value && { value, text };
  };
  return { iri, primitive, expected, definition, extent, parse, validate };
}

export const BUILT_IN_TYPES: ReadonlyMap<string, BuiltInType> = new Map(
  BUILT_INS.map((type) => [type.iri, prepare(type)]),
);

const LIST_TYPES = ["NMTOKENS", "IDREFS", "ENTITIES"].map((name) => XSD + name);
const CONTEXT_TYPES = ["QName", "NOTATION"].map((name) => XSD + name);

export function unknownDatatype(iri: string): DatatypeError {
  const local = iri.replace(/^.*[#/]/s, "").toLowerCase();
  const alike = [...BUILT_IN_TYPES.keys()].find(
    (known) => known.toLowerCase().endsWith(`#${local}`) && (known !== `${RDF}text` || known === iri),
  );
  let cause = "is neither built in nor defined; define it, or give the XML Schema that does";
  if (alike) cause = `is neither built in nor defined; did you mean ${STANDARD_PRINTER.iri(alike)}?`;
  if (alike === iri) cause = "is outside the OWL 2 datatype map, which the option strict keeps to";
  if (LIST_TYPES.includes(iri)) cause = "is a list type, and lists are not data values in OWL";
  if (CONTEXT_TYPES.includes(iri)) cause = "has values that depend on an enclosing XML document";
  return new DatatypeError("unsupported", `the datatype ${clip(STANDARD_PRINTER.iri(iri), 200)} ${cause}`);
}

const isTime = (type: Datatype): boolean => type.primitive?.zoned !== undefined;
const NOT_TEXT = [...BUILT_IN_TYPES.values()].filter(
  ({ primitive, iri }) => !primitive?.lift && iri !== `${RDF}XMLLiteral`,
);
const TIMES_FIRST = NOT_TEXT.toSorted((a, b) => Number(isTime(b)) - Number(isTime(a)));
const TIMES_LAST = NOT_TEXT.toSorted((a, b) => Number(isTime(a)) - Number(isTime(b)));

function cureFor(lexical: string, type: Datatype): string {
  const reads = (other: Datatype, text: string): boolean => {
    const value = attempt(() => other.parse(text));
    return value !== undefined && !(value instanceof DatatypeError);
  };
  const stray = firstNonCharacter(lexical);
  if (stray >= 0)
    return `; remove U+${stray.toString(16).toUpperCase().padStart(4, "0")}, which is not an XML character`;
  const respelt = [
    lexical.trim(),
    lexical.toLowerCase(),
    lexical.replace(",", "."),
    lexical.replace(" ", "T"),
    `${lexical}@`,
  ];
  const mended = respelt.find((text) => reads(type, text));
  if (mended !== undefined) return `; write "${clip(mended)}"`;
  const fitting = (isTime(type) ? TIMES_FIRST : TIMES_LAST).find((other) => reads(other, lexical));
  const meant = isTime(type) ? timeSpellings(lexical).find((text) => reads(type, text)) : undefined;
  const other = fitting && BUILT_IN_TYPES.has(type.iri) ? `; that is an ${STANDARD_PRINTER.iri(fitting.iri)}` : "";
  return meant === undefined ? other : `${other}${other ? ", or" : ";"} write "${meant}"`;
}

/** The value of a literal of `type`. A literal with a language tag needs no type. */
export function readLiteral(literal: Literal, type: Datatype | undefined): Value {
  const { lexical, language } = literal;
  if (lexical.length > limits.literalLength) throw limitError("literalLength", "the literal is too long");
  if (language === undefined && !type) throw unknownDatatype(literal.datatype);
  const value =
    language === undefined
      ? type?.parse(lexical)
      : (literal.datatype === DIR_LANG_STRING ? directionalValue : taggedValue)(lexical, language);
  if (value) return value;
  const string = BUILT_IN_TYPES.get(`${XSD}string`) as Datatype;
  const cause =
    language !== undefined && firstNonCharacter(lexical) < 0
      ? "a BCP 47 language tag such as en, de-CH or zh-Hant"
      : language !== undefined || !type
        ? string.expected + cureFor(lexical, string)
        : type.expected + cureFor(lexical, type);
  throw new DatatypeError("ill-typed", `${STANDARD_PRINTER.brief(literal)} is ill-typed: expected ${cause}`);
}

export function builtInValue(literal: Literal): Value {
  return readLiteral(literal, BUILT_IN_TYPES.get(literal.datatype));
}
