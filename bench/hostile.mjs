// Requests that are built to be too much. Each must end in its right answer or in the named limit.
const DEPTH = 200_000;
const PRIMES = Array.from({ length: 98 }, (_, at) => at + 2).filter((n, _, all) =>
  all.every((d) => d >= n || n % d > 0),
);
const pattern = (text, more = "") => `xsd:string[pattern "${text}"${more}]`;
const entities = Array.from({ length: 30 }, (_, at) => `<!ENTITY e${at + 1} "&e${at};&e${at};">`).join("");

/** Name, request, and a pattern for the reply. */
export const HOSTILE = [
  [
    "nested complements",
    { op: "count", range: `${"DataComplementOf(".repeat(DEPTH)}xsd:int${")".repeat(DEPTH)}` },
    /limit nesting/,
  ],
  ["nested parentheses", { op: "count", range: `${"(".repeat(DEPTH)}xsd:int${")".repeat(DEPTH)}` }, /limit nesting/],
  ["nested groups", { op: "count", range: pattern(`${"(".repeat(DEPTH)}a${")".repeat(DEPTH)}`) }, /limit nesting/],
  [
    "nested subtractions",
    { op: "count", range: pattern(`${"[a-z-".repeat(DEPTH)}[b]${"]".repeat(DEPTH)}`) },
    /limit nesting/,
  ],
  ["nested counted loops", { op: "count", range: pattern("(((a{1000}){1000}){1000}){1000}") }, /"count":"1"/],
  [
    "an exponential automaton",
    { op: "count", range: pattern("[ab]*a[ab]{60}", ", length 200") },
    new RegExp(`"${2n ** 199n}"|limit automatonWork`),
  ],
  [
    "coprime periods",
    {
      op: "satisfiable",
      range: [...PRIMES.map((prime) => pattern(`(a{${prime}})*`)), "xsd:string[minLength 1]"].join(" and "),
    },
    /"answer":true|limit automatonWork/,
  ],
  [
    "a huge exponent",
    { op: "same", left: '"1e999999999999"^^xsd:double', right: '"INF"^^xsd:double' },
    /"answer":true/,
  ],
  [
    "three million digits",
    { op: "contains", range: "xsd:decimal[> 0]", literal: "7".repeat(3e6) },
    /limit numberDigits/,
  ],
  ["a vast count", { op: "count", range: "xsd:string[length 1000000000000]" }, /limit countDigits/],
  [
    "nested entities",
    {
      op: "count",
      range: "xsd:int",
      schemas: {
        "urn:s": `<!DOCTYPE schema [<!ENTITY e0 "ha">${entities}]><schema xmlns="http://www.w3.org/2001/XMLSchema" id="&e30;"/>`,
      },
    },
    /limit entityExpansion/,
  ],
];
