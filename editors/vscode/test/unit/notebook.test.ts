import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { decodeFile } from "../../src/notebook/encoding";
import type { Cell, Notebook } from "../../src/notebook/model";
import { readNotebook } from "../../src/notebook/read";
import { writeNotebook } from "../../src/notebook/write";

const SAMPLES = "../../samples";

const ENCODERS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-32BE": (text) =>
    Buffer.from(Array.from(`\uFEFF${text}`, (c) => [0, 0, c.charCodeAt(0) >> 8, c.charCodeAt(0)]).flat()),
};

// VS Code passes metadata through JSON.
function open(content: string | Uint8Array): Notebook {
  return JSON.parse(JSON.stringify(readNotebook(Buffer.from(content)))) as Notebook;
}

function saved(notebook: Notebook): Buffer {
  return Buffer.from(writeNotebook(notebook));
}

function cellsOf(content: string | Uint8Array): string[][] {
  return open(content).cells.map(({ kind, text }) => [kind, text]);
}

function replaced(content: string | Uint8Array, from: string, to: string): Buffer {
  const notebook = open(content);
  for (const cell of notebook.cells) cell.text = cell.text.replace(from, to);
  return saved(notebook);
}

function spliced(content: string, start: number, deleted: number, ...added: Cell[]): string {
  const notebook = open(content);
  notebook.cells.splice(start, deleted, ...added);
  return saved(notebook).toString();
}

function seededPicker(seed: number): <T>(items: T[]) => T {
  return <T>(items: T[]) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)] as T;
  };
}

const PIECES = [
  "",
  "",
  " ",
  "\t",
  "\u00A0",
  "#",
  "# ",
  "#  ",
  "%%",
  "# %%",
  "# %% T",
  "[markdown]",
  "## ",
  "#=> 1",
  "=>",
].concat(["f = x", "(", ")", "[1,", "]", "+", "- 1", "é", "\u2028", "\\"]);

function randomText(pick: ReturnType<typeof seededPicker>): string {
  const line = () => pick(PIECES) + pick(PIECES) + pick(["\n", "\n", "\r\n", "\r", ""]);
  return Array.from({ length: pick([0, 1, 2, 5, 20]) }, line).join("");
}

test("titles and comment blocks are Markdown, and the rest is code", () => {
  assert.deepEqual(
    cellsOf("# %% Title\n# One\n#\n#two\n\nf = x # why\n\ng = 1\n# Three\n\n# %% [markdown]\n# Four\n"),
    [
      ["markdown", "## Title\nOne\n\ntwo"],
      ["code", "f = x # why\n\ng = 1"],
      ["markdown", "Three"],
      ["markdown", "Four"],
    ],
  );
});

test("a statement keeps its pin and its inner comments", () => {
  const statements = [
    "f\n\n# why\n#=> 1",
    "A = [1,\n# why\n2]",
    "f = x +\n# why\n1",
    "f = x\n# why\n+ 1",
    "f = x\n# why\n  − 1",
  ];
  for (const statement of statements) assert.deepEqual(cellsOf(statement), [["code", statement]]);
});

test("prose ends a cell where the statement cannot go on", () => {
  for (const [above, below] of [
    ["f = (x", "g = 1"],
    ["f = x +", "assert f"],
    ["f = x", "- 1"],
    ["f #=> (1", "g"],
  ] as const) {
    assert.deepEqual(cellsOf(`${above}\n# Prose\n${below}`), [
      ["code", above],
      ["markdown", "Prose"],
      ["code", below],
    ]);
  }
});

test("every sample comes back byte for byte", () => {
  const names = readdirSync(SAMPLES).filter((name) => name.endsWith(".prs"));
  assert.ok(names.includes("tour.prs"));
  for (const name of names) {
    const bytes = readFileSync(`${SAMPLES}/${name}`);
    assert.deepEqual(saved(open(bytes)), bytes, name);
  }
});

for (const [name, encode] of Object.entries(ENCODERS)) {
  test(`in ${name}, an edit changes only its own line`, () => {
    for (const ending of ["\n", "\r\n", "\r"]) {
      const text = ["#%%  Bézout ", "#odd", "  #   old", "", " ", "f = x²", "g = 1", "#=> 1"].join(ending);
      assert.deepEqual(cellsOf(encode(text))[0], ["markdown", "## Bézout\nodd\n  old"]);
      assert.deepEqual(replaced(encode(text), "g = 1", "g = x³"), encode(text.replace("g = 1", "g = x³")));
      assert.deepEqual(replaced(encode(text), "  old", "née"), encode(text.replace("  #   old", "# née")));
    }
  });
}

