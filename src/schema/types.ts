// Turns the simple types of XML Schemas into datatypes. Each is built when first used, so that one which is
// malformed or unsupported stops nothing else.
import { checkNesting } from "../core/budget.js";
import { foldBalanced, lazy } from "../core/collections.js";
import { DatatypeError, type ErrorCode, errorIn } from "../core/errors.js";
import { AND, type Bound, greatest, least, OR } from "../core/intervals.js";
import { XSD, XSD_STRING } from "../core/vocabulary.js";
import { attribute, type XmlElement } from "../core/xml.js";
import type { Value } from "../families/family.js";
import { DECIMAL } from "../families/real.js";
import { stringFamily } from "../families/text.js";
import { patternSet } from "../regex/compile.js";
import {
  BUILT_IN_TYPES,
  type Datatype,
  normaliseSpace,
  type Reading,
  unknownDatatype,
  type WhiteSpace,
} from "../sets/built-ins.js";
import { enumerationSet, facetName, facetSet, takesOwnValues } from "../sets/facets.js";
import { ValueSet } from "../sets/value-set.js";
import { Assembly, ByComponent, type Component, within } from "./assembly.js";
import { nameOf, schemaChildren } from "./document.js";
import {
  type Atom,
  admits,
  builtInSimpleType,
  isAtom,
  type List,
  listOf,
  type Member,
  type MemberReading,
  primitiveOf,
  type SimpleType,
  unionOfSets,
} from "./simple-type.js";
import { valuesOfAtom } from "./spelled.js";
import { XSD_NAMESPACE } from "./xml-names.js";

const REFERENCES = new Map([
  ["restriction", "base"],
  ["union", "memberTypes"],
  ["list", "itemType"],
]);
const NO_VALUE_FACETS = /^(simpleType|pattern|enumeration|whiteSpace|attribute|attributeGroup|anyAttribute|assert)$/;
const SPACE_FORMS = { replace: "normalizedString", collapse: "token" };

/** What the name of a type means at some place: a definition, or the local name of a type of XML Schema itself. */
export function typeNamed(name: string, at: Component): Component | string {
  const [namespace, local] = Assembly.expand(at, name);
  if (namespace === XSD_NAMESPACE && BUILT_IN_TYPES.has(XSD + local)) return local;
  const found = at.assembly.find("type", name, at);
  // A redefinition of a document that was not given finds only itself.
  const isItself = found?.element === at.element.parent && found?.element.parent?.tag.local === "redefine";
  if (found && !isItself) return found;
  // The Note's own examples write base="integer" with no default namespace.
  if (namespace === XSD_NAMESPACE || (namespace === "" && builtInSimpleType(local))) return local;
  throw errorIn("unsupported", `no schema given defines the type ${name}${at.assembly.whyIncomplete()}`, {
    file: at.schema.file,
    line: at.element.line,
  });
}

class TypeBuilder {
  readonly #at: Component;
  readonly #path: readonly XmlElement[];

  constructor(at: Component, path: readonly XmlElement[]) {
    this.#at = at;
    this.#path = path;
  }

