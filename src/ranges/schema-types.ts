// Turns the simple types of XML Schemas into datatypes. Each is built when first used, so that one which is
// malformed or unsupported stops nothing else.
import { checkNesting } from "../core/budget.js";
import { foldBalanced, lazy } from "../core/collections.js";
import { DatatypeError, type ErrorCode, errorIn } from "../core/errors.js";
import { AND, OR } from "../core/intervals.js";
import { XSD, XSD_STRING } from "../core/vocabulary.js";
import { attribute, type XmlElement } from "../core/xml.js";
import { isText, type Primitive, type Value } from "../families/family.js";
import { DECIMAL } from "../families/real.js";
import { stringFamily } from "../families/text.js";
import { patternSet } from "../regex/compile.js";
import type { StringSet } from "../regex/string-set.js";
import {
  BUILT_IN_TYPES,
  type BuiltInType,
  type Datatype,
  normaliseSpace,
  type Reading,
  unknownDatatype,
  type WhiteSpace,
} from "./built-ins.js";
import { enumerationSet, facetName, facetSet, takesOwnValues } from "./facets.js";
import { namespaceAt, type SchemaDocument, schemaChildren, XSD_NAMESPACE } from "./schema-document.js";
import { spelledBy } from "./spelled.js";
import { ValueSet } from "./value-set.js";

/** An atomic type, or one member of a union: a built-in type, narrowed by facets on values and on lexical forms. */
interface Atom {
  readonly builtIn: BuiltInType;
  readonly values: ValueSet;
  readonly forms?: StringSet;
}

interface SimpleType {
  readonly atoms: readonly Atom[];
  /** Left out for a union, whose members each have their own. */
  readonly whiteSpace?: WhiteSpace;
  read(text: string, asWritten: boolean): Reading | undefined;
}

const SPACE_FORMS = { replace: "normalizedString", collapse: "token" };
const primitiveOf = (atom: Atom): Primitive => atom.builtIn.primitive as Primitive;
const union = (sets: readonly ValueSet[]): ValueSet => foldBalanced([ValueSet.none, ...sets], (a, b) => a.or(b));

function fromBuiltIn(builtIn: BuiltInType): SimpleType {
  return {
    atoms: [{ builtIn, values: ValueSet.from(builtIn.extent()) }],
    whiteSpace: builtIn.definition.whiteSpace ?? "collapse",
    read(text, asWritten) {
      if (!asWritten) return builtIn.validate(text);
      const value = builtIn.parse(text);
      return value && { value, text };
    },
  };
}

function valuesOfAtom(atom: Atom): ValueSet {
  const { builtIn, values, forms } = atom;
  if (!forms) return values;
  return values.and(
    isText(primitiveOf(atom))
      ? ValueSet.from({ parts: primitiveOf(atom).lift?.(forms) ?? null })
      : spelledBy(builtIn, forms),
  );
}

class TypeBuilder {
  readonly #schema: SchemaDocument;
  readonly #types: SchemaTypes;
  readonly #path: readonly XmlElement[];

  constructor(schema: SchemaDocument, types: SchemaTypes, path: readonly XmlElement[]) {
    this.#schema = schema;
    this.#types = types;
    this.#path = path;
  }

