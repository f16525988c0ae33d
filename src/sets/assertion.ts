// Compiles an `xsd:assertion` into the algebra. The result is right within the restricted datatype only.
import { foldBalanced } from "../core/collections.js";
import { gridAbove, type Relation, ray } from "../core/dense.js";
import { AND, addBounds, greatest, OR } from "../core/intervals.js";
import { parseDecimal } from "../core/rational.js";
import { XSD } from "../core/vocabulary.js";
import { type Extent, isText, type Primitive, type Value } from "../families/family.js";
import { DOUBLE, FLOAT } from "../families/floating.js";
import { DECIMAL } from "../families/real.js";
import { CharSet } from "../regex/char-set.js";
import { xpathPatternSet } from "../regex/compile.js";
import { StringSet } from "../regex/string-set.js";
import { ANYTHING, chars, concat, EPSILON, NOTHING, or, sequence, word } from "../regex/term.js";
import { type Comparison, type Expression, outsideSubset, parseAssertion } from "./assertion-syntax.js";
import { BUILT_IN_TYPES, readLiteral } from "./built-ins.js";
import { withRemainderIn } from "./remainders.js";
import { ValueSet } from "./value-set.js";

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">=": "<=",
  ">": "<",
};

const STRING_TESTS = new Map<string, (text: string) => StringSet>([
  ["starts-with", (text) => StringSet.of(concat(word(text), ANYTHING))],
  ["ends-with", (text) => StringSet.of(concat(ANYTHING, word(text)))],
  ["contains", (text) => StringSet.of(sequence([ANYTHING, word(text), ANYTHING]))],
  ["matches", xpathPatternSet],
]);

const isCall = (expression: Expression, name: string): boolean =>
  expression.kind === "call" && expression.name === name;
const isValue = (expression: Expression | undefined): boolean => expression?.kind === "value";

/** Equality and inequality from the four order relations. */
function byOrder(comparison: Comparison, related: (relation: Relation) => ValueSet): ValueSet {
  if (comparison !== "=" && comparison !== "!=") return related(comparison);
  const equal = related("<=").and(related(">="));
  return comparison === "=" ? equal : equal.not();
}

/** The strings before `text` in code point order, with or without `text` itself. */
function stringsBefore(text: string, inclusive: boolean): StringSet {
  const before = [...text].reduceRight(
    (rest, char) => {
      const lower = chars(CharSet.of([[0, char.codePointAt(0) as number]]));
      return or([EPSILON, concat(lower, ANYTHING), concat(word(char), rest)]);
    },
    inclusive ? EPSILON : NOTHING,
  );
  return StringSet.of(before);
}

class AssertionCompiler {
  readonly #primitive: Primitive;
  readonly #extent: () => Extent;

  constructor(primitive: Primitive, extent: () => Extent) {
    this.#primitive = primitive;
    this.#extent = extent;
  }

  compile(expression: Expression): ValueSet {
    if (expression.kind === "and" || expression.kind === "or") {
      const operands = expression.operands.map((operand) => this.compile(operand));
      return foldBalanced(operands, (a, b) => a.combine(b, expression.kind === "and" ? AND : OR));
    }
    if (expression.kind === "compare") {
      const { left, right, comparison, general } = expression;
      const mirrored = !isValue(left) && left.kind !== "remainder" && !isCall(left, "string-length");
      const [subject, object] = mirrored ? [right, left] : [left, right];
      const constants = general && object.kind === "sequence" ? object.operands : [object];
      const options = constants.map((constant) =>
        this.#compare(subject, mirrored ? MIRRORED[comparison] : comparison, constant),
      );
      return foldBalanced([ValueSet.none, ...options], (a, b) => a.or(b));
    }
    if (expression.kind !== "call") throw outsideSubset("a value in place of a condition");
    const { name, operands } = expression;
    if ((name === "true" || name === "false") && operands.length === 0)
      return name === "true" ? ValueSet.all : ValueSet.none;
    if (name === "not" && operands.length === 1) return this.compile(operands[0]).not();
    const test = STRING_TESTS.get(name);
    if (!test) throw outsideSubset(`the function ${name}()`);
    const [subject, constant] = operands;
    if (operands.length !== 2 || !isValue(subject) || constant.kind !== "string") {
      throw outsideSubset(`${name}() of anything but $value and one string`);
    }
    return this.#strings(test(constant.text), `${name}()`);
  }

