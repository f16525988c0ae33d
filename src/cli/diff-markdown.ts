// The result of `diff` as a comment on a pull request. The first few breaks are shown, and the rest is folded or counted.
import { clip } from "../core/errors.js";
import { type Entry, type Group, groupsOf, type Phrase, placesOf, type Tone } from "../diff/entries.js";
import type { DiffReport } from "../diff/report.js";
import { plural, readable } from "../report/numbers.js";
import { safeLine } from "../report/visible.js";

/** For each section: how many groups are shown in full, and how many more are folded. */
const SECTIONS: readonly { tone: Tone; heading: string; shown: number; folded: number }[] = [
  { tone: "breaking", heading: "Breaking changes", shown: 10, folded: 40 },
  { tone: "unknown", heading: "Not decided", shown: 5, folded: 15 },
  { tone: "fine", heading: "Other changes", shown: 0, folded: 25 },
];
const FOLLOWERS_SHOWN = 3;
const NOTES_SHOWN = 8;
const PROOF_LINES_SHOWN = 20;
/** With these, the whole stays below the 65,536 characters that GitHub allows a comment. */
const LENGTHS = { span: 200, proofLine: 120, whole: 60_000 };

const fenceFor = (text: string, least: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), least));

/** A code span, within which nothing is markup. */
function code(text: string): string {
  const safe = safeLine(clip(text, LENGTHS.span));
  const fence = fenceFor(safe, 1);
  return /^[` ]|[` ]$/.test(safe) ? `${fence} ${safe} ${fence}` : fence + safe + fence;
}

const escaped = (text: string): string =>
  safeLine(text).replace(/[!-/:-@[-`{-~]/g, (mark) => (",;".includes(mark) ? mark : `\\${mark}`));

const phraseText = (phrase: Phrase): string =>
  phrase.map((each) => (typeof each === "string" ? each : code(each.code))).join("");

const itemText = (entry: Entry): string =>
  `**${entry.label}** ${code(entry.title)}${placesOf(entry) && ` (${code(placesOf(entry))})`}`;

const folded = (summary: string, lines: readonly string[]): string[] => [
  `<details><summary>${summary}</summary>`,
  "",
  ...lines,
  "",
  "</details>",
];

function proofLines({ caption, lines }: NonNullable<Entry["proof"]>): string[] {
  const shown = lines.slice(0, PROOF_LINES_SHOWN).map((line) => safeLine(clip(line, LENGTHS.proofLine)));
  if (lines.length > shown.length) shown.push("…");
  const fence = fenceFor(shown.join(" "), 3);
  return ["", ...folded(caption, [fence, ...shown, fence]).map((line) => line && `  ${line}`), ""];
}

function inFull({ entry, followers, link }: Group): string[] {
  const rest = followers.length - FOLLOWERS_SHOWN;
  return [
    `- ${itemText(entry)}`,
    ...entry.details.map((phrase) => `  - ${phraseText(phrase)}`),
    ...followers.slice(0, FOLLOWERS_SHOWN).map((each) => `  - ${link} ${itemText(each)}`),
    ...(rest > 0 ? [`  - and ${readable(rest)} more`] : []),
    ...(entry.proof ? proofLines(entry.proof) : []),
  ];
}

function inBrief({ entry, followers, link }: Group): string {
  const others = followers.length > 0 ? [`${link} ${readable(followers.length)} more`] : [];
  return `- ${[itemText(entry), ...entry.details.slice(0, 1).map(phraseText), ...others].join("; ")}`;
}

const sizeOf = (groups: readonly Group[]): number =>
  groups.reduce((sum, { followers }) => sum + 1 + followers.length, 0);

function sectionLines(groups: readonly Group[], heading: string, shown: number, mostFolded: number): string[] {
  const rest = groups.slice(shown);
  const unlisted = sizeOf(rest.slice(mostFolded));
  const list = rest.slice(0, mostFolded).map(inBrief);
  if (unlisted > 0) list.push(`- and ${readable(unlisted)} more, which \`--format text\` lists`);
  const summary = shown > 0 ? `${readable(sizeOf(rest))} more` : plural(sizeOf(rest), "change");
  return [
    "",
    `### ${heading}`,
    ...(shown > 0 ? ["", ...groups.slice(0, shown).flatMap(inFull)] : []),
    ...(rest.length > 0 ? ["", ...folded(summary, list)] : []),
  ];
}

function noteLines({ notes, uncompared }: DiffReport): string[] {
  const lines = notes
    .slice(0, NOTES_SHOWN)
    .map((note) => `${uncompared.includes(note) ? "**Not compared:**" : "Note:"} ${escaped(clip(note, 400))}.`);
  if (notes.length > NOTES_SHOWN) lines.push(`And ${plural(notes.length - NOTES_SHOWN, "more note")}.`);
  return lines.flatMap((line) => ["", line]);
}

/** `share` is the part of the usual number of groups that is listed. */
function markdownOf(report: DiffReport, groups: readonly Group[], share: number): string[] {
  const { summary } = report;
  const sections = SECTIONS.flatMap(({ tone, heading, shown, folded }) => {
    const own = groups.filter((group) => group.tone === tone);
    return own.length > 0 ? sectionLines(own, heading, Math.ceil(shown * share), Math.floor(folded * share)) : [];
  });
  return [`**${summary[0].toUpperCase()}${summary.slice(1)}.**`, ...sections, ...noteLines(report)];
}

export function diffMarkdown(report: DiffReport): string[] {
  const groups = groupsOf(report);
  const usual = markdownOf(report, groups, 1);
  return usual.join("\n").length <= LENGTHS.whole ? usual : markdownOf(report, groups, 1 / 5);
}
