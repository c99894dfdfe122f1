// Runs the module's tasks, one at a time.
import { type Point, type Request, TASKS, refused } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  perform(task: number): number;
}

const page = { point: (...point: Point): void => postMessage({ point }) };
let gbt: Exports | undefined;

onmessage = ({ data: { module, task, bytes } }: MessageEvent<Request>): void => {
  try {
    const own = (gbt ??= new WebAssembly.Instance(module, { page }).exports as unknown as Exports);
    const view = (length: number): Uint8Array => {
      // The address is unsigned, and asking for it may move the memory.
      const address = own.buffer(length) >>> 0;
      return new Uint8Array(own.memory.buffer, address, length);
    };
    view(bytes.length).set(bytes);
    postMessage(JSON.parse(new TextDecoder().decode(view(own.perform(TASKS.indexOf(task))))));
  } catch (error) {
    gbt = undefined;
    postMessage(refused(`the analysis stopped (${String(error)}); the model may need more memory than a browser gives, so try the gbt program`));
  }
};
