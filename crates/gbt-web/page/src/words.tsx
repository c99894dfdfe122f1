// Words in place of signs and blanks: which way a load acts, and where something is.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Choice, EditingContext, Entry, Fault, Field, shownAs, typed, useEditing, useShown } from "./fields";
import { type Json, type Path, get, isObject, plain } from "./model";
import type { Quantity } from "./quantities";

interface DirectedProps {
  label: string;
  path: Path;
  quantity: Quantity | undefined;
  blank: string | undefined;
  /** The words for a negative value and for a positive one, and the sign of a new value. */
  ways: readonly [string, string, 1 | -1];
}

/** A size, with a word for its sign. A sign that is typed is dropped, so the word alone says which way it acts. */
export function Directed({ label: name, path, quantity, blank, ways: [negative, positive, usual] }: DirectedProps): JSX.Element {
  const [{ change }, { label, value, stored }] = [useEditing(), useShown(name, path, quantity)];
  const [last, setLast] = useState<number>(usual);
  // A load that varies along its stretch has two signs.
  if (Array.isArray(value)) return <Field label={`${name} (${positive} is positive)`} {...{ path, quantity }} wide />;
  const sign = typeof value === "number" && value !== 0 ? Math.sign(value) : last;
  const put = (next: Json | undefined, way: number): void => {
    setLast(way);
    change([path, typeof next === "number" ? stored(way * Math.abs(next) + 0) : (next ?? (blank === undefined ? "" : undefined))]);
  };
  // The model would read a number that the form does not, such as one with a typeset minus, in its own unit and sign.
  const onText = (text: string): void => put(typed(text.replace("−", "-")), sign);
  return (
    <div class="pair">
      <Entry {...{ label, path, blank, onText }} text={shownAs(typeof value === "number" ? Math.abs(value) : value)} />
      <Choice
        label={`${positive} or ${negative}`}
        value={sign < 0 ? negative : positive}
        options={{ [negative]: negative, [positive]: positive }}
        onChoice={(way) => put(value, way === negative ? -1 : 1)}
      />
    </div>
  );
}

const EXTENTS = {
  point: ["at a point", "50%"],
  all: ["all along", undefined],
  stretch: ["from, to", [0, "50%"]],
} satisfies Record<string, [string, Json | undefined]>;

export type Extent = keyof typeof EXTENTS;

export function extentOf(x: Json | undefined): Extent {
  return x === undefined ? "all" : Array.isArray(x) ? "stretch" : "point";
}

/** The `x` of an entry, as one of the `allowed` extents. */
export function Where({ path, allowed }: { path: Path; allowed: Extent[] }): JSX.Element {
  const { model, change } = useEditing();
  const extent = extentOf(get(model, path));
  const options = Object.fromEntries([...allowed, extent].map((key) => [key, EXTENTS[key][0]]));
  return (
    <>
      {Object.keys(options).length > 1 && <Choice label="Where" value={extent} options={options} onChoice={(key) => change([path, EXTENTS[key as Extent][1]])} />}
      {extent === "point" && <Field label="x" quantity="length" path={path} />}
      {extent === "stretch" && ["From", "To"].map((word, end) => <Field key={word} label={word} quantity="length" path={[...path, end]} />)}
    </>
  );
}

const USUAL: Record<string, string> = { top: "top", mid: "middle of the web", bottom: "bottom" };
const CENTRES = { shear_centre: "shear centre", centroid: "centroid" };

interface PlaceProps {
  path: Path;
  /** What else it may be than a point of a wall. */
  also?: "centres" | "whole" | undefined;
  /** Another place, which stays the same as this one. */
  twin?: Path;
}

/** The `at` of an entry: a node, or a point by its coordinates. */
export function Place({ path, also, twin }: PlaceProps): JSX.Element {
  const editing = useEditing();
  const [at, nodes] = [get(editing.model, path), editing.drawn?.nodes ?? []];
  const change = (...edits: [Path, Json | undefined][]): void =>
    editing.change(...edits, ...(twin ? edits.map(([own, value]): [Path, Json | undefined] => [[...twin, ...own.slice(path.length)], value]) : []));
  // A name with no part is on each part that has it.
  const names = [...nodes.map((name) => name.replace(/^.*\./, "")), ...nodes];
  const options = {
    ...Object.fromEntries([...Object.keys(USUAL).filter((name) => names.includes(name)), ...names].map((name) => [name, USUAL[name] ?? name.replaceAll("_", " ")])),
    ...(also === "centres" ? CENTRES : also === "whole" ? { "": "the whole section" } : {}),
    "[]": "a point y, z",
  };
  const value = Array.isArray(at) ? "[]" : isObject(at) ? shownAs(at) : plain(at) === "shearcenter" ? "shear_centre" : String(at ?? "");
  return (
    <EditingContext.Provider value={{ ...editing, change }}>
      <Choice label="On" value={value} options={options} onChoice={(own) => change([path, own === "[]" ? [0, 0] : own || undefined])} />
      {Array.isArray(at) && ["y", "z"].map((axis, index) => <Field key={axis} label={axis} quantity="length" path={[...path, index]} />)}
      <Fault path={path} shown={[0, 1]} />
    </EditingContext.Provider>
  );
}
