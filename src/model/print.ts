// Prints constructs in Functional-Style Syntax, whatever syntax they were read from.
import type { Printer } from "../notation/print.js";
import { isAnonymous, isConstruct, isLiteral, type Part } from "./constructs.js";
import { eachPart } from "./grammar.js";

export function printPart(part: Part, printer: Printer): string {
  if (typeof part === "string") return isAnonymous(part) ? part.replace(/ -?\d+$/, "") : printer.iri(part);
  if (typeof part === "bigint") return String(part);
  if (isLiteral(part)) return printer.literal(part);
  if (!isConstruct(part)) return printer.functional(part);
  if (part.type === "Unrecognised" && part.message !== undefined && isLiteral(part.object))
    return `${part.predicate}: ${part.object.lexical}`;
  const parts: string[] = [];
  eachPart(part, (inner) => parts.push(printPart(inner, printer)), true);
  return `${part.type === "UndeclaredPropertyAssertion" ? "AnnotationAssertion" : part.type}(${parts.join(" ")})`;
}

/** Equal for parts that are written alike, and for no others. */
export function keyOfPart(part: Part): string {
  if (!isConstruct(part)) return typeof part === "bigint" ? String(part) : JSON.stringify(part);
  const keys: string[] = [];
  eachPart(part, (inner) => keys.push(keyOfPart(inner)), true);
  return `${part.type}(${keys})`;
}
