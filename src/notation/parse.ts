// Reads data ranges and literals in Functional-Style and Manchester Syntax.
import { checkNesting, question } from "../core/budget.js";
import { DatatypeError } from "../core/errors.js";
import { type Literal, XSD, XSD_STRING } from "../core/vocabulary.js";
import { FACET_NAMES } from "../families/family.js";
import { bareNumber, complementOf, type DataRange, type Facet, facetIri, langLiteral } from "./data-range.js";
import { Scanner } from "./scanner.js";

/** Options for reading and printing. */
export interface NotationOptions {
  /** Prefix name, without its colon → namespace. `xsd`, `xs`, `rdf`, `rdfs` and `owl` need no entry. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

export const COMPARISONS: ReadonlyMap<string, string> = new Map([
  [">=", "minInclusive"],
  [">", "minExclusive"],
  ["<=", "maxInclusive"],
  ["<", "maxExclusive"],
]);

export const RANGE_CONSTRUCTORS: ReadonlySet<string> = new Set([
  "DataIntersectionOf",
  "DataUnionOf",
  "DataComplementOf",
  "DataOneOf",
  "DatatypeRestriction",
]);

/** The datatypes that Manchester Syntax names without a prefix. */
export const SHORT_DATATYPES: ReadonlySet<string> = new Set(["integer", "decimal", "float", "string"]);

export class RangeParser {
  readonly #tokens: Scanner;
  readonly #simpleName: (name: string) => string | undefined;
  /** If set, learns where each node starts. */
  offsets: Map<object, number> | undefined;

  constructor(tokens: Scanner, simpleName?: (name: string) => string | undefined) {
    this.#tokens = tokens;
    this.#simpleName = (name) => (SHORT_DATATYPES.has(name) ? XSD + name : simpleName?.(name));
  }

  #at<T extends object>(start: number, node: T): T {
    this.offsets?.set(node, start);
    return node;
  }

