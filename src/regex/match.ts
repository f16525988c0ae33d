// Membership by a lazily built DFA: one table look-up for each ASCII character, and never a step back.
import { question } from "../core/budget.js";
import { grown } from "../core/collections.js";
import { stepsOf } from "./derive.js";
import { occupy, remember } from "./memory.js";
import { ANYTHING, NOTHING, type Term } from "./term.js";

const WIDTH = 128;
const MOST_STATES = 8192;
const UNKNOWN = 0;
const DEAD = -1;

class Matcher {
  // A state is its row's offset in the table. Row 0 is not used, so that 0 can mean "not yet known".
  #table = new Int32Array(WIDTH * 4);
  #terms: Term[];
  #states = new Map<Term, number>();

  constructor(term: Term) {
    this.#terms = [NOTHING, term];
    this.#states.set(term, WIDTH);
  }

  matches(text: string): boolean {
    const table = this.#table;
    let state = WIDTH;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      const next = unit < WIDTH ? table[state + unit] : UNKNOWN;
      if (next <= 0) return next === UNKNOWN && this.#learn(text, index, state);
      state = next;
    }
    return this.#terms[state / WIDTH].shortest === 0;
  }

  /** Reads the rest of the text by derivatives where the table has no entry, and fills the table in. */
  #learn(text: string, start: number, from: number): boolean {
    return question(() => {
      let state = from;
      let term = this.#terms[state / WIDTH];
      for (let index = start; index < text.length && term !== NOTHING; index++) {
        const code = text.codePointAt(index) as number;
        if (code > 0xffff) index++;
        const cell = state > 0 && code < WIDTH ? state + code : 0;
        state = this.#table[cell];
        if (state > 0) term = this.#terms[state / WIDTH];
        else {
          term = derivative(term, code);
          state = this.#stateOf(term);
          if (cell > 0) this.#table[cell] = state;
        }
      }
      return term.shortest === 0;
    });
  }

  #stateOf(term: Term): number {
    if (term === NOTHING) return DEAD;
    const known = this.#states.get(term);
    if (known !== undefined || this.#terms.length >= MOST_STATES) return known ?? UNKNOWN;
    const state = this.#terms.length * WIDTH;
    if (state === this.#table.length) this.#table = grown(this.#table, state * 2);
    occupy(4);
    this.#terms.push(term);
    this.#states.set(term, state);
    return state;
  }
}

export function derivative(term: Term, code: number): Term {
  for (const step of stepsOf(term)) if (step.chars.has(code)) return step.to;
  return NOTHING;
}

/** Whether the language holds `text`. Only ANYTHING holds text that is not made of XML characters. */
export function matches(term: Term, text: string): boolean {
  if (term === ANYTHING || term === NOTHING) return term === ANYTHING;
  if (!term.matcher) {
    term.matcher = new Matcher(term);
    occupy(16);
    remember(term);
  }
  return term.matcher.matches(text);
}
