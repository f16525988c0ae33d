// The lists of a report as one list of entries in words, which each face of `diff` shows in its own way.
import { append, groupBy } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { plural } from "../report/numbers.js";
import { whereIs } from "../report/words.js";
import type {
  Change,
  ConstraintChange,
  Findings,
  HierarchyChange,
  Location,
  Move,
  NameChange,
  StructureChange,
} from "./report.js";

/** A line of words, in which `code` is the user's own text. */
export type Phrase = readonly (string | { readonly code: string })[];

export type Label = StructureChange["change"] | HierarchyChange["change"] | "moved" | "rejects" | "harmless";

export interface Entry {
  readonly label: Label;
  readonly isBreaking: boolean;
  readonly subject: string;
  readonly title: string;
  /** The label and the title as one sentence. */
  readonly sentence: string;
  readonly details: readonly Phrase[];
  /** A document, or some assertions. */
  readonly proof?: { readonly caption: string; readonly lines: readonly string[] };
  /** The subject whose change this one only follows from. */
  readonly causedBy?: string;
  /** Whether it is about its subject as a whole, so that others can follow from it. */
  readonly canCause?: boolean;
  /** Entries that have this in common are shown as one group. Those that break have it only if they have one proof. */
  readonly likeness?: string;
  readonly old?: Location;
  readonly new?: Location;
}

/** An entry, with those that follow from it or are like it. */
export interface Group {
  readonly entry: Entry;
  readonly followers: readonly Entry[];
  /** What to put before each follower. */
  readonly link: "so also" | "likewise";
  /** That of the worst among them. */
  readonly tone: Tone;
}

export type Tone = "breaking" | "unknown" | "fine";

export function toneOf({ isBreaking, label }: Entry): Tone {
  if (isBreaking) return "breaking";
  return label === "unknown" ? "unknown" : "fine";
}

export const placesOf = (entry: Entry): string =>
  [entry.old, entry.new].flatMap((each) => (each ? whereIs(each) : [])).join(" → ");

export const plainText = (phrase: Phrase): string =>
  phrase.map((each) => (typeof each === "string" ? each : each.code)).join("");

const CHARACTERS_SHOWN = 60;
const CODES_SHOWN = 12;

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** A long run of one character is the usual proof about a length, and reads better as a number. */
function valuePhrase(proof: string, isText: boolean): Phrase {
  const { length } = [...(isText ? proof : (/^"(.*)"/s.exec(proof)?.[1] ?? ""))];
  const code = isText ? quoted(proof) : proof;
  return length < 20 ? [{ code }] : [{ code: clip(code, CHARACTERS_SHOWN) }, ` (${plural(length, "character")})`];
}

function countPhrase(lostCount: string | undefined): string {
  if (lostCount === undefined) return "";
  return lostCount === "0" ? "; no value is lost, only spellings" : `; ${plural(BigInt(lostCount), "value")} lost`;
}

function codesPhrase(codes: readonly string[], what: "lost" | "gained"): Phrase {
  const shown = codes.slice(0, CODES_SHOWN).flatMap((code) => [", ", { code: clip(quoted(code), CHARACTERS_SHOWN) }]);
  const rest = codes.length > CODES_SHOWN ? [` and ${codes.length - CODES_SHOWN} more`] : [];
  return [`${plural(codes.length, "code")} ${what}: `, ...shown.slice(1), ...rest];
}

const reasonPhrases = (reason: string | undefined): Phrase[] =>
  reason === undefined ? [] : [["not decided: ", { code: reason }]];

function detailsOf({ lost, gained, lostCount, reason, codes }: Change, isText: boolean): Phrase[] {
  const details: Phrase[] = [];
  if (codes?.lost.length) details.push(codesPhrase(codes.lost, "lost"));
  else if (lost !== undefined)
    details.push(["no longer accepts ", ...valuePhrase(lost, isText), countPhrase(lostCount)]);
  if (codes?.gained.length) details.push(codesPhrase(codes.gained, "gained"));
  else if (gained !== undefined) details.push(["now accepts ", ...valuePhrase(gained, isText)]);
  return [...details, ...reasonPhrases(reason)];
}

const documentProof = (document: string | undefined): Entry["proof"] =>
  document === undefined ? undefined : { caption: "was valid, and is not now", lines: document.trimEnd().split("\n") };

/** What an entry takes over from its part of the report. */
function entryOf(
  { subject, isBreaking, old, new: now }: Pick<Entry, "subject" | "isBreaking" | "old" | "new">,
  label: Label,
  title: string,
): Entry {
  return { subject, isBreaking, old, new: now, label, title, sentence: `${title} is ${label}`, details: [] };
}

