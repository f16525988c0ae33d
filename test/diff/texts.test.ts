import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textsOf } from "../../src/arbitraries/index.js";
import { quietly } from "../../src/core/budget.js";
import { diff, readOntology } from "../../src/ontology.js";
import { errorOf, folderWith, ofn, run } from "../helpers.js";
import { atomOf, base, facet, mapOf, named, restriction, schemaOf, simpleType, T, text } from "../schema/types.js";

import { compare, outline } from "./helpers.js";

const { numRuns } = fc.readConfigureGlobal();

test("for two types, each proof holds, and no text contradicts the change", async () => {
  const pairs = fc.oneof(
    fc.tuple(simpleType, simpleType),
    base.chain((name) => fc.tuple(atomOf(name), atomOf(name))),
  );
  const property = fc.asyncProperty(pairs, fc.array(text, { minLength: 30, maxLength: 30 }), async (bodies, texts) => {
    const [found = { change: "none" }] = (await compare(...bodies.map((body) => schemaOf(named("t", body))))).changes;
    const maps = bodies.map(mapOf);
    const accepts = (each) => maps.map((map) => map.validate(T, each)).join();
    if (/narrowed|changed/.test(found.change)) expect(accepts(found.lost)).toBe("true,false");
    if (/widened|changed/.test(found.change)) expect(accepts(found.gained)).toBe("false,true");
    if (found.change === "unknown") {
      expect(bodies.join()).toMatch(/double|duration/);
      return;
    }
    const drawn = maps.flatMap((datatypes) => quietly(() => fc.sample(textsOf(T, { datatypes }), 8)) ?? []);
    const seen = [...texts, ...drawn].map(accepts);
    if (found.lost === undefined) expect(seen).not.toContain("true,false");
    if (found.gained === undefined) expect(seen).not.toContain("false,true");
  });
  await fc.assert(property, { numRuns: Math.ceil(numRuns / 3) });
});

describe("schemas", () => {
  const string = (...facets) => restriction("xs:string", ...facets);

  test("what follows from a base is grouped under it, and the values lost are counted", async () => {
    const version = (most) =>
      schemaOf(
        named("A", restriction("xs:byte", facet("maxInclusive", most))) +
          named("B", restriction("A", facet("minInclusive", 0))),
      );
    const report = await compare(version(100), version(90));
    expect(outline(report)).toEqual(["A narrowed", "B narrowed A"]);
    expect(report.changes[0]).toMatchObject({ lost: "91", lostCount: "10", old: { line: 1 }, new: { line: 1 } });
  });

  test("elements and attributes are compared where their types are anonymous or swapped", async () => {
    const version = (n, type, most, fixed) =>
      schemaOf(
        `<xs:element name="order" type="Order${n}"/>${named("Code", string(facet("maxLength", most)))}
        <xs:complexType name="Order${n}"><xs:sequence><xs:element name="code" type="Code"/><xs:element name="count" type="${type}"/>
          <xs:element name="price"><xs:complexType><xs:simpleContent><xs:extension base="${type}">
            <xs:attribute name="unit" type="xs:token" ${fixed}/></xs:extension></xs:simpleContent></xs:complexType></xs:element>
        </xs:sequence></xs:complexType>`,
      );
    expect(outline(await compare(version(1, "xs:int", 3, ""), version(2, "xs:string", 2, 'fixed="kg"')))).toEqual([
      "Code narrowed",
      "Order2/price/@unit narrowed",
      "Order2/count widened",
      "Order2/price widened",
    ]);
  });

  test("an unchanged definition needs no automaton, and a changed one that cannot be built is unknown", async () => {
    const version = (body) => schemaOf(named("Q", restriction("xs:QName")) + named("P", body));
    const [a, b] = [string(), restriction("Q", facet("pattern", "a"))].map(version);
    expect(await compare(a, b)).toMatchObject({
      verdict: "unknown",
      changes: [{ subject: "P", reason: expect.stringContaining("QName") }],
    });
  });

  test("a schema and an ontology do not compare", async () => {
    const [a, b] = await Promise.all([schemaOf(""), ofn("")].map((each) => readOntology(each)));
    expect(errorOf(() => diff(a, b)).code).toBe("syntax");
  });

  test("included files are read, and users' text stays text in every format", () => {
    const main = schemaOf('<xs:include schemaLocation="part.xsd"/>');
    const part = (value) => schemaOf(named("A", string(facet("enumeration", value))));
    const cwd = folderWith({
      "1/s.xsd": main,
      "2/s.xsd": main,
      "1/part.xsd": part("`&lt;b>&#x9b;"),
      "2/part.xsd": part("x"),
    });
    const [plain, markdown, sarif] = ["text", "markdown", "sarif"].map((format) =>
      run(["diff", "1/s.xsd", "2/s.xsd", "--format", format], { cwd }),
    );
    expect(plain).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("changed A  1/part.xsd:1 → 2/part.xsd:1"),
    });
    expect(markdown.stdout).toContain('``e"`<b>\\u{9B}"``');
    expect(JSON.parse(sarif.stdout).runs[0].results).toMatchObject([{ ruleId: "changed", level: "error" }]);
  });
});
