// The class and property expressions of Manchester Syntax.

import { checkNesting } from "../core/budget.js";
import { pulse } from "../core/pulse.js";
import { parseWhole } from "../core/rational.js";
import {
  anonymous,
  type ClassExpression,
  type Compound,
  type Construct,
  NOTHING,
  type ObjectProperty,
  type Part,
  type Source,
  THING,
} from "../model/constructs.js";
import { buildWritten, SIGNATURES, type Signature } from "../model/grammar.js";
import { inverse, not } from "../model/meaning.js";
import { RangeParser, SHORT_DATATYPES } from "../notation/parse.js";
import type { Scanner } from "../notation/scanner.js";
import type { Declarations } from "./document.js";

const QUANTIFIERS = new Map([
  ["some", "SomeValuesFrom"],
  ["only", "AllValuesFrom"],
  ["value", "HasValue"],
  ["Self", "HasSelf"],
  ["min", "MinCardinality"],
  ["max", "MaxCardinality"],
  ["exactly", "ExactCardinality"],
]);

const CONNECTIVES = ["and", "or", "that"];

export class ManchesterExpressions {
  readonly ranges: RangeParser;
  readonly #tokens: Scanner;
  readonly #source: Source;
  readonly #declarations: Declarations;

  constructor(tokens: Scanner, source: Source, declarations: Declarations) {
    this.#tokens = tokens;
    this.#source = source;
    this.#declarations = declarations;
    tokens.labelled = (label) => declarations.labelled.get(label);
    this.ranges = new RangeParser(tokens, (name) => simpleName(name, source));
  }

