// HasKey. Only individuals that might agree on a key are searched together, and such a group grows only as needed.
import { groupBy, Partition } from "../core/collections.js";
import type { Axiom } from "../syntax/axioms.js";
import { type AssertedValue, conceptOfValue } from "./asserted-values.js";
import type { Individual } from "./assertions.js";
import type { Concept, DataConcept } from "./concepts.js";
import type { Clash } from "./individuals.js";
import { JointTableau, rootOf } from "./joint-tableau.js";
import { keyValuesOf, sharingGroups } from "./key-values.js";
import { axiomsOf, type Reason } from "./reasons.js";
import type { Search } from "./search.js";

/** A named individual, with what its current model says of it. */
export interface Keyed {
  readonly individual: Individual;
  readonly types: ReadonlyMap<Concept, Reason>;
  readonly values: readonly AssertedValue[];
  data: readonly DataConcept[];
  markers: readonly Concept[];
}

export function* keyClashes(all: readonly Keyed[], search: Search): Generator<Clash> {
  const { terminology } = search;
  const literals = all.reduce((count, { values }) => count + values.length, 1);
  const plenty = terminology.concepts.demand * BigInt(all.length) + BigInt(literals);
  const literalsOf = (values: readonly AssertedValue[]): [DataConcept, Axiom][] =>
    values.map((value) => [conceptOfValue(value, terminology), value.axiom]);

  const suspects = (members: readonly Keyed[]): Keyed[][] =>
    terminology.keys.flatMap(({ marker, properties }) => {
      const refine = (groups: Keyed[][], property: string): Keyed[][] =>
        groups.flatMap((group) =>
          sharingGroups(group, ({ data, values }) => {
            const own = literalsOf(values.filter(({ supers }) => supers.has(property))).map(([concept]) => concept);
            return keyValuesOf([...data, ...own], property, terminology, plenty);
          }),
        );
      return (
        search.ask(() => properties.reduce(refine, [members.filter(({ markers }) => markers.includes(marker))])) ?? []
      );
    });

  const solve = (members: readonly Keyed[]): Clash | undefined => {
    const { failure, model } = search.run((oracle) => {
      const tableau = new JointTableau(terminology, oracle, plenty);
      for (const { types, values, individual } of members)
        tableau.addIndividual([...literalsOf(values), ...types], individual.different ?? []);
      return tableau;
    });
    for (const [index, node] of model?.nodes.entries() ?? []) {
      const [{ data, label }] = rootOf(node);
      members[index].data = data;
      members[index].markers = terminology.markersIn(label);
    }
    const same = members.map(({ individual }) => individual.same ?? []);
    return (
      failure && { individual: members[0].individual.name, reason: [failure.reason, same], cause: { kind: "key" } }
    );
  };

  const groups = new Partition<Keyed>();
  const active = new Set(all);
  for (let grown = [...all]; grown.length > 0; ) {
    grown = suspects([...active]).flatMap(([first, ...others]) => others.filter((other) => groups.join(first, other)));
    const roots = new Set(grown.map((member) => groups.find(member)));
    for (const [root, group] of groupBy(active, (member) => groups.find(member))) {
      let members = roots.has(root) ? group : [];
      for (let clash = members.length > 1 && solve(members); clash; clash = members.length > 1 && solve(members)) {
        const used = new Set(axiomsOf(clash.reason));
        const blamed = members.filter(({ individual }) => individual.axioms.some((axiom) => used.has(axiom)));
        yield { ...clash, individual: blamed[0]?.individual.name ?? clash.individual };
        for (const member of blamed.length > 0 ? blamed : members) active.delete(member);
        members = members.filter((member) => active.has(member));
      }
    }
  }
}
