import { setImmediate } from "node:timers/promises";
import type { Item } from "../contract/item.ts";
import type { Context, Controls, Part, Provider } from "../contract/provider.ts";
import type { View, Viewport } from "../contract/view.ts";
import type { MatchOptions } from "../match/options.ts";
import type { Step } from "../options/bind.ts";
import { Cancelled, messageOf, Refusal } from "../system/errors.ts";
import { firstPoints } from "../system/text.ts";
import type { Facts } from "./facts.ts";
import { Painter } from "./frame/painter.ts";
import { remember } from "./history.ts";
import type { Bookmark, Loading, Reload } from "./list/listing.ts";
import { Loader } from "./list/loader.ts";
import type { ResidentLists } from "./list/resident.ts";
import { Results } from "./list/results.ts";
import { Sightings } from "./list/sightings.ts";
import { Tracker } from "./list/tracker.ts";
import type { Outcome } from "./outcome.ts";
import { JoinedLoader } from "./parts/joined-loader.ts";
import { Previewer } from "./preview/previewer.ts";
import { Waits } from "./waits.ts";

const MAX_QUERY = 1000;
const ITEMS_PER_SLICE = 5000;
const MAX_NESTING = 100;

/** What resume brings back. */
export interface Snapshot {
  cursor: Bookmark | undefined;
  marks: Map<string | number, Item>;
}

/** What whoever opens a picker gives it. */
export interface Setting {
  provider: Provider;
  context: Context;
  view: View;
  residents: ResidentLists;
  /** Acts on the result, once the view is gone. */
  ended(outcome: Outcome, query: string): unknown;
  /** Hears that the provider makes no sense here. */
  refused?(reason: string): void;
  /** Hears each item that the cursor comes to, and that there is none. */
  moved?(item: Item | undefined): void;
}

/** One open picker: its query, results, cursor and marks. */
export class Picker implements Controls, Facts {
  readonly provider: Provider;
  readonly context: Context;
  readonly view: View;
  readonly loader: Loading;
  readonly results: Results<Item, unknown>;
  readonly previewer = new Previewer(this);
  readonly sightings: Sightings<Item, unknown>;
  readonly tracker: Tracker;
  readonly waits: Waits;
  readonly marks = new Map<string | number, Item>();
  query = "";
  closed = false;
  /** Events that have a binding and have yet to run it. */
  readonly events = new Set<string>();
  onEvent = () => {};
  /** Keys and events that `unbind` has switched off. */
  readonly unbound = new Set<string>();
  /** Keys and events whose actions `trigger` is running. */
  readonly triggering = new Set<string>();
  readonly last = { action: "start", key: "", time: performance.now() };
  readonly variables: Facts["variables"] = {};
  /** Events wait for the end of a paste. */
  eventsHeld = false;
  /** What `print` has added to the output. */
  readonly printed: string[] = [];
  /** A key that moves the cursor to the top must do so whether it comes before the list or after. */
  #typedSinceReload = false;
  #nesting = 0;
  readonly #life = new AbortController();
  readonly #painter = new Painter(this, () => this.draw());
  /** The key of the item that the cursor was last seen on. */
  #focused: string | number | undefined;
  #isNew = false;
  #viewport: Viewport;

