// The lists of the model: supports, springs, loads, stiffeners and holes.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Choice, Fault, Field, Others, Tick, WordChoice, useEditing } from "./fields";
import { type Json, type JsonObject, type Path, get, plain, rounded, units } from "./model";
import { MILLIMETRES, NEWTONS } from "./units";
import { Directed, Where } from "./words";

/** One kind of entry: its name, the label of each of its keys, and what a new one holds. */
interface Kind {
  name: string;
  labels: Record<string, string>;
  start: JsonObject;
  /** What its `x` may be, if not a point. */
  extents?: string[];
}

interface List {
  key: string;
  legend: string;
  noun: string;
  /** The key whose word tells the kinds apart. The kind "" has none. */
  tag: string;
  kinds: Record<string, Kind>;
}

/** The words for the two signs of a key, the negative one first, and its usual sign. */
const WAYS: Record<string, [[string, string], 1 | -1]> = {
  fz: [["down", "up"], -1],
  qz: [["down", "up"], -1],
  fy: [["left", "right"], 1],
  qy: [["left", "right"], 1],
  P: [["tension", "compression"], 1],
  start: [["hogging", "sagging"], 1],
  end: [["hogging", "sagging"], 1],
};
const ANYWHERE = ["point", "all", "stretch"];

/** The lists, with labels and first values in the model's units. */
export function listsOf(model: Json): List[] {
  const { force, length } = units(model);
  const of = (name: string, unit: string): string => (force && length ? `${name}, ${unit}` : name);
  /** A value that is given in N and mm, with these powers of force and of length. */
  const own = (value: number, forces: number, lengths: number): number => rounded(value / (NEWTONS[force] ?? 1) ** forces / (MILLIMETRES[length] ?? 1) ** lengths, 2);
  const [x, at, moment] = ["x", "At", `${force}·${length}`];
  const row = { count: "Count", spacing: "Spacing" };
  const hole = { x: "25%", at: "mid", height: own(40, 0, 1) };
  const long = { labels: { x, at, height: "Height", length: "Length", ...row }, start: { ...hole, length: own(100, 0, 1) } };
  return [
    {
      key: "supports", legend: "Supports and braces", noun: "support", tag: "type",
      kinds: {
        "": { name: "Brace", labels: { x, at, fix: "" }, start: { x: "50%", at: "top", fix: ["y"] }, extents: ANYWHERE },
        fork: { name: "Fork", labels: { x }, start: { x: "50%" } },
        fixed: { name: "Fixed", labels: { x }, start: { x: 0 } },
      },
    },
    {
      key: "springs", legend: "Springs, such as sheeting (along a stretch, per length)", noun: "spring", tag: "",
      kinds: { "": { name: "", labels: { x, at, ky: "Sideways", krx: "Twist", shear: of("Shear S", force) }, start: { at: "top", krx: own(1000, 1, 0) }, extents: ANYWHERE } },
    },
    {
      key: "loads", legend: "Loads (a design takes them as factored)", noun: "load", tag: "type",
      kinds: {
        point: { name: "Point", labels: { x, at, fz: of("Vertical", force), fy: of("Sideways", force), width: "Width", moving: "Moving" }, start: { x: "50%", at: "top", fz: own(-1e4, 1, 0), width: own(100, 0, 1) } },
        line: { name: "Line", labels: { x, at, qz: of("Vertical", `${force}/${length}`), qy: of("Sideways", `${force}/${length}`) }, start: { at: "top", qz: own(-5, 1, -1) }, extents: ["all", "stretch"] },
        compression: { name: "Axial", labels: { P: of("Force", force) }, start: { P: own(1e5, 1, 0) } },
        end_moments: { name: "End moments", labels: { start: of("Start", moment), end: of("End", moment) }, start: { start: own(1e7, 1, 1), end: own(1e7, 1, 1) } },
        moment: { name: "Moment", labels: { x, My: of("My", moment) }, start: { x: "50%", My: own(1e7, 1, 1) } },
        self_weight: { name: "Self-weight", labels: { g: of("g", `${length}/s²`) }, start: { g: rounded(9810 / (MILLIMETRES[length] ?? 1), 4) } },
      },
    },
    {
      key: "stiffeners", legend: "Stiffeners (with no t, rigid)", noun: "stiffener", tag: "",
      kinds: { "": { name: "", labels: { x, t: "t", b: "b", side: "" }, start: { x: "50%", t: own(8, 0, 1), b: own(50, 0, 1) } } },
    },
    {
      key: "holes", legend: "Holes and copes", noun: "hole", tag: "shape",
      kinds: {
        circle: { name: "Circle", labels: { x, at, height: "Diameter", ...row }, start: hole },
        slot: { name: "Slot", ...long },
        rectangle: { name: "Rectangle", ...long },
        cope: { name: "Cope", labels: { x, at, height: "Depth" }, start: { x: [0, own(150, 0, 1)], at: "top", height: own(40, 0, 1) }, extents: ["stretch"] },
      },
    },
  ];
}

