import {
  BOUNDARY,
  BY_BEGIN,
  BY_CHUNK,
  BY_LENGTH,
  BY_PATHNAME,
  FLAG_FIELDS,
  FLAG_GREEDY,
  FUZZY,
  JOB_RANGES,
  JOB_RANGES_END,
  JOB_TIEBREAKS,
  PAD,
  TERM_ENDS_GROUP,
  TERM_NEGATED,
} from "../layout";
import { cutFields, RANGE_BYTES } from "./fields";
import { patchLane } from "./filter";
import { scoreFuzzy } from "./fuzzy";
import { scoreGreedy } from "./greedy";
import { BUCKETS, firstTerm, jobHas, Lane, Term, Thread, WIDEST_BUCKET } from "./job";
import { offer, orderOf } from "./keys";
import { scoreAnchored, scoreExact } from "./literal";
import { Group, WIDE } from "./store";
import { fillBonuses, isWhite, splat } from "./symbols";

/** With this many survivors, scoring a vector where it lies beats copying them out. */
const DENSE = 11;

function tiebreak(kind: i32, lane: Lane, group: Group, text: usize): i32 {
  const index = lane.lane;
  if (kind === BY_LENGTH) return group.trimmed(index);
  if (!lane.lastEnd) return 0xffff;
  if (kind === BY_PATHNAME) {
    const distance = lane.start - group.slash(index);
    return distance < 0 ? 0xffff : distance;
  }
  if (kind === BY_CHUNK) {
    let start = lane.start;
    let end = lane.lastEnd;
    while (start > 0 && !isWhite(load<u8>(text + ((start - 1) << 6)))) start--;
    while (end < group.length(index) && !isWhite(load<u8>(text + (end << 6)))) end++;
    return end - start;
  }
  const lead = min(group.lead(index), lane.start);
  if (kind === BY_BEGIN) return lane.firstEnd - lead;
  return max(0, 0xffff - (0xffff * (lane.lastEnd - lead)) / (group.trimmed(index) + 1));
}

/** The symbols to compare with the term: `plane` itself unless a wide line needs patches. */
function textFor(thread: Thread, term: Term, plane: usize, width: i32, lanes: i32): usize {
  if (!term.patches) return plane;
  const text = thread.patched;
  for (let column = 0; column < width; column++) {
    v128.store(text + (column << 6), v128.load(plane + (column << 6)));
  }
  for (; lanes; lanes &= lanes - 1) {
    const lane = thread.lane(ctz(lanes));
    if (lane.group.kind === WIDE) patchLane(term, lane.group.extra(lane.lane), text + ctz(lanes));
  }
  return text;
}

function scoreTerm(thread: Thread, term: Term, plane: usize, width: i32, lanes: i32): i32 {
  if (!lanes || term.has(TERM_NEGATED) || term.length > width) return 0;
  const text = textFor(thread, term, plane, width, lanes);
  if (term.type === FUZZY && jobHas(FLAG_GREEDY)) return scoreGreedy(thread, term, text, width, lanes);
  if (term.type === FUZZY) return scoreFuzzy(thread, term, text, width, lanes);
  if (term.type <= BOUNDARY) return scoreExact(thread, term, text, plane, width, lanes);
  return scoreAnchored(thread, term, text, jobHas(FLAG_FIELDS) ? plane : 0, lanes);
}

/** The first range of fields that holds the term gives its score. */
function scoreInFields(thread: Thread, term: Term, plane: usize, width: i32, lanes: i32): i32 {
  let open = lanes;
  const end = load<usize>(JOB_RANGES_END);
  for (let range = load<usize>(JOB_RANGES); range < end && open && !term.has(TERM_NEGATED); range += RANGE_BYTES) {
    cutFields(plane, width, range, range + RANGE_BYTES === end, thread.cut);
    fillBonuses(thread.cut, width, thread.bonuses);
    open &= ~scoreTerm(thread, term, thread.cut, width, open);
  }
  return lanes ^ open;
}

/** Ranks 16 lanes of `plane`. The caller has set their slots, and they all satisfy the query. */
function scoreVector(thread: Thread, plane: usize, width: i32, lanes: i32): void {
  for (let rest = lanes; rest; rest &= rest - 1) {
    const lane = thread.lane(ctz(rest));
    lane.score = 0;
    lane.start = 0xffff;
    lane.firstEnd = 0xffff;
    lane.lastEnd = 0;
  }
  const inFields = jobHas(FLAG_FIELDS);
  if (!inFields) fillBonuses(plane, width, thread.bonuses);
  thread.alive = lanes;
  let open = lanes;
  for (let term = firstTerm(); term.exists; term = term.next) {
    open &= ~(inFields ? scoreInFields(thread, term, plane, width, open) : scoreTerm(thread, term, plane, width, open));
    if (term.has(TERM_ENDS_GROUP)) open = thread.alive;
  }
  for (let rest = thread.alive; rest; rest &= rest - 1) {
    const lane = thread.lane(ctz(rest));
    const group = lane.group;
    let key = (<u64>(0xffff - min(max(lane.score, 0), 0xffff))) << 48;
    let shift: u64 = 32;
    for (let kinds = load<i32>(JOB_TIEBREAKS); kinds; kinds >>= 8) {
      key |= (<u64>tiebreak(kinds & 255, lane, group, plane + ctz(rest))) << shift;
      shift -= 16;
    }
    if (key <= thread.worstKey) offer(thread, key, orderOf(group.id(lane.lane)));
  }
}

function bucketWidth(index: i32): i32 {
  return index < 4 ? 32 + (index << 4) : WIDEST_BUCKET >> (BUCKETS - 1 - index);
}

export function scoreBucket(thread: Thread, index: i32): void {
  const bucket = thread.bucket(index);
  if (!bucket.count) return;
  for (let lane = 0; lane < bucket.count; lane++) {
    thread.lane(lane).slot = load<u32>(bucket.slots + (lane << 2));
  }
  scoreVector(thread, thread.packed(index), bucket.width, (1 << bucket.count) - 1);
  bucket.count = 0;
}

function pack(thread: Thread, group: Group, firstSlot: u32, first: i32, lanes: i32): void {
  const width = group.width;
  let index = 0;
  while (bucketWidth(index) < width) index++;
  const bucket = thread.bucket(index);
  const packed = thread.packed(index);
  for (; lanes; lanes &= lanes - 1) {
    if (!bucket.count) bucket.width = 0;
    for (; bucket.width < width; bucket.width++) v128.store(packed + (bucket.width << 6), splat(PAD));
    const source = group.plane + first + ctz(lanes);
    const target = packed + bucket.count;
    for (let offset = 0; offset < width << 6; offset += 64) {
      store<u8>(target + offset, load<u8>(source + offset));
    }
    store<u32>(bucket.slots + (bucket.count << 2), firstSlot + first + ctz(lanes));
    if (++bucket.count === 16) scoreBucket(thread, index);
  }
}

export function scoreGroup(thread: Thread, group: Group, firstSlot: u32, survivors: u64): void {
  for (let first = 0; first < 64; first += 16) {
    const lanes = <i32>(survivors >> first) & 0xffff;
    if (!lanes) continue;
    if (popcnt(lanes) < DENSE && group.width <= WIDEST_BUCKET) {
      pack(thread, group, firstSlot, first, lanes);
    } else {
      for (let lane = 0; lane < 16; lane++) thread.lane(lane).slot = firstSlot + first + lane;
      scoreVector(thread, group.plane + first, group.width, lanes);
    }
  }
}
