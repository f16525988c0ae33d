// The verdict on two ontologies, held against small sets of assertions that are tried one by one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { diff, readOntology } from "../../src/ontology.js";
import { firstFailure } from "../../src/reasoner/tasks/consistency.js";
import { sessionOf } from "../../src/report/session.js";
import { check, EX, ofn } from "../helpers.js";
import { axiom, make, often, ontology, pick, print, textOf, VALUES } from "../reasoner/ontologies.js";

const { numRuns } = fc.readConfigureGlobal();

const CLASSES = [":A", ":B", ":C"];
const ROLES = [":r", ":s", ":t"];
const INDIVIDUALS = [":x1", ":x2", ":x3", ":a"];
const twoOf = (items) => items.flatMap((one) => items.map((other) => [one, other]));

/** Every assertion of a named class, a property or difference, over the old names. */
const FACTS = [
  ...CLASSES.flatMap((name) => INDIVIDUALS.map((each) => `ClassAssertion(${name} ${each})`)),
  ...ROLES.flatMap((role) => twoOf(INDIVIDUALS).map(([a, b]) => `ObjectPropertyAssertion(${role} ${a} ${b})`)),
  ...[":p", ":q"].flatMap((property) =>
    [":x1", ":x2"].flatMap((each) =>
      [...VALUES, '"a"'].map((value) => `DataPropertyAssertion(${property} ${each} ${value})`),
    ),
  ),
  ...twoOf(INDIVIDUALS).flatMap(([a, b]) => (a < b ? `DifferentIndividuals(${a} ${b})` : [])),
];
const facts = (await readOntology(ofn(FACTS))).contents().axioms;

// The axioms of ordinary modelling, among which harmless changes are common. `:N`, `:M`, `:n`, `:m` and `:i` are new names.
function ordinary(classes, roles, properties, individuals) {
  const [named, role, property, individual] = [classes, roles, properties, individuals].map(pick);
  const simple = pick(roles.filter((each) => each !== ":t"));
  const range = pick(["xsd:integer", "xsd:positiveInteger", `DataOneOf(${VALUES[0]})`]);
  const restriction = fc.oneof(
    often(4, make("ObjectSomeValuesFrom", role, named)),
    often(2, make("ObjectAllValuesFrom", role, named)),
    make(["ObjectMinCardinality", "ObjectMaxCardinality"], pick(["1", "2"]), simple, named),
    make("ObjectHasValue", role, individual),
    make(["DataSomeValuesFrom", "DataAllValuesFrom"], property, range),
    make("ObjectUnionOf", named, named),
    make("ObjectComplementOf", named),
  );
  const characteristics = ["Functional", "InverseFunctional", "Irreflexive", "Symmetric", "Asymmetric", "Reflexive"];
  return fc.oneof(
    often(6, make("SubClassOf", named, named)),
    often(6, make("SubClassOf", named, restriction)),
    often(3, make("EquivalentClasses", named, make("ObjectIntersectionOf", named, restriction))),
    make("EquivalentClasses", named, restriction),
    often(
      3,
      fc.shuffledSubarray(classes, { minLength: 2, maxLength: 2 }).map((two) => ["DisjointClasses", ...two]),
    ),
    often(4, make(["ObjectPropertyDomain", "ObjectPropertyRange"], role, named)),
    often(
      2,
      make(
        characteristics.map((each) => `${each}ObjectProperty`),
        simple,
      ),
    ),
    often(2, make("SubObjectPropertyOf", simple, role)),
    make(["InverseObjectProperties", "DisjointObjectProperties"], simple, simple),
    make("TransitiveObjectProperty", pick([":t"])),
    make("SubObjectPropertyOf", make("ObjectPropertyChain", simple, simple), pick([":t"])),
    make("DataPropertyDomain", property, named),
    make("DataPropertyRange", property, range),
    make("FunctionalDataProperty", property),
    make(["SubDataPropertyOf", "DisjointDataProperties"], property, property),
    make(
      "HasKey",
      named,
      fc.constant(["", ""]),
      property.map((each) => ["", each]),
    ),
    make("ClassAssertion", named, individual),
    make("ObjectPropertyAssertion", role, individual, individual),
  );
}
const oldAxiom = ordinary(CLASSES, ROLES, [":p", ":q"], [":a", ":b"]);
const newAxiom = ordinary([...CLASSES, ":N", ":M"], [...ROLES, ":n"], [":p", ":q", ":m"], [":a", ":i"]);
const some = (each, most) => fc.array(each, { minLength: 1, maxLength: most, size: "max" });
const versions = fc.oneof(
  often(4, fc.tuple(some(oldAxiom, 7), fc.array(oldAxiom, { maxLength: 1 }), some(newAxiom, 4))),
  fc.tuple(
    ontology.map((all) => all.slice(0, 6)),
    fc.array(axiom, { maxLength: 1 }),
    some(fc.oneof(axiom, newAxiom), 2),
  ),
  fc.tuple(
    some(oldAxiom, 4),
    fc.constant([]),
    ontology.map((all) => all.slice(0, 2)),
  ),
);

