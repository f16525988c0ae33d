// A small XML document, and its text.
import { checkWitnessLength } from "../../core/budget.js";
import { reachable } from "../../core/collections.js";
import { localOf, type Name, namespaceOf, XML_NAMESPACE } from "./names.js";
import type { TextRule } from "./text-rules.js";

export interface Named {
  readonly name: Name;
  readonly written: Name;
}

export interface Slot {
  text: string;
  readonly rule?: TextRule;
  /** Whether it shows the loss, and so must stay as it is. */
  readonly isPinned?: boolean;
}

export interface Instance extends Named, Slot {
  readonly type?: Named;
  readonly nil?: boolean;
  readonly attributes: (Named & Slot)[];
  readonly children: Instance[];
  /** Whether it is on the way to the loss. */
  readonly isNeeded?: boolean;
}

export const bareInstance = ({ name, written }: Named): Instance => ({
  name,
  written,
  text: "",
  attributes: [],
  children: [],
});
export const elementsOf = (root: Instance): Instance[] => [...reachable([root], ({ children }) => children)];

const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
/** A document with more elements is written on one line. */
const MOST_LINES = 200;
const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const escaped = (text: string): string =>
  text.replace(/[&<>"\t\n\r\x7f-\x9f\u2028]/g, (char) => ESCAPES[char] ?? `&#${char.charCodeAt(0)};`);

export function written(root: Instance): string {
  const elements = elementsOf(root);
  const isUnqualified = (named: Named | undefined): boolean => named !== undefined && namespaceOf(named.written) === "";
  const byDefault = elements.some((each) => isUnqualified(each) || isUnqualified(each.type))
    ? ""
    : namespaceOf(root.written);
  const prefixes = new Map<string, string>();
  const prefixOf = (namespace: string): string => {
    if (namespace === XML_NAMESPACE) return "xml";
    const prefix = prefixes.get(namespace) ?? (namespace === XSI_NAMESPACE ? "xsi" : `n${prefixes.size + 1}`);
    prefixes.set(namespace, prefix);
    return prefix;
  };
  const qualified = (name: Name, unprefixed: string): string =>
    namespaceOf(name) === unprefixed ? localOf(name) : `${prefixOf(namespaceOf(name))}:${localOf(name)}`;
  const attributesOf = ({ type, nil, attributes }: Instance): string => {
    const all = attributes.map((each) => [qualified(each.written, ""), each.text]);
    if (type) all.unshift([`${prefixOf(XSI_NAMESPACE)}:type`, qualified(type.written, byDefault)]);
    if (nil !== undefined) all.push([`${prefixOf(XSI_NAMESPACE)}:nil`, `${nil}`]);
    return all.map(([name, text]) => ` ${name}="${escaped(text)}"`).join("");
  };
  const tagsOf = (element: Instance, lineStart: string): [start: string, rest: string] => {
    const name = qualified(element.written, byDefault);
    const attributes = attributesOf(element);
    const inner = lineStart && `${lineStart}  `;
    const children = element.children.map((child) => inner + tagsOf(child, inner).join(""));
    const content = escaped(element.text) + children.join("") + (children.length > 0 ? lineStart : "");
    return [`<${name}`, content === "" ? `${attributes}/>` : `${attributes}>${content}</${name}>`];
  };
  const [start, rest] = tagsOf(root, elements.length > MOST_LINES ? "" : "\n");
  const bindings = [...prefixes].map(([namespace, prefix]) => ` xmlns:${prefix}="${escaped(namespace)}"`);
  const text = start + (byDefault && ` xmlns="${escaped(byDefault)}"`) + bindings.join("") + rest;
  checkWitnessLength(text.length);
  return text;
}
