import { describe, expect, test } from "vitest";
import { withLimits } from "../../src/core/budget.js";
import { diff, readOntology } from "../../src/ontology.js";
import { schemaOf } from "../schema/types.js";
import {
  all,
  any,
  attribute,
  type Case,
  checked,
  choice,
  complexType,
  derived,
  element,
  harmIn,
  holding,
  holds,
  inNamespace,
  MANY,
  OPTIONAL,
  occurs,
  root,
  sequence,
  xs,
} from "./schema-cases.js";

const [a, b, c] = ["a", "b", "c"].map((name) => element(name));
const [maybeA, maybeB] = ["a", "b"].map((name) => element(name, OPTIONAL));
const inOrder = (...parts: string[]) => root(sequence(...parts));
const numbered = (count: number, settings: string) =>
  Array.from({ length: count }, (_, index) => element(`e${index}`, settings));
const BILLION = 1_000_000_000;

describe("content models", () => {
  test.each<Case>([
    ["an optional element is added", inOrder(a), inOrder(a, maybeB)],
    ["a required element is added", inOrder(a), inOrder(a, b), "b is new, and required"],
    [
      "an element is renamed",
      inOrder(a, element("BIC")),
      inOrder(a, element("BICFI")),
      "BIC is gone, and BICFI stands in its place",
    ],
    [
      "each break of a type is told",
      inOrder(maybeA, maybeB, element("line", occurs(1, 7)), c, element("d")),
      inOrder(b, element("line", occurs(1, 2)), element("d"), c),
      "a is gone",
      "at most 2 line, was 7",
      "b is now required",
      "c can no longer follow line; only d can",
    ],
    ["a choice loses a branch", root(choice(a, b)), inOrder(b), "a is gone"],
    ["a choice becomes a sequence of optional elements", root(choice(a, b)), inOrder(maybeA, maybeB)],
    [
      "two optional elements exclude each other",
      inOrder(maybeA, maybeB),
      root(xs("choice", OPTIONAL, a, b)),
      "b can no longer follow a",
    ],
    ["one of two is needed", inOrder(maybeA, maybeB), root(choice(sequence(a, maybeB), b)), "a or b must now be there"],
    ["the same language is written otherwise", root(choice(sequence(a, b), sequence(c, b))), inOrder(choice(a, c), b)],
    [
      "counts leave a gap",
      inOrder(element("a", occurs(2, 4))),
      root(xs("sequence", occurs(1, 2), element("a", occurs(2, 2)))),
      "a must now follow a",
    ],
    [
      "a group is put in its place",
      xs("group", 'name="g"', sequence(a, b)) + inOrder(xs("group", 'ref="g"'), c),
      inOrder(a, b, c),
    ],
    ["a sequence becomes all", inOrder(a, maybeB), root(all(maybeB, a))],
    ["all becomes a sequence", root(all(a, b)), inOrder(a, b), "b can no longer come first; only a can"],
    ["all becomes each of its orders", root(all(a, b)), root(choice(sequence(a, b), sequence(b, a)))],
    [
      "a long all gains a member",
      root(all(...numbered(60, OPTIONAL))),
      root(all(maybeA, ...numbered(60, OPTIONAL).reverse())),
    ],
    [
      "a long all becomes a repeated choice",
      root(all(...numbered(60, OPTIONAL))),
      root(xs("choice", MANY, ...numbered(60, ""))),
    ],
    ["a repeated choice becomes all", root(xs("choice", MANY, a)), root(all(maybeA)), "at most 1 a, was unbounded"],
    [
      "an optional all needs a member",
      root(all(maybeA, maybeB)),
      root(xs("all", OPTIONAL, a, maybeB)),
      "a is now required, unless there are no elements at all",
    ],
    ["an all becomes optional", root(all(a, b)), root(xs("all", OPTIONAL, a, b))],
    [
      "a huge count grows",
      inOrder(element("a", occurs(5, BILLION)), b),
      inOrder(element("a", occurs(1, 2 * BILLION)), b, element("c", OPTIONAL)),
    ],
    [
      "huge counts multiply",
      inOrder(element("a", occurs(1, 2 * BILLION))),
      root(xs("sequence", occurs(1, BILLION), element("a", occurs(1, 2)))),
    ],
    [
      "a huge count goes into a loop",
      inOrder(element("a", occurs(0, BILLION)), b, c),
      inOrder(xs("choice", MANY, a, b), c),
    ],
    [
      "a huge count of a group grows",
      root(xs("sequence", occurs(0, BILLION), a, b)),
      root(xs("sequence", occurs(0, BILLION + 1), a, maybeB)),
    ],
    [
      "the order changes beside a huge count",
      inOrder(element("a", occurs(1, BILLION)), b),
      inOrder(b, element("a", occurs(1, BILLION))),
      "a can no longer come first; only b can",
    ],
    [
      "a long sequence gains an element",
      inOrder(...numbered(1000, OPTIONAL)),
      inOrder(maybeA, ...numbered(1000, OPTIONAL)),
    ],
    [
      "two declarations of one name differ",
      inOrder(element("a", 'nillable="true"'), b, a),
      inOrder(element("a", 'nillable="true"'), maybeB, c.replace(">", ' minOccurs="0">'), a),
    ],
    [
      "they change places",
      inOrder(element("a", 'nillable="true"'), a),
      inOrder(a, element("a", 'nillable="true"'), maybeB),
      "a is no longer nillable",
    ],
  ])("%s", holds());

  test("a count that is too large to write out still breaks", async () => {
    const report = await checked(inOrder(element("a", MANY)), inOrder(element("a", occurs(0, BILLION))));
    expect(report.structure).toEqual([
      expect.objectContaining({ isBreaking: true, message: "at most 1,000,000,000 a, was unbounded" }),
    ]);
    expect(report.structure[0].document).toBeUndefined();
  });

  test("a cause is told once, at its shortest path and its own lines, with a small document", async () => {
    const version = (part: string) =>
      inNamespace(
        "urn:t",
        inOrder(holding("far", "", sequence(element("x", "", "T"))), element("near", "", "T")) +
          complexType("T", sequence(a, `\n${part}`)),
      );
    const { structure } = await checked(version(maybeB), version(`\n${b}`));
    expect(structure).toMatchObject([{ subject: "r/near/b", change: "narrowed", old: { line: 2 }, new: { line: 3 } }]);
    expect(structure[0].document.replace(/\n */g, "")).toBe(
      '<r xmlns="urn:t"><far><x><a>a</a></x></far><near><a>a</a></near></r>',
    );
  });

  test("what is gained is listed, and breaks nothing", async () => {
    const { structure } = await checked(
      inOrder(a, b),
      root(sequence(element("a", MANY), b, element("c", OPTIONAL)), attribute("p")),
    );
    expect(structure.map(({ message }) => message).sort()).toEqual([
      "a is now optional",
      "any number of a, was at most 1",
      "c is new, and optional",
      "p is new, and optional",
    ]);
    expect((await checked(inOrder(a, b), root(all(a, b)))).structure).toMatchObject([{ change: "widened" }]);
  });
});

