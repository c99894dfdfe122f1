// What the page asks of the WebAssembly module, and what it replies.
import type { Json } from "./model";

/** Why there is no result. `field` is a path such as `loads[0].at`, or empty. */
export interface Refusal {
  field: string;
  line: number | null;
  message: string;
}

/** The verdict in a word or two, and the loading under which the member's strength is most used. */
export interface Summary {
  verdict: string | null;
  utilisation: number | null;
  combination: string | null;
  shift: number | null;
}

export interface Replies {
  /** Each section is its name and its family. */
  lists: { sections: [string, string][]; materials: string[]; shapes: Record<string, Record<string, Json>> };
  read: { model: Json };
  draw: { drawing: string; nodes: string[]; depth: number };
  analyse: Summary & { sheet: string };
  judge: Summary;
  family: { family: string; names: string[] };
}

/** A displacement and a load factor on a path to collapse. A path starts at a load factor of zero. */
export type Point = [number, number];

export type Task = keyof Replies;
export type Reply<T extends Task> = Replies[T] | { refusal: Refusal };

/** The tasks, in the order of their numbers. */
export const TASKS: Task[] = ["lists", "read", "draw", "analyse", "judge", "family"];

export interface Request {
  module: WebAssembly.Module;
  task: Task;
  bytes: Uint8Array;
}

export function refused(message: string): { refusal: Refusal } {
  return { refusal: { field: "", line: null, message } };
}
