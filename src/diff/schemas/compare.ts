// Whether every document that one version of an XML Schema accepts is accepted by the next.
import type { Assembly, Component } from "../../schema/assembly.js";
import { isTopLevel, kindOf } from "../../schema/declarations.js";
import { type Change, type DiffOptions, type Findings, type Move, reportOf, type StructureChange } from "../report.js";
import { type TextChange, textChanges } from "./changes.js";
import { Entries } from "./entries.js";
import type { Finding, Site } from "./findings.js";
import { Meanings } from "./meanings.js";
import { gapsIn } from "./missing.js";
import { compareMissingUses } from "./missing-uses.js";
import type { Pair, TypeDefinition } from "./model.js";
import { compareNamedTypes, renamedTypes } from "./named-types.js";
import { namespaceOf } from "./names.js";
import { doubtsOnMerging, doubtsOnUnqualified, isSeenByWildcards, movesBetween, renamingsFor } from "./namespaces.js";
import { Prover } from "./proof.js";
import { Smallest } from "./smallest.js";
import { Source } from "./source.js";
import { Version } from "./version.js";
import { Walk } from "./walk.js";
import { labelOf, labelOfType } from "./wording.js";

const BUILT_IN_NOTE =
  "the built-in type of an element was replaced; documents whose xsi:type names a built-in type are not considered";

/** The most documents that are tried for a move. */
const MOST_TRIES = 8;

/** Losses that a move may be the cause of: the global elements in the namespace, and then all that is not found. */
function* lossesByMove(namespace: string, smallest: Smallest, unmoved: Version): Generator<[Finding, Site]> {
  const sites = [...smallest.version.elements.values()].flatMap((declaration) => {
    const choice = namespaceOf(declaration.written) === namespace && smallest.cheapest(declaration);
    return choice ? [{ ...choice, declaration, subject: labelOf(declaration.name) }] : [];
  });
  for (const site of sites.sort((a, b) => a.cost - b.cost).slice(0, MOST_TRIES))
    yield [{ change: "changed", message: "", sketches: [{}] }, site];
  const walk = new Walk(smallest, unmoved);
  const losses = [...walk.found, ...compareNamedTypes(smallest, unmoved, walk, new Map())].filter(
    ({ finding, sites: [site] }) => site && finding.sketches && finding.old?.namespace === namespace,
  );
  for (const { finding, sites } of losses.slice(0, MOST_TRIES)) yield [finding, sites[0]];
}

/** A document in the old namespace, which the new version does not know as it stands. */
function entryForMove(
  { old, new: now }: Move,
  assemblies: Pair<readonly Assembly[]>,
  meanings: Meanings,
  hasTypes: boolean,
): StructureChange {
  const [version, unmoved] = assemblies.map((each) => new Version(new Source(each, meanings)));
  const smallest = new Smallest(version, hasTypes);
  const prover = new Prover(smallest, unmoved, new Set());
  const message = `the target namespace is ${now || "none"}, was ${old || "none"}`;
  const [before, after] = [old, now].map((namespace, side) => {
    const schema = assemblies[side]
      .flatMap(({ documents }) => [...documents.keys()])
      .find((each) => each.targetNamespace === namespace);
    return schema && { file: schema.file, line: schema.root.line };
  });
  const entry = {
    subject: old || "(no namespace)",
    change: "changed",
    isBreaking: true,
    message,
    old: before,
    new: after,
  } as const;
  for (const [finding, site] of lossesByMove(old, smallest, unmoved)) {
    const proof = prover.prove(finding, site);
    if (proof.isBreaking && proof.document) return { ...entry, subject: site.subject, document: proof.document };
  }
  return entry;
}

const isNoRoot = (at: Component | undefined): boolean =>
  at !== undefined && (!isTopLevel(at) || kindOf(at) === "attribute");

