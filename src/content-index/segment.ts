// Reads one segment. Only its table of files is held in memory.
import { closeSync, openSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { decodeBytes, encodeBytes } from "../system/bytes.ts";
import * as format from "./format.ts";
import { hashesOf } from "./grams.ts";
import type { Need } from "./need.ts";
import { readPages } from "./pages.ts";

/** The files whose signatures have one size. Each row has a bit for each of them. */
interface Group {
  order: number;
  files: number[];
  offset: number;
  rowBytes: number;
}

type Read = <T extends Uint8Array | Uint32Array | Float64Array>(offset: number, target: T) => T;
/** Rules files out of a group, by clearing their bits. */
type Sieve = (bits: Uint8Array, group: Group, read: Read) => void;

/** Nothing if the need rules nothing out. */
function sieveOf(need: Need): Sieve | undefined {
  if (typeof need === "string") {
    const hashes = hashesOf(need);
    if (hashes.length === 0) return undefined;
    return (bits, { order, offset, rowBytes }, read) => {
      const row = new Uint8Array(rowBytes);
      for (const hash of hashes) {
        read(offset + (hash >>> (32 - order)) * rowBytes, row);
        let left = 0;
        for (let at = 0; at < rowBytes; at++) left |= bits[at]! &= row[at]!;
        if (left === 0) return;
      }
    };
  }
  const parts = "all" in need ? need.all : need.any;
  const sieves = parts.flatMap((part) => sieveOf(part) ?? []);
  if (sieves.length === 0 || ("any" in need && sieves.length < parts.length)) return undefined;
  if ("all" in need || sieves.length === 1)
    return (bits, group, read) => {
      for (const sieve of sieves) sieve(bits, group, read);
    };
  return (bits, group, read) => {
    const before = bits.slice();
    bits.fill(0);
    for (const sieve of sieves) {
      const passed = before.slice();
      sieve(passed, group, read);
      for (let at = 0; at < bits.length; at++) bits[at]! |= passed[at]!;
    }
  };
}

function reading<T>(path: string, work: (read: Read) => T): T {
  const seed = Number(format.SEGMENT_NAME.exec(basename(path))?.[1]);
  const descriptor = openSync(encodeBytes(path), "r");
  try {
    return work((offset, target) => {
      readPages(descriptor, seed, offset, target instanceof Uint8Array ? target : new Uint8Array(target.buffer));
      return target;
    });
  } finally {
    closeSync(descriptor);
  }
}

/** Throws unless the segment is sound so far, and of this version. */
export function readHeader(path: string): format.Header & { end: number } {
  return reading(path, (read) => {
    const length = read(0, new Uint32Array(1))[0]!;
    const header: format.Header = JSON.parse(`${read(4, Buffer.alloc(length))}`);
    if (header.version !== format.VERSION) throw new Error("the index is of another version");
    return { ...header, end: 4 + length };
  });
}

export class Segment {
  readonly root: string;
  readonly names: string[];
  readonly kinds: Uint8Array;
  readonly sizes: Uint32Array;
  /** A read has failed, so it rules nothing out any more. */
  damaged = false;
  readonly #stampsAt: number;
  readonly #groups: Group[] = [];
  readonly #unsigned: number[];
  readonly #notUtf8: number[] = [];

  /** Throws if the file is no sound segment. */
  constructor(readonly path: string) {
    const { root, files, namesBytes, end } = readHeader(path);
    const [names, kinds, sizes] = reading(
      path,
      (read) =>
        [
          read(end, Buffer.alloc(namesBytes)),
          read(end + namesBytes, new Uint8Array(files)),
          read(end + namesBytes + files, new Uint32Array(files)),
        ] as const,
    );
    [this.root, this.names, this.kinds, this.sizes] = [root, decodeBytes(names).split("\0", files), kinds, sizes];
    this.#stampsAt = end + namesBytes + 5 * files;
    const byOrder = Array.from({ length: format.MAX_ORDER + 1 }, (): number[] => []);
    for (let file = 0; file < files; file++) {
      byOrder[kinds[file]! & format.ORDER_MASK]!.push(file);
      if (kinds[file]! & format.NOT_UTF8) this.#notUtf8.push(file);
    }
    this.#unsigned = byOrder[format.UNSIGNED]!;
    let offset = this.#stampsAt + 8 * format.STAMP_NUMBERS * files;
    for (const [order, members] of byOrder.entries()) {
      if (order < format.MIN_ORDER || members.length === 0) continue;
      const rowBytes = Math.ceil(members.length / 8);
      this.#groups.push({ order, files: members, offset, rowBytes });
      offset += rowBytes * 2 ** order;
    }
  }

  stamps(): Float64Array {
    return reading(this.path, (read) =>
      read(this.#stampsAt, new Float64Array(format.STAMP_NUMBERS * this.names.length)),
    );
  }

  /**
   * The numbers of the files that may meet the need, in rising order. Binary files meet none.
   * @param legacyToo add the files that are not UTF-8, whose bytes do not spell their text
   */
  candidates(need: Need, legacyToo: boolean): Uint32Array {
    const sieve = this.damaged ? undefined : sieveOf(need);
    if (sieve) {
      try {
        const found = reading(this.path, (read) => this.#sift(sieve, read));
        return Uint32Array.from(legacyToo ? new Set([...found, ...this.#notUtf8]) : found).sort();
      } catch {
        this.discard();
      }
    }
    const all = new Uint32Array(this.kinds.length);
    let count = 0;
    for (let file = 0; file < all.length; file++) if (this.kinds[file] !== format.BINARY) all[count++] = file;
    return all.subarray(0, count);
  }

  /** Makes way for a sound one. */
  discard(): void {
    this.damaged = true;
    try {
      rmSync(encodeBytes(this.path), { force: true });
    } catch {
      // In a folder that cannot be written it stays, and costs only time.
    }
  }

  #sift(sieve: Sieve, read: Read): number[] {
    const found = [...this.#unsigned];
    for (const group of this.#groups) {
      const bits = new Uint8Array(group.rowBytes).fill(0xff);
      sieve(bits, group, read);
      for (let at = 0; at < bits.length; at++) {
        for (let left = bits[at]!; left !== 0; left &= left - 1) {
          found.push(group.files[8 * at + 31 - Math.clz32(left & -left)]!);
        }
      }
    }
    return found;
  }
}
