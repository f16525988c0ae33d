// How much work goes into the values of data properties class by class. The verdict does not rest on those, since the
// new axioms are judged on all data, so a large ontology is not kept waiting for them.
import { limits } from "../../core/budget.js";
import { THING } from "../../model/constructs.js";
import { stepsOf, type Version } from "./version.js";
import { namesOf } from "./vocabulary.js";

/** The parts of the limit `reasonerWork` that may be spent in any case, and for each axiom that may refuse a value. */
const SHARES = { always: 1 / 200, perAxiom: 1 / 1000 };

export class Effort {
  /** Whether some class has been passed over. */
  isCutShort = false;
  readonly #versions: readonly Version[];
  readonly #allowed: number;
  #start = 0;

  constructor(versions: readonly Version[], axiomCount: number) {
    this.#versions = versions;
    this.#allowed = limits.reasonerWork * (SHARES.always + SHARES.perAxiom * axiomCount);
  }

  /** Each stage has the whole allowance. */
  beginStage(): void {
    this.#start = stepsOf(this.#versions);
  }

  /** Those of some properties to compare for a class. Once the steps are spent, one changed axiom must name both. */
  dueAmong(properties: readonly string[], name: string): readonly string[] {
    if (name === THING || stepsOf(this.#versions) - this.#start < this.#allowed) return properties;
    const named = new Set(this.#versions.flatMap((version) => version.ownMentions(name)).flatMap(namesOf));
    const due = properties.filter((property) => named.has(property));
    this.isCutShort ||= due.length < properties.length;
    return due;
  }
}

export const CUT_SHORT =
  "the values of data properties were not compared for every class, which the verdict does not need; raise --limit reasonerWork=N for more";
