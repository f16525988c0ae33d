// Which names some axioms can bear on. An axiom that holds whenever one of its triggers is empty says nothing of a name
// from which no chain of axioms leads to those triggers: any model stays one if all that is out of reach is emptied.
// This is a coarse form of the ⊥-locality of Cuenca Grau, Horrocks, Kazakov and Sattler (2008).
import { append, reachable } from "../../core/collections.js";
import {
  type Axiom,
  type ClassExpression,
  isAssertion,
  isRemark,
  NOTHING,
  THING,
  TOP_DATA,
} from "../../model/constructs.js";
import { individualsIn, namesIn } from "../../model/grammar.js";
import { usesTopProperty } from "../../ontology/roles.js";

/** Stands for what is never empty. */
const ALWAYS = "";

const symbolsIn = (construct: Axiom | Exclude<ClassExpression, string>): string[] =>
  namesIn(construct, "class", "objectProperty", "chain", "dataProperty");

/** Names such that the class is empty if they all are. */
function triggersOfClass(expression: ClassExpression): string[] {
  if (typeof expression === "string") return expression === NOTHING ? [] : [expression === THING ? ALWAYS : expression];
  const { type } = expression;
  if (type === "ObjectUnionOf") return expression.operands.flatMap(triggersOfClass);
  if (type === "ObjectIntersectionOf")
    return expression.operands.map(triggersOfClass).findLast((each) => !each.includes(ALWAYS)) ?? [ALWAYS];
  const needsOne = "count" in expression ? expression.count > 0n && !type.includes("Max") : /Some|Has/.test(type);
  const symbols = symbolsIn(expression);
  return needsOne && !symbols.includes(TOP_DATA) ? symbols.slice(0, 1) : [ALWAYS];
}

function triggersOf(axiom: Axiom): string[] {
  switch (axiom.type) {
    case "SubClassOf":
      return triggersOfClass(axiom.sub);
    case "EquivalentClasses":
    case "DisjointClasses":
      return axiom.classes.flatMap(triggersOfClass);
    case "DatatypeDefinition":
      return [];
    case "DisjointUnion":
      return [axiom.class, ...axiom.classes].flatMap(triggersOfClass);
    case "SubObjectPropertyOf":
    case "SubDataPropertyOf":
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
      return symbolsIn(axiom)
        .slice(0, 1)
        .map((name) => (name === TOP_DATA ? ALWAYS : name));
    default:
      return /Propert(y|ies)(Range)?$/.test(axiom.type) && axiom.type !== "ReflexiveObjectProperty"
        ? symbolsIn(axiom)
        : [ALWAYS];
  }
}

/** Whether the `changed` ones of all these axioms, which must have a model, can bear on a class or a property. */
export function reachOf(axioms: readonly Axiom[], changed: ReadonlySet<Axiom>): (name: string) => boolean {
  const isGeneral = (axiom: Axiom): boolean =>
    !isAssertion(axiom) && !isRemark(axiom) && axiom.type !== "HasKey" && axiom.type !== "DLSafeRule";
  const general = axioms.filter(isGeneral);
  if (axioms.some(usesTopProperty)) return () => true;
  // What is said of named individuals reaches a class only through a nominal.
  const bearing = general.some((axiom) => individualsIn(axiom).length > 0)
    ? axioms.filter((axiom) => !isRemark(axiom))
    : general;
  const sources = new Map<string, Axiom[]>();
  for (const axiom of bearing) {
    const isPlainDisjointness =
      axiom.type === "DisjointClasses" && axiom.classes.every((each) => typeof each === "string");
    if (!isPlainDisjointness) for (const name of symbolsIn(axiom)) append(sources, name, axiom);
  }
  const reached = reachable<Axiom | string>(
    bearing.filter((axiom) => changed.has(axiom)),
    (each) => (typeof each === "string" ? sources.get(each) : triggersOf(each)),
  );
  return (name) => reached.has(name) || reached.has(ALWAYS);
}
