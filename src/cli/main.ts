// The command. Each part is loaded only when it is needed.
import { createRequire } from "node:module";
import { setLimits } from "../core/budget.js";
import { attempt, DatatypeError } from "../core/errors.js";
import { setWatcher } from "../core/pulse.js";
import type { LangRangeMatching } from "../families/language-tags.js";
import { datatypeMap } from "../ranges/datatype-map.js";
import type { RangeOptions } from "../ranges/range-like.js";
import { safeMessage } from "../report/visible.js";
import { type Invocation, pairsOption, prefixesOption, readArguments } from "./arguments.js";
import { help } from "./commands.js";
import { runCompare, runDescribe, runSample } from "./range-commands.js";
import { eraseStatus, offer, writeJson, writeLines } from "./terminal.js";

async function rangeOptions(invocation: Invocation): Promise<Required<RangeOptions>> {
  const langRangeMatching = invocation.all("lang-range-matching").at(-1) as LangRangeMatching | undefined;
  const datatypes = datatypeMap({ strict: invocation.all("strict").length > 0, langRangeMatching });
  const own = prefixesOption(invocation);
  const files = [...invocation.all("schema"), ...invocation.all("ontology")];
  if (files.length === 0) return { datatypes, prefixes: own };
  const loaded = await (await import("./files.js")).loadDatatypes(files, datatypes, invocation.all("catalog"));
  return { datatypes: loaded.datatypes, prefixes: { ...loaded.prefixes, ...own } };
}

const RANGE_COMMANDS = ["describe", "sample", "compare", "explore", "query"];

async function run(invocation: Invocation): Promise<void> {
  const { command, operands, all } = invocation;
  setLimits(Object.fromEntries(pairsOption(invocation, "limit").map(([name, value]) => [name, Number(value)])));
  const isAboutRanges = RANGE_COMMANDS.includes(command);
  const files = [...(isAboutRanges ? [] : operands), ...all("schema"), ...all("ontology")];
  if (files.length > 0) {
    if (await (await import("./supervisor.js")).superviseIfLarge(files, all("catalog"))) return;
    setWatcher((await import("./watcher.js")).WATCHER);
  }
  const options = await rangeOptions(invocation);
  // A full heap ends all questions, and `query` must outlive any one of them.
  if (isAboutRanges) setWatcher(undefined);
  eraseStatus();
  if (command === "describe") runDescribe(invocation, options);
  else if (command === "sample") runSample(invocation, options);
  else if (command === "compare") runCompare(invocation, options);
  else if (command === "explore") (await import("./explore.js")).runExplore(invocation);
  else if (command === "query") (await import("./query.js")).runQuery(options);
  else await (await import("./ontology-commands.js")).runOnFiles(invocation, options.datatypes);
}

/** If the fault is that nothing can be written, the exit status is all that is left to tell it. */
async function report(error: unknown, format: string): Promise<void> {
  process.exitCode = 2;
  const { code, message, place } =
    error instanceof DatatypeError
      ? error
      : { code: error instanceof RangeError ? "limit" : "internal", message: String(error), place: undefined };
  attempt(() => offer(`error[${code}]: ${safeMessage(message)}\n`, 2));
  if (format === "json") attempt(() => writeJson({ error: { code, message, ...place } }));
  if (format !== "sarif") return;
  const { sarifOfFailure } = await import("./sarif.js");
  attempt(() => writeJson(sarifOfFailure(code, message, place)));
}

async function main(): Promise<void> {
  let format = "text";
  try {
    const request = readArguments(process.argv.slice(2));
    if ("help" in request) writeLines(help(request.help));
    else if ("version" in request) writeLines([createRequire(import.meta.url)("../../package.json").version]);
    else {
      if (request.command !== "query") format = request.format;
      await run(request);
    }
  } catch (error) {
    await report(error, format);
  }
  attempt(eraseStatus);
}

void main();
