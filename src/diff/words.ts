// The words and the grouping that each face of `diff` shares.
import { append } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { plural } from "../report/numbers.js";
import { whereIs } from "../report/words.js";
import type { Change, DiffReport, HierarchyChange } from "./report.js";

/** A line of words, in which `code` is the user's own text. */
export type Phrase = readonly (string | { readonly code: string })[];

const SHOWN = 60;

/** A long run of one character is the usual proof about a length, and reads better as a number. */
function proofOf(proof: string, isText: boolean): Phrase {
  const { length } = [...(isText ? proof : (/^"(.*)"/s.exec(proof)?.[1] ?? ""))];
  const quoted = isText ? `"${proof.replace(/["\\]/g, "\\$&")}"` : proof;
  return length < 20 ? [{ code: quoted }] : [{ code: clip(quoted, SHOWN) }, ` (${plural(length, "character")})`];
}

export function phrasesOf({ lost, gained, lostCount, reason }: Change, { compared }: DiffReport): Phrase[] {
  const count =
    lostCount === "0"
      ? "; no value is lost, only spellings"
      : lostCount
        ? `; ${plural(BigInt(lostCount), "value")} lost`
        : "";
  return [
    ...(lost === undefined ? [] : [["no longer accepts ", ...proofOf(lost, compared === "schemas"), count]]),
    ...(gained === undefined ? [] : [["now accepts ", ...proofOf(gained, compared === "schemas")]]),
    ...(reason === undefined ? [] : [["not decided: ", { code: reason }]]),
  ];
}

export const plainText = (phrase: Phrase): string =>
  phrase.map((each) => (typeof each === "string" ? each : each.code)).join("");

/** Each change with those that only follow from it. Those in doubt for one reason go together too. */
function changeGroups(changes: readonly Change[]): [Change, Change[]][] {
  const bySubject = new Map(changes.filter((each) => !each.class).map((each) => [each.subject, each]));
  const byReason = new Map(
    changes
      .toReversed()
      .filter(({ isBreaking }) => !isBreaking)
      .map((each) => [each.reason, each]),
  );
  const groups = new Map<Change, Change[]>();
  for (const change of changes) {
    let root = change.reason !== undefined && !change.isBreaking ? (byReason.get(change.reason) as Change) : change;
    for (let steps = 0; root.causedBy !== undefined && steps < changes.length; steps++)
      root = bySubject.get(root.causedBy) ?? root;
    if (root !== change) append(groups, root, change);
    else if (!groups.has(root)) groups.set(root, []);
  }
  return [...groups];
}

export type Entry = Change | HierarchyChange;

export const isBreaking = (entry: Entry): boolean =>
  "isBreaking" in entry ? entry.isBreaking : entry.change === "lost" || entry.change === "unsatisfiable";
export const placesOf = (entry: Entry): string =>
  [entry.old, entry.new].flatMap((each) => (each ? whereIs(each) : [])).join(" → ");
export const headline = (entry: Entry): string => ("title" in entry ? entry.title : entry.message);

/** Breaking ones first, each with its details and with what follows from it. */
export function entriesOf(report: DiffReport): { entry: Entry; details: Phrase[]; followers: Change[] }[] {
  const breaks = ({ entry, followers }: { entry: Entry; followers: Change[] }): number =>
    Number([entry, ...followers].some(isBreaking));
  return [
    ...changeGroups(report.changes).map(([entry, followers]) => ({
      entry,
      followers,
      details: phrasesOf(entry, report),
    })),
    ...report.hierarchy.map((entry) => ({ entry, followers: [], details: [] })),
  ].sort((a, b) => breaks(b) - breaks(a));
}

export const following = (entry: Entry): string => (entry.change === "unknown" ? "likewise" : "so also");

export function sayDiff({ verdict, changes, hierarchy }: DiffReport): string {
  const total = changes.length + hierarchy.length;
  const breaking = [...changes, ...hierarchy].filter(isBreaking).length;
  if (verdict === "breaking")
    return `${plural(total, "change")}, ${breaking} breaking: data that was valid may be invalid now`;
  if (verdict === "unknown")
    return `${plural(total, "change")}: none is proved to break old data, but not all could be decided`;
  return total === 0 ? "nothing that was compared has changed in meaning" : `${plural(total, "change")}, none breaking`;
}
