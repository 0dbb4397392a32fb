import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, Refusal } from "../system/errors.ts";
import { callBack } from "./accept.ts";
import { buildFrame, SPINNER_STEP_MS } from "./frame.ts";
import { type Item, keyOf } from "./item.ts";
import type { Bookmark } from "./item-list.ts";
import { Loader } from "./loader.ts";
import { Previewer } from "./previewer.ts";
import type { Viewport } from "./protocol.ts";
import type { Context, Provider } from "./provider.ts";
import type { ResidentLists } from "./resident.ts";
import { Results } from "./results.ts";

const MAX_QUERY = 1000;
const LOAD_WAIT_MS = 3000;
/** The pause between frames while a list grows. */
const STREAM_FRAME_MS = 30;
const FRAMES_REMEMBERED = 32;

/** What resume brings back. */
export interface Snapshot<T extends Item = Item> {
  cursor: Bookmark | undefined;
  marks: Map<string | number, T>;
}

/** One open picker: its query, results, cursor and marks. Actions work through this. */
export class Picker<T extends Item = Item, Options = unknown> {
  readonly loader: Loader<T, Options>;
  readonly results: Results<T, Options>;
  readonly previewer: Previewer<T, Options>;
  marks = new Map<string | number, T>();
  query = "";
  /** The user can no longer see it. An action that closed it may still be at work. */
  closed = false;
  #top = 0;
  #frameNumber = 0;
  /** The item under the cursor in recent frames that showed rows for this query; none once a key has acted since. */
  readonly #shown = new Map<number, Bookmark | undefined>();
  #loadWait: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lastDrawn = 0;
  #stopped = false;
  #announced: string | number | undefined;