  /**
   * @param runSteps finds actions by name, and runs them
   * @param later runs some work between two keys
   */
  constructor(
    readonly setting: Setting,
    readonly runSteps: (steps: readonly Step[]) => Promise<void>,
    readonly later: (work: () => unknown) => void,
  ) {
    ({ provider: this.provider, context: this.context, view: this.view } = setting);
    this.#viewport = this.view.viewport;
    this.loader = new (this.provider.parts ? JoinedLoader : Loader<Item, unknown>)(
      this.provider,
      this.context,
      setting.residents,
      () => this.#onLoaded(),
      () => this.#pin(),
    );
    this.results = new Results(this.loader, () => this.#onRanked());
    this.sightings = new Sightings(this.results, this.signal);
    this.tracker = new Tracker(this.results, this.marks);
    this.waits = new Waits(this.signal);
  }

  get signal(): AbortSignal {
    return this.#life.signal;
  }

  get viewport(): Viewport {
    return this.view.viewport;
  }

  start(query: string, snapshot?: Snapshot): void {
    const { config } = this.context;
    this.#takeQuery(query);
    this.results.setQuery(config.disabled ? "" : this.#searched, this.viewport.rows);
    this.results.pinned = snapshot?.cursor;
    for (const [key, item] of snapshot?.marks ?? []) this.marks.set(key, item);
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

  async perform(steps: readonly Step[]): Promise<void> {
    try {
      if (++this.#nesting > MAX_NESTING) throw new Error("these actions keep running each other; stopped");
      await this.runSteps(steps);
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
    // Starting a search keeps the host busy, so the parts that are only filtered are drawn first.
    for (const part of this.provider.parts ?? [])
      if (part.provider.live?.(part.context)) this.reload({ part, after: this.results.settled() });
  }

  /** Filters by this text until the query next changes. */
  search(text: string): void {
    const cursor = this.context.config.steadyCursor ? this.results.cursor : 0;
    const tracked = this.tracker.follows && this.results.bookmark();
    this.sightings.forget();
    this.results.setQuery(text, this.viewport.rows + cursor);
    this.results.cursor = cursor;
    if (tracked) this.results.pinned = tracked;
    void this.results.refresh();
  }

  setQuery(text: string): void {
    this.typed(text);
    this.view.setQuery(text);
  }

  reload(how: Reload = {}): void {
    // An action may end after its picker, and no one would stop a load begun then.
    if (this.signal.aborted) return;
    this.#typedSinceReload = false;
    // After a reload, a line of the same number is another item.
    if (this.loader.replacement && this.context.config.idNth === undefined) this.#isNew = true;
    if (!how.whole) this.sightings.forget();
    this.loader.load(this.#searched, how);
    if (this.loader.outdated === "resident") void this.results.refresh();
    else this.#painter.spin();
  }

  rewind(): void {
    this.results.setQuery(this.results.query, this.viewport.rows);
  }

  rerank(): Promise<void> {
    return this.results.refresh();
  }

  async loaded(part?: Part): Promise<unknown> {
    const loader = (part && this.loader.of?.(part)) ?? this.loader;
    await loader.finished;
    // While other parts load, a ranking may be put off.
    await (part ? this.results.refresh() : this.results.settled());
    return loader.error;
  }

  refreshPreview(): void {
    this.previewer.stop();
  }

  revise(part?: Part): void {
    this.#pin();
    this.reload({ whole: this.results.current, part });
  }

  #pin(): void {
    if (this.results.current) this.results.pinned ??= this.results.bookmark();
  }

  /** Changes how the list is matched or sorted. */
  async rematch(change: Pick<MatchOptions, "sort" | "nth" | "withNth">): Promise<void> {
    await this.loader.list.lines.reconfigure(change);
    Object.assign(this.context.config.match, change);
    if (!this.tracker.follows) this.results.pinned = undefined;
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

  /** The view's windows have moved. */
  async resize(): Promise<void> {
    const { viewport } = this;
    const { previewRows, previewCells, screenRows, screenColumns } = this.#viewport;
    // A command is told the window's size, so it runs again for another.
    if (this.context.config.preview && (viewport.previewRows !== previewRows || viewport.previewCells !== previewCells))
      this.previewer.stop();
    if (viewport.screenRows !== screenRows || viewport.screenColumns !== screenColumns) this.emit("resize");
    this.#viewport = viewport;
    await this.results.reach(this.results.cursor + viewport.rows);
    this.draw();
  }

  /** Rows that are left over from an earlier query cannot be chosen. */
  current(): Item | undefined {
    return this.results.current ? this.results.item(this.results.cursor) : undefined;
  }

  chosen(): Item[] {
    const current = this.current();
    return this.marks.size > 0 ? [...this.marks.values()] : current ? [current] : [];
  }

  async matches(which: "matched" | "ranked" = "matched"): Promise<Item[]> {
    await this.results.reach(Number.POSITIVE_INFINITY);
    const items: Item[] = [];
    for (const index of this.results[which].indices) {
      // A host that is silent for long counts as frozen.
      if (items.push(this.results.itemAt(index)) % ITEMS_PER_SLICE === 0)
        await setImmediate(undefined, { signal: this.signal });
    }
    return items;
  }

  async markedOrAll(): Promise<Item[]> {
    return this.marks.size > 0 ? this.chosen() : this.matches();
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    if (!(await this.view.close())) throw new Cancelled();
    remember(this.context, this.query);
  }

  async end(outcome: Outcome): Promise<void> {
    await this.close();
    await this.setting.ended(outcome, this.query);
  }

  /** Ends all work and frees the list. */
  stop(): Snapshot {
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
    if (this.closed) return;
    const { results } = this;
    this.tracker.settle();
    this.sightings.drew(this.#painter.draw());
    const item = results.item(results.cursor);
    if (results.current || !this.context.config.preview) this.previewer.show(item);
    if (results.current) this.#focus(item);
  }

  #focus(item: Item | undefined): void {
    const key = item && this.tracker.identityOf(item);
    const isNew = this.#isNew && !this.loader.outdated && this.results.list === this.loader.list;
    if (isNew) [this.#isNew, this.#focused] = [false, undefined];
    if (key === this.#focused) return;
    this.#focused = key;
    this.emit("focus");
    if (item) this.provider.moved?.(item, this.context);
    this.setting.moved?.(item);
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
    const { current, matched } = this.results;
    if (!current) return;
    this.emit("result");
    if (this.loader.loading) return;
    this.emit("result-final");
    if (matched.total <= 1) this.emit(matched.total === 0 ? "zero" : "one");
  }

  #onLoaded(): void {
    const { error, loading } = this.loader;
    if (error instanceof Refusal && this.setting.refused) {
      this.setting.refused(messageOf(error));
      return;
    }
    if (error !== undefined) console.error(`${this.context.name}:`, error);
    const { startKey } = this.context;
    if (startKey !== undefined && this.query === "" && !this.#typedSinceReload)
      this.results.pinned ??= { key: startKey, text: "" };
    this.context.startKey = undefined;
    this.tracker.search();
    const { dropped } = this.loader.list;
    for (const key of dropped > 0 ? this.marks.keys() : []) if (Number(key) < dropped) this.marks.delete(key);
    this.#painter.grew();
    if (!loading) this.emit("load");
  }
}
