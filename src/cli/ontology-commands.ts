// The commands that read ontologies.
import { clip, DatatypeError } from "../core/errors.js";
import { STANDARD_PRINTER } from "../notation/print.js";
import type { Ontology } from "../ontology/load.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import { checkOntology } from "../report/check.js";
import { type ClassReport, classify, queryClass } from "../report/classify.js";
import { type EntailmentReport, entails } from "../report/entails.js";
import { type Explanation, explain } from "../report/explain.js";
import type { Finding } from "../report/findings.js";
import { inferredOntology } from "../report/inferred.js";
import { readable } from "../report/numbers.js";
import { amount, portraitOf } from "../report/portrait.js";
import { lastSessionOf } from "../report/session.js";
import { treeOf } from "../report/tree.js";
import { describeValues } from "../report/values.js";
import { safeLine } from "../report/visible.js";
import { sayDoubts, sayVerdict, sayWhichValues } from "../report/words.js";
import { type Invocation, misuse, prefixesOption, requiredOption } from "./arguments.js";
import { loadOntology } from "./files.js";
import { familiesOf, jsonOf, section } from "./range-commands.js";
import { reasoningOptions, sayVerified } from "./reasoning-options.js";
import { citation, findingLines, more, summaryLines } from "./report.js";
import { offer, painter, write, writeJson, writeLines } from "./terminal.js";
import { treeLines } from "./tree.js";

const SHOWN = 10;
const EXITS = { entailed: 0, "not-entailed": 1, unknown: 3 };

type Load = (files?: readonly string[]) => Promise<Ontology>;

async function runCheck(invocation: Invocation, load: Load): Promise<void> {
  const { format, all } = invocation;
  const level = all("fail-on").at(-1) ?? "error";
  if (!["error", "warning", "unknown"].includes(level))
    misuse(`--fail-on takes error, warning or unknown, not ${clip(level)}`, "check");
  const paint = painter();
  let printed = new Set<Finding>();
  const onRead = (findings: readonly Finding[]): void => {
    printed = new Set(findings);
    // If the pipe has been closed the check goes on, as the exit status depends on the rest.
    writeLines(findingLines(findings, paint), offer);
  };
  const options = { ...reasoningOptions(invocation), onRead: format === "text" ? onRead : undefined };
  const report = sayVerified(checkOntology(await load(), options), format);
  const fails = report.findings.some(({ severity }) => severity === "error" || level === "warning");
  process.exitCode = fails || (level === "unknown" && report.verdict === "unknown") ? 1 : 0;
  if (format !== "text") return writeJson(format === "json" ? report : (await import("./sarif.js")).sarifOf(report));
  const unprinted = report.findings.filter((finding) => !printed.has(finding));
  writeLines(findingLines(unprinted, paint));
  writeLines(summaryLines(report, paint));
}

const strangerLines = (names: readonly string[]): string[] =>
  names.map((name) => safeLine(`note: the ontology does not have the name ${STANDARD_PRINTER.iri(name)}`));

function writeAnswer(report: EntailmentReport | Explanation, format: string): void {
  const { verdict, unknownBecause, premiseIsInconsistent, axioms, counterexample } = report;
  process.exitCode = EXITS[verdict];
  sayVerified(report, format);
  if (format === "json") {
    writeJson(report);
    return;
  }
  const paint = painter();
  const unproved = "unproved" in report ? report.unproved : [];
  const title = premiseIsInconsistent
    ? "The premise is inconsistent, so it entails everything. These cannot all hold:"
    : axioms?.length
      ? "It follows from:"
      : "It holds in every ontology.";
  const most = "unproved" in report ? 5 * SHOWN : Infinity;
  writeLines([
    paint("bold", verdict),
    ...unproved.slice(0, SHOWN).map((axiom) => `  not proved: ${citation(axiom, paint)}`),
    ...more(unproved.length, SHOWN, "  "),
    ...(axioms
      ? [
          `  ${title}`,
          ...axioms.slice(0, most).map((axiom) => `    ${citation(axiom, paint)}`),
          ...more(axioms.length, most),
        ]
      : []),
    ...(counterexample?.sentences.length
      ? ["  All the axioms allow that:", ...counterexample.sentences.map((each) => `    ${safeLine(each)}`)]
      : []),
    ...(counterexample?.causes ?? []).map(({ message }) => `  ${paint("cyan", "why:")} ${safeLine(message)}`),
    ...(verdict === "unknown"
      ? [`  No proof was found, but ${sayDoubts(unknownBecause)}. Run check to see where.`]
      : []),
    ...(report.notes ?? []).map((note) => `  ${paint("cyan", "why:")} ${safeLine(note)}`),
    ...strangerLines("unknownNames" in report ? report.unknownNames : []),
  ]);
}

function saySatisfiable({ satisfiable, verdict }: ClassReport): string {
  if (!satisfiable) return "it can have no member";
  return verdict === "unknown" ? "it is not known whether it can have members" : "it can have members";
}

