// Keeps the cursor and the marks on their items while the list changes: --track and --id-nth.
import { type Item, keyOf, lineOf } from "../../contract/item.ts";
import { parseDelimiter, parseTemplate } from "../../match/fields.ts";
import type { Listing } from "./listing.ts";
import type { Results } from "./results.ts";

/** What to find again in the list of a reload. */
interface Sought {
  old: Listing;
  cursor?: string;
  /** In the order marked, each with its new item once that has come. */
  marks: Map<string, Item | undefined>;
  /** How many items of the new list have been looked at. */
  seen: number;
}

export class Tracker {
  /** The key of the one item that is followed. */
  #current: string | number | undefined;
  #sought: Sought | undefined;
  #idOf: ((item: Item) => string) | undefined;

  constructor(
    readonly results: Results<Item, unknown>,
    readonly marks: Map<string | number, Item>,
  ) {
    const { config } = results.loader.context;
    const fields =
      config.idNth === undefined
        ? undefined
        : parseTemplate(config.idNth, parseDelimiter(config.match.delimiter), false);
    this.#idOf = fields && ((item) => fields(lineOf(item, config).text, 0).trim());
  }

  get followsCurrent(): boolean {
    return this.#current !== undefined;
  }

  get follows(): boolean {
    return this.results.loader.context.config.track === true || this.followsCurrent;
  }

  /** The cursor's item has yet to turn up in a new list. */
  get seeks(): boolean {
    return this.#sought?.cursor !== undefined;
  }

  /** What tells an item from others, across reloads too under --id-nth. */
  identityOf(item: Item): string | number {
    return this.#idOf?.(item) ?? keyOf(item);
  }

  followCurrent(on: boolean): void {
    const { results } = this;
    this.#current = on && !results.loader.context.config.track ? results.bookmark()?.key : undefined;
    this.settle();
  }

  /** The cursor has come to rest. In fzf it then keeps its position and not its item, unless that is followed. */
  settle(): void {
    const { results } = this;
    if (!results.current || this.#sought) return;
    const bookmark = this.follows ? results.bookmark() : undefined;
    if (bookmark?.key !== this.#current) this.#current = undefined;
    if (this.follows) results.pinned = bookmark;
    else if (results.loader.context.config.steadyCursor) results.pinned = undefined;
  }

  /** @param whole the old list, and its marks, stay until the new one is complete */
  leaveList(whole: boolean): void {
    const { results, marks } = this;
    const [idOf, item] = [this.#idOf, results.item(results.cursor)];
    const cursor = this.#sought?.cursor ?? (idOf && item && this.follows ? idOf(item) : undefined);
    this.#sought = { old: results.loader.list, cursor, marks: new Map(), seen: 0 };
    results.pinned = undefined;
    if (!whole) marks.clear();
  }

  giveUp(): void {
    if (this.#sought) this.#sought.cursor = undefined;
  }

  /** Looks through what has come of the new list. It is called before that is ranked. */
  search(): void {
    const { results, marks } = this;
    const [sought, idOf, { list, loading, context }] = [this.#sought, this.#idOf, results.loader];
    if (!sought || list === sought.old) return;
    if (sought.seen === 0) {
      if (idOf) sought.marks = new Map(Array.from(marks.values(), (item) => [idOf(item), undefined]));
      marks.clear();
      sought.seen = context.config.headerLines ?? 0;
    }
    for (; idOf && sought.seen < list.size && (sought.cursor !== undefined || sought.marks.size > 0); sought.seen++) {
      const item = list.item(sought.seen);
      const id = idOf(item);
      if (sought.marks.has(id)) sought.marks.set(id, sought.marks.get(id) ?? item);
      if (id !== sought.cursor) continue;
      [sought.cursor, results.pinned] = [undefined, list.bookmark(sought.seen)];
      this.#current &&= keyOf(item);
    }
    for (const item of sought.marks.values()) if (item) marks.set(keyOf(item), item);
    // Marks outlast only a reload that is whole, so they are all found in one go.
    sought.marks.clear();
    if (!loading || sought.cursor === undefined) this.#sought = undefined;
  }
}
