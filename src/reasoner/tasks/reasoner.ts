// The one question that all tasks come down to: can some assertions hold together with the axioms?
import { checkDeadline } from "../../core/budget.js";
import { lazy } from "../../core/collections.js";
import { attempt } from "../../core/errors.js";
import { DatatypeError } from "../../index.js";
import {
  type Assertion,
  type Axiom,
  type ClassExpression,
  isAssertion,
  type Statement,
} from "../../model/constructs.js";
import { individualsOf } from "../../model/meaning.js";
import { countedProperties } from "../../ontology/profile.js";
import type { Ranges } from "../../ontology/ranges.js";
import { UNIVERSAL_AXIOMS, usesTopProperty } from "../../ontology/roles.js";
import type { Failure } from "../cause.js";
import { ClauseIndex } from "../clauses/clause-index.js";
import { clausify } from "../clauses/clausify.js";
import { Occurrences } from "../clauses/occurrences.js";
import { ASSUMED, originAt } from "../clauses/origins.js";
import { linkingPropertiesIn } from "../clauses/unused-roles.js";
import { Counters } from "../counters.js";
import { usesAnyOne } from "../data/any-one.js";
import { DataSolver } from "../data/solver.js";
import type { Meter } from "../meter.js";
import { ALL_OPTIMISATIONS, NO_OPTIMISATIONS, type Optimisations } from "../options.js";
import type { Conflict } from "../search/state.js";
import { BlockerCache } from "../tableau/blocking.js";
import type { Environment } from "../tableau/graph.js";
import { type Facts, type Observer, Tableau } from "../tableau/tableau.js";
import { Allowance } from "./allowance.js";
import { Audit } from "./audit.js";
import { type Batches, batchesOf } from "./batches.js";
import { cutsIn } from "./cuts.js";
import { ModelCheck } from "./model-check.js";
import { SOMEONE } from "./refutations.js";

/** If neither field is set, the question met a limit, and the observer has been told. */
export interface Outcome<T = true> {
  readonly failure?: Failure;
  /** What was read off the model. */
  readonly model?: T;
}

export interface Settings {
  readonly observer?: Observer;
  readonly options?: Optimisations;
  /** Whether questions will use `owl:topObjectProperty`, though the axioms may not. */
  readonly withTop?: boolean;
  readonly allowance?: Allowance;
  readonly counters?: Counters;
  /** With `null`, nothing is verified, whatever the standing audit. */
  readonly audit?: Audit | null;
}

/** Some assertions, by their indexes, and the tableau that they have been put into. */
export interface Problem {
  readonly indexes: readonly number[];
  readonly tableau: Tableau;
}

export interface Question {
  readonly assertions: readonly Assertion[];
  /** Whether its individuals settle all their classes, so that these can be read off. */
  readonly readsAll?: boolean;
  /** Whether the model is to be shown, so that no node may be blocked by one of an earlier model. */
  readonly needsWholeModel?: boolean;
}

/** A guess, which saves the trail from growing step by step. */
const ENTRIES_PER_ASSERTION = 12;
const QUIET: Observer = { onUndecided() {} };
/** The parts of a test's steps that a trial on other axioms may take, and the check of a refutation. */
const TRIAL_SHARE = 1 / 8;
const RECHECK_SHARE = 1 / 200;
/** The part for a test that only saves others. */
const OPTIONAL_SHARE = 1 / 200;

export class Reasoner implements Environment {
  readonly axioms: readonly Axiom[];
  readonly ranges: Ranges;
  readonly clauses: ClauseIndex;
  readonly options: Optimisations;
  readonly occurrences = new Occurrences();
  readonly counters: Counters;
  readonly solver: DataSolver;
  readonly observer: Observer;
  readonly allowance: Allowance;
  readonly batches: () => Batches;
  /** The assertions that have been blamed for a clash. Later questions are answered without them. */
  readonly excluded = new Set<Axiom>();
  readonly #settings: Settings;
  readonly audit: Audit | undefined;
  readonly modelCheck: ModelCheck;
  /** The model of the batches that were last asked about, and one of no assertions at all. */
  #current: { key: string; problem: Problem } | undefined;
  #bare: Problem | undefined;
  #withTop: Reasoner | undefined;
  #withAllRoles: Reasoner | undefined;
  /** Problems whose own model was beyond doubt, until a test on them passed over a question. */
  readonly #spoilt = new WeakSet<Problem>();

