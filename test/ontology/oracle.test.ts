// Random ontologies over two classes, two properties, two values and three individuals, against a search of all models.
import fc from "fast-check";
import { expect, test } from "vitest";
import { entails, readOntology } from "../../src/ontology.js";
import { check, EX, ofn, upTo } from "../helpers.js";

/** What one element can be: its classes, and the values of each property as bits. */
const TYPES = upTo(64).map((bits) => ({ A: bits & 1, B: bits & 2, p: (bits >> 2) & 3, q: bits >> 4 }));
const RANGES = [
  ["DataOneOf(0)", 1],
  ["DataOneOf(1)", 2],
  ["xsd:integer", 3],
  ["DataComplementOf(DataOneOf(0.0))", 2],
  ["xsd:string", 0],
];
const BASE = ["p", "q"].map((name) => `DataPropertyRange(:${name} DataOneOf(0 1))`);
const size = (bits) => (bits & 1) + (bits >> 1);

const [property, range, name, bit] = [["p", "q"], RANGES, [0, 1, 2], [0, 1]].map((options) =>
  fc.constantFrom(...options),
);
const from = (parts, build) => fc.tuple(...parts).map((values) => build(...values));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom("A", "B").map((each) => [`:${each}`, (type) => type[each] > 0]) },
      fc.constant(["owl:Thing", () => true]),
      from([property, range], (p, [text, bits]) => [
        `DataSomeValuesFrom(:${p} ${text})`,
        (type) => (type[p] & bits) > 0,
      ]),
      from([property, range], (p, [text, bits]) => [
        `DataAllValuesFrom(:${p} ${text})`,
        (type) => (type[p] & ~bits) === 0,
      ]),
      from([property, bit], (p, value) => [`DataHasValue(:${p} ${value})`, (type) => ((type[p] >> value) & 1) > 0]),
      from([property, range, fc.nat(2), fc.constantFrom("Min", "Max", "Exact")], (p, [text, bits], n, side) => [
        `Data${side}Cardinality(${n} :${p} ${text})`,
        (type) => (side === "Max" || size(type[p] & bits) >= n) && (side === "Min" || size(type[p] & bits) <= n),
      ]),
    ),
    from([tie("expression")], ([text, is]) => [`ObjectComplementOf(${text})`, (type) => !is(type)]),
    from([tie("expression"), tie("expression")], ([a, isA], [b, isB]) => [
      `ObjectUnionOf(${a} ${b})`,
      (type) => isA(type) || isB(type),
    ]),
    from([tie("expression"), tie("expression")], ([a, isA], [b, isB]) => [
      `ObjectIntersectionOf(${a} ${b})`,
      (type) => isA(type) && isB(type),
    ]),
  ),
}));

// An axiom holds `ofAll` elements, `ofOne` named individual, or `ofTwo`, which are given as elements.
const general = fc.oneof(
  {
    weight: 3,
    arbitrary: from([expression, expression], ([a, isA], [b, isB]) => ({
      text: `SubClassOf(${a} ${b})`,
      ofAll: (t) => !isA(t) || isB(t),
    })),
  },
  from([expression], ([a, is]) => ({ text: `EquivalentClasses(:A ${a})`, ofAll: (t) => t.A > 0 === is(t) })),
  from([expression, expression], ([a, isA], [b, isB]) => ({
    text: `DisjointUnion(:B ${a} ${b})`,
    ofAll: (t) => Number(t.B > 0) === Number(isA(t)) + Number(isB(t)),
  })),
  from([expression, expression], ([a, isA], [b, isB]) => ({
    text: `DisjointClasses(${a} :X ${b} :Y :Z)`,
    // The operands are a set, so a repeat says nothing.
    ofAll: (t) => a === b || !(isA(t) && isB(t)),
    isWide: true,
  })),
  from([property, expression], (p, [a, is]) => ({
    text: `DataPropertyDomain(:${p} ${a})`,
    ofAll: (t) => !t[p] || is(t),
  })),
  from([property, range], (p, [text, bits]) => ({
    text: `DataPropertyRange(:${p} ${text})`,
    ofAll: (t) => !(t[p] & ~bits),
  })),
  from([property], (p) => ({ text: `FunctionalDataProperty(:${p})`, ofAll: (t) => t[p] < 3 })),
  fc.constantFrom(
    { text: "SubDataPropertyOf(:p :q)", ofAll: (t) => !(t.p & ~t.q) },
    { text: "EquivalentDataProperties(:p :q)", ofAll: (t) => t.p === t.q },
    { text: "DisjointDataProperties(:p :q)", ofAll: (t) => !(t.p & t.q) },
  ),
);
const assertion = fc.oneof(
  from([expression, name], ([a, is], i) => ({
    text: `ClassAssertion(${a} :i${i})`,
    ofOne: (at, { type }) => at !== i || is(type),
  })),
  from([property, name, bit, fc.constantFrom("", "", "Negative")], (p, i, value, sign) => ({
    text: `${sign}DataPropertyAssertion(:${p} :i${i} ${value})`,
    ofOne: (at, { type }) => at !== i || ((type[p] >> value) & 1) === Number(!sign),
  })),
);
const identity = from([fc.subarray([0, 1, 2], { minLength: 2 }), fc.nat(3)], (names, isDifferent) => ({
  text: `${isDifferent ? "DifferentIndividuals" : "SameIndividual"}(${names.map((i) => `:i${i}`).join(" ")})`,
  ofTwo: (i, j, a, b) => !names.includes(i) || !names.includes(j) || (a === b) === !isDifferent,
}));
const key = from([expression, fc.subarray(["p", "q"], { minLength: 1 })], ([text, is], list) => ({
  text: `HasKey(${text} () (${list.map((p) => `:${p}`).join(" ")}))`,
  ofTwo: (_i, _j, a, b) => a === b || !is(a.type) || !is(b.type) || list.some((p) => !(a.type[p] & b.type[p])),
}));
const ontologies = fc
  .tuple(
    fc.array(general, { maxLength: 3 }),
    fc.array(assertion, { maxLength: 6 }),
    fc.array(identity, { maxLength: 2 }),
    fc.array(key, { maxLength: 2 }),
  )
  .map((parts) => parts.flat());

