// Which item the list starts with.
import { clamp } from "./layout/layout.ts";

export interface Extent {
  /** How many items there are. */
  length: number;
  rows: number;
  /** The rows of an item and of the gap after it. */
  heightOf(position: number): number;
}

/** How many items are whole on a screen that starts at `offset`, or that ends with the list. One at least. */
export function itemsInView({ length, rows, heightOf }: Extent, offset: number): number {
  let [count, used] = [0, 0];
  const take = (position: number) => {
    used += heightOf(position);
    if (used <= rows || count === 0) count++;
    return used < rows;
  };
  for (let position = offset; position < length && take(position); ) position++;
  for (let position = offset - 1; position >= 0 && used < rows && take(position); ) position--;
  return count;
}

/** The nearest offset that shows the cursor, with `margin` rows on each side of it where it can. */
export function offsetFor(extent: Extent, before: number, cursor: number, margin: number): number {
  const { length, rows, heightOf } = extent;
  const wanted = Math.min(rows >> 1, margin);
  // Items that are more than a screen from the cursor need not be measured.
  let offset = clamp(Math.min(before, length), Math.max(0, cursor - rows), cursor);
  for (let tries = 0, last = -1; tries < rows && offset !== last; tries++) {
    last = offset;
    const count = itemsInView(extent, offset);
    const [least, most] = [Math.max(0, cursor - count + 1), clamp(length - count, 0, cursor)];
    offset = clamp(offset, least, most);
    const rowsBefore = () => {
      let sum = 0;
      for (let position = offset; position < cursor; position++) sum += heightOf(position);
      return sum;
    };
    const lacksBefore = () => rowsBefore() < wanted;
    const lacksAfter = () => rows - rowsBefore() - heightOf(cursor) < wanted;
    while (length > 0 && offset > least && lacksBefore() && !lacksAfter()) offset--;
    while (length > 0 && offset < most && lacksAfter() && !lacksBefore()) offset++;
  }
  return offset;
}
