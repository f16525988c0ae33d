// A tiny tableau over disjunctions of data ranges. Each choice is tagged with its depth, so the core of a clash says
// how far to jump back.
import { constraintStore } from "owl-datatypes";

const disjunctions = [
  ["x", ["xsd:integer[< 0]", "xsd:integer[> 9]"]],
  ["y", ["xsd:boolean", "xsd:string[length 1]"]],
  ["z", ["xsd:date", "xsd:time"]],
  ["x", ["xsd:unsignedByte", "xsd:string"]],
];

/** Gives `{ model }`, or `{ blame }`: the depths of the choices that have no solution together. */
function search(store, depth) {
  const result = store.check();
  if (!result.satisfiable) return { blame: result.core() };
  if (depth === disjunctions.length) return { model: result.model() };
  const [variable, ranges] = disjunctions[depth];
  const blame = [];
  for (const range of ranges) {
    console.log(`${"  ".repeat(depth)}try ${variable} in ${range}`);
    const outcome = search(store.assertIn(variable, range, depth), depth + 1);
    if (outcome.model) return outcome;
    if (!outcome.blame.includes(depth)) {
      console.log(`${"  ".repeat(depth)}jump over ${variable}, which is not to blame`);
      return outcome;
    }
    blame.push(...outcome.blame.filter((other) => other !== depth));
  }
  return { blame };
}

const { model } = search(constraintStore(), 0);
console.log([...model].map(([variable, { lexical }]) => `${variable} = ${lexical}`).join(", "));
