// The combinations of the load cases, and the limits of deflection.
import type { JSX } from "preact";
import { casesOf, isUsual, sourceOf, unusedName, withUsual } from "./codes";
import { Fault, Field, useEditing } from "./fields";
import { type Json, entries, get, items, plain, set } from "./model";
import { Help } from "./terms";

function Table({ names, isService }: { names: string[]; isService: boolean }): JSX.Element {
  const { model, change } = useEditing();
  const [cases, limit] = [casesOf(model), (name: string): string[] => ["design", "deflection", name]];
  const remove = (name: string): void => change([["combinations", name], undefined], ...(isService ? [[limit(name), undefined] as [string[], undefined]] : []));
  return (
    <>
      {names.map((name) => (
        <div class="item combination" role="group" aria-label={name} key={name}>
          <div class="row">
            <span>{name}</span>
            {cases.map((own) => <Field key={own} label={own} path={["combinations", name, own]} blank="0" />)}
            {isService && <Field label="Limit, span /" path={limit(name)} />}
            <Fault path={["combinations", name]} shown={cases} />
          </div>
          <button type="button" class="remove" aria-label={`Remove ${name}`} title="Remove" onClick={() => remove(name)}>×</button>
        </div>
      ))}
    </>
  );
}

/** Loads with no combinations are taken as they stand. */
function Factored(): JSX.Element {
  const { model, change, say } = useEditing();
  const begin = (): void => {
    const inCase = (load: Json): Json => set(load, ["case"], get(load, ["case"]) ?? (plain(get(load, ["type"])) === "selfweight" ? "dead" : "live")) ?? load;
    change([[], withUsual(set(model, ["loads"], items(get(model, ["loads"])).map(inCase)) ?? model)]);
    say("The loads are now multiplied by their factors. Give each one unfactored, and choose its case.");
  };
  return (
    <>
      {get(model, ["design"]) !== undefined && <p class="caution">There are no combinations, so the loads above must be factored already.</p>}
      <button type="button" onClick={begin}>Use load cases</button>
    </>
  );
}

export function Combinations(): JSX.Element {
  const { model, change } = useEditing();
  const [all, [source], cases] = [get(model, ["combinations"]), sourceOf(model), casesOf(model)];
  if (all === undefined) return <fieldset><legend>Combinations</legend><Factored /></fieldset>;
  const names = entries(all).map(([name]) => name);
  const isService = (name: string): boolean => get(model, ["design", "deflection", name]) !== undefined;
  const [strength, service] = [names.filter((name) => !isService(name)), names.filter(isService)];
  const idle = cases.filter((own) => !strength.some((name) => Number(get(all, [name, own]) ?? 0) !== 0));
  const areUsual = isUsual(model);
  const ones = Object.fromEntries(cases.map((own) => [own, 1]));
  const addService = (name: string): void => change([["combinations", name], ones], [["design", "deflection", name], 250]);
  return (
    <>
      <fieldset>
        <legend>Combinations: {areUsual ? `the usual ones of ${source}` : "your own"}</legend>
        <Help term="combination" />
        <Table names={strength} isService={false} />
        {idle.length > 0 && <p class="caution">No combination has the case {idle.join(" or ")}, so strength is not checked for it.</p>}
        <Fault path={["combinations"]} shown={names} />
        <button type="button" onClick={() => change([["combinations", unusedName(all, "own")], ones])}>Add a combination</button>{" "}
        {!areUsual && <button type="button" onClick={() => change([[], withUsual(model)])}>Use those of {source}</button>}
      </fieldset>
      {get(model, ["design"]) !== undefined && (
        <fieldset>
          <legend>Deflection</legend>
          {service.length > 0 && <Help term="deflection" />}
          <Table names={service} isService />
          <button type="button" onClick={() => addService(unusedName(all, "in service"))}>Add a deflection limit</button>
        </fieldset>
      )}
    </>
  );
}
