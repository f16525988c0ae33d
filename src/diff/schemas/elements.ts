// Compares what two declarations say of an element, apart from the attributes and children of its type.

import { reachable } from "../../core/collections.js";
import type { Finding, Sketch } from "./findings.js";
import { bareInstance, type Instance } from "./instance.js";
import type { Child, ElementDeclaration, Leaf, Pair, TypeDefinition } from "./model.js";
import { type Name, nameIn } from "./names.js";
import { childrenFor, isEmptiable, leavesOf } from "./particles.js";
import type { Smallest } from "./smallest.js";
import { ANY_TEXT, BLANK_TEXT, EMPTY_TEXT, NO_TEXT, type TextRule } from "./text-rules.js";
import type { Texts, TextUse } from "./texts.js";
import type { Version } from "./version.js";
import { labelOf } from "./wording.js";

const OTHER = { name: nameIn("", "other"), written: nameIn("", "other") };
const TEXT_BY_VARIETY = { empty: EMPTY_TEXT, "element-only": BLANK_TEXT, mixed: ANY_TEXT };

/** What no declaration allows: content in an element that is nil. */
const NEVER_DECLARED: Sketch = { nil: true, text: "a" };

/** Contents of which most declarations reject one, the plainest first. */
const ANY_CONTENTS: readonly Sketch[] = [{}, { text: "a" }, { nested: [bareInstance(OTHER)] }, NEVER_DECLARED];

/** A child that a skipped element may have, and one that is processed laxly may not. */
function invalidChildren(now: Version): Sketch[] {
  const [element] = now.elements.values();
  const attributes = [...now.attributes.values()].flatMap(({ name, text, value }) =>
    ["a", "", "a b"]
      .filter((each) => text.under(value, false).accepts(each) === false)
      .map((each) => ({ name, written: name, text: each })),
  );
  const declared = element && bareInstance({ name: element.name, written: element.name });
  const children: Instance[] = declared
    ? [declared, { ...declared, children: [bareInstance(OTHER)] }, { ...declared, nil: true, text: "a" }]
    : [];
  if (attributes.length > 0) children.push({ ...bareInstance(OTHER), attributes: attributes.slice(0, 1) });
  return children.map((child) => ({ nested: [child] }));
}

/** Whether its declaration is in a missing document that is taken to be unchanged, where a wildcard finds it too. */
export const isPresumed = ({ name, type }: ElementDeclaration): boolean => type().fault?.identity === `element ${name}`;

/** For an element that one version lets through a wildcard with no declaration. Undefined if their types are to tell. */
export function compareUndeclared(children: Pair<Child>, now: Version): Finding[] | undefined {
  const [before, after] = children.map(({ declaration }) => declaration.undeclared);
  const [{ leaf: oldLeaf }, { leaf, declaration }] = children;
  const at = { change: "narrowed", old: oldLeaf.at, new: leaf.at, cause: leaf.at } as const;
  const isByWildcard = leaf.kind === "wildcard";
  const wildcards = oldLeaf.kind === "wildcard" && isByWildcard && ([oldLeaf.wildcard, leaf.wildcard] as const);
  const isNowChecked = before === "skip" && after !== "skip";
  const doubt = after && wildcards && !isNowChecked && now.doubtOnMissing(declaration.name, wildcards);
  if (doubt) return [{ ...at, ...doubt, subject: "*" }];
  if (before === "strict" && isByWildcard) return [];
  if (after === "strict") {
    return isPresumed(children[0].declaration)
      ? []
      : [{ ...at, subject: "*", message: "the wildcard now lets in only elements that are declared", sketches: [{}] }];
  }
  if (!before || after === "skip" || before === after) return undefined;
  if (isNowChecked && isByWildcard) {
    const sketches = after ? invalidChildren(now) : ANY_CONTENTS;
    return [{ ...at, subject: "*", message: "the wildcard now checks what it skipped", sketches }];
  }
  const message = `${labelOf(declaration.name)} is now declared, where a wildcard let any content through`;
  return [{ ...at, new: declaration.at, cause: declaration.at, message, sketches: ANY_CONTENTS }];
}

/** A content model of a missing document may take an element for a head that is declared there. */
export function compareHeads(elements: Pair<ElementDeclaration>, versions: Pair<Version>): Finding[] {
  const [old, now] = elements;
  const [before, after] = versions.map((version, side) => {
    const declared = (name: Name): Name[] => {
      const head = version.elements.get(name);
      return head ? version.headsOf(head) : [];
    };
    return reachable(version.headsOf(elements[side]), declared);
  });
  return [...before]
    .filter((head) => !versions[0].elements.has(head) && !after.has(head))
    .map((head) => ({
      change: "unknown",
      message: `${labelOf(old.name)} can no longer stand for ${labelOf(head)}`,
      reason: `no schema given declares ${labelOf(head)}, so it is not known where that may occur`,
      old: old.at,
      new: now.at,
      cause: now.at,
    }));
}

