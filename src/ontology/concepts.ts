// Class expressions in negation normal form. Equal concepts are one object, and each knows its negation.
import { entry } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import type { Value } from "../families/family.js";
import type { DataRange } from "../notation/data-range.js";
import type { OpenSet } from "../ranges/open-set.js";
import { ValueSet } from "../ranges/value-set.js";
import type { Axiom } from "../syntax/axioms.js";
import type { Compiled } from "./ranges.js";

/** An object property's IRI, with `^` before it for the inverse. */
export type Role = string;

export const inverseOf = (role: Role): Role => (role[0] === "^" ? role.slice(1) : `^${role}`);

interface Atom {
  readonly kind: "atom";
  /** A class's IRI, or a name with a space in front for a class that the checker made up. */
  readonly name: string;
  readonly positive: boolean;
}

interface Junction {
  readonly kind: "and" | "or";
  readonly operands: readonly Concept[];
}

interface Data {
  readonly kind: "data";
  readonly isMinimum: boolean;
  readonly count: bigint;
  readonly property: string;
  readonly set: OpenSet;
  readonly range: DataRange;
  readonly definitions: readonly Axiom[];
  /** For an asserted literal: the one value in the set. */
  readonly value: Value | undefined;
}

interface Link {
  readonly kind: "some" | "all";
  readonly role: Role;
  readonly filler: Concept;
}

interface Identity {
  readonly id: number;
  readonly negation: Concept;
}

type Shape = Atom | Junction | Data | Link;
export type Concept = Shape & Identity;
export type DataConcept = Data & Identity;
export type LinkConcept = Link & Identity;

export function literalIn({ isMinimum, range }: DataConcept): Literal | undefined {
  return isMinimum && range.kind === "oneOf" && range.literals.length === 1 ? range.literals[0] : undefined;
}

export class Concepts {
  readonly top: Concept;
  readonly bottom: Concept;
  /** No individual needs more data values than this, apart from its literals. */
  demand = 0n;
  readonly #table = new Map<string, Concept>();
  #next = 0;

  constructor() {
    this.top = this.#pair({ kind: "and", operands: [] }, { kind: "or", operands: [] });
    this.bottom = this.top.negation;
  }

  #pair(shape: Shape, opposite: Shape): Concept {
    const negation = Object.assign(opposite, { id: this.#next++, negation: shape as Concept });
    return Object.assign(shape, { id: this.#next++, negation });
  }

  atom(name: string): Concept {
    return entry(this.#table, `atom ${name}`, () =>
      this.#pair({ kind: "atom", name, positive: true }, { kind: "atom", name, positive: false }),
    );
  }

  freshAtom(purpose: string): Concept {
    return this.atom(` ${purpose} ${this.#next}`);
  }

  and(parts: readonly Concept[]): Concept {
    const distinct = new Set(parts.flatMap((part) => (part.kind === "and" ? part.operands : [part])));
    const operands = [...distinct];
    if (distinct.has(this.bottom)) return this.bottom;
    if (operands.length <= 1) return operands[0] ?? this.top;
    return entry(this.#table, `and ${operands.map(({ id }) => id).sort()}`, () =>
      this.#pair({ kind: "and", operands }, { kind: "or", operands: operands.map(({ negation }) => negation) }),
    );
  }

  or(parts: readonly Concept[]): Concept {
    return this.and(parts.map(({ negation }) => negation)).negation;
  }

  some(role: Role, filler: Concept): Concept {
    if (filler === this.bottom) return filler;
    return entry(this.#table, `some ${filler.id} ${role}`, () =>
      this.#pair({ kind: "some", role, filler }, { kind: "all", role, filler: filler.negation }),
    );
  }

  atLeast(count: bigint, property: string, { id, set, range, definitions }: Compiled): Concept {
    if (count === 0n) return this.top;
    return entry(this.#table, `min ${count} ${id} ${property}`, () => {
      this.demand += count;
      return this.#atLeast(count, property, set, range, [...definitions]);
    });
  }

  /** Not shared, as there may be too many literals to keep. `meaning` is an open set if the literal is faulty. */
  hasLiteral(property: string, range: DataRange, meaning: Value | OpenSet): DataConcept {
    return "family" in meaning
      ? this.#atLeast(1n, property, ValueSet.of([meaning]), range, [], meaning)
      : this.#atLeast(1n, property, meaning, range, []);
  }

  #atLeast(
    count: bigint,
    property: string,
    set: OpenSet,
    range: DataRange,
    definitions: Axiom[],
    value?: Value,
  ): DataConcept {
    return this.#pair(
      { kind: "data", isMinimum: true, count, property, set, range, definitions, value },
      { kind: "data", isMinimum: false, count: count - 1n, property, set, range, definitions, value: undefined },
    ) as DataConcept;
  }
}
