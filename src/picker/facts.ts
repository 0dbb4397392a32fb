import type { Item } from "../contract/item.ts";
import type { Context } from "../contract/provider.ts";
import type { View } from "../contract/view.ts";
import type { Results } from "./list/results.ts";

/** The state of a picker, for the parts that only read it: frames, previews and users' commands. */
export interface Facts<T extends Item = Item, Options = unknown> {
  readonly context: Context<Options>;
  readonly view: View;
  readonly results: Results<T, Options>;
  readonly query: string;
  readonly marks: ReadonlyMap<string | number, T>;
  /** For $FZF_ACTION and $FZF_KEY. */
  readonly last: { action: string; key: string };
  /** Further variables for users' commands, such as where the last click was. */
  readonly variables: Record<string, string>;
  /** Aborts when the user cuts short the command that an action waits for. */
  readonly interruption: AbortController | undefined;
  current(): T | undefined;
  chosen(): T[];
  matches(): Promise<T[]>;
}
