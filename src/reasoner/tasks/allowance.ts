// How many steps the tests of one reasoner may take.
import { limits } from "../../core/budget.js";

/** Steps that each assertion brings with it, so that the limit measures difficulty and not size. */
const STEPS_PER_ASSERTION = 1000;
const SHARE_AFTER_CLASH = 1 / 20;
const SPARING_SHARE = 1 / 40;
const LEAST_SHARE = 1 / 2000;

/** Steps for many tests together. */
interface Purse {
  left: number;
}

export class Allowance {
  /** The part of the limit `reasonerWork` that one test may use. */
  #share: number;
  /** If set, all tests draw on it, those of the reasoners that are made from this one too. */
  #purse: Purse | undefined;
  #isSparing = false;

  constructor(share = 1, purse?: Purse) {
    this.#share = share;
    this.#purse = purse;
  }

  get isSpent(): boolean {
    return this.#purse !== undefined && this.#purse.left <= 0;
  }

  /** Whether a test that meets its limit leaves no doubt, as nothing rests on its having an answer. */
  get isOptional(): boolean {
    return this.#isSparing || this.isSpent;
  }

  /** For tests whose callers make nothing of a missing answer. Each gets few steps. */
  sparingly<T>(work: () => T): T {
    const [share, wasSparing] = [this.#share, this.#isSparing];
    [this.#share, this.#isSparing] = [Math.min(share, SPARING_SHARE), true];
    try {
      return work();
    } finally {
      [this.#share, this.#isSparing] = [share, wasSparing];
    }
  }

  /** From now on, all tests together get few steps: the verdict is known, and they can only add to the findings. */
  economise(axiomCount: number): void {
    this.#purse ??= { left: limits.reasonerWork * SHARE_AFTER_CLASH + axiomCount * STEPS_PER_ASSERTION };
  }

  /** Ends that. */
  release(): void {
    this.#purse = undefined;
  }

  /** `count` is that of the assertions or the classes that the work is on. */
  stepsFor(count: number): number {
    const forSize = limits.reasonerWork > 0 ? count * STEPS_PER_ASSERTION : 0;
    return Math.min(limits.reasonerWork * this.#share + forSize, this.#purse?.left ?? Infinity);
  }

  charge(steps: number): void {
    if (this.#purse) this.#purse.left -= steps;
  }

  /** Each limit that is met leaves less to later tests, so that all of them end. */
  shrink(): void {
    this.#share = Math.max(this.#share / 4, LEAST_SHARE);
  }

  part(fraction: number): Allowance {
    return new Allowance(this.#share * fraction, this.#purse);
  }
}
