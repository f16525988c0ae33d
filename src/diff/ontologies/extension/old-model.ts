// What is known of a model of the old version and of some data, whichever it is. It is taken with as many separate
// copies of other models as are wanted, since together they are a model still. Those supply the fresh elements.
import { append, entry, lazy } from "../../../core/collections.js";
import {
  type Assertion,
  type Axiom,
  type Construct,
  isAssertion,
  isConstruct,
  NOTHING,
  type ObjectProperty,
  ofType,
  THING,
  TOP_DATA,
} from "../../../model/constructs.js";
import { classesIn, individualsIn, namesIn, objectPropertiesIn, rewritten, walk } from "../../../model/grammar.js";
import { inverse, nameOf } from "../../../model/meaning.js";
import { keyOfPart } from "../../../model/print.js";
import { constituentsOf, type Role } from "../../../ontology/roles.js";
import { modelOf } from "../../../reasoner/tableau/model.js";
import { membershipsOfSomeone, type Reasoner } from "../../../reasoner/tasks/reasoner.js";
import { SOMEONE, someone } from "../../../reasoner/tasks/refutations.js";
import type { ModelNode } from "../../../verify/model.js";
import {
  and,
  atLeast,
  atLeastValues,
  type Concept,
  conceptOf,
  conjunctsOf,
  disjunctsOf,
  negation,
  oneOf,
} from "../concepts.js";
import type { Path } from "../demands.js";
import type { Version } from "../version.js";

/** No reader gives a name with a space in front. This property links everything to everything. */
const ELSEWHERE = " elsewhere";
const MARKER = " fresh ";
const MERGING = new Set([
  ...["Min", "Max", "Exact"].map((side) => `Object${side}Cardinality`),
  ...["FunctionalObjectProperty", "InverseFunctionalObjectProperty", "ObjectOneOf", "SameIndividual"],
  ...["HasKey", "DLSafeRule"],
]);

/** Everything if a concept has a member, and else nothing. */
export const provided = (concept: Concept): Concept => (concept === THING ? THING : atLeast(1n, ELSEWHERE, concept));

const isOfNames = (concept: Concept): boolean => disjunctsOf(concept).every((each) => typeof each === "string");

const isMarker = (name: string): boolean => name.startsWith(MARKER);

/** Undefined stands for all classes, which only the members of an empty concept are in. */
export type Classes = ReadonlySet<string> | undefined;

export function commonTo(one: Classes, other: Classes): Classes {
  return one && other ? new Set([...one].filter((name) => other.has(name))) : (one ?? other);
}

/** Assertions that there is a path from one element to another, which is the first if the path is empty. */
export function linking(path: Path, from: string, to: string, firstNumber: number): Assertion[] {
  if (path.length === 0) return [{ type: "SameIndividual", individuals: [from, to] }];
  const stops = [from, ...path.slice(1).map((_, index) => someone(firstNumber + index)), to];
  return path.map((property, at) => ({
    type: "ObjectPropertyAssertion",
    property,
    subject: stops[at],
    object: stops[at + 1],
  }));
}

function withoutNominals(axiom: Axiom): Axiom {
  const isNominal = (type: string): boolean => type === "ObjectOneOf" || type === "ObjectHasValue";
  return rewritten(axiom, (part) => (isConstruct(part) && isNominal(part.type) ? NOTHING : part));
}

/** One member of a concept, in one model. */
function someMemberOf(reasoner: Reasoner, concept: Concept): ModelNode | undefined {
  const { model } = reasoner.admitSurely({ assertions: membershipsOfSomeone([concept]), readsAll: true }, modelOf);
  return model?.roots.find(({ names }) => names.includes(SOMEONE));
}

/** Whether an axiom can force two things to be one. Without any such, an element can be split in two. */
function canMerge(axiom: Axiom): boolean {
  const types: string[] = [axiom.type];
  walk(axiom, (part) => isConstruct(part) && types.push(part.type));
  return types.some((type) => MERGING.has(type));
}

/** The name of some fresh elements, which are copies of one. */
interface Marker {
  /** Exactly the classes that they are in, with the marker itself. */
  readonly classes: ReadonlySet<string>;
  readonly specimen: ModelNode;
}

