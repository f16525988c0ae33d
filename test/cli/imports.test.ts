import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { EX, folderWith, ofn, run, ttl } from "../helpers.js";

const json = (args, cwd) => JSON.parse(run([...args, "--format", "json"], { cwd }).stdout);
const checkMain = (files) => json(["check", "main"], folderWith(files));
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const importing = (iri) => ofn(`Import(<${iri}>) ClassAssertion(:A :a)`);
const EMPTY_A = ofn("SubClassOf(:A owl:Nothing)");

describe("catalogs", () => {
  const withEntries = (entries) =>
    checkMain({
      main: importing("http://h/é/part"),
      "lib/part": EMPTY_A,
      "lib/more.xml": catalog(
        '<uri name="http://h/é/part" uri="part"/><system systemId="http://h/é/part" uri="part"/>',
      ),
      "none.xml": catalog(""),
      "catalog-v001.xml": catalog(entries),
    });

  test.each([
    '<uri name="http://h/%c3%a9/part" uri="lib/part"/>',
    '<system systemId="http://h/é/part" uri="lib/part"/>',
    '<rewriteSystem systemIdStartString="http://h/%C3%A9/" rewritePrefix="lib/"/>',
    '<uriSuffix uriSuffix="part" uri="main"/><uriSuffix uriSuffix="/part" uri="lib/part"/>',
    '<systemSuffix systemIdSuffix="/part" uri="lib/part"/>',
    '<delegateURI uriStartString="http://h/é" catalog="none.xml"/><delegateURI uriStartString="http://h/" catalog="lib/more.xml"/>',
    '<delegateSystem systemIdStartString="http://h/" catalog="lib/more.xml"/>',
    '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="gone.xml"/><nextCatalog catalog="lib/more.xml"/>',
  ])("%s supplies an import", (entries) => {
    expect(withEntries(entries).verdict).toBe("inconsistent");
  });

  test.each([
    ['<uri name="http://h/é/part" uri="old/part"/>', /catalog-v001.xml:1 maps it to old.part, and there is no such/],
    ['<uriSuffix uriSuffix="part" uri="https://example.invalid/p"/>', /example.invalid\/p, which is a web address/],
    ['<delegateURI uriStartString="http:" catalog="gone.xml"/>', /the catalog gone.xml, and there is no such file/],
    ['<uri name="urn:other" uri="old/part"/>', /no given file or catalog supplies it/],
  ])("%s is reported for what it is", (entries, words) => {
    expect(withEntries(entries)).toMatchObject({
      verdict: "unknown",
      findings: [{ kind: "missing-import", message: expect.stringMatching(words) }],
    });
  });

  test("a broken entry for a context is named", () => {
    const files = { main: '{"@context": "urn:c"}', "catalog-v001.xml": catalog('<uri name="urn:c" uri="c.json"/>') };
    expect(checkMain(files).error.message).toContain("maps it to c.json, and there is no such file");
  });
});

describe("local files", () => {
  test.each(["part.ofn", "file:part.ofn", "file:///home/nobody/part.ofn", "file:/C:/My%20Work/part.ofn"])(
    "the import %s is the file beside the ontology",
    (iri) => {
      expect(checkMain({ main: importing(iri), "part.ofn": EMPTY_A }).verdict).toBe("inconsistent");
    },
  );

  test.each(["http://h/part.ofn", "lib/part.ofn", "file:///home/nobody/main"])("the import %s is not", (iri) => {
    expect(checkMain({ main: importing(iri), "part.ofn": EMPTY_A }).unknownBecause).toEqual(["missing-import"]);
  });

  test("a path of another machine is seen in a gzipped file too", () => {
    const main = gzipSync(importing("file:///C:/work/part.ofn"));
    expect(checkMain({ main, "part.ofn": EMPTY_A }).verdict).toBe("inconsistent");
  });

  test("a relative reference that leads nowhere is not the file beside the ontology", () => {
    const files = {
      main: ofn("Import(<lib/main>)"),
      "lib/main": "<> <http://www.w3.org/2002/07/owl#imports> <../up/part> .",
    };
    expect(checkMain({ ...files, "lib/part": EMPTY_A }).unknownBecause).toEqual(["missing-import"]);
  });

  test("a catalog may rewrite to its own folder", () => {
    const entry = catalog('<rewriteURI uriStartString="http://h/" rewritePrefix="."/>');
    const files = { main: importing("http://h/part"), part: EMPTY_A, "catalog-v001.xml": entry };
    expect(checkMain(files).verdict).toBe("inconsistent");
  });

  test("one relative reference names another file in each folder", () => {
    const files = { main: ofn("Import(<part>) Import(<lib/main>)"), part: ofn(""), "lib/part": EMPTY_A };
    expect(checkMain({ ...files, "lib/main": importing("part") }).verdict).toBe("inconsistent");
  });

  test("a context may lie beside its document", () => {
    const main = JSON.stringify({ "@context": "terms.json", "@id": "urn:a", "@type": "Nothing" });
    const terms = JSON.stringify({ "@context": { "@vocab": "http://www.w3.org/2002/07/owl#" } });
    expect(checkMain({ main, "terms.json": terms }).verdict).toBe("inconsistent");
  });
});

