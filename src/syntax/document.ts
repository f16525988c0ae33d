// A document is read in two steps, because RDF and Manchester Syntax cannot be understood until the declarations of
// all documents are known.
import { OWL, RDF, RDFS, RDFS_LITERAL, XSD } from "../core/vocabulary.js";
import { BUILT_IN_TYPES } from "../ranges/built-ins.js";
import type { Axiom, Construct, Source } from "./axioms.js";

export interface Import {
  readonly iri: string;
  readonly line: number;
}

export interface Document {
  readonly source: Source;
  /** The ontology's IRI and its version IRI. */
  readonly iris: readonly string[];
  readonly imports: readonly Import[];
  declare(declarations: Declarations): void;
  /** Adds what the use of undeclared names tells of them, once all declarations are in. */
  infer?(declarations: Declarations): void;
  axioms(declarations: Declarations): Axiom[];
}

export const TOP_DATA = `${OWL}topDataProperty`;
export const BOTTOM_DATA = `${OWL}bottomDataProperty`;
export const THING = `${OWL}Thing`;
export const NOTHING = `${OWL}Nothing`;

export class Declarations {
  readonly Class = new Set([THING, NOTHING]);
  readonly Datatype = new Set([RDFS_LITERAL]);
  readonly DataProperty = new Set([TOP_DATA, BOTTOM_DATA]);
  readonly ObjectProperty = new Set([`${OWL}topObjectProperty`, `${OWL}bottomObjectProperty`]);
  readonly AnnotationProperty = new Set([
    ...["label", "comment", "seeAlso", "isDefinedBy"].map((name) => RDFS + name),
    ...["deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith"].map(
      (name) => OWL + name,
    ),
  ]);
  /** Undeclared properties that an axiom uses as data properties. */
  readonly usedForData = new Set<string>();
  /** Whether a literal-valued triple with an undeclared predicate is a data assertion, as in plain RDF. */
  readonly plainRdf: boolean;
  readonly #isSchemaType: (iri: string) => boolean;

  constructor(plainRdf: boolean, isSchemaType: (iri: string) => boolean) {
    this.plainRdf = plainRdf;
    this.#isSchemaType = isSchemaType;
  }

  /** `kind` is the name of an entity in Functional-Style Syntax. */
  add(kind: string, iri: string): void {
    if (kind !== "NamedIndividual") this[kind as "Class"].add(iri);
  }

  isDatatype(iri: string): boolean {
    if (this.Datatype.has(iri) || BUILT_IN_TYPES.has(iri) || iri.startsWith(XSD)) return true;
    return iri === `${RDF}HTML` || iri === `${RDF}JSON` || (!this.Class.has(iri) && this.#isSchemaType(iri));
  }

  isDeclaredProperty(iri: string): boolean {
    return this.DataProperty.has(iri) || this.ObjectProperty.has(iri) || this.AnnotationProperty.has(iri);
  }

  isData(iri: string): boolean {
    return this.DataProperty.has(iri) || this.usedForData.has(iri);
  }
}

/** A document in a syntax whose axioms mean the same whatever is declared. */
export function documentOf(source: Source, iris: string[], imports: Import[], axioms: Axiom[]): Document {
  const declare = (declarations: Declarations): void => {
    for (const { type, args } of axioms) {
      if (type === "Declaration")
        declarations.add((args[0] as Construct).type, (args[0] as Construct).args[0] as string);
      else if (type === "DatatypeDefinition") declarations.Datatype.add(args[0] as string);
      else if (type === "DataPropertyRange") declarations.usedForData.add(args[0] as string);
    }
  };
  return { source, iris, imports, declare, axioms: () => axioms };
}
