// Tries to prove that the new version rejects no old data, by turning any model of the old version and the data into one
// of the new. Data says only that things are in classes, have links and values, and differ. So it stays true while
// classes and properties grow, and they do until each demand is met, or one cannot be.
import { isPastDeadline } from "../../../core/budget.js";
import { append, entry } from "../../../core/collections.js";
import { pulse } from "../../../core/pulse.js";
import { type Assertion, type Axiom, BOTTOM_DATA, BOTTOM_OBJECT } from "../../../model/constructs.js";
import { type Demand, watchedBy } from "../demands.js";
import { NewModel } from "./new-model.js";
import type { OldModel } from "./old-model.js";
import { Repairs } from "./repairs.js";
import type { Step, Surroundings } from "./step.js";

/** The new version, and how it stands to the old. */
export interface Problem extends Surroundings {
  /** The axioms to start from: those that the old version does not entail, and any that new individuals bear on. */
  readonly starts: readonly Axiom[];
  mentions(name: string): readonly Axiom[];
  demandsOf(axiom: Axiom): readonly Demand[];
  isEntailed(axiom: Axiom): boolean;
  /** Whether an import that is missing may speak of a name. */
  isOpen(name: string): boolean;
}

/** A demand that could not be met. */
export interface Impasse {
  readonly cause: "axiom" | "missing-import" | "limit";
  readonly axiom: Axiom;
  /** The new axiom that most plainly led here. */
  readonly origin: Axiom;
  /** Assertions that hold in an old model where it happens. */
  readonly instance: readonly Assertion[] | undefined;
}

export interface Extension {
  readonly impasses: readonly Impasse[];
  /** The new axioms that may have a part in one. */
  readonly suspects: ReadonlyMap<Axiom, Impasse>;
}

interface Task {
  readonly axiom: Axiom;
  readonly demand: Demand;
  readonly isEntailed: boolean;
  readonly watched: ReadonlySet<string>;
  /** The task that has required it. */
  readonly parent: Task | undefined;
  origin: Axiom;
  seen?: Set<string>;
}

/**
 * Gains are exact while the reasoner has tests and steps left: a share for each axiom to start from, and some more. After
 * that all is broad, and quick.
 */
const EXACT = { shares: 10, tests: 20, steps: 30_000 };
/** For each share: after so many tasks, a run that has met an impasse ends. */
const TASKS_IN_VAIN = 60;
const MOST_TASKS = 2_000_000;
/** Once an axiom has led to an impasse, so many more of its tasks are run, for impasses that data can show. */
const TASKS_AFTER_IMPASSE = 30;
const MOST_IMPASSES_OF_TASK = 4;

class Extender {
  readonly #problem: Problem;
  readonly #leftOut: ReadonlySet<Axiom>;
  readonly #model: NewModel;
  readonly #repairs: Repairs;
  readonly #tasks = new Map<Axiom, Task[]>();
  readonly #watchers = new Map<string, Task[]>();
  readonly #growers = new Map<string, Set<Task>>();
  readonly #pending = new Set<Task>();
  /** The names that have grown since their watchers were last put among the pending, each with its origin. */
  readonly #news = new Map<string, Axiom>();
  readonly #impasses = new Map<Task, Impasse[]>();
  /** For each origin of an impasse, how many more of its tasks are run. */
  readonly #graces = new Map<Axiom, number>();
  readonly #old: OldModel;
  readonly #lastExact: OldModel["work"];
  #count = 0;

  constructor(old: OldModel, problem: Problem, leftOut: ReadonlySet<Axiom>) {
    this.#problem = problem;
    this.#leftOut = leftOut;
    this.#old = old;
    const shares = EXACT.shares + problem.starts.length;
    this.#lastExact = { tests: old.work.tests + shares * EXACT.tests, steps: old.work.steps + shares * EXACT.steps };
    this.#model = new NewModel(old, problem);
    this.#repairs = new Repairs(old, this.#model, problem);
  }

