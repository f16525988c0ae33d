// The page: three views on one state, which the address holds.
import { type JSX, render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { unpackWorker, useAnswer } from "./ask.js";
import { type Choice, FilesView } from "./files-view.js";
import { fragmentOf, type State, stateOf } from "./link.js";
import type { Chosen } from "./questions.js";
import { PairView, RangeView } from "./range-view.js";

const VIEWS = [
  ["range", "A range"],
  ["compare", "Two ranges"],
  ["files", "Files"],
] as const;

const NO_FILES: Chosen = { number: 0, files: [] };

/** Two files of one name, as two versions often are, must be told apart. */
function withOwnNames(files: readonly File[]): File[] {
  const taken = new Set<string>();
  return files.map((file) => {
    let { name } = file;
    for (let copy = 2; taken.has(name); copy++) name = `${file.name} (${copy})`;
    taken.add(name);
    return name === file.name ? file : new File([file], name);
  });
}

function App(): JSX.Element {
  const [state, setState] = useState(() => stateOf(location.hash.slice(1) || (document.body.dataset.start ?? "")));
  const [choice, setChoice] = useState<Choice>({ ...NO_FILES, areVersions: false });
  const chosen = choice.areVersions ? NO_FILES : choice;
  const { answer: vocabulary } = useAnswer("vocabulary", null, state.view === "files" ? NO_FILES : chosen);
  const change = (changes: Partial<State>): void => setState((before) => ({ ...before, ...changes }));
  const go = (changes: Partial<State>): void => {
    history.replaceState(null, "", fragmentOf(state));
    history.pushState(null, "", fragmentOf({ ...state, ...changes }));
    change(changes);
  };
  const choose = (files: readonly File[], areVersions = false): void =>
    setChoice(({ number }) => ({ number: number + 1, files: withOwnNames(files), areVersions }));
  const add = (files: readonly File[]): void => {
    const all = [...choice.files, ...files];
    const stem = ({ name }: File): string => name.replace(/old|new|[^a-z]|v(?=\d)/gi, "");
    const hasNamesakes = all.length === 2 && stem(all[0]) === stem(all[1]);
    choose(all, choice.areVersions || hasNamesakes);
    if (state.view !== "files") go({ view: "files" });
  };
  const onDrop = useRef(add);
  onDrop.current = add;

  // Browsers refuse to change the address too often.
  useEffect(() => {
    const timer = setTimeout(() => state.isNewer || history.replaceState(null, "", fragmentOf(state)), 150);
    return () => clearTimeout(timer);
  }, [state]);
  useEffect(() => {
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
    addEventListener("hashchange", () => setState((before) => stateOf(location.hash, before)));
    addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
    const drop = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      onDrop.current([...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener("drop", drop, true);
  }, []);

  const props = {
    state,
    chosen,
    vocabulary,
    change: (changes: Partial<State>) => change({ ...changes, isNewer: false }),
  };
  return (
    <>
      <header>
        <h1>
          owl-datatypes <span>explorer</span>
        </h1>
        <nav aria-label="Views">
          {VIEWS.map(([view, name]) => (
            <a key={view} href={fragmentOf({ ...state, view })} aria-current={view === state.view ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {state.isNewer && (
          <p class="verdict warning">
            This link was made by a later version of the page, so some of it may be missing.
          </p>
        )}
        {state.view === "range" && <RangeView {...props} />}
        {state.view === "compare" && <PairView {...props} />}
        {(state.view === "files" || choice.files.length > 0) && (
          <div class="view" hidden={state.view !== "files"}>
            <FilesView
              choice={choice}
              choose={choose}
              add={add}
              open={(range) => go({ view: "range", range, off: [], test: "" })}
            />
          </div>
        )}
      </main>
      <footer>
        Every answer is exact, or says that it is not. The page makes no request, and its address is a link to the
        ranges that you see.
      </footer>
    </>
  );
}

void unpackWorker().then(() => render(<App />, document.body.appendChild(document.createElement("div"))));
