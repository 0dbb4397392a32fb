// Makes files' signatures in the kernel's memory, and gives them back as the rows of a segment.
import { isAscii, isUtf8 } from "node:buffer";
import { readSync } from "node:fs";
import { GRAM_BITS } from "../match/layout.ts";
import { Machine } from "../match/machine.ts";
import { byteOrderMark } from "../system/encodings.ts";
import { HEAD_BYTES, startsAsBinary } from "../system/text-file.ts";
import { BINARY, MAX_ORDER, MIN_ORDER, NOT_UTF8, UNSIGNED } from "./format.ts";
import { foldCase, hasUnknownCharacter } from "./grams.ts";

/** A larger file gets no signature, and is searched for every query. */
const MAX_FILE_BYTES = 64 * 2 ** 20;
const GATHERED_BYTES = 2 ** 18;

/**
 * About four bits for each gram. A file that is long for its grams, as a generated table is, gets more, because a
 * false alarm costs a search of all of it.
 */
function orderOf(grams: number, bytes: number): number {
  const bits = Math.min(32 * grams, Math.max(3.4 * grams, bytes / 4));
  return Math.max(MIN_ORDER, Math.min(MAX_ORDER, Math.round(Math.log2(bits))));
}

export class Signer {
  /** The size of the rows so far. */
  bytes = 0;
  readonly #machine: Machine;
  readonly #seen: number;
  readonly #grams: number;
  readonly #scratch: (bytes: number) => number;
  /** By order: the addresses of its planes, and how many files they hold. */
  readonly #groups = Array.from({ length: MAX_ORDER + 1 }, () => ({ planes: [] as number[], files: 0 }));

  /** @param spent a signer whose memory this one takes over */
  constructor(spent?: Signer) {
    this.#machine = new Machine(() => 0, spent ? spent.#machine : undefined);
    this.#seen = this.#machine.kernel.allocate(2 ** GRAM_BITS / 8, 64);
    this.#grams = this.#machine.kernel.allocate(4 * 2 ** GRAM_BITS + 4, 64);
    this.#scratch = this.#machine.scratch();
  }

  /** Reads an open file as ripgrep would, and returns its kind. */
  sign(descriptor: number, size: number): number {
    const wanted = size > MAX_FILE_BYTES ? HEAD_BYTES : size;
    // One byte more shows a file that is longer than it says, as those of /proc are.
    const room = this.#room(wanted + 1);
    const bytes = room.subarray(0, readSync(descriptor, room, 0, room.length, 0));
    if (startsAsBinary(bytes)) return BINARY;
    if (bytes.length !== size) return UNSIGNED | NOT_UTF8;
    if (isAscii(bytes)) return this.#signText(bytes);
    const mark = byteOrderMark(bytes)?.encoding;
    const text = mark?.startsWith("utf-16") ? new TextDecoder(mark).decode(Buffer.from(bytes)) : bytes.toString();
    const encoding = isUtf8(bytes) ? 0 : NOT_UTF8;
    if (hasUnknownCharacter(text)) return UNSIGNED | encoding;
    const folded = foldCase(text);
    const spelled = this.#room(Buffer.byteLength(folded));
    spelled.write(folded);
    return this.#signText(spelled) | encoding;
  }

  /** Each piece lasts until the next is asked for. */
  *rows(): Generator<Uint8Array> {
    const { kernel } = this.#machine;
    for (const [order, { planes }] of this.#groups.entries()) {
      if (planes.length === 0) continue;
      const list = kernel.allocate(4 * planes.length, 4);
      this.#machine.words.set(planes, list / 4);
      const step = 2 ** Math.max(MIN_ORDER, Math.min(order, Math.floor(Math.log2(GATHERED_BYTES / planes.length))));
      const out = this.#room(step * planes.length);
      for (let row = 0; row < 2 ** order; row += step) {
        kernel.gatherRows(list, planes.length, row, step, out.byteOffset);
        yield out;
      }
    }
  }

  #room(bytes: number): Buffer {
    const address = this.#scratch(bytes);
    return this.#machine.bytes.subarray(address, address + bytes);
  }

  #signText(text: Buffer): number {
    const { kernel } = this.#machine;
    const count = kernel.collectGrams(text.byteOffset, text.length, this.#seen, this.#grams);
    const order = orderOf(count, text.length);
    const group = this.#groups[order]!;
    if (group.files % 8 === 0) {
      group.planes.push(kernel.allocate(2 ** order, 64));
      this.bytes += 2 ** order;
    }
    kernel.signGrams(this.#grams, count, group.planes.at(-1)!, order, 1 << (group.files++ % 8));
    return order;
  }
}
