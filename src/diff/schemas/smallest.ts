// Which elements and types have a finite instance, and the cheapest way to make one.
import { append, entry, reachable } from "../../core/collections.js";
import type { Child, ElementDeclaration, Leaf, Particle, TypeDefinition } from "./model.js";
import { namesToTell } from "./names.js";
import { closed, costOf, type Filling, leavesOf, pruned } from "./particles.js";
import type { TextRule } from "./text-rules.js";
import type { Version } from "./version.js";

/** What may have an instance counts as having one, and is used last: a document with it cannot be shown to be valid. */
const COSTS = { element: 1, attribute: 0.5, xsiType: 3, nil: 20, reference: 50, doubt: 1e6 };

export interface Choice {
  readonly type: TypeDefinition;
  readonly isTyped: boolean;
}

type PricedChoice = Choice & { readonly cost: number };

function costOfText(rule: TextRule): number {
  const { text, isNone } = rule.sample();
  if (isNone) return Infinity;
  if (text === undefined || rule.role() === "ENTITY") return COSTS.doubt;
  return rule.role() === "IDREF" ? COSTS.reference : 0;
}

export class Smallest {
  readonly version: Version;
  /** Whether documents may have `xsi:type`. */
  readonly hasTypes: boolean;
  readonly #contentCosts = new Map<TypeDefinition, number>();
  readonly #candidates = new Map<Leaf, ElementDeclaration[]>();
  readonly #choices = new Map<ElementDeclaration, Choice[]>();
  readonly #particles = new Map<TypeDefinition, { particle?: Particle }>();
  readonly #cheapest = new Map<ElementDeclaration, { choice?: PricedChoice }>();
  readonly #fillings = new Map<Leaf, Filling>();

  constructor(version: Version, hasTypes: boolean) {
    this.version = version;
    this.hasTypes = hasTypes;
  }

  /** The types that an element may have. */
  choicesFor(element: ElementDeclaration): readonly Choice[] {
    return entry(this.#choices, element, () => {
      const declared = [element, ...element.alternatives].map((each) => each.type());
      const plain = declared.filter(({ isAbstract }) => !isAbstract).map((type) => ({ type, isTyped: false }));
      // A built-in type has instances of its own.
      if (!this.hasTypes || !element.type().at) return plain;
      return [...plain, ...this.version.typesNamedOn(element, element.type()).map((type) => ({ type, isTyped: true }))];
    });
  }

  #candidatesAt(leaf: Leaf): readonly ElementDeclaration[] {
    return entry(this.#candidates, leaf, () => {
      const { version } = this;
      if (leaf.kind === "element") return [...version.substitutesOf(leaf.declaration).values()];
      const names = namesToTell([leaf.wildcard], version.elements.keys(), version.source.namespaces);
      const all = names.flatMap((name) => version.elementFor(leaf, name) ?? []);
      const free = all.find(({ undeclared }) => undeclared === "skip" || undeclared === "lax");
      return free ? [free] : all;
    });
  }

  #typesWithin(type: TypeDefinition): TypeDefinition[] {
    const elements = leavesOf(this.version.contentOf(type).particle).flatMap((leaf) => this.#candidatesAt(leaf));
    return elements.flatMap((element) => this.choicesFor(element).map((choice) => choice.type));
  }

  /** The least fixed point of the costs, for a type and for all within it. */
  #settle(start: TypeDefinition): void {
    const users = new Map<TypeDefinition, TypeDefinition[]>();
    const unsettled = reachable([start], (type) => {
      const inner = [...new Set(this.#typesWithin(type))].filter((each) => !this.#contentCosts.has(each));
      for (const each of inner) append(users, each, type);
      return inner;
    });
    for (const type of unsettled) this.#contentCosts.set(type, Infinity);
    const pending = new Set([...unsettled].reverse());
    for (const type of pending) {
      pending.delete(type);
      const cost =
        type.variety === "simple"
          ? costOfText(type.text)
          : costOf(this.version.contentOf(type).particle, (leaf) => this.#cheapestAt(leaf));
      if (cost >= this.contentCost(type)) continue;
      this.#contentCosts.set(type, cost);
      for (const user of users.get(type) ?? []) pending.add(user);
    }
  }

  contentCost(type: TypeDefinition): number {
    if (!this.#contentCosts.has(type)) this.#settle(type);
    return this.#contentCosts.get(type) ?? Infinity;
  }

  /** Whether the cheapest instance has `xsi:nil`. */
  isNil(element: ElementDeclaration, type: TypeDefinition): boolean {
    return element.isNillable && !element.undeclared && !element.value?.isFixed && this.contentCost(type) > COSTS.nil;
  }

  costAs(element: ElementDeclaration, { type, isTyped }: Choice): number {
    let cost = COSTS.element + (this.isNil(element, type) ? COSTS.nil : this.contentCost(type));
    for (const { isRequired, text } of type.attributes.values())
      if (isRequired) cost += COSTS.attribute + costOfText(text);
    const isInDoubt = type.assertions.length + element.alternatives.length > 0 || element.undeclared === "strict";
    return cost + (isTyped ? COSTS.xsiType : 0) + (isInDoubt ? COSTS.doubt : 0);
  }

  /** Undefined if the element has no finite instance. */
  cheapest(element: ElementDeclaration): PricedChoice | undefined {
    return entry(this.#cheapest, element, () => ({ choice: this.#cheapestSoFar(element) })).choice;
  }

  #cheapestSoFar(element: ElementDeclaration): PricedChoice | undefined {
    let best: PricedChoice | undefined;
    if (element.isAbstract) return undefined;
    for (const choice of this.choicesFor(element)) {
      const cost = this.costAs(element, choice);
      if (cost < (best?.cost ?? Infinity)) best = { ...choice, cost };
    }
    return best;
  }

  #cheapestAt(leaf: Leaf): Filling {
    let best: { cost: number; child?: Child } = { cost: Infinity };
    for (const declaration of this.#candidatesAt(leaf)) {
      const cost = this.#cheapestSoFar(declaration)?.cost ?? Infinity;
      if (cost < best.cost) best = { cost, child: { leaf, declaration } };
    }
    return best;
  }

  readonly fill = (leaf: Leaf): Filling => entry(this.#fillings, leaf, () => this.#cheapestAt(leaf));

  /** A type's particle without what has no finite instance. Undefined if nothing is left. */
  particleOf(type: TypeDefinition): Particle | undefined {
    return entry(this.#particles, type, () => ({
      particle: pruned(closed(this.version.contentOf(type)), (leaf) => this.fill(leaf).cost < Infinity),
    })).particle;
  }
}
