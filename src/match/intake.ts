import type { FieldRange } from "./fields.ts";
import { LimitError } from "./machine.ts";
import { OpenColours } from "./open-colours.ts";
import { Originals } from "./originals.ts";
import { asBuffer, decode, type Rewriter } from "./rewrite.ts";
import { PIECE_BYTES, type Store } from "./store.ts";

/** Cuts a stream into lines, rewrites those that need it, and holds the list to its size in bytes. */
export class Intake {
  readonly originals = new Originals();
  readonly colours = new OpenColours();
  readonly #store: Store;
  readonly #rewriter: Rewriter;
  readonly #separator: number;
  readonly #maxBytes: number;
  #bytes = 0;
  /** The pieces of a line whose end has not arrived. */
  #partial: Buffer[] = [];

  constructor(store: Store, rewriter: Rewriter, separator: number, maxBytes: number) {
    this.#store = store;
    this.#rewriter = rewriter;
    this.#separator = separator;
    this.#maxBytes = maxBytes;
  }

  write(chunk: Uint8Array): void {
    const fitting = asBuffer(chunk).subarray(0, Math.max(this.#maxBytes - this.#bytes, 0));
    this.#bytes += chunk.length;
    const end = fitting.lastIndexOf(this.#separator) + 1;
    let start = 0;
    if (end > 0 && this.#partial.length > 0) {
      start = fitting.indexOf(this.#separator) + 1;
      this.#addLines(Buffer.concat([...this.#partial.splice(0), fitting.subarray(0, start)]));
    }
    if (start < end) this.#addLines(fitting.subarray(start, end));
    this.#checkBytes();
    // A copy, because the caller may use the chunk again.
    if (end < fitting.length) this.#partial.push(Buffer.from(fitting.subarray(end)));
  }

  end(): void {
    if (this.#partial.length === 0) return;
    this.#addLines(Buffer.concat([...this.#partial.splice(0), Uint8Array.of(this.#separator)]));
  }

  push(line: string): void {
    this.#bytes += Buffer.byteLength(line) + 1;
    this.#checkBytes();
    this.addLine(Buffer.from(line));
  }

  /** Adds one line that is already counted, whatever bytes it holds. */
  addLine(bytes: Uint8Array): void {
    const index = this.#store.size;
    const line = decode(bytes);
    const text = this.#rewriter.rewrite(line, index);
    if (this.#rewriter.ansi && text !== line) this.colours.read(line, index);
    this.#store.addLine(text === line ? bytes : text);
    if (text !== line) this.originals.add(index, bytes, [bytes.length]);
  }

  /** Goes on with the stream of `earlier`, whose lines have all been added here. */
  takeOver(earlier: Intake): void {
    this.#bytes = earlier.#bytes;
    this.#partial = earlier.#partial;
  }

  #checkBytes(): void {
    if (this.#bytes <= this.#maxBytes) return;
    this.#partial = [];
    const limit = this.#maxBytes % 2 ** 30 ? `${this.#maxBytes} bytes` : `${this.#maxBytes / 2 ** 30} GiB`;
    throw new LimitError(`the list reached its limit of ${limit}`);
  }

  #addLines(lines: Buffer): void {
    const { withNth, shownFields, splitter } = this.#rewriter;
    const isPlain = !this.#rewriter.affects(lines);
    if (isPlain && !withNth) this.#store.addLines(lines, this.#separator);
    else if (isPlain && shownFields && this.#store.setDelimiter(splitter)) this.#addFields(lines, shownFields);
    else this.#addEach(lines);
  }

  #addFields(lines: Buffer, ranges: FieldRange[]): void {
    for (let start = 0; start < lines.length; ) {
      const piece = lines.subarray(
        start,
        lines.indexOf(this.#separator, Math.min(start + PIECE_BYTES, lines.length - 1)) + 1,
      );
      const first = this.#store.size;
      // The kernel needs several times a piece's size to cut it in.
      if (piece.length > 4 * PIECE_BYTES) this.#addEach(piece);
      else
        this.#store.addFields(piece, this.#separator, ranges, (lengths) => this.originals.add(first, piece, lengths));
      start += piece.length;
    }
  }

  #addEach(lines: Buffer): void {
    for (let start = 0; start < lines.length; ) {
      const bytes = lines.subarray(start, lines.indexOf(this.#separator, start));
      this.addLine(bytes);
      start += bytes.length + 1;
    }
  }
}
