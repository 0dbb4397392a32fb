import { toggling } from "../../picker/actions.ts";
import { dimFolders, type Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { defineProvider } from "../../picker/provider.ts";
import { familiarLines, rememberChoice } from "./familiar.ts";
import { rankFiles } from "./ranking.ts";
import { readTypedPath } from "./typed-path.ts";
import { rootArguments, type WalkOptions, walk, walkFlags, walkOptions } from "./walk.ts";

export const files = defineProvider<Item, WalkOptions>({
  name: "files",
  description: "Files under the folder",
  options: { paths: pathsOption, ...walkOptions },
  match: { scheme: "path", read0: true },
  empty: "No files here; F1 lists the keys that add hidden and ignored ones",
  items: walk,
  parse: (path) => ({ text: path, path, spans: dimFolders(path) }),
  resident: (context) => JSON.stringify([context.cwd, rootArguments(context), walkFlags(context.options)]),
  async rank(list, context, request) {
    const { query, line, col } = await readTypedPath(request.query, context.cwd, list.lines, request.signal);
    const familiar = await familiarLines(list.lines, context, request.query, request.signal);
    const ranked = await rankFiles(list.lines, { ...request, query }, familiar);
    return { ...ranked, refine: (item) => ({ ...item, line, col }) };
  },
  chose: rememberChoice,
  actions: {
    "toggle-hidden": toggling("hidden", "Show or hide hidden files"),
    "toggle-ignored": toggling("ignored", "Show or hide ignored files"),
  },
  keys: { "<M-h>": "toggle-hidden", "<M-i>": "toggle-ignored" },
});
