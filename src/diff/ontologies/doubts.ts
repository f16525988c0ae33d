// Which answers about one version its doubts can bear on. A missing import or a limit bears on all of them. An axiom that
// could not be used in full bears only on the names from which a chain of axioms leads to it.
import { lazy } from "../../core/collections.js";
import { type Assertion, type Axiom, isRange, THING } from "../../model/constructs.js";
import { individualsIn, namesIn, walk } from "../../model/grammar.js";
import { cite } from "../../report/findings.js";
import type { Session } from "../../report/session.js";
import { sayDoubts, whereIs } from "../../report/words.js";
import { isKnown } from "../../sets/open-set.js";
import { bearingOnClasses, reachOf } from "./reach.js";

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
  readonly #reachOfClasses = lazy(() => reachOf(bearingOnClasses(this.#all()), new Set(this.axioms)));
  readonly #reachOfIndividuals = lazy(() => reachOf(this.#all(), new Set(this.axioms)));

  constructor(session: Session) {
    const { survey, contents } = session;
    survey.readAssertedLiterals();
    const isInDoubt = (axiom: Axiom): boolean => survey.isWeakened(axiom) || hasUnknownRange(session, axiom);
    this.#session = session;
    this.axioms = survey.doubts.size > 0 ? contents.axioms.filter(isInDoubt) : [];
    this.#all = lazy(() => [...new Set([...survey.usable, ...this.axioms])]);
  }

  #general(): string | undefined {
    const { survey, ontology } = this.#session;
    if (ontology.missingImports.length > 0) return sayDoubts(["missing-import"]);
    this.#session.noteDeadline();
    if (survey.undecided.size > 0) return sayDoubts([survey.doubts.has("limit") ? "limit" : "unsupported"]);
    return survey.doubts.size > 0 && this.axioms.length === 0 ? sayDoubts([...survey.doubts]) : undefined;
  }

  #say(axiom: Axiom | undefined): string | undefined {
    const cited = axiom && cite(this.#session, axiom);
    return cited && `${cited.line ? `the axiom at ${whereIs(cited)}` : cited.text} could not be used in full`;
  }

  /** Why less may be known of some classes and properties than is true; undefined if all is known. */
  about(...names: readonly string[]): string | undefined {
    if (this.axioms.length === 0) return this.#general();
    return this.#general() ?? this.#say(names.map(this.#reachOfClasses()).find(Boolean));
  }

  /** Why some data may be inconsistent though it has a model with the axioms that could be used. */
  aboutData(data: readonly Assertion[]): string | undefined {
    if (this.axioms.length === 0) return this.#general();
    const own = new Set(this.#session.individuals());
    const bindsNames = this.#all().some(({ type }) => type === "HasKey" || type === "DLSafeRule");
    const meetsIndividuals = bindsNames || data.flatMap(individualsIn).some((name) => own.has(name));
    const reach = meetsIndividuals ? this.#reachOfIndividuals() : this.#reachOfClasses();
    const names = data.flatMap((each) => namesIn(each, "class", "objectProperty", "dataProperty"));
    return this.#general() ?? this.#say([THING, ...names].map(reach).find(Boolean));
  }
}
