// The cure for a literal that lies outside a range, where one is plain.
import { attempt, DatatypeError } from "../core/errors.js";
import { type Literal, XSD, XSD_STRING } from "../core/vocabulary.js";
import { type DataRange, datatypesIn } from "../notation/data-range.js";
import type { Printer } from "../notation/print.js";
import { isKnown } from "../ranges/open-set.js";
import type { DataConcept } from "./concepts.js";
import { ANCHOR_CURE, hasAnchors, patternsIn } from "./range-lint.js";
import type { Ranges } from "./ranges.js";

const isFloating = (iri: string): boolean => iri === `${XSD}float` || iri === `${XSD}double`;

/** `bans` are restrictions that allow no value in their sets. */
export function cureFor(
  literal: Literal,
  bans: readonly DataConcept[],
  ranges: Ranges,
  printer: Printer,
): string | undefined {
  const trees = bans.flatMap(({ range, definitions }) => [
    range,
    ...definitions.map(({ args }) => args[1] as DataRange),
  ]);
  const fits = (candidate: Literal): boolean => {
    const value = ranges.valueOf(candidate);
    const isBanned = attempt(() => "error" in value || bans.some(({ set }) => !isKnown(set) || set.has(value)));
    return !(isBanned instanceof DatatypeError || isBanned);
  };
  const plain = { lexical: literal.lexical, datatype: XSD_STRING };
  if (literal.language !== undefined && fits(plain))
    return "a string with a language tag is not an xsd:string; remove the tag, or widen the range to rdf:PlainLiteral";
  if (literal.datatype === XSD_STRING && fits({ ...plain, language: "en" })) return "add a language tag, such as @en";
  const listed = trees.flatMap((tree) =>
    tree.kind === "complement" && tree.operand.kind === "oneOf" ? tree.operand.literals : [],
  );
  const datatypes = new Set([...trees.flatMap(datatypesIn), ...listed.map(({ datatype }) => datatype), XSD_STRING]);
  const retyped = [...datatypes].map((datatype) => ({ lexical: literal.lexical, datatype })).find(fits);
  if (retyped) {
    const [from, to] = [literal, retyped].map(({ datatype }) => printer.iri(datatype));
    const why =
      isFloating(literal.datatype) || isFloating(retyped.datatype) ? `${from} and ${to} share no value; ` : "";
    return `${why}write ${printer.brief(retyped)}`;
  }
  return trees.flatMap(patternsIn).some(hasAnchors) ? ANCHOR_CURE : undefined;
}
