// Bundles the main entry for a browser, and asks it a question in headless Chromium. CHROMIUM names another binary.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { chromium } from "playwright-core";

const { outputFiles, metafile } = await build({
  stdin: { contents: 'export * from "owl-datatypes";', resolveDir: "." },
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  globalName: "owlDatatypes",
});
assert.deepEqual(
  Object.keys(metafile.inputs).filter((path) => /node_modules\/(n3|rdfxml)/.test(path)),
  [],
);

const executablePath =
  process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const answer = await page.evaluate('String(owlDatatypes.valueSet("xsd:string[length 1]").count())');
  assert.equal(answer, "1112033");
  console.log(
    `Chromium ${browser.version()} answers ${answer}, from a bundle of ${Math.round(outputFiles[0].contents.length / 1000)} kB`,
  );
} finally {
  await browser.close();
}