export function compareNil([old, now]: Pair<ElementDeclaration>): Finding[] {
  const label = labelOf(old.name);
  const at = { old: old.at, new: now.at, cause: now.at };
  if (old.undeclared || now.undeclared) return [];
  if (!old.isNillable) return now.isNillable ? [{ ...at, change: "widened", message: `${label} is now nillable` }] : [];
  // Even xsi:nil="false" needs a nillable declaration, and "true" needs one with no fixed value (§3.3.4.3).
  const sketches = [{ nil: !old.value?.isFixed }];
  if (!now.isNillable) return [{ ...at, change: "narrowed", message: `${label} is no longer nillable`, sketches }];
  if (old.value?.isFixed || !now.value?.isFixed) return [];
  return [{ ...at, change: "narrowed", message: `${label} is now fixed, so it cannot be nil`, sketches }];
}

/** Without a declaration `xsi:nil` has no effect, so the type that `xsi:type` names asks for its content. */
export function compareTypedNil([old, now]: Pair<ElementDeclaration>, named: TypeDefinition): Finding[] {
  const mayBeNil = old.isNillable && !old.undeclared && !old.value?.isFixed;
  if (!mayBeNil || now.undeclared !== "lax" || childlessRuleOf(named).accepts("")) return [];
  const message = `${labelOf(old.name)} has no declaration any more, so with xsi:type it cannot be nil`;
  return [{ change: "narrowed", message, old: old.at, cause: old.at, sketches: [{ nil: true }] }];
}

/** The texts of an element that has no children. */
function childlessRuleOf({ variety, text, particle }: TypeDefinition): TextRule {
  if (variety === "simple") return text;
  return isEmptiable(particle) ? TEXT_BY_VARIETY[variety] : NO_TEXT;
}

export const textUseOf = ({ at, value }: ElementDeclaration, type: TypeDefinition): TextUse => ({
  rule: childlessRuleOf(type),
  value,
  at,
  typeAt: type.at,
});

/** Some children for a type, if it can have any. */
function someChildren(type: TypeDefinition, smallest: Smallest): Sketch | undefined {
  const particle = smallest.particleOf(type);
  const [cheapest] = particle ? leavesOf(particle).sort((a, b) => smallest.fill(a).cost - smallest.fill(b).cost) : [];
  if (!particle || !cheapest) return undefined;
  const childAt = (leaf: Leaf): Child | undefined => (leaf === cheapest ? smallest.fill(leaf).child : undefined);
  return { children: () => childrenFor(particle, smallest.fill, { childAt, count: 1n }) };
}

function varietyMessage(label: string, [old, now]: Pair<TypeDefinition>): string | undefined {
  if (old.variety === now.variety || now.variety === "simple") return undefined;
  if (!isEmptiable(now.particle)) return `${label} held text, and must now hold elements`;
  if (old.variety === "element-only") return `${label} must now be empty, even of white space`;
  return now.variety === "mixed" ? undefined : `${label} can no longer hold text`;
}

/** Text against elements, and one text against another. */
export function compareText(
  elements: Pair<ElementDeclaration>,
  types: Pair<TypeDefinition>,
  smallest: Smallest,
  texts: Texts,
): Finding[] {
  const [[old, now], [before, after]] = [elements, types];
  if (smallest.contentCost(before) === Infinity) return [];
  const label = labelOf(old.name);
  const isOfType = before.name !== undefined && before.name === after.name;
  const at = isOfType
    ? { old: before.at, new: after.at, cause: after.at }
    : { old: old.at, new: now.at, cause: now.at };
  const subject = isOfType ? "it" : label;
  const children = old.value?.isFixed ? undefined : someChildren(before, smallest);
  if (children && after.variety === "simple")
    return [
      { ...at, change: "changed", message: `${subject} held elements, and must now hold text`, sketches: [children] },
    ];
  if (children && now.value?.isFixed)
    return [
      {
        ...at,
        cause: now.at,
        change: "narrowed",
        message: `${label} is now fixed, so it cannot hold elements`,
        sketches: [children],
      },
    ];
  if (before.variety === "mixed" && children && after.variety !== "mixed")
    return [
      {
        ...at,
        change: "narrowed",
        message: `${subject} can no longer hold text between its elements`,
        sketches: [{ text: "a" }],
      },
    ];
  // What becomes of children, and of their absence, is for the content models to tell.
  const isOfElements = before.variety !== "simple" && after.variety !== "simple";
  if (isOfElements && (!isEmptiable(after.particle) || (children && after.variety === "empty"))) {
    const isTextLost = before.variety === "mixed" && after.variety !== "mixed";
    return isTextLost
      ? [
          {
            ...at,
            change: "narrowed",
            message: `${subject} can no longer hold text`,
            sketches: [{ text: old.value?.text ?? "a" }],
          },
        ]
      : [];
  }
  const uses = [textUseOf(old, before), textUseOf(now, after)] as const;
  const message = varietyMessage(subject, types);
  const findings = texts.compare(
    { uses, label, isElement: true, sketchOf: (text) => ({ text, children: () => [] }) },
    message,
  );
  if (message)
    return findings.map((finding) => ({ ...finding, ...at, change: finding.sketches ? "changed" : finding.change }));
  if (before.variety === "element-only" && after.variety === "mixed" && after.at)
    findings.push({ ...at, change: "widened", message: `${subject} may now hold text between its elements` });
  return findings;
}
