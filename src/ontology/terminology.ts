// The axioms about classes and properties, as rules that fire only for an individual that they can apply to.
//
// An inclusion is a disjunction that holds of everything. If one disjunct is "not in A", "at most n values of p" or
// "only … along r", it holds by itself until the individual is in A, has a value of p or has a link along r.
import { append, entry, Partition } from "../core/collections.js";
import { ValueSet } from "../ranges/value-set.js";
import { Hierarchy } from "../solver/properties.js";
import type { Argument, Axiom, Construct } from "../syntax/axioms.js";
import { BOTTOM_DATA, TOP_DATA } from "../syntax/document.js";
import { type Concept, type Concepts, inverseOf } from "./concepts.js";
import { cycleOf, disjointClassesOf, disjointnessOf, inclusionsOf, isDataKey, roleInclusionsOf } from "./meaning.js";
import type { Reason } from "./reasons.js";
import type { Translator } from "./translate.js";

export interface Rule {
  readonly concept: Concept;
  readonly reason: Reason;
  /** Whether the concept holds only because the rule fired. */
  readonly needsTrigger: boolean;
}

export interface Key {
  /** Holds of every member of the key's class. */
  readonly marker: Concept;
  readonly properties: readonly string[];
  readonly axiom: Axiom;
}

/** A hierarchy of data properties or of roles, with its rules and the axioms that make it. */
class PropertyRules {
  readonly #subs: [string, string][] = [];
  readonly #disjoint: string[][] = [[BOTTOM_DATA, BOTTOM_DATA]];
  readonly #axioms = new Map<string, Axiom[]>();
  readonly #own = new Map<string, Rule[]>();
  readonly #inherited = new Map<string, Rule[]>();
  readonly #above = new Map<string, Axiom[]>();
  readonly #families = new Partition<string>();
  #hierarchy: Hierarchy<string> | undefined;

