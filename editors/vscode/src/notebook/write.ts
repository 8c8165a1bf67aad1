import { encodeFile, type Line, UTF8 } from "./encoding";
import { commentOf, retitled, unmarked } from "./markdown";
import type { Cell, Layout, Notebook, Origin } from "./model";
import { shownLines } from "./read";
import { inCodeBlocks, isMarker } from "./roles";

const NEW_FILE: Layout = { encoding: UTF8, ending: "\n", endsWithBreak: true, gap: [], leftover: [] };

export function writeNotebook({ cells, layout = NEW_FILE }: Notebook): Uint8Array {
  const written = cells.filter((cell) => cell.kind === "markdown" || cell.text !== "");
  const lines = written
    .flatMap((cell, index) => [...gapAbove(cell, written[index - 1]), ...linesOf(cell)])
    .concat(layout.gap)
    .map((line) => ({ ...line, ending: line.ending || layout.ending }));
  const last = lines.at(-1);
  if (last && !layout.endsWithBreak) last.ending = "";
  return encodeFile({ encoding: layout.encoding, lines, leftover: layout.leftover });
}

function newLine(text: string): Line {
  return { text, ending: "" };
}

function gapAbove(cell: Cell, above: Cell | undefined): Line[] {
  const { origin } = cell;
  const gap = origin?.gap ?? [];
  const hasMarker = gap.some((line) => isMarker(line.text));
  if (!above) return origin?.index === 0 || hasMarker ? gap : [];
  // Two code cells would be read back as one. Where prose between them was deleted, that is left so.
  const isNewBoundary = origin?.kind !== "code" || above.origin?.kind !== "code";
  if (cell.kind === "code" && above.kind === "code" && isNewBoundary && !hasMarker) {
    return [newLine(""), newLine("# %%")];
  }
  const wereNeighbours = origin?.kind === cell.kind && above.origin?.index === origin.index - 1;
  return wereNeighbours || gap.length > 0 ? gap : [newLine("")];
}

function linesOf({ kind, text, origin }: Cell): Line[] {
  const texts = text.split(/\r\n|\r|\n/);
  const kept = origin?.kind === kind ? keptLines(origin, texts) : [];
  if (kind === "code") return texts.map((edited, index) => kept[index] ?? newLine(edited));
  // Only a title that was a marker is saved as one.
  const first = origin?.lines[0];
  const marker = first && isMarker(first.text) ? first : undefined;
  const title = marker && !kept.includes(marker) ? retitled(marker.text, texts[0] ?? "") : undefined;
  const lines = texts.map((edited, index) => kept[index] ?? newLine((index === 0 && title) || commentOf(edited)));
  const isQuoted = inCodeBlocks(lines.map((line) => line.text));
  return lines.map((line, index) => {
    const isAsMeant = line === marker || (index === 0 && title) || (line === kept[index] && !isMarker(line.text));
    return isAsMeant || isQuoted[index] ? line : { ...line, text: unmarked(line.text) };
  });
}

/** For each of `texts`, the original line that showed as it, if there is one left. */
function keptLines(origin: Origin, texts: string[]): (Line | undefined)[] {
  const shown = shownLines(origin);
  const common = Math.min(shown.length, texts.length);
  let [head, tail] = [0, 0];
  while (head < common && shown[head] === texts[head]) head++;
  while (head + tail < common && shown.at(-1 - tail) === texts.at(-1 - tail)) tail++;
  const between = new Map<string | undefined, (Line | undefined)[]>();
  for (let index = shown.length - tail - 1; index >= head; index--) {
    const alike = between.get(shown[index]) ?? [];
    alike.push(origin.lines[index]);
    between.set(shown[index], alike);
  }
  return texts.map((text, index) => {
    if (index < head) return origin.lines[index];
    return index >= texts.length - tail ? origin.lines.at(index - texts.length) : between.get(text)?.pop();
  });
}
