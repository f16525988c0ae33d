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
    if ((isAnonymous(node) || triplesOf.has(node)) && !numbers.has(node)) numbers.set(node, numbers.size);
    return isAnonymous(node) ? `${numbers.get(node)}` : node;
  };
  const words = [subject, object].map(wordFor);
  for (const node of numbers.keys()) {
    pulse();
    const own = (triplesOf.get(node) ?? []).toSorted((a, b) => a.predicate.iri.localeCompare(b.predicate.iri, "en"));
    for (const triple of own) words.push(wordFor(node), triple.predicate.iri, wordFor(triple.object));
    if (words.length > MOST_WORDS) return [...words, `oversized ${oversized++}`];
  }
  return words;
}

/** The same contents if they have no such triple. */
export function withSurroundings(contents: Contents): Contents {
  const { axioms, declarations } = contents;
  const isWanted = (axiom: Axiom): boolean => !isRemark(axiom) && straysIn(axiom).length > 0;
  if (declarations.graphs.length === 0 || !axioms.some(isWanted)) return contents;
  // The cell of a list may have a name.
  const isInner = ({ subject, predicate: { part } }: Triple): boolean =>
    isAnonymous(subject) || part === "first" || part === "rest";
  const triplesOf = groupBy(
    declarations.graphs.flatMap(({ triples }) => triples.filter(isInner)),
    ({ subject }) => subject,
  );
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
