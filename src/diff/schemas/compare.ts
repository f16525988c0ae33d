// Compares two versions of an XML Schema by the texts that they accept.
import { checkNesting, question, quietly } from "../../core/budget.js";
import { entry, groupBy } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { attribute, type XmlElement } from "../../core/xml.js";
import { plural } from "../../report/numbers.js";
import type { Assembly, Component } from "../../schema/assembly.js";
import { textOnlyIn, valuesOnlyIn } from "../../schema/compare.js";
import {
  contentOf,
  definitionOf,
  extrasOf,
  hasSimpleContent,
  kindOf,
  partsOfType,
  pathOf,
  type Type,
  textsOfDeclaration,
  typeOf,
} from "../../schema/declarations.js";
import { nameOf } from "../../schema/document.js";
import type { SimpleType } from "../../schema/simple-type.js";
import { type Change, type Difference, type Findings, type Location, onlyIn, outcomeOf, reportOf } from "../report.js";

type Pair<T> = readonly [T, T];

const locationOf = ({ schema, element }: Component): Location => ({ file: schema.file, line: element.line });
const nameOfType = (type: Type): string | undefined => (typeof type === "string" ? `xs:${type}` : nameOf(type.element));
const answered = <T>(work: () => T): T | DatatypeError => attempt(() => question(work));

/** Pairs components by sort and local name. Of several with one name, those of one namespace go together. */
function paired([before, after]: Pair<readonly Assembly[]>): Pair<Component | undefined>[] {
  const [olds, news] = [before, after].map((assemblies) => {
    const all = new Map(assemblies.flatMap(({ components }) => [...components]));
    return [...all.values()].filter((each) => /Type$|^element$|^attribute$/.test(kindOf(each)));
  });
  const keyOf = (each: Component): string => `${kindOf(each).replace(/.*Type/, "type")} ${nameOf(each.element)}`;
  const left = groupBy(news, keyOf);
  const taking = (old: Component, fits: (each: Component) => boolean): Component | undefined => {
    const at = left.get(keyOf(old))?.findIndex(fits) ?? -1;
    return at < 0 ? undefined : left.get(keyOf(old))?.splice(at, 1)[0];
  };
  const exact = olds.map((old) => taking(old, ({ namespace }) => namespace === old.namespace));
  const pairs = olds.map((old, index): Pair<Component | undefined> => [old, exact[index] ?? taking(old, () => true)]);
  return [...pairs, ...[...left.values()].flat().map((each) => [undefined, each] as const)];
}

class SchemaDiff {
  readonly changes: Change[] = [];
  /** Local declarations with a named type that only one version has. They are a matter of content models. */
  readonly unpaired = new Set<XmlElement>();
  readonly #meanings = new Map<string, number>();
  readonly #numbers = new Map<Assembly, Map<XmlElement, number>>();
  readonly #done = new Map<XmlElement, Set<XmlElement | undefined>>();
  readonly #pending: Pair<Component>[] = [];

  /** Equal for types whose definitions and bases are alike. */
  #numberOf(type: Type, depth = 0): number | string {
    if (typeof type === "string") return type;
    checkNesting(depth);
    return entry(
      entry(this.#numbers, type.assembly, () => new Map()),
      type.element,
      () => {
        const { words, bases } = definitionOf(type);
        return entry(
          this.#meanings,
          `${words} ${bases.map((base) => this.#numberOf(base, depth + 1))}`,
          () => this.#meanings.size,
        );
      },
    );
  }

  /** The base whose change is all that differs between two types. */
  #causeOf([before, after]: Pair<Type>): string | undefined {
    if (typeof before === "string" || typeof after === "string") return undefined;
    const [a, b] = [before, after].map(definitionOf);
    if (a.words !== b.words || `${a.bases.map(nameOfType)}` !== `${b.bases.map(nameOfType)}`) return undefined;
    const base = b.bases.find((each, index) => this.#numberOf(each) !== this.#numberOf(a.bases[index]));
    return base === undefined || nameOfType(base) === nameOfType(after) ? undefined : nameOfType(base);
  }

  #add([before, after]: Pair<Component | undefined>, outcome: Omit<Change, "subject" | "title">): void {
    const subject = pathOf((after ?? before) as Component);
    this.changes.push({
      subject,
      title: subject,
      ...outcome,
      old: before && locationOf(before),
      new: after && locationOf(after),
    });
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
    if (!simple.includes(true)) return;
    const built = answered(() => {
      if (!types.every(hasSimpleContent)) throw new DatatypeError("unsupported", "only one version has simple content");
      return !isRestated && this.#numberOf(types[0]) === this.#numberOf(types[1]) ? undefined : places.map(textsOf);
    });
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
      causedBy: isRestated ? undefined : this.#causeOf(types),
    });
  }

  #isNew([before, after]: Pair<Component | undefined>): boolean {
    const partners = entry(this.#done, ((before ?? after) as Component).element, () => new Set());
    return !partners.has(before && after?.element) && Boolean(partners.add(before && after?.element));
  }

  #compareParts(types: Pair<Type>): void {
    const [before, after] = types.map(partsOfType);
    for (const key of new Set([...before.keys(), ...after.keys()]))
      this.compare([before.get(key), after.get(key)], true);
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
    if (isLocal && (nameOfType(type) !== undefined || only.element.parent === only.schema.root))
      this.unpaired.add(only.element);
    else this.#add(pair, onlyIn(only === pair[0]));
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

/** Two versions may name different web addresses, and yet be given one local file for both. */
function standInNotes(assemblies: readonly Assembly[]): string[] {
  const followed = assemblies.flatMap(({ documents }) => [...documents.keys()].flatMap((each) => [...each.followed]));
  const notes = followed.flatMap(([iri, location]) =>
    typeof location === "string" && /^https?:/i.test(iri)
      ? `the schema ${iri} was read from the file ${location.replace(/^.*\//, "")}`
      : [],
  );
  return [...new Set(notes)];
}

export function diffSchemas(assemblies: Pair<readonly Assembly[]>): Findings {
  const diff = new SchemaDiff();
  for (const pair of paired(assemblies)) diff.compare(pair);
  diff.finish();
  const subjects = new Set(diff.changes.map(({ subject }) => subject));
  const missing = new Set(
    assemblies.flat().flatMap((each) => each.missing.map(({ element }) => attribute(element, "schemaLocation"))),
  );
  const { size } = diff.unpaired;
  return reportOf({
    compared: "schemas",
    changes: diff.changes.map((each) => (subjects.has(each.causedBy ?? "") ? each : { ...each, causedBy: undefined })),
    subsumptions: { lost: [], gained: [], unknown: [] },
    unsatisfiable: [],
    unknownBecause: [],
    hierarchy: [],
    notes: [
      `content models are not compared: which elements and attributes may occur, where, and how often${size > 0 ? `; only one version has ${plural(size, "local declaration")} with simple content` : ""}`,
      ...[...missing].map((location) => `the schema ${location} was not found, so what it declares is not compared`),
      ...standInNotes(assemblies.flat()),
    ],
  });
}
