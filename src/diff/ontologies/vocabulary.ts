// The names of an ontology, by what they are names of.
import {
  type Axiom,
  BOTTOM_DATA,
  BOTTOM_OBJECT,
  type EntityKind,
  isRange,
  isRemark,
  NOTHING,
  type Statement,
  THING,
  TOP_DATA,
  TOP_OBJECT,
} from "../../model/constructs.js";
import { type Slot, walk } from "../../model/grammar.js";
import { datatypesIn } from "../../notation/data-range.js";

export function namesOf(axiom: Statement): string[] {
  const names: string[] = [];
  walk(axiom, (part) => {
    if (typeof part === "string") names.push(part);
    else if (isRange(part)) names.push(...datatypesIn(part));
  });
  return names;
}

export function datatypesOfAxiom(axiom: Axiom): string[] {
  const names: string[] = [];
  walk(axiom, (part) => isRange(part) && names.push(...datatypesIn(part)));
  return names;
}

export interface Vocabulary {
  readonly classes: Set<string>;
  readonly objectProperties: Set<string>;
  readonly dataProperties: Set<string>;
  /** Those two, and annotation properties. RDF data with one of these is bound by axioms once it becomes another. */
  readonly properties: Set<string>;
  /** Anonymous ones too. */
  readonly individuals: Set<string>;
  /** The names that a logical axiom has. Any other is only declared. */
  readonly used: Set<string>;
}

export const BUILT_IN_NAMES = new Set([THING, NOTHING, TOP_OBJECT, BOTTOM_OBJECT, TOP_DATA, BOTTOM_DATA]);

export function vocabularyOf(axioms: readonly Axiom[]): Vocabulary {
  const classes = new Set([THING, NOTHING]);
  const objectProperties = new Set([TOP_OBJECT, BOTTOM_OBJECT]);
  const dataProperties = new Set([TOP_DATA, BOTTOM_DATA]);
  const [annotationProperties, individuals, used] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const homes: Partial<Record<Slot | EntityKind, Set<string>>> = {
    class: classes,
    Class: classes,
    objectProperty: objectProperties,
    chain: objectProperties,
    ObjectProperty: objectProperties,
    dataProperty: dataProperties,
    DataProperty: dataProperties,
    AnnotationProperty: annotationProperties,
    individual: individuals,
    individualTerm: individuals,
    NamedIndividual: individuals,
  };
  const note = (part: unknown, slot: Slot): void => {
    if (typeof part !== "string") return;
    homes[slot]?.add(part);
    used.add(part);
  };
  for (const axiom of axioms) {
    if (axiom.type === "Declaration") homes[axiom.entity.type]?.add(axiom.entity.iri);
    else if (axiom.type === "SubClassOf" && typeof axiom.sub === "string" && typeof axiom.parent === "string")
      for (const name of [axiom.sub, axiom.parent]) note(name, "class");
    else if (!isRemark(axiom)) walk(axiom, note);
    else if ("property" in axiom) annotationProperties.add(axiom.property);
  }
  const properties = new Set([...objectProperties, ...dataProperties, ...annotationProperties]);
  return { classes, objectProperties, dataProperties, properties, individuals, used };
}

export const namesOfEntities = ({ classes, objectProperties, dataProperties, individuals }: Vocabulary): string[] =>
  [...classes, ...objectProperties, ...dataProperties, ...individuals].filter(
    (name) => !BUILT_IN_NAMES.has(name) && !name.startsWith("_:"),
  );
