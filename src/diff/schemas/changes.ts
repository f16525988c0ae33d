// Compares the types and declarations of two versions by the texts that they accept, paired by their local names.
import { checkNesting, quietly } from "../../core/budget.js";
import { entry, groupBy } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { attribute, type XmlElement } from "../../core/xml.js";
import type { Assembly, Component } from "../../schema/assembly.js";
import { textOnlyIn, valuesOnlyIn } from "../../schema/compare.js";
import {
  contentOf,
  extrasOf,
  hasSimpleContent,
  kindOf,
  namespaceOfName,
  partsOfType,
  pathOf,
  type Type,
  textsOfDeclaration,
  typeOf,
} from "../../schema/declarations.js";
import { nameOf } from "../../schema/document.js";
import type { SimpleType } from "../../schema/simple-type.js";
import { type Change, type Difference, onlyIn, outcomeOf } from "../report.js";
import { locationOf } from "./findings.js";
import { enumerationsIn, type Meanings } from "./meanings.js";
import type { Pair } from "./model.js";
import { answered, takesAnyText } from "./text-rules.js";

/** An entry of `changes`, and the definitions or declarations that it is about. */
export interface TextChange {
  readonly change: Change;
  readonly places: Pair<Component | undefined>;
}

const nameOfType = (type: Type): string | undefined => (typeof type === "string" ? `xs:${type}` : nameOf(type.element));

const isFixed = (declaration: Component): boolean => extrasOf(declaration)[0] !== undefined;

function globalsOf(assemblies: readonly Assembly[]): Component[] {
  const all = new Map(assemblies.flatMap(({ components }) => [...components]));
  return [...all.values()].filter((each) => /Type$|^element$|^attribute$/.test(kindOf(each)));
}

/** Pairs components by sort and local name. Of several with one name, those of one namespace go together. */
function paired(olds: readonly Component[], news: readonly Component[]): Pair<Component | undefined>[] {
  const keyOf = (each: Component): string => `${kindOf(each).replace(/.*Type/, "type")} ${nameOf(each.element)}`;
  const left = groupBy(news, keyOf);
  const taking = (old: Component, fits: (each: Component) => boolean): Component | undefined => {
    const at = left.get(keyOf(old))?.findIndex(fits) ?? -1;
    return at < 0 ? undefined : left.get(keyOf(old))?.splice(at, 1)[0];
  };
  const exact = olds.map((old) => taking(old, (each) => namespaceOfName(each) === namespaceOfName(old)));
  const pairs = olds.map((old, index): Pair<Component | undefined> => [old, exact[index] ?? taking(old, () => true)]);
  return [...pairs, ...[...left.values()].flat().map((each) => [undefined, each] as const)];
}

class TextDiff {
  readonly found: TextChange[] = [];
  readonly #meanings: Meanings;
  readonly #done = new Map<XmlElement, Set<XmlElement | undefined>>();
  readonly #pending: Pair<Component>[] = [];

  constructor(meanings: Meanings) {
    this.#meanings = meanings;
  }

  /** The base whose change is all that differs between two types. */
  #causeOf([before, after]: Pair<Type>): string | undefined {
    if (typeof before === "string" || typeof after === "string") return undefined;
    const [a, b] = [before, after].map((type) => this.#meanings.definitionOf(type));
    if (a.words !== b.words || `${a.bases.map(nameOfType)}` !== `${b.bases.map(nameOfType)}`) return undefined;
    const base = b.bases.find((each, index) => this.#meanings.of(each) !== this.#meanings.of(a.bases[index]));
    return base === undefined || nameOfType(base) === nameOfType(after) ? undefined : nameOfType(base);
  }

  /** The values that a type or its nearest bases list. */
  #listedBy(type: Type, depth = 0): string[] {
    checkNesting(depth);
    if (typeof type === "string") return [];
    const own = enumerationsIn(type).map(([text]) => text);
    return own.length > 0
      ? own
      : this.#meanings.definitionOf(type).bases.flatMap((base) => this.#listedBy(base, depth + 1));
  }

  #codesOf(types: Pair<Type>, [before, after]: readonly SimpleType[]): Change["codes"] {
    const lists = types.map((type) => [...new Set(this.#listedBy(type))]);
    if (lists.some(({ length }) => length === 0)) return undefined;
    const only = (codes: string[], own: SimpleType, other: SimpleType): string[] =>
      codes.filter((code) => own.read(code, false) && !other.read(code, false));
    const [lost, gained] = [only(lists[0], before, after), only(lists[1], after, before)];
    return lost.length + gained.length > 0 ? { lost, gained } : undefined;
  }

  #add([before, after]: Pair<Component | undefined>, outcome: Omit<Change, "subject" | "title">): void {
    const subject = pathOf((after ?? before) as Component);
    const change = { subject, title: subject, ...outcome, old: locationOf(before), new: locationOf(after) };
    this.found.push({ change, places: [before, after] });
  }

  #undecided(places: Pair<Component>, error: DatatypeError): void {
    this.#add(places, outcomeOf(error, error) as Change);
  }

