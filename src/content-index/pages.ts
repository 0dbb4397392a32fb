// A file of small pages that each end in a checksum, so that any few bytes can be read and trusted.
import { readSync, writeFileSync } from "node:fs";

const PAGE_WORDS = 128;
const PAGE_BYTES = 4 * PAGE_WORDS;
const CONTENT_BYTES = PAGE_BYTES - 4;
const BUFFERED_PAGES = 512;

/** It takes in the file's seed and the page's number, so a page from another file or place fails too. */
function checksum(words: Int32Array, start: number, seed: number): number {
  let sum = seed | 1;
  for (let at = start; at < start + PAGE_WORDS - 1; at++) {
    sum = Math.imul(sum ^ words[at]!, 0x2c1b3c6d) + 1;
    sum ^= sum >>> 15;
  }
  return sum;
}

const words = new Int32Array(BUFFERED_PAGES * PAGE_WORDS);
const bytes = Buffer.from(words.buffer);

/** Fills `target` with the content from `offset` on. Throws if it is missing or has changed. */
export function readPages(descriptor: number, seed: number, offset: number, target: Uint8Array): void {
  for (let done = 0; done < target.length; ) {
    const first = Math.floor((offset + done) / CONTENT_BYTES);
    const count = Math.min(BUFFERED_PAGES, Math.ceil((offset + target.length) / CONTENT_BYTES) - first);
    const size = count * PAGE_BYTES;
    if (readSync(descriptor, bytes, 0, size, first * PAGE_BYTES) < size) throw new Error("the index is cut short");
    for (let page = 0; page < count; page++) {
      const start = page * PAGE_WORDS;
      if (words[start + PAGE_WORDS - 1] !== checksum(words, start, seed + 2 * (first + page)))
        throw new Error("the index is garbled");
      const skipped = offset + done - (first + page) * CONTENT_BYTES;
      done += bytes.copy(target, done, 4 * start + skipped, 4 * start + CONTENT_BYTES);
    }
  }
}

export class PageWriter {
  readonly #words = new Int32Array(BUFFERED_PAGES * PAGE_WORDS);
  readonly #bytes = new Uint8Array(this.#words.buffer);
  #pages = 0;
  #used = 0;

  constructor(
    readonly descriptor: number,
    readonly seed: number,
  ) {}

  write(content: Uint8Array): void {
    for (let done = 0; done < content.length; ) {
      const piece = content.subarray(done, done + CONTENT_BYTES - (this.#used % PAGE_BYTES));
      this.#bytes.set(piece, this.#used);
      done += piece.length;
      this.#used += piece.length;
      if (this.#used % PAGE_BYTES < CONTENT_BYTES) continue;
      const start = (this.#used - CONTENT_BYTES) / 4;
      this.#words[start + PAGE_WORDS - 1] = checksum(this.#words, start, this.seed + 2 * this.#pages++);
      this.#used += 4;
      if (this.#used === this.#bytes.length) this.#flush();
    }
  }

  end(): void {
    this.write(new Uint8Array(CONTENT_BYTES - (this.#used % PAGE_BYTES)));
    this.#flush();
  }

  #flush(): void {
    writeFileSync(this.descriptor, this.#bytes.subarray(0, this.#used));
    this.#used = 0;
  }
}
