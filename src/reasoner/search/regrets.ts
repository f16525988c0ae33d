// The decisions that were taken back, by the label of the node that they were made at. A lemma that speaks of a node's
// neighbours holds of those nodes alone, but another node with that label will most likely meet the same conflict.
// Regrets only order the choices, so two labels with one hash do no harm.
import type { Literal } from "./literals.js";
import { Sort, type Trail } from "./trail.js";

/** When there are this many, all are forgotten. */
const MOST_REGRETS = 1 << 18;

export class Regrets {
  readonly #counts = new Map<number, number>();
  readonly #trail: Trail;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  get isEmpty(): boolean {
    return this.#counts.size === 0;
  }

  #keyOf({ sort, node, item }: Literal): number {
    return (this.#trail.labelHash(node) + Math.imul(item, sort === Sort.fact ? 0x9e3779b1 : 0x85ebca6b)) | 0;
  }

  /** The trail must be as it was before the decision. */
  note(decision: Literal): void {
    if (decision.sort !== Sort.fact && decision.sort !== Sort.feature) return;
    if (this.#counts.size >= MOST_REGRETS) this.#counts.clear();
    this.#counts.set(this.#keyOf(decision), this.countOf(decision) + 1);
  }

  /** How often a concept, or a successor's feature, was taken back at a node with the label that this one has now. */
  countOf(choice: Literal): number {
    return this.#counts.get(this.#keyOf(choice)) ?? 0;
  }
}
