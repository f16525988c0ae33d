// Checks an ontology, and reports every finding in one run.
import { entry, groupBy } from "../core/collections.js";
import type { DeadEnd } from "../core/iri.js";
import { isAssertion } from "../model/constructs.js";
import { classesIn } from "../model/grammar.js";
import type { Draft, FindingKind, UnknownReason } from "../ontology/faults.js";
import { checked, type Ontology } from "../ontology/load.js";
import type { Reasoner } from "../reasoner/tasks/reasoner.js";
import { type EmptyClass, emptyClasses } from "../reasoner/tasks/root-causes.js";
import { clashesOf, explained, inReadingOrder } from "./clashes.js";
import { emptyRanges } from "./empty-ranges.js";
import { type Finding, findingMaker } from "./findings.js";
import { listed } from "./names.js";
import { type ReasoningOptions, type Run, reasoning, type Verifiable } from "./run.js";
import { Session } from "./session.js";

/** Options for `checkOntology` and `classify`. */
export interface CheckOptions extends ReasoningOptions {
  /** Called now and then during a long check. */
  readonly onProgress?: (stage: "individuals" | "classes", done: number, total: number) => void;
  /** @internal Is given the findings of reading before any reasoning. The report has these very objects too. */
  readonly onRead?: (findings: readonly Finding[]) => void;
}

/** What `checkOntology` finds. */
export interface CheckReport extends Verifiable {
  /** `unknown`: no clash was found, but an axiom was skipped or weakened, an import is missing, or a limit was met. */
  readonly verdict: "consistent" | "inconsistent" | "unknown";
  /** Empty unless the verdict is `unknown`. */
  readonly unknownBecause: UnknownReason[];
  /** Errors before warnings, and a root cause before what follows from it. */
  readonly findings: Finding[];
  /** For each sort of axiom, how many were skipped or weakened. */
  readonly skipped: Record<string, number>;
  /** Why some question had no answer: a limit that was met, or a facet that is not supported. */
  readonly undecided: string[];
  /** What is worth knowing and is no fault. */
  readonly notes: string[];
}

const ORDER: readonly FindingKind[] = [
  "clash",
  "unsatisfiable-class",
  "invalid-axiom",
  "invalid-facet",
  "ill-typed-literal",
];

function draftOf(session: Session, reasoner: Reasoner, { iri, failure, causes }: EmptyClass): Draft {
  const about = { kind: "unsatisfiable-class", severity: "error", subject: iri, causedBy: causes } as const;
  if (causes.length === 0) {
    const own = explained(session, reasoner, failure, iri);
    return { ...about, ...own, message: `can have no member: each one ${own.message}` };
  }
  const axioms = inReadingOrder(failure.axioms, iri);
  const names = listed(causes.map((cause) => session.names.short(axioms[0]).iri(cause)));
  return {
    ...about,
    axioms,
    message: `can have no member, only because ${names} can have none`,
    cure: `mend ${names} first`,
  };
}

/** Marks the clashes whose own axioms, without the assertions, empty a class. */
function withCauses(clashes: readonly Draft[], empty: readonly EmptyClass[], reasoner: Reasoner): Draft[] {
  const rank = new Map(empty.map(({ iri }, index) => [iri, index]));
  const found = new Map<string | undefined, string[]>();
  return clashes.map((clash) => {
    const candidates = [...new Set(clash.axioms.flatMap(classesIn))]
      .filter((iri) => rank.has(iri))
      .sort((a, b) => (rank.get(a) as number) - (rank.get(b) as number));
    if (candidates.length === 0) return clash;
    const causedBy = entry(found, `${clash.cause} ${candidates}`, () => {
      const general = reasoner.over(clash.axioms.filter((axiom) => !isAssertion(axiom)));
      return candidates.filter((iri) => general.satisfy(iri).failure).slice(0, 1);
    });
    return { ...clash, causedBy };
  });
}

const NOT_SUPPLIED: DeadEnd = {
  cause: "no given file or catalog supplies it, and nothing is fetched",
  cure: "give its file too, or map it in a catalog-v001.xml beside the ontology or in --catalog FILE",
};

function missingImports({ missingImports, deadEnds }: Ontology): Draft[] {
  const all = new Set([...missingImports, ...deadEnds.keys()]);
  return [...groupBy(all, ({ iri }) => iri.replace(/[#/]$/, "")).values()].map((axioms): Draft => {
    const { cause, cure } = axioms.map((axiom) => deadEnds.get(axiom)).find(Boolean) ?? NOT_SUPPLIED;
    const subject = axioms[0].iri;
    return { kind: "missing-import", severity: "warning", subject, message: `is imported, but ${cause}`, cure, axioms };
  });
}

const rankOf = ({ severity, kind }: Draft): number => (severity === "error" ? ORDER.indexOf(kind) : ORDER.length);

/** Finds the faults of an ontology. Every finding is true; the verdict says whether one may be missing. */
export function checkOntology(ontology: Ontology, options: CheckOptions = {}): CheckReport {
  return reasoning(options, (run) => check(checked(ontology), run, options));
}

function check(ontology: Ontology, run: Run, { onProgress, onRead }: CheckOptions): CheckReport {
  const session = new Session(ontology, run);
  const { survey } = session;
  const missing = missingImports(ontology);
  const findingOf = findingMaker(session);
  const told = new Map<Draft, Finding>();
  const readLiterals = (): void => run.time("survey", () => survey.readAssertedLiterals());
  if (onRead) {
    readLiterals();
    const known = [...survey.drafts, ...missing].sort((a, b) => rankOf(a) - rankOf(b));
    for (const draft of known) told.set(draft, findingOf(draft));
    onRead([...told.values()]);
  }

  const [found, reasoner] = run.time("individuals", () =>
    clashesOf(session, onProgress?.bind(undefined, "individuals")),
  );
  // The reasoner reads each literal that it comes to, but a clash or a limit may have kept it from some.
  if (!onRead && (found.length > 0 || survey.undecided.size > 0)) readLiterals();
  const empty = run.time("classes", () =>
    emptyClasses(reasoner, session.classes(), onProgress?.bind(undefined, "classes")),
  );
  const notes = [
    ...(survey.hasShapes ? ["SHACL shapes are read as plain RDF, and nothing is validated against them"] : []),
    ...(reasoner.allowance.isSpent
      ? ["the search for further faults was cut short; mend the clashes, and check again"]
      : []),
  ];
  reasoner.allowance.release();
  const clashes = withCauses(found, empty, reasoner);
  const drafts = [
    ...clashes,
    ...empty.map((each) => draftOf(session, reasoner, each)),
    ...survey.drafts,
    ...emptyRanges(session, reasoner, new Set(empty.map(({ iri }) => iri))),
    ...missing,
  ];

  // An empty class that makes the ontology inconsistent goes before all, and the clashes that follow from it after it.
  const causesOf = new Map(empty.map(({ iri, causes }) => [iri, causes]));
  const leading = new Set(clashes.flatMap(({ causedBy = [] }) => causedBy));
  for (const iri of leading) for (const cause of causesOf.get(iri) ?? []) leading.add(cause);
  const rank = (draft: Draft): number =>
    draft.kind === "unsatisfiable-class" && leading.has(draft.subject) ? -1 : rankOf(draft);
  return {
    ...session.judge(clashes.length > 0),
    findings: drafts.sort((a, b) => rank(a) - rank(b)).map((draft) => told.get(draft) ?? findingOf(draft)),
    skipped: Object.fromEntries([...survey.skipped].sort(([a], [b]) => (a < b ? -1 : 1))),
    undecided: [...survey.undecided],
    notes,
  };
}
