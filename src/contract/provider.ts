import type { LineList } from "../match/list.ts";
import type { MatchOptions } from "../match/options.ts";
import type { Step } from "../options/bind.ts";
import type { Config } from "../options/config.ts";
import type { State } from "../state/state.ts";
import type { Editor, Opener, Origin } from "./editor.ts";
import type { Chunk, Item, Place, Span } from "./item.ts";
import type { OptionSpecs, PickerOptions } from "./options.ts";

type Awaitable<T> = T | Promise<T>;

export interface Context<Options = unknown> {
  /** The picker's number in Lua. */
  readonly id: number;
  /** The name under which resume and history know this picker. */
  readonly name: string;
  /** The picker's folder. An action may change it, and the options, before a reload. */
  cwd: string;
  readonly options: Options & PickerOptions;
  readonly origin: Origin;
  readonly editor: Editor;
  readonly state: State;
  /** What fzf's flags ask for. */
  readonly config: Config;
  /** A key for each of the provider's actions that has one, in Neovim's notation. */
  readonly keys: Record<string, string>;
  /** Which provider of a combined picker this is, from 1. */
  readonly part?: number;
  /** Words shown beside the counter, by topic, so that each part of a provider keeps its own. */
  readonly status: Map<string, string>;
  /** What the provider's `collect` function returned. */
  readonly collected: unknown;
  /** The `key` of the item to start on, if the query is empty. */
  startKey?: string | number;
  /** Follows the picker's name on its border, in place of its folder. */
  subtitle?: string;
  /** Actions that this list refuses, and that the border therefore leaves out. */
  refused?: string[];
  /** The provider stopped at a limit of its own, so the counter ends in `+`. */
  truncated?: boolean;
  /** The user's command that was to list the items, if it ended with a status other than 0. */
  failedCommand?: string;
}

/** What one load, ranking or preview is for. The signal aborts when its result is no longer wanted. */
export interface Request {
  query: string;
  signal: AbortSignal;
  /** A resident list is on screen meanwhile, so the load should not compete with typing. */
  background?: boolean;
  /** The user has asked for this load, so nothing that the provider remembers may be trusted. */
  afresh?: boolean;
}

/** The items so far were a guess. Those that follow replace them at the end, and the cursor stays on its item. */
export const START_AGAIN: readonly never[] = Object.freeze([]);

/** Items, or raw lines that become items only when shown or chosen. */
export type Batch<T> = readonly T[] | Uint8Array;

export interface TextPreview {
  lines: string[];
  title?: string;
  /** With "diff" or "git", a patch is laid out and not shown as it is. */
  filetype?: string;
  /** The file that a patch is of, if its lines do not say. */
  filename?: string;
  /** The line to centre and highlight, from 1. */
  line?: number;
  /** Highlights, one list per line. */
  spans?: Span[][];
  /** The line to show first, in place of centring one. */
  top?: number | "end";
  /** Lines at the top that never scroll. */
  fixed?: number;
  /** Sentences, which are wrapped where code would be cut. */
  prose?: boolean;
}

/** A remark is shown whole, under the place's line. */
export type Preview = (Place & { remark?: Chunk }) | TextPreview | { note: string };

export interface Ranked<T extends Item = Item> {
  total: number;
  /** Best first. Holds at least `limit` indices if there are as many matches. */
  indices: Uint32Array;
  /** Code points to highlight in an item's text. */
  positions(index: number): readonly number[];
  /** Adds what the query says about every item, such as a line number. */
  refine?(item: T): T;
  /** What to list, if that is more than the matches, and the position of the best match in it. */
  among?: { indices: Uint32Array; best: number };
  status?: string;
}

/** The items of one load. */
export interface Items<T extends Item> {
  readonly lines: LineList;
  item(index: number): T;
  /** fzf's order. */
  rank(request: Request & { limit: number }): Promise<Ranked<T>>;
}

/** What a provider may ask of its open picker. */
export interface Controls<T extends Item = Item, Options = unknown> {
  readonly context: Context<Options>;
  readonly query: string;
  /** By each item's key, in the order marked. */
  readonly marks: Map<string | number, T>;
  /** The user can no longer see the picker. An action that closed it may still be at work. */
  readonly closed: boolean;
  /** Aborts when the picker is gone. */
  readonly signal: AbortSignal;
  current(): T | undefined;
  /** The marked items, else the one under the cursor. */
  chosen(): T[];
  /** What an action on the whole list is about. */
  markedOrAll(): Promise<T[]>;
  setQuery(text: string): void;
  /** Loads the items again, or those of one part. A cursor that the user has moved stays on its item. */
  reload(how?: { part?: Part }): void;
  /** Loads the items again, because their source has changed. The old ones stay until the new ones are whole. */
  revise(part?: Part): void;
  /** Makes the next load start with the cursor at the top. */
  rewind(): void;
  /** Filters the items again, without loading them. */
  rerank(): Promise<void>;
  /** Resolves when the load has ended and is ranked, with its failure if it had one. */
  loaded(part?: Part): Promise<unknown>;
  /** Reads the preview again at the next draw, even for the same item. */
  refreshPreview(): void;
  draw(): void;
  /** Runs actions, by name. */
  perform(steps: readonly Step[]): Promise<void>;
  /** Closes the windows, so that effects reach the user's own. Throws if the user has cancelled meanwhile. */
  close(): Promise<void>;
}

