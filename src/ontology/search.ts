// Runs tableaux to the end, successors included.
//
// A successor is taken to be possible until it is shown not to be, and then whatever relied on it is tried again.
// So cycles need no blocking, and a long chain needs no stack.
import { limitError, limits, question, spendSearch } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { attempt, DatatypeError } from "../core/errors.js";
import type { Concept } from "./concepts.js";
import type { Failure } from "./reasons.js";
import { type SuccessorOracle, Tableau } from "./tableau.js";
import type { Terminology } from "./terminology.js";

interface Successor {
  readonly concepts: readonly Concept[];
  readonly dependants: Set<Successor>;
  failure?: Failure;
}

/** Neither field is set if the question could not be decided. */
export interface Outcome<T extends Tableau = Tableau> {
  readonly failure?: Failure;
  readonly model?: T;
}

export const signatureOf = (concepts: Iterable<Concept>): string =>
  Array.from(concepts, ({ id }) => id)
    .sort()
    .join();

/** One sort of successor counts as this many steps of the search. */
const SUCCESSOR_COST = 300;

export class Search {
  readonly terminology: Terminology;
  readonly #onUndecided: (error: DatatypeError) => void;
  readonly #successors = new Map<string, Successor>();
  readonly #pending = new Set<Successor>();

  constructor(terminology: Terminology, onUndecided: (error: DatatypeError) => void) {
    this.terminology = terminology;
    this.#onUndecided = onUndecided;
  }

  /** Runs `work` as one question; undefined if it cannot be decided. */
  ask<T>(work: () => T): T | undefined {
    const result = attempt(() => question(work));
    if (!(result instanceof DatatypeError)) return result;
    this.#onUndecided(result);
    return undefined;
  }

  #once<T extends Tableau>(build: (oracle: SuccessorOracle) => T, used: Set<Successor>): Outcome<T> {
    const oracle: SuccessorOracle = (concepts) => {
      spendSearch(8 * concepts.length);
      const successor = entry(this.#successors, signatureOf(concepts), () => {
        if (this.#successors.size * SUCCESSOR_COST > limits.searchWork)
          throw limitError("searchWork", "the object restrictions need too many sorts of successor");
        const fresh = { concepts, dependants: new Set<Successor>() };
        this.#pending.add(fresh);
        return fresh;
      });
      if (!successor.failure) used.add(successor);
      return successor.failure;
    };
    const run = (): Outcome<T> => {
      const model = build(oracle);
      const failure = model.run();
      return failure ? { failure } : { model };
    };
    return this.ask(run) ?? {};
  }

  #single(concepts: Iterable<Concept>, oracle: SuccessorOracle): Tableau {
    const tableau = new Tableau(this.terminology, oracle);
    tableau.addNode([...concepts].map((concept) => [concept, concept]));
    return tableau;
  }

  #settle(): void {
    for (const successor of this.#pending) {
      this.#pending.delete(successor);
      const used = new Set<Successor>();
      successor.failure = this.#once((oracle) => this.#single(successor.concepts, oracle), used).failure;
      if (!successor.failure) for (const other of used) other.dependants.add(successor);
      else for (const dependant of successor.dependants) if (!dependant.failure) this.#pending.add(dependant);
    }
  }

  /** The successors that a question is the first to need share its budget. */
  run<T extends Tableau>(build: (oracle: SuccessorOracle) => T): Outcome<T> {
    return question(() => {
      while (true) {
        const used = new Set<Successor>();
        const outcome = this.#once(build, used);
        if (outcome.failure) return outcome;
        this.#settle();
        if (![...used].some(({ failure }) => failure)) return outcome;
      }
    });
  }

  /** Whether one individual can have all these concepts. They are the leaves of a failure's reason. */
  satisfy(concepts: readonly Concept[]): Outcome {
    return this.run((oracle) => this.#single(concepts, oracle));
  }
}
