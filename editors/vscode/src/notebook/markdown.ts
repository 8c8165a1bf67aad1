// Between a line of Markdown and the comment that holds it.

import { isMarker, proseOf, titleOf } from "./roles";

const HEADING = "## ";

/** Only the first line of a cell can be its title. */
export function markdownOf(comment: string, isFirst: boolean): string {
  return isFirst && isMarker(comment) ? HEADING + titleOf(comment) : proseOf(comment);
}

/** The space rules out a pin. */
export function commentOf(markdown: string): string {
  return markdown ? `# ${markdown}` : "#";
}

/** A backslash, which Markdown does not show, keeps a comment from being a cell marker. */
export function unmarked(comment: string): string {
  return isMarker(comment) || proseOf(comment).trimStart().startsWith("%%") ? comment.replace("%%", "\\%%") : comment;
}

/** The marker with a new title, if `markdown` is still a heading. */
export function retitled(marker: string, markdown: string): string | undefined {
  const title = markdown.slice(HEADING.length).trim();
  if (!markdown.startsWith(HEADING) || !title) return undefined;
  return `# %% ${title}${marker.includes("[markdown]") ? " [markdown]" : ""}`;
}
