// fzf's V1: the first match in scan direction, shortened from its far end. Long gaps can make its score negative.

import { FLAG_BACKWARD } from "../layout";
import { jobHas, Term, Thread } from "./job";
import { runScore } from "./literal";

function holds(term: Term, index: i32, lane: usize, column: i32): bool {
  return (load<u8>(lane + (column << 6)) & term.mask) === term.symbol(index);
}

/** The column at which the greedy match that starts at `from` and moves by `step` is complete, or -1. */
function reach(term: Term, lane: usize, width: i32, from: i32, step: i32): i32 {
  const last = step > 0 ? term.length - 1 : 0;
  let index = term.length - 1 - last;
  for (let column = from; <u32>column < <u32>width; column += step) {
    if (!holds(term, index, lane, column)) continue;
    if (index === last) return column;
    index += step;
  }
  return -1;
}

/** The sum of the match's unbroken runs, less its gaps. */
function spanScore(term: Term, lane: usize, bonuses: usize, start: i32, end: i32): i32 {
  let score = 0;
  let index = 0;
  for (let column = start; column < end; ) {
    const gapStart = column;
    while (!holds(term, index, lane, column)) column++;
    const head = column;
    for (; column < end && holds(term, index, lane, column); column++) index++;
    score += runScore(bonuses + (head << 4), column - head);
    // A gap costs 2 more than its length, and only the first run's first bonus counts twice.
    if (head > start) score -= head - gapStart + 2 + <i32>load<u8>(bonuses + (head << 4));
  }
  return score;
}

/** Scores a fuzzy term, and returns the lanes it matches. */
export function scoreGreedy(thread: Thread, term: Term, text: usize, width: i32, lanes: i32): i32 {
  const step = jobHas(FLAG_BACKWARD) ? -1 : 1;
  for (let rest = lanes; rest; rest &= rest - 1) {
    const index = ctz(rest);
    const far = reach(term, text + index, width, step > 0 ? 0 : width - 1, step);
    if (far < 0) {
      lanes ^= 1 << index;
      continue;
    }
    const near = reach(term, text + index, width, far, -step);
    const start = min(near, far);
    const end = max(near, far) + 1;
    thread.credit(index, term, spanScore(term, text + index, thread.bonuses + index, start, end));
    thread.lane(index).cover(start, end);
  }
  return lanes;
}
