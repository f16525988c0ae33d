// The state of a search: the trail, the decisions on it, the lemmas, and the nodes that have work to do.
import type { Cause } from "../cause.js";
import { NONE, type Reason } from "../clauses/origins.js";
import type { Counters } from "../counters.js";
import { Meter } from "../meter.js";
import { Activity } from "./activity.js";
import { Agenda } from "./agenda.js";
import { LabelLemmas } from "./label-lemmas.js";
import { type Derivation, Lemmas } from "./lemmas.js";
import type { Literal } from "./literals.js";
import { NodeNames } from "./node-names.js";
import { Regrets } from "./regrets.js";
import { biasOf, STRATEGIES, type Strategy } from "./strategies.js";
import { type Entry, type Node, Sort, Trail } from "./trail.js";

export interface Conflict {
  readonly reason: Reason;
  /** It must be asked for before anything is undone. A conflict with what was learnt has no cause of its own. */
  describe(): Cause | undefined;
}

/** A state that the search can return to. */
export interface Checkpoint {
  readonly size: number;
  readonly level: number;
}

/** The sorts of work that a node can have. */
export enum Work {
  counting,
  expanding,
  /** Decisions that a dive leaves for last. */
  postponed,
}

/** The events of the trail: that a sort of work was finished, or this one. */
const NODE_MADE = 3;

export const NO_CAUSE = (): undefined => undefined;

