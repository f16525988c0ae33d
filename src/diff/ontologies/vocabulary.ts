// The names of an ontology, by what they are names of.
import { RDF, RDFS } from "../../core/vocabulary.js";
import {
  type Axiom,
  BOTTOM_DATA,
  BOTTOM_OBJECT,
  type EntityKind,
  isAnonymous,
  isConstruct,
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
import type { Contents } from "../../ontology/load.js";
import { straysIn } from "./strays.js";

export function namesOf(axiom: Statement): string[] {
  const names = axiom.type === "Unrecognised" ? [...(axiom.around ?? [])] : [];
  walk(axiom, (part) => {
    if (typeof part === "string") names.push(part);
    else if (isConstruct(part) && part.type === "Unrecognised") names.push(...(part.around ?? []));
    else if (isRange(part)) names.push(...datatypesIn(part));
  });
  return names;
}

/** Any name in what could not be read may be that of a datatype. */
export function datatypesOfAxiom(axiom: Axiom): string[] {
  const names = straysIn(axiom).flatMap(namesOf);
  walk(axiom, (part) => isRange(part) && names.push(...datatypesIn(part)));
  return names;
}

export interface Vocabulary {
  readonly classes: Set<string>;
  readonly objectProperties: Set<string>;
  readonly dataProperties: Set<string>;
  /** Anonymous ones too. */
  readonly individuals: Set<string>;
  /** The names that a logical axiom has. Any other is only declared. */
  readonly used: Set<string>;
  /** Those of RDF's own kind of property, of which nothing else is said. */
  readonly bareProperties: ReadonlySet<string>;
  /** Every name, of any kind or none. Data may have any of them, and is bound by axioms once a version adds some. */
  readonly all: ReadonlySet<string>;
}

export const BUILT_IN_NAMES = new Set([THING, NOTHING, TOP_OBJECT, BOTTOM_OBJECT, TOP_DATA, BOTTOM_DATA]);

/** The subjects that are typed `rdf:Property` and `rdfs:Resource`, which makes no axiom. */
function kindlessNamesOf({ declarations }: Contents): [properties: string[], resources: string[]] {
  const named = (type: string): string[] =>
    declarations.graphs.flatMap(({ triples }) =>
      triples.filter(({ subject, object }) => object === type && !isAnonymous(subject)).map(({ subject }) => subject),
    );
  return [named(`${RDF}Property`), named(`${RDFS}Resource`)];
}

/** `axioms` are those of `contents`, perhaps under other names, which `rename` gives. */
export function vocabularyOf(
  contents: Contents,
  axioms = contents.axioms,
  rename = (name: string): string => name,
): Vocabulary {
  const classes = new Set([THING, NOTHING]);
  const objectProperties = new Set([TOP_OBJECT, BOTTOM_OBJECT]);
  const dataProperties = new Set([TOP_DATA, BOTTOM_DATA]);
  const [others, individuals, used] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const homes: Partial<Record<Slot | EntityKind, Set<string>>> = {
    class: classes,
    Class: classes,
    objectProperty: objectProperties,
    chain: objectProperties,
    ObjectProperty: objectProperties,
    dataProperty: dataProperties,
    DataProperty: dataProperties,
    AnnotationProperty: others,
    Datatype: others,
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
    else for (const name of namesOf(axiom)) others.add(name);
  }
  const [properties, resources] = kindlessNamesOf(contents).map((names) => names.map(rename));
  const all = new Set(
    [classes, objectProperties, dataProperties, individuals, used, others].flatMap((names) => [...names]),
  );
  const bareProperties = new Set(properties.filter((name) => !objectProperties.has(name) && !dataProperties.has(name)));
  for (const name of [...properties, ...resources]) all.add(name);
  return { classes, objectProperties, dataProperties, individuals, used, bareProperties, all };
}

export function namesOfEntities(vocabulary: Vocabulary): string[] {
  const { classes, objectProperties, dataProperties, bareProperties, individuals } = vocabulary;
  const names = [...classes, ...objectProperties, ...dataProperties, ...bareProperties, ...individuals];
  return names.filter((name) => !BUILT_IN_NAMES.has(name) && !isAnonymous(name));
}
