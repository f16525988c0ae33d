import { describe, expect, test } from "vitest";
import { folderWith, run } from "../helpers.js";
import { facet, named, restriction, schemaOf } from "../schema/types.js";
import {
  any,
  attribute,
  type Case,
  checked,
  choice,
  complexType,
  derived,
  element,
  harmIn,
  holds,
  inNamespace,
  MANY,
  OPTIONAL,
  occurs,
  root,
  sequence,
  xs,
} from "./schema-cases.js";

const [a, b] = [element("a"), element("b")];
const inOrder = (...parts: string[]) => root(sequence(...parts));

describe("what only looks alike", () => {
  const paths = (field: string) => xs("selector", 'xpath="."') + xs("field", `xpath="${field}"`);
  const referring = (...parts: string[]) =>
    xs(
      "element",
      'name="r"',
      xs("complexType", "", attribute("k"), ...parts),
      xs("key", 'name="K"', paths("@k")),
      xs("keyref", 'name="R" refer="K"', paths("@p")),
    );
  const DOUBT = "? the keyref R is kept, but the type or the default of @p changed";
  const untyped = referring(attribute("p", "", "xs:anySimpleType"));

  test.each<Case>([
    ["a string becomes anySimpleType under a keyref", referring(attribute("p")), untyped, DOUBT],
    [
      "a string loses its type under a keyref",
      referring(attribute("p")),
      referring(xs("attribute", 'name="p"')),
      DOUBT,
    ],
    ["no type is anySimpleType", referring(xs("attribute", 'name="p"')), untyped],
    ["a qualified name becomes a string", element("r", "", "xs:QName"), element("r")],
    ["a qualified name becomes a token", root(attribute("p", "", "xs:QName")), root(attribute("p", "", "xs:token"))],
  ])("%s", holds());

  test("a prefix in an assertion facet means its namespace", async () => {
    const assertion = xs("assertion", 'test="p:f($value)"');
    const [old, now] = ["urn:1", "urn:2"].map((namespace) =>
      schemaOf(named("T", restriction("xs:int", assertion)) + element("r", "", "T"), `xmlns:p="${namespace}"`),
    );
    for (const documents of [false, true]) {
      expect((await checked(old, now, { documents })).verdict).toBe("unknown");
      expect((await checked(old, old, { documents })).verdict).toBe("compatible");
    }
  });

  test.each([
    ["elements", (process: string) => sequence(any(process, 'namespace="urn:p"'))],
    ["attributes", (process: string) => xs("anyAttribute", `namespace="urn:p" processContents="${process}"`)],
  ])("skipped %s of a missing document may have been IDs", async (_, wildcard) => {
    const link = xs("import", 'namespace="urn:p" schemaLocation="https://example.org/p.xsd"');
    const version = (process: string) => link + root(wildcard(process));
    for (const process of ["lax", "strict"])
      expect(harmIn(await checked(version(process), version("skip")))).toContain(
        "? the wildcard now skips what it checked",
      );
  });
});

describe("what no document can show", () => {
  const short = xs("simpleType", "", restriction("xs:string", facet("maxLength", 3)));
  const restricting = (...parts: string[]) =>
    complexType("B", attribute("p")) + root(derived("restriction", "B", ...parts));
  const alias = (base: string) => named("N", restriction(base)) + element("r", "", "N");
  const [plain, qualified] = [attribute("p"), attribute("p", 'form="qualified"', "xs:int")];
  const qualifying = (...parts: string[]) => inNamespace("urn:1", root(...parts));
  const global = attribute("p", "", "xs:int");
  const referring = global + root(xs("attribute", 'ref="p"'));

  test.each<Case>([
    ["a barred element goes", inOrder(xs("element", `name="a" ${occurs(0, 0)}`, short), b), inOrder(b)],
    [
      "a prohibited attribute is let in with a narrower type",
      restricting(attribute("p", 'use="prohibited"')),
      restricting(attribute("p", "", "xs:language")),
    ],
    ["attributes of one local name change places", qualifying(plain, qualified), qualifying(qualified, plain)],
    ["an attribute gets a namesake", qualifying(plain), qualifying(qualified, plain)],
    ["a global attribute becomes local", referring, root(global)],
    [
      "a global attribute becomes local and narrower",
      referring,
      root(attribute("p", "", "xs:byte")),
      'p no longer accepts "128"',
    ],
    ["another name for xs:QName becomes one for xs:string", alias("xs:QName"), alias("xs:string")],
    ["a qualified name loses its type", element("r", "", "xs:QName"), xs("element", 'name="r"')],
  ])("%s", holds());
});

