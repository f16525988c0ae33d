// Compares the attributes of an old and a new type.
import type { Finding, Sketch } from "./findings.js";
import { namespacesOf } from "./language.js";
import { type AttributeUse, hasUnknownAttributes, type Pair, type TypeDefinition } from "./model.js";
import { isExpanded, localOf, type Name, namesToTell } from "./names.js";
import type { Scope } from "./scopes.js";
import { placesOf, type Texts, type TextUse } from "./texts.js";
import type { Version } from "./version.js";
import { labelOf, replacement } from "./wording.js";

const textUseOf = ({ text, value, at, declaredAt, typeAt }: AttributeUse): TextUse => ({
  rule: text,
  value,
  at,
  declaredAt,
  typeAt,
});
const typedUseOf = (use: AttributeUse | undefined): TextUse | undefined =>
  use && !use.undeclared ? textUseOf(use) : undefined;
/** A wildcard checks an attribute against its declaration, but fills in no value for it (§3.4.5.1). */
const withSuppliedValue = (type: TypeDefinition, use: AttributeUse | undefined): AttributeUse | undefined =>
  !use || type.attributes.has(use.name) ? use : { ...use, value: undefined };
const suppliesRelation = ({ value, text }: AttributeUse): boolean => value !== undefined && text.role() !== "none";
const having = (use: AttributeUse): Sketch[] => [
  { attribute: { use, text: use.text.under(use.value, false).sample().text ?? "" } },
];

export class Attributes {
  readonly findings: Finding[] = [];
  /** The places of the texts that were compared. */
  readonly compared: NonNullable<Finding["places"]>[] = [];
  readonly #types: Pair<TypeDefinition>;
  readonly #versions: Pair<Version>;
  readonly #texts: Texts;

  constructor(types: Pair<TypeDefinition>, versions: Pair<Version>, texts: Texts, scope: Scope) {
    this.#types = types;
    this.#versions = versions;
    this.#texts = texts;
    for (const name of this.#names()) {
      const [found, now] = versions.map((version, side) => version.attributeFor(types[side], name));
      const old = found?.text.sample().isNone ? undefined : found;
      if (old && now) this.#kept(old, now);
      else if (old) this.#gone(old);
      if (now) this.#compareUse(old, now);
      const [before, after] = [old, now].map((use, side) => withSuppliedValue(types[side], use));
      this.#compareInheritance(before, after);
      if (before || after?.value) scope.noteText(name, true, [typedUseOf(before), typedUseOf(after)]);
    }
  }

  #names(): Name[] {
    const declared = this.#types.flatMap(({ attributes }) => [...attributes.keys()]);
    const wildcards = this.#types.flatMap(({ wildcard }) => wildcard ?? []);
    if (wildcards.length === 0) return [...new Set(declared)];
    const globals = this.#versions.flatMap(({ attributes }) => [...attributes.keys()]);
    return namesToTell(wildcards, [...declared, ...globals], namespacesOf(this.#versions));
  }

  #report(old: AttributeUse | undefined, now: AttributeUse | undefined, finding: Finding): void {
    const step = `@${labelOf((old ?? now)?.name ?? "")}`;
    this.findings.push({
      step,
      old: old?.at ?? this.#types[0].at,
      new: now?.at ?? this.#types[1].at,
      cause: (now ?? old)?.at,
      ...finding,
    });
  }

