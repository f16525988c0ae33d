// Runs the command on some examples in one process, and saves all the bytecode that it came to need.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

const RUNS = {
  ranges: [
    ["describe", 'xsd:string[pattern "[a-z]+\\d", maxLength 8]'],
    ["describe", "xsd:decimal[> 0]"],
    ["compare", "xsd:byte", "xsd:int"],
  ],
  diff: [
    ["diff", "examples/fleet.ofn", "examples/fleet-2.ofn"],
    ["diff", "examples/shop.rdf", "examples/library.ttl"],
    ["diff", "examples/company.ofn", "examples/family.omn"],
    ["diff", "examples/people.xsd", "examples/people-2.xsd"],
    ["diff", "examples/order.xsd", "examples/order-2.xsd"],
  ],
  all: [
    ["check", "examples/one-too-many.ofn"],
    ["check", "examples/library.ttl"],
    ["check", "examples/shop.rdf"],
    ["check", "examples/waters.obo"],
    ["classify", "examples/family.omn", "--format", "json"],
    ["classify", "examples/company.ofn"],
    ["check", "examples/company.ofn"],
    ["compare", 'xsd:string[pattern "[a-z]+\\d|x{2}"]', 'xsd:string[pattern ".*a.*"]'],
    ["query"],
  ],
};

const [name] = process.argv.slice(2);
const [first, ...rest] = RUNS[name];
const require = createRequire(resolve("dist/bin/main.cjs"));
process.argv.splice(2, Infinity, ...first);
const { script } = require("./main.cjs");
for (const args of rest) {
  process.argv.splice(2, Infinity, ...args);
  script.runInThisContext()(require, resolve("dist/bin/command.cjs"));
  await setTimeout(0);
}
process.on("exit", () => {
  writeFileSync(`dist/bin/${name}.cache`, script.createCachedData());
  process.exitCode = 0;
});
