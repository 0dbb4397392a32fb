// Text as a terminal shows it: clusters of characters, each of which takes some cells.
import { eastAsianWidth } from "get-east-asian-width";
import { PLAIN, type Run, readStyled, type Style } from "../../../system/ansi.ts";

export interface Glyph {
  /** Empty for a control character. A tab stays one until `withTabs`. */
  text: string;
  width: number;
  /** The number of its first code point in the whole text. */
  point: number;
  style: Style;
  /** It stands for a line end. */
  isSymbol?: boolean;
}

/** Latin, arrows and box drawing, where each code point is a cluster. The tables for the rest take time to load. */
function isSimple(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const page = unit >> 8;
    if (unit >= 0x300 && page !== 0x21 && page !== 0x25 && page !== 0x28) return false;
  }
  return true;
}

const SHOWN_AS: Record<string, string> = { "\n": "␊", "\r": "␍", "\t": "\t" };

let tables: { segmenter: Intl.Segmenter; unseen: RegExp; emoji: RegExp } | undefined;
let ambiguousAsWide = false;

export function setAmbiguousWide(wide: boolean): void {
  ambiguousAsWide = wide;
}

function clustersOf(text: string): Iterable<string> {
  if (isSimple(text)) return text;
  tables ??= {
    segmenter: new Intl.Segmenter(),
    // Literals would be compiled at start-up.
    unseen: /^[\p{Mn}\p{Me}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/u,
    emoji: /^\p{Regional_Indicator}|\p{Emoji}\ufe0f/u,
  };
  const { segmenter } = tables;
  // The segmenter's time grows with the square of a text's length, and it would join CR and LF.
  return (text.match(/[\r\n]|[^\r\n][^\r\n ]{0,200}/gu) ?? []).flatMap((word) =>
    Array.from(segmenter.segment(word), ({ segment }) => segment),
  );
}

function widthOfCluster(cluster: string): number {
  const code = cluster.codePointAt(0)!;
  if (code < 0x7f && cluster.length === 1) return code < 0x20 ? 0 : 1;
  if (code < 0xa0 && (code < 0x20 || code >= 0x7f)) return 0;
  if (code >= 0x300 && tables?.unseen.test(cluster)) return 0;
  return tables?.emoji.test(cluster) ? 2 : eastAsianWidth(code, { ambiguousAsWide });
}

export function glyphsOfRuns(runs: readonly Run[], firstPoint = 0): Glyph[] {
  const glyphs: Glyph[] = [];
  let point = firstPoint;
  for (const { text, style } of runs) {
    for (const cluster of clustersOf(text)) {
      const symbol = cluster < " " ? SHOWN_AS[cluster] : undefined;
      const width = symbol ? 1 : widthOfCluster(cluster);
      glyphs.push({
        text: symbol ?? (width === 0 || cluster === "\ufffd" ? "" : cluster),
        width,
        point,
        style,
        isSymbol: symbol !== undefined && symbol !== "\t",
      });
      point += cluster.length === 1 ? 1 : [...cluster].length;
    }
  }
  return glyphs;
}

export const glyphsOf = (text: string, style = PLAIN): Glyph[] => glyphsOfRuns([{ text, style }]);

/** The glyphs of the first line of a text that may have colour codes. */
export const colouredGlyphs = (text: string): Glyph[] => glyphsOfRuns(readStyled(text.split("\n")[0]!).runs);

export function widthOf(glyphs: readonly Glyph[]): number {
  let width = 0;
  for (const glyph of glyphs) width += glyph.width;
  return width;
}

export const cellsOf = (text: string): number => widthOf(glyphsOf(text));

/** Gives each tab its width, for text that starts in this column. */
export function withTabs(glyphs: readonly Glyph[], tabstop: number, firstColumn = 0): Glyph[] {
  let column = firstColumn;
  return glyphs.map((glyph) => {
    const sized = glyph.text === "\t" ? { ...glyph, width: tabstop - (column % tabstop) } : glyph;
    column += sized.width;
    return sized;
  });
}

/** As many from the start as fit. */
export function head(glyphs: readonly Glyph[], cells: number): Glyph[] {
  let [count, used] = [0, 0];
  while (count < glyphs.length && used + glyphs[count]!.width <= cells) used += glyphs[count++]!.width;
  return glyphs.slice(0, count);
}

/** As many from the end as fit. */
export const tail = (glyphs: readonly Glyph[], cells: number): Glyph[] => head(glyphs.toReversed(), cells).reverse();

/** The pattern again and again, for so many cells. */
export function repeated(pattern: readonly Glyph[], cells: number): Glyph[] {
  const times = Math.ceil(Math.max(0, cells) / (widthOf(pattern) || Number.POSITIVE_INFINITY));
  const glyphs: Glyph[] = [];
  for (let time = 0; time < times; time++) glyphs.push(...pattern);
  return head(glyphs, cells);
}
