// The questions that can be put to a set of axioms, and the shrinking of an answer's axioms to a minimal set.
import { limits, question } from "../core/budget.js";
import { take } from "../core/collections.js";
import type { DatatypeError } from "../core/errors.js";
import { minimalFailing } from "../core/minimal.js";
import type { Argument, Axiom } from "../syntax/axioms.js";
import { THING } from "../syntax/document.js";
import { type Clash, IndividualChecker, type Observer } from "./individuals.js";
import { isAssertion } from "./meaning.js";
import type { Ranges } from "./ranges.js";
import { axiomsOf, type Failure } from "./reasons.js";
import { type Outcome, Search } from "./search.js";
import { Terminology } from "./terminology.js";
import { Translator } from "./translate.js";

export interface Explained<F extends Failure> {
  readonly failure: F;
  readonly axioms: Axiom[];
}

/** One axiom in one trial counts as this many steps of the search. */
const AXIOM_COST = 40;

export class Reasoner {
  readonly terminology: Terminology;
  readonly #ranges: Ranges;
  readonly #search: Search;
  readonly #assertions: readonly Axiom[];

  constructor(axioms: readonly Axiom[], ranges: Ranges, onUndecided: (error: DatatypeError) => void = () => {}) {
    this.#ranges = ranges;
    this.#assertions = axioms.filter(isAssertion);
    const others = axioms.filter((axiom) => !isAssertion(axiom));
    this.terminology = new Terminology(others, new Translator(ranges));
    this.#search = new Search(this.terminology, onUndecided);
  }

  /** A reasoner for other axioms, which keeps quiet about what it cannot decide. */
  over(axioms: readonly Axiom[]): Reasoner {
    return new Reasoner(axioms, this.#ranges.within(axioms));
  }

  /** Whether a class can have a member, whatever the assertions. */
  satisfy(expression: Argument): Outcome {
    return this.#search.satisfy([this.terminology.translator.concept(expression)]);
  }

  clashes(observer?: Observer, assertions = this.#assertions): Generator<Clash> {
    return new IndividualChecker(this.#search, observer).clashes(assertions);
  }

  firstClash(observer?: Observer): Clash | undefined {
    const { failure } = this.satisfy(THING);
    return failure ? { ...failure, individual: THING } : take(this.clashes(observer), 1)[0];
  }

  /**
   * Shrinks `axioms`, which fail, by asking again of parts of them; earlier ones are preferred. All the trials share
   * one budget. If it runs out, what is left still fails, but may not be minimal.
   */
  shrink<F extends Failure>(
    failure: F,
    ask: (reasoner: Reasoner) => F | undefined,
    axioms: readonly Axiom[] = axiomsOf(failure.reason),
  ): Explained<F> {
    const trial = (some: readonly Axiom[]): F | undefined => ask(this.over(some));
    const fails = (some: readonly Axiom[]): boolean => trial(some) !== undefined;
    const needed = question(() => minimalFailing(axioms, fails, [], limits.searchWork / AXIOM_COST));
    return { failure: trial(needed) ?? failure, axioms: needed };
  }

  explainClash(clash: Clash): Explained<Clash> {
    const axioms = axiomsOf(clash.reason);
    // A literal outside its property's range, or two under a functional property: nothing can be left out.
    const shape = axioms
      .map(({ type }) => type.replace("DataProperty", ""))
      .sort()
      .join();
    const isPlain = shape === "Assertion,Range" || shape === "Assertion,Assertion,Functional";
    return isPlain ? { failure: clash, axioms } : this.shrink(clash, (reasoner) => reasoner.firstClash(), axioms);
  }
}