describe("schemas", () => {
  const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
  const type = (name, base) => `<xs:simpleType name="${name}"><xs:restriction base="${base}"/></xs:simpleType>`;
  const main = schema(
    `<xs:override schemaLocation="http://h/v1/base.xsd">${type("t", "xs:boolean")}</xs:override>${type("mine", "u")}`,
  );
  const base = schema(type("t", "xs:byte") + type("u", "t"));
  const entry = catalog('<system systemId="http://h/v1/base.xsd" uri="lib/copy.xsd"/>');
  const describeMine = (files) => json(["describe", ":mine", "--schema", "main"], folderWith({ main, ...files }));

  test("a web location leads to the file beside the schema, or to the one that a catalog names", () => {
    expect(describeMine({ "base.xsd": base }).count).toBe("2");
    expect(describeMine({ "catalog-v001.xml": entry, "lib/copy.xsd": base }).count).toBe("2");
  });

  test.each([schema(type("u", "xs:byte")).replace(">", ' targetNamespace="urn:other">'), "<html>404</html>"])(
    "a file of the same name is passed over if it is %s",
    (other) => {
      const importer = schema('<xs:import namespace="urn:base" schemaLocation="http://h/base.xsd"/>');
      const data = ofn(["DataPropertyRange(:p <http://h/base.xsd#u>)", 'DataPropertyAssertion(:p :a "x")']);
      const folder = folderWith({ importer, data, "base.xsd": other });
      expect(json(["check", "data", "importer"], folder).unknownBecause).toEqual(["unknown-datatype"]);
    },
  );

  test("a broken entry is named", () => {
    const words = /maps it to lib.copy.xsd, and there is no such file/;
    expect(describeMine({ "catalog-v001.xml": entry }).error.message).toMatch(words);
    expect(checkMain({ main, "catalog-v001.xml": entry }).findings).toMatchObject([
      { kind: "missing-import", message: expect.stringMatching(words), axioms: [{ file: "main", line: 1 }] },
    ]);
  });
});

describe("folders", () => {
  const bad = 'DataPropertyAssertion(:p :a "x"^^xsd:int)';

  test("a folder is its ontology files, in order, each once", () => {
    const cwd = folderWith({
      "in/b.ofn": ofn(`Import(<../alias>) ${bad}`),
      "in/graphs.json": '{"graphs": [{"pred": "http://www.w3.org/2002/07/owl#versionInfo"}]}',
      "in/a.OWL.gz": gzipSync(ofn(bad)),
      "in/c.xml": `<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Import>urn:absent</Import></Ontology>`,
      "in/catalog-v001.xml": catalog('<uri name="http://www.w3.org/2002/07/owl#" uri="b.ofn"/>'),
      "in/.draft.ttl": "?",
      "in/notes.txt": "?",
      "in/package.json": "{}",
      "in/old.owl/a.ttl": "?",
    });
    symlinkSync(join(cwd, "in/b.ofn"), join(cwd, "alias"));
    const { findings } = json(["check", "in", "./in/b.ofn"], cwd);
    expect(findings.map(({ axioms }) => axioms[0].file)).toEqual(["in/a.OWL.gz", "in/b.ofn", "in/c.xml"]);
  });

  test("each side of entails and diff may be one, and one without ontologies is an error", () => {
    const cwd = folderWith({
      "old/a.ttl": ttl(":A rdfs:subClassOf :B ."),
      "old/b.ofn": ofn("SubClassOf(:B :C)"),
      "new/a.ofn": ofn("SubClassOf(:A :C) Declaration(Class(:B))"),
      "other/notes.txt": "",
    });
    expect(json(["entails", "old", "new"], cwd).verdict).toBe("entailed");
    expect(json(["diff", "old", "new"], cwd).verdict).toBe("breaking");
    expect(json(["classify", "other"], cwd).error).toMatchObject({
      code: "io",
      message: expect.stringContaining("other: this folder has no ontology file"),
    });
  });
});

test("--prefix serves the questions, and wins over the files", () => {
  const cwd = folderWith({
    a: ofn("SubClassOf(<urn:y:A> :B) ClassAssertion(<urn:y:A> <urn:y:a>) DataPropertyRange(<urn:y:p> xsd:byte)"),
  });
  expect(json(["classify", "a", "--class", ":A", "--prefix", "=urn:y:"], cwd).parents).toEqual([`${EX}B`]);
  expect(json(["explain", "a", "--axiom", "y:a Type :B", "--prefix", "y:=<urn:y:>"], cwd).verdict).toBe("entailed");
  const values = ["values", "a", "--property", "y:p", "--individual", "y:a", "--prefix", "y=urn:y:"];
  expect(json(values, cwd).count).toBe("256");
});
