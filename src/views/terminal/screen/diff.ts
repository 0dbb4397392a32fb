// The bytes that turn one frame into the next.
import { type Style, UNDERLINE_SHAPES } from "../../../system/ansi.ts";
import type { Grid } from "./grid.ts";

const CODES: Record<string, string> = { b: ";1", d: ";2", i: ";3", u: ";4", k: ";5", r: ";7", s: ";9" };
const DELETE_KITTY_PICTURES = "\x1b_Ga=d,q=2\x1b\\";

/** @param base 30 for the foreground, 40 for the background and 50 for an underline */
function colourCode(colour: string | undefined, base: number): string {
  if (!colour) return "";
  if (colour[0] === "x") return `;${base + 8};2;${Buffer.from(colour.slice(1), "hex").join(";")}`;
  const index = Number(colour);
  return index >= 16 || base === 50 ? `;${base + 8};5;${index}` : `;${base + (index % 8) + (index < 8 ? 0 : 60)}`;
}

const sequences = new WeakMap<Style, string>();

function sequenceOf(style: Style): string {
  let sequence = sequences.get(style);
  if (sequence !== undefined) return sequence;
  const { attributes, foreground, background, underline } = style;
  const shape = UNDERLINE_SHAPES.indexOf(/[WCOA]/.exec(attributes)?.[0] ?? "?");
  const codes = Array.from(attributes, (letter) =>
    letter === "u" && shape > 0 ? `;4:${shape}` : (CODES[letter] ?? ""),
  );
  sequence = `\x1b[0${codes.join("")}${colourCode(foreground, 30)}${colourCode(background, 40)}${colourCode(underline, 50)}m`;
  sequences.set(style, sequence);
  return sequence;
}

const samePictures = ({ pictures: a }: Grid, { pictures: b }: Grid) =>
  a.length === b.length &&
  a.every(({ row, column, bytes }, i) => row === b[i]!.row && column === b[i]!.column && bytes === b[i]!.bytes);

/** Takes away the pictures that erasing their cells would leave. */
export const withoutPictures = (grid: Grid | undefined): string =>
  grid?.pictures.some(({ bytes }) => bytes.startsWith("\x1b_G")) ? DELETE_KITTY_PICTURES : "";

/**
 * All moves are relative, so the picker need not know where on the screen it is. Lines must not wrap meanwhile.
 * @param before what is on the screen, or nothing if that must be erased first
 * @param startRow the row of the grid that the cursor is in
 * @returns also the row that it ends in
 */
export function difference(before: Grid | undefined, after: Grid, startRow: number): { bytes: string; row: number } {
  let [bytes, row, column] = ["", startRow, -1];
  let [sequence, link]: [string, string | undefined] = ["\x1b[0m", undefined];
  const moveTo = (toRow: number, toColumn: number) => {
    if (toRow !== row) bytes += `\x1b[${Math.abs(toRow - row)}${toRow < row ? "A" : "B"}`;
    if (toColumn !== column) bytes += `\x1b[${toColumn + 1}G`;
    [row, column] = [toRow, toColumn];
  };
  const old = before?.rows === after.rows && before.columns === after.columns && samePictures(before, after) && before;
  if (!old) {
    moveTo(0, 0);
    bytes += `${withoutPictures(before)}\x1b[0m\x1b[J`;
  }
  const { texts, styles, columns } = after;
  for (let cell = 0; cell < texts.length; cell++) {
    const [text, style] = [texts[cell]!, styles[cell]!];
    if (text === "") continue;
    const [oldText, oldStyle] = old ? [old.texts[cell]!, old.styles[cell]!] : [" ", undefined];
    if (text === oldText && style === oldStyle) continue;
    const wanted = sequenceOf(style);
    if (text === oldText && wanted === (oldStyle ? sequenceOf(oldStyle) : "\x1b[0m") && style.link === oldStyle?.link)
      continue;
    moveTo(Math.floor(cell / columns), cell % columns);
    if (style.link !== link) bytes += `\x1b]8;${style.link ?? ";"}\x1b\\`;
    if (wanted !== sequence) bytes += wanted;
    [sequence, link] = [wanted, style.link];
    bytes += text;
    // Terminals disagree on the width of clusters and of symbols, so the next cell is addressed anew.
    column =
      text.length === 1 && (text < "\x7f" || (text >= "─" && text <= "╿" && texts[cell + 1] !== "")) ? column + 1 : -1;
  }
  if (link) bytes += "\x1b]8;;\x1b\\";
  if (sequence !== "\x1b[0m") bytes += "\x1b[0m";
  for (const picture of old ? [] : after.pictures) {
    moveTo(picture.row, picture.column);
    bytes += `\x1b7${picture.bytes}\x1b8`;
  }
  const { cursor } = after;
  const stays = bytes === "" && cursor?.row === before?.cursor?.row && cursor?.column === before?.cursor?.column;
  if (cursor && !stays) moveTo(cursor.row, cursor.column);
  return { bytes, row };
}
