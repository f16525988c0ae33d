// Recognises the axioms that surely have no fault and nothing to note, without a walk. Most of a large ontology is such.
import type { Axiom, ClassExpression } from "../model/constructs.js";
import type { Contents } from "./load.js";
import type { PropertyUses } from "./property-uses.js";

const DEEPEST = 20;

export class FaultlessAxioms {
  readonly #declarations: Contents["declarations"];
  readonly #uses: PropertyUses;
  /** Names that have passed in an assertion, so that the next one with them needs no look. */
  readonly #passed = {
    DataPropertyAssertion: new Set<unknown>(),
    ObjectPropertyAssertion: new Set<unknown>(),
    ClassAssertion: new Set<unknown>(),
  };

  constructor(declarations: Contents["declarations"], uses: PropertyUses) {
    this.#declarations = declarations;
    this.#uses = uses;
  }

  /** To be told of the class or the property of an assertion that has passed. */
  notePassed(type: "DataPropertyAssertion" | "ObjectPropertyAssertion" | "ClassAssertion", name: unknown): void {
    this.#passed[type].add(name);
  }

  #hasClass(expression: ClassExpression, depth = 0): boolean {
    const declarations = this.#declarations;
    if (typeof expression === "string") return declarations.Class.has(expression);
    if (depth > DEEPEST) return false;
    if (expression.type === "ObjectIntersectionOf")
      return expression.operands.every((each) => this.#hasClass(each, depth + 1));
    if (expression.type !== "ObjectSomeValuesFrom") return false;
    const { property, filler } = expression;
    const isKnown = typeof property === "string" && this.#uses.isKnownAsLink(property);
    return isKnown && this.#hasClass(filler, depth + 1);
  }

  has(axiom: Axiom): boolean {
    if (axiom.type === "SubClassOf") return this.#hasClass(axiom.sub) && this.#hasClass(axiom.parent);
    if (axiom.type === "EquivalentClasses")
      return axiom.classes.length <= 2 && axiom.classes.every((each) => this.#hasClass(each));
    if (axiom.type === "ClassAssertion") return this.#passed.ClassAssertion.has(axiom.class);
    return (
      (axiom.type === "DataPropertyAssertion" || axiom.type === "ObjectPropertyAssertion") &&
      this.#passed[axiom.type].has(axiom.property)
    );
  }
}
