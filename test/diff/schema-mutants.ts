// Random small schemas, their mutants, and documents for them. Nothing here uses the product.

/** Each decision about a schema has a key, so that a mutant can differ in a few of them and in no others. */
export class Genes {
  readonly keys = new Set<string>();
  readonly #seed: number;
  readonly #shifts: ReadonlyMap<string, number>;

  constructor(seed: number, shifts: ReadonlyMap<string, number> = new Map()) {
    this.#seed = seed;
    this.#shifts = shifts;
  }

  /** An option that is listed several times is as much more likely. A mutation always takes another. */
  pick<T>(key: string, options: readonly T[]): T {
    this.keys.add(key);
    let hash = this.#seed;
    for (const char of `${key}..`) hash = Math.imul(hash ^ (hash >>> 15) ^ char.charCodeAt(0), 0x2c1b3c6d);
    const own = options[(hash >>> 8) % options.length];
    const others = options.filter((each) => each !== own);
    const shift = this.#shifts.get(key);
    return shift === undefined || others.length === 0 ? own : others[shift % others.length];
  }
}

const times = <T>(count: number, option: T): T[] => new Array(count).fill(option);
const rarely = (...options: string[]): string[] => [...times(options.length * 4, ""), ...options];
const tag = (name: string, settings: string, content = "") => `<xs:${name} ${settings}>${content}</xs:${name}>\n`;

