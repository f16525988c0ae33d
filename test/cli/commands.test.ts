import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, folderWith, ofn, read, run, upTo } from "../helpers.js";

const json = (args, options?) => JSON.parse(run([...args, "--format", "json"], options).stdout);

describe("ranges", () => {
  test("describe gives a person a count, and a vast one as a power of ten", () => {
    expect(run(["describe", "xsd:string[length 1]"]).stdout).toMatch(
      /^1,112,033 values\n[\s\S]*values by length\n {2}1 {2}█+ 1,112,033\n$/,
    );
    expect(run(["describe", "xsd:string[length 100]"]).stdout).toMatch(/^about 4\.09 × 10\^604 values/);
    expect(run(["describe", "xsd:string[length 1000000000000]"]).stdout).toMatch(
      /^finitely many values, more than 10\^100000/,
    );
  });

  test("describe says why a range is empty, and what is idle", () => {
    expect(json(["describe", "xsd:int[> 5, < 100, < 3]"])).toMatchObject({
      count: "0",
      examples: [],
      conflict: ["xsd:int[> 5]", "xsd:int[< 3]"],
    });
    expect(json(["describe", "xsd:byte[< 1000]"])).toMatchObject({ count: "256", idle: ["xsd:byte[< 1000]"] });
  });

  test.each([
    ["xsd:byte", "xsd:integer[>= -128, < 128]", "equal"],
    ["{}", "xsd:int", "subset"],
    ["xsd:int", "xsd:byte", "superset"],
    ["xsd:float", "xsd:double", "disjoint"],
    ["xsd:byte", "xsd:unsignedByte", "overlap"],
  ])("compare %s with %s: %s", (left, right, relation) => {
    expect(json(["compare", left, right]).relation).toBe(relation);
  });

  test("compare counts the three parts", () => {
    expect(json(["compare", "xsd:byte", "xsd:nonNegativeInteger"])).toMatchObject({
      both: { count: "128" },
      onlyLeft: { count: "128" },
      onlyRight: { count: "infinite" },
    });
  });

  test("sample repeats for a seed", () => {
    const draw = (seed) => json(["sample", "xsd:int", "-n", "3", "--seed", seed]);
    const [first, again, other] = ["1", "1", "2"].map(draw);
    expect([first.length, again, other[0] === first[0]]).toEqual([3, first, false]);
  });

  test("a schema or an ontology brings in named datatypes", () => {
    expect(json(["describe", ":adultAge", "--schema", "examples/people.xsd"]).count).toBe("132");
    expect(json(["describe", ":pageCount and xsd:byte", "--ontology", "examples/library.ttl"]).count).toBe("124");
  });
});

