// The shortcuts of the reasoner, each on an ontology where it is wrong or useless without its side condition.
import { expect, test } from "vitest";
import { checkOntology } from "../../src/ontology.js";
import { upTo } from "../helpers.js";
import {
  and,
  between,
  classAtom,
  different,
  disjoint,
  equivalent,
  exactly,
  hasValue,
  integer,
  inverse,
  isA,
  link,
  max,
  min,
  not,
  numbered,
  oneOf,
  only,
  or,
  rule,
  self,
  some,
  someValue,
  sub,
  subProperty,
  value,
} from "./constructs.js";
import {
  classified,
  counting,
  expectClash,
  expectMinimalClash,
  expectModel,
  full,
  ontologyOf,
  reasonerOf,
  short,
} from "./questions.js";
import { GUARDS, PILOTS, TREATIES } from "./traps.js";

/** Which node is the older, and so the blocker, depends on the order of the axioms. */
const bothOrders = (axioms) => [axioms, axioms.toReversed()];
/** Far too few steps to try the cases one by one. */
const LITTLE_WORK = { reasonerWork: 3e6 };

test("a root's successor is not blocked by a node with a link to that root: asymmetry", async () => {
  for (const axioms of bothOrders(GUARDS)) await expectClash(axioms);
});

test("a root's successor is not blocked by a node with a link to that root: a max on a root", async () => {
  for (const axioms of bothOrders(TREATIES)) await expectClash(axioms);
});

test("the saturation settles a Horn ontology", async () => {
  const { classes, counters } = await classified([
    sub(":Pilot", some(":flies", ":Plane")),
    sub(some(":flies", ":Plane"), ":Flyer"),
  ]);
  expect(classes[":Pilot"].parents).toEqual([":Flyer"]);
  expect(counters.settled).toBeGreaterThan(0);
});

test("the saturation is not settled where a gained role merges a successor into its predecessor: a subsumption", async () => {
  expect((await classified(PILOTS)).classes[":Pilot"].parents).toEqual([":Captain"]);
});

test("the saturation is not settled where a gained role merges a successor into its predecessor: an empty class", async () => {
  const axioms = [...PILOTS, disjoint(":Pilot", ":Captain")];
  expect((await classified(axioms)).unsatisfiable).toEqual([":Pilot"]);
  const { findings } = checkOntology(await ontologyOf(axioms));
  expect(findings.map(({ kind, subject }) => [kind, short(subject)])).toEqual([["unsatisfiable-class", ":Pilot"]]);
});

const VEGAN = equivalent(":Vegan", only(":eats", ":Plant"));
const FASTS = isA(":a", only(":eats", "owl:Nothing"));
const unfoldedIn = async (axioms) =>
  [...reasonerOf(await ontologyOf(axioms)).clauses.set.writtenDefinitions.keys()].map(short);

test("a class with one acyclic definition is unfolded both ways, and its members are found", async () => {
  expect(await unfoldedIn([VEGAN])).toEqual([":Vegan"]);
  expect((await classified([VEGAN, FASTS])).individuals[":a"].types).toEqual([":Vegan"]);
});

test.each([
  ["a second definition", equivalent(":Vegan", only(":wears", ":Cotton")), some(":wears", not(":Cotton"))],
  ["another inclusion", sub(":Vegan", ":Gentle"), not(":Gentle")],
  ["a disjoint class", disjoint(":Vegan", ":Hunter"), ":Hunter"],
])("a class is not unfolded both ways if it has %s", async (_, axiom, denial) => {
  for (const axioms of bothOrders([VEGAN, axiom, FASTS, isA(":a", denial)])) {
    await expectMinimalClash(axioms);
    expect(await unfoldedIn(axioms)).toEqual([]);
  }
});

test("a class is not unfolded both ways if its definition is cyclic", async () => {
  await expectMinimalClash([
    equivalent(":Odd", only(":next", not(":Odd"))),
    isA(":a", self(":next")),
    "FunctionalObjectProperty(:next)",
  ]);
  await expectMinimalClash([equivalent(":Day", not(":Night")), equivalent(":Night", and(":Day", "owl:Thing"))]);
});

test.each([
  ["a min above 1", min(2, ":has", ":Leg"), some(":has", ":Leg")],
  ["a some whose filler is an only", some(":has", only(":has", ":Leg")), some(":has", "owl:Thing")],
  ["an intersection with an only", some(":has", and(":Leg", only(":has", ":Pad"))), some(":has", ":Leg")],
  ["a data range", someValue(":height", between(1, 5)), someValue(":height", between(1, 6))],
])("absorption keeps a condition that is only partly detected: %s", async (_, condition, part) => {
  const axioms = [sub(condition, ":Steady"), isA(":a", not(":Steady"))];
  await expectClash([...axioms, isA(":a", condition)]);
  await expectModel([...axioms, isA(":a", part)]);
});

