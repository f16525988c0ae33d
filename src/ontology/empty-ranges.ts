// Warnings about defined datatypes and data properties that are left without a value.

import { quietly } from "../core/budget.js";
import { groupBy } from "../core/collections.js";
import { AND } from "../core/intervals.js";
import { minimalFailing } from "../core/minimal.js";
import type { DataRange } from "../notation/data-range.js";
import { combineOpen, isVoid, type OpenSet } from "../ranges/open-set.js";
import { ValueSet } from "../ranges/value-set.js";
import { type Axiom, make } from "../syntax/axioms.js";
import { BOTTOM_DATA } from "../syntax/document.js";
import type { Reasoner } from "./reasoner.js";
import { listed, Speaker } from "./sentences.js";
import type { Survey } from "./survey.js";
import { ANY_VALUE } from "./translate.js";

const rangeOf = ({ args }: Axiom): DataRange => args[1] as DataRange;

export function reportEmptyRanges({ findings, ranges, definitions, usable }: Survey, reasoner: Reasoner): void {
  const isEmpty = (axioms: readonly Axiom[]): boolean =>
    quietly(() =>
      isVoid(
        axioms.reduce<OpenSet>((set, axiom) => combineOpen(set, ranges.compile(rangeOf(axiom)).set, AND), ValueSet.all),
      ),
    ) ?? false;
  const show = (axiom: Axiom): string => new Speaker(findings.printerFor(axiom), ranges).range(rangeOf(axiom));

  for (const axiom of definitions.filter((each) => isEmpty([each]))) {
    const message = `has no value: nothing is in ${show(axiom)}`;
    findings.add({
      kind: "empty-datatype",
      severity: "warning",
      subject: axiom.args[0] as string,
      message,
      axioms: [axiom],
    });
  }

  const { data } = reasoner.terminology;
  const own = groupBy(
    usable.filter(({ type }) => type === "DataPropertyRange"),
    ({ args }) => args[0] as string,
  );
  const related = usable.filter(({ type }) => type === "SubDataPropertyOf" || type === "EquivalentDataProperties");
  for (const subject of new Set([...own.keys(), ...related.flatMap(({ args }) => args as string[])])) {
    const all = [...data.hierarchy.supersOf(subject)].flatMap((parent) => own.get(parent) ?? []);
    if (subject === BOTTOM_DATA || !isEmpty(all)) continue;
    const core = minimalFailing(all, isEmpty);
    const support = [
      ...data.axiomsAbove(subject),
      ...core.flatMap((axiom) => [...ranges.compile(rangeOf(axiom)).definitions]),
    ];
    const hasNoValue = (some: Axiom[]): boolean =>
      reasoner.over(some).satisfy(make("DataSomeValuesFrom", subject, ANY_VALUE)).failure !== undefined;
    findings.add({
      kind: "empty-property",
      severity: "warning",
      subject,
      message: `can have no value: ${core.length > 1 ? `its ranges ${listed(core.map(show))} share none` : `its range ${show(core[0])} is empty`}`,
      cure:
        core.length > 1
          ? "several ranges all apply at once; for either one, give their union as the one range"
          : undefined,
      axioms: [...core, ...minimalFailing([...new Set(support)], hasNoValue, core)],
    });
  }
}
