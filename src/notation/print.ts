// Prints data ranges and literals, so that they read back as they were.

import { checkNesting, question } from "../core/budget.js";
import { clip } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import { type Literal, STANDARD_PREFIXES, XSD_STRING } from "../core/vocabulary.js";
import { FACET_NAMES } from "../families/family.js";
import { asTree, type DataRange, type Facet, facetIri, type TreeLike } from "./data-range.js";
import { COMPARISONS, type NotationOptions, parseRange } from "./parse.js";

/** Options for `printRange`. */
export interface PrintOptions extends NotationOptions {
  /** `functional` if left out. */
  readonly syntax?: "functional" | "manchester";
}

// The names of SPARQL 1.0, which Functional-Style Syntax takes over and Turtle extends.
const PN_CHARS_BASE =
  "A-Za-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f\\u2c00-\\u2fef" +
  "\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
/** Beyond ASCII, only the letters and digits among them are written, as those are what our own reader takes. */
const NAME_PARTS = /^[\p{L}\p{N}_.-]*$/u;
const PN_LOCAL = new RegExp(`^(?![.-])[${PN_CHARS_BASE}0-9_.-]+(?<!\\.)$`, "u");

const isLocalName = (name: string): boolean => PN_LOCAL.test(name) && NAME_PARTS.test(name);
const isPrefixName = (name: string): boolean => name === "" || (isLocalName(name) && !/^[0-9_]/.test(name));

const FACET_WORDS = new Map<string, string>([
  ...FACET_NAMES.map((name) => [facetIri(name), name] as const),
  ...[...COMPARISONS].map(([mark, name]) => [facetIri(name), mark] as const),
]);

const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export class Printer {
  readonly #prefixes: readonly (readonly [string, string])[];

  constructor(prefixes: Iterable<readonly [string, string]> = []) {
    const own = new Map([...prefixes].filter(([name]) => isPrefixName(name)));
    this.#prefixes = [...own, ...[...STANDARD_PREFIXES].filter(([name]) => !own.has(name))];
  }

  /** Undefined if no prefix leaves a local name that the grammar allows. */
  prefixed(iri: string): string | undefined {
    pulse();
    for (const [name, namespace] of this.#prefixes) {
      if (iri.startsWith(namespace) && isLocalName(iri.slice(namespace.length)))
        return `${name}:${iri.slice(namespace.length)}`;
    }
    return undefined;
  }

  iri(iri: string): string {
    return this.prefixed(iri) ?? `<${iri.replace(/[<>"\s]/g, encodeURIComponent)}>`;
  }

  literal({ lexical, datatype, language, bare }: Literal): string {
    if (bare) return lexical;
    const quoted = quote(lexical);
    if (language !== undefined) return `${quoted}@${/^[\w-]+$/.test(language) ? language : quote(language)}`;
    return datatype === XSD_STRING ? quoted : `${quoted}^^${this.iri(datatype)}`;
  }

  /** A literal for a message, cut short if it is long. */
  brief(literal: Literal): string {
    return this.literal({ ...literal, lexical: clip(literal.lexical, 60) });
  }

  facet({ facet, value }: Facet): string {
    return `${FACET_WORDS.get(facet) ?? this.iri(facet)} ${this.literal(value)}`;
  }

  functional(range: DataRange, depth = 0): string {
    checkNesting(depth);
    switch (range.kind) {
      case "datatype":
        return this.iri(range.iri);
      case "restriction": {
        const facets = range.facets.map(({ facet, value }) => `${this.iri(facet)} ${this.literal(value)}`);
        return `DatatypeRestriction(${this.iri(range.iri)} ${facets.join(" ")})`;
      }
      case "oneOf":
        return `DataOneOf(${range.literals.map((literal) => this.literal(literal)).join(" ")})`;
      case "complement":
        return `DataComplementOf(${this.functional(range.operand, depth + 1)})`;
      default: {
        if (range.operands.length === 0) return range.kind === "union" ? "DataOneOf()" : "rdfs:Literal";
        const operands = range.operands.map((operand) => this.functional(operand, depth + 1));
        return `${range.kind === "union" ? "DataUnionOf" : "DataIntersectionOf"}(${operands.join(" ")})`;
      }
    }
  }

  /** In Manchester Syntax, with parentheses if it would not stand as an operand without. */
  operand(range: DataRange, depth = 0): string {
    return "operands" in range ? `(${this.manchester(range, depth)})` : this.manchester(range, depth);
  }

  manchester(range: DataRange, depth = 0): string {
    checkNesting(depth);
    const operand = (inner: DataRange): string => this.operand(inner, depth + 1);
    switch (range.kind) {
      case "datatype":
        return this.iri(range.iri);
      case "restriction":
        return `${this.iri(range.iri)}[${range.facets.map((facet) => this.facet(facet)).join(", ")}]`;
      case "oneOf":
        return `{${range.literals.map((literal) => this.literal(literal)).join(", ")}}`;
      case "complement":
        return range.operand.kind === "complement"
          ? `not (${operand(range.operand)})`
          : `not ${operand(range.operand)}`;
      default:
        if (range.operands.length === 0) return range.kind === "union" ? "{}" : "rdfs:Literal";
        return range.operands.map(operand).join(range.kind === "union" ? " or " : " and ");
    }
  }
}

export const STANDARD_PRINTER = new Printer();

export function printerFor({ prefixes }: NotationOptions): Printer {
  return prefixes ? new Printer(Object.entries(prefixes)) : STANDARD_PRINTER;
}

/** Prints a data range so that `parseRange` reads it back. */
export function printRange(range: TreeLike | string, options: PrintOptions = {}): string {
  const tree = typeof range === "string" ? parseRange(range, options) : asTree(range);
  return question(() => printerFor(options)[options.syntax ?? "functional"](tree));
}

/** Prints a literal so that `parseLiteral` reads it back. */
export function printLiteral(literal: Literal, options: NotationOptions = {}): string {
  return printerFor(options).literal(literal);
}
