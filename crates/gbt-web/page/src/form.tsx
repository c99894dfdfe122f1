// The form for the everyday job.
import type { JSX } from "preact";
import { isAmerican } from "./codes";
import { Combinations } from "./combinations";
import { Choice, Fault, Field, Flag, Group, Others, WordChoice, useEditing } from "./fields";
import { listsOf } from "./kinds";
import { ListFields } from "./lists";
import { get, isObject, plain } from "./model";
import { Material, Section } from "./section";
import { Spans } from "./spans";
import { Help } from "./terms";
import { converted } from "./units";

const UNITS = { "N, mm": "mm, with kN and kN/m", "kN, m": "m, with kN and kN/m", "kip, in": "in, with kip and kip/ft" };
const CODES = { "": "None", "EN 1993": "EN 1993", "AISI S100": "AISI S100" };
const ANALYSES = { "": "Buckling", collapse: "Collapse", signature: "Signature curve", static: "First-order", vibration: "Vibration" };
const HEADING = { job: "Job", author: "Author", checker: "Checker", date: "Date" };
const KEYS = ["title", "units", "length", "section", "material", "fasteners", "supports", "springs", "loads", "combinations", "stiffeners", "holes", "design", "analysis", "sheet"];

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
  const [code, deflection] = [String(get(model, ["design", "code"]) ?? ""), get(model, ["design", "deflection"])];
  const [american, byCollapse] = [isAmerican(model), plain(get(model, ["design", "by"])) === "collapse"];
  const keys = code === "" ? [] : ["by", "deflection", ...(american ? ["method", "fastened", "through_fastened"] : ["gamma_M0", "gamma_M1", "gamma_FE"])];
  const chooseBy = (by: string): void =>
    change([["design", "by"], by || undefined], ...["fastened", "through_fastened", "gamma_FE"].map((key): [string[], undefined] => [["design", key], undefined]));
  return (
    <Group legend="Design">
      <Choice label="Design code" value={code} options={CODES} onChoice={(own) => change([["design"], own ? { code: own, ...(deflection ? { deflection } : {}) } : undefined])} />
      {code && <Choice label="By" value={byCollapse ? "collapse" : ""} options={{ "": "its formulas", collapse: "collapse" }} onChoice={chooseBy} />}
      {american && <WordChoice label="Method" path={["design", "method"]} options={{ "": "LRFD", ASD: "ASD" }} />}
      {code && !american && ["M0", "M1"].map((own) => <Field key={own} label={`γ${own}`} path={["design", `gamma_${own}`]} blank="1" />)}
      {code && !american && byCollapse && <Field label="γFE" path={["design", "gamma_FE"]} />}
      <WordChoice label="Analysis" path={["analysis", "type"]} options={ANALYSES} />
      {american && !byCollapse && (
        <div class="row">
          <Flag label="The flanges are fastened to their bearings" path={["design", "fastened"]} />
          <Flag label="The sheeting is screwed through the flange" path={["design", "through_fastened"]} />
        </div>
      )}
      <Fault path={["analysis"]} shown={["type"]} />
      <Fault path={["design"]} shown={["method", "deflection", "gamma_M0", "gamma_M1", "gamma_FE"]} />
      <Others path={["analysis"]} shown={["type"]} />
      <Others path={["design"]} shown={["code", ...keys]} />
      <Help term="design" />
    </Group>
  );
}

export function Form(): JSX.Element {
  const { model } = useEditing();
  const lists = listsOf(model);
  const isBuiltUp = [["section", "pair"], ["section", "parts"], ["fasteners"]].some((path) => get(model, path) !== undefined);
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
      {isBuiltUp && <ListFields list={lists.fasteners} />}
      {[lists.supports, lists.springs, lists.loads].map((list) => <ListFields key={list.key} list={list} />)}
      <Combinations />
      <Design />
      {[lists.stiffeners, lists.holes].map((list) => <ListFields key={list.key} list={list} />)}
      <Group legend="Heading of the sheet">
        {Object.entries(HEADING).map(([key, label]) => <Field key={key} label={label} path={["sheet", key]} words wide />)}
        <Fault path={["sheet"]} shown={Object.keys(HEADING)} />
      </Group>
      <Others path={[]} shown={[...KEYS, "version", "$schema"]} />
    </form>
  );
}