  constructor(
    readonly provider: Provider<T, Options>,
    readonly context: Context<Options>,
    public viewport: Viewport,
    residents: ResidentLists,
  ) {
    this.loader = new Loader(provider, context, residents, () => this.#onLoaded());
    this.results = new Results(this.loader, () => this.draw());
    this.previewer = new Previewer(provider, context);
  }

  start(query: string, snapshot?: Snapshot<T>): void {
    this.#applyQuery(query);
    this.results.pinned = snapshot?.cursor;
    this.marks = snapshot?.marks ?? this.marks;
    this.reload();
  }

  /** The prompt holds new text. */
  typed(query: string): void {
    if (query === this.query) return;
    this.#applyQuery(query);
    if (this.provider.live?.(this.context)) this.reload();
    else void this.results.refresh();
  }

  /** Puts text in the prompt. */
  setQuery(text: string): void {
    this.typed(text);
    this.context.editor.tell("ui.remote.set_query", { id: this.context.id, text });
  }

  /** Loads the items again. A cursor that the user has moved stays on its item. */
  reload(): void {
    this.#shown.clear();
    this.#loadWait = undefined;
    this.loader.load(this.#searched);
    if (this.loader.outdated === "resident") void this.results.refresh();
    else this.#refreshIn(SPINNER_STEP_MS);
  }

  /**
   * Brings the results to what a key meant. `seen` is the last frame drawn before it: if that showed rows for this
   * query the key is about them, and otherwise it was typed ahead and is about the finished list.
   * Returns false if the item that the user saw is gone.
   */
  async catchUp(seen: number, needsFreshList: boolean): Promise<boolean> {
    const { loader, results } = this;
    const sawRows = this.#shown.has(seen);
    const sawItem = this.#shown.get(seen);
    if (loader.loading && (!sawRows || (needsFreshList && loader.outdated))) {
      if (sawItem) results.pinned = sawItem;
      this.#loadWait ??= sleep(LOAD_WAIT_MS, undefined, { ref: false });
      await Promise.race([loader.finished, this.#loadWait]);
    }
    if (this.closed) return true;
    await results.settled();
    if (sawItem && results.bookmark()?.key !== sawItem.key) {
      results.pinned = sawItem;
      await results.refresh();
    }
    for (const number of this.#shown.keys()) this.#shown.set(number, undefined);
    return !sawItem || this.closed || results.bookmark()?.key === sawItem.key;
  }

  async moveTo(position: number): Promise<void> {
    const { results } = this;
    const target = Math.max(0, Math.min(position, results.ranked.total - 1));
    await results.reach(target + this.viewport.rows);
    if (this.closed) return;
    results.cursor = Math.min(target, Math.max(0, results.ranked.indices.length - 1));
    results.pinned = results.bookmark();
  }

  async resize(viewport: Viewport): Promise<void> {
    this.viewport = viewport;
    await this.results.reach(this.results.cursor + viewport.rows);
    this.draw();
  }

  /** The item under the cursor. Rows left over from another query are no one's choice. */
  current(): T | undefined {
    return this.results.current ? this.results.item(this.results.cursor) : undefined;
  }

  /** The marked items in the order marked, else the one under the cursor. */
  chosen(): T[] {
    const current = this.current();
    return this.marks.size > 0 ? [...this.marks.values()] : current ? [current] : [];
  }

  async matches(): Promise<T[]> {
    await this.results.reach(Number.POSITIVE_INFINITY);
    return Array.from(this.results.ranked.indices, (_, position) => this.results.item(position)!);
  }

  mark(position: number, marked: boolean | "toggle"): void {
    const index = this.results.ranked.indices[position];
    if (index === undefined || !this.context.options.multi) return;
    const key = keyOf(this.results.list.item(index));
    if (marked === "toggle" ? !this.marks.has(key) : marked) this.marks.set(key, this.results.item(position)!);
    else this.marks.delete(key);
  }

  /** The ranking's position of the first row on screen. */
  get top(): number {
    return this.#top;
  }

  /** Closes the windows, so that effects reach the user's own. Throws if the user has cancelled meanwhile. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    if (!(await this.context.editor.call("ui.remote.close", { id: this.context.id }))) throw new Cancelled();
    const { name, options, state } = this.context;
    if (options.history && this.query)
      state.add([{ kind: "query", time: Date.now(), provider: name, query: this.query }]);
  }

  /** Ends all work and frees the list. */
  stop(): Snapshot<T> {
    const snapshot = { cursor: this.#stopped ? undefined : this.results.bookmark(), marks: this.marks };
    if (this.#stopped) return snapshot;
    this.closed = this.#stopped = true;
    clearTimeout(this.#timer);
    this.previewer.stop();
    this.loader.stop();
    this.results.stop();
    return snapshot;
  }

  draw(): void {
    if (this.closed) return;
    const { results, viewport } = this;
    const { cursor } = results;
    const lowestTop = Math.max(0, results.ranked.indices.length - viewport.rows);
    this.#top = Math.max(Math.min(this.#top, cursor, lowestTop), cursor - viewport.rows + 1);
    const frame = buildFrame(this, this.#top, ++this.#frameNumber);
    this.context.editor.tell("ui.remote.frame", frame);
    if (results.current && frame.rows.length > 0) this.#shown.set(frame.number, results.bookmark());
    this.#shown.delete(frame.number - FRAMES_REMEMBERED);
    if (frame.rows.length > 0) this.#lastDrawn = performance.now();
    const item = results.item(cursor);
    this.previewer.show(item, this.query, viewport.previewRows);
    if (item && results.current) this.#announce(item);
    if (this.loader.loading) this.#refreshIn(SPINNER_STEP_MS);
  }

  #announce(item: T): void {
    const { context } = this;
    if (keyOf(item) === this.#announced) return;
    this.#announced = keyOf(item);
    this.provider.moved?.(item, context);
    if (!context.options.on_move) return;
    callBack("on_move", [item], context).catch((error) =>
      context.editor.tell("ui.remote.failed", { id: context.id, text: messageOf(error) }),
    );
  }

  get #searched(): string {
    return this.query.length > MAX_QUERY ? Array.from(this.query).slice(0, MAX_QUERY).join("") : this.query;
  }

  #applyQuery(query: string): void {
    this.query = query;
    this.context.status.set("query", this.#searched === query ? "" : `only the first ${MAX_QUERY} characters count`);
    this.#shown.clear();
    this.#loadWait = undefined;
    this.results.setQuery(this.#searched, this.viewport.rows);
  }

  #onLoaded(): void {
    const { error, loading } = this.loader;
    if (error instanceof Refusal) {
      this.context.editor.tell("ui.remote.refuse", { id: this.context.id, text: messageOf(error) });
      return;
    }
    if (error !== undefined) console.error(`${this.context.name}:`, error);
    const { startKey } = this.context;
    if (startKey !== undefined && this.query === "") this.results.pinned ??= { key: startKey, text: "" };
    this.context.startKey = undefined;
    const pause = this.results.current ? this.#lastDrawn + STREAM_FRAME_MS - performance.now() : 0;
    // A growing list never queues a ranking behind another, so a key that waits for one is not kept waiting.
    if (!loading || (pause <= 0 && !this.results.busy)) void this.results.refresh();
    else this.#refreshIn(Math.max(1, pause));
  }

  #refreshIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.loader.loading && !this.results.busy) void this.results.refresh();
    }, milliseconds);
  }
}

/** The user closed the picker while an action was on its way. */
export class Cancelled extends Error {}
