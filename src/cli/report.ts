// The result of `check`, for a person.
import { groupBy } from "../core/collections.js";
import { clip } from "../core/errors.js";
import type { CheckReport } from "../ontology/check.js";
import type { CitedAxiom, Finding } from "../ontology/findings.js";
import { plural } from "./numbers.js";
import { type Paint, safeLine, safeMessage } from "./terminal.js";

const AXIOMS_SHOWN = 12;
const REPEATS_SHOWN = 8;

/** Whether the message is a sentence that goes on from its subject. */
const continues = ({ message }: Finding): boolean => /^(has|is|needs|can|must|would|fits|uses) /.test(message);

export function sentenceOf(finding: Finding): string {
  return `${finding.subjectName}${continues(finding) ? "" : ":"} ${finding.message}`;
}

const placeOf = ({ file, line }: CitedAxiom): string => safeLine(`${file}:${line}`);

export function citation(axiom: CitedAxiom, paint: Paint): string {
  return `${paint("dim", placeOf(axiom))}  ${safeLine(clip(axiom.text, 300))}`;
}

function groupLines([finding, ...repeats]: readonly Finding[], paint: Paint): string[] {
  const { severity, kind, axioms, cure } = finding;
  const label = paint(severity === "error" ? "red" : "yellow", `${severity}[${kind}]`);
  const more = (count: number, shown: number): string[] =>
    count > shown ? [`    and ${count - shown} more; --format json lists all`] : [];
  return [
    `${paint("bold", `${placeOf(axioms[0])}:`)} ${label}: ${safeMessage(sentenceOf(finding))}`,
    ...axioms.slice(0, AXIOMS_SHOWN).map((axiom) => `    ${citation(axiom, paint)}`),
    ...more(axioms.length, AXIOMS_SHOWN),
    ...(cure ? [`  ${paint("cyan", "cure:")} ${safeLine(cure)}`] : []),
    ...(repeats.length > 0 ? [`  the same cause, ${plural(repeats.length, "more time")}:`] : []),
    ...repeats
      .slice(0, REPEATS_SHOWN)
      .map((each) => `    ${paint("dim", placeOf(each.axioms[0]))}  ${safeLine(each.subjectName)}`),
    ...more(repeats.length, REPEATS_SHOWN),
    "",
  ];
}

const VERDICTS = {
  consistent: "the ontology is consistent",
  inconsistent: "the ontology is inconsistent",
  unknown: "no clash was found in what was checked",
};

export function reportLines({ verdict, findings, skipped, undecided }: CheckReport, paint: Paint): string[] {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const left = Object.entries(skipped).map(([type, count]) => `${count} ${type}`);
  const missing = findings.filter(({ kind }) => kind === "missing-import").length;
  const unchecked = [
    ...(left.length > 0 ? [`${left.join(", ")} (skipped or weakened)`] : []),
    ...(missing > 0 ? [plural(missing, "missing import")] : []),
    ...undecided.map((message) => message.split("\n")[0]),
  ];
  const summary = `${plural(errors, "error")}, ${plural(findings.length - errors, "warning")}: ${VERDICTS[verdict]}`;
  return [
    ...[...groupBy(findings, ({ group }) => group).values()].flatMap((group) => groupLines(group, paint)),
    paint("dim", safeLine(`not checked: ${unchecked.join("; ") || "nothing"}`)),
    findings.length === 0 ? paint("green", "no datatype problems found") : paint("bold", summary),
  ];
}
