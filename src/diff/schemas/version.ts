// One version of a schema: its global components, and which declaration governs a name where.

import { quietly } from "../../core/budget.js";
import { append, entry, lazy, reachable } from "../../core/collections.js";
import type { Component } from "../../schema/assembly.js";
import { isTopLevel, kindOf } from "../../schema/declarations.js";
import { ancestorsOf, mayName, maySubstitute, withMembers } from "./derivation.js";
import { type Finding, SKIPPING_MISSING, STRICTER_ON_MISSING } from "./findings.js";
import {
  ANY_TYPE,
  type AttributeUse,
  type Content,
  type ElementDeclaration,
  isLeaf,
  type Leaf,
  type Pair,
  type Particle,
  plainElement,
  type TypeDefinition,
  UNCHECKED_TYPE,
} from "./model.js";
import { allows, type Name, namespaceOf, type Wildcard } from "./names.js";
import { leavesOf } from "./particles.js";
import { Reader } from "./reader.js";
import { type Source, settingOf, tokensOf } from "./source.js";
import { ANY_TEXT } from "./text-rules.js";

export class Version {
  readonly source: Source;
  readonly reader: Reader;
  readonly elements: ReadonlyMap<Name, ElementDeclaration>;
  readonly attributes: ReadonlyMap<Name, AttributeUse>;
  readonly types: ReadonlyMap<Name, TypeDefinition>;
  readonly #substitutes = new Map<ElementDeclaration, Map<Name, ElementDeclaration>>();
  readonly #undeclared = new Map<string, ElementDeclaration>();
  readonly #contents = new Map<TypeDefinition, Content>();

  constructor(source: Source) {
    this.source = source;
    this.reader = new Reader(source);
    const table = <T>(kind: RegExp, read: (at: Component) => T): Map<Name, T> =>
      new Map(source.components.filter((at) => kind.test(kindOf(at))).map((at) => [source.namesOf(at).name, read(at)]));
    this.types = table(/Type$/, (at) => this.reader.namedType(at));
    this.elements = table(/^element$/, (at) => this.reader.elementAt(at));
    this.attributes = table(/^attribute$/, (at) => this.reader.attributeAt(at));
  }

  readonly mayHaveReferences = lazy(() => this.source.mentions(/^IDREFS?$/) || this.source.incomplete.size > 0);

  readonly hasAlternatives = lazy(() => this.source.has(/^alternative$/));

  /** Whether each element of a document is valid or not by itself, so that valid parts make a valid whole. */
  isContextFree(): boolean {
    return !this.hasRelations() && !this.reader.hasFaults;
  }

  readonly hasRelations = lazy(
    () =>
      this.source.has(/^(key|keyref|unique|assert|alternative)$/) ||
      this.source.mentions(/^(ID|IDREFS?|ENTITY|ENTITIES|NOTATION)$/),
  );

  headsOf({ at }: ElementDeclaration): Name[] {
    if (!at) return [];
    return tokensOf(settingOf(at, "substitutionGroup")).flatMap(
      (head) => quietly(() => this.source.expand(head, at)) ?? [],
    );
  }

