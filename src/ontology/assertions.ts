// Sorts assertions by individual. Names that are declared the same are one individual.
import { append, entry, Partition } from "../core/collections.js";
import type { Axiom } from "../syntax/axioms.js";
import { type Concept, inverseOf, type Role } from "./concepts.js";
import type { Reason } from "./reasons.js";
import { roleOf } from "./translate.js";

export interface Link {
  readonly role: Role;
  readonly target: Individual;
  readonly axiom: Axiom;
}

export interface Individual {
  readonly name: string;
  /** Its class assertions, and its positive and negative data assertions. */
  readonly axioms: Axiom[];
  links?: Link[];
  /** The `SameIndividual` axioms that join its names. */
  same?: Axiom[];
  /** The `DifferentIndividuals` axioms that name it, once for each of its names in them. */
  different?: Axiom[];
  /** The types that it gets along links. */
  inherited?: Map<Concept, Reason>;
}

export function individualsIn(assertions: readonly Axiom[]): Individual[] {
  const names = new Partition<string>();
  const same = new Map<string, Axiom[]>();
  const joining = assertions.filter(
    ({ type, args }) =>
      type === "SameIndividual" && args.filter((name) => names.join(args[0] as string, name as string)).length > 0,
  );
  for (const axiom of joining) append(same, names.find(axiom.args[0] as string), axiom);

  const individuals = new Map<string, Individual>();
  let last: Individual | undefined;
  const named = (written: unknown): Individual => {
    if (last && last.name === written) return last;
    const name = names.find(written as string);
    last = entry(individuals, name, () => ({ name, axioms: [], same: same.get(name) }));
    return last;
  };
  const link = (from: Individual, role: Role, target: Individual, axiom: Axiom): void => {
    from.links ??= [];
    from.links.push({ role, target, axiom });
  };
  for (const axiom of assertions) {
    const { type, args } = axiom;
    if (type === "SameIndividual") named(args[0]);
    else if (type === "DifferentIndividuals") {
      for (const individual of args.map(named)) {
        individual.different ??= [];
        individual.different.push(axiom);
      }
    } else if (type === "ObjectPropertyAssertion") {
      const [subject, object, role] = [named(args[1]), named(args[2]), roleOf(args[0])];
      link(subject, role, object, axiom);
      link(object, inverseOf(role), subject, axiom);
    } else named(args[1]).axioms.push(axiom);
  }
  return [...individuals.values()];
}