describe("check", () => {
  test("a clean file ends in its verdict", () => {
    expect(run(["check", "examples/characters.ofn"])).toMatchObject({
      status: 0,
      stdout: "0 errors, 0 warnings: the ontology is consistent\n",
      stderr: "",
    });
  });

  test("SARIF has a result for each finding, at its line", () => {
    const { status, stdout } = run(["check", "examples/library.ttl", "--format", "sarif"]);
    const places = JSON.parse(stdout).runs[0].results.map(
      ({ ruleId, locations: [{ physicalLocation: at }] }) =>
        `${ruleId} ${at.artifactLocation.uri}:${at.region.startLine}`,
    );
    expect([status, places]).toEqual([
      1,
      [
        "clash examples/library.ttl:20",
        "unsatisfiable-class examples/library.ttl:15",
        "unsatisfiable-class examples/library.ttl:17",
        "ill-typed-literal examples/library.ttl:21",
      ],
    ]);
  });

  test("imports come from a catalog, round a cycle, and never from a URL", () => {
    const cwd = folderWith({
      "main.ofn": ofn(["<urn:main> Import(<urn:part>) Import(<urn:far>)", 'DataPropertyAssertion(:p :a "x")']),
      "my parts/part.ofn": ofn(["Import(<urn:main>)", "DataPropertyRange(:p xsd:int)"]),
      "catalog-v001.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base="">
        <uri name="urn:part" uri="my%20parts/part.ofn"/><uri name="urn:far" uri="https://example.invalid/far.owl"/></group></catalog>`,
    });
    expect(json(["check", "main.ofn"], { cwd }).findings).toMatchObject([
      { kind: "clash", axioms: [{ file: "main.ofn" }, { file: "my parts/part.ofn", line: 3 }] },
      { kind: "missing-import", subject: "urn:far" },
    ]);
  });

  test("a catalog's first matching entry wins, and it may rewrite and go on to another", () => {
    const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
    const cwd = folderWith({
      "main.ofn": ofn("Import(<urn:one>) Import(<urn:lib:two.ofn>)"),
      "one.ofn": ofn("ClassAssertion(:A :a)"),
      "lib/two.ofn": ofn("SubClassOf(:A owl:Nothing)"),
      "first.xml": catalog(
        '<uri name="urn:one" uri="one.ofn"/><uri name="urn:one" uri="main.ofn"/><nextCatalog catalog="lib/next.xml"/>',
      ),
      "lib/next.xml": catalog('<rewriteURI uriStartString="urn:lib:" rewritePrefix="./"/>'),
    });
    expect(json(["check", "main.ofn", "--catalog", "first.xml"], { cwd }).verdict).toBe("inconsistent");
  });

  test("an unknown verdict gives its reason, and --fail-on decides the exit status", () => {
    const cwd = folderWith({
      open: ofn("Import(<urn:absent>)"),
      idle: ofn("DatatypeDefinition(:d DataIntersectionOf(xsd:int xsd:string))"),
    });
    const statuses = (file) =>
      ["error", "unknown", "warning"].map((level) => run(["check", file, "--fail-on", level], { cwd }).status);
    expect([statuses("open"), statuses("idle")]).toEqual([
      [0, 1, 1],
      [0, 0, 1],
    ]);
    expect(run(["check", "open"], { cwd }).stdout).toMatch(/unknown.*import.*\n$/);
  });

  test("SARIF stops at 25,000 results, and a fingerprint outlives a move of its line", () => {
    const bad = (n) => `DataPropertyAssertion(:p :a${n} "x"^^xsd:int)`;
    const cwd = folderWith({ f: ofn(upTo(25_010).map(bad)), "moved/f": ofn(["", bad(0)]) });
    const [many, moved] = [cwd, join(cwd, "moved")].map(
      (cwd) => JSON.parse(run(["check", "f", "--format", "sarif"], { cwd }).stdout).runs[0],
    );
    expect(many.results).toHaveLength(25_000);
    expect(JSON.stringify({ ...many, results: [] })).toMatch(/\b10 more/);
    expect(moved.results[0].partialFingerprints).toEqual(many.results[0].partialFingerprints);
    expect(Object.keys(moved.results[0].locations[0].physicalLocation.region)).toHaveLength(4);
  });

  test("users' text stays text", () => {
    const cwd = folderWith({
      "a.ofn": ofn(["DataPropertyRange(:p xsd:int)", 'DataPropertyAssertion(:p :a "\u009b2J\u202e\n[x](y){0}")']),
    });
    const outputs = ["text", "json", "sarif"].map(
      (format) => run(["check", "a.ofn", "--format", format], { cwd }).stdout,
    );
    for (const output of outputs) expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(JSON.parse(outputs[2]).runs[0].results[0].message.text).toContain("\\[x\\](y){{0}}");
  });
});

test("entails exits 0, 1 or 3", () => {
  const cwd = folderWith({
    a: ofn("SubClassOf(:A :B)"),
    b: ofn("SubClassOf(:B :A)"),
    c: ofn('DataPropertyAssertion(:p :a "x"^^:unknown)'),
  });
  expect(["a", "b", "c"].map((file) => run(["entails", "a", file], { cwd }).status)).toEqual([0, 1, 3]);
});

test.each([
  [[], "no command was given"],
  [["chek"], "chek is no command"],
  [["check"], "check takes FILE…"],
  [["check", "absent.ttl"], "absent.ttl: there is no such file"],
  [["check", "examples/library.ttl", "--catalog", "examples"], "this is a folder"],
  [["check", "examples/library.ttl", "--format", "xml"], "--format takes text or json or sarif"],
  [["check", "examples/library.ttl", "--limit", "fileSize=10"], "the limit fileSize is 10"],
  [["describe", "xsd:int", "--seed", "1"], "describe has no option --seed"],
  [["describe", "xsd:int", "--limit", "speed=1"], "speed is no limit"],
  [["describe", "xsd:int[length 1]"], "error[facet]"],
  [["sample", "xsd:int", "-n", "many"], "takes a whole number"],
])("%j exits 2 and says why", (args, words) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("--help shows examples, and --version the version", () => {
  expect(run(["sample", "--help"]).stdout).toMatch(/--seed S[\s\S]*Examples:\n {2}owl-datatypes sample/);
  expect(run(["--version"]).stdout.trim()).toBe(JSON.parse(read("package.json")).version);
});

test("standard input that does not block is waited for", () => {
  // Node cannot make such a pipe. Its writer stays open for a second, so that a read finds it empty.
  const script = `import os, subprocess, sys, time
source, sink = os.pipe()
os.set_blocking(source, False)
os.write(sink, b"Ontology()")
child = subprocess.Popen(sys.argv[1:], stdin=source)
time.sleep(1)
os.close(sink)
sys.exit(child.wait())`;
  const result = spawnSync("python3", ["-c", script, process.execPath, COMMAND, "check", "-"], { encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("the ontology is consistent") });
});

test("a closed pipe ends the command quietly", async () => {
  const child = spawn(process.execPath, [COMMAND, "sample", "xsd:long", "-n", "20000"]);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, errors]).toEqual([0, []]);
});
