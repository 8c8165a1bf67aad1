// A worksheet as cells. Each remembers the lines that it came from, so that saving rewrites only what was edited.

import type { Encoding, Line } from "./encoding";

export type Kind = "markdown" | "code";

export interface Origin {
  kind: Kind;
  index: number;
  /** The blank lines and untitled markers above the cell. */
  gap: Line[];
  lines: Line[];
}

export interface Cell {
  kind: Kind;
  text: string;
  origin?: Origin | undefined;
}

export interface Layout {
  encoding: Encoding;
  /** The line break that new lines get. */
  ending: string;
  endsWithBreak: boolean;
  /** The blank lines and untitled markers below the last cell. */
  gap: Line[];
  leftover: number[];
}

export interface Notebook {
  cells: Cell[];
  layout?: Layout | undefined;
}
