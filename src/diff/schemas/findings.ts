// What the comparison of documents finds, before any of it is proved.
import type { DatatypeError } from "../../core/errors.js";
import type { Component } from "../../schema/assembly.js";
import type { Location, StructureChange } from "../report.js";
import type { Instance } from "./instance.js";
import type { AttributeUse, Child, ElementDeclaration, Pair, TypeDefinition } from "./model.js";
import type { Name } from "./names.js";

/** Children that a content model takes. If `isRich`, what is optional may be among them. */
export type Children = (isRich: boolean) => readonly Child[];

/** A place in the documents of the old version: an element, and the way to it from the root. */
export interface Site {
  readonly declaration: ElementDeclaration;
  readonly type: TypeDefinition;
  /** Whether `xsi:type` names the type. */
  readonly isTyped: boolean;
  /** Its path, from a global element or from a type that `xsi:type` names. */
  readonly subject: string;
  readonly within?: Position;
}

export interface Position {
  readonly parent: Site;
  readonly child: Child;
  /** All the children of the parent, with `child` among them. */
  readonly siblings: Children;
  /** The same with `child` twice, as far as that is allowed. */
  readonly doubled?: Children;
}

/** How an element differs from the smallest valid one, so as to show a loss. */
export interface Sketch {
  readonly children?: Children;
  /** Children that no declaration governs. */
  readonly nested?: readonly Instance[];
  readonly text?: string;
  readonly attribute?: { readonly use: AttributeUse; readonly text: string };
  readonly without?: Name;
  readonly nil?: boolean;
  /** The text shows the loss only beside another place in the document: an ID that it repeats, or a reference to it. */
  readonly needs?: "duplicate" | "reference";
  /** Whether the document is only validated, and not shown. */
  readonly isUnwritten?: boolean;
}

/** A loss has `sketches`, a doubt has a `reason`, and what has neither is harmless. */
export interface Finding {
  readonly change: StructureChange["change"];
  readonly message: string;
  /** The child or the attribute that it is about, if it is not about the element itself. */
  readonly step?: string;
  /** The subject, where that is no path to the site. */
  readonly subject?: string;
  readonly old?: Component;
  readonly new?: Component;
  /** Findings with one cause and one message are reported once. */
  readonly cause?: Component;
  readonly sketches?: readonly Sketch[];
  /** Whether the loss follows from counts alone, so that it holds even if its document is too long to write. */
  readonly isCounted?: boolean;
  readonly reason?: string;
  /** The definitions and declarations of which an entry of `changes` may say the same. */
  readonly places?: Pair<readonly (Component | undefined)[]>;
}

export const STRICTER_ON_MISSING: Finding = {
  change: "unknown",
  message: "the wildcard is stricter with what is declared",
  reason: "a document that was not found may declare names that it takes",
};

export const SKIPPING_MISSING: Finding = {
  change: "unknown",
  message: "the wildcard now skips what it checked",
  reason: "a document that was not found may declare IDs there, to which no IDREF can point any more",
};

export const locationOf = (at: Component | undefined): Location | undefined =>
  at && { file: at.schema.file, line: at.element.line };
export const reasonOf = (error: DatatypeError): string => error.message.split("\n")[0];
