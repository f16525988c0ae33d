import { describe, expect, test } from "vitest";
import { folderWith, run } from "../helpers.js";
import { facet, named, restriction, schemaOf } from "../schema/types.js";
import { outline } from "./helpers.js";
import {
  any,
  attribute,
  type Case,
  checked,
  complexType,
  derived,
  element,
  harmIn,
  holding,
  holds,
  inNamespace,
  MANY,
  OPTIONAL,
  root,
  sequence,
  xs,
} from "./schema-cases.js";

const a = element("a");
const inOrder = (...parts: string[]) => root(sequence(...parts));
const mixed = (...parts: string[]) => xs("element", 'name="r"', xs("complexType", 'mixed="true"', ...parts));
const codes = (name: string, ...values: string[]) =>
  named(name, restriction("xs:token", ...values.map((each) => facet("enumeration", each))));

describe("text and attributes", () => {
  const withGroup = (...parts: string[]) => xs("attributeGroup", 'name="G"', ...parts);
  const byDefault = (...parts: string[]) => schemaOf(withGroup(...parts) + root(), 'defaultAttributes="G"');
  test.each<Case>([
    ["nillable is dropped", element("r", 'nillable="true"'), element("r"), "r is no longer nillable"],
    [
      "nillable is dropped beside a fixed value",
      element("r", 'nillable="true" fixed="x"'),
      element("r", 'fixed="x"'),
      "r is no longer nillable",
    ],
    [
      "what is fixed cannot be nil",
      codes("C", "x") + element("r", 'nillable="true"', "C"),
      codes("C", "x") + element("r", 'nillable="true" fixed="x"', "C"),
      "r is now fixed, so it cannot be nil",
    ],
    [
      "a default is dropped",
      element("r", 'default="1"', "xs:int"),
      element("r", "", "xs:int"),
      "r has no default any more, so it cannot be empty",
    ],
    ["a string becomes a qualified name", element("r"), element("r", "", "xs:QName"), 'r no longer accepts "1"'],
    ["a default changes", root(attribute("p", 'default="1"')), root(attribute("p", 'default="2"'))],
    [
      "a fixed value changes",
      root(attribute("p", 'fixed="&lt;&quot;"')),
      root(attribute("p", 'fixed="b"')),
      'p is now fixed to "b", was "<\\""',
    ],
    ["mixed content is dropped", mixed(sequence(a)), inOrder(a), "r can no longer hold text between its elements"],
    ["mixed content is added", inOrder(a), mixed(sequence(a))],
    ["text becomes mixed content", element("r", "", "xs:int"), mixed(sequence(element("a", OPTIONAL)))],
    ["mixed content with no elements becomes a string", mixed(), element("r")],
    ["text becomes elements", element("r", "", "xs:date"), inOrder(a), "r held text, and must now hold elements"],
    ["elements become text", inOrder(a), element("r"), "r held elements, and must now hold text"],
    [
      "empty content takes no white space",
      root(sequence(sequence())),
      root(),
      "r must now be empty, even of white space",
    ],
    ["empty content becomes a string", root(), element("r")],
    [
      "text gains an attribute",
      element("r", "", "xs:int"),
      root(xs("simpleContent", "", xs("extension", 'base="xs:int"', attribute("p")))),
    ],
    [
      "an attribute is now required",
      root(attribute("kind")),
      root(attribute("kind", 'use="required"')),
      "kind is now required",
    ],
    [
      "an attribute moves into a group",
      root(attribute("p")),
      withGroup(attribute("p")) + root(xs("attributeGroup", 'ref="G"')),
    ],
    ["a default attribute is gone", byDefault(attribute("p")), byDefault(), "p is gone"],
    [
      "local elements are now qualified",
      inNamespace("urn:t", inOrder(a), "unqualified"),
      inNamespace("urn:t", inOrder(a)),
      "a must now be qualified",
    ],
    [
      "an attribute is now qualified",
      inNamespace("urn:t", root(attribute("p"))),
      inNamespace("urn:t", root(attribute("p", 'form="qualified"'))),
      "p must now be qualified",
    ],
    [
      "xml:lang is known without its schema",
      `<!-- 1.1 -->${root(xs("attribute", 'ref="xml:lang"'))}`,
      root(),
      "xml:lang is gone",
    ],
    [
      "a qualified name is on the way",
      root(sequence(element("a", OPTIONAL)), attribute("q", 'use="required"', "xs:QName")),
      root(sequence(a), attribute("q", "", "xs:QName")),
      "a is now required",
    ],
  ])("%s", holds());

  test("a fixed value on a reference breaks", async () => {
    const version = (settings: string) => attribute("unit") + root(xs("attribute", `ref="unit" ${settings}`));
    expect(harmIn(await checked(version(""), version('fixed="kg"')))).toEqual(['unit is now fixed to "kg"']);
  });

  test("a narrowed type is shown once in a document, and a code list tells its codes", async () => {
    const version = (...values: string[]) =>
      codes("C", ...values) + inOrder(element("a", "", "C"), element("b", "", "C"));
    const { changes, structure } = await checked(version("x", "y", "z"), version("x", "w"));
    expect(changes).toMatchObject([{ subject: "C", change: "changed", codes: { lost: ["y", "z"], gained: ["w"] } }]);
    expect(structure).toMatchObject([{ subject: "r/a", causedBy: "C", document: expect.stringContaining("<a>y</a>") }]);
  });

  test("the prefix of a listed qualified name counts", async () => {
    const version = (namespace: string) =>
      schemaOf(named("Q", restriction("xs:QName", facet("enumeration", "p:a"))), `xmlns:p="${namespace}"`);
    expect((await checked(version("urn:x"), version("urn:x"))).verdict).toBe("compatible");
    expect((await checked(version("urn:x"), version("urn:y"))).verdict).toBe("unknown");
  });
});

