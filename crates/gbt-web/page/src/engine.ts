// The library, in workers.
import { type Point, type Reply, type Request, type Task, refused } from "./protocol";

/** The text of worker.ts, which the bundler puts here. */
declare const WORKER: string;

/** An analysis may go on until it is this old, in milliseconds, after an edit. A drag then still shows results. */
const GRACE = 400;

const script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

export async function compile(): Promise<WebAssembly.Module> {
  const packed = Uint8Array.from(atob(document.getElementById("module")?.textContent ?? ""), (letter) => letter.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** A worker that answers in the order in which it is asked. */
export class Engine {
  private readonly worker = new Worker(script);
  private readonly waiting: ((reply: never) => void)[] = [];

  constructor(
    private readonly module: WebAssembly.Module,
    onPoint?: (point: Point) => void,
  ) {
    this.worker.onmessage = ({ data }) => ("point" in data ? onPoint?.(data.point) : this.waiting.shift()?.(data as never));
    this.worker.onerror = () => this.waiting.shift()?.(refused("the browser could not start the analysis; use a recent one") as never);
  }

  ask<T extends Task>(task: T, model: string | Uint8Array = ""): Promise<Reply<T>> {
    const bytes = typeof model === "string" ? new TextEncoder().encode(model) : model;
    this.worker.postMessage({ module: this.module, task, bytes } satisfies Request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Ends it, with all that it was asked. */
  stop(): void {
    this.worker.terminate();
    this.waiting.length = 0;
  }
}

/** Performs one task on the newest model, and cancels it on any older one. */
export class Follower<T extends Task> {
  private engine: Engine;
  private newest = "";
  private started: number | null = null;
  private timer = 0;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly task: T,
    private readonly receive: (text: string, reply: Reply<T>) => void,
  ) {
    this.engine = new Engine(module);
  }

  follow(text: string): void {
    this.newest = text;
    if (this.started === null) return void this.start();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.cancel(), this.started + GRACE - performance.now());
  }

  private cancel(): void {
    this.engine.stop();
    this.engine = new Engine(this.module);
    void this.start();
  }

  private async start(): Promise<void> {
    const text = this.newest;
    this.started = performance.now();
    const reply = await this.engine.ask(this.task, text);
    clearTimeout(this.timer);
    this.started = null;
    if (text !== this.newest) void this.start();
    this.receive(text, reply);
  }
}
