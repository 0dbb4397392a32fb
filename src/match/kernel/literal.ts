import { BOUNDARY, EQUAL, FLAG_BACKWARD, PAD, SUFFIX, TERM_TRIMS_END, TERM_TRIMS_START, WHITE_BONUS } from "../layout";
import { jobHas, Term, Thread } from "./job";
import { Group } from "./store";
import { isWhite, isWord, splat } from "./symbols";

const UNDERSCORE = 0x5f;

/** Of the 16 lanes at `at`, those in which the term starts there. */
export function occursAt(term: Term, at: usize): i32 {
  const mask = splat(term.mask);
  let all = splat(-1);
  for (let index = 0; index < term.length; index++) {
    const symbols = v128.and(v128.load(at + (index << 6)), mask);
    all = v128.and(all, i8x16.eq(symbols, v128.load8_splat(term.symbols + index)));
  }
  return i8x16.bitmask(all);
}

/** Outside the plane this is NUL, which like padding is neither a word nor an underscore. */
function symbolAt(lane: usize, width: i32, column: i32): u32 {
  return <u32>column < <u32>width ? load<u8>(lane + (column << 6)) : 0;
}

function isOutside(symbol: u32, trims: bool): bool {
  return symbol === PAD || (trims && isWhite(symbol));
}

export function isBounded(lane: usize, width: i32, start: i32, end: i32): bool {
  return !isWord(symbolAt(lane, width, start - 1)) && !isWord(symbolAt(lane, width, end));
}

/**
 * Where a prefix, suffix or equal term matches the symbols at `text`, or -1.
 * @param cut the lane of a range of fields that `text` is of, or 0 if that is the whole line
 */
export function anchoredStart(term: Term, group: Group, lane: i32, text: usize, cut: usize): i32 {
  const trimsStart = term.type !== SUFFIX && term.has(TERM_TRIMS_START);
  const trimsEnd = term.type >= SUFFIX && term.has(TERM_TRIMS_END);
  let from = trimsStart && !cut ? group.lead(lane) : 0;
  let to = trimsEnd && !cut ? group.lead(lane) + group.trimmed(lane) : group.length(lane);
  if (cut) {
    while (from < to && isOutside(load<u8>(cut + (from << 6)), trimsStart)) from++;
    while (to > from && isOutside(load<u8>(cut + ((to - 1) << 6)), trimsEnd)) to--;
  }
  const slack = to - from - term.length;
  if (slack < 0 || (term.type === EQUAL && slack)) return -1;
  const start = term.type === SUFFIX ? from + slack : from;
  // Whether the first symbol differs cannot be predicted, so a term of one symbol takes no branch on it.
  let differs = 0;
  for (let index = 0; index < term.length && (index < 2 || !differs); index++) {
    differs |= (load<u8>(text + ((start + index) << 6)) & term.mask) ^ term.symbol(index);
  }
  return select(-1, start, differs);
}

export function runScore(bonuses: usize, length: i32): i32 {
  let head: i32 = load<u8>(bonuses);
  let score = 16 * length + 2 * head;
  for (let index = 1; index < length; index++) {
    const bonus: i32 = load<u8>(bonuses + (index << 4));
    if (bonus >= 8) head = max(head, bonus);
    score += max(max(bonus, head), 4);
  }
  return score;
}

/** Scores a prefix, suffix or equal term, and returns the lanes it matches. */
export function scoreAnchored(thread: Thread, term: Term, text: usize, cut: usize, lanes: i32): i32 {
  const white = load<i32>(WHITE_BONUS);
  for (let rest = lanes; rest; rest &= rest - 1) {
    const index = ctz(rest);
    const lane = thread.lane(index);
    const start = anchoredStart(term, lane.group, lane.lane, text + index, cut ? cut + index : 0);
    if (start < 0) {
      lanes ^= 1 << index;
      continue;
    }
    const score =
      term.type === EQUAL
        ? (16 + white) * term.length + white
        : runScore(thread.bonuses + (start << 4) + index, term.length);
    thread.credit(index, term, score);
    lane.cover(start, start + term.length);
  }
  return lanes;
}

function boundaryScore(lane: usize, width: i32, start: i32, length: i32, bonus: i32): i32 {
  const before = symbolAt(lane, width, start - 1) === UNDERSCORE;
  const after = symbolAt(lane, width, start + length) === UNDERSCORE;
  const edge = before ? (after ? 5 : 6) : after ? 7 : bonus;
  return edge + 16 * length + load<i32>(WHITE_BONUS) * (length + 1);
}

/** Scores an exact or boundary term. `text` is compared; `plane` has the classes. */
export function scoreExact(thread: Thread, term: Term, text: usize, plane: usize, width: i32, lanes: i32): i32 {
  const length = term.length;
  const mask = splat(term.mask);
  const first = splat(term.symbol(0));
  const last = splat(term.symbol(length - 1));
  const backward = jobHas(FLAG_BACKWARD);
  let matched = 0;
  for (let step = 0; step <= width - length && lanes; step++) {
    const column = backward ? width - length - step : step;
    const at = text + (column << 6);
    const ends = v128.and(
      i8x16.eq(v128.and(v128.load(at), mask), first),
      i8x16.eq(v128.and(v128.load(at + ((length - 1) << 6)), mask), last),
    );
    if (!(i8x16.bitmask(ends) & lanes)) continue;
    for (let rest = occursAt(term, at) & lanes; rest; rest &= rest - 1) {
      const index = ctz(rest);
      const bit = 1 << index;
      if (term.type === BOUNDARY && !isBounded(plane + index, width, column, column + length)) {
        continue;
      }
      const lane = thread.lane(index);
      const atStart = !column || symbolAt(plane + index, width, column - 1) === PAD;
      const bonus: i32 = load<u8>(atStart ? <usize>WHITE_BONUS : thread.bonuses + (column << 4) + index);
      if (!(matched & bit) || bonus > lane.foundBonus) {
        lane.found = column;
        lane.foundBonus = bonus;
      }
      matched |= bit;
      if (bonus >= 8) lanes ^= bit;
    }
  }
  for (let rest = matched; rest; rest &= rest - 1) {
    const index = ctz(rest);
    const lane = thread.lane(index);
    const score =
      term.type === BOUNDARY
        ? boundaryScore(plane + index, width, lane.found, length, lane.foundBonus)
        : runScore(thread.bonuses + (lane.found << 4) + index, length);
    thread.credit(index, term, score);
    lane.cover(lane.found, lane.found + length);
  }
  return matched;
}
