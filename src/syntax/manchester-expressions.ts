// The class and property expressions of Manchester Syntax.
import { checkNesting } from "../core/budget.js";
import { parseWhole } from "../core/rational.js";
import { RangeParser, SHORT_DATATYPES } from "../notation/parse.js";
import type { Scanner } from "../notation/scanner.js";
import { type Argument, anonymous, make, type Source } from "./axioms.js";
import { type Declarations, NOTHING, THING } from "./document.js";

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
    this.ranges = new RangeParser(tokens, (name) => simpleName(name, source));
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

  literalOrIndividual(): Argument {
    return this.ranges.atLiteral() ? this.ranges.literal() : this.individual();
  }

  property(): Argument {
    const tokens = this.#tokens;
    if (!tokens.eat("inverse")) return this.name("a property");
    const isWrapped = tokens.eat("(");
    const property = this.name("an object property");
    if (isWrapped) tokens.expect(")");
    return make("ObjectInverseOf", property);
  }

  description(depth = 0): Argument {
    const tokens = this.#tokens;
    const joined = (type: string, args: Argument[]): Argument => (args.length === 1 ? args[0] : { type, args });
    const alternatives: Argument[] = [];
    do {
      const parts = [this.#primary(depth)];
      while (tokens.eat("and") || tokens.eat("that")) parts.push(this.#primary(depth));
      alternatives.push(joined("ObjectIntersectionOf", parts));
    } while (tokens.eat("or"));
    return joined("ObjectUnionOf", alternatives);
  }

  #primary(depth: number): Argument {
    checkNesting(depth);
    const tokens: Scanner = this.#tokens;
    if (tokens.eat("not")) return make("ObjectComplementOf", this.#primary(tokens.is("(") ? depth : depth + 1));
    if (tokens.eat("(")) {
      const inner = this.description(depth + 1);
      tokens.expect(")");
      return inner;
    }
    if (tokens.eat("{")) {
      const args = [this.individual()];
      while (tokens.eat(",")) args.push(this.individual());
      tokens.expect("}");
      return { type: "ObjectOneOf", args };
    }
    const isBuiltIn = (tokens.is("Thing") || tokens.is("Nothing")) && !this.#declarations.Class.has(this.#peekName());
    if (isBuiltIn) return tokens.take() === "Thing" ? THING : NOTHING;
    const head = tokens.is("inverse") ? this.property() : this.name("a class expression");
    if (tokens.kind === "name" && QUANTIFIERS.has(tokens.text)) return this.#restriction(head, depth);
    return typeof head === "string" ? head : tokens.expected("some, only, value, min, max, exactly or Self");
  }

  #restriction(property: Argument, depth: number): Argument {
    const tokens = this.#tokens;
    const type = QUANTIFIERS.get(tokens.take()) as string;
    // Some editors write `p some Self`.
    if (type === "HasSelf" || (type === "SomeValuesFrom" && tokens.eat("Self"))) return make("ObjectHasSelf", property);
    const args = [property];
    if (type.endsWith("Cardinality")) {
      if (tokens.kind !== "name" || !/^[0-9]+$/.test(tokens.text)) tokens.expected("a whole number");
      args.unshift(parseWhole(tokens.take()));
    }
    const hasFiller = args.length === 1 || this.#atFiller();
    const declarations = this.#declarations;
    const isObject = typeof property !== "string" || declarations.ObjectProperty.has(property);
    const isDeclaredData = typeof property === "string" && declarations.isData(property);
    const isData = isObject === isDeclaredData && hasFiller ? this.#atDataFiller() : isDeclaredData;
    if (type === "HasValue") args.push(isData ? this.ranges.literal() : this.individual());
    else if (hasFiller) {
      const inner = tokens.is("(") ? depth : depth + 1;
      args.push(isData ? this.ranges.primary(inner) : this.#primary(inner));
    }
    return { type: (isData ? "Data" : "Object") + type, args };
  }

  #atFiller(): boolean {
    const { kind, text } = this.#tokens;
    if (kind === "name") return !text.endsWith(":") && !CONNECTIVES.includes(text);
    return kind === "iri" || (kind === "mark" && "({".includes(text));
  }

  #peekName(): string {
    return this.#tokens.lookAhead(() => this.name("a name"));
  }

  /** For a property of no known kind: whether a literal or a datatype comes first in its filler. */
  #atDataFiller(): boolean {
    const tokens = this.#tokens;
    return tokens.lookAhead(() => {
      while (tokens.is("(") || tokens.is("{") || tokens.is("not")) tokens.next();
      if (this.ranges.atLiteral() || SHORT_DATATYPES.has(tokens.text) || tokens.isBefore("[")) return true;
      return !tokens.text.startsWith("_:") && this.#declarations.isDatatype(this.#peekName());
    });
  }
}

function simpleName(name: string, source: Source): string {
  return (source.prefixes.get("") ?? "") + name;
}

/** A name that ends in a colon is a keyword. */
export function readName(tokens: Scanner, source: Source, what: string): string {
  if (tokens.kind === "name" && (/^[A-Z]\w+:$|^'/.test(tokens.text) || CONNECTIVES.includes(tokens.text)))
    tokens.expected(what);
  return tokens.iri(what, (name) => simpleName(name, source));
}
