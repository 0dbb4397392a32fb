import type { Chunk, Item, Span } from "../../picker/item.ts";
import { cellWidth } from "../../picker/rows.ts";

const GAP = "  ";
/** A longer cell pushes its own row along, rather than every row. */
const MAX_ALIGNED_CELLS = 48;

/** Gives records a text of aligned, coloured columns. A column that is empty in every row takes no room. */
export function inColumns<T extends object>(records: readonly T[], cellsOf: (record: T) => Chunk[]): (T & Item)[] {
  const rows = records.map(cellsOf);
  const widths: number[] = [];
  for (const cells of rows) {
    for (const [column, [text]] of cells.slice(0, -1).entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cellWidth(text), MAX_ALIGNED_CELLS));
    }
  }
  return rows.map((cells, row) => {
    const spans: Span[] = [];
    let [text, padding] = ["", ""];
    for (const [column, [cell, group]] of cells.entries()) {
      if (cell) {
        text += padding + cell;
        padding = "";
        if (group) spans.push([text.length - cell.length, text.length, group]);
      }
      const width = widths[column];
      if (width) padding += " ".repeat(Math.max(0, width - cellWidth(cell))) + GAP;
    }
    return { ...records[row]!, text, spans };
  });
}
