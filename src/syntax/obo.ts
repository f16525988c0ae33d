// Reads an ontology in OBO format, 1.2 or 1.4, by its mapping to OWL. docs/obo.md says where that differs from OWLAPI.
import { entry, lazy } from "../core/collections.js";
import { attempt, DatatypeError, errorIn, placed } from "../core/errors.js";
import { resolveIri } from "../core/iri.js";
import { pulse } from "../core/pulse.js";
import { OBO } from "../core/vocabulary.js";
import { type Axiom, type ClassExpression, located, type Source } from "../model/constructs.js";
import { some } from "../model/meaning.js";
import { Declarations, type Document, documentOf, type Import } from "./document.js";
import { readFunctional } from "./functional.js";
import { type Frame, FrameMapper, type OboVocabulary } from "./obo-frames.js";
import { OboNames, ontologyIris } from "./obo-names.js";
import { type Clause, readStanzas, type Stanza, textOf, unescaped, wordsOf } from "./obo-stanzas.js";
import { IDLE_TAGS, RENAMED_TAGS } from "./obo-tags.js";

/** Most of a file is synonyms, definitions and cross-references. Only a relation's cross-references matter. */
const isWanted = (tag: string, { kind }: Stanza): boolean =>
  tag === "xref" ? kind === "Typedef" : !IDLE_TAGS.has(tag);

const withTag = (clauses: readonly Clause[], tag: string): Clause[] => clauses.filter((clause) => clause.tag === tag);
const firstWords = (clauses: readonly Clause[], tag: string): string[] =>
  withTag(clauses, tag).flatMap((clause) => wordsOf(clause).words.slice(0, 1));

function idOf({ kind, line, clauses }: Stanza, file: string | undefined): string {
  const [first, second] = withTag(clauses, "id");
  if (!first)
    throw errorIn("syntax", `this [${kind}] has no id; add one, or see whether the file is truncated`, { file, line });
  if (second)
    throw errorIn("syntax", `this stanza has a second id; put [${kind}] before it`, { file, line: second.line });
  const { words } = wordsOf(first);
  if (words.length === 1 && words[0] !== "") return words[0];
  throw errorIn("syntax", "an id is one word; write \\W for a blank inside it", { file, line: first.line });
}

/** §4.1.1: stanzas of one kind with one identifier are one frame. */
function framesOf(stanzas: readonly Stanza[], file: string | undefined): Frame[] {
  const frames = new Map<string, Frame>();
  for (const stanza of stanzas) {
    pulse();
    const { kind, line } = stanza;
    const id = idOf(stanza, file);
    const { clauses } = entry(frames, `${kind} ${id}`, () => ({ kind, id, line, clauses: [] }));
    for (const clause of stanza.clauses) {
      const tag = RENAMED_TAGS.get(clause.tag);
      clauses.push(tag === undefined ? clause : { ...clause, tag });
    }
  }
  return [...frames.values()];
}

function idSpacesOf(header: readonly Clause[], file: string | undefined): Map<string, string> {
  const idSpaces = new Map<string, string>();
  for (const clause of withTag(header, "idspace")) {
    const [prefix, namespace] = wordsOf(clause).words;
    if (!namespace?.includes(":"))
      throw errorIn("syntax", "an idspace takes a prefix, then the IRI that it stands for", {
        file,
        line: clause.line,
      });
    idSpaces.set(prefix, namespace);
  }
  return idSpaces;
}

/** The prefix of an identifier such as `GO:0008150`, and any other identifier whole. */
const spaceOf = (id: string): string => /^\w+:(?=\w+$)/.exec(id)?.[0] ?? id;

function vocabularyOf(frames: readonly Frame[], names: OboNames): OboVocabulary {
  const typedefs = frames.filter(({ kind }) => kind === "Typedef");
  for (const { id, clauses } of typedefs) names.noteRelation(id, firstWords(clauses, "xref"));
  const flagged = (tag: string): Set<string> =>
    new Set(typedefs.flatMap(({ id, clauses }) => (firstWords(clauses, tag)[0] === "true" ? names.relation(id) : [])));
  const ownIds = lazy(() => new Set(frames.map(({ id }) => spaceOf(id))));
  return {
    names,
    metadata: flagged("is_metadata_tag"),
    classLevel: flagged("is_class_level"),
    typedefs: new Set(typedefs.map(({ id }) => id)),
    isOwnId: (id) => ownIds().has(spaceOf(id)),
  };
}

/** The value is an ontology in Functional-Style Syntax, with all that OBO cannot say. */
function embeddedOntology({ value, line }: Clause, source: Source): { axioms: Axiom[]; imports: Import[] } {
  const text = unescaped(value.replace(/\)\s+![^"\\]*$/, ")"));
  const document = attempt(() => readFunctional(text, { ...source, file: undefined, prefixes: new Map() }));
  if (document instanceof DatatypeError) {
    const message = `in owl-axioms, at ${document.message}`;
    throw errorIn(document.code, message, { file: source.file, line }, document.limit);
  }
  return {
    axioms: document.axioms(new Declarations(false, () => false)).map((axiom) => located(axiom, source, line)),
    imports: document.imports.map(({ iri }) => ({ iri, line })),
  };
}

/** An import is an IRI, a path, or the name of an ontology of the OBO Foundry. */
function importOf(clause: Clause, base: string): Import {
  const name = textOf(clause);
  return { iri: /[.:]/.test(name) ? resolveIri(name, base) : `${OBO}${name}.owl`, line: clause.line };
}

/** With a `logical-definition-view-relation`, a definition speaks of what the term has that relation to. */
function seenThrough(view: string, axiom: Axiom): Axiom {
  if (axiom.type !== "EquivalentClasses") return axiom;
  if (axiom.classes.filter((each) => typeof each === "string").length !== 1) return axiom;
  const seen = (each: ClassExpression): ClassExpression => (typeof each === "string" ? each : some(view, each));
  return { ...axiom, classes: axiom.classes.map(seen) };
}

function read(text: string, source: Source, base: string): Document {
  const { file } = source;
  const [{ clauses: header }, ...stanzas] = readStanzas(text, file, isWanted);
  const [stray] = withTag(header, "id");
  if (stray) throw errorIn("syntax", "this id stands in no stanza; put [Term] before it", { file, line: stray.line });
  const [name, version, view] = ["ontology", "data-version", "logical-definition-view-relation"].map((tag) =>
    withTag(header, tag).map(textOf).at(0),
  );
  const frames = framesOf(stanzas, file);
  const names = new OboNames(name, idSpacesOf(header, file), source.prefixes);
  const mapper = new FrameMapper(source, vocabularyOf(frames, names));
  for (const frame of frames) {
    pulse();
    mapper.map(frame);
  }
  mapper.finish();
  const embedded = withTag(header, "owl-axioms").map((clause) => embeddedOntology(clause, source));
  const axioms = mapper.axioms.concat(...embedded.map((each) => each.axioms));
  const imports = [...withTag(header, "import"), ...withTag(header, "typeref")].map((each) => importOf(each, base));
  const document = documentOf(
    source,
    name === undefined ? [] : ontologyIris(name, version),
    [...imports, ...embedded.flatMap((each) => each.imports)],
    view === undefined ? axioms : axioms.map((axiom) => seenThrough(names.relation(view), axiom)),
  );
  return {
    ...document,
    axioms: (declarations) => document.axioms(declarations).concat(mapper.strangers(declarations)),
  };
}

export function readObo(text: string, source: Source, base: string): Document {
  return placed(
    () => read(text, source, base),
    () => ({ file: source.file, line: 1 }),
  );
}
