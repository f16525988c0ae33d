// Goes over the axioms one by one: reports their faults, and counts those that are skipped or weakened.

import { quietly } from "../core/budget.js";
import { type DatatypeError, isUndecided } from "../core/errors.js";
import type { Literal } from "../core/vocabulary.js";
import { complementOf, type DataRange } from "../notation/data-range.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import { isKnown } from "../ranges/open-set.js";
import {
  type Argument,
  type Axiom,
  isConstruct,
  isLiteral,
  isRange,
  UNDECLARED_ASSERTION,
  walk,
} from "../syntax/axioms.js";
import { BOTTOM_DATA } from "../syntax/document.js";
import { sortDefinitions } from "./definitions.js";
import { Findings } from "./findings.js";
import type { Contents } from "./load.js";
import { inclusionsOf, isAssertion, isDataKey, roleInclusionsOf } from "./meaning.js";
import { type Misuse, misuseIn } from "./misuse.js";
import { RangeLint, subjectOf } from "./range-lint.js";
import { type RangeFault, Ranges } from "./ranges.js";

export const isAnnotation = ({ type }: Axiom): boolean => type.includes("Annotation") || type === "Declaration";

const DATA_AXIOMS = ["SubDataPropertyOf", "EquivalentDataProperties", "DisjointDataProperties", "DatatypeDefinition"];

const CYCLIC: Misuse = { message: "is defined in terms of itself", cure: "break the cycle" };
const RESERVED: Misuse = { message: "is a datatype already and cannot be redefined", cure: "choose another IRI" };
const REPEATED: Misuse = { message: "has two different definitions", cure: "keep one" };

function isUnderstood(axiom: Axiom): boolean {
  if (axiom.type === "HasKey") return isDataKey(axiom);
  return (
    isAssertion(axiom) ||
    DATA_AXIOMS.includes(axiom.type) ||
    (inclusionsOf(axiom) ?? roleInclusionsOf(axiom)) !== undefined
  );
}

/** Whether an argument is one that the checker decides completely. */
function isInFragment(arg: Argument): boolean {
  if (typeof arg === "string") return !/^http:\/\/www\.w3\.org\/2002\/07\/owl#(top|bottom)ObjectProperty$/.test(arg);
  if (!isConstruct(arg)) return true;
  if (arg.type.startsWith("Data")) return arg.type.endsWith("Cardinality") || arg.args.length === 2;
  return /^(Object(Intersection|Union|Complement|Inverse)Of)?$/.test(arg.type) && arg.args.every(isInFragment);
}

export class Survey {
  readonly findings = new Findings();
  readonly ranges: Ranges;
  /** The axioms to reason with. */
  readonly usable: Axiom[] = [];
  /** The valid definitions, each after those that it uses. */
  readonly definitions: readonly Axiom[];
  readonly skipped = new Map<string, number>();
  /** Why some question had no answer. */
  readonly undecided = new Set<string>();
  readonly #contents: Contents;
  readonly #lint: RangeLint;
  readonly #weakened = new Set<Axiom>();
  readonly #mixed: [Axiom, string][] = [];
  readonly #plainProperties = new Set<string>();
  readonly #constrained = new Set<string>([BOTTOM_DATA]);

