// rdf:PlainLiteral (§3 of its specification), the string types of XSD, and xsd:anyURI.
import { LANG_STRING, RDF, XSD, XSD_STRING } from "../core/vocabulary.js";
import { firstNonCharacter } from "../regex/char-set.js";
import { patternSet } from "../regex/compile.js";
import { StringSet } from "../regex/string-set.js";
import { type BuiltIn, defineFamily, type Family, LENGTH_FACETS, type Primitive, type Value } from "./family.js";
import { normaliseTag } from "./language-tags.js";
import { part, wholeFamilies } from "./parts.js";
import { oneEditFrom, STRING_SETS } from "./strings.js";
import { TagSet } from "./tag-set.js";
import { langStringFamily, taggedSet } from "./tagged.js";

function characterFamily(name: "string" | "anyURI"): Family<string, StringSet> {
  const datatype = XSD + name;
  const family: Family<string, StringSet> = defineFamily({
    ...STRING_SETS,
    name,
    full: StringSet.all,
    around: (text) => part(family, oneEditFrom(text)),
    literal: (lexical) => ({ lexical, datatype }),
  });
  return family;
}

export const stringFamily = characterFamily("string");
export const anyUriFamily = characterFamily("anyURI");

function characterPrimitive(family: Family<string, StringSet>): Primitive {
  return {
    facets: [...LENGTH_FACETS, "pattern"],
    parse: (lexical) => (firstNonCharacter(lexical) < 0 ? { family, data: lexical } : undefined),
    accepts: (value) => value.family === family,
    lift: (strings) => part(family, strings),
  };
}

const STRING = characterPrimitive(stringFamily);

export function taggedValue(text: string, language: string): Value | undefined {
  const tag = normaliseTag(language);
  return tag === undefined || firstNonCharacter(text) >= 0
    ? undefined
    : { family: langStringFamily, data: { text, tag } };
}

/** Table 1: every facet but `langRange` looks at the string part alone. */
const PLAIN_LITERAL: Primitive = {
  facets: [...STRING.facets, "langRange"],
  parse(lexical) {
    const at = lexical.lastIndexOf("@");
    if (at < 0) return undefined;
    const text = lexical.slice(0, at);
    return at === lexical.length - 1 ? STRING.parse(text) : taggedValue(text, lexical.slice(at + 1));
  },
  accepts: STRING.accepts,
  lift: (strings) => part(stringFamily, strings, part(langStringFamily, taggedSet(TagSet.all, strings))),
};

function stringType(name: string, pattern: string, expected: string): BuiltIn {
  return { iri: XSD + name, primitive: STRING, parts: () => part(stringFamily, patternSet(pattern)), expected };
}

function plainLiteralType(name: string): BuiltIn {
  return {
    iri: RDF + name,
    primitive: PLAIN_LITERAL,
    parts: () => wholeFamilies([stringFamily, langStringFamily]),
    expected: 'text, then @, then a language tag or nothing, such as "abc@en" or "abc@"',
    whiteSpace: "preserve",
  };
}

const NC_NAME = stringType("NCName", "[\\i-[:]][\\c-[:]]*", "an XML name without a colon");

export const TEXT_TYPES: readonly BuiltIn[] = [
  {
    iri: XSD_STRING,
    primitive: STRING,
    parts: () => wholeFamilies([stringFamily]),
    hasAllItReads: true,
    expected: "XML characters",
    whiteSpace: "preserve",
  },
  { ...stringType("normalizedString", "[^\\t\\n\\r]*", "text without tabs and line breaks"), whiteSpace: "replace" },
  stringType("token", "(\\S+( \\S+)*)?", "words with single spaces between them and none around them"),
  stringType("language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", 'a language code such as "en-US"'),
  stringType("Name", "\\i\\c*", "an XML name, which has no space and does not start with a digit"),
  stringType("NMTOKEN", "\\c+", "one or more XML name characters"),
  NC_NAME,
  ...["ID", "IDREF", "ENTITY"].map((name): BuiltIn => ({ ...NC_NAME, iri: XSD + name, beyondOwl2: true })),
  plainLiteralType("PlainLiteral"),
  { ...plainLiteralType("text"), beyondOwl2: true },
  {
    iri: LANG_STRING,
    primitive: PLAIN_LITERAL,
    parts: () => wholeFamilies([langStringFamily]),
    parse: () => undefined,
    expected: 'a language tag in place of the datatype, as in "abc"@en',
    beyondOwl2: true,
  },
  {
    iri: `${XSD}anyURI`,
    primitive: characterPrimitive(anyUriFamily),
    parts: () => wholeFamilies([anyUriFamily]),
    expected: "XML characters",
  },
];
