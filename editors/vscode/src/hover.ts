// What the extension adds to the server's hovers.

import type { Place } from "./panel/panel";

export const SHOW_PANEL = "prsheet.showPanel";

const GUTTER = "&emsp;";

/** On the heading's line, since a hover shows only its first dozen. */
export function withPanelLink(markdown: string, place: Place): string {
  // A bracket of a file's name would end the link.
  const query = encodeURIComponent(JSON.stringify([place]))
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
  const link = `[Show in the panel](command:${SHOW_PANEL}?${query} "Show all the work beside the text")`;
  const [first = "", ...rest] = markdown.split("\n");
  return (first.endsWith("**") ? [first + GUTTER + link, ...rest] : [link, "", markdown]).join("\n");
}

/** VS Code draws the tables of a hover without cell padding, so that neighbouring numbers run together. */
export function withPaddedTables(markdown: string): string {
  let fence: string | undefined;
  const lines = markdown.split("\n").map((line) => {
    if (fence === undefined) fence = /^`{3,}/.exec(line)?.[0];
    else if (line.startsWith(fence)) fence = undefined;
    const isRow = fence === undefined && line.startsWith("|") && !/^(\| :?-+:? )+\|$/.test(line);
    return isRow ? line.replace(/ +\| /g, `${GUTTER} | `) : line;
  });
  return lines.join("\n");
}