test("proxies count a million successors of disjoint kinds", async () => {
  const herd = (most) => [
    disjoint(":Ewe", ":Ram"),
    isA(":farm", and(min(600_000, ":keeps", ":Ewe"), min(400_000, ":keeps", ":Ram"), max(most, ":keeps"))),
  ];
  const { proxies, nodes } = await expectModel(herd(1_000_000), LITTLE_WORK);
  expect(proxies).toBeGreaterThan(0);
  expect(nodes).toBeLessThan(100);
  await expectClash(herd(999_999), LITTLE_WORK);
  await expectModel(herd(600_000).slice(1), LITTLE_WORK);
});

test("a proxy that is merged into a nominal stands for one successor only", async () => {
  const tour = (count) => [sub(":Isle", oneOf(...numbered(":isle", 4))), isA(":a", min(count, ":visits", ":Isle"))];
  expect((await expectModel(tour(4))).proxies).toBeGreaterThan(0);
  expect((await expectClash(tour(5))).proxies).toBeGreaterThan(0);
});

test("real neighbours make room for proxies by serving a min", async () => {
  const hall = [isA(":hall", and(min(1000, ":seats", ":Guest"), max(1000, ":seats"))), link(":hall", ":seats", ":a")];
  const { individuals, counters } = await classified(hall);
  expect(individuals[":a"].types).toEqual([":Guest"]);
  expect(counters.proxies).toBeGreaterThan(0);
  await expectMinimalClash([...hall, isA(":a", not(":Guest"))]);
});

test("real neighbours make room for proxies by being merged", async () => {
  const hall = (most) => [
    isA(":hall", and(min(1000, ":seats", ":Guest"), max(most, ":seats"))),
    ...[":a", ":b"].flatMap((name) => [link(":hall", ":seats", name), isA(name, not(":Guest"))]),
  ];
  expect((await classified(hall(1001))).individuals[":a"].same).toEqual([":b"]);
  expect((await classified(hall(1002))).individuals[":a"].same).toEqual([]);
});

test("so many parts of each of a dozen disjoint kinds fit their sum, and not one less", async () => {
  const kinds = numbered(":Kind", 12);
  const counts = upTo(12).map((at) => 2 + 3 * at);
  const sum = counts.reduce((a, b) => a + b);
  const kit = (total) => [
    disjoint(...kinds),
    isA(":kit", and(exactly(total, ":part"), ...kinds.map((kind, at) => exactly(counts[at], ":part", kind)))),
  ];
  await expectModel(kit(sum), LITTLE_WORK);
  await expectClash(kit(sum - 1), LITTLE_WORK);
});

const SEATS = sub(":Seat", oneOf(...numbered(":seat", 12)));

test.each([
  ["a min", (count) => [isA(":a", min(count, ":books", ":Seat"))]],
  [
    "DifferentIndividuals",
    (count) => [different(...numbered(":a", count)), ...numbered(":a", count).map((name) => isA(name, ":Seat"))],
  ],
  [
    "disjoint classes",
    (count) => [
      disjoint(...numbered(":Kind", count)),
      ...numbered(":Kind", count).map((kind) => isA(":a", some(":books", and(kind, ":Seat")))),
    ],
  ],
])("12 things that differ by %s fit among 12 individuals, and 13 do not, in few steps", async (_, things) => {
  await expectModel([SEATS, ...things(12)], LITTLE_WORK);
  expect((await expectClash([SEATS, ...things(13)], LITTLE_WORK)).pigeonholes).toBeGreaterThan(0);
});

test("things that need not differ are no pigeons", () =>
  expectModel([
    sub(":Seat", oneOf(...numbered(":seat", 6))),
    different(...numbered(":a", 6)),
    different(...numbered(":b", 6)),
    ...[...numbered(":a", 6), ...numbered(":b", 6)].map((name) => isA(name, ":Seat")),
  ]));

test("nodes whose labels clash are different without a trial", async () => {
  const axioms = [
    disjoint(":Red", ":Green", ":Blue"),
    isA(":a", and(max(2, ":shows"), ...[":Red", ":Green", ":Blue"].map((colour) => some(":shows", colour)))),
  ];
  expect((await expectClash(axioms)).decisions).toBe(0);
  expect((await expectClash(axioms, { labelClashes: false })).decisions).toBeGreaterThan(0);
});

