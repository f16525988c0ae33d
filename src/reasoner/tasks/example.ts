// The part of a model around some individuals, unravelled as far as it is shown.
import { append } from "../../core/collections.js";
import type { Assertion, ObjectProperty } from "../../model/constructs.js";
import { individualsOf, inverse, nameOf } from "../../model/meaning.js";
import type { Model, ModelNode, ModelValue } from "../../verify/model.js";
import { modelOf } from "../tableau/model.js";
import type { Reasoner } from "./reasoner.js";

export interface Element {
  /** The individuals that it is; none if it merely has to exist. */
  readonly names: readonly string[];
  readonly classes: readonly string[];
  /** The links that the search made, each with the index of its target. Those that they imply are left out. */
  readonly links: (readonly [property: string, target: number])[];
  readonly values: readonly ModelValue[];
  /** Whether all its links and values are listed. */
  isWhole: boolean;
}

/** Copies of one successor that are shown, unless more are asked for. */
const USUAL_COPIES = 3n;

/** For each root, the links that other roots have to it, as seen from itself. */
function linksBack({ roots }: Model): Map<ModelNode, ModelNode["links"][number][]> {
  const back = new Map<ModelNode, ModelNode["links"][number][]>();
  for (const source of roots)
    for (const { property, root } of source.links) append(back, root, { property: inverse(property), root: source });
  return back;
}

/** The elements that links lead to from some individuals, either way, nearest first. At most `most` are read. */
export function elementsAround(
  model: Model,
  individuals: readonly string[],
  most: number,
  wantedCopies = 0n,
): Element[] {
  const mostCopies = wantedCopies > USUAL_COPIES ? wantedCopies : USUAL_COPIES;
  const elements: Element[] = [];
  const nodes: ModelNode[] = [];
  const roots = new Map<ModelNode, number>();
  const back = linksBack(model);
  const add = (node: ModelNode): number => {
    const { names, classes, values, hasUnlistedValues } = node;
    nodes.push(node);
    return elements.push({ names, classes, values, links: [], isWhole: !hasUnlistedValues }) - 1;
  };
  const addRoot = (root: ModelNode): number => roots.get(root) ?? (roots.set(root, add(root)).get(root) as number);
  const link = (from: number, property: ObjectProperty, to: number): void => {
    const [source, target] = typeof property === "string" ? [from, to] : [to, from];
    const { links } = elements[source];
    if (!links.some((each) => each[0] === nameOf(property) && each[1] === target))
      links.push([nameOf(property), target]);
  };
  for (const name of individuals) for (const root of model.roots) if (root.names.includes(name)) addRoot(root);
  for (const [index, node] of nodes.entries()) {
    for (const property of node.loops) link(index, property, index);
    for (const { property, root } of [...node.links, ...(back.get(node) ?? [])]) {
      if (roots.has(root) || elements.length < most) link(index, property, addRoot(root));
      else elements[index].isWhole = false;
    }
    for (const { properties, node: successor, count } of node.successors) {
      let copies = 0n;
      for (; copies < count && copies < mostCopies && elements.length < most; copies++) {
        const copy = add(successor);
        for (const property of properties) link(index, property, copy);
      }
      if (copies < count) elements[index].isWhole = false;
    }
  }
  return elements;
}

/** A part of a model in which some assertions hold too; empty if none is found. */
export function exampleOf(
  reasoner: Reasoner,
  assertions: readonly Assertion[],
  most: number,
  copies?: bigint,
): Element[] {
  const { model } = reasoner.admitSurely({ assertions, readsAll: true, needsWholeModel: true }, modelOf);
  return model ? elementsAround(model, [...new Set(assertions.flatMap(individualsOf))], most, copies) : [];
}
