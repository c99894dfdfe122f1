// The member's length, and its spans between forks.
import type { JSX } from "preact";
import { Entry, Field, useEditing } from "./fields";
import { type Json, get, items, plain, position, rounded, set, units } from "./model";

/** A length in the unit in which engineers say it, with how many of the model's make one. */
const SPOKEN: Record<string, [string, number]> = { mm: ["m", 1000], in: ["ft", 12] };
/** A member of fewer depths than this is rare, and one whose length was typed in feet for inches has fewer. */
const FEW_DEPTHS = 4;

export function Spans(): JSX.Element {
  const { model, drawn, change } = useEditing();
  const [supports, length] = [items(get(model, ["supports"])), Number(get(model, ["length"]))];
  const at = (support: Json): number => position(get(support, ["x"]), length);
  const forks = supports.filter((own) => plain(get(own, ["type"])) === "fork").sort((a, b) => at(a) - at(b));
  const ends = forks.map(at);
  const hasSpans = ends[0] === 0 && ends.at(-1) === length && !ends.some(Number.isNaN);

  const onText = (text: string): void => {
    const spans = text.split("+").map(Number);
    // Anything else goes into the length, so that gbt refuses it and no old result stands.
    if (!spans.every((span) => span > 0 && Number.isFinite(span))) return change([["length"], text]);
    let sum = 0;
    const inner = spans.slice(0, -1).map((span, index) => set(forks.slice(1, -1)[index] ?? { x: 0, type: "fork" }, ["x"], rounded((sum += span))));
    const placed = [forks[0], ...inner, set(forks.at(-1), ["x"], "end")].filter((own) => own !== undefined);
    change([["length"], rounded(sum + (spans.at(-1) ?? 0))], [["supports"], [...placed, ...supports.filter((own) => !forks.includes(own))]]);
  };
  const isBeingTyped = typeof get(model, ["length"]) === "string" && forks.length > 1;
  const text = isBeingTyped ? String(get(model, ["length"])) : ends.slice(1).map((end, index) => rounded(end - (ends[index] ?? 0), 7)).join(" + ");
  const [unit, spoken] = [units(model).length, SPOKEN[units(model).length]];
  return (
    <>
      <Field label="Length" quantity="length" path={["length"]} drag />
      {(hasSpans || isBeingTyped) && <Entry label="Spans between forks, joined by +" path={["spans"]} wide text={text} onText={onText} />}
      {spoken && length < FEW_DEPTHS * (drawn?.depth ?? 0) && (
        <p class="caution">Lengths are in {unit}, so this member is only {rounded(length / spoken[1], 3)} {spoken[0]} long.</p>
      )}
    </>
  );
}
