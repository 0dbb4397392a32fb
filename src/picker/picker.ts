import { setImmediate } from "node:timers/promises";
import type { MatchOptions } from "../match/options.ts";
import type { Step } from "../options/bind.ts";
import { Cancelled, messageOf, Refusal } from "../system/errors.ts";
import { firstPoints } from "../system/text.ts";
import { commandPreview } from "./command-preview.ts";
import { remember } from "./history.ts";
import { type Item, keyOf } from "./item.ts";
import type { Bookmark } from "./item-list.ts";
import { Loader, type Reload } from "./loader.ts";
import { Painter } from "./painter.ts";
import { Previewer } from "./previewer.ts";
import type { Viewport } from "./protocol.ts";
import type { Context, Provider } from "./provider.ts";
import type { ResidentLists } from "./resident.ts";
import { Results } from "./results.ts";
import { Sightings } from "./sightings.ts";
import { resolveSteps, runSteps } from "./steps.ts";

const MAX_QUERY = 1000;
const ITEMS_PER_SLICE = 5000;
const MAX_NESTING = 100;

/** What resume brings back. */
export interface Snapshot<T extends Item = Item> {
  cursor: Bookmark | undefined;
  marks: Map<string | number, T>;
}

// biome-ignore lint/suspicious/noExplicitAny: a picker both takes and gives its items, so no other type fits them all
export type AnyPicker = Picker<any, any>;

/** One open picker: its query, results, cursor and marks. Actions work through this. */
export class Picker<T extends Item = Item, Options = unknown> {
  readonly loader: Loader<T, Options>;
  readonly results: Results<T, Options>;
  readonly previewer: Previewer<T, Options>;
  readonly sightings: Sightings<T, Options>;
  marks = new Map<string | number, T>();
  query = "";
  /** The user can no longer see it. An action that closed it may still be at work. */
  closed = false;
  /** Events that have a binding and have yet to run it. */
  readonly events = new Set<string>();
  onEvent = () => {};
  /** Keys and events that `unbind` has switched off. */
  readonly unbound = new Set<string>();
  /** Keys and events whose actions `trigger` is running. */
  readonly triggering = new Set<string>();
  /** For $FZF_ACTION and $FZF_KEY. */
  readonly last = { action: "start", key: "" };
  /** What `print` has added to the output. */
  readonly printed: string[] = [];
  /** A key that moves the cursor to the top must do so whether it comes before the list or after. */
  #typedSinceReload = false;
  #nesting = 0;
  readonly #life = new AbortController();
  readonly #painter: Painter = new Painter(this);

