// Looks for data that the old version allows and the new one does not. A model of the old version is written down as
// assertions, led on towards a clash, cut down to what the clash needs, and then confirmed on both versions.
import { isPastDeadline, quietly } from "../../core/budget.js";
import { append, lazy, take } from "../../core/collections.js";
import { minimalFailing } from "../../core/minimal.js";
import {
  type Assertion,
  type Axiom,
  isAnonymous,
  isConstruct,
  located,
  ofType,
  THING,
} from "../../model/constructs.js";
import { individualsIn, rewritten, walk } from "../../model/grammar.js";
import { allOf, disjointClassesOf, inclusionsOf } from "../../model/meaning.js";
import { keyOfPart } from "../../model/print.js";
import type { Failure } from "../../reasoner/cause.js";
import { firstFailure, isSurelyConsistent } from "../../reasoner/tasks/consistency.js";
import { type Element, exampleOf } from "../../reasoner/tasks/example.js";
import { justify } from "../../reasoner/tasks/justification.js";
import type { Reasoner } from "../../reasoner/tasks/reasoner.js";
import { isKnown } from "../../sets/open-set.js";
import { literalOf } from "../../sets/value-set.js";
import type { Version } from "./version.js";

/** The individuals of the data are in this namespace. */
export const DATA_NAMESPACE = "urn:example:data:";

export interface Breach {
  readonly data: readonly Assertion[];
  /** A minimal set of the new version's axioms that clashes with it. */
  readonly axioms: readonly Axiom[];
}

const USUAL_ELEMENTS = 16;
/** A count above this is not written out. */
const MOST_COUNT = 300n;
const MOST_ROUNDS = 4;
const MOST_OPPONENTS = 8;

/** With rules, a literal counts only if it stands in the ontology, so the data has to become part of that. */
const withData = (reasoner: Reasoner, data: readonly Assertion[]): Reasoner =>
  data.length === 0 ? reasoner : reasoner.over([...reasoner.axioms, ...data.map((each) => located({ ...each }))]);
const isNoQuestion = (reasoner: Reasoner, data: readonly Assertion[]): boolean =>
  data.length === 0 || (reasoner.clauses.rules.length > 0 && data.some(({ type }) => type === "DataPropertyAssertion"));

const clashOf = (reasoner: Reasoner, data: readonly Assertion[]): Failure | undefined =>
  isNoQuestion(reasoner, data) ? firstFailure(withData(reasoner, data)) : reasoner.allows(...data).failure;

function surelyAllows(reasoner: Reasoner, data: readonly Assertion[]): boolean {
  if (isNoQuestion(reasoner, data)) return isSurelyConsistent(withData(reasoner, data));
  return reasoner.admitSurely({ assertions: data }, () => true).model === true;
}

function highestCountIn(assertions: readonly Assertion[]): bigint {
  let highest = 0n;
  for (const assertion of assertions)
    walk(assertion, (part) => {
      if (typeof part === "bigint" && part > highest && part <= MOST_COUNT) highest = part;
    });
  return highest;
}

/** The individuals of the data, numbered as they come. */
function renumbered(data: readonly Assertion[]): Assertion[] {
  const own = [...new Set(data.flatMap(individualsIn))].filter((name) => name.startsWith(DATA_NAMESPACE));
  const names = new Map<unknown, string>(own.map((name, index) => [name, `${DATA_NAMESPACE}x${index + 1}`]));
  return data.map((each) => rewritten(each, (part) => names.get(part) ?? part));
}

