// The items, with their pointer, markers, gaps and scrollbar.
import type { Entry } from "../../../contract/view.ts";
import { type Style, withAttributes } from "../../../system/ansi.ts";
import { hasSide } from "../layout/sections.ts";
import { glyphsOf, repeated, widthOf } from "../screen/glyphs.ts";
import { type Grid, layered } from "../screen/grid.ts";
import type { Extent } from "../scrolling.ts";
import { linesOf, type Styles, shownLine, spansLines } from "./item.ts";
import type { Line } from "./lines.ts";
import { type Scene, scrollbarOf } from "./scene.ts";

export const JUMP_LABELS =
  "asdfghjklqwertyuiopzxcvbnm1234567890ASDFGHJKLQWERTYUIOPZXCVBNM`~;:,<.>/?'\"!@#$%^&*()[{]}-_=+";

/** The cells for an item's text. The last column is the scrollbar's, or keeps the text off what lies beside it. */
export function textCells({ layout, signs }: Pick<Scene, "layout" | "signs">): number {
  const { list, whole, preview } = layout;
  const needsBlank =
    signs.listBar.length > 0 ||
    hasSide(list.shape, "right") ||
    hasSide(whole.shape, "right") ||
    preview?.window.position === "right";
  return list.inner.width - signs.pointerCells - signs.markerCells - (needsBlank ? 1 : 0);
}

/** The entries of one frame, each cut into lines once. */
export class Items implements Extent {
  readonly length: number;
  readonly rows: number;
  readonly #made = new Map<number, { entry: Entry; lines: Line[] }>();

  constructor(readonly scene: Scene) {
    this.length = scene.frame.length;
    this.rows = scene.layout.list.inner.height;
  }

  at(position: number): { entry: Entry; lines: Line[] } {
    let made = this.#made.get(position);
    if (!made) {
      const entry = this.scene.frame.entry(position);
      made = { entry, lines: linesOf(this.scene, entry, Math.max(1, textCells(this.scene)), this.rows + 1) };
      this.#made.set(position, made);
    }
    return made;
  }

  get mayVary(): boolean {
    const { config } = this.scene;
    return config.wrap === true || spansLines(config) || Boolean(config.look.gap);
  }

  readonly heightOf = (position: number): number => {
    const { config, frame } = this.scene;
    const varies = (config.wrap || spansLines(config)) && position < frame.ranked;
    return (varies ? this.at(position).lines.length : 1) + (config.look.gap ?? 0);
  };

  /** The rows that an item takes on average, for the scrollbar. */
  rowsEach(offset: number): number {
    const { config } = this.scene;
    if (!config.wrap && !spansLines(config)) return 1;
    const first = Math.max(0, Math.min(offset, this.length - this.rows - 1));
    const count = Math.min(this.rows, this.length - first);
    let sum = 0;
    for (let position = first; position < first + count; position++)
      sum += Math.min(this.rows, this.heightOf(position));
    return Math.floor(sum / count) || 1;
  }
}

function stylesOf({ theme, config }: Scene, entry: Entry, current: boolean, background: string): Styles {
  const [text, match] = current ? ["fg+", "hl+"] : entry.marked ? ["selected-fg", "selected-hl"] : ["list-fg", "hl"];
  let base = theme.on(text, background);
  if (!entry.matches) base = layered(base, theme.on("nomatch", "none"));
  const { attributes } = theme.part("nth");
  const inField = (style: Style) => ({
    ...style,
    attributes: attributes!.includes("-")
      ? attributes! + (current && config.look.bold !== false ? "b" : "")
      : withAttributes(style.attributes, attributes!),
  });
  if (attributes !== undefined && !config.match.nth) base = inField(base);
  return { base, match: theme.on(match, background), field: attributes === undefined ? undefined : inField(base) };
}

/**
 * @param jumping labels take the pointer's place
 * @returns the position of the item in each row of the list's box
 */
