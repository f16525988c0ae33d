// Which answers about one version its doubts can bear on. A missing import or a limit bears on all of them. An axiom that
// could not be used in full bears only on the names whose module it is in.
import { lazy } from "../../core/collections.js";
import { type Assertion, type Axiom, isRange } from "../../model/constructs.js";
import { individualsIn, walk } from "../../model/grammar.js";
import { cite } from "../../report/findings.js";
import type { Session } from "../../report/session.js";
import { sayDoubts, whereIs } from "../../report/words.js";
import { isKnown } from "../../sets/open-set.js";
import { bearingOnClasses, Modules } from "./modules.js";
import { namesOf } from "./vocabulary.js";

function hasUnknownRange({ survey }: Session, axiom: Axiom): boolean {
  let isUnknown = false;
  walk(axiom, (part) => {
    isUnknown ||= isRange(part) && !isKnown(survey.ranges.compile(part).set);
  });
  return isUnknown;
}

export class Doubts {
  /** The axioms that could not be used in full. */
  readonly axioms: readonly Axiom[];
  readonly #session: Session;
  readonly #all: () => Axiom[];
  readonly #ofClasses = lazy(() => this.#modulesOf(bearingOnClasses(this.#all())));
  readonly #ofIndividuals = lazy(() => this.#modulesOf(this.#all()));

  constructor(session: Session) {
    const { survey, contents } = session;
    survey.readAssertedLiterals();
    const isInDoubt = (axiom: Axiom): boolean => survey.isWeakened(axiom) || hasUnknownRange(session, axiom);
    this.#session = session;
    this.axioms = survey.doubts.size > 0 ? contents.axioms.filter(isInDoubt) : [];
    this.#all = lazy(() => [...new Set([...survey.usable, ...this.axioms])]);
  }

  #modulesOf(axioms: readonly Axiom[]): Modules {
    const usable = new Set(this.#session.survey.usable);
    return new Modules(axioms, new Set(this.axioms), { isOpaque: (axiom) => !usable.has(axiom) });
  }

  /** The doubt that lies in the ontology itself, and in no one axiom. */
  #general(): string | undefined {
    const { survey, ontology } = this.#session;
    if (ontology.missingImports.length > 0) return sayDoubts(["missing-import"]);
    return survey.doubts.has("fault") && this.axioms.length === 0 ? sayDoubts(["fault"]) : undefined;
  }

  /** The doubt that some question has left. */
  #ofQuestions(): string | undefined {
    const { survey } = this.#session;
    this.#session.noteDeadline();
    return survey.undecided.size > 0 ? sayDoubts([survey.doubts.has("limit") ? "limit" : "unsupported"]) : undefined;
  }

  #say(axiom: Axiom | undefined): string | undefined {
    const cited = axiom && cite(this.#session, axiom);
    return cited && `${cited.line ? `the axiom at ${whereIs(cited)}` : cited.text} could not be used in full`;
  }

  /** Why less may be known of some classes and properties than is true; undefined if all is known. */
  about(...names: readonly string[]): string | undefined {
    const general = this.#general() ?? this.#ofQuestions();
    return general ?? (this.axioms.length > 0 ? this.#say(this.#ofClasses().markedFor(names)) : undefined);
  }

  /** Why some data may be inconsistent though it has a model with the axioms that could be used. */
  aboutData(data: readonly Assertion[]): string | undefined {
    if (this.axioms.length === 0) return this.#general();
    const own = new Set(this.#session.individuals());
    const bindsNames = this.#all().some(({ type }) => type === "HasKey" || type === "DLSafeRule");
    const meetsIndividuals = bindsNames || data.flatMap(individualsIn).some((name) => own.has(name));
    const modules = meetsIndividuals ? this.#ofIndividuals() : this.#ofClasses();
    return this.#general() ?? this.#say(modules.markedFor(data.flatMap(namesOf)));
  }
}
