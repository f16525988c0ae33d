// Assertions (Direct Semantics, §2.3.6). What is said only of individuals that the model does not name is in doubt.
import type { Assertion, ObjectProperty } from "../model/constructs.js";
import { distinctOperands } from "../model/operands.js";
import type { Interpretation, Structure } from "./interpretation.js";
import { not, type Truth, truthOf } from "./truth.js";
import type { Element } from "./unravelling.js";

/** An individual is undefined if it lies in another part of the domain. */
export function areLinked(
  { properties, links, effort }: Structure,
  property: ObjectProperty,
  subject: Element | undefined,
  object: Element | undefined,
): Truth {
  const role = properties.role(property);
  if (subject) return links.isLinked(role, subject, object);
  return object ? links.isLinked(role.inverse, object, subject) : effort.doubt();
}

export function truthOfAssertion(assertion: Assertion, interpretation: Interpretation): Truth {
  const { structure } = interpretation;
  const { graph, values, effort } = structure;
  const rootOf = (name: string): Element | undefined => graph.individuals.get(name);
  switch (assertion.type) {
    case "ClassAssertion": {
      const root = rootOf(assertion.individual);
      return root ? interpretation.isIn(assertion.class, root) : effort.doubt();
    }
    case "SameIndividual": {
      const roots = assertion.individuals.map(rootOf);
      return roots.some(Boolean) ? truthOf(new Set(roots).size === 1) : effort.doubt();
    }
    case "DifferentIndividuals": {
      const names = distinctOperands(assertion.individuals);
      const roots = names.flatMap((name) => rootOf(name) ?? []);
      if (new Set(roots).size < roots.length) return "false";
      return names.length - roots.length > 1 ? effort.doubt() : "true";
    }
    case "ObjectPropertyAssertion":
    case "NegativeObjectPropertyAssertion": {
      const truth = areLinked(structure, assertion.property, rootOf(assertion.subject), rootOf(assertion.object));
      return assertion.type === "ObjectPropertyAssertion" ? truth : not(truth);
    }
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion": {
      const root = rootOf(assertion.subject);
      const truth = root ? values.has(root.node, assertion.property, values.datumOf(assertion.value)) : effort.doubt();
      return assertion.type === "DataPropertyAssertion" ? truth : not(truth);
    }
  }
}
