import { LineList } from "./list.ts";
import type { MatchOptions } from "./options.ts";

export interface SearchOptions {
  /** How many matches to return; all of them by default. */
  limit?: number;
  /** How many of the best matches to pass over. */
  offset?: number;
  signal?: AbortSignal;
}

export interface Match {
  /** The line's place in the order of adding, from 0. */
  index: number;
  text: string;
  score: number;
  /** The matched code points of `text`, in rising order. */
  positions: number[];
}

export interface SearchResult {
  /** How many lines match, whatever the limit. */
  total: number;
  matches: Match[];
}

/** Searches lines with fzf's syntax, and ranks them in fzf's order. */
export class Finder {
  readonly #list: LineList;

  constructor(options?: MatchOptions);
  /** @internal For benchmarks and tests. It is a `Tuning`, whose name here would bring Node's types into users' builds. */
  constructor(options: MatchOptions, tuning: object);
  constructor(options?: MatchOptions, tuning?: object) {
    this.#list = new LineList(options, tuning);
  }

  get size(): number {
    return this.#list.size;
  }

  /** Adds a line per string, or the whole lines in some bytes; the last needs no newline. */
  add(lines: readonly string[] | Uint8Array): void {
    if (lines instanceof Uint8Array) {
      this.#list.write(lines);
      this.#list.end();
    } else if (Array.isArray(lines)) {
      for (const line of lines) this.#list.push(line);
    } else {
      throw new TypeError("lines must be an array of strings or a Uint8Array");
    }
  }

  async search(query: string, { limit = Infinity, offset = 0, signal }: SearchOptions = {}): Promise<SearchResult> {
    for (const [name, value] of Object.entries({ limit, offset })) {
      if (!(value >= 0)) throw new RangeError(`invalid ${name}: ${value} (expected: 0 or more)`);
    }
    const list = this.#list;
    const terms = list.parse(query);
    const { total, indices } = await list.search(terms, { limit: offset + limit, signal });
    const describe = (index: number) => ({ index, text: list.text(index), ...list.match(terms, index)! });
    return { total, matches: Array.from(indices.subarray(offset), describe) };
  }

  /** Stops any worker threads and frees the lines now, without waiting for the finder to be collected. */
  dispose(): void {
    this.#list.dispose();
  }
}