/** A type that is renamed is one entry, and a change takes in the document that shows it. */
function changeEntries({ changes, structure, compared }: Findings): Entry[] {
  const newNames = new Set(changes.map(({ renamedTo }) => renamedTo));
  const added = new Map(changes.filter(({ change }) => change === "added").map((each) => [each.subject, each]));
  const shown = groupBy(structure, ({ causedBy }) => causedBy);
  const own = changes.filter(({ subject, change }) => change !== "added" || !newNames.has(subject));
  return own.map((each) => {
    const { subject, change, title, renamedTo, causedBy, reason } = each;
    const proof = documentProof(shown.get(subject)?.find(({ document }) => document)?.document);
    if (renamedTo === undefined) {
      const details = detailsOf(each, compared === "schemas");
      return {
        ...entryOf(each, change, title),
        details,
        proof,
        causedBy,
        canCause: !each.class,
        likeness: each.isBreaking ? undefined : reason,
      };
    }
    const renamed = entryOf({ ...each, new: added.get(renamedTo)?.new }, "renamed", title);
    return { ...renamed, details: [["it is now called ", { code: renamedTo }]], proof };
  });
}

function structureEntries({ changes, structure }: Findings): Entry[] {
  const subjects = new Map(changes.map((each) => [each.subject, each]));
  const isTold = ({ causedBy, isBreaking }: StructureChange): boolean => {
    const cause = causedBy === undefined ? undefined : subjects.get(causedBy);
    return cause !== undefined && (cause.isBreaking || !isBreaking);
  };
  return structure
    .filter((each) => !isTold(each))
    .map((each) => ({
      ...entryOf(each, each.change, each.subject),
      details: [[{ code: each.message }], ...reasonPhrases(each.reason === each.message ? undefined : each.reason)],
      proof: documentProof(each.document),
      likeness: each.isBreaking ? undefined : each.reason,
    }));
}

function constraintEntry({ axiom, subject, title, isBreaking, assertions, reason }: ConstraintChange): Entry {
  const { file, line } = axiom;
  const own = { subject, isBreaking, new: file === undefined && line === undefined ? undefined : { file, line } };
  if (isBreaking) {
    const proof = assertions && { caption: "this data was consistent, and is not now", lines: assertions };
    return {
      ...entryOf(own, "rejects", title),
      sentence: `${title} rejects old data`,
      proof,
      likeness: proof?.lines.join(),
    };
  }
  if (reason === undefined)
    return { ...entryOf(own, "harmless", title), sentence: `${title} rejects no old data`, likeness: "harmless" };
  const proof = assertions && { caption: "this data is inconsistent now", lines: assertions };
  const entry = { ...entryOf(own, "unknown", title), sentence: `${title} may reject old data` };
  return { ...entry, details: reasonPhrases(reason), proof, likeness: proof ? undefined : reason };
}

const nameEntry = (name: NameChange): Entry => ({
  ...entryOf(name, name.change, `${name.kind.replace("-", " ")} ${name.title}`),
  likeness: name.isBreaking ? undefined : `added ${name.kind}`,
});

function moveEntry({ old, new: now, isBreaking }: Move): Entry {
  const details = [
    ["it is now ", { code: now || "no namespace" }, ", and the rest is compared as if it were rewritten"],
  ];
  return {
    ...entryOf({ subject: old, isBreaking }, "moved", old ? `namespace ${old}` : "the lack of a namespace"),
    details,
  };
}

function hierarchyEntry(each: HierarchyChange, canBreak: boolean): Entry {
  const isBreaking = canBreak && (each.change === "lost" || each.change === "unsatisfiable");
  const likeness = isBreaking ? undefined : `${each.change} ${canBreak}`;
  return { ...entryOf({ ...each, isBreaking }, each.change, each.message), sentence: each.message, likeness };
}

export function entriesOf(findings: Findings): Entry[] {
  return [
    ...findings.moved.map(moveEntry),
    ...findings.names.map(nameEntry),
    ...structureEntries(findings),
    ...changeEntries(findings),
    ...findings.constraints.map(constraintEntry),
    ...findings.hierarchy.map((each) => hierarchyEntry(each, true)),
    ...findings.propertyHierarchy.map((each) => hierarchyEntry(each, false)),
  ];
}

const TONES: readonly Tone[] = ["breaking", "unknown", "fine"];
const rankOf = (tone: Tone): number => TONES.indexOf(tone);

/** Breaking ones first, and then those in doubt. */
export function groupsOf(findings: Findings): Group[] {
  const entries = entriesOf(findings);
  const causes = new Map(entries.filter(({ canCause }) => canCause).map((each) => [each.subject, each]));
  const firstAlike = new Map<string, Entry>();
  const leaderOf = (entry: Entry): Entry => {
    let leader = entry;
    for (let steps = 0; leader.causedBy !== undefined && steps < causes.size; steps++)
      leader = causes.get(leader.causedBy) ?? leader;
    if (leader.likeness === undefined) return leader;
    if (!firstAlike.has(leader.likeness)) firstAlike.set(leader.likeness, leader);
    return firstAlike.get(leader.likeness) ?? leader;
  };
  const followers = new Map<Entry, Entry[]>();
  for (const entry of entries) {
    const leader = leaderOf(entry);
    if (leader !== entry) append(followers, leader, entry);
    else if (!followers.has(entry)) followers.set(entry, []);
  }
  const groups = [...followers].map(([entry, own]): Group => {
    const tones = new Set([entry, ...own].map(toneOf));
    const link = entry.likeness === undefined ? "so also" : "likewise";
    return { entry, followers: own, link, tone: TONES.find((each) => tones.has(each)) ?? "fine" };
  });
  return groups.sort((a, b) => rankOf(a.tone) - rankOf(b.tone));
}
