// How the new version stands to the old: which names are new, and which axioms the old one does not entail.
import { isPastDeadline, quietly } from "../../../core/budget.js";
import { entry, groupBy, Partition, take } from "../../../core/collections.js";
import type { Literal } from "../../../core/vocabulary.js";
import { keyOf as keyOfValue } from "../../../families/family.js";
import { type Axiom, isAnonymous, isRange, ofType, type Statement } from "../../../model/constructs.js";
import { individualsIn, rewritten } from "../../../model/grammar.js";
import { distinctOperands } from "../../../model/operands.js";
import { keyOfPart } from "../../../model/print.js";
import type { DataRange } from "../../../notation/data-range.js";
import { exampleOf } from "../../../reasoner/tasks/example.js";
import { membershipsOfSomeone } from "../../../reasoner/tasks/reasoner.js";
import { refutationsOf } from "../../../reasoner/tasks/refutations.js";
import { inlined } from "../../../reasoner/tasks/values.js";
import { isKnown } from "../../../sets/open-set.js";
import { literalOf } from "../../../sets/value-set.js";
import { namespaceOf } from "../namespaces.js";
import { datatypesOfAxiom, type Version } from "../version.js";
import { type AtLeastValues, type Concept, conceptOf, oneOf, or } from "./concepts.js";
import { type Demand, demandsOf, halvesOf, opaqueDemand } from "./demands.js";
import type { Problem } from "./extension.js";
import type { OldModel } from "./old-model.js";

/** The datatypes that may mean something else now. */
export interface Restated {
  readonly defined: ReadonlySet<string>;
  /** Whether the XML Schemas that the versions bring in differ. */
  readonly schemas: boolean;
}

const MOST_VALUES = 1000n;

/** Statements that say the same as an axiom, and take fewer tests. */
function inHalves(axiom: Axiom): Statement[] {
  const disjoint = (concepts: readonly Concept[]): Statement[] =>
    halvesOf(concepts).map((halves) => ({ type: "DisjointClasses", classes: halves.map(or) }));
  if (axiom.type === "DisjointClasses") return disjoint(distinctOperands(axiom.classes).map((each) => conceptOf(each)));
  return [axiom];
}

export class VersionsProblem implements Problem {
  /** The axioms of the new version that the old one is not proved to entail. */
  readonly unentailed: readonly Axiom[];
  readonly starts: readonly Axiom[];
  readonly newcomers: string[] = [];
  readonly hasNewLiterals: boolean;
  /** Whether some new individual has no element, so that nothing is proved. */
  hasStranger = false;
  readonly #before: Version;
  readonly #after: Version;
  readonly #old: OldModel;
  readonly #restated: Restated;
  readonly #isUnentailed: ReadonlySet<Axiom>;
  readonly #elements = new Map<string, Concept | undefined>();
  /** The new individuals that are the same as no other. */
  readonly #loners = new Set<string>();
  readonly #values = new Map<AtLeastValues, Literal[] | null>();

