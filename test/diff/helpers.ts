import { diff, readOntology } from "../../src/ontology.js";
import { EX } from "../helpers.js";

export const compare = async (a, b, options?) => diff(await readOntology(a), await readOntology(b), options);
export const outline = ({ changes }) =>
  changes.map(({ subject, change, causedBy }) =>
    [subject.replace(EX, ""), change, causedBy?.replace(EX, "")].join(" ").trim(),
  );
