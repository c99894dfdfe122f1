// The jobs that a model starts from, and the models that were put aside for one.
import type { JSX } from "preact";
import { withUsual } from "./codes";
import { type JsonObject, get, parsed, written } from "./model";
import { Drawing } from "./terms";

const FORKS = [{ x: "start", type: "fork" }, { x: "end", type: "fork" }];
const EUROPEAN = { units: "N, mm", material: "S355", design: { code: "EN 1993" } };
const AMERICAN = { units: "kip, in", material: "A653-50", design: { code: "AISI S100" } };
const WEIGHT = { type: "self_weight", g: 9810, case: "dead" };
const WALL = { length: 120, supports: [...FORKS, { x: "50%", fix: ["y", "rx"] }] };

const line = (name: string, qz: number, at = "top"): JsonObject => ({ type: "line", at, qz, case: name });
const axial = (name: string, P: number): JsonObject => ({ type: "compression", P, case: name });
const wheel = (x: number): JsonObject => ({ type: "point", x, at: "top", fz: -8e4, fy: 5e3, width: 150, moving: true, case: "crane" });
const screws = (z: number): JsonObject => ({ between: [[0, z], [0, z]], x: 6, count: 10, spacing: 12, k: 30 });

/** Each job's words, its drawing as in `terms`, and its model. */
const JOBS: Record<string, [string, string, string, JsonObject]> = {
  "Floor beam": [
    "A rolled beam under a floor, with a brace", "M4 16h56v8H4zM6 24l-3 6h6zM58 24l-3 6h6z", [8, 20, 32, 44, 56].map((x) => `M${x} 3v11m-2-4l2 4 2-4`).join(""),
    { ...EUROPEAN, section: "IPE 300", length: 6000, supports: [...FORKS, { x: "50%", at: "top", fix: ["y"] }], loads: [line("dead", -6), line("live", -7.5), WEIGHT] },
  ],
  Column: [
    "A rolled column, pinned at both ends", "M28 12h8v25h-8zM22 37h20", "M32 0v10m-3-4l3 4 3-4",
    { ...EUROPEAN, section: "HEB 200", length: 4000, supports: FORKS, loads: [axial("dead", 4e5), axial("live", 3e5)] },
  ],
  "Crane girder": [
    "Two wheels that travel, with their surge", "M4 22h56v9H4zM6 31l-3 6h6zM58 31l-3 6h6z", "M22 12a5 5 0 1 0 .1 0M42 12a5 5 0 1 0 .1 0M22 6h20m-4-3l4 3-4 3",
    { ...EUROPEAN, section: "HEA 360", length: 6000, supports: FORKS, loads: [wheel(0), wheel(2500), WEIGHT], design: { code: "EN 1993", deflection: { "crane in service": 600 } } },
  ],
  Purlin: [
    "A zed under sheeting, in snow and in uplift", "M42 14v-4H32v24H22v-4", "M4 7h8l3-5h6l3 5h18l3-5h6l3 5h6",
    {
      ...AMERICAN, units: "N, mm", material: "S350GD", length: 6000, section: { shape: "zed", dimensions: "outer", h: 200, b: 65, lip: 20, t: 2, r: 3 },
      supports: [...FORKS, { at: "top", fix: ["y"] }], springs: [{ at: "top", krx: 1000 }], loads: [line("dead", -0.3), line("snow", -0.8), line("wind", 1.2)],
      design: { code: "AISI S100", through_fastened: true, deflection: { "snow in service": 180 } },
    },
  ],
  Stud: [
    "A wall stud with bridging, under gravity and wind", "M40 11V7H26v26h14v-4", "M6 20h16m-4-3l4 3-4 3",
    { ...AMERICAN, ...WALL, section: "600S162-54", loads: [axial("dead", 1), axial("live", 1.5), line("wind", -0.003, "shear_centre")] },
  ],
  "Built-up jamb": [
    "Two studs screwed back to back, beside an opening", "M20 11V7h10v26H20v-4M44 11V7H34v26h10v-4", "M27 14h10M27 26h10",
    { ...AMERICAN, ...WALL, section: { pair: "600S162-54", layout: "back_to_back" }, fasteners: [screws(2), screws(-2)], loads: [axial("dead", 5), line("wind", -0.008)] },
  ],
};

/** The text of each job's model. */
export const STARTS = new Map(Object.entries(JOBS).map(([title, job]) => [title, written(withUsual({ title, ...job[3] }))]));

interface Props {
  /** The user's earlier models, newest first. */
  earlier: string[];
  onModel(text: string): void;
}

export function Jobs({ earlier, onModel }: Props): JSX.Element {
  const described = (text: string): string => {
    const model = parsed(text);
    return [get(model, ["title"]) ?? "Untitled", get(model, ["section"]), get(model, ["length"])].filter((own) => own && typeof own !== "object").join(", ");
  };
  return (
    <main class="jobs">
      <h2>What do you want to check?</h2>
      <p>Each job is a whole model. Change its section, spans and loads to yours, and the verdict follows.</p>
      <div>
        {Object.entries(JOBS).map(([title, [words, steel, added]]) => (
          <button type="button" key={title} aria-label={title} onClick={() => onModel(STARTS.get(title) ?? "")}>
            <Drawing steel={steel} added={added} /><b>{title}</b>{words}
          </button>
        ))}
      </div>
      {earlier.length > 0 && <h2>Your earlier models</h2>}
      <ul>{earlier.map((text) => <li key={text}><button type="button" onClick={() => onModel(text)}>{described(text)}</button></li>)}</ul>
    </main>
  );
}