export class OldModel {
  readonly #version: Version;
  readonly #reasoner: Reasoner;
  readonly #allowsCopies: boolean;
  readonly #markers = new Map<string, Marker>();
  readonly #specimens = new Map<string, ModelNode | null>();
  readonly #domains = new Map<Role, Classes[]>();
  readonly #statedDomains = lazy(() => {
    const { axioms, clauses } = this.#reasoner;
    const domains = new Map<Role, Concept[]>();
    for (const { type, property, class: own } of ofType(axioms, "ObjectPropertyDomain", "ObjectPropertyRange")) {
      const role = clauses.set.roles.of(property);
      append(domains, type === "ObjectPropertyDomain" ? role : role.inverse, conceptOf(own));
    }
    return domains;
  });
  readonly #emptiness = new Map<string, boolean>();
  /** Whether it can be taken that no element has two names. */
  readonly #hasUniqueNames = lazy(
    () => this.#version.session.doubts().length === 0 && !this.#reasoner.axioms.some(canMerge),
  );
  /** For the copies, which have no individual in them. */
  readonly #reasonerOfCopies = lazy(() => {
    const { axioms, hasNominals } = this.#reasoner;
    if (!hasNominals) return this.#reasoner;
    const isGeneral = (axiom: Axiom): boolean =>
      !isAssertion(axiom) && !["Declaration", "HasKey", "DLSafeRule"].includes(axiom.type);
    const general = axioms.filter(isGeneral);
    return this.#reasoner.over(general.map((each) => (individualsIn(each).length > 0 ? withoutNominals(each) : each)));
  });

  /** There can be no copies if either version uses the top property, which would link them. */
  constructor(version: Version, allowsCopies: boolean) {
    this.#version = version;
    this.#reasoner = version.session.reasoner();
    this.#allowsCopies = allowsCopies;
  }

  #mayCopy(classes: readonly string[]): boolean {
    return this.#allowsCopies && !this.#version.doubts().about(...classes);
  }

  /** Whether a class of the old version has members in some copy, as far as the taxonomy shows. */
  isPlainlyInhabited(name: string): boolean {
    return !this.#reasoner.hasNominals && this.#mayCopy([name]) && this.#version.above(name) !== undefined;
  }

  #specimenOf(classes: readonly string[]): ModelNode | null {
    return entry(this.#specimens, JSON.stringify(classes), () => {
      const found = this.#mayCopy(classes) ? someMemberOf(this.#reasonerOfCopies(), and(classes)) : undefined;
      return found && this.#mayCopy(found.classes) ? found : null;
    });
  }

  /** Whether the members that copies have of some classes come with links or values. */
  bringsLinks(classes: readonly string[]): boolean {
    const specimen = this.#specimenOf(classes);
    return specimen !== null && specimen.successors.length + specimen.values.length > 0;
  }

  /** A new marker, whose elements are in some classes of the old version if they can be. */
  newMarker(classes: readonly string[]): string | undefined {
    const specimen = this.#specimenOf(classes) ?? this.#specimenOf([]);
    if (!specimen) return undefined;
    const marker = MARKER + this.#markers.size;
    this.#markers.set(marker, { classes: new Set([marker, ...specimen.classes]), specimen });
    return marker;
  }

  /** The classes of the domains that are stated for a property, or for one above it. */
  #domainOf(property: ObjectProperty): Classes {
    const role = nameOf(property) === ELSEWHERE ? undefined : this.#reasoner.clauses.set.roles.of(property);
    if (!role) return this.#version.above(THING);
    const [classes] = entry(this.#domains, role, () => {
      const stated = [...role.supers].flatMap((each) => this.#statedDomains().get(each) ?? []);
      const names = stated.flatMap(conjunctsOf).filter(isOfNames);
      return [this.classesOf(and(names))];
    });
    return classes;
  }

  #classesOfConjunction(operands: readonly Concept[]): Classes {
    const all = new Set<string>();
    for (const operand of operands) {
      const own = this.classesOf(operand);
      if (!own) return undefined;
      for (const name of own) all.add(name);
    }
    const isDenied = (each: Concept): boolean =>
      typeof each !== "string" &&
      each.type === "ObjectComplementOf" &&
      typeof each.operand === "string" &&
      all.has(each.operand);
    if (operands.some(isDenied)) return undefined;
    for (const name of all)
      if (isMarker(name) && all.size > (this.#markers.get(name)?.classes.size ?? 0)) return undefined;
    return all;
  }

  /** Some of the named classes and markers that all members of a concept are in. It takes next to no reasoning. */
  classesOf(concept: Concept): Classes {
    if (concept === NOTHING) return undefined;
    if (typeof concept === "string") return this.#markers.get(concept)?.classes ?? this.#version.above(concept);
    switch (concept.type) {
      case "ObjectIntersectionOf":
        return this.#classesOfConjunction(concept.operands);
      case "ObjectUnionOf":
        return concept.operands.map((each) => this.classesOf(each)).reduce(commonTo);
      case "ObjectMinCardinality":
        return this.classesOf(concept.filler) && this.#domainOf(concept.property);
      default:
        return this.#version.above(THING);
    }
  }

  /** What is in all of some classes and markers. */
  conceptOf(classes: ReadonlySet<string>): Concept {
    return and([...this.#version.lowest(classes), ...[...classes].filter(isMarker)]);
  }

  /** Those of some properties along which a specimen has no link, one way or the other, or no value. */
  #lacksOf({ successors, loops, values, hasUnlistedValues }: ModelNode, whole: Construct): Concept[] {
    const { roles, dataProperties } = this.#reasoner.clauses.set;
    const own = [...successors.flatMap(({ properties }) => properties), ...loops, ...loops.map(inverse)];
    const lacks = (property: ObjectProperty): boolean => {
      const parts = own.length > 0 ? constituentsOf([roles.of(property)]) : undefined;
      return !own.some((each) => parts?.has(roles.of(each)));
    };
    const forLinks = [...new Set(objectPropertiesIn(whole))].filter((name) => name !== ELSEWHERE);
    const forValues = hasUnlistedValues ? [] : [...new Set(namesIn(whole, "dataProperty"))];
    const valued = new Set([TOP_DATA, ...values.flatMap(({ property }) => [...dataProperties.of(property).supers])]);
    return [
      ...forLinks.flatMap((name) => [name, inverse(name)].filter(lacks)).map((property) => atLeast(1n, property)),
      ...forValues.filter((name) => !valued.has(name)).map((property) => atLeastValues(1n, property)),
    ];
  }

  /** Tells the reasoner what it cannot know of each marker: all that its elements are not. */
  spelledOut(concept: Concept): Concept {
    const whole = { type: "ObjectComplementOf", operand: concept } as const;
    const names = [...new Set(classesIn(whole))];
    if (!names.some(isMarker)) return concept;
    const individuals = oneOf([...new Set(individualsIn(whole))]);
    const meanings = new Map<unknown, Concept>();
    for (const name of names) {
      const marker = this.#markers.get(name);
      if (!marker) continue;
      const denied = [...names.filter((other) => !marker.classes.has(other)), ...this.#lacksOf(marker.specimen, whole)];
      meanings.set(name, and([this.conceptOf(marker.classes), ...[...denied, individuals].map(negation)]));
    }
    return rewritten(whole, (part) => meanings.get(part) ?? part).operand;
  }

  instanceOf(concept: Concept): Assertion[] {
    return membershipsOfSomeone([this.spelledOut(concept)]);
  }

  /** How much the reasoner has done so far. */
  get work(): { readonly tests: number; readonly steps: number } {
    const { tests, steps } = this.#reasoner.counters;
    return { tests, steps };
  }

  refutes(assertions: readonly Assertion[]): boolean {
    return this.#reasoner.allows(...assertions).failure !== undefined;
  }

  /** Whether it is proved to have no member. */
  isEmpty(concept: Concept): boolean {
    if (!this.classesOf(concept)) return true;
    return entry(this.#emptiness, keyOfPart(concept), () => {
      const assertions = this.instanceOf(concept);
      const individuals = typeof concept === "string" ? [] : [...new Set(individualsIn(concept))];
      const areApart = individuals.length > 1 && this.#hasUniqueNames();
      return this.refutes(areApart ? [...assertions, { type: "DifferentIndividuals", individuals }] : assertions);
    });
  }
}
