import { setImmediate as nextTurn, setTimeout } from "node:timers/promises";
import { implies } from "./implication.ts";
import type { Settings } from "./options.ts";
import type { Query } from "./query.ts";
import { type Ranking, Searcher } from "./searcher.ts";
import { Store } from "./store.ts";

/** A smaller list is scanned from the processor's cache anyway. */
const LARGE_LIST = 200_000;
/** Copying more survivors than this takes longer than the pause between two keys. */
const MOST_SURVIVORS = 70_000;
/** The frame of the key just typed goes first. */
const START_AFTER_MS = 8;
const LINES_PER_SLICE = 1024;

interface Copy {
  searcher: Searcher;
  /** The place of each of its lines in the whole list, in rising order. */
  places: Uint32Array;
}

/**
 * Between keys, copies the survivors of the last query into a small store of their own.
 * Survivors lie scattered, one or two to a group, so narrowing them in place still reads most of a large list.
 */
export class Focus {
  readonly #whole: Store;
  readonly #searcher: Searcher;
  readonly #settings: Settings;
  readonly #fromLines: number;
  /** What the copy is of, or is being made of. */
  #subject: { query: Query; lines: number } | undefined;
  #copy: Copy | undefined;
  /** Its memory serves the next copy, because a collection to free it may be long in coming. */
  #lastStore: Store | undefined;
  #lastSearch: Promise<unknown> = Promise.resolve();

  constructor(whole: Store, searcher: Searcher, settings: Settings, fromLines = LARGE_LIST) {
    this.#whole = whole;
    this.#searcher = searcher;
    this.#settings = settings;
    this.#fromLines = fromLines;
  }

  get memory(): number {
    return this.#lastStore?.machine.kernel.allocated() ?? 0;
  }

  #covers(query: Query): boolean {
    return this.#subject?.lines === this.#whole.size && this.#subject.query.every((group) => implies(query, group));
  }

  /** Undefined unless the copy is ready and is sure to hold every match. */
  search(query: Query, limit: number, signal: AbortSignal | undefined): Promise<Ranking> | undefined {
    if (!this.#copy || !this.#covers(query)) return undefined;
    const { searcher, places } = this.#copy;
    const searched = this.#whole.size;
    const ranking = searcher.search(query, places.length, limit, signal);
    this.#lastSearch = ranking.catch(() => {});
    return ranking.then(({ total, indices }) => ({ total, searched, indices: indices.map((index) => places[index]!) }));
  }

  /** Hears of a search of the whole list. */
  offer(query: Query, { total, searched }: Ranking): void {
    const few = searched >= this.#fromLines && total > 0 && total <= Math.min(MOST_SURVIVORS, searched / 2);
    // A query with alternatives or a whole line in it is not one that the next key will narrow.
    const typed = query.every((group) => group.length === 1 && group[0]!.type !== "equal");
    if (!few || !typed || this.#covers(query)) return;
    this.drop();
    this.#subject = { query, lines: searched };
    // Without the copy, searches are only slower.
    this.#make(this.#subject).catch(() => {});
  }

  drop(): void {
    this.#subject = this.#copy = undefined;
  }

  async #make(subject: { query: Query; lines: number }): Promise<void> {
    const isWanted = () => this.#subject === subject && this.#whole.size === subject.lines;
    await setTimeout(START_AFTER_MS, undefined, { ref: false });
    await this.#lastSearch;
    const places = isWanted() && this.#searcher.survivors(subject.query, subject.lines);
    if (!places) return;
    const store = new Store(this.#settings.scheme, places.length, this.#lastStore);
    this.#lastStore = store;
    for (let done = 0; done < places.length; done += LINES_PER_SLICE) {
      // A line that holds a NUL would become two, and the store's limit then ends the copy.
      for (const block of this.#whole.print(places.subarray(done, done + LINES_PER_SLICE), 0)) store.addLines(block, 0);
      await nextTurn();
      if (!isWanted()) return;
    }
    this.#copy = { places, searcher: new Searcher(store, this.#settings, { threads: 1 }) };
  }
}
