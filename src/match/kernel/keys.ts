// A key is 64 bits of score and tiebreaks, then 32 bits of input order. The lowest ranks first.

import { FLAG_TAC, HEAP_KEYS, JOB_KEYS, JOB_LIMIT, KEY_BYTES, KEY_COUNT } from "../layout";
import { jobHas, Thread } from "./job";
import { HISTOGRAM } from "./memory";

/** Turns a line index into its input order, and back. */
export function orderOf(line: u32): u32 {
  return jobHas(FLAG_TAC) ? ~line : line;
}

function put(at: usize, key: u64, order: u32): void {
  store<u32>(at, order);
  store<u64>(at, key, 4);
}

function move(to: usize, from: usize): void {
  put(to, load<u64>(from, 4), load<u32>(from));
}

function isWorse(at: usize, key: u64, order: u32): bool {
  const other = load<u64>(at, 4);
  return other > key || (other === key && load<u32>(at) > order);
}

export function enters(thread: Thread, key: u64, order: u32): bool {
  return key < thread.worstKey || (key === thread.worstKey && order <= thread.worstOrder);
}

export function setWorst(thread: Thread, at: usize): void {
  thread.worstKey = load<u64>(at, 4);
  thread.worstOrder = load<u32>(at);
}

/** Moves a thread's keys to the search's list. */
export function spill(thread: Thread): void {
  const first = atomic.add<u32>(KEY_COUNT, thread.keyCount);
  memory.copy(load<u32>(JOB_KEYS) + first * KEY_BYTES, thread.keys, thread.keyCount * KEY_BYTES);
  thread.keyCount = 0;
}

/** Keeps the best keys in a heap with the worst on top, or all of them when many are wanted. */
export function offer(thread: Thread, key: u64, order: u32): void {
  if (!enters(thread, key, order)) return;
  const limit = load<u32>(JOB_LIMIT);
  const keys = thread.keys;
  if (limit > <u32>HEAP_KEYS) {
    put(keys + thread.keyCount * KEY_BYTES, key, order);
    if (++thread.keyCount === HEAP_KEYS) spill(thread);
    return;
  }
  let hole: u32 = 0;
  if (thread.keyCount < limit) {
    for (hole = thread.keyCount++; hole; hole = (hole - 1) >> 1) {
      const parent = keys + ((hole - 1) >> 1) * KEY_BYTES;
      if (isWorse(parent, key, order)) break;
      move(keys + hole * KEY_BYTES, parent);
    }
  } else {
    for (let child: u32 = 1; child < limit; child = 2 * hole + 1) {
      const left = keys + child * KEY_BYTES;
      if (child + 1 < limit && isWorse(left + KEY_BYTES, load<u64>(left, 4), load<u32>(left))) child++;
      if (!isWorse(keys + child * KEY_BYTES, key, order)) break;
      move(keys + hole * KEY_BYTES, keys + child * KEY_BYTES);
      hole = child;
    }
  }
  put(keys + hole * KEY_BYTES, key, order);
  if (thread.keyCount === limit) setWorst(thread, keys);
}

/** One pass of a radix sort, on byte `digit`. False, with nothing moved, if all keys share it. */
export function sortKeys(source: usize, target: usize, count: u32, digit: usize): bool {
  const end = source + count * KEY_BYTES;
  const shared = load<u8>(source + digit);
  let at = source;
  while (at < end && load<u8>(at + digit) === shared) at += KEY_BYTES;
  if (at === end) return false;

  memory.fill(HISTOGRAM, 0, 1024);
  for (at = source; at < end; at += KEY_BYTES) {
    const cell = HISTOGRAM + ((<usize>load<u8>(at + digit)) << 2);
    store<u32>(cell, load<u32>(cell) + KEY_BYTES);
  }
  for (let cell = HISTOGRAM; cell < HISTOGRAM + 1024; cell += 4) {
    const bytes = load<u32>(cell);
    store<u32>(cell, target);
    target += bytes;
  }
  for (at = source; at < end; at += KEY_BYTES) {
    const cell = HISTOGRAM + ((<usize>load<u8>(at + digit)) << 2);
    const to = load<u32>(cell);
    move(to, at);
    store<u32>(cell, to + KEY_BYTES);
  }
  return true;
}

export function keyIndices(keys: usize, count: u32, out: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    store<u32>(out + (index << 2), orderOf(load<u32>(keys + index * KEY_BYTES)));
  }
}
