// Cuts a text into the lines that fit a window: by wrapping it, or by leaving out what is far from its match.
import type { Config } from "../../../options/config.ts";
import { type Glyph, head, tail, widthOf, withTabs } from "../screen/glyphs.ts";

export interface Line {
  glyphs: Glyph[];
  /** It goes on from the line before. */
  continues: boolean;
  /** The line break after it, which shows if the next line does not. */
  ending?: Glyph;
}

export interface Wrapping {
  cells: number;
  /** What the sign before a continued line takes of them. */
  signCells: number;
  words: boolean;
  /** The blank at which a line breaks takes no room. */
  dropsBlank?: boolean;
  tabstop: number;
}

const isBlank = ({ text }: Glyph) => text === " " || text === "\t";

/** At most `limit` lines. */
export function wrapped(
  glyphs: Glyph[],
  { cells, signCells, words, dropsBlank, tabstop }: Wrapping,
  limit: number,
): Line[] {
  const lines: Line[] = [];
  for (let start = 0; lines.length < limit && (start < glyphs.length || lines.length === 0); ) {
    const room = cells - (start > 0 ? signCells : 0);
    let [end, used] = [start, 0];
    for (; end < glyphs.length; end++) {
      used += glyphs[end]!.text === "\t" ? tabstop - (used % tabstop) : glyphs[end]!.width;
      if (used > room) break;
    }
    end = Math.max(end, start + 1);
    const blank =
      words && end < glyphs.length ? glyphs.slice(start, end + (dropsBlank ? 1 : 0)).findLastIndex(isBlank) : -1;
    if (blank >= 0) end = start + blank + 1;
    const shown = glyphs.slice(start, blank >= 0 && dropsBlank ? end - 1 : end);
    lines.push({ glyphs: withTabs(shown, tabstop), continues: start > 0 });
    start = end;
  }
  return lines;
}

type Shifting = Pick<Config, "hscroll" | "hscrollOff" | "keepRight" | "tabstop">;

/** The ellipsis takes the style of what it stands for. */
const inPlaceOf = (ellipsis: Glyph[], hidden: Glyph[], plain: Glyph["style"]) =>
  ellipsis.map((dot, i) => ({ ...dot, style: hidden[i]?.style ?? plain }));

/**
 * @param matchEnd how many glyphs there are up to the end of the last match, if the line has one
 * @param side which end to keep whatever matches
 */
export function fitted(
  glyphs: Glyph[],
  cells: number,
  { hscroll = true, hscrollOff = 10, keepRight, tabstop = 8 }: Shifting,
  dots: Glyph[],
  plain: Glyph["style"],
  matchEnd?: number,
  side?: "left" | "right",
): Glyph[] {
  const line = withTabs(glyphs, tabstop);
  if (widthOf(line) <= cells) return line;
  const ellipsis = head(dots, cells);
  const room = cells - widthOf(ellipsis);
  const end = Math.min(
    line.length,
    Math.max(0, (matchEnd ?? 0) + Math.min((cells >> 1) - widthOf(ellipsis), hscrollOff)),
  );
  const showsEnd = side === "right" || (hscroll && keepRight && matchEnd === undefined && !side);
  if (!showsEnd && (!hscroll || side || widthOf(line.slice(0, end)) <= room)) {
    const kept = head(line, room);
    return [...kept, ...inPlaceOf(ellipsis, line.slice(kept.length), plain)];
  }
  const cutsEnd = !showsEnd && widthOf(line.slice(end)) > widthOf(ellipsis);
  const all = cutsEnd ? [...line.slice(0, end), ...inPlaceOf(ellipsis, line.slice(end), plain)] : line;
  let kept = tail(all, room);
  // Tabs take other widths in their new places.
  while (kept.length > 0 && widthOf(withTabs(kept, tabstop, widthOf(ellipsis))) > room) kept = kept.slice(1);
  const hidden = all.slice(0, all.length - kept.length).slice(-ellipsis.length);
  return withTabs([...inPlaceOf(ellipsis, hidden, plain), ...kept], tabstop);
}
