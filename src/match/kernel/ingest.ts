import { MAX_WIDTH, PAD, SIEVE, SIEVE_LENGTH } from "../layout";
import { joinFields } from "./fields";
import { allocate } from "./memory";
import { passesSieve } from "./sieve";
import { flush, Stage, stageFor } from "./staging";
import { lineCount, NARROW, RAW, WIDE } from "./store";
import { isWhite, splat, toSymbol, toSymbols } from "./symbols";
import { decode, encodedBytes, intern } from "./unicode";

/** The symbols, then the patches, of the wide line being added. */
let shadow: usize = 0;

function commit(stage: Stage, row: usize, length: i32, slash: i32, extra: usize): void {
  const group = stage.group;
  if (length < group.width) memory.fill(row + length, <u8>PAD, group.width - length);
  let lead = 0;
  let end = length;
  while (lead < end && isWhite(load<u8>(row + lead))) lead++;
  while (end > lead && isWhite(load<u8>(row + end - 1))) end--;
  group.append(length, lead, end - lead, slash, extra, stage.index);
  stage.dirty = true;
  if ((group.count & 15) === 0) flush(stage);
}

function addRaw(start: usize, bytes: i32): void {
  const extra = allocate(<usize>bytes + 4, 4);
  store<i32>(extra, bytes);
  memory.copy(extra + 4, start, bytes);
  commit(stageFor(RAW, 0), 0, 0, -1, extra);
}

function addNarrow(start: usize, length: i32): void {
  const stage = stageFor(NARROW, length);
  const row = stage.nextRow;
  let slash = -1;
  for (let offset = 0; offset < length; offset += 16) {
    const bytes = v128.load(start + offset);
    v128.store(row + offset, inline.always(toSymbols(bytes)));
    const found = v128.or(i8x16.eq(bytes, splat(0x2f)), i8x16.eq(bytes, splat(0x5c)));
    const slashes = i8x16.bitmask(found) & ((1 << min(16, length - offset)) - 1);
    slash = select(offset + 31 - clz(slashes), slash, slashes);
  }
  commit(stage, row, length, slash, 0);
}

/** A patch is a column in the high half and a dictionary index in the low half. */
function addWide(start: usize, bytes: i32): bool {
  if (!shadow) shadow = allocate(MAX_WIDTH * 5, 4);
  const patches = shadow + MAX_WIDTH;
  const end = start + bytes;
  let length = 0;
  let count = 0;
  let slash = -1;
  for (let at = start; at < end; length++) {
    if (length === MAX_WIDTH) return false;
    const byte: u32 = load<u8>(at);
    if (byte < 0x80) {
      if (byte === 0x2f || byte === 0x5c) slash = length;
      store<u8>(shadow + length, toSymbol(byte));
      at++;
    } else {
      const point = decode(at, end);
      const entry = intern(point);
      if (!entry) return false;
      store<u8>(shadow + length, entry);
      store<u32>(patches + (count++ << 2), (length << 16) | (entry >> 8));
      at += encodedBytes(point);
    }
  }
  const extra = allocate((count + 1) << 2, 4);
  store<i32>(extra, count);
  memory.copy(extra + 4, patches, count << 2);
  const stage = stageFor(WIDE, length);
  memory.copy(stage.nextRow, shadow, length);
  commit(stage, stage.nextRow, length, slash, extra);
  return true;
}

function add(start: usize, bytes: i32, ascii: bool): void {
  if (ascii && bytes <= MAX_WIDTH) addNarrow(start, bytes);
  else if (ascii || !addWide(start, bytes)) addRaw(start, bytes);
}

/** Adds one line, whatever bytes it holds. */
export function addLine(start: usize, bytes: i32): void {
  let seen = 0;
  for (let offset = 0; offset < bytes; offset++) seen |= load<u8>(start + offset);
  add(start, bytes, seen < 0x80);
}

/** Adds lines, the last of which ends in `separator` too. False if `maxLines` left some out. */
export function ingest(start: usize, bytes: usize, separator: i32, maxLines: u32): bool {
  const end = start + bytes;
  const separators = splat(separator);
  while (start < end) {
    if (lineCount() >= maxLines) return false;
    let at = start;
    let high = 0;
    while (true) {
      const block = v128.load(at);
      const found = i8x16.bitmask(i8x16.eq(block, separators));
      high |= i8x16.bitmask(block) & ((found & -found) - 1);
      if (found) {
        at += ctz(found);
        break;
      }
      at += 16;
    }
    const length = <i32>(at - start);
    if (high || inline.always(passesSieve(SIEVE, load<i32>(SIEVE_LENGTH), start, length)))
      add(start, length, high === 0);
    start = at + 1;
  }
  return true;
}

/**
 * Like `ingest`, but adds only the fields that some ranges name. Each line's length goes to `lengths`, as a word.
 * @param edges for `joinFields`
 * @param out has room for the longest line once for each range
 */
export function ingestFields(
  start: usize,
  bytes: usize,
  separator: i32,
  maxLines: u32,
  ranges: usize,
  rangesEnd: usize,
  lengths: usize,
  edges: usize,
  out: usize,
): bool {
  for (const end = start + bytes; start < end; lengths += 4) {
    if (lineCount() >= maxLines) return false;
    let at = start;
    let high = 0;
    for (let found = 0; !found; at += <usize>min(ctz(found), 16)) {
      found = i8x16.bitmask(i8x16.eq(v128.load(at), splat(separator)));
      high |= i8x16.bitmask(v128.load(at));
    }
    const length = <i32>(joinFields(start, at, ranges, rangesEnd, edges, out) - out);
    if (high) addLine(out, length);
    else add(out, length, true);
    store<u32>(lengths, at - start);
    start = at + 1;
  }
  return true;
}
