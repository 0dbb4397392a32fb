import type { ItemList } from "./item-list.ts";

const MAX_LISTS = 8;
const MAX_BYTES = 256 * 2 ** 20;

export interface Resident {
  list: ItemList;
  /** The `LineDigest` of its lines. */
  digest: string;
}

/** Complete lists kept between opens. The least recently used go first. */
export class ResidentLists {
  readonly #kept = new Map<string, Resident>();

  constructor(readonly budget = MAX_BYTES) {}

  get(key: string): Resident | undefined {
    return this.#kept.get(key);
  }

  keep(key: string, resident: Resident): void {
    resident.list.hold();
    this.#drop(key);
    if (resident.list.lines.memory > this.budget) {
      resident.list.release();
      return;
    }
    this.#kept.set(key, resident);
    for (const oldest of this.#kept.keys()) {
      const bytes = [...this.#kept.values()].reduce((sum, { list }) => sum + list.lines.memory, 0);
      if (this.#kept.size <= MAX_LISTS && bytes <= this.budget) break;
      this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    this.#kept.get(key)?.list.release();
    this.#kept.delete(key);
  }
}

/**
 * Identifies a set of NUL-ended lines, whatever their order. A parallel walk lists the same files in a new
 * order each time, and swapping in that list would shuffle the screen for nothing.
 */
export class LineDigest {
  #line = 0;
  #sum = 0;
  #squares = 0;

  update(chunk: Uint8Array): void {
    let line = this.#line;
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i]!;
      line = Math.imul(line ^ byte, 0x01000193) + 1;
      if (byte !== 0) continue;
      line ^= line >>> 15;
      this.#sum = (this.#sum + line) | 0;
      this.#squares = (this.#squares + Math.imul(line, line)) | 0;
      line = 0;
    }
    this.#line = line;
  }

  toString(): string {
    return `${this.#sum} ${this.#squares}`;
  }
}
