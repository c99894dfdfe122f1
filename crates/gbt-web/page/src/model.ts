// A model as a JSON value. An edit changes one path, and keeps every other key.

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}
export type Path = (string | number)[];

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A word as gbt compares it: without case, spaces or dashes. */
export function plain(word: Json | undefined): string {
  return typeof word === "string" ? word.toLowerCase().replace(/[\s_-]/g, "") : "";
}

/** The object's own spelling of a key. */
function spelling(object: JsonObject, key: string): string {
  return Object.hasOwn(object, key) ? key : (Object.keys(object).find((own) => plain(own) === plain(key)) ?? key);
}

export function get(value: Json | undefined, [step, ...rest]: Path): Json | undefined {
  if (step === undefined) return value ?? undefined;
  if (typeof step === "number") return Array.isArray(value) ? get(value[step], rest) : undefined;
  return isObject(value) ? get(value[spelling(value, step)], rest) : undefined;
}

/** A copy with a new value at the path, or with none there. */
export function set(value: Json | undefined, [step, ...rest]: Path, wanted: Json | undefined): Json | undefined {
  if (step === undefined) return wanted;
  if (typeof step === "number") {
    const items = Array.isArray(value) ? [...value] : [];
    const item = set(items[step], rest, wanted);
    items.splice(step, 1, ...(item === undefined ? [] : [item]));
    return items;
  }
  // A name stands for the object that has it.
  const object = isObject(value) ? value : typeof value === "string" ? { name: value } : {};
  const key = spelling(object, step);
  const entries = Object.entries({ ...object, [key]: set(object[key], rest, wanted) });
  return Object.fromEntries(entries.filter((entry): entry is [string, Json] => entry[1] !== undefined));
}

/** A copy with each path set in turn, or removed. */
export function edited(model: Json, edits: [Path, Json | undefined][]): Json {
  return edits.reduce<Json>((own, [path, value]) => set(own, path, value) ?? {}, model);
}

/** A path as a refusal writes it. */
export function pathName(path: Path): string {
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step)).join("");
}

export function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** The value on one line. */
export function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, own]) => `${JSON.stringify(key)}: ${inline(own)}`).join(", ")}}`;
}

/** The text of a model file, with a line for each key and for each entry of a list. */
export function written(model: Json): string {
  if (!isObject(model)) return inline(model);
  const line = ([key, value]: [string, Json]): string => {
    const isLong = Array.isArray(value) && value.length > 1;
    return `  ${JSON.stringify(key)}: ${isLong ? `[\n${value.map((own) => `    ${inline(own)}`).join(",\n")}\n  ]` : inline(value)}`;
  };
  return `{\n${Object.entries(model).map(line).join(",\n")}\n}\n`;
}

/** The model's units of force and of length, or empty words. */
export function units(model: Json): { force: string; length: string } {
  const words = String(get(model, ["units"]) ?? "").split(/[^a-z]+/i);
  const find = (known: string[]): string => known.find((unit) => words.some((word) => plain(word) === plain(unit))) ?? "";
  return { force: find(["N", "kN", "MN", "lbf", "kip"]), length: find(["mm", "cm", "m", "in", "ft"]) };
}

/** A number without the round-off of sums and products. */
export function rounded(value: number, digits = 10): number {
  return Number(value.toPrecision(digits));
}

/** The items of a list; none of anything else. */
export function items(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

/** The entries of an object; none of anything else. */
export function entries(value: Json | undefined): [string, Json][] {
  return isObject(value) ? Object.entries(value) : [];
}

/** A position along a member as a number; NaN if it is not one. */
export function position(x: Json | undefined, length: number): number {
  if (typeof x !== "string") return typeof x === "number" ? x : NaN;
  const [, from, distance] = /^(start|end|[\d.]+%)?(.*)$/.exec(x.toLowerCase().replaceAll(" ", "")) ?? [];
  if (from === undefined) return distance ? Number(distance) : NaN;
  return ({ start: 0, end: 1 }[from] ?? parseFloat(from) / 100) * length + Number(distance);
}
