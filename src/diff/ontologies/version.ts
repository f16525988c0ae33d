// One version of an ontology, with what a comparison asks of it.
import { append, entry, lazy } from "../../core/collections.js";
import { type Assertion, type Axiom, ofType, THING } from "../../model/constructs.js";
import { operandsOf } from "../../model/operands.js";
import { keyOfPart } from "../../model/print.js";
import { subjectOf } from "../../ontology/faults.js";
import { namesIn } from "../../reasoner/tasks/taxonomy.js";
import { possibleValues } from "../../reasoner/tasks/values.js";
import { hierarchyOf } from "../../report/classify.js";
import type { Session } from "../../report/session.js";
import { ValueSet } from "../../sets/value-set.js";
import type { Location } from "../report.js";
import { Doubts } from "./doubts.js";
import { homeNamespacesOf, ownNamespacesOf } from "./namespaces.js";
import { straysIn } from "./strays.js";
import { namesOf, type Vocabulary } from "./vocabulary.js";

/** Free of its place, and of the order of operands that are a set. */
function keyOfAxiom(axiom: Axiom): string {
  if (axiom.type === "SubClassOf" && typeof axiom.sub === "string" && typeof axiom.parent === "string")
    return `${axiom.sub.length} ${axiom.sub} ${axiom.parent}`;
  const operands = axiom.type === "DisjointUnion" ? [] : operandsOf(axiom);
  const key = operands.length > 0 ? `${axiom.type}{${operands.map(keyOfPart).sort()}}` : keyOfPart(axiom);
  return key.includes("Unrecognised(") ? key + JSON.stringify(straysIn(axiom).map(({ around }) => around)) : key;
}

export const locationOf = (axiom: Axiom | undefined): Location | undefined =>
  axiom && { file: axiom.source.file, line: axiom.line || undefined };

function byName(axioms: Iterable<Axiom>): Map<string, Axiom[]> {
  const mentions = new Map<string, Axiom[]>();
  for (const axiom of axioms) for (const name of new Set(namesOf(axiom))) append(mentions, name, axiom);
  return mentions;
}

