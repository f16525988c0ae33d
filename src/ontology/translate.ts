// From class expressions to concepts. What the checker cannot express is weakened: the concept follows from the
// expression, so that a clash among concepts is a clash in the ontology.
import { type Literal, RDFS_LITERAL } from "../core/vocabulary.js";
import type { DataRange } from "../notation/data-range.js";
import { type Argument, type Construct, make } from "../syntax/axioms.js";
import { NOTHING, THING } from "../syntax/document.js";
import { keyOfArgument } from "../syntax/print-axiom.js";
import { type Concept, Concepts, inverseOf, type Role } from "./concepts.js";
import type { Ranges } from "./ranges.js";

export const ANY_VALUE: DataRange = { kind: "datatype", iri: RDFS_LITERAL };

export const not = (expression: Argument): Construct => make("ObjectComplementOf", expression);

export function roleOf(property: Argument): Role {
  return typeof property === "string" ? property : inverseOf(roleOf((property as Construct).args[0]));
}

export class Translator {
  readonly concepts = new Concepts();
  readonly ranges: Ranges;
  /** By sign. An exact cardinality needs its filler both ways, which would double the work at each level. */
  readonly #translated = [new WeakMap<Construct, Concept>(), new WeakMap<Construct, Concept>()];

  constructor(ranges: Ranges) {
    this.ranges = ranges;
  }

  hasValue(property: string): Concept {
    return this.concepts.atLeast(1n, property, this.ranges.compile(ANY_VALUE));
  }

  /** A concept that follows from the expression or, if not `positive`, from its complement. */
  concept(expression: Argument, positive = true): Concept {
    const { concepts } = this;
    if (typeof expression === "string") {
      const named = expression === THING ? concepts.top : expression === NOTHING ? concepts.bottom : undefined;
      return signed(named ?? concepts.atom(expression), positive);
    }
    const memo = this.#translated[Number(positive)];
    const concept = memo.get(expression as Construct) ?? this.#compound(expression as Construct, positive);
    memo.set(expression as Construct, concept);
    return concept;
  }

  #compound(expression: Construct, positive: boolean): Concept {
    const { concepts } = this;
    const { type, args } = expression;
    if (type === "ObjectComplementOf") return this.concept(args[0], !positive);
    if (type === "ObjectIntersectionOf" || type === "ObjectUnionOf") {
      const operands = args.map((arg) => this.concept(arg, positive));
      return (type === "ObjectUnionOf") === positive ? concepts.or(operands) : concepts.and(operands);
    }
    const [, side, quantifier] = /^(Data|Object)(Some|All|HasValue|Min|Max|Exact)/.exec(type) ?? [];
    const isCount = type.endsWith("Cardinality");
    if (!side || (!isCount && args.length > 2)) return signed(this.#opaque(expression), positive);
    const [property, filler] = isCount ? args.slice(1) : args;
    const count = isCount ? (args[0] as bigint) : quantifier === "All" ? 0n : 1n;
    const atLeast = (least: bigint, sign: boolean): Concept =>
      side === "Data"
        ? signed(concepts.atLeast(least, property as string, this.ranges.compile(dataFiller(quantifier, filler))), sign)
        : this.#links(least, property, objectFiller(quantifier, filler), sign);
    const bounds = [
      ...(quantifier === "All" || quantifier === "Max" ? [] : [atLeast(count, positive)]),
      ...(quantifier === "All" || quantifier === "Max" || quantifier === "Exact"
        ? [atLeast(count + 1n, !positive)]
        : []),
    ];
    return positive ? concepts.and(bounds) : concepts.or(bounds);
  }

  /** A class name that stands for the expression, and of which nothing else is known. */
  #opaque(expression: Argument): Concept {
    return this.concepts.atom(` ${keyOfArgument(expression)}`);
  }

  #links(least: bigint, property: Argument, filler: Argument, positive: boolean): Concept {
    const { concepts } = this;
    if (least === 0n) return signed(concepts.top, positive);
    const some = (): Concept =>
      signed(concepts.some(roleOf(property), signed(this.concept(filler, positive), positive)), positive);
    if (least === 1n) return some();
    const opaque = this.#opaque(make("ObjectMinCardinality", least, property, filler));
    return positive ? concepts.and([opaque, some()]) : opaque.negation;
  }
}

const signed = (concept: Concept, positive: boolean): Concept => (positive ? concept : concept.negation);

function dataFiller(quantifier: string, filler: Argument = ANY_VALUE): DataRange {
  if (quantifier === "HasValue") return { kind: "oneOf", literals: [filler as Literal] };
  return quantifier === "All" ? { kind: "complement", operand: filler as DataRange } : (filler as DataRange);
}

function objectFiller(quantifier: string, filler: Argument = THING): Argument {
  if (quantifier === "HasValue") return make("ObjectOneOf", filler);
  return quantifier === "All" ? not(filler) : filler;
}
