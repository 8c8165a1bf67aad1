// What each line of a worksheet is to the notebook. The rules follow grammar/src/scanner.c and src/syntax/sections.rs.

/** A `separator` is a cell marker without a title. */
export type Role = "blank" | "separator" | "title" | "prose" | "code";

const SPACE = "[ \\t\\f\\v\\u00A0\\u00AD\\u2000-\\u200F\\u202F\\u205F\\u2060\\u3000\\uFEFF]";
const MINUS = "[-\\u2010-\\u2013\\u2212]";
const TIMES = "[*·×∗∙⋅]|\\\\cdot|\\\\times";

const BLANK = new RegExp(`^${SPACE}*$`);
const COMMENT = new RegExp(`^${SPACE}*#(?!=>) ?`);
const MARKER = new RegExp(`^${SPACE}*#${SPACE}*%%`);
const PIN = new RegExp(`^${SPACE}*#=>`);
const KEYWORD = new RegExp(`^${SPACE}*(ring|assert)${SPACE}`);
const INDENT = new RegExp(`^${SPACE}`);
const LEADING_OPERATOR = new RegExp(`^${SPACE}*(\\+|${TIMES})|^${SPACE}+${MINUS}`);
const TRAILING_OPERATOR = new RegExp(`([+/^=<>,÷≠≤≥]|${MINUS}|${TIMES})${SPACE}*$`);
const BINDING = /(?<![=!<>])=(?!=)/;
const FENCE = /^[-+*.)\d \t]*(`{3,}(?=[^`]*$)|~{3,})(.*)$/s;

export function isMarker(line: string): boolean {
  return MARKER.test(line);
}

export function titleOf(marker: string): string {
  return marker.replace(MARKER, "").replace("[markdown]", "").trim();
}

export function proseOf(comment: string): string {
  return comment.replace(COMMENT, "");
}

/** Comments and blank lines count as code inside a statement, and between a statement and its pin. */
export function rolesOf(lines: string[]): Role[] {
  const isQuoted = inCodeBlocks(lines);
  const roles = lines.map((line, index) => (isQuoted[index] ? "prose" : roleAlone(line)));
  let previous: { index: number; code: string } | undefined;
  let openBrackets = 0;
  lines.forEach((line, index) => {
    if (isMarker(line)) previous = undefined;
    if (roles[index] !== "code") return;
    const code = line.split("#", 1)[0] ?? "";
    if (previous && (PIN.test(line) || continues(previous.code, openBrackets, code))) {
      roles.fill("code", previous.index, index);
    } else {
      openBrackets = 0;
    }
    for (const bracket of code.match(/[()[\]{}]/g) ?? []) {
      openBrackets = Math.max(0, openBrackets + ("([{".includes(bracket) ? 1 : -1));
    }
    if (line.startsWith("#=>", code.length)) openBrackets = 0;
    previous = { index, code };
  });
  return roles;
}

/** Which comments are code within Markdown, where `%%` starts no cell: fenced ones, and indented ones below another. */
export function inCodeBlocks(lines: string[]): boolean[] {
  const isQuoted = lines.map(() => false);
  let open: { index: number; marks: string } | undefined;
  lines.forEach((line, index) => {
    if (!COMMENT.test(line)) {
      open = undefined;
      return;
    }
    const prose = proseOf(line);
    isQuoted[index] = /^( {4}|\t)/.test(prose) && COMMENT.test(lines[index - 1] ?? "");
    const [, marks, rest] = FENCE.exec(prose) ?? [];
    if (marks === undefined) return;
    if (!open) {
      open = { index, marks };
    } else if (marks.startsWith(open.marks) && rest?.trim() === "") {
      isQuoted.fill(true, open.index, index);
      open = undefined;
    }
  });
  return isQuoted;
}

function roleAlone(line: string): Role {
  if (BLANK.test(line)) return "blank";
  if (isMarker(line)) return titleOf(line) ? "title" : "separator";
  return COMMENT.test(line) ? "prose" : "code";
}

function continues(above: string, openBrackets: number, code: string): boolean {
  if (KEYWORD.test(code)) return false;
  if (openBrackets > 0) return INDENT.test(code) || !BINDING.test(code);
  return LEADING_OPERATOR.test(code) || (TRAILING_OPERATOR.test(above) && !BINDING.test(code));
}
