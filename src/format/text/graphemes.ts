let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter("en");
  return segmenter.segment(text);
}

/** The longest start of `text` that has at most `limit` code units and splits no grapheme. */
export function cut(text: string, limit: number): string {
  if (text.length <= limit) return text;
  // Two more units complete the code point at the cut, which is all that decides a boundary there.
  const window = text.slice(0, limit + 2);
  const isBetweenAscii = /^[ -~]+$/.test(window.slice(Math.max(limit - 1, 0), limit + 1));
  return window.slice(0, isBetweenAscii ? limit : graphemes(window).containing(limit)?.index);
}
