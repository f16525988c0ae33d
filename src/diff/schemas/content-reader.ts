// Maps the content of a complex type to a particle (XSD 1.1 Part 1, §3.4.2.3.3, §3.7.2 and §3.8.2).
import { checkNesting, spend } from "../../core/budget.js";
import { errorIn } from "../../core/errors.js";
import { ByComponent, type Component } from "../../schema/assembly.js";
import { child, kindOf } from "../../schema/declarations.js";
import {
  anyNumberOf,
  type Content,
  type ElementDeclaration,
  type Group,
  groupOf,
  hasBarred,
  isLeaf,
  NO_ELEMENTS,
  type Occurrence,
  ONCE,
  type Particle,
  plainElement,
  type TypeDefinition,
} from "./model.js";
import { type Name, unionOf } from "./names.js";
import { childrenOf, isSet, type Source, settingOf } from "./source.js";

/** Named groups within named groups multiply. Each particle that they come to costs this much of the budget. */
const STEPS_FOR_A_PARTICLE = 200;

type ContentType = Content & Pick<TypeDefinition, "variety"> & Partial<Pick<TypeDefinition, "text">>;

interface Declarations {
  elementAt(at: Component): ElementDeclaration;
  undefinedType(kind: string, name: Name): TypeDefinition;
}

function fail(message: string, { schema, element }: Component): never {
  throw errorIn("syntax", message, { file: schema.file, line: element.line });
}

function occurrenceAt(at: Component): Occurrence {
  const count = (name: string): bigint => {
    const text = settingOf(at, name) ?? "1";
    return /^\+?\d{1,100}$/.test(text) ? BigInt(text) : fail(`${name} takes a whole number from 0 up`, at);
  };
  const min = count("minOccurs");
  const max = settingOf(at, "maxOccurs") === "unbounded" ? Infinity : count("maxOccurs");
  if (min > max && max !== 0n) fail(`minOccurs ${min} is above maxOccurs ${max}`, at);
  return { min: max === 0n ? 0n : min, max, at };
}

/** Elements that are not known are held as one, which only its like matches. */
const unknownElements = (name: Name, type: TypeDefinition, occurrence: Occurrence): Particle => ({
  ...occurrence,
  kind: "element",
  declaration: { ...plainElement(name, type), at: occurrence.at },
});

const isEmptyGroup = (particle: Particle): boolean =>
  !isLeaf(particle) && particle.particles.length === 0 && (particle.kind !== "choice" || particle.min === 0n);

/** libxml2 obeys `maxOccurs="0"` on an element in an `all` group, and in a sequence where a required element follows. */
function barredAmong(kind: Group["kind"], particles: readonly Particle[]): Name[] {
  const isObeyed = (next: Particle | undefined): boolean =>
    kind === "all" || (kind === "sequence" && next?.kind === "element" && next.min === 1n && next.max === 1n);
  return particles.flatMap((each, index) =>
    each.kind === "element" && each.max === 0n && !isObeyed(particles[index + 1]) ? each.declaration.name : [],
  );
}

export class ContentReader {
  readonly #source: Source;
  readonly #declarations: Declarations;
  readonly #groups = new ByComponent<Particle>();

  constructor(source: Source, declarations: Declarations) {
    this.#source = source;
    this.#declarations = declarations;
  }