  constructor(before: Version, after: Version, old: OldModel, restated: Restated) {
    this.#before = before;
    this.#after = after;
    this.#old = old;
    this.#restated = restated;
    const all = [...after.axioms.values()].filter(({ type }) => type !== "DatatypeDefinition" && type !== "Import");
    const mayDiffer = restated.defined.size > 0 || restated.schemas;
    const candidates = all.filter((axiom) => after.own.has(axiom) || (mayDiffer && this.#isRestated(axiom)));
    this.unentailed = candidates.filter((axiom) => !this.#follows(axiom));
    this.#isUnentailed = new Set(this.unentailed);
    this.#placeNewIndividuals();
    this.hasNewLiterals = all.some(({ type }) => type === "DLSafeRule") && this.#findsNewLiteral();
    const bindsMore = this.newcomers.length > 0 || this.hasNewLiterals;
    this.starts = [...new Set([...this.unentailed, ...(bindsMore ? ofType(all, "HasKey", "DLSafeRule") : [])])];
  }

  #isRestated(axiom: Axiom): boolean {
    return datatypesOfAxiom(axiom).some((iri) => this.#restated.defined.has(iri)) || this.#hasSchemaType(axiom);
  }

  #hasSchemaType(axiom: Axiom): boolean {
    const isOfSchema = (iri: string): boolean => !iri.startsWith("http://www.w3.org/");
    return this.#restated.schemas && datatypesOfAxiom(this.#inOldTerms(axiom)).some(isOfSchema);
  }

  /** With the new definitions of its datatypes written out, as the old version has others. */
  #inOldTerms(axiom: Axiom): Axiom {
    if (this.#restated.defined.size === 0 && !this.#restated.schemas) return axiom;
    const { ranges } = this.#after.session.survey;
    return rewritten(axiom, (part) => (isRange(part) ? inlined(part, ranges) : part));
  }

  #isOpaque(axiom: Axiom): boolean {
    return !this.#after.isUsable(axiom) || this.#hasSchemaType(axiom);
  }

  #follows(axiom: Axiom): boolean {
    if (this.#isOpaque(axiom) || this.#after.session.survey.isWeakened(axiom) || isPastDeadline()) return false;
    if (axiom.type === "SubClassOf" && typeof axiom.sub === "string" && typeof axiom.parent === "string") {
      const above = this.#before.above(axiom.sub);
      if (!above || above.has(axiom.parent)) return true;
    }
    if (axiom.type === "DifferentIndividuals" && this.#before.statesDifferent(axiom.individuals)) return true;
    const isRefuted = (statement: Statement): boolean =>
      refutationsOf(statement)?.every((assertions) => this.#old.refutes(assertions)) ?? false;
    return inHalves(this.#inOldTerms(axiom)).every(isRefuted);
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
    const isNew = (name: string): boolean => !this.#before.vocabulary.individuals.has(name);
    const names = new Set([...this.#after.session.individuals(), ...own.flatMap(individualsIn)].filter(isNew));
    const same = new Partition<string>();
    for (const { individuals } of ofType(own, "SameIndividual"))
      for (const name of individuals) {
        same.join(individuals[0], name);
        names.add(name);
      }
    const assertions = groupBy(ofType(own, "ClassAssertion"), ({ individual }) => same.find(individual));
    for (const [root, group] of groupBy(names, (name) => same.find(name))) {
      const classes = (assertions.get(root) ?? []).flatMap((each) =>
        typeof each.class === "string" ? each.class : [],
      );
      const known = group.find((name) => !isNew(name));
      const element =
        known === undefined ? this.#old.newMarker(classes.filter(this.isOldClass).sort()) : oneOf([known]);
      for (const name of group.filter(isNew)) this.#elements.set(name, element);
      if (group.length === 1) this.#loners.add(group[0]);
      this.hasStranger ||= element === undefined;
      // Keys and rules bind an old individual already, unless it has no name.
      const isNamed = (name: string): boolean => !isAnonymous(name);
      if (typeof element === "string" && group.some(isNamed)) this.newcomers.push(element);
      else if (known !== undefined && !isNamed(known) && group.some(isNamed)) this.hasStranger = true;
    }
  }

  /** A missing import is taken not to speak of what the ontology has only now coined. */
  isOpen(name: string): boolean {
    if (this.#after.session.ontology.missingImports.length === 0) return false;
    const { classes, properties } = this.#before.vocabulary;
    return classes.has(name) || properties.has(name) || !this.#after.ownNamespaces().has(namespaceOf(name));
  }

  readonly isOldClass = (name: string): boolean =>
    name[0] === " " || this.#before.vocabulary.classes.has(name) || this.isOpen(name);

  isOldProperty(name: string): boolean {
    return this.#before.vocabulary.properties.has(name) || this.isOpen(name);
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

  valuesFor(body: Concept, head: AtLeastValues): Literal[] | undefined {
    return entry(this.#values, head, () => quietly(() => this.#chooseValues(body, head)) ?? null) ?? undefined;
  }

  mentions(name: string): readonly Axiom[] {
    return this.#after.mentions(name);
  }

  isEntailed(axiom: Axiom): boolean {
    return !this.#isUnentailed.has(axiom);
  }

  demandsOf(axiom: Axiom): readonly Demand[] {
    if (axiom.type === "DatatypeDefinition") return [];
    if (this.#isOpaque(axiom)) return [opaqueDemand(axiom)];
    return demandsOf(this.#inOldTerms(axiom), (name) => this.#loners.has(name));
  }
}
