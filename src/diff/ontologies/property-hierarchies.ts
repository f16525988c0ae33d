// The sub-properties, inverses and chains that one version states and the other does not entail.
import { isPastDeadline } from "../../core/budget.js";
import type { Axiom, ObjectProperty, Statement } from "../../model/constructs.js";
import { chainInclusionsOf, dataInclusionsOf, nameOf } from "../../model/meaning.js";
import { refutationsOf } from "../../reasoner/tasks/refutations.js";
import type { HierarchyChange } from "../report.js";
import { titleOf } from "./names.js";
import { placesOfChange, type Version } from "./version.js";

interface Inclusion {
  readonly path: readonly ObjectProperty[];
  readonly parent: ObjectProperty;
  readonly statement: Statement;
}

function inclusionsIn(axiom: Axiom): Inclusion[] {
  const ofLinks = chainInclusionsOf(axiom).map(([path, parent]): Inclusion => {
    const sub = { type: "ObjectPropertyChain", properties: path } as const;
    return { path, parent, statement: { type: "SubObjectPropertyOf", sub, parent } };
  });
  const ofValues = dataInclusionsOf(axiom).map(
    ([sub, parent]): Inclusion => ({ path: [sub], parent, statement: { type: "SubDataPropertyOf", sub, parent } }),
  );
  return [...ofLinks, ...ofValues];
}

function sayInclusion({ path, parent }: Inclusion, verb: string, title: (name: string) => string): string {
  const say = (property: ObjectProperty): string =>
    typeof property === "string" ? title(property) : `the inverse of ${say(property.property)}`;
  if (path.length === 1) return `${say(path[0])} ${verb} under ${say(parent)}`;
  if (path.length === 2 && path.every((each) => each === parent)) return `${say(parent)} ${verb} transitive`;
  return `the chain ${path.map(say).join(" o ")} ${verb} under ${say(parent)}`;
}

/** Those of a property that only one version has are left to the entry for its name. */
export function comparePropertyHierarchies(before: Version, after: Version): HierarchyChange[] {
  const isShared = (property: ObjectProperty): boolean =>
    [before, after].every(({ vocabulary }) => vocabulary.all.has(nameOf(property)));
  const changesOf = (axiom: Axiom, change: "lost" | "gained", other: Version): HierarchyChange[] => {
    const isOpen = ({ statement }: Inclusion): boolean =>
      refutationsOf(statement)?.some((each) => !other.session.reasoner().allows(...each).failure) ?? false;
    const own = inclusionsIn(axiom).filter(({ path, parent }) => [...path, parent].every(isShared));
    return (isPastDeadline() ? [] : own.filter(isOpen)).map((inclusion) => {
      const names = [...inclusion.path, inclusion.parent].map(nameOf);
      const verb = `${change === "lost" ? "is no longer" : "is now"}${other.doubts().about(...names) ? " stated to be" : ""}`;
      const subject = inclusion.path.length === 1 ? names[0] : nameOf(inclusion.parent);
      const message = sayInclusion(inclusion, verb, (name) => titleOf(before, after, name));
      return { change, subject, message, ...placesOfChange([before, after], axiom, subject) };
    });
  };
  return [
    ...[...before.own].filter((axiom) => before.isUsable(axiom)).flatMap((axiom) => changesOf(axiom, "lost", after)),
    ...[...after.own].filter((axiom) => after.isUsable(axiom)).flatMap((axiom) => changesOf(axiom, "gained", before)),
  ];
}