  constructor(axioms: readonly Axiom[], ranges: Ranges, settings: Settings = {}) {
    const withTop = settings.withTop || axioms.some(usesTopProperty);
    this.axioms = axioms;
    this.ranges = ranges;
    this.options = settings.options ?? ALL_OPTIMISATIONS;
    this.counters = settings.counters ?? new Counters();
    this.observer = settings.observer ?? QUIET;
    this.allowance = settings.allowance ?? new Allowance();
    this.#settings = { ...settings, withTop, counters: this.counters };
    this.audit = settings.audit === null ? undefined : (settings.audit ?? Audit.standing);
    this.clauses = new ClauseIndex(clausify(withTop ? [...axioms, ...UNIVERSAL_AXIOMS] : axioms, ranges, this.options));
    this.solver = new DataSolver(this.clauses.set.dataProperties);
    this.modelCheck = new ModelCheck(this, withTop);
    this.batches = lazy(() => batchesOf(axioms, this.isGlobal));
  }

  get hasNominals(): boolean {
    return this.clauses.set.individuals.size > 0;
  }

  /** Whether all assertions form one problem. */
  get isGlobal(): boolean {
    return this.hasNominals || this.clauses.bindsNames || !this.options.batching;
  }

  get isVerifying(): boolean {
    return this.audit?.isOn ?? false;
  }

  /** The axioms that can make a class empty, without any that have been blamed for a clash. */
  bearingOnClasses(): Axiom[] {
    return this.axioms.filter((axiom) => (this.hasNominals ? !this.excluded.has(axiom) : !isAssertion(axiom)));
  }

  /** Whether statements count only simple properties, as they must for a model to be one. */
  countsSimply(statements: readonly Statement[]): boolean {
    return statements.flatMap(countedProperties).every((each) => this.clauses.set.roles.of(each).isSimple);
  }

