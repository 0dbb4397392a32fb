import type { Frame } from "../../../contract/view.ts";
import type { Config } from "../../../options/config.ts";
import type { Layout, Pane } from "../layout/layout.ts";
import { hasSide } from "../layout/sections.ts";
import { cellsOf, colouredGlyphs, type Glyph, glyphsOf, withTabs } from "../screen/glyphs.ts";
import type { Theme } from "../theme.ts";

/** The signs that options choose, with their defaults. */
export function signsOf({ look, ellipsis, raw }: Config) {
  const pick = (given: string | undefined, usual: string, ascii: string) => given ?? (look.ascii ? ascii : usual);
  const lines = look.markerLines ?? (look.marker === "" ? ["", "", ""] : [...(look.ascii ? ".|'" : "╻┃╹")]);
  const marker = pick(look.marker ?? (lines[0] === "" ? "" : undefined), "┃", ">");
  const markerCells = Math.max(cellsOf(marker), cellsOf(lines[0]!));
  const padded = (text: string) => glyphsOf(text + " ".repeat(markerCells - cellsOf(text)));
  const pointer = pick(look.pointer, "▌", ">");
  const [listBar = "", previewBar = listBar] = pick(look.scrollbar, "│", "|");
  const wrap = pick(look.wrapSign, "↳ ", "> ");
  const coloured = (text: string): Glyph[] => withTabs(colouredGlyphs(text), 8);
  return {
    pointer: glyphsOf(pointer),
    pointerCells: cellsOf(pointer),
    marker: padded(marker),
    markerLines: lines.map(padded),
    markerCells,
    /** Without one, the gutter is a blank in its colour. */
    gutter: raw ? pick(look.gutterRaw, "▖", "") : pick(look.gutter, "▌", ""),
    listBar: glyphsOf(listBar),
    previewBar: glyphsOf(previewBar),
    ellipsis: glyphsOf(pick(ellipsis, "··", "..")),
    wrap: coloured(wrap),
    previewWrap: coloured(look.previewWrapSign ?? wrap),
    gapLine: coloured(pick(look.gapLine, "┈", "-")),
    spinner: look.ascii ? "-\\|/" : "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏",
  };
}

/** What the painters draw from. */
export interface Scene {
  frame: Frame;
  config: Config;
  layout: Layout;
  theme: Theme;
  signs: ReturnType<typeof signsOf>;
  /** How far the spinners have turned. */
  turn: number;
}

export const spinnerOf = ({ signs: { spinner }, turn }: Scene): string => spinner[turn % spinner.length]!;

/** Where a scrollbar starts and how long it is, in rows; nothing if all is in view. */
export function scrollbarOf(total: number, rows: number, offset: number, rowsEach = 1) {
  if (total * rowsEach <= rows || rows <= 0) return undefined;
  const length = Math.max(1, Math.floor((rows * rows) / (total * rowsEach)));
  const start = Math.floor(((rows * rowsEach - length) * offset) / (total * rowsEach - rows));
  return { start: Math.min(rows - length, total === rows ? 0 : start), length };
}

/** Whether a section has a window of its own that lacks the list's right border. */
export const endsPastList = ({ layout }: Scene, { shape }: Pane): boolean =>
  shape !== undefined && shape !== "inline" && !hasSide(shape, "right") && hasSide(layout.list.shape, "right");
