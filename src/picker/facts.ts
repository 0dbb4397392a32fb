import type { Item } from "../contract/item.ts";
import type { Context } from "../contract/provider.ts";
import type { View } from "../contract/view.ts";
import type { Results } from "./list/results.ts";
import type { Tracker } from "./list/tracker.ts";
import type { Waits } from "./waits.ts";

/** The state of a picker, for the parts that only read it: frames, previews and users' commands. */
export interface Facts<T extends Item = Item, Options = unknown> {
  readonly context: Context<Options>;
  readonly view: View;
  readonly results: Results<T, Options>;
  readonly query: string;
  readonly marks: ReadonlyMap<string | number, T>;
  readonly tracker: Pick<Tracker, "followsCurrent" | "seeks">;
  readonly waits: Pick<Waits, "blocked">;
  /** For $FZF_ACTION, $FZF_KEY and $FZF_IDLE_TIME. */
  readonly last: { action: string; key: string; time: number };
  readonly signal: AbortSignal;
  /** Further variables for users' commands, such as where the last click was, without the FZF_ of their names. */
  readonly variables: Record<string, string | number | undefined>;
  current(): T | undefined;
  chosen(): T[];
  /** @param which under --raw, the ranked rows include those that do not match */
  matches(which?: "matched" | "ranked"): Promise<T[]>;
}
