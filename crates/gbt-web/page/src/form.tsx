// The form for the everyday job.
import type { JSX } from "preact";
import { Choice, Fault, Field, Group, Others, WordChoice, useEditing } from "./fields";
import { ListFields, listsOf } from "./lists";
import { get, isObject, plain } from "./model";
import { Material, Section } from "./section";
import { Spans } from "./spans";
import { converted } from "./units";

const UNITS = { "N, mm": "N, mm", "kN, m": "kN, m", "kip, in": "kip, in" };
const CODES = { "": "None", "EN 1993": "EN 1993", "AISI S100": "AISI S100" };
const ANALYSES = { "": "Buckling", collapse: "Collapse", signature: "Signature curve", static: "First-order", vibration: "Vibration" };
const HEADING = { job: "Job", author: "Author", checker: "Checker", date: "Date" };
const KEYS = ["title", "units", "length", "section", "material", "supports", "springs", "loads", "stiffeners", "holes", "design", "analysis", "sheet"];

/** A change of units converts every number. */
function Units(): JSX.Element {
  const { model, change, say } = useEditing();
  const choose = (to: string): void => {
    try {
      change([[], isObject(model) ? converted(model, to) : model], [["units"], to || undefined]);
    } catch (error) {
      say(`The units were not changed, since ${error instanceof Error ? error.message : String(error)}.`);
    }
  };
  return (
    <>
      <Choice label="Units" value={String(get(model, ["units"]) ?? "")} options={get(model, ["units"]) === undefined ? { "": "None", ...UNITS } : UNITS} onChoice={choose} />
      <Fault path={["units"]} />
    </>
  );
}

function Design(): JSX.Element {
  const { model, change } = useEditing();
  const code = String(get(model, ["design", "code"]) ?? "");
  const keys = code === "" ? [] : plain(code).includes("s100") ? ["method"] : ["gamma_M0", "gamma_M1"];
  return (
    <Group legend="Analysis and design">
      <WordChoice label="Analysis" path={["analysis", "type"]} options={ANALYSES} />
      <Choice label="Design code" value={code} options={CODES} onChoice={(own) => change([["design"], own ? { code: own } : undefined])} />
      {keys.map((key) =>
        key === "method" ? <WordChoice key={key} label="Method" path={["design", key]} options={{ "": "LRFD", ASD: "ASD" }} /> : <Field key={key} label={key.replace("gamma_", "γ")} path={["design", key]} />,
      )}
      <Fault path={["analysis"]} shown={["type"]} />
      <Fault path={["design"]} shown={keys} />
      <Others path={["analysis"]} shown={["type"]} />
      <Others path={["design"]} shown={["code", ...keys]} />
    </Group>
  );
}

export function Form({ nodes }: { nodes: string[] }): JSX.Element {
  const { model } = useEditing();
  return (
    <form onSubmit={(event) => event.preventDefault()}>
      <Fault path={[]} shown={KEYS} />
      <Group legend="Member">
        <Field label="Title" path={["title"]} words wide />
        <Units />
        <div class="row"><Spans /></div>
      </Group>
      <Section />
      <Material />
      {listsOf(model).map((list) => <ListFields key={list.key} list={list} />)}
      <datalist id="nodes">{[...nodes, "shear_centre", "centroid"].map((name) => <option key={name} value={name} />)}</datalist>
      <Design />
      <Group legend="Heading of the sheet">
        {Object.entries(HEADING).map(([key, label]) => <Field key={key} label={label} path={["sheet", key]} words wide />)}
        <Fault path={["sheet"]} shown={Object.keys(HEADING)} />
      </Group>
      <Others path={[]} shown={[...KEYS, "version", "$schema"]} />
    </form>
  );
}
