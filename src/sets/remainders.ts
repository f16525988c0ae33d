// `$value mod n` in an assertion. The numbers with some remainder are no few intervals, so they are listed, which only a
// small datatype allows.
import { spend } from "../core/budget.js";
import type { Extent } from "../families/family.js";
import { part } from "../families/parts.js";
import { integerFamily } from "../families/real.js";
import { outsideSubset } from "./assertion-syntax.js";
import { ValueSet } from "./value-set.js";

/** As many as `xsd:short` has. */
const MOST_VALUES = 65_536n;

/** The least value of a datatype and the first above them all, if those are whole numbers and not far apart. */
function smallSpanOf({ parts, doubt }: Extent): [start: bigint, end: bigint] | undefined {
  if (!parts || parts.next || parts.family !== integerFamily || doubt) return undefined;
  const bounds = parts.set as readonly (bigint | number)[];
  const [start, end] = [bounds[0], bounds.at(-1)];
  return typeof start === "bigint" && typeof end === "bigint" && end - start <= MOST_VALUES ? [start, end] : undefined;
}

/** The values of a datatype whose remainder lies in a set. As in XPath, a remainder has the sign of the value. */
export function withRemainderIn(remainders: ValueSet, divisor: bigint, datatype: Extent): ValueSet {
  const span = smallSpanOf(datatype);
  if (!span) throw outsideSubset("mod on anything but xsd:byte, xsd:short and their unsigned kin");
  const [start, end] = span;
  const bounds: bigint[] = [];
  spend(Number(end - start));
  for (let value = start; value < end; value++) {
    const isInside = bounds.length % 2 === 1;
    if (remainders.has({ family: integerFamily, data: value % divisor }) !== isInside) bounds.push(value);
  }
  if (bounds.length % 2 === 1) bounds.push(end);
  return bounds.length === 0 ? ValueSet.none : ValueSet.from({ parts: part(integerFamily, bounds) });
}
