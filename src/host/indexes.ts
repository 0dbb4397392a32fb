// `:Tsfzf index`, and what :checkhealth says of indexes.
import { type Stored, storedIndexes } from "../content-index/store.ts";
import type { Editor } from "../contract/editor.ts";
import { type BuildListener, buildIndex, buildListeners, dropIndex } from "../providers/grep/catalogue/upkeep.ts";
import { folderTitle } from "../system/display-path.ts";
import { messageOf } from "../system/errors.ts";
import { isInside, realPath } from "../system/paths.ts";

export interface IndexMessage {
  verb: "build" | "drop";
  folder: string;
  cache: string;
  env: Record<string, string>;
}

function age(time: number): string {
  const minutes = Math.max(0, Math.floor((Date.now() - time) / 60_000));
  return minutes < 120
    ? `${minutes} min`
    : minutes < 2880
      ? `${Math.floor(minutes / 60)} h`
      : `${Math.floor(minutes / 1440)} days`;
}

const sizeOf = ({ bytes }: Stored) => `${(bytes / 1e6).toFixed(1)} MB`;

export const describeIndexes = (cache: string): string[] =>
  storedIndexes(cache).map((index) => {
    const name = index.root ? folderTitle(index.root) : `${index.folder} (unfinished, or of another version)`;
    return `${name}: ${sizeOf(index)}, ${age(index.built)} old`;
  });

async function drop(cache: string, folder: string): Promise<string> {
  const roots = storedIndexes(cache).flatMap(({ root }) => (root && isInside(root, folder) ? [root] : []));
  const root = roots.sort().at(-1);
  await dropIndex(cache, root ?? folder);
  return root ? `dropped the index of ${folderTitle(root)}` : `${folderTitle(folder)} has no index`;
}

async function build(cache: string, folder: string, editor: Editor): Promise<string> {
  let shown = 0;
  const listener: BuildListener = (root, percent) => {
    if (root !== folder || percent === undefined || percent < shown + 5) return;
    shown = percent;
    editor.tell("message.progress", `indexing ${percent}%`);
  };
  buildListeners.add(listener);
  await buildIndex(cache, folder, true).finally(() => buildListeners.delete(listener));
  const index = storedIndexes(cache).find(({ root }) => root === folder);
  return index ? `indexed ${folderTitle(folder)} in ${sizeOf(index)}` : `${folderTitle(folder)} has no files to index`;
}

export async function runIndexCommand({ verb, folder, cache }: IndexMessage, editor: Editor): Promise<void> {
  const real = await realPath(folder);
  try {
    editor.tell("message.show", await (verb === "drop" ? drop(cache, real) : build(cache, real, editor)));
  } catch (error) {
    if ((error as Error).name !== "AbortError") editor.tell("message.show", messageOf(error));
  }
}
