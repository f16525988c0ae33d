// Which names some axioms can bear on. An axiom that holds whenever one of its triggers is empty says nothing of a name
// from which no chain of axioms leads to those triggers: any model stays one if all that is out of reach is emptied.
// This is a coarse form of the ⊥-locality of Cuenca Grau, Horrocks, Kazakov and Sattler (2008).
import { append } from "../../core/collections.js";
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
import { nameOf } from "../../model/meaning.js";
import { usesTopProperty } from "../../ontology/roles.js";

/** Stands for what is never empty. */
const ALWAYS = "";

/** Any name in a triple that maps to no axiom may be that of a class or a property. */
function symbolsIn(construct: Axiom | Exclude<ClassExpression, string>): string[] {
  if (construct.type === "UndeclaredPropertyAssertion") return [construct.property];
  const inStray = construct.type === "Unrecognised" ? [construct.predicate] : [];
  return [...namesIn(construct, "class", "objectProperty", "chain", "dataProperty", "value"), ...inStray];
}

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
    case "Unrecognised":
    case "UndeclaredPropertyAssertion":
      return symbolsIn(axiom).map((name) => (name === THING ? ALWAYS : name));
    case "HasKey":
      return triggersOfClass(axiom.class);
    case "DLSafeRule": {
      const conditions = axiom.body.flatMap((atom) => {
        if (atom.type === "ClassAtom") return [triggersOfClass(atom.class)];
        return "property" in atom && atom.property !== TOP_DATA ? [[nameOf(atom.property)]] : [];
      });
      return conditions.find((each) => !each.includes(ALWAYS)) ?? [ALWAYS];
    }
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

/** What is said of named individuals reaches a class only through a nominal. */
export function bearingOnClasses(axioms: readonly Axiom[]): readonly Axiom[] {
  const isGeneral = (axiom: Axiom): boolean =>
    !isAssertion(axiom) && !isRemark(axiom) && axiom.type !== "HasKey" && axiom.type !== "DLSafeRule";
  const general = axioms.filter(isGeneral);
  return general.some((axiom) => individualsIn(axiom).length > 0) || axioms.some(usesTopProperty) ? axioms : general;
}

/** For a class or a property, one of the `marked` among some axioms that can bear on it. The axioms must have a model. */
export function reachOf(axioms: readonly Axiom[], marked: ReadonlySet<Axiom>): (name: string) => Axiom | undefined {
  const starts = marked.size > 0 ? axioms.filter((axiom) => marked.has(axiom)) : [];
  if (starts.length === 0 || axioms.some(usesTopProperty)) return () => starts[0];
  const sources = new Map<string, Axiom[]>();
  for (const axiom of axioms) {
    const isPlainDisjointness =
      axiom.type === "DisjointClasses" && axiom.classes.every((each) => typeof each === "string");
    if (!isPlainDisjointness) for (const name of symbolsIn(axiom)) append(sources, name, axiom);
  }
  const reached = new Map<Axiom | string, Axiom>(starts.map((axiom) => [axiom, axiom]));
  for (const [item, start] of reached)
    for (const next of (typeof item === "string" ? sources.get(item) : triggersOf(item)) ?? [])
      if (!reached.has(next)) reached.set(next, start);
  return (name) => reached.get(name) ?? reached.get(ALWAYS);
}
