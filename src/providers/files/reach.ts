// The keys that widen a walk, and what a picker says about them.
import { readdir } from "node:fs/promises";
import type { Item } from "../../contract/item.ts";
import type { Action, Context } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { hint, withHints } from "../hints.ts";
import { toggling } from "../toggling.ts";
import type { WalkOptions } from "./walk.ts";

export const reachActions = <T extends Item, Options extends WalkOptions>(): Record<string, Action<T, Options>> => ({
  "toggle-hidden": toggling("hidden", "Include hidden files, or not"),
  "toggle-ignored": toggling("ignored", "Include ignored files, or not"),
  "toggle-follow": toggling("follow", "Follow symbolic links, or not"),
});

export const reachKeys = { "<M-h>": "toggle-hidden", "<M-i>": "toggle-ignored", "<M-s>": "toggle-follow" };

const followHint = (context: Context) => hint(context, "toggle-follow", "follows links");

/** For a provider's `empty`: the message, and the keys that would look further. */
export const nothingInReach = (message: string) => (context: Context<WalkOptions>) => {
  const { ignored, hidden, follow } = context.options;
  return withHints(
    message,
    !ignored && hint(context, "toggle-ignored", "adds ignored files"),
    !hidden && hint(context, "toggle-hidden", "adds hidden files"),
    !follow && followHint(context),
  );
};

/** Names the toggles that are on beside the counter, and the key for links if the folder's top level has some. */
export async function showReach(context: Context<WalkOptions>): Promise<void> {
  const { cwd, options, status } = context;
  const { hidden, ignored, follow, paths } = options;
  status.set("reach", [hidden && "hidden", ignored && "ignored", follow && "links"].filter(Boolean).join(" "));
  const entries = follow || paths ? [] : await readdir(encodeBytes(cwd), { withFileTypes: true }).catch(() => []);
  const hasLinks = entries.some((entry) => entry.isSymbolicLink() && (hidden || entry.name[0] !== "."));
  status.set("links", hasLinks ? followHint(context) : "");
}