  /** The construct with these parts, of the sort that the caller knows `type` to be. */
  build<C extends Construct>(type: string, parts: readonly Part[]): C {
    return buildWritten(SIGNATURES.get(type) as Signature, parts, (fault) => this.#tokens.fail(fault)) as C;
  }

  name(what: string): string {
    return readName(this.#tokens, this.#source, what);
  }

  individual(): string {
    const tokens = this.#tokens;
    return tokens.kind === "name" && tokens.text.startsWith("_:")
      ? anonymous(tokens.take().slice(2), this.#source)
      : this.name("an individual");
  }

  literalOrIndividual(): Part {
    return this.ranges.atLiteral() ? this.ranges.literal() : this.individual();
  }

  property(): ObjectProperty {
    const tokens = this.#tokens;
    if (!tokens.eat("inverse")) return this.name("a property");
    const isWrapped = tokens.eat("(");
    const property = this.name("an object property");
    if (isWrapped) tokens.expect(")");
    return inverse(property);
  }

  description(depth = 0): ClassExpression {
    const tokens = this.#tokens;
    const joined = (type: "ObjectUnionOf" | "ObjectIntersectionOf", operands: ClassExpression[]): ClassExpression =>
      operands.length === 1 ? operands[0] : { type, operands };
    const alternatives: ClassExpression[] = [];
    do {
      const parts = [this.#primary(depth)];
      while (tokens.eat("and") || tokens.eat("that")) parts.push(this.#primary(depth));
      alternatives.push(joined("ObjectIntersectionOf", parts));
    } while (tokens.eat("or"));
    return joined("ObjectUnionOf", alternatives);
  }

  #primary(depth: number): ClassExpression {
    checkNesting(depth);
    pulse();
    const tokens: Scanner = this.#tokens;
    if (tokens.eat("not")) return not(this.#primary(tokens.is("(") ? depth : depth + 1));
    if (tokens.eat("(")) {
      const inner = this.description(depth + 1);
      tokens.expect(")");
      return inner;
    }
    if (tokens.eat("{")) {
      const args = [this.individual()];
      while (tokens.eat(",")) args.push(this.individual());
      tokens.expect("}");
      return { type: "ObjectOneOf", individuals: args };
    }
    const isBuiltIn = (tokens.is("Thing") || tokens.is("Nothing")) && !this.#declarations.Class.has(this.#peekName());
    if (isBuiltIn) return tokens.take() === "Thing" ? THING : NOTHING;
    const head = tokens.is("inverse") ? this.property() : this.name("a class expression");
    if (tokens.kind === "name" && QUANTIFIERS.has(tokens.text)) return this.#restriction(head, depth);
    return typeof head === "string" ? head : tokens.expected("some, only, value, min, max, exactly or Self");
  }

  #restriction(property: ObjectProperty, depth: number): ClassExpression {
    const tokens = this.#tokens;
    const type = QUANTIFIERS.get(tokens.take()) as string;
    // Some editors write `p some Self`.
    if (type === "HasSelf" || (type === "SomeValuesFrom" && tokens.eat("Self")))
      return { type: "ObjectHasSelf", property };
    const args: Part[] = [property];
    if (type.endsWith("Cardinality")) {
      if (tokens.kind !== "name" || !/^[0-9]+$/.test(tokens.text)) tokens.expected("a whole number");
      args.unshift(parseWhole(tokens.take()));
    }
    const hasFiller = args.length === 1 || this.#atFiller();
    const isData = this.#isDataUse(property, hasFiller, type === "HasValue");
    if (type === "HasValue") args.push(isData ? this.ranges.literal() : this.individual());
    else if (hasFiller) {
      const inner = tokens.is("(") ? depth : depth + 1;
      args.push(isData ? this.ranges.primary(inner) : this.#primary(inner));
    }
    return this.build<Compound>((isData ? "Data" : "Object") + type, args);
  }

  /** A declaration settles it, then the filler, and then how the property is used elsewhere. */
  #isDataUse(property: ObjectProperty, hasFiller: boolean, isValue: boolean): boolean {
    if (typeof property !== "string") return false;
    const { ObjectProperty, DataProperty, usedForData } = this.#declarations;
    const isDeclaredData = DataProperty.has(property);
    if (ObjectProperty.has(property) !== isDeclaredData) return isDeclaredData;
    if (!hasFiller) return isDeclaredData || usedForData.has(property);
    return this.atDataFiller() || (!isValue && !isDeclaredData && usedForData.has(property) && this.#atUnknownName());
  }

  /** Whether the filler is one name that is no class, or the complement of one. */
  #atUnknownName(): boolean {
    const tokens = this.#tokens;
    return tokens.lookAhead(() => {
      let isWrapped = false;
      for (; tokens.is("(") || tokens.is("not"); tokens.next()) isWrapped ||= tokens.is("(");
      if (tokens.kind === "mark" || ["inverse", "Thing", "Nothing"].some((word) => tokens.is(word))) return false;
      if (this.#declarations.Class.has(this.name("a name"))) return false;
      return isWrapped ? tokens.is(")") : !QUANTIFIERS.has(tokens.text);
    });
  }

  #atFiller(): boolean {
    const { kind, text } = this.#tokens;
    if (kind === "name") return !text.endsWith(":") && !CONNECTIVES.includes(text);
    return kind === "iri" || kind === "label" || (kind === "mark" && "({".includes(text));
  }

  #peekName(): string {
    return this.#tokens.lookAhead(() => this.name("a name"));
  }

  /** For a property of no known kind: whether a literal or a datatype comes first in its filler. */
  atDataFiller(): boolean {
    const tokens = this.#tokens;
    return tokens.lookAhead(() => {
      while (tokens.is("(") || tokens.is("{") || tokens.is("not")) tokens.next();
      if (this.ranges.atLiteral() || SHORT_DATATYPES.has(tokens.text) || tokens.isBefore("[")) return true;
      return !tokens.is("inverse") && !tokens.text.startsWith("_:") && this.#declarations.isDatatype(this.#peekName());
    });
  }
}

function simpleName(name: string, source: Source): string {
  return (source.prefixes.get("") ?? "") + name;
}

/** A name that ends in a colon is a keyword. */
export function readName(tokens: Scanner, source: Source, what: string): string {
  if (tokens.kind === "name" && (/^[A-Z]\w+:$/.test(tokens.text) || CONNECTIVES.includes(tokens.text)))
    tokens.expected(what);
  return tokens.iri(what, (name) => simpleName(name, source));
}