export class Version {
  readonly session: Session;
  readonly vocabulary: Vocabulary;
  /** The axioms that say something, each under a key that is free of its place. */
  readonly axioms = new Map<string, Axiom>();
  /** Those that the other version lacks. */
  readonly own = new Set<Axiom>();
  readonly doubts = lazy(() => new Doubts(this.session));
  readonly homeNamespaces = lazy(() => homeNamespacesOf(this.session.ontology, this.vocabulary));
  readonly ownNamespaces = lazy(() =>
    ownNamespacesOf(this.session.ontology, this.vocabulary, this.session.contents.axioms),
  );
  readonly taxonomy = lazy(() => (this.session.failure ? [] : [hierarchyOf(this.session).taxonomy]));
  readonly #repeats = new Map<Axiom, Axiom>();
  readonly #classes = lazy(() => new Set(this.session.classes()));
  readonly #parents = lazy(
    () => new Set(this.taxonomy().flatMap(({ groups }) => groups.flatMap(({ parents }) => namesIn(parents)))),
  );
  readonly #usable = lazy(() => new Set(this.session.survey.usable));
  readonly #mentions = lazy(() => byName(this.axioms.values()));
  readonly #ownMentions = lazy(() => byName(this.own));
  readonly #declarations = lazy(
    () => new Map(ofType(this.session.contents.axioms, "Declaration").map((each) => [each.entity.iri, each])),
  );
  readonly #differences = lazy(() =>
    ofType(this.session.survey.usable, "DifferentIndividuals").map(({ individuals }) => new Set(individuals)),
  );

  constructor(session: Session, vocabulary: Vocabulary) {
    const { survey, contents } = session;
    this.session = session;
    this.vocabulary = vocabulary;
    for (const axiom of [...contents.axioms, ...survey.standIns.keys()]) {
      if (survey.saysNothing(axiom) && !survey.isWeakened(axiom)) continue;
      const first = entry(this.axioms, keyOfAxiom(axiom), () => axiom);
      if (first !== axiom) this.#repeats.set(axiom, first);
    }
  }

  noteWhatIsNotIn(other: Version): void {
    for (const [key, axiom] of this.axioms) if (!other.axioms.has(key)) this.own.add(axiom);
  }

  /** Of the axioms that are written like this one, that which stands for all. */
  firstOf(axiom: Axiom): Axiom {
    return this.#repeats.get(axiom) ?? axiom;
  }

  isUsable(axiom: Axiom): boolean {
    return this.#usable().has(axiom);
  }

  mentions(name: string): readonly Axiom[] {
    return this.#mentions().get(name) ?? [];
  }

  ownMentions(name: string): readonly Axiom[] {
    return this.#ownMentions().get(name) ?? [];
  }

  /** Whether one axiom lists all these individuals as different. */
  statesDifferent(individuals: readonly string[]): boolean {
    const areDistinct = new Set(individuals).size === individuals.length;
    return areDistinct && this.#differences().some((listed) => individuals.every((name) => listed.has(name)));
  }

  /** The place of an axiom that has these names, or else the first of them. One that changed is preferred. */
  locate(name: string, other = name): Location | undefined {
    const hasOther = (axiom: Axiom): boolean => namesOf(axiom).includes(other);
    const own = this.ownMentions(name);
    const changed = own.find(hasOther) ?? own[0];
    return locationOf(
      changed ?? this.mentions(name).find(hasOther) ?? this.declarationOf(name) ?? this.mentions(name)[0],
    );
  }

  declarationOf(name: string): Axiom | undefined {
    return this.#declarations().get(name);
  }

  /** An axiom that the other version lacks, and that has a part in refuting some assertions. */
  changeAgainst(assertions: readonly Assertion[]): Axiom | undefined {
    const failure = this.session.failure ?? this.session.reasoner().allows(...assertions).failure;
    return failure?.axioms.map((axiom) => this.firstOf(axiom)).find((axiom) => this.own.has(axiom));
  }

  /** Undefined if the class can have no member. */
  above(name: string): ReadonlySet<string> | undefined {
    return this.taxonomy()
      .at(0)
      ?.above(this.#classes().has(name) ? name : THING);
  }

  isSatisfiable(name: string): boolean {
    return (
      this.taxonomy()
        .at(0)
        ?.groupOf(this.#classes().has(name) ? name : THING) !== undefined
    );
  }

  hasSubclass(name: string): boolean {
    return name === THING || this.#parents().has(name);
  }

  /** Those of some classes that have none of the others strictly below them. */
  lowest(names: Iterable<string>): string[] {
    return this.taxonomy().flatMap((taxonomy) => namesIn(taxonomy.lowest(names)));
  }

  values(property: string, within: string): ValueSet {
    return this.above(within) ? possibleValues(this.session.reasoner(), property, within).set : ValueSet.none;
  }
}

/** How much the reasoners of some versions have done so far. They may share their counters. */
export const stepsOf = (versions: readonly Version[]): number =>
  [...new Set(versions.map(({ session }) => session.run.counters))].reduce((sum, { steps }) => sum + steps, 0);

/** Where a change stands: at the axiom that makes it in one version, and at the nearest to that in the other. */
export function placesOfChange(
  [before, after]: readonly Version[],
  cause: Axiom | undefined,
  name: string,
  other = name,
): { old?: Location; new?: Location } {
  const [old, now] = [before, after].map((version) => {
    if (cause && version.own.has(cause)) return locationOf(cause);
    const counterpart = cause && version.ownMentions(subjectOf(cause)).find(({ type }) => type === cause.type);
    return locationOf(counterpart) ?? version.locate(name, other);
  });
  return { old, new: now };
}
