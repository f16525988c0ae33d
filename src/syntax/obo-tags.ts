// Which tags of an OBO file bear on its logic.
import { closest, distance } from "fastest-levenshtein";
import { type Clause, wordsOf } from "./obo-stanzas.js";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** The tags of relations that are true or false, with the axiom that `true` makes. */
export const CHARACTERISTIC_TAGS = {
  is_transitive: "TransitiveObjectProperty",
  is_symmetric: "SymmetricObjectProperty",
  is_asymmetric: "AsymmetricObjectProperty",
  is_reflexive: "ReflexiveObjectProperty",
  is_functional: "FunctionalObjectProperty",
  is_inverse_functional: "InverseFunctionalObjectProperty",
} as const;

const LOGICAL_TAGS = [
  ...setOf(`is_a intersection_of union_of equivalent_to disjoint_from relationship instance_of domain range inverse_of
    transitive_over holds_over_chain equivalent_to_chain is_class_level is_metadata_tag`),
  ...Object.keys(CHARACTERISTIC_TAGS),
];

/** Older spellings that OWLAPI still reads. */
export const RENAMED_TAGS: ReadonlyMap<string, string> = new Map([
  ["inverse_of_on_instance_level", "inverse_of"],
  ["instance_level_is_transitive", "is_transitive"],
  ["is_metadata", "is_metadata_tag"],
  ["xref_analog", "xref"],
  ["xref_unknown", "xref"],
]);

/** The mapping makes annotations of these, and nothing here reads them. */
export const IDLE_TAGS = setOf(
  `def comment synonym subset namespace created_by creation_date replaced_by consider builtin is_anonymous is_obsolete
  exact_synonym narrow_synonym broad_synonym related_synonym use_term xref_unk is_cyclic is_anti_symmetric disjoint_over
  expand_expression_to expand_assertion_to`,
);

/**
 * Any tag that the format lacks is an annotation. Its author will have meant more if it is nearly a logical one, if it
 * says `is_…: true`, or if all that it gives are things of this ontology. Returns the cure for such a tag.
 */
export function cureForUnknownTag(clause: Clause, kind: string, isOwnId: (id: string) => boolean): string | undefined {
  const { tag } = clause;
  if (LOGICAL_TAGS.includes(tag)) return `move it to the stanza that it is about, as a [${kind}] has no such tag`;
  const plain = tag.toLowerCase();
  const nearest = closest(plain, LOGICAL_TAGS);
  const { words } = wordsOf(clause);
  const isFlag = plain.startsWith("is_") && words[0] === "true";
  const namesOwnIds = words.length > 0 && words.every(isOwnId);
  const typos = distance(plain, nearest);
  // Two letters turn `is_reflexive` into its opposite.
  const mostTypos = isFlag ? 1 : nearest.length / (namesOwnIds ? 3 : 5);
  if (typos <= mostTypos || plain.replaceAll("-", "_") === nearest) return `did you mean ${nearest}?`;
  if (!isFlag && !namesOwnIds) return undefined;
  return "say it with relationship or in owl-axioms, or with property_value if it is only a remark";
}

const LOGICAL_QUALIFIERS = [
  ...setOf("cardinality minCardinality maxCardinality all_only all_some gci_relation gci_filler"),
];
const MOST_TYPOS_IN_QUALIFIER = 2;

/** Any other qualifier is an annotation. Returns the logical one that it is a slip for, if it is. */
export function qualifierMeantBy(name: string): string | undefined {
  if (LOGICAL_QUALIFIERS.includes(name)) return undefined;
  const nearest = closest(name, LOGICAL_QUALIFIERS);
  return distance(name, nearest) <= MOST_TYPOS_IN_QUALIFIER ? nearest : undefined;
}
