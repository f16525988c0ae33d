// Puts assertions into the graph.
import {
  type Assertion,
  type Axiom,
  type ClassExpression,
  isAssertion,
  type Statement,
} from "../../model/constructs.js";
import { individualsIn } from "../../model/grammar.js";
import { membershipOf } from "../../model/meaning.js";
import { distinctOperands } from "../../model/operands.js";
import { hasTagBeyondOwl, type RangeFault } from "../../ontology/ranges.js";
import type { Reason } from "../clauses/origins.js";
import { separate } from "./differences.js";
import type { Graph } from "./graph.js";
import { merge } from "./merging.js";

type OnFault = (axiom: Axiom, fault: RangeFault) => void;

const isAxiom = <S extends Statement>(statement: S): statement is S & Axiom => "source" in statement;

function assertValue(
  graph: Graph,
  assertion: Assertion & { type: "DataPropertyAssertion" },
  origin: Reason,
  onFault: OnFault | undefined,
): void {
  const { translator, dataProperties } = graph.clauses.set;
  const { property, subject, value: literal } = assertion;
  const [node, why] = graph.resolve(graph.individual(subject, origin), origin);
  const value = translator.ranges.valueOf(literal);
  if (!("error" in value)) {
    graph.addValue(node, dataProperties.of(property), graph.intern({ literal, value }), why);
    return;
  }
  if (isAxiom(assertion)) onFault?.(assertion, value);
  // Of an ill-typed literal there is nothing to know, but that its property has a value.
  const isVoid = value.error.code === "ill-typed" && !hasTagBeyondOwl(literal);
  graph.add(node, translator.values(1n, property, isVoid ? undefined : { kind: "oneOf", literals: [literal] }), why);
}

function assertMembership(graph: Graph, name: string, expression: ClassExpression, origin: Reason): void {
  const concept = graph.clauses.set.translator.concept(expression);
  const individual = graph.individual(name, origin);
  if (typeof expression !== "string") for (const other of individualsIn(expression)) graph.individual(other, origin);
  const [node, why] = graph.resolve(individual, origin);
  graph.add(node, concept, why);
}

export function addStatement(graph: Graph, statement: Statement, origin: Reason, onFault?: OnFault): void {
  if (statement.type === "Declaration") graph.individual(statement.entity.iri, origin);
  if (!isAssertion(statement)) return;
  switch (statement.type) {
    case "DifferentIndividuals":
      separate(
        graph,
        distinctOperands(statement.individuals).map((name) => graph.individual(name, origin)),
        origin,
      );
      break;
    case "SameIndividual":
      for (const name of statement.individuals) {
        const [first, why] = graph.resolve(graph.individual(statement.individuals[0], origin), origin);
        const [other, both] = graph.resolve(graph.individual(name, origin), why);
        merge(graph, first, other, both, "stated");
      }
      break;
    case "ObjectPropertyAssertion": {
      const [subject, why] = graph.resolve(graph.individual(statement.subject, origin), origin);
      const [object, both] = graph.resolve(graph.individual(statement.object, origin), why);
      graph.link(subject, graph.clauses.set.roles.of(statement.property), object, both);
      break;
    }
    case "DataPropertyAssertion":
      assertValue(graph, statement, origin, onFault);
      break;
    default:
      assertMembership(graph, ...(membershipOf(statement) as readonly [string, ClassExpression]), origin);
  }
}
