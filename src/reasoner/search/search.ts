// The loop of the search: expand, analyse the conflict, jump back, learn, and now and then restart.
import type { Cause } from "../cause.js";
import { NONE } from "../clauses/origins.js";
import type { Optimisations } from "../options.js";
import { Analysis, type Learnt } from "./analysis.js";
import { literalAt, negated } from "./literals.js";
import { frontierOf } from "./proof.js";
import { type Conflict, NO_CAUSE, type SearchState } from "./state.js";
import { STRATEGIES } from "./strategies.js";
import { Sort } from "./trail.js";

/** The rules, as the search sees them. */
export interface Calculus {
  /** The size of the clauses. */
  readonly conceptCount: number;
  /** Applies them until there is a conflict or a model. */
  expand(): Conflict | undefined;
  /** A conflict that rests on fewer decisions, if one can be seen. */
  sharpen(conflict: Conflict): Conflict;
  /** Is called at each restart, and may add what is too dear to look for in an easy search. */
  strengthen(): void;
}

const STEPS_IN_SHORTEST_RUN = 300_000;
/** A large problem gets longer runs, so that its model is not built again and again. */
const STEPS_PER_ENTRY = 40;
const STEPS_PER_CONCEPT = 500;
/** A run with fewer conflicts than this is making headway. */
const FEWEST_CONFLICTS = 16;
/** A run that makes this many nodes for each concept and each node that it began with had better look for a small model. */
const NODES_PER_CONCEPT = 8;
/** Each time that happens, the next runs may make this many times as many. */
const GROWTH_OF_ROOM = 1.1;
/** What is left after a tolerated clash may be as hard to refute again. It is easier to start anew without the culprits. */
const CONFLICTS_AFTER_CLASH = 200;
const GIVEN_UP: Conflict = { reason: NONE, describe: NO_CAUSE };
/** A cause that says more than "two classes clash" is looked for among this many conflicts. */
const CONFLICTS_DESCRIBED = 16;

/** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman 1993). `index` counts from 1. */
export function luby(index: number): number {
  const bits = 32 - Math.clz32(index);
  return index === 2 ** bits - 1 ? 2 ** (bits - 1) : luby(index - 2 ** (bits - 1) + 1);
}

/** One search, which leaves the decisions up to the level `base` as they are. */
export class Search {
  conflicts = 0;
  /** The cause of an early conflict, which tells a reader more than the last one does. */
  firstCause: Cause | undefined = undefined;
  readonly #state: SearchState;
  readonly #calculus: Calculus;
  readonly #options: Optimisations;
  readonly #base: number;
  #mostNodes: number;
  #run = 1;
  #conflictsInRun = 0;
  #runStart: number;

  constructor(state: SearchState, calculus: Calculus, options: Optimisations, base: number) {
    this.#state = state;
    this.#calculus = calculus;
    this.#options = options;
    this.#base = base;
    this.#runStart = state.meter.spent;
    const { length } = state.nodes.existing;
    this.#mostNodes = length + NODES_PER_CONCEPT * (calculus.conceptCount + length);
  }

  /** Ends with a model, or with a conflict that rests on no decision of this search. */
  solve(): Conflict | undefined {
    const state = this.#state;
    for (let found = this.#calculus.expand(); found; found = this.#calculus.expand()) {
      const conflict = this.#calculus.sharpen(found);
      const level = state.trail.level(conflict.reason);
      if (level <= this.#base) return conflict;
      if (state.counters.conflicts - state.toleratedAt > CONFLICTS_AFTER_CLASH) return GIVEN_UP;
      this.#count(conflict, level);
      const isRunOver = this.#isRunOver();
      if (isRunOver) this.#blameDecisions(conflict);
      this.#jumpBack(conflict, this.#options.backjumping ? level : state.decisions.length);
      if (isRunOver && this.#mayRestart) this.#restart();
    }
    return undefined;
  }

  #count(conflict: Conflict, level: number): void {
    const { trail, decisions, counters } = this.#state;
    if (!this.firstCause || (this.firstCause.kind === "class" && this.conflicts < CONFLICTS_DESCRIBED))
      this.firstCause = conflict.describe() ?? this.firstCause;
    this.conflicts++;
    counters.conflicts++;
    // To find out which kinds of successor there are takes many conflicts, and a restart would lose the kinds.
    if (trail.sort(decisions[level - 1]) !== Sort.feature) this.#conflictsInRun++;
  }

  /** The decisions in between stay, so that a large model is not undone for a conflict in one corner of it. */
  #jumpBack(conflict: Conflict, level: number): void {
    const state = this.#state;
    const learnt = new Analysis(state, this.#base, level).lemmasOf(conflict.reason);
    const usable = this.#options.learning ? learnt : learnt.slice(-1);
    if (this.#options.learning) for (const lemma of learnt) this.#keep(lemma);
    const decision = literalAt(state.trail, state.decisions[level - 1]);
    state.restore(state.before(level));
    if (this.#options.learning) state.regrets.note(decision);
    for (const { implied, derivation, premises } of usable.toReversed()) state.imply(implied, derivation, premises);
  }

  #keep({ implied, premises, derivation, isAboutLabel }: Learnt): void {
    const { trail, lemmas, counters } = this.#state;
    const glue = new Set(premises.map((entry) => trail.level(entry))).size + 1;
    lemmas.add([implied, ...premises.map((entry) => negated(literalAt(trail, entry)))], derivation, glue);
    if (isAboutLabel)
      this.#state.labelLemmas.add([implied.item ^ 1, ...premises.map((entry) => trail.item(entry))], derivation);
    counters.lemmas++;
  }

  get #mayRestart(): boolean {
    const { decisions, conflict } = this.#state;
    return this.#options.restarts && this.#options.learning && !conflict && decisions.length > this.#base;
  }

  /** Analysis stops short of the early decisions, though it may be one of those that made the run hard. */
  #blameDecisions({ reason }: Conflict): void {
    const state = this.#state;
    const { trail, conceptActivity } = state;
    const decisions = new Set(state.decisions);
    for (const entry of frontierOf(state, reason, (each) => trail.level(each) > this.#base && !decisions.has(each)))
      if (decisions.has(entry) && trail.sort(entry) === Sort.fact) conceptActivity.bump(trail.item(entry));
  }

  #isRunOver(): boolean {
    const { decisions, meter } = this.#state;
    if (!this.#options.restarts || !this.#options.learning || this.#conflictsInRun < FEWEST_CONFLICTS) return false;
    const shortest =
      STEPS_IN_SHORTEST_RUN + STEPS_PER_ENTRY * decisions[this.#base] + STEPS_PER_CONCEPT * this.#calculus.conceptCount;
    return meter.spent - this.#runStart > shortest * luby(Math.ceil(this.#run / STRATEGIES.length));
  }

  /** Restarts for a small model if the graph has grown out of proportion. Returns whether it did. */
  shrinkIfOvergrown(): boolean {
    const state = this.#state;
    if (state.nodes.existing.length <= this.#mostNodes) return false;
    if (!this.#mayRestart || state.strategy.imitates) return false;
    this.#mostNodes *= GROWTH_OF_ROOM;
    this.#restart();
    while (!state.strategy.imitates) state.nextStrategy();
    return true;
  }

  /** The lemmas and the activities stay. */
  #restart(): void {
    const state = this.#state;
    state.restore(state.before(this.#base + 1));
    state.lemmas.renew();
    state.nextStrategy();
    this.#calculus.strengthen();
    state.counters.restarts++;
    this.#run++;
    this.#conflictsInRun = 0;
    this.#runStart = state.meter.spent;
  }
}
