// Between a line of Markdown and the comment that holds it.

import { isMarker, proseOf, titleOf } from "./roles";

const HEADING = "## ";

export function markdownOf(comment: string): string {
  return isMarker(comment) ? HEADING + titleOf(comment) : proseOf(comment);
}

/** The space rules out a pin, and the backslash, which Markdown does not show, a cell marker. */
export function commentOf(markdown: string): string {
  const comment = markdown ? `# ${markdown}` : "#";
  return isMarker(comment) || markdown.trimStart().startsWith("%%") ? comment.replace("%%", "\\%%") : comment;
}

/** The marker with a new title, if `markdown` is still a heading. */
export function retitled(marker: string, markdown: string): string | undefined {
  const title = markdown.slice(HEADING.length).trim();
  if (!markdown.startsWith(HEADING) || !title) return undefined;
  return `# %% ${title}${marker.includes("[markdown]") ? " [markdown]" : ""}`;
}
