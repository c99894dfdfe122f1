// The controls that the form is made of. Each edits one path of the model, and shows a refusal of that path.
import { type ComponentChildren, type JSX, createContext } from "preact";
import { useContext, useId, useRef, useState } from "preact/hooks";
import { type Json, type Path, get, inline, isObject, parsed, pathName, plain, rounded } from "./model";
import type { Refusal, Replies } from "./protocol";
import { type Quantity, shownIn, times } from "./quantities";

export interface Editing {
  model: Json;
  refusal: Refusal | null;
  lists: Replies["lists"];
  /** Of the last model that could be drawn. */
  drawn: Replies["draw"] | null;
  module: WebAssembly.Module;
  /** Sets each path, or removes it. */
  change(...edits: [Path, Json | undefined][]): void;
  /** Tells the user something. */
  say(words: string): void;
}

export const EditingContext = createContext<Editing | null>(null);

export function useEditing(): Editing {
  const editing = useContext(EditingContext);
  if (!editing) throw new Error("a field is outside the form");
  return editing;
}

/** Whether a refusal is of this path, or of something inside it. */
function concerns(refusal: Refusal | null, path: Path): refusal is Refusal {
  const [field, name] = [plain(refusal?.field), plain(pathName(path))];
  return refusal !== null && (name === "" || field === name || field.startsWith(`${name}.`) || field.startsWith(`${name}[`));
}

/** A refusal of a path, unless it is of one of the `shown` keys there, which have fields of their own. */
export function Fault({ path, shown = [], id }: { path: Path; shown?: Path; id?: string }): JSX.Element | null {
  const { refusal } = useEditing();
  if (!concerns(refusal, path) || shown.some((key) => concerns(refusal, [...path, key]))) return null;
  const rest = refusal.field.slice(pathName(path).length).replace(/^\./, "");
  return <p class="fault" id={id}>{rest && `${rest}: `}{refusal.message}</p>;
}

/** What the form has no field for, at a path. */
export function Others({ path, shown }: { path: Path; shown: string[] }): JSX.Element | null {
  const own = get(useEditing().model, path);
  const others = Object.keys(isObject(own) ? own : {}).filter((key) => !shown.some((known) => plain(known) === plain(key)));
  return others.length ? <p class="others">Also, in the JSON tab: {others.join(", ")}</p> : null;
}

/** What is typed, as a number or a list if it is one. Anything else stays text, for gbt to read or refuse. */
export function typed(text: string): Json | undefined {
  if (text.trim() === "") return undefined;
  const value = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : parsed(text);
  return Array.isArray(value) || (typeof value === "number" && Number.isFinite(value)) ? value : text;
}

export function shownAs(value: Json | undefined): string {
  return value === undefined ? "" : typeof value === "string" ? value : inline(value);
}

interface EntryProps {
  label: string;
  /** The path whose refusal it shows. */
  path: Path;
  text: string;
  onText(text: string): void;
  /** What it means to leave it empty. */
  blank?: string | undefined;
  wide?: boolean | undefined;
  children?: ComponentChildren;
}

/** A labelled text box. While it has the focus, it keeps what is typed as it is typed. It grows to show all of that. */
export function Entry({ label, path, text, onText, blank, wide, children }: EntryProps): JSX.Element {
  const [draft, setDraft] = useState<string | null>(null);
  const [id, isRefused] = [useId(), concerns(useEditing().refusal, path)];
  const onInput = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    setDraft(value);
    onText(value);
  };
  const attributes = { id, placeholder: blank, onInput, value: draft ?? text, spellcheck: false, autocomplete: "off" } as JSX.IntrinsicElements["input"];
  return (
    <>
      <div class={wide ? "field wide" : "field"} style={{ "--letters": (draft ?? text).length }}>
        <label for={id}>{label}</label>
        <input {...attributes} aria-invalid={isRefused} aria-describedby={isRefused ? `${id}-fault` : undefined} onBlur={() => setDraft(null)} />
        {children}
      </div>
      <Fault path={path} id={`${id}-fault`} />
    </>
  );
}

