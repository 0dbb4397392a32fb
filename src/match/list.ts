import { Focus } from "./focus.ts";
import { Intake } from "./intake.ts";
import { type MatchOptions, resolveOptions, type Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";
import { lineMatcher } from "./plain/line.ts";
import { parseQuery, type Query, tidyQuery } from "./query.ts";
import { rewriter } from "./rewrite.ts";
import { type Ranking, Searcher, type SearchTuning } from "./searcher.ts";
import { Store } from "./store.ts";

export { LimitError } from "./machine.ts";
export type { Ranking };

const MAX_LINES = 40_000_000;
const MAX_BYTES = 2 ** 31;
const LINES_PER_CLOCK = 64;

/** For benchmarks and tests. */
export interface Tuning extends SearchTuning {
  focusLines?: number;
  maxLines?: number;
  maxBytes?: number;
}

export interface ListOptions extends MatchOptions {
  /** Match and show the NFC form of lines and queries. `bytes` still gives a line as it came. */
  compose?: boolean;
  /** What `{n}` in `withNth` is for the first line. */
  firstNumber?: number;
}

/** The lines as one set of options has them stored. */
interface Parts {
  store: Store;
  intake: Intake;
  searcher: Searcher;
  focus: Focus;
}

/** A growing list of lines that can be searched while it grows. */
export class LineList {
  readonly #tuning: Tuning;
  #options: ListOptions;
  #settings: Settings;
  #matcher: { query: string | Query; match: ReturnType<typeof lineMatcher> } | undefined;
  #parts: Parts | undefined;
  /** Settles when the last change of options is done. Undefined while there is none. */
  #changing: Promise<unknown> | undefined;

  constructor(options: ListOptions = {}, tuning: Tuning = {}) {
    this.#settings = resolveOptions(options, options.firstNumber);
    this.#options = options;
    this.#tuning = tuning;
    this.#parts = this.#assemble(this.#settings);
  }

  #assemble(settings: Settings): Parts {
    const { ansi = false, compose = false, read0 } = this.#options;
    const { maxLines = MAX_LINES, maxBytes = MAX_BYTES, focusLines } = this.#tuning;
    const store = new Store(settings.scheme, maxLines);
    const searcher = new Searcher(store, settings, this.#tuning);
    return {
      store,
      intake: new Intake(store, rewriter(settings, ansi, compose), read0 ? 0 : 10, maxBytes),
      searcher,
      focus: new Focus(store, searcher, settings, focusLines),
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

  /** Under `ansi`, the colour codes that earlier lines have left on. */
  coloursBefore(index: number): string {
    return this.#live.intake.colours.before(index);
  }

  /** A line after `withNth`, with any colour codes still in it. */
  transform(line: string, index: number): string {
    return this.#settings.withNth?.(line, index, true) ?? line;
  }

  /**
   * Changes options between the searches asked for earlier and those asked for later. Lines keep their indices, and
   * more may arrive meanwhile.
   */
  async reconfigure(change: Pick<MatchOptions, "sort" | "nth" | "withNth">): Promise<void> {
    const options = { ...this.#options, ...change };
    const settings = resolveOptions(options, options.firstNumber);
    const sameLines = options.nth === this.#options.nth && options.withNth === this.#options.withNth;
    this.#options = options;
    const apply = () => (sameLines ? this.#changeSort(settings.sort) : this.#storeAgain(settings));
    const changed = this.#changing ? this.#changing.then(apply) : apply();
    const settle = () => {
      if (this.#changing === changing) this.#changing = undefined;
    };
    const changing = changed.then(settle, settle);
    this.#changing = changing;
    await changed;
  }

  async #changeSort(sort: boolean): Promise<void> {
    await this.#live.searcher.change({ sort });
    this.#parts?.focus.drop();
  }

  async #storeAgain(settings: Settings): Promise<void> {
    const old = this.#live;
    await old.searcher.idle;
    const parts = this.#assemble(settings);
    const pacer = new Pacer(() => this.#live);
    for (let index = 0; index < this.#live.store.size; index++) {
      parts.intake.addLine(this.bytes(index));
      if (index % LINES_PER_CLOCK === 0 && pacer.due) await pacer.pause();
    }
    parts.intake.takeOver(old.intake);
    this.dispose();
    this.#parts = parts;
    this.#settings = settings;
    this.#matcher = undefined;
  }

  parse(query: string): Query {
    return parseQuery(this.#options.compose ? query.normalize() : query, this.#settings);
  }

  /** Ranks the lines added so far. By default all matches are ranked; a limit of 0 only counts them. */
  async search(query: string | Query, options: { limit?: number; signal?: AbortSignal } = {}): Promise<Ranking> {
    const { limit = Infinity, signal } = options;
    if (!(limit >= 0)) throw new RangeError(`invalid limit: ${limit} (expected: 0 or more)`);
    if (this.#changing) await this.#changing;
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
