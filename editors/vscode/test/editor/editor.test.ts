import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { eventually, Workbench } from "./workbench";

const LINES = ".editor-instance .view-line";
const CELL_LINES = ".code-cell-row .view-line";
const STATUS = ".statusbar-item";
const HOVER = ".monaco-hover";
const PROBLEMS = ".markers-panel .monaco-list-row";
const NOTIFICATIONS = ".notifications-toasts";
const OUTPUTS = ".output_container";

// Latin-1, CRLF, odd spacing and no final line break: all that a careless save would tidy.
const UNTIDY = "#%%  B\xE9zout\r\n#Some *prose*.\r\n\r\n\r\nn = 1000 + 11\r\n  #   More prose.\r\nn*3";

const workbench = new Workbench();

before(() =>
  workbench.start({
    "typing.prs": "f = (x + 1)^2",
    "matrix.prs":
      "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2\n" +
      "M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)",
    "unsolvable.prs": "diophantine([x^2 - 1, x^2 + x], 1)",
    "misspelt.prs": "resultnat(x^2 + 40, x - 1)",
    "actions.prs": "(x + 2)^2",
    "failing.prs": "1/0\n2 + 3",
    "long.prs": "(x+y+z+1)^50",
    "renamed.prs": "# %% Names\n\nk = 3000 + 33\n\n# Prose.\n\nk*2\nlate\n\n# More.\n\n1\nlate = 2\n",
    "cells.prs": "# %% Cells\n\nk = 2000 + 22\n\n# Prose.\n\nk*2\nk/(k - 2022)\n",
    "sections.prs": "# %% Sections\n\nk = 7000 + 7\nprs(x^2 + k, x)\n",
    "untidy.prs": Buffer.from(UNTIDY, "latin1"),
  }),
);
afterEach(() => workbench.press("Escape"));
after(() => workbench.stop());

async function openAsNotebook(name: string, title: string, output: string): Promise<void> {
  await workbench.open(name);
  await workbench.command("prsheet: Reopen as Notebook");
  await eventually(() => workbench.rendered("h2"), title);
  await eventually(() => workbench.rendered(OUTPUTS), output);
}

async function appendToCell(cellText: string, typed: string): Promise<void> {
  const cell = workbench.page.locator(".code-cell-row .monaco-editor", { hasText: cellText });
  await cell
    .locator(".view-line")
    .first()
    .click({ position: { x: 2, y: 5 } });
  await cell.and(workbench.page.locator(".focused")).waitFor();
  await workbench.press("End");
  await workbench.page.keyboard.type(typed);
}

async function exportAs(name: string): Promise<void> {
  await workbench.command("prsheet: Export…");
  await workbench.pick("HTML");
  await eventually(() => workbench.page.locator(".quick-input-box input").inputValue(), name);
  await workbench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
}

test("hints follow typing", async () => {
  await workbench.open("typing.prs");
  await workbench.shows(LINES, "= x² + 2x + 1");
  await workbench.press("End", "Backspace", "3");
  await workbench.shows(LINES, "= x³ + 3x² + 3x + 1");
  await workbench.shows(STATUS, "prsheet: 1 statement");
});

test("a hover draws a PRS-matrix", async () => {
  await workbench.open("matrix.prs");
  await workbench.shows(LINES, "order 8");
  await workbench.press("Control+End", "Home");
  await workbench.repeatUntil(HOVER, "C-block 2", () => workbench.press("Control+k", "Control+i"));
  await workbench.shows(HOVER, /xF +│/);
});

test("an unsolvable equation is a no-solution diagnostic", async () => {
  await workbench.open("unsolvable.prs");
  await workbench.command("Problems: Focus on Problems View");
  await workbench.shows(PROBLEMS, /x \+ 1.*no-solution/s);
  await workbench.command("View: Toggle Panel Visibility");
});

