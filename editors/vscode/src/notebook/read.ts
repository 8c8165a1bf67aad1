import { decodeFile, type Line } from "./encoding";
import { markdownOf } from "./markdown";
import type { Kind, Notebook, Origin } from "./model";
import { type Role, rolesOf } from "./roles";

/** A block of comments is a Markdown cell. Code is one cell up to the next comment block or marker. */
export function readNotebook(bytes: Uint8Array): Notebook {
  const { encoding, lines, leftover } = decodeFile(bytes);
  const roles = rolesOf(lines.map((line) => line.text));
  const origins: Origin[] = [];
  let gap: Line[] = [];
  let isSeparated = false;
  lines.forEach((line, index) => {
    const role: Role | undefined = roles[index];
    if (role === "blank" || role === "separator") {
      gap.push(line);
      isSeparated ||= role === "separator";
      return;
    }
    const kind: Kind = role === "code" ? "code" : "markdown";
    const last = origins.at(-1);
    const goesOn = role === "code" ? !isSeparated : role === "prose" && gap.length === 0;
    if (goesOn && last?.kind === kind) {
      for (const next of [...gap, line]) last.lines.push(next);
    } else {
      origins.push({ kind, index: origins.length, gap, lines: [line] });
    }
    gap = [];
    isSeparated = false;
  });
  return {
    cells: origins.map((origin) => ({ kind: origin.kind, text: shownLines(origin).join("\n"), origin })),
    layout: { encoding, ending: lines[0]?.ending || "\n", endsWithBreak: lines.at(-1)?.ending !== "", gap, leftover },
  };
}

/** The lines of a cell as the notebook showed them when it was opened. */
export function shownLines({ kind, lines }: Origin): string[] {
  return lines.map(({ text }, index) => (kind === "code" ? text : markdownOf(text, index === 0)));
}
