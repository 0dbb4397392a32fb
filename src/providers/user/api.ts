// What a user's module may rely on: the part of the built-in providers' interface that stays as it is.

import type { Item, Place } from "../../contract/item.ts";
import type { OptionSpecs } from "../../contract/options.ts";
import { defineProvider as define } from "../../contract/provider.ts";
import type { MatchOptions } from "../../match/options.ts";

type Awaitable<T> = T | Promise<T>;

export interface Context<Options = unknown> {
  /** The picker's folder. */
  readonly cwd: string;
  /** Validated, with their defaults filled in. */
  readonly options: Options;
  /** Where the picker was opened from. `line` and `col` count from 1, and `path` may be empty. */
  readonly origin: { winid: number; bufnr: number; path: string; filetype: string; line: number; col: number };
  readonly editor: {
    /** Runs Lua in the editor, with the arguments as `...`. Resolves with its first result, or null. */
    lua(code: string, ...args: unknown[]): Promise<unknown>;
  };
}

/** What one load or preview is for. The signal aborts when its result is no longer wanted. */
export interface Request {
  query: string;
  signal: AbortSignal;
}

export type Preview = Place | { lines: string[]; title?: string; filetype?: string; line?: number } | { note: string };

/** The open picker, as an action sees it. */
export interface Picker<T extends Item = Item, Options = unknown> {
  readonly query: string;
  readonly context: Context<Options>;
  /** The item under the cursor. */
  current(): T | undefined;
  /** The marked items, else the one under the cursor. */
  chosen(): T[];
  setQuery(text: string): void;
  reload(): void;
  /** Resolves once the user's own window is the current one again. */
  close(): Promise<void>;
}

export interface Action<T extends Item = Item, Options = unknown> {
  description: string;
  /** Later keys must see its effect, so Neovim waits for it. Set it if the action closes or edits the prompt. */
  waits?: boolean;
  run: (picker: Picker<T, Options>) => Awaitable<unknown>;
}

export interface Provider<T extends Item = Item, Options = unknown> {
  name: string;
  aliases?: string[];
  description: string;
  /** Its own options, which become flags of :Tsfzf too. */
  options?: OptionSpecs;
  /** Its own defaults for the options of every picker. */
  defaults?: Record<string, unknown>;
  match?: MatchOptions;
  /** Why the list is empty, when it is. */
  empty?: string;
  /** All the items, or batches of them. A batch of bytes holds one item's text on each line. */
  items: (
    context: Context<Options>,
    request: Request,
  ) => Awaitable<readonly T[]> | AsyncIterable<readonly T[] | Uint8Array>;
  /** While true, each query loads the items again and nothing is filtered. */
  live?: (context: Context<Options>) => boolean;
  /** `false` leaves out the preview window. By default an item's place is shown. */
  preview?: false | ((item: T, context: Context<Options>, request: Request) => Awaitable<Preview>);
  /** Runs for each chosen item once the picker has closed. By default the items' places are opened. */
  accept?: (item: T, context: Context<Options>, opener: "edit" | "split" | "vsplit" | "tab") => Awaitable<unknown>;
  actions?: Record<string, Action<T, Options>>;
  /** Keys in Neovim's notation, to actions joined by `+`. */
  keys?: Record<string, string>;
}

/** The built-in providers' own function. This assignment is what checks that the host keeps the promises above. */
export const defineProvider: <T extends Item = Item, Options = unknown>(provider: Provider<T, Options>) => unknown =
  define;