  #compareTexts(
    places: Pair<Component>,
    types: Pair<Type>,
    textsOf: (place: Component) => SimpleType,
    isRestated = false,
  ): void {
    const simple = types.map((type) => hasSimpleContent(type) && type !== "anyType");
    // Where only one version has simple content, the change is one of structure.
    if (!simple.includes(true) || !types.every(hasSimpleContent)) return;
    const [before, after] = types.map((type) => quietly(() => this.#meanings.of(type)));
    // The texts of a qualified name cannot be built, but none of them is a number.
    if (before === "QName" && takesAnyText(after) && !isFixed(places[1])) {
      this.#add(places, { change: "widened", isBreaking: false, gained: "1" });
      return;
    }
    const built = answered(() =>
      !isRestated && this.#meanings.of(types[0]) === this.#meanings.of(types[1]) ? undefined : places.map(textsOf),
    );
    if (built instanceof DatatypeError) this.#undecided(places, built);
    if (!Array.isArray(built)) return;
    const only = (a: SimpleType, b: SimpleType): Difference =>
      answered(() => {
        const found = textOnlyIn(a, b);
        return found && { proof: found.text };
      });
    const outcome = outcomeOf(only(built[0], built[1]), only(built[1], built[0]));
    if (!outcome) return;
    const count = outcome.isBreaking ? quietly(() => valuesOnlyIn(built[0], built[1])?.count()) : undefined;
    this.#add(places, {
      ...outcome,
      lostCount: typeof count === "bigint" ? `${count}` : undefined,
      codes: quietly(() => this.#codesOf(types, built)),
      causedBy: isRestated ? undefined : this.#causeOf(types),
    });
  }

  #isNew([before, after]: Pair<Component | undefined>): boolean {
    const partners = entry(this.#done, ((before ?? after) as Component).element, () => new Set());
    return !partners.has(before && after?.element) && Boolean(partners.add(before && after?.element));
  }

  #compareParts(types: Pair<Type>): void {
    for (const pair of paired(partsOfType(types[0]), partsOfType(types[1]))) this.compare(pair, true);
  }

  #compareDeclarations(places: Pair<Component>): void {
    const written = places.map(({ element }) => attribute(element, "type")?.replace(/.*:/, "").trim());
    const isRestated = JSON.stringify(extrasOf(places[0])) !== JSON.stringify(extrasOf(places[1]));
    const types = answered(() => [typeOf(places[0]), typeOf(places[1])] as const);
    if (types instanceof DatatypeError) {
      if (written[0] !== written[1] || isRestated) this.#undecided(places, types);
      return;
    }
    const isOneType = nameOfType(types[0]) !== undefined && nameOfType(types[0]) === nameOfType(types[1]);
    if (!isOneType || isRestated) this.#compareTexts(places, types, textsOfDeclaration, isRestated);
    if (!isOneType) this.#compareParts(types);
  }

  #one(pair: Pair<Component | undefined>, isLocal: boolean): void {
    const only = (pair[0] ?? pair[1]) as Component;
    const type = kindOf(only).endsWith("Type") ? only : quietly(() => typeOf(only));
    if (type === undefined || !hasSimpleContent(type) || type === "anyType") return;
    // A local declaration with a named type, or a reference, comes and goes as a matter of structure.
    const isStructural = isLocal && (nameOfType(type) !== undefined || only.element.parent === only.schema.root);
    if (!isStructural) this.#add(pair, onlyIn(only === pair[0]));
  }

  compare(pair: Pair<Component | undefined>, isLocal = false): void {
    const [before, after] = pair;
    if (before && after) {
      if (this.#isNew(pair)) this.#pending.push([before, after]);
    } else if (this.#isNew(pair)) this.#one(pair, isLocal);
  }

  finish(): void {
    for (const places of this.#pending) {
      const result = attempt(() => {
        if (!kindOf(places[0]).endsWith("Type")) return this.#compareDeclarations(places);
        this.#compareTexts(places, places, (type) => contentOf(type));
        return this.#compareParts(places);
      });
      if (result) this.#undecided(places, result);
    }
  }
}

export function textChanges(assemblies: Pair<readonly Assembly[]>, meanings: Meanings): TextChange[] {
  const diff = new TextDiff(meanings);
  for (const pair of paired(globalsOf(assemblies[0]), globalsOf(assemblies[1]))) diff.compare(pair);
  diff.finish();
  return diff.found;
}
