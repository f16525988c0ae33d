// The subsumptions between named classes that only one version has, and the classes that became empty.
import { NOTHING, THING } from "../../model/constructs.js";
import { not } from "../../model/meaning.js";
import { membershipsOfSomeone } from "../../reasoner/tasks/reasoner.js";
import { type Group, namesIn } from "../../reasoner/tasks/taxonomy.js";
import type { Findings, HierarchyChange } from "../report.js";
import { titleOf } from "./names.js";
import { placesOfChange, type Version } from "./version.js";

/** For so many entries, a proof is sought to find the axiom that changed. The others point at the class. */
const MOST_PROOFS = 200;

const WORDS = {
  lost: { sure: "is no longer", unsure: "may no longer be" },
  gained: { sure: "is now", unsure: "is now, and may not have been," },
};

/** The classes that may have others above them now. Groups come after those above them. */
function movedClasses(before: Version, after: Version, names: readonly string[]): string[] {
  const [[old], [now]] = [before.taxonomy(), after.taxonomy()];
  if (!old || !now) return [...names];
  const wordsOf = (group: Group): string => `${group.names} < ${namesIn(group.parents)}`;
  const unmoved = new Set<Group | undefined>();
  for (const group of old.groups) {
    const other = group === old.top ? now.top : now.groupOf(group.names[0]);
    if (other && group.parents.every((parent) => unmoved.has(parent)) && wordsOf(group) === wordsOf(other))
      unmoved.add(group);
  }
  return names.filter((name) => !unmoved.has(old.groupOf(name)));
}

class HierarchyDiff {
  readonly subsumptions: Findings["subsumptions"] = { lost: [], gained: [], unknown: [] };
  readonly unsatisfiable: string[] = [];
  readonly hierarchy: HierarchyChange[] = [];
  readonly #before: Version;
  readonly #after: Version;
  readonly #names: readonly string[];

  constructor(before: Version, after: Version) {
    const names = [...new Set([...before.session.classes(), ...after.session.classes()])];
    this.#before = before;
    this.#after = after;
    this.#names = movedClasses(before, after, names).sort();
  }

  /** `prover` is the version in which `subject` is under `parent`. */
  #note(change: HierarchyChange["change"], subject: string, words: string, prover: Version, parent: string): void {
    const versions = [this.#before, this.#after];
    const isSought = this.hierarchy.length < MOST_PROOFS;
    const cause = isSought ? prover.changeAgainst(membershipsOfSomeone([subject, not(parent)])) : undefined;
    const message = `${titleOf(this.#before, this.#after, subject)} ${words}`;
    this.hierarchy.push({ change, subject, message, ...placesOfChange(versions, cause, subject, parent) });
  }

  compareEmptiness(): void {
    for (const name of this.#names) {
      if (!this.#before.isSatisfiable(name) || this.#after.isSatisfiable(name)) continue;
      const isSure = !this.#before.doubts().about(name);
      if (isSure) this.unsatisfiable.push(name);
      const words = isSure ? "can have no member now" : "can have no member now, and may have had none before";
      this.#note(isSure ? "unsatisfiable" : "unknown", name, words, this.#after, NOTHING);
    }
  }

  compareSubsumptions(sort: "lost" | "gained"): void {
    const [from, to] = sort === "lost" ? [this.#before, this.#after] : [this.#after, this.#before];
    const onlyAbove = (name: string): string[] => {
      const others = to.above(name);
      return others ? [...(from.above(name) ?? [])].filter((each) => each !== name && !others.has(each)) : [];
    };
    const moved = new Map(this.#names.map((name) => [name, onlyAbove(name)]));
    const isStrictlyUnder = (sub: string, parent: string): boolean =>
      Boolean(from.above(sub)?.has(parent) && !from.above(parent)?.has(sub));
    // That a class is gone is told once, and not for each of its subsumptions.
    const isKept = (name: string): boolean => name === THING || this.#after.vocabulary.classes.has(name);
    for (const [name, parents] of moved) {
      const isSure = parents.length > 0 && (!isKept(name) || !to.doubts().about(name));
      const higher = [...(from.above(name) ?? [])].filter((other) => isKept(other) && isStrictlyUnder(name, other));
      for (const parent of parents.toSorted()) {
        this.subsumptions[isSure ? sort : "unknown"].push([name, parent]);
        const follows =
          parents.some((other) => isKept(other) && isStrictlyUnder(other, parent)) ||
          higher.some((other) => moved.get(other)?.includes(parent));
        if (follows || !isKept(name) || !isKept(parent)) continue;
        const words = `${WORDS[sort][isSure ? "sure" : "unsure"]} under ${titleOf(this.#before, this.#after, parent)}`;
        // A subsumption that may be no news breaks nothing either way.
        this.#note(isSure || sort === "gained" ? sort : "unknown", name, words, from, parent);
      }
    }
  }
}

export function compareHierarchies(
  before: Version,
  after: Version,
): Pick<Findings, "subsumptions" | "unsatisfiable" | "hierarchy"> {
  const diff = new HierarchyDiff(before, after);
  diff.compareEmptiness();
  diff.compareSubsumptions("lost");
  diff.compareSubsumptions("gained");
  const { subsumptions, unsatisfiable, hierarchy } = diff;
  return { subsumptions, unsatisfiable, hierarchy };
}