  #fail(code: ErrorCode, message: string, { line }: XmlElement): never {
    throw errorIn(code, message, { file: this.#schema.file, line });
  }

  build(element: XmlElement): SimpleType {
    const [body] = schemaChildren(element);
    const kind = body?.tag.local;
    if (kind === "list") this.#fail("unsupported", "this is a list type, and lists are not data values in OWL", body);
    if (kind !== "union" && kind !== "restriction")
      this.#fail("syntax", "a simpleType needs a restriction, a union or a list", element);
    const names = attribute(body, kind === "union" ? "memberTypes" : "base")?.match(/\S+/g) ?? [];
    const members = [
      ...names.map((name) => this.#resolve(name, body)),
      ...schemaChildren(body, "simpleType").map((inner) => this.#types.simpleType(this.#schema, inner, this.#path)),
    ];
    if (kind === "restriction") {
      if (members.length !== 1)
        this.#fail("syntax", "a restriction needs either a base or one simpleType inside it", body);
      return this.#restrict(members[0], body);
    }
    const distinct = [...new Set(members)];
    return {
      atoms: [...new Set(distinct.flatMap((member) => member.atoms))],
      read: (text, asWritten) =>
        distinct.reduce<Reading | undefined>((found, member) => found ?? member.read(text, asWritten), undefined),
    };
  }

  #resolve(name: string, at: XmlElement): SimpleType {
    const colon = name.indexOf(":");
    const local = name.slice(colon + 1);
    const namespace =
      namespaceAt(at, name.slice(0, Math.max(colon, 0))) ??
      this.#fail("syntax", `the prefix of ${name} is not declared`, at);
    for (const schema of [this.#schema, ...this.#types.schemas]) {
      const element = schema.targetNamespace === namespace ? schema.byName.get(local) : undefined;
      if (element && !(namespace === XSD_NAMESPACE && BUILT_IN_TYPES.has(XSD + local)))
        return this.#types.simpleType(schema, element, this.#path);
    }
    // The Note's own examples write base="integer" with no default namespace.
    const builtIn = namespace === XSD_NAMESPACE || namespace === "" ? BUILT_IN_TYPES.get(XSD + local) : undefined;
    if (builtIn) return fromBuiltIn(builtIn);
    const message =
      namespace === XSD_NAMESPACE
        ? unknownDatatype(XSD + local).message
        : `no schema given defines the simple type ${name}`;
    return this.#fail("unsupported", message, at);
  }

  #restrict(base: SimpleType, body: XmlElement): SimpleType {
    const named = (name: string): XmlElement[] => schemaChildren(body, name);
    const others = schemaChildren(body).filter(
      ({ tag }) => !["simpleType", "pattern", "enumeration", "whiteSpace"].includes(tag.local),
    );
    const whiteSpace = named("whiteSpace").map((facet) => this.#whiteSpace(facet, base))[0] ?? base.whiteSpace;
    // The patterns of one step are alternatives, and so are its enumerations.
    const patterns = named("pattern").map((facet) => this.#located(facet, () => patternSet(this.#text(facet))));
    const forms = patterns.length > 0 ? foldBalanced(patterns, (a, b) => a.combine(b, OR)) : undefined;
    const listed = named("enumeration").map(
      (facet) => base.read(this.#text(facet), false)?.value ?? this.#ownValue(facet, base.atoms[0]),
    );
    const atoms = base.atoms.map((atom): Atom => {
      const sets = others.map((facet) => this.#located(facet, () => this.#facet(facet, atom)));
      if (listed.length > 0) sets.push(enumerationSet(primitiveOf(atom), listed.filter(primitiveOf(atom).accepts)));
      if (whiteSpace && whiteSpace !== "preserve" && whiteSpace !== base.whiteSpace) {
        sets.push(ValueSet.from((BUILT_IN_TYPES.get(XSD + SPACE_FORMS[whiteSpace]) as Datatype).extent()));
      }
      const both = forms && atom.forms ? forms.combine(atom.forms, AND) : (forms ?? atom.forms);
      return { builtIn: atom.builtIn, values: sets.reduce((a, b) => a.and(b), atom.values), forms: both };
    });
    return {
      atoms,
      whiteSpace,
      read(text, asWritten) {
        const reading = base.read(asWritten ? text : normaliseSpace(text, whiteSpace ?? "preserve"), asWritten);
        const valid =
          reading && (!forms || forms.has(reading.text)) && atoms.some(({ values }) => values.has(reading.value));
        return valid ? reading : undefined;
      },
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

export class SchemaTypes {
  readonly schemas: readonly SchemaDocument[];
  readonly #built = new Map<XmlElement, SimpleType>();
  readonly #datatypes = new Map<XmlElement, Datatype>();

  constructor(schemas: readonly SchemaDocument[]) {
    this.schemas = schemas;
  }

  simpleType(schema: SchemaDocument, element: XmlElement, path: readonly XmlElement[]): SimpleType {
    checkNesting(path.length);
    if (path.includes(element)) {
      throw errorIn("syntax", `the simple type ${attribute(element, "name")} is derived from itself`, {
        file: schema.file,
        line: element.line,
      });
    }
    const type = this.#built.get(element) ?? new TypeBuilder(schema, this, [...path, element]).build(element);
    this.#built.set(element, type);
    return type;
  }

  datatype(schema: SchemaDocument, element: XmlElement, iri: string): Datatype {
    const known = this.#datatypes.get(element);
    if (known) return known;
    const { atoms, read } = this.simpleType(schema, element, []);
    const datatype: Datatype = {
      iri,
      primitive: atoms.length === 1 ? primitiveOf(atoms[0]) : undefined,
      expected: `text that is valid for the simple type at line ${element.line} of its schema`,
      extent: lazy(() => union(atoms.map(valuesOfAtom))),
      parse: (lexical) => read(lexical, true)?.value,
      validate: (text) => read(text, false),
    };
    this.#datatypes.set(element, datatype);
    return datatype;
  }
}
