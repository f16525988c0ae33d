// Terms in the namespaces of OWL and RDFS that neither has. Most are slips, and what matters is for which term.
import { closest, distance } from "fastest-levenshtein";
import { FACET_NAMES } from "../families/family.js";
import { OWL_PARTS } from "./graph.js";

const ANNOTATIONS = `label comment seeAlso isDefinedBy deprecated versionInfo versionIRI priorVersion
  backwardCompatibleWith incompatibleWith`.split(/\s+/);

const AXIOMS = `type subClassOf equivalentClass disjointWith disjointUnionOf subPropertyOf equivalentProperty
  propertyDisjointWith domain range propertyChainAxiom hasKey sameAs differentFrom imports`.split(/\s+/);

/** To say that something is one of these only declares it. */
const SORTS = /^((data(type)?|object|annotation)?property|datatype|class|(named)?individual|resource|ontology)$/i;

const localName = (iri: string): string => iri.slice(iri.indexOf("#") + 1);

export const isMisspeltDeclaration = (type: string): boolean => SORTS.test(localName(type));

/** The term that a predicate is nearly, and whether that is an annotation property. */
export function termNear(predicate: string): { term: string; isAnnotation: boolean } | undefined {
  const terms = [...AXIOMS, ...OWL_PARTS, ...FACET_NAMES, ...ANNOTATIONS];
  const lowered = terms.map((term) => term.toLowerCase());
  const written = localName(predicate).toLowerCase();
  const nearest = closest(written, lowered);
  const term = terms[lowered.indexOf(nearest)];
  const isNear = distance(written, nearest) <= Math.max(2, nearest.length / 3);
  return isNear ? { term, isAnnotation: ANNOTATIONS.includes(term) } : undefined;
}
