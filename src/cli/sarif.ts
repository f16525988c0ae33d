// The result of `check` in SARIF 2.1.0, for code scanning.
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { CheckReport } from "../ontology/check.js";
import type { CitedAxiom, FindingKind } from "../ontology/findings.js";
import { sentenceOf } from "./report.js";

const RULES: Readonly<Record<FindingKind, string>> = {
  clash: "The ontology is inconsistent",
  "unsatisfiable-class": "A named class can have no member",
  "ill-typed-literal": "A literal is not in its datatype's lexical space",
  "invalid-facet": "A facet is not in its datatype's facet space",
  "invalid-axiom": "An axiom about data is outside OWL 2 DL",
  "empty-datatype": "A defined datatype has no value",
  "empty-property": "A data property's ranges leave it no value",
  "unknown-datatype": "A datatype is neither built in nor defined",
  "suspicious-pattern": "A pattern is legal but hardly meant",
  "missing-import": "No file supplies an import",
};

/** §3.11.5 and §3.11.6: braces would be placeholders, and `[text](target)` would be a link. */
function message(text: string): { text: string } {
  const plain = text.replace(/[{}]/g, "$&$&");
  return { text: plain.includes("](") ? plain.replace(/[[\]\\]/g, "\\$&") : plain };
}

function location({ file = "", line }: CitedAxiom): object {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } };
}

export function sarifOf({ verdict, findings, skipped, undecided }: CheckReport): object {
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const results = findings.map((finding) => ({
    ruleId: finding.kind,
    level: finding.severity,
    message: message(sentenceOf(finding) + (finding.cure ? `\nCure: ${finding.cure}` : "")),
    locations: [location(finding.axioms[0])],
    relatedLocations: finding.axioms.map((axiom, id) => ({ id, ...location(axiom), message: message(axiom.text) })),
    properties: { subject: finding.subject, group: finding.group },
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      { tool: { driver: { name: "owl-datatypes", rules } }, results, properties: { verdict, skipped, undecided } },
    ],
  };
}
