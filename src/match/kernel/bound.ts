import {
  BOUNDARY,
  BY_LENGTH,
  BY_PATHNAME,
  DELIMITER_BONUS,
  EQUAL,
  EXACT,
  FLAG_FIELDS,
  FLAG_SLASH_FIRST,
  FLAG_TAC,
  FUZZY,
  JOB_TIEBREAKS,
  TERM_ENDS_GROUP,
  TERM_NEGATED,
  TERM_NON_ASCII,
  WHITE_BONUS,
} from "../layout";
import { basenameLanes, termLanes } from "./filter";
import { firstTerm, jobHas, Term, Thread } from "./job";
import { enters } from "./keys";
import { Group, SUMMARY_BONUS, SUMMARY_STARTS_LINE, WIDE } from "./store";
import { isWhite, isWord, mayDelimit } from "./symbols";

const GAP_START = 3;

/** The most a symbol can earn straight after another, as it stands inside an unbroken match. */
function bonusAfter(previous: u32, symbol: u32): i32 {
  if (isWord(previous) && isWord(symbol)) return 7;
  return isWhite(previous) || isWhite(symbol) || mayDelimit(previous) ? SUMMARY_BONUS : 8;
}

/** The most a term can score in a group. Any character may head a run and pass its bonus on. */
function termBound(term: Term, group: Group): i32 {
  const white = load<i32>(WHITE_BONUS);
  const length = term.length;
  if (term.type === EQUAL) return (16 + white) * length + white;
  const highest = max(white, load<i32>(DELIMITER_BONUS));
  if (term.type === BOUNDARY) return (16 + white) * length + white + highest;
  if (group.kind === WIDE && term.patches) return (16 + highest) * length + highest;
  if (term.has(TERM_NON_ASCII)) return 0;
  let score = 16 * length;
  let carried = 4;
  for (let index = 0; index < length; index++) {
    const summary = <i32>load<u8>(group.summary + (term.symbol(index) & 0x7f));
    if (!summary) return 0;
    let bonus = !index && (summary & SUMMARY_STARTS_LINE || jobHas(FLAG_FIELDS)) ? highest : summary & SUMMARY_BONUS;
    if (index && term.type !== FUZZY) bonus = min(bonus, bonusAfter(term.symbol(index - 1), term.symbol(index)));
    carried = max(carried, bonus);
    score += index ? carried : 2 * bonus;
  }
  return score;
}

function scoreBound(group: Group): i32 {
  let total = 0;
  let best = 0;
  for (let term = firstTerm(); term.exists; term = term.next) {
    if (!term.has(TERM_NEGATED)) best = max(best, termBound(term, group));
    if (term.has(TERM_ENDS_GROUP)) {
      total += best;
      best = 0;
    }
  }
  return min(total, 0xffff);
}

/** The lanes whose `pathname` value may be below the maximum: every match lies in the last name. */
function inBasename(group: Group, lanes: u64): u64 {
  let passed: u64 = 0;
  for (let term = firstTerm(); term.exists && lanes; term = term.next) {
    if (term.has(TERM_NEGATED) || (group.kind === WIDE && term.patches)) passed = lanes;
    for (let first = 0; first < 64; first += 16) {
      if (((lanes & ~passed) >> first) & 0xffff) {
        passed |= (<u64>basenameLanes(term, group, first)) << first;
      }
    }
    if (term.has(TERM_ENDS_GROUP)) {
      lanes &= passed;
      passed = 0;
    }
  }
  return lanes;
}

/** The lanes in which every fuzzy term that must match does so without a gap. */
function unbroken(thread: Thread, group: Group, lanes: u64): u64 {
  let startsGroup = true;
  for (let term = firstTerm(); term.exists && lanes; term = term.next) {
    const required = startsGroup && term.has(TERM_ENDS_GROUP) && !term.has(TERM_NEGATED);
    if (required && term.type === FUZZY && term.length > 1)
      lanes = termLanes(thread, term, EXACT, group, group.plane, lanes);
    startsGroup = term.has(TERM_ENDS_GROUP);
  }
  return lanes;
}

function keyBound(score: i32, group: Group, pathname: i32): u64 {
  let key = (<u64>(0xffff - score)) << 48;
  let shift: u64 = 32;
  for (let kinds = load<i32>(JOB_TIEBREAKS); kinds; kinds >>= 8) {
    if ((kinds & 255) === BY_LENGTH) key |= (<u64>group.leastTrimmed) << shift;
    if ((kinds & 255) === BY_PATHNAME) key |= (<u64>pathname) << shift;
    shift -= 16;
  }
  return key;
}

export function orderBound(group: Group): u32 {
  return jobHas(FLAG_TAC) ? ~group.closingId : group.firstId;
}

/** The survivors that might beat the thread's worst key. */
export function contenders(thread: Thread, group: Group, survivors: u64): u64 {
  if (thread.worstKey === u64.MAX_VALUE) return survivors;
  const score = scoreBound(group);
  const order = orderBound(group);
  const nearest = jobHas(FLAG_SLASH_FIRST) ? 0 : 1;
  if (!enters(thread, keyBound(score, group, nearest), order)) return 0;
  if (score >= GAP_START && !enters(thread, keyBound(score - GAP_START, group, nearest), order)) {
    survivors = unbroken(thread, group, survivors);
  }
  return enters(thread, keyBound(score, group, 0xffff), order) ? survivors : inBasename(group, survivors);
}
