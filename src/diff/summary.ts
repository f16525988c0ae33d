// The last line of a comparison: what was established, and no more.
import { plural, readable } from "../report/numbers.js";
import { entriesOf } from "./entries.js";
import type { DiffOptions, Findings } from "./report.js";

function sayProved({ compared, moved }: Findings, { documents }: DiffOptions): string {
  const proviso = moved.length > 0 ? ", once its namespaces are rewritten" : "";
  if (compared === "ontologies") return `all data that was consistent is still consistent${proviso}`;
  return `every document ${documents ? "without xsi:type " : ""}that was valid is still valid${proviso}`;
}

export function summaryOf(findings: Findings, options: DiffOptions): string {
  const entries = entriesOf(findings);
  const breaking = entries.filter(({ isBreaking }) => isBreaking);
  const undecided = entries.filter(({ isBreaking, label }) => !isBreaking && label === "unknown");
  const counts = [
    entries.length > 0 ? plural(entries.length, "change") : "no change found",
    ...(breaking.length > 0 ? [`${readable(breaking.length)} breaking`] : []),
    ...(undecided.length > 0 ? [`${readable(undecided.length)} not decided`] : []),
  ].join(", ");
  if (findings.verdict === "compatible") return `compatible (${counts}): ${sayProved(findings, options)}`;
  if (findings.verdict === "unknown")
    return `unknown (${counts}): no break is proved, but neither is it proved that there is none`;
  const isShown = breaking.some(({ proof }) => proof) || findings.changes.some(({ lost }) => lost !== undefined);
  const outcome = isShown
    ? "some data that was valid is not valid now"
    : "old data may have names that are gone, or rely on what no longer holds";
  return `breaking (${counts}): ${outcome}`;
}
