// What readers see of the exports in the folder EXPORTS, which .ci/exports has filled.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { buildSync } from "esbuild";
import { liteAdaptor } from "mathjax-full/js/adaptors/liteAdaptor.js";
import { STATE } from "mathjax-full/js/core/MathItem.js";
import { SerializedMmlVisitor } from "mathjax-full/js/core/MmlTree/SerializedMmlVisitor.js";
import { RegisterHTMLHandler } from "mathjax-full/js/handlers/html.js";
import { TeX } from "mathjax-full/js/input/tex.js";
import "mathjax-full/js/input/tex/AllPackages.js";
import { mathjax } from "mathjax-full/js/mathjax.js";
import { chromium } from "playwright-core";

const folder = process.env.EXPORTS;
const named = (ending) => readdirSync(folder).filter((name) => name.endsWith(ending));
const read = (name) => readFileSync(`${folder}/${name}`, "utf8");
const run = (command, ...options) => execFileSync(command, options, { cwd: folder, encoding: "utf8" });
const count = (text, part) => text.split(part).length - 1;

const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
const page = await browser.newPage({ viewport: { width: 900, height: 700 } });
after(() => browser.close());

RegisterHTMLHandler(liteAdaptor());
const tex = new TeX({
  packages: ["base", "ams", "boldsymbol"],
  formatError(_, error) {
    throw new Error(`${error.message}: ${tex.latex}`);
  },
});
const typesetter = mathjax.document("", { InputJax: tex });
const mathml = (source) =>
  new SerializedMmlVisitor().visitTree(typesetter.convert(source, { end: STATE.CONVERT })).replace(/\n\s*/g, "");

/** The formulas that GitHub finds once cmark-gfm has read a page. */
async function githubFormulas(name) {
  await page.setContent(run("cmark-gfm", "--extension", "table", name));
  return page.$$eval("code", (codes) =>
    codes
      .filter((code) => code.className === "language-math" || code.previousSibling?.data?.endsWith("$"))
      .map((code) => code.textContent),
  );
}

test("every formula passes through cmark-gfm unchanged, and MathJax as GitHub allows it reads them", async () => {
  for (const name of named(".md")) {
    const [written, formulas] = [read(name), await githubFormulas(name)];
    assert.equal(formulas.length, count(written, "```math") + count(written, "$`"), name);
    for (const formula of formulas) {
      assert.ok(written.includes(formula) && !formula.includes("\\operatorname"), formula);
      mathml(formula);
    }
  }
  const [determinant, ...others] = (await githubFormulas("formulas.md")).map(mathml);
  assert.equal(count(determinant, "<mtr>"), 2);
  assert.equal(count(others.find((formula) => formula.includes("<mi>A</mi>")), "<mtr>"), 2);
  assert.match(run("cmark-gfm", "formulas.md"), /<ol start="3">.*<ol start="9">.*<p>1986\. No list/s);
});

test("JupyterLab loses nothing of a notebook that it does not trust", async () => {
  const entryPoints = [new URL("jupyter.mjs", import.meta.url).pathname];
  const options = { bundle: true, write: false, loader: { ".svg": "text" }, logLevel: "error" };
  const [script] = buildSync({ entryPoints, ...options }).outputFiles;
  await page.addScriptTag({ content: script.text });
  const show = (notebook) => page.evaluate((notebook) => globalThis.showNotebook(notebook), notebook);
  const stripped = await show({ cells: [{ outputs: [{ data: { "text/html": "<math><mi>x</mi></math>" } }] }] });
  assert.equal(stripped[0].html, "x", "the sanitiser is at work");

  const tags = (html) => html.match(/(?<=<)(?!tbody)\w+|background(?=[-:])/g);
  const formulas = [];
  for (const name of named(".ipynb")) {
    for (const { type, source, html, text, prose } of await show(JSON.parse(read(name)))) {
      if (type === "text/html") assert.deepEqual(tags(html), tags(source), name);
      if (type === "text/latex") assert.equal(text, source);
      if (type === "text/markdown" && source.includes("&#36;")) continue;
      const found = type === "text/plain" || type.endsWith("stderr") ? [] : [...prose.matchAll(/(\$\$?)([^$]+)\1/g)];
      assert.ok(found.every(([whole]) => source.includes(whole)), source);
      formulas.push(...found.map((match) => mathml(match[2])));
    }
  }
  const cube = /<msup><mi>x<\/mi>(<[^>]*>)*3<.*<mfrac><mn>3<\/mn><mn>2<\/mn><\/mfrac>.*<mn>1<\/mn><mn>8<\/mn><\/mfrac>/;
  assert.ok(formulas.some((formula) => cube.test(formula)));
});

test("nothing reaches past the edge of the HTML page", async () => {
  for (const name of named(".html")) {
    await page.setContent(read(name));
    const clipped = await page.$$eval("html, p, .output:not(:has(figure)), .display", (all) =>
      all.filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.textContent.slice(0, 80)),
    );
    assert.deepEqual(clipped, [], name);
  }
});

test("the PDF keeps primes, the numbers of lists and every digit", () => {
  const text = run("pdftotext", "-layout", "formulas.pdf", "-");
  assert.match(text, /f'' is a second derivative, g'' is code, and it’s x--y/);
  assert.match(text, /3\. third.*4\. fourth.*9\. ninth.*10\. tenth/s);
  assert.ok(text.replace(/\s/g, "").includes((2n ** 1000n).toString()));
  assert.doesNotMatch(read("formulas.log"), /Overfull \\hbox/);
});
