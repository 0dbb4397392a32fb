import {
  BOUNDARY,
  EQUAL,
  EXACT,
  FLAG_FIELDS,
  FUZZY,
  JOB_RANGES,
  JOB_RANGES_END,
  NEVER,
  PAD,
  SUFFIX,
  TERM_ENDS_GROUP,
  TERM_NEGATED,
  TERM_NON_ASCII,
  TERM_SETTLED,
} from "../layout";
import { cutFields, RANGE_BYTES } from "./fields";
import { firstTerm, jobHas, Term, Thread } from "./job";
import { anchoredStart, isBounded, occursAt } from "./literal";
import { isAnsweredBySign, lanesSigned } from "./signs";
import { Group, SUMMARY_LOWER, SUMMARY_UPPER, WIDE } from "./store";
import { splat } from "./symbols";

/** A swizzle table has 16 entries, and the last must be one that never matches. */
const TABLE_SYMBOLS = 15;
const THREE_TABLES_SYMBOLS = 47;

function toMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return ((<u64>high) << 32) | low;
}

function equals(at: usize, mask: v128, wanted: v128): v128 {
  return i8x16.eq(v128.and(v128.load(at), mask), wanted);
}

function tableOf(term: Term): v128 {
  return i8x16.replace_lane(v128.load(term.symbols), 15, <i8>NEVER);
}

function hasSubsequence(term: Term, lane: usize, width: i32): bool {
  const mask = term.mask;
  let next = term.symbols;
  for (let column = 0; column < width; column++) {
    next += <usize>((load<u8>(lane + (column << 6)) & mask) === load<u8>(next));
  }
  return next === term.symbols + term.length;
}

/** For 16 lanes and a term of up to 47 characters. A swizzle gives 0 out of range, so three tables can be joined. */
function longTermLanes(term: Term, text: usize, width: i32): i32 {
  const mask = splat(term.mask);
  const first = v128.load(term.symbols);
  const second = v128.load(term.symbols, 16);
  const third = v128.load(term.symbols, 32);
  let count = splat(0);
  for (let column = 0; column < width; column++) {
    const later = v128.or(
      i8x16.swizzle(second, i8x16.sub(count, splat(16))),
      i8x16.swizzle(third, i8x16.sub(count, splat(32))),
    );
    const next = v128.or(i8x16.swizzle(first, count), later);
    count = i8x16.sub(count, inline.always(equals(text + (column << 6), mask, next)));
  }
  return i8x16.bitmask(i8x16.eq(count, splat(term.length)));
}

/** Each lane counts the term characters it has matched, and looks up the next by that count. */
function fuzzyLanes(term: Term, plane: usize, width: i32, live: u64): u64 {
  const table = tableOf(term);
  const mask = splat(term.mask);
  const goal = splat(min(term.length, TABLE_SYMBOLS));
  const end = plane + (width << 6);
  let a = splat(0);
  let b = a;
  let c = a;
  let d = a;
  let found: u64 = 0;
  for (let at = plane; at < end && found !== live; ) {
    const stop = min(end, at + 64 * 64);
    for (; at < stop; at += 64) {
      a = i8x16.sub(a, inline.always(equals(at, mask, i8x16.swizzle(table, a))));
      b = i8x16.sub(b, inline.always(equals(at + 16, mask, i8x16.swizzle(table, b))));
      c = i8x16.sub(c, inline.always(equals(at + 32, mask, i8x16.swizzle(table, c))));
      d = i8x16.sub(d, inline.always(equals(at + 48, mask, i8x16.swizzle(table, d))));
    }
    found = live & inline.always(toMask(i8x16.eq(a, goal), i8x16.eq(b, goal), i8x16.eq(c, goal), i8x16.eq(d, goal)));
  }
  if (term.length > TABLE_SYMBOLS && term.length <= THREE_TABLES_SYMBOLS) {
    for (let first = 0; first < 64; first += 16) {
      if ((found >> first) & 0xffff) found &= ~((<u64>(longTermLanes(term, plane + first, width) ^ 0xffff)) << first);
    }
  } else if (term.length > TABLE_SYMBOLS) {
    for (let rest = found; rest; rest &= rest - 1) {
      if (!hasSubsequence(term, plane + <usize>ctz(rest), width)) found ^= rest & -rest;
    }
  }
  return found;
}

/** The lanes of `live` in which the term starts at `at`, a column of a plane. */
function lanesAt(term: Term, at: usize, live: u64): u64 {
  let found: u64 = 0;
  for (let offset = 0; offset < 64; offset += 16) {
    if ((live >> offset) & 0xffff) found |= (<u64>occursAt(term, at + offset)) << offset;
  }
  return found & live;
}

/** `plane` is compared; `source` has the classes. */
function exactLanes(term: Term, group: Group, plane: usize, source: usize, live: u64): u64 {
  const mask = splat(term.mask);
  const first = splat(term.symbol(0));
  const last = splat(term.symbol(term.length - 1));
  const span = (term.length - 1) << 6;
  const columns = group.width - term.length;
  let open = live;
  for (let column = 0; column <= columns; column++) {
    const at = plane + (column << 6);
    const a = v128.and(equals(at, mask, first), equals(at + span, mask, last));
    const b = v128.and(equals(at + 16, mask, first), equals(at + span + 16, mask, last));
    const c = v128.and(equals(at + 32, mask, first), equals(at + span + 32, mask, last));
    const d = v128.and(equals(at + 48, mask, first), equals(at + span + 48, mask, last));
    let hits = open & inline.always(toMask(a, b, c, d));
    if (!hits) continue;
    if (term.length > 2) hits = lanesAt(term, at, hits);
    if (term.type === BOUNDARY) {
      for (let rest = hits; rest; rest &= rest - 1) {
        const lane = source + <usize>ctz(rest);
        if (!isBounded(lane, group.width, column, column + term.length)) hits ^= rest & -rest;
      }
    }
    open ^= hits;
    if (!open) break;
  }
  return live ^ open;
}

