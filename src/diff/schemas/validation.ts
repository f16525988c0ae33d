// Validates the documents that are to prove a break, so that none is reported on the comparison's word alone.
import { quietly } from "../../core/budget.js";
import { append, reachable } from "../../core/collections.js";
import { keyOf } from "../../families/family.js";
import { type State, startOf } from "./automaton.js";
import { ancestorsOf, mayName, maySubstitute } from "./derivation.js";
import { type Assessed, surelyMeets } from "./identity.js";
import type { Instance } from "./instance.js";
import {
  type Content,
  type ElementDeclaration,
  type Group,
  hasBarred,
  hasUnknownAttributes,
  isLeaf,
  type Leaf,
  type TypeDefinition,
} from "./model.js";
import { isExpanded, type Name, namespaceOf } from "./names.js";
import { closed, leavesOf } from "./particles.js";
import { ANY_TEXT, type TextRule, type ValueConstraint } from "./text-rules.js";
import type { Version } from "./version.js";

/** What is `disputed` is invalid, but only for a reason that libxml2 overlooks. */
export type Validity = "valid" | "invalid" | "disputed" | "unsure";

const unassessed = (name: Name): Assessed => ({ name, attributes: [], children: [] });

function valueKeyOf(rule: TextRule, text: string): string | undefined {
  const reading = quietly(() => rule.built().read(text, false));
  return reading && ("value" in reading ? keyOf(reading.value) : JSON.stringify(reading.items.map(keyOf)));
}

/** A content model, ready to read children. */
interface Matcher {
  readonly start: State;
  readonly declared: ReadonlyMap<Name, readonly Leaf[]>;
  readonly wildcards: readonly Leaf[];
  /** Whether a group or a base of it is not defined. */
  readonly isPartlyUnknown: boolean;
  /** Whether an element of a missing document could stand for one of its own. */
  readonly hasHeads: boolean;
  /** The groups in which libxml2 lets an element with `maxOccurs="0"` through. */
  readonly lenient: readonly Group[];
}

const matchers = new WeakMap<Content, Matcher>();

function matcherOf(type: TypeDefinition, version: Version): Matcher {
  const content = version.contentOf(type);
  const known = matchers.get(content);
  if (known) return known;
  const leaves = leavesOf(closed(content));
  const elements = leaves.filter((leaf) => leaf.kind === "element");
  const declared = new Map<Name, Leaf[]>();
  for (const leaf of elements)
    for (const name of version.substitutesOf(leaf.declaration).keys()) append(declared, name, leaf);
  const particles = reachable([content.particle], (each) => (isLeaf(each) ? [] : each.particles));
  const matcher = {
    lenient: [...particles].filter(hasBarred),
    start: startOf(content),
    declared,
    wildcards: leaves.filter(({ kind }) => kind === "wildcard"),
    isPartlyUnknown: elements.some(({ declaration }) => !isExpanded(declaration.name)),
    hasHeads: elements.some(({ declaration }) => version.isGlobal(declaration)),
  };
  matchers.set(content, matcher);
  return matcher;
}

class Validation {
  readonly #version: Version;
  readonly #ids: string[] = [];
  readonly #references: string[] = [];
  #isInvalid = false;
  #isDisputed = false;
  #isUnsure = false;

  constructor(version: Version) {
    this.#version = version;
  }

