// Ontologies and schemas: their verdict, findings and source, and their types.
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { clip } from "../core/errors.js";
import type { CitedAxiom } from "../report/findings.js";
import { listed } from "../report/names.js";
import { safeLine, safeMessage } from "../report/visible.js";
import { useAnswer } from "./ask.js";
import { Card, Code, Examples, Paged, Refusal, Verdict, Working } from "./bits.js";
import { SourceText } from "./editor.js";
import type { Topic } from "./file-answers.js";
import type { Chosen } from "./questions.js";
import { SAMPLES } from "./samples.js";
import { Axioms, TreeView } from "./tree-view.js";
import { VersionsView } from "./versions-view.js";

type Place = Pick<CitedAxiom, "file" | "line">;

function Source({
  chosen,
  topics,
  place,
  setPlace,
}: {
  chosen: Chosen;
  topics: readonly Topic[];
  place: Place;
  setPlace(place: Place): void;
}): JSX.Element {
  const index = Math.max(
    0,
    chosen.files.findIndex(({ name }) => name === place.file),
  );
  const { name } = chosen.files[index];
  const { answer: text = "" } = useAnswer("source", index, chosen);
  const marks = useMemo(() => {
    const own = topics
      .toReversed()
      .flatMap(({ severity, axioms }) =>
        axioms.flatMap(({ file, line }) => (file === name && line ? [[line, severity] as const] : [])),
      );
    const all = new Map(own);
    return place.line ? all.set(place.line, `${all.get(place.line) ?? ""} current`) : all;
  }, [topics, name, place]);
  return (
    <Card title="Source">
      {chosen.files.length > 1 && (
        <select
          aria-label="File to show"
          value={name}
          onChange={(event) => setPlace({ file: event.currentTarget.value })}
        >
          {chosen.files.map((file) => (
            <option key={file.name} value={file.name}>
              {safeLine(file.name)}
            </option>
          ))}
        </select>
      )}
      <SourceText text={text} marks={marks} focus={place.line} />
    </Card>
  );
}

const NO_TOPICS: readonly Topic[] = [];

function Checked({ chosen, open }: { chosen: Chosen; open(range: string): void }): JSX.Element {
  const { answer, fault, isBusy } = useAnswer("files", null, chosen);
  const [picked, setPlace] = useState<Place>();
  const source = useRef<HTMLDivElement>(null);
  const { verdict, summary, hasErrors, notes = [], topics = NO_TOPICS, types = [], rows = [] } = answer ?? {};
  const place = picked ?? topics[0]?.axioms[0] ?? { file: fault?.file, line: fault?.line };
  const show = (axiom: CitedAxiom): void => {
    setPlace(axiom);
    source.current?.scrollIntoView({ block: "nearest" });
  };
  const sourceCard = (
    <div ref={source}>
      <Source chosen={chosen} topics={topics} place={place} setPlace={setPlace} />
    </div>
  );
  return (
    <div class="answer" aria-busy={isBusy}>
      {fault && <Refusal fault={fault} />}
      {summary && (
        <Verdict tone={hasErrors ? "error" : verdict === "unknown" ? "warning" : "good"} text={summary} notes={notes} />
      )}
      {isBusy && <Working />}
      {topics.length > 0 && (
        <div class="columns even">
          <Card title="Findings">
            <div class="scrolling">
              <Paged items={topics} name="findings" size={50}>
                {({ severity, kind, sentence, axioms, cure, others }, index) => (
                  <li key={index}>
                    <p>
                      <span class={`tag ${severity}`}>{kind}</span> {safeMessage(sentence)}
                    </p>
                    <Axioms axioms={axioms} show={show} />
                    {cure && (
                      <p>
                        <b>Cure:</b> {safeLine(cure)}
                      </p>
                    )}
                    {others.length > 0 && <p class="quiet">With the same cause: {safeLine(listed(others))}</p>}
                  </li>
                )}
              </Paged>
            </div>
          </Card>
          {sourceCard}
        </div>
      )}
      {rows.length > 1 && <TreeView rows={rows} chosen={chosen} show={show} open={open} />}
      {types.length > 0 && (
        <Card title="Types">
          <div class="scrolling">
            <Paged items={types} name="types" size={300}>
              {({ name, range }, index) => (
                <li key={index}>
                  <button type="button" class="link" title="Open in the range view" onClick={() => open(range)}>
                    {safeLine(name)}
                  </button>
                  <Code text={clip(range, 140)} />
                </li>
              )}
            </Paged>
          </div>
        </Card>
      )}
      {topics.length === 0 && (answer || fault) && sourceCard}
    </div>
  );
}

export interface Choice extends Chosen {
  /** Whether the files are an old and a new version, and not parts of one whole. */
  readonly areVersions: boolean;
}

interface FilesProps {
  readonly choice: Choice;
  choose(files: readonly File[], areVersions?: boolean): void;
  add(files: readonly File[]): void;
  open(range: string): void;
}

export function FilesView({ choice, choose, add, open }: FilesProps): JSX.Element {
  const { files, areVersions, number } = choice;
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <div class="card">
        <div class={files.length > 0 ? "drop" : "drop empty"}>
          <button type="button" class="primary" onClick={() => input.current?.click()}>
            {files.length > 0 ? "Add files" : "Choose files"}
          </button>
          <input
            type="file"
            multiple
            hidden
            ref={input}
            onChange={({ currentTarget }) => {
              add([...(currentTarget.files ?? [])]);
              currentTarget.value = "";
            }}
          />
          {files.length === 0 && <p>or drop ontologies and XML Schemas here. They stay on this device.</p>}
          {files.map((file, index) => (
            <span class="file" key={file.name}>
              {safeLine(file.name)}
              <button
                type="button"
                aria-label={`Remove ${file.name}`}
                onClick={() => choose(files.toSpliced(index, 1), areVersions && files.length > 2)}
              >
                ×
              </button>
            </span>
          ))}
          {files.length >= 2 && (
            <label>
              <input type="checkbox" checked={areVersions} onChange={() => choose(files, !areVersions)} /> Compare as
              two versions
            </label>
          )}
        </div>
        <Examples
          items={SAMPLES}
          onPick={(sample) =>
            choose(
              Object.entries(sample).map(([name, text]) => new File([text], name)),
              Object.keys(sample).length === 2,
            )
          }
        />
      </div>
      {files.length > 0 &&
        (areVersions ? (
          <VersionsView key={number} chosen={choice} />
        ) : (
          <Checked key={number} chosen={choice} open={open} />
        ))}
    </>
  );
}
