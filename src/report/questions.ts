// Reads the names, classes and axioms of a question, in Manchester or Functional-Style Syntax.
import { question } from "../core/budget.js";
import { clip, DatatypeError } from "../core/errors.js";
import {
  type Axiom,
  CHARACTERISTICS,
  type ClassExpression,
  isAnonymous,
  isLiteral,
  located,
  NO_SOURCE,
  type Part,
  type Statement,
} from "../model/constructs.js";
import { make, SIGNATURES, walk } from "../model/grammar.js";
import { Scanner } from "../notation/scanner.js";
import { Survey } from "../ontology/survey.js";
import { Declarations } from "../syntax/document.js";
import { FunctionalReader } from "../syntax/functional.js";
import { FrameReader } from "../syntax/manchester.js";
import { ManchesterExpressions } from "../syntax/manchester-expressions.js";
import type { Session } from "./session.js";

/** The declarations, with what the use of each name tells of it, and the labels. */
function vocabularyOf(session: Session): Declarations {
  const { declarations } = session.contents;
  const known = new Declarations(true, (iri) => declarations.isDatatype(iri));
  for (const kind of ["Class", "Datatype", "DataProperty", "ObjectProperty"] as const)
    for (const iri of declarations[kind]) known.add(kind, iri);
  for (const axiom of session.survey.usable) {
    walk(axiom, (part, slot) => {
      if (typeof part === "string" && slot === "dataProperty") known.add("DataProperty", part);
      else if (typeof part === "string" && (slot === "objectProperty" || slot === "chain"))
        known.add("ObjectProperty", part);
    });
  }
  for (const [label, iris] of session.names.labelled()) known.labelled.set(label, iris);
  return known;
}

const vocabularies = new WeakMap<Session, Declarations>();

/** `A SubClassOf B`, `a Type C`, `a p b` and the like, as Protégé prints them. */
const INFIX = new Map([
  ["SubClassOf", "SubClassOf"],
  ["EquivalentTo", "EquivalentClasses"],
  ["DisjointWith", "DisjointClasses"],
  ["Type", "ClassAssertion"],
  ["Types", "ClassAssertion"],
  ["SameAs", "SameIndividual"],
  ["DifferentFrom", "DifferentIndividuals"],
  ["SubPropertyOf", "Sub_PropertyOf"],
  ["InverseOf", "InverseObjectProperties"],
  ["Domain", "_PropertyDomain"],
  ["Range", "_PropertyRange"],
]);

export class QuestionReader {
  readonly #session: Session;
  readonly #declarations: Declarations;

  constructor(session: Session) {
    this.#session = session;
    this.#declarations = vocabularies.get(session) ?? vocabularyOf(session);
    vocabularies.set(session, this.#declarations);
  }

  #parse<T>(
    text: string,
    read: (tokens: Scanner, expressions: ManchesterExpressions, functional: FunctionalReader) => T,
  ): T {
    if (typeof text !== "string")
      throw new DatatypeError("syntax", `expected text to parse, found a value of type ${typeof text}`);
    const { ontology, names } = this.#session;
    const source = { ...NO_SOURCE, prefixes: new Map(Object.entries(ontology.prefixes)) };
    return question(() => {
      // A full IRI may come without its brackets, as the JSON output gives it.
      const tokens = new Scanner(
        /^[a-z][a-z0-9+.-]*:\/\/\S+$|^urn:\S+$/i.test(text) ? `<${text}>` : text,
        source.prefixes,
      );
      tokens.shortName = (name) => names.withShortName(name);
      const result = read(
        tokens,
        new ManchesterExpressions(tokens, source, this.#declarations),
        new FunctionalReader(tokens, source),
      );
      if (tokens.kind !== "end") tokens.expected("nothing more");
      return result;
    });
  }

  #isFunctional(tokens: Scanner): boolean {
    return tokens.kind === "name" && SIGNATURES.has(tokens.text) && tokens.isBefore("(");
  }

