// Says in a sentence why an individual cannot exist. The sentence leaves out its subject.

import { quietly } from "../core/budget.js";
import { clip } from "../core/errors.js";
import { MINUS } from "../core/intervals.js";
import { RDFS_LITERAL } from "../core/vocabulary.js";
import type { DataRange } from "../notation/data-range.js";
import type { Printer } from "../notation/print.js";
import { combineOpen, isKnown } from "../ranges/open-set.js";
import { type Concept, type DataConcept, literalIn } from "./concepts.js";
import { cureFor } from "./cures.js";
import type { Ranges } from "./ranges.js";
import type { Cause } from "./reasons.js";

export interface Sentence {
  readonly message: string;
  readonly cure?: string;
}

const isAnyValue = (range: DataRange): boolean => range.kind === "datatype" && range.iri === RDFS_LITERAL;
const opposite = (range: DataRange): DataRange =>
  range.kind === "complement" ? range.operand : { kind: "complement", operand: range };

export function listed(items: readonly string[]): string {
  const shown = items.length > 5 ? [...items.slice(0, 4), `${items.length - 4} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export class Speaker {
  readonly #printer: Printer;
  readonly #ranges: Ranges;

  constructor(printer: Printer, ranges: Ranges) {
    this.#printer = printer;
    this.#ranges = ranges;
  }

  say(cause: Cause): Sentence {
    switch (cause.kind) {
      case "data":
        return this.#data(cause.restrictions);
      case "class":
        return { message: this.#class(cause.concept) };
      case "different":
        return { message: "is declared different from itself, under this name or another" };
      case "key":
        return { message: "must agree on a key with another individual, and so be the same one, but cannot be" };
      case "cases": {
        const inner = this.say(cause.cause);
        return { ...inner, message: `fits none of the cases that the axioms leave open; in one it ${inner.message}` };
      }
      default: {
        const role =
          cause.role[0] === "^"
            ? `the inverse of ${this.#printer.iri(cause.role.slice(1))}`
            : this.#printer.iri(cause.role);
        const next = cause.cause;
        if (next.kind === "successor") return { message: `needs a link along ${role} to something that cannot exist` };
        const inner = this.say(next);
        return { ...inner, message: `needs a link along ${role} to something that ${inner.message}` };
      }
    }
  }

  #class(concept: Concept): string {
    if (concept.kind === "or" && concept.operands.length === 0) return "would be in owl:Nothing";
    if (concept.kind === "atom" && concept.name.startsWith(" disjoint")) return "would be in two disjoint classes";
    const isNamed = concept.kind === "atom" && concept.name[0] !== " ";
    return `would be both in and outside ${isNamed ? this.#printer.iri(concept.name) : "one class expression"}`;
  }

  range(range: DataRange): string {
    return clip(quietly(() => this.#printer.manchester(range)) ?? "a deeply nested range", 160);
  }

  #restriction(restriction: DataConcept): string {
    const { isMinimum, count, range } = restriction;
    const property = this.#printer.iri(restriction.property);
    const literal = count === 1n ? literalIn(restriction) : undefined;
    const within = isAnyValue(range) ? "" : ` in ${this.range(range)}`;
    if (literal) return `the value ${this.#printer.brief(literal)} for ${property}`;
    if (isMinimum) return `${count === 1n ? "a value" : `${count} different values`} of ${property}${within}`;
    if (count > 0n) return `at most ${count} ${count === 1n ? "value" : "values"} of ${property}${within}`;
    return range.kind === "complement"
      ? `only values of ${property} in ${this.range(range.operand)}`
      : `no value of ${property}${within}`;
  }

  #data(restrictions: readonly DataConcept[]): Sentence {
    const minimums = restrictions.filter(({ isMinimum }) => isMinimum);
    const maximums = restrictions.filter(({ isMinimum }) => !isMinimum);
    const isBan = ({ count, range }: DataConcept): boolean => count === 0n && range.kind === "complement";
    const single = minimums.length === 1 && maximums.every(isBan) ? this.#single(minimums[0], maximums) : undefined;
    if (single) return single;
    const verb = minimums.every((each) => literalIn(each)) ? "has" : "needs";
    const [needs, allows] = [minimums, maximums].map((list) => listed(list.map((each) => this.#restriction(each))));
    if (allows) return { message: `${verb} ${needs}, but may have ${allows}` };
    const why = minimums.length > 1 ? "disjoint properties share no value" : "that property can have no value";
    return { message: `${verb} ${needs}, but ${why}` };
  }

  /** One minimum against the ranges of its property. */
  #single(minimum: DataConcept, bans: readonly DataConcept[]): Sentence | undefined {
    const { count } = minimum;
    const literal = count === 1n ? literalIn(minimum) : undefined;
    const allowed = bans.map(({ range }) => this.range(opposite(range)));
    if (literal && bans.length > 0) {
      const message = `has ${this.#restriction(minimum)}, which is outside ${listed(allowed)}`;
      return { message, cure: quietly(() => cureFor(literal, bans, this.#ranges, this.#printer)) };
    }
    const size = quietly(() => {
      const set = bans.reduce((rest, ban) => combineOpen(rest, ban.set, MINUS), minimum.set);
      return isKnown(set) ? set.size(count) : count;
    });
    if (size === undefined || size === count) return undefined;
    const ranges = isAnyValue(minimum.range) ? allowed : [this.range(minimum.range), ...allowed];
    const amount = size === 0n ? "no value" : `only ${size}`;
    const needs = `${count === 1n ? "a value" : `${count} different values`} of ${this.#printer.iri(minimum.property)}`;
    return { message: `needs ${needs}, but ${listed(ranges)} ${ranges.length > 1 ? "share" : "has"} ${amount}` };
  }
}
