import { setImmediate, setTimeout } from "node:timers/promises";
import type { Item } from "../../contract/item.ts";
import {
  type Batch,
  type Context,
  type Provider,
  type Ranked,
  type Request,
  START_AGAIN,
} from "../../contract/provider.ts";
import { ItemList } from "./item-list.ts";
import type { Loading, Reload } from "./listing.ts";
import { LineDigest, type Resident, type ResidentLists } from "./resident.ts";
import { Restart, tailOf } from "./tail.ts";

const ITEMS_PER_SLICE = 2000;
const KEPT_HEAD_START_MS = 20;

/** Runs a provider and holds the list to show. The old list stays until a new one has something to replace it. */
export class Loader<T extends Item, Options> implements Loading<T, Options> {
  list: ItemList<T>;
  loading = false;
  outdated: Loading["outdated"] = false;
  replacement: Loading["replacement"];
  error: unknown;
  finished = Promise.resolve();
  #running = new AbortController();

  constructor(
    readonly provider: Provider<T, Options>,
    readonly context: Context<Options>,
    readonly residents: ResidentLists,
    readonly onChange: () => void,
    readonly onRevision: () => void,
  ) {
    this.list = this.#newList();
  }

  load(query: string, { whole = false, afresh = false, after }: Reload = {}): void {
    this.#running.abort();
    this.#running = new AbortController();
    this.loading = true;
    this.error = undefined;
    this.context.failedCommand = undefined;
    this.outdated = whole ? "valid" : "previous";
    // A list that flags have shaped is not the one that the next open expects.
    const { match, tail } = this.context.config;
    const shaped = this.replacement || tail || Object.keys(match).length > 0;
    const key = shaped ? undefined : this.provider.resident?.(this.context);
    const kept = key === undefined ? undefined : this.residents.get(key);
    if (kept) {
      kept.list.parse = this.#parse;
      this.#show(kept.list as ItemList<T>);
      this.outdated = "resident";
    }
    this.finished = this.#run({ query, afresh, signal: this.#running.signal }, key, kept, after);
  }

  rank(list: ItemList<T>, request: Request & { limit: number }): Promise<Ranked<T>> {
    return this.provider.rank?.(list, this.context, request) ?? list.rank(request);
  }

  stop(): void {
    this.#running.abort();
    this.list.release();
  }

  async #run(request: Request, key?: string, kept?: Resident, after?: Promise<unknown>): Promise<void> {
    const { signal } = request;
    let list = this.#newList();
    const { tail, headerLines = 0 } = this.context.config;
    let streams = this.outdated === "previous";
    const digest = key === undefined ? undefined : new LineDigest();
    try {
      if (after) await after.then(() => setImmediate(undefined, { signal }));
      // Starting a process blocks the host for a while, so the kept rows and any keys typed ahead go first.
      if (kept) await setTimeout(KEPT_HEAD_START_MS, undefined, { signal });
      const batches = this.#batches({ ...request, background: kept !== undefined });
      for await (const batch of tail ? tailOf(batches, tail, headerLines, this.#match.read0 ? 0 : 10) : batches) {
        signal.throwIfAborted();
        if (batch === START_AGAIN && list.size > 0) {
          list.release();
          [list, streams] = [this.#newList(), false];
          this.onRevision();
        }
        if (batch instanceof Restart) {
          list.release();
          list = this.#newList(batch.dropped);
        }
        list.add(batch instanceof Restart ? batch.bytes : batch);
        if (batch instanceof Uint8Array) digest?.update(batch);
        if (!streams || list.size === 0) continue;
        this.#show(list);
        this.onChange();
      }
      signal.throwIfAborted();
      list.lines.end();
      const fresh = kept?.digest === `${digest}` ? kept : { list: list as ItemList, digest: `${digest}` };
      this.#show(fresh.list as ItemList<T>);
      if (key !== undefined) this.residents.keep(key, fresh);
    } catch (error) {
      if (signal.aborted) return;
      this.error = error;
      this.#show(list);
    } finally {
      list.release();
    }
    this.loading = false;
    this.onChange();
  }

  async *#batches(request: Request): AsyncGenerator<Batch<T>> {
    const source = this.replacement?.(request) ?? (await this.provider.items(this.context, request));
    for await (const batch of Symbol.asyncIterator in source ? source : [source]) {
      if (batch instanceof Uint8Array || batch === START_AGAIN) {
        yield batch;
        continue;
      }
      for (let start = 0; start < batch.length; start += ITEMS_PER_SLICE) {
        if (start > 0) await setImmediate();
        yield batch.slice(start, start + ITEMS_PER_SLICE);
      }
    }
  }

  #show(list: ItemList<T>): void {
    list.hold();
    this.list.release();
    this.list = list;
    this.outdated = false;
  }

  readonly #parse = (line: string, index: number): T =>
    this.provider.parse?.(line, index, this.context) ?? ({ text: line, key: index } as T);

  get #match(): NonNullable<Provider["match"]> {
    const { match, verbatim } = this.context.config;
    return {
      ...this.provider.match,
      ...(verbatim && { compose: false }),
      ...(this.replacement && { read0: false }),
      ...match,
    };
  }

  /** @param dropped how many lines came before its first */
  #newList(dropped = 0): ItemList<T> {
    const { threads } = this.context.config;
    const list = new ItemList(
      { ...this.#match, firstNumber: dropped },
      (line, index) => this.#parse(line, index + dropped),
      { threads },
    );
    list.dropped = dropped;
    return list;
  }
}
