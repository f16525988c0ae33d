// From the frames of an OBO file to axioms (OBO Flat File Format 1.4, §5.2 to §5.5).
import { parseWhole } from "../core/rational.js";
import { SHORTHAND, XSD_STRING } from "../core/vocabulary.js";
import {
  type Axiom,
  type ClassExpression,
  type EntityKind,
  located,
  type Source,
  type Statement,
  type Unrecognised,
} from "../model/constructs.js";
import { allOf, not, only, some } from "../model/meaning.js";
import { type Declarations, LABEL } from "./document.js";
import type { OboNames } from "./obo-names.js";
import { type Clause, textOf, wordsOf } from "./obo-stanzas.js";
import { CHARACTERISTIC_TAGS, cureForUnknownTag, qualifierMeantBy } from "./obo-tags.js";

/** All stanzas of one kind with one identifier. */
export interface Frame {
  readonly kind: string;
  readonly id: string;
  readonly line: number;
  readonly clauses: Clause[];
}

/** What the frames of a file say of its identifiers. */
export interface OboVocabulary {
  readonly names: OboNames;
  /** The relations that are annotation properties, and those that link classes as individuals, by their IRIs. */
  readonly metadata: ReadonlySet<string>;
  readonly classLevel: ReadonlySet<string>;
  readonly typedefs: ReadonlySet<string>;
  isOwnId(id: string): boolean;
}

/** A clause that cannot be read. Its message completes "has the line …, which". */
class Unreadable extends Error {
  readonly cure: string;

  constructor(message: string, cure: string) {
    super(message);
    this.cure = cure;
  }
}

interface Arguments {
  readonly ids: readonly string[];
  readonly qualifiers: ReadonlyMap<string, string>;
}

function argumentsOf(clause: Clause, least: number, most = least): Arguments {
  const { words: ids, qualifiers } = wordsOf(clause);
  if (!qualifiers) throw new Unreadable("has malformed qualifiers", 'write them as {name="value", name="value"}');
  for (const name of qualifiers.keys()) {
    const meant = qualifierMeantBy(name);
    if (meant !== undefined) throw new Unreadable(`has the unknown qualifier ${name}`, `did you mean ${meant}?`);
  }
  if (ids.some((id) => /,(\w+:|$)/.test(id)))
    throw new Unreadable("has a list of values", "give each a line of its own");
  if (ids.length >= least && ids.length <= most && !ids.includes("")) return { ids, qualifiers };
  const wanted = most === 1 ? "one identifier" : `${least === 1 ? "one or " : ""}two identifiers`;
  const cure = ids.length > most ? "start a comment with !, and give each value a line of its own" : "complete it";
  throw new Unreadable(`does not have ${wanted}`, cure);
}

function truthOf(text: string): boolean {
  if (text === "true" || text === "false") return text === "true";
  throw new Unreadable("is neither true nor false", "write one of the two, in lower case");
}

function countIn(qualifiers: Arguments["qualifiers"], name: string): bigint | undefined {
  const text = qualifiers.get(name);
  if (text === undefined || /^[0-9]+$/.test(text)) return text === undefined ? text : parseWhole(text);
  throw new Unreadable(`has a ${name} that is no whole number`, "write it in digits");
}

export class FrameMapper {
  readonly axioms: Axiom[] = [];
  readonly #source: Source;
  readonly #vocabulary: OboVocabulary;
  readonly #names: OboNames;
  /** The classes that clauses name, each with the line of the first. The format lets them go without a stanza. */
  readonly #mentioned = new Map<string, number>();
  /** The relations that have no stanza here, each with its first use. */
  readonly #dangling = new Map<string, { subject: string; line: number }>();
  readonly #declared = new Set<string>();
  /** The frame that is being mapped, by its IRI, and the line of the clause. */
  #subject = "";
  #line = 0;

  constructor(source: Source, vocabulary: OboVocabulary) {
    this.#source = source;
    this.#vocabulary = vocabulary;
    this.#names = vocabulary.names;
  }