const ONCE = [1, 1];
const COUNTS = [...times(4, ONCE), ...times(3, [0, 1]), [0, 2], [1, 2], [2, 3], [0, Infinity], [1, Infinity]];
// libxml2 miscounts where counters nest, so those are left to the test of content models.
const GROUP_COUNTS = [...times(6, ONCE), [0, 1], [0, Infinity], [1, Infinity]];
const TEXT_TYPES = ["xs:string", "xs:string", "xs:int", "xs:token", "Code", "xs:boolean"];
const NAMESPACES = ["##any", "##other", "##other", "##local", "##targetNamespace", "urn:x ##local"];
const occurs = ([min, max]) => `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;

/** The leaves of a particle that may come first, and those that may follow where it may also end. Each is a list of names. */
interface Shape {
  readonly first: string[][];
  readonly onward: string[][];
  readonly isEmptiable: boolean;
}

const NAMES_BY_NAMESPACE = {
  "##any": "a b c d g h local other",
  "##other": "other",
  "##local": "local",
  "##targetNamespace": "a b c d g h",
  "urn:x ##local": "local other",
};

/** The choices for one document. */
export type Choose = <T>(options: readonly T[]) => T;

export function chooser(seed: number): Choose {
  let state = seed;
  return (options) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return options[(state >>> 12) % options.length];
  };
}

/** A part of a schema: its text, and a way to write something that it may well accept. */
interface Part {
  readonly text: string;
  readonly shape?: Shape;
  write(choose: Choose, depth: number): string;
}
interface TypePart {
  readonly text: string;
  readonly shape?: Shape;
  write(choose: Choose, depth: number): [attributes: string, content: string];
}

const NOTHING: Part = { text: "", write: () => "" };
const TEXTS = ["1", "1", "1", "1", "a", "b", "", " a", "7"];
const STRAYS = [
  "<x:o/>",
  "<o xmlns=''/>",
  "<g>1</g>",
  "<g><o/></g>",
  "<h>1</h>",
  "<a>1</a>",
  "<x:o><g><o/></g></x:o>",
  "<o t:k='z'/>",
];
export const BINDINGS =
  'xmlns="urn:t" xmlns:t="urn:t" xmlns:x="urn:x" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const repeated =
  ([min, max], part: Part): Part["write"] =>
  (choose, depth) => {
    const count = depth > 3 ? min : Math.min(max, min + choose([0, 0, 1, 1, 2, 3]));
    return times(count, part)
      .map((each) => each.write(choose, depth))
      .join("");
  };

export class RandomSchema {
  readonly text: string;
  readonly #genes: Genes;
  readonly #types = new Map<string, TypePart>();
  readonly #globals = new Map<string, Part>();
  readonly #hasTypes: boolean;
  /** Whether two particles may compete for an element. libxml2 lets some such schemas pass, and then guesses. */
  isAmbiguous = false;

  /** With `hasTypes`, documents may have `xsi:type`. */
  constructor(genes: Genes, hasTypes: boolean) {
    this.#genes = genes;
    this.#hasTypes = hasTypes;
    const codes = genes.pick("codes", ["1 a", "1", "1 a b"]).split(" ");
    const code = tag(
      "restriction",
      'base="xs:token"',
      codes.map((each) => `<xs:enumeration value="${each}"/>`).join(""),
    );
    const groups: string[] = [];
    this.#types.set(
      "T",
      this.#complexType(
        "T",
        `name="T" ${genes.pick("T.limit", rarely('abstract="true"', 'block="extension"'))}`,
        groups,
      ),
    );
    this.#types.set("U", this.#derivedType(groups));
    const headType = genes.pick("g.type", ["xs:string", "xs:int", "T"]);
    const limit = genes.pick("g.limit", rarely('abstract="true"', 'block="substitution"', 'block="extension"'));
    this.#globals.set("g", this.#element("g", "g", headType, limit));
    // libxml2 takes a particle that nothing can match for an optional one, so an abstract head always has a member.
    const isAbstract = limit.includes("abstract");
    const memberType = headType === "T" && !isAbstract ? genes.pick("h.type", ["T", "U"]) : headType;
    const member = 'substitutionGroup="g"';
    const affiliation = isAbstract ? member : genes.pick("h.affiliation", [member, member, member, "", undefined]);
    if (affiliation !== undefined) this.#globals.set("h", this.#element("h", "h", memberType, affiliation));
    const root = this.#complexType("r", "", groups);
    this.#types.set("root", root);
    const unique = '<xs:unique name="u"><xs:selector xpath="t:a|t:b"/><xs:field xpath="@p"/></xs:unique>';
    const constraint = genes.pick("r.unique", [...times(9, ""), unique]);
    this.#globals.set("r", {
      text: tag("element", 'name="r"', root.text + constraint),
      write: (choose, depth) => this.#write("r", "root", choose, depth),
    });
    const parts = [...this.#globals.values(), this.#types.get("T"), this.#types.get("U")].map((each) => each.text);
    const attribute = tag("attribute", `name="k" type="${genes.pick("k.type", TEXT_TYPES)}"`);
    this.text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">
${[...parts, ...groups, attribute, tag("simpleType", 'name="Code"', code)].join("")}</xs:schema>`;
  }

  document(choose: Choose): string {
    const root = this.#globals.get(choose(["r", "r", "r", "r", "r", "g", "h"])) ?? this.#globals.get("r");
    return root.write(choose, 0).replace(/^<[\w:]+/, (start) => `${start} ${BINDINGS}`);
  }

  #write(name: string, declared: string, choose: Choose, depth: number, extra = ""): string {
    const subtypes = {
      T: ["T", "U"],
      U: ["U"],
      "xs:string": ["Code"],
      "xs:token": ["Code"],
      "xs:anyType": ["T", "U", "Code"],
    };
    const named =
      this.#hasTypes && choose([true, false, false]) ? choose(subtypes[declared] ?? [undefined]) : undefined;
    const free = () => ["", choose(declared === "xs:anyType" ? [...TEXTS, ...STRAYS] : TEXTS)];
    const [attributes, content] =
      depth > 5 ? ["", ""] : (this.#types.get(named ?? declared)?.write(choose, depth + 1) ?? free());
    const nil = extra.includes("nillable") ? choose(["", "", ' xsi:nil="true"', ' xsi:nil="false"']) : "";
    const start = `${name}${extra.includes("unqualified") ? ' xmlns=""' : ""}${named ? ` xsi:type="t:${named}"` : ""}${attributes}${nil}`;
    return `<${start}>${nil.includes("true") ? "" : content}</${name}>`;
  }

  #element(key: string, name: string, type: string, settings: string): Part {
    const isText = TEXT_TYPES.includes(type);
    // libxml2 compares the fixed value of an element by its spelling, so only a string has one.
    const values = type === "xs:string" ? rarely('default="1"', 'fixed="1"', 'fixed="a"') : rarely('default="1"');
    const extra = `${settings} ${this.#genes.pick(`${key}.nil`, rarely('nillable="true"'))} ${isText ? this.#genes.pick(`${key}.value`, values) : ""}`;
    return {
      text: tag("element", `name="${name}" type="${type}" ${extra}`),
      write: (choose, depth) =>
        this.#write(extra.includes("unqualified") ? name : `t:${name}`, type, choose, depth, extra),
    };
  }

  #compete(leaves: string[][], others: string[][]): void {
    this.isAmbiguous ||= leaves.some((a) => others.some((b) => a !== b && a.some((name) => b.includes(name))));
  }

  #counted(shape: Shape, [min, max]: number[]): Shape {
    if (max > 1) this.#compete(shape.onward, shape.first);
    return {
      ...shape,
      onward: max > 1 ? [...shape.onward, ...shape.first] : shape.onward,
      isEmptiable: shape.isEmptiable || min === 0,
    };
  }

  #joined(kind: string, parts: readonly Pick<Part, "shape">[]): Shape {
    const join = (a: Shape, b: Shape): Shape => {
      const [first, onward] = [
        [...a.first, ...b.first],
        [...a.onward, ...b.onward],
      ];
      if (kind !== "sequence" || a.isEmptiable) this.#compete(a.first, b.first);
      if (kind !== "sequence") return { first, onward, isEmptiable: a.isEmptiable || b.isEmptiable };
      this.#compete(a.onward, b.first);
      return {
        first: a.isEmptiable ? first : a.first,
        onward: b.isEmptiable ? [...onward, ...b.first] : b.onward,
        isEmptiable: a.isEmptiable && b.isEmptiable,
      };
    };
    return parts
      .flatMap(({ shape }) => shape ?? [])
      .reduce(join, { first: [], onward: [], isEmptiable: kind === "sequence" });
  }

  #wildcard(key: string): string {
    const process = this.#genes.pick(`${key}.process`, ["skip", "skip", "lax", "lax", "lax", "strict"]);
    return `namespace="${this.#genes.pick(`${key}.namespace`, NAMESPACES)}" processContents="${process}"`;
  }

  #leaf(key: string, usual: string, counts: number[][], isInAll: boolean): Part {
    const genes = this.#genes;
    const name = genes.pick(`${key}.name`, [...times(7, usual), "a", "b", "g", "", isInAll ? "c" : "*"]);
    if (name === "") return NOTHING;
    // libxml2 miscounts substitution groups and wildcards that have a counter.
    const count = genes.pick(
      `${key}.count`,
      name === "g" || name === "*" ? counts.filter(([min, max]) => min < 2 && max !== 2) : counts,
    );
    let part: Part;
    if (name === "*")
      part = { text: tag("any", `${this.#wildcard(key)} ${occurs(count)}`), write: (choose) => choose(STRAYS) };
    else if (name === "g") {
      const write = (choose, depth) => this.#globals.get(choose(["g", "h"]))?.write(choose, depth) ?? "";
      part = { text: tag("element", `ref="g" ${occurs(count)}`), write };
    } else {
      // Elements of one name in one content model have one type.
      const type = genes.pick(`${name}.type`, [...TEXT_TYPES, "T", "T", "U", "xs:anyType"]);
      const form = genes.pick(`${name}.form`, [...times(12, ""), 'form="unqualified"']);
      part = this.#element(key, name, type, `${form} ${occurs(count)}`);
    }
    const byWildcard = NAMES_BY_NAMESPACE[/namespace="(.*?)"/.exec(part.text)?.[1]];
    const names = byWildcard?.split(" ") ?? (name === "g" ? ["g", "h"] : [name]);
    if (part.text.includes("unqualified")) names.push("local");
    const shape = this.#counted({ first: [names], onward: [], isEmptiable: false }, count);
    return { text: part.text, shape, write: repeated(count, part) };
  }

  #group(key: string, names: readonly string[], isTop: boolean, groups: string[]): Part {
    const genes = this.#genes;
    const kind = genes.pick(`${key}.kind`, [
      "sequence",
      "sequence",
      "sequence",
      "choice",
      "choice",
      isTop ? "all" : "choice",
    ]);
    const isAll = kind === "all";
    const count = genes.pick(`${key}.count`, isAll ? [ONCE, ONCE, [0, 1]] : GROUP_COUNTS);
    const isNested = !isAll && names.length > 2 && genes.pick(`${key}.nested`, [true, false]);
    const parts = (isNested ? names.slice(0, 1) : names).map((name) =>
      this.#leaf(`${key}.${name}`, name, isAll ? [ONCE, [0, 1]] : COUNTS, isAll),
    );
    if (isNested) parts.push(this.#group(`${key}.inner`, names.slice(1), false, groups));
    if (genes.pick(`${key}.order`, [false, false, false, true])) parts.reverse();
    // libxml2 lets the loops of one branch run into the next, unless each is a group of its own.
    const content = parts.map(({ text }) => (kind === "choice" && text ? tag("sequence", "", text) : text)).join("");
    const once = (choose: Choose, depth: number): string => {
      const order = isAll && choose([true, false]) ? parts.toReversed() : parts;
      return (kind === "choice" ? [choose(parts)] : order).map((each) => each.write(choose, depth)).join("");
    };
    const write = repeated(count, { text: "", write: once });
    const shape = this.#counted(this.#joined(kind, parts), count);
    // libxml2 takes a reference to an empty group for empty content, which allows no white space.
    if (content === "" || !genes.pick(`${key}.named`, [false, false, false, true]))
      return { text: tag(kind, occurs(count), content), shape, write };
    groups.push(tag("group", `name="${key}"`, tag(kind, "", content)));
    return { text: tag("group", `ref="${key}" ${occurs(count)}`), shape, write };
  }

  #attributes(key: string, names: readonly string[]): Part {
    const genes = this.#genes;
    const uses = names.flatMap((name) => {
      const use = genes.pick(`${key}.@${name}`, ["none", "none", "optional", "optional", "optional", "required"]);
      if (use === "none") return [];
      const type = genes.pick(`${key}.@${name}.type`, [...TEXT_TYPES, ...TEXT_TYPES, "xs:NCName", "xs:ID"]);
      // libxml2 overlooks a fixed value on a reference.
      const values = name === "t:k" ? rarely('default="1"') : rarely('fixed="1"', 'default="1"');
      const value = TEXT_TYPES.includes(type) && use === "optional" ? genes.pick(`${key}.@${name}.value`, values) : "";
      const settings = name === "t:k" ? `ref="k"` : `name="${name}" type="${type}"`;
      return [{ name, use, text: tag("attribute", `${settings} use="${use}" ${value}`) }];
    });
    const wildcard = genes.pick(`${key}.@*`, [false, false, false, true])
      ? tag("anyAttribute", this.#wildcard(`${key}.@*`))
      : "";
    const write = (choose: Choose): string => {
      const present = uses.filter(({ use }) => use === "required" || choose([true, false])).map(({ name }) => name);
      if (wildcard) present.push(choose(["", "", "o", "x:o", "t:o", "t:k", "p"]));
      return [...new Set(present)].map((name) => name && ` ${name}="${choose(TEXTS)}"`).join("");
    };
    return { text: uses.map(({ text }) => text).join("") + wildcard, write };
  }

  #complexType(key: string, settings: string, groups: string[]): TypePart {
    const variety = this.#genes.pick(`${key}.variety`, [...times(7, "elements"), "mixed", "empty", "simple"]);
    const attributes = this.#attributes(key, ["p", "t:k"]);
    if (variety === "simple") {
      const extension = tag("extension", `base="${this.#genes.pick(`${key}.base`, TEXT_TYPES)}"`, attributes.text);
      return {
        text: tag("complexType", settings, tag("simpleContent", "", extension)),
        write: (choose) => [attributes.write(choose, 0), choose(TEXTS)],
      };
    }
    const group =
      variety === "empty"
        ? NOTHING
        : this.#group(
            key,
            key === "r" ? ["a", "b", "g"] : ["c", "*"].slice(0, this.#genes.pick("T.size", [1, 1, 2])),
            true,
            groups,
          );
    return {
      shape: group.shape,
      text: tag("complexType", `${settings} mixed="${variety === "mixed"}"`, group.text + attributes.text),
      write: (choose, depth) => [
        attributes.write(choose, 0),
        choose(variety === "mixed" ? ["", "a"] : ["", "", "", " "]) + group.write(choose, depth),
      ],
    };
  }

  /** An extension of T, a restriction that keeps its elements and may prohibit an attribute, or a type of its own. */
  #derivedType(groups: string[]): TypePart {
    const genes = this.#genes;
    const base = this.#types.get("T");
    const method = genes.pick("U.method", ["extension", "extension", "extension", "restriction", "none"]);
    const holder = base.text.includes("simpleContent") ? "simpleContent" : "complexContent";
    const settings = `name="U" mixed="${base.text.includes('mixed="true"')}"`;
    const derived = (content: string) =>
      tag("complexType", settings, tag(holder, "", tag(method, 'base="T"', content)));
    if (method === "restriction") {
      const particle = /<xs:(sequence|choice|all|group).*<\/xs:\1>/s.exec(base.text)?.[0] ?? "";
      return {
        ...base,
        text: derived(particle + genes.pick("U.prohibits", ["", tag("attribute", 'name="p" use="prohibited"')])),
      };
    }
    const attributes = this.#attributes("U", ["q"]);
    const group =
      holder === "simpleContent" || base.text.includes("<xs:all") ? NOTHING : this.#group("U", ["d"], false, groups);
    if (method === "extension") this.#joined("sequence", [base, group]);
    const write: TypePart["write"] = (choose, depth) => {
      const [inherited, content] = method === "none" ? ["", ""] : base.write(choose, depth);
      return [inherited + attributes.write(choose, 0), content + group.write(choose, depth)];
    };
    return {
      write,
      text:
        method === "none"
          ? tag("complexType", 'name="U"', group.text + attributes.text)
          : derived(group.text + attributes.text),
    };
  }
}

/** Every root with up to three children of a few kinds, and with each of a few attributes. */
export function smallDocuments(): string[] {
  const children = ["<a>1</a>", "<a/>", "<b>1</b>", "<b/>", "<g>1</g>", "<h>1</h>", "<x:o/>"];
  let level = [""];
  const contents = ["", " ", "1", "a"];
  for (let length = 1; length <= 3; length++) {
    level = level.flatMap((start) => children.map((child) => start + child));
    contents.push(...level);
  }
  const attributes = [' p="1"', ' p="a"', ' t:k="1"', ' p="1" t:k="1"'];
  const roots = [
    ...contents.map((content) => ["", content]),
    ...attributes.flatMap((each) => contents.slice(0, 60).map((content) => [each, content])),
  ];
  return roots.map(([own, content]) => `<r ${BINDINGS}${own}>${content}</r>`);
}