describe("derivation and recursion", () => {
  const typed = (type: string) => element("r", "", type);
  const tree = (...parts: string[]) => typed("T") + complexType("T", sequence(...parts, element("t", MANY, "T")));
  const endless = complexType("E", sequence(element("e", "", "E")));
  const based = (own: string, method: string, ...parts: string[]) =>
    typed("D") + complexType("B", own) + complexType("D", derived(method, "B", ...parts));
  test.each<Case>([
    ["a recursive type gains", tree(a), tree(a, maybeB)],
    ["a recursive type loses", tree(a, maybeB), tree(a), "b is gone"],
    [
      "an element with no finite instance is dropped",
      endless + inOrder(a, element("e", OPTIONAL, "E")),
      endless + inOrder(a),
    ],
    [
      "unless it may be nil",
      endless + inOrder(element("e", `${OPTIONAL} nillable="true"`, "E")),
      endless + inOrder(maybeA),
      "e is gone",
    ],
    [
      "a type loses its finite instances",
      typed("E") + endless.replace('name="e"', `name="e" ${OPTIONAL}`),
      typed("E") + endless,
      "e is now required",
    ],
    [
      "an element moves into the base",
      based(sequence(a), "extension", sequence(b)),
      based(sequence(a, b), "extension"),
    ],
    [
      "an all group extends another",
      based(all(a, b), "extension"),
      based(all(a), "extension", all(element("b", occurs(1, 9)))),
    ],
    [
      "a base changes",
      based(sequence(a, maybeB), "extension", sequence(c)),
      based(sequence(a), "extension", sequence(c)),
      "b is gone",
    ],
    [
      "a restriction prohibits an attribute",
      based(attribute("p"), "restriction"),
      based(attribute("p"), "restriction", attribute("p", 'use="prohibited"')),
      "p is gone",
    ],
    [
      "a restriction inherits no wildcard",
      based(xs("anyAttribute", 'processContents="skip"'), "extension"),
      based(xs("anyAttribute", 'processContents="skip"'), "restriction"),
      "the wildcard for attributes is gone",
    ],
  ])("%s", holds({ documents: true }));
});