const allowedTypes = (axioms) => TYPES.filter((type) => axioms.every(({ ofAll }) => ofAll?.(type) ?? true));

function hasModel(axioms, also = (_) => true) {
  const types = allowedTypes(axioms);
  const extend = (chosen) => {
    const at = chosen.length;
    if (at === 3) return also(chosen);
    const fits = (element) =>
      axioms.every(
        ({ ofOne, ofTwo }) =>
          (ofOne?.(at, element) ?? true) && chosen.every((other, i) => ofTwo?.(i, at, other, element) ?? true),
      );
    return [...chosen, ...types.map((type) => ({ type }))].some(
      (element) => fits(element) && extend([...chosen, element]),
    );
  };
  const canBe = (at) => types.some((type) => axioms.every(({ ofOne }) => ofOne?.(at, { type }) ?? true));
  return upTo(3).every(canBe) && extend([]);
}

const textOf = (axioms) =>
  ofn([...BASE, ...upTo(3).map((i) => `ClassAssertion(owl:Thing :i${i})`), ...axioms.map(({ text }) => text)]);
const numRuns = 3 * fc.readConfigureGlobal().numRuns;

test("the verdict and the empty classes are right, and each clash is a minimal one", async () => {
  const property = fc.asyncProperty(ontologies, async (axioms) => {
    const { verdict, findings } = await check(textOf(axioms));
    expect(verdict).toBe(hasModel(axioms) ? "consistent" : "inconsistent");
    for (const clash of findings.filter(({ kind }) => kind === "clash")) {
      const texts = clash.axioms.map(({ text }) => text);
      expect(hasModel(axioms.filter(({ text }) => texts.includes(text)))).toBe(false);
      for (const index of texts.keys())
        expect((await check(ofn(texts.toSpliced(index, 1)))).verdict).toBe("consistent");
    }
    const types = allowedTypes(axioms);
    const empty = findings.filter(({ kind, subject }) => kind === "unsatisfiable-class" && /[AB]$/.test(subject));
    if (types.length > 0)
      expect(empty.map(({ subject }) => subject).sort()).toEqual(
        ["A", "B"].filter((each) => !types.some((type) => type[each])).map((each) => EX + each),
      );
  });
  await fc.assert(property, { numRuns });
});

test("an axiom is entailed exactly if no model breaks it", async () => {
  const conclusions = fc.oneof(
    general.filter(({ isWide }) => !isWide),
    assertion,
    identity,
  );
  const property = fc.asyncProperty(ontologies, conclusions, async (axioms, { text, ofAll, ofOne, ofTwo }) => {
    const breaks = (chosen) =>
      chosen.some((a, i) => (ofOne ? !ofOne(i, a) : chosen.some((b, j) => i < j && !ofTwo(i, j, a, b))));
    const isBroken = ofAll ? hasModel(axioms) && !allowedTypes(axioms).every(ofAll) : hasModel(axioms, breaks);
    const { verdict } = entails(await readOntology(textOf(axioms)), await readOntology(ofn(text)));
    expect(verdict).toBe(isBroken ? "not-entailed" : "entailed");
  });
  await fc.assert(property, { numRuns });
});
