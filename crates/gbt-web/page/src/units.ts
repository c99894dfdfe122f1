// A model in other units. Every number is converted, or none is.
import { type Json, type JsonObject, get, isObject, plain, rounded, units } from "./model";

export const NEWTONS: Record<string, number> = { N: 1, kN: 1e3, MN: 1e6, lbf: 4.4482216152605, kip: 4448.2216152605 };
export const MILLIMETRES: Record<string, number> = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

/** The powers of force and of length. */
type Powers = [number, number];
const NONE: Powers = [0, 0];
const LENGTH: Powers = [0, 1];
const STRESS: Powers = [1, -2];

const KEYS: [Powers, string][] = [
  [LENGTH, "length lengths x at offset width height spacing size bow shift gap g d h b t tf tw btop bbottom tftop tfbottom lip r fillet toeradius tffromtip"],
  [STRESS, "e ex es fy fu"],
  [[1, 0], "fx fz shear"],
  [[1, -1], "qx qy qz k kx ky kz mass"],
  [[1, 1], "my mz start end ry rz krx"],
  [[1, 3], "warping"],
  [[1, -4], "density"],
  [NONE, "version nu nuxs n count mode modes tolerance slope turn lipangle facets strips elements"],
];
/** Where a key means something else, by the list or the object that it is in. */
const ELSEWHERE: Record<string, Record<string, Powers>> = {
  loads: { fy: [1, 0], t: [1, 1], b: [1, 2], p: [1, 0], nodes: STRESS },
  material: { g: STRESS },
  materials: { g: STRESS },
  section: { nodes: LENGTH },
  taper: { nodes: LENGTH },
  residualstress: { nodes: STRESS },
};
/** What has no unit, whatever it holds. */
const WORDS = ["title", "units", "$schema", "sheet", "design", "combinations", "name", "part", "type", "case", "wall", "from", "to", "flangematerial"];

function powers(top: string, key: string, owner: JsonObject): Powers | undefined {
  if (top === "loads" && key === "p" && plain(get(owner, ["type"])) === "pressure") return STRESS;
  const found = ELSEWHERE[top]?.[key] ?? KEYS.find(([, keys]) => keys.split(" ").includes(key))?.[0];
  const x = get(owner, ["x"]);
  const mayBeSpread = (["springs", "fasteners"].includes(top) && key.startsWith("k")) || (top === "loads" && key === "t");
  return found && mayBeSpread && (x === undefined || Array.isArray(x)) ? [found[0], found[1] - 1] : found;
}

/** Each number in a value, also one in quotes and the distance in "end - 80". */
function scaled(value: Json, factor: number): Json {
  if (Array.isArray(value)) return value.map((item) => scaled(item, factor));
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, scaled(item, factor)]));
  if (typeof value === "number") return rounded(value * factor, 12);
  if (typeof value !== "string" || factor === 1 || !/\d\.?\s*$/.test(value)) return value;
  const [, before = "", digits = ""] = /^\s*((?:start|end|[\d.]+\s*%)\s*[-+])?(.*)$/i.exec(value) ?? [];
  if (!Number.isFinite(Number(digits))) throw new Error(`"${value}" is no plain number`);
  return before ? `${before} ${rounded(Number(digits) * factor, 12)}` : scaled(Number(digits), factor);
}

/** The model in the units `to`. It throws where it meets a number that it does not know. */
export function converted(model: JsonObject, to: string): JsonObject {
  const [before, after] = [units(model), units({ units: to })];
  const force = (NEWTONS[before.force] ?? NaN) / (NEWTONS[after.force] ?? NaN);
  const length = (MILLIMETRES[before.length] ?? NaN) / (MILLIMETRES[after.length] ?? NaN);
  if (Number.isNaN(force * length)) return model;

  const entry = (top: string, key: string, value: Json, owner: JsonObject): Json => {
    if (key === "between" && Array.isArray(value)) return value.map((place) => entry(top, "at", place, owner));
    if (key === "at" && isObject(value)) return inside(top, value);
    const isName = (key === "at" && !Array.isArray(value)) || (key === "material" && !isObject(value));
    if (WORDS.includes(key) || isName) return value;
    if (key === "curve" && Array.isArray(value)) return value.map((point) => [get(point, [0]) ?? null, scaled(get(point, [1]) ?? null, force / length ** 2)]);
    if (["materials", "parts"].includes(key) && isObject(value)) return Object.fromEntries(Object.entries(value).map(([name, own]) => [name, inside(top, own)]));
    const found = powers(top, key, owner);
    if (found) return scaled(value, force ** found[0] * length ** found[1]);
    if (typeof value === "number") throw new Error(`the unit of "${key}" is not known`);
    return inside(top, value);
  };
  const inside = (top: string, value: Json): Json => {
    if (Array.isArray(value)) return value.map((item) => inside(top, item));
    if (!isObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, entry(top || plain(key), plain(key), item, value)]));
  };
  return inside("", model) as JsonObject;
}
