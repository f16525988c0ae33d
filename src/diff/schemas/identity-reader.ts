// Reads key, keyref and unique, with their paths (XSD 1.1 Part 1, §3.11).
import { lazy, reachable } from "../../core/collections.js";
import { attempt, DatatypeError } from "../../core/errors.js";
import { type Component, within } from "../../schema/assembly.js";
import { child, kindOf } from "../../schema/declarations.js";
import { nameOf, schemaChildren } from "../../schema/document.js";
import type { IdentityConstraint, Path } from "./model.js";
import { localOf, type Name, nameIn, namespaceOf } from "./names.js";
import { childrenOf, type Source, settingOf } from "./source.js";

const isConstraint = (at: Component): boolean => /^(key|keyref|unique)$/.test(kindOf(at));
const NAME_TEST = /^(?:([^:@/()[\]*]+):)?([^:@/()[\]]+)$/;

export const passes = (name: Name, test: string): boolean =>
  test === "*" || test === name || (localOf(test) === "*" && namespaceOf(test) === namespaceOf(name));

export class ConstraintReader {
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  readonly #named = lazy((): Map<Name, Component> => {
    const all = this.#source.components.flatMap((top) =>
      [...reachable([top.element], (element) => schemaChildren(element))].map((element) => within(top, element)),
    );
    const named = all.filter((at) => isConstraint(at) && nameOf(at.element) !== undefined);
    return new Map(named.map((at) => [nameIn(this.#source.renamed(at.namespace), nameOf(at.element) ?? ""), at]));
  });

  #target(at: Component, setting: string): Component | undefined {
    const reference = settingOf(at, setting);
    const name = reference === undefined ? undefined : attempt(() => this.#source.expand(reference, at));
    return name === undefined || name instanceof DatatypeError ? undefined : this.#named().get(name);
  }

  #nameTest(step: string, isAttribute: boolean, at: Component): string | undefined {
    if (step === "*") return step;
    const [, prefix = "", local] = NAME_TEST.exec(step) ?? [];
    const namespace = isAttribute && prefix === "" ? "" : this.#source.xpathNamespace(prefix, at);
    return local === undefined || namespace === undefined ? undefined : nameIn(namespace, local);
  }

  #path(text: string, at: Component): Path | undefined {
    const isDeep = text.startsWith(".//");
    const written = text
      .slice(isDeep ? 3 : 0)
      .split("/")
      .filter((step) => step !== ".");
    const tests = written.map((step) => this.#nameTest(step.replace(/^@/, ""), step.startsWith("@"), at));
    if (!tests.every((test) => test !== undefined)) return undefined;
    return written.at(-1)?.startsWith("@")
      ? { isDeep, steps: tests.slice(0, -1), attribute: tests.at(-1) }
      : { isDeep, steps: tests };
  }

  #paths(at: Component): (Path | undefined)[] {
    const text = (settingOf(at, "xpath") ?? "")
      .replace(/\s+/g, "")
      .replaceAll("child::", "")
      .replaceAll("attribute::", "@");
    return text.split("|").map((each) => this.#path(each, at));
  }

  #constraintAt(use: Component): IdentityConstraint {
    const at = this.#target(use, "ref") ?? use;
    const category = kindOf(at);
    const key = category === "keyref" ? this.#target(at, "refer") : undefined;
    const referenced =
      key && kindOf(key) !== "keyref" && settingOf(key, "ref") === undefined ? this.#constraintAt(key) : undefined;
    const paths = [child(at, "selector") ?? at, ...childrenOf(at, "field")].map((each) => this.#paths(each));
    const [selector, ...fields] = paths.map((branches) => branches.filter((path) => path !== undefined));
    // Keys with the same paths on two elements hold different values, so a key of another element goes by its name.
    const keyName = key?.element.parent === use.element.parent ? undefined : referenced?.label;
    return {
      at: use,
      label: nameOf(at.element) ?? settingOf(use, "ref") ?? "",
      category,
      selector,
      fields,
      referenced,
      isUnderstood: !paths.flat().includes(undefined) && (category !== "keyref" || referenced?.isUnderstood === true),
      meaning: JSON.stringify([category, selector, fields, keyName, referenced?.meaning]),
    };
  }

  constraintsAt(declaration: Component): IdentityConstraint[] {
    return childrenOf(declaration)
      .filter(isConstraint)
      .map((each) => this.#constraintAt(each));
  }
}
