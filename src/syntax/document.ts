// A document is read in two steps, because RDF and Manchester Syntax cannot be understood until the declarations of
// all documents are known.

import { append, lazy } from "../core/collections.js";
import { pulse } from "../core/pulse.js";
import { OWL, RDF, RDFS, RDFS_LITERAL, SHORTHAND, XSD } from "../core/vocabulary.js";
import {
  type Axiom,
  BOTTOM_DATA,
  BOTTOM_OBJECT,
  type EntityKind,
  isRemark,
  NOTHING,
  type Source,
  THING,
  TOP_DATA,
  TOP_OBJECT,
} from "../model/constructs.js";
import { individualsIn, namesIn } from "../model/grammar.js";
import { BUILT_IN_TYPES } from "../sets/built-ins.js";
import type { Graph } from "./graph.js";

export interface Import {
  readonly iri: string;
  readonly line: number;
}

export interface Document {
  readonly source: Source;
  /** The ontology's IRI and its version IRI. */
  readonly iris: readonly string[];
  readonly imports: readonly Import[];
  /** Whether it may name things by their labels. */
  readonly quotesLabels?: boolean;
  declare(declarations: Declarations): void;
  /** Adds what the use of undeclared names tells of them, once all declarations are in. */
  declareByUse?(declarations: Declarations): void;
  /** Likewise, but after that, as it follows what has been found from one name to another. */
  infer?(declarations: Declarations): void;
  axioms(declarations: Declarations): Axiom[];
}

/** The names that a document's axioms use, declared or not. */
export interface NamesInUse {
  /** Perhaps with some that are none. */
  properties(): Iterable<string>;
  individuals(): Iterable<string>;
}

export const LABEL = `${RDFS}label`;

export class Declarations {
  readonly Class = new Set([THING, NOTHING]);
  readonly Datatype = new Set([RDFS_LITERAL]);
  readonly DataProperty = new Set([TOP_DATA, BOTTOM_DATA]);
  readonly ObjectProperty = new Set([TOP_OBJECT, BOTTOM_OBJECT]);
  readonly AnnotationProperty = new Set([
    ...["label", "comment", "seeAlso", "isDefinedBy"].map((name) => RDFS + name),
    ...["deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith"].map(
      (name) => OWL + name,
    ),
  ]);
  /** Undeclared properties that an axiom uses as data properties. */
  readonly usedForData = new Set<string>();
  /** What each `rdfs:label` names. */
  readonly labelled = new Map<string, string[]>();
  /** Labels are gathered only if some text names things by them. */
  wantsLabels = false;
  /** Whether a literal-valued triple with an undeclared predicate is a data assertion, as in plain RDF. */
  readonly plainRdf: boolean;
  /** The names, such as `part_of`, by which OBO files call relations that have another. */
  readonly shorthands = new Set<string>();
  /** What the graphs say to be ontologies. */
  readonly ontologies = new Set<string>();
  readonly graphs: Graph[] = [];
  /** One for each document. Few ontologies need them. */
  readonly uses: NamesInUse[] = [];
  readonly #inAxioms = lazy(() => new Set(this.uses.flatMap(({ properties }) => [...properties()])));
  readonly #individuals = lazy(() => new Set(this.uses.flatMap(({ individuals }) => [...individuals()])));
  readonly #isSchemaType: (iri: string) => boolean;

  constructor(plainRdf: boolean, isSchemaType: (iri: string) => boolean) {
    this.plainRdf = plainRdf;
    this.#isSchemaType = isSchemaType;
  }

  /** It grows with each declaration that is news. */
  get size(): number {
    const kinds = [this.Class, this.Datatype, this.DataProperty, this.ObjectProperty, this.AnnotationProperty];
    return [...kinds, this.usedForData].reduce((sum, { size }) => sum + size, 0);
  }

  add(kind: EntityKind, iri: string): void {
    if (kind !== "NamedIndividual") this[kind].add(iri);
  }

  /** Takes the undeclared properties that some axioms give literals for data properties. */
  noteDataUses(axioms: readonly Axiom[]): void {
    for (const axiom of axioms)
      for (const name of namesIn(axiom, "dataProperty")) if (!this.isDeclaredProperty(name)) this.usedForData.add(name);
  }

  addLabel(label: string, iri: string): void {
    if (!this.labelled.get(label)?.includes(iri)) append(this.labelled, label, iri);
  }

  isDatatype(iri: string): boolean {
    if (this.Datatype.has(iri) || BUILT_IN_TYPES.has(iri) || iri.startsWith(XSD)) return true;
    return iri === `${RDF}HTML` || iri === `${RDF}JSON` || (!this.Class.has(iri) && this.#isSchemaType(iri));
  }

  isDeclaredProperty(iri: string): boolean {
    return this.DataProperty.has(iri) || this.ObjectProperty.has(iri) || this.AnnotationProperty.has(iri);
  }

  /** This and the next may be asked only once all documents have made their declarations. */
  isIndividual(iri: string): boolean {
    return this.#individuals().has(iri);
  }

  isInAxiom(property: string): boolean {
    return this.#inAxioms().has(property);
  }

  isData(iri: string): boolean {
    return this.DataProperty.has(iri) || this.usedForData.has(iri);
  }
}

function individualsOf(axiom: Axiom): string[] {
  if (axiom.type === "Declaration") return axiom.entity.type === "NamedIndividual" ? [axiom.entity.iri] : [];
  return isRemark(axiom) ? [] : individualsIn(axiom);
}

export function namesUsedBy(axioms: () => readonly Axiom[]): NamesInUse {
  return {
    properties: () => axioms().flatMap((axiom) => namesIn(axiom, "objectProperty", "chain", "dataProperty")),
    individuals: () => axioms().flatMap(individualsOf),
  };
}

/** A document in a syntax whose axioms mean the same whatever is declared. */
export function documentOf(source: Source, iris: string[], imports: Import[], axioms: Axiom[]): Document {
  const declare = (declarations: Declarations): void => {
    declarations.uses.push(namesUsedBy(() => axioms));
    for (const axiom of axioms) {
      pulse();
      if (axiom.type === "Declaration") declarations.add(axiom.entity.type, axiom.entity.iri);
      else if (axiom.type === "DatatypeDefinition") declarations.Datatype.add(axiom.datatype);
      else if (axiom.type === "DataPropertyRange") declarations.usedForData.add(axiom.property);
      else if (axiom.type === "AnnotationAssertion" && typeof axiom.value !== "string") {
        const { property, subject, value } = axiom;
        if (declarations.wantsLabels && property === LABEL) declarations.addLabel(value.lexical, subject);
        else if (property === SHORTHAND) declarations.shorthands.add(value.lexical);
      }
    }
  };
  return { source, iris, imports, declare, axioms: () => axioms };
}
