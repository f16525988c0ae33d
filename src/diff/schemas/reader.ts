// Maps definitions and declarations to components, as XSD 1.1 Part 1 does in §3.2.2, §3.3.2 and §3.4.2.
import { checkNesting, question, quietly } from "../../core/budget.js";
import { entry, lazy } from "../../core/collections.js";
import { attempt, DatatypeError, errorIn } from "../../core/errors.js";
import type { XmlElement } from "../../core/xml.js";
import { ByComponent, type Component } from "../../schema/assembly.js";
import { child, contentOf, kindOf, type Type } from "../../schema/declarations.js";
import { nameOf } from "../../schema/document.js";
import { typeNamed } from "../../schema/types.js";
import { XSD_NAMESPACE } from "../../schema/xml-names.js";
import { ContentReader } from "./content-reader.js";
import { ancestorsOf, builtInBaseOf } from "./derivation.js";
import { ConstraintReader } from "./identity-reader.js";
import {
  ANY_TYPE,
  type AttributeUse,
  type ElementDeclaration,
  PLAIN_TYPE,
  plainElement,
  type TypeDefinition,
} from "./model.js";
import { intersectionOf, localOf, type Name, nameIn, namespaceOf, unionOf, type Wildcard } from "./names.js";
import { childrenOf, isSet, type Source, settingOf, tokensOf, valueConstraintAt } from "./source.js";
import { TextRule } from "./text-rules.js";

interface Attributes {
  readonly uses: Map<Name, AttributeUse>;
  readonly prohibited: Set<Name>;
  readonly wildcards: Wildcard[];
  readonly seenGroups: Set<XmlElement>;
}

/** A type of which nothing is known. */
function faulty(reason: string, identity?: string, at?: Component): TypeDefinition {
  const text = new TextRule(identity, () => {
    throw new DatatypeError("unsupported", reason);
  });
  return { ...PLAIN_TYPE, at, base: ANY_TYPE, text, fault: { reason, identity } };
}

/** Only a `base` or a `ref` in a redefinition means what is redefined. */
const outsideRedefinition = (at: Component): Component => ({ ...at, original: undefined });

export class Reader {
  readonly #source: Source;
  readonly #contents: ContentReader;
  readonly #constraints: ConstraintReader;
  readonly #types = new ByComponent<TypeDefinition>();
  readonly #elements = new ByComponent<ElementDeclaration>();
  readonly #builtIns = new Map<string, TypeDefinition>([["anyType", ANY_TYPE]]);
  readonly #undefined = new Map<string, TypeDefinition>();
  /** The namespaces in which the elements and attributes that were read have their names. */
  readonly namespacesInUse = new Set<string>();
  hasFaults = false;

  constructor(source: Source) {
    this.#source = source;
    this.#constraints = new ConstraintReader(source);
    this.#contents = new ContentReader(source, this);
  }

  /** What stands for a component that no document defines. */
  undefinedType(kind: string, name: Name): TypeDefinition {
    this.hasFaults = true;
    const key = `${kind} ${name}`;
    const identity = this.#source.meanings.presumed.has(namespaceOf(name)) ? key : undefined;
    return entry(this.#undefined, key, () => faulty(`no schema given defines the ${kind} ${localOf(name)}`, identity));
  }

  /** Keeps an error from spreading beyond the type that it is in. */
  #guarded(at: Component, read: () => TypeDefinition): TypeDefinition {
    const type = attempt(() => question(read));
    if (!(type instanceof DatatypeError)) return type;
    this.hasFaults = true;
    return faulty(type.message.split("\n")[0], undefined, at);
  }