  /** With `base`, this surveys a conclusion, whose datatypes are those of the premise. */
  constructor(contents: Contents, map: DatatypeMap, base?: Ranges) {
    this.#contents = contents;
    const { valid, cyclic, reserved, repeated } = sortDefinitions(base ? [] : contents.axioms, map);
    this.definitions = valid;
    this.ranges = base ?? new Ranges(map, valid);
    // In this order no definition has to wait for another, so a long chain needs no stack.
    for (const { args } of valid) this.ranges.compile(args[1] as DataRange);
    this.#lint = new RangeLint(this.findings);
    const refused = new Map<Axiom, Misuse | undefined>([
      ...cyclic.map((axiom) => [axiom, CYCLIC] as const),
      ...reserved.map((axiom) => [axiom, RESERVED] as const),
      ...repeated.map((axiom) => [axiom, this.#conflictOf(axiom)] as const),
    ]);
    const undeclared: Axiom[] = [];
    for (const axiom of contents.axioms) {
      if (axiom.type === "DataPropertyAssertion" && this.#plainProperties.has(axiom.args[0] as string))
        this.usable.push(axiom);
      else if (axiom.type === UNDECLARED_ASSERTION) undeclared.push(axiom);
      else if (isAnnotation(axiom)) this.#annotation(axiom);
      else if (!refused.has(axiom) || refused.get(axiom)) this.#logical(axiom, refused.get(axiom));
    }
    // Such a triple is an annotation. If axioms speak of its property, its author may well think otherwise.
    for (const axiom of undeclared) {
      this.#annotation(axiom);
      if (this.#constrained.has(axiom.args[0] as string)) this.#weaken(axiom);
    }
    // A property that has both literals and links is taken as two, and neither gets the other's axioms.
    for (const [axiom, property] of this.#mixed) if (this.#constrained.has(property)) this.#weaken(axiom);
  }

  /** Whether the lack of a clash proves anything. */
  get isComplete(): boolean {
    return this.skipped.size === 0 && this.undecided.size === 0;
  }

  isWeakened(axiom: Axiom): boolean {
    return this.#weakened.has(axiom);
  }

  #weaken(axiom: Axiom): void {
    if (!this.#weakened.has(axiom)) this.skipped.set(axiom.type, (this.skipped.get(axiom.type) ?? 0) + 1);
    this.#weakened.add(axiom);
  }

  readonly onUndecided = (error: DatatypeError): void => {
    this.undecided.add(error.message);
  };

  /** The literals of data assertions are read once only, by the reasoner, which hands their faults back here. */
  readonly onFault = (axiom: Axiom, fault: RangeFault): void => {
    this.#weaken(axiom);
    if (!this.#lint.report(axiom, fault, "error") && isUndecided(fault.error)) this.onUndecided(fault.error);
  };

  /** A second definition is harmless if it says the same as the first. */
  #conflictOf({ args: [iri, range] }: Axiom): Misuse | undefined {
    const [a, b] = [{ kind: "datatype", iri }, range].map((each) => this.ranges.compile(each as DataRange).set);
    const isSame = a === b || (isKnown(a) && isKnown(b) && quietly(() => a.equals(b)));
    return isSame ? undefined : REPEATED;
  }

  #annotation(axiom: Axiom): void {
    const last = axiom.args.at(-1) as Argument;
    const value = isLiteral(last) ? this.ranges.valueOf(last) : undefined;
    if (value && "error" in value && value.error.code === "ill-typed") this.#lint.report(axiom, value, "warning");
  }

  #logical(axiom: Axiom, refusal: Misuse | undefined): void {
    const misuse =
      refusal ?? misuseIn(axiom, this.#contents.declarations, this.ranges, this.findings.printerFor(axiom));
    if (misuse) {
      this.findings.add({
        kind: "invalid-axiom",
        severity: "error",
        subject: subjectOf(axiom),
        ...misuse,
        axioms: [axiom],
      });
    }
    if (axiom.type === "DataPropertyAssertion" && !misuse) this.#plainProperties.add(axiom.args[0] as string);
    else {
      walk(axiom, (arg, slot) => {
        if ("doh".includes(slot) && axiom.type !== "ObjectPropertyAssertion") this.#constrained.add(arg as string);
        if ("oh".includes(slot) && this.#contents.declarations.isData(arg as string))
          this.#mixed.push([axiom, arg as string]);
        if (isRange(arg) || isLiteral(arg))
          this.#range(axiom, isRange(arg) ? arg : { kind: "oneOf", literals: [arg as Literal] }, !misuse);
      });
    }
    const isUsable = !misuse && isUnderstood(axiom);
    if (isUsable) this.usable.push(axiom);
    if (!isUsable || !axiom.args.every(isInFragment)) this.#weaken(axiom);
  }

  #range(axiom: Axiom, range: DataRange, isValid: boolean): void {
    // The complement has the faults of the range, and the checker may need either.
    for (const fault of this.ranges.compile(complementOf(range)).faults)
      if (isValid || fault.fault?.kind !== "datatype") this.onFault(axiom, fault);
    this.#lint.patterns(axiom, range);
  }
}
