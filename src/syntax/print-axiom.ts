// Prints axioms in Functional-Style Syntax, whatever syntax they were read from.
import type { Printer } from "../notation/print.js";
import { type Argument, isAnonymous, isConstruct, isLiteral } from "./axioms.js";

export function printArgument(arg: Argument, printer: Printer): string {
  if (typeof arg === "string") return isAnonymous(arg) ? arg.replace(/ \d+$/, "") : printer.iri(arg);
  if (typeof arg === "bigint") return String(arg);
  if (isLiteral(arg)) return printer.literal(arg);
  if (!isConstruct(arg)) return printer.functional(arg);
  return `${arg.type}(${arg.args.map((inner) => printArgument(inner, printer)).join(" ")})`;
}

/** Equal for arguments that are written alike, and for no others. */
export function keyOfArgument(arg: Argument): string {
  return JSON.stringify(arg, (name, value) =>
    name === "source" || name === "line" ? undefined : typeof value === "bigint" ? String(value) : value,
  );
}
