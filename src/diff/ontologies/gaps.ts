// What could not be compared between two ontologies, and what was taken for granted. Each cause is named once.
import { groupBy } from "../../core/collections.js";
import { cite } from "../../report/findings.js";
import { listed } from "../../report/names.js";
import { plural } from "../../report/numbers.js";
import { whereIs } from "../../report/words.js";
import type { Change } from "../report.js";
import type { Versions } from "./alignment.js";
import { isCoined } from "./names.js";
import type { Restated } from "./novelties.js";
import type { Version } from "./version.js";

interface Gaps {
  /** These keep the verdict from being `compatible`. */
  readonly uncompared: string[];
  readonly notes: string[];
}

/** An address that means the same from anywhere, as a path does not. */
const isGlobalAddress = (iri: string): boolean => /^[a-z][a-z0-9+.-]+:/i.test(iri) && !/^file:/i.test(iri);

function missingImports(versions: Versions): Gaps {
  const [before, after] = versions.map(
    ({ session: { ontology } }) =>
      new Set([...ontology.missingImports, ...ontology.deadEnds.keys()].map(({ iri }) => iri)),
  );
  const byOutcome = groupBy(
    new Set([...before, ...after]),
    (iri) => before.has(iri) && after.has(iri) && isGlobalAddress(iri),
  );
  const say = (iris: readonly string[] | undefined, outcome: string): string[] =>
    iris ? [`${listed(iris)} ${iris.length > 1 ? "are" : "is"} imported but missing, and ${outcome}`] : [];
  return {
    uncompared: say(byOutcome.get(false), "so not compared; give the files, or map them in a catalog"),
    notes: say(byOutcome.get(true), "taken to be unchanged, as both versions name the same address"),
  };
}

/** Those of its doubtful axioms that the other version lacks, or those that it has too. */
function doubtNote(version: Version, areOwn: boolean, which: string): string[] {
  const axioms = version
    .doubts()
    .axioms.filter((axiom) => version.firstOf(axiom) === axiom && version.own.has(axiom) === areOwn);
  if (axioms.length === 0) return [];
  const places = axioms
    .map((axiom) => cite(version.session, axiom))
    .map((cited) => (cited.line ? whereIs(cited) : cited.text));
  return [
    `${plural(axioms.length, "axiom")} ${which} could not be used in full (${listed(places)}); run check to see why`,
  ];
}

/** Dropping an axiom rejects no data, but what it entailed together with a doubtful one is not known. */
function hiddenLosses({ own, session }: Version): string[] {
  const isInDoubt = session.ontology.missingImports.length > 0 || session.survey.skipped.size > 0;
  return own.size > 0 && isInDoubt ? ["a lost subsumption does not show if it rested on what could not be used"] : [];
}

function datatypesOfImports([before, after]: Versions, restated: Restated, changes: readonly Change[]): string[] {
  if (after.session.ontology.missingImports.length === 0) return [];
  return changes
    .filter(
      ({ subject, change }) =>
        restated.defined.has(subject) && (change !== "added" || !isCoined(before, after, subject)),
    )
    .map(({ title }) => `the datatype ${title} has changed, and an import that is missing may use it`);
}

const inconsistencyOf = ({ session }: Version, which: string): string[] =>
  session.failure ? [`the ${which} version is inconsistent; run check to see why`] : [];

function limitsOf({ session }: Version): string[] {
  session.noteDeadline();
  return [...session.survey.undecided].map((message) => message.split("\n")[0]);
}

/** To be asked last, when every limit has been met that will be. */
export function gapsOf(versions: Versions, restated: Restated, changes: readonly Change[]): Gaps {
  const [before, after] = versions;
  const imports = missingImports(versions);
  return {
    uncompared: [
      ...inconsistencyOf(before, "old"),
      ...inconsistencyOf(after, "new"),
      ...imports.uncompared,
      ...datatypesOfImports(versions, restated, changes),
      ...(restated.schemas ? ["the versions bring in different XML Schemas; compare those with diff too"] : []),
      ...new Set(versions.flatMap(limitsOf)),
    ],
    notes: [
      ...imports.notes,
      ...doubtNote(after, false, "that both versions have"),
      ...doubtNote(before, true, "of the old version"),
      ...doubtNote(after, true, "of the new version"),
      ...hiddenLosses(before),
    ],
  };
}
