// Reads an ontology in Manchester Syntax: its header and its frames.
import { checkNesting } from "../core/budget.js";
import { placed } from "../core/errors.js";
import { Scanner } from "../notation/scanner.js";
import { type Argument, type Axiom, CHARACTERISTICS, isLiteral, make, type Source } from "./axioms.js";
import type { Declarations, Document, Import } from "./document.js";
import { ManchesterExpressions, readName } from "./manchester-expressions.js";

const ENTITY_FRAMES = ["Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual"];
const LIST_FRAMES = [
  "EquivalentClasses",
  "DisjointClasses",
  "EquivalentProperties",
  "DisjointProperties",
  "SameIndividual",
  "DifferentIndividuals",
];
const FRAMES = [...ENTITY_FRAMES, ...LIST_FRAMES, "Rule"];

type Item = "description" | "property" | "individual" | "range" | "name";

/** `Frame Section` → the axiom that each item of the section makes with the frame's subject. `<` puts the item first. */
const SECTIONS = new Map<string, readonly [string, Item, "<"?]>([
  ["Class SubClassOf", ["SubClassOf", "description"]],
  ["Class SuperClassOf", ["SubClassOf", "description", "<"]],
  ["Class EquivalentTo", ["EquivalentClasses", "description"]],
  ["Class DisjointWith", ["DisjointClasses", "description"]],
  ["Class Individuals", ["ClassAssertion", "individual"]],
  ["Datatype EquivalentTo", ["DatatypeDefinition", "range"]],
  ["ObjectProperty Domain", ["ObjectPropertyDomain", "description"]],
  ["ObjectProperty Range", ["ObjectPropertyRange", "description"]],
  ["ObjectProperty SubPropertyOf", ["SubObjectPropertyOf", "property"]],
  ["ObjectProperty SuperPropertyOf", ["SubObjectPropertyOf", "property", "<"]],
  ["ObjectProperty EquivalentTo", ["EquivalentObjectProperties", "property"]],
  ["ObjectProperty DisjointWith", ["DisjointObjectProperties", "property"]],
  ["ObjectProperty InverseOf", ["InverseObjectProperties", "property"]],
  ["DataProperty Domain", ["DataPropertyDomain", "description"]],
  ["DataProperty Range", ["DataPropertyRange", "range"]],
  ["DataProperty SubPropertyOf", ["SubDataPropertyOf", "name"]],
  ["DataProperty SuperPropertyOf", ["SubDataPropertyOf", "name", "<"]],
  ["DataProperty EquivalentTo", ["EquivalentDataProperties", "name"]],
  ["DataProperty DisjointWith", ["DisjointDataProperties", "name"]],
  ["AnnotationProperty Domain", ["AnnotationPropertyDomain", "name"]],
  ["AnnotationProperty Range", ["AnnotationPropertyRange", "name"]],
  ["AnnotationProperty SubPropertyOf", ["SubAnnotationPropertyOf", "name"]],
  ["Individual Types", ["ClassAssertion", "description", "<"]],
  ["Individual SameAs", ["SameIndividual", "individual"]],
  ["Individual DifferentFrom", ["DifferentIndividuals", "individual"]],
]);

/** The keyword that the current token is, without its colon; otherwise "". */
function keywordAt({ kind, text }: Scanner): string {
  return kind === "name" && text.endsWith(":") ? text.slice(0, -1) : "";
}

class FrameReader {
  readonly #tokens: Scanner;
  readonly #source: Source;
  readonly #declarations: Declarations;
  readonly #read: ManchesterExpressions;
  readonly #axioms: Axiom[] = [];

  constructor(tokens: Scanner, source: Source, declarations: Declarations) {
    this.#tokens = tokens;
    this.#source = source;
    this.#declarations = declarations;
    this.#read = new ManchesterExpressions(tokens, source, declarations);
  }

