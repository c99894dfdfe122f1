// What the page asks of the WebAssembly module, and what it replies.
import type { Json } from "./model";

/** Why there is no result. `field` is a path such as `loads[0].at`, or empty. */
export interface Refusal {
  field: string;
  line: number | null;
  message: string;
}

export interface Replies {
  lists: { sections: string[]; materials: string[]; shapes: Record<string, Record<string, Json>> };
  read: { model: Json };
  draw: { drawing: string; nodes: string[] };
  analyse: { sheet: string };
}

export type Task = keyof Replies;
export type Reply<T extends Task> = Replies[T] | { refusal: Refusal };

/** The tasks, in the order of their numbers. */
export const TASKS: Task[] = ["lists", "read", "draw", "analyse"];

export interface Request {
  module: WebAssembly.Module;
  task: Task;
  bytes: Uint8Array;
}

export function refused(message: string): { refusal: Refusal } {
  return { refusal: { field: "", line: null, message } };
}
