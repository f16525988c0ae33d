// Short ways to write a schema, and a comparison whose documents are checked by xmllint.
import { expect } from "vitest";
import { folderWith } from "../helpers.js";
import { schemaOf } from "../schema/types.js";
import { compare } from "./helpers.js";
import { hasXmllint, validAmong } from "./schema-validator.js";

export const xs = (name: string, settings = "", ...content: string[]) =>
  `<xs:${name} ${settings}>${content.join("")}</xs:${name}>`;
export const occurs = (min: number, max: number | string) => `minOccurs="${min}" maxOccurs="${max}"`;
export const OPTIONAL = occurs(0, 1);
export const MANY = occurs(0, "unbounded");
export const element = (name: string, settings = "", type = "xs:string") =>
  xs("element", `name="${name}" type="${type}" ${settings}`);
export const attribute = (name: string, settings = "", type = "xs:string") =>
  xs("attribute", `name="${name}" type="${type}" ${settings}`);
export const any = (process: string, settings = "") => xs("any", `processContents="${process}" ${settings}`);
export const [sequence, choice, all] = ["sequence", "choice", "all"].map(
  (kind) =>
    (...parts: string[]) =>
      xs(kind, "", ...parts),
);
export const complexType = (name: string, ...parts: string[]) => xs("complexType", `name="${name}"`, ...parts);
export const derived = (method: string, base: string, ...parts: string[]) =>
  xs("complexContent", "", xs(method, `base="${base}"`, ...parts));
export const holding = (name: string, settings: string, ...parts: string[]) =>
  xs("element", `name="${name}" ${settings}`, xs("complexType", "", ...parts));
/** The global element `r`, with this in its type. */
export const root = (...parts: string[]) => holding("r", "", ...parts);
export const inNamespace = (namespace: string, body: string, form = "qualified") =>
  schemaOf(body, `xmlns="${namespace}" targetNamespace="${namespace}" elementFormDefault="${form}"`);

const ONLY_IN_XSD_1_1 =
  /xs:assert|xs:alternative|[oO]penContent|notNamespace|notQName|defaultAttributes|schemaLocation|<!-- 1.1 -->/;

/** Compares two schemas, or the bodies of two. */
export async function checked(old: string, now: string, options = {}) {
  const [before, after] = [old, now].map((each) => (each.startsWith("<xs:schema") ? each : schemaOf(each)));
  const report = await compare(before, after, options);
  const documents = report.structure.flatMap(({ document }) => document ?? []);
  if (!hasXmllint || documents.length === 0 || ONLY_IN_XSD_1_1.test(old + now)) return report;
  const files = Object.fromEntries(documents.map((text, index) => [`${index}.xml`, text]));
  const cwd = folderWith({ ...files, "old.xsd": before, "new.xsd": after });
  expect(validAmong(Object.keys(files), "old.xsd", cwd), documents.join("\n")).toEqual(new Set(Object.keys(files)));
  expect(validAmong(Object.keys(files), "new.xsd", cwd), documents.join("\n")).toEqual(new Set());
  return report;
}

/** The messages of what breaks, and with a question mark, of what is in doubt. */
export const harmIn = ({ structure }) =>
  structure
    .filter(({ isBreaking, change }) => isBreaking || change === "unknown")
    .map(({ isBreaking, message }) => (isBreaking ? message : `? ${message}`));

export type Case = [title: string, old: string, now: string, ...harm: string[]];

/** The harm is as listed, each break has a document, and the verdict follows. */
export const holds =
  (options = {}) =>
  async (...[, old, now, ...harm]: Case) => {
    const report = await checked(old, now, options);
    expect(harmIn(report)).toEqual(harm);
    for (const { isBreaking, document } of report.structure) expect(document !== undefined).toBe(isBreaking);
    const isBroken = harm.some((message) => !message.startsWith("?"));
    const otherwise = harm.length > 0 ? "unknown" : "compatible";
    expect(report.verdict).toBe(isBroken ? "breaking" : otherwise);
  };
