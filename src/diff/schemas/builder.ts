// Builds a document of the old version around a sketch: the way down to it, filled with the smallest valid content.
import { checkNesting, checkWitnessLength } from "../../core/budget.js";
import { entry, groupBy } from "../../core/collections.js";
import type { Site, Sketch } from "./findings.js";
import { elementsOf, type Instance, type Named, type Slot } from "./instance.js";
import type { AttributeUse, Child, ElementDeclaration, TypeDefinition } from "./model.js";
import { isExpanded } from "./names.js";
import { childrenFor, NO_WISH, SHORTEST_ELEMENT } from "./particles.js";
import type { Choice, Smallest } from "./smallest.js";

/** What to put in beyond the least. Keys and references may need more than the content models do. */
export interface Style {
  readonly hasOptionalAttributes?: boolean;
  readonly hasDistinctValues?: boolean;
  /** How many levels of optional elements to add, from each element on the way. */
  readonly richness?: number;
  /** The element on the way that is there twice. */
  readonly doubled?: Site;
  /** Whether another ID has the text that shows the loss. */
  readonly isTied?: boolean;
}

const slotsOf = (root: Instance): (Named & Slot)[] =>
  elementsOf(root).flatMap((element) => [element, ...element.attributes]);

/** Slots of one name and one rule get different values in one order, so that a first reference meets a first key. */
function makeDistinct(slots: readonly (Named & Slot)[]): void {
  for (const group of groupBy(slots, ({ name, rule }) => `${name} ${rule?.meaning}`).values()) {
    const texts = group[0].rule?.samples(group.length) ?? [];
    for (const [index, slot] of group.entries()) slot.text = texts[index] ?? slot.text;
  }
}

/** Makes the IDs differ, and gives each reference an ID. */
function linkIds(slots: readonly Slot[], isTied: boolean): void {
  const [ids, references] = ["ID", "IDREF"].map((role) => slots.filter(({ rule }) => rule?.role() === role));
  const pinned = slots.find(({ isPinned }) => isPinned);
  const free = ids.filter(({ isPinned }) => !isPinned);
  const used = new Set(pinned ? [pinned.text.trim()] : []);
  const samples = new Map<Slot["rule"], string[]>();
  for (const slot of free) {
    const texts = entry(samples, slot.rule, () => slot.rule?.samples(free.length + 1).reverse() ?? []);
    while (texts.length > 0 && used.has(texts[texts.length - 1])) texts.pop();
    slot.text = texts.pop() ?? slot.text;
    used.add(slot.text);
  }
  if (pinned && free.length > 0 && (isTied || references.includes(pinned)))
    free[0].text = pinned.text.match(/\S+/)?.[0] ?? free[0].text;
  const target = pinned && ids.includes(pinned) ? pinned : ids[0];
  for (const slot of references) if (target && !slot.isPinned) slot.text = target.text.trim();
}

export class Builder {
  readonly #smallest: Smallest;
  readonly #style: Style;
  readonly #sketch: Sketch;
  #size = 0;

  constructor(smallest: Smallest, sketch: Sketch, style: Style) {
    this.#smallest = smallest;
    this.#sketch = sketch;
    this.#style = style;
  }

  #isWanted({ name, isRequired, text }: AttributeUse): boolean {
    if (isRequired || !this.#style.hasOptionalAttributes) return isRequired && isExpanded(name);
    const roles = this.#sketch.needs === "reference" ? ["none", "ID", "IDREF"] : ["none", "ID"];
    return text.sample().text !== undefined && roles.includes(text.role());
  }

  #attributes(type: TypeDefinition, { attribute, without }: Sketch): (Named & Slot)[] {
    const uses = [...type.attributes.values()].filter(
      (use) => this.#isWanted(use) && use.name !== without && use.name !== attribute?.use.name,
    );
    const slots = uses.map(({ name, written, text, value }): Named & Slot =>
      value?.isFixed
        ? { name, written, text: value.text }
        : { name, written, text: text.sample().text ?? "", rule: text },
    );
    if (!attribute) return slots;
    const { name, written, text: rule } = attribute.use;
    return [...slots, { name, written, text: attribute.text, rule, isPinned: true }];
  }

  /** An element without its children. */
  #shell(declaration: ElementDeclaration, { type, isTyped }: Choice, sketch: Sketch, isNil: boolean): Instance {
    checkWitnessLength(++this.#size * SHORTEST_ELEMENT);
    const { name, written, value } = declaration;
    const rule = type.variety === "simple" && !isNil ? type.text : undefined;
    const filling = value?.isFixed ? { text: value.text } : { text: rule?.sample().text ?? "", rule };
    return {
      name,
      written,
      type: isTyped && type.name && type.written ? { name: type.name, written: type.written } : undefined,
      nil: isNil ? true : sketch.nil,
      attributes: this.#attributes(type, sketch),
      children: [],
      ...(sketch.text === undefined ? filling : { text: sketch.text, rule, isPinned: true }),
    };
  }

  #filled(declaration: ElementDeclaration, choice: Choice, sketch: Sketch, richness: number, depth: number): Instance {
    checkNesting(depth);
    const hasContent = sketch.children !== undefined || sketch.text !== undefined || sketch.nil === false;
    const isNil = sketch.nil === true || (!hasContent && this.#smallest.isNil(declaration, choice.type));
    const element = this.#shell(declaration, choice, sketch, isNil);
    const particle = isNil ? undefined : this.#smallest.particleOf(choice.type);
    const children =
      sketch.children?.(richness > 0) ??
      (particle ? childrenFor(particle, this.#smallest.fill, NO_WISH, richness > 0) : []);
    for (const child of children) element.children.push(this.#child(child, richness - 1, depth + 1));
    element.children.push(...(sketch.nested ?? []));
    return element;
  }

  #child({ declaration }: Child, richness: number, depth: number): Instance {
    const choice = this.#smallest.cheapest(declaration) ?? { type: declaration.type(), isTyped: false };
    return this.#filled(declaration, choice, {}, richness, depth);
  }

  /** The element at the first of these sites, each of which is the parent of the next. */
  #along(sites: readonly Site[], depth: number): Instance {
    checkNesting(depth);
    const { richness = 0, doubled } = this.#style;
    const [site, next] = [sites[depth], sites[depth + 1]];
    if (!next?.within)
      return { ...this.#filled(site.declaration, site, this.#sketch, richness, depth), isNeeded: true };
    const { child: wanted, siblings, doubled: twice = siblings } = next.within;
    const element = this.#shell(site.declaration, site, {}, false);
    let copies = next === doubled ? 2 : 1;
    for (const child of (next === doubled ? twice : siblings)(richness > 0)) {
      const isOnTheWay = child === wanted && copies > 0;
      if (isOnTheWay) copies--;
      element.children.push(isOnTheWay ? this.#along(sites, depth + 1) : this.#child(child, richness - 1, depth + 1));
    }
    return { ...element, isNeeded: true };
  }

  documentAlong(sites: readonly Site[]): Instance {
    const root = this.#along(sites, 0);
    const slots = slotsOf(root);
    if (this.#style.hasDistinctValues) makeDistinct(slots.filter(({ isPinned }) => !isPinned));
    linkIds(slots, this.#style.isTied === true);
    return root;
  }
}
