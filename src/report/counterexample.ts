// Why an axiom does not follow: a part of a model in which it is false, and the usual cause, where a trial shows it.

import { append, groupBy, reachable } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import {
  type Assertion,
  type Axiom,
  type ClassExpression,
  isAnonymous,
  ofType,
  type Statement,
  THING,
} from "../model/constructs.js";
import { classesIn, namesIn } from "../model/grammar.js";
import { printClass } from "../model/manchester.js";
import { allOf, inclusionsOf, just, only } from "../model/meaning.js";
import { distinctOperands } from "../model/operands.js";
import { followsWith, type Goal } from "../reasoner/tasks/entailment.js";
import { type Element, exampleOf } from "../reasoner/tasks/example.js";
import { isMadeUp } from "../reasoner/tasks/refutations.js";
import { listed } from "./names.js";
import type { Session } from "./session.js";

/** One individual of a counterexample. */
export interface ExampleIndividual {
  /** Its IRI, or `_:x1` and so on if it has none. */
  readonly id: string;
  /** Its other IRIs. */
  readonly same: string[];
  /** Named classes that it is in. The first individual is in no other. */
  readonly types: string[];
  readonly links: { readonly property: string; readonly target: string }[];
  /** Each value is a literal in Functional-Style Syntax. */
  readonly values: { readonly property: string; readonly value: string }[];
}

/** The usual reasons why something does not follow. */
export type UsualCause = "open-world" | "same-individual" | "necessary-only" | "not-functional";

/** The part of a model around the place where an axiom is false. */
export interface Counterexample {
  /** The one at which the axiom fails comes first. */
  readonly individuals: ExampleIndividual[];
  /** The same in words. */
  readonly sentences: string[];
  /** Each with what would make the axiom follow. */
  readonly causes: { readonly cause: UsualCause; readonly message: string }[];
}

/** Whether the goal would follow with more axioms that cause no clash. */
type Trial = (more: readonly Statement[]) => boolean;

const MOST_INDIVIDUALS = 8;
/** A trial prepares the ontology again, so only the nearest few are made. */
const MOST_TRIALS = 4;

/** The classes and properties that the goal's classes are defined by, nearest first. */
function vocabularyOf(
  { survey }: Session,
  goal: Axiom,
): { classes: string[]; properties: string[]; data: Set<string> } {
  const about = new Map<string, Axiom[]>();
  for (const axiom of survey.usable) {
    const heads =
      axiom.type === "DLSafeRule"
        ? axiom.head.flatMap((atom) => namesIn(atom, "class", "objectProperty", "dataProperty"))
        : inclusionsOf(axiom).flatMap((pair) =>
            typeof pair[1] === "string" && typeof pair[0] !== "string" ? [pair[1]] : [],
          );
    for (const name of heads) append(about, name, axiom);
  }
  const axioms = [
    ...reachable([goal], (axiom) =>
      namesIn(axiom, "class", "objectProperty", "dataProperty").flatMap((name) => about.get(name) ?? []),
    ),
  ].slice(0, 50);
  return {
    classes: [...new Set(axioms.flatMap(classesIn))],
    properties: [...new Set(axioms.flatMap((axiom) => namesIn(axiom, "objectProperty", "dataProperty")))],
    data: new Set(axioms.flatMap((axiom) => namesIn(axiom, "dataProperty"))),
  };
}

