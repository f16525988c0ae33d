// Which types may stand in for another (XSD 1.1 Part 1, §3.4.6.5 and §3.16.6.3).
import { reachable } from "../../core/collections.js";
import type { ElementDeclaration, TypeDefinition } from "./model.js";

/** Each built-in type is derived from the one before it. Those that are not here are primitive. */
const LINEAGES = [
  "anyType anySimpleType anyAtomicType",
  "anySimpleType NMTOKENS",
  "anySimpleType IDREFS",
  "anySimpleType ENTITIES",
  "string normalizedString token Name NCName ID",
  "token language",
  "token NMTOKEN",
  "NCName IDREF",
  "NCName ENTITY",
  "decimal integer long int short byte",
  "integer nonPositiveInteger negativeInteger",
  "integer nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte",
  "nonNegativeInteger positiveInteger",
  "duration yearMonthDuration",
  "duration dayTimeDuration",
  "dateTime dateTimeStamp",
].map((lineage) => lineage.split(" "));

export function builtInBaseOf(name: string): string {
  const lineage = LINEAGES.find((each) => each.indexOf(name) > 0);
  return lineage ? lineage[lineage.indexOf(name) - 1] : "anyAtomicType";
}

/** A type and its bases, the nearest first. */
export const ancestorsOf = (type: TypeDefinition): TypeDefinition[] => [
  ...reachable([type], ({ base }) => base && [base]),
];

/** A type, and if it is a union, its members at any depth. */
export const withMembers = (type: TypeDefinition): Set<TypeDefinition> => reachable([type], ({ members }) => members);

/** The types from `type` up to `ancestor`, without that. Undefined if it is not derived from it. */
function stepsUp(type: TypeDefinition, ancestor: TypeDefinition): TypeDefinition[] | undefined {
  const goals = withMembers(ancestor);
  const steps: TypeDefinition[] = [];
  for (const at of ancestorsOf(type)) {
    if (at === ancestor) return steps;
    steps.push(at);
    if (goals.has(at)) return steps;
  }
  return undefined;
}

type Blocker = Pick<TypeDefinition, "blocks">;
export const blocksMore = (old: Blocker, now: Blocker): boolean =>
  [...now.blocks].some((each) => !old.blocks.has(each));

/** Whether `xsi:type` may name `type` on an element that would else be of the type `declared`. */
export function mayName(element: ElementDeclaration, declared: TypeDefinition, type: TypeDefinition): boolean {
  const isFree = ({ method }: TypeDefinition): boolean => !element.blocks.has(method) && !declared.blocks.has(method);
  return stepsUp(type, declared)?.every(isFree) ?? false;
}

/** §3.3.6.3, for a member of the head's substitution group. Here the types in between may block too. */
export function maySubstitute(head: ElementDeclaration, member: ElementDeclaration): boolean {
  if (head.blocks.has("substitution")) return false;
  const steps = stepsUp(member.type(), head.type()) ?? [];
  const blockers = [head, head.type(), ...steps.slice(1)];
  return steps.every(({ method }) => blockers.every(({ blocks }) => !blocks.has(method)));
}
