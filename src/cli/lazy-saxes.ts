// Takes the place of saxes in the command's bundle, so that a run which meets no XML does not load it.
import type * as Saxes from "saxes";

export function SaxesParser(options: Saxes.SaxesOptions): Saxes.SaxesParser {
  const saxes: typeof Saxes = require("saxes/saxes.js");
  return new saxes.SaxesParser(options);
}
