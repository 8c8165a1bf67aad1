import assert from "node:assert/strict";
import { test } from "node:test";
import { withPaddedTables } from "../../src/hover";

test("table cells get a gutter, and rules, prose and code do not", () => {
  const rest = "\n| --: | :- |\n\na | b\n```text\n| 1 | 2 |\n```\n";
  assert.equal(withPaddedTables(`| i  | deg |${rest}| 3 | 4 |`), `| i&emsp; | deg |${rest}| 3&emsp; | 4 |`);
});