  /** For the name of each head, the elements that name it as theirs. */
  readonly #affiliates = lazy(() => {
    const affiliates = new Map<Name, ElementDeclaration[]>();
    for (const element of this.elements.values())
      for (const head of this.headsOf(element)) append(affiliates, head, element);
    return affiliates;
  });

  /** One that is referred to is global even if no document declares it. */
  isGlobal({ at }: ElementDeclaration): boolean {
    return at !== undefined && (isTopLevel(at) || settingOf(at, "ref") !== undefined);
  }

  /** The elements that may stand where this one is expected. It is the first of them, unless it is abstract. */
  substitutesOf(head: ElementDeclaration): ReadonlyMap<Name, ElementDeclaration> {
    return entry(this.#substitutes, head, () => {
      const group = this.isGlobal(head) ? [...reachable([head], ({ name }) => this.#affiliates().get(name))] : [head];
      const allowed = group.filter((each) => !each.isAbstract && (each === head || maySubstitute(head, each)));
      return new Map(allowed.map((each) => [each.name, each]));
    });
  }

  readonly #descendants = lazy(() => {
    const descendants = new Map<TypeDefinition, TypeDefinition[]>();
    for (const type of this.types.values()) for (const at of ancestorsOf(type)) append(descendants, at, type);
    return descendants;
  });

  /** The types of the schema that `xsi:type` may name on an element that would else be of the type `declared`. */
  typesNamedOn(element: ElementDeclaration, declared: TypeDefinition): TypeDefinition[] {
    const derived = new Set([...withMembers(declared)].flatMap((each) => this.#descendants().get(each) ?? []));
    return [...derived].filter((type) => !type.isAbstract && mayName(element, declared, type));
  }

  /** A type's content, in which each occurrence of a leaf is an object of its own, and knows its siblings. */
  contentOf(type: TypeDefinition): Content {
    return entry(this.#contents, type, () => {
      const siblings = lazy(() =>
        leavesOf(type.particle).flatMap((leaf) =>
          leaf.kind === "element" ? [leaf.declaration.name, ...this.substitutesOf(leaf.declaration).keys()] : [],
        ),
      );
      const placed = (wildcard: Wildcard): Wildcard =>
        wildcard.disallowsSiblings
          ? { ...wildcard, disallowed: new Set([...wildcard.disallowed, ...siblings()]) }
          : wildcard;
      const copy = (particle: Particle): Particle => {
        if (!isLeaf(particle)) return { ...particle, particles: particle.particles.map(copy) };
        return particle.kind === "element" ? { ...particle } : { ...particle, wildcard: placed(particle.wildcard) };
      };
      const { open } = type;
      return {
        particle: copy(type.particle),
        open: open && { ...open, leaf: { ...open.leaf, wildcard: placed(open.leaf.wildcard) } },
      };
    });
  }

  /** A strict wildcard is there to let other schemas in, so a name that this one knows nothing of may yet be valid. */
  #mayBeDeclaredElsewhere(name: Name): boolean {
    const namespace = namespaceOf(name);
    return this.source.incomplete.has(namespace) || !this.source.namespaces.has(namespace);
  }

  /** What a wildcard makes of a name: its global declaration, the way that it is let through with none, or nothing. */
  #attributed<T>(wildcard: Wildcard, name: Name, globals: ReadonlyMap<Name, T>): T | Wildcard["process"] | undefined {
    const declaration = globals.get(name);
    if (!allows(wildcard, name) || (declaration && wildcard.disallowsDefined)) return undefined;
    if (wildcard.process === "skip") return "skip";
    if (declaration) return declaration;
    return wildcard.process === "lax" || this.#mayBeDeclaredElsewhere(name) ? wildcard.process : undefined;
  }

  /** Why a change of wildcards matters if a missing document declares a name like this. */
  doubtOnMissing(name: Name, [old, now]: Pair<Wildcard>): Finding | undefined {
    if (!this.source.incomplete.has(namespaceOf(name))) return undefined;
    const isStricter =
      (old.process === "skip" && now.process === "lax") || (now.disallowsDefined && !old.disallowsDefined);
    if (isStricter) return STRICTER_ON_MISSING;
    return old.process !== "skip" && now.process === "skip" ? SKIPPING_MISSING : undefined;
  }

  /** The declaration that governs an element of this name at a leaf, if the leaf takes it. */
  elementFor(leaf: Leaf, name: Name): ElementDeclaration | undefined {
    if (leaf.kind === "element") return this.substitutesOf(leaf.declaration).get(name);
    const found = this.#attributed(leaf.wildcard, name, this.elements);
    if (typeof found !== "string") return found?.isAbstract ? undefined : found;
    const type = found === "skip" ? UNCHECKED_TYPE : ANY_TYPE;
    return entry(this.#undeclared, `${found} ${name}`, () => ({
      ...plainElement(name, type),
      isNillable: true,
      undeclared: found,
    }));
  }

  attributeFor({ attributes, wildcard }: TypeDefinition, name: Name): AttributeUse | undefined {
    const found = attributes.get(name) ?? (wildcard && this.#attributed(wildcard, name, this.attributes));
    if (typeof found !== "string") return found;
    return { name, written: name, at: wildcard?.at, text: ANY_TEXT, isRequired: false, undeclared: found };
  }
}
