// What `diff` reports, and how its verdict follows from the entries.
import type { DatatypeError } from "../core/errors.js";
import type { UnknownReason } from "../ontology/faults.js";
import type { CheckOptions } from "../report/check.js";
import type { CitedAxiom } from "../report/findings.js";
import type { Verifiable } from "../report/run.js";

/** Where something stands in one version. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
}

/** One thing whose meaning differs between two versions, or may. */
export interface Change {
  /** For schemas, a type's local name or the path of an element or attribute. For ontologies, an IRI. */
  readonly subject: string;
  /** For a data property: the class for whose members it changed, beyond what it did for all. */
  readonly class?: string;
  /** The subject, and any class, as a sentence names them. */
  readonly title: string;
  readonly change: "narrowed" | "widened" | "changed" | "added" | "removed" | "unknown";
  /** Whether old data may be invalid. An `unknown` is breaking if a loss is proved, and only a gain is in doubt. */
  readonly isBreaking: boolean;
  /** Accepted before and not now: a text for schemas, a literal for ontologies. Left out if it cannot be written. */
  readonly lost?: string;
  readonly gained?: string;
  /** How many values are lost, in decimal, if that is finite. With 0, only spellings are. */
  readonly lostCount?: string;
  readonly reason?: string;
  /** For a type that is `removed`: the one that is `added` with the same definition, or in its place. */
  readonly renamedTo?: string;
  /** For a list of codes: those that only one version has. */
  readonly codes?: Readonly<Record<"lost" | "gained", string[]>>;
  /** The subject whose change this one only follows from. */
  readonly causedBy?: string;
  readonly old?: Location;
  readonly new?: Location;
}

/** A change in which elements and attributes may occur. */
export interface StructureChange {
  /** A path, from a global element or a named type down. */
  readonly subject: string;
  readonly change: Change["change"] | "renamed";
  readonly isBreaking: boolean;
  readonly message: string;
  /** A small XML document that the old schema accepts and the new one rejects. It is in the old namespace. */
  readonly document?: string;
  /** For `unknown`: why it was not decided. */
  readonly reason?: string;
  /** The subject of the entry of `changes` that this one only shows in a document. */
  readonly causedBy?: string;
  readonly old?: Location;
  readonly new?: Location;
}

/** An axiom of the new ontology that the old one does not entail. With no `reason` and no `data`, it rejects no old data. */
export interface ConstraintChange {
  readonly axiom: CitedAxiom;
  /** The IRI that the axiom is about. */
  readonly subject: string;
  /** The axiom with short names. */
  readonly title: string;
  readonly isBreaking: boolean;
  /** An ontology in Functional-Style Syntax that clashes with the new version and not with the old. */
  readonly data?: string;
  /** The assertions of `data`, with short names. */
  readonly assertions?: string[];
  /** Why it was not decided whether old data breaks. */
  readonly reason?: string;
}

/** A class, an object property or an individual that only one version has. */
export interface NameChange {
  readonly subject: string;
  /** The subject as a sentence names it. */
  readonly title: string;
  readonly kind: "class" | "object-property" | "individual";
  readonly change: "added" | "removed";
  readonly isBreaking: boolean;
  readonly old?: Location;
  readonly new?: Location;
}

/** A namespace that another has replaced. */
export interface Move {
  readonly old: string;
  readonly new: string;
  /** False with the option `ignoreNamespace`. */
  readonly isBreaking: boolean;
}

/** Options for `diff`. */
export interface DiffOptions extends CheckOptions {
  /** Lets a moved namespace pass. */
  readonly ignoreNamespace?: boolean;
  /** For schemas: compares only what a document without `xsi:type` can show. */
  readonly documents?: boolean;
}

