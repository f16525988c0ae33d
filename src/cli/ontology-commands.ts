// `check` and `entails`.
import { checkOntology } from "../ontology/check.js";
import { entails } from "../ontology/entails.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import type { Invocation } from "./arguments.js";
import { loadOntology } from "./files.js";
import { citation, reportLines } from "./report.js";
import { sarifOf } from "./sarif.js";
import { painter, write, writeJson, writeLines } from "./terminal.js";

const PROGRESS_INTERVAL = 3000;

/** Says on standard error what is going on, but only once the run has become a long one. */
function progress(): (message: string) => void {
  let last = performance.now();
  return (message) => {
    if (performance.now() - last < PROGRESS_INTERVAL) return;
    last = performance.now();
    write(`${message}\n`, 2);
  };
}

export async function runCheck({ operands, format }: Invocation, datatypes: DatatypeMap): Promise<void> {
  const tell = progress();
  const ontology = await loadOntology(operands, datatypes);
  tell("read the files; checking");
  const report = checkOntology(ontology, {
    onProgress: (stage, done, total) => tell(`checked ${done} of ${total} ${stage}`),
  });
  process.exitCode = report.findings.some(({ severity }) => severity === "error") ? 1 : 0;
  if (format === "text") writeLines(reportLines(report, painter()));
  else writeJson(format === "json" ? report : sarifOf(report));
}

const SHOWN = 10;

export async function runEntails({ operands, format }: Invocation, datatypes: DatatypeMap): Promise<void> {
  const report = entails(await loadOntology([operands[0]], datatypes), await loadOntology([operands[1]], datatypes));
  const { verdict, unproved, premiseIsInconsistent } = report;
  process.exitCode = { entailed: 0, "not-entailed": 1, unknown: 3 }[verdict];
  if (format === "json") writeJson(report);
  else {
    writeLines([
      verdict,
      ...(premiseIsInconsistent
        ? ["  The premise is inconsistent, so it entails everything. Run check on it to see why."]
        : []),
      ...unproved.slice(0, SHOWN).map((axiom) => `  not proved: ${citation(axiom, painter())}`),
      ...(unproved.length > SHOWN ? [`  and ${unproved.length - SHOWN} more`] : []),
      ...(verdict === "unknown" ? ["  Something was skipped or weakened. Run check on each file to see what."] : []),
    ]);
  }
}
