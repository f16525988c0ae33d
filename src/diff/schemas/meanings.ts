// Numbers the definitions of texts in both versions, so that what did not change needs no automaton.
import { checkNesting } from "../../core/budget.js";
import { entry, reachable } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { attribute, type XmlElement } from "../../core/xml.js";
import { Assembly, ByComponent, type Component, within } from "../../schema/assembly.js";
import { definitionOf, keepsTexts, type Type } from "../../schema/declarations.js";
import { schemaChildren } from "../../schema/document.js";
import { typeNamed } from "../../schema/types.js";
import { nameIn } from "./names.js";

interface Meaning {
  readonly id: string;
  /** Whether its values are qualified names, whose prefixes matter. */
  readonly isQualified: boolean;
}

/** The values of the enumerations in a definition, each with its place. */
export function enumerationsIn(type: Component): [text: string, at: Component][] {
  const inner = (element: XmlElement): XmlElement[] =>
    schemaChildren(element).filter(({ tag }) => tag.local !== "attribute");
  return [...reachable([type.element], inner)]
    .filter(({ tag }) => tag.local === "enumeration")
    .map((element) => [attribute(element, "value") ?? "", within(type, element)]);
}

export class Meanings {
  readonly #ids = new Map<string, string>();
  readonly #known = new Map<Assembly, ByComponent<Meaning>>();
  /** The namespaces of the missing documents that are taken to be unchanged. */
  readonly presumed: ReadonlySet<string>;

  constructor(presumed: ReadonlySet<string>) {
    this.presumed = presumed;
  }

  /** A type of a document that is taken to be unchanged stands for itself. */
  readonly #resolve = (name: string, at: Component): Type => {
    const type = attempt(() => typeNamed(name, at));
    if (!(type instanceof DatatypeError)) return type;
    const [namespace, local] = Assembly.expand(at, name);
    if (!this.presumed.has(namespace)) throw type;
    return nameIn(namespace, local);
  };

  definitionOf(type: Component): ReturnType<typeof definitionOf> {
    return definitionOf(type, this.#resolve);
  }

  /** Equal for types whose definitions and bases are alike. */
  of(type: Type): string {
    return this.#meaningOf(type, 0).id;
  }

  #meaningOf(type: Type, depth: number): Meaning {
    if (typeof type === "string") return { id: type, isQualified: type === "QName" || type === "NOTATION" };
    checkNesting(depth);
    const known = entry(this.#known, type.assembly, () => new ByComponent<Meaning>());
    return known.get(type, () => {
      const { words, bases } = this.definitionOf(type);
      const meanings = bases.map((base) => this.#meaningOf(base, depth + 1));
      if (meanings.length === 1 && keepsTexts(type)) return meanings[0];
      const isQualified = meanings.some((each) => each.isQualified);
      const names = isQualified ? enumerationsIn(type).map(([text, at]) => Assembly.expand(at, text.trim())) : [];
      const key = `${words} ${meanings.map(({ id }) => id)} ${names}`;
      return { id: entry(this.#ids, key, () => `#${this.#ids.size}`), isQualified };
    });
  }
}
