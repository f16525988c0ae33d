// Small parts that the views share.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { readable } from "../report/numbers.js";
import { safeLine, safeMessage } from "../report/visible.js";
import type { Fault } from "./range-answers.js";

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const Code = ({ text }: { text: string }): JSX.Element => <code>{safeLine(text)}</code>;

export function Card({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="card">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** An editor that marks the place needs no excerpt of its own text. */
export function FaultNote({ fault, isMarked }: { fault: Fault; isMarked?: boolean }): JSX.Element {
  const [first, ...excerpt] = safeMessage(fault.message).split("\n");
  const isNeeded = excerpt.length > 0 && (!isMarked || /pattern|assertion/.test(first));
  return (
    <div class="fault">
      <span class="tag error">{fault.code}</span> {first}
      {isNeeded && <pre>{excerpt.join("\n")}</pre>}
    </div>
  );
}

export const Refusal = ({ fault }: { fault: Fault }): JSX.Element => (
  <div class="card" role="alert">
    <FaultNote fault={fault} />
  </div>
);

export function Verdict({ tone, text, notes }: { tone: string; text: string; notes: readonly string[] }): JSX.Element {
  return (
    <section class={`verdict ${tone}`} aria-live="polite">
      <h2>{capital(text)}</h2>
      {notes.map((note) => (
        <p key={note}>{safeLine(capital(note))}.</p>
      ))}
    </section>
  );
}

export function Literals({ items, none }: { items: readonly string[]; none: string }): JSX.Element {
  if (items.length === 0) return <p class="quiet">{none}</p>;
  return (
    <ul class="literals">
      {items.map((text) => (
        <li key={text}>
          <Code text={text} />
        </li>
      ))}
    </ul>
  );
}

/** With its powers of ten raised. */
export function Amount({ text }: { text: string }): JSX.Element {
  const [, before, power, after] = /^(.*10)\^(\d+)(.*)$/s.exec(text) ?? [undefined, text];
  return (
    <>
      {safeLine(before)}
      {power && <sup>{power}</sup>}
      {after}
    </>
  );
}

/** A long list, a page at a time. */
export function Paged<T>({
  items,
  name,
  size = 100,
  children,
}: {
  items: readonly T[];
  name: string;
  size?: number;
  children: (item: T, index: number) => JSX.Element;
}): JSX.Element {
  const [shown, setShown] = useState(size);
  return (
    <>
      <ul class={name}>{items.slice(0, shown).map(children)}</ul>
      {items.length > shown && (
        <button type="button" onClick={() => setShown(2 * shown)}>
          Show more of the {readable(items.length)}
        </button>
      )}
    </>
  );
}

export function Examples<T>({
  items,
  onPick,
}: {
  items: readonly (readonly [string, T])[];
  onPick(item: T): void;
}): JSX.Element {
  return (
    <div class="examples">
      <span class="quiet">Try</span>
      {items.map(([name, item]) => (
        <button type="button" key={name} onClick={() => onPick(item)}>
          {name}
        </button>
      ))}
    </div>
  );
}

/** It appears only if the wait grows long. */
export const Working = (): JSX.Element => (
  <p class="working" role="status">
    Working…
  </p>
);
