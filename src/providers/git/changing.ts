// What the actions that change a repository have in common.
import type { Item } from "../../picker/item.ts";
import type { Picker } from "../../picker/picker.ts";
import type { Action, Context } from "../../picker/provider.ts";
import { editing } from "../editing.ts";
import { type Repository, repositoryOf } from "./repository.ts";

/** An action that changes the repository, and then shows the list as it has become. */
export const changing = <T extends Item, Options = unknown>(
  description: string,
  change: (items: T[], git: Repository, picker: Picker<T, Options>) => Promise<unknown>,
): Action<T, Options> =>
  editing(description, async (picker) => change(picker.chosen(), await repositoryOf(picker.context), picker));

/** Runs a command that may change files once the picker has closed, and passes on git's last word. */
export async function changeFiles(args: string[], context: Context, done?: string): Promise<void> {
  const git = await repositoryOf(context);
  const words = await git.change(args).finally(() => context.editor.call("editor.disk.reread", null));
  context.editor.tell("message.show", done ?? words.split("\n").at(-1)!);
}

/** For `chose`, where marks serve other actions but Enter can go to one place only. */
export function refuseSeveral(items: Item[], { options }: Context): void {
  if (items.length > 1 && !options.sink && !options.sinklist)
    throw new Error(`cannot switch to ${items.length} at once; mark only one`);
}