  #add(statement: Statement): void {
    this.axioms.push(located(statement, this.#source, this.#line));
  }

  #declare(type: EntityKind, iri: string): void {
    if (type === "Class") this.#declared.add(iri);
    this.#add({ type: "Declaration", entity: { type, iri } });
  }

  #annotate(property: string, lexical: string, datatype = XSD_STRING): void {
    this.#add({ type: "AnnotationAssertion", property, subject: this.#subject, value: { lexical, datatype } });
  }

  #class(id: string): string {
    const iri = this.#names.iri(id);
    if (!this.#mentioned.has(iri)) this.#mentioned.set(iri, this.#line);
    return iri;
  }

  #relation(id: string): string {
    if (!this.#vocabulary.typedefs.has(id) && !this.#dangling.has(id))
      this.#dangling.set(id, { subject: this.#subject, line: this.#line });
    return this.#names.relation(id);
  }

  /** Each file is mapped by itself, as in OWLAPI. So a relation is another one if its `[Typedef]` is in another file. */
  strangers({ shorthands, AnnotationProperty, ObjectProperty }: Declarations): Axiom[] {
    return [...this.#dangling].flatMap(([id, { subject, line }]) => {
      const iri = this.#names.relation(id);
      if (!shorthands.has(id) && (!AnnotationProperty.has(iri) || ObjectProperty.has(iri))) return [];
      const message = `uses the relation ${id}, which is a shorthand or an annotation property only outside this file`;
      const stray = this.#unrecognised({ tag: "relation", value: id, line }, "", "give it a [Typedef] in this file");
      return located({ ...stray, subject, message }, this.#source, line);
    });
  }

  #unrecognised(clause: Clause, why: string, cure: string): Unrecognised {
    const { tag, value, line } = clause;
    const object = { lexical: value, datatype: XSD_STRING };
    const message = `has a line with the tag ${tag}, which ${why}`;
    return { type: "Unrecognised", subject: this.#subject, predicate: tag, object, at: line, message, cure };
  }

  /** What `read` makes of a clause, or why it cannot. */
  #attempt<T>(clause: Clause, read: () => T): T | Unrecognised {
    this.#line = clause.line;
    try {
      return read();
    } catch (error) {
      if (error instanceof Unreadable) return this.#unrecognised(clause, error.message, error.cure);
      throw error;
    }
  }

  map(frame: Frame): void {
    const { kind, id, line } = frame;
    this.#subject = kind === "Typedef" ? this.#names.relation(id) : this.#names.iri(id);
    this.#line = line;
    if (kind === "Term") this.#term(frame);
    else if (kind === "Typedef") this.#typedef(frame);
    else if (kind === "Instance") {
      this.#declare("NamedIndividual", this.#subject);
      this.#clauses(frame, (clause) => this.#instanceClause(clause));
    } else {
      const stanza = this.#unrecognised({ tag: "id", value: id, line }, "", "write [Term], [Typedef] or [Instance]");
      this.#add({ ...stanza, message: `has a stanza [${kind}], which is skipped` });
    }
  }

  /** Declares the classes that have no stanza. */
  finish(): void {
    for (const [iri, line] of this.#mentioned) {
      this.#line = line;
      if (!this.#declared.has(iri)) this.#declare("Class", iri);
    }
  }

  /** `mapLogical` returns whether the tag is one of its own. */
  #clauses(frame: Frame, mapLogical: (clause: Clause) => boolean): void {
    for (const clause of frame.clauses) {
      const outcome = this.#attempt(clause, () => mapLogical(clause) || this.#otherClause(frame, clause));
      if (typeof outcome === "object") this.#add(outcome);
    }
  }

  #otherClause({ kind }: Frame, clause: Clause): undefined {
    const { tag } = clause;
    if (tag === "name") this.#annotate(LABEL, textOf(clause));
    else if (tag === "property_value") {
      const [property, text, datatype] = wordsOf(clause).words;
      if (datatype?.startsWith("xsd:") && datatype !== "xsd:string")
        this.#annotate(this.#names.relation(property), text, this.#names.iri(datatype));
    } else if (tag !== "id" && tag !== "alt_id" && tag !== "xref") {
      const cure = cureForUnknownTag(clause, kind, this.#vocabulary.isOwnId);
      if (cure !== undefined) throw new Unreadable("the mapping to OWL does not know here", cure);
    }
  }

  /** §5.3. */
  #restriction(relation: string, target: string, qualifiers: Arguments["qualifiers"]): ClassExpression {
    const [property, filler] = [this.#relation(relation), this.#class(target)];
    const counted = (bound: "Min" | "Max" | "Exact", count: bigint): ClassExpression => ({
      type: `Object${bound}Cardinality`,
      count,
      property,
      filler,
    });
    const [exact, least, most] = ["cardinality", "minCardinality", "maxCardinality"].map((name) =>
      countIn(qualifiers, name),
    );
    const says = (name: string): boolean => truthOf(qualifiers.get(name)?.toLowerCase() ?? "false");
    if (exact !== undefined && exact > 0n) return counted("Exact", exact);
    if (exact === 0n || most === 0n) return only(property, not(filler));
    if (least !== undefined && most !== undefined) return allOf([counted("Min", least), counted("Max", most)]);
    if (least !== undefined) return counted("Min", least);
    if (most !== undefined) return counted("Max", most);
    if (says("all_only"))
      return says("all_some") ? allOf([some(property, filler), only(property, filler)]) : only(property, filler);
    if (this.#vocabulary.classLevel.has(property)) return { type: "ObjectHasValue", property, individual: filler };
    return some(property, filler);
  }

  /** §5.2.2: a clause may hold only of those members of its term that have some link. */
  #condition(qualifiers: Arguments["qualifiers"]): ClassExpression {
    const [relation, filler] = [qualifiers.get("gci_relation"), qualifiers.get("gci_filler")];
    if (relation === undefined && filler === undefined) return this.#subject;
    if (relation && filler) return allOf([this.#subject, this.#restriction(relation, filler, new Map())]);
    throw new Unreadable("lacks one of gci_relation and gci_filler", "give both, or neither");
  }

  #term(frame: Frame): void {
    this.#declare("Class", this.#subject);
    this.#clauses(frame, (clause) => this.#termClause(clause));
    this.#definition(frame, "intersection_of", "ObjectIntersectionOf");
    this.#definition(frame, "union_of", "ObjectUnionOf");
  }

  #termClause(clause: Clause): boolean {
    const { tag } = clause;
    if (tag === "relationship") {
      const { ids, qualifiers } = argumentsOf(clause, 2);
      if (this.#vocabulary.metadata.has(this.#names.relation(ids[0]))) return true;
      const parent = this.#restriction(ids[0], ids[1], qualifiers);
      this.#add({ type: "SubClassOf", sub: this.#condition(qualifiers), parent });
    } else if (tag === "is_a" || tag === "equivalent_to" || tag === "disjoint_from") {
      const { ids, qualifiers } = argumentsOf(clause, 1);
      const [own, other] = [this.#condition(qualifiers), this.#class(ids[0])];
      if (tag === "is_a") this.#add({ type: "SubClassOf", sub: own, parent: other });
      else
        this.#add({ type: tag === "disjoint_from" ? "DisjointClasses" : "EquivalentClasses", classes: [own, other] });
    } else if (tag === "alt_id") {
      // An identifier that was merged into this one is a class of its own, which is obsolete.
      for (const id of wordsOf(clause).words.slice(0, 1)) this.#class(id);
    } else return tag === "intersection_of" || tag === "union_of";
    return true;
  }

  /** All of a term's clauses with the tag make one axiom. */
  #definition(frame: Frame, tag: string, type: "ObjectIntersectionOf" | "ObjectUnionOf"): void {
    const clauses = frame.clauses.filter((clause) => clause.tag === tag);
    if (clauses.length === 0) return;
    const operands = clauses.map((clause) =>
      this.#attempt(clause, () => {
        const { ids, qualifiers } = argumentsOf(clause, 1, 2);
        return ids.length === 1 ? this.#class(ids[0]) : this.#restriction(ids[0], ids[1], qualifiers);
      }),
    );
    this.#line = clauses[0].line;
    const definition: ClassExpression = operands.length === 1 ? operands[0] : { type, operands };
    this.#add({ type: "EquivalentClasses", classes: [this.#subject, definition] });
    if (operands.length > 1) return;
    const why = "stands alone, and so makes the term equal to its one operand";
    this.#add({ ...this.#unrecognised(clauses[0], why, "add the other operands"), harmlessUnless: [] });
  }

  #typedef(frame: Frame): void {
    const isMetadata = this.#vocabulary.metadata.has(this.#subject);
    this.#declare(isMetadata ? "AnnotationProperty" : "ObjectProperty", this.#subject);
    if (this.#names.isShorthand(frame.id)) this.#annotate(SHORTHAND, frame.id);
    this.#clauses(frame, (clause) => (isMetadata ? clause.tag !== "name" : this.#typedefClause(clause)));
  }

  #typedefClause(clause: Clause): boolean {
    const { tag } = clause;
    const own = this.#subject;
    const relations = (least: number, most = least): string[] =>
      argumentsOf(clause, least, most).ids.map((id) => this.#relation(id));
    const addChain = (properties: string[]): void =>
      this.#add({ type: "SubObjectPropertyOf", sub: { type: "ObjectPropertyChain", properties }, parent: own });
    const isTrue = (): boolean => truthOf(wordsOf(clause).words.join(" "));
    switch (tag) {
      // OWL has no intersections or unions of properties, so the mapping keeps one direction of each.
      case "is_a":
      case "intersection_of":
        this.#add({ type: "SubObjectPropertyOf", sub: own, parent: relations(1)[0] });
        return true;
      case "union_of":
        this.#add({ type: "SubObjectPropertyOf", sub: relations(1)[0], parent: own });
        return true;
      case "equivalent_to":
        this.#add({ type: "EquivalentObjectProperties", properties: [own, ...relations(1)] });
        return true;
      case "disjoint_from":
        this.#add({ type: "DisjointObjectProperties", properties: [own, ...relations(1)] });
        return true;
      case "inverse_of":
        this.#add({ type: "InverseObjectProperties", property: own, inverse: relations(1)[0] });
        return true;
      case "domain":
      case "range": {
        const type = tag === "domain" ? "ObjectPropertyDomain" : "ObjectPropertyRange";
        this.#add({ type, property: own, class: this.#class(argumentsOf(clause, 1).ids[0]) });
        return true;
      }
      case "transitive_over":
        addChain([own, ...relations(1)]);
        return true;
      case "holds_over_chain":
      case "equivalent_to_chain":
        addChain(relations(2, Infinity));
        return true;
      case "is_class_level":
      case "is_metadata_tag":
        isTrue();
        return true;
      // Between relations it is an annotation.
      case "relationship":
        return true;
      default:
        if (!Object.hasOwn(CHARACTERISTIC_TAGS, tag)) return false;
        if (isTrue()) this.#add({ type: CHARACTERISTIC_TAGS[tag as keyof typeof CHARACTERISTIC_TAGS], property: own });
        return true;
    }
  }

  #instanceClause(clause: Clause): boolean {
    const subject = this.#subject;
    if (clause.tag === "instance_of")
      this.#add({ type: "ClassAssertion", class: this.#class(argumentsOf(clause, 1).ids[0]), individual: subject });
    else if (clause.tag === "relationship") {
      const [relation, target] = argumentsOf(clause, 2).ids;
      const property = this.#relation(relation);
      if (!this.#vocabulary.metadata.has(property))
        this.#add({ type: "ObjectPropertyAssertion", property, subject, object: this.#names.iri(target) });
    } else return false;
    return true;
  }
}
