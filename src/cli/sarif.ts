// Results in SARIF 2.1.0, within what GitHub's code scanning takes.

import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { entry } from "../core/collections.js";
import { attempt, DatatypeError, type Place } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import type { FindingKind } from "../ontology/faults.js";
import type { CheckReport } from "../report/check.js";
import type { CitedAxiom } from "../report/findings.js";
import { readable } from "../report/numbers.js";
import { safeLine } from "../report/visible.js";
import { sentenceOf } from "../report/words.js";
import { decodeText } from "../syntax/decode.js";
import { isFile } from "./local-files.js";

const MOST_RESULTS = 25_000;
const MOST_LOCATIONS = 100;

/** A short description, a full one, and how to mend it. */
export type RuleText = readonly [short: string, full: string, help: string];

const RULES: Readonly<Record<FindingKind, RuleText>> = {
  clash: [
    "The ontology is inconsistent",
    "The cited axioms cannot all hold, so the ontology has no model and entails everything.",
    "Change or remove one of the cited axioms. None of them can be left out of the clash.",
  ],
  "unsatisfiable-class": [
    "A named class can have no member",
    "The cited axioms leave the class empty in every model, so any member makes the ontology inconsistent.",
    "Change one of the cited axioms. If the class is empty only because another is, mend that one first.",
  ],
  "ill-typed-literal": [
    "A literal is not in its datatype's lexical space",
    "The literal has no value, so its axiom is weakened.",
    "Correct the text, or give it the datatype that it is written in.",
  ],
  "invalid-facet": [
    "A facet is not in its datatype's facet space",
    "The datatype does not take this facet or this value, so the restriction is taken as an unknown set.",
    "Use a facet of the datatype, with a value of the right type.",
  ],
  "invalid-axiom": [
    "An axiom about data is outside OWL 2 DL",
    "The axiom has no meaning under the Direct Semantics, and is skipped.",
    "Keep classes and datatypes apart, and data and object properties too.",
  ],
  "empty-datatype": [
    "A defined datatype has no value",
    "No data value meets all the facets of the definition.",
    "Loosen or remove one of the facets.",
  ],
  "empty-property": [
    "A data property is left no value",
    "The property's ranges, or those and a class's restriction, share no value.",
    "Several ranges all apply at once. For either one, give their union.",
  ],
  "unknown-datatype": [
    "A datatype is neither built in nor defined",
    "It is taken as an arbitrary set of values, so the ontology cannot be proved consistent.",
    "Correct its name, define it, or give the XML Schema that does.",
  ],
  "suspicious-pattern": [
    "A pattern is legal but hardly meant",
    "In XML Schema, ^ and $ are ordinary characters, and an unknown block name matches everything.",
    "Remove the anchors, or correct the block name.",
  ],
  "missing-import": [
    "No file supplies an import",
    "Nothing is fetched, so the imported axioms were not checked.",
    "Give the imported file too, or map its IRI in an XML catalog.",
  ],
  "outside-dl": [
    "An axiom is outside OWL 2 DL",
    "Other tools may refuse or ignore it. Its sound part is still used.",
    "Follow the cure in the message.",
  ],
  unrecognised: [
    "RDF maps to no axiom",
    "The triple is in the OWL or RDFS vocabulary, but is part of no whole axiom, so it says nothing.",
    "Check the spelling of the term, and that the expression has all its parts.",
  ],
  "repeated-operand": [
    "An axiom lists an operand twice",
    "The operands are a set, so the repeat is dropped. Another name may have been meant.",
    "Remove the repeat, or write the name that was meant.",
  ],
  "unsupported-rule": [
    "A rule cannot be run",
    "It is skipped: a built-in is unknown or has an argument that nothing binds, or a variable is both a value and an individual.",
    "Use one of the supported built-ins, and bind its arguments in the body.",
  ],
};

/** Without a column, it is the whole line. */
type Spot = CitedAxiom & { readonly column?: number };

export interface Result {
  readonly rule: string;
  readonly level: "error" | "warning" | "note";
  readonly text: string;
  /** The first is where the result is shown. */
  readonly places: readonly Spot[];
  /** What the result is about, without any line, so that it stays the same when text moves. */
  readonly identity: readonly string[];
  readonly properties: object;
}

/** A viewer shows the text at the place itself, and would not keep a caret in its column. */
const withoutExcerpt = (text: string): string => text.replace(/\n {2}[^\n]*\n {2} *\^(?=$|\. Cure: )/, "");

