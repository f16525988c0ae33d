// Checks an ontology, and reports every finding in one run.
import { entry } from "../core/collections.js";
import type { Axiom } from "../syntax/axioms.js";
import { THING } from "../syntax/document.js";
import { emptyClasses } from "./empty-classes.js";
import { reportEmptyRanges } from "./empty-ranges.js";
import type { Finding, FindingKind } from "./findings.js";
import { checked, type Ontology } from "./load.js";
import { isAssertion } from "./meaning.js";
import { type Explained, Reasoner } from "./reasoner.js";
import type { Failure } from "./reasons.js";
import { listed, type Sentence, Speaker } from "./sentences.js";
import { Survey } from "./survey.js";

/** Options for `checkOntology`. */
export interface CheckOptions {
  /** Called now and then during a long check. */
  readonly onProgress?: (stage: "individuals" | "classes", done: number, total: number) => void;
}

/** What `checkOntology` finds. */
export interface CheckReport {
  /** `unknown`: no clash was found, but an axiom was skipped or weakened, an import is missing, or a limit was met. */
  readonly verdict: "consistent" | "inconsistent" | "unknown";
  /** Errors before warnings, and a root cause before what follows from it. */
  readonly findings: Finding[];
  /** For each sort of axiom, how many were skipped or weakened. */
  readonly skipped: Record<string, number>;
  /** Why some question had no answer: a limit that was met, or a facet that is not supported. */
  readonly undecided: string[];
}

const ORDER: readonly FindingKind[] = [
  "clash",
  "unsatisfiable-class",
  "invalid-axiom",
  "invalid-facet",
  "ill-typed-literal",
];

/** The assertion with the literal is where a maintainer looks first, and an axiom about the subject next. */
function inReadingOrder(axioms: readonly Axiom[], subject: string): Axiom[] {
  const rank = (axiom: Axiom): number =>
    axiom.type === "DataPropertyAssertion" ? 0 : isAssertion(axiom) ? 1 : axiom.args[0] === subject ? 2 : 3;
  return axioms.toSorted((a, b) => rank(a) - rank(b) || a.source.number - b.source.number || a.line - b.line);
}

class Checker {
  readonly #survey: Survey;
  readonly #options: CheckOptions;
  readonly #numbers = new Map<Axiom, number>();
  readonly #reported = new Set<string>();

  constructor(survey: Survey, options: CheckOptions) {
    this.#survey = survey;
    this.#options = options;
  }

  #keyOf(axioms: readonly Axiom[]): string {
    return axioms
      .map((axiom) => entry(this.#numbers, axiom, () => this.#numbers.size))
      .sort()
      .join();
  }

  #sentence({ failure }: Explained<Failure>, [first]: readonly Axiom[]): Sentence {
    return new Speaker(this.#survey.findings.printerFor(first), this.#survey.ranges).say(failure.cause);
  }

  #reportClash(subject: string, explained: Explained<Failure>): void {
    const key = this.#keyOf(explained.axioms);
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const axioms = inReadingOrder(explained.axioms, subject);
    const shared = axioms.filter((axiom) => !isAssertion(axiom));
    const cause = shared.length > 0 ? this.#keyOf(shared) : undefined;
    this.#survey.findings.add({
      kind: "clash",
      severity: "error",
      subject,
      axioms,
      cause,
      ...this.#sentence(explained, axioms),
    });
  }

  run(): void {
    const survey = this.#survey;
    const { onProgress } = this.#options;
    let axioms = survey.usable;
    let reasoner = new Reasoner(axioms, survey.ranges, survey.onUndecided);
    reportEmptyRanges(survey, reasoner);
    // If nothing at all can exist, the axioms to blame are set aside, so that other faults still show.
    for (let { failure } = reasoner.satisfy(THING); failure; failure = reasoner.satisfy(THING).failure) {
      const explained = reasoner.shrink(failure, (other) => other.satisfy(THING).failure);
      this.#reportClash(THING, explained);
      const blamed = new Set(explained.axioms);
      axioms = axioms.filter((axiom) => !blamed.has(axiom));
      reasoner = reasoner.over(axioms);
    }
    const observer = { onFault: survey.onFault, onProgress: onProgress?.bind(undefined, "individuals") };
    for (const clash of reasoner.clashes(observer)) {
      const explained = reasoner.explainClash(clash);
      this.#reportClash(explained.failure.individual, explained);
    }
    const general = axioms.filter((axiom) => !isAssertion(axiom));
    for (const found of emptyClasses(general, reasoner, onProgress?.bind(undefined, "classes"))) {
      const { iri: subject, causes: causedBy } = found;
      const own = inReadingOrder(found.axioms, subject);
      const names = listed(causedBy.map((iri) => survey.findings.printerFor(own[0]).iri(iri)));
      const { message, cure } =
        causedBy.length > 0
          ? { message: `can have no member, only because ${names} can have none`, cure: `mend ${names} first` }
          : this.#sentence(found, own);
      survey.findings.add({
        kind: "unsatisfiable-class",
        severity: "error",
        subject,
        message: causedBy.length > 0 ? message : `can have no member: each one ${message}`,
        cure,
        axioms: own,
        causedBy,
      });
    }
  }
}

/** Finds the datatype problems of an ontology. Every finding is true; the verdict says whether one may be missing. */
export function checkOntology(ontology: Ontology, options: CheckOptions = {}): CheckReport {
  const survey = new Survey(checked(ontology).contents(), ontology.map);
  new Checker(survey, options).run();
  for (const axiom of ontology.missingImports) {
    survey.findings.add({
      kind: "missing-import",
      severity: "warning",
      subject: axiom.args[0] as string,
      message: "is imported, but no given file or catalog supplies it, and nothing is fetched",
      cure: "give its file too, or map it in a catalog-v001.xml beside the ontology",
      axioms: [axiom],
    });
  }
  const rank = ({ severity, kind }: Finding): number => (severity === "error" ? ORDER.indexOf(kind) : ORDER.length);
  const findings = survey.findings.list.sort((a, b) => rank(a) - rank(b));
  const isProved = survey.isComplete && ontology.missingImports.length === 0;
  return {
    verdict: findings[0]?.kind === "clash" ? "inconsistent" : isProved ? "consistent" : "unknown",
    findings,
    skipped: Object.fromEntries([...survey.skipped].sort(([a], [b]) => (a < b ? -1 : 1))),
    undecided: [...survey.undecided],
  };
}
