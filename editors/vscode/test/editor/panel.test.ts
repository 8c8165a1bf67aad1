import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, Workbench } from "./workbench";

const workbench = new Workbench();

before(() =>
  workbench.start({
    "sequence.prs": "f = x^3 - 7x + 7\ng = diff(f)\ns = prs(f, g)",
    "matrix.prs":
      "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2\n" +
      "M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)\n" +
      "ring GF(101)[x]\n" +
      "L = prs_matrix(multi_prs([random_poly(20, seed: k) for k in 1..3], " +
      "divisors: [1, 2, 3, 1, 2, 1, 3, 2, 3, 1, 3, 2, 1, 2]), 14, 1)",
    "long.prs": "p = (x + y + z + 1)^20 + 1000",
    "markup.prs": "a = 1; b = 2\n[a<b and b>a]",
    "cells.prs": "k = 2000 + 22\n\n# Prose.\n\nk*2\n",
  }),
);
after(() => workbench.stop());

function inPanel(selector: string): Locator {
  return workbench.page
    .locator("iframe.webview")
    .first()
    .contentFrame()
    .frameLocator("#active-frame")
    .locator(selector);
}

/** Without spaces, which typeset text lacks. */
function shows(selector: string, expected: string): Promise<void> {
  const read = async () => (await inPanel(selector).allTextContents()).join("").replace(/\s/g, "");
  return eventually(read, expected.replace(/\s/g, ""));
}

async function focusText(): Promise<void> {
  await workbench.command("View: Focus First Editor Group");
  await workbench.page.locator(".editor-instance .monaco-editor.focused").waitFor();
}

async function focusPanel(): Promise<void> {
  await workbench.command("prsheet: Show the Panel");
  await eventually(() => inPanel("body").evaluate(() => String(document.hasFocus())), "true");
}

/** From the panel, which a file must not open on top of. */
async function open(name: string): Promise<void> {
  await focusPanel();
  await workbench.open(name);
  assert.equal(await workbench.page.locator(".tab.active", { hasText: /^prsheet$/ }).count(), 1);
}

const scrollTop = () => inPanel("body").evaluate(() => scrollY);

test("a hover's link opens the panel, which follows the cursor and unsaved edits", async () => {
  await workbench.open("sequence.prs");
  await workbench.shows(".editor-instance .view-line", "last -49");
  await workbench.press("Control+End", "Home");
  await workbench.repeatUntil(".monaco-hover", "subresultant", () => workbench.press("Control+k", "Control+i"));
  await workbench.page.locator(".monaco-hover").getByText("Show in the panel").click();
  await shows("#work", "s · subresultant sequence");
  await shows("#value", "[3] = −42x + 63");
  await focusText();
  await workbench.press("ArrowUp");
  await shows("#work math", "3x2 − 7");
  await workbench.press("End", "+", "1");
  await shows("#work math", "3x2 − 6");
  await workbench.press("Backspace", "Backspace", "ArrowLeft", "ArrowLeft");
  await shows("#work", "f · polynomial");
});

test("a held sequence is stepped by keyboard, and keeps its step and sections while an input changes", async () => {
  await workbench.press("Control+End");
  await shows("#steps", "P3 = −42x + 63");
  await focusPanel();
  await workbench.press("h", "n");
  await shows("#hold", "Held");
  await shows("#steps", "P4 = −49");
  await inPanel("#chart summary").press("Enter");
  await focusText();
  await workbench.press("Control+Home", "Enter", "End", "Backspace", "8");
  await shows("#steps", "P4 = 356");
  await shows("#place", "line 4");
  assert.equal(await inPanel("#chart").getAttribute("open"), null);
  await workbench.command("prsheet: Hold or Release the Panel");
  await shows("#work", "f · polynomial");
});

test("a held expression keeps its step when a statement is added above it", async () => {
  await workbench.press("Control+End", "Enter");
  await workbench.page.keyboard.insertText("prs(f, g + 1)");
  await shows("#steps", "P2 = 3x2 − 6");
  await focusPanel();
  await workbench.press("h", "n");
  await shows("#step-number", "step 2");
  await focusText();
  await workbench.press("Control+Home", "1", "Enter");
  await shows("#place", "line 6");
  await shows("#step-number", "step 2");
  await workbench.command("prsheet: Hold or Release the Panel");
});

test("a PRS-matrix is whole and in colour, names its rows, and zooms", async () => {
  await open("matrix.prs");
  await workbench.press("ArrowDown");
  await shows("#work", "order 8");
  assert.equal(await inPanel("tr[data-note]").count(), 8);
  const colours = await inPanel("td.predecessor").evaluateAll((cells) =>
    cells.map((cell) => getComputedStyle(cell).backgroundColor),
  );
  assert.equal(new Set(colours).size, 3);
  await inPanel("tr[data-note]").nth(1).hover();
  await shows("#note", "row 2: member F · shift 1 · C-block 1");
  await inPanel(".zoomable").press("ArrowDown");
  await shows("#note", "row 3: member G");

  await focusText();
  await workbench.press("ArrowDown", "ArrowDown");
  const width = async () => (await inPanel("svg.rows").boundingBox())?.width ?? 0;
  const fitted = await width();
  await inPanel(".zoomable").press("+");
  await shows("#zoom-reset", "150%");
  assert.ok((await width()) > 1.4 * fitted);
});

test("a long value loads as it is scrolled, and keeps its place through a broken edit", async () => {
  await open("long.prs");
  await shows("#value", "x20");
  assert.doesNotMatch((await inPanel("#value").textContent()) ?? "", /\+1001\s/);
  await eventually(async () => {
    await inPanel("body").evaluate(() => {
      scrollTo(0, 1e6);
    });
    return (await inPanel("#value .content").textContent())?.slice(-20) ?? "";
  }, /\+1001$/);
  // The last page may have come after the last scroll.
  await inPanel("body").evaluate(() => {
    scrollTo(0, 1e6);
  });
  const top = await scrollTop();
  assert.ok(top > 1000);
  await workbench.press("End", "+");
  await inPanel("#value").waitFor({ state: "hidden" });
  await workbench.press("5");
  await shows("#value", "20z + 1006");
  assert.equal(await scrollTop(), top);
});

test("a worksheet's text stays text, and the page runs nothing inline", async () => {
  await open("markup.prs");
  await workbench.press("Control+End");
  await shows("#place", "markup.prs, line 2");
  await shows("#work code", "a<b and b>a");
  assert.equal(await inPanel("main b").count(), 0);
  const hasRun = await inPanel("body").evaluate((body) => {
    body.append(Object.assign(document.createElement("script"), { text: "document.body.dataset.ran = 'yes'" }));
    return "ran" in body.dataset;
  });
  assert.equal(hasRun, false);
});

test("the panel follows a notebook's cells", async () => {
  await open("cells.prs");
  await workbench.command("prsheet: Reopen as Notebook");
  await workbench.page.locator(".code-cell-row .view-line", { hasText: "k*2" }).click();
  await eventually(() => workbench.rendered("#work"), "4044");
});
