// The model's text, with undo and redo.
import { useState } from "preact/hooks";

/** Edits that follow each other within this many milliseconds are one step, as in typing or a drag. */
const PAUSE = 600;
const MOST_STEPS = 200;

export interface History {
  text: string;
  /** A change that is `whole`, such as an opened file, is always a step of its own. */
  setText(text: string, whole?: boolean): void;
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
}

export function useHistory(first: () => string): History {
  const [{ steps, at }, setState] = useState(() => ({ steps: [first()], at: 0, edited: -Infinity }));
  const setText = (text: string, whole = false): void =>
    setState((state) => {
      const isSameStep = !whole && performance.now() - state.edited < PAUSE;
      const kept = [...state.steps.slice(0, state.at + (isSameStep ? 0 : 1)), text].slice(-MOST_STEPS);
      return { steps: kept, at: kept.length - 1, edited: whole ? -Infinity : performance.now() };
    });
  const go = (to: number): (() => void) | undefined => (to in steps ? () => setState({ steps, at: to, edited: -Infinity }) : undefined);
  return { text: steps[at] ?? "", setText, undo: go(at - 1), redo: go(at + 1) };
}
