// What the saturation can say of some classes.
import { attempt } from "../../core/errors.js";
import { pulse } from "../../core/pulse.js";
import { DatatypeError } from "../../index.js";
import type { Assertion } from "../../model/constructs.js";
import type { Concept } from "../clauses/concepts.js";
import { Meter } from "../meter.js";
import { Choices } from "../saturation/choices.js";
import { Kind } from "../saturation/closure.js";
import type { Context } from "../saturation/context.js";
import { SaturationModels } from "../saturation/model.js";
import { Saturation } from "../saturation/saturation.js";
import { Settlement } from "../saturation/settled.js";
import { type Anchoring, guessAndAnchor, knownFactsOf, NO_ANCHORING } from "./anchors.js";
import type { Progress } from "./progress.js";
import type { Reasoner } from "./reasoner.js";
import { someone } from "./refutations.js";

/** Named classes are given by the ids of their concepts. */
export interface Saturated {
  /** The classes that are known to lie above it; undefined if it can have no member. */
  readonly known: readonly number[] | undefined;
  /** The further classes that it has in each model that was found; undefined if none was. */
  possible: readonly number[] | undefined;
}

/** The settled classes are verified in so many models: fewer if each has all the assertions in it. */
const MOST_MODELS = { alone: 500, withAssertions: 10 };
const NO_CLASSES: readonly number[] = [];

const succeeds = (work: () => void): boolean => !(attempt(work) instanceof DatatypeError);

class Run {
  readonly #reasoner: Reasoner;
  readonly #names: readonly string[];
  readonly #saturation: Saturation;
  readonly #choices: Choices;
  /** What makes a context settle all its classes, if some would not be settled anyway. */
  readonly #readsAll: readonly Concept[];
  /** Whether no limit has been met. */
  #isWhole = true;

  constructor(reasoner: Reasoner, names: readonly string[], readsAll: boolean, meter: Meter) {
    const { set } = reasoner.clauses;
    this.#reasoner = reasoner;
    this.#names = names;
    this.#saturation = new Saturation(reasoner.clauses, meter, knownFactsOf(reasoner));
    this.#choices = new Choices(this.#saturation, reasoner.counters);
    this.#readsAll = readsAll && set.definitions.size > 0 ? [set.readsAll] : [];
  }

  get contextCount(): number {
    return this.#saturation.contextCount;
  }

  #contextOf(index: number, more: readonly Concept[]): Context {
    const own = this.#reasoner.clauses.set.translator.concept(this.#names[index]);
    return this.#saturation.contextOf([own, ...this.#readsAll, ...more]);
  }

  #classesIn({ label }: Context, start: number, end: number): readonly number[] {
    const { rows } = this.#saturation;
    const classes: number[] = [];
    pulse();
    for (let at = start; at < end; at++) if (rows.kindOf(label[at]) === Kind.namedClass) classes.push(label[at]);
    return classes.length > 0 ? classes : NO_CLASSES;
  }

  /** The classes are taken one by one, so at a limit the earlier ones are finished. The later ones get no context. */
  #derive(onProgress: Progress | undefined): Context[] {
    const contexts: Context[] = [];
    this.#isWhole = succeeds(() => {
      for (const index of this.#names.keys()) {
        onProgress?.(index, this.#names.length);
        contexts.push(this.#contextOf(index, []));
        this.#saturation.run();
      }
      if (this.#reasoner.options.guessing) this.#choices.reasonByCases(contexts);
    });
    return contexts;
  }

  /** Which contexts are models. Each is that of the class with the index beside it. */
  #settle(contexts: readonly Context[], indexOf: (place: number) => number): boolean[] {
    const reasoner = this.#reasoner;
    let anchoring = NO_ANCHORING;
    if (this.#isWhole && reasoner.options.guessing)
      this.#isWhole = succeeds(() => {
        anchoring = guessAndAnchor(reasoner, this.#saturation, this.#choices, contexts);
      });
    const areSettled = new Settlement(this.#saturation, reasoner.solver, anchoring.anchors).areSettled(contexts);
    if (reasoner.isVerifying) {
      const places = [...contexts.keys()].filter((place) => areSettled[place]);
      this.#verify(
        places.map((place) => [this.#names[indexOf(place)], contexts[place]]),
        anchoring,
      );
    }
    return areSettled;
  }

  #verify(settled: readonly (readonly [name: string, context: Context])[], { model }: Anchoring): void {
    const reasoner = this.#reasoner;
    const models = new SaturationModels(this.#saturation.rows, reasoner.solver, model);
    const stated = model ? reasoner.assertionsAt(reasoner.batches().lists[0]) : [];
    const size = Math.ceil(settled.length / (model ? MOST_MODELS.withAssertions : MOST_MODELS.alone));
    for (let start = 0; start < settled.length; start += size) {
      if (reasoner.modelCheck.isHopeless) {
        reasoner.audit?.model({ kind: "unchecked" });
        continue;
      }
      const lot = settled.slice(start, start + size);
      const members = new Map(lot.map(([, context], place) => [someone(place), context]));
      const memberships = lot.map(
        ([name], place): Assertion => ({ type: "ClassAssertion", class: name, individual: someone(place) }),
      );
      reasoner.modelCheck.verifyModel(models.modelOf(members), [...stated, ...memberships]);
    }
  }

  results(onProgress: Progress | undefined): Saturated[] {
    const contexts = this.#derive(onProgress);
    const areSettled = this.#settle(contexts, (place) => place);
    return this.#names.map((_, index) => {
      const context = contexts.at(index);
      if (!context) return { known: NO_CLASSES, possible: undefined };
      const { isUnsatisfiable, sureSize, label } = context;
      return {
        known: isUnsatisfiable ? undefined : this.#classesIn(context, 0, sureSize),
        possible: areSettled[index] ? this.#classesIn(context, sureSize, label.length) : undefined,
      };
    });
  }

  /** Where a guess has brought in classes, looks for a second model without them. */
  ruleOutGuesses(results: readonly Saturated[]): void {
    const { concepts } = this.#reasoner.clauses.set;
    const doubtful = [...results.keys()].filter((index) => results[index].possible?.length);
    if (!this.#isWhole || doubtful.length === 0) return;
    const denialsOf = (index: number): Concept[] =>
      results[index].possible?.map((id) => concepts.at(id).negation) ?? [];
    const contexts = doubtful.map((index) => this.#contextOf(index, denialsOf(index)));
    const areSettled = this.#settle(contexts, (place) => doubtful[place]);
    for (const [place, index] of doubtful.entries()) if (areSettled[place]) results[index].possible = NO_CLASSES;
  }
}

/**
 * With `readsAll`, each class above a class is among its known or its possible ones, if a model was found. If the
 * saturation outgrows its budget, the results are what it had found by then.
 */
export function saturate(
  reasoner: Reasoner,
  names: readonly string[],
  readsAll: boolean,
  onProgress?: Progress,
): Saturated[] {
  const { options, allowance, counters } = reasoner;
  if (!options.saturation) return names.map(() => ({ known: NO_CLASSES, possible: undefined }));
  const meter = new Meter();
  meter.allow(allowance.stepsFor(2 * names.length) / 2);
  const run = new Run(reasoner, names, readsAll, meter);
  const results = run.results(onProgress);
  if (readsAll) run.ruleOutGuesses(results);
  allowance.charge(meter.spent);
  counters.contexts += run.contextCount;
  counters.settled += results.filter(({ possible }) => possible && (!readsAll || possible.length === 0)).length;
  return results;
}
