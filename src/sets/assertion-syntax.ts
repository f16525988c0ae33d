// Reads the part of XPath that `xsd:assertion` supports. Anything else is refused by name.
import { checkNesting } from "../core/budget.js";
import { DatatypeError, excerpt } from "../core/errors.js";
import { parseWhole } from "../core/rational.js";

export type Comparison = "=" | "!=" | "<" | "<=" | ">=" | ">";

export type Expression =
  | { readonly kind: "value" }
  /** `$value mod divisor`. */
  | { readonly kind: "remainder"; readonly divisor: bigint }
  | { readonly kind: "string" | "number"; readonly text: string }
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: "and" | "or" | "sequence"; readonly operands: readonly Expression[] }
  | {
      readonly kind: "compare";
      readonly comparison: Comparison;
      readonly general: boolean;
      readonly left: Expression;
      readonly right: Expression;
    };

const TOKEN =
  /\s*(\(:.*?:\)|'[^']*'(?:'[^']*')*|"[^"]*"(?:"[^"]*")*|(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?|\$?[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?|[<>!]=|\S|$)/sy;
const WORDS = new Map<string, Comparison>([
  ["eq", "="],
  ["ne", "!="],
  ["lt", "<"],
  ["le", "<="],
  ["ge", ">="],
  ["gt", ">"],
]);

export function outsideSubset(what: string): DatatypeError {
  return new DatatypeError("unsupported", `${what} is outside the supported subset of xsd:assertion`);
}

export function parseAssertion(text: string): Expression {
  let token = "";
  let end = 0;
  const advance = (): string => {
    const before = token;
    do {
      TOKEN.lastIndex = end;
      token = (TOKEN.exec(text) as RegExpExecArray)[1];
      end = TOKEN.lastIndex;
    } while (token.startsWith("(:"));
    return before;
  };
  const eat = (wanted: string): boolean => token === wanted && advance() === wanted;
  const refuse = (): never => {
    if (!["", "'", '"', ")", ","].includes(token)) throw outsideSubset(token);
    const cause =
      token === "" ? "it ends too early" : /['"]/.test(token) ? "this string is never closed" : `unexpected ${token}`;
    throw new DatatypeError("facet", `malformed assertion: ${cause}${excerpt(text, end - token.length)}`);
  };
  const list = (kind: "and" | "or", operand: () => Expression): Expression => {
    const operands = [operand()];
    while (eat(kind)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands };
  };
  const expression = (depth: number): Expression => list("or", () => list("and", () => comparison(depth)));
  const bracketed = (depth: number): Expression[] => {
    checkNesting(depth);
    const operands = token === ")" ? [] : [expression(depth + 1)];
    while (eat(",")) operands.push(expression(depth + 1));
    return eat(")") ? operands : refuse();
  };
  const remainder = (): Expression => {
    if (!/^0*[1-9]\d*$/.test(token)) throw outsideSubset("mod by anything but a positive whole number");
    return { kind: "remainder", divisor: parseWhole(advance()) };
  };
  const primary = (depth: number): Expression => {
    if (eat("$value")) return eat("mod") ? remainder() : { kind: "value" };
    if (/^['"]./s.test(token)) {
      const quote = token[0];
      return {
        kind: "string",
        text: advance()
          .slice(1, -1)
          .replaceAll(quote + quote, quote),
      };
    }
    const sign = token === "-" || token === "+" ? advance() : "";
    if (/^\.?\d/.test(token)) return { kind: "number", text: sign + advance() };
    if (sign) throw outsideSubset(`the operator ${sign}`);
    if (eat("(")) {
      const operands = bracketed(depth);
      return operands.length === 1 ? operands[0] : { kind: "sequence", operands };
    }
    if (!/^[A-Za-z]/.test(token) || token === "if") return refuse();
    const name = advance().replace(/^fn:/, "");
    if (!eat("(")) throw outsideSubset(name);
    return { kind: "call", name, operands: bracketed(depth) };
  };
  const comparison = (depth: number): Expression => {
    const left = primary(depth);
    const general = [...WORDS.values()].find((mark) => mark === token);
    const mark = general ?? WORDS.get(token);
    if (!mark) return left;
    advance();
    return { kind: "compare", comparison: mark, general: general !== undefined, left, right: primary(depth) };
  };
  advance();
  const whole = expression(0);
  return token === "" ? whole : refuse();
}