async function runClassQuery(invocation: Invocation, load: Load, expression: string): Promise<void> {
  const { format } = invocation;
  const options = reasoningOptions(invocation);
  if (format !== "text" && format !== "json") misuse("--class takes --format text or json", "classify");
  const ontology = await load();
  const report = sayVerified(queryClass(ontology, expression, options), format);
  if (format === "json") return writeJson(report);
  const printer = lastSessionOf(ontology).names.short();
  writeLines([
    saySatisfiable(report),
    ...(["equivalents", "parents", "children", "instances"] as const).flatMap((part) =>
      section(
        part,
        report[part].map((name) => printer.iri(name)),
      ),
    ),
    ...strangerLines(report.unknownNames),
    ...(report.verdict === "consistent" ? [] : ["", sayVerdict(report)]),
  ]);
}

async function runClassify(invocation: Invocation, load: Load): Promise<void> {
  const { format } = invocation;
  const expression = invocation.all("class").at(-1);
  if (expression !== undefined) return runClassQuery(invocation, load, expression);
  const options = reasoningOptions(invocation);
  const ontology = await load();
  const report = sayVerified(classify(ontology, options), format);
  const { verdict, unsatisfiable } = report;
  const fails = verdict === "inconsistent" || unsatisfiable.length > 0;
  process.exitCode = fails ? 1 : 0;
  if (format === "json") return writeJson(report);
  const empty =
    unsatisfiable.length > 0
      ? `; ${unsatisfiable.length === 1 ? "1 class" : `${readable(unsatisfiable.length)} classes`} can have no member`
      : "";
  const summary = `${sayVerdict(report)}${verdict === "unknown" ? ", so some facts may be missing" : ""}${empty}${fails ? "; run check to see why" : ""}`;
  if (format === "text")
    return writeLines([...(verdict === "inconsistent" ? [] : treeLines(treeOf(ontology), painter())), summary]);
  if (verdict !== "inconsistent") write(await inferredOntology(ontology, report, format as "turtle" | "ofn"));
  if (fails || verdict === "unknown") write(`${summary}\n`, 2);
}

async function runValues(invocation: Invocation, load: Load): Promise<void> {
  const { all, format } = invocation;
  const property = requiredOption(invocation, "property");
  const options = { ...reasoningOptions(invocation), class: all("class").at(-1), individual: all("individual").at(-1) };
  const ontology = await load();
  const { set, range, ...doubts } = sayVerified(describeValues(ontology, property, options), format);
  const printer = format === "json" ? STANDARD_PRINTER : lastSessionOf(ontology).names.exact();
  const portrait = portraitOf(set, printer);
  if (format === "json") {
    // The range still says which values they are, if they cannot be counted.
    const { count, examples } = portrait;
    const part = count instanceof DatatypeError ? { examples, families: familiesOf(portrait) } : jsonOf(portrait);
    return writeJson({ ...doubts, ...part, range: printer.functional(range) });
  }
  const caveat =
    doubts.verdict === "unknown" ? `these are the values ${sayWhichValues(doubts.unknownBecause)}` : sayVerdict(doubts);
  writeLines([
    safeLine(amount(portrait.count)),
    ...section("range", [printer.manchester(range)]),
    ...section(
      "examples",
      portrait.examples.map((example) => clip(example, 200)),
    ),
    ...(doubts.verdict === "consistent" ? [] : ["", caveat]),
  ]);
}

async function runDiff(invocation: Invocation, load: Load): Promise<void> {
  const { operands, format, all } = invocation;
  const options = {
    ...reasoningOptions(invocation),
    documents: all("documents").length > 0,
    ignoreNamespace: all("ignore-namespace").length > 0,
  };
  const { diff } = await import("../diff/diff.js");
  const { diffLines, diffSarif } = await import("./diff-output.js");
  const { diffMarkdown } = await import("./diff-markdown.js");
  const report = sayVerified(diff(await load([operands[0]]), await load([operands[1]]), options), format);
  process.exitCode = { compatible: 0, breaking: 1, unknown: 3 }[report.verdict];
  if (format === "json" || format === "sarif") writeJson(format === "json" ? report : diffSarif(report, operands));
  else writeLines(format === "text" ? diffLines(report, painter()) : diffMarkdown(report));
}

export async function runOnFiles(invocation: Invocation, datatypes: DatatypeMap): Promise<void> {
  const { command, operands, format } = invocation;
  const prefixes = prefixesOption(invocation);
  const load: Load = (files = operands) => loadOntology(files, datatypes, invocation.all("catalog"), prefixes);
  if (command === "check") await runCheck(invocation, load);
  else if (command === "classify") await runClassify(invocation, load);
  else if (command === "diff") await runDiff(invocation, load);
  else if (command === "values") await runValues(invocation, load);
  else if (command === "entails") {
    const options = { ...reasoningOptions(invocation), explain: true };
    writeAnswer(entails(await load([operands[0]]), await load([operands[1]]), options), format);
  } else {
    const axiom = requiredOption(invocation, "axiom");
    const options = reasoningOptions(invocation);
    writeAnswer(explain(await load(), axiom, options), format);
  }
}
