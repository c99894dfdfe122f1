// The fields of a list of the model, such as its supports or its loads.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { CASES, casesOf } from "./codes";
import { Choice, Fault, Field, Flag, Others, Tick, WordChoice, shownAs, useEditing } from "./fields";
import type { Kind, List, Size } from "./kinds";
import { type Json, type JsonObject, type Path, get, items, plain } from "./model";
import { Help, type Term } from "./terms";
import { Directed, Place, Where, extentOf } from "./words";

/** The key that an entry of a list lacks if it is rigid, with those that go with that. */
const YIELDING: Record<string, string[]> = { stiffeners: ["t", "b", "side"], fasteners: ["k"] };

/** The motions that a brace holds. */
function Motions({ path }: { path: Path }): JSX.Element {
  const { model, change } = useEditing();
  const held = [get(model, path) ?? []].flat().map(plain);
  const tick = (way: string, checked: boolean): void => change([path, checked ? [...held, way] : held.filter((own) => own !== way)]);
  return (
    <div class="row">
      {Object.entries({ y: "Holds sideways", z: "vertically", rx: "twist", x: "along" }).map(([way, label]) => (
        <Tick key={way} label={label} checked={held.includes(way)} onTick={(checked) => tick(way, checked)} />
      ))}
      <Fault path={path} />
    </div>
  );
}

/** What a fastener joins. One through two webs has a height, which is that of both its places. */
function Between({ path }: { path: Path }): JSX.Element {
  const [first, second] = items(get(useEditing().model, path)).map(shownAs);
  if (first !== second) return <><p class="others">Joins {first} to {second}</p><Fault path={path} /></>;
  return <><Place path={[...path, 0]} twin={[...path, 1]} /><Fault path={path} shown={[0]} /></>;
}

function kindOf(list: List, entry: Json | undefined): [string, Kind | undefined] {
  const word = list.tag ? String(get(entry, [list.tag]) ?? "") : "";
  return [word, Object.entries(list.kinds).find(([own]) => plain(own) === plain(word))?.[1]];
}

function termsOf(list: List, entry: Json): Term[] {
  const term = kindOf(list, entry)[1]?.term;
  return [...(term ? [term] : []), ...(String(get(entry, ["moving"])) === "true" ? ["moving" as const] : [])];
}

function started({ tag, kinds }: List, word: string): JsonObject {
  return { ...(word ? { [tag]: word } : {}), ...kinds[word]?.start };
}

function Item({ list, index, onRemove }: { list: List; index: number; onRemove(): void }): JSX.Element {
  const { model, change } = useEditing();
  const [path, name] = [[list.key, index], `${list.noun} ${index + 1}`];
  const entry = get(model, path);
  const [[word, kind], extent, yielding] = [kindOf(list, entry), extentOf(get(entry, ["x"])), YIELDING[list.key] ?? []];
  const { sizes = {}, extras = [], extents, place } = kind ?? {};
  const isRigid = yielding.length > 0 && yielding.every((key) => get(entry, [key]) === undefined);
  const hasCase = list.key === "loads" && get(model, ["combinations"]) !== undefined;

  const choose = (own: string): void => {
    // An entry keeps its place and its case when it changes kind.
    const kept = ["case", "permanent", ...(extent === "point" && typeof list.kinds[own]?.start.x === "string" ? ["x"] : [])];
    const entries = kept.map((key) => [key, get(entry, [key])]).filter((pair) => pair[1] !== undefined);
    change([path, { ...started(list, own), ...(Object.fromEntries(entries) as JsonObject) }]);
  };
  const applies = ([key]: [string, Size]): boolean => {
    if (get(entry, [key]) !== undefined) return true;
    if (list.key === "supports") return extent === "point" && items(get(entry, ["fix"])).includes("z");
    return !(isRigid && yielding.includes(key)) && (extent === "point" || !["count", "spacing"].includes(key));
  };
  const field = ([key, { label, blank, ways, along, quantity }]: [string, Size]): JSX.Element => {
    const own = { label, blank, path: [...path, key], quantity: extent === "point" ? quantity : (along ?? quantity) };
    return ways ? <Directed key={`${word} ${key}`} {...own} ways={ways} /> : <Field key={`${word} ${key}`} {...own} />;
  };
  const shown = [...Object.keys(sizes), ...extras, ...(extents ? ["x"] : []), ...(place ? ["at"] : []), ...(hasCase ? ["case"] : [])];
  const earlier = items(get(model, [list.key])).slice(0, index).flatMap((other) => termsOf(list, other));
  return (
    <div class="item" role="group" aria-label={name}>
      <div class="row">
        {list.tag && <Choice label="Kind" value={word} options={Object.fromEntries(Object.entries(list.kinds).map(([key, own]) => [key, own.name]))} onChoice={choose} />}
        {hasCase && <WordChoice label="Case" path={[...path, "case"]} options={Object.fromEntries([...CASES, ...casesOf(model)].map((own) => [own, own]))} />}
        {extents && <Where path={[...path, "x"]} allowed={extents} />}
        {place && <Place path={[...path, "at"]} also={place === "wall" ? undefined : place} />}
        {extras.includes("between") && <Between path={[...path, "between"]} />}
        {Object.entries(sizes).filter(applies).map(field)}
        {extras.includes("side") && !isRigid && <WordChoice label="Side" path={[...path, "side"]} options={{ "": "both", left: "left", right: "right" }} />}
        {yielding.length > 0 && <Tick label="Rigid" checked={isRigid} onTick={(rigid) => change(...yielding.map((key): [Path, Json | undefined] => [[...path, key], rigid ? undefined : kind?.start[key]]))} />}
        {extras.includes("moving") && <Flag label="Moving" path={[...path, "moving"]} />}
        {extras.includes("fix") && <Motions path={[...path, "fix"]} />}
        <Fault path={path} shown={shown} />
        <Others path={path} shown={[list.tag, ...shown]} />
        {termsOf(list, entry ?? null).filter((term) => !earlier.includes(term)).map((term) => <Help key={term} term={term} />)}
      </div>
      <button type="button" class="remove" aria-label={`Remove ${name}`} title="Remove" onClick={onRemove}>×</button>
    </div>
  );
}

export function ListFields({ list }: { list: List }): JSX.Element {
  const { model, change } = useEditing();
  const [indices, button] = [[...items(get(model, [list.key])).keys()], useRef<HTMLButtonElement>(null)];
  const remove = (index: number): void => {
    change([indices.length > 1 ? [list.key, index] : [list.key], undefined]);
    button.current?.focus();
  };
  const inCase: JsonObject = list.key === "loads" && get(model, ["combinations"]) !== undefined ? { case: "live" } : {};
  const add = (): void => change([[list.key, indices.length], { ...started(list, Object.keys(list.kinds)[0] ?? ""), ...inCase }]);
  const addSheeting = (): void =>
    change([["springs", indices.length], started(list, "")], [["supports", items(get(model, ["supports"])).length], { at: "top", fix: ["y"] }]);
  const factoring = get(model, ["combinations"]) !== undefined ? ", unfactored" : get(model, ["design"]) !== undefined ? ", factored" : "";
  return (
    <fieldset>
      <legend>{list.legend}{list.key === "loads" && factoring}</legend>
      {indices.map((index) => <Item key={index} list={list} index={index} onRemove={() => remove(index)} />)}
      <Fault path={[list.key]} shown={indices} />
      <button type="button" ref={button} onClick={add}>Add a {list.noun === "support" ? "brace or support" : list.noun}</button>{" "}
      {list.key === "springs" && <button type="button" onClick={addSheeting}>Add sheeting</button>}
    </fieldset>
  );
}
