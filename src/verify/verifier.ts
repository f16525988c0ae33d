// Judges a model against the axioms as they were read.
//
// "violated" is certain. "holds" is a check and no proof: it says that no axiom was found false, and what depends on
// the far ancestors of a later copy of a node, or on another part of the domain, is not seen.
import { entry, lazy } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import { type Axiom, type AxiomOf, isAssertion, isRemark, located, NOTHING, TOP_DATA } from "../model/constructs.js";
import { individualsIn } from "../model/grammar.js";
import { printPart } from "../model/print.js";
import { STANDARD_PRINTER } from "../notation/print.js";
import type { Ranges } from "../ontology/ranges.js";
import { truthOfAssertion } from "./assertions.js";
import { Automata } from "./automata.js";
import { type Constraint, constraintsOf, inclusion } from "./constraints.js";
import { Abandoned, Effort } from "./effort.js";
import { Interpretation } from "./interpretation.js";
import { Links } from "./links.js";
import type { Model } from "./model.js";
import { Properties } from "./properties.js";
import { planOf, type Step } from "./rule-plan.js";
import { TriggerIndex } from "./triggers.js";
import { Unravelling } from "./unravelling.js";
import { type Data, Literals, Values } from "./values.js";
import { Violations } from "./violations.js";

export type Judgement = { kind: "holds" } | { kind: "unchecked" } | { kind: "violated"; axiom: Axiom; where: string };

export class Verifier {
  /** How many of the last models, one after another, were too large to check. */
  abandonedInARow = 0;
  readonly #properties: Properties;
  readonly #literals: Literals;
  readonly #constraints: TriggerIndex<Constraint>;
  readonly #ontologyData: () => Data;
  readonly #automata = new Automata();
  readonly #plans = new Map<Axiom, readonly Step[]>();
  readonly #definitions = new WeakMap<Model["definitions"], TriggerIndex<string>>();

  /** Assertions among `axioms` only add their literals to those that rules range over. */
  constructor(axioms: readonly Axiom[], ranges: Ranges) {
    this.#properties = new Properties(axioms);
    this.#literals = new Literals(ranges);
    this.#constraints = new TriggerIndex(axioms.flatMap(constraintsOf), ({ conditions }) => conditions);
    this.#ontologyData = lazy(() =>
      this.#dataOf(axioms.filter((axiom) => !isRemark(axiom)).flatMap((axiom) => ranges.literalsIn(axiom))),
    );
  }

  /** Models that share one map of `definitions`, which must not change, share the work of indexing it. */
  check(model: Model, assertions: readonly Axiom[]): Judgement {
    try {
      const judgement = this.#judge(this.#interpret(model), assertions);
      this.abandonedInARow = 0;
      return judgement;
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      this.abandonedInARow++;
      return { kind: "unchecked" };
    }
  }

  #interpret(model: Model): Interpretation {
    const properties = this.#properties;
    const effort = new Effort();
    const graph = new Unravelling(model, properties, effort);
    const links = new Links(graph, properties, this.#automata, effort);
    const values = new Values(graph.nodes(), this.#literals, properties, effort);
    return new Interpretation({ model, graph, properties, links, values, effort });
  }

  #judge(interpretation: Interpretation, assertions: readonly Axiom[]): Judgement {
    const { model, effort } = interpretation.structure;
    for (const axiom of assertions) {
      if (!isAssertion(axiom) || truthOfAssertion(axiom, interpretation) !== "false") continue;
      const where = individualsIn(axiom).map((name) => printPart(name, STANDARD_PRINTER));
      return { kind: "violated", axiom, where: where.join(" and ") };
    }
    const violations = new Violations(interpretation, {
      planOf: (rule: AxiomOf<"DLSafeRule">) => entry(this.#plans, rule, () => planOf(rule)),
      domain: lazy(() => [this.#ontologyData(), this.#dataOf(model.computed)]),
    });
    for (const constraint of this.#constraintsOn(interpretation)) {
      effort.spend(1);
      const where = violations.find(constraint);
      if (where !== undefined) return { kind: "violated", axiom: constraint.axiom, where };
    }
    return { kind: effort.hasDoubt ? "unchecked" : "holds" };
  }

  #dataOf(literals: readonly Literal[]): Data {
    const data = literals.map((literal) => this.#literals.datumOf(literal)).filter(({ value }) => value);
    return new Map(data.map((datum) => [datum.key, datum]));
  }

  #constraintsOn(interpretation: Interpretation): Set<Constraint> {
    const constraints = new Set(this.#constraints.always);
    for (const name of this.#namesUsedBy(interpretation))
      for (const constraint of this.#constraints.triggeredBy(name)) constraints.add(constraint);
    // These come last, so that an axiom of the ontology that says the same is the one to be blamed.
    const { definitions } = interpretation.structure.model;
    for (const sub of interpretation.nodesByClass.keys()) {
      const parent = definitions.get(sub);
      if (parent !== undefined) constraints.add(inclusion(located({ type: "SubClassOf", sub, parent }), sub, parent));
    }
    return constraints;
  }

  /** The individuals, and the classes and properties that are not empty, with perhaps a few more. */
  #namesUsedBy(interpretation: Interpretation): Set<string> {
    const { model, graph, links, values } = interpretation.structure;
    const names = new Set([
      ...interpretation.nodesByClass.keys(),
      ...graph.individuals.keys(),
      ...[...links.roles].map(({ name }) => name),
      ...values.nodesByProperty.keys(),
      ...this.#properties.dataAncestors(TOP_DATA),
    ]);
    if ([...graph.nodes()].every((node) => node.listsDefinedClasses)) return names;
    const index = this.#indexOf(model.definitions);
    const addIfUsed = (name: string): void => {
      if (names.has(name)) return;
      if (interpretation.candidates(name).some((each) => interpretation.isIn(name, each) === "true")) names.add(name);
    };
    index.always.forEach(addIfUsed);
    for (const name of names) index.triggeredBy(name).forEach(addIfUsed);
    return names;
  }

  #indexOf(definitions: Model["definitions"]): TriggerIndex<string> {
    const index =
      this.#definitions.get(definitions) ??
      new TriggerIndex([...definitions.keys()], (name) => [definitions.get(name) ?? NOTHING]);
    this.#definitions.set(definitions, index);
    return index;
  }
}
