// The result of `diff` for a terminal, and for code scanning.
import {
  type Entry,
  entriesOf,
  type Group,
  groupsOf,
  type Label,
  placesOf,
  plainText,
  toneOf,
} from "../diff/entries.js";
import type { DiffReport } from "../diff/report.js";
import { safeLine } from "../report/visible.js";
import { more } from "./report.js";
import { type Result, type RuleText, sarifLog } from "./sarif.js";
import type { Paint } from "./terminal.js";

const FOLLOWERS_SHOWN = 8;
const PROOF_LINES_SHOWN = 40;
const COLOURS = { breaking: "red", unknown: "yellow", fine: "green" } as const;

function groupLines({ entry, followers, link }: Group, paint: Paint): string[] {
  const heading = (each: Entry, title: string): string =>
    `${paint(COLOURS[toneOf(each)], each.label)} ${title}${placesOf(each) && `  ${paint("dim", safeLine(placesOf(each)))}`}`;
  const { title, details, proof } = entry;
  const proofLines = proof && [
    `    ${proof.caption}:`,
    ...proof.lines.slice(0, PROOF_LINES_SHOWN).map((line) => `      ${safeLine(line)}`),
    ...more(proof.lines.length, PROOF_LINES_SHOWN, "      "),
  ];
  return [
    heading(entry, paint("bold", safeLine(title))),
    ...details.map((phrase) => `    ${safeLine(plainText(phrase))}`),
    ...(proofLines ?? []),
    ...followers.slice(0, FOLLOWERS_SHOWN).map((each) => `    ${link} ${heading(each, safeLine(each.title))}`),
    ...more(followers.length, FOLLOWERS_SHOWN),
  ];
}

export function diffLines(report: DiffReport, paint: Paint): string[] {
  const noteLine = (note: string): string =>
    report.uncompared.includes(note)
      ? `${paint("yellow", "not compared:")} ${safeLine(note)}`
      : paint("dim", safeLine(`note: ${note}`));
  return [
    ...groupsOf(report).flatMap((group) => groupLines(group, paint)),
    ...report.notes.map(noteLine),
    paint(report.verdict === "compatible" ? "green" : "bold", report.summary),
  ];
}

const MEND = "Undo the change, or release it as a breaking one and migrate the data.";
const NO_NEED = "Old data needs nothing.";
const RULES: Readonly<Record<Label, RuleText>> = {
  narrowed: ["It accepts less", "Something that the old version accepts is refused by the new one.", MEND],
  changed: ["It accepts less, and more", "Each version accepts something that the other refuses.", MEND],
  removed: ["A name is gone", "Only the old version has this name.", MEND],
  renamed: ["A type is renamed", "A document or a schema that names the type needs the new name.", MEND],
  moved: ["A namespace has moved", "Old data has the old names.", "Rewrite the data, and pass --ignore-namespace."],
  rejects: [
    "A new axiom rejects old data",
    "Some data is consistent with the old version, and not with the new.",
    MEND,
  ],
  harmless: [
    "A new axiom rejects no old data",
    "The old version does not entail it, but it can cause no clash.",
    NO_NEED,
  ],
  lost: ["A subsumption is lost", "The class or property was under the other one, and no longer is.", MEND],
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
  gained: ["A subsumption is gained", "The class or property is now under the other one.", NO_NEED],
};

const LEVELS = { breaking: "error", unknown: "warning", fine: "note" } as const;

function resultOf(entry: Entry, newFile: string): Result {
  const { label, subject, title, sentence, details, proof, old } = entry;
  const shown = proof ? [`${proof.caption}: ${proof.lines.map((line) => line.trim()).join(" ")}`] : [];
  return {
    rule: label,
    level: LEVELS[toneOf(entry)],
    text: [sentence, ...details.map(plainText), ...shown].join("; "),
    places: [
      { file: newFile, ...entry.new, text: "the new version" },
      ...(old ? [{ ...old, text: "the old version" }] : []),
    ],
    identity: [subject, title],
    properties: { subject },
  };
}

export function diffSarif(report: DiffReport, [, newFile]: readonly string[]): object {
  const gaps = report.uncompared.map(
    (text): Result => ({
      rule: "unknown",
      level: "warning",
      text,
      places: [{ file: newFile, text: "the new version" }],
      identity: [text],
      properties: {},
    }),
  );
  const results = [...entriesOf(report).map((entry) => resultOf(entry, newFile)), ...gaps];
  return sarifLog(
    RULES,
    results.sort((a, b) => Number(b.level === "error") - Number(a.level === "error")),
    { verdict: report.verdict, summary: report.summary, notes: report.notes },
  );
}
