// Two versions, each of one or more files: which file belongs to which, and what has changed.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Group, placesOf, toneOf } from "../diff/entries.js";
import { listed } from "../report/names.js";
import { safeLine } from "../report/visible.js";
import { useAnswer } from "./ask.js";
import { Amount, Card, Code, capital, Paged, Refusal, Verdict, Working } from "./bits.js";
import type { Chosen, Side } from "./questions.js";

const SIDES: readonly (readonly [Side, string])[] = [
  ["old", "old version"],
  ["new", "new version"],
  ["both", "both versions"],
];
const TAGS = { breaking: "error", unknown: "warning", fine: "good" };
const BANNERS = { breaking: "error", unknown: "warning", compatible: "good" };

function Change({ entry, followers, link }: Group): JSX.Element {
  const { label, title, details, proof } = entry;
  return (
    <li>
      <p>
        <span class={`tag ${TAGS[toneOf(entry)]}`}>{label}</span> <b>{safeLine(title)}</b>{" "}
        <span class="quiet">{safeLine(placesOf(entry))}</span>
      </p>
      {details.map((phrase, at) => (
        <p key={at}>
          {phrase.map((each, key) =>
            typeof each === "string" ? <Amount key={key} text={each} /> : <Code key={key} text={each.code} />,
          )}
        </p>
      ))}
      {proof && (
        <details>
          <summary>{capital(proof.caption)}</summary>
          <pre>{proof.lines.map(safeLine).join("\n")}</pre>
        </details>
      )}
      {followers.length > 0 && (
        <p class="quiet">
          {capital(link)} {safeLine(listed(followers.map((each) => `${each.label} ${each.title}`)))}
        </p>
      )}
    </li>
  );
}

function Comparison({ chosen, sides }: { chosen: Chosen; sides: readonly Side[] }): JSX.Element {
  const [options, setOptions] = useState({ documents: false, ignoreNamespace: false });
  const { answer, fault, isBusy } = useAnswer("diff", { sides, options }, chosen);
  const toggle = (name: keyof typeof options, text: string): JSX.Element => (
    <label>
      <input
        type="checkbox"
        checked={options[name]}
        onChange={() => setOptions({ ...options, [name]: !options[name] })}
      />{" "}
      {text}
    </label>
  );
  // An answer to the question before must not stand as the verdict on this one.
  const shown = isBusy ? undefined : answer;
  return (
    <div class="answer" aria-busy={isBusy}>
      <div class="drop">
        {toggle("ignoreNamespace", "Let a moved namespace pass")}
        {answer?.compared === "schemas" && toggle("documents", "Only documents without xsi:type")}
      </div>
      {fault && <Refusal fault={fault} />}
      {isBusy && <Working />}
      {shown && <Verdict tone={BANNERS[shown.verdict]} text={shown.summary} notes={shown.notes} />}
      {shown && shown.groups.length > 0 && (
        <Card title="Changes">
          <Paged items={shown.groups} name="findings">
            {(group, index) => <Change key={index} {...group} />}
          </Paged>
        </Card>
      )}
    </div>
  );
}

/** Of two files, the side of one settles that of the other. */
function withSide(sides: readonly (Side | undefined)[], index: number, side: Side): (Side | undefined)[] {
  if (sides.length !== 2 || side === "both") return sides.with(index, side);
  const other = side === "old" ? "new" : "old";
  return sides.map((_, at) => (at === index ? side : other));
}

export function VersionsView({ chosen }: { chosen: Chosen }): JSX.Element {
  const [sides, setSides] = useState<readonly (Side | undefined)[]>(chosen.files.map(() => undefined));
  const given = sides.filter((side) => side !== undefined);
  const isSettled = given.length === sides.length && given.includes("old") && given.includes("new");
  return (
    <>
      <Card title="Which is the old version?">
        {chosen.files.map(({ name }, index) => (
          <fieldset class="sides" key={name}>
            <legend>{safeLine(name)}</legend>
            {SIDES.slice(0, sides.length > 2 ? 3 : 2).map(([side, text]) => (
              <label key={side}>
                <input
                  type="radio"
                  name={`side-${index}`}
                  checked={sides[index] === side}
                  onChange={() => setSides(withSide(sides, index, side))}
                />{" "}
                {text}
              </label>
            ))}
          </fieldset>
        ))}
      </Card>
      {isSettled && <Comparison chosen={chosen} sides={given} />}
    </>
  );
}
