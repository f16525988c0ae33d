// How the new version stands to the old: which names are new, and what they start as.
import { quietly } from "../../../core/budget.js";
import { entry, groupBy, Partition, take } from "../../../core/collections.js";
import type { Literal } from "../../../core/vocabulary.js";
import { keyOf as keyOfValue } from "../../../families/family.js";
import { type Axiom, isAnonymous, ofType } from "../../../model/constructs.js";
import { individualsIn } from "../../../model/grammar.js";
import { keyOfPart } from "../../../model/print.js";
import type { DataRange } from "../../../notation/data-range.js";
import { exampleOf } from "../../../reasoner/tasks/example.js";
import { membershipsOfSomeone } from "../../../reasoner/tasks/reasoner.js";
import { isMadeUp } from "../../../reasoner/tasks/refutations.js";
import { isKnown } from "../../../sets/open-set.js";
import { literalOf } from "../../../sets/value-set.js";
import { type AtLeastValues, type Concept, keyOf, oneOf } from "../concepts.js";
import { type Demand, demandsOf, opaqueDemand } from "../demands.js";
import { isCoined } from "../names.js";
import type { Novelties } from "../novelties.js";
import type { Version } from "../version.js";
import type { Problem } from "./extension.js";
import type { OldModel } from "./old-model.js";

const MOST_VALUES = 1000n;

export class VersionsProblem implements Problem {
  readonly starts: readonly Axiom[];
  readonly newcomers: string[] = [];
  readonly hasNewLiterals: boolean;
  /** Whether some new individual has no element, so that nothing is proved. */
  hasStranger = false;
  readonly #before: Version;
  readonly #after: Version;
  readonly #old: OldModel;
  readonly #novelties: Novelties;
  readonly #elements = new Map<string, Concept | undefined>();
  /** The new individuals that are the same as no other. */
  readonly #loners = new Set<string>();
  readonly #individuals = new Map<string, string[]>();
  readonly #values = new Map<AtLeastValues, Literal[] | null>();

  constructor(before: Version, after: Version, old: OldModel, novelties: Novelties) {
    this.#before = before;
    this.#after = after;
    this.#old = old;
    this.#novelties = novelties;
    const binders = [...after.axioms.values()].filter(({ type }) => type === "HasKey" || type === "DLSafeRule");
    this.#placeNewIndividuals();
    this.hasNewLiterals = binders.some(({ type }) => type === "DLSafeRule") && this.#findsNewLiteral();
    const bindsMore = this.newcomers.length > 0 || this.hasNewLiterals;
    this.starts = [...new Set([...novelties.axioms, ...(bindsMore ? binders : [])])];
  }

