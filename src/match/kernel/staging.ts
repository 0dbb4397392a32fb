import { MAX_WIDTH } from "../layout";
import { allocate, SEEN, STAGES, TRANSPOSE_A, TRANSPOSE_B } from "./memory";
import { sign } from "./signs";
import {
  Group,
  groupAt,
  openGroup,
  RAW,
  reserveLine,
  SUMMARY_BONUS,
  SUMMARY_LOWER,
  SUMMARY_STARTS_LINE,
  SUMMARY_UPPER,
} from "./store";
import { fillBonuses, splat, zipHigh, zipLow } from "./symbols";

/** The level in `SEEN` for column 0, after those for the five bonuses. */
const FIRST_COLUMN = 5;
const WIDTH_CLASSES = 177;
const STAGE_COUNT = 2 * WIDTH_CLASSES + 1;

/** The open group of one kind and width, and its newest lines as rows, 16 at most. */
@unmanaged
export class Stage {
  group: Group;
  index: u32;
  rows: usize;
  dirty: bool;

  get rowBytes(): i32 {
    return (this.group.width + 15) & ~15;
  }
  get nextRow(): usize {
    return this.rows + (this.group.count & 15) * this.rowBytes;
  }
}

let bonuses: usize = 0;

/** Above 128 there are eight widths to an octave, so padding stays under an eighth. */
function widthFor(length: i32): i32 {
  if (length <= 128) return length;
  const step = 1 << (28 - clz(length - 1));
  return (length + step - 1) & -step;
}

export function stageAt(kind: u8, width: i32): Stage {
  let index = width;
  if (width > 128) {
    const shift = 28 - clz(width - 1);
    index = 120 + ((shift - 4) << 3) + (width >> shift);
  }
  return changetype<Stage>(STAGES + ((<i32>kind * WIDTH_CLASSES + index) << 4));
}

/** A stage with room for one more line of `length` code points. */
export function stageFor(kind: u8, length: i32): Stage {
  reserveLine();
  const width = widthFor(length);
  const stage = stageAt(kind, width);
  if (!stage.rows) {
    if (!bonuses) bonuses = allocate(MAX_WIDTH << 4, 16);
    stage.rows = allocate(((width + 15) & ~15) << 4, 16);
  }
  if (!changetype<usize>(stage.group) || stage.group.count === 64) {
    stage.index = openGroup(kind, width);
    stage.group = groupAt(stage.index);
  }
  return stage;
}

/** Four rounds of this transpose 16 by 16 bytes. */
function interleave(source: usize, stride: usize, target: usize): void {
  for (let row: usize = 0; row < 8; row++) {
    const a = v128.load(source + row * stride);
    const b = v128.load(source + (row + 8) * stride);
    v128.store(target + (row << 5), zipLow(a, b));
    v128.store(target + (row << 5), zipHigh(a, b), 16);
  }
}

function markSeen(pairs: usize): void {
  store<u8>(load<u16>(pairs, 0), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 2), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 4), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 6), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 8), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 10), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 12), 0xff, SEEN);
  store<u8>(load<u16>(pairs, 14), 0xff, SEEN);
}

/** Lanes without a line hold older rows. They can only loosen the summary, never falsify it. */
function summarize(group: Group, plane: usize): void {
  const width = group.width;
  const pairs = TRANSPOSE_A;
  fillBonuses(plane, width, bonuses);
  // A bonus is 0 or 7 to 10. A flag per level and symbol needs stores only, where a running
  // maximum would wait on a load for every byte.
  for (let column = 0; column < width; column++) {
    const symbols = v128.load(plane + (column << 6));
    const levels = column ? i8x16.sub_sat_u(v128.load(bonuses + (column << 4)), splat(6)) : splat(FIRST_COLUMN);
    v128.store(pairs, zipLow(symbols, levels));
    v128.store(pairs, zipHigh(symbols, levels), 16);
    inline.always(markSeen(pairs));
    inline.always(markSeen(pairs + 16));
  }
  for (let offset: usize = 0; offset < 128; offset += 16) {
    let bits = v128.load(group.summary + offset);
    let best = v128.and(bits, splat(SUMMARY_BONUS));
    for (let level = 0; level <= FIRST_COLUMN; level++) {
      const flags = SEEN + (level << 8) + offset;
      const lower = v128.load(flags);
      const upper = v128.load(flags, 128);
      const either = v128.or(lower, upper);
      bits = v128.or(bits, v128.or(v128.and(lower, splat(SUMMARY_LOWER)), v128.and(upper, splat(SUMMARY_UPPER))));
      if (level === FIRST_COLUMN) bits = v128.or(bits, v128.and(either, splat(SUMMARY_STARTS_LINE)));
      else if (level) best = i8x16.max_u(best, v128.and(either, splat(level + 6)));
      v128.store(flags, splat(0));
      v128.store(flags, splat(0), 128);
    }
    v128.store(group.summary + offset, v128.bitselect(best, bits, splat(SUMMARY_BONUS)));
  }
}

/** Moves the rows into columns. Lanes flushed before get the same bytes again, so readers are safe. */
export function flush(stage: Stage): void {
  if (!stage.dirty) return;
  stage.dirty = false;
  const group = stage.group;
  if (group.kind === RAW) return;
  const width = group.width;
  const plane = group.plane + ((group.count - 1) & 48);
  for (let first = 0; first < width; first += 16) {
    interleave(stage.rows + first, stage.rowBytes, TRANSPOSE_A);
    interleave(TRANSPOSE_A, 16, TRANSPOSE_B);
    interleave(TRANSPOSE_B, 16, TRANSPOSE_A);
    interleave(TRANSPOSE_A, 16, TRANSPOSE_B);
    const columns = min(16, width - first);
    for (let column = 0; column < columns; column++) {
      v128.store(plane + ((first + column) << 6), v128.load(column << 4, TRANSPOSE_B));
    }
  }
  summarize(group, plane);
  sign(group, (group.count - 1) & 48);
}

export function flushAll(): void {
  for (let index = 0; index < STAGE_COUNT; index++) flush(changetype<Stage>(STAGES + (index << 4)));
}
