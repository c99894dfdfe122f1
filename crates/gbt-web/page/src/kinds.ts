// The lists of the model, and the kinds of entry that the form has for each.
import type { Json, JsonObject } from "./model";
import { type Quantity, inModel } from "./quantities";
import type { Term } from "./terms";
import type { Extent } from "./words";

/** A number of an entry. */
export interface Size {
  label: string;
  /** Its quantity, and that along a stretch if it differs. */
  quantity?: Quantity;
  along?: Quantity;
  /** What it means to leave it empty, if it may be. */
  blank?: string;
  /** The words for a negative value and for a positive one, and the sign of a new value. */
  ways?: readonly [string, string, 1 | -1];
}

export interface Kind {
  name: string;
  term: Term;
  /** What a new one holds. */
  start: JsonObject;
  /** What its `x` may be, if it has one. */
  extents?: Extent[];
  /** What its `at` may be beside a point of a wall, if it has one. */
  place?: "wall" | "centres" | "whole";
  sizes: Record<string, Size>;
  /** Its keys that have controls of their own. */
  extras?: ("fix" | "moving" | "side" | "between")[];
}

export interface List {
  key: string;
  legend: string;
  noun: string;
  /** The key whose word tells the kinds apart. The kind "" has none. */
  tag: string;
  kinds: Record<string, Kind>;
}

const [VERTICAL, SIDEWAYS, BENDING] = [["down", "up", -1], ["left", "right", 1], ["hogging", "sagging", 1]] as const;
const ANYWHERE: Extent[] = ["point", "all", "stretch"];
const length = (label: string, blank?: string): Size => ({ label, quantity: "length", ...(blank ? { blank } : {}) });

/** The lists, with first values in the model's units. */
export function listsOf(model: Json): Record<"fasteners" | "supports" | "springs" | "loads" | "stiffeners" | "holes", List> {
  const own = (value: number, forces: number, lengths: number): number => inModel(model, value, forces, lengths);
  const row = { count: { label: "Count" }, spacing: length("Spacing") };
  const hole = { term: "hole", extents: ["point"], place: "wall" } satisfies Partial<Kind>;
  const first = { x: "25%", at: "mid", height: own(40, 0, 1), count: 1, spacing: own(600, 0, 1) };
  const long = { ...hole, sizes: { height: length("Height"), length: length("Length"), ...row }, start: { ...first, length: own(100, 0, 1) } };
  return {
    fasteners: {
      key: "fasteners", legend: "Fasteners", noun: "fastener", tag: "",
      kinds: {
        "": {
          name: "", term: "fastener", extents: ["point"], extras: ["between"],
          sizes: { ...row, k: { label: "Stiffness", quantity: "spring", along: "springAlong" } },
          start: { between: ["mid", "mid"], x: own(150, 0, 1), count: 2, spacing: own(300, 0, 1), k: own(5000, 1, -1) },
        },
      },
    },
    supports: {
      key: "supports", legend: "Supports and braces", noun: "support", tag: "type",
      kinds: {
        "": { name: "Brace", term: "brace", extents: ANYWHERE, place: "whole", extras: ["fix"], sizes: { width: length("Bearing length", "none") }, start: { x: "50%", at: "top", fix: ["y"] } },
        fork: { name: "Fork", term: "fork", extents: ["point"], sizes: {}, start: { x: "50%" } },
        fixed: { name: "Fixed", term: "fixed", extents: ["point"], sizes: {}, start: { x: 0 } },
      },
    },
    springs: {
      key: "springs", legend: "Sheeting and other springs", noun: "spring", tag: "",
      kinds: {
        "": {
          name: "", term: "spring", extents: ANYWHERE, place: "wall", start: { at: "top", krx: own(1000, 1, 0) },
          sizes: {
            krx: { label: "Against twist", quantity: "twist", along: "twistAlong", blank: "0" },
            ky: { label: "Sideways", quantity: "spring", along: "springAlong", blank: "0" },
            shear: { label: "Shear S", quantity: "force", blank: "0" },
          },
        },
      },
    },
    loads: {
      key: "loads", legend: "Loads", noun: "load", tag: "type",
      kinds: {
        line: {
          name: "Line", term: "line", extents: ["all", "stretch"], place: "centres", start: { at: "top", qz: own(-5, 1, -1) },
          sizes: { qz: { label: "Vertical", quantity: "line", ways: VERTICAL }, qy: { label: "Sideways", quantity: "line", ways: SIDEWAYS, blank: "0" } },
        },
        point: {
          name: "Point", term: "point", extents: ["point"], place: "centres", extras: ["moving"], start: { x: "50%", at: "top", fz: own(-1e4, 1, 0), width: own(100, 0, 1) },
          sizes: { width: length("Bearing length", "none"), fz: { label: "Vertical", quantity: "force", ways: VERTICAL }, fy: { label: "Sideways", quantity: "force", ways: SIDEWAYS, blank: "0" } },
        },
        compression: { name: "Axial", term: "compression", sizes: { P: { label: "Force", quantity: "force", ways: ["tension", "compression", 1] } }, start: { P: own(1e4, 1, 0) } },
        end_moments: {
          name: "End moments", term: "end_moments", start: { start: own(1e7, 1, 1), end: own(1e7, 1, 1) },
          sizes: { start: { label: "Start", quantity: "moment", ways: BENDING }, end: { label: "End", quantity: "moment", ways: BENDING } },
        },
        moment: { name: "Moment", term: "moment", extents: ["point"], sizes: { My: { label: "Moment", quantity: "moment", ways: ["anticlockwise", "clockwise", 1] } }, start: { x: "50%", My: own(1e7, 1, 1) } },
        self_weight: { name: "Self-weight", term: "self_weight", sizes: { g: { label: "Gravity", quantity: "gravity" } }, start: { g: inModel(model, 9810, 0, 1, 4) } },
      },
    },
    stiffeners: {
      key: "stiffeners", legend: "Stiffeners", noun: "stiffener", tag: "",
      kinds: { "": { name: "", term: "stiffener", extents: ["point"], extras: ["side"], sizes: { t: length("t"), b: length("b", "full") }, start: { x: "50%", t: own(8, 0, 1), b: own(50, 0, 1) } } },
    },
    holes: {
      key: "holes", legend: "Holes and copes", noun: "hole", tag: "shape",
      kinds: {
        circle: { ...hole, name: "Circle", sizes: { height: length("Diameter"), ...row }, start: first },
        slot: { ...long, name: "Slot" },
        rectangle: { ...long, name: "Rectangle" },
        cope: { name: "Cope", term: "cope", extents: ["stretch"], place: "wall", sizes: { height: length("Depth") }, start: { x: [0, own(150, 0, 1)], at: "top", height: own(40, 0, 1) } },
      },
    },
  };
}
