// Goes over the axioms one by one: notes their faults, and counts those that are skipped or weakened.

import { question } from "../core/budget.js";
import { entry } from "../core/collections.js";
import { attempt, type DatatypeError, isUndecided } from "../core/errors.js";
import { pulse } from "../core/pulse.js";
import { XSD } from "../core/vocabulary.js";
import {
  type Axiom,
  type AxiomOf,
  isAssertion,
  isConstruct,
  isLiteral,
  isRange,
  isRemark,
  located,
  type ObjectProperty,
  type Remark,
  type Source,
  THING,
  TOP_OBJECT,
} from "../model/constructs.js";
import { objectPropertiesIn, walk } from "../model/grammar.js";
import { nameOf } from "../model/meaning.js";
import { repeatIn } from "../model/operands.js";
import { printPart } from "../model/print.js";
import { complementOf, type DataRange } from "../notation/data-range.js";
import { Printer } from "../notation/print.js";
import type { DatatypeMap } from "../ranges/datatype-map.js";
import { isKnown } from "../sets/open-set.js";
import { type Definition, sortDefinitions } from "./definitions.js";
import { FaultlessAxioms } from "./faultless.js";
import { type Draft, subjectOf, type UnknownReason } from "./faults.js";
import type { Contents } from "./load.js";
import { type Misuse, misuseIn } from "./misuse.js";
import { countedProperties, illegalPuns, outsideDl, quantifiedProperties } from "./profile.js";
import { PropertyUses } from "./property-uses.js";
import { RangeLint } from "./range-lint.js";
import { type RangeFault, Ranges } from "./ranges.js";
import { Roles, UNIVERSAL_AXIOMS } from "./roles.js";
import { anonymousArgumentOf, bindingOf, mixtureIn } from "./rules.js";
import { isHarmless, strayFinding } from "./strays.js";

const CYCLIC: Misuse = { message: "is defined in terms of itself", cure: "break the cycle" };
const RESERVED: Misuse = { message: "is a datatype already and cannot be redefined", cure: "choose another IRI" };
const REPEATED: Misuse = { message: "has two different definitions", cure: "keep one" };

const COUNTED: Misuse = {
  message:
    "is transitive or implied by a chain, so OWL 2 DL does not let it be counted, disjoint, irreflexive or used with Self; only its direct links are checked",
  cure: "put the restriction on a sub-property for the direct links",
};
const QUANTIFIED: Misuse = {
  message:
    "is transitive or implied by a chain, so OWL 2 DL allows no cardinality on it and other tools may refuse this one; it needs no counting, and is checked in full",
  cure: "write some for min 1, only not for max 0 or exactly 0, and owl:Thing for min 0",
};

const ANONYMOUS_ARGUMENT: Misuse = {
  message: "is an anonymous individual, and the atoms of a rule hold only of named ones",
  cure: "give it an IRI",
};

const SHACL = "http://www.w3.org/ns/shacl#";

export class Survey {
  readonly drafts: Draft[] = [];
  readonly ranges: Ranges;
  /** The axioms to reason with, and the declarations of individuals. */
  readonly usable: Axiom[] = [];
  /** The valid definitions, each after those that it uses. */
  readonly definitions: readonly Definition[];
  readonly skipped = new Map<string, number>();
  readonly skippedRules = new Map<Axiom, Pick<Draft, "subject" | "message">>();
  /** Why the lack of a clash proves nothing. */
  readonly doubts = new Set<UnknownReason>();
  /** Why some question had no answer. */
  readonly undecided = new Set<string>();
  /** For an axiom that stands in for the sound part of another: that one. */
  readonly standIns = new Map<Axiom, Axiom>();
  hasShapes = false;
  readonly #contents: Contents;
  readonly #lint: RangeLint;
  readonly #printers = new Map<Source, Printer>();
  readonly #weakened = new Set<Axiom>();
  readonly #harmless = new Set<Axiom>();
  readonly #uses: PropertyUses;
  readonly #counting: Axiom[] = [];
  readonly #faultless: FaultlessAxioms;

