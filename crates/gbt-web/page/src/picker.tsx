// A section of the catalogue: a list to search, and the search for the lightest of its family that passes.
import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { Engine } from "./engine";
import { Fault, useEditing } from "./fields";
import { type Json, type Path, get, plain, set, written } from "./model";

/** The most names that are listed at once. */
const LISTED = 400;

const familyOf = (sections: string[][], name: Json | undefined): string | undefined => sections.find(([own]) => plain(own) === plain(name))?.[1];

/** A name that is typed narrows the list. One that is whole shows its family. */
export function Picker({ path, name }: { path: Path; name: string }): JSX.Element {
  const { lists, change } = useEditing();
  const [id, [isOpen, setOpen], [active, setActive]] = [useId(), useState(false), useState(-1)];
  const family = familyOf(lists.sections, name);
  const found = lists.sections.filter((own) => (family ? own[1] === family : plain(own.join(" ")).includes(plain(name)))).slice(0, LISTED).map(([own]) => own);
  const marked = active < 0 ? found.findIndex((own) => plain(own) === plain(name)) : active;
  useEffect(() => document.getElementById(`${id}-${marked}`)?.scrollIntoView({ block: "nearest" }), [id, marked, isOpen]);

  const put = (text: string, staysOpen: boolean): void => {
    change([path, text]);
    setOpen(staysOpen);
    setActive(-1);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [step, chosen] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], found[Math.max(marked, 0)]];
    if (step) setActive(Math.max(0, Math.min(found.length - 1, marked + step)));
    if (step || event.key === "Escape") setOpen(step !== undefined);
    if (event.key === "Enter" && isOpen && chosen) put(chosen, false);
    if (step || event.key === "Enter") event.preventDefault();
  };
  const onPick = (event: Event, own: string): void => {
    event.preventDefault();
    put(own, false);
  };
  return (
    <>
      <div class="field wide picker">
        <label for={id}>Name</label>
        <input
          id={id} type="text" role="combobox" value={name} placeholder="Search: IPE, W18, 600S" spellcheck={false} autocomplete="off"
          aria-expanded={isOpen} aria-controls={`${id}-list`} aria-activedescendant={isOpen ? `${id}-${marked}` : undefined}
          onInput={({ currentTarget }) => put(currentTarget.value, true)} onClick={() => setOpen(true)} onBlur={() => setOpen(false)} onKeyDown={onKeyDown}
        />
        {isOpen && found.length > 0 && (
          <ul role="listbox" id={`${id}-list`} aria-label="Sections" onMouseDown={(event) => event.preventDefault()}>
            {found.map((own, index) => <li key={own} id={`${id}-${index}`} role="option" aria-selected={index === marked} onClick={(event) => onPick(event, own)}>{own}</li>)}
          </ul>
        )}
      </div>
      <Fault path={path} />
    </>
  );
}

interface Search {
  /** The model that it is for, with the family in place of its section. */
  of: string;
  words: string;
  engine?: Engine;
  found?: string;
}

/** Tries the family of the section at a path, from its lightest, and offers the first that passes. */
export function Lightest({ path }: { path: Path }): JSX.Element {
  const { model, module, lists, change } = useEditing();
  const [last, setSearch] = useState<Search | null>(null);
  const tried = (name: Json): string => written(set(model, path, name) ?? model);
  const name = get(model, path);
  const of = tried(familyOf(lists.sections, name) ?? "");
  const search = last?.of === of ? last : null;
  // An edit of anything else ends the search.
  useEffect(() => () => last?.engine?.stop(), [of, last?.engine]);

  const run = async (): Promise<void> => {
    const engine = new Engine(module);
    const say = (words: string, rest: Partial<Search> = { engine }): void => setSearch({ of, words, ...rest });
    say("Looking at the family…");
    const family = await engine.ask("family", written(model));
    if ("refusal" in family) return say(`No search: ${family.refusal.message}.`, {});
    let open = 0;
    const doubt = (): string => (open > 0 ? ` ${open} that were tried got no verdict.` : "");
    for (const [index, found] of family.names.entries()) {
      say(`Trying ${found}, ${index + 1} of at most ${family.names.length}…`);
      const reply = await engine.ask("judge", tried(found));
      if ("refusal" in reply || reply.verdict === "No verdict") open++;
      else if (reply.verdict === "Passes") return say(`The lightest that passes is ${found}, with utilisation ${(Math.ceil(1e3 * (reply.utilisation ?? NaN)) / 1e3).toFixed(3)}.${doubt()}`, { found });
    }
    say(`None of the family ${family.family} passes.${doubt()}`, {});
  };
  return (
    <div class="row offer">
      {search?.engine
        ? <button type="button" onClick={() => setSearch(null)}>Stop the search</button>
        : <button type="button" onClick={() => void run()}>Find the lightest that passes</button>}
      <span aria-live="polite">{search?.words}</span>
      {search?.found && search.found !== name && <button type="button" onClick={() => change([path, search.found])}>Use {search.found}</button>}
    </div>
  );
}
