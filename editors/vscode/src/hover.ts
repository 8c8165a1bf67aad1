// VS Code draws the tables of a hover without cell padding, so that neighbouring numbers run together.

const GUTTER = "&emsp;";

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
