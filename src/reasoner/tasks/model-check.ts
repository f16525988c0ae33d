// Hands a reasoner's models to the verifier, and the verifier's judgements to the audit.
import { lazy } from "../../core/collections.js";
import { type Assertion, type Axiom, located, type Statement } from "../../model/constructs.js";
import type { Ranges } from "../../ontology/ranges.js";
import type { Model } from "../../verify/model.js";
import { Verifier } from "../../verify/verifier.js";
import { usesAnyOne } from "../data/any-one.js";
import { brokenInvariant } from "../tableau/invariants.js";
import { modelOf, type TableauModel } from "../tableau/model.js";
import type { Tableau } from "../tableau/tableau.js";
import { type Audit, WrongAnswer } from "./audit.js";

/** What the check needs of a reasoner. */
interface Checked {
  readonly axioms: readonly Axiom[];
  readonly ranges: Ranges;
  readonly audit: Audit | undefined;
  countsSimply(statements: readonly Statement[]): boolean;
  assertionsAt(indexes: readonly number[]): Axiom[];
}

const MOST_ABANDONED = 8;

export class ModelCheck {
  readonly #reasoner: Checked;
  readonly #verifier: () => Verifier;
  /** A count on a property above the top one is weakened in a way that the verifier does not know. */
  readonly #mayCountTop: () => boolean;

  constructor(reasoner: Checked, withTop: boolean) {
    this.#reasoner = reasoner;
    this.#verifier = lazy(() => new Verifier(reasoner.axioms, reasoner.ranges));
    this.#mayCountTop = lazy(() => withTop && !reasoner.countsSimply(reasoner.axioms));
  }

  /** If answers are verified: checks the model that a finished tableau stands for, and returns it. */
  verifyTableau(
    { tableau, indexes }: { tableau: Tableau; indexes: readonly number[] },
    question: readonly Assertion[] = [],
  ): TableauModel | undefined {
    const reasoner = this.#reasoner;
    if (!reasoner.audit?.isOn) return undefined;
    const broken = brokenInvariant(tableau);
    if (broken !== undefined) throw new WrongAnswer(`the reasoner stopped although ${broken}`);
    const model = tableau.graph.meter.apart(() => modelOf(tableau));
    if (tableau.isInDoubt || !reasoner.countsSimply(question)) reasoner.audit.model({ kind: "unchecked" });
    else this.verifyModel(model, [...reasoner.assertionsAt(indexes), ...question.filter((each) => !usesAnyOne(each))]);
    return model;
  }

  /** Whether so many models have been too large that more of their sort are not worth building. */
  get isHopeless(): boolean {
    return this.#verifier().abandonedInARow >= MOST_ABANDONED;
  }

  verifyModel(model: Model, assertions: readonly Statement[]): void {
    const axioms = assertions.map((each) => ("source" in each ? (each as Axiom) : located({ ...each })));
    this.#reasoner.audit?.model(this.#mayCountTop() ? { kind: "unchecked" } : this.#verifier().check(model, axioms));
  }
}