/** What `diff` finds. */
export interface DiffReport extends Verifiable {
  readonly compared: "schemas" | "ontologies";
  /** `compatible` means that it is proved that all that was valid is still valid. */
  readonly verdict: "breaking" | "unknown" | "compatible";
  /** Breaking ones first. */
  readonly changes: Change[];
  readonly structure: StructureChange[];
  readonly constraints: ConstraintChange[];
  readonly names: NameChange[];
  readonly moved: Move[];
  /** Pairs of a class and one above it. Those in `unknown` are proved in one version, and in doubt in the other. */
  readonly subsumptions: Readonly<Record<"lost" | "gained" | "unknown", [sub: string, parent: string][]>>;
  /** The classes that could have members before, and now cannot. */
  readonly unsatisfiable: string[];
  /** Why the ontologies' own meaning is not known exactly. */
  readonly unknownBecause: UnknownReason[];
  /** What keeps the verdict from being `compatible`, and has no entry of its own. These are among the `notes` too. */
  readonly uncompared: string[];
  /** What was not compared, and what was taken for granted. */
  readonly notes: string[];
  /** The changes of the hierarchy in words, without those that follow from others. */
  readonly hierarchy: HierarchyChange[];
  /** The sub-properties and chains that were lost and gained. These are no break by themselves. */
  readonly propertyHierarchy: HierarchyChange[];
  /** What was established, in one line. */
  readonly summary: string;
}

/** A class that became empty, or a class or a property that lost or gained a place below another. */
export interface HierarchyChange {
  readonly change: "unsatisfiable" | "lost" | "gained" | "unknown";
  readonly subject: string;
  readonly message: string;
  readonly old?: Location;
  readonly new?: Location;
}

/** One direction of a comparison: nothing, a difference with its proof if that can be written, or no answer. */
export type Difference = { readonly proof?: string } | DatatypeError | undefined;

const isError = (difference: Difference): difference is DatatypeError => difference instanceof Error;

/** Undefined if nothing changed. */
export function outcomeOf(
  lost: Difference,
  gained: Difference,
): Pick<Change, "change" | "isBreaking" | "lost" | "gained" | "reason"> | undefined {
  if (!lost && !gained) return undefined;
  const reason = [lost, gained].find(isError)?.message.split("\n")[0];
  return {
    change: reason !== undefined ? "unknown" : lost && gained ? "changed" : lost ? "narrowed" : "widened",
    isBreaking: lost !== undefined && !isError(lost),
    lost: isError(lost) ? undefined : lost?.proof,
    gained: isError(gained) ? undefined : gained?.proof,
    reason,
  };
}

export const onlyIn = (isOld: boolean): Pick<NameChange, "change" | "isBreaking"> => ({
  change: isOld ? "removed" : "added",
  isBreaking: isOld,
});

function rankOf({ change, isBreaking }: Pick<StructureChange, "change" | "isBreaking">): number {
  if (isBreaking) return 0;
  if (change === "unknown") return 1;
  return change === "widened" ? 2 : 3;
}

const withoutGaps = <T extends object>(entry: T): T =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as T;

const ranked = <T extends Change | StructureChange | NameChange>(entries: readonly T[] = []): T[] =>
  entries.map(withoutGaps).sort((a, b) => rankOf(a) - rankOf(b));

/** A report, before it is summed up. */
export type Findings = Omit<DiffReport, "summary">;

function verdictOf(report: Omit<Findings, "verdict">): DiffReport["verdict"] {
  const { changes, structure, constraints, names, moved, subsumptions, unsatisfiable, hierarchy } = report;
  const hasBreak = [...changes, ...structure, ...constraints, ...names, ...moved].some((each) => each.isBreaking);
  if (hasBreak || subsumptions.lost.length + unsatisfiable.length > 0) return "breaking";
  const isInDoubt =
    [...changes, ...structure, ...hierarchy].some(({ change }) => change === "unknown") ||
    constraints.some(({ reason }) => reason !== undefined) ||
    report.uncompared.length + report.unknownBecause.length > 0;
  return isInDoubt ? "unknown" : "compatible";
}

/** What a comparison has found. A list that is left out is empty, and `notes` does not repeat `uncompared`. */
export type Found = Pick<DiffReport, "compared"> & Partial<Omit<Findings, "verdict">>;

export function reportOf(found: Found): Findings {
  const { uncompared = [], notes = [], constraints = [] } = found;
  const report = {
    compared: found.compared,
    changes: ranked(found.changes),
    structure: ranked(found.structure),
    constraints: constraints.map(withoutGaps),
    names: ranked(found.names),
    moved: found.moved ?? [],
    subsumptions: found.subsumptions ?? { lost: [], gained: [], unknown: [] },
    unsatisfiable: found.unsatisfiable ?? [],
    hierarchy: found.hierarchy ?? [],
    propertyHierarchy: found.propertyHierarchy ?? [],
    unknownBecause: found.unknownBecause ?? [],
    uncompared,
    notes: [...uncompared, ...notes],
  };
  return { verdict: verdictOf(report), ...report };
}
