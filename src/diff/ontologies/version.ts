import { append, entry, lazy } from "../../core/collections.js";
import { type Axiom, isRange, THING } from "../../model/constructs.js";
import { walk } from "../../model/grammar.js";
import { keyOfPart } from "../../model/print.js";
import { datatypesIn } from "../../notation/data-range.js";
import { datatypesOf } from "../../ontology/datatypes.js";
import type { Ontology } from "../../ontology/load.js";
import { possibleValues } from "../../reasoner/tasks/values.js";
import { hierarchyOf } from "../../report/classify.js";
import type { Run } from "../../report/run.js";
import { type Session, sessionOf } from "../../report/session.js";
import { ValueSet } from "../../sets/value-set.js";
import type { Location } from "../report.js";

export function namesOf(axiom: Axiom): string[] {
  const names: string[] = [];
  walk(axiom, (part) => names.push(...(typeof part === "string" ? [part] : isRange(part) ? datatypesIn(part) : [])));
  return names;
}

export class Version {
  readonly session: Session;
  /** The logical axioms and the imports that are missing, each under a key that is free of its place. */
  readonly axioms = new Map<string, Axiom>();
  /** The axioms that the other version lacks. */
  readonly own = new Set<Axiom>();
  readonly datatypes = lazy(() => datatypesOf(this.session.ontology));
  readonly #classes = lazy(() => new Set(this.session.classes()));
  readonly #mentions = lazy(() => {
    const mentions = new Map<string, Axiom[]>();
    for (const axiom of [
      ...this.own,
      ...this.axioms.values(),
      ...this.session.contents.axioms.filter(({ type }) => type === "Declaration"),
    ])
      for (const name of new Set(namesOf(axiom))) append(mentions, name, axiom);
    return mentions;
  });

  constructor(ontology: Ontology, run: Run) {
    this.session = sessionOf(ontology, run);
    for (const axiom of [...this.session.contents.axioms, ...ontology.missingImports])
      if (!this.session.survey.saysNothing(axiom) || axiom.type === "Import")
        entry(this.axioms, keyOfPart(axiom), () => axiom);
  }

  mentions(name: string): readonly Axiom[] {
    return this.#mentions().get(name) ?? [];
  }

  /** The place of an axiom that has these names, or else the first of them. One that changed is preferred. */
  locate(name: string, other = name): Location | undefined {
    const all = this.mentions(name);
    const axiom = all.find((each) => namesOf(each).includes(other)) ?? all[0];
    return axiom && { file: axiom.source.file, line: axiom.line || undefined };
  }

  /** Undefined if the class can have no member. */
  above(name: string): ReadonlySet<string> | undefined {
    if (this.session.failure) return undefined;
    return hierarchyOf(this.session).taxonomy.above(this.#classes().has(name) ? name : THING);
  }

  values(property: string, within: string): ValueSet {
    return this.above(within) ? possibleValues(this.session.reasoner(), property, within).set : ValueSet.none;
  }
}