  /** Notes a fault. If a missing document could make up for it, it is only a doubt. */
  #fail(isInDoubt = false): void {
    if (isInDoubt) this.#isUnsure = true;
    else this.#isInvalid = true;
  }

  #mayBeMissing(name: Name): boolean {
    return this.#version.source.incomplete.has(namespaceOf(name));
  }

  #undeclared({ name, undeclared }: Pick<ElementDeclaration, "name" | "undeclared">): void {
    if (undeclared === "strict" || (undeclared === "lax" && this.#mayBeMissing(name)))
      this.#fail(this.#mayBeMissing(name));
  }

  #text(text: string, rule: TextRule, value: ValueConstraint | undefined): string | undefined {
    const isAccepted = rule.under(value, false).accepts(text);
    if (!isAccepted) this.#fail(isAccepted === undefined);
    const role = rule.role();
    const tokens = text.match(/\S+/g) ?? [];
    if (role === "ID") this.#ids.push(...tokens);
    else if (role === "IDREF") this.#references.push(...tokens);
    // These documents have no DTD, and so no entities.
    else if (role !== "none" && tokens.length > 0) this.#fail(role === "several");
    return valueKeyOf(rule, text);
  }

  #attributes({ attributes }: Instance, type: TypeDefinition): Assessed[] {
    const assessed = attributes.map(({ name, text }): Assessed => {
      const use = this.#version.attributeFor(type, name);
      if (!use) this.#fail(hasUnknownAttributes(type));
      else this.#undeclared(use);
      return { ...unassessed(name), value: use && !use.undeclared ? this.#text(text, use.text, use.value) : undefined };
    });
    for (const { name, isRequired, value, text } of type.attributes.values()) {
      if (attributes.some((each) => each.name === name)) continue;
      if (isRequired) this.#fail(!isExpanded(name));
      else if (value) assessed.push({ ...unassessed(name), value: this.#text(value.text, text, undefined) });
    }
    return assessed;
  }

  /** libxml2 lets an element of a built-in type stand for a head that blocks restriction. */
  #isBlockedUnseen({ name }: Instance, { particle }: TypeDefinition): boolean {
    const { elements } = this.#version;
    const member = elements.get(name);
    if (!member || member.isAbstract || member.type().at) return false;
    const heads = reachable([member], (each) =>
      this.#version.headsOf(each).flatMap((head) => elements.get(head) ?? []),
    );
    const isBlocking = (head: ElementDeclaration): boolean =>
      heads.has(head) && !head.blocks.has("substitution") && !maySubstitute(head, member);
    return leavesOf(particle).some((leaf) => leaf.kind === "element" && isBlocking(leaf.declaration));
  }

  #children({ children }: Instance, type: TypeDefinition): Assessed[] {
    const { start, declared, wildcards, isPartlyUnknown, hasHeads, lenient } = matcherOf(type, this.#version);
    const fail = (isInDoubt: boolean, child?: Instance): void => {
      const isOverlooked = ({ kind, barred }: Group): boolean =>
        kind === "choice" || children.some(({ name }) => barred?.includes(name));
      if (!isInDoubt && (lenient.some(isOverlooked) || (child && this.#isBlockedUnseen(child, type))))
        this.#isDisputed = true;
      else this.#fail(isInDoubt);
    };
    const assessed: Assessed[] = [];
    let state = start;
    for (const child of children) {
      const open = wildcards.filter((leaf) => this.#version.elementFor(leaf, child.name));
      const step = state.next([...(declared.get(child.name) ?? []), ...open]);
      const declaration = step && this.#version.elementFor(step.leaves[0], child.name);
      if (!step || !declaration) {
        const mayBeSubstitute = hasHeads && this.#mayBeMissing(child.name) && !this.#version.elements.has(child.name);
        fail(isPartlyUnknown || mayBeSubstitute, child);
        return assessed;
      }
      assessed.push(this.#element(child, declaration));
      state = step.state;
    }
    if (!state.isFinal) fail(isPartlyUnknown);
    return assessed;
  }

  /** §3.3.4.3, clause 5, and §3.4.4.2, clause 1. */
  #content(
    element: Instance,
    type: TypeDefinition,
    value: ValueConstraint | undefined,
  ): Pick<Assessed, "value" | "children"> {
    const hasChildren = element.children.length > 0;
    const text = element.text === "" && !hasChildren && value ? value.text : element.text;
    if (hasChildren && (type.variety === "simple" || value?.isFixed)) this.#fail();
    if (type.variety === "simple") return { value: this.#text(text, type.text, value), children: [] };
    if (type.variety === "mixed") this.#text(text, ANY_TEXT, value);
    else if (type.variety === "empty" ? text !== "" : /[^ \t\r\n]/.test(text))
      this.#fail(type.base?.fault !== undefined);
    return { children: this.#children(element, type) };
  }

  #governingType({ type: named }: Instance, declaration: ElementDeclaration): TypeDefinition | undefined {
    const declared = declaration.type();
    const type = named ? this.#version.types.get(named.name) : declared;
    if (declaration.alternatives.length > 0 || declared.fault || type?.fault) this.#fail(true);
    else if (!type) this.#fail(named && this.#mayBeMissing(named.name));
    else if (type.isAbstract) this.#fail();
    else if (!mayName(declaration, declared, type)) this.#fail(ancestorsOf(type).some(({ fault }) => fault));
    else return type;
    return undefined;
  }

  #element(element: Instance, declaration: ElementDeclaration): Assessed {
    const { name, nil } = element;
    if (declaration.undeclared === "skip") return skipped(element);
    this.#undeclared(declaration);
    const type = this.#governingType(element, declaration);
    if (!type) return unassessed(name);
    if (declaration.isAbstract || (nil !== undefined && !declaration.isNillable)) this.#fail();
    const isNilled = nil === true && !declaration.undeclared;
    if (isNilled && (element.text !== "" || element.children.length > 0 || declaration.value?.isFixed)) this.#fail();
    const content = isNilled ? { children: [] } : this.#content(element, type, declaration.value);
    const assessed = { name, declaration, attributes: this.#attributes(element, type), ...content };
    if (type.assertions.length > 0 || !declaration.constraints.every((each) => surelyMeets(assessed, each)))
      this.#fail(true);
    return assessed;
  }

  run(root: Instance, declaration: ElementDeclaration | undefined): Validity {
    if (declaration) this.#element(root, declaration);
    else this.#fail(this.#mayBeMissing(root.name));
    const ids = new Set(this.#ids);
    if (ids.size < this.#ids.length) this.#fail();
    if (this.#references.some((each) => !ids.has(each))) this.#fail(this.#isUnsure);
    if (this.#isInvalid) return "invalid";
    if (this.#isDisputed) return "disputed";
    return this.#isUnsure ? "unsure" : "valid";
  }
}

/** What is skipped has no values, and a field that meets it is at fault. */
const skipped = ({ name, attributes, children }: Instance): Assessed => ({
  name,
  attributes: attributes.map((each) => unassessed(each.name)),
  children: children.map(skipped),
});

export const validityOf = (root: Instance, version: Version, declaration = version.elements.get(root.name)): Validity =>
  new Validation(version).run(root, declaration);
