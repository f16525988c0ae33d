// The bounds on one check. They are apart from the ambient budget, so that checking an answer cannot cost the answer.

import { isPastDeadline } from "../core/budget.js";

const MOST_STEPS = 30_000_000;
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK = 100_000;
/** Levels of class expressions and definitions inside each other. Each takes a few frames of the call stack. */
const MOST_DEPTH = 700;

/** Ends a check that cannot be finished. */
export class Abandoned extends Error {}

export class Effort {
  /** Whether something was met that the model or the ontology does not spell out. */
  hasDoubt = false;
  #steps = 0;
  #nextLook = 0;
  #depth = 0;

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps < this.#nextLook) return;
    if (this.#steps > MOST_STEPS) throw new Abandoned("the model is too large");
    if (isPastDeadline()) throw new Abandoned("the time is up");
    this.#nextLook = this.#steps + STEPS_BETWEEN_LOOKS_AT_THE_CLOCK;
  }

  descend(): void {
    this.#depth++;
    if (this.#depth > MOST_DEPTH) throw new Abandoned("the expressions are nested too deeply");
  }

  ascend(): void {
    this.#depth--;
  }

  doubt(): "unknown" {
    this.hasDoubt = true;
    return "unknown";
  }
}
