// How the axioms use each property, and what is wrong where two uses do not fit together.
import { type Axiom, type AxiomOf, BOTTOM_DATA } from "../model/constructs.js";
import type { Declarations } from "../syntax/document.js";
import type { Draft } from "./faults.js";
import { outsideDl } from "./profile.js";

/** The axioms that are weakened, and the findings that say why. */
export interface Misfits {
  readonly axioms: Axiom[];
  readonly drafts: Draft[];
}

export class PropertyUses {
  /** The properties that an axiom speaks of, other than by asserting a link or a value. Each has the first such axiom. */
  readonly constrained = new Map<string, Axiom | undefined>([[BOTTOM_DATA, undefined]]);
  readonly #declarations: Declarations;
  readonly #forValues = new Map<string, Axiom>();
  readonly #forLinks = new Map<string, Axiom>();
  /** The axioms that use a data property for links. */
  readonly #mixed: [Axiom, string][] = [];

  constructor(declarations: Declarations) {
    this.#declarations = declarations;
  }

  /** `isValid` is false if the axiom has a finding of its own, and is skipped. */
  note(axiom: Axiom, property: string, use: "link" | "value", isValid: boolean): void {
    const isAssertion = axiom.type === "ObjectPropertyAssertion" || axiom.type === "DataPropertyAssertion";
    if (!isAssertion && !this.constrained.has(property)) this.constrained.set(property, axiom);
    if (!isValid) return;
    const firsts = use === "link" ? this.#forLinks : this.#forValues;
    if (!firsts.has(property)) firsts.set(property, axiom);
    if (use === "link" && this.#declarations.isData(property)) this.#mixed.push([axiom, property]);
  }

  /** Whether one more restriction on a property would tell nothing new of it. */
  isKnownAsLink(property: string): boolean {
    return this.constrained.has(property) && this.#forLinks.has(property) && !this.#declarations.isData(property);
  }

  /** A property that has both literals and links is taken as two, and neither gets the other's axioms. */
  puns(): Misfits {
    const { DataProperty, ObjectProperty } = this.#declarations;
    const axioms = this.#mixed.filter(([, property]) => this.constrained.has(property)).map(([axiom]) => axiom);
    const drafts: Draft[] = [];
    for (const [property, link] of this.#forLinks) {
      const value = this.#forValues.get(property);
      const isInDoubt = this.constrained.has(property) && (value !== undefined || this.#declarations.isData(property));
      if (isInDoubt) axioms.push(link);
      if ((!isInDoubt && !value) || (DataProperty.has(property) && ObjectProperty.has(property))) continue;
      const message = "is used both as an object property and as a data property, which OWL 2 DL forbids";
      const cure = "declare it as one of the two, and give the other a name of its own";
      drafts.push(outsideDl(property, message, cure, value && value !== link ? [link, value] : [link]));
    }
    return { axioms, drafts };
  }

  /** Such a triple is an annotation. If axioms speak of its property, its author may well think otherwise. */
  undeclared(triples: readonly AxiomOf<"UndeclaredPropertyAssertion">[]): Misfits {
    const axioms = triples.filter(({ property }) => this.constrained.has(property));
    const firsts = new Map(axioms.toReversed().map((axiom) => [axiom.property, axiom]));
    const drafts = [...firsts].reverse().map(([property, triple]): Draft => {
      const constraint = this.constrained.get(property);
      return {
        kind: "unrecognised",
        severity: "warning",
        subject: property,
        message:
          "has literals but no declaration, so they are annotations, and its axioms are not checked against them",
        cure: "declare it an owl:DatatypeProperty, or an owl:AnnotationProperty if that is meant",
        axioms: constraint ? [triple, constraint] : [triple],
      };
    });
    return { axioms, drafts };
  }
}
