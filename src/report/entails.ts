// Whether one ontology entails another, with a justification or a counterexample.
import { lazy } from "../core/collections.js";
import { type Assertion, type Axiom, isConstruct, ofType, type Statement } from "../model/constructs.js";
import { walk } from "../model/grammar.js";
import { keyOfPart } from "../model/print.js";
import type { UnknownReason } from "../ontology/faults.js";
import { checked, declarationsOf, type Ontology } from "../ontology/load.js";
import { Survey } from "../ontology/survey.js";
import { firstFailure } from "../reasoner/tasks/consistency.js";
import {
  type Attempt,
  type Goal,
  goalsOf,
  isAboutAnonymous,
  justificationOf,
  type Proof,
  prove,
} from "../reasoner/tasks/entailment.js";
import { justify } from "../reasoner/tasks/justification.js";
import { type Counterexample, counterexampleOf } from "./counterexample.js";
import { type CitedAxiom, cite } from "./findings.js";
import { type ReasoningOptions, type Run, reasoning, type Verifiable } from "./run.js";
import { Session } from "./session.js";

/** What `entails` finds. */
export interface EntailmentReport extends Verifiable {
  /** `unknown`: no proof was found, but something was skipped or weakened, an import is missing, or a limit was met. */
  readonly verdict: "entailed" | "not-entailed" | "unknown";
  /** Empty unless the verdict is `unknown`. */
  readonly unknownBecause: UnknownReason[];
  /** The axioms of the conclusion that were not proved. */
  readonly unproved: CitedAxiom[];
  /** Whether everything is entailed because the premise is inconsistent. */
  readonly premiseIsInconsistent: boolean;
  /** For `entailed`, with the option `explain`: a minimal set of the premise's axioms that proves the conclusion. */
  readonly axioms?: CitedAxiom[];
  /** For `not-entailed`, with the option `explain`. */
  readonly counterexample?: Counterexample;
  /** For `unknown`, if a rule of the conclusion could not be tested: why not. */
  readonly notes?: string[];
}

/** Options for `entails`. */
export interface EntailmentOptions extends ReasoningOptions {
  /** Also gives the axioms of a proof, or a counterexample. */
  readonly explain?: boolean;
}

/** Two axioms with parts that were not read may look alike and yet differ. */
function isReadWhole(axiom: Statement): boolean {
  let isWhole = axiom.type !== "Unrecognised";
  walk(axiom, (part) => {
    isWhole &&= !isConstruct(part) || part.type !== "Unrecognised";
  });
  return isWhole;
}

/** Why the failure to prove an axiom would not show that it does not follow. */
function doubtAbout({ survey, ontology, reasoner }: Session, asked: Survey, axiom: Axiom): UnknownReason | undefined {
  // The premise leaves a datatype that it does not define free to be any set.
  if (axiom.type === "DatatypeDefinition" && !survey.ranges.definitionOf(axiom.datatype))
    return ontology.map.knows(axiom.datatype) ? "fault" : undefined;
  const value = axiom.type === "DataPropertyAssertion" ? survey.ranges.valueOf(axiom.value) : undefined;
  if (value && "error" in value) return value.error.code === "unsupported" ? "unknown-datatype" : "fault";
  if (asked.isWeakened(axiom)) return [...asked.doubts][0];
  const isAboutProperty = axiom.type.endsWith("ObjectProperty") || axiom.type === "DisjointObjectProperties";
  return isAboutProperty || reasoner().readyFor([axiom]).countsSimply([axiom]) ? undefined : "fault";
}

const UNTESTED_RULE =
  "a rule with a data variable, a data range or a built-in is proved only if the premise states it in the same words";

/** What has become of the goals of a conclusion. */
class Findings {
  readonly proofs: Proof[] = [];
  readonly unproved: Axiom[] = [];
  readonly doubts = new Set<UnknownReason>();
  readonly notes = new Set<string>();
  /** The first goal that is false in some model. */
  refuted: { goal: Goal; counterexample: readonly Assertion[] | undefined } | undefined;
  readonly #session: Session;
  readonly #asked: Survey;
  readonly #usable: ReadonlySet<Axiom>;
  readonly #usableInPremise = lazy(() => new Set(this.#session.survey.usable));
  readonly #stated: ReadonlyMap<string, Axiom>;

  constructor(session: Session, wanted: readonly Axiom[], asked: Survey) {
    const types = new Set<string>(wanted.map(({ type }) => type));
    const alike = session.contents.axioms.filter(({ type }) => types.has(type));
    this.#session = session;
    this.#asked = asked;
    this.#usable = new Set(asked.usable);
    this.#stated = new Map(alike.map((axiom) => [keyOfPart(axiom), axiom]));
    for (const goal of goalsOf(wanted)) this.#add(goal);
  }

