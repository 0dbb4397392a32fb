// The hot loops of building a content index; see doc/content-index.md.
import { FIRST_ROW_FACTOR, GRAM_BITS, GRAM_FACTOR, GRAM_FOLD, SECOND_ROW_FACTOR } from "../layout";

const TILE_ROWS: usize = 64;

/**
 * Lists a text's distinct grams, and returns how many there are.
 * @param seen a bit for every gram, all clear before and after
 */
export function collectGrams(text: usize, bytes: usize, seen: usize, grams: usize): usize {
  let next = grams;
  for (let at = text; at + 4 <= text + bytes; at++) {
    const gram = ((load<u32>(at) | <u32>GRAM_FOLD) * <u32>GRAM_FACTOR) >> (32 - GRAM_BITS);
    const address = seen + ((gram >> 5) << 2);
    const word = load<u32>(address);
    store<u32>(address, word | (1 << gram));
    // Whether a gram is new cannot be predicted, so it is always stored, and kept by moving on.
    store<u32>(next, gram);
    next += ((~word >> gram) & 1) << 2;
  }
  for (let at = grams; at < next; at += 4) store<u32>(seen + ((load<u32>(at) >> 5) << 2), 0);
  return (next - grams) >> 2;
}

/** Sets one file's bit in the rows of its grams. A plane has a byte for each of 2 ** `order` rows, for eight files. */
export function signGrams(grams: usize, count: usize, plane: usize, order: u32, bit: u8): void {
  for (let at = grams; at < grams + (count << 2); at += 4) {
    const gram = load<u32>(at);
    const first = plane + ((gram * <u32>FIRST_ROW_FACTOR) >> (32 - order));
    store<u8>(first, load<u8>(first) | bit);
    const second = plane + ((gram * <u32>SECOND_ROW_FACTOR) >> (32 - order));
    store<u8>(second, load<u8>(second) | bit);
  }
}

/** Writes some rows of `count` planes, each row with a byte of every plane. `rows` is a multiple of 64. */
export function gatherRows(planes: usize, count: usize, firstRow: usize, rows: usize, out: usize): void {
  for (let tile: usize = 0; tile < rows; tile += TILE_ROWS) {
    for (let column: usize = 0; column < count; column++) {
      const plane = load<usize>(planes + (column << 2)) + firstRow;
      for (let row = tile; row < tile + TILE_ROWS; row++) store<u8>(out + row * count + column, load<u8>(plane + row));
    }
  }
}
