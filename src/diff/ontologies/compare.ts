import { isPastDeadline } from "../../core/budget.js";
import type { XmlElement } from "../../core/xml.js";
import type { Axiom } from "../../model/constructs.js";
import { DOUBTS } from "../../ontology/faults.js";
import type { Ontology } from "../../ontology/load.js";
import { cite } from "../../report/findings.js";
import { listed } from "../../report/names.js";
import { plural } from "../../report/numbers.js";
import type { Run } from "../../report/run.js";
import { whereIs } from "../../report/words.js";
import { schemaChildren } from "../../schema/document.js";
import { type Change, type DiffOptions, type Findings, type Found, reportOf } from "../report.js";
import { aligned, type Versions } from "./alignment.js";
import { constraintsOf, judge, UNPLACED } from "./constraints.js";
import { CUT_SHORT, Effort } from "./effort.js";
import { compareHierarchies } from "./hierarchies.js";
import { compareNames, isCoined } from "./names.js";
import { Novelties, type Restated } from "./novelties.js";
import { comparePropertyHierarchies } from "./property-hierarchies.js";
import { classesToCompare } from "./screening.js";
import { ValuesDiff } from "./values.js";
import type { Version } from "./version.js";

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

/** An address that means the same from anywhere, as a path does not. */
const isGlobalAddress = (iri: string): boolean => /^[a-z][a-z0-9+.-]+:/i.test(iri) && !/^file:/i.test(iri);

function missingImports(old: Ontology, now: Ontology): { uncompared: string[]; notes: string[] } {
  const [before, after] = [old, now].map(
    (each) => new Set([...each.missingImports, ...each.deadEnds.keys()].map(({ iri }) => iri)),
  );
  const all = [...new Set([...before, ...after])];
  const isUnchanged = (iri: string): boolean => before.has(iri) && after.has(iri) && isGlobalAddress(iri);
  const say = (iris: readonly string[], outcome: string): string[] =>
    iris.length > 0 ? [`${listed(iris)} ${iris.length > 1 ? "are" : "is"} imported but missing, and ${outcome}`] : [];
  return {
    uncompared: say(
      all.filter((iri) => !isUnchanged(iri)),
      "so not compared; give the files, or map them in a catalog",
    ),
    notes: say(all.filter(isUnchanged), "taken to be unchanged, as both versions name the same address"),
  };
}

/** Each cause is named once, and not with all that it might bear on. */
function doubtNotes([before, after]: Versions): string[] {
  const places = ({ session }: Version, axioms: readonly Axiom[]): string =>
    listed(axioms.map((axiom) => cite(session, axiom)).map((cited) => (cited.line ? whereIs(cited) : cited.text)));
  const say = (version: Version, axioms: readonly Axiom[], which: string): string[] =>
    axioms.length > 0
      ? [
          `${plural(axioms.length, "axiom")} ${which} could not be used in full (${places(version, axioms)}); run check to see why`,
        ]
      : [];
  const [old, now] = [before, after].map((version) =>
    version.doubts().axioms.filter((axiom) => version.firstOf(axiom) === axiom),
  );
  return [
    ...say(
      after,
      now.filter((axiom) => !after.own.has(axiom)),
      "that both versions have",
    ),
    ...say(
      before,
      old.filter((axiom) => before.own.has(axiom)),
      "of the old version",
    ),
    ...say(
      after,
      now.filter((axiom) => after.own.has(axiom)),
      "of the new version",
    ),
  ];
}

/** Dropping an axiom rejects no data, but what it entailed together with a doubtful one is not known. */
function hiddenLosses({ own, session }: Version): string[] {
  const isInDoubt = session.ontology.missingImports.length > 0 || session.survey.skipped.size > 0;
  return own.size > 0 && isInDoubt ? ["a lost subsumption does not show if it rested on what could not be used"] : [];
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

function obstaclesOf(versions: Versions, restated: Restated, changes: readonly Change[]): string[] {
  const limits = versions.flatMap(({ session }) => {
    session.noteDeadline();
    return [...session.survey.undecided].map((message) => message.split("\n")[0]);
  });
  const [before, after] = versions;
  const isRedefined = ({ subject, change }: Change): boolean =>
    restated.defined.has(subject) && (change !== "added" || !isCoined(before, after, subject));
  const redefined = after.session.ontology.missingImports.length > 0 ? changes.filter(isRedefined) : [];
  return [
    ...redefined.map(({ title }) => `the datatype ${title} has changed, and an import that is missing may use it`),
    ...["old", "new"].flatMap((word, index) =>
      versions[index].session.failure ? `the ${word} version is inconsistent; run check to see why` : [],
    ),
    ...(restated.schemas ? ["the versions bring in different XML Schemas; compare those with diff too"] : []),
    ...new Set(limits),
  ];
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
  const obstacles = obstaclesOf(versions, restated, changes);
  const imports = missingImports(old, now);
  const findings = reportOf({
    compared: "ontologies",
    ...meanings,
    changes,
    names,
    moved: [...moves].map(([from, to]) => ({ old: from, new: to, isBreaking: !options.ignoreNamespace })),
    uncompared: [...obstacles, ...imports.uncompared, ...(meanings.uncompared ?? [])],
    notes: [...imports.notes, ...doubtNotes(versions), ...hiddenLosses(before), ...(meanings.notes ?? [])],
  });
  const hasDoubt = (reason: (typeof DOUBTS)[number]): boolean =>
    versions.some(({ session }) => session.judge().unknownBecause.includes(reason));
  // A doubt that reaches nothing that changed is no reason for anything.
  return findings.verdict === "compatible" ? findings : { ...findings, unknownBecause: DOUBTS.filter(hasDoubt) };
}
