import { question } from "../core/budget.js";
import { lazy } from "../core/collections.js";
import { DatatypeError } from "../core/errors.js";
import { minimalFailing } from "../core/minimal.js";
import { openSet, type RangeLike } from "../ranges/range-like.js";
import { toNatural, ValueSet } from "../ranges/value-set.js";
import { failingRestrictions } from "./number-restrictions.js";
import { Hierarchy } from "./properties.js";
import type { SolverOptions } from "./store.js";

/**
 * A number restriction: at least `min` and at most `max` of a property's values lie in a range. "Some" is `min: 1`,
 * "only" is `max: 0` on the complement, and "has value" is `min: 1` on a `oneOf`.
 */
export interface FillerBound {
  readonly min?: bigint | number;
  readonly max?: bigint | number;
  /** `rdfs:Literal` if left out. */
  readonly range?: RangeLike;
  /** Any name. Bounds that leave it out share one property. */
  readonly property?: string;
}

/** Options for `checkFillers`. */
export interface FillerOptions extends SolverOptions {
  /** Pairs of a property and one that it is a sub-property of. */
  readonly subProperties?: readonly (readonly [string, string])[];
  /** Lists of properties, no two of which share a value. */
  readonly disjointProperties?: readonly (readonly string[])[];
}

/** The result of `checkFillers`. */
export type FillerResult<Bound> =
  | { readonly satisfiable: true }
  | {
      readonly satisfiable: false;
      /** A minimal set of the given bounds, the very objects, that cannot hold together. */
      core(): Bound[];
    };

/** Whether one individual can have data values that meet every bound. Bounds may carry fields of the caller's own. */
export function checkFillers<Bound extends FillerBound>(
  bounds: readonly Bound[],
  options: FillerOptions = {},
): FillerResult<Bound> {
  return question(() => {
    const properties = new Hierarchy<string | undefined>(options.subProperties ?? [], options.disjointProperties ?? []);
    const compiled = bounds.map((bound) => {
      const { min, max, range = ValueSet.all, property } = bound;
      if (min === undefined && max === undefined) throw new DatatypeError("syntax", "a bound needs a min or a max");
      const set = openSet(range, options, options.allowUnknownDatatypes ?? false);
      return [min, max].flatMap((count, index) =>
        count === undefined
          ? []
          : [{ isMinimum: index === 0, count: toNatural(count, "a bound"), property, set, bound }],
      );
    });
    const failing = failingRestrictions(compiled.flat(), properties);
    if (!failing) return { satisfiable: true };
    const core = (): Bound[] => {
      const involved = new Set(failing);
      const suspects = compiled.filter((restrictions) => restrictions.some((restriction) => involved.has(restriction)));
      return minimalFailing(suspects, (some) => failingRestrictions(some.flat(), properties) !== undefined).map(
        ([{ bound }]) => bound,
      );
    };
    return { satisfiable: false, core: lazy(() => question(core)) };
  });
}
