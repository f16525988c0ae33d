// A triple that maps to no axiom often hangs on blank nodes, and what those say is part of it.
import { groupBy } from "../../core/collections.js";
import { pulse } from "../../core/pulse.js";
import {
  type Axiom,
  isAnonymous,
  isConstruct,
  isRemark,
  type Statement,
  type Unrecognised,
} from "../../model/constructs.js";
import { rewritten, walk } from "../../model/grammar.js";
import type { Contents } from "../../ontology/load.js";
import type { Node, Triple } from "../../syntax/graph.js";

/** A stray with more words around it than this is taken to differ from every other. */
const MOST_WORDS = 5000;
let oversized = 0;

export function straysIn(statement: Statement): Unrecognised[] {
  const strays = statement.type === "Unrecognised" ? [statement] : [];
  walk(statement, (part) => isConstruct(part) && part.type === "Unrecognised" && strays.push(part));
  return strays;
}

function wordsAround({ subject, object }: Unrecognised, triplesOf: ReadonlyMap<string, readonly Triple[]>): string[] {
  const numbers = new Map<string, number>();
  const wordFor = (node: Node): string => {
    if (typeof node !== "string") return JSON.stringify(node);
    if (isAnonymous(node) && !numbers.has(node)) numbers.set(node, numbers.size);
    return isAnonymous(node) ? `${numbers.get(node)}` : node;
  };
  const words = [subject, object].map(wordFor);
  for (const blank of numbers.keys()) {
    pulse();
    const own = (triplesOf.get(blank) ?? []).toSorted((a, b) => a.predicate.iri.localeCompare(b.predicate.iri, "en"));
    for (const triple of own) words.push(wordFor(blank), triple.predicate.iri, wordFor(triple.object));
    if (words.length > MOST_WORDS) return [...words, `oversized ${oversized++}`];
  }
  return words;
}

/** The same contents if they have no such triple. */
export function withSurroundings(contents: Contents): Contents {
  const { axioms, declarations } = contents;
  const hangsOnBlank = ({ subject, object }: Unrecognised): boolean =>
    [subject, object].some((node) => typeof node === "string" && isAnonymous(node));
  const isWanted = (axiom: Axiom): boolean => !isRemark(axiom) && straysIn(axiom).some(hangsOnBlank);
  if (declarations.graphs.length === 0 || !axioms.some(isWanted)) return contents;
  const triples = declarations.graphs.flatMap((graph) => graph.triples.filter(({ subject }) => isAnonymous(subject)));
  const triplesOf = groupBy(triples, ({ subject }) => subject);
  const filled = <Stray extends Unrecognised>(stray: Stray): Stray => ({
    ...stray,
    around: wordsAround(stray, triplesOf),
  });
  const fill = (axiom: Axiom): Axiom =>
    axiom.type === "Unrecognised"
      ? filled(axiom)
      : rewritten(axiom, (part) => (isConstruct(part) && part.type === "Unrecognised" ? filled(part) : part));
  return { declarations, axioms: axioms.map((axiom) => (isWanted(axiom) ? fill(axiom) : axiom)) };
}