  /** A reasoner for other axioms. Unless it is given an observer, it keeps quiet about what it cannot decide. */
  over(axioms: readonly Axiom[], observer?: Observer): Reasoner {
    const allowance = this.allowance.part(observer ? 1 : TRIAL_SHARE);
    return new Reasoner(axioms, this.ranges.within(axioms), { ...this.#settings, observer, allowance });
  }

  /** A quiet twin for checking this one's answers. All its tests share a few steps, which no answer depends on. */
  auditor(): Reasoner {
    const allowance = new Allowance(RECHECK_SHARE);
    allowance.economise(this.axioms.length);
    return this.#twin({ observer: QUIET, counters: undefined, allowance });
  }

  #twin(settings: Settings): Reasoner {
    const twin = new Reasoner(this.axioms, this.ranges, { ...this.#settings, ...settings });
    for (const axiom of this.excluded) twin.excluded.add(axiom);
    return twin;
  }

  /** This reasoner, or a twin that is ready for the top property and the otherwise unused roles in some statements. */
  readyFor(statements: readonly Statement[]): Reasoner {
    const { roles, automata } = this.clauses.set;
    if (!this.#settings.withTop && statements.some(usesTopProperty)) {
      this.#withTop ??= this.#twin({ withTop: true });
      return this.#withTop.readyFor(statements);
    }
    if (!statements.flatMap(linkingPropertiesIn).some((each) => automata.overlooks(roles.of(each)))) return this;
    this.#withAllRoles ??= this.#twin({ options: { ...this.options, unusedRoles: false } });
    return this.#withAllRoles;
  }

  /** Runs `work` with the steps of one test on so many assertions; undefined if it meets a limit. */
  limited<T>(meter: Meter, assertionCount: number, work: () => T): T | undefined {
    const start = meter.spent;
    meter.allow(this.allowance.stepsFor(assertionCount));
    if (this.#settings.withTop) this.counters.testsWithTop++;
    const result = attempt(() => {
      checkDeadline();
      return work();
    });
    this.#charge(meter.spent - start);
    if (!(result instanceof DatatypeError)) return result;
    this.allowance.shrink();
    if (!this.allowance.isOptional) this.observer.onUndecided(result);
    return undefined;
  }

  #charge(steps: number): void {
    this.allowance.charge(steps);
    this.counters.steps += steps;
  }

  newProblem(indexes: readonly number[]): Problem {
    return { indexes, tableau: new Tableau(this, this.solver, this.observer) };
  }

  /** Puts a problem's assertions into its tableau. */
  load({ indexes, tableau }: Problem): void {
    const { axioms, excluded } = this;
    tableau.graph.trail.reserve(ENTRIES_PER_ASSERTION * indexes.length);
    tableau.start();
    for (const index of indexes)
      if (excluded.size === 0 || !excluded.has(axioms[index])) tableau.assert(axioms[index], originAt(index));
  }

  #assume(tableau: Tableau, { assertions, readsAll }: Question): void {
    tableau.named.hasAnyOne = assertions.some(usesAnyOne);
    for (const assertion of assertions) tableau.assert(assertion, ASSUMED);
    // A range that meets a limit becomes an arbitrary set, and no survey has seen those that a task makes up.
    for (const { range } of assertions.flatMap(cutsIn))
      for (const { error } of this.ranges.compile(range).faults) if (error.code === "limit") tableau.passOver(error);
    if (readsAll) tableau.readAllClassesOf(assertions.flatMap(individualsOf));
  }

  /** A model of some assertions, which later tests can start from. `extend` adds to them. */
  build(indexes: readonly number[], extend?: (tableau: Tableau) => void): Outcome<Problem> {
    const problem = this.newProblem(indexes);
    const run = (): Outcome<Problem> => {
      this.load(problem);
      extend?.(problem.tableau);
      return this.#outcomeOf(problem, problem.tableau.run(), [], () => problem);
    };
    return this.limited(problem.tableau.graph.meter, indexes.length, run) ?? {};
  }

  /** Keeps the model of one batch for the questions to come. */
  keep(batch: number, problem: Problem | undefined): void {
    this.#current = problem && { key: String(batch), problem };
  }

  /** The numbers of the batches that bear on a question about these individuals. */
  batchesAbout(individuals: readonly string[]): number[] {
    // Keys and rules bind named individuals alone, and these can be reached only through a nominal.
    if (individuals.length === 0 && !this.hasNominals) return [];
    return this.isGlobal ? [0] : [...new Set(individuals.flatMap((name) => this.batches().of(name) ?? []))].sort();
  }

  #problemOf(batches: readonly number[]): Outcome<Problem> {
    const key = batches.join();
    if (this.#current?.key === key) return { model: this.#current.problem };
    const outcome = this.build(batches.flatMap((number) => this.batches().lists[number]));
    this.#current = outcome.model && { key, problem: outcome.model };
    return outcome;
  }

  /** The model of one batch, with all that tests have undone of it put back. */
  completeModelOf(batch: number): Problem | undefined {
    const problem = this.#problemOf([batch]).model;
    if (!problem || problem.tableau.isComplete) return problem;
    const { graph } = problem.tableau;
    const complete = (): Outcome<Problem> => this.#outcomeOf(problem, problem.tableau.run(), [], () => problem);
    return this.limited(graph.meter, problem.indexes.length, complete)?.model;
  }

  /**
   * Looks for a model of all assertions in which some individuals have further concepts, and reads it. No answer rests
   * on its finding one, so it has few steps, and gives up quietly. There must be nominals.
   */
  tryWith<T>(facts: readonly Facts[], read: (tableau: Tableau) => T): T | undefined {
    const problem = this.completeModelOf(0);
    if (!problem) return undefined;
    const { tableau } = problem;
    const { meter } = tableau.graph;
    const conclude = (conflict: Conflict | undefined): T | undefined => {
      if (conflict || tableau.isInDoubt) return undefined;
      this.modelCheck.verifyTableau(problem);
      return read(tableau);
    };
    const start = meter.spent;
    meter.allow(this.allowance.part(OPTIONAL_SHARE).stepsFor(facts.length + problem.indexes.length));
    tableau.named.hasAnyOne = false;
    const result = this.#watchingDoubt(problem, () =>
      attempt(() => tableau.test(() => tableau.assume(facts), conclude)),
    );
    this.#charge(meter.spent - start);
    return result instanceof DatatypeError ? undefined : result;
  }

  /** The model that a question starts from. */
  #problemFor({ assertions, needsWholeModel }: Question): Outcome<Problem> {
    const isAboutSomeoneAlone = assertions.every(
      (each) => each.type === "ClassAssertion" && each.individual === SOMEONE && individualsOf(each).length === 1,
    );
    if (isAboutSomeoneAlone && !this.hasNominals && !needsWholeModel) return this.#bareProblem();
    return this.#problemOf(this.batchesAbout(assertions.flatMap(individualsOf)));
  }

