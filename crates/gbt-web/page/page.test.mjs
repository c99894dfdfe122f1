// Uses the page in headless Chromium as a new user would. GBT names the program, and GBT_PAGE the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const executablePath = [process.env.CHROMIUM ?? "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((path) => resolve(path, name)))
  .find(existsSync);
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

const program = (model) => execFileSync(process.env.GBT, ["run", "-", "--reentrant"], { input: model, encoding: "utf8" });
const reached = (page, state = "current") => page.locator(`[data-state=${state}]`).waitFor({ timeout: 120_000 });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const field = (within, label) => within.getByLabel(label, { exact: true });

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path(), "utf8");
}

/** Asserts that the page shows the first mode that the program finds for the page's model. Returns both texts. */
async function agrees(page) {
  await reached(page);
  const model = await saved(page, "Save model");
  const printed = program(model);
  assert.equal(await page.locator(".sheet h2", { hasText: "Mode 1:" }).textContent(), printed.match(/^Mode 1:.*/m)[0]);
  return { model: JSON.parse(model), printed };
}

/** A test on a new page of a small laptop, which must raise no error and fetch nothing. */
function onPage(name, use) {
  test(name, async () => {
    const [context, faults] = [await browser.newContext({ viewport: { width: 1280, height: 640 } }), []];
    const [page, url] = [await context.newPage(), pathToFileURL(process.env.GBT_PAGE).href];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() === url || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    await page.goto(url);
    await reached(page);
    await use(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page is too wide");
    await context.close();
    assert.deepEqual(faults, []);
  });
}

onPage("from the example to a braced IPE 300 with a design check", async (page) => {
  await agrees(page);
  await field(page.getByRole("group", { name: "Section" }), "Kind").selectOption("Catalogue");
  await field(page, "Name").fill("IPE 300");
  await field(page, "Grade").selectOption("S275");
  await field(page, "Length, mm").fill("6000");
  await press(page, "Add a brace or support");
  const load = page.getByRole("group", { name: "load 1" });
  await field(load, "Kind").selectOption("Line");
  await field(load, "Vertical, N/mm").fill("20");
  assert.equal(await field(load, "up or down").locator("option:checked").textContent(), "down");
  await field(page, "Design code").selectOption("EN 1993");
  const { printed } = await agrees(page);
  const utilisation = (text) => text.match(/With utilisation [\d.]+/)[0];
  assert.equal(utilisation(printed), utilisation(program(readFileSync(inRepository("models/floor-beam.json")))));
  assert.equal(utilisation(await page.locator(".verdict").textContent()), utilisation(printed));
  assert.ok((await saved(page, "Save sheet")).includes(utilisation(printed)));
  await press(page, "Print sheet");
  assert.match(await page.frameLocator("iframe").locator(".verdict").textContent(), /Passes/);

  await page.reload();
  await reached(page);
  assert.equal(utilisation(await page.locator(".verdict").textContent()), utilisation(printed));
});

/** Puts a model into the JSON tab, and returns to the form. */
async function enter(page, model) {
  await press(page, "JSON");
  await field(page, "The model as JSON").fill(JSON.stringify(model));
  await press(page, "Form");
  await reached(page);
}

const verdict = async (page) => (await reached(page), page.locator(".verdict").textContent());
const column = {
  units: "N, mm",
  material: "S275",
  section: "IPE 200",
  length: 6000,
  supports: [{ x: 0, type: "fork" }, { x: "end", type: "fork" }, { x: 3000, at: "mid", fix: ["y"] }],
  loads: [{ type: "compression", P: 4e5 }],
  design: { code: "EN 1993" },
};

onPage("no slip of a sign, a blank or a unit turns a failure into a pass", async (page) => {
  await enter(page, column);
  const before = await verdict(page);
  assert.match(before, /Fails/);
  await field(page, "Force, N").fill("-400000");
  assert.equal(await verdict(page), before);

  await field(page.getByRole("group", { name: "support 3" }), "x, mm").fill("");
  await reached(page, "refused");
  await field(page.getByRole("group", { name: "support 3" }), "x, mm").fill("end - 3000");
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

onPage("a change of units keeps the result of every example that has them", async (page) => {
  const result = (model) => {
    const found = JSON.parse(execFileSync(process.env.GBT, ["run", "-", "--json"], { input: model, encoding: "utf8" }));
    return found.modes?.[0].load_factor ?? found.modes?.[0].frequency ?? found.collapse?.load_factor ?? found.local?.load_factor;
  };
  await enter(page, column);
  for (const name of readdirSync(inRepository("models")).filter((own) => own.endsWith(".json"))) {
    const model = { units: "N, mm", ...JSON.parse(readFileSync(inRepository(`models/${name}`), "utf8")) };
    await press(page, "JSON");
    await field(page, "The model as JSON").fill(JSON.stringify(model));
    await press(page, "Form");
    await field(page, "Units").selectOption(model.units === "kN, m" ? "N, mm" : "kN, m");
    const [before, after] = [JSON.stringify(model), await saved(page, "Save model")].map(result);
    assert.ok(before === after || Math.abs(after / before - 1) < 0.005, `${name}: ${before} became ${after}`);
    await page.waitForTimeout(150);
  }
});

onPage("a refusal stands beside its field, and no result does", async (page) => {
  const at = field(page.getByRole("group", { name: "load 1" }), "At");
  await at.fill("tpo");
  await reached(page, "refused");
  assert.match(await page.locator(`[id="${await at.getAttribute("aria-describedby")}"]`).textContent(), /"top"/);
  assert.equal(await page.locator(".sheet").count(), 0);
  assert.ok(await page.getByRole("button", { name: "Save sheet" }).isDisabled());
  await at.fill("bottom");
  await agrees(page);
});

onPage("a newer edit cancels a long analysis, whose wait is marked", async (page) => {
  await press(page, "JSON");
  const text = field(page, "The model as JSON");
  const girder = JSON.parse(await text.inputValue());
  const loads = Array.from({ length: 40 }, (_, index) => ({ ...girder.loads[0], x: 90 * index, moving: true }));
  await text.fill(JSON.stringify({ ...girder, loads, analysis: { tolerance: 1e-5 } }));
  await page.locator(".sheet.stale").waitFor();
  assert.match(await page.getByRole("status").textContent(), /out of date/);
  await text.fill(JSON.stringify({ ...girder, length: 3000 }));
  assert.equal((await agrees(page)).model.length, 3000);
});

onPage("the form keeps the keys that it has no field for", async (page) => {
  const rafter = JSON.parse(readFileSync(inRepository("models/haunched-rafter.json"), "utf8"));
  await press(page, "JSON");
  await field(page, "The model as JSON").fill("{");
  await reached(page, "refused");
  await field(page, "The model as JSON").fill(`// a comment\n${JSON.stringify(rafter)}`);
  await press(page, "Form");
  await field(page, "tw").fill("6");
  assert.deepEqual((await agrees(page)).model, { ...rafter, section: { ...rafter.section, tw: 6 } });
});

onPage("spans, a stiffener and a hole, and a dimension by keyboard", async (page) => {
  await field(page, "Spans between forks, joined by +").press("End");
  await page.keyboard.type(" + 3000");
  await press(page, "Add a stiffener");
  await press(page, "Add a hole");
  await field(page, "Drag h").press("ArrowRight");
  const { model } = await agrees(page);
  assert.deepEqual([model.length, model.supports.map((own) => own.x), model.section.h], [7000, [0, 4000, "end"], 406]);
  await page.getByRole("button", { name: "Remove hole 1" }).press("Enter");
  assert.equal((await agrees(page)).model.holes, undefined);
});

onPage("it opens a CUFSM file, and a bad file loses no work", async (page) => {
  const picker = page.locator("[type=file]");
  await picker.setInputFiles({ name: "bad.json", mimeType: "application/json", buffer: Buffer.from('{"length": ') });
  assert.match(await page.getByRole("alert").textContent(), /bad.json was not opened/);
  await picker.setInputFiles(inRepository("crates/gbt-model/tests/files/channel.mat"));
  await page.getByRole("heading", { name: "Signature curve" }).waitFor();
  await press(page, "Go back to my model");
  assert.equal((await agrees(page)).model.section.shape, "i");
});

onPage("markup in the user's words stays text", async (page) => {
  const words = `</title></script><img src=x onerror="console.log(1)"> & more`;
  await field(page, "Title").fill(words);
  await field(page, "Job").fill(words);
  await reached(page);
  assert.equal(await page.locator(".sheet h1").textContent(), words);
  await field(page, "Length, mm").fill(words);
  await reached(page, "refused");
  assert.equal(await page.locator("img").count(), 1);
});
