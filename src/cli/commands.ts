// The commands and their options, and the help that is made from them.
import { DEFAULT_LIMITS } from "../core/budget.js";

export const OPTIONS = {
  format: ["FORMAT", "how to print the result"],
  schema: ["FILE", "bring in the simple types of an XML Schema; may be repeated"],
  ontology: ["FILE", "bring in the datatypes and prefixes of an ontology; may be repeated"],
  catalog: ["FILE", "an XML catalog that maps imports, schemas and JSON-LD contexts to files; may be repeated"],
  "fail-on": ["LEVEL", "error (the default); warning, for any finding; or unknown, for an error or that verdict"],
  class: ["CLASS", "a class expression"],
  axiom: ["AXIOM", "the axiom to explain"],
  property: ["NAME", "the data property"],
  individual: ["NAME", "an individual"],
  documents: ["", "compare only what a document without xsi:type can show"],
  "ignore-namespace": ["", "let a moved namespace pass, and compare the rest across it"],
  out: ["FILE", "where to write the page; a temporary file if left out"],
  prefix: ["NAME=IRI", "declare a prefix, which wins over those of the files; may be repeated"],
  count: ["N", "how many values, also written -n N; 10 if left out"],
  seed: ["S", "the same seed gives the same sample; 0 if left out"],
  strict: ["", "keep to the datatypes and facets of OWL 2's own map"],
  "lang-range-matching": ["MODE", "extended (the default) or basic"],
  verify: ["", "check each model and each refutation apart from the search"],
  stats: ["", "print the counts and times of the stages on standard error"],
  timeout: ["SECONDS", "stop reasoning after this time, and print what is known by then"],
  limit: ["NAME=N", `change a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")}`],
} as const;

export type OptionName = keyof typeof OPTIONS;

export interface Command {
  /** The last one may end in `…`, or stand in brackets. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly formats: readonly string[];
  readonly options: readonly OptionName[];
  readonly examples: readonly string[];
  readonly exit?: string;
}

const COMMON = ["schema", "strict", "lang-range-matching", "limit"] as const;
const FOR_RANGES = ["ontology", "catalog", "prefix", ...COMMON] as const;
const FOR_FILES = ["catalog", "verify", "stats", "timeout", ...COMMON] as const;
const UNREAD = "2 a file or the command line could not be read";

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    check: {
      operands: ["FILE…"],
      summary: "find the faults of an ontology, each with its lines",
      formats: ["text", "json", "sarif"],
      options: ["format", "fail-on", ...FOR_FILES],
      examples: ["check onto.ttl", "check ontologies/", "check onto.owl imported.ofn types.xsd --format sarif"],
      exit: `0 no error found; 1 at least one, or what --fail-on names; ${UNREAD}`,
    },
    entails: {
      operands: ["PREMISE", "CONCLUSION"],
      summary: "decide whether one ontology entails another",
      formats: ["text", "json"],
      options: ["format", ...FOR_FILES],
      examples: ["entails premise.ttl conclusion.ttl"],
      exit: `0 entailed; 1 not entailed; 3 unknown; ${UNREAD}`,
    },
    classify: {
      operands: ["FILE…"],
      summary: "show the inferred classes and individuals, or the place of one class",
      formats: ["text", "json", "turtle", "ofn"],
      options: ["format", "class", "prefix", ...FOR_FILES],
      examples: [
        "classify onto.ttl",
        "classify onto.ttl --class ':age some xsd:integer[>= 18]'",
        "classify onto.ttl --format turtle",
      ],
      exit: `0 done; 1 inconsistent, or a class can have no member (never with --class); ${UNREAD}`,
    },
    explain: {
      operands: ["FILE…"],
      summary: "show why an axiom follows, or why not",
      formats: ["text", "json"],
      options: ["format", "axiom", "prefix", ...FOR_FILES],
      examples: ["explain onto.ttl --axiom ':ann Type :Adult'", "explain onto.ttl --axiom 'SubClassOf(:Teen :Minor)'"],
      exit: `0 entailed; 1 not entailed; 3 unknown; ${UNREAD}`,
    },
    values: {
      operands: ["FILE…"],
      summary: "show the values that a data property can take",
      formats: ["text", "json"],
      options: ["format", "property", "class", "individual", "prefix", ...FOR_FILES],
      examples: ["values onto.ttl --property :age --class :Teen"],
    },
    diff: {
      operands: ["OLD", "NEW"],
      summary: "tell whether a new version of a schema or an ontology breaks old data",
      formats: ["text", "json", "markdown", "sarif"],
      options: ["format", "documents", "ignore-namespace", ...FOR_FILES],
      examples: ["diff types-1.xsd types-2.xsd", "diff old.ttl new.ttl --format markdown"],
      exit: `0 it is proved that nothing breaks; 1 something does; 3 that is not decided; ${UNREAD}`,
    },
    describe: {
      operands: ["RANGE"],
      summary: "count the values of a data range, and show what they are like",
      formats: ["text", "json"],
      options: ["format", ...FOR_RANGES],
      examples: ["describe 'xsd:string[length 1]'", "describe ':adultAge' --ontology people.ttl"],
    },
    sample: {
      operands: ["RANGE"],
      summary: "draw different values from a data range",
      formats: ["text", "json"],
      options: ["format", "count", "seed", ...FOR_RANGES],
      examples: [`sample 'xsd:string[pattern "[A-Z]{2}[0-9]{4}"]' -n 5 --seed 1`],
    },
    compare: {
      operands: ["RANGE", "RANGE"],
      summary: "show what two data ranges share, and what only one has",
      formats: ["text", "json"],
      options: ["format", ...FOR_RANGES],
      examples: ["compare xsd:byte 'xsd:integer[>= 0, <= 255]'"],
    },
    explore: {
      operands: ["[RANGE]"],
      summary: "write a page for exploring ranges, ontologies and schemas in a browser",
      formats: ["text"],
      options: ["out"],
      examples: ["explore", "explore 'xsd:string[length 1]' --out explorer.html"],
    },
    query: {
      operands: [],
      summary: "answer JSON requests from standard input, one on each line",
      formats: ["json"],
      options: FOR_RANGES,
      examples: [`query <<< '{"op": "count", "range": "xsd:string[length 1]"}'`],
    },
  }),
);

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

const examplesOf = (examples: readonly string[]): string[] => [
  "",
  "Examples:",
  ...examples.map((each) => `  owl-datatypes ${each}`),
];

export function help(name?: string): string[] {
  const command = COMMANDS.get(name ?? "");
  if (!command) {
    return [
      "Usage: owl-datatypes COMMAND [OPTIONS]",
      "",
      "Exact answers about OWL 2 data ranges and ontologies. Questions are in Manchester or Functional-Style Syntax.",
      "",
      "Commands:",
      ...table([...COMMANDS].map(([each, { operands, summary }]) => [[each, ...operands].join(" "), summary])),
      ...examplesOf([...COMMANDS.values()].map(({ examples }) => examples[0])),
      "",
      "Run owl-datatypes COMMAND --help for a command's options, and owl-datatypes --version for the version.",
    ];
  }
  const { operands, summary, formats, options, examples, exit } = command;
  const rows = options.map((option): [string, string] => {
    const [value, text] = OPTIONS[option];
    return [`--${option} ${option === "format" ? formats.join("|") : value}`, text];
  });
  return [
    `Usage: ${["owl-datatypes", name, ...operands].join(" ")} [OPTIONS]`,
    "",
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
    "",
    "Options:",
    ...table(rows),
    ...examplesOf(examples),
    ...(exit ? ["", `Exit status: ${exit}.`] : []),
  ];
}
