// Builds the explorer as one HTML file, with its worker, its style and the licences of what it bundles inside it.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";

const WITHOUT_VERIFIER = {
  name: "without-verifier",
  setup(bundler) {
    bundler.onResolve({ filter: /\/verify\/verifier\.js$/ }, () => ({ path: resolve("src/page/no-verifier.ts") }));
  },
};

export async function buildPage(target) {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/page/app.tsx", "src/page/worker.ts", "src/page/style.css"],
    outdir: "page",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    loader: { ".omn": "text", ".ttl": "text", ".xsd": "text" },
    legalComments: "none",
    define: { global: "globalThis" },
    logLevel: "warning",
    // Our XML reader feeds the RDF/XML parser, so that parser needs no copy of saxes of its own.
    alias: { "@rubensworks/saxes": "saxes" },
    plugins: [WITHOUT_VERIFIER],
  });
  const parts = Object.fromEntries(
    outputFiles.map(({ path, text }) => [/(\w+)\.\w+$/.exec(path)[1], text.replaceAll("<!--", "\\x3C!--")]),
  );
  parts.worker = gzipSync(parts.worker).toString("base64");
  parts.licences = licencesOf(metafile).replaceAll("<", "‹").replaceAll(">", "›");
  writeFileSync(
    target,
    readFileSync("src/page/index.html", "utf8").replace(/\/\* (\w+) \*\//g, (_, name) => parts[name]),
  );
}