  #add(line: number, type: string, args: Argument[]): void {
    this.#axioms.push({ type, args, source: this.#source, line });
  }

  frames(): Axiom[] {
    const tokens = this.#tokens;
    while (tokens.kind !== "end") {
      const line = tokens.line();
      const frame = keywordAt(tokens);
      if (tokens.eat("Import:")) tokens.iri();
      else if (tokens.eat("Annotations:")) this.#annotations(0);
      else if (!FRAMES.includes(frame)) tokens.expected("a frame, such as Class:, or a section of the frame above");
      else {
        tokens.next();
        if (frame === "Rule") this.#rule(line);
        else if (LIST_FRAMES.includes(frame)) this.#listFrame(frame, line);
        else this.#entityFrame(frame, line);
      }
    }
    return this.#axioms;
  }

  #rule(line: number): void {
    const tokens = this.#tokens;
    while (tokens.kind !== "end" && !FRAMES.includes(keywordAt(tokens))) tokens.next();
    this.#add(line, "DLSafeRule", []);
  }

  /** Calls `item` for each entry of a list whose entries may be annotated. */
  #annotatedList(item: (line: number) => void, depth = 0): void {
    checkNesting(depth);
    do {
      while (this.#tokens.eat("Annotations:")) this.#annotations(depth + 1);
      item(this.#tokens.line());
    } while (this.#tokens.eat(","));
  }

  #annotations(depth: number, subject?: string): void {
    this.#annotatedList((line) => {
      const [property, value] = [this.#read.name("an annotation property"), this.#read.literalOrIndividual()];
      if (subject === undefined) this.#add(line, "Annotation", [property, value]);
      else this.#add(line, "AnnotationAssertion", [property, subject, value]);
    }, depth);
  }

  #item(kind: Item): Argument {
    if (kind === "range") return this.#read.ranges.manchester(0);
    return kind === "name" ? this.#read.name("a name") : this.#read[kind]();
  }

  #items(kind: Item): Argument[] {
    const items: Argument[] = [];
    this.#annotatedList(() => items.push(this.#item(kind)));
    return items;
  }

  #isData(property: Argument): boolean {
    return typeof property === "string" && this.#declarations.isData(property);
  }

  #listFrame(frame: string, line: number): void {
    const kind = frame.endsWith("Classes") ? "description" : frame.endsWith("Properties") ? "property" : "individual";
    const args = this.#items(kind);
    const isData = args.some((arg) => this.#isData(arg)) && args.every((arg) => typeof arg === "string");
    this.#add(line, frame.replace("Properties", isData ? "DataProperties" : "ObjectProperties"), args);
  }

  #entityFrame(frame: string, line: number): void {
    const tokens = this.#tokens;
    while (tokens.eat("Annotations:")) this.#annotations(0);
    const kinds: Record<string, Item> = { Class: "description", ObjectProperty: "property", Individual: "individual" };
    const subject = this.#item(kinds[frame] ?? "name");
    if (typeof subject === "string" && frame !== "Individual") this.#add(line, "Declaration", [make(frame, subject)]);
    for (let section = keywordAt(tokens); section && !FRAMES.includes(section); section = keywordAt(tokens)) {
      const read = this.#sectionReader(`${frame} ${section}`, subject);
      if (!read) tokens.fail(`${section}: is not a section of a ${frame}: frame`);
      tokens.next();
      read?.(tokens.line());
    }
  }

  #sectionReader(section: string, subject: Argument): ((line: number) => void) | undefined {
    const [type, kind, swap] = SECTIONS.get(section) ?? [];
    if (type && kind) {
      const args = (): Argument[] => (swap ? [this.#item(kind), subject] : [subject, this.#item(kind)]);
      return () => this.#annotatedList((line) => this.#add(line, type, args()));
    }
    if (section.endsWith(" Annotations"))
      return () => this.#annotations(0, typeof subject === "string" ? subject : undefined);
    switch (section) {
      case "Class DisjointUnionOf":
        return (line) => this.#add(line, "DisjointUnion", [subject, ...this.#items("description")]);
      case "Class HasKey":
        return (line) => this.#key(line, subject);
      case "ObjectProperty SubPropertyChain":
        return () => this.#annotatedList((line) => this.#chain(line, subject));
      case "ObjectProperty Characteristics":
        return () => this.#characteristics(subject, CHARACTERISTICS, "ObjectProperty");
      case "DataProperty Characteristics":
        return () => this.#characteristics(subject, ["Functional"], "DataProperty");
      case "Individual Facts":
        return () => this.#annotatedList((line) => this.#fact(line, subject));
      default:
        return undefined;
    }
  }

  #characteristics(subject: Argument, allowed: readonly string[], kind: string): void {
    const tokens = this.#tokens;
    this.#annotatedList((line) => {
      if (!allowed.some((word) => tokens.is(word))) tokens.expected(allowed.join(" or "));
      this.#add(line, tokens.take() + kind, [subject]);
    });
  }

  #key(line: number, subject: Argument): void {
    const tokens = this.#tokens;
    const properties = this.#items("property");
    while (tokens.kind !== "end" && !keywordAt(tokens)) properties.push(...this.#items("property"));
    const list = (isData: boolean): Argument => make("", ...properties.filter((each) => this.#isData(each) === isData));
    this.#add(line, "HasKey", [subject, list(false), list(true)]);
  }

  #chain(line: number, subject: Argument): void {
    const args = [this.#read.property()];
    while (this.#tokens.eat("o")) args.push(this.#read.property());
    this.#add(line, "SubObjectPropertyOf", [{ type: "ObjectPropertyChain", args }, subject]);
  }

  #fact(line: number, subject: Argument): void {
    const sign = this.#tokens.eat("not") ? "Negative" : "";
    const property = this.#read.property();
    const value = typeof property === "string" ? this.#read.literalOrIndividual() : this.#read.individual();
    const type = isLiteral(value) ? "DataPropertyAssertion" : "ObjectPropertyAssertion";
    this.#add(line, sign ? sign + type : type, [property, subject, value]);
  }
}

export function readManchester(text: string, source: Source): Document {
  const iris: string[] = [];
  /** Runs `work` on the tokens that follow the header. */
  const scan = <T>(work: (tokens: Scanner) => T): T => {
    const tokens = new Scanner(text, [], source.file);
    while (tokens.eat("Prefix:")) source.prefixes.set(...tokens.prefixDeclaration());
    iris.length = 0;
    if (tokens.eat("Ontology:")) while (iris.length < 2 && tokens.kind === "iri") iris.push(tokens.take());
    if (!source.prefixes.has("") && iris.length > 0) source.prefixes.set("", iris[0].replace(/(?<![#/])$/, "#"));
    return placed(
      () => work(tokens),
      () => ({ file: source.file, line: tokens.line() }),
    );
  };
  const imports: Import[] = [];
  const entities: [string, string][] = [];
  scan((tokens) => {
    while (tokens.kind !== "end") {
      const keyword = keywordAt(tokens);
      tokens.next();
      if (keyword === "Import") imports.push({ line: tokens.line(), iri: tokens.iri() });
      if (!ENTITY_FRAMES.includes(keyword) || keyword === "Individual") continue;
      if (tokens.kind === "mark" || keywordAt(tokens) || tokens.is("not") || tokens.is("inverse")) continue;
      const name = readName(tokens, source, "a name");
      // Otherwise the name only begins an expression.
      if (keywordAt(tokens) || (tokens.kind as string) === "end") entities.push([keyword, name]);
    }
  });
  return {
    source,
    iris,
    imports,
    declare(declarations) {
      for (const [kind, iri] of entities) declarations.add(kind, iri);
    },
    axioms: (declarations) => scan((tokens) => new FrameReader(tokens, source, declarations).frames()),
  };
}
