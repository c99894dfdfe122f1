// The six jobs, each finished in the form, with the effects that statics gives by hand.
import assert from "node:assert/strict";
import { field, group, modelOf, onPage, press, program, reached, verdict } from "./browser.mjs";

/** The design that the program finds for the page's model. The page must show its verdict. */
async function designOf(page) {
  const shown = await verdict(page);
  const { design } = JSON.parse(program(await modelOf(page), "--json"));
  assert.match(shown, design.utilisation <= 1 ? /^Passes/ : /^Fails/);
  assert.ok(Math.abs(Number(shown.match(/utilisation ([\d.]*\d)/)[1]) / design.utilisation - 1) < 0.01, shown);
  return design;
}

function near(check, expected, tolerance = 0.005) {
  assert.ok(Math.abs(check.effect.value / expected - 1) < tolerance, `${check.title}: ${check.effect.value}, not ${expected}`);
}

onPage("a floor beam, and the lightest that passes", "Floor beam", async (page) => {
  await field(page, "Length, mm").fill("7000");
  await field(group(page, "load 2"), "Vertical, kN/m").fill("15");
  await field(page, "Limit, span /").fill("300");
  const { checks } = await designOf(page);
  near(checks.section, ((1.35 * (6 + 0.414) + 1.5 * 15) * 7000 ** 2) / 8);
  near(checks.deflection, (5 * 15 * 7000 ** 4) / (384 * 210000 * 8356e4), 0.03);
  assert.match(await verdict(page), /^Fails/);
  for (const own of [page.locator(".verdict"), page.locator(".bar").last()]) assert.ok((await own.boundingBox()).y < 620, "not in the first screen");
  assert.equal(await page.locator(".drawing:visible, #member > figure:visible").count(), 1);

  await press(page, "Find the lightest that passes");
  const offer = page.getByRole("button", { name: /^Use IPE/ });
  assert.equal(await offer.textContent(), "Use IPE 360");
  await offer.click();
  assert.match(await verdict(page), /^Passes/);
  await field(page, "Name").fill("ipe 33");
  await page.getByRole("option", { name: "IPE 330", exact: true }).click();
  assert.match(await verdict(page), /^Fails/);
});

onPage("a column, whose combinations follow its cases until they are edited", "Column", async (page) => {
  await press(page, "Add a load");
  await field(group(page, "load 3"), "Kind").selectOption("Axial");
  await field(group(page, "load 3"), "Case").selectOption("snow");
  await field(group(page, "load 3"), "Force, kN").fill("400");
  near((await designOf(page)).checks.global, 1.35 * 4e5 + 1.05 * 3e5 + 1.5 * 4e5);
  await field(group(page, "snow leads"), "live").fill("1.5");
  near((await designOf(page)).checks.global, 1.35 * 4e5 + 1.5 * 3e5 + 1.5 * 4e5);
  await press(page, "Use those of EN 1990");
  assert.equal(await field(group(page, "snow leads"), "live").inputValue(), "1.05");
});

onPage("a crane girder under two moving wheels with surge", "Crane girder", async (page) => {
  await field(group(page, "load 2"), "x, mm").fill("3000");
  await press(page, "Remove load 3");
  const { checks } = await designOf(page);
  near(checks.global, 1.35 * 8e4 * ((6000 - 3000 / 2) ** 2 / (2 * 6000) - 150 / 8));
  assert.equal(checks.deflection.resistance.value, 10);
  assert.ok(checks.torsion.utilisation > 0.1);
});

onPage("a purlin under sheeting, which uplift governs", "Purlin", async (page) => {
  await field(group(page, "load 3"), "Vertical, kN/m").fill("2.5");
  await field(page, "Against twist, kNm/rad per m").fill("0.5");
  assert.equal((await modelOf(page)).springs[0].krx, 500);
  const { checks } = await designOf(page);
  assert.equal(checks.global.combination, "wind lifts");
  near(checks.global, ((2.5 - 0.9 * 0.3) * 6000 ** 2) / 8);
});

onPage("a stud, by ASD", "Stud", async (page) => {
  await field(page, "Method").selectOption("ASD");
  await field(page, "Name").fill("600S162-43");
  await page.getByText("the usual ones of ASCE 7, ASD").waitFor();
  const { checks, further_checks: further } = await designOf(page);
  const local = [checks.local, ...further.filter((own) => own.key === "local")];
  near(local.find((own) => own.effect.quantity === "force"), 2.5);
  near(local.find((own) => own.effect.quantity === "moment"), (0.6 * 0.003 * 120 ** 2) / 8);
});

onPage("a built-up jamb, which a wider spacing weakens", "Built-up jamb", async (page) => {
  await press(page, "Remove load 2");
  const close = (await designOf(page)).checks.global;
  near(close, 1.4 * 5);
  for (const name of ["fastener 1", "fastener 2"]) {
    await field(group(page, name), "Count").fill("7");
    await field(group(page, name), "Spacing, in").fill("18");
  }
  assert.ok((await designOf(page)).checks.global.utilisation > close.utilisation);
});

onPage("collapse runs on its button, and its curve grows", "Column", async (page) => {
  const before = await verdict(page);
  await press(page, "Follow it to collapse");
  await page.locator(".growing circle").nth(2).waitFor();
  await page.locator(".collapse #curve").waitFor();
  assert.equal(await verdict(page), before);
  await field(page, "Analysis").selectOption("Collapse");
  await page.getByText("Collapse runs on its button.").waitFor();
  await press(page, "Follow it to collapse");
  await press(page, "Stop");
  await reached(page, "busy");
});

onPage("a phone shows one pane at a time, with the verdict beside their tabs", "Floor beam", async (page) => {
  await page.locator(".brief-verdict", { hasText: "Passes" }).waitFor();
  await press(page, "Results");
  const { x, width } = await page.locator(".bar").first().boundingBox();
  assert.ok(x + width < 360);
  await press(page, "Form");
}, { width: 360, height: 700 });
