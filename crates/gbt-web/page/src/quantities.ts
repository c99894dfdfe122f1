// The units that the form shows. Loads are in those of the results, whatever the model's own are.
import { type Json, rounded, units } from "./model";
import { MILLIMETRES, NEWTONS } from "./units";

const [KIP, INCH] = [NEWTONS.kip ?? NaN, MILLIMETRES.in ?? NaN];

/** The powers of force and of length; then the name and the size in N and mm of the metric unit, and of the customary one. */
const QUANTITIES = {
  force: [1, 0, "kN", 1e3, "kip", KIP],
  line: [1, -1, "kN/m", 1, "kip/ft", KIP / 12 / INCH],
  moment: [1, 1, "kNm", 1e6, "kip-in", KIP * INCH],
  stress: [1, -2, "MPa", 1, "ksi", KIP / INCH ** 2],
  gravity: [0, 1, "m/s²", 1e3, "ft/s²", 12 * INCH],
  spring: [1, -1, "kN/mm", 1e3, "kip/in", KIP / INCH],
  springAlong: [1, -2, "kN/mm per m", 1, "kip/in per ft", KIP / 12 / INCH ** 2],
  twist: [1, 1, "kNm/rad", 1e6, "kip-in/rad", KIP * INCH],
  twistAlong: [1, 0, "kNm/rad per m", 1e3, "kip-in/rad per ft", KIP / 12],
} as const;

export type Quantity = keyof typeof QUANTITIES | "length";

/** A label with its unit, and how many of that unit make one of the model's. A model with no units shows bare numbers. */
export function shownIn(model: Json, name: string, quantity?: Quantity): { label: string; scale: number } {
  const { force, length } = units(model);
  if (!quantity || !force || !length) return { label: name, scale: 1 };
  if (quantity === "length") return { label: `${name}, ${length}`, scale: 1 };
  const [forces, lengths, ...both] = QUANTITIES[quantity];
  const [unit, size] = ["in", "ft"].includes(length) ? [both[2], both[3]] : [both[0], both[1]];
  return { label: `${name}, ${unit}`, scale: ((NEWTONS[force] ?? 1) ** forces * (MILLIMETRES[length] ?? 1) ** lengths) / size };
}

/** A value in N and mm, with these powers of force and of length, as a round one in the model's units. */
export function inModel(model: Json, value: number, forces: number, lengths: number, digits = 2): number {
  const { force, length } = units(model);
  return rounded(value / (NEWTONS[force] ?? 1) ** forces / (MILLIMETRES[length] ?? 1) ** lengths, digits);
}

/** The numbers of a value times a factor, to so many figures. Words stay as they are. */
export function times(value: Json | undefined, factor: number, digits: number): Json | undefined {
  if (Array.isArray(value)) return value.map((own) => times(own, factor, digits) ?? null);
  return typeof value === "number" ? rounded(value * factor, digits) : value;
}
