// A missing document is taken to be unchanged, but one of the schema's own namespace may use what the others define.
import type { Component } from "../../schema/assembly.js";
import { kindOf } from "../../schema/declarations.js";
import { ancestorsOf, blocksMore } from "./derivation.js";
import type { Finding } from "./findings.js";
import type { ElementDeclaration, Pair } from "./model.js";
import { wordsOf } from "./named-types.js";
import type { Name } from "./names.js";
import { type Source, settingOf } from "./source.js";
import type { Version } from "./version.js";
import type { Located } from "./walk.js";
import { labelOf } from "./wording.js";

const REASON = "that may matter to a document that was not found";
const DEFAULTS = ["elementFormDefault", "attributeFormDefault", "blockDefault"];

const isShared = ({ meanings }: Source, at: Component | undefined): boolean =>
  at !== undefined && meanings.presumed.has(at.namespace);

const doubt = (name: Name, message: string, old: Component | undefined, now: Component | undefined): Finding => ({
  change: "unknown",
  subject: labelOf(name),
  message,
  reason: REASON,
  old,
  new: now,
  cause: old,
});

function changedDefinitions([old, now]: Pair<Source>, kinds: RegExp): Finding[] {
  const keyOf = (source: Source, at: Component): string => `${kindOf(at)} ${source.namesOf(at).name}`;
  const textOf = (source: Source, at: Component | undefined): unknown =>
    at && [
      wordsOf(at.element, true),
      DEFAULTS.map((each) => settingOf(source.defaultsAt(at), each)),
      textOf(source, at.original),
    ];
  const namesakes = new Map(now.components.map((at) => [keyOf(now, at), at]));
  return old.components
    .filter((at) => isShared(old, at) && kinds.test(kindOf(at)))
    .flatMap((at) => {
      const [{ name }, namesake] = [old.namesOf(at), namesakes.get(keyOf(old, at))];
      if (JSON.stringify(textOf(old, at)) === JSON.stringify(textOf(now, namesake))) return [];
      return doubt(name, `the ${kindOf(at)} ${labelOf(name)} ${namesake ? "changed" : "is gone"}`, at, namesake);
    });
}

function lostSubstitutes([old, now]: Pair<Version>): Finding[] {
  return [...old.elements.values()]
    .filter(({ at }) => isShared(old.source, at))
    .flatMap((head) => {
      const namesake = now.elements.get(head.name);
      const kept = namesake && now.substitutesOf(namesake);
      return [...old.substitutesOf(head).values()]
        .filter((member) => member !== head && !kept?.has(member.name))
        .map(({ name, at }) =>
          doubt(name, `${labelOf(name)} can no longer stand for ${labelOf(head.name)}`, at, namesake?.at),
        );
    });
}

/** A missing document may declare a member of a head, or define the derivation that makes one. */
function newBlocks([old, now]: Pair<Version>): Finding[] {
  if (old.source.meanings.presumed.size === 0) return [];
  const isOfUnknownType = ({ type }: ElementDeclaration): boolean => ancestorsOf(type()).some(({ fault }) => fault);
  return [...old.elements.values()].flatMap((head) => {
    const namesake = now.elements.get(head.name);
    if (!namesake || !(blocksMore(head, namesake) || blocksMore(head.type(), namesake.type()))) return [];
    const isAtRisk = isShared(old.source, head.at) || [...old.substitutesOf(head).values()].some(isOfUnknownType);
    return isAtRisk ? doubt(head.name, `${labelOf(head.name)} blocks more`, head.at, namesake.at) : [];
  });
}

/** Global elements are compared whether they are used or not, and if `hasTypes`, so are named types. */
export function compareMissingUses(versions: Pair<Version>, hasTypes: boolean): Located[] {
  const kinds = hasTypes ? /^(group|attribute)/ : /^(group|attribute)|Type$/;
  const findings = [
    ...changedDefinitions([versions[0].source, versions[1].source], kinds),
    ...lostSubstitutes(versions),
    ...newBlocks(versions),
  ];
  return findings.map((finding) => ({ finding, sites: [] }));
}
