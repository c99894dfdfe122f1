// Collapse, which takes seconds and so runs on a button. Its curve grows as it runs.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Engine } from "./engine";
import { type Json, edited, get, items, plain, position, rounded, set, written } from "./model";
import type { Point, Reply, Summary } from "./protocol";

export function isCollapse(model: Json | undefined): boolean {
  return [get(model, ["analysis", "type"]), get(model, ["design", "by"])].some((word) => plain(word) === "collapse");
}

/** The collapse analysis of a model under one of its loadings, with no design. Its moving loads stand still. */
export function toCollapse(model: Json, { combination, shift }: Summary): Json {
  const [factors, length] = [combination === null ? undefined : get(model, ["combinations", combination]), position(get(model, ["length"]), 0)];
  const standing = (load: Json): Json[] => {
    if (String(get(load, ["moving"])) !== "true") return [load];
    const ends = [get(load, ["x"]) ?? null].flat().map((x) => position(x, length) + (shift ?? 0));
    const [from = NaN, to] = ends.map((x) => rounded(Math.min(Math.max(x, 0), length)));
    const isOff = to === undefined ? Math.abs(from - (ends[0] ?? NaN)) > 1e-6 * length : from === to;
    return isOff ? [] : [set(set(load, ["moving"], undefined), ["x"], to === undefined ? from : [from, to]) ?? load];
  };
  const acts = (load: Json): boolean => factors === undefined || get(factors, [String(get(load, ["case"]))]) !== undefined;
  const loads = items(get(model, ["loads"])).filter(acts).flatMap(standing);
  const present = Object.entries(factors ?? {}).filter(([name]) => loads.some((load) => plain(get(load, ["case"])) === plain(name)));
  return edited(model, [
    [["loads"], loads],
    [["combinations"], combination === null ? undefined : { [combination]: Object.fromEntries(present) }],
    [["design"], undefined],
    [["analysis"], { type: "collapse" }],
  ]);
}

interface Run {
  /** The text of the model that it is for. */
  of: string;
  paths: Point[][];
  engine?: Engine;
  reply?: Reply<"analyse">;
}

export interface Collapsing {
  /** That of the model as it stands. */
  run: Run | null;
  start(model: Json): void;
  stop(): void;
}

export function useCollapse(module: WebAssembly.Module, text: string): Collapsing {
  const [last, setRun] = useState<Run | null>(null);
  // An edit ends it.
  useEffect(() => () => last?.engine?.stop(), [text, last?.engine]);
  useEffect(() => setRun((run) => (run?.engine && run.of !== text ? null : run)), [text]);
  const add = (point: Point): void =>
    setRun((run) => run && { ...run, paths: point[1] === 0 ? [...run.paths, [point]] : [...run.paths.slice(0, -1), [...(run.paths.at(-1) ?? []), point]] });
  const start = (model: Json): void => {
    const engine = new Engine(module, add);
    setRun({ of: text, paths: [], engine });
    void engine.ask("analyse", written(model)).then((reply) => setRun({ of: text, paths: [], reply }));
  };
  return { run: last?.of === text ? last : null, start, stop: () => setRun(null) };
}

/** The paths so far. The earlier ones are trials of the imperfections' signs, and coarser meshes. */
export function Growing({ paths, unit }: { paths: Point[][]; unit: string }): JSX.Element {
  const [far = 1, high = 1] = [0, 1].map((axis) => Math.max(1e-30, ...paths.flat().map((point) => point[axis] ?? 0)));
  const pixel = ([displacement, factor]: Point): number[] => [50 + (540 * displacement) / far, 180 - (160 * factor) / high];
  const [newest, hasRisen] = [paths.at(-1) ?? [], high > 1e-30];
  return (
    <svg class="growing" viewBox="0 0 620 215" role="img" aria-label="The load factor against the displacement, so far">
      <path class="axes" d="M50 12V180H600" />
      {paths.map((path, index) => <polyline key={index} class={path === newest ? "newest" : ""} points={path.flatMap(pixel).join(" ")} />)}
      {newest.map(pixel).map(([x, y], index) => <circle key={index} cx={x} cy={y} r={2.5} />)}
      <text x={44} y={24} text-anchor="end">{hasRisen && rounded(high, 3)}</text>
      <text x={44} y={184} text-anchor="end">0</text>
      <text x={58} y={12}>Load factor</text>
      <text x={590} y={196} text-anchor="middle">{hasRisen && rounded(far, 3)}</text>
      <text x={320} y={204} text-anchor="middle">Displacement{unit && `, ${unit}`}</text>
    </svg>
  );
}