describe("moves and wildcards", () => {
  test("##local is not ##targetNamespace across a move to or from no namespace", async () => {
    const [local, target] = ["##local", "##targetNamespace"].map((each) => inOrder(any("lax", `namespace="${each}"`)));
    const verdictOf = async (old: string, now: string) => (await checked(old, now, { ignoreNamespace: true })).verdict;
    expect(await verdictOf(target, inNamespace("urn:1", local))).toBe("unknown");
    expect(await verdictOf(inNamespace("urn:1", local), local)).toBe("unknown");
    expect(await verdictOf(target, inNamespace("urn:1", target))).toBe("compatible");
  });

  test.each([
    ["a lax wildcard", inOrder(any("lax"))],
    ["an element of no type", '<xs:element name="r"/>'],
  ])("%s let through what a schema declares once it has lost its namespace", async (_, body) => {
    const now = `${body}<xs:element name="n" type="xs:int"/>`;
    expect((await checked(inNamespace("urn:1", now), now, { ignoreNamespace: true })).verdict).toBe("unknown");
  });

  test.each([
    ["##any", "compatible"],
    ["urn:p#", "breaking"],
  ])("by documents, a namespace of types that moves beside a wildcard for %s is %s", (namespace, verdict) => {
    const body = inOrder(element("a", "", "p:T"), any("lax", `namespace="${namespace}"`));
    const link = xs("import", 'namespace="urn:p#" schemaLocation="p.xsd"');
    const version = (n: number) => ({
      [`${n}/s.xsd`]: schemaOf(link + body, 'xmlns:p="urn:p#"').replaceAll("urn:p#", `urn:p${n}`),
      [`${n}/p.xsd`]: inNamespace(`urn:p${n}`, named("T", restriction("xs:int"))),
    });
    const cwd = folderWith({ ...version(1), ...version(2) });
    const { stdout } = run(["diff", "1/s.xsd", "2/s.xsd", "--documents", "--format", "json"], { cwd });
    expect(JSON.parse(stdout).verdict).toBe(verdict);
  });
});

describe("documents that xmllint would dispute", () => {
  const barred = element("a", occurs(0, 0));
  const extending = (part: string) => complexType("B", sequence(b)) + root(derived("extension", "B", sequence(part)));
  const substituting = (settings: string) =>
    element("h", settings) + element("m", 'substitutionGroup="h"', "xs:token") + inOrder(xs("element", 'ref="h"'));
  const fixed = (type: string) => element("r", 'fixed="1"', type);

  test.each([
    ["a fixed decimal becomes a fixed string", fixed("xs:decimal"), fixed("xs:string")],
    ["the last element is barred", inOrder(b, element("a", OPTIONAL)), inOrder(b, barred)],
    ["all that an extension adds is barred", extending(element("a", OPTIONAL)), extending(barred)],
    ["a head blocks a built-in type", substituting(""), substituting('block="restriction"')],
    ["an option is barred", root(choice(a, b)), root(choice(barred, b))],
    ["an optional option is barred", root(choice(element("a", OPTIONAL), b)), root(choice(barred, b))],
  ])("none is shown where %s", async (_, old, now) => {
    const report = await checked(old, now, { documents: true });
    expect(report.verdict).toBe("breaking");
    expect(report.structure.flatMap(({ document }) => document ?? [])).toEqual([]);
  });

  test.each<Case>([
    ["an element is barred before a required one", inOrder(element("a", OPTIONAL), b), inOrder(barred, b), "a is gone"],
    ["another goes beside a barred one", inOrder(element("b", MANY), barred), inOrder(barred), "b is gone"],
  ])("one is shown where %s", holds());
});
