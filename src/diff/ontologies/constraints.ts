// The axioms of the new version that the old one does not entail: each rejects some old data, or none, or is in doubt.
import { isPastDeadline } from "../../core/budget.js";
import { entry, take } from "../../core/collections.js";
import { clip } from "../../core/errors.js";
import type { Assertion, Axiom } from "../../model/constructs.js";
import { namesIn } from "../../model/grammar.js";
import { printPart } from "../../model/print.js";
import { Printer, STANDARD_PRINTER } from "../../notation/print.js";
import { subjectOf } from "../../ontology/faults.js";
import { usesTopProperty } from "../../ontology/roles.js";
import { refutationsOf } from "../../reasoner/tasks/refutations.js";
import { cite } from "../../report/findings.js";
import { whereIs } from "../../report/words.js";
import type { ConstraintChange } from "../report.js";
import { type Breach, DATA_NAMESPACE, DataSearch } from "./data.js";
import { type Extension, extend, type Impasse } from "./extension/extension.js";
import { OldModel } from "./extension/old-model.js";
import { VersionsProblem } from "./extension/problem.js";
import type { Novelties } from "./novelties.js";
import { stepsOf, type Version } from "./version.js";

/** Each round leaves out the axioms that have been shown to break, and looks for data against the others. */
const MOST_ROUNDS = 12;
/**
 * The tries and the steps of the reasoner for data against one axiom, the steps of all tries that find none, and how many
 * other suspects are tried where the plain ones give no data.
 */
const MOST = { tries: 10, steps: 1_000_000, stepsInVain: 100_000_000, bystanders: 4 };
const FORBIDDING = /^(Disjoint(?!Union)|(Inverse)?Functional|Irreflexive|Asymmetric|DataPropertyRange|HasKey)/;
/** A longer list of operands has too many ways to be false. */
const MOST_OPERANDS = 8;

/** What has become of the axioms that are not proved harmless. */
export interface Judgement {
  readonly unentailed: readonly Axiom[];
  readonly breaches: ReadonlyMap<Axiom, Breach>;
  readonly suspects: ReadonlyMap<Axiom, Impasse>;
  /** Whether it is proved that the new version without those rejects no old data. */
  readonly isRestHarmless: boolean;
}

interface Lead {
  readonly origin: Axiom;
  readonly instance: readonly Assertion[];
}

/** The ways in which an axiom could be false. */
function leadsOf(origin: Axiom): Lead[] {
  const isLong = Object.values(origin).some((field) => Array.isArray(field) && field.length > MOST_OPERANDS);
  return isLong ? [] : (refutationsOf(origin) ?? []).map((instance) => ({ origin, instance }));
}

class Inquiry {
  readonly breaches = new Map<Axiom, Breach>();
  readonly suspects = new Map<Axiom, Impasse>();
  readonly #before: Version;
  readonly #after: Version;
  readonly #old: OldModel;
  readonly #novelties: Novelties;
  readonly #problem: VersionsProblem;
  readonly #search: DataSearch;
  /** Without the axioms that had been shown to break when it was made. */
  #narrowSearch: DataSearch | undefined;
  readonly #efforts = new Map<Axiom, { tries: number; steps: number }>();
  readonly #excused = new Set<Axiom>();
  #stepsInVain = 0;

  constructor(before: Version, after: Version, novelties: Novelties) {
    const usesTop = [before, after].some(({ session }) => session.survey.usable.some(usesTopProperty));
    this.#before = before;
    this.#after = after;
    this.#old = new OldModel(before, !usesTop);
    this.#novelties = novelties;
    this.#problem = new VersionsProblem(before, after, this.#old, novelties);
    this.#search = new DataSearch(before, after, after.session.reasoner());
  }

