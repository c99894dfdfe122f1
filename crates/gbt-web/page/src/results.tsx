// The drawing and the results, each marked if it is not of the model as it stands.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Follower } from "./engine";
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

/** Keeps a task's reply up with the model's text. */
export function useFollowed<T extends Task>(module: WebAssembly.Module, task: T, text: string): Followed<T> {
  const [answered, setAnswered] = useState<{ text: string; reply: Replies[T] } | null>(null);
  const [refused, setRefused] = useState<{ text: string; refusal: Refusal } | null>(null);
  const follower = useMemo(
    () => new Follower(module, task, (text, reply) => ("refusal" in reply ? setRefused({ text, refusal: reply.refusal }) : setAnswered({ text, reply }))),
    [module, task],
  );
  useEffect(() => follower.follow(text), [follower, text]);
  const isCurrent = answered?.text === text;
  return { last: answered?.reply ?? null, isCurrent, refusal: !isCurrent && refused?.text === text ? refused.refusal : null };
}

export function said({ field, message }: Refusal): string {
  return field ? `${field}: ${message}` : message;
}

interface Props {
  drawn: Followed<"draw">;
  analysed: Followed<"analyse">;
  refusal: Refusal | null;
}

export function Results({ drawn, analysed, refusal }: Props): JSX.Element {
  const old = analysed.last ? " The results below are out of date." : "";
  const [state, status] = refusal ? ["refused", `No result. ${said(refusal)}.`] : analysed.isCurrent ? ["current", "Up to date."] : ["busy", `Solving…${old}`];
  return (
    <main class="results" data-state={state} tabIndex={0} aria-label="Results">
      <p class="status" role="status">{status}</p>
      {drawn.last && (
        <img class={drawn.isCurrent ? "drawing" : "drawing stale"} alt="The section, and the member from the side" src={`data:image/svg+xml,${encodeURIComponent(drawn.last.drawing)}`} />
      )}
      {analysed.last && !refusal && <div class={analysed.isCurrent ? "sheet" : "sheet stale"} aria-busy={!analysed.isCurrent}><Sheet html={analysed.last.sheet} /></div>}
    </main>
  );
}
