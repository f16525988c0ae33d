// npm run bench -- [SUITE…] [FOLDER OF PUBLIC DATA]
// Each suite runs in a process of its own, so that none warms or pollutes the compiler for another.
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const SUITES = [
  "regex",
  "membership",
  "intervals",
  "algebra",
  "solver",
  "schema",
  "check",
  "individuals",
  "reading",
  "reasoner",
  "large",
  "diff",
  "growth",
  "process",
  "page",
  "limits",
];
const args = process.argv.slice(2);
const files = args.filter((arg) => !SUITES.includes(arg));
const chosen = args.filter((arg) => SUITES.includes(arg));

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`,
);
console.log("| workload | measured |\n| --- | --- |");
for (const suite of chosen.length > 0 ? chosen : SUITES) {
  const script = fileURLToPath(new URL(`${suite}.mjs`, import.meta.url));
  const { status } = spawnSync(process.execPath, ["--expose-gc", script, ...files], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