test("bytes that cannot be decoded survive an edit beside them", () => {
  const mixed = (name: string) =>
    Buffer.concat([Buffer.from("# α "), Buffer.from([0xe9, 0x96]), Buffer.from(`\n# ${name}\n`)]);
  assert.deepEqual(cellsOf(mixed("old")), [["markdown", "α é–\nold"]]);
  assert.deepEqual(replaced(mixed("old"), "old", "new"), mixed("new"));
});

test("a Latin-1 file takes a character that Latin-1 lacks", () => {
  assert.deepEqual(cellsOf(replaced(Buffer.from("# é\n# a", "latin1"), "a", "α")), [["markdown", "é\nα"]]);
});

test("random texts and random bytes come back as they were", () => {
  const pick = seededPicker(1);
  const awkward = [0, 0, 10, 13, 32, 35, 37, 0x80, 0xa9, 0xbb, 0xbf, 0xc3, 0xd8, 0xdc, 0xed, 0xef, 0xf0, 0xfe, 0xff];
  for (let round = 0; round < 5000; round++) {
    const encode = pick(Object.values(ENCODERS));
    const noise = Buffer.from(Array.from({ length: pick([1, 2, 7, 40]) }, () => pick(awkward)));
    const text = encode(randomText(pick));
    for (const bytes of [text, noise, Buffer.concat([text, noise])]) assert.deepEqual(saved(open(bytes)), bytes);
  }
});

test("Markdown never becomes code, a pin or a cell marker", () => {
  const pick = seededPicker(2);
  for (let round = 0; round < 5000; round++) {
    const text = randomText(pick);
    for (const bytes of [saved({ cells: [{ kind: "markdown", text }] }), replaced("#old\n", "old", text)]) {
      const lines = decodeFile(bytes).lines.map((line) => line.text);
      // Below the first line, an indented `%%` is code within the Markdown.
      lines.forEach((line, index) => {
        assert.match(line, index === 0 ? /^#(?!=>|\s*%%)/ : /^#(?!=>|\s*%%)|^# (\t| {4})/);
      });
      assert.deepEqual(
        open(bytes).cells.map(({ kind }) => kind),
        ["markdown"],
      );
    }
  }
});

test("`%%` in a code block of Markdown starts no cell, and is saved as it was typed", () => {
  for (const block of ["```\n    %% a\n%% b\n```", "1. ~~~~ text\n   ~~~\n   %% a\n   ~~~~", "Code:\n    %% a"]) {
    const comments = block.replace(/^/gm, "# ") + "\n";
    assert.deepEqual(
      open(Buffer.from(`${comments}# %% Next\n`)).cells.map(({ text }) => text),
      [block, "## Next"],
    );
    assert.equal(replaced(comments, "%% a", "%% c").toString(), comments.replace("%% a", "%% c"));
  }
  assert.equal(open(Buffer.from("# ```\n# %% Never closed\n\n# ```\n")).cells.length, 3);
  assert.equal(replaced("# ```\n# %% a\n# ```\n", "```", "Text").toString(), "# Text\n# \\%% a\n# ```\n");
});

test("a title stays a marker when it is edited, and a new heading is a comment", () => {
  assert.equal(replaced("# %% Old\n#text\n", "Old", "New\n## More").toString(), "# %% New\n# ## More\n#text\n");
  assert.equal(replaced("# %% Old\n#text\n", "## Old", "Plain").toString(), "# Plain\n#text\n");
});

test("new cells are read back as cells of their own", () => {
  const text = spliced(
    "f = x",
    1,
    0,
    { kind: "code", text: "g = 1" },
    { kind: "markdown", text: "A" },
    { kind: "markdown", text: "B" },
  );
  assert.equal(text, "f = x\n\n# %%\ng = 1\n\n# A\n\n# B");
  assert.equal(open(text).cells.length, 4);
});

test("deleting or moving a cell leaves the others' lines alone", () => {
  const text = "#A\n\nf  =  x\n\n#B\n\ng\n";
  assert.equal(spliced(text, 0, 1), "f  =  x\n\n#B\n\ng\n");
  assert.equal(spliced(text, 2, 1), "#A\n\nf  =  x\n\ng\n");
  const notebook = open(text);
  notebook.cells.reverse();
  assert.equal(saved(notebook).toString(), "g\n\n#B\n\nf  =  x\n\n#A\n");
});

test("a cell whose kind was changed is written in its new kind", () => {
  const notebook = open("f = x\n#=> x\n");
  for (const cell of notebook.cells) cell.kind = "markdown";
  assert.equal(saved(notebook).toString(), "# f = x\n# #=> x\n");
});