  /** With `base`, this surveys a conclusion, whose datatypes are those of the premise. */
  constructor(contents: Contents, map: DatatypeMap, base?: Ranges) {
    this.#contents = contents;
    this.#uses = new PropertyUses(contents.declarations);
    this.#faultless = new FaultlessAxioms(contents.declarations, this.#uses);
    const { valid, cyclic, reserved, repeated } = sortDefinitions(base ? [] : contents.axioms, map);
    this.definitions = valid;
    this.ranges = base ?? new Ranges(map, valid);
    // In this order no definition has to wait for another, so a long chain needs no stack.
    for (const { range } of valid) this.ranges.compile(range);
    this.#lint = new RangeLint(this.drafts);
    const refused = new Map<Axiom, Misuse | undefined>([
      ...cyclic.map((axiom) => [axiom, CYCLIC] as const),
      ...reserved.map((axiom) => [axiom, RESERVED] as const),
      ...repeated.map((axiom) => [axiom, this.#conflictOf(axiom)] as const),
    ]);
    const undeclared: AxiomOf<"UndeclaredPropertyAssertion">[] = [];
    const declarations: AxiomOf<"Declaration">[] = [];
    const strays: AxiomOf<"Unrecognised">[] = [];
    for (const axiom of contents.axioms) {
      pulse();
      if (this.#faultless.has(axiom)) this.usable.push(axiom);
      else if (axiom.type === "Declaration")
        (axiom.entity.type === "NamedIndividual" ? this.usable : declarations).push(axiom);
      else if (axiom.type === "UndeclaredPropertyAssertion") undeclared.push(axiom);
      else if (isRemark(axiom)) this.#remark(axiom);
      else if (axiom.type === "Unrecognised") {
        this.drafts.push(strayFinding(axiom, axiom, this.#printer(axiom)));
        strays.push(axiom);
      } else if (!refused.has(axiom) || refused.get(axiom)) this.#logical(axiom, refused.get(axiom));
      // A definition that repeats another says nothing, but rules range over its literals.
      else this.usable.push(axiom);
    }
    for (const axiom of undeclared) {
      pulse();
      this.#remark(axiom);
    }
    for (const { axioms, drafts } of [this.#uses.undeclared(undeclared), this.#uses.puns()]) {
      for (const axiom of axioms) this.#weaken(axiom);
      for (const draft of drafts) this.drafts.push(draft);
    }
    for (const stray of strays) {
      if (!isHarmless(stray, (property) => this.#uses.constrained.has(property), this.ranges)) this.#weaken(stray);
      // What it says of a property matters to no axiom here, but that does not make it true.
      else if (!stray.harmlessUnless?.length) this.#harmless.add(stray);
    }
    this.drafts.push(...illegalPuns(declarations));
    if (!base) this.#checkRoles();
  }

  isWeakened(axiom: Axiom): boolean {
    return this.#weakened.has(axiom);
  }

  /** Whether an axiom is an annotation, a declaration, or a stray triple that says nothing or is true anyway. */
  saysNothing(axiom: Axiom): boolean {
    return isRemark(axiom) || this.#harmless.has(axiom);
  }

  #printer({ source }: Axiom): Printer {
    return entry(this.#printers, source, () => new Printer(source.prefixes));
  }

  #weaken(axiom: Axiom, why: UnknownReason = "fault"): void {
    if (!this.#weakened.has(axiom)) this.skipped.set(axiom.type, (this.skipped.get(axiom.type) ?? 0) + 1);
    this.#weakened.add(axiom);
    this.doubts.add(why);
  }

  readonly onUndecided = (error: DatatypeError, rule?: Axiom): void => {
    const place = rule && [rule.source.file, rule.line || undefined].filter((part) => part !== undefined).join(":");
    this.undecided.add(
      rule
        ? `the rule ${place ? `at ${place}` : printPart(rule, this.#printer(rule))} was stopped, as ${error.message}`
        : error.message,
    );
    this.doubts.add(error.code === "limit" ? "limit" : "unsupported");
  };

  /**
   * Finds the faults in the literals of data assertions now, without waiting for the reasoner to come to them. The values
   * are not kept, as that costs the garbage collector more than it does to read them again.
   */
  readAssertedLiterals(): void {
    for (const axiom of this.usable) {
      if (axiom.type !== "DataPropertyAssertion") continue;
      pulse();
      const value = this.ranges.valueOf(axiom.value);
      if ("error" in value) this.onFault(axiom, value);
    }
  }

  /** The reasoner reads the literals of data assertions, and hands their faults back here. */
  readonly onFault = (axiom: Axiom, fault: RangeFault): void => {
    if (!this.#weakened.has(axiom)) this.#fault(axiom, fault);
  };

  #fault(axiom: Axiom, fault: RangeFault): void {
    const { error } = fault;
    if (this.#lint.report(axiom, fault, "error"))
      this.#weaken(axiom, error.code === "unsupported" ? "unknown-datatype" : "fault");
    else {
      this.#weaken(axiom, error.code === "limit" ? "limit" : "unsupported");
      if (isUndecided(error)) this.onUndecided(error);
    }
  }

  /** A second definition is harmless if it says the same as the first. If a limit hides whether it does, it is skipped. */
  #conflictOf(definition: Definition): Misuse | undefined {
    const { datatype, range } = definition;
    const first = this.ranges.compile({ kind: "datatype", iri: datatype });
    const second = this.ranges.compile(range);
    const [a, b] = [first.set, second.set];
    const isSame = a === b || (isKnown(a) && isKnown(b) && attempt(() => question(() => a.equals(b))));
    if (isSame === true) return undefined;
    const used = [...first.definitions, ...second.definitions].map((each) => this.ranges.compile(each.range));
    const errors = [first, second, ...used].flatMap(({ faults }) => faults.map(({ error }) => error));
    const limit = [...(isSame ? [isSame] : []), ...errors].find(({ code }) => code === "limit");
    if (!limit) return REPEATED;
    this.#weaken(definition, "limit");
    this.onUndecided(limit);
    return undefined;
  }

  #remark(axiom: Axiom & Remark): void {
    if (!("value" in axiom)) return;
    this.hasShapes ||= axiom.property.startsWith(SHACL);
    const value = typeof axiom.value === "string" ? undefined : this.ranges.valueOf(axiom.value);
    if (!value || !("error" in value) || typeof axiom.value === "string") return;
    const isSlip =
      value.error.code === "unsupported" &&
      (axiom.value.datatype.startsWith(XSD)
        ? !/has values that|list type|strict/.test(value.error.message)
        : value.error.message.includes("did you mean") &&
          !this.#contents.declarations.Datatype.has(axiom.value.datatype));
    if (value.error.code === "ill-typed" || isSlip) this.#lint.report(axiom, value, "warning");
  }

  #noteRepeat(axiom: Axiom): void {
    const repeat = repeatIn(axiom);
    if (repeat === undefined) return;
    const isName = typeof repeat === "string";
    this.drafts.push({
      kind: "repeated-operand",
      severity: "warning",
      subject: isName ? repeat : subjectOf(axiom),
      message: `${isName ? "is listed" : "has an expression listed"} twice in one axiom, and counts once`,
      cure: "remove the repeat, or write what was meant in its place",
      axioms: [axiom],
    });
  }

  #logical(axiom: Axiom, refusal: Misuse | undefined): void {
    const { declarations } = this.#contents;
    if (
      axiom.type === "InverseFunctionalObjectProperty" &&
      typeof axiom.property === "string" &&
      declarations.isData(axiom.property)
    ) {
      const cure = "use owl:hasKey, which says the same of named individuals and is what is checked here";
      this.drafts.push(
        outsideDl(
          axiom.property,
          "is a data property, and OWL 2 DL lets only object properties be inverse-functional",
          cure,
          [axiom],
        ),
      );
      const key = located(
        { type: "HasKey", class: THING, objectProperties: [], dataProperties: [axiom.property] },
        axiom.source,
        axiom.line,
      );
      this.standIns.set(key, axiom);
      this.usable.push(key, ...(declarations.ObjectProperty.has(axiom.property) ? [axiom] : []));
      this.#weaken(axiom);
      return;
    }
    const misuse = refusal ?? misuseIn(axiom, declarations, this.ranges, this.#printer(axiom));
    if (misuse)
      this.drafts.push({
        kind: "invalid-axiom",
        severity: "error",
        subject: subjectOf(axiom),
        ...misuse,
        axioms: [axiom],
      });
    if (axiom.type === "DatatypeDefinition" && axiom.isSpeltOnName)
      this.drafts.push(
        outsideDl(
          axiom.datatype,
          "has its values spelt out on its own name, a form that other tools refuse or ignore",
          "write owl:equivalentClass [ a rdfs:Datatype ; … ]",
          [axiom],
        ),
      );
    this.#noteRepeat(axiom);
    if (axiom.type === "DataPropertyAssertion" && !misuse) {
      this.#faultless.notePassed(axiom.type, axiom.property);
      this.#uses.note(axiom, axiom.property, "value", true);
    } else this.#parts(axiom, !misuse);
    if (axiom.type === "ObjectPropertyAssertion" && !misuse && !declarations.isData(nameOf(axiom.property)))
      this.#faultless.notePassed(axiom.type, axiom.property);
    if (axiom.type === "ClassAssertion" && !misuse && typeof axiom.class === "string")
      this.#faultless.notePassed(axiom.type, axiom.class);
    if (misuse) this.#weaken(axiom);
    else if (axiom.type !== "DLSafeRule" || this.#canRun(axiom)) this.usable.push(axiom);
  }

  #parts(axiom: Axiom, isValid: boolean): void {
    let counts = axiom.type.endsWith("ObjectProperty") || axiom.type === "DisjointObjectProperties";
    walk(axiom, (part, slot) => {
      pulse();
      if (typeof part === "string") {
        if (slot === "objectProperty" || slot === "chain") this.#uses.note(axiom, part, "link", isValid);
        else if (slot === "dataProperty") this.#uses.note(axiom, part, "value", isValid);
        this.hasShapes ||= axiom.type.endsWith("Assertion") && part.startsWith(SHACL);
      } else if (isRange(part) || isLiteral(part))
        this.#range(axiom, isRange(part) ? part : { kind: "oneOf", literals: [part] }, isValid);
      else if (isConstruct(part)) {
        counts ||= "count" in part || part.type === "ObjectHasSelf";
        if (part.type === "Unrecognised") {
          this.drafts.push(strayFinding(part, axiom, this.#printer(axiom)));
          this.#weaken(axiom);
        }
        if (part.type.endsWith("ValuesFrom") && "properties" in part && part.properties.length > 1) {
          this.drafts.push(
            outsideDl(
              subjectOf(axiom),
              "has a restriction on several data properties at once, and OWL 2 has no data range for that",
              "restrict each property by itself",
              [axiom],
            ),
          );
          this.#weaken(axiom);
        }
      }
    });
    if (counts && isValid) this.#counting.push(axiom);
  }

  #range(axiom: Axiom, range: DataRange, isValid: boolean): void {
    // The complement has the faults of the range, and the reasoner may need either.
    for (const fault of this.ranges.compile(complementOf(range)).faults)
      if (isValid || fault.fault?.kind !== "datatype") this.#fault(axiom, fault);
    this.#lint.patterns(axiom, range);
  }

  #skipRule(rule: Axiom, finding: Pick<Draft, "subject" | "message" | "cure">, why: UnknownReason): void {
    const message = `${finding.message}, so the rule is skipped`;
    this.drafts.push({ kind: "unsupported-rule", severity: "warning", ...finding, message, axioms: [rule] });
    this.skippedRules.set(rule, { subject: finding.subject, message });
    this.#weaken(rule, why);
  }

  #canRun(rule: AxiomOf<"DLSafeRule">): boolean {
    const mixture = mixtureIn(rule);
    const [builtIn, why] = bindingOf(rule).obstacle ?? [];
    const anonymous = anonymousArgumentOf(rule);
    if (mixture) this.#skipRule(rule, mixture, "fault");
    else if (anonymous !== undefined)
      this.#skipRule(rule, { subject: anonymous, ...ANONYMOUS_ARGUMENT }, "unsupported");
    else if (builtIn !== undefined)
      this.#skipRule(rule, { subject: builtIn, message: `is used in a rule ${why}` }, "unsupported");
    let isOpen = this.#weakened.has(rule);
    walk(rule, (part) => {
      isOpen ||= isRange(part) && !isKnown(this.ranges.compile(part).set);
    });
    if (isOpen && !this.#weakened.has(rule)) this.#weaken(rule, "unknown-datatype");
    return !isOpen;
  }

  /** Irregular chains are left out. Counting a property that is not simple sees its direct links alone. */
  #checkRoles(): void {
    const roles = new Roles([
      ...this.usable.filter(({ type }) => type.includes("ObjectPropert") && !type.endsWith("Assertion")),
      ...UNIVERSAL_AXIOMS,
    ]);
    for (const axiom of roles.irregular.filter((each) => !UNIVERSAL_AXIOMS.includes(each))) {
      const subject = axiom.type === "SubObjectPropertyOf" ? nameOf(axiom.parent) : subjectOf(axiom);
      this.drafts.push(
        outsideDl(
          subject,
          "has a chain that depends on it in turn, so the chains are not regular; this one is left out",
          "let a property stand only at one end of its own chain, and break any cycle among chains",
          [axiom],
        ),
      );
      this.usable.splice(this.usable.indexOf(axiom), 1);
      this.#weaken(axiom);
    }
    if (roles.irregular.some((each) => UNIVERSAL_AXIOMS.includes(each))) this.#blameChainsOfTop();
    for (const axiom of this.#counting) {
      if (this.#warnUnlessSimple(axiom, countedProperties(axiom), roles, COUNTED)) this.#weaken(axiom);
      else this.#warnUnlessSimple(axiom, quantifiedProperties(axiom), roles, QUANTIFIED);
    }
  }

  #blameChainsOfTop(): void {
    const axioms = this.usable.filter((axiom) => !isAssertion(axiom) && objectPropertiesIn(axiom).includes(TOP_OBJECT));
    const message = "is below a property that its own links depend on, so the chains are not regular";
    this.drafts.push(outsideDl(TOP_OBJECT, message, "use it only as a super-property", axioms));
    this.doubts.add("fault");
  }

  /** Returns whether one of the properties is not simple. */
  #warnUnlessSimple(axiom: Axiom, properties: readonly ObjectProperty[], roles: Roles, breach: Misuse): boolean {
    const role = properties.map((each) => roles.of(each)).find(({ isSimple }) => !isSimple);
    if (!role) return false;
    const cause = [...role.subs]
      .flatMap(({ chains }) => chains.map((each) => each.axiom))
      .filter((each) => !UNIVERSAL_AXIOMS.includes(each))
      .slice(0, 1);
    this.drafts.push(outsideDl(nameOf(role.property), breach.message, breach.cure, [axiom, ...cause]));
    return true;
  }
}