describe("substitution groups", () => {
  const version = (head: string, ...members: string[]) =>
    element("h", head, "B") +
    members.join("") +
    complexType("B") +
    complexType("D", derived("extension", "B")) +
    inOrder(xs("element", 'ref="h"'));
  const member = (name: string, head: string, type = "B") => element(name, head && `substitutionGroup="${head}"`, type);
  test.each<Case>([
    ["a member joins", version(""), version("", member("m", "h"))],
    ["a member leaves", version("", member("m", "h")), version("", member("m", "")), "m can no longer stand for h"],
    [
      "a member's member leaves with it",
      version("", member("m", "h"), member("n", "m")),
      version("", member("m", ""), member("n", "m")),
      "m can no longer stand for h",
      "n can no longer stand for h",
    ],
    [
      "extension is blocked",
      version("", member("m", "h", "D")),
      version('block="extension"', member("m", "h", "D")),
      "m can no longer stand for h",
    ],
    ["what is blocked was not used", version("", member("m", "h")), version('block="extension"', member("m", "h"))],
    [
      "the head is now abstract",
      version("", member("m", "h")),
      version('abstract="true"', member("m", "h")),
      "h is now abstract",
      "h is gone",
    ],
  ])("%s", holds({ documents: true }));
});

describe("IDs, keys, assertions and alternatives", () => {
  const items = (type: string, ...more: string[]) =>
    sequence(holding("item", MANY, attribute("id", "", type)), ...more);
  const link = (type: string) => holding("link", OPTIONAL, attribute("to", 'use="required"', type));
  const constraint = (kind: string, selector: string, field: string, settings = "") =>
    xs(kind, `name="${kind}" ${settings}`, xs("selector", `xpath="${selector}"`), xs("field", `xpath="${field}"`));
  const key = constraint("key", "item", "@id");
  const keyref = constraint("keyref", "link", "@to", 'refer="key"');
  const keyed = (content: string, ...constraints: string[]) =>
    xs("element", 'name="r"', xs("complexType", "", content), ...constraints);
  const defaulted = (type: string) => attribute("id", `default="${type === "xs:int" ? 1 : "x"}"`, type);
  const toId = xs("attribute", 'ref="id"');
  const listKeyedBy = (name: string) =>
    xs("element", 'name="list"', xs("complexType", "", items("xs:int")), key.replace('"key"', `"${name}"`));
  const referring = (name: string) =>
    keyed(
      sequence(
        holding("x", "", sequence(listKeyedBy("k1"))),
        holding("y", "", sequence(listKeyedBy("k2"))),
        link("xs:int"),
      ),
      constraint("keyref", "link", "@to", `refer="${name}"`),
    );
  const asserting = (type: string, ...tests: string[]) =>
    root(attribute("p", "", type), ...tests.map((each) => xs("assert", `test="${each}"`)));
  const choosing = (condition: string, type: string) =>
    xs("element", 'name="r" type="xs:decimal"', xs("alternative", `test="${condition}" type="${type}"`));
  const twoItems = (...more: string[]) =>
    sequence(holding("item", 'minOccurs="2" maxOccurs="2"', attribute("id", 'use="required"', "xs:ID")), ...more);
  test.each<Case>([
    [
      "a name becomes an ID",
      root(items("xs:NCName")),
      root(items("xs:ID")),
      "id is now an ID, so no other ID may have its value",
    ],
    ["an ID becomes a name, and nothing refers to it", root(items("xs:ID")), root(items("xs:NCName"))],

    [
      "a document has distinct IDs, and its references lead to one",
      root(twoItems(link("xs:IDREF"))),
      root(twoItems()),
      "link is gone",
    ],
    [
      "a key is kept over what is added",
      keyed(items("xs:int"), key),
      keyed(items("xs:long", element("a", OPTIONAL)), key),
    ],
    ["a key is dropped", keyed(items("xs:int"), key), keyed(items("xs:int"))],
    ["a key is added", keyed(items("xs:int")), keyed(items("xs:int"), key), "? the key key is new"],
    [
      "other values are equal under a key",
      keyed(items("xs:string"), key),
      keyed(items("xs:token"), key),
      "? the key key is kept, but the type or the default of @id changed",
    ],
    [
      "a document meets the old keys",
      keyed(items("xs:int", link("xs:int")), key, keyref),
      keyed(items("xs:int"), key),
      "link is gone",
    ],
    [
      "a field of a unique becomes nillable",
      keyed(sequence(element("e", MANY)), constraint("unique", "e", ".")),
      keyed(sequence(element("e", `${MANY} nillable="true"`)), constraint("unique", "e", ".")),
    ],
    [
      "a field of a key becomes nillable",
      keyed(sequence(element("e", MANY)), constraint("key", "e", ".")),
      keyed(sequence(element("e", `${MANY} nillable="true"`)), constraint("key", "e", ".")),
      "? the key key is kept, but e is now nillable",
    ],
    [
      "a field with a default becomes mixed",
      keyed(sequence(element("e", 'default="x"')), constraint("key", "e", ".")),
      keyed(
        sequence(xs("element", 'name="e" default="x"', xs("complexType", 'mixed="true"'))),
        constraint("key", "e", "."),
      ),
      "? the key key is kept, but the type or the default of e changed",
    ],
    [
      "a wildcard fills in no default for a key",
      defaulted("xs:int") + keyed(sequence(holding("item", "", toId)), key),
      defaulted("xs:int") + keyed(sequence(holding("item", "", xs("anyAttribute"))), key),
      "? the key key is kept, but the type or the default of @id changed",
    ],
    [
      "a keyref turns to a like key of another element",
      referring("k1"),
      referring("k2"),
      "? the keyref keyref changed",
    ],
    ["an assertion is kept", asserting("xs:int", "@p gt 0"), asserting("xs:int", "@p gt 0")],
    ["an assertion is dropped", asserting("xs:int", "@p gt 0"), asserting("xs:int")],
    ["an assertion changes", asserting("xs:int", "@p gt 0"), asserting("xs:int", "@p gt 1"), "? an assertion changed"],
    [
      "an assertion sees another type",
      asserting("xs:int", "@p gt 0"),
      asserting("xs:string", "@p gt 0"),
      "? an assertion is kept, but the type or the default of @p changed",
    ],
    ["an old assertion may have ruled the loss out", asserting("xs:int", "not(@p)"), root(), "? p is gone"],
    ["an alternative is kept and widened", choosing("@k", "xs:int"), choosing("@k", "xs:long")],
    ["an alternative is dropped", choosing("@k", "xs:int"), element("r", "", "xs:decimal")],
    ["an alternative is narrowed", choosing("@k", "xs:int"), choosing("@k", "xs:byte"), '? r no longer accepts "128"'],
    [
      "an alternative has another test",
      choosing("@k", "xs:int"),
      choosing("@j", "xs:int"),
      "? the type alternatives of r changed",
    ],
  ])("%s", holds());

  test.each<Case>([
    [
      "an ID becomes a name under a reference",
      root(items("xs:ID", link("xs:IDREF"))),
      root(items("xs:NCName", link("xs:IDREF"))),
      "id is no longer an ID, so no IDREF can point to it",
    ],
    [
      "a name becomes a reference",
      inOrder(link("xs:NCName")),
      inOrder(link("xs:IDREF")),
      "to is now an IDREF, so some ID must have its value",
    ],
    [
      "a new reference has a default",
      root(),
      root(attribute("to", 'default="x"', "xs:IDREF")),
      "to is new, and its default is an IDREF",
    ],
    [
      "a reference that a wildcard took now gets its default",
      defaulted("xs:IDREF") + root(xs("anyAttribute")),
      defaulted("xs:IDREF") + root(toId, xs("anyAttribute")),
      "id is new, and its default is an IDREF",
    ],
    [
      "an element becomes an ID",
      inOrder(element("e", MANY, "xs:NCName")),
      inOrder(element("e", MANY, "xs:ID")),
      "e is now an ID, so no other ID may have its value",
    ],
  ])("%s, which breaks though libxml2 would not show it", async (_, old, now, message) => {
    expect(harmIn(await checked(old, now))).toEqual([message]);
  });
});