  constructor(
    readonly provider: Provider<T, Options>,
    readonly context: Context<Options>,
    public viewport: Viewport,
    residents: ResidentLists,
  ) {
    this.loader = new Loader(
      provider,
      context,
      residents,
      () => this.#onLoaded(),
      () => this.#pin(),
    );
    this.results = new Results(this.loader, () => this.#onRanked());
    this.previewer = new Previewer(provider, context, (template, signal) => commandPreview(this, template, signal));
    this.sightings = new Sightings(this.results, this.signal);
  }

  /** Aborts when the picker is gone. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  start(query: string, snapshot?: Snapshot<T>): void {
    const { config } = this.context;
    this.#takeQuery(query);
    this.results.setQuery(config.disabled ? "" : this.#searched, this.viewport.rows);
    this.results.pinned = snapshot?.cursor;
    this.marks = snapshot?.marks ?? this.marks;
    this.emit("start");
    // A list that is about to be replaced is not worth loading.
    const replaced = config.bindings
      .get("start")
      ?.steps.some(({ name, argument }) => name.startsWith("reload") && argument);
    if (!replaced) this.reload();
    this.provider.opened?.(this).catch((error) => this.closed || console.error(error));
  }

  emit(event: string): void {
    if (!this.context.config.bindings.has(event) || this.unbound.has(event)) return;
    this.events.add(event);
    this.onEvent();
  }

  /** Runs actions, by name. */
  async perform(steps: readonly Step[]): Promise<void> {
    try {
      if (++this.#nesting > MAX_NESTING) throw new Error("these actions keep running each other; stopped");
      await runSteps(this as AnyPicker, resolveSteps(steps, (this as AnyPicker).provider));
    } finally {
      this.#nesting--;
    }
  }

  /** The prompt holds new text. */
  typed(query: string): void {
    if (query === this.query) return;
    this.#takeQuery(query);
    this.#typedSinceReload = true;
    this.emit("change");
    if (this.provider.live?.(this.context)) {
      this.results.setQuery(this.#searched, this.viewport.rows);
      this.reload();
    } else if (this.context.config.disabled) void this.results.refresh();
    else this.search(this.#searched);
  }

  /** Filters by this text until the query next changes. */
  search(text: string): void {
    const { asFzf, track } = this.context.config;
    const { cursor } = this.results;
    const tracked = track && this.results.bookmark();
    this.sightings.forget();
    this.results.setQuery(text, this.viewport.rows + (asFzf ? cursor : 0));
    // fzf leaves the cursor where it is on the screen.
    if (asFzf) this.results.cursor = cursor;
    if (tracked) this.results.pinned = tracked;
    void this.results.refresh();
  }

  /** Puts text in the prompt. */
  setQuery(text: string): void {
    this.typed(text);
    this.context.editor.tell("ui.remote.set_query", { id: this.context.id, text });
  }

  /** Loads the items again. A cursor that the user has moved stays on its item. */
  reload(how: Reload = {}): void {
    // An action may end after its picker, and no one would stop a load begun then.
    if (this.signal.aborted) return;
    this.#typedSinceReload = false;
    if (!how.whole) this.sightings.forget();
    this.loader.load(this.#searched, how);
    if (this.loader.outdated === "resident") void this.results.refresh();
    else this.#painter.spin();
  }

  /** Loads the items again, because their source has changed. The cursor stays on its item. */
  revise(): void {
    this.#pin();
    this.reload({ whole: this.results.current });
  }

  #pin(): void {
    if (this.results.current) this.results.pinned ??= this.results.bookmark();
  }

  /** Changes how the list is matched or sorted. */
  async rematch(change: Pick<MatchOptions, "sort" | "nth">): Promise<void> {
    await this.loader.list.lines.reconfigure(change);
    Object.assign(this.context.config.match, change);
    this.results.pinned = undefined;
    await this.results.refresh();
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
    const { previewRows, previewCells, screenRows, screenColumns } = this.viewport;
    // A command is told the window's size, so it runs again for another.
    if (this.context.config.preview && (viewport.previewRows !== previewRows || viewport.previewCells !== previewCells))
      this.previewer.stop();
    if (viewport.screenRows !== screenRows || viewport.screenColumns !== screenColumns) this.emit("resize");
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
    const items: T[] = [];
    for (let item = this.results.item(0); item; item = this.results.item(items.length)) {
      // A host that is silent for long counts as frozen.
      if (items.push(item) % ITEMS_PER_SLICE === 0) await setImmediate(undefined, { signal: this.signal });
    }
    return items;
  }

  /** What an action on the whole list is about. */
  async markedOrAll(): Promise<T[]> {
    return this.marks.size > 0 ? this.chosen() : this.matches();
  }

  mark(position: number, marked: boolean | "toggle"): void {
    const { options, config } = this.context;
    const index = this.results.ranked.indices[position];
    if (index === undefined || !options.multi) return;
    const key = keyOf(this.results.list.item(index));
    const before = this.marks.size;
    if (!(marked === "toggle" ? !this.marks.has(key) : marked)) this.marks.delete(key);
    else if (before < (config.maxMarks ?? Number.POSITIVE_INFINITY)) this.marks.set(key, this.results.item(position)!);
    if (this.marks.size !== before) this.emit("multi");
  }

  /** Closes the windows, so that effects reach the user's own. Throws if the user has cancelled meanwhile. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    if (!(await this.context.editor.call("ui.remote.close", { id: this.context.id }))) throw new Cancelled();
    remember(this.context, this.query);
  }

  /** Ends all work and frees the list. */
  stop(): Snapshot<T> {
    const snapshot = { cursor: this.signal.aborted ? undefined : this.results.bookmark(), marks: this.marks };
    if (this.signal.aborted) return snapshot;
    this.closed = true;
    this.#life.abort();
    this.#painter.stop();
    this.previewer.stop();
    this.loader.stop();
    this.results.stop();
    return snapshot;
  }

  draw(): void {
    this.#painter.draw();
  }

  get #searched(): string {
    return firstPoints(this.query, MAX_QUERY);
  }

  #takeQuery(query: string): void {
    this.query = query;
    this.context.status.set("query", this.#searched === query ? "" : `only the first ${MAX_QUERY} characters count`);
  }

  #onRanked(): void {
    this.draw();
    const { current, ranked } = this.results;
    if (!current) return;
    this.emit("result");
    if (this.loader.loading) return;
    this.emit("result-final");
    if (ranked.total <= 1) this.emit(ranked.total === 0 ? "zero" : "one");
  }

  #onLoaded(): void {
    const { error, loading } = this.loader;
    if (error instanceof Refusal) {
      this.context.editor.tell("ui.remote.refuse", { id: this.context.id, text: messageOf(error) });
      return;
    }
    if (error !== undefined) console.error(`${this.context.name}:`, error);
    const { startKey } = this.context;
    if (startKey !== undefined && this.query === "" && !this.#typedSinceReload)
      this.results.pinned ??= { key: startKey, text: "" };
    this.context.startKey = undefined;
    this.#painter.grew();
    if (!loading) this.emit("load");
  }
}
