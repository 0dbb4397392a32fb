import { traitsOf } from "./characters.ts";
import type { FieldRange, Splitter } from "./fields.ts";
import {
  DELIMITER_BONUS,
  DELIMITER_BYTES,
  DELIMITER_TEXT,
  MAX_DELIMITER_BYTES,
  PATH_SCHEME,
  SIEVE,
  SIEVE_BYTES,
  SIEVE_LENGTH,
  STAND_IN,
  WHITE_BONUS,
} from "./layout.ts";
import { LimitError, Machine } from "./machine.ts";
import type { Scheme } from "./scheme.ts";

/** Input is copied in pieces that stay in the processor's cache while the kernel reads them. */
export const PIECE_BYTES = 1 << 16;
const PRINT_BYTES = 1 << 18;
const PRINT_LINES = 1 << 12;

export function asciiSymbol(point: number): number {
  return point >= 0x41 && point <= 0x5a ? point | 0xa0 : point;
}

function tooManyLines(maxLines: number): LimitError {
  return new LimitError(`the list reached its limit of ${maxLines.toLocaleString("en-US")} lines`);
}

/** The lines of one list, in the kernel's columns. */
export class Store {
  /** Every non-ASCII code point seen so far, with the symbol that takes its place in the columns. */
  readonly dictionary: { point: number; shadow: number }[] = [];
  readonly machine: Machine;
  readonly #transfer: (bytes: number) => number;
  readonly #fields: (bytes: number) => number;
  readonly #maxLines: number;

  constructor(scheme: Scheme, maxLines: number, spent?: Store) {
    this.machine = new Machine((point) => {
      // The plain letter matches without a patch, but may stand in only if it earns the same bonuses.
      const { kind, plain } = traitsOf(point);
      const shadow = plain < 0x80 && scheme.classOf(plain) === kind ? asciiSymbol(plain) : STAND_IN + kind;
      this.dictionary.push({ point, shadow });
      return shadow;
    }, spent?.machine);
    this.machine.store(WHITE_BONUS, scheme.white);
    this.machine.store(DELIMITER_BONUS, scheme.delimiter);
    this.machine.store(PATH_SCHEME, Number(scheme.paths));
    this.#transfer = this.machine.scratch();
    this.#fields = this.machine.scratch();
    this.#maxLines = maxLines;
  }

  get size(): number {
    return this.machine.kernel.lineCount();
  }

  /** From now on, `addLines` may leave out lines that lack these ASCII characters in this order. */
  setSieve(characters: string): void {
    const bytes = Buffer.from(characters.slice(0, SIEVE_BYTES));
    this.machine.bytes.set(bytes, SIEVE);
    this.machine.store(SIEVE_LENGTH, bytes.length);
  }

  #copyIn(bytes: Uint8Array): number {
    // On shared memory `set` copies word by word, where `fill` uses memcpy.
    const address = this.#transfer(bytes.length);
    if (bytes.length > 0) this.machine.bytes.fill(bytes, address, address + bytes.length);
    return address;
  }

  /** `lines` ends in `separator`. */
  addLines(lines: Uint8Array, separator: number): void {
    for (let start = 0; start < lines.length; ) {
      const end = lines.indexOf(separator, Math.min(start + PIECE_BYTES, lines.length - 1)) + 1;
      const address = this.#copyIn(lines.subarray(start, end));
      if (!this.machine.kernel.ingest(address, end - start, separator, this.#maxLines)) {
        throw tooManyLines(this.#maxLines);
      }
      start = end;
    }
  }

  /** Tells the kernel what ends a field. Returns false if it cannot cut at that. */
  setDelimiter({ fixed }: Splitter): boolean {
    const bytes = Buffer.from(fixed ?? "");
    if (fixed === undefined || bytes.length > MAX_DELIMITER_BYTES || fixed.includes("\ufffd")) return false;
    this.machine.bytes.set(bytes, DELIMITER_TEXT);
    this.machine.store(DELIMITER_BYTES, bytes.length);
    return true;
  }

  /** Writes ranges as the kernel reads them, and returns their end. */
  writeRanges(ranges: FieldRange[], address: number): number {
    const words = ranges.flatMap(({ first, last }) =>
      [first, last].map((field) => Math.max(-(2 ** 30), Math.min(field, 2 ** 30))),
    );
    this.machine.words.set(words, address / 4);
    return address + 4 * words.length;
  }

  /**
   * Like `addLines`, but of each line it adds only some fields.
   * @param added hears the length of each whole line that was taken
   */
  addFields(lines: Uint8Array, separator: number, ranges: FieldRange[], added: (lengths: Uint32Array) => void): void {
    const { machine, size } = this;
    const words = lines.length + 4;
    const rangesAt = this.#fields(8 * ranges.length + 8 * words + ranges.length * lines.length + 16);
    const lengths = this.writeRanges(ranges, rangesAt);
    const start = this.#copyIn(lines);
    try {
      const [edges, out] = [lengths + 4 * words, lengths + 8 * words];
      if (
        !machine.kernel.ingestFields(
          start,
          lines.length,
          separator,
          this.#maxLines,
          rangesAt,
          lengths,
          lengths,
          edges,
          out,
        )
      )
        throw tooManyLines(this.#maxLines);
    } finally {
      added(machine.words.subarray(lengths / 4, lengths / 4 + this.size - size));
    }
  }

  addLine(line: Uint8Array | string): void {
    if (this.size >= this.#maxLines) throw tooManyLines(this.#maxLines);
    if (typeof line === "string") {
      const address = this.#transfer(3 * line.length);
      this.machine.kernel.addLine(address, this.machine.bytes.write(line, address, 3 * line.length));
    } else {
      this.machine.kernel.addLine(this.#copyIn(line), line.length);
    }
  }

  #read(index: number, repair: boolean): [start: number, end: number] {
    const { kernel } = this.machine;
    const start = this.#transfer(kernel.lineBytesAtMost(index) >>> 0);
    return [start, kernel.readLine(index, start, repair) >>> 0];
  }

  bytes(index: number): Uint8Array {
    const span = this.#read(index, false);
    return Buffer.from(this.machine.bytes.subarray(...span));
  }

  /** Each invalid byte reads as U+FFFD. */
  text(index: number): string {
    const span = this.#read(index, true);
    return this.machine.bytes.toString("utf8", ...span);
  }

  /** The text of the lines, each followed by `ending`, in blocks that last until the store's next use. */
  *print(indices: Uint32Array, ending: number): Generator<Uint8Array> {
    const { machine } = this;
    for (let done = 0; done < indices.length; ) {
      const batch = indices.subarray(done, done + PRINT_LINES);
      const room = Math.max(PRINT_BYTES, (machine.kernel.lineBytesAtMost(batch[0]!) >>> 0) + 1);
      const list = this.#transfer(batch.byteLength + room);
      const out = list + batch.byteLength;
      machine.words.set(batch, list / 4);
      done += machine.kernel.printLines(list, batch.length, out, room, ending);
      yield machine.bytes.subarray(out, out + (machine.kernel.printedBytes() >>> 0));
    }
  }
}