/** Scales a number by up to a factor of two each way, and springs back to the middle when it is let go. */
function Drag({ label, value, onValue }: { label: string; value: number; onValue(value: number): void }): JSX.Element {
  const [start, [position, setPosition]] = [useRef<number | null>(null), useState(0)];
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    setPosition(currentTarget.valueAsNumber);
    onValue(rounded((start.current ??= value) * 2 ** currentTarget.valueAsNumber, 3));
  };
  const release = (): void => {
    start.current = null;
    setPosition(0);
  };
  return <input type="range" aria-label={`Drag ${label}`} aria-valuetext={String(value)} min={-1} max={1} step={0.02} value={position} onInput={onInput} onChange={release} />;
}

export interface FieldProps {
  label: string;
  path: Path;
  /** Whether it holds words, which are never read as numbers. */
  words?: boolean;
  drag?: boolean;
  quantity?: Quantity | undefined;
  /** What it means to leave it empty. Without that, an empty box is refused, so that it cannot mean something by chance. */
  blank?: string | undefined;
  wide?: boolean;
}

/** The value at a path as the form shows it, in its unit, and what takes a value from the form back to the model. */
export function useShown(name: string, path: Path, quantity?: Quantity): { label: string; value: Json | undefined; stored(value: Json | undefined): Json | undefined } {
  const { model } = useEditing();
  const [{ label, scale }, own] = [shownIn(model, name, quantity), get(model, path)];
  return { label, value: times(typeof own === "string" ? typed(own) : own, scale, 7), stored: (value) => times(value, 1 / scale, 12) };
}

export function Field({ label: name, path, words, drag, quantity, blank, wide }: FieldProps): JSX.Element {
  const [{ model, change }, { label, value, stored }] = [useEditing(), useShown(name, path, quantity)];
  const onText = (text: string): void => change([path, words ? text || undefined : (stored(typed(text)) ?? (blank === undefined ? "" : undefined))]);
  return (
    <Entry {...{ label, path, blank, wide, onText }} text={shownAs(words ? get(model, path) : value)}>
      {drag && typeof value === "number" && value > 0 && <Drag label={label} value={value} onValue={(own) => change([path, stored(own)])} />}
    </Entry>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  /** Each value with its words. */
  options: Record<string, string>;
  onChoice(value: string): void;
}

/** A list to choose from. A value that is not in it is shown as it is. */
export function Choice({ label, value, options, onChoice }: ChoiceProps): JSX.Element {
  const [id, known] = [useId(), Object.keys(options).find((own) => plain(own) === plain(value))];
  return (
    <div class="field choice">
      <label for={id}>{label}</label>
      <select id={id} value={known ?? value} onChange={({ currentTarget }) => onChoice(currentTarget.value)}>
        {Object.entries(known === undefined ? { [value]: value, ...options } : options).map(([own, words]) => <option key={own} value={own}>{words}</option>)}
      </select>
    </div>
  );
}

/** A choice of the word at a path. The empty word removes it. */
export function WordChoice({ label, path, options }: { label: string; path: Path; options: Record<string, string> }): JSX.Element {
  const { model, change } = useEditing();
  return (
    <>
      <Choice label={label} value={shownAs(get(model, path))} options={options} onChoice={(own) => change([path, own || undefined])} />
      <Fault path={path} />
    </>
  );
}

export function Tick({ label, checked, onTick }: { label: string; checked: boolean; onTick(checked: boolean): void }): JSX.Element {
  return <label class="tick"><input type="checkbox" checked={checked} onChange={({ currentTarget }) => onTick(currentTarget.checked)} /> {label}</label>;
}

/** A tick that sets a path to true, or removes it. */
export function Flag({ label, path }: { label: string; path: Path }): JSX.Element {
  const { model, change } = useEditing();
  return <Tick label={label} checked={String(get(model, path)) === "true"} onTick={(checked) => change([path, checked || undefined])} />;
}

export function Group({ legend, children }: { legend: string; children: ComponentChildren }): JSX.Element {
  return <fieldset><legend>{legend}</legend><div class="row">{children}</div></fieldset>;
}
