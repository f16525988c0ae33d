// Compares the text of an element or an attribute: which texts are valid, and what they ask of the rest of the document.
import { entry } from "../../core/collections.js";
import { DatatypeError } from "../../core/errors.js";
import type { Component } from "../../schema/assembly.js";
import { type Finding, reasonOf, type Sketch } from "./findings.js";
import type { Pair } from "./model.js";
import { type TextRule, textLost, type ValueConstraint } from "./text-rules.js";
import type { Version } from "./version.js";
import { quoted } from "./wording.js";

/** The text of an element or an attribute in one version. */
export interface TextUse {
  /** Of its type, without `value`. */
  readonly rule: TextRule;
  readonly value?: ValueConstraint;
  readonly at?: Component;
  readonly declaredAt?: Component;
  readonly typeAt?: Component;
}

export interface TextPlace {
  readonly uses: Pair<TextUse>;
  readonly label: string;
  readonly step?: string;
  readonly isElement: boolean;
  readonly sketchOf: (text: string) => Sketch;
}

const fixedTextOf = ({ value }: TextUse): string | undefined => (value?.isFixed ? value.text : undefined);
export const isValueKept = (old: ValueConstraint | undefined, now: ValueConstraint | undefined): boolean =>
  old?.text === now?.text && old?.isFixed === now?.isFixed;

/** The components that an entry of `changes` about this text would be about. */
export function placesOf({ uses }: Pick<TextPlace, "uses">): NonNullable<Finding["places"]> {
  const isOfType = fixedTextOf(uses[0]) === fixedTextOf(uses[1]);
  const of = ({ at, declaredAt, typeAt }: TextUse): (Component | undefined)[] => [
    at,
    declaredAt,
    isOfType ? typeAt : undefined,
  ];
  return [of(uses[0]), of(uses[1])];
}

/** libxml2 overlooks a fixed value on the reference to an attribute, so there a document would seem to disprove the break. */
const isLostByReference = ({ rule, value, declaredAt }: TextUse, text: string): boolean =>
  declaredAt !== undefined &&
  value?.isFixed === true &&
  value.at.element !== declaredAt.element &&
  rule.accepts(text) === true;

/** libxml2 compares the fixed value of an element by its spelling, so it would deny that `01` was valid for `1`. */
const isRespelled = ({ uses: [old], isElement }: TextPlace, text: string): boolean =>
  isElement && text !== "" && text !== (fixedTextOf(old) ?? text);

function lossMessage({ uses, label }: TextPlace, text: string | undefined): string {
  const [before, after] = uses.map(fixedTextOf);
  if (after !== undefined && after !== before)
    return `${label} is now fixed to ${quoted(after)}${before === undefined ? "" : `, was ${quoted(before)}`}`;
  if (text === "" && uses[0].value && !uses[1].value) return `${label} has no default any more, so it cannot be empty`;
  return `${label} no longer accepts ${text === undefined ? "some long texts" : quoted(text)}`;
}

/** A change of a default, or of a fixed value, by which no text is lost. */
function compareValues(place: TextPlace): Finding[] {
  const { uses, label } = place;
  const [old, now] = uses.map(({ value }) => value);
  if (isValueKept(old, now) || now?.isFixed || !uses[1].at) return [];
  if (old?.isFixed) return [{ change: "widened", message: `${label} is no longer fixed`, places: placesOf(place) }];
  const [was, is] = [old, now].map((value) => (value ? quoted(value.text) : "none"));
  return [{ change: "changed", message: `the default of ${label} is ${is}, was ${was}` }];
}

export class Texts {
  readonly #now: Version;
  readonly #losses = new Map<string, { lost: ReturnType<typeof textLost> }>();

  constructor(now: Version) {
    this.#now = now;
  }

  #lost(old: TextRule, now: TextRule): ReturnType<typeof textLost> {
    if (old.meaning === undefined || now.meaning === undefined) return textLost(old, now);
    return entry(this.#losses, `${old.meaning}\n${now.meaning}`, () => ({ lost: textLost(old, now) })).lost;
  }