describe("wildcards", () => {
  const global = element("g", "", "xs:int");
  const attributes = (settings: string, process = "skip") =>
    xs("anyAttribute", `processContents="${process}" ${settings}`);
  const grouped = (own: string) =>
    xs("attributeGroup", 'name="G"', attributes('namespace="urn:x urn:y"')) +
    root(xs("attributeGroup", 'ref="G"'), own);
  const opened = (mode: string, ...parts: string[]) =>
    root(xs("openContent", `mode="${mode}"`, any("skip", 'namespace="urn:x"')), sequence(...parts));
  test.each<Case>([
    ["a namespace is added", inOrder(any("skip", 'namespace="urn:x"')), inOrder(any("skip", 'namespace="##other"'))],
    [
      "a namespace is lost",
      inOrder(any("lax", 'namespace="urn:x urn:y"')),
      inOrder(any("lax", 'namespace="urn:x"')),
      "the wildcard lets fewer elements in",
    ],
    [
      "strict becomes lax, and lax skip",
      global + inOrder(any("strict"), any("lax")),
      global + inOrder(any("lax"), any("skip")),
    ],
    [
      "skip becomes lax",
      inOrder(any("skip", 'namespace="##other"')),
      inOrder(any("lax", 'namespace="##other"')),
      "the wildcard now checks what it skipped",
    ],
    [
      "lax becomes strict",
      inOrder(any("lax", 'namespace="##other"')),
      inOrder(any("strict", 'namespace="##other"')),
      "the wildcard now lets in only elements that are declared",
    ],
    [
      "a strict wildcard for other schemas is gone",
      inOrder(any("strict", `namespace="##other" ${MANY}`)),
      inOrder(maybeA),
      "? the wildcard for elements is gone",
    ],
    [
      "a global element is new under lax",
      inOrder(any("lax")),
      global + inOrder(any("lax")),
      "g is now declared, where a wildcard let any content through",
    ],
    [
      "a global element is new under anyType",
      element("r", "", "xs:anyType"),
      global + element("r", "", "xs:anyType"),
      "g is now declared, where a wildcard let any content through",
    ],
    ["a global element is new under skip", inOrder(any("skip")), global + inOrder(any("skip"))],
    ["a wildcard takes the place of an element", inOrder(a), inOrder(any("lax"))],
    [
      "and brings the global declaration",
      global + inOrder(element("g")),
      global + inOrder(any("lax")),
      'g no longer accepts "a"',
    ],
    [
      "a name is declared in one place and let through in another",
      inOrder(element("a", "", "xs:int"), any("skip")),
      inOrder(element("a", "", "xs:long"), any("skip", MANY)),
    ],
    [
      "a name is disallowed",
      inOrder(any("skip")),
      inOrder(any("skip", 'notQName="a"')),
      "the wildcard lets fewer elements in",
    ],
    [
      "a sibling is disallowed",
      inOrder(a, any("skip")),
      inOrder(a, any("skip", 'notQName="##definedSibling"')),
      "at most 1 a, was 2",
    ],
    [
      "fewer namespaces are excluded",
      inOrder(any("skip", 'notNamespace="urn:x urn:y"')),
      inOrder(any("skip", 'notNamespace="urn:x"')),
    ],
    [
      "an element wins against a wildcard",
      `<!-- 1.1 -->${inOrder(any("skip"))}`,
      inOrder(element("a", OPTIONAL), any("skip")),
      "a or an element for the wildcard must now follow an element for the wildcard",
      "a is now declared, where a wildcard let any content through",
    ],
    ["open content is added", inOrder(a, b), opened("interleave", a, b)],
    ["an element is added under open content", opened("interleave", a), opened("interleave", a, maybeB)],
    [
      "open content moves to the end",
      opened("interleave", a),
      opened("suffix", a),
      "an element for the wildcard can no longer come first; only a can",
    ],
    [
      "the default open content is gone",
      xs("defaultOpenContent", "", any("skip")) + inOrder(a),
      inOrder(a),
      "the wildcard for elements is gone",
      "at most 1 a, was unbounded",
    ],
    [
      "wildcards of attributes intersect",
      grouped(""),
      grouped(attributes('namespace="urn:x urn:z"')),
      "the wildcard lets fewer attributes in",
    ],
    [
      "an attribute with a type of its own gives way to a wildcard",
      root(xs("attribute", 'name="p"', xs("simpleType", "", xs("list", 'itemType="xs:int"')))),
      root(attributes("")),
    ],
    ["an attribute gives way to a wildcard", root(attribute("p")), root(attributes(""))],
    [
      "an attribute is declared beside a wildcard",
      root(attributes("")),
      root(attribute("p", "", "xs:int"), attributes("")),
      "p is now checked against a declaration, where a wildcard let any value through",
    ],
    [
      "a global attribute is new under lax",
      root(attributes("", "lax")),
      attribute("p", "", "xs:int") + root(attributes("", "lax")),
      "p is now checked against a declaration, where a wildcard let any value through",
    ],
  ])("%s", holds());
});

