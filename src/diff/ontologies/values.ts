// Compares the defined datatypes of two versions, and the values that their data properties can take.
import { quietly } from "../../core/budget.js";
import { attempt, type DatatypeError } from "../../core/errors.js";
import { type Axiom, THING } from "../../model/constructs.js";
import { keyOfPart } from "../../model/print.js";
import { datatype, datatypesIn } from "../../notation/data-range.js";
import { printLiteral } from "../../notation/print.js";
import { valueSet } from "../../ranges/range-like.js";
import { membershipsOfSomeone } from "../../reasoner/tasks/reasoner.js";
import { unionOfSets } from "../../schema/simple-type.js";
import type { ValueSet } from "../../sets/value-set.js";
import { type Change, type Difference, onlyIn, outcomeOf } from "../report.js";
import type { Effort } from "./effort.js";
import { isOnlyBorrowed, titleOf } from "./names.js";
import { placesOfChange, type Version } from "./version.js";
import { BUILT_IN_NAMES, namesOf } from "./vocabulary.js";

type Outcome = Omit<Change, "subject" | "title">;

const undecided = ({ message }: DatatypeError): Outcome => ({
  change: "unknown",
  isBreaking: false,
  reason: message.split("\n")[0],
});

function setOfDatatype({ session: { ontology, survey } }: Version, iri: string): ValueSet {
  const definitions = survey.definitions.map((each) => [each.datatype, each.range] as const);
  return valueSet(datatype(iri), { datatypes: ontology.map.withSortedDefinitions(definitions) });
}

function differenceOf(set: ValueSet): Difference {
  return attempt(() => {
    const witness = set.witness();
    return set.isEmpty() ? undefined : { proof: witness && printLiteral(witness) };
  });
}

export class ValuesDiff {
  readonly sharedProperties: readonly string[];
  readonly #changes: Change[] = [];
  readonly #before: Version;
  readonly #after: Version;

  constructor(before: Version, after: Version) {
    this.#before = before;
    this.#after = after;
    const isShared = (name: string): boolean => before.vocabulary.dataProperties.has(name) && !BUILT_IN_NAMES.has(name);
    this.sharedProperties = [...after.vocabulary.dataProperties].filter(isShared);
  }

  #add(subject: string, outcome: Outcome, within?: string, cause?: Axiom): void {
    const [own, ofClass] = [subject, within].map((name) => name && titleOf(this.#before, this.#after, name));
    const places = placesOfChange([this.#before, this.#after], cause, within ?? subject, subject);
    this.#changes.push({
      subject,
      class: within,
      title: ofClass ? `${own} of ${ofClass}` : `${own}`,
      ...outcome,
      ...places,
    });
  }

  #outcomeOf(lost: ValueSet, gained: ValueSet): Outcome | undefined {
    const outcome = outcomeOf(differenceOf(lost), differenceOf(gained));
    const count = outcome?.isBreaking ? quietly(() => lost.count()) : undefined;
    return outcome && { ...outcome, lostCount: typeof count === "bigint" ? `${count}` : undefined };
  }

  /** The changed axiom by which one version refuses a value that the other allows. */
  #causeOf(property: string, within: string, lost: ValueSet, gained: ValueSet): Axiom | undefined {
    const against = (version: Version, set: ValueSet): Axiom | undefined => {
      const value = quietly(() => set.witness());
      return value && version.changeAgainst(membershipsOfSomeone([within, { type: "DataHasValue", property, value }]));
    };
    return against(this.#after, lost) ?? against(this.#before, gained);
  }

