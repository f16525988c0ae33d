// Finds the clashes among assertions. Individuals of the same types share one search.
import { entry } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import { type Axiom, isAnonymous } from "../syntax/axioms.js";
import { type AssertedValue, conceptOfValue, counts, distinct, plainlyFit } from "./asserted-values.js";
import { type Individual, individualsIn } from "./assertions.js";
import type { Concept, DataConcept, LinkConcept } from "./concepts.js";
import { type Keyed, keyClashes } from "./keys.js";
import { membershipOf } from "./meaning.js";
import { hasTagBeyondOwl, type RangeFault } from "./ranges.js";
import { type Failure, leavesOf, type Reason, rebased } from "./reasons.js";
import { type Search, signatureOf } from "./search.js";
import type { Tableau } from "./tableau.js";
import type { Terminology } from "./terminology.js";

export interface Clash extends Failure {
  readonly individual: string;
}

export interface Observer {
  onFault?(axiom: Axiom, fault: RangeFault): void;
  onProgress?(done: number, total: number): void;
}

/** What an individual keeps of a model. */
interface Model {
  readonly data: readonly DataConcept[];
  readonly markers: readonly Concept[];
}

/** What is known of every individual with certain types. */
interface Profile {
  readonly failure: Failure | undefined;
  /** The maximums and the "only" restrictions that rest on no guess. */
  readonly maximums: readonly (readonly [DataConcept, Reason])[];
  readonly limits: readonly (readonly [LinkConcept, Reason])[];
  /** Some models; none if the search could not be finished. */
  readonly models: Model[];
}

const MODELS_KEPT = 16;

export class IndividualChecker {
  readonly #search: Search;
  readonly #terminology: Terminology;
  readonly #observer: Observer;
  readonly #profiles = new Map<string, Profile>();
  readonly #hasValue = new Map<string, Concept>();
  readonly #named = new Map<string, Concept>();
  readonly #keyed: Keyed[] = [];
  #last: { readonly axioms: readonly Axiom[]; readonly profile: Profile } | undefined;

  constructor(search: Search, observer: Observer = {}) {
    this.#search = search;
    this.#terminology = search.terminology;
    this.#observer = observer;
  }

  *clashes(assertions: readonly Axiom[]): Generator<Clash> {
    const individuals = individualsIn(assertions);
    this.#followLinks(individuals);
    for (const [index, individual] of individuals.entries()) {
      if (index % 1024 === 1023) this.#observer.onProgress?.(index, individuals.length);
      const values = this.#valuesOf(individual);
      if (this.#isPlainlyFine(individual, values)) continue;
      const { name, same = [] } = individual;
      for (const { reason, cause } of this.#failures(individual, values))
        yield { individual: name, reason: [reason, same], cause };
    }
    yield* keyClashes(this.#keyed, this.#search);
  }

  #conceptOf(axiom: Axiom): Concept {
    const { translator } = this.#terminology;
    const [first] = axiom.args as string[];
    if (axiom.type === "DataPropertyAssertion") return entry(this.#hasValue, first, () => translator.hasValue(first));
    if (axiom.type === "ClassAssertion" && typeof first === "string")
      return entry(this.#named, first, () => translator.concept(first));
    return translator.concept(membershipOf(axiom)?.[1] as string);
  }

  /** Its types, where a literal says only that its property has a value. */
  #typesOf({ axioms, links, inherited }: Individual): Map<Concept, Reason> {
    const { concepts } = this.#terminology;
    const types = new Map<Concept, Reason>(inherited);
    for (const { role, axiom } of links ?? []) types.set(concepts.some(role, concepts.top), axiom);
    for (const axiom of axioms) types.set(this.#conceptOf(axiom), axiom);
    return types;
  }

  #modelOf({ nodes: [{ label, data }] }: Tableau, without?: ReadonlyMap<Concept, unknown>): Model {
    const markers = this.#terminology.markersIn(label);
    return { data: data.filter((concept) => !without?.has(concept)), markers };
  }

  #profileOf(types: ReadonlyMap<Concept, Reason>): Profile {
    return entry(this.#profiles, signatureOf(types.keys()), () => {
      const { failure, model } = this.#search.satisfy([...types.keys()]);
      const implied = [...(model?.implied() ?? [])];
      return {
        failure,
        maximums: implied.filter(
          (each): each is [DataConcept, Reason] => each[0].kind === "data" && !each[0].isMinimum,
        ),
        limits: implied.filter((each): each is [LinkConcept, Reason] => each[0].kind === "all"),
        models: model ? [this.#modelOf(model)] : [],
      };
    });
  }

  #followLinks(individuals: readonly Individual[]): void {
    const { roles } = this.#terminology;
    const pending = new Set(individuals.filter(({ links }) => links));
    for (const individual of pending) {
      pending.delete(individual);
      const types = this.#typesOf(individual);
      for (const [limit, why] of this.#profileOf(types).limits) {
        for (const { role, target, axiom } of individual.links ?? []) {
          if (target.inherited?.has(limit.filler) || !roles.hierarchy.supersOf(role).has(limit.role)) continue;
          target.inherited ??= new Map();
          target.inherited.set(limit.filler, [
            rebased(why, types),
            axiom,
            roles.axiomsAbove(role),
            individual.same ?? [],
          ]);
          pending.add(target);
        }
      }
    }
  }

  #valuesOf({ axioms }: Individual): AssertedValue[] {
    const { translator, data } = this.#terminology;
    const values: AssertedValue[] = [];
    for (const axiom of axioms) {
      if (axiom.type !== "DataPropertyAssertion") continue;
      const property = axiom.args[0] as string;
      const value = translator.ranges.valueOf(axiom.args[2] as Literal);
      if ("error" in value) this.#observer.onFault?.(axiom, value);
      // Of an ill-typed literal there is nothing to know, but that its property has a value.
      if ("error" in value && value.error.code === "ill-typed" && !hasTagBeyondOwl(axiom.args[2] as Literal)) continue;
      values.push({
        axiom,
        property,
        supers: data.hierarchy.supersOf(property),
        value: "error" in value ? undefined : value,
      });
    }
    return values;
  }

