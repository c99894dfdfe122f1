// Words in place of signs and blanks: which way a load acts, and where something is.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Choice, Entry, Field, shownAs, typed, useEditing } from "./fields";
import { type Json, type Path, get } from "./model";

interface DirectedProps {
  label: string;
  path: Path;
  /** The words for a negative value and for a positive one. */
  ways: [string, string];
  /** The sign of a new value. */
  usual: 1 | -1;
}

/** A size, with a word for its sign. A sign that is typed is dropped, so the word alone says which way it acts. */
export function Directed({ label, path, ways, usual }: DirectedProps): JSX.Element {
  const { model, change } = useEditing();
  const [stored, [last, setLast]] = [get(model, path), useState<number>(usual)];
  const value = typeof stored === "string" ? typed(stored) : stored;
  // A load that varies along its stretch has two signs.
  if (Array.isArray(value)) return <Field label={`${label}, ${ways[1]} is positive`} path={path} wide />;
  const sign = typeof value === "number" && value !== 0 ? Math.sign(value) : last;
  const put = (next: Json | undefined, way: number): void => {
    setLast(way);
    change([path, typeof next === "number" ? way * Math.abs(next) + 0 : next]);
  };
  return (
    <div class="pair">
      <Entry label={label} path={path} text={shownAs(typeof value === "number" ? Math.abs(value) : value)} onText={(text) => put(typed(text), sign)} />
      <Choice
        label={`${ways[1]} or ${ways[0]}`}
        value={ways[sign < 0 ? 0 : 1]}
        options={Object.fromEntries(ways.map((way) => [way, way]))}
        onChoice={(way) => put(value, way === ways[0] ? -1 : 1)}
      />
    </div>
  );
}

/** A position that cannot be left out: an empty box is refused. */
function Position({ label, path }: { label: string; path: Path }): JSX.Element {
  const { model, change } = useEditing();
  return <Entry label={label} path={path} text={shownAs(get(model, path))} onText={(text) => change([path, typed(text) ?? ""])} />;
}

const EXTENTS: Record<string, [string, Json | undefined]> = {
  point: ["at a point", "50%"],
  all: ["all along", undefined],
  stretch: ["from, to", [0, "50%"]],
};

/** The `x` of an entry, as one of the `allowed` extents. */
export function Where({ path, unit, allowed }: { path: Path; unit: string; allowed: string[] }): JSX.Element {
  const { model, change } = useEditing();
  const x = get(model, path);
  const extent = x === undefined ? "all" : Array.isArray(x) ? "stretch" : "point";
  const options = Object.fromEntries(Object.entries(EXTENTS).filter(([key]) => allowed.includes(key) || key === extent).map(([key, [words]]) => [key, words]));
  return (
    <>
      {Object.keys(options).length > 1 && <Choice label="Where" value={extent} options={options} onChoice={(key) => change([path, EXTENTS[key]?.[1]])} />}
      {extent === "point" && <Position label={`x${unit}`} path={path} />}
      {extent === "stretch" && ["From", "To"].map((word, end) => <Position key={word} label={`${word}${unit}`} path={[...path, end]} />)}
    </>
  );
}
