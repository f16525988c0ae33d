// Gives two versions the same names for the same things: across a moved namespace, and where things have no name.
import { groupBy, lazy, Partition } from "../../core/collections.js";
import {
  type Axiom,
  isAnonymous,
  isConstruct,
  isLiteral,
  isRange,
  isRemark,
  type Part,
  type Unrecognised,
} from "../../model/constructs.js";
import { namesIn, rewritten } from "../../model/grammar.js";
import { keyOfPart } from "../../model/print.js";
import type { DataRange } from "../../notation/data-range.js";
import type { Contents, Ontology } from "../../ontology/load.js";
import type { Run } from "../../report/run.js";
import { Session, sessionOf } from "../../report/session.js";
import { Declarations, namesUsedBy } from "../../syntax/document.js";
import { movesBetween, namespaceOf, ownNamespacesOf } from "./namespaces.js";
import { withSurroundings } from "./strays.js";
import { Version } from "./version.js";
import { namesOfEntities, type Vocabulary, vocabularyOf } from "./vocabulary.js";

type Renaming = (name: string) => string;

const KINDS = ["Class", "Datatype", "DataProperty", "ObjectProperty", "AnnotationProperty", "usedForData"] as const;

function renamedRange(range: DataRange, rename: Renaming): DataRange {
  if ("iri" in range) return { ...range, iri: rename(range.iri) };
  if (range.kind === "complement") return { ...range, operand: renamedRange(range.operand, rename) };
  if ("operands" in range) return { ...range, operands: range.operands.map((each) => renamedRange(each, rename)) };
  return { ...range, literals: range.literals.map((each) => ({ ...each, datatype: rename(each.datatype) })) };
}

function renamedStray<Stray extends Unrecognised>(stray: Stray, rename: Renaming): Stray {
  return { ...stray, harmlessUnless: stray.harmlessUnless?.map(rename), around: stray.around?.map(rename) };
}

function renamedAxiom(axiom: Axiom, rename: Renaming): Axiom {
  const renamed = rewritten(axiom, (part): Part => {
    if (typeof part === "string") return rename(part);
    if (isLiteral(part)) return { ...part, datatype: rename(part.datatype) };
    if (isRange(part)) return renamedRange(part, rename);
    return isConstruct(part) && part.type === "Unrecognised" ? renamedStray(part, rename) : part;
  });
  return renamed.type === "Unrecognised" ? renamedStray(renamed, rename) : renamed;
}

function renamedContents({ axioms, declarations }: Contents, rename: Renaming): Contents {
  const renamed = axioms.map((axiom) => renamedAxiom(axiom, rename));
  const known = new Declarations(declarations.plainRdf, (iri) => declarations.isDatatype(iri));
  for (const kind of KINDS) for (const name of declarations[kind]) known[kind].add(rename(name));
  known.uses.push(namesUsedBy(() => renamed));
  return { axioms: renamed, declarations: known };
}

function blanksIn(axiom: Axiom): string[] {
  if (isRemark(axiom) && axiom.type !== "UndeclaredPropertyAssertion") return [];
  if (axiom.type === "SubClassOf" && typeof axiom.sub === "string" && typeof axiom.parent === "string") return [];
  return namesIn(axiom, "individual", "individualTerm", "value").filter(isAnonymous);
}

/** The blank nodes of each set of axioms that they tie together, under a key that is free of their labels. */
function blankGroupsOf(axioms: readonly Axiom[]): [key: string, blanks: string[]][] {
  const withBlanks = axioms.filter((axiom) => blanksIn(axiom).length > 0);
  const tied = new Partition<Axiom | string>();
  for (const axiom of withBlanks) for (const blank of blanksIn(axiom)) tied.join(blank, axiom);
  const shapeOf = (axiom: Axiom): string => keyOfPart(renamedAxiom(axiom, (name) => (isAnonymous(name) ? "_:" : name)));
  return [...groupBy(withBlanks, (axiom) => tied.find(axiom)).values()].map((group) => {
    const byShape = [...groupBy(group, shapeOf)].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, own]) => own);
    const blanks = [...new Set(byShape.flatMap(blanksIn))];
    const numbers = new Map(blanks.map((blank, index) => [blank, `_:${index}`]));
    return [byShape.map((axiom) => keyOfPart(renamedAxiom(axiom, (name) => numbers.get(name) ?? name))).join(), blanks];
  });
}

/** The new version, in which blank nodes that are used just as some old ones are have their labels, and no others do. */
function withOldLabels(now: Contents, old: Contents): Contents {
  const groups = blankGroupsOf(now.axioms);
  if (groups.length === 0) return now;
  const known = groupBy(blankGroupsOf(old.axioms), ([key]) => key);
  const labels = new Map<string, string>();
  for (const [key, blanks] of groups) {
    const namesakes = known.get(key)?.pop()?.[1];
    // What follows the space is the number of a document, and none has a negative one.
    for (const [index, blank] of blanks.entries())
      labels.set(blank, namesakes?.[index] ?? blank.replace(/ (\d+)$/, " -1$1"));
  }
  const relabelled = (axiom: Axiom): Axiom =>
    blanksIn(axiom).length > 0 ? renamedAxiom(axiom, (name) => labels.get(name) ?? name) : axiom;
  return { declarations: now.declarations, axioms: now.axioms.map(relabelled) };
}

/** A namespace of which the old version only declares some names of another vocabulary has nothing to move. */
function movesOf(old: Ontology, oldNames: Vocabulary, newNames: Vocabulary): Map<string, string> {
  const own = lazy(() => ownNamespacesOf(old, oldNames, old.contents().axioms));
  const inUse = lazy(() => new Set([...oldNames.used].map(namespaceOf)));
  const moves = movesBetween(namesOfEntities(oldNames), namesOfEntities(newNames));
  return new Map([...moves].filter(([namespace]) => inUse().has(namespace) || own().has(namespace)));
}

function versionOf(ontology: Ontology, contents: Contents, vocabulary: Vocabulary, run: Run): Version {
  const session = contents === ontology.contents() ? sessionOf(ontology, run) : new Session(ontology, run, contents);
  return new Version(session, vocabulary);
}

export type Versions = readonly [before: Version, after: Version];

/** The old version is as if it had been written in the new namespaces. */
export function aligned(old: Ontology, now: Ontology, run: Run): { versions: Versions; moves: Map<string, string> } {
  const [oldRead, newRead] = [old, now].map((each) => withSurroundings(each.contents()));
  const [oldNames, newNames] = [oldRead, newRead].map((each) => vocabularyOf(each));
  const moves = movesOf(old, oldNames, newNames);
  const hasStayed = (name: string): boolean =>
    newRead.declarations.isDatatype(name) || newRead.declarations.AnnotationProperty.has(name);
  const rename = (name: string): string => {
    const namespace = namespaceOf(name);
    return hasStayed(name) ? name : (moves.get(namespace) ?? namespace) + name.slice(namespace.length);
  };
  const oldContents = moves.size > 0 ? renamedContents(oldRead, rename) : oldRead;
  const newContents = withOldLabels(newRead, oldContents);
  const before = versionOf(
    old,
    oldContents,
    moves.size > 0 ? vocabularyOf(oldRead, oldContents.axioms, rename) : oldNames,
    run,
  );
  const after = versionOf(now, newContents, newContents === newRead ? newNames : vocabularyOf(newContents), run);
  before.noteWhatIsNotIn(after);
  after.noteWhatIsNotIn(before);
  return { versions: [before, after], moves };
}
