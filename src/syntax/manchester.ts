// Reads an ontology in Manchester Syntax: its header and its frames.

import { checkNesting } from "../core/budget.js";
import { attempt, placed } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import {
  type Axiom,
  CHARACTERISTICS,
  type EntityKind,
  isAnonymous,
  isLiteral,
  located,
  type Part,
  type Source,
  type Statement,
} from "../model/constructs.js";
import { Scanner } from "../notation/scanner.js";
import { type Declarations, type Document, type Import, LABEL, namesUsedBy } from "./document.js";
import { ManchesterExpressions, readName } from "./manchester-expressions.js";
import { readRule } from "./manchester-rules.js";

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

/** Passes over any annotations, without resolving a name. Returns whether one names something by its label. */
function skipAnnotations(tokens: Scanner, depth: number): boolean {
  checkNesting(depth);
  let hasLabel = false;
  const skipTerm = (): void => {
    hasLabel ||= tokens.kind === "label";
    if (!keywordAt(tokens)) tokens.next();
  };
  while (tokens.eat("Annotations:")) {
    do {
      hasLabel = skipAnnotations(tokens, depth + 1) || hasLabel;
      skipTerm();
      skipTerm();
      if (tokens.eat("^^") || tokens.eat("@")) skipTerm();
    } while (tokens.eat(","));
  }
  return hasLabel;
}

export class FrameReader {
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

  #add(line: number, type: string, args: Part[]): void {
    pulse();
    this.#axioms.push(located(this.#read.build<Statement>(type, args), this.#source, line));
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
    pulse();
    const tokens = this.#tokens;
    while (tokens.eat("Annotations:")) this.#annotations(0);
    this.#axioms.push(located(readRule(tokens, this.#read, this.#declarations), this.#source, line));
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

