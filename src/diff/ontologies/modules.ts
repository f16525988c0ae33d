// Which axioms can bear on some names. A demand is met wherever its body is empty, so a model stays one if all classes
// and properties are emptied but those that the names lead to, by demands whose bodies they can fill. These are the
// ⊥-modules of Cuenca Grau, Horrocks, Kazakov and Sattler (2008), taken demand by demand.
import { entry } from "../../core/collections.js";
import { pulse } from "../../core/pulse.js";
import { type Axiom, isAssertion, isRemark, THING, TOP_DATA, TOP_OBJECT } from "../../model/constructs.js";
import { individualsIn } from "../../model/grammar.js";
import { nameOf } from "../../model/meaning.js";
import { usesTopProperty } from "../../ontology/roles.js";
import { and, atLeast, type Concept, conceptOf, namesThatMove, or } from "./concepts.js";
import { type Demand, demandsOf, opaqueDemand, preconditionsOf } from "./demands.js";
import { namesOf } from "./vocabulary.js";

/** What is said of named individuals reaches a class only through a nominal or the top property. */
export function bearingOnClasses(axioms: readonly Axiom[]): readonly Axiom[] {
  const isGeneral = (axiom: Axiom): boolean =>
    !isAssertion(axiom) && !isRemark(axiom) && axiom.type !== "HasKey" && axiom.type !== "DLSafeRule";
  const general = axioms.filter(isGeneral);
  return general.some((axiom) => individualsIn(axiom).length > 0) || axioms.some(usesTopProperty) ? axioms : general;
}

/** A demand can be spoilt by emptying `needs`, but only while `body` has a member. A property stands for its links. */
function readingOf(demand: Demand): { body: Concept; needs: readonly string[] } {
  switch (demand.kind) {
    case "inclusion":
      return { body: demand.body, needs: [...namesThatMove(demand.head), ...namesThatMove(demand.body, false)] };
    case "chain":
      return { body: and(demand.path.map(nameOf)), needs: [nameOf(demand.parent)] };
    case "sub-values":
      return { body: demand.sub, needs: [demand.parent] };
    case "disjoint-links":
    case "disjoint-values":
      return { body: and([demand.one, demand.other ?? demand.one].map(nameOf)), needs: [] };
    case "all-links":
    case "all-values":
      return { body: THING, needs: [nameOf(demand.property)] };
    case "key": {
      const { objectProperties, dataProperties, class: own } = demand.key;
      const body = and([conceptOf(own), ...objectProperties.map((each) => atLeast(1n, each)), ...dataProperties]);
      return { body, needs: namesThatMove(body, false) };
    }
    case "rule":
      return { body: and(preconditionsOf(demand.rule)), needs: namesOf(demand.rule) };
    case "opaque":
      return { body: or(demand.names), needs: demand.names };
  }
}

/** It opens once so many of its inputs have. */
interface Gate {
  missing: number;
  readonly outputs: Gate[];
  readonly marked?: Axiom;
}

interface Options {
  /** Tells the axioms that may mean more than they seem to. */
  readonly isOpaque?: (axiom: Axiom) => boolean;
  /**
   * Whether a data property in a question stands for one value that is in its ranges. A marked range then counts only
   * if some axiom asks for more values.
   */
  readonly isOneValue?: boolean;
}

/** No reader gives a name with a space in front. */
const askedFor = (name: string): string => ` ${name}`;

export class Modules {
  readonly #names = new Map<string, Gate>();
  /** The gates that have been given an input, each once for each. */
  readonly #trail: Gate[] = [];
  #found: Axiom | undefined;

  /** The axioms must have a model. */
  constructor(axioms: readonly Axiom[], marked: ReadonlySet<Axiom>, { isOpaque, isOneValue }: Options) {
    if (marked.size === 0) return;
    for (const axiom of axioms) {
      pulse();
      // An asserted value is in the ranges, since the axioms have a model.
      const asks = isOneValue && axiom.type !== "DataPropertyAssertion";
      const demands = [...demandsOf(axiom, () => false), ...(isOpaque?.(axiom) ? [opaqueDemand(axiom)] : [])];
      for (const { body, needs } of demands.map(readingOf)) {
        const outputs = [...needs, ...(asks ? needs.map(askedFor) : [])].map((name) => this.#gateOf(name));
        const isRange = isOneValue && axiom.type === "DataPropertyRange" && axiom.property !== TOP_DATA;
        this.#gateOf(isRange ? askedFor(axiom.property) : body).outputs.push({
          missing: 1,
          outputs,
          marked: marked.has(axiom) ? axiom : undefined,
        });
      }
    }
    this.#open([THING, TOP_OBJECT, TOP_DATA]);
  }

  #joined(inputs: readonly Concept[], missing: number): Gate {
    const gate = { missing, outputs: [] };
    for (const input of inputs) this.#gateOf(input).outputs.push(gate);
    return gate;
  }

  /** It opens if the concept may have a member. */
  #gateOf(concept: Concept): Gate {
    if (typeof concept === "string") return entry(this.#names, concept, () => ({ missing: 1, outputs: [] }));
    switch (concept.type) {
      case "ObjectIntersectionOf":
        return this.#joined(concept.operands, concept.operands.length);
      case "ObjectUnionOf":
        return this.#joined(concept.operands, 1);
      case "ObjectMinCardinality":
        return this.#joined([nameOf(concept.property), concept.filler], 2);
      case "ObjectHasSelf":
      case "DataMinCardinality":
        return this.#gateOf(nameOf(concept.property));
      default:
        return this.#gateOf(THING);
    }
  }

  /** Stops at the first marked axiom. */
  #open(names: readonly string[]): void {
    const pending = names.flatMap((name) => this.#names.get(name) ?? []);
    for (let gate = pending.pop(); gate && !this.#found; gate = pending.pop()) {
      if (gate.missing === 0) continue;
      this.#trail.push(gate);
      if (--gate.missing > 0) continue;
      this.#found = gate.marked;
      for (const output of gate.outputs) pending.push(output);
    }
  }

  /** While `work` runs, these names count among those of each question. */
  with<T>(names: readonly string[], work: () => T): T {
    const [size, found] = [this.#trail.length, this.#found];
    this.#open(names);
    const result = work();
    for (const gate of this.#trail.splice(size)) gate.missing++;
    this.#found = found;
    return result;
  }

  /** A marked axiom in the module of some names, if there is one. */
  markedFor(names: readonly string[]): Axiom | undefined {
    return this.with(names, () => this.#found);
  }
}
