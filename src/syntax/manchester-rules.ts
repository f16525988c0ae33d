// Rules in Manchester Syntax, as Protégé saves them: `A(?x), p(?x, ?v), swrlb:lessThan(?v, 3) -> B(?x)`.

import { SWRLB } from "../core/vocabulary.js";
import { type Atom, isConstruct, isLiteral, type Part, type Statement, type Variable } from "../model/constructs.js";
import type { Scanner } from "../notation/scanner.js";
import type { Declarations } from "./document.js";
import { IDENTITY_ATOMS, withIdentityAtoms } from "./identity-atoms.js";
import type { ManchesterExpressions } from "./manchester-expressions.js";

const WORDS = new Map([
  ["sameas", "SameIndividualAtom"],
  ["differentfrom", "DifferentIndividualsAtom"],
]);

/** The names of SWRL's built-ins (§8), which Protégé writes without a prefix. */
const BARE =
  /^((notE|e)qual|(less|greater)Than(OrEqual)?|add|subtract|multiply|divide|integerDivide|mod|pow|unary(Plus|Minus)|abs|ceiling|floor|round(HalfToEven)?|sin|cos|tan|booleanNot|string(EqualIgnoreCase|Concat|Length)|substring(Before|After)?|normalizeSpace|(upper|lower)Case|translate|contains(IgnoreCase)?|(starts|ends)With|matches|replace|tokenize|(add|subtract|multiply|divide)(Date|Time|YearMonth|DayTime)\w*|(yearMonth|dayTime)Duration|date|time|dateTime|resolveURI|anyURI)$/;

/** An atom whose sort depends on what its variables turn out to be. */
interface Written {
  readonly predicate: Part;
  readonly terms: readonly Part[];
  type: string | undefined;
}

/** The sort of an atom whose predicate is not declared, by which of its one or two terms are values. */
function sortByUse([isFirstData, isSecondData]: readonly boolean[]): string {
  if (isSecondData === undefined) return isFirstData ? "DataRangeAtom" : "ClassAtom";
  if (isFirstData) return "BuiltInAtom";
  return isSecondData ? "DataPropertyAtom" : "ObjectPropertyAtom";
}

export function readRule(tokens: Scanner, read: ManchesterExpressions, declarations: Declarations): Statement {
  const term = (): Part => {
    if (tokens.kind !== "name" || tokens.text[0] !== "?") return read.literalOrIndividual();
    const name = tokens.take().slice(1);
    return { type: "Variable", iri: name === "" ? tokens.iri("a variable") : `urn:swrl:var#${name}` };
  };
  const predicateAt = (): [Part, string?] => {
    const word = tokens.kind === "name" && tokens.isBefore("(") ? WORDS.get(tokens.text.toLowerCase()) : undefined;
    if (word) return [tokens.take(), word];
    // Protégé leaves the prefix of the built-ins undeclared.
    if (tokens.text.startsWith("swrlb:") && !tokens.prefixes.has("swrlb"))
      return [SWRLB + tokens.take().slice(6), "BuiltInAtom"];
    if (tokens.kind === "name" && BARE.test(tokens.text)) {
      const own = tokens.lookAhead(() => read.name("an atom"));
      if (!declarations.isDeclaredProperty(own) && !declarations.Class.has(own))
        return [SWRLB + tokens.take(), "BuiltInAtom"];
    }
    if (tokens.is("inverse")) return [read.property(), "ObjectPropertyAtom"];
    if (read.atDataFiller()) return [read.ranges.predicate(), "DataRangeAtom"];
    return [tokens.kind === "mark" || tokens.is("not") ? read.description() : read.name("an atom")];
  };
  const atom = (): Written => {
    const [predicate, known] = predicateAt();
    tokens.expect("(");
    const terms = [term()];
    while (tokens.eat(",")) terms.push(term());
    tokens.expect(")");
    if (known || typeof predicate !== "string") return { predicate, terms, type: known ?? "ClassAtom" };
    const isData = declarations.isData(predicate);
    const isBuiltIn =
      predicate.startsWith(SWRLB) ||
      /^http:\/\/(www\.w3\.org\/2009\/rdf[^#]*-functions|swrl\.|sqwrl\.)/.test(predicate);
    if (isBuiltIn || terms.length > 2 || isLiteral(terms[0])) return { predicate, terms, type: "BuiltInAtom" };
    if (terms.length === 1)
      return { predicate, terms, type: declarations.Class.has(predicate) ? "ClassAtom" : undefined };
    const isObject = declarations.ObjectProperty.has(predicate) || IDENTITY_ATOMS.has(predicate);
    return {
      predicate,
      terms,
      type: isData || isLiteral(terms[1]) ? "DataPropertyAtom" : isObject ? "ObjectPropertyAtom" : undefined,
    };
  };
  const atoms = (): Written[] => {
    if (tokens.kind === "end" || tokens.is("-") || (tokens.kind === "name" && tokens.text.endsWith(":"))) return [];
    const list = [atom()];
    while (tokens.eat(",") || tokens.eat("^")) list.push(atom());
    return list;
  };
  const body = atoms();
  if (!tokens.eat("-") || !tokens.eat(">")) tokens.expected("a comma or ->");
  const head = atoms();

  const iriOf = (part: Part): string | undefined => (isConstruct(part) ? (part as Variable).iri : undefined);
  const dataVariables = new Set(
    [...body, ...head]
      .flatMap(({ type, terms }) =>
        type === "DataPropertyAtom" ? terms.slice(1) : type === "BuiltInAtom" || type === "DataRangeAtom" ? terms : [],
      )
      .flatMap((part) => iriOf(part) ?? []),
  );
  const isData = (part: Part): boolean => dataVariables.has(iriOf(part) ?? "");
  const built = ({ predicate, terms, type }: Written): Atom => {
    const sort = type ?? sortByUse(terms.map(isData));
    return read.build(sort, sort.includes("Individual") ? terms : [predicate, ...terms]);
  };
  return withIdentityAtoms({ type: "DLSafeRule", body: body.map(built), head: head.map(built) });
}
