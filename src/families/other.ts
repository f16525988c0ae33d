// The infinitely many values of no known datatype. A set holds all of them or none.
import { MINUS } from "../core/intervals.js";
import { indexedRun } from "../core/runs.js";
import { defineFamily } from "./family.js";

export const otherFamily = defineFamily<bigint, true>({
  name: "other",
  full: true,
  combine: (_a, _b, operation) => (operation === MINUS ? undefined : true),
  has: () => true,
  of: () => true,
  runs: () => [indexedRun(Infinity, (index) => index)],
  key: String,
  bounds: () => [],
});
