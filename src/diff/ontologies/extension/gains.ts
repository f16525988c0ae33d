// What one class or property has gained, as concepts and paths of the old model. The lists are kept short: what does not
// fit is taken in by one broad entry that names only classes. That entry can grow only so often, so all growth ends.
import { THING } from "../../../model/constructs.js";
import { inverse } from "../../../model/meaning.js";
import type { DataRange } from "../../../notation/data-range.js";
import { along, type Concept, isSmallerThan, keyOf } from "../concepts.js";
import type { Path } from "../demands.js";
import { type Classes, commonTo, type OldModel } from "./old-model.js";

const MOST = { names: 200, compounds: 6, size: 60, paths: 6, pathLength: 3, pairs: 24 };

/** All that is in some classes. It starts empty. */
class Broad {
  classes: Classes;
  concept: Concept | undefined;
  readonly #old: OldModel;

  constructor(old: OldModel) {
    this.#old = old;
  }

  covers(concept: Concept): boolean {
    const own = this.#old.classesOf(concept);
    if (!own || !this.classes) return !own;
    for (const name of this.classes) if (!own.has(name)) return false;
    return true;
  }

  takeIn(concept: Concept): void {
    this.classes = commonTo(this.classes, this.#old.classesOf(concept));
    this.concept = this.classes && this.#old.conceptOf(this.classes);
  }
}

export class ClassGains {
  #exact = new Map<string, Concept>();
  #compounds = 0;
  readonly #broad: Broad;

  constructor(old: OldModel) {
    this.#broad = new Broad(old);
  }

  get concepts(): Concept[] {
    const { concept } = this.#broad;
    return concept === undefined ? [...this.#exact.values()] : [...this.#exact.values(), concept];
  }

  covers(concept: Concept): boolean {
    return this.#broad.covers(concept) || (this.#exact.size > 0 && this.#exact.has(keyOf(concept)));
  }

  #hasRoomFor(concept: Concept): boolean {
    if (typeof concept === "string") return this.#exact.size < MOST.names;
    return isSmallerThan(concept, MOST.size) && this.#compounds++ < MOST.compounds;
  }

  add(concept: Concept, isExact: boolean): void {
    if (isExact && this.#hasRoomFor(concept)) this.#exact.set(keyOf(concept), concept);
    else {
      this.#broad.takeIn(concept);
      this.#exact = new Map([...this.#exact].filter(([, each]) => !this.#broad.covers(each)));
    }
  }
}

/** Some links that lead from sources to targets. */
export interface Pairs {
  readonly kind: "pairs";
  readonly sources: Concept;
  readonly targets: Concept;
  /** The same for the same links, whichever way they are read. */
  readonly identity: object;
  readonly isReversed: boolean;
  /** How many a source has at most, and how many a target has, where that is known. */
  readonly most?: bigint;
  readonly mostBack?: bigint;
  /** Whether each link leads to an element of a copy that no other new link leads to. Such links make no cycle. */
  readonly isTree?: boolean;
  /** Whether each source is linked to each target. */
  readonly isWhole?: boolean;
  /** Whether `targets` is one individual, before they were reversed. */
  readonly isToIndividual?: boolean;
  /** The key of a restriction that each source meets by them. */
  readonly serves?: string;
}

export type Links = Pairs | { readonly kind: "path"; readonly path: Path };

export const pairsOf = (sources: Concept, targets: Concept, more: Partial<Pairs> = {}): Pairs => ({
  kind: "pairs",
  sources,
  targets,
  identity: {},
  isReversed: false,
  ...more,
});

export const allPairsOf = (sources: Concept, targets: Concept): Pairs => pairsOf(sources, targets, { isWhole: true });

export function reversed(links: Links): Links {
  if (links.kind === "path") return { kind: "path", path: links.path.map(inverse).reverse() };
  const { sources, targets, most, mostBack, isReversed } = links;
  return { ...links, sources: targets, targets: sources, most: mostBack, mostBack: most, isReversed: !isReversed };
}

export const sourcesOf = (links: Links): Concept => (links.kind === "path" ? along(links.path, THING) : links.sources);
export const targetsOf = (links: Links): Concept => sourcesOf(reversed(links));

export function areSame(one: Links, other: Links): boolean {
  if (one.kind === "pairs")
    return other.kind === "pairs" && one.identity === other.identity && one.isReversed === other.isReversed;
  return other.kind === "path" && JSON.stringify(one.path) === JSON.stringify(other.path);
}

export class LinkGains {
  #exact: Links[] = [];
  #broad: Pairs | undefined;
  readonly #added = { path: 0, pairs: 0 };
  readonly #sources: Broad;
  readonly #targets: Broad;

  constructor(old: OldModel) {
    this.#sources = new Broad(old);
    this.#targets = new Broad(old);
  }

  get links(): readonly Links[] {
    return this.#broad ? [...this.#exact, this.#broad] : this.#exact;
  }

  #broadCovers(links: Links): boolean {
    return this.#sources.covers(sourcesOf(links)) && this.#targets.covers(targetsOf(links));
  }

  covers(links: Links): boolean {
    return this.#exact.some((each) => areSame(each, links)) || (this.#broad !== undefined && this.#broadCovers(links));
  }

  #hasRoomFor(links: Links): boolean {
    if (links.kind === "path") return links.path.length <= MOST.pathLength && this.#added.path++ < MOST.paths;
    const isSmall = [links.sources, links.targets].every((each) => isSmallerThan(each, MOST.size));
    return isSmall && this.#added.pairs++ < MOST.pairs;
  }

  add(links: Links, isExact: boolean): void {
    if (isExact && this.#hasRoomFor(links)) {
      this.#exact.push(links);
      return;
    }
    this.#sources.takeIn(sourcesOf(links));
    this.#targets.takeIn(targetsOf(links));
    const [sources, targets] = [this.#sources.concept, this.#targets.concept];
    if (sources === undefined || targets === undefined) return;
    this.#broad = allPairsOf(sources, targets);
    this.#exact = this.#exact.filter((each) => !this.#broadCovers(each));
  }
}

/** The values of a data property of the old model, or all the values of a range for each source. */
export type Values =
  | { readonly kind: "property"; readonly property: string }
  | {
      readonly kind: "range";
      readonly sources: Concept;
      readonly range: DataRange;
      /** How many they are, if that is known. */
      readonly most?: bigint;
    };
