import type { Chunk, Item, Span } from "../../contract/item.ts";
import { cellWidth } from "../../system/cells.ts";

const GAP = "  ";
const NARROW_CELLS = 6;
/** A longer cell pushes its own row along, rather than every row. */
const MAX_ALIGNED_CELLS = 48;
/** Among hundreds of names a few are always long, and would push every description out of sight. */
export const NAME_CELLS = 24;

/** Gives records a text of aligned, coloured columns. A column that is empty in every row takes no room. */
export function inColumns<T extends object>(
  records: readonly T[],
  cellsOf: (record: T) => Chunk[],
  maxCells = MAX_ALIGNED_CELLS,
): (T & Item)[] {
  const rows = records.map(cellsOf);
  const widths: number[] = [];
  for (const cells of rows) {
    for (const [column, [text]] of cells.slice(0, -1).entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cellWidth(text), maxCells));
    }
  }
  return rows.map((cells, row) => {
    const spans: Span[] = [];
    let [text, padding, lead] = ["", "", 0];
    for (const [column, [cell, group]] of cells.entries()) {
      if (cell) {
        // A mode or a number alone does not name a row.
        if (lead <= NARROW_CELLS && text) lead = text.length + padding.length;
        text += padding + cell;
        padding = "";
        if (group) spans.push([text.length - cell.length, text.length, group]);
      }
      const width = widths[column];
      if (width) padding += " ".repeat(Math.max(0, width - cellWidth(cell))) + GAP;
    }
    return Object.assign({}, records[row]!, { text, spans, lead });
  });
}