  #fittingModel({ models }: Profile, values: readonly AssertedValue[]): Model | undefined {
    return this.#search.ask(() => models.find(({ data }) => plainlyFit(values, data, this.#terminology)));
  }

  /** In bulk data one individual is much like the one before it, and then needs not even its types listed. */
  #isPlainlyFine(individual: Individual, values: readonly AssertedValue[]): boolean {
    const { axioms, links, different } = individual;
    if (links || different || this.#terminology.keys.length > 0) return false;
    const isAlike = ({ type, args }: Axiom, index: number): boolean =>
      type === axioms[index].type && args[0] === axioms[index].args[0] && type !== "NegativeDataPropertyAssertion";
    if (this.#last?.axioms.length !== axioms.length || !this.#last.axioms.every(isAlike))
      this.#last = { axioms, profile: this.#profileOf(this.#typesOf(individual)) };
    return this.#fittingModel(this.#last.profile, values) !== undefined;
  }

  /** Each failure takes its own assertions away, and the search goes on with the rest. */
  #failures(individual: Individual, all: AssertedValue[]): Failure[] {
    const failures: Failure[] = [];
    const { different } = individual;
    for (const axiom of new Set(different?.filter((each, index) => each === different[index + 1])))
      failures.push({ reason: axiom, cause: { kind: "different" } });
    const types = this.#typesOf(individual);
    let values = all;
    const blame = (reason: Reason, cause: Failure["cause"], literals: ReadonlyMap<Concept, Axiom>): boolean => {
      failures.push({ reason: rebased(rebased(reason, literals), types), cause });
      const leaves = [...leavesOf(reason)] as Concept[];
      const spent = new Set(leaves.flatMap((leaf) => literals.get(leaf) ?? []));
      const gone = spent.size > 0 ? [] : leaves.filter((leaf) => types.delete(leaf));
      values = values.filter(({ axiom }) => !spent.has(axiom) && !gone.includes(this.#conceptOf(axiom)));
      return spent.size + gone.length > 0;
    };
    while (true) {
      const profile = this.#profileOf(types);
      if (profile.failure) {
        if (blame(profile.failure.reason, profile.failure.cause, new Map())) continue;
        return failures;
      }
      let model = this.#fittingModel(profile, values);
      if (!model && values.length > 0) {
        const remaining = this.#search.ask(() => this.#breaches(profile, types, values, failures)) ?? values;
        if (remaining.length < values.length) {
          values = remaining;
          continue;
        }
        const literals = new Map(values.map((value) => [conceptOfValue(value, this.#terminology), value.axiom]));
        const outcome = this.#search.satisfy([...literals.keys(), ...types.keys()]);
        if (outcome.failure && blame(outcome.failure.reason, outcome.failure.cause, literals)) continue;
        model = outcome.model && this.#modelOf(outcome.model, literals);
        if (model && profile.models.length < MODELS_KEPT && values.every(({ value }) => value))
          profile.models.push(model);
      }
      const isNamed = (): boolean =>
        !isAnonymous(individual.name) ||
        (individual.same ?? []).some(({ args }) => args.some((name) => !isAnonymous(name as string)));
      if (model && this.#terminology.keys.length > 0 && isNamed())
        this.#keyed.push({ individual, types, values, ...model });
      return failures;
    }
  }

  /** Records the literals that break a maximum which rests on no guess, and returns the others. */
  #breaches(
    profile: Profile,
    types: Map<Concept, Reason>,
    values: AssertedValue[],
    failures: Failure[],
  ): AssertedValue[] {
    const { data } = this.#terminology;
    let remaining = values;
    for (const [maximum, why] of profile.maximums.toSorted(([a], [b]) => Number(a.count - b.count))) {
      const found = remaining.filter((value) => counts(value, maximum));
      const different = distinct(found);
      if (different.length <= maximum.count) continue;
      const groups =
        maximum.count === 0n ? found.map((each) => [each]) : [different.slice(0, Number(maximum.count) + 1)];
      for (const group of groups) {
        const above = group.map(({ property }) => (property === maximum.property ? [] : data.axiomsAbove(property)));
        const restrictions = [...group.map((value) => conceptOfValue(value, this.#terminology)), maximum];
        failures.push({
          reason: [group.map(({ axiom }) => axiom), rebased(why, types), maximum.definitions, above],
          cause: { kind: "data", restrictions },
        });
      }
      const blamed = new Set(found);
      remaining = remaining.filter((value) => !blamed.has(value));
    }
    return remaining;
  }
}
