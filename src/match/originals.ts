/** The bytes of the lines that are stored in another form. Most lists have none. */
export class Originals {
  #bytes = Buffer.alloc(0);
  /** Pairs of a line's index and the start of the next line's bytes, in rising order. */
  #entries = new Uint32Array(0);
  #count = 0;

  get memory(): number {
    return this.#bytes.length + this.#entries.byteLength;
  }

  #start(entry: number): number {
    return entry > 0 ? this.#entries[2 * entry - 1]! : 0;
  }

  /** Lines that follow each other from `first` on, with one byte between them. */
  add(first: number, lines: Uint8Array, lengths: ArrayLike<number>): void {
    let end = this.#start(this.#count);
    if (end + lines.length > this.#bytes.length)
      this.#bytes = Buffer.concat([this.#bytes], Math.ceil(1.5 * (end + lines.length)));
    if (2 * (this.#count + lengths.length) > this.#entries.length) {
      const grown = new Uint32Array(4 * (this.#count + lengths.length));
      grown.set(this.#entries);
      this.#entries = grown;
    }
    this.#bytes.set(lines, end);
    for (let line = 0; line < lengths.length; line++) {
      end += lengths[line]! + 1;
      this.#entries[2 * this.#count] = first + line;
      this.#entries[2 * this.#count++ + 1] = end;
    }
  }

  get(index: number): Uint8Array | undefined {
    let low = 0;
    let high = this.#count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const found = this.#entries[2 * middle]!;
      if (found === index) return Buffer.from(this.#bytes.subarray(this.#start(middle), this.#start(middle + 1) - 1));
      if (found < index) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }
}