  /** `message` replaces the one that names a text. */
  compare(place: TextPlace, message?: string): Finding[] {
    const { uses, label, step, isElement, sketchOf } = place;
    const [before, after] = uses.map(({ rule, value }) => rule.under(value, isElement));
    const at = { step, old: uses[0].at, new: uses[1].at, cause: uses[1].at ?? uses[0].at };
    const lost = this.#lost(before, after);
    if (!lost)
      return [...this.#relations(place, before), ...compareValues(place)].map((finding) => ({ ...at, ...finding }));
    const common = { ...at, places: placesOf(place) };
    // Some validators compare a fixed value by its spelling, so a text that needs no other spelling goes first.
    const plain = [before.sample().text, `${fixedTextOf(uses[1]) ?? ""}x`, "1"];
    const isLost = (text: string | undefined): text is string =>
      text !== undefined && before.accepts(text) === true && after.accepts(text) === false;
    const found = lost instanceof DatatypeError ? undefined : lost.text;
    const texts =
      uses.some(({ value }) => value?.isFixed) || found === undefined ? [...plain, found] : [found, ...plain];
    const lostTexts = [...new Set([...texts, ...(uses[0].value?.isFixed ? [""] : [])].filter(isLost))];
    const isDisputed = (text: string): boolean => isLostByReference(uses[1], text) || isRespelled(place, text);
    const shown = lostTexts.sort((a, b) => Number(isDisputed(a)) - Number(isDisputed(b)));
    if (shown.length === 0 && lost instanceof DatatypeError)
      return [
        { ...common, change: "unknown", message: `the text of ${label} may be narrower`, reason: reasonOf(lost) },
      ];
    const sketches = shown.map((text) => ({ ...sketchOf(text), isUnwritten: isDisputed(text) }));
    return [{ ...common, change: "narrowed", message: message ?? lossMessage(place, shown[0]), sketches }];
  }

  /** §3.17.5.2: IDs differ from each other, and each reference has one. */
  #relations({ uses, label, isElement, sketchOf }: TextPlace, accepted: TextRule): Finding[] {
    const [old, now] = uses;
    if (old.rule.isSameAs(now.rule) && isValueKept(old.value, now.value)) return [];
    const [before, after] = [old.rule.role(), now.rule.role()];
    // libxml2 checks only that the IDs of attributes differ, so it would seem to disprove the other breaks.
    const isUnwritten = after !== "ENTITY" && (after !== "ID" || isElement);
    const sketches = (needs?: Sketch["needs"]): Sketch[] =>
      accepted.samples(1).map((text) => ({ ...sketchOf(text), needs, isUnwritten }));
    const loss = (message: string, needs?: Sketch["needs"]): Finding[] => [
      { change: "narrowed", message, sketches: sketches(needs) },
    ];
    const doubt = (message: string): Finding[] => [
      { change: "unknown", message, reason: "that depends on the IDs and entities of the whole document" },
    ];
    if (before === "several" || after === "several")
      return doubt(`other texts of ${label} may be IDs or references now`);
    if (old.rule.isMissing() && !old.rule.isSameAs(now.rule)) return doubt(`${label} may have been an ID`);
    if (before === after) {
      const isHarmless = after === "none" || isValueKept(old.value, now.value) || (!now.value && after !== "ID");
      return isHarmless ? [] : doubt(`${label} is an ${after}, and its default changed`);
    }
    if (after === "ID") return loss(`${label} is now an ID, so no other ID may have its value`, "duplicate");
    if (after === "IDREF") return loss(`${label} is now an IDREF, so some ID must have its value`);
    if (after === "ENTITY") return loss(`${label} must now name an unparsed entity`);
    return before === "ID" && this.#now.mayHaveReferences()
      ? loss(`${label} is no longer an ID, so no IDREF can point to it`, "reference")
      : [];
  }
}