  #add(goal: Goal): void {
    const isWhole = goal.every(isReadWhole);
    const isTestable = isWhole && goal.every((axiom) => this.#usable.has(axiom));
    const same = isWhole && !isAboutAnonymous(goal) ? this.#stated.get(keyOfPart(goal[0])) : undefined;
    if (same) {
      const isUsable = isTestable && this.#usableInPremise().has(same);
      this.proofs.push({ goal, axioms: [same], isStated: true, isTestable: isUsable });
      return;
    }
    const attempt: Attempt = isTestable ? prove(this.#session.reasoner(), goal) : { kind: "untested" };
    if (attempt.kind === "proved") {
      this.proofs.push({ goal, axioms: attempt.axioms, isStated: false, isTestable });
      return;
    }
    this.unproved.push(...goal);
    if (attempt.kind === "untested") this.#noteRules(goal, isTestable);
    const doubts = goal.flatMap((axiom) => doubtAbout(this.#session, this.#asked, axiom) ?? []);
    if (attempt.kind === "untested" && isTestable) doubts.push(goal[0].type === "DLSafeRule" ? "unsupported" : "fault");
    if (doubts.length === 0 && attempt.kind === "open")
      this.refuted ??= { goal, counterexample: attempt.counterexample };
    else if (doubts.length === 0) doubts.push("fault");
    for (const doubt of doubts) this.doubts.add(doubt);
  }

  #noteRules(goal: Goal, isUsable: boolean): void {
    const { names } = this.#session;
    for (const rule of ofType(goal, "DLSafeRule")) {
      const skipped = this.#asked.skippedRules.get(rule);
      if (skipped) this.notes.add(`${names.short(rule).iri(skipped.subject)} ${skipped.message}`);
      else if (isUsable && !isAboutAnonymous(goal)) this.notes.add(UNTESTED_RULE);
    }
  }
}

/** Decides the axioms that `asked` has surveyed. */
export function decide(session: Session, wanted: readonly Axiom[], asked: Survey, explain: boolean): EntailmentReport {
  const { run, failure } = session;
  const reasoner = session.reasoner();
  const cited = (axioms: readonly Axiom[]): CitedAxiom[] => axioms.map((axiom) => cite(session, axiom));
  const explained = <T extends object>(work: () => T): Partial<T> => (explain ? run.time("explanation", work) : {});
  if (failure) {
    const axioms = explained(() => ({ axioms: cited(justify(reasoner, failure, firstFailure).axioms) }));
    return { verdict: "entailed", unknownBecause: [], unproved: [], premiseIsInconsistent: true, ...axioms };
  }
  const logical = wanted.filter((axiom) => !asked.saysNothing(axiom));
  const { proofs, unproved, doubts, notes, refuted } = run.time(
    "question",
    () => new Findings(session, logical, asked),
  );
  const report = { unknownBecause: [], unproved: cited(unproved), premiseIsInconsistent: false };
  if (unproved.length === 0)
    return {
      verdict: "entailed",
      ...report,
      ...explained(() => ({ axioms: cited(justificationOf(reasoner, proofs)) })),
    };
  if (!refuted || session.doubts().length > 0)
    return {
      verdict: "unknown",
      ...report,
      unknownBecause: session.doubts(refuted ? [] : doubts),
      ...(notes.size > 0 ? { notes: [...notes] } : {}),
    };
  const { goal, counterexample } = refuted;
  return {
    verdict: "not-entailed",
    ...report,
    ...explained(() => ({ counterexample: counterexampleOf(session, goal, counterexample) })),
  };
}

/**
 * Whether every model of the premise is a model of the conclusion, under the Direct Semantics. In RDF, a triple with a
 * literal and an undeclared predicate is taken as a data assertion. Annotations and declarations say nothing.
 */
export function entails(premise: Ontology, conclusion: Ontology, options: EntailmentOptions = {}): EntailmentReport {
  return reasoning(options, (run) => entailment(premise, conclusion, run, options.explain ?? false));
}

function entailment(premise: Ontology, conclusion: Ontology, run: Run, explain: boolean): EntailmentReport {
  const declarations = declarationsOf([premise, conclusion].map(checked), true);
  const session = new Session(premise, run, premise.contentsUnder(declarations));
  const wanted = conclusion.contentsUnder(declarations);
  const report = decide(session, wanted.axioms, new Survey(wanted, premise.map, session.survey.ranges), explain);
  const alsoImported = new Set(premise.missingImports.map(({ iri }) => iri));
  const missing = conclusion.missingImports.filter(({ iri }) => !alsoImported.has(iri));
  if (missing.length === 0 || report.premiseIsInconsistent) return report;
  const unproved = [...report.unproved, ...missing.map((axiom) => cite(session, axiom))];
  if (report.verdict === "not-entailed") return { ...report, unproved };
  return {
    verdict: "unknown",
    unknownBecause: [...new Set(["missing-import" as const, ...report.unknownBecause])],
    unproved,
    premiseIsInconsistent: false,
    ...(report.notes ? { notes: report.notes } : {}),
  };
}