export interface Action<T extends Item = Item, Options = unknown> {
  description: string;
  /** Later keys must see its effect, so Neovim waits for it. Set it if the action closes or edits the prompt. */
  waits?: boolean;
  /** It takes an argument in --bind. */
  argument?: "required" | "optional";
  /** It does not depend on the cursor or the matches, so typed ahead it need not wait for the list. */
  ignoresRows?: boolean;
  run(picker: Controls<T, Options>, argument?: string | number): Awaitable<unknown>;
}

export interface Provider<T extends Item = Item, Options = unknown> {
  name: string;
  /** On its border; by default the name in words. */
  title?: string;
  aliases?: string[];
  description: string;
  /** Left out of lists and completion. */
  internal?: boolean;
  /** It serves one moment, such as a completion, so resume passes over it. */
  transient?: boolean;
  /** Its list depends on the buffer or the cursor, so resume goes back to the ones that it was opened from. */
  aboutOrigin?: boolean;
  options?: OptionSpecs;
  /** Its own defaults for the options of every picker. */
  defaults?: Record<string, unknown>;
  /**
   * A Lua function, as `module.name` under `lua/tsfzf`, that runs with the options before the picker takes the focus.
   * An error in it is shown as one line, and no window opens.
   */
  collect?: string;
  match?: MatchOptions & { compose?: boolean };
  /** What to say in place of "No match". */
  unmatched?(query: string): string | undefined;
  /** Why the list is empty, when it is. */
  empty?: string | ((context: Context<Options>) => string);
  /** Takes its place until a query is typed. */
  invitation?: string;
  items(context: Context<Options>, request: Request): AsyncIterable<Batch<T>> | Awaitable<readonly T[]>;
  /** Makes an item of a raw line. By default it has only text. */
  parse?(line: string, index: number, context: Context<Options>): T;
  /** While true, each query loads the items again and nothing is filtered. */
  live?(context: Context<Options>): boolean;
  /** Keeps the list between opens under this key. It is shown at once while a fresh one loads. */
  resident?(context: Context<Options>): string;
  /** Replaces fzf's order. The order must not depend on `limit`. */
  rank?(list: Items<T>, context: Context<Options>, request: Request & { limit: number }): Promise<Ranked<T>>;
  /** Finds an item's exact place, where that costs too much to do for all. It runs before an item is used. */
  locate?(item: T, context: Context<Options>, signal?: AbortSignal): Promise<Place>;
  /** `false` leaves out the preview window. By default an item's place is shown. */
  preview?: false | ((item: T, context: Context<Options>, request: Request) => Awaitable<Preview>);
  /** Runs for each chosen item once the picker has closed. By default the items' places are opened. */
  accept?(item: T, context: Context<Options>, opener: Opener): Awaitable<unknown>;
  /** Like `accept`, for all chosen items at once. */
  acceptAll?(items: T[], context: Context<Options>, opener: Opener): Awaitable<unknown>;
  /** Runs beside the open picker, to follow something that changes, until the picker's signal aborts. */
  opened?(picker: Controls<T, Options>): Promise<void>;
  /** Hears each item that the cursor comes to. */
  moved?(item: T, context: Context<Options>): void;
  /** Hears that the picker is gone, after any accepting. */
  closed?(context: Context<Options>, cancelled: boolean): void;
  /** Hears what was accepted for which query, whoever acts on it. */
  chose?(items: T[], context: Context<Options>, query: string): void;
  actions?: Record<string, Action<T, Options>>;
  /** Keys in Neovim's notation, to actions joined by `+`. */
  keys?: Record<string, string>;
  /** Makes the provider of one picker, where that depends on the options. */
  forPicker?(context: Context<Options>): Provider;
  /** Each is loaded and ranked by itself, in place of `items`. The picker's items are then `PartRow`s. */
  parts?: readonly Part[];
}

/** One provider of a combined picker. */
export interface Part {
  provider: Provider;
  context: Context;
  /** How the picker lists one of its items. */
  rowOf(item: Item): PartRow;
}

export interface PartRow extends Item {
  /** The part's place in `parts`, and its own item, so that it gets back exactly what it gave. */
  from: { part: number; item: Item };
}

/** Checks a provider against its own item and option types, which the registry then need not know. */
export function defineProvider<T extends Item = Item, Options = unknown>(provider: Provider<T, Options>): Provider {
  return provider as unknown as Provider;
}
