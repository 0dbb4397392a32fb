import { availableParallelism } from "node:os";
import { OutcomeCache } from "./cache.ts";
import { Runner } from "./job.ts";
import { HEAP_KEYS } from "./layout.ts";
import type { Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";
import type { Query } from "./query.ts";
import type { Store } from "./store.ts";

/** A search shares its work among threads when it has at least this many lines to scan. */
const PARALLEL_LINES = 200_000;
export const MAX_THREADS = 8;
/** An earlier survivor costs as much as this many fresh lines: its whole group is read, and it is likely to be scored. */
const SURVIVOR_COST = 32;

export interface Ranking {
  /** How many lines match. */
  total: number;
  /** How many lines the list held when the search began. */
  searched: number;
  /** The best matches, best first. */
  indices: Uint32Array;
}

export interface SearchTuning {
  /** When false, every search scans every line. */
  cache?: boolean;
  /** The main thread counts as one. */
  threads?: number;
  parallelLines?: number;
}

/** Queues the searches of one list, and gives each the least work that earlier ones allow. */
export class Searcher {
  readonly #store: Store;
  readonly #settings: Settings;
  readonly #tuning: SearchTuning;
  readonly #runner: Runner;
  #cache: OutcomeCache | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #disposed = false;

  constructor(store: Store, settings: Settings, tuning: SearchTuning) {
    this.#store = store;
    this.#settings = settings;
    this.#tuning = tuning;
    this.#runner = new Runner(store, settings);
    this.#cache = tuning.cache === false ? undefined : new OutcomeCache();
  }

  get cacheBytes(): number {
    return this.#cache?.bytes ?? 0;
  }

  /** Settles when the searches asked for so far have ended. */
  get idle(): Promise<unknown> {
    return this.#queue;
  }

  /** `lines` never falls from one call to the next. */
  search(query: Query, lines: number, limit: number, signal: AbortSignal | undefined): Promise<Ranking> {
    const check = () => {
      signal?.throwIfAborted();
      if (this.#disposed) throw new Error("the list has been disposed");
    };
    const ranking = this.#queue.then(async () => {
      check();
      const found = await this.#rank(query, lines, Math.min(limit, lines), new Pacer(check));
      check();
      return found;
    });
    // The queue keeps no result alive.
    const settle = () => {};
    this.#queue = ranking.then(settle, settle);
    return ranking;
  }

  /** Every match of a recent search of so many lines, in input order. */
  survivors(query: Query, lines: number): Uint32Array | undefined {
    const outcome = this.#cache?.find(query);
    if (outcome?.lines !== lines) return undefined;
    const { masks, total } = outcome;
    const indices = new Uint32Array(total);
    for (let word = 0, count = 0; word < masks.length; word++) {
      for (let lanes = masks[word]!; lanes; lanes &= lanes - 1) {
        indices[count++] = this.#store.machine.kernel.lineAt(32 * word + 31 - Math.clz32(lanes & -lanes));
      }
    }
    return indices.sort();
  }

  change(settings: Partial<Settings>): Promise<unknown> {
    this.#queue = this.#queue.then(() => {
      Object.assign(this.#settings, settings);
      this.#cache &&= new OutcomeCache();
    });
    return this.#queue;
  }

  dispose(): void {
    this.#disposed = true;
    void this.#queue.then(() => this.#runner.dismissWorkers());
  }

  async #rank(query: Query, lines: number, limit: number, pacer: Pacer): Promise<Ranking> {
    if (query.length === 0) {
      const indices = new Uint32Array(limit);
      for (let rank = 0; rank < limit; rank++) indices[rank] = this.#settings.tac ? lines - 1 - rank : rank;
      return { total: lines, searched: lines, indices };
    }
    const same = this.#cache?.find(query);
    const resume = same !== undefined && same.indices.length >= Math.min(limit, same.total);
    let outcome = same;
    if (!resume || outcome?.lines !== lines) {
      const known = resume ? same : this.#cache?.narrowest(query);
      const rescanned = known && !resume ? Math.min(known.lines, known.total * SURVIVOR_COST) : 0;
      const toScan = lines - (known?.lines ?? 0) + rescanned;
      // A count between two rankings of one query must not cost the second its keys.
      const kept = resume ? Math.max(limit, same.indices.length) : limit;
      const job = { query, lines, limit: kept, threads: this.#threadsFor(toScan), known, resume };
      outcome = await this.#runner.run(job, pacer);
    }
    this.#cache?.keep({ ...outcome, indices: outcome.indices.slice(0, HEAP_KEYS) });
    return { total: outcome.total, searched: lines, indices: outcome.indices.subarray(0, limit) };
  }

  #threadsFor(lines: number): number {
    if (lines < (this.#tuning.parallelLines ?? PARALLEL_LINES)) return 1;
    return this.#tuning.threads ?? Math.min(availableParallelism(), MAX_THREADS);
  }
}
