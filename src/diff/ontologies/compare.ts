// Compares two versions of an ontology by what follows from them.
import { quietly } from "../../core/budget.js";
import { attempt } from "../../core/errors.js";
import { type Axiom, THING } from "../../model/constructs.js";
import { keyOfPart } from "../../model/print.js";
import { datatype, datatypesIn } from "../../notation/data-range.js";
import { printLiteral } from "../../notation/print.js";
import { DOUBTS, type UnknownReason } from "../../ontology/faults.js";
import type { Ontology } from "../../ontology/load.js";
import { valueSet } from "../../ranges/range-like.js";
import type { CheckOptions } from "../../report/check.js";
import type { Run } from "../../report/run.js";
import { sayDoubts } from "../../report/words.js";
import { unionOfSets } from "../../schema/simple-type.js";
import type { ValueSet } from "../../sets/value-set.js";
import { type Change, type Difference, type Findings, onlyIn, outcomeOf, reportOf } from "../report.js";
import { compareHierarchies } from "./hierarchies.js";
import { reachOf } from "./reach.js";
import { namesOf, Version } from "./version.js";

function differenceOf(set: ValueSet): Difference {
  return attempt(() => {
    const witness = set.witness();
    return set.isEmpty() ? undefined : { proof: witness && printLiteral(witness) };
  });
}

class OntologyDiff {
  readonly changes: Change[] = [];
  readonly #before: Version;
  readonly #after: Version;

  constructor(before: Version, after: Version) {
    this.#before = before;
    this.#after = after;
  }