function usualCauses(
  session: Session,
  goal: Axiom,
  elements: readonly Element[],
  holdsWith: Trial,
): Counterexample["causes"] {
  const { usable } = session.survey;
  const printer = session.names.short();
  const causes: Counterexample["causes"] = [];
  const { properties, data } = vocabularyOf(session, goal);
  const named = [...new Set(elements.flatMap(({ names }) => names))].filter(
    (name) => !isAnonymous(name) && !isMadeUp(name),
  );
  const show = (names: readonly string[]): string => listed(names.map((name) => printer.iri(name)));

  const target = goal.type === "ClassAssertion" ? goal.class : goal.type === "SubClassOf" ? goal.parent : undefined;
  const conditions = ofType(usable, "SubClassOf")
    .filter(({ sub }) => sub === target)
    .map(({ parent }) => parent);
  if (
    typeof target === "string" &&
    conditions.some((each) => typeof each !== "string") &&
    holdsWith([{ type: "SubClassOf", sub: allOf(conditions), parent: target }])
  )
    causes.push({
      cause: "necessary-only",
      message: `${printer.iri(target)} has only necessary conditions, and meeting them makes nothing a member; make it equivalent to ${printClass(conditions.length > 1 ? allOf(conditions) : conditions[0], printer)}`,
    });

  const apart: Statement[] =
    named.length > 1 && goal.type !== "DifferentIndividuals"
      ? [{ type: "DifferentIndividuals", individuals: named }]
      : [];
  const [first, second] =
    goal.type === "DifferentIndividuals"
      ? distinctOperands(goal.individuals)
      : named.length > 2
        ? named.slice(1)
        : named;
  if (goal.type === "DifferentIndividuals" || (apart.length > 0 && holdsWith(apart)))
    causes.push({
      cause: "same-individual",
      message: `two names may be one individual, such as ${show([first, second])}; state that they are different`,
    });

  const linking =
    goal.type === "SameIndividual" ? elements.flatMap(({ links }) => links.map(([property]) => property)) : [];
  const functional = (property: string): Statement => ({
    type: data.has(property) ? "FunctionalDataProperty" : "FunctionalObjectProperty",
    property,
  });
  const mayBeFunctional = (property: string): boolean => {
    const statements = [functional(property)];
    return session.reasoner().readyFor(statements).countsSimply(statements);
  };
  const single = goal.type.startsWith("Functional")
    ? undefined
    : [...new Set([...properties, ...linking])]
        .filter(mayBeFunctional)
        .slice(0, MOST_TRIALS)
        .find((property) => holdsWith([functional(property)]));
  if (single !== undefined)
    causes.push({
      cause: "not-functional",
      message: `${printer.iri(single)} is not functional, so there may be more values than one; declare it functional`,
    });

  const facts = groupBy(
    ofType(usable, "ObjectPropertyAssertion", "DataPropertyAssertion"),
    ({ subject, property }) => `${subject} ${property}`,
  );
  const closed = named.flatMap((individual) =>
    properties.map((property): Statement => {
      const own = facts.get(`${individual} ${property}`) ?? [];
      const literals = own.flatMap((each) => ("value" in each ? [each.value] : []));
      const others: ClassExpression = {
        type: "ObjectUnionOf",
        operands: own.flatMap((each) => ("object" in each ? [just(each.object)] : [])),
      };
      return {
        type: "ClassAssertion",
        individual,
        class: data.has(property)
          ? { type: "DataAllValuesFrom", properties: [property], range: { kind: "oneOf", literals } }
          : only(property, others),
      };
    }),
  );
  if (closed.length > 0 && holdsWith(closed))
    causes.push({
      cause: "open-world",
      message: `the world is open: there may be values of ${show(properties)} beyond the stated ones; state with "only" that these are all`,
    });
  else if (causes.length === 0 && named.length > 0 && goal.type.endsWith("Assertion"))
    causes.push({
      cause: "open-world",
      message: "the world is open: what is not stated, and does not follow, may be either way",
    });
  return causes;
}

/** `open` are assertions that make the goal false, and that the ontology admits. */
export function counterexampleOf(
  session: Session,
  goals: Goal,
  open: readonly Assertion[] | undefined,
): Counterexample {
  const [goal] = goals;
  const reasoner = session.reasoner();
  const model = open ? exampleOf(reasoner, open, MOST_INDIVIDUALS) : [];
  const realNames = ({ names }: Element): string[] => names.filter((name) => !isAnonymous(name) && !isMadeUp(name));
  const blanks = model.filter((element) => realNames(element).length === 0);
  const idOf = (index: number): string => realNames(model[index])[0] ?? `_:x${blanks.indexOf(model[index]) + 1}`;
  const [exact, printer] = [session.names.exact(), session.names.short()];
  const name = (id: string): string => (isAnonymous(id) ? id : printer.iri(id));
  const plainly = (value: Literal): string =>
    printer.brief(/#integer$/.test(value.datatype) ? { ...value, bare: true } : value);
  const { classes } = vocabularyOf(session, goal);
  const individuals: ExampleIndividual[] = [];
  const sentences: string[] = [];
  for (const [node, element] of model.entries()) {
    const [id, same] = [idOf(node), realNames(element).slice(1)];
    const links = element.links.map(([property, target]) => ({ property, target: idOf(target) }));
    const values = element.values.filter(({ property }) => !isMadeUp(property));
    individuals.push({
      id,
      same,
      types: [...element.classes],
      links,
      values: values.map(({ property, literal }) => ({ property, value: exact.literal(literal) })),
    });
    const shown = element.classes.toSorted((a, b) => Number(classes.includes(b)) - Number(classes.includes(a)));
    const lacking =
      individuals.length === 1
        ? classesIn(goal).filter((each) => each !== THING && !element.classes.includes(each))
        : [];
    const parts = [
      ...(same.length > 0 ? [`be the same as ${listed(same.map(name))}`] : []),
      ...(shown.length > 0 ? [`be in ${listed(shown.map(name))}`] : []),
      ...(values.length + links.length > 0
        ? [
            `have ${listed([...values.map(({ property, literal }) => `${name(property)} ${plainly(literal)}`), ...links.map((link) => `${name(link.property)} ${name(link.target)}`)])}`,
          ]
        : []),
      ...(lacking.length > 0 ? [`be outside ${listed(lacking.map(name))}`] : []),
    ];
    for (const part of parts) sentences.push(`${name(id)} may ${part}`);
  }
  return {
    individuals,
    sentences,
    causes: usualCauses(session, goal, model, (more) => followsWith(reasoner, goals, more)),
  };
}
