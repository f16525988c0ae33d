// The components of a schema (XSD 1.1 Part 1, §3), with all that they inherit and refer to put in place.
import type { Bound } from "../../core/intervals.js";
import type { Component } from "../../schema/assembly.js";
import { anyName, isExpanded, type Name, type Wildcard } from "./names.js";
import { type TextRule, UNTYPED_TEXT, type ValueConstraint } from "./text-rules.js";

export type Pair<T> = readonly [old: T, now: T];

interface Declaration {
  /** As the versions are compared, which is across a moved namespace. */
  readonly name: Name;
  /** As a document has it. */
  readonly written: Name;
  readonly at?: Component;
  readonly value?: ValueConstraint;
  /** Set where a wildcard lets a name through that has no declaration. Under `strict`, another schema must have one. */
  readonly undeclared?: Wildcard["process"];
}

export interface ElementDeclaration extends Declaration {
  /** Read on demand, as types and elements refer to each other. */
  readonly type: () => TypeDefinition;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly blocks: ReadonlySet<string>;
  readonly constraints: readonly IdentityConstraint[];
  readonly alternatives: readonly Alternative[];
}

export interface AttributeUse extends Declaration {
  /** The declaration, where `at` is a reference to it. */
  readonly declaredAt?: Component;
  readonly typeAt?: Component;
  readonly text: TextRule;
  readonly isRequired: boolean;
  readonly isInheritable?: boolean;
}

/** An XPath expression that is not evaluated. Two with one `meaning` are the same. */
export interface Test {
  readonly at: Component;
  readonly meaning: string;
}

export interface Alternative extends Test {
  readonly type: () => TypeDefinition;
}

/** One branch of a selector or a field. A step is a name, `{namespace}*` or `*`. */
export interface Path {
  readonly isDeep: boolean;
  readonly steps: readonly string[];
  readonly attribute?: string;
}

export interface IdentityConstraint extends Test {
  readonly label: string;
  readonly category: string;
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
  readonly referenced?: IdentityConstraint;
  /** False if a path or a reference could not be read. */
  readonly isUnderstood: boolean;
}

export interface Occurrence {
  readonly min: bigint;
  readonly max: Bound;
  readonly at?: Component;
}

export interface ElementParticle extends Occurrence {
  readonly kind: "element";
  readonly declaration: ElementDeclaration;
}

export interface WildcardParticle extends Occurrence {
  readonly kind: "wildcard";
  readonly wildcard: Wildcard;
}

export interface Group extends Occurrence {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Particle[];
  /** The number of particles, with each use of a named group counted. */
  readonly size: number;
  readonly depth: number;
  /** The elements with `maxOccurs="0"` that libxml2 may let through all the same. They are not among `particles`. */
  readonly barred?: readonly Name[];
}

export type Leaf = ElementParticle | WildcardParticle;
export type Particle = Leaf | Group;

export interface Content {
  /** An `all` group is at the top, and holds only leaves. */
  readonly particle: Particle;
  readonly open?: { readonly mode: "interleave" | "suffix"; readonly leaf: WildcardParticle };
}

/** A simple type is held as a complex one with simple content and no attributes. */
export interface TypeDefinition extends Content {
  readonly name?: Name;
  readonly written?: Name;
  readonly at?: Component;
  readonly base?: TypeDefinition;
  readonly method: "extension" | "restriction";
  /** Of a union that has no facets. */
  readonly members: readonly TypeDefinition[];
  readonly isAbstract: boolean;
  readonly blocks: ReadonlySet<string>;
  readonly variety: "empty" | "simple" | "element-only" | "mixed";
  /** For simple content. */
  readonly text: TextRule;
  readonly attributes: ReadonlyMap<Name, AttributeUse>;
  readonly wildcard?: Wildcard;
  readonly assertions: readonly Test[];
  /** Why nothing is known of it. Two with one `identity` are taken to be the same. */
  readonly fault?: { readonly reason: string; readonly identity?: string };
}

/** Whether a base or an attribute group of it is not defined. */
export const hasUnknownAttributes = ({ attributes }: TypeDefinition): boolean =>
  ![...attributes.keys()].every(isExpanded);

export const ONCE: Occurrence = { min: 1n, max: 1n };
export const isLeaf = (particle: Particle): particle is Leaf =>
  particle.kind === "element" || particle.kind === "wildcard";

export const hasBarred = (particle: Particle): particle is Group =>
  !isLeaf(particle) && Boolean(particle.barred?.length);

export function groupOf(kind: Group["kind"], particles: readonly Particle[], { min, max, at } = ONCE): Group {
  const size = particles.reduce((sum, each) => sum + (isLeaf(each) ? 1 : each.size), 1);
  const depth = particles.reduce((most, each) => Math.max(most, isLeaf(each) ? 0 : each.depth), 0) + 1;
  return { kind, particles, min, max, at, size, depth };
}

export const NO_ELEMENTS = groupOf("sequence", []);
export const anyNumberOf = (wildcard: Wildcard): WildcardParticle => ({
  kind: "wildcard",
  wildcard,
  min: 0n,
  max: Infinity,
  at: wildcard.at,
});

export const PLAIN_TYPE: TypeDefinition = {
  method: "restriction",
  members: [],
  isAbstract: false,
  blocks: new Set(),
  variety: "simple",
  particle: NO_ELEMENTS,
  text: UNTYPED_TEXT,
  attributes: new Map(),
  assertions: [],
};

function anything(process: Wildcard["process"]): TypeDefinition {
  const wildcard = anyName(process);
  return { ...PLAIN_TYPE, variety: "mixed", particle: anyNumberOf(wildcard), wildcard };
}

export const ANY_TYPE = anything("lax");
/** What a wildcard skips. */
export const UNCHECKED_TYPE = anything("skip");

export const plainElement = (name: Name, type: TypeDefinition): ElementDeclaration => ({
  name,
  written: name,
  type: () => type,
  isNillable: false,
  isAbstract: false,
  blocks: new Set(),
  constraints: [],
  alternatives: [],
});

/** One element of a document, as a content model takes it. */
export interface Child {
  readonly leaf: Leaf;
  readonly declaration: ElementDeclaration;
}
