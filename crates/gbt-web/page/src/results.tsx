// The drawing, the results and collapse, each marked if it is not of the model as it stands.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Collapsing, Growing, isCollapse, toCollapse } from "./collapse";
import { Follower } from "./engine";
import { type Json, get, plain, units } from "./model";
import type { Refusal, Replies, Task } from "./protocol";
import { Sheet } from "./sheet";

export interface Followed<T extends Task> {
  /** The last reply that was no refusal. */
  last: Replies[T] | null;
  /** Whether that is of the model as it stands. */
  isCurrent: boolean;
  /** Why the model as it stands has none. */
  refusal: Refusal | null;
}

/** Keeps a task's reply up with the model's text, unless there is none to follow. */
export function useFollowed<T extends Task>(module: WebAssembly.Module, task: T, text: string | null): Followed<T> {
  const [answered, setAnswered] = useState<{ text: string; reply: Replies[T] } | null>(null);
  const [refused, setRefused] = useState<{ text: string; refusal: Refusal } | null>(null);
  const follower = useMemo(
    () => new Follower(module, task, (text, reply) => ("refusal" in reply ? setRefused({ text, refusal: reply.refusal }) : setAnswered({ text, reply }))),
    [module, task],
  );
  useEffect(() => follower.follow(text ?? ""), [follower, text]);
  const isCurrent = answered?.text === text;
  return { last: answered?.reply ?? null, isCurrent, refusal: !isCurrent && refused?.text === text ? refused.refusal : null };
}

export function said({ field, message }: Refusal): string {
  return field ? `${field}: ${message}` : message;
}

interface Props {
  model: Json | undefined;
  drawn: Followed<"draw">;
  analysed: Followed<"analyse">;
  collapsing: Collapsing;
  refusal: Refusal | null;
}

/** The button, and then the curve. In a model of another analysis, what it finds stands here too. */
function Collapse({ model, analysed, collapsing: { run, start, stop } }: Props): JSX.Element | null {
  const [isOwn, reply] = [isCollapse(model), run?.reply];
  if (model === undefined || !(isOwn || ["", "buckling"].includes(plain(get(model, ["analysis", "type"]))))) return null;
  const summary = analysed.isCurrent ? analysed.last : null;
  const under = summary?.combination ? `the combination “${summary.combination}”` : "these loads";
  return (
    <section class="collapse" aria-label="Collapse">
      {run?.engine
        ? <button type="button" onClick={stop}>Stop</button>
        : <button type="button" disabled={!isOwn && !summary} onClick={() => start(summary && !isOwn ? toCollapse(model, summary) : model)}>Follow it to collapse</button>}{" "}
      {isOwn ? "This takes seconds to minutes." : `The imperfect, yielding member under ${under}. Its load factor has no factor of safety, and changes no verdict.`}
      {run?.engine && <Growing paths={run.paths} unit={units(model).length} />}
      {!isOwn && reply && ("refusal" in reply ? <p class="fault">{said(reply.refusal)}.</p> : <Sheet html={reply.sheet} brief />)}
    </section>
  );
}

export function Results(props: Props): JSX.Element {
  const { model, drawn, analysed, collapsing, refusal } = props;
  const waits = isCollapse(model) && !analysed.isCurrent;
  const busy = waits ? (collapsing.run ? "Following it to collapse…" : "Collapse runs on its button.") : `Solving…${analysed.last ? " The results below are out of date." : ""}`;
  const [state, status] = refusal ? ["refused", `No result. ${said(refusal)}.`] : analysed.isCurrent ? ["current", "Up to date."] : ["busy", busy];
  const drawing = drawn.last && (
    <div class="drawing">
      <img class={drawn.isCurrent ? "" : "stale"} alt="The section, and the member from the side" src={`data:image/svg+xml,${encodeURIComponent(drawn.last.drawing)}`} />
    </div>
  );
  const rest = <>{drawing}{!refusal && <Collapse {...props} />}</>;
  return (
    <main class="results" data-state={state} tabIndex={0} aria-label="Results">
      <p class="status" role="status">{status}</p>
      {analysed.last && !refusal
        ? <div class={analysed.isCurrent ? "sheet" : "sheet old"} aria-busy={!analysed.isCurrent}><Sheet html={analysed.last.sheet}>{rest}</Sheet></div>
        : rest}
    </main>
  );
}

/** The results of a model of collapse, which are those of its button. */
export function ofButton({ run }: Collapsing): Followed<"analyse"> {
  const [last, refusal] = run?.reply === undefined ? [null, null] : "refusal" in run.reply ? [null, run.reply.refusal] : [run.reply, null];
  return { last, refusal, isCurrent: last !== null };
}
