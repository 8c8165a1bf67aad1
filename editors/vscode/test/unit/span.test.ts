import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange } from "../../src/panel/span";

test("a span keeps to its text through edits before, in, across and after it", () => {
  const cases: [offset: number, length: number, text: string, expected: string][] = [
    [0, 1, "long", "DEF"],
    [3, 0, "\n", "DEF"],
    [4, 1, "xy", "DxyF"],
    [6, 0, "G", "DEFG"],
    [3, 3, "new", "new"],
    [2, 2, "", "EF"],
    [5, 3, "", "DE"],
    [7, 1, "", "DEF"],
    [0, 9, "", ""],
  ];
  for (const [rangeOffset, rangeLength, text, expected] of cases) {
    const before = "abcDEFghi";
    const { start, end } = afterChange({ start: 3, end: 6 }, { rangeOffset, rangeLength, text });
    const after = before.slice(0, rangeOffset) + text + before.slice(rangeOffset + rangeLength);
    assert.equal(after.slice(start, end), expected, after);
  }
});
