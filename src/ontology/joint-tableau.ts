// A tableau for several named individuals. Two that a key binds are one, or share no value of one of its properties.
import { spendSearch } from "../core/budget.js";
import { append, entry } from "../core/collections.js";
import { failingRestrictions } from "../solver/number-restrictions.js";
import type { Properties } from "../solver/properties.js";
import type { Axiom } from "../syntax/axioms.js";
import type { Concept, DataConcept } from "./concepts.js";
import { type KeyValues, keyValuesOf, mayShare } from "./key-values.js";
import type { Failure, Reason } from "./reasons.js";
import { type Alternative, type Branching, type Node, type SuccessorOracle, Tableau } from "./tableau.js";
import type { Key, Terminology } from "./terminology.js";

/** Two individuals share no value of a property. */
interface Separation {
  readonly nodes: readonly [Node, Node];
  readonly property: string;
  readonly reason: Reason;
}

/** One property of one individual. */
interface Slot {
  readonly node: Node;
  readonly property: string;
}

/** The node that a node has been merged into, and why. */
export function rootOf(node: Node): [Node, Reason] {
  const reasons: Reason[] = [];
  let root = node;
  for (; root.merged; root = root.merged.into) reasons.push(root.merged.reason);
  return [root, reasons];
}

export class JointTableau extends Tableau {
  readonly #plenty: bigint;
  readonly #separations: Separation[] = [];
  /** For each node, the `DifferentIndividuals` axioms that name it, each with the reason why it does. */
  readonly #different = new Map<Node, ReadonlyMap<Axiom, Reason>>();
  readonly #values = new Map<Node, Map<string, KeyValues>>();

  constructor(terminology: Terminology, successors: SuccessorOracle, plenty: bigint) {
    super(terminology, successors);
    this.#plenty = plenty;
  }

  addIndividual(given: Iterable<readonly [Concept, Reason]>, different: readonly Axiom[]): void {
    this.#different.set(this.addNode(given), new Map(different.map((axiom) => [axiom, axiom])));
  }

  #differenceOf(a: Node, b: Node): Reason | undefined {
    const others = this.#different.get(b);
    for (const [axiom, reason] of this.#different.get(a) ?? [])
      if (others?.has(axiom)) return [reason, others.get(axiom) as Reason];
    return undefined;
  }