export function paintList(grid: Grid, items: Items, offset: number, jumping: boolean): (number | undefined)[] {
  const { scene, rows } = items;
  const { frame, config, layout, theme, signs } = scene;
  const { upwards, gap = 0, highlightLine, jumpLabels = JUMP_LABELS } = config.look;
  const box = layout.list.inner;
  const cells = textCells(scene);
  const textStart = signs.pointerCells + signs.markerCells;
  const rowAt = (count: number) => (upwards ? rows - 1 - count : count);
  const blank = (width: number) => glyphsOf(" ".repeat(Math.max(0, width)));
  const paintGutter = (row: number, part: string) => {
    if (signs.pointerCells === 0) return;
    if (signs.gutter) grid.write(box, row, 0, glyphsOf(signs.gutter), theme.on(part, "list-bg"));
    else grid.write(box, row, 0, blank(signs.pointerCells), theme.on("none", part));
  };
  const positions: (number | undefined)[] = [];

  for (let [position, used] = [offset, 0]; position < frame.ranked && used < rows; position++) {
    const { entry, lines } = items.at(position);
    const current = position === frame.cursor;
    const label = jumping ? jumpLabels[position - offset] : undefined;
    const striped = theme.part("alt-bg").colour !== undefined;
    const isAlt = jumping ? (position - offset) % 2 === 0 : (position - offset) % 2 === 1;
    const ownBackground = entry.marked && theme.part("selected-bg").colour !== theme.part("list-bg").colour;
    const stripe = isAlt && !ownBackground && (striped || (jumping && highlightLine));
    const background = current
      ? "bg+"
      : stripe
        ? striped
          ? "alt-bg"
          : "bg+"
        : entry.marked
          ? "selected-bg"
          : "list-bg";
    const styles = stylesOf(scene, entry, current, background);
    const count = Math.min(lines.length, rows - used);
    // At the top of the screen, an item that does not fit shows its end.
    const first =
      upwards && !current && count < rows
        ? Math.max(0, linesOf(scene, entry, Math.max(1, cells), 10_000).length - count)
        : 0;
    const shown =
      first > 0 ? linesOf(scene, entry, Math.max(1, cells), first + count).slice(first) : lines.slice(0, count);
    const last = shown.at(-1)!;
    if (first === 0 && count < lines.length && last.ending)
      shown[count - 1] = { ...last, glyphs: [...last.glyphs, last.ending] };
    for (const [i, line] of shown.entries()) {
      const row = rowAt(used + (upwards ? count - 1 - i : i));
      positions[row] = position;
      const pointer = label
        ? [...glyphsOf(label), ...blank(signs.pointerCells - 1)]
        : current && !jumping
          ? signs.pointer
          : undefined;
      if (pointer) grid.write(box, row, 0, pointer, theme.on("pointer", current ? "bg+" : "list-bg"));
      else paintGutter(row, isAlt ? "alt-gutter" : "gutter");
      const part = first + i === 0 ? 0 : i === count - 1 && (first > 0 || count === lines.length) ? 2 : 1;
      const marker = !entry.marked
        ? blank(signs.markerCells)
        : lines.length > 1
          ? signs.markerLines[part]!
          : signs.marker;
      const bare = stripe && !current && !highlightLine;
      grid.write(box, row, signs.pointerCells, marker, theme.on("marker", bare ? "list-bg" : background));
      const sign = line.continues ? signs.wrap : [];
      const afterSign = grid.write(box, row, textStart, sign, {
        ...styles.base,
        attributes: withAttributes(styles.base.attributes, "d"),
      });
      const end = grid.write(box, row, afterSign, shownLine(scene, entry, line, cells - widthOf(sign), styles));
      if (highlightLine && (current || entry.marked || stripe))
        grid.write(box, row, end, blank(textStart + cells - end), styles.base);
    }
    used += count;
    for (let i = 0; i < gap && used < rows; i++) {
      const row = rowAt(used++);
      paintGutter(row, "gutter");
      if (i === gap - 1)
        grid.write(
          box,
          row,
          textStart,
          repeated(signs.gapLine, box.width - textStart - 1),
          theme.on("gap-line", "list-bg"),
        );
    }
  }

  const bar = scrollbarOf(frame.length, rows, offset, items.rowsEach(offset));
  for (let i = 0; bar && i < bar.length; i++)
    grid.write(box, rowAt(bar.start + i), box.width - 1, signs.listBar, theme.on("scrollbar", "list-bg"));
  return positions;
}