  #taskOf(axiom: Axiom, demand: Demand, parent?: Task): Task {
    const isEntailed = !parent && this.#problem.isEntailed(axiom);
    return { axiom, demand, isEntailed, watched: new Set(watchedBy(demand)), parent, origin: parent?.origin ?? axiom };
  }

  #tasksOf(axiom: Axiom): readonly Task[] {
    if (this.#leftOut.has(axiom)) return [];
    return entry(this.#tasks, axiom, () => this.#problem.demandsOf(axiom).map((each) => this.#taskOf(axiom, each)));
  }

  #watchersOf(name: string): Task[] {
    const stated = (): Task[] => this.#problem.mentions(name).flatMap((axiom) => this.#tasksOf(axiom));
    return entry(this.#watchers, name, () => stated().filter(({ watched }) => watched.has(name)));
  }

  #fail(task: Task, cause: Impasse["cause"], instance?: Assertion[]): void {
    entry(this.#graces, task.origin, () => TASKS_AFTER_IMPASSE);
    if ((this.#impasses.get(task)?.length ?? 0) < MOST_IMPASSES_OF_TASK)
      append(this.#impasses, task, { cause, axiom: task.axiom, origin: task.origin, instance });
  }

  #mayGrow(task: Task, name: string, instance: () => Assertion[]): boolean {
    if (name === BOTTOM_OBJECT || name === BOTTOM_DATA) {
      this.#fail(task, "axiom", instance());
      return false;
    }
    // It grows all the same, since that may lead to an impasse that data can show.
    if (this.#problem.isOpen(name) && !this.#impasses.has(task)) this.#fail(task, "missing-import");
    entry(this.#growers, name, () => new Set()).add(task);
    entry(this.#news, name, () => task.origin);
    return true;
  }

  #require(parent: Task, demands: readonly Demand[]): void {
    for (const demand of demands) {
      const task = this.#taskOf(parent.axiom, demand, parent);
      for (const name of task.watched) this.#watchersOf(name).push(task);
      this.#pending.add(task);
    }
  }

  #isExact(): boolean {
    const { tests, steps } = this.#old.work;
    return tests < this.#lastExact.tests && steps < this.#lastExact.steps;
  }

  /** A task may be passed over only after an impasse, when nothing can be proved anyway. */
  #isWorthRunning({ origin }: Task): boolean {
    if (this.#impasses.size > 0 && this.#count > TASKS_IN_VAIN * (EXACT.shares + this.#problem.starts.length))
      return false;
    const grace = this.#graces.get(origin);
    if (grace !== undefined) this.#graces.set(origin, grace - 1);
    return grace === undefined || grace > 0;
  }

  #run(task: Task): void {
    this.#count++;
    const step: Step = {
      isEntailed: task.isEntailed,
      hasGrown: [...task.watched].some((name) => this.#model.hasGrown(name)),
      isExact: this.#isExact(),
      isNews(...keys) {
        task.seen ??= new Set();
        return task.seen.size < task.seen.add(JSON.stringify(keys)).size;
      },
      mayGrow: (name, instance) => this.#mayGrow(task, name, instance),
      require: (demands) => this.#require(task, demands),
      fail: (instance) => this.#fail(task, "axiom", instance),
    };
    this.#repairs.meet(step, task.demand);
  }

  #wake(): void {
    for (const [name, origin] of this.#news)
      for (const task of this.#watchersOf(name)) {
        if (task.isEntailed || task.parent) task.origin = origin;
        this.#pending.add(task);
      }
    this.#news.clear();
  }

  /** Goes back from each impasse, by way of the names that it watches, to all that has made them grow. */
  #suspects(): Map<Axiom, Impasse> {
    const reached = new Map<Task | string, Impasse>();
    for (const [task, [first, ...others]] of this.#impasses) reached.set(task, others.at(-1) ?? first);
    const suspects = new Map<Axiom, Impasse>();
    for (const [item, impasse] of reached) {
      const earlier = typeof item === "string" ? this.#growers.get(item) : [...item.watched, item.parent];
      for (const each of earlier ?? []) if (each !== undefined && !reached.has(each)) reached.set(each, impasse);
      if (typeof item !== "string" && !this.#problem.isEntailed(item.axiom)) entry(suspects, item.axiom, () => impasse);
    }
    return suspects;
  }

  extend(): Extension {
    for (const axiom of this.#problem.starts) for (const task of this.#tasksOf(axiom)) this.#pending.add(task);
    while (this.#pending.size > 0) {
      const wave = [...this.#pending];
      this.#pending.clear();
      for (const task of wave) {
        pulse();
        if (this.#count >= MOST_TASKS || isPastDeadline()) this.#fail(task, "limit");
        else if (this.#isWorthRunning(task)) this.#run(task);
      }
      this.#wake();
    }
    return { impasses: [...this.#impasses.values()].flat(), suspects: this.#suspects() };
  }
}

/** With no impasse, the new version without the axioms that are left out rejects no old data. */
export function extend(old: OldModel, problem: Problem, leftOut: ReadonlySet<Axiom>): Extension {
  return new Extender(old, problem, leftOut).extend();
}
