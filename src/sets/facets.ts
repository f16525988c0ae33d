// What each facet means. A facet's set is right within the datatype that it restricts, and arbitrary outside it.

import { foldBalanced } from "../core/collections.js";
import type { Relation } from "../core/dense.js";
import { clip, DatatypeError } from "../core/errors.js";
import { type Literal, RDFS_LITERAL } from "../core/vocabulary.js";
import { FACET_NAMES, type FacetName, isText, type Parts, type Primitive, type Value } from "../families/family.js";
import type { LangRangeMatching } from "../families/language-tags.js";
import { part } from "../families/parts.js";
import { DECIMAL, integerFamily, withFractionDigits, withTotalDigits } from "../families/real.js";
import { TagSet } from "../families/tag-set.js";
import { langStringFamily, taggedSet } from "../families/tagged.js";
import { stringFamily } from "../families/text.js";
import { bareNumber, facetIri } from "../notation/data-range.js";
import { STANDARD_PRINTER } from "../notation/print.js";
import { patternSet } from "../regex/compile.js";
import { StringSet } from "../regex/string-set.js";
import { ANYTHING } from "../regex/term.js";
import { assertionSet } from "./assertion.js";
import type { Datatype } from "./built-ins.js";
import { ValueSet } from "./value-set.js";

const NAMES_BY_IRI = new Map(FACET_NAMES.map((name) => [facetIri(name), name]));
const BEYOND_OWL2: readonly FacetName[] = ["totalDigits", "fractionDigits", "explicitTimezone"];
const RELATIONS: Partial<Record<FacetName, Relation>> = {
  minInclusive: ">=",
  minExclusive: ">",
  maxInclusive: "<=",
  maxExclusive: "<",
};

/** A facet's value, and how it was written. */
export interface Argument {
  readonly value: Value;
  readonly literal: Literal;
}

export function takesOwnValues(name: FacetName): boolean {
  return name === "enumeration" || name in RELATIONS;
}

export function facetsOf({ primitive }: Datatype, strict: boolean): FacetName[] {
  if (!primitive) return [];
  const general: FacetName[] = !strict || primitive.facets.includes("langRange") ? ["enumeration", "assertion"] : [];
  return [...primitive.facets.filter((name) => !strict || !BEYOND_OWL2.includes(name)), ...general];
}

/** The name of a facet that `type` takes. */
export function facetName(type: Datatype, iri: string, strict: boolean): FacetName {
  const name = NAMES_BY_IRI.get(iri);
  if (name && !strict && type.primitive?.facets.includes(name)) return name;
  const allowed = facetsOf(type, strict);
  if (name && allowed.includes(name)) return name;
  const takes = allowed.length > 0 ? `it takes ${allowed.join(", ")}` : "it takes no facets";
  let cure = "";
  if (name === "pattern") cure = "; a pattern constrains only text and xsd:anyURI";
  if (name === "langRange") cure = "; restrict rdf:PlainLiteral instead";
  if (!type.primitive && type.iri !== RDFS_LITERAL)
    cure = "; intersect it with a restriction of a built-in datatype instead";
  const [facet, datatype] = [iri, type.iri].map((full) => clip(STANDARD_PRINTER.iri(full), 200));
  throw new DatatypeError("facet", `${facet} does not apply to ${datatype}: ${takes}${cure}`);
}

function misfit(name: FacetName, { literal }: Argument, expected: string, cure?: string): DatatypeError {
  const message = `${name} takes ${expected}, not ${STANDARD_PRINTER.brief(literal)}`;
  return new DatatypeError("facet", cure ? `${message}; write ${cure}` : message);
}

function natural(name: FacetName, argument: Argument): bigint {
  const { value, literal } = argument;
  const lowest = name === "totalDigits" ? 1n : 0n;
  if (value.family === integerFamily && (value.data as bigint) >= lowest) return value.data as bigint;
  const cure = value.family !== integerFamily && /^[0-9]+$/.test(literal.lexical) ? clip(literal.lexical) : undefined;
  throw misfit(name, argument, `a whole number from ${lowest} up`, cure);
}

