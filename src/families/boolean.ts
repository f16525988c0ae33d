import { XSD } from "../core/vocabulary.js";
import { type BuiltIn, defineFamily, valueIn } from "./family.js";
import { wholeFamilies } from "./parts.js";
import { WHOLE_NUMBER_SETS, type Wholes } from "./whole-numbers.js";

const IRI = `${XSD}boolean`;
const FORMS = new Map([
  ["false", 0n],
  ["0", 0n],
  ["true", 1n],
  ["1", 1n],
]);

export const booleanFamily = defineFamily<bigint, Wholes>({
  ...WHOLE_NUMBER_SETS,
  name: "boolean",
  full: [0n, 2n],
  literal: (value) => ({ lexical: String(value === 1n), datatype: IRI }),
  spellings: (value) => `${value === 1n}|${value}`,
  bounds: () => [],
});

export const BOOLEAN_TYPE: BuiltIn = {
  iri: IRI,
  parts: () => wholeFamilies([booleanFamily]),
  expected: '"true", "false", "1" or "0"',
  primitive: {
    facets: [],
    parse: (lexical) => valueIn(booleanFamily, FORMS.get(lexical)),
    accepts: (value) => value.family === booleanFamily,
  },
};
