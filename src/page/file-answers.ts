// In the worker: what the page shows of ontologies and schemas.
import { quietly } from "../core/budget.js";
import { attempt, clip, DatatypeError } from "../core/errors.js";
import { diff } from "../diff/diff.js";
import { type Group, groupsOf } from "../diff/entries.js";
import type { DiffOptions, DiffReport } from "../diff/report.js";
import { NOTHING, THING } from "../model/constructs.js";
import { printerFor } from "../notation/print.js";
import { datatypesOf } from "../ontology/datatypes.js";
import { type Ontology, readOntology } from "../ontology/load.js";
import type { RangeOptions } from "../ranges/range-like.js";
import { checkOntology } from "../report/check.js";
import { classify } from "../report/classify.js";
import { explain } from "../report/explain.js";
import type { CitedAxiom } from "../report/findings.js";
import { amount } from "../report/portrait.js";
import { rangeOfType, simpleTypesOf } from "../report/schema-types.js";
import { sessionOf } from "../report/session.js";
import { type TreeRow, treeOf } from "../report/tree.js";
import { describeValues } from "../report/values.js";
import { sayWhichValues, sentenceOf, summaryOf, topicsOf } from "../report/words.js";
import { nameOf } from "../schema/document.js";
import { checkFileSize, decodeText, unpacked } from "../syntax/decode.js";

export async function load(files: readonly File[]): Promise<Ontology> {
  const sources = await Promise.all(
    files.map(async (each) => ({ file: each.name, content: new Uint8Array(await each.arrayBuffer()) })),
  );
  return readOntology(sources);
}

export const optionsOf = (ontology: Ontology): RangeOptions => ({
  datatypes: datatypesOf(ontology),
  prefixes: { "": "#", ...ontology.prefixes },
});

export const datatypesIn = (ontology: Ontology): string[] => [
  ...sessionOf(ontology).survey.definitions.map(({ datatype }) => datatype),
  ...simpleTypesOf(ontology).map(({ element }) => `#${nameOf(element)}`),
];

export async function textOfFile(file: File): Promise<string> {
  return decodeText(
    await unpacked(new Uint8Array(await file.arrayBuffer()), file.name, (size) => checkFileSize(size, file.name)),
    file.name,
  );
}

export interface Topic {
  readonly severity: string;
  readonly kind: string;
  readonly sentence: string;
  readonly cure?: string;
  readonly axioms: readonly CitedAxiom[];
  /** The subjects that have the same cause, or only follow from this one. */
  readonly others: readonly string[];
}

export interface FilesAnswer {
  /** Left out if all the files are schemas. */
  readonly verdict?: string;
  readonly summary?: string;
  readonly hasErrors?: boolean;
  readonly notes: readonly string[];
  readonly topics: readonly Topic[];
  readonly types: readonly { readonly name: string; readonly range: string }[];
  readonly rows?: readonly TreeRow[];
}

export function* answerFiles(ontology: Ontology): Generator<FilesAnswer> {
  const printer = printerFor(optionsOf(ontology));
  const types = [
    ...simpleTypesOf(ontology).map((type) => ({
      name: nameOf(type.element) as string,
      range: printer.manchester(rangeOfType(type)),
    })),
    ...sessionOf(ontology).survey.definitions.map(({ datatype, range }) => ({
      name: printer.iri(datatype),
      range: sessionOf(ontology).names.exact().manchester(range),
    })),
  ];
  if (ontology.documents.length === 0) return yield { notes: [], topics: [], types, rows: [] };
  const report = checkOntology(ontology);
  const { summary, unchecked } = summaryOf(report);
  const topics = topicsOf(report.findings).map(({ finding, repeats, followers }): Topic => {
    const { severity, kind, cure, axioms } = finding;
    return {
      severity,
      kind,
      cure,
      axioms,
      sentence: sentenceOf(finding),
      others: [...repeats, ...followers].map(({ subjectTitle }) => subjectTitle),
    };
  });
  const notes = [...report.notes, ...unchecked.map((each) => `not checked: ${each}`)];
  const answer = {
    verdict: report.verdict,
    summary,
    hasErrors: topics.some(({ severity }) => severity === "error"),
    notes,
    topics,
    types,
  };
  yield answer;
  const hasTree = report.verdict !== "inconsistent" && classify(ontology).verdict !== "inconsistent";
  yield { ...answer, rows: hasTree ? treeOf(ontology) : [] };
}

export interface EntityAnswer {
  readonly reasons: readonly { readonly claim: string; readonly axioms: readonly CitedAxiom[] }[];
  readonly values?: readonly { readonly property: string; readonly amount: string; readonly range?: string }[];
}

/** Why a row of the tree stands where it does, and then the values of each data property there. */
export function* answerEntity(
  { iri, sort }: Pick<TreeRow, "iri" | "sort">,
  ontology: Ontology,
): Generator<EntityAnswer> {
  const { names, dataProperties } = sessionOf(ontology);
  const { classes, individuals } = classify(ontology);
  const [short, exact, own] = [names.short(), names.exact(), `<${iri}>`];
  const about = (
    others: readonly string[] | undefined,
    words: string,
    axiom: (other: string) => string,
  ): EntityAnswer["reasons"] =>
    (others ?? []).map((other) => ({
      claim: other === NOTHING ? "It can have no member" : `It is ${words} ${short.iri(other)}`,
      axioms: explain(ontology, axiom(`<${other}>`)).axioms ?? [],
    }));
  const reasons =
    sort === "individual"
      ? [
          ...about(individuals[iri]?.types, "in", (other) => `ClassAssertion(${other} ${own})`),
          ...about(individuals[iri]?.same, "the same as", (other) => `SameIndividual(${own} ${other})`),
        ]
      : [
          ...about(
            sort === "empty" ? [NOTHING] : classes[iri]?.parents,
            "under",
            (other) => `SubClassOf(${own} ${other})`,
          ),
          ...about(classes[iri]?.equivalents, "equivalent to", (other) => `EquivalentClasses(${own} ${other})`),
        ];
  yield { reasons };
  const subject = iri === THING ? {} : sort === "individual" ? { individual: own } : { class: own };
  const properties = sort === "empty" || iri === NOTHING ? [] : dataProperties();
  yield {
    reasons,
    values: properties.map((name) => {
      const found = attempt(() => describeValues(ontology, `<${name}>`, subject));
      if (found instanceof DatatypeError) return { property: short.iri(name), amount: clip(found.message, 200) };
      const caveat = found.verdict === "unknown" ? `, ${sayWhichValues(found.unknownBecause)}` : "";
      return {
        property: short.iri(name),
        amount: amount(attempt(() => found.set.count())) + caveat,
        range: quietly(() => exact.manchester(found.range)),
      };
    }),
  };
}

export interface DiffAnswer extends Pick<DiffReport, "compared" | "verdict" | "summary" | "notes"> {
  readonly groups: readonly Group[];
}

export function answerDiff(old: Ontology, now: Ontology, options: DiffOptions): DiffAnswer {
  const report = diff(old, now, options);
  const { compared, verdict, summary, notes } = report;
  return { compared, verdict, summary, notes, groups: groupsOf(report) };
}
