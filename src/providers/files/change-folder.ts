import type { Opener } from "../../contract/editor.ts";
import type { Context } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { withSlash } from "../../system/paths.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** With a split or a tab, only that one changes folder. */
    "editor.disk.change_folder"(message: { path: string; opener: Opener }): void;
  }
}

/** Both the folder left and the one entered count as visited, so `dirs` leads back. A final slash marks a folder. */
export async function changeFolder(path: string, context: Context, opener: Opener): Promise<void> {
  const { editor, options, origin, state } = context;
  await editor.call("editor.disk.change_folder", { path, opener });
  editor.tell("message.show", `now in ${displayPath(path, origin.cwd)}`);
  if (!options.frecency) return;
  const time = Date.now();
  state.add([origin.cwd, path].map((folder) => ({ kind: "visit", time, path: withSlash(folder) })));
}