  #item(kind: Item): Part {
    pulse();
    if (kind === "range") return this.#read.ranges.manchester(0);
    return kind === "name" ? this.#read.name("a name") : this.#read[kind]();
  }

  #items(kind: Item): Part[] {
    const items: Part[] = [];
    this.#annotatedList(() => items.push(this.#item(kind)));
    return items;
  }

  #isData(property: Part): boolean {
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
    const type = frame === "Individual" ? "NamedIndividual" : (frame as EntityKind);
    if (typeof subject === "string" && !isAnonymous(subject)) this.#add(line, "Declaration", [{ type, iri: subject }]);
    for (let section = keywordAt(tokens); section && !FRAMES.includes(section); section = keywordAt(tokens)) {
      const read = this.#sectionReader(`${frame} ${section}`, subject);
      if (!read) tokens.fail(`${section}: is not a section of a ${frame}: frame`);
      tokens.next();
      read?.(tokens.line());
    }
  }

  #sectionReader(section: string, subject: Part): ((line: number) => void) | undefined {
    const [type, kind, swap] = SECTIONS.get(section) ?? [];
    if (type && kind) {
      const args = (): Part[] => (swap ? [this.#item(kind), subject] : [subject, this.#item(kind)]);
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

  #characteristics(subject: Part, allowed: readonly string[], kind: string): void {
    const tokens = this.#tokens;
    this.#annotatedList((line) => {
      if (!allowed.some((word) => tokens.is(word))) tokens.expected(allowed.join(" or "));
      this.#add(line, tokens.take() + kind, [subject]);
    });
  }

  #key(line: number, subject: Part): void {
    const tokens = this.#tokens;
    const properties = this.#items("property");
    while (tokens.kind !== "end" && !keywordAt(tokens)) properties.push(...this.#items("property"));
    const list = (isData: boolean): Part => ({
      type: "",
      items: properties.filter((each) => this.#isData(each) === isData),
    });
    this.#add(line, "HasKey", [subject, list(false), list(true)]);
  }

  #chain(line: number, subject: Part): void {
    const args = [this.#read.property()];
    while (this.#tokens.eat("o")) args.push(this.#read.property());
    this.#add(line, "SubObjectPropertyOf", [{ type: "ObjectPropertyChain", properties: args }, subject]);
  }

  #fact(line: number, subject: Part): void {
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
    if (tokens.eat("Ontology:"))
      while (iris.length < 2 && (tokens.kind === "iri" || (tokens.kind === "name" && /:./.test(tokens.text))))
        iris.push(tokens.iri());
    if (!source.prefixes.has("") && iris.length > 0) source.prefixes.set("", iris[0].replace(/(?<![#/])$/, "#"));
    return placed(
      () => work(tokens),
      () => ({ file: source.file, line: tokens.line() }),
    );
  };
  const imports: Import[] = [];
  const entities: [EntityKind, string][] = [];
  const labels: [label: string, iri: string][] = [];
  /** Frames whose subject is itself given by a label. */
  const labelledFrames: [EntityKind, string][] = [];
  let quotesLabels = false;
  scan((tokens) => {
    let subject: string | undefined;
    let keyword = "";
    const isLabelProperty = (): boolean =>
      tokens.kind === "iri"
        ? tokens.text === LABEL
        : tokens.kind === "name" && tokens.text.endsWith(":label") && tokens.lookAhead(() => tokens.iri()) === LABEL;
    while (tokens.kind !== "end") {
      pulse();
      const found = keywordAt(tokens);
      const isLabel = keyword === "Annotations" && isLabelProperty();
      quotesLabels ||= tokens.kind === "label";
      tokens.next();
      if (isLabel && subject !== undefined && tokens.kind === "string") labels.push([tokens.text, subject]);
      if (!found) continue;
      keyword = found;
      // Annotations that open a frame, or a section's entry, belong to an axiom and not to the subject.
      quotesLabels = skipAnnotations(tokens, 0) || quotesLabels;
      if (found === "Import") imports.push({ line: tokens.line(), iri: tokens.iri() });
      if (FRAMES.includes(found)) subject = undefined;
      if (!ENTITY_FRAMES.includes(found)) continue;
      const kind = found === "Individual" ? "NamedIndividual" : (found as EntityKind);
      if (tokens.kind === "label") labelledFrames.push([kind, tokens.text]);
      if (!["name", "iri"].includes(tokens.kind) || keywordAt(tokens) || /^(not|inverse)$|^_:/.test(tokens.text))
        continue;
      const name = readName(tokens, source, "a name");
      // Otherwise the name only begins an expression.
      if (keywordAt(tokens) || (tokens.kind as string) === "end") subject = name;
      if (subject !== undefined && kind !== "NamedIndividual") entities.push([kind, name]);
    }
  });
  let last: { declarations: Declarations; size: number; axioms: Axiom[] } | undefined;
  /** The text is read again only if more has been declared since. */
  const frames = (declarations: Declarations): Axiom[] => {
    const { size } = declarations;
    if (last?.declarations !== declarations || last.size !== size)
      last = { declarations, size, axioms: scan((tokens) => new FrameReader(tokens, source, declarations).frames()) };
    return last.axioms;
  };
  return {
    source,
    iris,
    imports,
    quotesLabels,
    declare(declarations) {
      declarations.uses.push(namesUsedBy(() => frames(declarations)));
      for (const [kind, iri] of entities) declarations.add(kind, iri);
      for (const [label, iri] of declarations.wantsLabels ? labels : []) declarations.addLabel(label, iri);
    },
    declareByUse(declarations) {
      for (const [kind, label] of labelledFrames)
        for (const iri of declarations.labelled.get(label) ?? []) declarations.add(kind, iri);
      // What `code max 1` means shows only where `code` is given a literal, which may be further down or in another file.
      // An error is left to the last reading, by when more may be known.
      attempt(() => declarations.noteDataUses(frames(declarations)));
    },
    axioms: frames,
  };
}
