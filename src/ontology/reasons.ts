// Why a fact holds, and why facts cannot hold together.
import { reachable } from "../core/collections.js";
import type { Axiom } from "../syntax/axioms.js";
import type { Concept, DataConcept, Role } from "./concepts.js";

/** A guess that the search may take back. */
export interface Guess {
  readonly isGuess: true;
}

/** A concept stands for itself, as something that the search was given. */
export type Leaf = Axiom | Concept | Guess;

/** Lists are shared, so a reason is a graph, and giving one costs no more than a pair. */
export type Reason = Leaf | readonly Reason[];

export function leavesOf(reason: Reason): Set<Leaf> {
  const parts = reachable([reason], (next) => (Array.isArray(next) ? next : undefined));
  return new Set([...parts].filter((part): part is Leaf => !Array.isArray(part)));
}

export function axiomsOf(reason: Reason): Axiom[] {
  return [...leavesOf(reason)].filter((leaf) => "source" in leaf);
}

/** Replaces each given concept in a reason by the reason for which it was given. */
export function rebased(reason: Reason, given: ReadonlyMap<Concept, Reason>): Reason {
  return [...leavesOf(reason)].map((leaf) => given.get(leaf as Concept) ?? leaf);
}

export type Cause =
  | { readonly kind: "class"; readonly concept: Concept }
  | { readonly kind: "data"; readonly restrictions: readonly DataConcept[] }
  | { readonly kind: "successor"; readonly role: Role; readonly cause: Cause }
  | { readonly kind: "different" | "key" }
  | { readonly kind: "cases"; readonly cause: Cause };

export interface Failure {
  readonly reason: Reason;
  readonly cause: Cause;
}