describe("bad and huge input", () => {
  const chain = (count: number, link: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => link(index)).join("");
  const group = (index: number, ...parts: string[]) => xs("group", `name="g${index}"`, sequence(...parts));
  const use = (index: number) => xs("group", `ref="g${index}"`);
  test.each([
    [
      "groups that double",
      group(0, a) + chain(60, (index) => group(index + 1, use(index), use(index))) + root(use(60)),
    ],
    ["a circular group", group(0, use(0)) + root(use(0))],
    ["a circular base", element("r", "", "T") + complexType("T", derived("extension", "T"))],
    ["a count that is no number", inOrder(element("a", 'maxOccurs="many"'))],
    ["a type that is not defined", inOrder(element("a", "", "Absent"))],
  ])("%s is unknown", async (_, body) => {
    expect((await checked(body, body, { documents: true })).verdict).toBe("unknown");
  });

  test("a line of bases past the nesting limit is unknown, in whichever order it is read", async () => {
    const bases = chain(30, (index) => complexType(`T${index + 1}`, derived("extension", `T${index}`)));
    const version = await readOntology(schemaOf(complexType("T0") + bases + element("r", "", "T30")));
    expect(withLimits({ nesting: 20 }, () => diff(version, version, { documents: true })).verdict).toBe("unknown");
  });

  test("a very deep break is never compatible", async () => {
    const version = (last: string) =>
      element("r", "", "T0") +
      chain(700, (index) => complexType(`T${index}`, sequence(element("e", "", `T${index + 1}`)))) +
      complexType("T700", last);
    expect(harmIn(await checked(version(attribute("p")), version(""), { documents: true }))).toEqual(["? p is gone"]);
  });

  test("when the time is up, the verdict is unknown", async () => {
    expect((await checked(inOrder(a), inOrder(a), { deadline: 0 })).verdict).toBe("unknown");
  });
});
