import { allocate, DICTIONARY_PAGES } from "./memory";

/** The driver notes `point` as the dictionary's next entry and returns its shadow symbol. */
declare function shadowOf(point: u32): u32;

/** An invalid byte decodes to this plus its value: a surrogate, which valid text cannot hold. */
const ESCAPE: u32 = 0xdc00;
const CAPACITY: u32 = 0x10000;

let points: usize = 0;
let size: u32 = 0;

function continues(at: usize, end: usize): bool {
  return at < end && (load<u8>(at) & 0xc0) === 0x80;
}

/** Decodes the character whose first byte, at `at`, is not ASCII. */
export function decode(at: usize, end: usize): u32 {
  const first: u32 = load<u8>(at);
  if (first >= 0xc2 && continues(at + 1, end)) {
    let point = (first << 6) | (load<u8>(at, 1) & 63);
    if (first < 0xe0) return point & 0x7ff;
    if (continues(at + 2, end)) {
      point = (point << 6) | (load<u8>(at, 2) & 63);
      if (first < 0xf0) {
        point &= 0xffff;
        if (point >= 0x800 && point - 0xd800 >= 0x800) return point;
      } else if (first < 0xf5 && continues(at + 3, end)) {
        point = ((point << 6) | (load<u8>(at, 3) & 63)) & 0x1fffff;
        if (point - 0x10000 < 0x100000) return point;
      }
    }
  }
  return ESCAPE + first;
}

function isInvalid(point: u32): bool {
  return point - ESCAPE < 256;
}

export function encodedBytes(point: u32): i32 {
  return isInvalid(point) ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

/** Writes a non-ASCII character and returns the end. `repair` turns an invalid byte into U+FFFD. */
export function encode(point: u32, out: usize, repair: bool): usize {
  if (isInvalid(point) && repair) point = 0xfffd;
  const bytes = encodedBytes(point);
  for (let index = bytes - 1; index > 0; index--) {
    store<u8>(out + index, 0x80 | (point & 63));
    point >>= 6;
  }
  store<u8>(out, bytes === 1 ? point : (0xf00 >> bytes) | point);
  return out + bytes;
}

/** The dictionary index of `point` times 256, plus its shadow symbol; 0 if the dictionary is full. */
export function intern(point: u32): u32 {
  const page = DICTIONARY_PAGES + ((point >> 8) << 2);
  if (!load<u32>(page)) store<u32>(page, allocate(1024, 4));
  const cell = load<u32>(page) + ((point & 255) << 2);
  if (!load<u32>(cell) && size < CAPACITY) {
    if (!points) points = allocate(CAPACITY << 2, 4);
    store<u32>(points + (size << 2), point);
    store<u32>(cell, (size++ << 8) | shadowOf(isInvalid(point) ? 0xfffd : point));
  }
  return load<u32>(cell);
}

export function pointAt(index: u32): u32 {
  return load<u32>(points + (index << 2));
}
