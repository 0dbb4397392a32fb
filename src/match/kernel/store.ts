import { allocate, allocated, DIRECTORY_PAGES, LOCATOR_PAGES } from "./memory";

export const NARROW: u8 = 0;
/** Lines with non-ASCII characters: shadow symbols, and a patch list per line. */
export const WIDE: u8 = 1;
/** Lines kept as plain bytes, which only the plain scorer reads. */
export const RAW: u8 = 2;

/** The symbol's highest bonus after column 0, where only a term's first character can match. */
export const SUMMARY_BONUS = 15;
export const SUMMARY_STARTS_LINE = 16;
export const SUMMARY_LOWER = 32;
export const SUMMARY_UPPER = 64;

// Per-lane arrays, as offsets from `Group.lanes`.
const LENGTHS: usize = 256;
const LEADS: usize = 384;
const TRIMMED: usize = 512;
const SLASHES: usize = 640;
const SIGNS: usize = 768;
const EXTRAS: usize = 1024;
const GROUP_BYTES: u32 = 160;
const MAX_SLAB_BYTES: usize = 1 << 18;

/** The directory entry of up to 64 lines. Entries are contiguous, so a skipped group costs little. */
@unmanaged
export class Group {
  /** Symbol `column` of lane `lane` is at `plane + column * 64 + lane`. */
  plane: usize;
  lanes: usize;
  width: i32;
  count: i32;
  firstId: u32;
  /** The index of the 64th line, or the highest id while there is none. */
  closingId: u32;
  leastTrimmed: u16;
  kind: u8;
  /** Some line is padded or has whitespace at an end. */
  ragged: bool;

  /** A byte per lowercased symbol, of the `SUMMARY_` bits; 0 if it does not occur. */
  get summary(): usize {
    return changetype<usize>(this) + 32;
  }
  /** A mask of lanes for each sign. */
  get signs(): usize {
    return this.lanes + SIGNS;
  }
  get slashes(): usize {
    return this.lanes + SLASHES;
  }
  id(lane: i32): u32 {
    return load<u32>(this.lanes + (lane << 2));
  }
  length(lane: i32): i32 {
    return load<u16>(this.lanes + (lane << 1), LENGTHS);
  }
  lead(lane: i32): i32 {
    return load<u16>(this.lanes + (lane << 1), LEADS);
  }
  trimmed(lane: i32): i32 {
    return load<u16>(this.lanes + (lane << 1), TRIMMED);
  }
  /** The column of the last slash or backslash, or -1. */
  slash(lane: i32): i32 {
    return load<i16>(this.lanes + (lane << 1), SLASHES);
  }
  /** A count, then that many patches (wide) or bytes (raw). */
  extra(lane: i32): usize {
    return load<u32>(this.lanes + (lane << 2), EXTRAS);
  }

  append(length: i32, lead: i32, trimmed: i32, slash: i32, extra: usize, index: u32): void {
    const lane = this.count;
    const half = this.lanes + (lane << 1);
    store<u32>(this.lanes + (lane << 2), lines);
    store<u16>(half, length, LENGTHS);
    store<u16>(half, lead, LEADS);
    store<u16>(half, trimmed, TRIMMED);
    store<i16>(half, slash, SLASHES);
    if (extra) store<u32>(this.lanes + (lane << 2), extra, EXTRAS);
    store<u32>(locator(lines), (index << 6) | lane);
    if (trimmed < <i32>this.leastTrimmed) this.leastTrimmed = <u16>trimmed;
    if (trimmed !== this.width) this.ragged = true;
    if (lane === 63) this.closingId = lines;
    this.count = lane + 1;
    lines++;
  }

  /** The mask of lanes whose line index is below `limit`, which is at most the search's line count. */
  lanesBelow(limit: u32): u64 {
    // The main thread may be appending. Free lanes hold the highest id and `closingId` is written
    // once, so any order of its writes gives the same answer.
    if (this.firstId >= limit) return 0;
    if (this.closingId < limit) return <u64>-1;
    let count = 0;
    while (count < 64 && this.id(count) < limit) count++;
    return count === 64 ? <u64>-1 : ((<u64>1) << count) - 1;
  }
}

let lines: u32 = 0;
let groups: u32 = 0;
let widestGroup: i32 = 0;

export function lineCount(): u32 {
  return lines;
}

export function groupCount(): u32 {
  return groups;
}

export function widest(): i32 {
  return widestGroup;
}

export function groupAt(index: u32): Group {
  const page = load<u32>((index >> 8) << 2, DIRECTORY_PAGES);
  return changetype<Group>(page + (index & 255) * GROUP_BYTES);
}

/** A slot is a group's index times 64, plus a lane. */
export function lineAt(slot: u32): u32 {
  return groupAt(slot >> 6).id(slot & 63);
}

export function slotOf(line: u32): u32 {
  return load<u32>(locator(line));
}

function locator(line: u32): usize {
  return load<u32>((line >> 16) << 2, LOCATOR_PAGES) + ((line & 0xffff) << 2);
}

export function reserveLine(): void {
  const page = LOCATOR_PAGES + ((lines >> 16) << 2);
  if (!load<u32>(page)) store<u32>(page, allocate(4 << 16, 4));
}

let nextPlane: usize = 0;
let slabEnd: usize = 0;

/** Planes lie end to end in slabs of their own. A scan then reads one unbroken stream, which the processor prefetches. */
function allocatePlane(bytes: usize): usize {
  if (nextPlane + bytes > slabEnd) {
    const slabBytes = max<usize>(bytes, min<usize>(allocated() >> 2, MAX_SLAB_BYTES));
    nextPlane = allocate(slabBytes, 64);
    slabEnd = nextPlane + slabBytes;
  }
  nextPlane += bytes;
  return nextPlane - bytes;
}

export function openGroup(kind: u8, width: i32): u32 {
  const page = DIRECTORY_PAGES + ((groups >> 8) << 2);
  if (!load<u32>(page)) store<u32>(page, allocate(GROUP_BYTES << 8, 64));
  const laneBytes = kind === NARROW ? EXTRAS : EXTRAS + 256;
  const group = groupAt(groups);
  group.plane = allocatePlane(width << 6);
  group.lanes = allocate(laneBytes, 64);
  memory.fill(group.lanes, 0xff, 256);
  group.width = width;
  group.kind = kind;
  group.firstId = lines;
  group.closingId = u32.MAX_VALUE;
  group.leastTrimmed = 0xffff;
  widestGroup = max(widestGroup, width);
  return groups++;
}
