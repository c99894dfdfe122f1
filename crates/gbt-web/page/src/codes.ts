// Load cases, and the combinations that each code usually has: EN 1990 (6.10) with its recommended factors, and ASCE 7-16.
import { type Json, type JsonObject, entries, get, inline, items, plain, set } from "./model";

export const CASES = ["dead", "live", "snow", "wind", "crane"];
/** The span over the deflection, until the user gives another. */
const LIMIT = 360;

type Factors = Record<string, number>;
/** A combination's name, the case that it is for, and its factors. */
type Usual = [string, string, Factors];

const EUROPEAN: Usual[] = [
  ["dead alone", "dead", { dead: 1.35 }],
  ["live leads", "live", { dead: 1.35, live: 1.5, snow: 0.75, crane: 1.35 }],
  ["snow leads", "snow", { dead: 1.35, live: 1.05, snow: 1.5, crane: 1.35 }],
  ["crane leads", "crane", { dead: 1.35, live: 1.05, snow: 0.75, crane: 1.35 }],
  ["live with wind", "live", { dead: 1.35, live: 1.5, snow: 0.75, wind: 0.9, crane: 1.35 }],
  ["snow with wind", "snow", { dead: 1.35, live: 1.05, snow: 1.5, wind: 0.9, crane: 1.35 }],
  ["wind leads", "wind", { dead: 1.35, live: 1.05, snow: 0.75, wind: 1.5, crane: 1.35 }],
  ["wind lifts", "wind", { dead: 1, wind: 1.5 }],
];
const LRFD: Usual[] = [
  ["dead alone", "dead", { dead: 1.4 }],
  ["live leads", "live", { dead: 1.2, live: 1.6, snow: 0.5, crane: 1.6 }],
  ["crane leads", "crane", { dead: 1.2, live: 1.6, snow: 0.5, crane: 1.6 }],
  ["snow leads", "snow", { dead: 1.2, live: 1, snow: 1.6, crane: 1 }],
  ["snow with wind", "snow", { dead: 1.2, snow: 1.6, wind: 0.5 }],
  ["wind leads", "wind", { dead: 1.2, live: 1, snow: 0.5, wind: 1, crane: 1 }],
  ["wind lifts", "wind", { dead: 0.9, wind: 1 }],
];
const ASD: Usual[] = [
  ["dead alone", "dead", { dead: 1 }],
  ["live leads", "live", { dead: 1, live: 1, crane: 1 }],
  ["crane leads", "crane", { dead: 1, live: 1, crane: 1 }],
  ["snow leads", "snow", { dead: 1, snow: 1 }],
  ["wind leads", "wind", { dead: 1, wind: 0.6 }],
  ["all but wind", "snow", { dead: 1, live: 0.75, snow: 0.75, crane: 0.75 }],
  ["all together", "wind", { dead: 1, live: 0.75, snow: 0.75, wind: 0.45, crane: 0.75 }],
  ["wind lifts", "wind", { dead: 0.6, wind: 0.6 }],
];

export function isAmerican(model: Json): boolean {
  return /aisi|s100/.test(plain(get(model, ["design", "code"])));
}

/** Where the model's usual combinations come from. */
export function sourceOf(model: Json): [string, Usual[]] {
  if (!isAmerican(model)) return ["EN 1990", EUROPEAN];
  return plain(get(model, ["design", "method"])) === "asd" ? ["ASCE 7, ASD", ASD] : ["ASCE 7, LRFD", LRFD];
}

/** The cases that have a load. */
export function casesOf(model: Json): string[] {
  const used = items(get(model, ["loads"])).map((load) => String(get(load, ["case"]) ?? ""));
  return [...new Set([...CASES.filter((own) => used.includes(own)), ...used])].filter((own) => own !== "");
}

/** The usual combinations of the model's cases: those for strength, and one of service for each variable case. */
function usual(model: Json): Record<string, Factors>[] {
  const [cases, strength] = [casesOf(model), new Map<string, [string, Factors]>()];
  for (const [name, , all] of sourceOf(model)[1].filter(([, leading]) => cases.includes(leading))) {
    const factors = Object.fromEntries(Object.entries(all).filter(([own]) => cases.includes(own)));
    if (!strength.has(inline(factors))) strength.set(inline(factors), [name, factors]);
  }
  // ASCE 7's wind is at the level of strength, and the IBC takes 0.42 of it for deflection.
  const service = (own: string): [string, Factors] => [`${own} in service`, { [own]: own === "wind" && isAmerican(model) ? 0.42 : 1 }];
  return [Object.fromEntries(strength.values()), Object.fromEntries(cases.filter((own) => own !== "dead" && CASES.includes(own)).map(service))];
}

/** The model with these combinations. Those that are named in `limits` are of service. */
function combined(model: Json, combinations: JsonObject, limits: JsonObject): Json {
  const kept = Object.entries(limits).filter(([name]) => name in combinations);
  const own = set(model, ["combinations"], combinations) ?? model;
  return get(own, ["design"]) === undefined ? own : (set(own, ["design", "deflection"], kept.length ? Object.fromEntries(kept) : undefined) ?? own);
}

/** The model with its code's usual combinations. It keeps its limits of deflection. */
export function withUsual(model: Json): Json {
  const [[strength, service = {}], limits] = [usual(model), get(model, ["design", "deflection"])];
  const limit = (name: string): [string, Json] => [name, get(limits, [name]) ?? entries(limits)[0]?.[1] ?? LIMIT];
  // An axial force alone deflects nothing.
  const bends = ([, factors]: [string, Factors]): boolean =>
    items(get(model, ["loads"])).some((load) => String(get(load, ["case"])) in factors && plain(get(load, ["type"])) !== "compression");
  const checked = get(model, ["design"]) === undefined ? {} : Object.fromEntries(Object.entries(service).filter(bends));
  return combined(model, { ...strength, ...checked }, Object.fromEntries(Object.keys(checked).map(limit)));
}

export function isUsual(model: Json): boolean {
  return inline(get(model, ["combinations"]) ?? null) === inline(get(withUsual(model), ["combinations"]) ?? null);
}

/** The model `after` an edit, with combinations that suit its cases and its code. Those of the user's own are kept. */
export function following(before: Json, after: Json): Json {
  const all = get(after, ["combinations"]);
  if (all === undefined || inline(all) !== inline(get(before, ["combinations"]) ?? null)) return after;
  const [was, cases] = [casesOf(before), casesOf(after)];
  if (cases.length === 0) return after;
  if (isUsual(before)) return withUsual(after);
  if (inline(was) === inline(cases)) return after;

  // A case that has gone takes its factors with it, and a new one brings its usual combinations.
  const left = entries(all).map(([name, factors]): [string, JsonObject] => [name, Object.fromEntries(entries(factors).filter(([own]) => cases.includes(own)))]);
  const [kept, fresh] = [Object.fromEntries(left.filter(([, factors]) => entries(factors).length > 0)), withUsual(after)];
  const limits = Object.fromEntries(entries(get(after, ["design", "deflection"])));
  for (const [name, factors] of entries(get(fresh, ["combinations"]))) {
    if (entries(factors).every(([own]) => was.includes(own))) continue;
    const [free, limit] = [unusedName(kept, name), get(fresh, ["design", "deflection", name])];
    kept[free] = Object.fromEntries(entries(factors));
    if (limit !== undefined) limits[free] = limit;
  }
  return combined(after, kept, limits);
}

export function unusedName(taken: Json | undefined, name: string, number = 1): string {
  const tried = number > 1 ? `${name} ${number}` : name;
  return get(taken, [tried]) === undefined ? tried : unusedName(taken, name, number + 1);
}
