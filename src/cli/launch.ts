#!/usr/bin/env node
// Starts the command's bundle with the bytecode that the build saved for it, as compiling is much of a short run.
// V8 passes over the bytecode of another version, and compiles as usual.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

const bundle = `${__dirname}/command.cjs`;
const isForRanges = /^(describe|sample|compare)$/.test(process.argv[2]);
const other = process.argv[2] === "diff" ? "diff" : "all";

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(`${__dirname}/${isForRanges ? "ranges" : other}.cache`);
  } catch {
    return undefined;
  }
}

/** The build reads the bytecode off this. */
export const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData: bytecode() });
// The run is too short to repay much inlining or early optimising, and nearly all that it allocates stays alive.
const FLAGS = [
  "--max-inlined-bytecode-size-cumulative=100 --no-turbo-loop-peeling --semi-space-growth-factor=16",
  // Later versions of V8 lack this flag, and would complain of it.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=200000"] : []),
];
// Flags are part of what bytecode is checked against, so they come after it.
if (!isForRanges && require.main === module) require("node:v8").setFlagsFromString(FLAGS.join(" "));
script.runInThisContext()(require, bundle);
