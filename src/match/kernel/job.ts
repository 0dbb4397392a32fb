import {
  HEAP_KEYS,
  JOB_FLAGS,
  JOB_TERMS,
  JOB_TERMS_END,
  JOB_THREAD_BYTES,
  JOB_THREADS,
  JOB_WIDTH,
  KEY_BYTES,
  TERM_BYTES,
} from "../layout";
import { Group, groupAt } from "./store";

/** The driver writes these words in this order. */
@unmanaged
export class Term {
  type: i32;
  flags: i32;
  length: i32;
  /** Followed by 16 NEVERs, and preceded by the mask that text symbols are compared under. */
  symbols: usize;
  /** Dictionary index to symbol, or 0 when the shadows already match as the characters do. */
  patches: usize;
  /** The most that the later OR groups can add to a score. */
  rest: i32;
  /** Those that a line needs for it. */
  signs: u32;

  get mask(): i32 {
    return load<u8>(this.symbols - 1);
  }
  get next(): Term {
    return changetype<Term>(changetype<usize>(this) + TERM_BYTES);
  }
  get exists(): bool {
    return changetype<usize>(this) < load<u32>(JOB_TERMS_END);
  }
  symbol(index: i32): i32 {
    return load<u8>(this.symbols + index);
  }
  has(flag: i32): bool {
    return (this.flags & flag) !== 0;
  }
}

export function firstTerm(): Term {
  return load<Term>(JOB_TERMS);
}

export function jobHas(flag: i32): bool {
  return (load<i32>(JOB_FLAGS) & flag) !== 0;
}

/** One of the 16 lines being scored. */
@unmanaged
export class Lane {
  slot: u32;
  score: i32;
  start: i32;
  firstEnd: i32;
  lastEnd: i32;
  /** Where the current term's best match lies so far, and its bonus. */
  found: i32;
  foundBonus: i32;

  get group(): Group {
    return groupAt(this.slot >> 6);
  }
  get lane(): i32 {
    return this.slot & 63;
  }
  cover(start: i32, end: i32): void {
    this.start = min(this.start, start);
    this.firstEnd = min(this.firstEnd, end);
    this.lastEnd = max(this.lastEnd, end);
  }
}

/** Sparse survivors of similar width, waiting to fill a vector. */
@unmanaged
export class Bucket {
  count: i32;
  width: i32;

  get slots(): usize {
    return changetype<usize>(this) + 8;
  }
}

export const BUCKETS = 8;
export const WIDEST_BUCKET = 1024;
const LANES: usize = 64;
const BEST: usize = 576;
const BUCKET_LIST: usize = 640;
const KEYS: usize = 2048;
const PACKED: usize = KEYS + HEAP_KEYS * KEY_BYTES;
const PATCHED: usize = PACKED + 2 * 64 * WIDEST_BUCKET;

/** One thread's share of a search, followed by its scratch space. */
@unmanaged
export class Thread {
  /** A key enters only if it is below this one. */
  worstKey: u64;
  worstOrder: u32;
  keyCount: u32;
  matches: u32;
  deferred: u32;
  /** The lanes of the vector being scored that can still enter. */
  alive: i32;

  get worstScore(): i32 {
    return 0xffff - <i32>(this.worstKey >> 48);
  }
  get keys(): usize {
    return changetype<usize>(this) + KEYS;
  }
  get best(): usize {
    return changetype<usize>(this) + BEST;
  }
  get patched(): usize {
    return changetype<usize>(this) + PATCHED;
  }
  /** The plane of one range of fields. */
  get cut(): usize {
    return this.patched + load<u32>(JOB_WIDTH) * 80;
  }
  get bonuses(): usize {
    return this.patched + (load<u32>(JOB_WIDTH) << 6);
  }
  get matrix(): usize {
    return this.patched + load<u32>(JOB_WIDTH) * 144;
  }
  lane(index: i32): Lane {
    return changetype<Lane>(changetype<usize>(this) + LANES + (index << 5));
  }
  bucket(index: i32): Bucket {
    return changetype<Bucket>(changetype<usize>(this) + BUCKET_LIST + index * 72);
  }
  /** Four buckets lie side by side, which gives them the stride of a stored group. */
  packed(index: i32): usize {
    return changetype<usize>(this) + PACKED + (index >> 2) * 64 * WIDEST_BUCKET + ((index & 3) << 4);
  }

  /** Adds a term's score to a lane, and drops the lane if it can no longer enter. */
  credit(index: i32, term: Term, score: i32): bool {
    const lane = this.lane(index);
    lane.score += score;
    if (max(lane.score + term.rest, 0) >= this.worstScore) return true;
    this.alive &= ~(1 << index);
    return false;
  }
}

export function threadAt(index: u32): Thread {
  return changetype<Thread>(load<u32>(JOB_THREADS) + index * load<u32>(JOB_THREAD_BYTES));
}

/** The space one thread needs for groups up to `width` and fuzzy terms up to `rows` long. */
export function threadBytes(width: u32, rows: u32): usize {
  return (PATCHED + width * 144 + (width + 1) * rows * 32 + 63) & ~63;
}
