// A quick test on a line's plain bytes that turns away most lines that cannot match.

import { TERM_ENDS_GROUP, TERM_NEGATED, TERM_NON_ASCII } from "../layout";
import { firstTerm } from "./job";
import { Group } from "./store";
import { splat } from "./symbols";

/** False only if the line is ASCII and lacks the `length` symbols in order, whatever their case. */
export function passesSieve(symbols: usize, length: i32, start: usize, bytes: i32): bool {
  let matched = 0;
  for (let offset = 0; offset < bytes && matched < length; offset += 16) {
    const block = v128.or(v128.load(start + offset), splat(0x20));
    let open = (1 << min(16, bytes - offset)) - 1;
    if (open & i8x16.bitmask(block)) return true;
    while (matched < length) {
      const hits = open & i8x16.bitmask(i8x16.eq(block, splat((load<u8>(symbols + matched) & 0x7f) | 0x20)));
      if (!hits) break;
      open &= -(hits & -hits) << 1;
      matched++;
    }
  }
  return matched === length;
}

/** The lanes of a raw group that are worth the plain scorer's time. */
export function siftRaw(group: Group, live: u64): u64 {
  let passed: u64 = 0;
  for (let term = firstTerm(); term.exists && live; term = term.next) {
    if (term.has(TERM_NEGATED | TERM_NON_ASCII)) passed = live;
    for (let rest = live & ~passed; rest; rest &= rest - 1) {
      const line = group.extra(<i32>ctz(rest));
      if (passesSieve(term.symbols, term.length, line + 4, load<i32>(line))) passed |= rest & -rest;
    }
    if (term.has(TERM_ENDS_GROUP)) {
      live = passed;
      passed = 0;
    }
  }
  return live;
}