  /** Returns whether it is the first against some axiom. */
  #note(breach: Breach): boolean {
    const blamed = breach.axioms.filter((axiom) => this.#novelties.axioms.has(axiom) && !this.breaches.has(axiom));
    for (const axiom of blamed) {
      this.breaches.set(axiom, breach);
      this.suspects.delete(axiom);
    }
    return blamed.length > 0;
  }

  #searchWithoutBreaches(): DataSearch {
    const whole = this.#after.session.reasoner();
    const rest = whole.over(whole.axioms.filter((axiom) => !this.breaches.has(this.#after.firstOf(axiom))));
    return new DataSearch(this.#before, this.#after, rest);
  }

  /** An axiom that is known to break may hide the clash that is sought, and then the search goes on without it. */
  #follow({ instance }: Lead): boolean {
    const breach = (this.#narrowSearch ?? this.#search).from(instance);
    if (!breach || this.#note(breach)) return breach !== undefined;
    if (!breach.axioms.some((axiom) => this.breaches.has(axiom))) return false;
    this.#narrowSearch = this.#searchWithoutBreaches();
    const other = this.#narrowSearch.from(instance);
    return other !== undefined && this.#note(other);
  }

  #followAll(leads: readonly Lead[]): void {
    for (const lead of leads) {
      const effort = entry(this.#efforts, lead.origin, () => ({ tries: 0, steps: 0 }));
      if (this.breaches.has(lead.origin) || effort.tries >= MOST.tries || effort.steps >= MOST.steps) continue;
      if (this.#stepsInVain >= MOST.stepsInVain || isPastDeadline()) return;
      const start = stepsOf([this.#before, this.#after]);
      const isFound = this.#follow(lead);
      const spent = stepsOf([this.#before, this.#after]) - start;
      effort.tries++;
      effort.steps += spent;
      if (!isFound) this.#stepsInVain += spent;
    }
  }

  /** Leaves out some axioms that have a part in the impasses. Returns false if there are none. */
  #takeStock({ impasses, suspects }: Extension, round: number): boolean {
    const known = this.breaches.size;
    const origins = impasses.filter(({ origin }) => suspects.has(origin));
    // Many a suspect proves harmless once those that lead most plainly to an impasse are left out.
    const accused =
      origins.length > 0 && round < MOST_ROUNDS ? origins.map((each) => [each.origin, each] as const) : [...suspects];
    this.#followAll(impasses.flatMap(({ origin, instance }) => (instance ? [{ origin, instance }] : [])));
    this.#followAll([...new Set(accused.map(([axiom]) => axiom))].flatMap(leadsOf));
    if (this.breaches.size === known) this.#followAll(take(suspects.keys(), MOST.bystanders).flatMap(leadsOf));
    // An axiom may have met its impasse only because of one that is now known to break, so it is excused once.
    const isSecondChance = this.breaches.size > known && round < MOST_ROUNDS;
    const excused = new Set(
      isSecondChance ? accused.map(([axiom]) => axiom).filter((axiom) => !this.#excused.has(axiom)) : [],
    );
    for (const [axiom, impasse] of accused)
      if (excused.has(axiom)) this.#excused.add(axiom);
      else if (!this.breaches.has(axiom)) entry(this.suspects, axiom, () => impasse);
    return isSecondChance || accused.length > 0;
  }

  /** Such an axiom on old names nearly always breaks, and needs no extension to show where. */
  #onlyForbids(axiom: Axiom): boolean {
    const names = namesIn(axiom, "class", "objectProperty", "dataProperty");
    return FORBIDDING.test(axiom.type) && names.every((name) => this.#before.vocabulary.all.has(name));
  }

  /** Returns whether all that is neither breaking nor suspect is harmless. */
  judge(): boolean {
    const clash = this.#after.session.failure && this.#search.confirmed([]);
    if (clash && this.#note(clash)) this.#narrowSearch = this.#searchWithoutBreaches();
    this.#followAll([...this.#novelties.axioms].filter((axiom) => this.#onlyForbids(axiom)).flatMap(leadsOf));
    for (let round = 0; ; round++) {
      const extension = extend(this.#old, this.#problem, new Set([...this.breaches.keys(), ...this.suspects.keys()]));
      if (extension.impasses.length === 0) return !this.#problem.hasStranger;
      if (!this.#takeStock(extension, round)) return false;
    }
  }
}

/** The old version must not be inconsistent. */
export function judge(before: Version, after: Version, novelties: Novelties): Judgement {
  const inquiry = new Inquiry(before, after, novelties);
  const [old, now] = [before, after].map(({ session }) => session.reasoner().allowance);
  const isRestHarmless = old.sparingly(() => now.sparingly(() => inquiry.judge()));
  return { unentailed: [...novelties.axioms], breaches: inquiry.breaches, suspects: inquiry.suspects, isRestHarmless };
}

export const UNPLACED = "the new individuals could not be shown to fit in with all old data";

const titleOf = ({ session }: Version, axiom: Axiom): string =>
  clip(printPart(session.survey.standIns.get(axiom) ?? axiom, session.names.short(axiom)), 300);

function sayImpasse(after: Version, suspect: Axiom, { cause, axiom }: Impasse): string {
  if (cause === "limit") return "a limit was met";
  if (cause === "missing-import") return "an import is missing, and it may constrain what this axiom adds";
  const cited = cite(after.session, axiom);
  const isUnusable = after.session.survey.isWeakened(axiom) || !after.isUsable(axiom);
  const other = `${clip(titleOf(after, axiom), 160)}${cited.line ? ` at ${whereIs(cited)}` : ""}`;
  if (isUnusable) return `${axiom === suspect ? "it" : other} could not be used in full`;
  const danger = axiom === suspect ? "it may cause a clash" : `what it adds may clash with ${other}`;
  return `${danger}, but no data was found that shows this`;
}

/** Prints the individuals of the data by their last part, and all else as a sentence would. */
class DataPrinter extends Printer {
  readonly #short: Printer;

  constructor(short: Printer) {
    super();
    this.#short = short;
  }

  override iri(iri: string): string {
    return iri.startsWith(DATA_NAMESPACE) ? iri.slice(DATA_NAMESPACE.length) : this.#short.iri(iri);
  }
}

function dataOf({ session }: Version, { data }: Breach): Pick<ConstraintChange, "data" | "assertions"> {
  const printer = new DataPrinter(session.names.short());
  const inShort = (assertion: Assertion): string => printPart(assertion, printer);
  const lines = data.map((each) => `${printPart(each, STANDARD_PRINTER)}\n`);
  return {
    data: `Ontology(\n${lines.join("")})\n`,
    assertions: data.length > 0 ? data.map(inShort) : ["no data at all: the new version is inconsistent"],
  };
}

export function constraintsOf(before: Version, after: Version, judgement: Judgement): ConstraintChange[] {
  const outcomeOf = (axiom: Axiom): Omit<ConstraintChange, "axiom" | "subject" | "title"> => {
    const [breach, impasse] = [judgement.breaches.get(axiom), judgement.suspects.get(axiom)];
    if (impasse) return { isBreaking: false, reason: sayImpasse(after, axiom, impasse) };
    if (!breach) return { isBreaking: false, reason: judgement.isRestHarmless ? undefined : UNPLACED };
    const doubt = before.doubts().aboutData(breach.data);
    const reason = doubt && `the old version may have rejected this data too, as ${doubt}`;
    return { isBreaking: doubt === undefined, ...dataOf(after, breach), reason };
  };
  return judgement.unentailed
    .map((axiom) => ({
      axiom: cite(after.session, axiom),
      subject: subjectOf(axiom),
      title: titleOf(after, axiom),
      ...outcomeOf(axiom),
    }))
    .sort((a, b) => Number(b.isBreaking) - Number(a.isBreaking) || Number(!a.reason) - Number(!b.reason));
}
