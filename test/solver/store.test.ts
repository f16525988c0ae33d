import fc from "fast-check";
import { expect, test } from "vitest";
import { constraintStore, literal, oneOf, withLimits } from "../../src/index.js";
import { errorOf, upTo } from "../helpers.js";

const [VARIABLES, VALUES] = [upTo(5), upTo(4)];
const variable = fc.constantFrom(...VARIABLES);
const constraints = fc.oneof(
  fc.tuple(fc.constantFrom("in", "notIn"), variable, fc.subarray(VALUES)),
  fc.tuple(fc.constant("value"), variable, fc.constantFrom(...VALUES)),
  fc.tuple(fc.constant("same"), variable, variable),
  { weight: 4, arbitrary: fc.tuple(fc.constant("different"), fc.subarray(VARIABLES, { minLength: 2 })) },
);

const START = VARIABLES.reduce((store, each) => store.assertIn(each, oneOf(VALUES)), constraintStore());
const ASSIGNMENTS = VARIABLES.reduce((all) => all.flatMap((some) => VALUES.map((value) => [...some, value])), [[]]);

function asserted(store, constraint) {
  const [kind, a, b] = constraint;
  if (kind === "different") return store.assertDifferent(a, constraint);
  if (kind === "in" || kind === "notIn")
    return store[kind === "in" ? "assertIn" : "assertNotIn"](a, oneOf(b), constraint);
  return store[kind === "same" ? "assertSame" : "assertValue"](a, b, constraint);
}

function holds([kind, a, b], values) {
  if (kind === "different") return new Set(a.map((each) => values[each])).size === a.length;
  if (kind === "in" || kind === "notIn") return b.includes(values[a]) === (kind === "in");
  return values[a] === (kind === "same" ? values[b] : b);
}

const isSolvable = (list) => ASSIGNMENTS.some((values) => list.every((constraint) => holds(constraint, values)));

function expectRight(result, list) {
  expect(result.satisfiable).toBe(isSolvable(list));
  if (result.satisfiable) {
    const values = VARIABLES.map((each) => Number(result.model().get(each).lexical));
    expect(list.every((constraint) => holds(constraint, values))).toBe(true);
  } else {
    const core = result.core();
    expect([isSolvable(core), core.every((_, index) => isSolvable(core.toSpliced(index, 1)))]).toEqual([false, true]);
  }
}

test("the verdict, the model and the core agree with exhaustive search", () => {
  fc.assert(fc.property(fc.array(constraints), (list) => expectRight(list.reduce(asserted, START).check(), list)));
});

test("any sequence of assert, check, branch and backtrack agrees with a fresh solve", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), constraints, fc.boolean()), { minLength: 10, maxLength: 20 }), (steps) => {
      const states = [{ store: START, list: [] }];
      for (const [back, constraint, isChecked] of steps) {
        const { store, list } = states[Math.max(0, states.length - 1 - back)];
        const next = { store: asserted(store, constraint), list: [...list, constraint] };
        states.push(next);
        if (isChecked) expectRight(next.store.check(), next.list);
      }
    }),
  );
});

test("a thousand pigeons in 999 holes are settled by counting", () => {
  const store = upTo(1000).reduce((each, at) => each.assertIn(at, "xsd:integer[> 0, < 1000]", at), constraintStore());
  expect(store.assertDifferent(upTo(1000)).check().core()).toHaveLength(1000);
  expect(store.assertDifferent(upTo(999)).check().model().size).toBe(1000);
});

test("an unknown datatype clashes with its own complement and with nothing else", () => {
  const store = constraintStore({ allowUnknownDatatypes: true })
    .assertIn("x", "<urn:u>", 1)
    .assertIn("x", "xsd:int", 2);
  expect(store.assertValue("x", literal("a", "urn:u")).check().satisfiable).toBe(true);
  expect(store.assertNotIn("x", "<urn:u>", 3).check().core().sort()).toEqual([1, 3]);
  expect(errorOf(() => constraintStore().assertIn("x", "<urn:u>")).code).toBe("unsupported");
});

test("a hard colouring ends in a limit error, and the store is still usable", () => {
  // Mycielski's graphs have no triangle, yet each needs one more colour than the last. This one needs seven.
  const { size, edges } = upTo(5).reduce(
    ({ size: n, edges: old }) => ({
      size: 2 * n + 1,
      edges: [
        ...old.flatMap(([a, b]) => [
          [a, b],
          [a, n + b],
          [n + a, b],
        ]),
        ...upTo(n).map((at) => [n + at, 2 * n]),
      ],
    }),
    { size: 2, edges: [[0, 1]] },
  );
  const coloured = upTo(size).reduce((each, at) => each.assertIn(at, "xsd:integer[> 0, < 7]"), constraintStore());
  const store = edges.reduce((each, edge) => each.assertDifferent(edge), coloured);
  expect(errorOf(() => withLimits({ searchWork: 1e6 }, () => store.check()))).toMatchObject({
    code: "limit",
    limit: "searchWork",
  });
  expect([coloured.check().satisfiable, store.assertValue(0, "red").check().satisfiable]).toEqual([true, false]);
});
