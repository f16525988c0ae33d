// What the text of an element or an attribute must be, and what it then stands for.
import { question, quietly } from "../../core/budget.js";
import { lazy, take } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { XSD } from "../../core/vocabulary.js";
import type { Component } from "../../schema/assembly.js";
import { textOnlyIn } from "../../schema/compare.js";
import { contentOf, withExtras } from "../../schema/declarations.js";
import { isAtom, type Member, primitiveOf, type SimpleType } from "../../schema/simple-type.js";
import { namespaceAt } from "../../schema/xml-names.js";
import { literalOf } from "../../sets/value-set.js";
import { supplied } from "./supplied.js";

export const answered = <T>(work: () => T): T | DatatypeError => attempt(() => question(work));

export interface ValueConstraint {
  readonly text: string;
  readonly isFixed: boolean;
  readonly at: Component;
}

/** What the rest of the document must have for a text to be valid. `several` is for a union whose members differ. */
export type Role = "none" | "ID" | "IDREF" | "ENTITY" | "several";

const ROLES = ["ID", "IDREF", "ENTITY"] as const;
const NO_TYPE: SimpleType = { members: [], read: () => undefined };
const PLAIN_TEXTS = ["a", "1", "true", "2000-01-01", "2000-01-01T00:00:00", "12:00:00", "P1D"];

/** For the meaning of a type. */
export const takesAnyText = (meaning: string | undefined): boolean =>
  /^(string|normalizedString|token|anyType|anySimpleType|anyAtomicType)$/.test(meaning ?? "");

const rolesOf = (member: Member): Role[] =>
  isAtom(member)
    ? [ROLES.find((role) => member.builtIn.iri === XSD + role) ?? "none"]
    : member.item.members.flatMap(rolesOf);

/** Whether two types read a text in one way. If `isExact`, they have one built-in type too. */
function readAlike(own: readonly Member[], others: readonly Member[], isExact: boolean): boolean {
  if (own.length !== 1 || others.length !== 1) return false;
  const [a, b] = [own[0], others[0]];
  if (!isAtom(a) && !isAtom(b)) return readAlike(a.item.members, b.item.members, isExact);
  if (!isAtom(a) || !isAtom(b) || a.whiteSpace !== b.whiteSpace || a.isUntyped !== b.isUntyped) return false;
  return isExact ? a.builtIn === b.builtIn : primitiveOf(a).parse === primitiveOf(b).parse;
}

export class TextRule {
  /** Equal for rules that are defined alike, in either version. Undefined if a part of the definition is missing. */
  readonly meaning: string | undefined;
  readonly simple: () => SimpleType | DatatypeError;
  readonly #preferred: readonly string[];

  constructor(meaning: string | undefined, build: () => SimpleType, preferred: readonly string[] = []) {
    this.meaning = meaning;
    this.simple = lazy(() => answered(build));
    this.#preferred = preferred;
  }

  built(): SimpleType {
    const simple = this.simple();
    if (simple instanceof DatatypeError) throw simple;
    return simple;
  }

