// What the checker reports.
import { entry } from "../core/collections.js";
import { clip } from "../core/errors.js";
import { XSD_INTEGER } from "../core/vocabulary.js";
import type { Facet } from "../notation/data-range.js";
import { Printer, STANDARD_PRINTER } from "../notation/print.js";
import { type Axiom, isAnonymous, type Source, UNDECLARED_ASSERTION } from "../syntax/axioms.js";
import { printArgument } from "../syntax/print-axiom.js";

/** The sorts of finding. */
export type FindingKind =
  | "clash"
  | "unsatisfiable-class"
  | "ill-typed-literal"
  | "invalid-facet"
  | "invalid-axiom"
  | "empty-datatype"
  | "empty-property"
  | "unknown-datatype"
  | "suspicious-pattern"
  | "missing-import";

/** An axiom in Functional-Style Syntax, with its document's own prefixes. */
export interface CitedAxiom {
  readonly text: string;
  /** Left out if the document has no name. */
  readonly file?: string;
  /** Left out if the document was given as quads. */
  readonly line?: number;
}

/** One fault of an ontology. */
export interface Finding {
  readonly kind: FindingKind;
  readonly severity: "error" | "warning";
  /** The full IRI of what is at fault, or `_:label` for an anonymous individual. */
  readonly subject: string;
  /** The subject as its document writes it. */
  readonly subjectName: string;
  readonly message: string;
  /** How to mend it, where that is plain. */
  readonly cure?: string;
  /** The axiom to look at first comes first. For a clash or an empty class, none can be left out. */
  readonly axioms: readonly CitedAxiom[];
  /** Equal for findings that repeat one cause. */
  readonly group: string;
  /** For a class that is empty only because others are: their IRIs. */
  readonly causedBy?: readonly string[];
}

export interface Draft extends Omit<Finding, "axioms" | "subjectName" | "group"> {
  readonly axioms: readonly Axiom[];
  /** What repeats have in common; the message if left out. */
  readonly cause?: string;
}

/** In a sentence, `[length 1]` reads better than `[length "1"^^xsd:integer]`. */
class SentencePrinter extends Printer {
  override facet({ facet, value }: Facet): string {
    const isWhole = value.datatype === XSD_INTEGER && /^-?[0-9]+$/.test(value.lexical);
    return super.facet({ facet, value: isWhole ? { ...value, bare: true } : value });
  }
}

const AXIOM_LENGTH = 2000;

export class Findings {
  readonly list: Finding[] = [];
  readonly #printers = new Map<Source, Printer>();
  readonly #groups = new Map<string, string>();

  printerFor(axiom: Axiom | undefined): Printer {
    return axiom
      ? entry(this.#printers, axiom.source, () => new SentencePrinter(axiom.source.prefixes))
      : STANDARD_PRINTER;
  }

  cite(axiom: Axiom): CitedAxiom {
    const { type, args, line, source } = axiom;
    const shown = { type: type === UNDECLARED_ASSERTION ? "AnnotationAssertion" : type, args };
    const text = clip(printArgument(shown, this.printerFor(axiom)), AXIOM_LENGTH);
    return { text, ...(source.file === undefined ? {} : { file: source.file }), ...(line > 0 ? { line } : {}) };
  }

  add({ kind, severity, subject, message, cure, axioms, cause = message, causedBy }: Draft): void {
    const subjectName = printArgument(subject, this.printerFor(axioms[0]));
    this.list.push({
      kind,
      severity,
      subject: isAnonymous(subject) ? subjectName : subject,
      subjectName,
      message,
      ...(cure ? { cure } : {}),
      axioms: axioms.map((axiom) => this.cite(axiom)),
      group: entry(this.#groups, `${kind} ${severity} ${cause}`, () => `${kind}-${this.#groups.size + 1}`),
      ...(causedBy?.length ? { causedBy } : {}),
    });
  }
}
