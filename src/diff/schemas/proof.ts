// Turns the sketch of a loss into a document that was valid and is not now.
import { limitError } from "../../core/budget.js";
import { DatatypeError } from "../../core/errors.js";
import { Builder, type Style } from "./builder.js";
import { type Finding, reasonOf, type Site, type Sketch } from "./findings.js";
import { elementsOf, type Instance, written } from "./instance.js";
import { ANY_TYPE, type ElementDeclaration, plainElement } from "./model.js";
import { nameIn, namespaceOf } from "./names.js";
import type { Smallest } from "./smallest.js";
import { answered } from "./text-rules.js";
import { validityOf } from "./validation.js";
import type { Version } from "./version.js";

/** An element of another schema, on which `xsi:type` may name any type of this one. */
export const ANY_ELEMENT = plainElement(nameIn("", "any"), ANY_TYPE);

/** A break has no document if no global element leads to it, or if that is too long to write. */
export type Proof =
  { readonly isBreaking: true; readonly document?: string } | { readonly isBreaking: false; readonly reason: string };

const FULL: Style = { hasOptionalAttributes: true, hasDistinctValues: true };
const RICH_STYLES: readonly Style[] = [
  FULL,
  { ...FULL, richness: 1 },
  { ...FULL, richness: 2 },
  { ...FULL, richness: 3 },
];
/** A larger document is not made smaller. */
const MOST_TO_SHRINK = 400;
/** In all the documents of one comparison. */
const MOST_ELEMENTS = 100_000;

const NOT_SHOWN = {
  old: "no document was found that shows it and was surely valid, as that depends on keys, assertions or other schemas",
  now: "no document was found that the new version surely rejects",
};

function wayTo(site: Site): Site[] {
  const sites: Site[] = [];
  for (let at: Site | undefined = site; at; at = at.within?.parent) sites.push(at);
  return sites.reverse();
}

/** Whether no global element leads to a site, so that no document of this schema alone has it. */
export const isImagined = (site: Site): boolean => wayTo(site)[0].declaration === ANY_ELEMENT;

/** Takes out each part that `holds` does not need. */
function shrink(root: Instance, holds: () => boolean): void {
  const drop = <T>(parts: T[], isKept: (part: T) => boolean | undefined): void => {
    for (let index = parts.length - 1; index >= 0; index--) {
      if (isKept(parts[index])) continue;
      const [part] = parts.splice(index, 1);
      if (!holds()) parts.splice(index, 0, part);
    }
  };
  const pending = [root];
  for (const element of pending) {
    drop(element.children, ({ isNeeded }) => isNeeded);
    drop(element.attributes, ({ isPinned }) => isPinned);
    pending.push(...element.children);
  }
}

export class Prover {
  readonly #smallest: Smallest;
  readonly #now: Version;
  /** The namespaces that others moved to. In an old document, such a name would not be compared as itself. */
  readonly #taken: ReadonlySet<string>;
  #built = 0;

  constructor(smallest: Smallest, now: Version, taken: ReadonlySet<string>) {
    this.#smallest = smallest;
    this.#now = now;
    this.#taken = taken;
  }

  #stylesFor({ needs }: Sketch, sites: readonly Site[]): readonly Style[] {
    const styles = this.#smallest.version.isContextFree() && !needs ? [{}] : [{}, ...RICH_STYLES];
    if (needs !== "duplicate") return styles;
    const doubling = sites
      .slice(1)
      .reverse()
      .flatMap((doubled) => [{ doubled }, { ...FULL, doubled }]);
    return [...doubling, ...styles.map((style) => ({ ...style, isTied: true }))];
  }

  /** The version under which a document fails to show a loss, if there is one. */
  #faultOf(root: Instance, declaration?: ElementDeclaration): keyof typeof NOT_SHOWN | "disputed" | undefined {
    if (validityOf(root, this.#smallest.version, declaration) !== "valid") return "old";
    const names = elementsOf(root).flatMap((element) => [element, ...element.attributes]);
    if (names.some((each) => this.#taken.has(namespaceOf(each.written)))) return "now";
    const validity = validityOf(root, this.#now, declaration);
    if (validity === "disputed") return validity;
    return validity === "invalid" ? undefined : "now";
  }

  #tried(sites: readonly Site[], sketch: Sketch, style: Style): Proof {
    const imagined = isImagined(sites[0]) ? ANY_ELEMENT : undefined;
    if (this.#built > MOST_ELEMENTS) throw limitError("witnessLength", "the documents are too many and too long");
    const root = new Builder(this.#smallest, sketch, style).documentAlong(sites);
    this.#built += elementsOf(root).length;
    const fault = this.#faultOf(root, imagined);
    if (fault === "disputed") return { isBreaking: true };
    if (fault) return { isBreaking: false, reason: NOT_SHOWN[fault] };
    if (imagined || sketch.isUnwritten) return { isBreaking: true };
    if (style.hasOptionalAttributes && elementsOf(root).length <= MOST_TO_SHRINK)
      shrink(root, () => !this.#faultOf(root));
    const document = answered(() => written(root));
    return { isBreaking: true, document: typeof document === "string" ? document : undefined };
  }

  prove({ sketches = [], isCounted }: Finding, site: Site): Proof {
    const sites = wayTo(site);
    let reason: string | undefined;
    for (const sketch of sketches)
      for (const style of this.#stylesFor(sketch, sites)) {
        const proof = answered(() => this.#tried(sites, sketch, style));
        if (!(proof instanceof DatatypeError)) {
          if (proof.isBreaking) return proof;
          reason ??= proof.reason;
        } else if (
          isCounted &&
          proof.limit === "witnessLength" &&
          this.#smallest.version.isContextFree() &&
          !this.#now.reader.hasFaults
        )
          return { isBreaking: true };
        else reason ??= reasonOf(proof);
      }
    return { isBreaking: false, reason: reason ?? NOT_SHOWN.now };
  }
}
