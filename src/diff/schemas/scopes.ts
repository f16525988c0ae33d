// Identity constraints and assertions are not evaluated. One that is kept is harmless if all that it can see is as it was.
import { reachable } from "../../core/collections.js";
import type { Finding } from "./findings.js";
import { passes } from "./identity-reader.js";
import type { IdentityConstraint, Pair, Path, Test } from "./model.js";
import type { Name } from "./names.js";
import type { TextUse } from "./texts.js";
import { labelOf } from "./wording.js";

/** An element or an attribute that an expression may see otherwise than it did. */
export interface Shift {
  readonly name: Name;
  readonly isAttribute: boolean;
  /** Only an assertion sees another `type` with the same values, and only a key minds a field that is `nillable`. */
  readonly kind: "value" | "type" | "nillable";
}

/** A pair of elements or of types, with the pairs within it. */
export class Scope {
  readonly inner = new Set<Scope>();
  readonly shifts: Shift[] = [];
  /** The meanings of the identity constraints that its element has lost. */
  readonly dropped = new Set<string>();

  /** A use is left out where there is no typed value. */
  noteText(name: Name, isAttribute: boolean, [old, now]: Pair<TextUse | undefined>): void {
    if (!old && !now) return;
    const isKept = (isExact: boolean): boolean =>
      old !== undefined &&
      now !== undefined &&
      old.value?.text === now.value?.text &&
      old.rule.hasValuesOf(now.rule, isExact);
    if (!isKept(true)) this.shifts.push({ name, isAttribute, kind: isKept(false) ? "type" : "value" });
  }

  all(): Scope[] {
    return [...reachable<Scope>([this], ({ inner }) => inner)];
  }
}

/** Whether a shift may be of a field, or of an element that is selected. Only the last step of a path is looked at. */
function touches({ name, isAttribute, kind }: Shift, { category, selector, fields }: IdentityConstraint): boolean {
  const endsAtIt = ({ steps, attribute }: Path): boolean => {
    if (attribute !== undefined) return isAttribute && passes(name, attribute);
    return !isAttribute && passes(name, steps.at(-1) ?? "*");
  };
  const isItself = ({ steps, attribute }: Path): boolean => steps.length === 0 && attribute === undefined;
  const isSeen = kind === "value" || (kind === "nillable" && category === "key");
  return isSeen && fields.flat().some((field) => (isItself(field) ? selector.some(endsAtIt) : endsAtIt(field)));
}

const describe = ({ name, isAttribute, kind }: Shift): string =>
  kind === "nillable"
    ? `${labelOf(name)} is now nillable`
    : `the type or the default of ${isAttribute ? "@" : ""}${labelOf(name)} changed`;
const doubt = (message: string, reason: string, old: Test | undefined, now: Test): Finding => ({
  change: "unknown",
  message,
  reason,
  old: old?.at,
  new: now.at,
  cause: now.at,
});

/** To be asked once all pairs within the scope are compared. */
export function compareConstraints([olds, news]: Pair<readonly IdentityConstraint[]>, scope: Scope): Finding[] {
  const reason = "identity constraints are not evaluated";
  const scopes = news.length > 0 ? scope.all() : [];
  const findings = news.flatMap((now): Finding[] => {
    const title = `the ${now.category} ${now.label}`;
    const isKept = (old: IdentityConstraint): boolean =>
      old.isUnderstood && now.isUnderstood && (old.meaning === now.meaning || isWeakened(old, now));
    const kept = olds.find(isKept);
    const namesake = olds.find(({ label }) => label === now.label);
    if (!kept) return [doubt(`${title} ${namesake ? "changed" : "is new"}`, reason, namesake, now)];
    const { referenced = now } = now;
    if (referenced !== now && scopes.some(({ dropped }) => dropped.has(referenced.meaning)))
      return [doubt(`${title} refers to a key that some element has lost`, reason, kept, now)];
    const shift = scopes
      .flatMap(({ shifts }) => shifts)
      .find((each) => touches(each, now) || touches(each, referenced));
    return shift ? [doubt(`${title} is kept, but ${describe(shift)}`, reason, kept, now)] : [];
  });
  const gone = olds.filter((old) => !news.some(({ label, meaning }) => label === old.label || meaning === old.meaning));
  return [
    ...findings,
    ...gone.map(
      ({ at, category, label }): Finding => ({
        change: "widened",
        message: `the ${category} ${label} is gone`,
        old: at,
        cause: at,
      }),
    ),
  ];
}

/** A key asks all that a unique with its paths does. */
function isWeakened(old: IdentityConstraint, now: IdentityConstraint): boolean {
  const [a, b] = [old, now].map(({ selector, fields }) => JSON.stringify([selector, fields]));
  return old.category === "key" && now.category === "unique" && a === b;
}

export function compareAssertions([olds, news]: Pair<readonly Test[]>, scope: Scope): Finding[] {
  const reason = "assertions are not evaluated";
  const scopes = news.length > 0 ? scope.all() : [];
  const shift = scopes.flatMap(({ shifts }) => shifts).find(({ kind }) => kind !== "nillable");
  const gone = olds.filter((old) => !news.some(({ meaning }) => meaning === old.meaning));
  const findings = news.flatMap((now): Finding[] => {
    const kept = olds.find(({ meaning }) => meaning === now.meaning);
    if (!kept) return [doubt(`an assertion ${gone.length > 0 ? "changed" : "is new"}`, reason, gone[0], now)];
    return shift ? [doubt(`an assertion is kept, but ${describe(shift)}`, reason, kept, now)] : [];
  });
  if (findings.length > 0) return findings;
  return gone.map(({ at }) => ({ change: "widened", message: "an assertion is gone", old: at, cause: at }));
}
