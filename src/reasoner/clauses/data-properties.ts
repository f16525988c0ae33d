// The data properties: their hierarchy and their disjointness.
import { append, entry, Partition, reachable } from "../../core/collections.js";
import { type Axiom, BOTTOM_DATA, TOP_DATA } from "../../model/constructs.js";
import { dataInclusionsOf } from "../../model/meaning.js";
import { distinctOperands } from "../../model/operands.js";
import { NONE, type Origins, type Reason } from "./origins.js";

/** Properties whose values bear on each other, and how, as `checkFillers` is told it. */
export interface Family {
  readonly subProperties: (readonly [string, string])[];
  readonly disjointProperties: (readonly string[])[];
}

export interface DataProperty {
  readonly id: number;
  readonly name: string;
  /** Itself included. */
  readonly supers: ReadonlySet<string>;
  readonly family: Family;
  /** For the axioms that place it in the hierarchy. */
  readonly origin: Reason;
}

export class DataProperties {
  readonly list: DataProperty[] = [];
  readonly #origins: Origins;
  readonly #named = new Map<string, DataProperty>();
  readonly #parents = new Map<string, string[]>();
  readonly #axioms = new Map<string, Axiom[]>();
  readonly #roots = new Partition<string>();
  readonly #families = new Map<string, Family>();

  constructor(axioms: readonly Axiom[], origins: Origins) {
    this.#origins = origins;
    const subs: [string, string][] = [];
    const disjoint: (readonly string[])[] = [[BOTTOM_DATA, BOTTOM_DATA]];
    for (const axiom of axioms) {
      for (const [sub, parent] of dataInclusionsOf(axiom)) {
        if (parent === TOP_DATA) continue;
        subs.push([sub, parent]);
        append(this.#parents, sub, parent);
        append(this.#axioms, sub, axiom);
      }
      if (axiom.type !== "DisjointDataProperties") continue;
      disjoint.push(distinctOperands(axiom.properties));
      for (const member of axiom.properties) append(this.#axioms, member, axiom);
    }
    for (const members of [...subs, ...disjoint]) for (const member of members) this.#roots.join(members[0], member);
    for (const pair of subs) this.#familyOf(pair[0]).subProperties.push(pair);
    for (const members of disjoint) this.#familyOf(members[0]).disjointProperties.push(members);
  }

  #familyOf(name: string): Family {
    return entry(this.#families, this.#roots.find(name), () => ({ subProperties: [], disjointProperties: [] }));
  }

  of(name: string): DataProperty {
    return this.#named.get(name) ?? entry(this.#named, name, () => this.#create(name));
  }

  #create(name: string): DataProperty {
    const origins = this.#origins;
    const supers = reachable([name], (sub) => this.#parents.get(sub));
    const origin = this.#axioms.has(name)
      ? origins.bundle(() => [...supers].flatMap((parent) => this.#axioms.get(parent) ?? []))
      : NONE;
    const property = { id: this.list.length, name, supers, family: this.#familyOf(name), origin };
    this.list.push(property);
    return property;
  }
}
