// fzf's V2 recurrence, for 16 lines in 8-bit lanes or 8 lines in 16-bit lanes.
//
// A cell is two vectors. The first is H + 1, and 0 left of the row's first match. The second is
// the bonus that the run passes on, at least 4, and 0 outside a run: that stands in for fzf's run
// length. A row is filled only over the columns that some lane's match can pass through, with zero
// cells before them. The cell before column 0 first holds the end of that range.

import { FLAG_BACKTRACE, FLAG_BACKWARD, FLAG_PATH_ONLY, FLAG_RANGES } from "../layout";
import { jobHas, Term, Thread } from "./job";

/** The longest term whose best score, 26 a character and 10 more, fits a byte. */
const BYTE_TERM = 9;

function widen<T>(at: usize): v128 {
  return sizeof<T>() === 1 ? v128.load(at) : v128.load8x8_u(at);
}

function all<T>(value: i32): v128 {
  return v128.splat<T>(<T>value);
}

/** A lone character scores where it stands. Scanning forward, fzf stops at the first boundary. */
function fillOnlyRow<T>(term: Term, text: usize, bonuses: usize, from: i32, to: i32, row: usize): v128 {
  const mask = all<T>(term.mask);
  const wanted = all<T>(term.symbol(0));
  const stopAbove = all<T>(jobHas(FLAG_BACKWARD) ? 127 : 7);
  let stopped = all<T>(0);
  let best = stopped;
  for (let column = from; column < to; column++) {
    const bonus = widen<T>(bonuses + (column << 4));
    const hit = v128.andnot(v128.eq<T>(v128.and(widen<T>(text + (column << 6)), mask), wanted), stopped);
    const score = v128.and(hit, v128.add<T>(v128.add<T>(bonus, bonus), all<T>(17)));
    stopped = v128.or(stopped, v128.and(hit, above<T>(bonus, stopAbove)));
    best = v128.max<T>(best, score);
    v128.store(row + (column << 5), score);
  }
  return best;
}

/** For small values, where the signed comparison is right and is one instruction. */
function above<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 1 ? i8x16.gt_s(a, b) : i16x8.gt_s(a, b);
}

function fillFirstRow<T>(term: Term, text: usize, bonuses: usize, from: i32, to: i32, row: usize): void {
  const mask = all<T>(term.mask);
  const wanted = all<T>(term.symbol(0));
  const one = all<T>(1);
  let left = all<T>(0);
  let penalty = one;
  for (let column = from; column < to; column++) {
    const bonus = widen<T>(bonuses + (column << 4));
    const hit = v128.eq<T>(v128.and(widen<T>(text + (column << 6)), mask), wanted);
    const gap = v128.max<T>(v128.sub_sat<T>(left, penalty), v128.min<T>(left, one));
    left = v128.bitselect(v128.add<T>(v128.add<T>(bonus, bonus), all<T>(17)), gap, hit);
    penalty = v128.or(v128.and(hit, all<T>(2)), one);
    v128.store(row + (column << 5), left);
    v128.store(row + (column << 5), v128.and(hit, v128.max<T>(bonus, all<T>(4))), 16);
  }
}

/** Fills `row` from the row before it, and returns its highest values. */
function fillRow<T>(
  term: Term,
  index: i32,
  text: usize,
  bonuses: usize,
  from: i32,
  to: i32,
  row: usize,
  rowBytes: i32,
): v128 {
  const mask = all<T>(term.mask);
  const wanted = all<T>(term.symbol(index));
  const zero = all<T>(0);
  const one = all<T>(1);
  const diagonals = row - rowBytes - 32;
  let left = zero;
  let best = zero;
  let penalty = one;
  for (let column = from; column < to; column++) {
    const diagonal = v128.load(diagonals + (column << 5));
    const run = v128.load(diagonals + (column << 5), 16);
    const bonus = widen<T>(bonuses + (column << 4));
    const hit = v128.andnot(
      v128.eq<T>(v128.and(widen<T>(text + (column << 6)), mask), wanted),
      v128.eq<T>(diagonal, zero),
    );
    const earned = v128.max<T>(bonus, run);
    const match = v128.and(hit, v128.add<T>(v128.add<T>(diagonal, all<T>(16)), earned));
    const gap = v128.max<T>(v128.sub_sat<T>(left, penalty), v128.min<T>(left, one));
    left = v128.max<T>(match, gap);
    const taken = v128.and(hit, v128.eq<T>(left, match));
    penalty = v128.or(v128.and(taken, all<T>(2)), one);
    const heads = v128.or(v128.eq<T>(run, zero), above<T>(bonus, all<T>(7)));
    const passed = v128.max<T>(v128.max<T>(run, all<T>(4)), v128.and(heads, bonus));
    best = v128.max<T>(best, left);
    v128.store(row + (column << 5), left);
    v128.store(row + (column << 5), v128.and(taken, passed), 16);
  }
  return best;
}