test("a label clash that rests on a decision is undone with it", async () => {
  // Whichever colour is tried first, in one of the two rounds it is the one for which there is no room.
  for (const colour of [":Green", ":Blue"]) {
    const { individuals } = await classified([
      disjoint(":Red", ":Green", ":Blue"),
      subProperty(":flashes", ":shows"),
      isA(":a", or(only(":flashes", ":Green"), only(":flashes", ":Blue"))),
      isA(":a", and(max(2, ":shows"), some(":shows", ":Red"), some(":flashes", ":Lamp"))),
      link(":a", ":shows", ":b"),
      isA(":b", colour),
    ]);
    expect(individuals[":b"].types).toEqual([colour, ":Lamp"]);
  }
});

test("a node of an earlier model blocks those of a later one", async () => {
  const steps = numbered(":Step", 20);
  const ontology = await ontologyOf(steps.slice(1).map((step, at) => sub(steps[at], some(":then", step))));
  const nodesOfSecondTest = (caching) => {
    const reasoner = reasonerOf(ontology, { caching });
    reasoner.satisfy(full(steps[0]));
    const before = reasoner.counters.nodes;
    expect(reasoner.satisfy(full(steps[1])).model).toBe(true);
    return reasoner.counters.nodes - before;
  };
  expect(nodesOfSecondTest(true)).toBeLessThan(nodesOfSecondTest(false));
});

test("the cache of blockers is not used with nominals", async () => {
  // What lies below a cached node would tell the flag nothing.
  const reasoner = reasonerOf(
    await ontologyOf([
      sub(":Ally", some(":sends", some(":raises", and(oneOf(":flag"), ":White")))),
      sub(":Foe", some(":sends", some(":raises", and(oneOf(":flag"), not(":White"))))),
    ]),
  );
  const hasModel = (...names) => reasoner.satisfy(...names.map(full)).model === true;
  expect([hasModel(":Ally"), hasModel(":Foe"), hasModel(":Ally", ":Foe")]).toEqual([true, true, false]);
});

/** Enough individuals for several batches. */
const CROWD = numbered(":extra", 300).map((name) => isA(name, ":Extra"));
const batchCountOf = async (axioms) => reasonerOf(await ontologyOf(axioms)).batches().lists.length;

test("individuals that assertions tie together are in one batch", async () => {
  for (const tie of [link(":a", ":likes", ":b"), isA(":a", hasValue(":likes", ":b"))]) {
    const axioms = [isA(":a", only(":likes", ":Calm")), ...CROWD, isA(":b", not(":Calm")), tie];
    expect(await batchCountOf(axioms)).toBeGreaterThan(1);
    await expectClash(axioms);
  }
});

test.each([
  ["a nominal", [sub(":Chief", oneOf(":boss"))]],
  ["a key", ["HasKey(:Chief () (:rank))", sub(":Chief", `DataHasValue(:rank ${integer(1)})`)]],
  ["a rule", [rule([classAtom(":Chief", "?x"), classAtom(":Calm", "?y")], [classAtom(":Calm", "?x")])]],
])("individuals are not split into batches if there is %s", async (_, general) => {
  const axioms = [...general, isA(":a", and(":Chief", ":Calm")), ...CROWD, isA(":b", and(":Chief", not(":Calm")))];
  await expectClash(axioms);
  expect(await batchCountOf(axioms)).toBe(1);
});

/** Sixty pupils of one shape, the last of which has the given marks. */
const pupils = (...lastMarks) =>
  numbered(":pupil", 60).flatMap((name, at) => [
    isA(name, ":Pupil"),
    ...(at === 59 ? lastMarks : [1, 2]).map((mark) => value(name, ":mark", integer(mark))),
  ]);

async function checked(axioms) {
  const ontology = await ontologyOf(axioms);
  const [{ verdict, findings }, counters] = counting((options) => checkOntology(ontology, options));
  return { verdict, subjects: findings.map(({ subject }) => short(subject)), counters };
}

test("individuals of one shape share a template", async () => {
  const { verdict, counters } = await checked([sub(":Pupil", someValue(":mark", between(1, 6))), ...pupils(3, 4)]);
  expect(verdict).toBe("consistent");
  expect(counters.nodes).toBeLessThan(30);
});

test.each([
  ["a value out of range", ["DataAllValuesFrom", ":mark", between(1, 6)], [1, 7]],
  ["too many values in a range", `DataMaxCardinality(1 :mark ${between(2, 6)})`, [2, 3]],
  ["no room for a required value", and(someValue(":mark", between(1, 1)), "DataMaxCardinality(2 :mark)"), [2, 3]],
])("a template does not fit an individual with %s", async (_, restriction, marks) => {
  const found = await checked([sub(":Pupil", restriction), ...pupils(...marks)]);
  expect(found).toMatchObject({ verdict: "inconsistent", subjects: [":pupil59"] });
});

