// Faults that show only when a model is unravelled, and models that are large.
import { expect, test } from "vitest";
import { withDeadline } from "../../src/core/budget.js";
import { located } from "../../src/model/constructs.js";
import { Verifier } from "../../src/verify/verifier.js";
import { EX, ofn, upTo } from "../helpers.js";
import { emptyNode, judge, modelOf, surveyOf } from "./models.js";

const atMost = (count) => `ClassAssertion(ObjectMaxCardinality(${count} ObjectInverseOf(:r)) :b)`;

test("a copy of a blocker keeps its link to a root, which may be the copy's predecessor", async () => {
  const axioms = "AsymmetricObjectProperty(:s) SubClassOf(:B ObjectHasValue(:s :a))";
  expect(await judge(axioms, { a: "", b: "s>>x", x: "B s>a" })).toBe("holds");
  expect(await judge(axioms, { a: "s>>x", b: "s>>x", x: "B s>a" })).toBe("AsymmetricObjectProperty");
});

test("a root counts each copy that links to it once", async () => {
  expect(await judge(atMost(1), { a: "", b: "r->>x", x: "r>a r>b" })).toBe("holds");
  expect(await judge(atMost(1), { a: "r->>x", b: "r->>x", x: "r>a r>b" })).toBe("ClassAssertion");
});

test("counts multiply along paths, also through copies that are folded together", async () => {
  const sketch = { a: "s*10>>x s>>x s>>x s*8>>x", x: "s*5>>y", y: "s*10>>z", z: "r>b", b: "" };
  expect(await judge(atMost(1000), sketch)).toBe("holds");
  expect(await judge(atMost(999), sketch)).toBe("ClassAssertion");
});

test("a cycle has copies without end", async () => {
  const sketch = { a: "s>>x", x: "s>>x s>>y", y: "r>b", b: "" };
  expect(await judge(atMost(10n ** 30n), sketch)).toBe("ClassAssertion");
  expect(await judge(atMost(10n ** 30n).replace("Max", "Min"), sketch)).toBe("holds");
});

test("a shared successor counts each of its predecessors", async () => {
  const axioms = "FunctionalObjectProperty(ObjectInverseOf(:u)) SubObjectPropertyOf(:s ObjectInverseOf(:u))";
  const sketch = { a: "t>>x", b: "t>>x", c: "t>>x", x: "u->>y", y: "" };
  expect(await judge(axioms, sketch)).toBe("holds");
  expect(await judge(axioms, { ...sketch, d: "s->>x" })).toBe("FunctionalObjectProperty");
});

test("an endless path is no cycle, and does not meet what it only puts off", async () => {
  const endless = { a: "A t>>x", x: "t>>x" };
  const reachesB = "TransitiveObjectProperty(:t) SubClassOf(:A ObjectSomeValuesFrom(:t :B))";
  expect(await judge("InverseFunctionalObjectProperty(:t) AsymmetricObjectProperty(:t)", endless)).toBe("holds");
  expect(await judge(reachesB, endless)).toBe("SubClassOf");
});

test("past the deadline a model goes unchecked", async () => {
  const { usable, ranges } = await surveyOf(ofn("SubClassOf(:A :B)"));
  const check = () => new Verifier(usable, ranges).check(modelOf({ a: "A B" }), []).kind;
  expect([check(), withDeadline(Date.now() - 1, check)]).toEqual(["holds", "unchecked"]);
});

test("the models that were given up are counted until one is checked", async () => {
  const { usable, ranges } = await surveyOf(ofn("SubClassOf(:A :B)"));
  const verifier = new Verifier(usable, ranges);
  const countAfter = (deadline) => {
    withDeadline(deadline, () => verifier.check(modelOf({ a: "A B" }), []));
    return verifier.abandonedInARow;
  };
  expect([0, 0, undefined].map(countAfter)).toEqual([1, 2, 0]);
});

test("a violation says where it is", async () => {
  const { usable, ranges } = await surveyOf(ofn("SubClassOf(:A :B)"));
  expect(new Verifier(usable, ranges).check(modelOf({ a: "r->>x", x: "A" }), [])).toEqual({
    kind: "violated",
    axiom: usable[0],
    where: `<${EX}a> / ObjectInverseOf(<${EX}r>)`,
  });
});

test("a path of 20,000 nodes needs no deep stack", async () => {
  const path = Object.fromEntries(upTo(20_000).map((index) => [`x${index}`, `t*2>>x${index + 1}`]));
  const axioms = "TransitiveObjectProperty(:t) SubClassOf(:A ObjectAllValuesFrom(:t ObjectComplementOf(:B)))";
  expect(await judge(axioms, { a: "A t>>x0", ...path, x20000: "" })).toBe("holds");
  expect(await judge(axioms, { a: "A t>>x0", ...path, x20000: "B" })).toBe("SubClassOf");
});

test("definitions that are nested too deeply leave the model unchecked", async () => {
  const some = (filler) => ({ type: "ObjectSomeValuesFrom" as const, property: `${EX}r`, filler });
  const definitions = new Map(upTo(20_000).map((index) => [`${EX}D${index}`, some(`${EX}D${index + 1}`)]));
  expect(await judge("ClassAssertion(:D0 :a)", { a: "r@" }, { definitions })).toBe("unchecked");
});

test("a check looks only at the axioms that the model can violate", async () => {
  const { ranges } = await surveyOf(ofn(""));
  let reads = 0;
  const axioms = upTo(5000).map((index) => {
    const operands = [`${EX}A`, { type: "ObjectSomeValuesFrom", property: `${EX}r`, filler: `${EX}C${index}` }];
    const sub = {
      type: "ObjectIntersectionOf",
      get operands() {
        reads++;
        return operands;
      },
    };
    return located({ type: "SubClassOf", sub, parent: `${EX}B${index}` });
  });
  const verifier = new Verifier(axioms, ranges);
  reads = 0;
  const judgement = verifier.check(modelOf({ a: "A r>>x", x: "C7" }), []);
  expect(reads).toBeLessThan(10);
  expect(judgement).toMatchObject({ axiom: axioms[7] });
});

test("a model that is too large is unchecked", async () => {
  const { usable, ranges } = await surveyOf(
    ofn(upTo(2000).map((index) => `SubClassOf(ObjectComplementOf(:A) :B${index})`)),
  );
  const roots = upTo(5000).map(() => ({ ...emptyNode(), classes: [`${EX}A`] }));
  expect(new Verifier(usable, ranges).check(modelOf({}, { roots }), []).kind).toBe("unchecked");
});