  #datatypeName(what: string): string {
    return this.#tokens.iri(what, this.#simpleName);
  }

  /** The literal that the current token is by itself: a bare number, a number with `f`, `true` or `false`. */
  #unquoted(): Literal | undefined {
    const { kind, text } = this.#tokens;
    if (kind !== "name") return undefined;
    if (text === "true" || text === "false") return { lexical: text, datatype: `${XSD}boolean` };
    // OWLAPI writes these, though the grammar lacks them.
    if (/^([+-]?INF|NaN)f$/.test(text)) return { lexical: text.slice(0, -1), datatype: `${XSD}float` };
    const float = /[fF]$/.test(text) && bareNumber(text.slice(0, -1));
    return float ? { lexical: float.lexical, datatype: `${XSD}float` } : bareNumber(text);
  }

  atLiteral(): boolean {
    return this.#tokens.kind === "string" || this.#unquoted() !== undefined;
  }

  literal(): Literal {
    const tokens: Scanner = this.#tokens;
    const { start } = tokens;
    if (tokens.kind !== "string") {
      const literal = this.#unquoted() ?? tokens.expected('a literal, such as "abc", "abc"@en, "1"^^xsd:int or 1');
      tokens.next();
      return this.#at(start, literal);
    }
    const lexical = tokens.take();
    if (tokens.eat("^^")) return this.#at(start, { lexical, datatype: this.#datatypeName("a datatype") });
    if (!tokens.eat("@")) return this.#at(start, { lexical, datatype: XSD_STRING });
    // A malformed tag is printed in quotes, so that it stays text.
    if (!["name", "string"].includes(tokens.kind)) tokens.expected("a language tag");
    return this.#at(start, langLiteral(lexical, tokens.take()));
  }

  #untilClosed<T>(item: () => T): T[] {
    const items = [item()];
    while (!this.#tokens.eat(")")) items.push(this.#tokens.kind === "end" ? this.#tokens.expected(")") : item());
    // A copy has no spare room, which counts in a union of thousands.
    return items.length < 16 ? items.slice() : items;
  }

  #separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.#tokens.eat(separator)) items.push(item());
    return items;
  }

  functional(depth: number): DataRange {
    checkNesting(depth);
    const tokens = this.#tokens;
    const { start, kind, text } = tokens;
    if (kind !== "name" || !RANGE_CONSTRUCTORS.has(text)) {
      if (kind === "name" && !text.includes(":") && tokens.isBefore("("))
        tokens.expected(`one of ${[...RANGE_CONSTRUCTORS].join(", ")}`);
      return this.#at(start, { kind: "datatype", iri: this.#datatypeName("a data range") });
    }
    tokens.next();
    tokens.expect("(");
    if (text === "DataOneOf")
      return { kind: "oneOf", literals: tokens.eat(")") ? [] : this.#untilClosed(() => this.literal()) };
    if (text === "DatatypeRestriction") {
      const iriStart = tokens.start;
      const iri = this.#datatypeName("a datatype");
      const facet = (): Facet =>
        this.#at(tokens.start, { facet: tokens.iri("a facet, such as xsd:length"), value: this.literal() });
      return this.#at(iriStart, { kind: "restriction", iri, facets: this.#untilClosed(facet) });
    }
    if (text === "DataComplementOf") {
      const operand = this.functional(depth + 1);
      tokens.expect(")");
      return complementOf(operand);
    }
    return {
      kind: text === "DataUnionOf" ? "union" : "intersection",
      operands: this.#untilClosed(() => this.functional(depth + 1)),
    };
  }

  /** Manchester Syntax, in which a Functional-Style range may stand as an operand. */
  manchester(depth: number): DataRange {
    const conjunction = (): DataRange => {
      const operands = this.#separated("and", () => this.primary(depth));
      return operands.length === 1 ? operands[0] : { kind: "intersection", operands };
    };
    const operands = this.#separated("or", conjunction);
    return operands.length === 1 ? operands[0] : { kind: "union", operands };
  }

  primary(depth: number): DataRange {
    checkNesting(depth);
    const tokens = this.#tokens;
    const { start } = tokens;
    if (tokens.eat("not")) return complementOf(this.primary(tokens.is("(") ? depth : depth + 1));
    if (tokens.eat("(")) {
      const inner = this.manchester(depth + 1);
      tokens.expect(")");
      return inner;
    }
    if (tokens.eat("{")) {
      const literals = tokens.is("}") ? [] : this.#separated(",", () => this.literal());
      tokens.expect("}");
      return { kind: "oneOf", literals };
    }
    const range = this.functional(depth);
    if (range.kind !== "datatype" || !tokens.eat("[")) return range;
    const facets = this.#separated(",", () =>
      this.#at(tokens.start, { facet: this.#facetName(), value: this.literal() }),
    );
    if (!tokens.eat("]")) tokens.expected("a comma or ]");
    return this.#at(start, { kind: "restriction", iri: range.iri, facets });
  }

  /** The range of a rule's atom, where a datatype may stand before a parenthesis. */
  predicate(): DataRange {
    const tokens = this.#tokens;
    const isName = tokens.kind === "name" && !tokens.is("not") && !RANGE_CONSTRUCTORS.has(tokens.text);
    return isName && tokens.isBefore("(")
      ? { kind: "datatype", iri: this.#datatypeName("a datatype") }
      : this.primary(0);
  }

  #facetName(): string {
    const tokens = this.#tokens;
    const name =
      FACET_NAMES.find((facet) => tokens.is(facet)) ??
      (tokens.kind === "mark" ? COMPARISONS.get(tokens.text) : undefined);
    if (!name) return tokens.iri("a facet, such as length, minLength, maxLength, pattern, langRange, <, <=, > or >=");
    tokens.next();
    return facetIri(name);
  }
}

function parseWhole<T>(
  text: string,
  options: NotationOptions,
  read: (parser: RangeParser) => T,
  offsets?: Map<object, number>,
): T {
  if (typeof text !== "string")
    throw new DatatypeError("syntax", `expected text to parse, found a value of type ${typeof text}`);
  return question(() => {
    const tokens = new Scanner(text, options.prefixes && Object.entries(options.prefixes));
    const namespace = tokens.prefixes.get("");
    const parser = new RangeParser(tokens, namespace === undefined ? undefined : (name) => namespace + name);
    parser.offsets = offsets;
    const result = read(parser);
    if (tokens.kind !== "end") tokens.expected("nothing more");
    return result;
  });
}

export function parseRangeWithOffsets(
  text: string,
  options: NotationOptions,
  offsets?: Map<object, number>,
): DataRange {
  return parseWhole(text, options, (parser) => parser.manchester(0), offsets);
}

/** Reads a data range in Functional-Style or Manchester Syntax. */
export function parseRange(text: string, options: NotationOptions = {}): DataRange {
  return parseRangeWithOffsets(text, options);
}

/** Reads a literal: `"abc"`, `"abc"@en`, `"1"^^xsd:int` or a bare number. */
export function parseLiteral(text: string, options: NotationOptions = {}): Literal {
  return parseWhole(text, options, (parser) => parser.literal());
}
