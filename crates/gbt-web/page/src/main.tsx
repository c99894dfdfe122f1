// The page: the model's text, the two ways to edit it, and what follows from it.
import { type JSX, render } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import example from "../../../../models/plate-girder.json";
import { Engine, compile } from "./engine";
import { type Editing, EditingContext } from "./fields";
import { print, remember, remembered, save } from "./files";
import { Form } from "./form";
import { useHistory } from "./history";
import { type Json, get, isObject, parsed, set, written } from "./model";
import type { Refusal, Replies } from "./protocol";
import { Results, said, useFollowed } from "./results";

const EXAMPLE = written(example as Json);
/** gbt reads no larger file. */
const MOST_BYTES = 200_000_001;

interface Library {
  module: WebAssembly.Module;
  reader: Engine;
  lists: Replies["lists"];
}

function Text({ text, refusal, onText }: { text: string; refusal: Refusal | null; onText(text: string): void }): JSX.Element {
  return (
    <div class="text">
      <textarea aria-label="The model as JSON" aria-invalid={refusal !== null} aria-describedby="text-fault" spellcheck={false} value={text} onInput={({ currentTarget }) => onText(currentTarget.value)} />
      <p id="text-fault" class={refusal ? "fault" : "others"}>
        {refusal ? `${refusal.line ? `Line ${refusal.line}: ` : ""}${said(refusal)}` : "Every key of the model format works here: taper, springs, combinations and the rest."}
      </p>
    </div>
  );
}

function Page({ module, reader, lists }: Library): JSX.Element {
  const { text, setText, undo, redo } = useHistory(() => remembered() ?? EXAMPLE);
  const [tab, setTab] = useState("Form");
  const [notice, setNotice] = useState<{ words: string; before?: string } | null>(null);
  const [name, picker] = [useRef("model"), useRef<HTMLInputElement>(null)];
  const [read, drawn, analysed] = [useFollowed(module, "read", text), useFollowed(module, "draw", text), useFollowed(module, "analyse", text)];
  const refusal = read.refusal ?? drawn.refusal ?? analysed.refusal;
  // gbt also reads comments and trailing commas, which the browser does not; and it refuses a repeated key.
  const model = useMemo(() => (read.refusal ? undefined : (parsed(text) ?? (read.isCurrent ? read.last?.model : undefined))), [text, read.refusal, read.isCurrent]);
  useEffect(() => {
    if (!remember(text)) setNotice({ words: "This browser does not keep the model between visits, so save it." });
  }, [text]);

  const replace = (next: string, words: string): void => {
    setNotice({ words, before: text });
    setText(next, true);
  };
  const open = async (file: File): Promise<void> => {
    const reply = await reader.ask("read", new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
    if ("refusal" in reply) return setNotice({ words: `${file.name} was not opened. ${reply.refusal.line ? `Line ${reply.refusal.line}: ` : ""}${said(reply.refusal)}.` });
    name.current = file.name.replace(/\.[^.]*$/, "");
    replace(written(reply.model), `Opened ${file.name}.`);
  };
  const onPicked = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) void open(file).finally(() => (currentTarget.value = ""));
  };
  const goBack = (before: string): void => {
    setText(before, true);
    setNotice(null);
  };
  const editing: Editing | null = isObject(model)
    ? { model, refusal, lists, say: (words) => setNotice({ words }), change: (...edits) => setText(written(edits.reduce<Json>((own, [path, value]) => set(own, path, value) ?? {}, model))) }
    : null;
  const sheet = analysed.isCurrent ? analysed.last?.sheet : undefined;
  const fileName = String(get(model, ["title"]) ?? "").replace(/[^\p{L}\p{N}]+/gu, " ").trim().slice(0, 80) || name.current;

  return (
    <>
      <header>
        <h1>gbt</h1>
        <span>Buckling of thin-walled members. Nothing leaves this computer.</span>
        <button type="button" disabled={!undo} onClick={undo}>Undo</button>
        <button type="button" disabled={!redo} onClick={redo}>Redo</button>
        <input type="file" hidden accept=".json,.mat,.txt" ref={picker} onChange={onPicked} />
        <button type="button" onClick={() => picker.current?.click()} title="A model, or a CUFSM file">Open…</button>
        <button type="button" onClick={() => save(`${fileName}.json`, text, "application/json")}>Save model</button>
        <button type="button" disabled={!sheet} onClick={() => sheet && save(`${fileName}.html`, sheet, "text/html")}>Save sheet</button>
        <button type="button" disabled={!sheet} onClick={() => sheet && print(sheet)}>Print sheet</button>
        <button type="button" onClick={() => replace(EXAMPLE, "This is the example.")}>Example</button>
      </header>
      {notice && (
        <p class="notice" role="alert">
          {notice.words} {notice.before !== undefined && <button type="button" onClick={() => goBack(notice.before ?? text)}>Go back to my model</button>}{" "}
          <button type="button" onClick={() => setNotice(null)}>Close</button>
        </p>
      )}
      <div class="panes">
        <section class="editor" aria-label="The model">
          <nav>{["Form", "JSON"].map((own) => <button key={own} type="button" aria-pressed={own === tab} onClick={() => setTab(own)}>{own}</button>)}</nav>
          {tab === "JSON" && <Text text={text} refusal={refusal} onText={(typed) => setText(typed)} />}
          {tab === "Form" && editing && <EditingContext.Provider value={editing}><Form nodes={drawn.last?.nodes ?? []} /></EditingContext.Provider>}
          {tab === "Form" && !editing && refusal && <p class="fault">The form needs a model that can be read. Mend it in the JSON tab: {said(refusal)}.</p>}
        </section>
        <Results drawn={drawn} analysed={analysed} refusal={refusal} />
      </div>
    </>
  );
}

async function start(): Promise<void> {
  const module = await compile();
  const reader = new Engine(module);
  const lists = await reader.ask("lists");
  if ("refusal" in lists) throw new Error(lists.refusal.message);
  render(<Page module={module} reader={reader} lists={lists} />, document.body.appendChild(Object.assign(document.createElement("div"), { id: "page" })));
}

start().catch((error: unknown) => document.body.append(`This page needs a browser from 2023 or later (${String(error)}).`));
