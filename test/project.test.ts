// The shape of the package: what it exports, and which way its imports flow.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import * as arbitraries from "../src/arbitraries/index.js";
import * as main from "../src/index.js";
import * as ontology from "../src/ontology.js";
import { errorOf, ROOT, read } from "./helpers.js";

const words = (text) => text.trim().split(/\s+/);
const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => String(path).replaceAll("\\", "/"))
  .filter((path) => /\.tsx?$/.test(path));

const ENTRIES = [
  [
    "index.ts",
    main,
    `DEFAULT_LIMITS DatatypeError ValueSet approximatelyEquals canonicalLiteral checkFillers complementOf constraintStore
    datatype datatypeGroup datatypeMap explainRange fromRdfTerm intersectionOf langLiteral literal oneOf parseLiteral
    parseRange plfn plfnByIri printLiteral printRange regionsOf restriction rewritePlainLiterals sameValue sample sparqlEquals
    toRdfTerm unionOf valueSet withLimits xpathPromotions`,
    `CheckResult ConstraintStore Count DataRange DatatypeGroup DatatypeMap DatatypeMapOptions ErrorCode Facet FacetName
    FillerBound FillerOptions FillerResult GroupDefinition GroupExpression LangRangeMatching Limits Literal LiteralFactory
    LiteralLike MapsTo NotationOptions Place PlainLiteralFunction PrintOptions RangeExplanation RangeLike RangeOptions
    Region SampleOptions SolverOptions Variable`,
  ],
  [
    "ontology.ts",
    ontology,
    "checkOntology classify datatypesOf describeValues diff entails explain queryClass readOntology values",
    `CheckOptions CheckReport CitedAxiom EntailmentReport Finding FindingKind Ontology OntologySource ReadOptions ReasoningOptions Verified
    Classification ClassReport Counterexample EntailmentOptions ExampleIndividual Explanation UnknownReason UsualCause
    ValuesOptions ValuesReport Change DiffReport HierarchyChange Location
    ConstraintChange DiffOptions Move NameChange StructureChange`,
  ],
  [
    "arbitraries/index.ts",
    arbitraries,
    "dataRanges nearMissesOf spellingsOf textsOf valuesOf",
    "DataRangeOptions DatatypeFamily SpellingOptions TextOptions",
  ],
];

test.each(ENTRIES)("%s exports these names and no others, each with a doc comment", (path, entry, values, types) => {
  const exported = [...read(`src/${path}`).matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, list]) =>
    list.match(/\b(?!type\b)\w+/g),
  );
  expect(Object.keys(entry).sort()).toEqual(words(values));
  expect(exported.sort()).toEqual(words(`${values} ${types}`).sort());
  const all = SOURCES.map((each) => read(`src/${each}`)).join("\n");
  expect(exported.filter((name) => !new RegExp(`\\*/\\nexport (async )?\\w+\\*? ${name}\\b`).test(all))).toEqual([]);
});

test("the manual names every exported function", () => {
  const manual = readdirSync(join(ROOT, "docs"))
    .map((name) => read(`docs/${name}`))
    .join("\n");
  expect(ENTRIES.flatMap(([, , values]) => words(values)).filter((name) => !manual.includes(name))).toEqual([]);
});

test("docs/calculus.md names functions and tests that exist", () => {
  const page = read("docs/calculus.md");
  const source = SOURCES.map((path) => read(`src/${path}`)).join("\n");
  const tests = readdirSync(join(ROOT, "test/reasoner")).map((name) => read(`test/reasoner/${name}`));
  const rules = page.slice(page.indexOf("## Rules"), page.indexOf("## Why it ends")).split("\n");
  const functions = rules.flatMap((row) => (row.startsWith("|") ? [...row.matchAll(/`(\w+)`/g)] : []));
  const titles = [...page.matchAll(/"([^"]+)"/g)].map(([, title]) => title);
  expect(Math.min(functions.length, titles.length)).toBeGreaterThan(15);
  expect(functions.map(([, name]) => name).filter((name) => !source.includes(`${name}(`))).toEqual([]);
  expect(titles.filter((title) => !tests.some((text) => text.includes(title)))).toEqual([]);
});

test("a folder imports only from those above it in docs/architecture.md, and only cli from node:", () => {
  const order = [...read("docs/architecture.md").matchAll(/^\| `(\w+)\/` \|/gm)].map(([, name]) => name);
  const inFolders = SOURCES.filter((path) => path.includes("/"));
  expect([...new Set(inFolders.map((path) => path.split("/")[0]))].sort()).toEqual(order.toSorted());
  const wrong = inFolders.flatMap((path) => {
    const own = path.split("/")[0];
    const targets = [...read(`src/${path}`).matchAll(/(?:from |import\()"(?:\.\.\/(\w+)|(node:))/g)];
    return targets
      .filter(([, folder]) => (folder ? order.indexOf(folder) > order.indexOf(own) : own !== "cli"))
      .map(([text]) => `${path}: ${text}`);
  });
  expect(wrong).toEqual([]);
});

test("no files import each other in a circle", () => {
  const importsOf = (path) =>
    [...read(`src/${path}`).matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)].map(([, target]) =>
      SOURCES.find((each) => each.replace(/\.tsx?$/, "") === posix.join(path, "..", target)),
    );
  const left = new Map(SOURCES.map((path) => [path, importsOf(path)]));
  for (let size = Infinity; left.size < size; ) {
    size = left.size;
    const imported = new Set([...left.values()].flat());
    for (const [path, targets] of left)
      if (!imported.has(path) || !targets.some((each) => left.has(each))) left.delete(path);
  }
  expect([...left.keys()]).toEqual([]);
});

test("the reasoner reaches the solver only through the main entry", () => {
  expect(SOURCES.filter((path) => path.startsWith("reasoner/") && read(`src/${path}`).includes("/solver/"))).toEqual(
    [],
  );
});

test("a caller without types gets our error, and not a TypeError", () => {
  const slips = [
    () => main.valueSet(undefined),
    () => main.parseRange(5),
    () => main.valueSet("xsd:int").and(undefined),
    () => main.printRange(undefined),
    () => main.valueSet("xsd:int").contains(null),
    () => ontology.checkOntology(ontology.readOntology("Ontology()")),
  ];
  expect(slips.map((slip) => errorOf(slip).code)).toEqual(slips.map(() => "syntax"));
});
