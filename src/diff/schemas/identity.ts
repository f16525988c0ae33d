// Whether a small document is sure to meet its identity constraints (XSD 1.1 Part 1, §3.11.4).
import { reachable } from "../../core/collections.js";
import { passes } from "./identity-reader.js";
import type { ElementDeclaration, IdentityConstraint, Path } from "./model.js";
import type { Name } from "./names.js";

/** An element or an attribute as it was assessed, with defaults filled in. */
export interface Assessed {
  readonly name: Name;
  readonly declaration?: ElementDeclaration;
  /** Equal for equal values. Left out if it has no simple value. */
  readonly value?: string;
  readonly attributes: readonly Assessed[];
  readonly children: readonly Assessed[];
}

function selected(start: Assessed, paths: readonly Path[]): Assessed[] {
  const follow = ({ isDeep, steps, attribute }: Path): Assessed[] => {
    let nodes = isDeep ? [...reachable([start], ({ children }) => children)] : [start];
    for (const step of steps)
      nodes = nodes.flatMap(({ children }) => children.filter(({ name }) => passes(name, step)));
    if (attribute === undefined) return nodes;
    return nodes.flatMap(({ attributes }) => attributes.filter(({ name }) => passes(name, attribute)));
  };
  return [...new Set(paths.flatMap(follow))];
}

/** The key-sequences of the nodes that have all fields. Undefined if a field is at fault. */
function keySequences(host: Assessed, { selector, fields, category }: IdentityConstraint): string[] | undefined {
  const sequences: string[] = [];
  for (const target of selected(host, selector)) {
    const found = fields.map((field) => selected(target, field));
    if (found.some((nodes) => nodes.length > 1 || nodes.some(({ value }) => value === undefined))) return undefined;
    const nodes = found.flat();
    const isWhole = nodes.length === fields.length;
    if (category === "key" && (!isWhole || nodes.some(({ declaration }) => declaration?.isNillable))) return undefined;
    if (isWhole) sequences.push(JSON.stringify(nodes.map(({ value }) => value)));
  }
  return sequences;
}

/** A keyref is only looked up in a key of its own element, so some valid documents do not pass. */
export function surelyMeets(host: Assessed, constraint: IdentityConstraint): boolean {
  const sequences = constraint.isUnderstood ? keySequences(host, constraint) : undefined;
  if (!sequences) return false;
  const { referenced } = constraint;
  if (!referenced) return new Set(sequences).size === sequences.length;
  const isOwn = host.declaration?.constraints.some(({ meaning }) => meaning === referenced.meaning);
  const keys = new Set(isOwn ? keySequences(host, referenced) : []);
  return sequences.every((sequence) => keys.has(sequence));
}
