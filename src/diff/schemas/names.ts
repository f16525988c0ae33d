// Expanded names, and the sets of them that wildcards allow (XSD 1.1 Part 1, §3.10).
import type { Component } from "../../schema/assembly.js";

/** `{namespace}local`. A group or a base that is not defined goes by a name of another form, which no wildcard allows. */
export type Name = string;

export const nameIn = (namespace: string, local: string): Name => `{${namespace}}${local}`;
export const localOf = (name: Name): string => name.slice(name.lastIndexOf("}") + 1);
export const namespaceOf = (name: Name): string => name.slice(name.indexOf("{") + 1, name.lastIndexOf("}"));
export const isExpanded = (name: Name): boolean => name.startsWith("{");

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

export interface Wildcard {
  readonly at?: Component;
  readonly process: "skip" | "lax" | "strict";
  /** Whether it allows all namespaces but `namespaces`. */
  readonly isNegated: boolean;
  readonly namespaces: ReadonlySet<string>;
  readonly disallowed: ReadonlySet<Name>;
  readonly disallowsDefined: boolean;
  readonly disallowsSiblings: boolean;
}

export const anyName = (process: Wildcard["process"]): Wildcard => ({
  process,
  isNegated: true,
  namespaces: new Set(),
  disallowed: new Set(),
  disallowsDefined: false,
  disallowsSiblings: false,
});

export const allowsNamespace = (wildcard: Wildcard, namespace: string): boolean =>
  wildcard.namespaces.has(namespace) !== wildcard.isNegated;

export const allows = (wildcard: Wildcard, name: Name): boolean =>
  isExpanded(name) && allowsNamespace(wildcard, namespaceOf(name)) && !wildcard.disallowed.has(name);

function combined(first: Wildcard, second: Wildcard, holds: (a: boolean, b: boolean) => boolean): Wildcard {
  const isNegated = holds(first.isNegated, second.isNegated);
  const isListed = (namespace: string): boolean =>
    holds(allowsNamespace(first, namespace), allowsNamespace(second, namespace)) !== isNegated;
  const isDisallowed = (name: Name): boolean => !holds(allows(first, name), allows(second, name));
  return {
    ...first,
    isNegated,
    namespaces: new Set([...first.namespaces, ...second.namespaces].filter(isListed)),
    disallowed: new Set([...first.disallowed, ...second.disallowed].filter(isDisallowed)),
    disallowsDefined: !holds(!first.disallowsDefined, !second.disallowsDefined),
  };
}

/** §3.10.6.3 and §3.10.6.4. The result processes its contents as the first does. */
export const unionOf = (first: Wildcard, second: Wildcard): Wildcard => combined(first, second, (a, b) => a || b);
export const intersectionOf = (first: Wildcard, second: Wildcard): Wildcard =>
  combined(first, second, (a, b) => a && b);

function unused(stem: string, isUsed: (candidate: string) => boolean): string {
  let candidate = stem;
  for (let number = 2; isUsed(candidate); number++) candidate = `${stem}${number}`;
  return candidate;
}

/**
 * One name of each class that these wildcards and declared names tell apart. Those that are declared nowhere come
 * first, as they make the plainest examples.
 */
export function namesToTell(
  wildcards: readonly Wildcard[],
  declared: Iterable<Name>,
  namespaces: Iterable<string>,
): Name[] {
  const known = new Set([...declared, ...wildcards.flatMap(({ disallowed }) => [...disallowed])]);
  const mentioned = new Set(["", ...namespaces, ...wildcards.flatMap((each) => [...each.namespaces])]);
  const foreign = unused("urn:other", (each) => mentioned.has(each));
  const undeclared = [foreign, ...mentioned].map((namespace) =>
    unused(nameIn(namespace, "other"), (name) => known.has(name)),
  );
  return [...undeclared, ...known];
}

/** Equal for wildcards that allow the same names. */
export const constraintOf = (wildcard: Wildcard): string =>
  JSON.stringify([
    wildcard.isNegated,
    [...wildcard.namespaces].sort(),
    [...wildcard.disallowed].sort(),
    wildcard.disallowsDefined,
  ]);