  #strings(strings: StringSet, what: string): ValueSet {
    const { lift } = this.#primitive;
    if (!lift || !isText(this.#primitive)) throw outsideSubset(`${what} on a type that is not text`);
    return ValueSet.from({ parts: lift(strings) });
  }

  #compare(subject: Expression, comparison: Comparison, constant: Expression): ValueSet {
    if (subject.kind === "remainder")
      return withRemainderIn(this.#compare({ kind: "value" }, comparison, constant), subject.divisor, this.#extent());
    if (
      subject.kind === "call" &&
      subject.name === "string-length" &&
      subject.operands.length === 1 &&
      isValue(subject.operands[0])
    ) {
      if (constant.kind !== "number" || /e/i.test(constant.text))
        throw outsideSubset("comparing string-length() with anything but a decimal number");
      return byOrder(comparison, (relation) => {
        const [start, end] = ray(relation, parseDecimal(constant.text)).map((cut) => gridAbove(cut, 1n));
        return this.#strings(
          StringSet.of(ANYTHING, greatest(start, 0n) as bigint, addBounds(end, -1n)),
          "string-length()",
        );
      });
    }
    if (!isValue(subject))
      throw outsideSubset(subject.kind === "call" ? `the function ${subject.name}()` : "a comparison without $value");
    if (constant.kind === "string") return this.#compareText(comparison, constant.text);
    const value = this.#constant(constant);
    const { compare } = this.#primitive;
    if (isText(this.#primitive)) return this.#compareText(comparison, value.data as string);
    const isEquality = comparison === "=" || comparison === "!=";
    if (!isEquality && (!compare || this.#primitive.hasOnlyEquality))
      throw outsideSubset(`${comparison} on a type that XPath does not order`);
    if (compare && !compare("<", value, true).doubt)
      return byOrder(comparison, (relation) => ValueSet.from(compare(relation, value, true)));
    return comparison === "=" ? ValueSet.of([value]) : ValueSet.of([value]).not();
  }

  #compareText(comparison: Comparison, text: string): ValueSet {
    const isEquality = comparison === "=" || comparison === "!=";
    const strings = isEquality
      ? StringSet.of(word(text))
      : stringsBefore(text, comparison === "<=" || comparison === ">");
    const set = this.#strings(strings, "comparing $value with a string");
    return comparison === "=" || comparison[0] === "<" ? set : set.not();
  }

  /** A constant as a value of the restricted type, where XPath's promotion gives it one. */
  #constant(constant: Expression): Value {
    let datatype: string;
    let lexical: string;
    if (constant.kind === "number")
      [lexical, datatype] = [constant.text, /e/i.test(constant.text) ? "double" : "decimal"];
    else if (constant.kind !== "call") throw outsideSubset("comparing $value with anything but a constant");
    else if (constant.name === "true" || constant.name === "false") [lexical, datatype] = [constant.name, "boolean"];
    else {
      const [operand] = constant.operands;
      if (!/^xsd?:/.test(constant.name) || constant.operands.length !== 1 || !("text" in operand))
        throw outsideSubset(`the function ${constant.name}()`);
      [lexical, datatype] = [operand.text, constant.name.replace(/^.*:/, "")];
      // A constructor casts: text is trimmed first, and a number is converted, which may change it.
      const reading = BUILT_IN_TYPES.get(XSD + datatype)?.validate(lexical);
      const isNumeric =
        reading && [DECIMAL, FLOAT.type.primitive, DOUBLE.type.primitive].some((each) => each?.accepts(reading.value));
      if (operand.kind === "number" && !isNumeric) throw outsideSubset(`casting ${lexical} to xsd:${datatype}`);
      lexical = reading?.text ?? lexical;
    }
    const value = readLiteral({ lexical, datatype: XSD + datatype }, BUILT_IN_TYPES.get(XSD + datatype));
    if (this.#primitive.accepts(value)) return value;
    const floating = [FLOAT, DOUBLE].find(({ type }) => type.primitive === this.#primitive);
    const promoted = floating && this.#primitive.parse(lexical);
    if (promoted && DECIMAL.accepts(value)) return promoted;
    // Against a double, XPath promotes $value. That changes nothing if the constant is a float too.
    if (promoted && value.family === DOUBLE.family && floating.numberOf(promoted) === DOUBLE.numberOf(value))
      return promoted;
    throw outsideSubset(`comparing $value with an xsd:${datatype}`);
  }
}

/** `extent` gives the values of the restricted datatype. */
export function assertionSet(primitive: Primitive, extent: () => Extent, text: string): ValueSet {
  return new AssertionCompiler(primitive, extent).compile(parseAssertion(text));
}
