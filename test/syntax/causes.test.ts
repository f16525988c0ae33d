// An error names the true cause.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readOntology } from "../../src/ontology.js";

const errorOf = (content) => readOntology({ file: "f", content }).catch((error) => error);

test.each([
  [':a :p "\\d+" .\n', 2, "write \\\\d"],
  [':a :p """x\ny""", """one\n\\w""" .\n', 4, "write \\\\w"],
  [':a :p """x\ny""" ; # why\n :q \'C:\\users\' .', 4, "write \\\\u"],
  [':a :p "x .\n:b :p "y" .\n', 2, "not closed on its line"],
  [":a :p <urn:x y> .\n", 2, "write %20"],
  [":a :p :b\n", 2, "lacks its final dot"],
  [':a :p "x"\n\n# end\n', 2, "lacks its final dot"],
  [":a :p [ :q 1 ]", 2, "lacks its final dot"],
  [":a :p :b\n\n:c :p :d .\n", 2, "a dot is missing"],
  [':a :p "x"@en\n[] :p :d .\n', 2, "a dot is missing"],
  [':a :p "x"\n:c\n :p :d .\n', 2, "a dot is missing"],
  ["@prefix b: <urn:b:>\n:a :p :b .\n", 2, "a dot is missing"],
  [":a :p :b :c :d .\n", 2, "is missing after an object"],
  [":a :p :b :c .\n", 2, "is missing after an object"],
  [":a :p :b ;\n:c :p :d .\n", 3, "the statement before ends in a dot"],
  [":a :p x:b .\n", 2, 'Undefined prefix "x:"'],
  [':a :p "x', 2, "truncated"],
  [':a :p """x\ny\n', 2, "truncated"],
  [":a :p <urn:", 2, "truncated"],
  [":a :p :b ;\n :q", 3, "truncated"],
  [":a :p [ :q :b", 2, "truncated"],
  [":g { :a :p :b", 2, "truncated"],
])("Turtle: %j fails on line %i: %s", async (text, line, words) => {
  const { code, place, message } = await errorOf(`@prefix : <urn:x:> .\n${text}`);
  expect([code, place.line, message]).toEqual(["syntax", line, expect.stringContaining(words)]);
  expect(message.includes("truncated")).toBe(words === "truncated");
});

test("a missing dot in N-Triples or N-Quads is placed on its own line", async () => {
  for (const graph of ["", " <urn:g>"]) {
    const { message } = await errorOf(`<urn:a> <urn:p> <urn:b>${graph}\n<urn:c> <urn:p> <urn:d> .\n`);
    expect(message).toContain("f:1: malformed Turtle: a dot is missing");
  }
});

const tar = Buffer.alloc(1024);
tar.write("a");
tar.write("ustar", 257);

test.each([
  ["bzip2", Buffer.from("BZh91AY&SY\xff", "latin1")],
  ["xz", Buffer.from("fd377a585a000004", "hex")],
  ["zstd", Buffer.from("28b52ffd2400", "hex")],
  ["7z", Buffer.from("377abcaf271c0004", "hex")],
  ["tar", tar],
  ["tar", gzipSync(tar)],
])("a file packed with %s is called so", async (name, bytes) => {
  expect((await errorOf(bytes)).message).toMatch(new RegExp(`\\b${name}\\b.*; unpack it first`));
});
