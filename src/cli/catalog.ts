// OASIS XML Catalogs 1.1, as Protégé, ROBOT and schema processors use them.
import { entry } from "../core/collections.js";
import { errorIn } from "../core/errors.js";
import { attribute, readXmlTree, type XmlElement } from "../core/xml.js";
import { identityOf, isFile, type Target, targetOf } from "./local-files.js";

/** A catalog has the same entries for URIs as for system identifiers, and keeps the two apart. */
type Sort = "uri" | "system";
type Rule = "exact" | "rewrite" | "suffix" | "delegate" | "next";

interface Entry {
  readonly sort: Sort | undefined;
  readonly rule: Rule;
  /** The IRI, or the start or the end of one, that it is for. */
  readonly match: string;
  readonly line: number;
  /** What it leads to, with `rest` appended. */
  target(rest?: string): Target;
}

/** For each element: the attribute that it matches by, and the one that it leads to. */
const ELEMENTS = new Map<string, readonly [Sort | undefined, Rule, match: string, target: string]>([
  ["uri", ["uri", "exact", "name", "uri"]],
  ["rewriteURI", ["uri", "rewrite", "uriStartString", "rewritePrefix"]],
  ["uriSuffix", ["uri", "suffix", "uriSuffix", "uri"]],
  ["delegateURI", ["uri", "delegate", "uriStartString", "catalog"]],
  ["system", ["system", "exact", "systemId", "uri"]],
  ["rewriteSystem", ["system", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["systemSuffix", ["system", "suffix", "systemIdSuffix", "uri"]],
  ["delegateSystem", ["system", "delegate", "systemIdStartString", "catalog"]],
  ["nextCatalog", [undefined, "next", "", "catalog"]],
]);

/** §6.3: what no URI may hold is escaped, on both sides of a comparison. */
function normalised(iri: string): string {
  return iri
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent)
    .replace(/%[0-9a-f]{2}/gi, (sequence) => sequence.toUpperCase());
}

function matches({ rule, match }: Entry, iri: string): boolean {
  if (rule === "exact") return iri === match;
  return rule === "suffix" ? iri.endsWith(match) : iri.startsWith(match);
}

/** Where an entry that matches leads. */
export interface Lead extends Target {
  /** The catalog and the line of the entry. */
  readonly place: string;
  /** Whether it leads to another catalog, which is not there. */
  readonly isCatalog: boolean;
}

export class Catalogs {
  readonly #read: (file: string) => string;
  readonly #entries = new Map<string, Entry[]>();

  constructor(read: (file: string) => string) {
    this.#read = read;
  }

  /** In document order. */
  entriesOf(file: string): Entry[] {
    const collect = (element: XmlElement, outer: readonly string[]): Entry[] => {
      const bases = [...outer, attribute(element, "xml:base") ?? ""];
      const kind = ELEMENTS.get(element.tag.local);
      if (!kind) return element.children.flatMap((child) => collect(child, bases));
      const [sort, rule, matchName, targetName] = kind;
      const match = rule === "next" ? "" : attribute(element, matchName);
      const reference = attribute(element, targetName);
      if (match === undefined || reference === undefined) return [];
      // A prefix is made absolute before the rest is appended, so `.` is a folder.
      const prefix = reference.replace(/(?<=(^|\/)\.\.?)$/, "/");
      const target = (rest = ""): Target => targetOf([...bases, prefix + rest], file);
      return [{ sort, rule, match: normalised(match), line: element.line, target }];
    };
    return entry(this.#entries, file, () => {
      const root = readXmlTree(this.#read(file), file);
      if (root.tag.local !== "catalog")
        throw errorIn("syntax", `expected an XML catalog, found the root element ${root.tag.name}`, {
          file,
          line: root.line,
        });
      return collect(root, []);
    });
  }

  /** The files that a catalog names one by one. */
  filesOf(file: string): string[] {
    return this.entriesOf(file)
      .flatMap(({ rule, target }) => (rule === "exact" || rule === "suffix" ? (target().path ?? []) : []))
      .filter(isFile);
  }

  /** Where the catalogs send an IRI, the best first. Further catalogs are read only as far as this is. */
  *leads(iri: string, files: readonly string[]): Generator<Lead> {
    for (const file of files)
      for (const sort of ["uri", "system"] as const) yield* this.#search(normalised(iri), sort, file, new Set());
  }

  /**
   * §7.1.2 and §7.2.2: the exact entries in order; the rewrites and then the suffixes, the longest first; then the
   * delegates, or else the next catalogs. Returns whether it delegated, which ends the search.
   */
  *#search(iri: string, sort: Sort, file: string, seen: Set<string>): Generator<Lead, boolean> {
    if (seen.has(identityOf(file))) return false;
    seen.add(identityOf(file));
    const matching = this.entriesOf(file)
      .filter((each) => (each.sort ?? sort) === sort && matches(each, iri))
      .sort((a, b) => b.match.length - a.match.length);
    const under = (wanted: Rule): Entry[] => matching.filter(({ rule }) => rule === wanted);
    for (const { rule, match, line, target } of [...under("exact"), ...under("rewrite"), ...under("suffix")])
      yield {
        ...target(rule === "rewrite" ? iri.slice(match.length) : ""),
        place: `${file}:${line}`,
        isCatalog: false,
      };
    const delegates = under("delegate");
    for (const { line, target } of delegates.length > 0 ? delegates : under("next")) {
      const other = target();
      if (other.path === undefined || !isFile(other.path))
        yield { ...other, place: `${file}:${line}`, isCatalog: true };
      else if (yield* this.#search(iri, sort, other.path, seen)) return true;
    }
    return delegates.length > 0;
  }
}