/** §3.11.5 and §3.11.6: braces would be placeholders, and `[text](target)` would be a link. */
function message(text: string): { text: string } {
  const plain = safeLine(withoutExcerpt(text)).replace(/[{}]/g, "$&$&");
  return { text: plain.includes("](") ? plain.replace(/[[\]\\]/g, "\\$&") : plain };
}

/** Returns a function from a number to that line. Lines are cut out as they are asked for, as a file may have millions. */
function linesIn(text: string): (line: number) => string {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  starts.push(text.length + 1);
  return (line) => (line < starts.length ? text.slice(starts[line - 1], starts[line] - 1) : "");
}

/** Returns a function that gives a place its region: its line, without the blanks around it. */
function locator(): (place: Spot) => object {
  const texts = new Map<string, (line: number) => string>();
  const linesOf = (file: string): ((line: number) => string) => {
    const text = isFile(file) && statSync(file).size > 0 ? attempt(() => decodeText(readFileSync(file), file)) : "";
    return linesIn(text instanceof DatatypeError ? "" : text);
  };
  return ({ file = "", line = 1, column }) => {
    pulse();
    const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join("/");
    const text = entry(texts, file, () => linesOf(file))(line);
    const startColumn = column ?? Math.max(text.search(/\S/), 0) + 1;
    return {
      physicalLocation: {
        artifactLocation: { uri },
        region: {
          startLine: line,
          startColumn,
          endLine: line,
          endColumn: Math.max(text.trimEnd().length, startColumn) + 1,
        },
      },
    };
  };
}

export function sarifLog(
  rules: Readonly<Record<string, RuleText>>,
  all: readonly Result[],
  properties: object,
  failure?: string,
): object {
  const locate = locator();
  const repeats = new Map<string, number>();
  const results = all.slice(0, MOST_RESULTS).map(({ rule, level, text, places, identity, properties: own }) => {
    const hash = createHash("sha256")
      .update(JSON.stringify([rule, ...identity]))
      .digest("hex")
      .slice(0, 32);
    repeats.set(hash, (repeats.get(hash) ?? 0) + 1);
    const fingerprint = `${hash}:${repeats.get(hash)}`;
    return {
      ruleId: rule,
      level,
      message: message(text),
      locations: places.slice(0, 1).map(locate),
      relatedLocations: places
        .slice(0, MOST_LOCATIONS)
        .map((place, id) => ({ id, ...locate(place), message: message(place.text) })),
      partialFingerprints: { primaryLocationLineHash: fingerprint, "axioms/v1": fingerprint },
      properties: own,
    };
  });
  const omitted = all.length - results.length;
  const note = {
    level: "note",
    message: {
      text: `${readable(omitted)} more results are left out, as code scanning takes ${readable(MOST_RESULTS)}; --format json lists all`,
    },
  };
  const notifications = [
    ...(failure === undefined ? [] : [{ level: "error", message: message(failure) }]),
    ...(omitted > 0 ? [note] : []),
  ];
  const invocation = { executionSuccessful: failure === undefined, toolExecutionNotifications: notifications };
  const driver = {
    name: "owl-datatypes",
    rules: Object.entries(rules).map(([id, [short, full, help]]) => ({
      id,
      shortDescription: { text: short },
      fullDescription: { text: full },
      help: { text: help },
    })),
  };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver },
        results,
        columnKind: "utf16CodeUnits",
        ...(notifications.length > 0 ? { invocations: [invocation] } : {}),
        properties: { ...properties, omitted },
      },
    ],
  };
}

const FAILURE: RuleText = [
  "The run could not be finished",
  "A file could not be read, or the work could not be done, so there are no other results.",
  "Follow the cure in the message, and run again.",
];

/** The log of a run that ended in an error. Its rule is the error's code. */
export function sarifOfFailure(code: string, text: string, place: Place | undefined): object {
  const places = place?.file === undefined ? [] : [{ ...place, text: "the fault" }];
  const result: Result = { rule: code, level: "error", text, places, identity: [place?.file ?? ""], properties: {} };
  return sarifLog({ [code]: FAILURE }, [result], {}, text);
}

export function sarifOf({ findings, ...properties }: CheckReport): object {
  const results = findings.map(
    (finding): Result => ({
      rule: finding.kind,
      level: finding.severity,
      text: sentenceOf(finding) + (finding.cure ? `. Cure: ${finding.cure}` : ""),
      places: finding.axioms,
      // The labels of blank nodes are the parser's own, and change with the text before them.
      identity: [finding.subject, ...finding.axioms.map(({ text }) => text).sort()].map((text) =>
        text.replace(/_:[^\s)]+/g, "_:"),
      ),
      properties: { subject: finding.subject, group: finding.group },
    }),
  );
  return sarifLog(RULES, results, properties);
}
