// libxml2 has faults of its own, which the generator keeps clear of. About one case in 2,000 still meets one, so
// after a long run, check a failure by hand before blaming the product.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith } from "../helpers.js";
import { compare } from "./helpers.js";
import { chooser, Genes, RandomSchema, smallDocuments } from "./schema-mutants.js";
import { hasXmllint, NO_XMLLINT, validAmong } from "./schema-validator.js";

const { numRuns } = fc.readConfigureGlobal();
const DRAWN = 60;
const FEATURES = [
  "<xs:all",
  "<xs:choice",
  "<xs:group",
  "<xs:any ",
  "<xs:anyAttribute",
  "<xs:extension",
  'base="T"',
  "substitutionGroup",
  "nillable",
  "fixed",
  'mixed="true"',
  "abstract",
];

const mutation = fc.tuple(fc.nat(), fc.nat());
const cases = fc.noBias(fc.tuple(fc.nat(), fc.array(mutation, { minLength: 1, maxLength: 2 }), fc.boolean()));

test("no small document contradicts a verdict, and each proof holds, under xmllint", {
  timeout: 60_000 + numRuns * 200,
}, async ({ skip }) => {
  skip(!hasXmllint, NO_XMLLINT);
  const small = Object.fromEntries(smallDocuments().map((text, index) => [`small-${index}.xml`, text]));
  const cwd = folderWith(small);
  const save = (stem: string, texts: readonly string[]): Record<string, string> => {
    const files = Object.fromEntries(texts.map((text, index) => [`${stem}-${index}.xml`, text]));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return files;
  };
  const counts: Record<string, number> = { breaking: 0, compatible: 0, unknown: 0, proofs: 0, kept: 0 };
  const property = fc.asyncProperty(cases, async ([seed, mutations, documents]) => {
    const genes = new Genes(seed);
    const old = new RandomSchema(genes, !documents);
    const keys = [...genes.keys];
    const now = new RandomSchema(
      new Genes(seed, new Map(mutations.map(([at, shift]) => [keys[at % keys.length], shift]))),
      !documents,
    );
    fc.pre(!old.isAmbiguous && !now.isAmbiguous);
    writeFileSync(join(cwd, "old.xsd"), old.text);
    writeFileSync(join(cwd, "new.xsd"), now.text);
    const report = await compare(old.text, now.text, { documents });
    const proofs = report.structure.flatMap(({ document }) => document ?? []);
    const choose = chooser(seed);
    const isBreaking = report.verdict === "breaking";
    const files = isBreaking
      ? save("proof", proofs)
      : {
          ...small,
          ...save(
            "drawn",
            Array.from({ length: DRAWN }, () => old.document(choose)),
          ),
        };
    const before = validAmong(["small-0.xml", ...Object.keys(files)], "old.xsd", cwd);
    const after = before && validAmong(["small-0.xml", ...before], "new.xsd", cwd);
    if (!before || !after) return;
    const context = `${JSON.stringify({ documents, structure: report.structure }, null, 1)}\n${old.text}\n${now.text}`;
    const isLost = (name: string): boolean => before.has(name) && !after.has(name);
    const wrong = Object.keys(files).filter((name) => report.verdict !== "unknown" && isLost(name) !== isBreaking);
    expect(
      wrong.slice(0, 1).map((name) => `${files[name]} was ${before.has(name) ? "valid" : "invalid"}`),
      context,
    ).toEqual([]);
    if (isBreaking && documents) expect(proofs.length, context).toBeGreaterThan(0);
    counts[report.verdict]++;
    counts.proofs += proofs.length;
    if (report.verdict === "compatible") counts.kept += after.size;
    for (const feature of FEATURES) if (old.text.includes(feature)) counts[feature] = (counts[feature] ?? 0) + 1;
  });
  const runs = Math.ceil(numRuns * 0.4);
  await fc.assert(property, { numRuns: runs, endOnFailure: true });
  if (process.env.RUNS) console.log(counts);
  expect(counts.breaking).toBeGreaterThan(runs / 6);
  expect(counts.compatible).toBeGreaterThan(runs / 6);
  expect(counts.unknown).toBeLessThan(runs / 10);
  expect(counts.kept).toBeGreaterThan(counts.compatible * 10);
  for (const feature of FEATURES) expect(counts[feature], feature).toBeGreaterThan(runs / 30);
});
