// Takes the place of n3 in the command's bundle. The whole package loads a store and streams too, which is a fifth of a
// short run.
import { createRequire } from "node:module";
import type * as N3 from "n3";

const require = createRequire(import.meta.url);

function parser(): typeof N3.Parser {
  try {
    return require("n3/lib/N3Parser.js").default;
  } catch {
    // A later version may have moved the file.
    return require("n3").Parser;
  }
}

export const Parser = parser();
