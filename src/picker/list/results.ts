import type { Item } from "../../contract/item.ts";
import type { Ranked } from "../../contract/provider.ts";
import type { Bookmark, Listing, Loading } from "./listing.ts";

const MIN_LIMIT = 64;
const NOTHING: Omit<Ranked, "refine"> = { total: 0, indices: new Uint32Array(), positions: () => [] };

/** The ranking of a loader's list for the query, and the cursor in it. The newest query always wins. */
export class Results<T extends Item, Options> {
  list: Listing<T>;
  /** What is listed: the matches, with any that the provider shows around them, or in raw mode all items. */
  ranked: Ranked<T> = NOTHING;
  matched: Ranked<T> = NOTHING;
  /** The cursor's position in the ranking. */
  cursor = 0;
  /** The item that the cursor stays on while the list grows or is replaced. */
  pinned: Bookmark | undefined;
  /** How far, in all, the cursor has moved by staying on that item. */
  carried = 0;
  /** The ranking is of the query last set, and of a list loaded for it. */
  current = false;
  error: unknown;
  /** Indices that `exclude` has dropped from this list. */
  readonly excluded = new Set<number>();
  #query = "";
  #limit = MIN_LIMIT;
  #wanted = false;
  #stopped = false;
  #ranking: Promise<void> | undefined;
  #search = new AbortController();

  constructor(
    readonly loader: Loading<T, Options>,
    readonly onRanked: () => void,
  ) {
    this.list = loader.list.hold();
  }

  item(position: number): T | undefined {
    const index = this.ranked.indices[position];
    return index === undefined ? undefined : this.itemAt(index);
  }

  /** By its index in the list. */
  itemAt(index: number): T {
    const item = this.list.item(index);
    return this.ranked.refine?.(item) ?? item;
  }

  /** The lines of the list that --header-lines takes. */
  get headerLines(): number {
    return Math.min(this.list.size, this.loader.context.config.headerLines ?? 0);
  }

  /** How many items there are, whether they match or not. */
  get size(): number {
    return this.list.size - this.headerLines;
  }

  matches(index: number): boolean {
    if (this.ranked === this.matched) return true;
    return !this.excluded.has(index) && this.list.lines.match(this.#query, index) !== undefined;
  }

  forgetQuery(): void {
    this.#query = "";
  }

  bookmark(): Bookmark | undefined {
    const index = this.ranked.indices[this.cursor];
    return index === undefined ? undefined : this.list.bookmark(index);
  }

  /** Starts again from the top, with at least `rows` rows ranked. */
  setQuery(query: string, rows: number): void {
    this.#query = query;
    this.#limit = Math.max(MIN_LIMIT, rows);
    this.cursor = 0;
    this.pinned = undefined;
    this.current = false;
    this.#search.abort();
  }

  get query(): string {
    return this.#query;
  }

  /** Ranks again, after any ranking under way. */
  refresh(): Promise<void> {
    if (this.#stopped) return Promise.resolve();
    this.#wanted = true;
    this.#ranking ??= this.#rankWhileWanted();
    return this.#ranking;
  }

  /** Resolves when no ranking is under way. */
  async settled(): Promise<void> {
    await this.#ranking;
  }

  /** Makes sure that the first `count` matches are ranked. */
  async reach(count: number): Promise<void> {
    if ([this.ranked, this.matched].every(({ indices, total }) => indices.length >= Math.min(count, total))) return;
    this.#limit = Math.max(this.#limit, 2 * count);
    await this.refresh();
  }

  stop(): void {
    this.#stopped = true;
    this.#wanted = false;
    this.#search.abort();
    // An action still at work finds no rows, rather than those of a freed list.
    this.ranked = this.matched = NOTHING;
    this.list.release();
  }

  get busy(): boolean {
    return this.#ranking !== undefined;
  }

  async #rankWhileWanted(): Promise<void> {
    // Messages that arrived together are all applied before the first search starts.
    await undefined;
    while (this.#wanted) {
      this.#wanted = false;
      this.#search = new AbortController();
      const { signal } = this.#search;
      const list = this.loader.list.hold();
      try {
        await this.#rank(list, signal);
        this.error = undefined;
      } catch (error) {
        if (!signal.aborted) {
          this.error = error;
          this.ranked = this.matched = NOTHING;
        }
      } finally {
        list.release();
      }
      if (!signal.aborted) this.#report();
    }
    this.#ranking = undefined;
  }

  /** Rows that cannot be drawn give way to the cause, and the next query is ranked as usual. */
  #report(): void {
    try {
      this.onRanked();
    } catch (error) {
      console.error(error);
      this.error = error;
      this.ranked = this.matched = NOTHING;
      this.onRanked();
    }
  }

  async #rank(list: Listing<T>, signal: AbortSignal): Promise<void> {
    const { provider, context, loading, outdated } = this.loader;
    const typed = provider.live?.(context) ? "" : this.#query;
    // vim-clap's "word is fzf's 'word'.
    const query = context.config.verbatim ? typed : typed.replace(/(?<=^| )(!?)"([^ "]+)(?= |$)/g, "$1'$2'");
    const { excluded } = this;
    if (list !== this.list) excluded.clear();
    const { headerLines = 0, raw, match } = context.config;
    let matched: Ranked<T> = NOTHING;
    const rank = async () => {
      const { size } = list;
      const hidden = new Set([...excluded, ...Array(Math.min(headerLines, size)).keys()]);
      const request = { query, signal, limit: this.#limit + hidden.size };
      matched = await this.loader.rank(list, request);
      const shown = (indices: Uint32Array) =>
        hidden.size > 0 ? indices.filter((index) => !hidden.has(index)) : indices;
      const hiddenMatches = [...hidden].filter((index) => list.lines.match(query, index)).length;
      matched = { ...matched, total: matched.total - hiddenMatches, indices: shown(matched.indices) };
      const { among } = matched;
      if (!raw) return among ? { ...matched, total: among.indices.length, indices: among.indices } : matched;
      const inOrder = new Uint32Array(Math.min(size, request.limit)).map((_, i) => (match.tac ? size - 1 - i : i));
      // An excluded item stays, as one that does not match.
      const total = Math.max(0, size - headerLines);
      return { ...matched, total, indices: inOrder.filter((index) => index >= headerLines) };
    };
    let ranked = await rank();
    let position = -1;
    const { pinned } = this;
    const index = pinned && (await this.#indexOf(pinned, list));
    while (index !== undefined) {
      position = ranked.indices.indexOf(index);
      const complete = ranked.indices.length >= ranked.total;
      // The rows below the cursor are shown too. Following an item far down waits for the end of the load.
      if (complete || (position < 0 ? loading && !outdated : position + MIN_LIMIT * 2 <= this.#limit)) break;
      this.#limit *= 4;
      ranked = await rank();
    }
    signal.throwIfAborted();
    list.hold();
    this.list.release();
    this.list = list;
    [this.ranked, this.matched] = [ranked, matched];
    this.current = outdated !== "previous";
    if (position >= 0 && pinned === this.pinned) {
      this.carried += position - this.cursor;
      this.cursor = position;
    }
    if (ranked.among && !raw && !this.pinned) this.cursor = ranked.among.best;
    this.cursor = Math.max(0, Math.min(this.cursor, ranked.indices.length - 1));
  }

  async #indexOf(bookmark: Bookmark, list: Listing<T>): Promise<number | undefined> {
    const stillThere = list === this.list && this.bookmark()?.key === bookmark.key;
    return stillThere ? this.ranked.indices[this.cursor] : list.find(bookmark);
  }
}
