import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseLiteral, ValueSet } from "../../src/index.js";
import { classify, diff, readOntology, values } from "../../src/ontology.js";
import { EX, ofn } from "../helpers.js";
import { axiom, CLASSES, ontology, PROPERTIES, textOf } from "../reasoner/ontologies.js";

import { compare, outline } from "./helpers.js";

const { numRuns } = fc.readConfigureGlobal();

test("for two ontologies, the changes account for every value and every subsumption that moved", async () => {
  const property = fc.asyncProperty(ontology, axiom, axiom, async (shared, a, b) => {
    const versions = await Promise.all([a, b].map((each) => readOntology(textOf([...shared, each]))));
    const [report, hierarchies] = [diff(...versions), versions.map((each) => classify(each))];
    const isEmpty = (name, { classes }) => !classes[EX + name.slice(1)];
    expect(report.unsatisfiable).toEqual(
      CLASSES.filter((name) => !isEmpty(name, hierarchies[0]) && isEmpty(name, hierarchies[1])).map(
        (name) => EX + name.slice(1),
      ),
    );
    for (const name of PROPERTIES) {
      const own = report.changes.filter(({ subject }) => subject === EX + name.slice(1));
      for (const within of ["owl:Thing", ...CLASSES.filter((each) => !hierarchies.some((one) => isEmpty(each, one)))]) {
        const [old, now] = versions.map((version) => values(version, name, { class: within }));
        const entry = own.find((each) => (each.class?.replace(EX, ":") ?? "owl:Thing") === within);
        for (const [side, set] of [
          ["lost", old.minus(now)],
          ["gained", now.minus(old)],
        ]) {
          if (entry?.[side]) expect(set.contains(parseLiteral(entry[side]))).toBe(true);
          const isReported = (each) =>
            each.change === "changed" || each.change === (side === "lost" ? "narrowed" : "widened");
          if (!set.equals(ValueSet.none)) expect(own.some(isReported)).toBe(true);
        }
      }
    }
  });
  await fc.assert(property, { numRuns });
});

describe("ontologies", () => {
  test("a datatype's change carries to the properties over it", async () => {
    const version = (type) =>
      ofn([`DatatypeDefinition(:d ${type})`, "DataPropertyRange(:p :d)", "SubDataPropertyOf(:q :p)"]);
    expect(outline(await compare(version("xsd:short"), version("xsd:byte")))).toEqual([
      "d narrowed",
      "p narrowed d",
      "q narrowed p",
    ]);
  });

  test("a lost subsumption breaks, and those that follow from it are listed but not told", async () => {
    const report = await compare(
      ofn("SubClassOf(:A :B) SubClassOf(:B :C)"),
      ofn("SubClassOf(:A :B) Declaration(Class(:C))"),
    );
    expect(report).toMatchObject({ verdict: "breaking", hierarchy: [{ message: ":B is no longer under :C" }] });
    expect(report.subsumptions.lost).toEqual([
      [`${EX}A`, `${EX}C`],
      [`${EX}B`, `${EX}C`],
    ]);
  });

  test("with an import missing, a change is unknown and never compatible", async () => {
    const version = (more) => ofn(`Import(<urn:absent>) DataPropertyRange(:p xsd:int) DisjointClasses(:A :C) ${more}`);
    const report = await compare(version(""), version("SubClassOf(:A :B) DataPropertyRange(:p xsd:byte)"));
    expect(outline(report)).toEqual(["p unknown"]);
    expect(report).toMatchObject({ verdict: "unknown", unknownBecause: ["missing-import"] });
    const foreign = await compare(version(""), version("SubClassOf(:A <urn:other:B>)"));
    expect(foreign).toMatchObject({ verdict: "unknown", changes: [] });
    expect((await compare(version(""), version(""))).verdict).toBe("compatible");
  });
});
