// Makes the entries of the report: one for each cause, with its proof, and tied to the change of text that it shows.
import { append, entry, groupBy } from "../../core/collections.js";
import type { XmlElement } from "../../core/xml.js";
import type { Change, StructureChange } from "../report.js";
import type { TextChange } from "./changes.js";
import { type Finding, locationOf, type Site } from "./findings.js";
import type { Proof, Prover } from "./proof.js";
import type { Located } from "./walk.js";

/** The most places at which a proof is tried for one cause. */
const MOST_TRIES = 8;

type Places = NonNullable<Finding["places"]>;

const subjectOf = ({ subject, step }: Finding, site: Site | undefined): string =>
  subject ?? [site?.subject, step].filter((each) => each !== undefined).join("/");

export class Entries {
  readonly structure: StructureChange[] = [];
  /** For each entry of `changes` that documents can meet, whether one is proved to break. */
  readonly met = new Map<TextChange, boolean>();
  readonly #prover: Prover;
  readonly #isByDocuments: boolean;
  readonly #changesAt = new Map<XmlElement, TextChange[]>();

  constructor(changes: readonly TextChange[], prover: Prover, isByDocuments: boolean) {
    this.#prover = prover;
    this.#isByDocuments = isByDocuments;
    for (const each of changes) {
      const at = each.places[0] ?? each.places[1];
      if (at) append(this.#changesAt, at.element, each);
    }
  }

  /** An empty side stands for a version that lacks the thing. */
  changeAt(places: Places): TextChange | undefined {
    const fits = ({ places: own }: TextChange): boolean =>
      own.every((at, side) =>
        at ? places[side].some((each) => each?.element === at.element) : places[side].length === 0,
      );
    return places
      .flat()
      .flatMap((at) => (at && this.#changesAt.get(at.element)) ?? [])
      .find(fits);
  }

  /** The entry of `changes` that says what a finding does. */
  #changeOf({ places, sketches, reason }: Finding): TextChange | undefined {
    const found = places && this.changeAt(places);
    const isHarmful = ({ change, isBreaking }: Change): boolean => isBreaking || change === "unknown";
    return found && isHarmful(found.change) === (sketches !== undefined || reason !== undefined) ? found : undefined;
  }

  add(found: readonly Located[]): void {
    const keys = new Map<XmlElement | undefined, Map<string, object>>();
    const keyOf = ({ finding }: Located): object =>
      this.#changeOf(finding) ??
      entry(
        entry(keys, finding.cause?.element, () => new Map()),
        finding.message,
        () => ({}),
      );
    for (const group of groupBy(found, keyOf).values()) this.#addCause(group);
  }

  #proved(group: readonly Located[]): { finding: Finding; site?: Site; proof?: Proof } {
    const tries = group.flatMap(({ finding, sites }) =>
      finding.sketches ? sites.map((site) => ({ finding, site })) : [],
    );
    const failures: { finding: Finding; site: Site; proof: Proof }[] = [];
    for (const { finding, site } of tries.slice(0, MOST_TRIES)) {
      const proof = this.#prover.prove(finding, site);
      if (proof.isBreaking) return { finding, site, proof };
      failures.push({ finding, site, proof });
    }
    return failures[0] ?? { finding: group[0].finding, site: group[0].sites[0] };
  }

  #addCause(group: readonly Located[]): void {
    const { finding, site, proof } = this.#proved(group);
    const isBreaking = proof?.isBreaking ?? false;
    const document = proof?.isBreaking ? proof.document : undefined;
    const reason = proof?.isBreaking === false ? proof.reason : finding.reason;
    const found = this.#changeOf(finding);
    const isKept = found !== undefined && (!this.#isByDocuments || found.places.every((at) => at !== undefined));
    if (isKept) {
      this.met.set(found, isBreaking);
      const isSaid = this.#isByDocuments
        ? !isBreaking && (reason === undefined || found.change.change === "unknown")
        : isBreaking === found.change.isBreaking || !isBreaking;
      if (isSaid && document === undefined) return;
    }
    this.structure.push({
      subject: subjectOf(finding, site),
      change: reason === undefined ? finding.change : "unknown",
      isBreaking,
      message: finding.message,
      document,
      reason,
      causedBy: isKept ? found.change.subject : undefined,
      old: locationOf(finding.old),
      new: locationOf(finding.new),
    });
  }
}