  #merge(into: Node, node: Node, reason: Reason): void {
    const before = this.#different.get(into) as ReadonlyMap<Axiom, Reason>;
    const gained = [...(this.#different.get(node) ?? [])].map(([axiom, why]): [Axiom, Reason] => [
      axiom,
      [why, reason],
    ]);
    this.#different.set(into, new Map([...before, ...gained]));
    node.merged = { into, reason };
    this.undos.push(() => {
      node.merged = undefined;
      this.#different.set(into, before);
      this.#values.clear();
    });
    for (const [concept, why] of node.label) this.add(into, concept, [why, reason]);
    this.changed.add("");
  }

  #separate(separation: Separation): void {
    this.#separations.push(separation);
    this.undos.push(() => this.#separations.pop());
    this.changed.add("");
  }

  protected override add(node: Node, concept: Concept, reason: Reason): void {
    if (concept.kind === "data") {
      this.#values.delete(node);
      this.undos.push(() => this.#values.delete(node));
    }
    super.add(node, concept, reason);
  }

  /** The separations between each two roots, both ways round. */
  #separationsByRoot(): Map<Node, Map<Node, Separation[]>> {
    const table = new Map<Node, Map<Node, Separation[]>>();
    spendSearch(4 * this.#separations.length);
    for (const separation of this.#separations) {
      const [a, b] = separation.nodes.map((node) => rootOf(node)[0]);
      append(
        entry(table, a, () => new Map()),
        b,
        separation,
      );
      append(
        entry(table, b, () => new Map()),
        a,
        separation,
      );
    }
    return table;
  }

  protected override checkData(): Failure | undefined {
    const { hierarchy } = this.terminology.data;
    const table = this.#separationsByRoot();
    const slots = new Map<Node, Map<string, Slot>>();
    const slotOf = (node: Node, property: string): Slot =>
      entry(
        entry(slots, node, () => new Map()),
        property,
        () => ({ node, property }),
      );
    const between = (a: Slot, b: Slot): Separation | undefined =>
      table
        .get(a.node)
        ?.get(b.node)
        ?.find(
          ({ property }) =>
            hierarchy.supersOf(a.property).has(property) && hierarchy.supersOf(b.property).has(property),
        );
    const supers = new Map<Slot, Set<Slot>>();
    const properties: Properties<Slot> = {
      supersOf: (slot) =>
        entry(
          supers,
          slot,
          () => new Set([...hierarchy.supersOf(slot.property)].map((each) => slotOf(slot.node, each))),
        ),
      areDisjoint: (a, b) =>
        (a.node === b.node && hierarchy.areDisjoint(a.property, b.property)) || between(a, b) !== undefined,
    };
    const restrictions = this.nodes.flatMap((node) =>
      node.merged
        ? []
        : node.data.map((concept) => ({ ...concept, property: slotOf(node, concept.property), concept })),
    );
    const failing = failingRestrictions(restrictions, properties);
    if (!failing) return undefined;
    const involved = new Set(failing.map(({ property }) => property.node));
    const separations = this.#separations
      .filter(({ nodes }) => nodes.every((node) => involved.has(rootOf(node)[0])))
      .map(({ nodes, reason }) => [reason, ...nodes.map((node) => rootOf(node)[1])]);
    const own = failing.map(({ property, concept }) => this.reasonOfRestriction(property.node, concept as DataConcept));
    return { reason: [own, separations], cause: { kind: "key" } };
  }

  #valuesOf(node: Node, property: string): KeyValues {
    return entry(
      entry(this.#values, node, () => new Map()),
      property,
      () => keyValuesOf(node.data, property, this.terminology, this.#plenty),
    );
  }

  /** The pairs that might still agree on all the properties of a key. */
  *#rivals(): Generator<[Node, Node, Key]> {
    const table = this.#separationsByRoot();
    for (const key of this.terminology.keys) {
      const members = this.nodes.filter(({ merged, label }) => !merged && label.has(key.marker));
      for (const [index, b] of members.entries()) {
        for (const a of members.slice(0, index)) {
          spendSearch(8);
          if (
            table
              .get(a)
              ?.get(b)
              ?.some(({ property }) => key.properties.includes(property))
          )
            continue;
          if (key.properties.every((each) => mayShare(this.#valuesOf(a, each), this.#valuesOf(b, each))))
            yield [a, b, key];
        }
      }
    }
  }

  protected override nextBranching(): Branching | undefined {
    const disjunction = super.nextBranching();
    if (disjunction) return disjunction;
    // Pairs that leave no choice are separated all at once, which saves a call of the solver for each.
    const forced: Separation[] = [];
    for (const [a, b, { marker, properties, axiom }] of this.#rivals()) {
      const difference = this.#differenceOf(a, b);
      const reason = [axiom, a.label.get(marker) as Reason, b.label.get(marker) as Reason, difference ?? []];
      if (difference && properties.length === 1) forced.push({ nodes: [a, b], property: properties[0], reason });
      else if (forced.length === 0) {
        const apart = properties.map(
          (property): Alternative => ({ take: (why) => this.#separate({ nodes: [a, b], property, reason: why }) }),
        );
        return { reason, alternatives: difference ? apart : [{ take: (why) => this.#merge(a, b, why) }, ...apart] };
      }
    }
    const take = (): void => {
      for (const separation of forced) this.#separate(separation);
    };
    return forced.length > 0 ? { reason: [], alternatives: [{ take }] } : undefined;
  }
}
