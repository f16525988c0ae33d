import type { DiffReport, HierarchyChange } from "../report.js";

import type { Version } from "./version.js";

export function compareHierarchies(
  before: Version,
  after: Version,
  title: (name: string) => string,
): Pick<DiffReport, "subsumptions" | "unsatisfiable" | "hierarchy"> {
  const subsumptions: DiffReport["subsumptions"] = { lost: [], gained: [], unknown: [] };
  const hierarchy: HierarchyChange[] = [];
  const [isOldSure, isNewSure] = [before, after].map(({ session }) => session.judge().verdict !== "unknown");
  const note = (change: HierarchyChange["change"], subject: string, words: string, other?: string): number =>
    hierarchy.push({
      change,
      subject,
      message: `${title(subject)} ${words}`,
      old: before.locate(subject, other),
      new: after.locate(subject, other),
    });
  const names = [...new Set([...before.session.classes(), ...after.session.classes()])].sort();
  const unsatisfiable = names.filter((name) => before.above(name) && !after.above(name));
  for (const name of unsatisfiable) note("unsatisfiable", name, "can have no member now");
  for (const [from, to, sort, isSure] of [
    [before, after, "lost", isNewSure],
    [after, before, "gained", isOldSure],
  ] as const) {
    const only = (name: string): string[] =>
      (to.above(name) ? [...(from.above(name) ?? [])] : []).filter(
        (each) => each !== name && !to.above(name)?.has(each),
      );
    const moved = new Map(names.map((name) => [name, only(name)]));
    const isStrictlyUnder = (sub: string, parent: string): boolean =>
      Boolean(from.above(sub)?.has(parent) && !from.above(parent)?.has(sub));
    for (const [name, parents] of moved) {
      for (const parent of parents.toSorted()) {
        subsumptions[isSure ? sort : "unknown"].push([name, parent]);
        const follows =
          parents.some((other) => isStrictlyUnder(other, parent)) ||
          [...(from.above(name) ?? [])].some(
            (other) => isStrictlyUnder(name, other) && moved.get(other)?.includes(parent),
          );
        const words = isSure
          ? sort === "lost"
            ? "is no longer"
            : "is now"
          : sort === "lost"
            ? "may no longer be"
            : "is now, and may not have been,";
        if (!follows) note(isSure ? sort : "unknown", name, `${words} under ${title(parent)}`, parent);
      }
    }
  }
  return { subsumptions, unsatisfiable, hierarchy };
}