  individual(text: string): string {
    const name = this.#parse(text, (_, read) => read.name("an individual"));
    if (this.#session.individuals().includes(name)) return name;
    throw new DatatypeError(
      "syntax",
      `the ontology has no individual <${clip(name, 200)}>; check the name and its prefix`,
    );
  }

  dataProperty(text: string): string {
    const name = this.#parse(text, (_, read) => read.name("a data property"));
    if (this.#declarations.isData(name)) return name;
    throw new DatatypeError(
      "syntax",
      `the ontology has no data property <${clip(name, 200)}>; check the name and its prefix`,
    );
  }

  /** With the survey of what is wrong in it. A fault that is an error is thrown. */
  class(text: string): [ClassExpression, Survey] {
    const axiom = this.#parse(text, (tokens, read, functional) => {
      const part = this.#isFunctional(tokens) ? functional.part(0) : read.description();
      return (
        make<Statement & { type: "SubClassOf" }>("SubClassOf", part, part) ??
        tokens.fail("expected a class expression", 0)
      );
    });
    return [axiom.sub, this.#surveyed([located(axiom)])];
  }

  axioms(text: string): [Axiom[], Survey] {
    const axioms = this.#parse(text, (tokens, read, functional): Axiom[] => {
      if (this.#isFunctional(tokens)) return [functional.axiom(0)];
      const isFrame =
        tokens.kind === "name" &&
        /^[A-Z]\w+:$/.test(tokens.text) &&
        !CHARACTERISTICS.some((word) => tokens.is(`${word}:`));
      return isFrame
        ? new FrameReader(tokens, { ...NO_SOURCE, prefixes: tokens.prefixes }, this.#declarations).frames()
        : [located(this.#infix(tokens, read))];
    });
    const placeless = axioms.map((axiom) => located(axiom));
    return [placeless, this.#surveyed(placeless)];
  }

  #infix(tokens: Scanner, read: ManchesterExpressions): Statement {
    const word = (): string => (tokens.kind === "name" ? tokens.text.replace(/:$/, "") : "");
    const kindOf = (part: Part): string =>
      typeof part === "string" && this.#declarations.isData(part) ? "Data" : "Object";
    if (CHARACTERISTICS.some((each) => each === word())) {
      const characteristic = tokens.take().replace(/:$/, "");
      const property = read.property();
      return read.build(`${characteristic}${characteristic === "Functional" ? kindOf(property) : "Object"}Property`, [
        property,
      ]);
    }
    const isInverse =
      tokens.is("inverse") && tokens.lookAhead(() => read.property() && (INFIX.has(word()) || tokens.is("o")));
    let left: Part = isInverse ? read.property() : read.description();
    if (tokens.is("o")) {
      const links = [left];
      while (tokens.eat("o")) links.push(read.property());
      left = read.build("ObjectPropertyChain", links);
    }
    const type = INFIX.get(word());
    if (!type) {
      if (tokens.kind === "end" || typeof left !== "string")
        tokens.expected(`${[...INFIX.keys()].join(", ")} or a property`);
      const sign = tokens.eat("not") ? "Negative" : "";
      const [property, value] = [read.property(), read.literalOrIndividual()];
      return read.build(`${sign}${isLiteral(value) ? "Data" : "Object"}PropertyAssertion`, [property, left, value]);
    }
    tokens.next();
    const isProperty = isInverse || (typeof left === "string" && this.#declarations.isDeclaredProperty(left));
    const name = (isProperty ? type.replace("Classes", "_Properties") : type).replace("_", kindOf(left));
    const right =
      name === "DataPropertyRange"
        ? read.ranges.manchester(0)
        : /PropertyOf|Properties/.test(name)
          ? read.property()
          : read.description();
    return read.build(name, name === "ClassAssertion" ? [right, left] : [left, right]);
  }

  #surveyed(axioms: readonly Axiom[]): Survey {
    const { contents, ontology, survey } = this.#session;
    const asked = new Survey({ declarations: contents.declarations, axioms }, ontology.map, survey.ranges);
    for (const axiom of axioms) {
      const value = axiom.type === "DataPropertyAssertion" ? survey.ranges.valueOf(axiom.value) : undefined;
      if (value && "error" in value) asked.onFault(axiom, value);
    }
    const fault = asked.drafts.find(({ severity }) => severity === "error");
    const code =
      fault?.kind === "ill-typed-literal" ? "ill-typed" : fault?.kind === "invalid-facet" ? "facet" : "syntax";
    if (fault)
      throw new DatatypeError(
        code,
        fault.kind === "invalid-axiom" ? `the question ${fault.message}; ${fault.cure}` : fault.message,
      );
    return asked;
  }

  /** The names in a question that the ontology does not have. They are legal, and most often a slip. */
  strangers(axioms: readonly Axiom[]): string[] {
    const known = new Set([...this.#session.classes(), ...this.#session.individuals(), ...this.#declarations.Class]);
    const strangers = new Set<string>();
    for (const axiom of axioms)
      walk(
        axiom,
        (part, slot) =>
          typeof part === "string" &&
          slot !== "iri" &&
          !isAnonymous(part) &&
          !known.has(part) &&
          !this.#declarations.isDeclaredProperty(part) &&
          strangers.add(part),
      );
    return [...strangers];
  }
}