/** A set that only the old version allows, among some that are as large as it lets them be. Those hold all smaller ones. */
function dataThatBreaks(old, now, orders) {
  const [before, after] = [old, now].map((each) => sessionOf(each).reasoner());
  const clashes = (reasoner, data) =>
    reasoner.clauses.rules.length > 0
      ? firstFailure(reasoner.over([...reasoner.axioms, ...data]))
      : reasoner.allows(...data).failure;
  const grown = (data, more) => {
    if (!clashes(before, [...data, ...more])) return [...data, ...more];
    const half = more.length >> 1;
    return half === 0 ? data : grown(grown(data, more.slice(0, half)), more.slice(half));
  };
  return orders
    .map((order) =>
      grown(
        [],
        order.map((index) => facts[index]),
      ),
    )
    .find((data) => clashes(after, data));
}

test("for two ontologies, data proves each break, and none contradicts that the new axioms are harmless", async () => {
  const order = fc.shuffledSubarray([...facts.keys()], { minLength: 12, maxLength: 50 });
  const seen = { harmless: 0, breaking: 0, undecided: 0, missed: 0, grown: 0 };
  const property = fc.asyncProperty(
    versions,
    fc.array(order, { minLength: 6, maxLength: 6 }),
    async (axioms, orders) => {
      const [shared, dropped, added] = axioms;
      const texts = [dropped, added].map((own) => textOf([...shared, ...own]));
      const [old, now] = await Promise.all(texts.map((text) => readOntology(text)));
      const report = diff(old, now);
      if (sessionOf(old).failure) return void expect(report.verdict).not.toBe("compatible");
      const proofs = report.constraints.filter(({ isBreaking }) => isBreaking);
      for (const { data } of proofs) {
        expect((await check([texts[0], data])).verdict).toBe("consistent");
        expect((await check([texts[1], data])).verdict).toBe("inconsistent");
      }
      if (proofs.length > 0) return void seen.breaking++;
      const breaks = sessionOf(now).failure ? [] : dataThatBreaks(old, now, orders);
      if (report.constraints.some(({ reason }) => reason) || report.uncompared.length > 0) {
        if (process.env.SHOW)
          console.log(
            breaks ? "MISSED" : "OPEN",
            [...shared, ...dropped].map(print).join(" "),
            " ==> ",
            dropped.length,
            added.map(print).join(" "),
            report.constraints.map((c) => c.reason).find(Boolean),
          );
        return void seen[breaks ? "missed" : "undecided"]++;
      }
      expect(breaks?.map(({ line }) => FACTS[line - 2])).toBeUndefined();
      seen.harmless++;
      if (report.constraints.some(({ subject }) => [...CLASSES, ...ROLES].includes(subject.replace(EX, ":"))))
        seen.grown++;
    },
  );
  await fc.assert(property, { numRuns });
  expect(Math.min(seen.harmless, seen.breaking, 2 * seen.grown)).toBeGreaterThan(numRuns / 5);
  expect(seen.undecided + seen.missed).toBeLessThan(numRuns / 8);
});
