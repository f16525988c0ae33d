// The result of `diff`: for a terminal, for a pull request, and for code scanning.
import type { DiffReport } from "../diff/report.js";
import {
  type Entry,
  entriesOf,
  following,
  headline,
  isBreaking,
  phrasesOf,
  placesOf,
  plainText,
  sayDiff,
} from "../diff/words.js";
import { safeLine } from "../report/visible.js";
import { more } from "./report.js";
import { type Result, type RuleText, sarifLog } from "./sarif.js";
import type { Paint } from "./terminal.js";

const FOLLOWERS_SHOWN = 8;

export function diffLines(report: DiffReport, paint: Paint): string[] {
  const label = (entry: Entry): string =>
    paint(isBreaking(entry) ? "red" : entry.change === "unknown" ? "yellow" : "green", entry.change);
  return [
    ...entriesOf(report).flatMap(({ entry, details, followers }) => [
      `${label(entry)} ${paint("bold", safeLine(headline(entry)))}  ${paint("dim", safeLine(placesOf(entry)))}`,
      ...details.map((phrase) => `    ${safeLine(plainText(phrase))}`),
      ...followers
        .slice(0, FOLLOWERS_SHOWN)
        .map(
          (each) =>
            `    ${following(entry)} ${label(each)} ${safeLine(each.title)}  ${paint("dim", safeLine(placesOf(each)))}`,
        ),
      ...more(followers.length, FOLLOWERS_SHOWN),
    ]),
    ...report.notes.map((note) => paint("dim", safeLine(`note: ${note}`))),
    paint(report.verdict === "compatible" ? "green" : "bold", sayDiff(report)),
  ];
}

/** A code span, within which nothing is markup. */
function code(text: string): string {
  const safe = safeLine(text);
  const fence = "`".repeat(1 + (safe.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0));
  return /^[` ]|[` ]$/.test(safe) ? `${fence} ${safe} ${fence}` : fence + safe + fence;
}

export function diffMarkdown(report: DiffReport): string[] {
  const item = (entry: Entry): string =>
    `**${entry.change}** ${code(headline(entry))}${placesOf(entry) && ` (${code(placesOf(entry))})`}`;
  const all = entriesOf(report);
  const section = (title: string, wanted: boolean): string[] => {
    const lines = all
      .filter(({ entry, followers }) => [entry, ...followers].some(isBreaking) === wanted)
      .flatMap(({ entry, details, followers }) => [
        `- ${item(entry)}`,
        ...details.map(
          (phrase) => `  - ${phrase.map((each) => (typeof each === "string" ? each : code(each.code))).join("")}`,
        ),
        ...followers.map((each) => `  - ${following(entry)} ${item(each)}`),
      ]);
    return lines.length > 0 ? ["", `### ${title}`, "", ...lines] : [];
  };
  const summary = sayDiff(report);
  return [
    `**${summary[0].toUpperCase()}${summary.slice(1)}.**`,
    ...section("Breaking changes", true),
    ...section("Other changes", false),
    ...report.notes.flatMap((note) => [
      "",
      `Note: ${safeLine(note).replace(/[!-/:-@[-`{-~]/g, (mark) => (",;".includes(mark) ? mark : `\\${mark}`))}.`,
    ]),
  ];
}

const MEND = "Undo the change, or release it as a breaking one and migrate the data.";
const NO_NEED = "Old data needs nothing.";
const RULES: Readonly<Record<Entry["change"], RuleText>> = {
  narrowed: ["It accepts less", "Something that the old version accepts is refused by the new one.", MEND],
  changed: ["It accepts less, and more", "Each version accepts something that the other refuses.", MEND],
  removed: ["A name is gone", "Only the old version has this name.", MEND],
  lost: ["A subsumption is lost", "The class was under the other one, and no longer is.", MEND],
  unsatisfiable: [
    "A class became empty",
    "Any member of the class makes the new version inconsistent.",
    "Run check on the new version to see why.",
  ],
  unknown: [
    "A change could not be decided",
    "The two versions may differ in meaning here.",
    "Remove the reason that is given, or compare by hand.",
  ],
  widened: ["It accepts more", "The new version accepts all that the old one does, and more.", NO_NEED],
  added: ["A name is new", "Only the new version has this name.", NO_NEED],
  gained: ["A subsumption is gained", "The class is now under the other one.", NO_NEED],
};

export function diffSarif(report: DiffReport, files: readonly string[]): object {
  const results = [...report.changes, ...report.hierarchy].map((entry): Result => {
    const details = "title" in entry ? phrasesOf(entry, report).map(plainText) : [];
    return {
      rule: entry.change,
      level: isBreaking(entry) ? "error" : entry.change === "unknown" ? "warning" : "note",
      text: ["title" in entry ? `${entry.title} is ${entry.change}` : entry.message, ...details].join("; "),
      places: [
        { file: files[1], ...entry.new, text: "the new version" },
        ...(entry.old ? [{ ...entry.old, text: "the old version" }] : []),
      ],
      identity: [entry.subject, headline(entry)],
      properties: { subject: entry.subject },
    };
  });
  return sarifLog(
    RULES,
    results.sort((a, b) => Number(b.level === "error") - Number(a.level === "error")),
    { verdict: report.verdict, notes: report.notes },
  );
}
