// Opens the report of every example model in headless Chromium. GBT names the program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const models = fileURLToPath(new URL("../../../models", import.meta.url));
const girder = join(models, "plate-girder.json");
const folder = mkdtempSync(join(tmpdir(), "gbt-"));
const executablePath = [process.env.CHROMIUM ?? "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((path) => resolve(path, name)))
  .find(existsSync);
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Writes a report, lets `inspect` use it, and asserts that it raised no error and fetched nothing. */
async function withReport(command, inspect, input) {
  const file = join(folder, "report.html");
  execFileSync(process.env.GBT, [...command, "--report", file], { input, stdio: "pipe" });
  const [page, url, faults] = [await browser.newPage(), pathToFileURL(file).href, []];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  await inspect(page);
  await page.close();
  assert.deepEqual(faults, []);
}

async function isComplete(page) {
  assert.ok((await page.locator("svg").count()) > 0);
  assert.doesNotMatch(await page.content(), /\bNaN\b|[ ",-]inf\b/);
  const colours = await page.locator("canvas").evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    }),
  );
  assert.ok(colours.every((count) => count > 10), "a canvas is blank");
}

for (const name of readdirSync(models).filter((name) => name.endsWith(".json"))) {
  test(`the report of ${name} opens cleanly`, () => withReport(["run", join(models, name)], isComplete));
}
test("a section's report opens cleanly", () => withReport(["section", girder], isComplete));
test("a sweep's report opens cleanly", () =>
  withReport(["sweep", girder, "--vary", "section.tw=3:6:4"], isComplete));

test("every control changes the picture, and Reset restores it", () =>
  withReport(["run", girder], async (page) => {
    const viewer = page.locator(".viewer").first();
    const picture = async (name) => {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      return viewer.locator(`canvas.${name}`).evaluate((canvas) => canvas.toDataURL());
    };
    const drag = async () => {
      await viewer.locator("canvas.solid").hover();
      await page.mouse.down();
      await page.mouse.move(50, 50);
      await page.mouse.up();
    };
    const actions = [
      ["cut", () => viewer.locator("[name=cut]").fill("0.2")],
      ["solid", () => viewer.locator("[name=scale]").fill("2")],
      ["solid", () => viewer.locator("[name=zoom]").fill("1")],
      ["solid", () => viewer.locator("[name=colour]").selectOption("2")],
      ["solid", () => viewer.locator("canvas.solid").press("ArrowLeft")],
      ["solid", drag],
    ];
    for (const [canvas, act] of actions) {
      const home = await picture(canvas);
      await act();
      assert.ok((await picture(canvas)) !== home, `nothing changed: ${act}`);
      await viewer.locator("button").click();
      assert.ok((await picture(canvas)) === home, `not restored: ${act}`);
    }
  }));

test("a collapse has a slider along its path", () =>
  withReport(["run", join(models, "beam-collapse.json")], async (page) => {
    const picture = async () => {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      return page.locator("canvas.solid").first().evaluate((canvas) => canvas.toDataURL());
    };
    const atCollapse = await picture();
    await page.locator("[name=stage]").fill("0");
    assert.ok((await picture()) !== atCollapse);
  }));

test("markup in a title stays text", () => {
  const title = `</title></script><script>console.error("ran")</script><img src=x> & more`;
  const model = JSON.stringify({ ...JSON.parse(readFileSync(girder, "utf8")), title });
  return withReport(["run", "-"], async (page) => assert.equal(await page.locator("h1").innerText(), title), model);
});