describe("xsi:type", () => {
  const based = (own: string, ...types: string[]) => element("r", own, "B") + complexType("B") + types.join("");
  const extension = (...parts: string[]) => complexType("D", derived("extension", "B", ...parts));
  const cases: Case[] = [
    ["a derived type loses an attribute", based("", extension(attribute("p"))), based("", extension()), "p is gone"],
    ["a derived type is gone", based("", extension()), based(""), "the type D is gone, so xsi:type cannot name it"],
    [
      "a derivation is lost",
      based("", extension()),
      based("", complexType("D")),
      "D can no longer stand for B in xsi:type",
    ],
    [
      "a derivation is blocked",
      based("", extension()),
      based('block="extension"', extension()),
      "r no longer takes every type in xsi:type that it did",
    ],
    [
      "a type is renamed",
      based(""),
      based("").replaceAll('"B"', '"C"'),
      "the type B is now named C, so xsi:type cannot name it",
    ],
  ];
  test.each(cases)("%s", holds());
  test.each(cases.map(([title, old, now]): Case => [title, old, now]))(
    "%s, and no document without it shows that",
    holds({ documents: true }),
  );

  test("a type that went with the element above it has a document too", () => {
    const old = inOrder(holding("e", OPTIONAL, sequence(element("t", "", "T")))) + complexType("T");
    return holds()(
      "",
      old,
      inOrder(element("a", OPTIONAL)),
      "e is gone",
      "the type T is gone, so xsi:type cannot name it",
    );
  });

  test("a type that is now abstract breaks", () =>
    holds()("", based(""), based("").replace('name="B"', 'name="B" abstract="true"'), "the type B is now abstract"));

  test("a type that no element uses is compared, unless only documents count", async () => {
    const version = (...values: string[]) =>
      codes("C", ...values) + complexType("T", ...values.map((each) => attribute(each)));
    expect(harmIn(await checked(version("x", "y"), version("x")))).toEqual(["y is gone"]);
    expect(await checked(version("x", "y"), version("x"), { documents: true })).toMatchObject({
      verdict: "compatible",
      changes: [],
    });
  });

  test("a renamed simple type keeps both of its entries", async () => {
    const version = (name: string) => codes(name, "x") + element("r", "", name);
    const report = await checked(version("C1"), version("C2"));
    expect(outline(report)).toEqual(["C1 removed", "C2 added"]);
    expect(report.changes[0]).toMatchObject({ renamedTo: "C2", isBreaking: true });
    expect(await checked(version("C1"), version("C2"), { documents: true })).toMatchObject({ verdict: "compatible" });
  });

  test("built-in types are not considered, and a note says so", async () => {
    const report = await checked(element("r", "", "xs:int"), element("r"));
    expect(report).toMatchObject({ verdict: "compatible", notes: [expect.stringContaining("xsi:type")] });
    expect((await checked(element("r", "", "xs:int"), element("r", "", "xs:long"))).notes).toEqual([]);
  });
});

