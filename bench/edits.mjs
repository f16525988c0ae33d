// Two versions of a real ontology, in Functional-Style Syntax, that differ in a few ordinary edits.
import { readFileSync } from "node:fs";
import { printPart } from "../dist/model/print.js";
import { STANDARD_PRINTER } from "../dist/notation/print.js";
import { readOntology } from "../dist/ontology.js";

const isNamed = (part) => typeof part === "string" && !part.endsWith("owl#Thing");
const isLink = ({ type, sub, parent }) => type === "SubClassOf" && isNamed(sub) && isNamed(parent);
const isSome = ({ type, sub, parent }) =>
  type === "SubClassOf" && isNamed(sub) && parent.type === "ObjectSomeValuesFrom";
const isWritable = ({ type }) => !/^(Unrecognised|Import|Annotation|UndeclaredPropertyAssertion)$/.test(type);
const print = (part) => printPart(part, STANDARD_PRINTER);

/**
 * The new version has a new class and a new defined one, a class below its sibling, a restriction copied to a sibling, and
 * two siblings that are disjoint. It lacks one axiom, and the range of a data property is narrowed.
 */
export async function editedPair(file, seed = 1) {
  const axioms = (await readOntology({ file, content: readFileSync(file) })).contents().axioms.filter(isWritable);
  let state = seed;
  const pick = (list) => {
    state = (state * 48_271) % 2_147_483_647;
    return list[state % list.length];
  };
  const links = axioms.filter(isLink);
  const siblingOf = (name) => {
    const parent = links.find(({ sub }) => sub === name)?.parent;
    return links.find((each) => each.parent === parent && each.sub !== name)?.sub;
  };
  const twoSiblings = () => {
    const { sub } = pick(links);
    return siblingOf(sub) && `${print(sub)} ${print(siblingOf(sub))}`;
  };
  const [below, apart] = [twoSiblings(), twoSiblings()];
  const some = pick(axioms.filter(isSome));
  const range = pick(axioms.filter((each) => each.type === "DataPropertyRange" && each.range.iri?.endsWith("#string")));
  const added = [
    `SubClassOf(<urn:example:New> ${print(pick(links).parent)})`,
    some &&
      `EquivalentClasses(<urn:example:Defined> ObjectIntersectionOf(${print(pick(links).parent)} ${print(some.parent)}))`,
    some && siblingOf(some.sub) && `SubClassOf(${print(siblingOf(some.sub))} ${print(some.parent)})`,
    below && `SubClassOf(${below})`,
    apart && `DisjointClasses(${apart})`,
    range && `DataPropertyRange(${print(range.property)} DatatypeRestriction(xsd:string xsd:maxLength 5000))`,
  ];
  const dropped = pick(links);
  const textOf = (lines) => `Ontology(\n${lines.join("\n")}\n)\n`;
  const kept = axioms.filter((axiom) => axiom !== dropped).map(print);
  return { "old.ofn": textOf(axioms.map(print)), "new.ofn": textOf([...kept, ...added.filter(Boolean)]) };
}
