// What the page can ask its worker. Each question has one answer, or several that grow fuller.
import { lazy } from "../core/collections.js";
import type { DiffOptions } from "../diff/report.js";
import type { Ontology } from "../ontology/load.js";
import type { RangeOptions } from "../ranges/range-like.js";
import type { TreeRow } from "../report/tree.js";
import { answerDiff, answerEntity, answerFiles, datatypesIn, load, optionsOf, textOfFile } from "./file-answers.js";
import { answerPair, answerRange, answerVocabulary, type RangeQuestion } from "./range-answers.js";

/** The files that a person has chosen. Each choice has a new number. */
export interface Chosen {
  readonly number: number;
  readonly files: readonly File[];
}

let held: { number: number; ontology(): Promise<Ontology>; options(): Promise<RangeOptions> } | undefined;

function hold({ number, files }: Chosen): NonNullable<typeof held> {
  if (held?.number === number) return held;
  const ontology = lazy(() => load(files));
  // A range needs no files, so files that cannot be read stop only what is asked of them.
  held = { number, ontology, options: lazy(() => ontology().then(optionsOf, () => ({}))) };
  return held;
}

/** The versions that a file belongs to. */
export type Side = "old" | "new" | "both";

/** A copy that was numbered to tell it from its namesake gets its name back, as includes find it by that. */
function loadVersion(side: Side, sides: readonly Side[], files: readonly File[]): Promise<Ontology> {
  const own = files.filter((_, index) => sides[index] === side || sides[index] === "both");
  return load(own.map((file) => new File([file], `${side}/${file.name.replace(/ \(\d+\)$/, "")}`)));
}

export const QUESTIONS = {
  range: async (question: RangeQuestion, chosen: Chosen) => answerRange(question, await hold(chosen).options()),
  pair: async (ranges: readonly string[], chosen: Chosen) => answerPair(ranges, await hold(chosen).options()),
  vocabulary: async (_: null, chosen: Chosen) =>
    answerVocabulary(
      await hold(chosen)
        .ontology()
        .then(datatypesIn, () => []),
      await hold(chosen).options(),
    ),
  files: async (_: null, chosen: Chosen) => answerFiles(await hold(chosen).ontology()),
  entity: async (row: Pick<TreeRow, "iri" | "sort">, chosen: Chosen) =>
    answerEntity(row, await hold(chosen).ontology()),
  source: async (index: number, { files }: Chosen) => [await textOfFile(files[index])],
  diff: async ({ sides, options }: { sides: readonly Side[]; options: DiffOptions }, { files }: Chosen) => [
    answerDiff(await loadVersion("old", sides, files), await loadVersion("new", sides, files), options),
  ],
};

export type Kind = keyof typeof QUESTIONS;
export type QuestionOf<K extends Kind> = Parameters<(typeof QUESTIONS)[K]>[0];
export type AnswerOf<K extends Kind> =
  Awaited<ReturnType<(typeof QUESTIONS)[K]>> extends Iterable<infer Answer> ? Answer : never;
