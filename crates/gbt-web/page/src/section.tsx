// The fields of the section and of the material.
import type { JSX } from "preact";
import { Choice, Fault, Field, Group, Others, Tick, useEditing } from "./fields";
import { type Json, get, plain, position, rounded, units } from "./model";
import { Lightest, Picker } from "./picker";
import { inModel } from "./quantities";
import { Help } from "./terms";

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

const LAYOUTS = { "": "One section", back_to_back: "Two, back to back", toe_to_toe: "Two, boxed" };

/** Whether the member is one section or a pair. A new layout has two rows of fasteners of its own. */
function Layout({ layout, one }: { layout: string; one: Json }): JSX.Element {
  const { model, drawn, change } = useEditing();
  const choose = (own: string): void => {
    const [spacing, length] = [inModel(model, 300, 0, 1), position(get(model, ["length"]), 0)];
    const count = Math.max(1, Math.floor(length / spacing) || 1);
    const row = { x: rounded((length - (count - 1) * spacing) / 2, 4) || 0, count, spacing };
    const screws = [1, -1].map((side) => [0, rounded((side * (drawn?.depth ?? 0)) / 3, 2)]).map((at) => ({ between: [at, at], ...row, k: inModel(model, 5000, 1, -1) }));
    const welds = ["top_tip", "bottom_tip"].map((at) => ({ between: [at, at], ...row }));
    change([["section"], own ? { pair: one, layout: own } : one], [["fasteners"], { back_to_back: screws, toe_to_toe: welds }[own]]);
  };
  return <Choice label="Built of" value={layout} options={LAYOUTS} onChoice={choose} />;
}

export function Section(): JSX.Element {
  const { model, lists, change } = useEditing();
  const isPair = get(model, ["section", "pair"]) !== undefined;
  const path = isPair ? ["section", "pair"] : ["section"];
  const layout = !isPair ? "" : plain(get(model, ["section", "layout"])) === "toetotoe" ? "toe_to_toe" : "back_to_back";
  const [section, { length }] = [get(model, path) ?? null, units(model)];
  const [name, shape, hasParts] = [nameOf(section), SHAPES[plain(get(section, ["shape"]))], get(section, ["parts"]) !== undefined];
  const choose = (kind: string): void => {
    const scaled = ([key, size]: [string, Json]): [string, Json] => [key, typeof size === "number" ? inModel(model, size, 0, 1, 3) : size];
    change([path, kind === "catalogue" ? "IPE 300" : Object.fromEntries(Object.entries(lists.shapes[kind] ?? {}).map(scaled))]);
  };
  const options = { catalogue: "Catalogue", ...Object.fromEntries(Object.entries(SHAPES).map(([key, own]) => [key, own.name])) };
  const keys = name === undefined ? (shape?.keys ?? []) : [];
  return (
    <Group legend={`Section${length && `, ${length}`}`}>
      <Choice label="Kind" value={name === undefined ? String(get(section, ["shape"]) ?? (hasParts ? "Parts" : "Drawn")) : "catalogue"} options={options} onChoice={choose} />
      {name !== undefined && <Picker path={typeof section === "string" ? path : [...path, "name"]} name={name} />}
      {!hasParts && <Layout layout={layout} one={section} />}
      {name === undefined && shape && (
        <Tick label="Outer dimensions" checked={plain(get(section, ["dimensions"])) === "outer"} onTick={(outer) => change([[...path, "dimensions"], outer ? "outer" : undefined])} />
      )}
      <div class="row">{keys.map((key) => <Field key={key} label={key} path={[...path, key]} blank={["lip", "r"].includes(key) ? "none" : undefined} drag />)}</div>
      {typeof section === "string" && get(model, ["design"]) !== undefined && <Lightest path={path} />}
      {typeof section !== "string" && <Fault path={path} shown={[...keys, "name"]} />}
      {isPair && <><Fault path={["section"]} shown={["pair"]} /><Others path={["section"]} shown={["pair", "layout"]} /></>}
      <Others path={path} shown={["name", "shape", "dimensions", ...keys]} />
      {layout && <Help term={layout} />}
    </Group>
  );
}

export function Material(): JSX.Element {
  const { model, lists, change } = useEditing();
  const name = nameOf(get(model, ["material"]));
  const options = { "": "By its constants", ...Object.fromEntries(lists.materials.map((own) => [own, own])) };
  const keys = name === undefined ? ["E", "nu", "fy"] : ["fy"];
  return (
    <Group legend="Material">
      <Choice label="Grade" value={name ?? ""} options={options} onChoice={(own) => change([["material"], own || { nu: 0.3 }])} />
      {name === undefined && <><Field label="E" quantity="stress" path={["material", "E"]} /><Field label="Poisson's ratio" path={["material", "nu"]} /></>}
      <Field label="Yield stress" quantity="stress" path={["material", "fy"]} blank={name === undefined ? "none" : "the grade's"} />
      <Fault path={["material"]} shown={keys} />
      <Others path={["material"]} shown={["name", ...keys]} />
    </Group>
  );
}
