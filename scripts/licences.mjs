// The licences of what esbuild has put into a bundle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** One paragraph for each licence text, under the packages that have it. */
export function licencesOf(metafile) {
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
  const folders = new Set(used.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = new Map([
    [readFileSync("LICENSE", "utf8"), ["owl-datatypes"]],
    [readFileSync("NOTICE", "utf8"), ["Unicode"]],
  ]);
  for (const folder of [...folders].sort()) {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(join(folder, file), "utf8") : `Licence: ${license}`;
    texts.set(text, [...(texts.get(text) ?? []), name]);
  }
  return [...texts].map(([text, names]) => `${names.join(", ")}\n${text.trim()}`).join("\n\n");
}
