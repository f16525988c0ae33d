// An arbitrary whose values are built from a sequence of choices. It shrinks the choices and builds again, so a shrunk
// value is as much a member as the first one was.
import fc from "fast-check";
import type { Choose } from "../core/runs.js";

type Choices = readonly bigint[];

/** Larger than any choice, and so the last one there is. */
const LAST = -1n;

/** Fewer choices, or smaller ones earlier. There is no endless descent in this order. */
function isSimpler(a: Choices, b: Choices): boolean {
  if (a.length !== b.length) return a.length < b.length;
  const index = a.findIndex((choice, at) => choice !== b[at]);
  return index >= 0 && a[index] < b[index];
}

/** The choices that settle a length or a size come first. */
const EARLY = 6;

function* variations(choices: Choices): Generator<Choices> {
  for (let kept = 0; kept < choices.length; kept = 2 * kept + 1) yield choices.slice(0, kept);
  for (const [index, choice] of choices.entries()) {
    for (let step = choice; step > 0n; step /= 2n) yield choices.with(index, choice - step);
    if (index >= EARLY || choice === 0n) continue;
    // From "the last value" to "any value, and as it happens the last", which can then be halved.
    if (index + 1 < choices.length) yield choices.with(index, 0n).with(index + 1, LAST);
    // A shorter string that has lost a character from the middle, and not from the end.
    for (let at = index + 1; at < Math.min(choices.length, 60); at++)
      for (const size of [2, 3]) yield choices.with(index, choice - 1n).toSpliced(at, size);
  }
}

export function choicesFrom(random: fc.Random): Choose {
  return (count) => (count <= 1n ? 0n : random.nextBigInt(0n, count - 1n));
}

export class ChoiceArbitrary<T> extends fc.Arbitrary<T> {
  readonly #build: (choose: Choose) => T;

  constructor(build: (choose: Choose) => T) {
    super();
    this.#build = build;
  }

  #recorded(choose: Choose): fc.Value<T> {
    const choices: bigint[] = [];
    const value = this.#build((count) => choices[choices.push(choose(count)) - 1]);
    return new fc.Value(value, choices);
  }

  generate(random: fc.Random): fc.Value<T> {
    return this.#recorded(choicesFrom(random));
  }

  canShrinkWithoutContext(_: unknown): _ is T {
    return false;
  }

  shrink(_: T, context: unknown): fc.Stream<fc.Value<T>> {
    return fc.stream(this.#simpler((context as Choices | undefined) ?? []));
  }

  *#simpler(choices: Choices): Generator<fc.Value<T>> {
    const seen = new Set<string>();
    for (const variation of variations(choices)) {
      let index = 0;
      const built = this.#recorded((count) => {
        const choice = variation[index++] ?? 0n;
        return choice === LAST || choice >= count ? count - 1n : choice;
      });
      const used = built.context as Choices;
      if (isSimpler(used, choices) && !seen.has(used.join())) yield built;
      seen.add(used.join());
    }
  }
}
