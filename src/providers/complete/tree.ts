import { walkTree } from "../user/tree.ts";

/** The paths under a folder, nearest first, each ended by NUL. Folders end in a slash. */
export function tree(root: string, foldersOnly: boolean, signal: AbortSignal): AsyncGenerator<Buffer> {
  const walker = new Set(["dir", "follow", "hidden", ...(foldersOnly ? [] : ["file"])]);
  return walkTree({ walker, match: { read0: true } }, root, signal);
}