export class DataSearch {
  readonly #before: Version;
  readonly #after: Version;
  readonly #old: Reasoner;
  readonly #new: Reasoner;
  /** For each class, some old ones that the new version makes it disjoint from. */
  readonly #opponents = lazy(() => {
    const opponents = new Map<string, string[]>();
    const note = (classes: readonly unknown[]): void => {
      const names = classes.filter((each) => typeof each === "string");
      for (const other of names.slice(0, MOST_OPPONENTS))
        for (const old of this.#oldClassesWithin(other))
          for (const name of names) if (name !== other) append(opponents, name, old);
    };
    for (const axiom of this.#new.axioms) {
      note(disjointClassesOf(axiom));
      for (const [sub, parent] of inclusionsOf(axiom))
        if (typeof parent !== "string" && parent.type === "ObjectComplementOf") note([sub, parent.operand]);
    }
    return opponents;
  });

  /** `now` has the axioms of the new version that are still in question. */
  constructor(before: Version, after: Version, now: Reasoner) {
    this.#before = before;
    this.#after = after;
    this.#old = before.session.reasoner();
    this.#new = now;
  }

  /** An old class itself, or one that is stated to be under a new one. */
  #oldClassesWithin(name: string): string[] {
    const isOld = (each: unknown): each is string => typeof each === "string" && this.#before.vocabulary.all.has(each);
    if (isOld(name)) return [name];
    const inclusions = this.#after.ownMentions(name).flatMap(inclusionsOf);
    return inclusions.flatMap(([sub, parent]) => (parent === name && isOld(sub) ? [sub] : [])).slice(0, 1);
  }

  /** A model lists only a few of the values that a count asks for, so a high count is given its values beforehand. */
  #withValues(assertion: Assertion): Assertion {
    return rewritten(assertion, (part) => {
      if (!isConstruct(part) || part.type !== "DataMinCardinality" || part.count < 10n || part.count > MOST_COUNT)
        return part;
      const { property, range, count } = part;
      const wanted = range && this.#before.session.survey.ranges.compile(range).set;
      if (!wanted || !isKnown(wanted)) return part;
      const possible = this.#before.values(property, THING);
      const values = quietly(() => take(possible.and(wanted).members(true), Number(count)).map(literalOf)) ?? [];
      return allOf([part, ...values.map((value) => ({ type: "DataHasValue", property, value }) as const)]);
    });
  }

  #isOld(individual: string): boolean {
    return this.#before.vocabulary.all.has(individual) && !isAnonymous(individual);
  }

  /** All that old names can say of some elements. */
  #assertionsOf(elements: readonly Element[]): Assertion[] {
    const { all } = this.#before.vocabulary;
    const names = elements.map(
      (each, index) => each.names.find((name) => this.#isOld(name)) ?? `${DATA_NAMESPACE}${index}`,
    );
    const facts = elements.flatMap((element, index): Assertion[] => {
      const subject = names[index];
      // Of the assertions that would do, the earlier are kept, and the most general class makes the plainest data.
      const depthOf = (name: string): number => this.#before.above(name)?.size ?? 0;
      const own = element.classes.filter((name) => all.has(name) && name !== THING);
      return [
        ...own
          .sort((a, b) => depthOf(a) - depthOf(b))
          .map((name): Assertion => ({ type: "ClassAssertion", class: name, individual: subject })),
        ...element.links
          .filter(([property]) => all.has(property))
          .map(
            ([property, to]): Assertion => ({ type: "ObjectPropertyAssertion", property, subject, object: names[to] }),
          ),
        ...element.values
          .filter(({ property }) => all.has(property))
          .map(
            ({ property, literal }): Assertion => ({
              type: "DataPropertyAssertion",
              property,
              subject,
              value: literal,
            }),
          ),
      ];
    });
    return names.length > 1 ? [...facts, { type: "DifferentIndividuals", individuals: names }] : facts;
  }

  /** Data cannot say that two individuals are one, but a functional property can make them so. */
  #mergersOf(elements: readonly Element[]): Assertion[][] {
    const twins = elements
      .map(({ names }) => names.filter((name) => this.#isOld(name)))
      .find(({ length }) => length > 1);
    if (!twins) return [];
    const hub = `${DATA_NAMESPACE}hub`;
    const axioms = ofType(this.#old.axioms, "FunctionalObjectProperty", "InverseFunctionalObjectProperty");
    return axioms.slice(0, MOST_OPPONENTS).map(({ type, property }) =>
      twins.map((name): Assertion => {
        const [subject, object] = type === "FunctionalObjectProperty" ? [hub, name] : [name, hub];
        return { type: "ObjectPropertyAssertion", property, subject, object };
      }),
    );
  }

  /** The new version gets round a clash by some choices. These assertions each rule one of them out. */
  #objectionsTo(data: readonly Assertion[]): Assertion[] {
    const names = new Set(data.flatMap(individualsIn));
    const stated = new Set(data.map(keyOfPart));
    const membership = (name: string, individual: string): Assertion => ({
      type: "ClassAssertion",
      class: name,
      individual,
    });
    return exampleOf(this.#new, data, names.size).flatMap((element) => {
      const individual = element.names.find((name) => names.has(name));
      if (individual === undefined) return [];
      const chosen = element.classes.filter((name) => !stated.has(keyOfPart(membership(name, individual))));
      const opponents = new Set(chosen.flatMap((name) => this.#opponents().get(name) ?? []));
      return [...opponents].map((name) => membership(name, individual)).filter((each) => !stated.has(keyOfPart(each)));
    });
  }

  #ledToClash(start: readonly Assertion[]): readonly Assertion[] | undefined {
    let data = start;
    for (let round = 0; !clashOf(this.#new, data); round++) {
      if (round === MOST_ROUNDS || data.length === 0) return undefined;
      const before = data;
      for (const objection of this.#objectionsTo(data).slice(0, MOST_OPPONENTS))
        if (surelyAllows(this.#old, [...data, objection])) data = [...data, objection];
      if (data === before) return undefined;
    }
    return data;
  }

  #minimal(data: readonly Assertion[]): Assertion[] {
    const clashes = (some: readonly Assertion[]): boolean =>
      !isPastDeadline() && clashOf(this.#new, some) !== undefined;
    const needed = new Set(minimalFailing(data, clashes));
    const facts = data.filter((each) => needed.has(each) && each.type !== "DifferentIndividuals");
    const [difference] = [...needed].filter((each) => each.type === "DifferentIndividuals");
    if (!difference) return facts;
    const withApart = (individuals: readonly string[]): Assertion[] =>
      individuals.length > 1 ? [...facts, { type: "DifferentIndividuals", individuals }] : facts;
    const all = individualsIn(difference);
    const apart = new Set(minimalFailing(all, (some) => clashes(withApart(some))));
    return withApart(all.filter((name) => apart.has(name)));
  }

  /** Undefined unless the data is proved to clash with the new version, and to have a model with the old. */
  confirmed(data: readonly Assertion[]): Breach | undefined {
    const failure = clashOf(this.#new, data);
    if (!failure || !surelyAllows(this.#old, data)) return undefined;
    const own = failure.axioms.filter((axiom) => this.#after.isUsable(axiom));
    const isPlain = own.filter((axiom) => this.#after.own.has(this.#after.firstOf(axiom))).length <= 1;
    const { axioms } = isPlain
      ? { axioms: own }
      : justify(this.#new, { ...failure, axioms: own }, (some) => clashOf(some, data));
    return { data, axioms: axioms.map((axiom) => this.#after.firstOf(axiom)) };
  }

  /** `instance` has a model with the old version, and is where a clash is expected. */
  from(instance: readonly Assertion[]): Breach | undefined {
    const count = highestCountIn(instance);
    const assertions = count < 10n ? instance : instance.map((each) => this.#withValues(each));
    const elements = exampleOf(this.#old, assertions, USUAL_ELEMENTS + Number(count), count);
    if (elements.length === 0) return undefined;
    const facts = this.#assertionsOf(elements);
    for (const merger of [[], ...this.#mergersOf(elements)]) {
      const data = this.#ledToClash([...facts, ...merger]);
      const breach = data && this.confirmed(renumbered(this.#minimal(data)));
      if (breach) return breach;
    }
    return undefined;
  }
}
