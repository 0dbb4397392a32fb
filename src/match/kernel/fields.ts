// --nth and --with-nth, where fields end in blanks or in a fixed delimiter.

import { DELIMITER_BYTES, DELIMITER_TEXT, PAD } from "../layout";
import { splat } from "./symbols";
import { decode } from "./unicode";

/** A range is its first and its last field, each in a word. Negative ones count from the end. */
export const RANGE_BYTES: usize = 8;

function isBlank(symbols: v128): v128 {
  return v128.or(i8x16.eq(symbols, splat(32)), v128.or(i8x16.eq(symbols, splat(9)), i8x16.eq(symbols, splat(10))));
}

/** How many fields each of 16 lanes has, or 255 if more. */
export function fieldCounts(plane: usize, width: i32): v128 {
  const byBlanks = !load<u8>(DELIMITER_BYTES);
  const delimiter = v128.load8_splat(DELIMITER_TEXT);
  let count = splat(byBlanks ? 0 : 1);
  let afterEnd = splat(-1);
  for (let column = 0; column < width; column++) {
    const symbols = v128.load(plane + (column << 6));
    const ends = byBlanks
      ? v128.or(inline.always(isBlank(symbols)), i8x16.eq(symbols, splat(PAD)))
      : i8x16.eq(symbols, delimiter);
    count = i8x16.add_sat_u(count, v128.and(byBlanks ? v128.andnot(afterEnd, ends) : ends, splat(1)));
    afterEnd = ends;
  }
  return count;
}

function fieldNumbers(field: i32, counts: v128): v128 {
  return field > 0 ? splat(min(field, 255)) : i8x16.sub_sat_u(counts, splat(min(-field - 1, 255)));
}

/**
 * Copies 16 lanes of a plane, with padding in place of all but one range's fields.
 * @param isLast the delimiter at the range's end goes too
 */
export function cutFields(plane: usize, width: i32, range: usize, isLast: bool, out: usize): void {
  const first = load<i32>(range);
  const last = load<i32>(range, 4);
  const counts = first < 0 || last < -1 ? fieldCounts(plane, width) : splat(255);
  const from = i8x16.max_u(fieldNumbers(first, counts), splat(1));
  const to = fieldNumbers(last, counts);
  const byBlanks = !load<u8>(DELIMITER_BYTES);
  const delimiter = v128.load8_splat(DELIMITER_TEXT);
  const strips = splat(isLast && !byBlanks ? -1 : 0);
  const pad = splat(PAD);
  let field = splat(0);
  let afterEnd = splat(-1);
  let previous = pad;
  for (let column = 0; column < width; column++) {
    const symbols = v128.load(plane + (column << 6));
    const isPad = i8x16.eq(symbols, pad);
    const ends = byBlanks ? v128.or(inline.always(isBlank(symbols)), isPad) : i8x16.eq(symbols, delimiter);
    field = i8x16.add_sat_u(field, v128.and(byBlanks ? v128.andnot(afterEnd, ends) : afterEnd, splat(1)));
    const inside = v128.andnot(
      i8x16.eq(i8x16.min_u(i8x16.max_u(field, from), to), field),
      v128.or(isPad, i8x16.gt_u(from, to)),
    );
    // Only now is it known whether the column before was the range's last.
    if (column)
      v128.store(
        out + ((column - 1) << 6),
        v128.bitselect(pad, previous, v128.andnot(v128.and(strips, afterEnd), inside)),
      );
    previous = v128.bitselect(symbols, pad, inside);
    afterEnd = ends;
  }
  if (width) v128.store(out + ((width - 1) << 6), v128.bitselect(pad, previous, v128.and(strips, afterEnd)));
}

/** Writes the address at which each field of a line starts, and then the line's end. Returns the number of fields. */
function findEdges(start: usize, end: usize, edges: usize): i32 {
  const bytes = <usize>load<u8>(DELIMITER_BYTES);
  const first = load<u8>(DELIMITER_TEXT);
  let count = 0;
  if (bytes) {
    store<usize>(edges + (count++ << 2), start);
    for (let at = start; at + bytes <= end; at++) {
      if (load<u8>(at) !== first || (bytes > 1 && memory.compare(at, DELIMITER_TEXT, bytes))) continue;
      at += bytes - 1;
      store<usize>(edges + (count++ << 2), at + 1);
    }
  } else {
    let afterBlank = true;
    for (let at = start; at < end; at++) {
      const byte = load<u8>(at);
      const blank = byte === 32 || byte === 9 || byte === 10;
      store<usize>(edges + (count << 2), at);
      count += <i32>(afterBlank && !blank);
      afterBlank = blank;
    }
  }
  store<usize>(edges + (count << 2), end);
  return count;
}

function isSpace(point: u32): bool {
  if (point < 0x2000) return point === 32 || point - 9 < 5 || point === 0x85 || point === 0xa0 || point === 0x1680;
  return point <= 0x200a || point - 0x2028 < 2 || point === 0x202f || point === 0x205f || point === 0x3000;
}

function withoutSpaceAtEnd(start: usize, end: usize): usize {
  while (end > start) {
    let at = end - 1;
    while (at > start && end - at < 3 && (load<u8>(at) & 0xc0) === 0x80) at--;
    const point = load<u8>(at) < 0x80 ? <u32>load<u8>(at) : decode(at, end);
    if (!isSpace(point) || end - at !== <usize>(point < 0x80 ? 1 : point < 0x800 ? 2 : 3)) break;
    end = at;
  }
  return end;
}

/**
 * Writes the fields of a line that some ranges name, and returns their end.
 * @param edges has room for a word for each byte of the line, and two more
 */
export function joinFields(start: usize, end: usize, ranges: usize, rangesEnd: usize, edges: usize, out: usize): usize {
  const count = findEdges(start, end, edges);
  let next = out;
  for (let range = ranges; range < rangesEnd; range += RANGE_BYTES) {
    const first = load<i32>(range);
    const last = load<i32>(range, 4);
    const from = max(first < 0 ? first + count : first - 1, 0);
    const to = min(last < 0 ? last + count + 1 : last, count);
    if (from >= to) continue;
    const source = load<usize>(edges + (from << 2));
    const bytes = load<usize>(edges + (to << 2)) - source;
    // A call of memory.copy costs more than a short field does.
    for (let done: usize = 0; done < bytes; done += 16) v128.store(next + done, v128.load(source + done));
    next += bytes;
  }
  return withoutSpaceAtEnd(out, next);
}
