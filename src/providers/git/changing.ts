// What the actions that change a repository have in common.

import type { Item } from "../../contract/item.ts";
import type { Action, Context, Controls } from "../../contract/provider.ts";
import { quote } from "../../options/placeholders.ts";
import { editing, inform } from "../editing.ts";
import { type Repository, repositoryOf } from "./repository.ts";

const SLOW_MS = 1000;

/** Left to itself, git overwrites an ignored file that the other branch tracks. */
export const SWITCH = ["switch", "--no-overwrite-ignore"];

/** An action that changes the repository, and then shows the list as it has become. */
export const changing = <T extends Item, Options = unknown>(
  description: string,
  change: (items: T[], git: Repository, picker: Controls<T, Options>) => Promise<unknown>,
): Action<T, Options> =>
  editing(description, async (picker) => change(picker.chosen(), await repositoryOf(picker.context), picker));

/** Runs a command that may change files once the picker has closed, and passes on all that git says. */
export async function changeFiles(args: string[], context: Context, done?: string): Promise<void> {
  const { editor } = context;
  const git = await repositoryOf(context);
  const patience = `git ${args[0]} is running; CTRL-C leaves it to finish in the background`;
  const slow = setTimeout(() => editor.tell("message.progress", patience), SLOW_MS);
  const words = await git.change(args).finally(() => {
    clearTimeout(slow);
    return editor.call("editor.disk.reread", null);
  });
  editor.tell("message.show", done ?? words);
}

/** A git command, to be pasted into the user's shell. */
export const spelled = (args: string[], { origin }: Context): string =>
  ["git", ...args].map((word) => (/^[\w/.:@+-]+$/.test(word) ? word : quote(word, origin.shell[0]!))).join(" ");

/**
 * Drops each item, then prints the commands that bring them back, even if one failed.
 * @param drop returns the arguments of that command, if it dropped the item
 */
export async function dropEach<T>(
  items: T[],
  context: Context,
  drop: (item: T) => Promise<string[] | undefined>,
): Promise<void> {
  const commands: string[] = [];
  try {
    for (const item of items) {
      const args = await drop(item);
      if (args) commands.push(spelled(args, context));
    }
  } finally {
    if (commands.length > 0) inform(context, `to restore: ${commands.join(";\n")}`);
  }
}

/** For `chose`, where marks serve other actions but Enter can go to one place only. */
export function refuseSeveral(items: Item[], { options }: Context): void {
  if (items.length > 1 && !options.sink && !options.sinklist)
    throw new Error(`cannot switch to ${items.length} at once; mark only one`);
}
