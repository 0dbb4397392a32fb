import {
  DEFERRED_COUNT,
  FLAG_FIELDS,
  FLAG_PLAIN,
  FLAG_RESUME,
  FLAG_SORT,
  FLAG_TAC,
  JOB_CUTOFF,
  JOB_DEFERRED,
  JOB_GROUPS,
  JOB_KNOWN_LINES,
  JOB_LIMIT,
  JOB_LINES,
  JOB_MASKS,
  JOB_WIDTH,
  MATCH_COUNT,
  NEXT_GROUP,
} from "../layout";
import { contenders, orderBound } from "./bound";
import { fieldCounts } from "./fields";
import { filter } from "./filter";
import { BUCKETS, jobHas, Thread, threadAt } from "./job";
import { enters, offer, orderOf, setWorst, spill } from "./keys";
import { scoreBucket, scoreGroup } from "./score";
import { siftRaw } from "./sieve";
import { Group, groupAt, lineAt, RAW, WIDE } from "./store";

/** Groups that a thread claims at a time. */
const CLAIM: u32 = 32;

/** Fields are counted in bytes. */
function hasCountlessFields(group: Group): bool {
  for (let first = 0; first < 64 && group.width >= 254; first += 16) {
    if (v128.any_true(i8x16.eq(fieldCounts(group.plane + first, group.width), i8x16.splat(-1)))) return true;
  }
  return false;
}

/** Returns the work done, roughly in columns. */
function scanGroup(thread: Thread, index: u32): i32 {
  const group = groupAt(index);
  const mask = load<u32>(JOB_MASKS) + (index << 3);
  const known = load<u64>(mask);
  const kept = jobHas(FLAG_RESUME) ? known : 0;
  const fresh = group.lanesBelow(load<u32>(JOB_LINES)) & ~group.lanesBelow(load<u32>(JOB_KNOWN_LINES));
  const live = (known | fresh) & ~kept;
  if (!live) return 1;

  const tooWide = group.width > load<i32>(JOB_WIDTH);
  if (jobHas(FLAG_PLAIN) || group.kind === RAW || tooWide || (jobHas(FLAG_FIELDS) && hasCountlessFields(group))) {
    // A thread has no room to patch a plane wider than those it scores.
    let unsure = live;
    if (group.kind === RAW) unsure = siftRaw(group, live);
    else if (group.kind !== WIDE || !tooWide) unsure = filter(thread, group, live, known, true);
    store<u64>(mask, kept);
    store<u64>(load<u32>(JOB_DEFERRED) + (index << 3), unsure);
    thread.deferred += <u32>popcnt(unsure);
    return group.width;
  }

  let survivors = filter(thread, group, live, known, false);
  store<u64>(mask, kept | survivors);
  thread.matches += <u32>popcnt(survivors);
  if (!survivors || !load<u32>(JOB_LIMIT)) return group.width;
  if (jobHas(FLAG_SORT)) {
    survivors = contenders(thread, group, survivors);
    scoreGroup(thread, group, index << 6, survivors);
    return group.width * (1 + (<i32>popcnt(survivors) >> 1));
  }
  if (enters(thread, 0, orderBound(group))) {
    for (; survivors; survivors &= survivors - 1) {
      offer(thread, 0, orderOf(group.id(<i32>ctz(survivors))));
    }
  }
  return group.width;
}

export function begin(threadIndex: u32): void {
  const thread = threadAt(threadIndex);
  thread.worstKey = u64.MAX_VALUE;
  thread.worstOrder = u32.MAX_VALUE;
  if (load<u32>(JOB_CUTOFF)) setWorst(thread, load<u32>(JOB_CUTOFF));
  thread.keyCount = 0;
  thread.matches = 0;
  thread.deferred = 0;
  for (let index = 0; index < BUCKETS; index++) thread.bucket(index).count = 0;
}

/** Claims and scans groups until about `budget` columns are done. False once none is left. */
export function scan(threadIndex: u32, budget: i32): bool {
  const thread = threadAt(threadIndex);
  const groups = load<u32>(JOB_GROUPS);
  while (budget > 0) {
    const first = atomic.add<u32>(NEXT_GROUP, CLAIM);
    if (first >= groups) return false;
    for (let step = first; step < min(first + CLAIM, groups); step++) {
      // Lines that win ties go first, so that the rest can be skipped.
      budget -= scanGroup(thread, jobHas(FLAG_TAC) ? groups - 1 - step : step);
    }
  }
  return true;
}

/** Takes a match from the plain scorer, with the two halves of its key. */
export function accept(slot: u32, high: u32, low: u32): void {
  const thread = threadAt(0);
  const mask = load<u32>(JOB_MASKS) + ((slot >> 6) << 3);
  store<u64>(mask, load<u64>(mask) | ((<u64>1) << (slot & 63)));
  thread.matches++;
  if (load<u32>(JOB_LIMIT)) offer(thread, ((<u64>high) << 32) | low, orderOf(lineAt(slot)));
}

/** Adds a thread's keys and counts to those of the search. */
export function finish(threadIndex: u32): void {
  const thread = threadAt(threadIndex);
  for (let index = 0; index < BUCKETS; index++) scoreBucket(thread, index);
  spill(thread);
  atomic.add<u32>(MATCH_COUNT, thread.matches);
  atomic.add<u32>(DEFERRED_COUNT, thread.deferred);
}
