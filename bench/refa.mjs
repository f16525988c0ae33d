// Decides a range of strings with refa: node limits off, and the last product walked lazily. refa cannot read XSD
// patterns, so it is given our parsers, whose time counts on both sides.
import { parseRange } from "../dist/index.js";
import { parsePattern } from "../dist/regex/parse.js";
import { optional } from "./measure.mjs";

const refa = await optional("refa");
const OPTIONS = { maxCharacter: 0x10ffff };

function element(syntax) {
  if (syntax.kind === "chars") {
    const { edges } = syntax.chars;
    const ranges = edges.flatMap((min, at) => (at % 2 === 0 ? [{ min, max: edges[at + 1] - 1 }] : []));
    return { type: "CharacterClass", characters: refa.CharSet.empty(OPTIONS.maxCharacter).union(ranges) };
  }
  if (syntax.kind !== "repeat") return { type: "Alternation", alternatives: alternatives(syntax) };
  return {
    type: "Quantifier",
    lazy: false,
    min: Number(syntax.min),
    max: Number(syntax.max),
    alternatives: alternatives(syntax.body),
  };
}

function alternatives(syntax) {
  return (syntax.kind === "choice" ? syntax.items : [syntax]).map((branch) => ({
    type: "Concatenation",
    elements: (branch.kind === "sequence" ? branch.items : [branch]).map(element),
  }));
}

function fromPattern(pattern) {
  const expression = { type: "Expression", alternatives: alternatives(parsePattern(pattern).syntax) };
  return refa.NFA.fromRegex(expression, OPTIONS, {}, refa.NFA.nodeFactory);
}

const LENGTHS = { length: (n) => `{${n}}`, minLength: (n) => `{${n},}`, maxLength: (n) => `{0,${n}}` };
const product = (a, b) => refa.NFA.fromIntersection(a, b, refa.NFA.nodeFactory);

/** Automata whose intersection is the range. */
function factors(range) {
  if (range.kind === "datatype") return [];
  if (range.kind === "intersection") return range.operands.flatMap(factors);
  if (range.kind === "restriction")
    return range.facets.map(({ facet, value: { lexical } }) => {
      const length = LENGTHS[facet.split("#")[1]];
      return fromPattern(length ? `[\\s\\S]${length(lexical)}` : lexical);
    });
  if (range.kind === "complement") {
    const dfa = refa.DFA.fromFA(automaton(range.operand), refa.DFA.nodeFactory);
    dfa.complement(refa.DFA.nodeFactory);
    return [dfa];
  }
  const union = refa.NFA.empty(OPTIONS, refa.NFA.nodeFactory);
  for (const operand of range.operands) union.union(automaton(operand), refa.NFA.nodeFactory);
  return [union];
}

function automaton(range) {
  const all = factors(range);
  return all.length > 0 ? all.reduce(product) : fromPattern("[\\s\\S]*");
}

function isSatisfiable(text) {
  const all = factors(parseRange(text));
  if (all.length === 1) return !all[0].isEmpty;
  return !refa.isDisjointWith(all.slice(0, -1).reduce(product), all.at(-1), Infinity);
}

export const refaSatisfiable = refa && isSatisfiable;