export abstract class SearchState {
  readonly trail = new Trail<Derivation>({ undoEvent: (node, event) => this.#undoEvent(node, event) });
  readonly meter = new Meter();
  readonly counters: Counters;
  readonly nodeActivity = new Activity();
  /** Of the concepts that conflicts were traced through. */
  readonly conceptActivity = new Activity();
  readonly nodes = new NodeNames((node) => this.#forgetNode(node));
  readonly agendas = [new Agenda(this.nodeActivity), new Agenda(this.nodeActivity), new Agenda(this.nodeActivity)];
  readonly lemmas = new Lemmas(this.trail, this.nodes, this.meter, (...use) => this.#use(...use));
  readonly labelLemmas = new LabelLemmas(this.trail, this.meter, (...use) => this.#use(...use));
  readonly regrets = new Regrets(this.trail);
  /** The entry of each decision. The first has level 1. */
  readonly decisions: Entry[] = [];
  /** The entries before this one have been put to the rules. */
  head = 0;
  /** The entries before this one have not been undone since it was last set. */
  keptSize = 0;
  // Every field gets a value here, so that all graphs have one layout for the compiler.
  conflict: Conflict | undefined = undefined;
  /** If set, a conflict that rests on no decision is handed over, and the search goes on without its culprit. */
  tolerate: ((conflict: Conflict) => void) | undefined = undefined;
  /** The count of conflicts when one was last tolerated. */
  toleratedAt = Infinity;
  /** How often the strategy has changed. It goes on from one search to the next, so each starts as the last one ended. */
  #turn = 0;
  #clock = 0;

  constructor(counters: Counters) {
    this.counters = counters;
  }

  /** Whether a node's name is that of a successor, which stands for any individual that has its label. */
  abstract isSuccessor(node: Node): boolean;

  #undoEvent(node: Node, event: number): void {
    if (event === NODE_MADE) {
      this.trail.markAbsent(node);
      this.nodes.removeNewest();
    } else this.agendas[event].putBack(node);
  }

  #forgetNode(node: Node): void {
    for (const agenda of this.agendas) agenda.remove(node);
    this.nodeActivity.forget(node);
  }

  protected makeNode(node: Node): void {
    this.trail.push(Sort.event, node, NODE_MADE, 0);
    this.trail.clear(node);
    this.nodes.add(node);
    this.counters.nodes++;
  }

  get strategy(): Strategy {
    return STRATEGIES[this.#turn % STRATEGIES.length];
  }

  /** From 0 to 1: how far the present run shuns a concept. One that has had no part in a conflict is not to blame. */
  biasAgainst({ id, hash }: { readonly id: number; readonly hash: number }): number {
    return this.conceptActivity.of(id) > 0 ? biasOf(this.#turn, hash) : 0;
  }

  /** The newest nodes come first, and all that is woken from now on before them. */
  nextStrategy(): void {
    this.#turn++;
    const priorityOf = (node: Node): number => this.nodes.ageOf(node) - this.nodes.existing.length;
    for (const agenda of this.agendas) agenda.reorder(this.strategy.followsActivity, priorityOf);
  }

  wake(node: Node, work: Work): void {
    this.agendas[work].add(node, ++this.#clock);
  }

  /** As `wake`, but a node that is on the agenda keeps its place. */
  remind(node: Node, work: Work): void {
    if (!this.agendas[work].has(node)) this.wake(node, work);
  }

  /** Takes a node off an agenda, until it is woken or this is undone. */
  finish(node: Node, work: Work): void {
    if (this.nodes.exists(node)) this.trail.push(Sort.event, node, work, 0);
    this.agendas[work].remove(node);
  }

  /** The entry that affirms or denies a literal, or `NONE`. */
  entryFor({ sort, node, item, other }: Literal): Entry {
    return this.trail.findEither(sort, node, item, other);
  }

  /** The entry that denies a literal, or `NONE`. */
  denialOf(literal: Literal): Entry {
    const entry = this.entryFor(literal);
    return entry >= 0 && this.trail.item(entry) !== literal.item ? entry : NONE;
  }

  /** Records that a literal holds, by a lemma whose other literals these premises make false. */
  imply(literal: Literal, derivation: Derivation, premises: readonly Entry[]): void {
    const { trail } = this;
    const known = this.entryFor(literal);
    if (this.conflict || (known >= 0 && trail.item(known) === literal.item)) return;
    const lemma = trail.setLevel(trail.attach(derivation), derivation.level);
    if (known >= 0) this.fail([lemma, known, ...premises], NONE, NO_CAUSE);
    else trail.pushPassive(literal.sort, literal.node, literal.item, literal.other, lemma, trail.join(premises));
  }

  /**
   * Makes a literal true, by a decision if need be, and returns its entry for the caller to act on. Returns `NONE` if
   * the literal is denied, by now. Nothing on the trail may still await its rules.
   */
  decide(literal: Literal): Entry {
    const { trail } = this;
    const known = this.entryFor(literal);
    if (known >= 0) return trail.item(known) === literal.item ? known : NONE;
    if (this.lemmas.deny(literal) || this.#denyByLabel(literal)) return NONE;
    const entry = trail.pushPassive(literal.sort, literal.node, literal.item, literal.other);
    this.decisions.push(entry);
    this.counters.decisions++;
    return trail.setLevel(entry, this.decisions.length);
  }

  #denyByLabel(literal: Literal): boolean {
    if (literal.sort !== Sort.fact) return false;
    this.labelLemmas.apply(literal.node, literal.item);
    return this.entryFor(literal) >= 0;
  }

  #use(literal: Literal, derivation: Derivation, premises: readonly Entry[]): void {
    this.counters.lemmaUses++;
    this.imply(literal, derivation, premises);
  }

  /** Records that these cannot hold together. `culprit` is an entry without which the search would not meet this again. */
  fail(reasons: readonly Reason[], culprit: Entry, describe: Conflict["describe"]): void {
    if (this.conflict) return;
    const conflict = { reason: this.trail.join(reasons), describe };
    if (!this.tolerate || this.trail.level(conflict.reason) > 0) this.conflict = conflict;
    else {
      this.tolerate(conflict);
      this.toleratedAt = this.counters.conflicts;
      if (culprit >= 0) this.trail.retire(culprit);
    }
  }

  checkpoint(): Checkpoint {
    return { size: this.trail.size, level: this.decisions.length };
  }

  /** The state just before the decision of a level. */
  before(level: number): Checkpoint {
    return { size: this.decisions[level - 1], level: level - 1 };
  }

  restore({ size, level }: Checkpoint): void {
    this.trail.undoTo(size);
    this.lemmas.undoTo(size);
    this.decisions.length = level;
    this.keptSize = Math.min(this.keptSize, size);
    this.head = Math.min(this.head, size);
    this.conflict = undefined;
  }
}
