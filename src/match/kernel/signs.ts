// For each of 32 kinds of symbol that few lines hold, which lanes of a group hold one. A group's summary says that some
// lane has each symbol of a term, which in 64 lines is nearly always so. Signs say whether one lane has them all.

import { LETTER, STAND_IN, TERM_NEEDS_LETTER } from "../layout";
import { Term } from "./job";
import { Group } from "./store";
import { splat } from "./symbols";

const CAPITAL_A = 0xe1;
const CAPITAL_Q = 0xf1;
const SMALL_K = 0x6b;
/** The sign of letters without a case, such as those of Chinese. */
const CASELESS = 23;

/** Signs 0 to 15 are the capitals A to P. */
function earlyCapitals(symbols: v128, half: i32): v128 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.swizzle(bits, i8x16.sub(symbols, splat(CAPITAL_A + 8 * half)));
}

/** Signs 16 to 22 are Q to Z, of which the rarest share one. */
function lateCapitals(symbols: v128): v128 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, 1, 1, 1, 0, 0, 0, 0, 0, 0);
  const caseless = v128.and(i8x16.eq(symbols, splat(STAND_IN + LETTER)), splat(0x80));
  return v128.or(i8x16.swizzle(bits, i8x16.sub(symbols, splat(CAPITAL_Q))), caseless);
}

/** Signs 24 to 31 are k, m, q, v, w, x, y and z, in either case. */
function rareLetters(symbols: v128): v128 {
  const bits = i8x16(1, 0, 2, 0, 0, 0, 4, 0, 0, 0, 0, 8, 16, 32, 64, -128);
  return i8x16.swizzle(bits, i8x16.sub(v128.and(symbols, splat(0x7f)), splat(SMALL_K)));
}

function storeSigns(at: usize, bits: v128): void {
  for (let bit = 7; bit >= 0; bit--) {
    store<u16>(at + (bit << 3), i8x16.bitmask(bits));
    bits = i8x16.add(bits, bits);
  }
}

/** Notes the signs of the 16 lanes from `first`. */
export function sign(group: Group, first: i32): void {
  let a = splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let column = 0; column < group.width; column++) {
    const symbols = v128.load(group.plane + first + (column << 6));
    a = v128.or(a, inline.always(earlyCapitals(symbols, 0)));
    b = v128.or(b, inline.always(earlyCapitals(symbols, 1)));
    c = v128.or(c, inline.always(lateCapitals(symbols)));
    d = v128.or(d, inline.always(rareLetters(symbols)));
  }
  const at = group.signs + (first >> 3);
  storeSigns(at, a);
  storeSigns(at + 64, b);
  storeSigns(at + 128, c);
  storeSigns(at + 192, d);
}

/** The signs that a line must have for these symbols, a bit for each. */
export function signsOf(symbols: usize, length: i32): u32 {
  let signs: u32 = 0;
  for (let index = 0; index < length; index++) {
    const symbol = v128.load8_splat(symbols + index);
    const capitals =
      <u32>i8x16.extract_lane_u(earlyCapitals(symbol, 0), 0) |
      ((<u32>i8x16.extract_lane_u(earlyCapitals(symbol, 1), 0)) << 8) |
      ((<u32>(i8x16.extract_lane_u(lateCapitals(symbol), 0) & 0x7f)) << 16);
    signs |= capitals ? capitals : (<u32>i8x16.extract_lane_u(rareLetters(symbol), 0)) << 24;
  }
  return signs;
}

/** @param patched the term is compared with other symbols than those stored */
export function lanesSigned(term: Term, group: Group, live: u64, patched: bool): u64 {
  let signs = patched ? (term.has(TERM_NEEDS_LETTER) ? (<u32>1) << CASELESS : 0) : term.signs;
  for (; signs && live; signs &= signs - 1) live &= load<u64>(group.signs + (ctz(signs) << 3));
  return live;
}

/** The term is one capital that has a sign of its own, so that the sign is the answer. */
export function isAnsweredBySign(term: Term): bool {
  return term.length === 1 && (term.signs & 0x7effff) !== 0;
}
