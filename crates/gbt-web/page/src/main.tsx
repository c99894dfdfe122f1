// The page: the model's text, the two ways to edit it, and what follows from it.
import { type JSX, render } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { following } from "./codes";
import { isCollapse, useCollapse } from "./collapse";
import { Engine, compile } from "./engine";
import { type Editing, EditingContext } from "./fields";
import { earlier, print, putAside, remember, remembered, save } from "./files";
import { Form } from "./form";
import { useHistory } from "./history";
import { Jobs, STARTS } from "./jobs";
import { edited, get, isObject, parsed, written } from "./model";
import type { Refusal, Replies } from "./protocol";
import { Results, ofButton, said, useFollowed } from "./results";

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
        {refusal ? `${refusal.line ? `Line ${refusal.line}: ` : ""}${said(refusal)}` : "Every key of the model format works here: taper, parts, hinges and the rest."}
      </p>
    </div>
  );
}

function Page({ module, reader, lists }: Library): JSX.Element {
  const { text, setText, undo, redo } = useHistory(() => remembered() ?? "");
  const [[tab, setTab], [isChoosing, setChoosing]] = [useState("Form"), useState(text === "")];
  const [notice, setNotice] = useState<{ words: string; before?: string } | null>(null);
  const [name, picker, replaced] = [useRef("model"), useRef<HTMLInputElement>(null), useRef(0)];
  const [read, drawn] = [useFollowed(module, "read", text), useFollowed(module, "draw", text)];
  // gbt also reads comments and trailing commas, which the browser does not; and it refuses a repeated key.
  const model = useMemo(() => (read.refusal ? undefined : (parsed(text) ?? (read.isCurrent ? read.last?.model : undefined))), [text, read.refusal, read.isCurrent]);
  const [followed, collapsing] = [useFollowed(module, "analyse", model === undefined || isCollapse(model) ? null : text), useCollapse(module, text)];
  const analysed = isCollapse(model) ? ofButton(collapsing) : followed;
  const refusal = read.refusal ?? drawn.refusal ?? analysed.refusal;

  useEffect(() => {
    if (!remember(text)) setNotice({ words: "This browser does not keep the model between visits, so save it." });
  }, [text]);

  const replace = (next: string): void => {
    const isOwn = text !== "" && text !== next && ![...STARTS.values()].includes(text);
    const words = isOwn && putAside(text) ? "Your model is kept under “New job”." : "This browser does not keep your last model.";
    setNotice(isOwn ? { words, before: text } : null);
    setText(next, true);
    // New panes start at their tops.
    replaced.current++;
    setChoosing(false);
  };
  const open = async (file: File): Promise<void> => {
    const reply = await reader.ask("read", new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
    if ("refusal" in reply) return setNotice({ words: `${file.name} was not opened. ${reply.refusal.line ? `Line ${reply.refusal.line}: ` : ""}${said(reply.refusal)}.` });
    name.current = file.name.replace(/\.[^.]*$/, "");
    replace(written(reply.model));
  };
  const onPicked = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) void open(file).finally(() => (currentTarget.value = ""));
  };
  const change: Editing["change"] = (...edits) => {
    const before = model ?? {};
    setText(written(following(before, edited(before, edits))));
  };
  const editing: Editing | null = isObject(model) ? { model, refusal, lists, module, drawn: drawn.last, change, say: (words) => setNotice({ words }) } : null;
  const sheet = analysed.isCurrent ? analysed.last?.sheet : undefined;
  const verdict = refusal ? "No result" : analysed.isCurrent ? (analysed.last?.verdict ?? "") : "…";
  const fileName = String(get(model, ["title"]) ?? "").replace(/[^\p{L}\p{N}]+/gu, " ").trim().slice(0, 80) || name.current;

  return (
    <>
      <header>
        <h1>gbt</h1>
        <span>Will it carry the load? Nothing leaves this computer.</span>
        <button type="button" disabled={isChoosing && text === ""} onClick={() => setChoosing(!isChoosing)}>{isChoosing && text !== "" ? "Back to the model" : "New job"}</button>
        <button type="button" disabled={!undo} onClick={undo}>Undo</button>
        <button type="button" disabled={!redo} onClick={redo}>Redo</button>
        <input type="file" hidden accept=".json,.mat,.txt" ref={picker} onChange={onPicked} />
        <button type="button" onClick={() => picker.current?.click()} title="A model, or a CUFSM file">Open…</button>
        <button type="button" disabled={text === ""} onClick={() => save(`${fileName}.json`, text, "application/json")}>Save model</button>
        <button type="button" disabled={!sheet} onClick={() => sheet && save(`${fileName}.html`, sheet, "text/html")}>Save sheet</button>
        <button type="button" disabled={!sheet} onClick={() => sheet && print(sheet)}>Print sheet</button>
      </header>
      {notice && (
        <p class="notice" role="alert">
          {notice.words} {notice.before !== undefined && <button type="button" onClick={() => replace(notice.before ?? text)}>Go back to my model</button>}{" "}
          <button type="button" onClick={() => setNotice(null)}>Close</button>
        </p>
      )}
      {isChoosing && <Jobs earlier={earlier()} onModel={replace} />}
      <div class="panes" key={replaced.current} data-tab={tab} hidden={isChoosing}>
        <section class="editor" aria-label="The model">
          <nav>
            {["Form", "JSON", "Results"].map((own) => <button key={own} type="button" class={own} aria-pressed={own === tab} onClick={() => setTab(own)}>{own}</button>)}
            <span class="brief-verdict" data-verdict={verdict}>{verdict}</span>
          </nav>
          {tab === "JSON" && <Text text={text} refusal={refusal} onText={(typed) => setText(typed)} />}
          {tab !== "JSON" && editing && <EditingContext.Provider value={editing}><Form /></EditingContext.Provider>}
          {tab !== "JSON" && !editing && refusal && <p class="fault">The form needs a model that can be read. Mend it in the JSON tab: {said(refusal)}.</p>}
        </section>
        <Results {...{ model, drawn, analysed, collapsing, refusal }} />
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
