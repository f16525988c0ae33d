// Builds dist/: the library file by file with tsc, and the command as one CommonJS bundle, which starts
// without Node's module loader and sets up only the parts that a run needs; then the explorer.
import assert from "node:assert/strict";
import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildPage } from "./build-page.mjs";
import { licencesOf } from "./licences.mjs";

const REQUEST = {
  op: "subset",
  range: 'DataIntersectionOf(xsd:string DatatypeRestriction(xsd:string xsd:pattern "[^a]{2,5}\\\\."))',
  of: "xsd:NCName",
};
const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [join(typescript, "bin/tsc")], { stdio: "inherit" });
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const options = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  // The two XML parsers are pinned, so their copies miss no update, and they get bytecode too.
  external: Object.keys(dependencies).filter((name) => name !== "rdfxml-streaming-parser" && name !== "saxes"),
  logLevel: "warning",
};
await build({ ...options, entryPoints: ["src/cli/launch.ts"], outfile: "dist/bin/main.cjs" });
const { metafile } = await build({
  ...options,
  metafile: true,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/bin/command.cjs",
  // The launcher runs it as a script, which is one function and ASCII alone.
  banner: { js: '(function (require, __filename) { "use strict";' },
  footer: { js: "})" },
  minify: true,
  lineLimit: 400,
  supported: { "dynamic-import": false },
  legalComments: "none",
  define: { "import.meta.url": "__filename" },
  alias: {
    saxes: "./src/cli/lazy-saxes.ts",
    "saxes/saxes.js": createRequire(import.meta.url).resolve("saxes"),
    n3: "./src/cli/lean-n3.ts",
    "readable-stream": "./src/cli/no-streams.ts",
    "@rubensworks/saxes": "./src/cli/no-streams.ts",
  },
});
writeFileSync("dist/bin/NOTICE", licencesOf(metafile));
assert.ok(
  isAscii(readFileSync("dist/bin/command.cjs")),
  "write characters beyond ASCII as escapes in regular expressions",
);
for (const name of ["ranges", "diff", "all"])
  execFileSync(process.execPath, ["scripts/save-bytecode.mjs", name], {
    input: JSON.stringify(REQUEST),
    stdio: ["pipe", "ignore", "inherit"],
  });
chmodSync("dist/bin/main.cjs", 0o755);

await buildPage("dist/explorer.html");