  addSub(sub: string, parent: string, axiom: Axiom): void {
    this.#subs.push([sub, parent]);
    this.#families.join(sub, parent);
    append(this.#axioms, sub, axiom);
  }

  addDisjoint(members: string[], axiom: Axiom): void {
    this.#disjoint.push(members);
    for (const member of members) {
      this.#families.join(members[0], member);
      append(this.#axioms, member, axiom);
    }
  }

  addRule(property: string, rule: Rule): void {
    append(this.#own, property, rule);
  }

  get hasDisjointness(): boolean {
    return this.#disjoint.length > 1;
  }

  get hierarchy(): Hierarchy<string> {
    this.#hierarchy ??= new Hierarchy(this.#subs, this.#disjoint);
    return this.#hierarchy;
  }

  /** The values of properties of different families have no bearing on each other. */
  familyOf(property: string): string {
    return this.#families.find(property);
  }

  /** The axioms that place a property in the hierarchy. */
  axiomsAbove(property: string): readonly Axiom[] {
    return entry(this.#above, property, () =>
      [...this.hierarchy.supersOf(property)].flatMap((parent) => this.#axioms.get(parent) ?? []),
    );
  }

  rulesFor(property: string): readonly Rule[] {
    return entry(this.#inherited, property, () =>
      [...this.hierarchy.supersOf(property)].flatMap((parent) =>
        (this.#own.get(parent) ?? []).map((rule) =>
          rule.needsTrigger && parent !== property
            ? { ...rule, reason: [rule.reason, this.axiomsAbove(property)] }
            : rule,
        ),
      ),
    );
  }
}

/** How readily a disjunct holds by itself; 0 if it does not. */
export function passivity(concept: Concept): number {
  if (concept.kind === "atom") return concept.positive ? 0 : 3;
  if (concept.kind === "data") return concept.isMinimum ? 0 : 2;
  return concept.kind === "all" ? 1 : 0;
}

export class Terminology {
  readonly translator: Translator;
  readonly concepts: Concepts;
  readonly data = new PropertyRules();
  readonly roles = new PropertyRules();
  readonly universal: Rule[] = [];
  readonly byAtom = new Map<Concept, Rule[]>();
  readonly keys: Key[] = [];

  /** Axioms of other sorts are passed over. */
  constructor(axioms: readonly Axiom[], translator: Translator) {
    this.translator = translator;
    this.concepts = translator.concepts;
    for (const axiom of axioms) {
      for (const [sub, parent] of inclusionsOf(axiom) ?? []) this.#include(sub, translator.concept(parent), axiom);
      this.#separate(disjointClassesOf(axiom), axiom);
      this.#addOther(axiom);
    }
  }

  /** The markers of the keys that bind an individual with this label. */
  markersIn(label: ReadonlyMap<Concept, unknown>): Concept[] {
    return this.keys.map(({ marker }) => marker).filter((marker) => label.has(marker));
  }

  #addOther(axiom: Axiom): void {
    const { type, args } = axiom;
    const names = args as string[];
    if (type === "SubDataPropertyOf" && names[1] !== TOP_DATA) this.data.addSub(names[0], names[1], axiom);
    else if (type === "EquivalentDataProperties")
      for (const [sub, parent] of cycleOf(names)) this.data.addSub(sub, parent, axiom);
    else if (type === "DisjointDataProperties") this.data.addDisjoint(names, axiom);
    else if (type === "HasKey" && isDataKey(axiom)) {
      const marker = this.concepts.freshAtom("key");
      this.#include(args[0], marker, axiom);
      this.keys.push({ marker, properties: (args[2] as Construct).args as string[], axiom });
    }
    for (const [sub, parent] of roleInclusionsOf(axiom) ?? []) {
      this.roles.addSub(sub, parent, axiom);
      this.roles.addSub(inverseOf(sub), inverseOf(parent), axiom);
    }
  }

  /** Many disjoint classes each get their number in binary, over fresh classes: n log n rules in place of n². */
  #separate(classes: readonly Argument[], axiom: Axiom): void {
    if (classes.length <= 4) {
      for (const [sub, parent] of disjointnessOf(classes)) this.#include(sub, this.translator.concept(parent), axiom);
      return;
    }
    const bits = [...classes.length.toString(2)].map(() => this.concepts.freshAtom("disjoint"));
    for (const [index, member] of classes.entries())
      this.#include(member, this.concepts.and(bits.map((bit, at) => ((index >> at) & 1 ? bit : bit.negation))), axiom);
  }

  #include(sub: Argument, parent: Concept, axiom: Axiom): void {
    this.#absorb(this.concepts.or([this.translator.concept(sub, false), parent]), axiom);
  }

  #absorb(concept: Concept, reason: Axiom): void {
    const { concepts } = this;
    if (concept.kind === "and") {
      for (const operand of concept.operands) this.#absorb(operand, reason);
      return;
    }
    const disjuncts = concept.kind === "or" ? concept.operands : [concept];
    const without = (one: Concept): Concept[] => disjuncts.filter((other) => other !== one);
    const trigger = disjuncts.reduce((best, next) => (passivity(next) > passivity(best) ? next : best), concepts.top);
    const fired = (): Rule => ({ concept: concepts.or(without(trigger)), reason, needsTrigger: true });
    const always = { concept, reason, needsTrigger: false };
    const { kind } = trigger;
    // "A or B is a C" is two inclusions, each with a trigger. It goes first, as C may hold a trigger that fires more often.
    const first = disjuncts[0];
    if (first?.kind === "and" && kind !== "atom" && first.operands.every((operand) => passivity(operand) > 0))
      for (const operand of first.operands) this.#absorb(concepts.or([operand, ...without(first)]), reason);
    else if (kind === "atom") append(this.byAtom, trigger.negation, fired());
    else if (kind === "data") {
      const isBare = trigger.count === 0n && trigger.set === ValueSet.all && trigger.definitions.length === 0;
      this.data.addRule(trigger.property, isBare ? fired() : always);
    } else if (kind === "all") this.roles.addRule(trigger.role, trigger.filler === concepts.bottom ? fired() : always);
    else this.universal.push(always);
  }
}
