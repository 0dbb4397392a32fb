import {
  DELIMITER,
  DELIMITER_BONUS,
  LOWER,
  NUMBER,
  PAD,
  PATH_SCHEME,
  STAND_IN,
  UPPER,
  WHITE,
  WHITE_BONUS,
} from "../layout";

export function splat(value: i32): v128 {
  return i8x16.splat(<i8>value);
}

/** Lanes in `first .. first + count - 1`, by one signed comparison. */
function within(bytes: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, splat(128 - first)), splat(count - 128));
}

export function toSymbols(ascii: v128): v128 {
  return v128.or(ascii, v128.and(inline.always(within(ascii, 0x41, 26)), splat(0xa0)));
}

export function toSymbol(ascii: u32): u32 {
  return ascii - 0x41 < 26 ? ascii | 0xa0 : ascii;
}

export function toAscii(symbol: u32): u32 {
  return symbol ^ ((symbol >> 7) * 0xa0);
}

export function isWhite(symbol: u32): bool {
  return symbol === 32 || symbol - 9 < 5 || symbol === STAND_IN + WHITE;
}

export function isWord(symbol: u32): bool {
  return (symbol & 0x7f) - 0x61 < 26 || symbol - 0x30 < 10 || symbol - (STAND_IN + LOWER) < 4;
}

/** One of `/ , : ; |`, the delimiters of the scheme that has most. */
export function mayDelimit(symbol: u32): bool {
  return symbol === 0x2f || symbol === 0x2c || symbol - 0x3a < 2 || symbol === 0x7c;
}

export function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Writes the position bonus of 16 lanes of `plane` to `out`, one vector per column. */
export function fillBonuses(plane: usize, width: i32, out: usize): void {
  const white = load<i32>(WHITE_BONUS);
  const paths = load<bool>(PATH_SCHEME);
  // Indexed by low nibble. The bar shares its nibble with the comma, so it is compared alone.
  const delimiters = paths
    ? i8x16(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x2f)
    : i8x16(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x3a, 0x3b, 0x2c, 0, 0, 0x2f);
  const blanks = i8x16(32, 0, 0, 0, 0, 0, 0, 0, 0, 9, 10, 11, 12, 13, 0, 0);
  const bar = splat(paths ? 0x2f : 0x7c);
  const standIns = i8x16(0, 1, 2, 3, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  // Both are indexed by class.
  const own = i8x16.replace_lane(i8x16(8, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0), 5, <i8>white);
  const after = i8x16.replace_lane(own, 6, load<i8>(DELIMITER_BONUS));
  const zero = splat(0);

  const atStart = splat(paths ? DELIMITER : WHITE);
  let previous = atStart;
  for (let column = 0; column < width; column++) {
    const symbols = v128.load(plane + (column << 6));
    const nibble = v128.and(symbols, splat(15));
    const upper = i8x16.lt_s(symbols, zero);
    const number = inline.always(within(symbols, 0x30, 10));
    const blank = i8x16.eq(i8x16.swizzle(blanks, nibble), symbols);
    const delimiter = v128.or(i8x16.eq(i8x16.swizzle(delimiters, nibble), symbols), i8x16.eq(symbols, bar));
    let kind = i8x16.swizzle(standIns, i8x16.sub(symbols, splat(STAND_IN)));
    kind = i8x16.sub(kind, inline.always(within(symbols, 0x61, 26)));
    kind = v128.or(kind, v128.or(v128.and(upper, splat(UPPER)), v128.and(number, splat(NUMBER))));
    kind = v128.or(kind, v128.and(blank, splat(WHITE)));
    kind = v128.or(kind, v128.and(delimiter, splat(DELIMITER)));

    const camel = v128.or(
      v128.and(i8x16.eq(previous, splat(LOWER)), i8x16.eq(kind, splat(UPPER))),
      v128.andnot(i8x16.eq(kind, splat(NUMBER)), i8x16.eq(previous, splat(NUMBER))),
    );
    // A boundary is worth at least 8, so the highest of the three is the first rule that fits.
    const boundary = v128.andnot(i8x16.swizzle(after, previous), i8x16.eq(kind, splat(WHITE)));
    const inner = v128.or(v128.and(camel, splat(7)), i8x16.swizzle(own, kind));
    v128.store(out + (column << 4), i8x16.max_u(boundary, inner));
    // After padding, a range of fields starts as a line does.
    previous = v128.bitselect(atStart, kind, i8x16.eq(symbols, splat(PAD)));
  }
}
