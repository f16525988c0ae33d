import { expect, test } from "vitest";
import { HOSTILE } from "../../bench/hostile.mjs";
import { read, run } from "../helpers.js";

const ask = (requests, args = []) =>
  run(["query", ...args], {
    input: requests.map((each) => (typeof each === "string" ? each : JSON.stringify(each))).join("\r\n"),
  })
    .stdout.trimEnd()
    .split("\n");

const PLAIN = [{ op: "count", range: "xsd:string[length 1]" }, '{"count":"1112033"}'];

test("each operation answers, in order", () => {
  const schemas = { "urn:people": read("examples/people.xsd") };
  const exchanges = [
    [
      { id: 7, op: "satisfiable", range: 'xsd:string[pattern "b+"]', extra: 1 },
      { id: 7, answer: true, witness: '"b"' },
    ],
    [{ op: "satisfiable", range: "owl:real and not owl:rational" }, { answer: true }],
    [{ op: "count", range: "xsd:integer" }, { count: "infinite" }],
    ['{"op": "atLeast", "range": "xsd:unsignedLong", "n": 18446744073709551617}', { answer: false }],
    [
      {
        op: "contains",
        range: 'rdf:PlainLiteral[langRange "de-DE"]',
        literal: '""@de-Latn-DE',
        langRangeMatching: "basic",
      },
      { answer: false },
    ],
    [
      { op: "subset", range: "xsd:unsignedByte", of: "xsd:byte" },
      { answer: false, witness: '"128"^^xsd:integer' },
    ],
    [{ op: "same", left: "1.0", right: '"1"^^xsd:byte' }, { answer: true }],
    [
      '{"op": "solve", "variables": {"__proto__": "{1}"}}',
      JSON.parse('{"answer": true, "model": {"__proto__": "\\"1\\"^^xsd:integer"}}'),
    ],
    [
      { op: "solve", variables: { x: "{1}", y: "xsd:int", z: "{1}" }, distinct: [["x", "y", "z"]] },
      { answer: false, core: ["x", "z"] },
    ],
    [
      {
        op: "fillers",
        bounds: [
          { min: 1, range: "xsd:int" },
          { min: "3", range: "xsd:boolean" },
        ],
      },
      { answer: false, core: [1] },
    ],
    [{ op: "validate", datatype: "urn:people#adultAge", lexical: " 18 ", schemas }, { answer: true }],
  ];
  expect(ask(exchanges.map(([request]) => request))).toEqual(exchanges.map(([, reply]) => JSON.stringify(reply)));
});

test("a bad request gets its code, and the process goes on", () => {
  const requests = [
    "{",
    { op: "constructor" },
    { op: "contains", range: "xsd:int", literal: '"x"^^xsd:int' },
    { op: "count", range: 'xsd:string[pattern "("]' },
    { op: "count", range: "<urn:unknown>" },
    { op: "count", range: "x".repeat(2000) },
  ];
  const replies = ask([...requests, PLAIN[0]], ["--limit", "requestSize=1000"]);
  expect(replies.pop()).toBe(PLAIN[1]);
  expect(replies.map((reply) => JSON.parse(reply).error.code)).toEqual([
    "syntax",
    "syntax",
    "ill-typed",
    "facet",
    "unsupported",
    "limit",
  ]);
});

test("a hostile request ends in its answer or in a named limit, and the next one is answered rightly", () => {
  const replies = ask(
    HOSTILE.flatMap(([, request]) => [request, PLAIN[0]]),
    ["--limit", "automatonWork=3000000"],
  );
  expect(replies).toEqual(HOSTILE.flatMap(([, , expected]) => [expect.stringMatching(expected), PLAIN[1]]));
});
