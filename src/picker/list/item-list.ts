import { type Item, keyOf } from "../../contract/item.ts";
import type { Batch, Items, Ranked, Request } from "../../contract/provider.ts";
import { LineList, type ListOptions, type Tuning } from "../../match/list.ts";
import { wholeLine } from "../../match/query.ts";
import { decodeBytes } from "../../system/bytes.ts";
import type { Bookmark, Listing } from "./listing.ts";

/** The items of one load. Raw lines stay bytes in the matcher until someone asks for their item. */
export class ItemList<T extends Item = Item> implements Items<T>, Listing<T> {
  readonly lines: LineList;
  readonly #objects = new Map<number, T>();
  #holders = 1;
  dropped = 0;

  constructor(
    match: ListOptions | undefined,
    /** Set anew by each picker that shows a resident list. */
    public parse: (line: string, index: number) => T,
    tuning?: Tuning,
  ) {
    this.lines = new LineList({ compose: true, ...match }, tuning);
  }

  get size(): number {
    return this.lines.size;
  }

  add(batch: Batch<T>): void {
    if (batch instanceof Uint8Array) {
      this.lines.write(batch);
      return;
    }
    for (const item of batch) {
      this.lines.push(item.hidden ? `${item.text} ${item.hidden}` : item.text);
      this.#objects.set(this.lines.size - 1, item);
    }
  }

  item(index: number): T {
    return this.#objects.get(index) ?? this.parse(decodeBytes(this.lines.bytes(index)), index);
  }

  bookmark(index: number): Bookmark {
    return { key: keyOf(this.item(index)), text: this.lines.text(index) };
  }

  async find({ key, text }: Bookmark): Promise<number | undefined> {
    for (const [index, item] of this.#objects) if (keyOf(item) === key) return index;
    // The key of a plain line is its number.
    const line = typeof key === "number" ? key - this.dropped : -1;
    if (line >= 0 && line < this.size && keyOf(this.item(line)) === key && this.lines.text(line) === text) return line;
    const { indices } = await this.lines.search(text ? [[wholeLine(text)]] : [], { limit: 1000 });
    return indices.find((index) => keyOf(this.item(index)) === key);
  }

  async rank({ query, limit, signal }: Request & { limit: number }): Promise<Ranked<T>> {
    const parsed = this.lines.parse(query);
    const { total, indices } = await this.lines.search(parsed, { limit, signal });
    return { total, indices, positions: (index) => this.lines.match(parsed, index)?.positions ?? [] };
  }

  hold(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders === 0) this.lines.dispose();
  }
}
