import { readdir } from "node:fs/promises";
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";

const NOT_ENTERED = new Set([".git", "node_modules"]);

/**
 * The paths under a folder, nearest first, each ended by NUL. Folders end in a slash. ripgrep cannot serve here,
 * because it lists no folders.
 */
export async function* tree(root: string, foldersOnly: boolean, signal: AbortSignal): AsyncGenerator<Buffer> {
  const folders = [""];
  for (const folder of folders) {
    signal.throwIfAborted();
    // Latin-1 keeps each byte of a name as it is.
    const listing = readdir(encodeBytes(`${root}/${folder}`), { withFileTypes: true, encoding: "latin1" });
    const entries = await (folder === "" ? listing : listing.catch(() => []));
    const paths: string[] = [];
    for (const entry of entries) {
      const path = folder + decodeBytes(Buffer.from(entry.name, "latin1"));
      if (entry.isDirectory()) {
        paths.push(`${path}/\0`);
        if (!NOT_ENTERED.has(entry.name)) folders.push(`${path}/`);
      } else if (!foldersOnly) paths.push(`${path}\0`);
    }
    if (paths.length > 0) yield encodeBytes(paths.sort().join(""));
  }
}
