// The axioms of one version that another is not proved to entail.
import { isPastDeadline } from "../../core/budget.js";
import { type Axiom, isConstruct, isRange, NOTHING, type Statement, THING } from "../../model/constructs.js";
import { individualsIn, rewritten, walk } from "../../model/grammar.js";
import { distinctOperands } from "../../model/operands.js";
import { refutationsOf } from "../../reasoner/tasks/refutations.js";
import { inlined } from "../../reasoner/tasks/values.js";
import { type Concept, conceptOf, or } from "./concepts.js";
import { halvesOf } from "./demands.js";
import type { Version } from "./version.js";
import { datatypesOfAxiom } from "./vocabulary.js";

/** The datatypes that may mean something else now. */
export interface Restated {
  readonly defined: ReadonlySet<string>;
  /** Whether the XML Schemas that the versions bring in differ. */
  readonly schemas: boolean;
}

/** Statements that say the same as an axiom, and take fewer tests. */
function inHalves(axiom: Axiom): Statement[] {
  const disjoint = (concepts: readonly Concept[]): Statement[] =>
    halvesOf(concepts).map((halves) => ({ type: "DisjointClasses", classes: halves.map(or) }));
  if (axiom.type === "DisjointClasses") return disjoint(distinctOperands(axiom.classes).map((each) => conceptOf(each)));
  return [axiom];
}

/** Such a restriction has no meaning in OWL 2. */
function hasSeveralProperties(axiom: Axiom): boolean {
  let hasSeveral = false;
  walk(axiom, (part) => {
    hasSeveral ||= isConstruct(part) && "range" in part && "properties" in part && part.properties.length > 1;
  });
  return hasSeveral;
}

export class Novelties {
  readonly axioms: ReadonlySet<Axiom>;
  readonly #before: Version;
  readonly #after: Version;
  readonly #restated: Restated;

  constructor(before: Version, after: Version, restated: Restated) {
    this.#before = before;
    this.#after = after;
    this.#restated = restated;
    const mayDiffer = restated.defined.size > 0 || restated.schemas;
    const candidates = mayDiffer
      ? [...after.axioms.values()].filter((axiom) => after.own.has(axiom) || this.#isRestated(axiom))
      : [...after.own];
    // A sound definition counts by the axioms that use it.
    const isDefinition = (axiom: Axiom): boolean => axiom.type === "DatatypeDefinition" && after.isUsable(axiom);
    this.axioms = new Set(candidates.filter((axiom) => !isDefinition(axiom) && !this.#follows(axiom)));
  }

  #isRestated(axiom: Axiom): boolean {
    return datatypesOfAxiom(axiom).some((iri) => this.#restated.defined.has(iri)) || this.#hasSchemaType(axiom);
  }

  #hasSchemaType(axiom: Axiom): boolean {
    const isOfSchema = (iri: string): boolean => !iri.startsWith("http://www.w3.org/");
    return this.#restated.schemas && datatypesOfAxiom(this.inOldTerms(axiom)).some(isOfSchema);
  }

  /** With the new definitions of its datatypes written out, as the old version has others. */
  inOldTerms(axiom: Axiom): Axiom {
    if (this.#restated.defined.size === 0 && !this.#restated.schemas) return axiom;
    const { ranges } = this.#after.session.survey;
    return rewritten(axiom, (part) => (isRange(part) ? inlined(part, ranges) : part));
  }

  /** Whether the old reasoner cannot be told what it means. */
  isOpaque(axiom: Axiom): boolean {
    if (!this.#after.isUsable(axiom) || this.#hasSchemaType(axiom)) return true;
    if (!this.#after.session.survey.isWeakened(axiom)) return false;
    // A definition is not written out where it is given facets.
    const hasOldDatatype = datatypesOfAxiom(this.inOldTerms(axiom)).some((iri) => this.#restated.defined.has(iri));
    return hasOldDatatype || hasSeveralProperties(axiom);
  }

  /** The keys and rules of the old version would bind an individual that it does not have. */
  #wouldBindStranger(axiom: Axiom): boolean {
    const isNew = (name: string): boolean => !this.#before.vocabulary.individuals.has(name);
    return this.#before.session.reasoner().clauses.bindsNames && individualsIn(axiom).some(isNew);
  }

  #definesNewClass(axiom: Axiom): boolean {
    const isNew = (each: unknown): boolean => typeof each === "string" && !this.#before.vocabulary.classes.has(each);
    return axiom.type === "EquivalentClasses" && axiom.classes.some(isNew);
  }

  #follows(axiom: Axiom): boolean {
    if (this.isOpaque(axiom) || this.#after.session.survey.isWeakened(axiom) || isPastDeadline()) return false;
    if (axiom.type === "SubClassOf" && typeof axiom.sub === "string" && typeof axiom.parent === "string") {
      const above = this.#before.above(axiom.sub);
      return (
        !above ||
        above.has(axiom.parent) ||
        axiom.parent === axiom.sub ||
        axiom.sub === NOTHING ||
        axiom.parent === THING
      );
    }
    if (this.#definesNewClass(axiom)) return false;
    if (this.#wouldBindStranger(axiom)) return false;
    if (axiom.type === "DifferentIndividuals" && this.#before.statesDifferent(axiom.individuals)) return true;
    const isRefuted = (statement: Statement): boolean =>
      refutationsOf(statement)?.every((assertions) => this.#before.session.reasoner().allows(...assertions).failure) ??
      false;
    return inHalves(this.inOldTerms(axiom)).every(isRefuted);
  }
}
