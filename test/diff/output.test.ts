// What the command prints of a comparison.
import { expect, test } from "vitest";
import { folderWith, ofn, run, upTo } from "../helpers.js";

const diffOf = (old, now, ...args) =>
  run(["diff", "1.ofn", "2.ofn", ...args], { cwd: folderWith({ "1.ofn": ofn(old), "2.ofn": ofn(now) }) });
const lastLine = ({ stdout, status }) => [status, stdout.trimEnd().split("\n").at(-1)];
const CLASSES = "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(ObjectProperty(:r))";

test("the last line says what was established", () => {
  expect(lastLine(diffOf(CLASSES, [CLASSES, "SubClassOf(:A :B)"]))).toEqual([
    0,
    "compatible (2 changes): all data that was consistent is still consistent",
  ]);
  expect(lastLine(diffOf(CLASSES, [CLASSES, "DisjointClasses(:A :B)"]))).toEqual([
    1,
    "breaking (1 change, 1 breaking): some data that was valid is not valid now",
  ]);
  expect(lastLine(diffOf(CLASSES, ""))).toEqual([
    1,
    "breaking (3 changes, 3 breaking): old data may have names that are gone, or rely on what no longer holds",
  ]);
  expect(lastLine(diffOf(CLASSES, [CLASSES, "SubClassOf(:A ObjectMaxCardinality(9999 :r))"]))).toEqual([
    3,
    "unknown (1 change, 1 not decided): no break is proved, but neither is it proved that there is none",
  ]);
});

test("Markdown stays short enough for a pull request, and counts what it leaves out", () => {
  const many = upTo(3000).map((n) => `Declaration(Class(:Class${"x".repeat(150)}_${n}))`);
  const { stdout } = diffOf([CLASSES, ...many], [CLASSES, "DisjointClasses(:A :B)"], "--format", "markdown");
  expect(stdout.length).toBeLessThan(20_000);
  expect(stdout).toMatch(/^\*\*Breaking \(3,001 changes.*<details><summary>2,991 more.*- and 2,951 more/s);
});

test("users' text in a proof stays text", () => {
  const range = (values) => `DataPropertyRange(:p DataOneOf(${values}))`;
  const [old, now] = [range('"a" "```</details>\u009b"'), range('"a"')];
  expect(diffOf(old, now, "--format", "markdown").stdout).toContain(
    '  ````\n  DataPropertyAssertion(:p x1 e"```</details>\\u{9B}")\n  ````',
  );
  expect(diffOf(old, now).stdout).not.toContain("\u009b");
});

test("SARIF has a result for each entry, and for what was not compared", () => {
  const { stdout } = diffOf(
    [CLASSES, "Declaration(Class(:C))"],
    ["Import(<part.ofn>)", CLASSES, "DisjointClasses(:A :B)"],
    "--format",
    "sarif",
  );
  expect(JSON.parse(stdout).runs[0].results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
    "removed error",
    "rejects error",
    "unknown warning",
  ]);
});
