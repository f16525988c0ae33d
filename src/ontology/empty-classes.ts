// Finds the named classes that can have no member, and tells the root causes from what merely follows.
import { entry } from "../core/collections.js";
import { type Axiom, walk } from "../syntax/axioms.js";
import { NOTHING, THING } from "../syntax/document.js";
import type { Explained, Reasoner } from "./reasoner.js";
import { axiomsOf, type Failure } from "./reasons.js";

export interface EmptyClass extends Explained<Failure> {
  readonly iri: string;
  /** The empty classes that this one is empty because of; none if it has a cause of its own. */
  readonly causes: readonly string[];
}

function classesIn(axiom: Axiom): string[] {
  const classes: string[] = [];
  walk(axiom, (arg, slot) => {
    if (slot === "c" && arg !== THING && arg !== NOTHING) classes.push(arg as string);
  });
  return classes;
}

/** Every class in a model has a member, so the classes with no subclass go first and settle most of the others. */
function failuresAmong(
  classes: readonly string[],
  reasoner: Reasoner,
  onProgress?: (done: number) => void,
): Map<string, Failure> {
  const failures = new Map<string, Failure>();
  const inhabited = new Set<string>();
  for (const [index, iri] of classes.entries()) {
    if (index % 256 === 255) onProgress?.(index);
    const { failure, model } = inhabited.has(iri) ? {} : reasoner.satisfy(iri);
    if (failure) failures.set(iri, failure);
    for (const concept of model?.nodes[0].label.keys() ?? [])
      if (concept.kind === "atom" && concept.positive) inhabited.add(concept.name);
  }
  return failures;
}

/** A class that is empty because of another needs that one's axioms and more, so smaller causes are taken first. */
function explainAll(
  failures: Map<string, Failure>,
  reasoner: Reasoner,
  mentions: (axiom: Axiom) => string[],
): EmptyClass[] {
  const results: EmptyClass[] = [];
  /** For each class that has been explained, an axiom which says that it is empty. */
  const emptiness = new Map<string, Axiom>();
  const isGiven = (axiom: Axiom): boolean => emptiness.get(axiom.args[0] as string) === axiom;
  const withGiven = (axioms: readonly Axiom[]): Axiom[] => [
    ...new Set(axioms.flatMap(mentions).flatMap((other) => emptiness.get(other) ?? [])),
    ...axioms,
  ];
  const asker = (iri: string) => (other: Reasoner) => other.satisfy(iri).failure;

  const explain = (iri: string, core: readonly Axiom[]): void => {
    if (emptiness.has(iri)) return;
    const near = withGiven(core.filter((axiom) => mentions(axiom).includes(iri)));
    const start = asker(iri)(reasoner.over(near)) ? near : withGiven(core);
    const { failure, axioms } = reasoner.shrink(failures.get(iri) as Failure, asker(iri), start);
    const causes = axioms.filter(isGiven).map(({ args }) => args[0] as string);
    // Round a cycle of links, the search may have met a consequence before its cause.
    for (const other of causes.length > 0 ? [] : new Set(axioms.flatMap(mentions))) {
      const own = other !== iri && failures.has(other) && !emptiness.has(other) && asker(other)(reasoner.over(axioms));
      const smaller = own ? reasoner.shrink(own, asker(other), axioms).axioms : axioms;
      if (smaller.length === axioms.length) continue;
      explain(other, smaller);
      explain(iri, axioms);
      return;
    }
    emptiness.set(iri, { ...core[0], type: "SubClassOf", args: [iri, NOTHING] });
    results.push({ iri, causes, failure, axioms: axioms.filter((axiom) => !isGiven(axiom)) });
  };

  const cores = [...failures].map(([iri, { reason }]) => [iri, axiomsOf(reason)] as const);
  for (const [iri, core] of cores.sort(([, a], [, b]) => a.length - b.length)) explain(iri, core);
  return results;
}

/** Root causes come first. `axioms` are those of `reasoner`, without the assertions. */
export function emptyClasses(
  axioms: readonly Axiom[],
  reasoner: Reasoner,
  onProgress?: (done: number, total: number) => void,
): EmptyClass[] {
  const mentioned = new Map<Axiom, string[]>();
  const mentions = (axiom: Axiom): string[] => entry(mentioned, axiom, () => classesIn(axiom));
  const parents = new Set(axioms.flatMap(({ type, args }) => (type === "SubClassOf" ? [args[1]] : [])));
  const classes = [...new Set(axioms.flatMap(mentions))].sort(
    (a, b) => Number(parents.has(a)) - Number(parents.has(b)),
  );
  const results = new Map<string, EmptyClass>();
  let failures = failuresAmong(classes, reasoner, (done) => onProgress?.(done, classes.length));
  // With the roots mended, a class that is still empty has a cause of its own after all.
  for (let rest = axioms, current = reasoner; failures.size > 0; ) {
    const round = explainAll(failures, current, mentions);
    for (const found of round) results.set(found.iri, found);
    const roots = round.filter(({ causes }) => causes.length === 0);
    const mended = new Set(
      roots.flatMap(({ iri, axioms: own }) => own.filter((axiom) => mentions(axiom).includes(iri))),
    );
    if (mended.size === 0 || roots.length === round.length) break;
    rest = rest.filter((axiom) => !mended.has(axiom));
    current = reasoner.over(rest);
    failures = failuresAmong(
      round.flatMap(({ iri, causes }) => (causes.length > 0 ? [iri] : [])),
      current,
    );
  }
  return [...results.values()].sort((a, b) => Number(a.causes.length > 0) - Number(b.causes.length > 0));
}
