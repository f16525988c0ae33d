export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const OWL = "http://www.w3.org/2002/07/owl#";
export const SWRLB = "http://www.w3.org/2003/11/swrlb#";
export const OBO = "http://purl.obolibrary.org/obo/";

/** Gives a relation the name that OBO files call it by, such as `part_of`. */
export const SHORTHAND = "http://www.geneontology.org/formats/oboInOwl#shorthand";
export const XSD_STRING = `${XSD}string`;
export const XSD_INTEGER = `${XSD}integer`;
export const LANG_STRING = `${RDF}langString`;
export const DIR_LANG_STRING = `${RDF}dirLangString`;
export const RDFS_LITERAL = `${RDFS}Literal`;

/** The prefixes that need no declaration. Where two name one namespace, the first is printed. */
export const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["xsd", XSD],
  ["xs", XSD],
  ["rdf", RDF],
  ["rdfs", RDFS],
  ["owl", OWL],
]);

/** A literal as it is written. */
export interface Literal {
  readonly lexical: string;
  /** A full IRI; that of `rdf:langString` if there is a language tag. */
  readonly datatype: string;
  /** For a directional string, the tag ends in `--ltr` or `--rtl`, and the datatype is `rdf:dirLangString`. */
  readonly language?: string;
  /** Marks a number written without a datatype. As a facet's value it takes the type that it restricts. */
  readonly bare?: true;
}
