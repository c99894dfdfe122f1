// The fields of the section and of the material.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Choice, Entry, Fault, Field, Group, Others, Tick, useEditing } from "./fields";
import { type Json, get, plain, rounded, units } from "./model";
import { MILLIMETRES } from "./units";

const SHAPES: Record<string, { name: string; keys: string[] }> = {
  i: { name: "I section", keys: ["h", "b", "tf", "tw"] },
  tee: { name: "Tee", keys: ["h", "b", "tf", "tw"] },
  channel: { name: "Channel", keys: ["h", "b", "t", "lip", "r"] },
  zed: { name: "Zed", keys: ["h", "b", "t", "lip", "r"] },
  hat: { name: "Hat", keys: ["h", "b", "t", "lip", "r"] },
  box: { name: "Box", keys: ["h", "b", "t", "r"] },
  angle: { name: "Angle", keys: ["h", "b", "t"] },
  tube: { name: "Round tube", keys: ["d", "t"] },
};

/** The name of a section or a material, which may stand alone or in an object. */
function nameOf(value: Json | undefined): string | undefined {
  const name = typeof value === "string" ? value : get(value, ["name"]);
  return typeof name === "string" ? name : undefined;
}

export function Section(): JSX.Element {
  const { model, lists, change } = useEditing();
  const [section, { length }] = [get(model, ["section"]), units(model)];
  const [name, shape] = [nameOf(section), SHAPES[plain(get(section, ["shape"]))]];
  const choose = (kind: string): void => {
    const scaled = ([key, size]: [string, Json]): [string, Json] => [key, typeof size === "number" ? rounded(size / (MILLIMETRES[length] ?? 1), 3) : size];
    change([["section"], kind === "catalogue" ? "IPE 300" : Object.fromEntries(Object.entries(lists.shapes[kind] ?? {}).map(scaled))]);
  };
  const options = { catalogue: "Catalogue", ...Object.fromEntries(Object.entries(SHAPES).map(([key, own]) => [key, own.name])) };
  const catalogue = useMemo(() => <datalist id="sections">{lists.sections.map((own) => <option key={own} value={own} />)}</datalist>, [lists]);
  const keys = name === undefined ? (shape?.keys ?? []) : [];
  return (
    <Group legend={`Section${length && `, ${length}`}`}>
      <Choice label="Kind" value={name === undefined ? String(get(section, ["shape"]) ?? "Drawn") : "catalogue"} options={options} onChoice={choose} />
      {name !== undefined && (
        <Entry label="Name" path={["section"]} list="sections" wide text={name} onText={(own) => change([typeof section === "string" ? ["section"] : ["section", "name"], own])} />
      )}
      {catalogue}
      {name === undefined && shape && (
        <Tick label="Outer dimensions" checked={plain(get(section, ["dimensions"])) === "outer"} onTick={(outer) => change([["section", "dimensions"], outer ? "outer" : undefined])} />
      )}
      <div class="row">{keys.map((key) => <Field key={key} label={key} path={["section", key]} drag />)}</div>
      {name === undefined && <Fault path={["section"]} shown={keys} />}
      <Others path={["section"]} shown={["name", "shape", "dimensions", ...keys]} />
    </Group>
  );
}

export function Material(): JSX.Element {
  const { model, lists, change } = useEditing();
  const [name, { force, length }] = [nameOf(get(model, ["material"])), units(model)];
  const options = { "": "By its constants", ...Object.fromEntries(lists.materials.map((own) => [own, own])) };
  const stress = force && length ? `, ${force}/${length}²` : "";
  const labels = name === undefined ? { E: `E${stress}`, nu: "Poisson's ratio", fy: `fy${stress}` } : { fy: `Other fy${stress}` };
  return (
    <Group legend="Material">
      <Choice label="Grade" value={name ?? ""} options={options} onChoice={(own) => change([["material"], own || { nu: 0.3 }])} />
      {Object.entries(labels).map(([key, label]) => <Field key={key} label={label} path={["material", key]} wide={name !== undefined} />)}
      <Fault path={["material"]} shown={Object.keys(labels)} />
      <Others path={["material"]} shown={["name", ...Object.keys(labels)]} />
    </Group>
  );
}