test("a quick fix corrects a name", async () => {
  await workbench.open("misspelt.prs");
  await workbench.shows(STATUS, "prsheet: 1 error");
  await workbench.repeatUntil(".action-widget .monaco-list-row", "resultant", () => workbench.press("Control+."));
  await workbench.press("Enter");
  await workbench.shows(LINES, /resultant\(.*= 41/);
});

test("commands pin, copy and export a result", async () => {
  await workbench.open("actions.prs");
  await workbench.shows(LINES, "= x² + 4x + 4");
  await workbench.command("prsheet: Copy Result As…");
  await workbench.pick("SymPy");
  await eventually(() => workbench.page.evaluate(() => navigator.clipboard.readText()), "x**2 + 4*x + 4");
  await workbench.command("prsheet: Pin or Update Result");
  await workbench.shows(LINES, "#=> x^2 + 4*x + 4");
  await exportAs("actions.html");
  await eventually(
    () => (existsSync(workbench.path("actions.html")) ? workbench.bytesOf("actions.html") : ""),
    "<math",
  );
});

test("an export that shows a failed statement is reported as finished", async () => {
  await workbench.open("failing.prs");
  await workbench.shows(STATUS, "prsheet: 1 error");
  await exportAs("failing.html");
  await workbench.shows(NOTIFICATIONS, "Exported failing.html. It shows the worksheet's errors.");
});

test("a pin that an edit overtakes is refused, or stands below its statement", async () => {
  await workbench.open("long.prs");
  await workbench.shows(LINES, "deg 50");
  await workbench.command("prsheet: Pin or Update Result");
  await workbench.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  await workbench.page.keyboard.insertText("n = 12345678901234567890\n");
  await workbench.shows(`${NOTIFICATIONS}, ${LINES}`, /changed meanwhile|did not apply|sha256/);
  await workbench.press("Control+s");
  await eventually(
    () => workbench.bytesOf("long.prs"),
    /^n = 12345678901234567890\n\(x\+y\+z\+1\)\^50(\n#=> sha256:\w+)?$/,
  );
});

test("the tour opens with its results", async () => {
  await workbench.command("prsheet: Open the Tour");
  await workbench.shows(LINES, "= -42x + 63");
});

test("a notebook's outputs, hints and diagnostics reach across cells", async () => {
  await openAsNotebook("cells.prs", "Cells", "4044");
  await workbench.shows(CELL_LINES, "= 4044");
  await workbench.page.locator(".code-cell-row .squiggly-error").first().waitFor();
  await appendToCell("2000", "2");
  await workbench.shows(CELL_LINES, "= 4444");
  await eventually(() => workbench.rendered(OUTPUTS), "4444");
  await workbench.page.locator(".code-cell-row .squiggly-error").first().waitFor({ state: "detached" });
});

test("how a result was found stays open across edits", async () => {
  await openAsNotebook("sections.prs", "Sections", "7007");
  for (const frame of workbench.page.frames()) {
    const summary = frame.locator("details.found summary");
    if (await summary.count().catch(() => 0)) await summary.first().click();
  }
  await eventually(() => workbench.rendered("details[open]"), "7007");
  await appendToCell("7000", "7");
  await eventually(() => workbench.rendered("details[open]"), "7077");
});

test("a notebook is renamed and pinned across cells, and its messages count lines by cell", async () => {
  await openAsNotebook("renamed.prs", "Names", "on line 2 of code cell 3");
  await appendToCell("3000", "");
  await workbench.press("Home", "F2");
  await workbench.page.locator(".rename-box input:focus").fill("kk");
  await workbench.press("Enter");
  await workbench.shows(CELL_LINES, "kk*2");
  await appendToCell("kk*2", "");
  await workbench.command("prsheet: Pin or Update Result");
  await workbench.shows(CELL_LINES, "#=> 6066");
});

test("a notebook saves the bytes that it read, but for an edited line", async () => {
  await openAsNotebook("untidy.prs", "Bézout", "3033");
  assert.equal(await workbench.page.locator(".tab.active.dirty").count(), 0, "outputs must not dirty the file");
  await appendToCell("1000", "1");
  await eventually(() => workbench.rendered(OUTPUTS), "3333");
  await workbench.press("Control+s");
  await eventually(() => workbench.bytesOf("untidy.prs"), "+ 111");
  assert.equal(workbench.bytesOf("untidy.prs"), UNTIDY.replace("+ 11", "+ 111"));
  await workbench.page.locator(".tab.active.dirty").waitFor({ state: "detached" });

  await workbench.press("Backspace");
  await eventually(() => workbench.rendered(OUTPUTS), "3033");
  await workbench.command("prsheet: Reopen as Text");
  await workbench.shows(LINES, "#Some *prose*.");
  await workbench.shows(LINES, "= 3033");
  assert.equal(workbench.bytesOf("untidy.prs"), UNTIDY);
});
