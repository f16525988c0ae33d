// The runs of a search take these in turn. Each is complete by itself, and each is quick where the others are slow.
export interface Strategy {
  /** Whether the nodes that took part in recent conflicts go first. If not, the newest do. */
  readonly followsActivity: boolean;
  /**
   * Whether it follows one path of successors as far as it goes, and leaves for last which roots are one individual.
   * That refutes "an endless chain in a finite domain" in as many steps as the domain has elements.
   */
  readonly dives: boolean;
  /** Whether a successor first tries the label of an older one, which keeps the model small. */
  readonly imitates: boolean;
  /** Whether a successor first tries to be an individual, and a disjunct that needs several successors comes last. */
  readonly folds: boolean;
}

export const STRATEGIES: readonly Strategy[] = [
  { followsActivity: true, dives: false, imitates: false, folds: false },
  { followsActivity: false, dives: true, imitates: false, folds: false },
  { followsActivity: true, dives: false, imitates: true, folds: false },
  { followsActivity: false, dives: false, imitates: true, folds: false },
  { followsActivity: true, dives: false, imitates: false, folds: true },
];

/**
 * The first runs of each round have no bias, as the plain costs of the disjuncts serve nearly every search. The length of a
 * round is no multiple of the number of strategies, so each of those gets such runs.
 */
const [UNBIASED_TURNS, TURNS_IN_A_ROUND] = [3, 14];

/**
 * A number from 0 to 1 that looks random, so that later runs do not all make the same first choices. A concept has one
 * bias throughout a run, which keeps the labels alike.
 */
export function biasOf(turn: number, hash: number): number {
  if (turn % TURNS_IN_A_ROUND < UNBIASED_TURNS) return 0;
  return (Math.imul(hash ^ Math.imul(turn, 0x9e3779b1), 0x85ebca6b) >>> 8) / 2 ** 24;
}
