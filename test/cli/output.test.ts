import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "n3";
import { expect, onTestFinished, test } from "vitest";
import { printRange } from "../../src/index.js";
import { EX, folderWith, ofn, run } from "../helpers.js";

test.each([
  ["absent.ttl", "there is no such file"],
  ["https://example.invalid/a.owl", "nothing is fetched; download the file"],
])("%s cannot be read, which is no syntax error", (file, words) => {
  const { error } = JSON.parse(run(["check", file, "--format", "json"]).stdout);
  expect(error).toEqual({ code: "io", message: expect.stringContaining(words) });
});

test.skipIf(!existsSync("/dev/full"))("a full disk is an error like any other", () => {
  const full = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(full));
  for (const format of ["text", "json", "sarif"]) {
    expect(
      run(["check", "examples/library.ttl", "--format", format], { stdio: ["ignore", full, "pipe"] }),
    ).toMatchObject({
      status: 2,
      stderr: "error[io]: standard output: the disk is full; free some room, or write elsewhere\n",
    });
  }
  const { status, stdout } = run(["check", "absent", "--format", "json"], { stdio: ["ignore", "pipe", full] });
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, "io"]);
});

test("explore overwrites its own page, and no other file", () => {
  const cwd = folderWith({ "mine.html": "<!doctype html><title>mine</title>" });
  const statuses = ["page.html", "page.html", "mine.html"].map((out) => run(["explore", "--out", out], { cwd }).status);
  expect(statuses).toEqual([0, 0, 2]);
  expect(readFileSync(join(cwd, "mine.html"), "utf8")).toContain("mine");
});

const sarif = (args, files) => {
  const { status, stdout } = run([...args, "--format", "sarif"], { cwd: folderWith(files) });
  return { status, ...JSON.parse(stdout).runs[0] };
};

test.each([[["check", "a"]], [["diff", "a", "a"]]])("SARIF of %j has a syntax error as its result", (args) => {
  const physicalLocation = { artifactLocation: { uri: "a" }, region: { startLine: 2, startColumn: 15 } };
  expect(sarif(args, { a: ofn("SubClassOf(:A x:B)") })).toMatchObject({
    status: 2,
    columnKind: "utf16CodeUnits",
    tool: { driver: { rules: [{ id: "syntax" }] } },
    invocations: [{ executionSuccessful: false }],
    results: [{ ruleId: "syntax", level: "error", locations: [{ physicalLocation }] }],
  });
});

test("no message of SARIF holds a control character", () => {
  const a = ofn('DataPropertyAssertion(:p :a "\x1b[2J\n\u009b\u202e"^^xsd:int)');
  const [{ message, relatedLocations }] = sarif(["check", "a"], { a }).results;
  for (const { text } of [message, relatedLocations[0].message]) {
    expect(text).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(text).toContain("\\u{{1B}}");
  }
});

test("inferred Turtle keeps every IRI, whatever the prefixes are called", () => {
  const names = ["urn:x:1", "urn:a", "owl:b", `${EX}c`, `${EX}µ`, `${EX}d.`, "http://www.w3.org/2001/XMLSchema#e"];
  const a = `Prefix(urn:=<${EX}>) ${ofn(names.map((name) => `SubClassOf(<${name}> :Top)`))}`;
  const { stdout } = run(["classify", "a", "--format", "turtle"], { cwd: folderWith({ a }) });
  const below = new Parser().parse(stdout).filter(({ object }) => object.value === `${EX}Top`);
  expect(below.map(({ subject }) => subject.value).sort()).toEqual(names.toSorted());
});

test.each([
  ["p", "é1.a-b", true],
  ["p", "1", true],
  ["p", "µg", false],
  ["p", "m²", false],
  ["p", "nº", false],
  ["p", "a.", false],
  ["p", "-a", false],
  ["p", "", false],
  ["p.q", "a", true],
  ["_", "a", false],
  ["1p", "a", false],
  ["p.", "a", false],
  ["µ", "a", false],
])("%s:%s is written as a prefixed name: %s", (prefix, local, isAllowed) => {
  const iri = `<${EX}${local}>`;
  expect(printRange(iri, { prefixes: { [prefix]: EX } })).toBe(isAllowed ? `${prefix}:${local}` : iri);
});