  #findsNewLiteral(): boolean {
    const [before, after] = [this.#before, this.#after].map(({ session: { survey } }) =>
      survey.usable.flatMap((axiom) => survey.ranges.literalsIn(axiom).map(keyOfPart)),
    );
    const known = new Set(before);
    return after.some((key) => !known.has(key));
  }

  /** A new individual is an old one that it is said to be the same as, or else a fresh element. */
  #placeNewIndividuals(): void {
    const own = [...this.#after.own].filter((axiom) => this.#after.isUsable(axiom));
    const isNew = (name: string): boolean => !this.#before.vocabulary.all.has(name);
    // The keys and rules of the old version bind only what it has as an individual.
    const wasNoIndividual = (name: string): boolean => !isNew(name) && !this.#before.vocabulary.individuals.has(name);
    const { bindsNames } = this.#before.session.reasoner().clauses;
    this.hasStranger = bindsNames && this.#after.session.individuals().some(wasNoIndividual);
    const names = new Set([...this.#after.session.individuals(), ...own.flatMap(individualsIn)].filter(isNew));
    const same = new Partition<string>();
    for (const { individuals } of ofType(own, "SameIndividual"))
      for (const name of individuals) {
        same.join(individuals[0], name);
        names.add(name);
      }
    const assertions = groupBy(ofType(own, "ClassAssertion"), ({ individual }) => same.find(individual));
    const linked = new Set(
      ofType(own, "ObjectPropertyAssertion", "DataPropertyAssertion").map(({ subject }) => subject),
    );
    for (const [root, group] of groupBy(names, (name) => same.find(name))) {
      const classes = (assertions.get(root) ?? []).flatMap((each) =>
        typeof each.class === "string" ? each.class : [],
      );
      const known = group.find((name) => !isNew(name));
      const start = classes.filter((name) => this.isOld(name)).sort();
      // One that is given links or values of its own starts in no class, or it would have those that its classes need too.
      const isBare = group.some((name) => linked.has(name)) && this.#old.bringsLinks(start);
      const element = known === undefined ? this.#old.newMarker(isBare ? [] : start) : oneOf([known]);
      for (const name of group.filter(isNew)) this.#elements.set(name, element);
      if (group.length === 1 && known === undefined) this.#loners.add(group[0]);
      this.hasStranger ||= element === undefined;
      // Keys and rules bind an old individual already, unless it has no name.
      const isNamed = (name: string): boolean => !isAnonymous(name);
      if (typeof element === "string" && group.some(isNamed)) this.newcomers.push(element);
      else if (known !== undefined && !isNamed(known) && group.some(isNamed)) this.hasStranger = true;
    }
  }

  /** A missing import is taken not to speak of what the ontology has only now coined. */
  isOpen(name: string): boolean {
    return this.#after.session.ontology.missingImports.length > 0 && !isCoined(this.#before, this.#after, name);
  }

  /** A marker is a name of the old model too. */
  isOld(name: string): boolean {
    return name[0] === " " || this.#before.vocabulary.all.has(name) || this.isOpen(name);
  }

  elementOf(individual: string): Concept | undefined {
    return this.#elements.has(individual) ? this.#elements.get(individual) : oneOf([individual]);
  }

  isEmptyRange(range: DataRange): boolean {
    const { set } = this.#before.session.survey.ranges.compile(range);
    return isKnown(set) && quietly(() => set.isEmpty()) === true;
  }

  #chooseValues(body: Concept, head: AtLeastValues): Literal[] | undefined {
    const { ranges } = this.#before.session.survey;
    const { set } = ranges.compile(head.range);
    if (!isKnown(set) || head.count > MOST_VALUES) return undefined;
    const [member] = exampleOf(this.#after.session.reasoner(), membershipsOfSomeone([body, head]), 1);
    const preferred = (member?.values ?? []).filter(({ property }) => property === head.property);
    const values = preferred
      .map(({ literal }) => ranges.valueOf(literal))
      .flatMap((each) => ("error" in each ? [] : each));
    const count = Number(head.count);
    const candidates = [...values.filter((value) => set.has(value)), ...take(set.members(true), count)];
    const chosen = take(new Map(candidates.map((value) => [keyOfValue(value), value])).values(), count);
    return chosen.length === count ? chosen.map(literalOf) : undefined;
  }

  individualIn(concept: Concept): string | undefined {
    if (typeof concept !== "string" && concept.type === "ObjectOneOf") return concept.individuals[0];
    const reasoner = this.#after.session.reasoner();
    if (!reasoner.hasNominals) return undefined;
    const [name] = entry(this.#individuals, keyOf(concept), () => {
      const [member] = exampleOf(reasoner, membershipsOfSomeone([concept]), 1);
      return member?.names.filter((each) => !isMadeUp(each)) ?? [];
    });
    return name;
  }

  valuesFor(body: Concept, head: AtLeastValues): Literal[] | undefined {
    return entry(this.#values, head, () => quietly(() => this.#chooseValues(body, head)) ?? null) ?? undefined;
  }

  mentions(name: string): readonly Axiom[] {
    return this.#after.mentions(name);
  }

  isEntailed(axiom: Axiom): boolean {
    return !this.#novelties.axioms.has(axiom);
  }

  demandsOf(axiom: Axiom): readonly Demand[] {
    if (axiom.type === "DatatypeDefinition" && this.#after.isUsable(axiom)) return [];
    if (this.#novelties.isOpaque(axiom)) return [opaqueDemand(axiom)];
    return demandsOf(this.#novelties.inOldTerms(axiom), (name) => this.#loners.has(name));
  }
}
