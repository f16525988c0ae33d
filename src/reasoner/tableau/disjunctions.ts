// The rule for disjunctions.
import type { Concept, ConceptOf } from "../clauses/concepts.js";
import { NONE } from "../clauses/origins.js";
import { factLiteral } from "../search/literals.js";
import { Work } from "../search/state.js";
import { type Entry, List, type Node, Register } from "../search/trail.js";
import { recordedDifference } from "./differences.js";
import { countMember, isSmallEnumeration } from "./enumerations.js";
import type { Graph } from "./graph.js";

const MANY_OPERANDS = 16;

/** For a long disjunction it is quicker to go through the label. */
function hasOperand(graph: Graph, node: Node, disjunction: ConceptOf<"or">): boolean {
  const { trail } = graph;
  const operands = graph.clauses.operandsOf(disjunction);
  graph.meter.spent += trail.labelSize(node);
  for (let fact = trail.newest(node, List.label); fact >= 0; fact = trail.nextInLabel(fact))
    if (operands.has(graph.concept(fact))) return true;
  return false;
}

/** (C ⊔ D)(x), ¬C(x) ⟹ D(x). Returns whether the disjunction is still open. */
export function narrow(graph: Graph, node: Node, fact: Entry): boolean {
  const { trail } = graph;
  const disjunction = graph.conceptOf("or", fact);
  const { operands } = disjunction;
  if (operands.length > MANY_OPERANDS + trail.labelSize(node) && hasOperand(graph, node, disjunction)) return false;
  let openCount = 0;
  let lastOpen = operands[0];
  let implied = NONE;
  graph.meter.spent += 2 * operands.length;
  for (const operand of operands) {
    const known = trail.findFact(node, operand.id);
    if (known < 0) {
      openCount++;
      lastOpen = operand;
    } else if (trail.item(known) === operand.id) {
      if (!trail.isPassive(known)) return false;
      implied = known;
    }
  }
  if (implied >= 0) graph.add(node, graph.concept(implied), implied);
  else if (openCount > 1) return true;
  else {
    const denials = operands.filter((each) => each !== lastOpen).map(({ id }) => trail.findFact(node, id));
    graph.add(node, lastOpen, fact, trail.join(denials));
  }
  return false;
}

/**
 * A node's most active open disjunction, or else its oldest; `NONE` if it has none. It may narrow others on the way.
 * With `postpones`, it passes over the question which of a few nominals the node is.
 */
export function openDisjunction(graph: Graph, node: Node, postpones: boolean): Entry {
  const { trail, conceptActivity } = graph;
  const done = trail.get(node, Register.orsDone);
  const size = trail.size;
  let best = NONE;
  let hasPostponed = false;
  for (let fact = trail.newest(node, List.ors); fact > done && trail.size === size; fact = trail.next(fact)) {
    if (!narrow(graph, node, fact)) continue;
    const isEnumeration = postpones && isSmallEnumeration(graph.conceptOf("or", fact));
    if (isEnumeration && graph.isRoot(node)) hasPostponed = true;
    else if (isEnumeration && countMember(graph, node, fact)) return NONE;
    else if (best < 0 || conceptActivity.of(trail.item(fact)) >= conceptActivity.of(trail.item(best))) best = fact;
  }
  const isSettled = best < 0 && trail.size === size && trail.newest(node, List.ors) > done;
  if (hasPostponed) graph.remind(node, Work.postponed);
  else if (isSettled) trail.set(node, Register.orsDone, size);
  return best;
}

/**
 * How much a disjunct is likely to bring with it. What holds by itself in an empty model comes first, and a class with
 * axioms of its own last: a wrong choice of it may fail only far below, again and again.
 */
const COSTS = {
  vacuous: 0,
  negatedDefinition: 1,
  other: 2,
  successor: 3,
  classWithAxioms: 8,
  unfoldable: 12,
  endOfProxy: 20,
};
/** What it adds to the cost that a disjunct was in twice as many recent conflicts. */
const COST_OF_CONFLICTS = 0.25;
/** Likewise, that it was taken back twice as often at nodes with this label. */
const COST_OF_REGRETS = 10;
/** The most that a run's bias adds. */
const COST_OF_BIAS = 10;

function plainCostOf(graph: Graph, node: Node, concept: Concept): number {
  const { clauses } = graph;
  switch (concept.kind) {
    case "nominal":
      return graph.isProxy(node) ? COSTS.endOfProxy : COSTS.other;
    case "all":
    case "max":
      return COSTS.vacuous;
    case "not":
      return clauses.set.definitions.has(concept.negation) ? COSTS.negatedDefinition : COSTS.vacuous;
    case "data":
      return concept.bound.isMinimum ? COSTS.other : COSTS.vacuous;
    case "min":
      return graph.strategy.folds && concept.count > 1n ? COSTS.unfoldable : COSTS.successor;
    case "atom":
      return clauses.impliedBy(concept).length > 0 ? COSTS.classWithAxioms : COSTS.other;
    default:
      return COSTS.other;
  }
}

function costOf(graph: Graph, node: Node, concept: Concept): number {
  const { conceptActivity, regrets } = graph;
  const regretCount = regrets.isEmpty ? 0 : regrets.countOf(factLiteral(node, concept));
  return (
    plainCostOf(graph, node, concept) +
    COST_OF_CONFLICTS * Math.log2(1 + conceptActivity.recent(concept.id)) +
    COST_OF_REGRETS * Math.log2(1 + regretCount) +
    COST_OF_BIAS * graph.biasAgainst(concept)
  );
}

function cheapestOpen(graph: Graph, node: Node, operands: readonly Concept[]): Concept {
  const isExcludedMiddle = operands[0] === operands[1].negation;
  let best = operands[0];
  let least = Infinity;
  graph.meter.spent += 2 * operands.length;
  for (const operand of isExcludedMiddle ? operands.slice(0, 1) : operands) {
    if (graph.trail.findFact(node, operand.id) >= 0) continue;
    const cost = costOf(graph, node, operand);
    if (cost >= least) continue;
    best = operand;
    least = cost;
  }
  return best;
}

/** x ≠ a ⟹ ¬{a}(x). Returns whether that applied. */
function excludeNominal(graph: Graph, node: Node, concept: Concept): boolean {
  if (concept.kind !== "nominal" || graph.nodeOf(concept.name) < 0) return false;
  const individual = graph.nodeOf(concept.name);
  const difference = recordedDifference(graph, node, graph.survivorOf(individual));
  if (difference) graph.add(node, concept.negation, graph.trail.join(difference), graph.resolve(individual)[1]);
  return difference !== undefined;
}

/** ⊔: (C ⊔ D)(x) ⟹ C(x) or D(x). */
export function branch(graph: Graph, node: Node, fact: Entry): void {
  const disjunct = cheapestOpen(graph, node, graph.conceptOf("or", fact).operands);
  if (!excludeNominal(graph, node, disjunct)) graph.decideFact(node, disjunct);
}