/** The start that fzf's backtrace reaches from `column` of the last row; `cells` is one lane of row 0. */
function backtrace<T>(cells: usize, rowBytes: i32, rows: i32, column: i32): i32 {
  let row = rows - 1;
  let prefer = true;
  for (; column > 0; column--) {
    const cell = cells + row * rowBytes + (column << 5);
    const score = max(<i32>load<T>(cell), 1);
    const left = max(<i32>load<T>(cell - 32), 1);
    const diagonal = row ? max(<i32>load<T>(cell - rowBytes - 32), 1) : 1;
    const taken = score > diagonal && (score > left || (score === left && prefer));
    if (taken && !row) break;
    // A run that restarts gets a higher bonus, so an equal one means that it continues.
    const run = load<T>(cell, 16);
    const continues = row > 0 && run > 0 && run === load<T>(cell - rowBytes - 32, 16);
    prefer = continues || (row + 1 < rows && load<T>(cell + rowBytes + 32, 16) > 0);
    if (taken) row--;
  }
  return column;
}

function startOf<T>(thread: Thread, term: Term, index: i32, cells: usize, width: i32, last: i32): i32 {
  if (term.length === 1) return last;
  if (!jobHas(FLAG_BACKTRACE)) {
    let first = 0;
    while (!load<T>(cells + (first << 5))) first++;
    return first;
  }
  // Every start before the last slash gives the same key.
  const latest = last + 1 - term.length;
  const lane = thread.lane(index);
  if (jobHas(FLAG_PATH_ONLY) && latest < lane.group.slash(lane.lane)) return latest;
  return backtrace<T>(cells, (width + 1) << 5, term.length, last);
}

/** Whether any of the lanes has the term's character `index` in a column of the text. */
function anyHas<T>(term: Term, index: i32, column: usize, lanes: i32): bool {
  const hits = v128.eq<T>(v128.and(widen<T>(column), all<T>(term.mask)), all<T>(term.symbol(index)));
  return (v128.bitmask<T>(hits) & lanes) !== 0;
}

/** Scores the lanes from `first` that one vector holds; bit 0 of `lanes` is lane `first`. */
function scoreLanes<T>(thread: Thread, term: Term, text: usize, width: i32, first: i32, lanes: i32): i32 {
  if (!lanes) return 0;
  const bonuses = thread.bonuses + first;
  const cells = thread.matrix + 32;
  const rowBytes = (width + 1) << 5;
  text += first;

  // Matching from the right gives each character's latest column. A row must reach the next row's.
  let latest = width;
  for (let index = term.length - 1; index >= 0; index--) {
    const next = latest;
    do {
      if (--latest < 0) return 0;
    } while (!inline.always(anyHas<T>(term, index, text + (latest << 6), lanes)));
    store<i32>(cells + index * rowBytes - 32, index === term.length - 1 ? latest + 1 : next);
  }

  let row = cells;
  let best = all<T>(0);
  let from = -1;
  let to = 0;
  for (let index = 0; index < term.length; index++) {
    row = cells + index * rowBytes;
    to = load<i32>(row - 32);
    do {
      v128.store(row + (from << 5), all<T>(0));
      v128.store(row + (from << 5), all<T>(0), 16);
    } while (!inline.always(anyHas<T>(term, index, text + (++from << 6), lanes)));
    if (index) best = fillRow<T>(term, index, text, bonuses, from, to, row, rowBytes);
    else if (term.length > 1) fillFirstRow<T>(term, text, bonuses, from, to, row);
    else best = fillOnlyRow<T>(term, text, bonuses, from, to, row);
  }

  const matched = lanes & ~v128.bitmask<T>(v128.eq<T>(best, all<T>(0)));
  let open = 0;
  v128.store(thread.best, best);
  for (let rest = matched; rest; rest &= rest - 1) {
    const index = ctz(rest);
    const score = <i32>load<T>(thread.best + index * sizeof<T>()) - 1;
    if (inline.always(thread.credit(first + index, term, score))) open |= 1 << index;
  }
  if (!jobHas(FLAG_RANGES)) return matched;

  const step = jobHas(FLAG_BACKWARD) ? -1 : 1;
  for (let column = step < 0 ? to - 1 : from; open; column += step) {
    let ending = open & v128.bitmask<T>(v128.eq<T>(v128.load(row + (column << 5)), best));
    for (open ^= ending; ending; ending &= ending - 1) {
      const index = ctz(ending);
      const lane = cells + index * sizeof<T>();
      const start = startOf<T>(thread, term, first + index, lane, width, column);
      thread.lane(first + index).cover(start, column + 1);
    }
  }
  return matched;
}

/** Scores a fuzzy term, and returns the lanes it matches. */
export function scoreFuzzy(thread: Thread, term: Term, text: usize, width: i32, lanes: i32): i32 {
  if (term.length <= BYTE_TERM) return scoreLanes<u8>(thread, term, text, width, 0, lanes);
  const low = scoreLanes<u16>(thread, term, text, width, 0, lanes & 255);
  return low | (scoreLanes<u16>(thread, term, text, width, 8, lanes >> 8) << 8);
}
