// What a picker needs of its items, whether they are one provider's or several's.
import type { Item } from "../../contract/item.ts";
import type { Context, Part, Provider, Ranked, Request } from "../../contract/provider.ts";
import type { LineList } from "../../match/list.ts";

/** Enough to find an item again in another list. */
export interface Bookmark {
  key: string | number;
  text: string;
  /** In a combined picker: the same for the part's own list. */
  within?: { part: number; bookmark: Bookmark };
}

/** Items by index. It may grow, and an index keeps its item. */
export interface Listing<T extends Item = Item> {
  readonly lines: Pick<LineList, "text" | "bytes" | "transform" | "coloursBefore" | "match" | "reconfigure">;
  readonly size: number;
  /** How many lines --tail has dropped before its first. */
  readonly dropped: number;
  item(index: number): T;
  bookmark(index: number): Bookmark;
  find(bookmark: Bookmark): Promise<number | undefined>;
  /** A list is shared by its loader, the results on screen and the resident cache. The last to let go frees it. */
  hold(): this;
  release(): void;
}

export interface Reload extends Pick<Request, "afresh"> {
  /** The old list stays until the new one is complete. */
  whole?: boolean;
  /** The other parts keep their lists. */
  part?: Part;
  /** The list is outdated at once, but the work begins only after this. */
  after?: Promise<unknown>;
}

/** Holds the list to show, and replaces it as loads go by. */
export interface Loading<T extends Item = Item, Options = unknown> {
  readonly provider: Provider<T, Options>;
  readonly context: Context<Options>;
  readonly list: Listing<T>;
  readonly loading: boolean;
  /** The list is from an earlier load: "resident" if it is a fair guess, "previous" if it answers something else,
   * and "valid" if it holds until the new one is whole. */
  readonly outdated: false | "resident" | "previous" | "valid";
  /** Takes the place of the provider's items, after `reload(command)`. */
  replacement: ((request: Request) => AsyncIterable<Uint8Array>) | undefined;
  readonly error: unknown;
  /** Settles when the latest load ends, for whatever reason. */
  readonly finished: Promise<unknown>;
  /** What loads one part, where there are several. */
  of?(part: Part): Loading;
  load(query: string, how?: Reload): void;
  /** Ranks a list that it has held. */
  rank(list: Listing<T>, request: Request & { limit: number }): Promise<Ranked<T>>;
  stop(): void;
}
