// Compares two versions of an ontology by the data that they allow, and by what follows from them.
import { isPastDeadline } from "../../core/budget.js";
import type { XmlElement } from "../../core/xml.js";
import type { Axiom } from "../../model/constructs.js";
import { DOUBTS, type UnknownReason } from "../../ontology/faults.js";
import type { Ontology } from "../../ontology/load.js";
import type { Run } from "../../report/run.js";
import { schemaChildren } from "../../schema/document.js";
import { type DiffOptions, type Findings, type Found, reportOf } from "../report.js";
import { aligned, type Versions } from "./alignment.js";
import { constraintsOf, judge, UNPLACED } from "./constraints.js";
import { CUT_SHORT, Effort } from "./effort.js";
import { gapsOf } from "./gaps.js";
import { compareHierarchies } from "./hierarchies.js";
import { compareNames } from "./names.js";
import { Novelties, type Restated } from "./novelties.js";
import { comparePropertyHierarchies } from "./property-hierarchies.js";
import { classesToCompare } from "./screening.js";
import { ValuesDiff } from "./values.js";

function haveSameSchemas(old: Ontology, now: Ontology): boolean {
  const wordsOf = (element: XmlElement): unknown => [
    element.tag.local,
    Object.values(element.tag.attributes).map(({ name, value }) => [name, value]),
    schemaChildren(element).map(wordsOf),
  ];
  const [before, after] = [old, now].map(({ map }) =>
    JSON.stringify(map.schemas.documents.map(({ root }) => wordsOf(root))),
  );
  return before === after;
}

/** Returns a note if not all classes were compared. */
function compareValues(
  diff: ValuesDiff,
  versions: Versions,
  refusers: readonly ReadonlySet<Axiom>[],
  { onProgress }: DiffOptions,
): string[] {
  const properties = diff.sharedProperties;
  const effort = new Effort(versions, refusers[0].size + refusers[1].size);
  const suspects = classesToCompare(versions, properties, refusers, effort);
  effort.beginStage();
  for (const [done, property] of properties.entries()) {
    onProgress?.("classes", done, properties.length);
    if (!isPastDeadline()) diff.compareProperty(property, suspects.get(property) ?? [], effort);
  }
  return effort.isCutShort ? [CUT_SHORT] : [];
}

function compareMeanings(
  versions: Versions,
  diff: ValuesDiff,
  restated: Restated,
  options: DiffOptions,
): Partial<Found> {
  const [before, after] = versions;
  const { run } = after.session;
  const hierarchies = run.time("hierarchies", () => compareHierarchies(before, after));
  const added = new Novelties(before, after, restated);
  const judgement = before.session.failure ? undefined : run.time("constraints", () => judge(before, after, added));
  const constraints = judgement && constraintsOf(before, after, judgement);
  // A class with a value is data too, so a harmless axiom takes no value away.
  const refusers = (): ReadonlySet<Axiom>[] => [
    new Novelties(after, before, restated).axioms,
    judgement?.isRestHarmless ? new Set([...judgement.breaches.keys(), ...judgement.suspects.keys()]) : added.axioms,
  ];
  const hasProperties = diff.sharedProperties.length > 0;
  const notes = hasProperties ? run.time("values", () => compareValues(diff, versions, refusers(), options)) : [];
  const isUnplaced = judgement?.isRestHarmless === false && !constraints?.some(({ reason }) => reason === UNPLACED);
  const areConsistent = versions.every(({ session }) => !session.failure);
  return {
    ...hierarchies,
    constraints,
    propertyHierarchy: areConsistent ? comparePropertyHierarchies(before, after) : [],
    uncompared: isUnplaced ? [UNPLACED] : [],
    notes,
  };
}

export function diffOntologies(old: Ontology, now: Ontology, run: Run, options: DiffOptions): Findings {
  const { versions, moves } = run.time("alignment", () => aligned(old, now, run));
  const [before, after] = versions;
  const names = compareNames(before, after);
  const diff = new ValuesDiff(before, after);
  const restated = { defined: diff.compareDatatypes(), schemas: !haveSameSchemas(old, now) };
  diff.compareNames();
  const hasNewIndividual = names.some(({ kind, change }) => kind === "individual" && change === "added");
  const differ = before.own.size + after.own.size > 0 || restated.schemas || hasNewIndividual;
  const meanings = differ ? compareMeanings(versions, diff, restated, options) : {};
  const changes = diff.withCauses();
  const gaps = gapsOf(versions, restated, changes);
  const findings = reportOf({
    compared: "ontologies",
    ...meanings,
    changes,
    names,
    moved: [...moves].map(([from, to]) => ({ old: from, new: to, isBreaking: !options.ignoreNamespace })),
    uncompared: [...gaps.uncompared, ...(meanings.uncompared ?? [])],
    notes: [...gaps.notes, ...(meanings.notes ?? [])],
  });
  const hasDoubt = (reason: UnknownReason): boolean =>
    versions.some(({ session }) => session.judge().unknownBecause.includes(reason));
  // A doubt that reaches nothing that changed is no reason for anything.
  return findings.verdict === "compatible" ? findings : { ...findings, unknownBecause: DOUBTS.filter(hasDoubt) };
}