describe("a declaration against a wildcard", () => {
  const type = complexType("T", sequence(a));
  const head = element("h", 'abstract="true"');
  test.each<Case>([
    [
      "a nil element needs its declaration",
      type + inOrder(element("e", 'nillable="true"', "T")),
      type + inOrder(any("lax")),
      "e has no declaration any more, so with xsi:type it cannot be nil",
    ],
    [
      "an abstract element wins its name",
      head + inOrder(any("skip", MANY)),
      head + inOrder(xs("element", `ref="h" ${OPTIONAL}`), any("skip", MANY)),
      "? h is abstract, and may now be expected where a wildcard took it",
    ],
  ])("%s", holds());
});

describe("namespaces and files", () => {
  const body = inOrder(a, any("lax", `namespace="##other" ${MANY}`));
  const diffOf = (files: Record<string, string>, ...flags: string[]) =>
    JSON.parse(run(["diff", "1/s.xsd", "2/s.xsd", "--format", "json", ...flags], { cwd: folderWith(files) }).stdout);

  test.each([
    ["urn:1", "urn:2"],
    ["", "urn:2"],
    ["urn:1", ""],
  ])("a move from '%s' to '%s' is said once", async (old, now) => {
    const [before, after] = [old, now].map((namespace) => (namespace ? inNamespace(namespace, body) : body));
    expect(await checked(before, after)).toMatchObject({
      moved: [{ old, new: now, isBreaking: true }],
      structure: [{ message: expect.stringContaining("namespace"), document: expect.stringContaining("<r") }],
    });
    expect(await checked(before, after, { ignoreNamespace: true })).toMatchObject({
      verdict: "compatible",
      structure: [],
    });
  });

  test("an imported namespace moves, and what is in it is compared", () => {
    const version = (n: number, type: string) => ({
      [`${n}/s.xsd`]: schemaOf(
        xs("import", `namespace="urn:p${n}" schemaLocation="p.xsd"`) + inOrder(xs("element", 'ref="p:a"')),
        `xmlns:p="urn:p${n}"`,
      ),
      [`${n}/p.xsd`]: inNamespace(`urn:p${n}`, element("a", type)),
    });
    const report = diffOf({ ...version(1, 'nillable="true"'), ...version(2, "") }, "--ignore-namespace");
    expect(report.moved).toEqual([{ old: "urn:p1", new: "urn:p2", isBreaking: false }]);
    expect(report.structure).toMatchObject([
      { message: "a is no longer nillable", document: expect.stringContaining("urn:p1") },
    ]);
  });

  test("a chameleon include and a redefinition are put in place", () => {
    const part = schemaOf(complexType("T", sequence(a)), 'elementFormDefault="qualified"');
    const main = (...added: string[]) =>
      inNamespace(
        "urn:t",
        xs(
          "redefine",
          'schemaLocation="p.xsd"',
          complexType("T", derived("extension", "T", sequence(element("t", OPTIONAL, "T"), ...added))),
        ) + element("r", "", "T"),
      );
    const report = diffOf({ "1/s.xsd": main(), "2/s.xsd": main(element("b")), "1/p.xsd": part, "2/p.xsd": part });
    expect(report.structure).toMatchObject([
      { message: "b is new, and required", document: '<r xmlns="urn:t">\n  <a>a</a>\n</r>' },
    ]);
  });

  test("what overrides takes the defaults of the document that it overrides", () => {
    const part = inNamespace("urn:t", complexType("T") + element("r", "", "T"), "unqualified");
    const overriding = inNamespace("urn:t", xs("override", 'schemaLocation="p.xsd"', complexType("T", sequence(a))));
    const whole = inNamespace("urn:t", complexType("T", sequence(a)) + element("r", "", "T"), "unqualified");
    expect(diffOf({ "1/s.xsd": overriding, "1/p.xsd": part, "2/s.xsd": whole }).verdict).toBe("compatible");
  });

  const importing = (location: string, ...parts: string[]) =>
    schemaOf(xs("import", `namespace="urn:p" schemaLocation="${location}"`) + parts.join(""), 'xmlns:p="urn:p"');
  const WEB = "https://example.org/p.xsd";

  test("a missing file is not compared, even under one name", async () => {
    expect(await checked(importing("p.xsd", a), importing("p.xsd", a))).toMatchObject({
      verdict: "unknown",
      uncompared: [expect.stringContaining("p.xsd")],
    });
  });

  const uses = [element("t", "", "p:T"), xs("element", 'ref="p:e"'), xs("group", 'ref="p:g"')];
  const restricting = (...parts: string[]) => importing(WEB, root(derived("restriction", "p:B", ...parts)));
  const others = [
    named("S", restriction("p:S")),
    complexType("D", derived("extension", "p:B", sequence(a), xs("attributeGroup", 'ref="p:G"'))),
  ];
  test.each<Case>([
    [
      "what a missing web address defines is unchanged",
      importing(WEB, inOrder(...uses), ...others),
      importing(WEB, inOrder(...uses, element("b", OPTIONAL)), ...others),
    ],
    [
      "a type of it that gives way to a wildcard is unknown",
      importing(WEB, inOrder(element("e", "", "p:T"))),
      importing(WEB, inOrder(any("lax"))),
      "? its type was not compared",
    ],
    [
      "a lost group of it is unknown",
      importing(WEB, root(xs("attributeGroup", 'ref="p:G"'))),
      importing(WEB, root()),
      "? the group G is gone",
    ],
    [
      "so is leaving a substitution group of it",
      importing(WEB, element("m", 'substitutionGroup="p:h"')),
      importing(WEB, element("m")),
      "? m can no longer stand for h",
    ],
    [
      "a strict wildcard does not find a local element that has a type of it",
      importing(WEB, inOrder(element("e", 'targetNamespace="urn:q"', "p:T"))),
      importing(WEB, inOrder(any("strict"))),
      "? the wildcard now lets in only elements that are declared",
    ],
    [
      "a base of it may have an attribute that is now prohibited",
      restricting(),
      restricting(attribute("x", 'use="prohibited"')),
      "? the prohibition of x is new",
    ],
    ["or one that is now narrower", restricting(), restricting(attribute("x", "", "xs:int")), "? x is newly declared"],
    ["but none that has more than any text", restricting(), restricting(attribute("x"))],
    [
      "a type of it may have had IDs",
      importing(WEB, root(sequence(element("e", "", "p:T")), attribute("to", "", "xs:IDREF"))),
      importing(WEB, root(sequence(any("skip")), attribute("to", "", "xs:IDREF"))),
      "? its type was not compared",
    ],
    [
      "it may derive types that are now blocked",
      importing(WEB, inOrder(element("e", "", "p:T"))),
      importing(WEB, inOrder(element("e", 'block="#all"', "p:T"))),
      "? its type was not compared",
    ],
    [
      "a member with a type of it may now be blocked",
      importing(WEB, a, element("m", 'substitutionGroup="a"', "p:T")),
      importing(WEB, element("a", 'block="restriction"'), element("m", 'substitutionGroup="a"', "p:T")),
      "? a blocks more",
    ],
    [
      "its attributes are no longer skipped",
      importing(WEB, root(xs("anyAttribute", 'processContents="skip"'))),
      importing(WEB, root(xs("anyAttribute", 'processContents="lax"'))),
      "? the wildcard is stricter with what is declared",
    ],
    [
      "its elements are no longer let in",
      importing(WEB, inOrder(any("lax", 'namespace="urn:p"'))),
      importing(WEB, inOrder(any("lax", 'namespace="urn:p" notQName="##defined"'))),
      "? the wildcard is stricter with what is declared",
    ],
    [
      "a break beside it is proved",
      importing(WEB, root(xs("attribute", 'ref="p:q"'), attribute("p"))),
      importing(WEB, root(xs("attribute", 'ref="p:q"'))),
      "p is gone",
    ],
  ])("%s", holds());

  const including = (...parts: string[]) => xs("include", `schemaLocation="${WEB}"`) + parts.join("");
  const group = (name: string) => xs("group", 'name="G"', sequence(element(name)));
  test.each<Case>([
    ["a type", including(a, codes("C", "x", "y")), including(a, codes("C", "x")), "? the simpleType C changed"],
    ["a group", including(a, group("b")), including(a, group("c")), "? the group G changed"],
    ["an attribute", including(a, attribute("p")), including(a), "? the attribute p is gone"],
    [
      "a substitution group",
      including(a, element("m", 'substitutionGroup="a"')),
      including(a, element("m")),
      "? m can no longer stand for a",
    ],
    ["what is unchanged", including(root(), group("b")), including(root(attribute("p")), group("b"))],
  ])("a missing include may use %s", holds({ documents: true }));

  test("a chameleon has other types in each namespace that includes it", () => {
    const chameleon = xs("include", 'schemaLocation="c.xsd"');
    const version = (n: number, type: string) => ({
      [`${n}/s.xsd`]: importing(
        "p.xsd",
        chameleon,
        named("B", restriction("xs:int")),
        inOrder(element("a", "", "T"), element("b", "", "p:T")),
      ),
      [`${n}/p.xsd`]: inNamespace("urn:p", chameleon + named("B", restriction(type))),
      [`${n}/c.xsd`]: schemaOf(named("T", restriction("B"))),
    });
    const report = diffOf({ ...version(1, "xs:int"), ...version(2, "xs:byte") }, "--documents");
    expect(harmIn(report)).toEqual(['b no longer accepts "128"']);
  });

  test.each([
    ["local elements", complexType("T", sequence(a)), "<n1:a>"],
    ["simple types", codes("T", "x"), ':type="n2:T"'],
  ])("the move of a namespace that has only %s has a document", (_, type, part) => {
    const version = (n: number) => ({
      [`${n}/s.xsd`]: importing("p.xsd", element("r", "", "p:T")).replaceAll("urn:p", `urn:p${n}`),
      [`${n}/p.xsd`]: inNamespace(`urn:p${n}`, type),
    });
    expect(diffOf({ ...version(1), ...version(2) }).structure).toMatchObject([
      { message: "the target namespace is urn:p2, was urn:p1", document: expect.stringContaining(part) },
    ]);
  });

  test("another of its types is unknown", async () => {
    const [old, now] = ["p:T", "p:U"].map((type) => importing(WEB, element("r", "", type)));
    for (const documents of [false, true]) expect((await checked(old, now, { documents })).verdict).toBe("unknown");
  });

  test("one file for two web addresses proves nothing", () => {
    const [old, now] = [1, 2].map((n) => importing(`https://example.org/${n}/p.xsd`, a));
    const cwd = folderWith({ "old.xsd": old, "new.xsd": now, "p.xsd": inNamespace("urn:p", a) });
    expect(run(["diff", "old.xsd", "new.xsd"], { cwd })).toMatchObject({
      status: 3,
      stdout: expect.stringContaining("stood in for both"),
    });
  });
});
