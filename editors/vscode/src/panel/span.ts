// A part of a text that keeps its place while the text is edited.

export interface Span {
  start: number;
  end: number;
}

interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** What is typed at the end of a span joins it, and what is typed at its start does not. */
export function afterChange({ start, end }: Span, { rangeOffset, rangeLength, text }: Change): Span {
  const [changeEnd, growth] = [rangeOffset + rangeLength, text.length - rangeLength];
  return {
    start: changeEnd <= start ? start + growth : Math.min(start, rangeOffset),
    end: rangeOffset > end ? end : Math.max(end, changeEnd) + growth,
  };
}