  #members(): readonly Member[] {
    const simple = this.simple();
    return simple instanceof DatatypeError ? [] : simple.members;
  }

  /** Whether it could not be built. Of a qualified name, enough is known all the same. */
  isMissing(): boolean {
    return this.meaning !== "QName" && this.simple() instanceof DatatypeError;
  }

  isSameAs(other: TextRule): boolean {
    return this.meaning !== undefined && this.meaning === other.meaning;
  }

  /** Whether its definition shows that it rejects no text. */
  takesAnyText(): boolean {
    return takesAnyText(this.meaning);
  }

  /** Undefined if that is not known. */
  accepts(text: string): boolean | undefined {
    // A qualified name with no prefix is a plain name, and needs no namespace declared.
    if (this.meaning === "QName" && !text.includes(":")) return contentOf("NCName").read(text, false) !== undefined;
    return quietly(() => this.built().read(text, false) !== undefined);
  }

  readonly role = lazy((): Role => {
    const roles = new Set(this.#members().flatMap(rolesOf));
    return roles.size > 1 ? "several" : ([...roles][0] ?? "none");
  });

  /** Whether a text that both rules accept has one value under both, and if `isExact`, one built-in type. */
  hasValuesOf(other: TextRule, isExact: boolean): boolean {
    return this.isSameAs(other) || readAlike(this.#members(), other.#members(), isExact);
  }

  /** A valid text. It has no `text` if none was found, and is `isNone` if there is none. */
  readonly sample = lazy((): { readonly text?: string; readonly isNone?: boolean } => {
    const text = [...this.#preferred, ...PLAIN_TEXTS].find((each) => this.accepts(each));
    if (text !== undefined) return { text };
    return quietly(() => textOnlyIn(this.built(), NO_TYPE) ?? { isNone: true }) ?? {};
  });

  /** Up to `count` valid texts, most likely with different values. */
  samples(count: number): string[] {
    const first = this.sample().text ?? "";
    const numbered = Array.from({ length: count }, (_, index) => [`${first}${index + 2}`, `${index + 2}`]).flat();
    const texts = new Set([first, ...numbered].filter((text) => this.accepts(text)));
    const ends = [..."123456789ABCDEFbcdef"].map((char) => first.slice(0, -1) + char);
    const listed = (): string[] =>
      this.#members()
        .filter(isAtom)
        .flatMap(({ values }) => take(values.members(true), count).map((value) => literalOf(value).lexical));
    if (texts.size < count)
      for (const text of [...ends, ...(quietly(listed) ?? [])]) if (this.accepts(text)) texts.add(text);
    return take(texts, count);
  }

  /** The rule under a declaration's fixed or default value, which also fills in an element that is empty. */
  under(value: ValueConstraint | undefined, isElement: boolean): TextRule {
    if (!value || !(value.isFixed || isElement)) return this;
    if (!value.isFixed && this.takesAnyText()) return this;
    // With xsi:type, the value may be none of the type's.
    const isValid = this.accepts(value.text);
    if (isValid === false && value.isFixed) return NO_TEXT;
    if (isValid === false)
      return new TextRule(this.meaning && `${this.meaning} not empty`, () => notEmpty(this.built()));
    const fixed = value.isFixed ? value.text : undefined;
    const prefix = /^\s*([^:]*):/.exec(value.text)?.[1] ?? "";
    const namespace = this.simple() instanceof DatatypeError ? namespaceAt(value.at.element, prefix) : undefined;
    const meaning = this.meaning && JSON.stringify([this.meaning, fixed, isElement, namespace]);
    return new TextRule(meaning, () => withExtras(this.built(), [fixed, isElement], value.at), [value.text]);
  }
}

const suppliedType = (name: string): SimpleType => contentOf(supplied("type", name) ?? name);

export const ANY_TEXT = new TextRule("string", () => contentOf("string"));
export const UNTYPED_TEXT = new TextRule("anySimpleType", () => contentOf("anySimpleType"));
export const EMPTY_TEXT = new TextRule("empty", () => suppliedType("empty"), [""]);
export const BLANK_TEXT = new TextRule("blank", () => suppliedType("blank"), [" "]);
export const NO_TEXT = new TextRule("none", () => NO_TYPE);

function notEmpty(type: SimpleType): SimpleType {
  if (!type.read("", false)) return type;
  throw new DatatypeError("unsupported", "the default value is not valid for a type that xsi:type may name");
}

/** A text that `rule` accepts and `other` does not, as `textOnlyIn` gives it. */
export function textLost(rule: TextRule, other: TextRule): { text?: string } | DatatypeError | undefined {
  if (rule.isSameAs(other) || other.takesAnyText()) return undefined;
  return answered(() => textOnlyIn(rule.built(), other.built()));
}