  #particleAt(at: Component, depth: number): Particle {
    checkNesting(depth);
    const occurrence = occurrenceAt(at);
    const kind = kindOf(at);
    if (kind === "element") return { ...occurrence, kind, declaration: this.#declarations.elementAt(at) };
    if (kind === "any") return { ...occurrence, kind: "wildcard", wildcard: this.#source.wildcardAt(at) };
    if (kind === "group") return this.#referenceAt(at, occurrence, depth);
    if (kind !== "sequence" && kind !== "choice" && kind !== "all")
      return fail(`${kind} is no part of a content model`, at);
    const particles = childrenOf(at).map((each) => this.#particleAt(each, depth + 1));
    const kept = particles.filter(({ max }) => max !== 0n);
    return { ...this.#joined(kind, kept, occurrence, at), barred: barredAmong(kind, particles) };
  }

  #joined(
    kind: "sequence" | "choice" | "all",
    particles: readonly Particle[],
    occurrence: Occurrence,
    at: Component,
  ): Group {
    if (kind !== "all") {
      if (particles.some((each) => each.kind === "all")) fail(`an all group cannot be within a ${kind}`, at);
      return groupOf(kind, particles, occurrence);
    }
    const members = particles.flatMap((each) => (each.kind === "all" && each.min === 1n ? each.particles : each));
    if (!members.every(isLeaf) || occurrence.max > 1n)
      fail("an all group occurs once, and holds only elements and wildcards", at);
    return groupOf(kind, members, occurrence);
  }

  #referenceAt(at: Component, occurrence: Occurrence, depth: number): Particle {
    const reference = settingOf(at, "ref") ?? "";
    const definition = this.#source.find("group", reference, at);
    if (!definition) {
      const name = this.#source.expand(reference, at);
      return unknownElements(`group ${name}`, this.#declarations.undefinedType("group", name), occurrence);
    }
    const body =
      child(definition, "sequence", "choice", "all") ?? fail(`the group ${reference} has no content`, definition);
    const group = this.#groups.get(definition, () => this.#particleAt(body, depth + 1));
    if (group.kind === "all" && occurrence.max > 1n) fail("an all group occurs once", at);
    return { ...group, ...occurrence };
  }

  /** Undefined if the content is explicitly empty. */
  #explicitAt(body: Component): Particle | undefined {
    const at = child(body, "group", "sequence", "choice", "all");
    if (!at) return undefined;
    const particle = this.#particleAt(at, 0);
    const isBare = kindOf(at) !== "group" && childrenOf(at).length === 0;
    return particle.max === 0n || (isBare && isEmptyGroup(particle)) ? undefined : particle;
  }

  #extended(inherited: Particle, own: Particle, body: Component): Particle {
    const isIdle = (particle: Particle, other: Particle): boolean =>
      isEmptyGroup(particle) && (other.kind === "all" || !hasBarred(particle));
    if (isIdle(inherited, own)) return own;
    if (isIdle(own, inherited)) return inherited;
    if (inherited.kind !== "all" || own.kind !== "all") return this.#joined("sequence", [inherited, own], ONCE, body);
    return groupOf("all", [...inherited.particles, ...own.particles], own);
  }

  #closedContentAt(body: Component, isMixed: boolean, base: TypeDefinition | undefined): ContentType {
    const own = this.#explicitAt(body) ?? (isMixed ? NO_ELEMENTS : undefined);
    const variety = isMixed ? "mixed" : "element-only";
    if (base?.fault) {
      const name = `extension of ${this.#source.expand(settingOf(body, "base") ?? "", body)}`;
      const inherited = unknownElements(name, base, { ...ONCE, at: body });
      return { variety, particle: this.#extended(inherited, own ?? NO_ELEMENTS, body) };
    }
    if (base && (!own || base.variety === "simple"))
      return { variety: base.variety, particle: base.particle, open: base.open, text: base.text };
    if (!own) return { variety: "empty", particle: NO_ELEMENTS };
    return { variety, particle: base ? this.#extended(base.particle, own, body) : own, open: base?.open };
  }

  #opened(content: ContentType, body: Component): ContentType {
    const byDefault = child(this.#source.defaultsAt(body), "defaultOpenContent");
    const isApplied = byDefault && (content.variety !== "empty" || isSet(byDefault, "appliesToEmpty"));
    const at = child(body, "openContent") ?? (isApplied ? byDefault : undefined);
    if (!at || settingOf(at, "mode") === "none" || content.variety === "simple") return content;
    const own = this.#source.wildcardAt(child(at, "any") ?? fail("open content needs a wildcard", at));
    const wildcard = content.open ? unionOf(own, content.open.leaf.wildcard) : own;
    return {
      variety: content.variety === "empty" ? "element-only" : content.variety,
      particle: content.particle,
      open: { mode: settingOf(at, "mode") === "suffix" ? "suffix" : "interleave", leaf: anyNumberOf(wildcard) },
    };
  }

  /** `base` is given for an extension. */
  contentAt(body: Component, isMixed: boolean, base: TypeDefinition | undefined): ContentType {
    const content = this.#opened(this.#closedContentAt(body, isMixed, base), body);
    if (isLeaf(content.particle)) return content;
    checkNesting(content.particle.depth);
    spend(content.particle.size * STEPS_FOR_A_PARTICLE);
    return content;
  }
}