/** The motions that a brace holds. */
function Motions({ path }: { path: Path }): JSX.Element {
  const { model, change } = useEditing();
  const held = [get(model, path) ?? []].flat().map(plain);
  const tick = (way: string, checked: boolean): void => change([path, checked ? [...held, way] : held.filter((own) => own !== way)]);
  return (
    <>
      {Object.entries({ y: "Holds sideways", z: "vertically", rx: "twist", x: "along" }).map(([way, label]) => (
        <Tick key={way} label={label} checked={held.includes(way)} onTick={(checked) => tick(way, checked)} />
      ))}
      <Fault path={path} />
    </>
  );
}

function started({ tag, kinds }: List, word: string): JsonObject {
  return { ...(word ? { [tag]: word } : {}), ...kinds[word]?.start };
}

function Item({ list, index, onRemove }: { list: List; index: number; onRemove(): void }): JSX.Element {
  const { model, change } = useEditing();
  const [path, name] = [[list.key, index], `${list.noun} ${index + 1}`];
  const word = list.tag ? String(get(model, [...path, list.tag]) ?? "") : "";
  const { labels = {}, extents = ["point"] } = Object.entries(list.kinds).find(([own]) => plain(own) === plain(word))?.[1] ?? {};
  const options = Object.fromEntries(Object.entries(list.kinds).map(([own, kind]) => [own, kind.name]));
  const choose = (own: string): void => {
    // An entry keeps its place and its case when it changes kind.
    const x = get(model, [...path, "x"]);
    const kept = ["case", "permanent", ...(typeof x !== "object" && typeof list.kinds[own]?.start.x === "string" ? ["x"] : [])];
    const entries = kept.map((key) => [key, get(model, [...path, key])]).filter((entry) => entry[1] !== undefined);
    change([path, { ...started(list, own), ...(Object.fromEntries(entries) as JsonObject) }]);
  };
  const field = ([key, label]: [string, string]): JSX.Element => {
    const [at, directed, { length }] = [[...path, key], WAYS[key], units(model)];
    if (directed) return <Directed key={`${word} ${key}`} label={label} path={at} ways={directed[0]} usual={directed[1]} />;
    if (key === "x") return <Where key={key} path={at} unit={length && `, ${length}`} allowed={extents} />;
    if (key === "moving") return <Tick key={key} label={label} checked={String(get(model, at)) === "true"} onTick={(moves) => change([at, moves || undefined])} />;
    if (key === "fix") return <Motions key={key} path={[...path, key]} />;
    if (key === "side") return <WordChoice key={key} label="Side" path={[...path, key]} options={{ "": "both", left: "left", right: "right" }} />;
    return <Field key={key} label={label} path={[...path, key]} list={key === "at" ? "nodes" : undefined} />;
  };
  return (
    <div class="item" role="group" aria-label={name}>
      <div class="row">
        {list.tag && <Choice label="Kind" value={word} options={options} onChoice={choose} />}
        {Object.entries(labels).map(field)}
        <Fault path={path} shown={Object.keys(labels)} />
        <Others path={path} shown={[list.tag, ...Object.keys(labels)]} />
      </div>
      <button type="button" class="remove" aria-label={`Remove ${name}`} title="Remove" onClick={onRemove}>×</button>
    </div>
  );
}

export function ListFields({ list }: { list: List }): JSX.Element {
  const { model, change } = useEditing();
  const [all, add] = [get(model, [list.key]), useRef<HTMLButtonElement>(null)];
  const indices = Array.isArray(all) ? [...all.keys()] : [];
  const remove = (index: number): void => {
    change([indices.length > 1 ? [list.key, index] : [list.key], undefined]);
    add.current?.focus();
  };
  return (
    <fieldset>
      <legend>{list.legend}</legend>
      {indices.map((index) => <Item key={index} list={list} index={index} onRemove={() => remove(index)} />)}
      <Fault path={[list.key]} shown={indices} />
      <button type="button" ref={add} onClick={() => change([[list.key, indices.length], started(list, Object.keys(list.kinds)[0] ?? "")])}>
        Add a {list.noun === "support" ? "brace or support" : list.noun}
      </button>
    </fieldset>
  );
}