test("a template does not fit an individual that a link leads to", async () => {
  const link59 = [link(":head", ":expels", ":pupil59"), ["ObjectPropertyRange", ":expels", not(":Pupil")]];
  expect((await checked([...pupils(1, 2), ...link59])).verdict).toBe("inconsistent");
});

test("what a test learnt does not outlive it", async () => {
  // Each question rules out one drink, by a conflict after a decision.
  const drinks = [":Tea", ":Milk", ":Juice"];
  const reasoner = reasonerOf(
    await ontologyOf([
      sub(":Guest", or(...drinks)),
      ...drinks.map((drink) => sub(drink, some(":holds", `${drink}Cup`))),
      ...drinks.map((drink) => sub(`${drink}Hater`, only(":holds", `${drink}Free`))),
      ...drinks.map((drink) => disjoint(`${drink}Cup`, `${drink}Free`)),
    ]),
  );
  const canHate = (...hated) => reasoner.satisfy(full(":Guest"), ...hated.map((each) => full(`${each}Hater`))).model;
  expect(canHate(...drinks)).toBeUndefined();
  expect(reasoner.counters.lemmas).toBeGreaterThan(0);
  for (const index of drinks.keys()) expect(canHate(...drinks.toSpliced(index, 1))).toBe(true);
});

test("a poor first guess does not hide a small model", async () => {
  const axioms = [
    sub(":D", some(inverse(":r"), or(":A", ":F"))),
    sub(":F", ":A"),
    equivalent(":F", max(3, ":r", exactly(1, inverse(":r"), ":D"))),
    equivalent(":D", max(1, ":u", ":A")),
    ["InverseFunctionalObjectProperty", ":r"],
    equivalent(":B", ":C"),
    sub(":A", some(":u", some(":r", ":C"))),
    sub(":B", some(":t", exactly(3, ":u", ":B"))),
  ];
  const { unsatisfiable, classes } = await classified(axioms, 4e7);
  expect([unsatisfiable, classes[":F"].parents]).toEqual([[], [":A"]]);
});

/** A class that is empty, as it has a guest more than it has seats. To find that out takes exponentially many conflicts. */
function overbooked(party, seatCount) {
  const [guests, seats] = [upTo(seatCount + 1), upTo(seatCount)];
  const sits = (guest, seat) => `${party}Guest${guest}InSeat${seat}`;
  return [
    ...guests.map((guest) => sub(party, or(...seats.map((seat) => sits(guest, seat))))),
    ...seats.map((seat) => disjoint(...guests.map((guest) => sits(guest, seat)))),
  ];
}

test("a later run does not shun a cheap choice that has been in no conflict", async () => {
  const choices = upTo(30).map((day) => isA(":bob", or(only(`:eats${day}`, ":Food"), some(`:attends${day}`, ":Ball"))));
  const axioms = [
    ...overbooked(":Party", 7),
    ...overbooked(":Ball", 12),
    isA(":ann", and(some(":attends", "owl:Thing"), or(only(":attends", ":Party"), some(":reads", ":Book")))),
    ...choices,
  ];
  expect((await expectModel(axioms, { reasonerWork: 3e7 })).restarts).toBeGreaterThanOrEqual(3);
});

test("a later run avoids a cheap choice that would take long to refute", async () => {
  const axioms = [
    ...overbooked(":Party", 11),
    isA(":ann", and(some(":attends", "owl:Thing"), or(only(":attends", ":Party"), some(":reads", ":Book")))),
  ];
  expect((await expectModel(axioms)).restarts).toBeGreaterThan(0);
});

test("a choice that failed because of a neighbour is not made again at each node with that label", async () => {
  const children = numbered(":child", 50);
  const axioms = [
    ["FunctionalObjectProperty", ":mother"],
    sub(":Commoner", ":Person"),
    isA(":eve", not(":Queen")),
    ...children.flatMap((child) => [
      link(child, ":mother", ":eve"),
      isA(child, or(some(":mother", ":Queen"), ":Commoner")),
    ]),
  ];
  expect((await expectModel(axioms)).conflicts).toBe(1);
});

test("a clash among the individuals is found before their successors are searched to the end", async () => {
  const axioms = [
    sub(":A", oneOf(":c", ":b")),
    sub(":A", only(":r", ":A")),
    equivalent(":C", some(":r", not(":B"))),
    sub(":C", min(2, ":r", hasValue(":r", ":a"))),
    sub(only(":r", max(1, ":r", oneOf(":b", ":a"))), ":C"),
    ["DisjointObjectProperties", ":r", ":s"],
    equivalent(":B", some(":r", min(1, ":s", ":A"))),
  ];
  expect((await classified(axioms, 4e7)).individuals[":a"].types).toEqual([":C"]);
});
