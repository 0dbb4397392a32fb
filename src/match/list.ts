import { Focus } from "./focus.ts";
import { Intake } from "./intake.ts";
import { type MatchOptions, resolveOptions, type Settings } from "./options.ts";
import { lineMatcher } from "./plain/line.ts";
import { parseQuery, type Query, tidyQuery } from "./query.ts";
import { rewriter } from "./rewrite.ts";
import { type Ranking, Searcher, type SearchTuning } from "./searcher.ts";
import { Store } from "./store.ts";

export { LimitError } from "./machine.ts";
export type { Ranking };

const MAX_LINES = 40_000_000;
const MAX_BYTES = 2 ** 31;

/** For benchmarks and tests. */
export interface Tuning extends SearchTuning {
  focusLines?: number;
  maxLines?: number;
  maxBytes?: number;
}

export interface ListOptions extends MatchOptions {
  /** Match and show the NFC form of lines and queries. `bytes` still gives a line as it came. */
  compose?: boolean;
}

/** A growing list of lines that can be searched while it grows. */
export class LineList {
  readonly #settings: Settings;
  readonly #compose: boolean;
  #options: MatchOptions;
  #matcher: { query: string | Query; match: ReturnType<typeof lineMatcher> } | undefined;
  #parts: { store: Store; intake: Intake; searcher: Searcher; focus: Focus } | undefined;

  constructor(options: ListOptions = {}, tuning: Tuning = {}) {
    this.#settings = resolveOptions(options);
    this.#options = options;
    this.#compose = options.compose ?? false;
    const store = new Store(this.#settings.scheme, tuning.maxLines ?? MAX_LINES);
    const lines = rewriter(this.#settings.withNth, options.ansi ?? false, this.#compose);
    const searcher = new Searcher(store, this.#settings, tuning);
    this.#parts = {
      store,
      intake: new Intake(store, lines, options.read0 ? 0 : 10, tuning.maxBytes ?? MAX_BYTES),
      searcher,
      focus: new Focus(store, searcher, this.#settings, tuning.focusLines),
    };
  }

  get #live() {
    if (!this.#parts) throw new Error("the list has been disposed");
    return this.#parts;
  }

  get size(): number {
    return this.#parts?.store.size ?? 0;
  }

  /** Bytes held, some of them reserved and not yet touched. */
  get memory(): number {
    if (!this.#parts) return 0;
    const { store, intake, searcher, focus } = this.#parts;
    return (store.machine.kernel.allocated() >>> 0) + intake.originals.memory + searcher.cacheBytes + focus.memory;
  }

  /** Promises that only this query will be searched, so lines that cannot match it need not be kept or numbered. */
  keepOnlyFor(query: string): void {
    const required = this.parse(query).flatMap(([term, other]) => (term && !term.negated && !other ? [term.text] : []));
    const [longest = ""] = required.map((text) => text.replace(/[^\0-\x7f]/g, "")).sort((a, b) => b.length - a.length);
    this.#live.store.setSieve(longest);
  }

  /** Adds the lines that `chunk` completes. A partial last line waits for the next chunk. */
  write(chunk: Uint8Array): void {
    this.#live.intake.write(chunk);
  }

  /** Takes the partial last line, if there is one. Writing may go on afterwards. */
  end(): void {
    this.#live.intake.end();
  }

  /** Adds exactly one line, whatever it contains. */
  push(text: string): void {
    this.#live.intake.push(text);
  }

  /** A line as it came. */
  bytes(index: number): Uint8Array {
    const { store, intake } = this.#live;
    return intake.originals.get(index) ?? store.bytes(this.#checked(index));
  }

  /** The text that is matched and shown. */
  text(index: number): string {
    return this.#live.store.text(this.#checked(index));
  }

  /** The text of many lines, each followed by the byte `ending`. A block lasts until the next is asked for. */
  print(indices: Uint32Array, ending: number): Iterable<Uint8Array> {
    return this.#live.store.print(indices, ending);
  }

  /** A line after `withNth`, with any colour codes still in it. */
  transform(line: string, index: number): string {
    return this.#settings.withNth?.(line, index) ?? line;
  }

  /** Changes the options that do not affect how lines are stored, once the searches under way have ended. */
  async reconfigure(change: Pick<MatchOptions, "sort" | "nth">): Promise<void> {
    const options = { ...this.#options, ...change };
    const { sort, nth } = resolveOptions(options);
    this.#options = options;
    await this.#live.searcher.change({ sort, nth });
    this.#parts?.focus.drop();
  }

  parse(query: string): Query {
    return parseQuery(this.#compose ? query.normalize() : query, this.#settings);
  }

  /** Ranks the lines added so far. By default all matches are ranked; a limit of 0 only counts them. */
  async search(query: string | Query, options: { limit?: number; signal?: AbortSignal } = {}): Promise<Ranking> {
    const { limit = Infinity, signal } = options;
    if (!(limit >= 0)) throw new RangeError(`invalid limit: ${limit} (expected: 0 or more)`);
    const { searcher, focus } = this.#live;
    const terms = this.#terms(query);
    const nearby = focus.search(terms, Math.floor(limit), signal);
    if (nearby) return nearby;
    const ranking = await searcher.search(terms, this.size, Math.floor(limit), signal);
    focus.offer(terms, ranking);
    return ranking;
  }

  /** A line's score and its matched code point positions, in rising order. */
  match(query: string | Query, index: number): { score: number; positions: number[] } | undefined {
    // A frame asks about many lines with one query.
    if (this.#matcher?.query !== query)
      this.#matcher = { query, match: lineMatcher(this.#terms(query), this.#settings, true) };
    const found = this.#matcher.match(this.text(index));
    if (!found) return undefined;
    if (found.hits.length === 1)
      return { score: found.score, positions: found.hits[0]!.positions.sort((a, b) => a - b) };
    const positions = new Set(found.hits.flatMap((hit) => hit.positions));
    return { score: found.score, positions: [...positions].sort((a, b) => a - b) };
  }

  /** Stops the workers and lets the memory go. Searches under way reject. */
  dispose(): void {
    this.#parts?.searcher.dispose();
    this.#parts?.focus.drop();
    this.#parts = undefined;
  }

  #terms(query: string | Query): Query {
    return typeof query === "string" ? this.parse(query) : tidyQuery(query);
  }

  #checked(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.size) return index;
    throw new RangeError(`no line ${index} in a list of ${this.size}`);
  }
}