  namedType(at: Component): TypeDefinition {
    return this.#types.get(at, () => ({
      ...this.#guarded(at, () => this.#typeAt(at, 0)),
      ...this.#source.namesOf(at),
    }));
  }

  #typeNamed(qualifiedName: string, at: Component, depth: number): TypeDefinition {
    const type = attempt(() => typeNamed(qualifiedName, at));
    if (type instanceof DatatypeError) return this.undefinedType("type", this.#source.expand(qualifiedName, at));
    return typeof type === "string" ? this.#builtIn(type) : this.#typeAt(type, depth + 1);
  }

  #builtIn(local: string): TypeDefinition {
    return entry(this.#builtIns, local, () => ({
      ...PLAIN_TYPE,
      name: nameIn(XSD_NAMESPACE, local),
      base: this.#builtIn(builtInBaseOf(local)),
      text: this.#textOf(local),
    }));
  }

  #textOf(type: Type): TextRule {
    return new TextRule(
      quietly(() => this.#source.meanings.of(type)),
      () => contentOf(type),
    );
  }

  #typeAt(at: Component, depth: number): TypeDefinition {
    checkNesting(depth);
    return this.#types.get(at, () => {
      const type = kindOf(at) === "simpleType" ? this.#simpleTypeAt(at, depth) : this.#complexTypeAt(at, depth);
      checkNesting(ancestorsOf(type).length);
      return nameOf(at.element) === undefined ? type : { ...type, ...this.#source.namesOf(at) };
    });
  }

  #simpleTypeAt(at: Component, depth: number): TypeDefinition {
    const body = child(at, "restriction", "union", "list") ?? at;
    const named = tokensOf(settingOf(body, "base") ?? settingOf(body, "memberTypes"));
    const inner = childrenOf(body, "simpleType");
    const parts = [
      ...named.map((name) => this.#typeNamed(name, body, depth)),
      ...inner.map((each) => this.#typeAt(each, depth + 1)),
    ];
    const type = { ...PLAIN_TYPE, at, text: this.#textOf(at), base: this.#builtIn("anySimpleType") };
    if (kindOf(body) === "union") return { ...type, members: parts };
    if (kindOf(body) !== "restriction" || parts.length === 0) return type;
    const hasFacets = childrenOf(body).length > inner.length;
    return { ...type, base: parts[0], members: hasFacets ? [] : parts[0].members };
  }

  #complexTypeAt(at: Component, depth: number): TypeDefinition {
    const holder = child(at, "simpleContent", "complexContent");
    const body = holder ? child(holder, "extension", "restriction") : at;
    if (!body)
      throw errorIn("syntax", "an extension or a restriction is missing", {
        file: at.schema.file,
        line: at.element.line,
      });
    const base = holder ? this.#typeNamed(settingOf(body, "base") ?? "", body, depth) : ANY_TYPE;
    if (base.fault && base.at) throw new DatatypeError("unsupported", base.fault.reason);
    const method = kindOf(body) === "extension" ? "extension" : "restriction";
    const isSimple = holder !== undefined && kindOf(holder) === "simpleContent";
    const isMixed = isSet(holder && settingOf(holder, "mixed") !== undefined ? holder : at, "mixed");
    return {
      ...PLAIN_TYPE,
      at,
      base,
      method,
      isAbstract: isSet(at, "abstract"),
      blocks: this.#source.blocksAt(at),
      ...(isSimple
        ? { text: this.#textOf(at) }
        : this.#contents.contentAt(body, isMixed, method === "extension" ? base : undefined)),
      ...this.#attributesAt(at, body, base),
      assertions: [...base.assertions, ...childrenOf(body, "assert").map((each) => this.#source.testAt(each))],
    };
  }

  /** §3.4.2.4 and §3.4.2.5. */
  #attributesAt(at: Component, body: Component, base: TypeDefinition): Pick<TypeDefinition, "attributes" | "wildcard"> {
    const own: Attributes = { uses: new Map(), prohibited: new Set(), wildcards: [], seenGroups: new Set() };
    this.#collect(body, own, 0);
    const defaults = this.#source.defaultsAt(at);
    const defaultGroup = settingOf(defaults, "defaultAttributes");
    if (defaultGroup !== undefined && !/^(false|0)$/.test(settingOf(at, "defaultAttributesApply") ?? ""))
      this.#collectGroup(defaultGroup, defaults, own, 0);
    const isExtension = kindOf(body) === "extension";
    if (base.fault) {
      const name = `${kindOf(body)} of ${this.#source.expand(settingOf(body, "base") ?? "", body)}`;
      this.#addUnknown(name, base, body, own);
      // The base may have what is prohibited here.
      if (!isExtension) for (const each of own.prohibited) this.#addUnknown(`prohibition of ${each}`, base, body, own);
    }
    const inherited = [...base.attributes].filter(([name]) => isExtension || !own.prohibited.has(name));
    const attributes = new Map([...inherited, ...own.uses]);
    const complete = own.wildcards.length > 0 ? own.wildcards.reduce(intersectionOf) : undefined;
    if (!isExtension || !base.wildcard) return { attributes, wildcard: complete };
    return { attributes, wildcard: complete ? unionOf(complete, base.wildcard) : base.wildcard };
  }

  /** Attributes that are not known are held as one that is required, so that neither their coming nor their going passes. */
  #addUnknown(name: Name, { text }: TypeDefinition, at: Component, into: Attributes): void {
    into.uses.set(name, { name, written: name, at, text, isRequired: true });
  }

  #collect(holder: Component, into: Attributes, depth: number): void {
    checkNesting(depth);
    for (const each of childrenOf(holder, "anyAttribute")) into.wildcards.push(this.#source.wildcardAt(each));
    for (const each of childrenOf(holder)) {
      if (kindOf(each) === "attributeGroup") this.#collectGroup(settingOf(each, "ref") ?? "", each, into, depth);
      if (kindOf(each) !== "attribute") continue;
      const use = this.attributeAt(each);
      if (settingOf(each, "use") !== "prohibited") into.uses.set(use.name, use);
      // Within an attribute group, a prohibition has no effect.
      else if (depth === 0) into.prohibited.add(use.name);
    }
  }

  #collectGroup(qualifiedName: string, at: Component, into: Attributes, depth: number): void {
    const group = this.#source.find("attributeGroup", qualifiedName, at);
    const name = this.#source.expand(qualifiedName, at);
    if (!group) this.#addUnknown(`group ${name}`, this.undefinedType("attribute group", name), at, into);
    if (!group || into.seenGroups.has(group.element)) return;
    into.seenGroups.add(group.element);
    this.#collect(group, into, depth + 1);
  }

  attributeAt(at: Component): AttributeUse {
    const reference = settingOf(at, "ref");
    const declaredAt = reference === undefined ? at : this.#source.find("attribute", reference, at);
    const use = { at, isRequired: settingOf(at, "use") === "required", value: valueConstraintAt(at) };
    if (!declaredAt) {
      const name = this.#source.expand(reference ?? "", at);
      return { ...use, name, written: name, text: this.undefinedType("attribute", name).text };
    }
    const names = this.#source.namesOf(declaredAt);
    this.namespacesInUse.add(namespaceOf(names.written));
    const declared = valueConstraintAt(declaredAt);
    const type = this.#guarded(declaredAt, () => this.#ownTypeAt(declaredAt) ?? PLAIN_TYPE);
    return {
      ...use,
      ...names,
      declaredAt,
      typeAt: type.at,
      text: type.text,
      value: declared?.isFixed ? declared : (use.value ?? declared),
      isInheritable: isSet(settingOf(at, "inheritable") === undefined ? declaredAt : at, "inheritable"),
    };
  }

  #ownTypeAt(declaration: Component): TypeDefinition | undefined {
    const at = outsideRedefinition(declaration);
    const name = settingOf(at, "type");
    if (name !== undefined) return this.#typeNamed(name, at, 0);
    const inner = child(at, "simpleType", "complexType");
    return inner && this.#typeAt(inner, 0);
  }

  #typeOfElement(at: Component, depth: number): TypeDefinition {
    checkNesting(depth);
    const own = this.#ownTypeAt(at);
    const [headName] = tokensOf(settingOf(at, "substitutionGroup"));
    if (own || headName === undefined) return own ?? ANY_TYPE;
    const head = this.#source.find("element", headName, at);
    return head
      ? this.#typeOfElement(head, depth + 1)
      : this.undefinedType("element", this.#source.expand(headName, at));
  }

  /** A declaration, or the one that a reference names. */
  elementAt(at: Component): ElementDeclaration {
    const reference = settingOf(at, "ref");
    if (reference === undefined) return this.#elements.get(at, () => this.#declarationAt(at));
    const target = this.#source.find("element", reference, at);
    if (target) return this.#elements.get(target, () => this.#declarationAt(target));
    const name = this.#source.expand(reference, at);
    return { ...plainElement(name, this.undefinedType("element", name)), at };
  }

  #declarationAt(at: Component): ElementDeclaration {
    const names = this.#source.namesOf(at);
    this.namespacesInUse.add(namespaceOf(names.written));
    const type = lazy(() => this.#guarded(at, () => this.#typeOfElement(at, 0)));
    return {
      ...names,
      at,
      type,
      value: valueConstraintAt(at),
      isNillable: isSet(at, "nillable"),
      isAbstract: isSet(at, "abstract"),
      blocks: this.#source.blocksAt(at),
      constraints: this.#constraints.constraintsAt(at),
      alternatives: childrenOf(at, "alternative").map((each) => ({
        ...this.#source.testAt(each),
        type: lazy(() => this.#guarded(each, () => this.#ownTypeAt(each) ?? type())),
      })),
    };
  }
}
