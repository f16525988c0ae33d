// What the work on one demand is told, and what it can do.
import type { Literal } from "../../../core/vocabulary.js";
import type { Assertion } from "../../../model/constructs.js";
import type { AtLeastValues, Concept } from "../concepts.js";
import type { Demand } from "../demands.js";
import type { Vocabulary } from "./new-model.js";

/** One demand, as it is being met. */
export interface Step {
  /** Whether the old version entails it, so that only gains can spoil it. */
  readonly isEntailed: boolean;
  /** Whether any name that it watches has grown. */
  readonly hasGrown: boolean;
  /** Whether a gain is worth a test of the reasoner, and a place of its own. */
  readonly isExact: boolean;
  /** Whether a case is put to this demand for the first time. */
  isNews(sort: "members" | "marker" | "pairs" | "path" | "demands", ...keys: string[]): boolean;
  /** Announces a gain. Returns false, and gives up, if the name cannot have it. */
  mayGrow(name: string, instance: () => Assertion[]): boolean;
  require(demands: readonly Demand[]): void;
  /** Gives up. `instance` holds in some old model where the demand is not met. */
  fail(instance?: Assertion[]): void;
}

export interface Surroundings extends Vocabulary {
  /** The markers of the named individuals that the old version lacks. */
  readonly newcomers: readonly string[];
  /** Whether the new version has literals of its own, which the data variables of a rule range over too. */
  readonly hasNewLiterals: boolean;
  /** The individual that some member of a concept is, in a model of the new version. */
  individualIn(concept: Concept): string | undefined;
  /** As many values as `head` asks for, which the new version lets a member of `body` have. */
  valuesFor(body: Concept, head: AtLeastValues): Literal[] | undefined;
}