  #bareProblem(): Outcome<Problem> {
    if (this.#bare) return { model: this.#bare };
    const outcome = this.build([]);
    this.#bare = outcome.model;
    if (this.#bare && this.options.caching) this.#bare.tableau.blocking.cache = new BlockerCache();
    return outcome;
  }

  /** Puts a question to a problem that has a model, and reads the outcome. */
  test<T>(problem: Problem, question: Question, read: (tableau: Tableau) => T): Outcome<T> {
    const { tableau } = problem;
    const { meter, nodes } = tableau.graph;
    const conclude = (conflict: Conflict | undefined): Outcome<T> =>
      this.#outcomeOf(problem, conflict, question.assertions, () => read(tableau));
    const run = (): Outcome<T> => {
      tableau.named.hasAnyOne = false;
      const conflict = tableau.shouldComplete ? tableau.run() : undefined;
      return conflict ? conclude(conflict) : tableau.test(() => this.#assume(tableau, question), conclude);
    };
    return this.#watchingDoubt(problem, () => this.limited(meter, nodes.existing.length, run) ?? {});
  }

  #watchingDoubt<T>(problem: Problem, test: () => T): T {
    const wasInDoubt = problem.tableau.isInDoubt;
    const outcome = test();
    if (problem.tableau.isInDoubt && !wasInDoubt) this.#spoilt.add(problem);
    return outcome;
  }

  /** Whether some assertions can hold too, given that the axioms can. */
  admit<T>(question: Question, read: (tableau: Tableau) => T): Outcome<T> {
    const ready = this.readyFor(question.assertions);
    if (ready !== this) return ready.admit(question, read);
    const { model: problem, failure } = this.#problemFor(question);
    return problem ? this.test(problem, question, read) : { failure };
  }

  /** For a fact that rests on a model: as `admit`, but a search that has passed over a question gives no answer. */
  admitSurely<T>(question: Question, read: (tableau: Tableau) => T): Outcome<T> {
    const ready = this.readyFor(question.assertions);
    if (ready !== this) return ready.admitSurely(question, read);
    // A doubt stays with a tableau, in its stopped rules and its blockers, so that of an earlier test needs a new one.
    if (this.#bare && this.#spoilt.has(this.#bare)) this.#bare = undefined;
    if (this.#current && this.#spoilt.has(this.#current.problem)) this.#current = undefined;
    const { failure, model } = this.admit(question, (tableau) => (tableau.isInDoubt ? undefined : read(tableau)));
    return { failure, model };
  }

  allows(...assertions: Assertion[]): Outcome {
    return this.admit({ assertions }, () => true as const);
  }

  /** Whether something, `SOMEONE`, can be in all these classes. */
  satisfy(...classes: ClassExpression[]): Outcome {
    return this.allows(...membershipsOfSomeone(classes));
  }

  #outcomeOf<T>(
    problem: Problem,
    conflict: Conflict | undefined,
    question: readonly Assertion[],
    read: () => T,
  ): Outcome<T> {
    if (conflict) return { failure: this.failureOf(problem, conflict, question) };
    const model = this.modelCheck.verifyTableau(problem, question);
    problem.tableau.blocking.remember(model?.nodes);
    return { model: read() };
  }

  failureOf({ tableau }: Problem, conflict: Conflict, question: readonly Assertion[] = []): Failure {
    const failure = tableau.failureOf(conflict);
    if (this.audit?.isOn) this.audit.refutation(this.#recheck(failure.axioms, question));
    return failure;
  }

  /** Asks again of the cited axioms alone, with every optimisation off. */
  #recheck(axioms: readonly Axiom[], question: readonly Assertion[]): Parameters<Audit["refutation"]>[0] {
    const plain = new Reasoner(axioms, this.ranges.within(axioms), {
      options: NO_OPTIMISATIONS,
      withTop: question.some(usesTopProperty),
      allowance: new Allowance(RECHECK_SHARE),
      audit: null,
    });
    const { model, failure } = plain.build([...axioms.keys()], (tableau) => {
      plain.#assume(tableau, { assertions: question });
      tableau.graph.individual(SOMEONE);
    });
    if (failure) return "confirmed";
    return model && !model.tableau.isInDoubt && plain.countsSimply(question) ? "contradicted" : "unchecked";
  }

  /** Without those that have been blamed for a clash. */
  assertionsAt(indexes: readonly number[]): Axiom[] {
    return indexes.map((index) => this.axioms[index]).filter((axiom) => !this.excluded.has(axiom));
  }
}

export function membershipsOfSomeone(classes: readonly ClassExpression[]): Assertion[] {
  return classes.map((each) => ({ type: "ClassAssertion", class: each, individual: SOMEONE }));
}