/** By documents, a change counts only as far as some document shows it. */
function changesOf(
  found: readonly TextChange[],
  entries: Entries,
  walk: Walk,
  renamed: ReadonlyMap<TypeDefinition, TypeDefinition>,
  isByDocuments: boolean,
): Change[] {
  const newNames = new Map([...renamed].map(([old, now]) => [old.at?.element, labelOfType(now)]));
  const successors = new Set([...renamed.values()].map(({ at }) => at?.element));
  const compared = new Set(walk.compared.map((places) => entries.changeAt(places)));
  const stillCompared = new Set(walk.compared.flatMap(([[use, declaration]]) => [use?.element, declaration?.element]));
  const changes = found.flatMap((each): Change[] => {
    const { change, places } = each;
    const renamedTo = change.change === "removed" ? newNames.get(places[0]?.element) : undefined;
    // An attribute or a local element that is gone breaks nothing by itself if something else takes its name.
    const isTakenOver =
      change.change === "removed" &&
      stillCompared.has(places[0]?.element) &&
      !entries.met.has(each) &&
      isNoRoot(places[0]);
    if (!isByDocuments) return [{ ...change, renamedTo, isBreaking: change.isBreaking && !isTakenOver }];
    const isRenaming = renamedTo !== undefined || (change.change === "added" && successors.has(places[1]?.element));
    const isShown = entries.met.has(each) || (change.change === "widened" && compared.has(each));
    return isRenaming || isShown ? [{ ...change, renamedTo, isBreaking: entries.met.get(each) ?? false }] : [];
  });
  const subjects = new Set(changes.map(({ subject }) => subject));
  return changes.map((each) => (subjects.has(each.causedBy ?? "") ? each : { ...each, causedBy: undefined }));
}

export function diffSchemas(assemblies: Pair<readonly Assembly[]>, options: DiffOptions = {}): Findings {
  const { documents: isByDocuments = false, ignoreNamespace = false } = options;
  const { uncompared, notes, presumed } = gapsIn(assemblies);
  const meanings = new Meanings(presumed);
  const moves = movesBetween(assemblies);
  const [old, now] = renamingsFor(moves).map(
    (renaming, side) => new Version(new Source(assemblies[side], meanings, renaming)),
  );
  const smallest = new Smallest(old, !isByDocuments);
  const walk = new Walk(smallest, now);
  const renamed = renamedTypes([old, now], walk);
  const found = textChanges(assemblies, meanings);
  const taken = new Set([...moves].flatMap(([from, to]) => (from === "" || to === "" ? [] : to)));
  const entries = new Entries(found, new Prover(smallest, now, taken), isByDocuments);
  entries.add([
    ...walk.found,
    ...compareNamedTypes(smallest, now, walk, renamed),
    ...(ignoreNamespace ? [...doubtsOnMerging(moves, [old, now]), ...doubtsOnUnqualified(moves, old)] : []),
    ...compareMissingUses([old, now], !isByDocuments),
  ]);
  // A namespace that has only types shows in no document without xsi:type, unless a wildcard notices it.
  const isShown = (from: string, to: string): boolean =>
    !isByDocuments || old.reader.namespacesInUse.has(from) || isSeenByWildcards([from, to], [old, now]);
  const moved = [...moves].map(
    ([from, to]): Move => ({ old: from, new: to, isBreaking: !ignoreNamespace && isShown(from, to) }),
  );
  if (walk.hasLostBuiltIn) notes.push(BUILT_IN_NOTE);
  if (isByDocuments && old.elements.size === 0)
    notes.push("the old version has no global element, and so no documents");
  return reportOf({
    compared: "schemas",
    changes: changesOf(found, entries, walk, renamed, isByDocuments),
    structure: [
      ...moved
        .filter(({ isBreaking }) => isBreaking)
        .map((move) => entryForMove(move, assemblies, meanings, !isByDocuments)),
      ...entries.structure,
    ],
    moved,
    uncompared,
    notes,
  });
}
