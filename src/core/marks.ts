import { grown } from "./collections.js";

/** A set of small natural numbers that is emptied in constant time. */
export class Marks {
  #stamps = new Int32Array(64);
  #stamp = 1;

  clear(): void {
    this.#stamp++;
  }

  /** Afterwards it holds just the first `count` numbers of a list. */
  load(list: readonly number[], count = list.length): void {
    this.clear();
    for (let at = 0; at < count; at++) this.add(list[at]);
  }

  has(number: number): boolean {
    return number < this.#stamps.length && this.#stamps[number] === this.#stamp;
  }

  add(number: number): void {
    if (number >= this.#stamps.length) this.#stamps = grown(this.#stamps, 2 * number);
    this.#stamps[number] = this.#stamp;
  }

  delete(number: number): void {
    if (number < this.#stamps.length) this.#stamps[number] = 0;
  }
}
