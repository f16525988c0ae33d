// The model of the new version that is being made. It has the elements of the old model, and each class and property
// has what it has there, and its gains. A name that the old version lacks starts empty, as no old data has it.
import { entry, pairs } from "../../../core/collections.js";
import { NOTHING, type ObjectProperty, THING } from "../../../model/constructs.js";
import { inverse, nameOf } from "../../../model/meaning.js";
import { complementOf, type DataRange, intersectionOf } from "../../../notation/data-range.js";
import {
  type AtLeast,
  type AtLeastValues,
  along,
  and,
  atLeast,
  atLeastValues,
  type Concept,
  disjunctsOf,
  keyOf,
  namesThatMove,
  negation,
  oneOf,
  or,
} from "../concepts.js";
import { ClassGains, LinkGains, type Links, reversed, type Values } from "./gains.js";
import { type OldModel, provided } from "./old-model.js";

/** What the names of the new version are in the old model. */
export interface Vocabulary {
  /** Whether old data may have a name. */
  isOld(name: string): boolean;
  /** An individual of the old version, or a marker with one element. Undefined if no element can be found for it. */
  elementOf(individual: string): Concept | undefined;
  isEmptyRange(range: DataRange): boolean;
}

/**
 * How a concept of the new model is put as one of the old. `upper` has all its members and `lower` only members. `kept`
 * has all those that owe nothing to a gain.
 */
type Reading = "upper" | "lower" | "kept";

/** With more sorts of link than this, nothing is made of a count above one. */
const MOST_COUNTED = 6;

export const isInverse = (property: ObjectProperty): boolean =>
  typeof property !== "string" && !isInverse(property.property);

/** Some concept that has all that has at least `count` of these links into `filler`. */
export function having(links: Links, count: bigint, filler: Concept): Concept {
  if (links.kind === "pairs")
    return count > (links.most ?? count) ? NOTHING : and([links.sources, provided(and([links.targets, filler]))]);
  if (links.path.length === 1) return atLeast(count, links.path[0], filler);
  return links.path.length === 0 && count > 1n ? NOTHING : along(links.path, filler);
}

/** Links or values of one sort. */
interface Sort {
  /** Some concept that has all that has at least so many. */
  having(count: bigint): Concept;
  /** How many anything has at most. */
  readonly most: bigint | undefined;
}

/** Whatever has `count` of several sorts has that many of one, or has two sorts and all that the others cannot give. */
function countingCases(sorts: readonly Sort[], count: bigint): Concept[] {
  const present = sorts.filter((sort) => sort.having(1n) !== NOTHING);
  if (count === 1n || present.length > MOST_COUNTED) return present.map((sort) => sort.having(1n));
  const shareOf = (sort: Sort): bigint => {
    const rest = present.reduce((left, other) => (other === sort ? left : left - (other.most ?? count)), count);
    return rest > 1n ? rest : 1n;
  };
  const mixed = [...pairs(present)].map((two) => and(two.map((sort) => sort.having(shareOf(sort)))));
  return [...present.map((sort) => sort.having(count)), ...mixed];
}

function mostOf(links: Links): bigint | undefined {
  if (links.kind === "pairs") return links.most;
  return links.path.length === 0 ? 1n : undefined;
}

export class NewModel {
  readonly #old: OldModel;
  readonly #vocabulary: Vocabulary;
  readonly #classes = new Map<string, ClassGains>();
  readonly #links = new Map<string, LinkGains>();
  readonly #values = new Map<string, Values[]>();
  readonly #grown = new Set<string>();

  constructor(old: OldModel, vocabulary: Vocabulary) {
    this.#old = old;
    this.#vocabulary = vocabulary;
  }

  hasGrown(name: string): boolean {
    return this.#grown.has(name);
  }

