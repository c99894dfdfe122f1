// Slips, refusals, files and history: no edit gives a wrong result or loses work.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { agrees, enter, example, field, group, inRepository, modelOf, onPage, press, program, reached, saved, verdict } from "./browser.mjs";

const girder = example("plate-girder");
const column = {
  units: "N, mm",
  material: "S275",
  section: "IPE 200",
  length: 6000,
  supports: [{ x: 0, type: "fork" }, { x: "end", type: "fork" }, { x: 3000, at: "mid", fix: ["y"] }],
  loads: [{ type: "compression", P: 4e5 }],
  design: { code: "EN 1993" },
};

onPage("no slip of a sign, a blank or a unit turns a failure into a pass", column, async (page) => {
  const before = await verdict(page);
  assert.match(before, /Fails/);
  await page.getByText("the loads above must be factored").waitFor();
  for (const typed of ["-400", "−400"]) {
    await field(page, "Force, kN").fill(typed);
    assert.equal(await verdict(page), before);
  }

  await field(group(page, "support 3"), "x, mm").fill("");
  await reached(page, "refused");
  await field(group(page, "support 3"), "x, mm").fill("end - 3000");
  await field(page, "Length, mm").fill("6");
  await field(group(page, "support 3"), "x, mm").fill("50%");
  await page.getByText("only 0.006 m long").waitFor();
  assert.doesNotMatch(await verdict(page), /Passes/);
  await field(page, "Length, mm").fill("6000");
  for (const units of ["kN, m", "kip, in"]) {
    await field(page, "Units").selectOption(units);
    assert.equal(await verdict(page), before);
  }
  await field(page, "compression or tension").selectOption("tension");
  assert.match(await verdict(page), /in tension/);
  await page.waitForTimeout(700);
  await field(page, "Length, in").fill("100");
  await press(page, "Undo");
  assert.match(await verdict(page), /in tension/);
  await press(page, "Redo");
  assert.equal(await field(page, "Length, in").inputValue(), "100");
});

onPage("a change of units keeps the result of every example", column, async (page) => {
  const result = (model) => {
    const found = JSON.parse(program(model, "--json"));
    return found.modes?.[0].load_factor ?? found.modes?.[0].frequency ?? found.collapse?.load_factor ?? found.local?.load_factor;
  };
  for (const name of readdirSync(inRepository("models")).filter((own) => own.endsWith(".json"))) {
    const model = { units: "N, mm", ...example(name.replace(".json", "")) };
    await enter(page, model);
    await field(page, "Units").selectOption(model.units === "kN, m" ? "N, mm" : "kN, m");
    const converted = await modelOf(page);
    assert.notEqual(converted.units, model.units, name);
    const [before, after] = [model, converted].map(result);
    assert.ok(before === after || Math.abs(after / before - 1) < 0.005, `${name}: ${before} became ${after}`);
  }
});

onPage("a job never replaces the user's model for good", { ...column, title: "Gable post, B/2" }, async (page) => {
  const before = await verdict(page);
  await press(page, "New job");
  await press(page, "Column");
  await page.reload();
  assert.match(await verdict(page), /Passes/);
  await press(page, "New job");
  await page.getByRole("button", { name: /^Gable post/ }).click();
  assert.equal(await verdict(page), before);
  assert.equal((await saved(page, "Save model")).name, "Gable post B 2.json");
});

onPage("the sheet is saved and printed, by its button or by the browser", column, async (page) => {
  const [utilisation] = (await verdict(page)).match(/With utilisation [\d.]+/);
  assert.ok((await saved(page, "Save sheet")).text.includes(utilisation));
  await press(page, "Print sheet");
  assert.match(await page.frameLocator("iframe").locator(".verdict").textContent(), /Fails/);
  await page.emulateMedia({ media: "print" });
  const shown = await Promise.all(["form", "header:has(button)", ".verdict", "#member > figure", ".workings"].map((own) => page.locator(own).first().isVisible()));
  assert.deepEqual(shown, [false, false, true, true, true]);
  await page.emulateMedia({ media: "screen" });
});

onPage("a refusal stands beside its field, and no result does", girder, async (page) => {
  const at = field(group(page, "load 1"), "x, mm");
  await at.fill("9000");
  await reached(page, "refused");
  assert.match(await page.locator(`[id="${await at.getAttribute("aria-describedby")}"]`).textContent(), /4000/);
  assert.equal(await page.locator(".sheet").count(), 0);
  assert.ok(await page.getByRole("button", { name: "Save sheet" }).isDisabled());
  await at.fill("1500");
  await agrees(page);
});

onPage("a newer edit cancels a long analysis, whose wait is marked", girder, async (page) => {
  await reached(page);
  await press(page, "JSON");
  const text = field(page, "The model as JSON");
  const loads = Array.from({ length: 40 }, (_, index) => ({ ...girder.loads[0], x: 90 * index, moving: true }));
  await text.fill(JSON.stringify({ ...girder, loads, analysis: { tolerance: 1e-5 } }));
  await page.locator(".sheet.old").waitFor();
  assert.match(await page.getByRole("status").textContent(), /out of date/);
  await text.fill(JSON.stringify({ ...girder, length: 3000 }));
  assert.equal((await agrees(page)).length, 3000);
});

onPage("the form keeps the keys that it has no field for", girder, async (page) => {
  const rafter = example("haunched-rafter");
  await press(page, "JSON");
  await field(page, "The model as JSON").fill("{");
  await reached(page, "refused");
  await field(page, "The model as JSON").fill(`// a comment\n${JSON.stringify(rafter)}`);
  await press(page, "Form");
  await field(page, "tw").fill("6");
  assert.deepEqual((await agrees(page)), { ...rafter, section: { ...rafter.section, tw: 6 } });
});

onPage("spans, a stiffener and a hole, and a dimension by keyboard", girder, async (page) => {
  await field(page, "Spans between forks, joined by +").press("End");
  await page.keyboard.type(" + 3000");
  await press(page, "Add a stiffener");
  await press(page, "Add a hole");
  await field(page, "Drag h").press("ArrowRight");
  const model = await agrees(page);
  assert.deepEqual([model.length, model.supports.map((own) => own.x), model.section.h], [7000, [0, 4000, "end"], 406]);
  await page.getByRole("button", { name: "Remove hole 1" }).press("Enter");
  assert.equal((await agrees(page)).holes, undefined);
});

onPage("it opens a CUFSM file, and a bad file loses no work", girder, async (page) => {
  const picker = page.locator("[type=file]");
  await picker.setInputFiles({ name: "bad.json", mimeType: "application/json", buffer: Buffer.from('{"length": ') });
  assert.match(await page.getByRole("alert").textContent(), /bad.json was not opened/);
  await picker.setInputFiles(inRepository("crates/gbt-model/tests/files/channel.mat"));
  assert.ok((await page.getByRole("heading", { name: "Signature curve" }).boundingBox()).y < 400, "not in the first screen");
  await press(page, "Go back to my model");
  assert.equal((await agrees(page)).section.shape, "i");
});

onPage("markup in the user's words stays text", girder, async (page) => {
  const words = `</title></script><img src=x onerror="console.log(1)"> & more`;
  await field(page, "Title").fill(words);
  await field(page, "Job").fill(words);
  await reached(page);
  assert.equal(await page.locator(".sheet h1").textContent(), words);
  await field(page, "Length, mm").fill(words);
  await reached(page, "refused");
  assert.equal(await page.locator("img[src=x]").count(), 0);
});