  #isOwn(side: 0 | 1, { name }: AttributeUse): boolean {
    return this.#types[side].attributes.has(name);
  }

  #reportWildcard(finding: Pick<Finding, "change" | "message" | "sketches" | "reason">): void {
    const [old, now] = this.#types.map((type) => type.wildcard?.at ?? type.at);
    this.findings.push({ step: "@*", old, new: now, cause: this.#types[1].wildcard?.at ?? old, ...finding });
  }

  #gone(old: AttributeUse): void {
    const [before, after] = this.#types;
    const sketches = isExpanded(old.name) ? having(old) : [];
    if (!this.#isOwn(0, old)) {
      const message = after.wildcard ? "the wildcard lets fewer attributes in" : "the wildcard for attributes is gone";
      this.#reportWildcard({ change: "narrowed", message, sketches });
      return;
    }
    const successor = [...after.attributes.values()].find(
      ({ name }) => localOf(name) === localOf(old.name) && !before.attributes.has(name),
    );
    const message = successor ? replacement(old.name, successor.name) : `${labelOf(old.name)} is gone`;
    this.#report(old, successor, {
      change: successor ? "renamed" : "removed",
      message,
      sketches,
      places: [[old.at], []],
    });
  }

  #compareUse(old: AttributeUse | undefined, now: AttributeUse): void {
    const label = labelOf(now.name);
    if (now.isRequired && !old?.isRequired) {
      const message = old
        ? `${label} is now required`
        : `${label} is new${isExpanded(now.name) ? ", and required" : ""}`;
      this.#report(old, now, { change: old ? "narrowed" : "added", message, sketches: [{ without: now.name }] });
    } else if (old?.isRequired && !now.isRequired)
      this.#report(old, now, { change: "widened", message: `${label} is now optional` });
    else if (!old && hasUnknownAttributes(this.#types[0]) && !this.#takesAnyText(now))
      this.#report(old, now, {
        change: "unknown",
        ...(this.#isOwn(1, now)
          ? { message: `${label} is newly declared` }
          : { step: "@*", message: "the wildcard for attributes changed" }),
        reason: "a base or a group that no schema given defines may have allowed more",
      });
    else if (!old && this.#isOwn(1, now)) this.#added(now);
    else if (old && !this.#isOwn(0, old) && this.#isOwn(1, now) && suppliesRelation(now)) this.#added(now);
    else if (!old) this.#reportWildcard({ change: "widened", message: "a wildcard lets more attributes in" });
  }

  #takesAnyText(now: AttributeUse): boolean {
    return this.#isOwn(1, now) && now.text.under(now.value, false).takesAnyText();
  }

  #added(now: AttributeUse): void {
    const label = labelOf(now.name);
    if (suppliesRelation(now))
      this.#report(undefined, now, {
        change: "added",
        message: `${label} is new, and its default is an ${now.text.role()}`,
        sketches: [{ isUnwritten: true }],
      });
    else
      this.#report(undefined, now, {
        change: "added",
        message: `${label} is new, and optional`,
        places: [[], [now.at]],
      });
  }

  /** The test of a type alternative sees what its element inherits. */
  #compareInheritance(old: AttributeUse | undefined, now: AttributeUse | undefined): void {
    const [before, after] = [old, now].map((use) => (use?.isInheritable ? `inherited ${use.value?.text}` : undefined));
    if (!now || before === after || (!old && !now.value) || !this.#versions[1].hasAlternatives()) return;
    const reason = "the tests of type alternatives are not evaluated";
    this.#report(old, now, {
      change: "unknown",
      message: `other values of ${labelOf(now.name)} are inherited`,
      reason,
    });
  }

  #kept(old: AttributeUse, now: AttributeUse): void {
    const label = labelOf(old.name);
    const [before, after] = this.#types.map(({ wildcard }) => wildcard);
    const wildcards = old.undeclared && now.undeclared && before && after && ([before, after] as const);
    const doubt = wildcards && this.#versions[1].doubtOnMissing(old.name, wildcards);
    if (doubt) {
      this.#reportWildcard(doubt);
      return;
    }
    if (old.undeclared === "strict" && !this.#isOwn(1, now)) return;
    if (now.undeclared === "strict") {
      this.#reportWildcard({
        change: "narrowed",
        message: "the wildcard now lets in only attributes that are declared",
        sketches: having(old),
      });
      return;
    }
    const uses = [textUseOf(old), textUseOf(now)] as const;
    const sketchOf = (text: string): Sketch => ({ attribute: { use: old, text } });
    const message =
      old.undeclared && `${label} is now checked against a declaration, where a wildcard let any value through`;
    this.findings.push(...this.#texts.compare({ uses, label, step: `@${label}`, isElement: false, sketchOf }, message));
    this.compared.push(placesOf({ uses }));
  }
}
