// Uses the page in headless Chromium as a new user would. GBT names the program, and GBT_PAGE the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const executablePath = [process.env.CHROMIUM ?? "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((path) => resolve(path, name)))
  .find(existsSync);
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

export const inRepository = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
export const example = (name) => JSON.parse(readFileSync(inRepository(`models/${name}.json`), "utf8"));
export const program = (model, ...flags) => execFileSync(process.env.GBT, ["run", "-", "--reentrant", ...flags], { input: JSON.stringify(model), encoding: "utf8" });
export const reached = (page, state = "current") => page.locator(`[data-state=${state}]`).waitFor({ state: "attached" });
export const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const group = (page, name) => page.getByRole("group", { name, exact: true });
export const verdict = async (page) => (await reached(page), page.locator(".verdict").textContent());

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export const modelOf = async (page) => JSON.parse((await saved(page, "Save model")).text);

/** Asserts that the page shows the first mode that the program finds for the page's model, and returns that model. */
export async function agrees(page) {
  await reached(page);
  const model = await modelOf(page);
  assert.equal(await page.locator(".sheet h2", { hasText: "Mode 1:" }).textContent(), program(model).match(/^Mode 1:.*/m)[0]);
  return model;
}

/** Puts a model into the JSON tab, and returns to the form. */
export async function enter(page, model) {
  await press(page, "JSON");
  await field(page, "The model as JSON").fill(JSON.stringify(model));
  await press(page, "Form");
}

/**
 * A test on a new page of a small laptop, which must raise no error, fetch nothing and clip no number.
 * It starts from a job's name, or from a model that the browser has kept.
 */
export function onPage(name, start, use, viewport = { width: 1280, height: 640 }) {
  test(name, async () => {
    const [context, faults] = [await browser.newContext({ viewport }), []];
    const [page, url] = [await context.newPage(), pathToFileURL(process.env.GBT_PAGE).href];
    page.setDefaultTimeout(180_000);
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() === url || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    if (typeof start !== "string") await page.addInitScript((text) => (localStorage["gbt model"] ??= text), JSON.stringify(start));
    await page.goto(url);
    if (typeof start === "string") await press(page, start);
    await use(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page is too wide");
    const clipped = (inputs) => inputs.filter((own) => /^[-\d.e]+$/.test(own.value) && own.scrollWidth > own.clientWidth).map((own) => own.value);
    assert.deepEqual(await page.locator("form input").evaluateAll(clipped), []);
    await context.close();
    assert.deepEqual(faults, []);
  });
}
