import { flush, stageAt } from "./staging";
import { groupAt, RAW, slotOf, WIDE } from "./store";
import { toAscii } from "./symbols";
import { decode, encode, encodedBytes, pointAt } from "./unicode";

let printed: usize = 0;

export function lineBytesAtMost(line: u32): usize {
  const slot = slotOf(line);
  const group = groupAt(slot >> 6);
  return group.kind === RAW ? load<u32>(group.extra(slot & 63)) * 3 : group.width << 2;
}

function readRaw(extra: usize, out: usize, repair: bool): usize {
  const end = extra + 4 + load<u32>(extra);
  for (let at = extra + 4; at < end; ) {
    if (load<u8>(at) < 0x80) {
      store<u8>(out++, load<u8>(at++));
    } else {
      const point = decode(at, end);
      out = encode(point, out, repair);
      at += encodedBytes(point);
    }
  }
  return out;
}

function readAscii(lane: usize, from: i32, to: i32, out: usize): usize {
  for (let column = from; column < to; column++) {
    store<u8>(out++, toAscii(load<u8>(lane + (column << 6))));
  }
  return out;
}

/** Writes a line's bytes to `out` and returns their end. `repair` replaces invalid UTF-8. */
export function readLine(line: u32, out: usize, repair: bool): usize {
  const slot = slotOf(line);
  const group = groupAt(slot >> 6);
  const lane = slot & 63;
  if (group.kind === RAW) return readRaw(group.extra(lane), out, repair);
  if (group.count < 64) flush(stageAt(group.kind, group.width));
  let column = 0;
  if (group.kind === WIDE) {
    const extra = group.extra(lane);
    for (let index = 1; index <= load<i32>(extra); index++) {
      const patch = load<u32>(extra + (index << 2));
      out = readAscii(group.plane + lane, column, patch >> 16, out);
      out = encode(pointAt(patch & 0xffff), out, repair);
      column = (patch >> 16) + 1;
    }
  }
  return readAscii(group.plane + lane, column, group.length(lane), out);
}

/** Writes as many of the `count` lines listed at `lines` as fit, and returns how many. */
export function printLines(lines: usize, count: i32, out: usize, room: usize, ending: i32): i32 {
  let at = out;
  let done = 0;
  for (; done < count; done++) {
    const line = load<u32>(lines + (done << 2));
    if (lineBytesAtMost(line) >= out + room - at) break;
    at = readLine(line, at, true);
    store<u8>(at++, ending);
  }
  printed = at - out;
  return done;
}

export function printedBytes(): usize {
  return printed;
}