  #fail(code: ErrorCode, message: string, { line }: XmlElement): never {
    throw errorIn(code, message, { file: this.#at.schema.file, line });
  }

  build(): SimpleType {
    const [body] = schemaChildren(this.#at.element);
    const reference = REFERENCES.get(body?.tag.local);
    if (!reference) this.#fail("syntax", "a simpleType needs a restriction, a union or a list", this.#at.element);
    const types = [
      ...(attribute(body, reference)?.match(/\S+/g) ?? []).map((name) => this.#resolve(name, body)),
      ...schemaChildren(body, "simpleType").map((inner) => simpleTypeAt(within(this.#at, inner), this.#path)),
    ];
    if (body.tag.local === "union") {
      const distinct = [...new Set(types)];
      return {
        members: [...new Set(distinct.flatMap(({ members }) => members))],
        read: (text, asWritten) =>
          distinct.reduce<MemberReading | undefined>((found, type) => found ?? type.read(text, asWritten), undefined),
      };
    }
    if (types.length !== 1)
      this.#fail(
        "syntax",
        `a ${body.tag.local} needs either ${reference === "base" ? "a base" : "an itemType"} or one simpleType inside it`,
        body,
      );
    if (body.tag.local === "restriction") return this.restrict(types[0], body);
    if (!types[0].members.every(isAtom)) this.#fail("syntax", "the items of a list cannot be lists", body);
    return listOf(types[0]);
  }

  #resolve(name: string, at: XmlElement): SimpleType {
    const found = typeNamed(name, within(this.#at, at));
    if (typeof found === "string")
      return builtInSimpleType(found) ?? this.#fail("unsupported", unknownDatatype(XSD + found).message, at);
    if (found.element.tag.local !== "simpleType") this.#fail("syntax", `${name} is a complex type`, at);
    return simpleTypeAt(found, this.#path);
  }

  restrict(base: SimpleType, body: XmlElement): SimpleType {
    const named = (name: string): XmlElement[] => schemaChildren(body, name);
    const others = schemaChildren(body).filter(({ tag }) => !NO_VALUE_FACETS.test(tag.local));
    const whiteSpace = named("whiteSpace").map((facet) => this.#whiteSpace(facet, base))[0] ?? base.whiteSpace;
    // The patterns of one step are alternatives, and so are its enumerations.
    const patterns = named("pattern").map((facet) => this.#located(facet, () => patternSet(this.#text(facet))));
    const forms = patterns.length > 0 ? foldBalanced(patterns, (a, b) => a.combine(b, OR)) : undefined;
    const listed = named("enumeration").map(
      (facet) =>
        base.read(this.#text(facet), false) ?? { value: this.#ownValue(facet, base.members.find(isAtom)), text: "" },
    );
    const narrowAtom = (atom: Atom): Atom => {
      const sets = others.map((facet) => this.#located(facet, () => this.#facet(facet, atom)));
      const values = listed.flatMap((each) => ("value" in each ? [each.value] : []));
      if (listed.length > 0) sets.push(enumerationSet(primitiveOf(atom), values.filter(primitiveOf(atom).accepts)));
      if (whiteSpace && whiteSpace !== "preserve" && whiteSpace !== base.whiteSpace)
        sets.push(ValueSet.from((BUILT_IN_TYPES.get(XSD + SPACE_FORMS[whiteSpace]) as Datatype).extent()));
      return { ...atom, values: sets.reduce((a, b) => a.and(b), atom.values) };
    };
    const members = base.members.map(
      (member, index): Member => ({
        ...(isAtom(member) ? narrowAtom(member) : this.#narrowList(member, others, listed)),
        whiteSpace: whiteSpace ?? member.whiteSpace,
        forms: forms && member.forms ? forms.combine(member.forms, AND) : (forms ?? member.forms),
        shadows: [...(member.shadows ?? []), ...base.members.slice(0, index)],
      }),
    );
    return {
      members,
      whiteSpace,
      read(text, asWritten) {
        const reading = base.read(asWritten ? text : normaliseSpace(text, whiteSpace ?? "preserve"), asWritten);
        const isValid = reading && (!forms || forms.has(reading.text)) && members.some((each) => admits(each, reading));
        return isValid ? reading : undefined;
      },
    };
  }

  #narrowList(list: List, facets: readonly XmlElement[], listed: readonly MemberReading[]): List {
    let { fewest, most } = list;
    for (const facet of facets) {
      const [name, text] = [facet.tag.local, this.#text(facet).trim()];
      if (name === "assertion") this.#fail("unsupported", "an assertion on a list type is not supported", facet);
      if (!/^(l|minL|maxL)ength$/.test(name)) this.#fail("facet", `${name} does not apply to a list`, facet);
      if (!/^\+?[0-9]+$/.test(text)) this.#fail("facet", `${name} takes a whole number from 0 up`, facet);
      if (name !== "maxLength") fewest = greatest(fewest, BigInt(text));
      if (name !== "minLength") most = least<Bound>(most, BigInt(text));
    }
    const primitives = list.item.members.filter(isAtom).map(primitiveOf);
    const equalTo = (value: Value): ValueSet =>
      unionOfSets(primitives.filter(({ accepts }) => accepts(value)).map((each) => enumerationSet(each, [value])));
    const step = listed.flatMap((each) => ("items" in each ? [each.items.map(equalTo)] : []));
    return {
      ...list,
      fewest,
      most,
      enumerations: listed.length > 0 ? [...list.enumerations, step] : list.enumerations,
    };
  }

  #located<T>(facet: XmlElement, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof DatatypeError && !error.place && error.code !== "limit")
        this.#fail(error.code, error.message, facet);
      throw error;
    }
  }

  #text(facet: XmlElement): string {
    const name = facet.tag.local === "assertion" ? "test" : "value";
    return attribute(facet, name) ?? this.#fail("syntax", `${facet.tag.local} needs the attribute ${name}`, facet);
  }

  #whiteSpace(facet: XmlElement, base: SimpleType): WhiteSpace {
    const order: WhiteSpace[] = ["preserve", "replace", "collapse"];
    const allowed = base.whiteSpace ? order.slice(order.indexOf(base.whiteSpace)) : [];
    const wish = allowed.find((name) => name === this.#text(facet).trim());
    return (
      wish ??
      this.#fail(
        "facet",
        base.whiteSpace ? `whiteSpace must be ${allowed.join(" or ")} here` : "a union takes no whiteSpace",
        facet,
      )
    );
  }

  #ownValue(facet: XmlElement, atom: Atom | undefined): Value {
    const value = atom && primitiveOf(atom).parse(normaliseSpace(this.#text(facet), "collapse"));
    return (
      value ??
      this.#fail(
        "facet",
        `${facet.tag.local} "${this.#text(facet)}": expected ${atom?.builtIn.expected ?? "no value"}`,
        facet,
      )
    );
  }

  #facet(facet: XmlElement, atom: Atom): ValueSet {
    const name = facetName(atom.builtIn, XSD + facet.tag.local, false);
    const lexical = this.#text(facet).trim();
    const asText: Value = { family: stringFamily, data: lexical };
    const value = takesOwnValues(name)
      ? this.#ownValue(facet, atom)
      : name === "assertion"
        ? asText
        : (DECIMAL.parse(lexical) ?? asText);
    return facetSet(atom.builtIn, name, { value, literal: { lexical, datatype: XSD_STRING } }, "extended");
  }
}

const built = new WeakMap<Assembly, ByComponent<SimpleType>>();

export function simpleTypeAt(at: Component, path: readonly XmlElement[] = []): SimpleType {
  const { element, schema, assembly } = at;
  checkNesting(path.length);
  if (path.includes(element))
    throw errorIn("syntax", `the simple type ${nameOf(element)} is derived from itself`, {
      file: schema.file,
      line: element.line,
    });
  const known = built.get(assembly) ?? new ByComponent<SimpleType>();
  built.set(assembly, known);
  return known.get(at, () => new TypeBuilder(at, [...path, element]).build());
}

/** A type narrowed by the facets of a restriction in simple content. */
export const restricted = (base: SimpleType, at: Component): SimpleType =>
  new TypeBuilder(at, []).restrict(base, at.element);

const datatypes = new WeakMap<SimpleType, Datatype>();

export function datatypeAt(at: Component, iri: string): Datatype {
  const type = simpleTypeAt(at);
  const { members, read } = type;
  if (!members.every(isAtom))
    throw errorIn("unsupported", "this is a list type, and lists are not data values in OWL", {
      file: at.schema.file,
      line: at.element.line,
    });
  const datatype: Datatype = datatypes.get(type) ?? {
    iri,
    primitive: members.length === 1 ? primitiveOf(members[0]) : undefined,
    expected: `text that is valid for the simple type at line ${at.element.line} of its schema`,
    extent: lazy(() => unionOfSets(members.map(valuesOfAtom))),
    parse: (lexical) => (read(lexical, true) as Reading | undefined)?.value,
    validate: (text) => read(text, false) as Reading | undefined,
  };
  datatypes.set(type, datatype);
  return datatype;
}
