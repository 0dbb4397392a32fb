// The cells of one frame.
import { PLAIN, type Style, withAttributes } from "../../../system/ansi.ts";
import type { Glyph } from "./glyphs.ts";

export interface Box {
  top: number;
  left: number;
  width: number;
  height: number;
}

export const contains = (box: Box | undefined, row: number, column: number): box is Box =>
  box !== undefined &&
  row >= box.top &&
  row < box.top + box.height &&
  column >= box.left &&
  column < box.left + box.width;

/** The same two styles give the same object, which makes frames quick to compare. */
const layers = new WeakMap<Style, WeakMap<Style, Style>>();

/** Colours that `over` leaves at their default show those of `under`, and attributes add up. */
export function layered(under: Style, over: Style): Style {
  if (over === PLAIN) return under;
  if (under === PLAIN) return over;
  const known = layers.get(under) ?? layers.set(under, new WeakMap()).get(under)!;
  const style = known.get(over) ?? {
    foreground: over.foreground || under.foreground,
    background: over.background || under.background,
    attributes: withAttributes(under.attributes, over.attributes),
    underline: over.underline ?? under.underline,
    link: over.link ?? under.link,
  };
  known.set(over, style);
  return style;
}

const DIM: Style = { ...PLAIN, attributes: "d" };

/** A picture in one of the terminals' graphics protocols, as its program printed it. */
export interface Picture {
  row: number;
  column: number;
  bytes: string;
}

export class Grid {
  /** Row by row. The cell after a wide glyph is empty. */
  readonly texts: string[];
  readonly styles: Style[];
  readonly pictures: Picture[] = [];
  /** Where the cursor shows, if it does. */
  cursor: { row: number; column: number } | undefined;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.texts = new Array<string>(rows * columns).fill(" ");
    this.styles = new Array<Style>(rows * columns).fill(PLAIN);
  }

  #set(row: number, column: number, text: string, style: Style): void {
    if (row < 0 || row >= this.rows || column < 0 || column >= this.columns) return;
    const cell = row * this.columns + column;
    // Half of a wide glyph cannot stay.
    if (text !== "" && this.texts[cell] === "") [this.texts[cell - 1], this.styles[cell - 1]] = [" ", style];
    if (this.texts[cell + 1] === "") this.texts[cell + 1] = " ";
    this.texts[cell] = text;
    this.styles[cell] = style;
  }

  fill({ top, left, width, height }: Box, style: Style): void {
    for (let row = top; row < Math.min(top + height, this.rows); row++) {
      const [start, end] = [left, left + width].map((column) => row * this.columns + Math.min(column, this.columns));
      this.texts.fill(" ", start, end);
      this.styles.fill(style, start, end);
    }
  }

  /** Writes glyphs over `base`, as far as the box reaches. Row and column count from its corner. Gives the next column. */
  write(box: Box, row: number, start: number, glyphs: readonly Glyph[], base = PLAIN): number {
    let column = start;
    const end = Math.min(box.width, this.columns - box.left);
    let [own, style] = [PLAIN, base];
    for (const glyph of glyphs) {
      const { text, width } = glyph;
      if (text === "") continue;
      if (glyph.style !== own) [own, style] = [glyph.style, layered(base, glyph.style)];
      const shown = glyph.isSymbol ? layered(style, DIM) : style;
      if (row >= 0 && row < box.height && column >= 0 && column + width <= end) {
        for (let part = 0; part < width; part++) {
          this.#set(box.top + row, box.left + column + part, text === "\t" ? " " : part === 0 ? text : "", shown);
        }
      }
      column += width;
    }
    return column;
  }
}
