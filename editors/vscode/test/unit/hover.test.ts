import assert from "node:assert/strict";
import { test } from "node:test";
import { withPaddedTables, withPanelLink } from "../../src/hover";

test("table cells get a gutter, and rules, prose and code do not", () => {
  const rest = "\n| --: | :- |\n\na | b\n```text\n| 1 | 2 |\n```\n";
  assert.equal(withPaddedTables(`| i  | deg |${rest}| 3 | 4 |`), `| i&emsp; | deg |${rest}| 3&emsp; | 4 |`);
});

test("the panel's link joins a heading, stays out of code, and survives any file name", () => {
  const place = { uri: "file:///a) [b](c.prs", line: 1, character: 2 };
  const query =
    /^\*\*title\*\*&emsp;\[Show in the panel\]\(command:prsheet.showPanel\?([^\s()]+) "[^"]+"\)\nrest$/.exec(
      withPanelLink("**title**\nrest", place),
    );
  assert.deepEqual(JSON.parse(decodeURIComponent(query?.[1] ?? "")), [place]);
  assert.match(withPanelLink("```\ntrue\n```", place), /^\[Show in the panel\].*\n\n```\ntrue\n```$/);
});
