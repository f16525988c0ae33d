// What a reader could not map to OWL: its finding, and whether an answer may depend on it.
import { question } from "../core/budget.js";
import { attempt } from "../core/errors.js";
import { type Axiom, isAnonymous, isLiteral, located, type Unrecognised } from "../model/constructs.js";
import type { Printer } from "../notation/print.js";
import { isKnown } from "../sets/open-set.js";
import { type Draft, subjectOf } from "./faults.js";
import type { Ranges } from "./ranges.js";

/** `within` is the axiom that has the stray part, or that part itself. */
export function strayFinding(stray: Unrecognised, within: Axiom, printer: Printer): Draft {
  const { subject, predicate, object, why, cure, at } = stray;
  const axiom = stray === within ? within : located({ ...stray }, within.source, at || within.line);
  const shown = printer.iri(predicate) + (isLiteral(object) || isAnonymous(object) ? "" : ` ${printer.iri(object)}`);
  return {
    kind: "unrecognised",
    severity: "warning",
    subject: isAnonymous(subject) ? subjectOf(within) : subject,
    message: stray.message ?? `has a triple with ${shown} that maps to nothing in OWL 2${why ? `: ${why}` : ""}`,
    cure,
    axioms: axiom === within ? [axiom] : [axiom, within],
  };
}

/** Whether it says nothing that an axiom could meet, or only what is true anyway. */
export function isHarmless(stray: Unrecognised, isConstrained: (property: string) => boolean, ranges: Ranges): boolean {
  const { harmlessUnless, inclusion } = stray;
  if (harmlessUnless) return !harmlessUnless.some(isConstrained);
  if (!inclusion) return false;
  const [sub, parent] = inclusion.map((range) => ranges.compile(range).set);
  return isKnown(sub) && isKnown(parent) && attempt(() => question(() => sub.isSubsetOf(parent))) === true;
}