  coversMembers(name: string, members: Concept): boolean {
    const classes = this.#old.classesOf(members);
    if (!classes || (classes.has(name) && this.#vocabulary.isOld(name))) return true;
    return this.#classes.get(name)?.covers(members) ?? false;
  }

  addMembers(name: string, members: Concept, isExact: boolean): void {
    entry(this.#classes, name, () => new ClassGains(this.#old)).add(members, isExact);
    this.#grown.add(name);
  }

  coversLinks(property: ObjectProperty, links: Links): boolean {
    return this.#links.get(nameOf(property))?.covers(isInverse(property) ? reversed(links) : links) ?? false;
  }

  addLinks(property: ObjectProperty, links: Links, isExact: boolean): void {
    const gains = entry(this.#links, nameOf(property), () => new LinkGains(this.#old));
    gains.add(isInverse(property) ? reversed(links) : links, isExact);
    this.#grown.add(nameOf(property));
  }

  addValues(property: string, values: Values): void {
    entry(this.#values, property, () => []).push(values);
    this.#grown.add(property);
  }

  /** Nothing for a new property. */
  ownLinks(property: ObjectProperty): Links[] {
    const name = nameOf(property);
    if (!this.#vocabulary.isOld(name)) return [];
    return [{ kind: "path", path: [isInverse(property) ? inverse(name) : name] }];
  }

  gainedLinks(property: ObjectProperty): readonly Links[] {
    const links = this.#links.get(nameOf(property))?.links ?? [];
    return isInverse(property) ? links.map(reversed) : links;
  }

  linksOf(property: ObjectProperty): Links[] {
    return [...this.ownLinks(property), ...this.gainedLinks(property)];
  }

  ownValues(property: string): Values[] {
    return this.#vocabulary.isOld(property) ? [{ kind: "property", property }] : [];
  }

  gainedValues(property: string): readonly Values[] {
    return this.#values.get(property) ?? [];
  }

  valuesOf(property: string): Values[] {
    return [...this.ownValues(property), ...this.gainedValues(property)];
  }

  /** Some concept that has all that has at least `count` of these values in a range. */
  havingValues(values: Values, count: bigint, range: DataRange): Concept {
    if (values.kind === "property") return atLeastValues(count, values.property, range);
    const isShort = count > (values.most ?? count);
    return isShort || this.#vocabulary.isEmptyRange(intersectionOf([values.range, range])) ? NOTHING : values.sources;
  }

  #readAtLeast(concept: AtLeast, reading: Reading): Concept {
    const { count, property } = concept;
    const filler = this.#read(concept.filler, reading);
    const links = reading === "kept" ? this.ownLinks(property) : this.linksOf(property);
    const sortOf = (each: Links): Sort => ({ having: (least) => having(each, least, filler), most: mostOf(each) });
    if (reading !== "lower") return or(countingCases(links.map(sortOf), count));
    const surely = (each: Links): Concept => {
      if (each.kind === "path") return count === 1n || each.path.length === 1 ? having(each, count, filler) : NOTHING;
      if (each.isReversed) return NOTHING;
      const isInFiller = (): boolean => this.#old.isEmpty(and([each.targets, negation(filler)]));
      return each.serves === keyOf(concept) || (each.isToIndividual && count === 1n && isInFiller())
        ? each.sources
        : NOTHING;
    };
    return or(links.map(surely));
  }

  #readAtLeastValues(concept: AtLeastValues, reading: Reading): Concept {
    const { count, property, range } = concept;
    const all = reading === "kept" ? this.ownValues(property) : this.valuesOf(property);
    const sortOf = (each: Values): Sort => ({
      having: (least) => this.havingValues(each, least, range),
      most: each.kind === "range" ? each.most : undefined,
    });
    if (reading !== "lower") return or(countingCases(all.map(sortOf), count));
    const surely = (each: Values): Concept => {
      if (each.kind === "property") return this.havingValues(each, count, range);
      const areInRange = this.#vocabulary.isEmptyRange(intersectionOf([each.range, complementOf(range)]));
      return areInRange && (each.most ?? 0n) >= count ? each.sources : NOTHING;
    };
    return or(all.map(surely));
  }

  #loopsOf(links: Links, reading: Reading): Concept {
    if (links.kind === "path" && links.path.length === 0) return THING;
    if (links.kind === "path" && links.path.length === 1) return { type: "ObjectHasSelf", property: links.path[0] };
    if (reading === "lower" || (links.kind === "pairs" && links.isTree)) return NOTHING;
    return and([having(links, 1n, THING), having(reversed(links), 1n, THING)]);
  }

  #readIndividuals(individuals: readonly string[], unknown: Concept): Concept {
    const elements = individuals.map((name) => this.#vocabulary.elementOf(name) ?? unknown);
    const named = elements.flatMap((each) =>
      typeof each !== "string" && "individuals" in each ? each.individuals : [],
    );
    return or([oneOf(named), ...elements.filter((each) => typeof each === "string")]);
  }

  #read(concept: Concept, reading: Reading): Concept {
    if (typeof concept === "string") {
      const gains = reading === "kept" ? undefined : this.#classes.get(concept);
      const own = this.#vocabulary.isOld(concept) ? concept : NOTHING;
      return gains ? or([own, ...gains.concepts]) : own;
    }
    const unknown = reading === "lower" ? NOTHING : THING;
    switch (concept.type) {
      case "ObjectComplementOf":
        return negation(this.#read(concept.operand, reading === "lower" ? "upper" : "lower"));
      case "ObjectIntersectionOf":
        return and(concept.operands.map((each) => this.#read(each, reading)));
      case "ObjectUnionOf":
        return or(concept.operands.map((each) => this.#read(each, reading)));
      case "ObjectMinCardinality":
        return this.#readAtLeast(concept, reading);
      case "DataMinCardinality":
        return this.#readAtLeastValues(concept, reading);
      case "ObjectHasSelf": {
        const links = reading === "kept" ? this.ownLinks(concept.property) : this.linksOf(concept.property);
        return or(links.map((each) => this.#loopsOf(each, reading)));
      }
      case "ObjectOneOf":
        return this.#readIndividuals(concept.individuals, unknown);
      case "Unrecognised":
        return unknown;
    }
  }

  upper(concept: Concept): Concept {
    return this.#read(concept, "upper");
  }

  lower(concept: Concept): Concept {
    return this.#read(concept, "lower");
  }

  kept(concept: Concept): Concept {
    return this.#read(concept, "kept");
  }

  #gainsOfSome({ property, filler }: AtLeast): Concept[] {
    const [own, gained] = [this.ownLinks(property), this.gainedLinks(property)];
    const byFiller = own.flatMap((links) => this.gainsOf(filler).map((gain) => having(links, 1n, gain)));
    const whole = gained.length > 0 ? this.upper(filler) : NOTHING;
    return [...byFiller, ...gained.map((links) => having(links, 1n, whole))];
  }

  #gainsOfConjunction(operands: readonly Concept[]): Concept[] {
    const uppers = operands.map((each) => this.upper(each));
    return operands.flatMap((each, index) => this.gainsOf(each).map((gain) => and(uppers.with(index, gain))));
  }

  /** Concepts of the old model that have all the members of this one that it does not have in the old model. */
  gainsOf(concept: Concept): readonly Concept[] {
    if (typeof concept === "string") return this.#classes.get(concept)?.concepts ?? [];
    if (!namesThatMove(concept).some((name) => this.#grown.has(name))) return [];
    if (concept.type === "ObjectIntersectionOf") return this.#gainsOfConjunction(concept.operands);
    if (concept.type === "ObjectUnionOf") return concept.operands.flatMap((each) => this.gainsOf(each));
    if (concept.type === "ObjectMinCardinality" && concept.count === 1n) return this.#gainsOfSome(concept);
    return disjunctsOf(this.upper(concept));
  }
}
