// Each term of the form, as a line of help and a small drawing.
import type { JSX } from "preact";

const BEAM = "M4 16h56v8H4z";
const I = "M22 7h20M32 7v26M22 33h20";
const ARROWS = [8, 20, 32, 44, 56].map((x) => `M${x} 3v11m-2-4l2 4 2-4`).join("");

/** The help, the steel as a path in a box of 64 by 40, and what the term adds to it. */
const TERMS = {
  fork: ["A fork stops the section from moving sideways or down, and from twisting. It may turn and warp: a simple support.", I, "M19 4v32h26V4M28 40l4-4 4 4"],
  fixed: ["A fixed support holds everything, as a stiff end plate on a stiff column does.", "M10 16h50v8H10z", "M10 6v28M10 8l-6 5M10 15l-6 5M10 22l-6 5M10 29l-6 5"],
  brace: ["A brace holds one point of the section, in the ticked directions only. With “vertically” it is a bearing.", I, "M22 7H8M8 2v10M8 4L4 7M8 9l-4 3"],
  spring: ["A spring gives way as it holds. Sheeting is a brace that holds sideways all along, with a spring against twist.", "M42 14v-4H32v24H22v-4", "M4 7h8l3-5h6l3 5h18l3-5h6l3 5h6"],
  point: ["A point load, spread over its bearing length. On top it tips the member more than at the bottom.", BEAM, "M32 1v13m-3-5l3 5 3-5M26 14h12"],
  line: ["A load on each unit of length. It does not include the member's own weight.", BEAM, ARROWS],
  compression: ["An axial force through the centroid, on both ends.", "M14 16h36v8H14z", "M1 20h11m-4-3l4 3-4 3M63 20H52m4-3l-4 3 4 3"],
  end_moments: ["Moments on the two ends. Sagging compresses the top.", "M14 16h36v8H14z", "M11 29a10 10 0 0 1 0-18m-5 0h5v5M53 29a10 10 0 0 0 0-18m5 0h-5v5"],
  moment: ["A moment on one section, as from a bracket. Clockwise is as the drawing shows the member.", BEAM, "M24 28a11 11 0 1 1 16 0m0-5v5h5"],
  self_weight: ["The member's own weight, from its section and its material.", "M4 10h56v8H4z", "M32 14v20m-3-5l3 5 3-5"],
  moving: ["Moving loads travel together, keeping their distances. The worst position is found.", "M4 24h56v8H4z", "M14 18a5 5 0 1 0 .1 0M34 18a5 5 0 1 0 .1 0M16 7h30m-4-3l4 3-4 3"],
  stiffener: ["A plate across the web, b out from its middle. A rigid one keeps the section's shape, and is not checked.", I, "M24 9h16v22H24z"],
  hole: ["A hole in a wall, or a row of them from the first at x.", "M4 10h56v20H4z", "M20 15a5 5 0 1 0 .1 0M44 15a5 5 0 1 0 .1 0"],
  cope: ["A cope takes away a flange and a part of the web.", "M20 10h40v20H4V18h16z", "M4 18V10h16"],
  back_to_back: ["Two sections with their webs together. They act as one only through their fasteners.", "M20 11V7h10v26H20v-4M44 11V7H34v26h10v-4", "M27 14h10M27 26h10"],
  toe_to_toe: ["Two sections as a box. They act as one only through their fasteners.", "M30 11V7H19v26h11v-4M34 11V7h11v26H34v-4", "M29 5h6M29 35h6"],
  fastener: ["A row of screws, bolts or short welds, from the first at x. The parts slip by the force over the stiffness.", "M4 10h56v20H4z", [12, 25, 38, 51].map((x) => `M${x} 18a2 2 0 1 0 .1 0`).join("")],
  combination: ["A combination adds the load cases, each times its factor. Give the loads themselves unfactored.", "M4 26h56v8H4z", "M14 12v12m-3-5l3 5 3-5M27 16h10M32 11v10M50 3v21m-3-5l3 5 3-5"],
  deflection: ["Under these unfactored loads, no span may deflect by more than its length over the limit.", "M4 12q28 26 56 0", "M4 12h56M32 12v13m-3-4l3 4 3-4"],
  design: ["The verdict is by this code. Without one, the results are elastic loads, not resistances.", "M18 4h28v32H18z", "M24 21l6 6 10-14"],
} satisfies Record<string, [string, string, string]>;

export type Term = keyof typeof TERMS;

export function Drawing({ steel, added }: { steel: string; added: string }): JSX.Element {
  return <svg viewBox="0 0 64 40" aria-hidden="true"><path d={steel} /><path class="added" d={added} /></svg>;
}

export function Help({ term }: { term: Term }): JSX.Element {
  const [help, steel, added] = TERMS[term];
  return <p class="help"><Drawing steel={steel} added={added} />{help}</p>;
}