function anchoredLanes(term: Term, group: Group, plane: usize, source: usize, live: u64): u64 {
  const isCut = source !== group.plane;
  if (!group.ragged && !isCut) {
    const slack = group.width - term.length;
    if (term.type === EQUAL && slack) return 0;
    return lanesAt(term, term.type === SUFFIX ? plane + (slack << 6) : plane, live);
  }
  for (let rest = live; rest; rest &= rest - 1) {
    const lane = <i32>ctz(rest);
    const start = inline.always(anchoredStart(term, group, lane, plane + lane, isCut ? source + lane : 0));
    live ^= (<u64>(start < 0)) << lane;
  }
  return live;
}

/** Gives the non-ASCII characters of a line the symbols they have for this term. */
export function patchLane(term: Term, patches: usize, lane: usize): void {
  const end = patches + (load<u32>(patches) << 2);
  for (let at = patches + 4; at <= end; at += 4) {
    const symbol = lane + ((<usize>load<u16>(at, 2)) << 6);
    if (load<u8>(symbol) !== PAD) store<u8>(symbol, load<u8>(term.patches + load<u16>(at)));
  }
}

function hasSymbols(term: Term, group: Group): bool {
  const lower = term.mask === 0xff ? SUMMARY_LOWER : SUMMARY_LOWER | SUMMARY_UPPER;
  for (let index = 0; index < term.length; index++) {
    const symbol = term.symbol(index);
    if (!(load<u8>(group.summary + (symbol & 0x7f)) & (symbol & 0x80 ? SUMMARY_UPPER : lower))) return false;
  }
  return true;
}

/** The lanes of `live` that hold the term, taken as a term of `type`, in the group's plane or one cut from it. */
export function termLanes(thread: Thread, term: Term, type: i32, group: Group, source: usize, live: u64): u64 {
  if (!live || term.length > group.width) return 0;
  let plane = source;
  if (group.kind === WIDE && term.patches) {
    live = lanesSigned(term, group, live, true);
    if (!live) return 0;
    plane = thread.patched;
    memory.copy(plane, source, group.width << 6);
    for (let rest = live; rest; rest &= rest - 1) {
      patchLane(term, group.extra(<i32>ctz(rest)), plane + <usize>ctz(rest));
    }
  } else {
    if (term.has(TERM_NON_ASCII)) return 0;
    if (!hasSymbols(term, group)) return 0;
    live = lanesSigned(term, group, live, false);
    if (!live || (type <= EXACT && source === group.plane && isAnsweredBySign(term))) return live;
  }
  if (type === FUZZY) return fuzzyLanes(term, plane, group.width, live);
  if (type === EXACT || type === BOUNDARY) return exactLanes(term, group, plane, source, live);
  return anchoredLanes(term, group, plane, source, live);
}

/** The lanes of `live` that hold the term where it is searched for. */
function lanesWith(thread: Thread, term: Term, group: Group, live: u64): u64 {
  if (!jobHas(FLAG_FIELDS)) return termLanes(thread, term, term.type, group, group.plane, live);
  // Cutting takes longer than a look at the whole line, which rules most lines out.
  const possible = termLanes(thread, term, term.type === FUZZY ? FUZZY : EXACT, group, group.plane, live);
  let open = possible;
  const end = load<usize>(JOB_RANGES_END);
  for (let range = load<usize>(JOB_RANGES); range < end && open; range += RANGE_BYTES) {
    for (let first = 0; first < 64; first += 16) {
      if ((open >> first) & 0xffff)
        cutFields(group.plane + first, group.width, range, range + RANGE_BYTES === end, thread.cut + first);
    }
    open ^= termLanes(thread, term, term.type, group, thread.cut, open);
  }
  return possible ^ open;
}

/**
 * The lanes of `live` that satisfy the query; `known` are survivors of an earlier one.
 * When `loose`, every lane stays that might satisfy it in some part of its line.
 */
export function filter(thread: Thread, group: Group, live: u64, known: u64, loose: bool): u64 {
  let passed: u64 = 0;
  for (let term = firstTerm(); term.exists && live; term = term.next) {
    if (term.has(TERM_SETTLED)) passed |= live & known;
    const open = live & ~passed;
    if (term.has(TERM_NEGATED)) {
      passed |= loose ? open : open & ~lanesWith(thread, term, group, open);
    } else if (loose) {
      passed |= termLanes(thread, term, term.type === FUZZY ? FUZZY : EXACT, group, group.plane, open);
    } else {
      passed |= lanesWith(thread, term, group, open);
    }
    if (term.has(TERM_ENDS_GROUP)) {
      live = passed;
      passed = 0;
    }
  }
  return live;
}

/** Of the 16 lanes from `first`, those that may hold the term from their last slash on. */
export function basenameLanes(term: Term, group: Group, first: i32): i32 {
  const table = tableOf(term);
  const mask = splat(term.mask);
  // Saturation starts a lane early, never late.
  let wait = i8x16.narrow_i16x8_u(v128.load(group.slashes + (first << 1)), v128.load(group.slashes + (first << 1), 16));
  let count = splat(0);
  for (let column = 0; column < group.width; column++) {
    const hit = equals(group.plane + first + (column << 6), mask, i8x16.swizzle(table, count));
    count = i8x16.sub(count, v128.and(hit, i8x16.eq(wait, splat(0))));
    wait = i8x16.sub_sat_u(wait, splat(1));
  }
  return i8x16.bitmask(i8x16.eq(count, splat(min(term.length, TABLE_SYMBOLS))));
}
