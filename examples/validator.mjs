// Compares a plausible validator with the schema type that it is meant to enforce.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { datatypeMap, valueSet } from "owl-datatypes";
import { nearMissesOf, valuesOf } from "owl-datatypes/arbitraries";

const schema = readFileSync(new URL("people.xsd", import.meta.url), "utf8");
const nickname = valueSet("<urn:people#nickname>", { datatypes: datatypeMap().withSchema("urn:people", schema) });

// One to eight characters, and no white space. But `length` counts UTF-16 units, and XSD counts characters.
const isNickname = (text) => text.length >= 1 && text.length <= 8 && !/[ \t\r\n]/.test(text);

const agrees = fc.property(
  fc.oneof(valuesOf(nickname), nearMissesOf(nickname)),
  (value) => isNickname(value.lexical) === nickname.contains(value),
);
const { counterexample } = fc.check(agrees, { seed: 1, numRuns: 1000 });
const [value] = counterexample;
console.log(
  `${JSON.stringify(value.lexical)}: the type says ${nickname.contains(value)}, the validator ${isNickname(value.lexical)}`,
);
