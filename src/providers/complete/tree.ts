import { dimFolders } from "../../contract/item.ts";
import type { Provider } from "../../contract/provider.ts";
import { walkTree } from "../user/tree.ts";

/** The paths under a folder, nearest first, each ended by NUL. Folders end in a slash. */
export function tree(root: string, foldersOnly: boolean, signal: AbortSignal): AsyncGenerator<Buffer> {
  const walker = new Set(["dir", "follow", "hidden", ...(foldersOnly ? [] : ["file"])]);
  return walkTree({ walker, match: { read0: true } }, root, signal);
}

/** For a provider whose lines are those of `tree`. */
export const treeList = {
  match: { scheme: "path", read0: true },
  empty: "Nothing in this folder",
  parse: (path) => ({ text: path, path, spans: dimFolders(path) }),
} satisfies Partial<Provider>;
