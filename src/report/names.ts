// How names are shown to a person: with their document's prefixes, by their last part where it has none, and with
// the label beside a name that says nothing.
import { append, entry, lazy } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { SHORTHAND, STANDARD_PREFIXES, XSD_INTEGER } from "../core/vocabulary.js";
import { type Axiom, isLiteral, NO_SOURCE, type Source } from "../model/constructs.js";
import { walk } from "../model/grammar.js";
import type { Facet } from "../notation/data-range.js";
import { Printer } from "../notation/print.js";
import { LABEL } from "../syntax/document.js";
import { oboIri } from "../syntax/obo-names.js";

const localName = (iri: string): string => /[^#/]*$/.exec(iri.slice(-200))?.[0] ?? iri;
const isOpaque = (iri: string): boolean => /\d{3}|_\d+$|^[A-Za-z]?\d+$/.test(localName(iri));

/** Its text reads back. `[length 1]` reads better than `[length "1"^^xsd:integer]`. */
class SourcePrinter extends Printer {
  override facet({ facet, value }: Facet): string {
    const isWhole = value.datatype === XSD_INTEGER && /^-?[0-9]+$/.test(value.lexical);
    return super.facet({ facet, value: isWhole ? { ...value, bare: true } : value });
  }
}

class SentencePrinter extends SourcePrinter {
  readonly #names: Names;

  constructor(prefixes: Iterable<readonly [string, string]>, names: Names) {
    super(prefixes);
    this.#names = names;
  }

  override iri(iri: string): string {
    const written = super.iri(iri);
    const short = written[0] === "<" && this.#names.isUnique(iri) ? localName(iri) : written;
    const label = isOpaque(iri) ? this.#names.labelOf(iri) : undefined;
    return label === undefined || label === localName(iri) ? short : `${short} (${JSON.stringify(clip(label, 60))})`;
  }
}

export class Names {
  readonly #axioms: readonly Axiom[];
  readonly #exact = new Map<Source, Printer>();
  readonly #short = new Map<Source, Printer>();
  readonly #labels = lazy(() => this.#gatherLabels());
  readonly #shorthands = lazy(() => this.#gatherShorthands());
  readonly #names = lazy(() => this.#gatherNames());
  readonly #owners = lazy(() => this.#gatherOwners());
  /** For what belongs to no one document. */
  readonly #general: Source;

  constructor(axioms: readonly Axiom[], prefixes: Readonly<Record<string, string>>) {
    this.#axioms = axioms;
    this.#general = { ...NO_SOURCE, prefixes: new Map(Object.entries(prefixes)) };
  }

  #sourceOf(axiom: Axiom | undefined): Source {
    return axiom && axiom.source !== NO_SOURCE ? axiom.source : this.#general;
  }

  /** Prints as the axiom's document would. */
  exact(axiom?: Axiom): Printer {
    const source = this.#sourceOf(axiom);
    return entry(this.#exact, source, () => new SourcePrinter(source.prefixes));
  }

  /** Prints for a sentence. */
  short(axiom?: Axiom): Printer {
    const source = this.#sourceOf(axiom);
    return entry(this.#short, source, () => new SentencePrinter(source.prefixes, this));
  }

  /** For each name, its labels, with English and untagged ones first. */
  #gatherLabels(): Map<string, string[]> {
    const labels = new Map<string, string[]>();
    for (const axiom of this.#axioms) {
      if (axiom.type !== "AnnotationAssertion" || axiom.property !== LABEL || !isLiteral(axiom.value)) continue;
      const own = entry(labels, axiom.subject, () => []);
      if (/^(en\b|$)/i.test(axiom.value.language ?? "")) own.unshift(axiom.value.lexical);
      else own.push(axiom.value.lexical);
    }
    return labels;
  }

  #gatherShorthands(): Map<string, string> {
    const shorthands = new Map<string, string>();
    for (const axiom of this.#axioms)
      if (axiom.type === "AnnotationAssertion" && axiom.property === SHORTHAND && isLiteral(axiom.value))
        shorthands.set(axiom.value.lexical, axiom.subject);
    return shorthands;
  }

  #gatherNames(): Set<string> {
    const names = new Set<string>();
    for (const axiom of this.#axioms)
      if (axiom.type !== "Annotation")
        walk(axiom, (part, slot) => typeof part === "string" && slot !== "value" && names.add(part));
    return names;
  }

  /** For each last part of a name, the one name that has it, or "" if several do. */
  #gatherOwners(): Map<string, string> {
    const owners = new Map<string, string>();
    for (const name of this.#names()) owners.set(localName(name), owners.has(localName(name)) ? "" : name);
    return owners;
  }

  labelOf(iri: string): string | undefined {
    return this.#labels().get(iri)?.[0];
  }

  /** What each label names. */
  labelled(): Map<string, string[]> {
    const labelled = new Map<string, string[]>();
    for (const [iri, labels] of this.#labels()) for (const label of new Set(labels)) append(labelled, label, iri);
    return labelled;
  }

  /** The one name with this last part, if there is just one. */
  withLocalName(local: string): string | undefined {
    return this.#owners().get(local) || undefined;
  }

  /** What a name in a question stands for: an OBO identifier such as `RO:0002327`, a relation's shorthand, or a last part. */
  withShortName(name: string): string | undefined {
    const colon = name.indexOf(":");
    if (colon < 0) return this.withLocalName(name) ?? this.#shorthands().get(name);
    const prefix = name.slice(0, colon);
    const namespace = this.#general.prefixes.get(prefix) ?? STANDARD_PREFIXES.get(prefix);
    const isObo = namespace === undefined || namespace === oboIri(prefix, "");
    const iri = oboIri(prefix, name.slice(colon + 1));
    return this.#shorthands().get(name) ?? (isObo && this.#names().has(iri) ? iri : undefined);
  }

  isUnique(iri: string): boolean {
    return /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(localName(iri)) && this.withLocalName(localName(iri)) === iri;
  }
}

export function listed(items: readonly string[]): string {
  const shown = items.length > 5 ? [...items.slice(0, 4), `${items.length - 4} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