function text(name: FacetName, argument: Argument): string {
  if (argument.value.family === stringFamily) return argument.value.data as string;
  throw misfit(name, argument, "a string with no language tag", `"${clip(argument.literal.lexical)}"`);
}

function ownValue(type: Datatype, name: FacetName, argument: Argument): Value {
  const primitive = type.primitive as Primitive;
  const { value, literal } = argument;
  if (primitive.accepts(value)) return value;
  if (primitive.facets.includes("langRange")) text(name, argument);
  const isNumber = primitive.accepts(DECIMAL.parse("0") as Value);
  const fits = isNumber ? bareNumber(literal.lexical) && DECIMAL.parse(literal.lexical) : type.parse(literal.lexical);
  const cure = isNumber
    ? clip(literal.lexical)
    : STANDARD_PRINTER.brief({ lexical: literal.lexical, datatype: type.iri });
  throw misfit(
    name,
    argument,
    isNumber ? "a value of owl:real" : `a value of ${STANDARD_PRINTER.iri(type.iri)}`,
    fits && cure,
  );
}

/** XSD 1.1 §4.3.5: the values equal or identical to a listed one, so that 0 admits -0, and an instant every offset. */
export function enumerationSet(primitive: Primitive, values: readonly Value[]): ValueSet {
  const { lift, compare } = primitive;
  if (lift && isText(primitive))
    return ValueSet.from({ parts: lift(StringSet.listing(values.map(({ data }) => data as string))) });
  const equals = values.flatMap((value) => {
    if (!compare || DECIMAL.accepts(value)) return [];
    const [below, above] = [compare("<=", value, false), compare(">=", value, false)];
    return below.doubt ? [] : [ValueSet.from(below).and(ValueSet.from(above))];
  });
  return foldBalanced([ValueSet.of(values), ...equals], (a, b) => a.or(b));
}

/** `name` is a facet that `type` takes. */
export function facetSet(type: Datatype, name: FacetName, argument: Argument, matching: LangRangeMatching): ValueSet {
  const primitive = type.primitive as Required<Primitive>;
  const exactly = (parts: Parts): ValueSet => ValueSet.from({ parts });
  switch (name) {
    case "length":
    case "minLength":
    case "maxLength": {
      const length = natural(name, argument);
      return exactly(
        primitive.lift(
          StringSet.of(ANYTHING, name === "maxLength" ? 0n : length, name === "minLength" ? Infinity : length),
        ),
      );
    }
    case "pattern":
      return exactly(primitive.lift(patternSet(text(name, argument))));
    case "langRange": {
      const tags = TagSet.ofRange(text(name, argument), matching);
      if (tags) return exactly(part(langStringFamily, taggedSet(tags, StringSet.all)));
      const hyphenated = argument.literal.lexical.replaceAll("_", "-");
      throw misfit(
        name,
        argument,
        'a language range such as "en", "de-*-CH" or "*"',
        TagSet.ofRange(hyphenated, matching) && `"${hyphenated}"`,
      );
    }
    case "totalDigits":
      return exactly(withTotalDigits(natural(name, argument)));
    case "fractionDigits":
      return exactly(withFractionDigits(natural(name, argument)));
    case "explicitTimezone": {
      const wish = text(name, argument);
      if (wish === "required" || wish === "prohibited") return exactly(primitive.zoned(wish === "required"));
      if (wish === "optional") return ValueSet.all;
      throw misfit(name, argument, '"required", "prohibited" or "optional"');
    }
    case "assertion":
      return assertionSet(primitive, () => type.extent(), text(name, argument));
    case "enumeration":
      return enumerationSet(primitive, [ownValue(type, name, argument)]);
    default:
      return ValueSet.from(primitive.compare(RELATIONS[name] as Relation, ownValue(type, name, argument), false));
  }
}
