// The explorer in headless Chromium, from disk and offline.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/chromium.mjs";
import { folderWith, ofn, ROOT, read, run } from "../helpers.js";

const PAGE = join(ROOT, "dist/explorer.html");
const browser = await launch();
afterAll(() => browser.close());

/** Every test also fails on a script error, or on any request. */
async function open(fragment = "", options = {}, file = PAGE) {
  const page = await (await browser.newContext({ offline: true, ...options })).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || request.isNavigationRequest() || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href + fragment);
  return page;
}

const shown = (page, selector = "main") =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("\n"));
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const place = (page, file, side) => page.getByRole("group", { name: file, exact: true }).getByLabel(side).check();
const linkTo = (range) => `#range=${encodeURIComponent(range)}`;
const choose = (page, files) =>
  page
    .locator("input[type=file]")
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );

async function type(page, text) {
  await page.getByRole("textbox", { name: "Data range" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
}

test("it is under 1.5 MB, and opens on the 1,112,033 characters", async () => {
  expect(statSync(PAGE).size).toBeLessThan(1_500_000);
  await shown(await open(), ".headline h2").toBe("1,112,033 values");
});

test("explore writes a page that opens on its range, whatever that holds", async () => {
  const out = join(folderWith({}), "page.html");
  expect(run(["explore", `{"</script>$&'\\" <!--"}`, "--out", out]).stdout).toBe(`${out}\n`);
  await shown(await open("", {}, out), ".literals").toContain(`"</script>$&'\\" <!--"`);
});

test("links of version 1 open as they were", async () => {
  const page = await open("#range=xsd%3Abyte%5B%3E%3D%200%2C%20%3C%2010%5D&off=1&test=100");
  await shown(page).toMatch(/128 values.*\bin the range/s);
  await page.goto(`${page.url().replace(/#.*/, "")}#range=xsd:string[pattern "a+&b", length 3]`);
  await shown(page, ".literals").toContain('"a&b"');
  await shown(await open("#left=xsd%3Aint&right=xsd%3Abyte"), ".headline h2").toBe("Superset");
  await shown(await open("#v=2&range=xsd%3Aboolean&more=1")).toMatch(/later version.*2 values/s);
});

test("by keyboard: completion, a fault in its place, a facet switched off, and the address", async () => {
  const page = await open();
  await shown(page, ".headline h2").toContain("values");
  await type(page, "xsd:unsignedB");
  await shown(page, ".cm-tooltip-autocomplete").toContain("xsd:unsignedByte");
  await page.waitForTimeout(200);
  await page.keyboard.press("Enter");
  await page.keyboard.type("[");
  await shown(page, ".cm-tooltip-autocomplete").toContain("totalDigits");
  await page.keyboard.type("> 9, length 1]");
  await shown(page, ".cm-lintRange-error").toBe("length");
  await type(page, "xsd:byte[> 9, < 5, < 50]");
  await shown(page, ".facets .conflict code").toBe("> 9\n< 5");
  for (const key of ["Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await shown(page, ".headline h2").toBe("40 values");
  await expect.poll(() => page.url()).toContain(`${linkTo("xsd:byte[> 9, < 5, < 50]")}&off=1`);
  await shown(page, ".literals").toContain('"50"^^xsd:integer');
});

test("a new input cancels a question that would take long", async () => {
  const page = await open();
  await shown(page, ".headline h2").toContain("values");
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await page.evaluate(`location.hash = ${JSON.stringify(linkTo('xsd:string[pattern "[ab]*a[ab]{60}", length 200]'))}`);
  await shown(page, ".cm-content").toContain("{60}");
  await type(page, "xsd:boolean");
  await shown(page, ".headline h2").toBe("2 values");
  const worker = await ended;
  await expect.poll(() => page.workers().includes(worker)).toBe(false);
});

test("a finding marks its lines, and a class gives its reasons and its values", async () => {
  const page = await open("#files");
  await press(page, "An ontology with faults");
  await shown(page, ".verdict h2").toContain("the ontology is inconsistent");
  await page.getByRole("button", { name: "library.ttl:7" }).click();
  await shown(page, ".cm-line.current").toContain(":title");
  await press(page, "Inferred classes");
  await press(page, ":Pensioner");
  await shown(page, ".entity").toMatch(/under :Adult, because.*family.omn:11.*:age 84 values/s);
});

test("every syntax is read in the worker", async () => {
  const page = await open("#files");
  const zoo = Object.fromEntries(
    ["ofn", "omn", "owx", "rdf", "ttl"].map((each) => [`zoo.${each}`, read(`test/fixtures/zoo.${each}`)]),
  );
  const json = JSON.stringify({ "@id": "urn:a", "@type": "http://www.w3.org/2002/07/owl#Nothing" });
  for (const [name, text] of Object.entries({ ...zoo, "a.jsonld": json, "b.gz": gzipSync(zoo["zoo.ttl"]) })) {
    await choose(page, { [name]: text });
    await shown(page, ".verdict h2").toContain("inconsistent");
    await press(page, `Remove ${name}`);
  }
  await choose(page, { "cut.ofn": "Ontology(\nSubClassOf(" });
  await shown(page, "[role=alert]").toContain("cut.ofn:2");
});

test("a schema's type opens in the range view, and two versions give their diff", async () => {
  const page = await open("#files");
  await choose(page, { "people.xsd": read("examples/people.xsd") });
  await press(page, "adultAge");
  await shown(page).toMatch(/>= 18.*132 values/s);
  await page.goBack();
  await choose(page, { "people-2.xsd": read("examples/people-2.xsd") });
  await shown(page).toMatch(/which is the old version/i);
  expect(await page.locator(".verdict").count()).toBe(0);
  await place(page, "people.xsd", "old version");
  await shown(page, ".findings").toMatch(/narrowed adultAge.*3 values lost/s);
});

test("versions of several files are compared, and only compatible ones are green", async () => {
  const page = await open("#files");
  const main = (more) => `Prefix(:=<urn:x:>) Ontology(<urn:main> Import(<urn:part>) ${more})`;
  await choose(page, {
    "a.ofn": main("Declaration(Class(:C))"),
    "b.ofn": main("SubClassOf(:C :A)"),
    "part.ofn": "Prefix(:=<urn:x:>) Ontology(<urn:part> SubClassOf(:A :B))",
  });
  await page.getByLabel("Compare as two versions").check();
  await place(page, "a.ofn", "old version");
  await place(page, "b.ofn", "new version");
  await place(page, "part.ofn", "both versions");
  await shown(page, ".verdict.good").toContain("Compatible");
  await place(page, "part.ofn", "new version");
  await shown(page, ".verdict.warning").toContain("imported but missing");
  await place(page, "part.ofn", "both versions");
  await place(page, "a.ofn", "new version");
  await place(page, "b.ofn", "old version");
  await shown(page, ".verdict.error").toContain("Breaking");
});

test("users' text is never markup", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await open("#files");
  await choose(page, {
    [`${markup}.ofn`]: ofn(`DataPropertyRange(:p xsd:int) DataPropertyAssertion(:p :a "${markup}\u202e")`),
  });
  await shown(page, ".findings").toContain(`${markup}\\u{202E}`);
  expect(await page.locator("main img[src=x]").count()).toBe(0);
});

test.each([
  ["light", 1200],
  ["dark", 360],
])("in %s at a width of %i, no view overflows, and axe finds nothing", async (colorScheme, width) => {
  const page = await open("", { colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(axe.source);
  const steps = [
    "Product codes",
    "A conflict",
    "Prices",
    "One instant",
    "Two ranges",
    "Files",
    "An ontology with faults",
    "Inferred classes",
    ":Pensioner",
    "A schema",
    "Two versions",
  ];
  for (const step of steps) {
    await page.getByText(step, { exact: true }).first().click();
    await expect.poll(() => page.locator(".working").count()).toBe(0);
    const { violations } = await page.evaluate("axe.run()");
    expect([step, violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)]).toEqual([step, []]);
    expect([step, await page.evaluate("document.documentElement.scrollWidth")]).toEqual([step, width]);
  }
});