  /** Returns the datatypes whose definitions, or any that those use, are not written alike. */
  compareDatatypes(): Set<string> {
    const [before, after] = [this.#before, this.#after].map(
      ({ session }) => new Map(session.survey.definitions.map((each) => [each.datatype, each])),
    );
    const restated = new Set<string>();
    for (const iri of new Set([...after.keys(), ...before.keys()])) {
      const [a, b] = [before.get(iri), after.get(iri)];
      if (
        a &&
        b &&
        keyOfPart(a) === keyOfPart(b) &&
        !datatypesIn(b.range).some((used) => restated.has(used) || before.has(used) !== after.has(used))
      )
        continue;
      restated.add(iri);
      const result = attempt(() => {
        if (!a || !b) return this.#add(iri, onlyIn(!b));
        const [old, now] = [this.#before, this.#after].map((version) => setOfDatatype(version, iri));
        const outcome = this.#outcomeOf(old.minus(now), now.minus(old));
        return outcome && this.#add(iri, outcome);
      });
      if (result) this.#add(iri, undecided(result));
    }
    return restated;
  }

  /** Compares a property for each class that may differ. `owl:Thing` and other superclasses come first. */
  compareProperty(property: string, classes: readonly string[], effort: Effort): void {
    const versions = [this.#before, this.#after];
    const moved = new Map<string, readonly [lost: ValueSet, gained: ValueSet]>();
    const barren = new Set<string>();
    for (const name of classes) {
      const [above, aboveNow] = versions.map((version) => version.above(name));
      const parents = [THING, ...(above ?? [])].filter((each) => each === THING || aboveNow?.has(each));
      if (parents.some((each) => barren.has(each)) || effort.dueAmong([property], name).length === 0) continue;
      const result = attempt(() => {
        const [old, now] = versions.map((version) => version.values(property, name));
        const sides = [old.minus(now), now.minus(old)] as const;
        if (old.isEmpty() && now.isEmpty()) barren.add(name);
        const inherited = [THING, ...new Set([...(above ?? []), ...(aboveNow ?? [])])]
          .map((each) => moved.get(each))
          .filter((each) => each !== undefined);
        const [lost, gained] = sides.map((set, side) => set.minus(unionOfSets(inherited.map((each) => each[side]))));
        const outcome = this.#outcomeOf(lost, gained);
        if (!outcome) return;
        moved.set(name, sides);
        const cause = this.#causeOf(property, name, lost, gained);
        this.#add(property, this.#withDoubts(outcome, property, name), name === THING ? undefined : name, cause);
      });
      if (result) this.#add(property, undecided(result), name === THING ? undefined : name);
    }
  }

  compareNames(): void {
    const [before, after] = [this.#before, this.#after].map(({ vocabulary }) => vocabulary.dataProperties);
    for (const name of before)
      if (!after.has(name) && !isOnlyBorrowed(this.#before, name)) this.#add(name, onlyIn(true));
    for (const name of after) if (!before.has(name)) this.#add(name, onlyIn(false));
  }

  /**
   * Where a doubt reaches, what the usable axioms say is only a hint. After a limit it is not even that, as a value may
   * be missing only because it was not proved.
   */
  #withDoubts(outcome: Outcome, property: string, within: string): Outcome {
    const versions = [this.#before, this.#after];
    const why = versions.map((version) => version.doubts().about(property, within)).find(Boolean);
    if (why === undefined) return outcome;
    const { lost, gained } = outcome;
    const hint = [lost && `loses ${lost}`, gained && `gains ${gained}`].filter(Boolean).join(" and ");
    const isHint = hint !== "" && !versions.some(({ session }) => session.survey.doubts.has("limit"));
    const reason = isHint ? `${why}; by the axioms that could be used, it ${hint}` : why;
    return { change: "unknown", isBreaking: false, reason };
  }

  /** A change follows from another if no axiom of its own differs, and one of them leads to the other. */
  withCauses(): Change[] {
    const general = new Set(this.#changes.filter((each) => !each.class).map(({ subject }) => subject));
    return this.#changes.map((change) => {
      const { subject, class: within = subject } = change;
      const isAboutIt = (axiom: Axiom): boolean => namesOf(axiom)[0] === within;
      if ([this.#before, this.#after].some((version) => version.ownMentions(within).some(isAboutIt))) return change;
      const leads = this.#after
        .mentions(within)
        .map(namesOf)
        .filter((names) => names[0] === within && names.includes(subject));
      return { ...change, causedBy: leads.flat().find((name) => name !== subject && general.has(name)) };
    });
  }
}