  title(name: string): string {
    return (this.#after.mentions(name).length > 0 ? this.#after : this.#before).session.names.short().iri(name);
  }

  #add(subject: string, outcome: Omit<Change, "subject" | "title">, within?: string): void {
    const title = within === undefined ? this.title(subject) : `${this.title(subject)} of ${this.title(within)}`;
    const [old, now] = [this.#before, this.#after].map((version) => version.locate(within ?? subject, subject));
    this.changes.push({ subject, class: within, title, ...outcome, old, new: now });
  }

  #addSets(subject: string, lost: ValueSet, gained: ValueSet, within?: string): boolean {
    const outcome = outcomeOf(differenceOf(lost), differenceOf(gained));
    const count = outcome?.isBreaking ? quietly(() => lost.count()) : undefined;
    if (outcome)
      this.#add(subject, { ...outcome, lostCount: typeof count === "bigint" ? `${count}` : undefined }, within);
    return outcome !== undefined;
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
        const [old, now] = [this.#before, this.#after].map((version) =>
          valueSet(datatype(iri), { datatypes: version.datatypes() }),
        );
        return void this.#addSets(iri, old.minus(now), now.minus(old));
      });
      if (result) this.#add(iri, outcomeOf(result, result) as Change);
    }
    return restated;
  }

  /** Compares a property for all, then for each class that may differ, superclasses first. */
  compareProperty(property: string, classes: readonly string[]): void {
    const versions = [this.#before, this.#after];
    const moved = new Map<string, readonly [lost: ValueSet, gained: ValueSet]>();
    const barren = new Set<string>();
    for (const name of [THING, ...classes]) {
      const [above, aboveNow] = versions.map((version) => version.above(name));
      const parents = [THING, ...(above ?? [])].filter((each) => each === THING || aboveNow?.has(each));
      if (parents.some((each) => barren.has(each))) continue;
      const result = attempt(() => {
        const [old, now] = versions.map((version) => version.values(property, name));
        const sides = [old.minus(now), now.minus(old)] as const;
        if (old.isEmpty() && now.isEmpty()) barren.add(name);
        const inherited = [THING, ...new Set([...(above ?? []), ...(aboveNow ?? [])])].flatMap((each) =>
          moved.has(each) ? [moved.get(each)] : [],
        );
        const [lost, gained] = sides.map((set, side) =>
          set.minus(unionOfSets(inherited.map((each) => each?.[side] as ValueSet))),
        );
        if (this.#addSets(property, lost, gained, name === THING ? undefined : name)) moved.set(name, sides);
      });
      if (result) this.#add(property, outcomeOf(result, result) as Change, name === THING ? undefined : name);
    }
  }

  compareNames(): string[] {
    const [before, after] = [this.#before, this.#after].map(({ session }) => new Set(session.dataProperties()));
    for (const name of [...before, ...after])
      if (before.has(name) !== after.has(name)) this.#add(name, onlyIn(before.has(name)));
    return [...after].filter((name) => before.has(name));
  }

  /**
   * With a doubt about either version, what its usable axioms say of a property is only a hint. After a limit it is
   * not even that, as a value may be missing only because it was not proved.
   */
  doubt(properties: readonly string[], reasons: readonly UnknownReason[]): void {
    const why = sayDoubts(reasons);
    for (const [index, each] of this.changes.entries()) {
      if (!properties.includes(each.subject)) continue;
      const { lost, gained, lostCount, ...rest } = each;
      const hint = [lost && `loses ${lost}`, gained && `gains ${gained}`].filter(Boolean).join(" and ");
      this.changes[index] = {
        ...rest,
        change: "unknown",
        isBreaking: false,
        reason: hint && !reasons.includes("limit") ? `${why}; by the axioms that could be used, it ${hint}` : why,
      };
    }
    const listed = new Set(this.changes.map(({ subject }) => subject));
    for (const name of properties)
      if (!listed.has(name)) this.#add(name, { change: "unknown", isBreaking: false, reason: why });
  }

  /** A change follows from another if no axiom of its own differs, and one of them leads to the other. */
  withCauses(): Change[] {
    const general = new Set(this.changes.filter((each) => !each.class).map(({ subject }) => subject));
    return this.changes.map((change) => {
      const { subject, class: within = subject } = change;
      const about = ({ own }: Version, axiom: Axiom): boolean => own.has(axiom) && namesOf(axiom)[0] === within;
      if (
        [this.#before, this.#after].some((version) => version.mentions(within).some((axiom) => about(version, axiom)))
      )
        return change;
      const leads = this.#after
        .mentions(within)
        .map(namesOf)
        .filter((names) => names[0] === within && names.includes(subject));
      return { ...change, causedBy: leads.flat().find((name) => name !== subject && general.has(name)) };
    });
  }
}

export function diffOntologies(old: Ontology, now: Ontology, run: Run, { onProgress }: CheckOptions): Findings {
  const versions = [new Version(old, run), new Version(now, run)];
  const [before, after] = versions;
  for (const [version, other] of [versions, versions.toReversed()])
    for (const [key, axiom] of version.axioms) if (!other.axioms.has(key)) version.own.add(axiom);
  const diff = new OntologyDiff(before, after);
  const restated = diff.compareDatatypes();
  const properties = diff.compareNames();
  const nothing = {
    subsumptions: { lost: [], gained: [], unknown: [] },
    unsatisfiable: [],
    hierarchy: [],
    unknownBecause: [],
    notes: [],
  };
  const [schemas, schemasNow] = [old, now].map(({ map }) => map.schemas.documents);
  const sameSchemas =
    schemas.length === schemasNow.length && schemas.every((each, index) => each === schemasNow[index]);
  if (before.own.size + after.own.size === 0 && sameSchemas)
    return reportOf({ compared: "ontologies", ...nothing, changes: diff.changes });

  const usable = versions.flatMap(({ session }) => session.survey.usable);
  const changed = new Set(
    usable.filter(
      (axiom) =>
        versions.some(({ own, session }) => own.has(session.survey.standIns.get(axiom) ?? axiom)) ||
        (restated.size > 0 && namesOf(axiom).some((name) => restated.has(name))),
    ),
  );
  const isInconsistent = versions.map(({ session }) => session.failure !== undefined);
  const isReached = isInconsistent.includes(true) || !sameSchemas ? () => true : reachOf(usable, changed);
  const known = new Set(before.session.classes());
  const depth = (name: string): number => (before.above(name)?.size ?? 0) + (after.above(name)?.size ?? 0);
  const classes = after.session
    .classes()
    .filter((name) => known.has(name) && before.above(name) && after.above(name))
    .sort((a, b) => depth(a) - depth(b));
  const reached = classes.filter(isReached);
  for (const [done, property] of properties.entries()) {
    onProgress?.("classes", done, properties.length);
    if (isReached(property) || reached.length > 0)
      diff.compareProperty(property, isReached(property) ? classes : reached);
  }
  const hierarchy = compareHierarchies(before, after, (name) => diff.title(name));
  const unknownBecause = DOUBTS.filter((each) =>
    versions.some(({ session }) => session.judge().unknownBecause.includes(each)),
  );
  if (unknownBecause.length > 0) diff.doubt(properties, unknownBecause);
  return reportOf({
    compared: "ontologies",
    changes: diff.withCauses(),
    ...hierarchy,
    unknownBecause,
    notes: [
      ...["old", "new"].flatMap((word, index) =>
        isInconsistent[index] ? `the ${word} version is inconsistent; run check to see why` : [],
      ),
      ...(unknownBecause.length > 0
        ? [`${sayDoubts(unknownBecause)}, so some changes may not show; run check to see where`]
        : []),
    ],
  });
}
