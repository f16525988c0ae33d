// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as a newcomer would.
// The git install sees what is committed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const USE = `
import fc from "fast-check";
import { type Count, valueSet } from "owl-datatypes";
import { valuesOf } from "owl-datatypes/arbitraries";
import { checkOntology, readOntology } from "owl-datatypes/ontology";

const count: Count = valueSet("xsd:string[length 1]").count();
const [{ lexical }] = fc.sample(valuesOf("{7}"), 1);
const { verdict } = checkOntology(await readOntology("<urn:a> a <http://www.w3.org/2002/07/owl#Nothing> ."));
console.log(String(count), lexical, verdict);
// @ts-expect-error: the types are real ones
export const wrong = (): string => valueSet("xsd:int").isEmpty();
`;

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = mkdtempSync(join(tmpdir(), "owl-datatypes-package-"));
try {
  const [{ filename, files }] = JSON.parse(run(".", "npm", "pack", "--json", "--pack-destination", folder));
  const strays = files
    .map(({ path }) => path)
    .filter(
      (path) =>
        !/^(dist\/.*\.(c?js|d\.ts|cache)|dist\/explorer\.html|README\.md|LICENSE|(dist\/bin\/)?NOTICE|package\.json)$/.test(
          path,
        ),
    );
  assert.deepEqual(strays, []);
  run(".", "npx", "publint", "--strict", join(folder, filename));

  for (const [name, source] of Object.entries({
    tarball: join(folder, filename),
    git: `git+${pathToFileURL(resolve("."))}`,
  })) {
    const project = join(folder, name);
    const install = (...packages) =>
      run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    install(source);
    const command = (...args) => run(project, "node_modules/.bin/owl-datatypes", ...args);
    const example = (file) => resolve("examples", file);
    assert.match(command("describe", "xsd:string[length 1]"), /^1,112,033 values/);
    assert.match(command("check", example("characters.ofn"), example("people.xsd")), /is consistent/);
    assert.match(command("classify", example("family.omn"), "--format", "turtle"), /:bob a .*:Adult/);
    assert.match(command("diff", example("people.xsd"), example("people.xsd")), /^compatible/m);
    assert.equal(command("explore", "--out", "page.html"), "page.html\n");
    assert.match(readFileSync(join(project, "page.html"), "utf8"), /^<!doctype html>.*id="worker">.{100000}/s);
    install(`fast-check@${devDependencies["fast-check"]}`);
    writeFileSync(join(project, "use.ts"), USE);
    run(project, resolve("node_modules/.bin/tsc"), "use.ts", "--strict", "--module", "nodenext", "--target", "es2022");
    assert.equal(run(project, process.execPath, "use.js"), "1112033 7 inconsistent\n");
    console.log(`installed from ${name}: the command, the three entry points and their types work`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
