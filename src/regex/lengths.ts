// The lengths of a regular language are ultimately periodic, so a length of 10^18 costs what 10 does.
import { spend } from "../core/budget.js";
import type { Bound } from "../core/intervals.js";
import type { CharSet } from "./char-set.js";
import type { Graph } from "./graph.js";
import type { Path } from "./search.js";

/** A shortest path with a length in [low, high], if there is one. */
export function periodicPath(graph: Graph, low: bigint, high: Bound): Path | undefined {
  // Layer k holds the states that accept some string of length k. Each follows from the one before.
  const layers: ReadonlySet<number>[] = [];
  const seen = new Map<string, number>();
  let threshold: number | undefined;
  for (let layer = graph.finals; layers.length <= high; ) {
    const key = Int32Array.from(layer).sort().join();
    threshold = seen.get(key);
    if (threshold !== undefined) break;
    seen.set(key, layers.length);
    layers.push(layer);
    if (layers.length > low && layer.has(0)) break;
    const before = new Set<number>();
    for (const state of layer) {
      spend(4 + graph.incoming[state].length);
      for (const edge of graph.incoming[state]) before.add(edge.from);
    }
    spend(30);
    layer = before;
  }
  const start = BigInt(threshold ?? 0);
  const period = BigInt(layers.length) - start;
  const layerAt = (length: bigint): ReadonlySet<number> =>
    layers[Number(length < layers.length ? length : start + ((length - start) % period))];

  const end = threshold === undefined ? BigInt(layers.length) : low + BigInt(layers.length);
  for (let length = low; length < end && length <= high; length++) {
    if (layerAt(length).has(0)) return { length, classes: () => walk(graph, length, layerAt) };
  }
  return undefined;
}

function walk(graph: Graph, length: bigint, layerAt: (length: bigint) => ReadonlySet<number>): CharSet[] {
  const classes: CharSet[] = [];
  for (let state = 0, rest = length - 1n; rest >= 0n; rest--) {
    const layer = layerAt(rest);
    const edge = graph.outgoing[state]
      .filter(({ to }) => layer.has(to))
      .reduce((best, other) => (other.chars.readability < best.chars.readability ? other : best));
    classes.push(edge.chars);
    state = edge.to;
  }
  return classes;
}
