import { dimFolders, type Item } from "../../contract/item.ts";
import { defineProvider, type Provider } from "../../contract/provider.ts";
import { isInside, resolveTyped } from "../../system/paths.ts";
import { toggling } from "../toggling.ts";
import { changeMark } from "./changes.ts";
import { fileList, rankPaths } from "./file-list.ts";
import { asLines, bufferSuffix, COLLECT_USED, existing, lineOf, usedFiles } from "./used.ts";

/** For a list of files that puts the used ones first, wherever they are. */
export const usedFirst = {
  ...fileList,
  collect: COLLECT_USED,
  parse(text, _, context) {
    const path = resolveTyped(text, context.cwd);
    return {
      text,
      path,
      spans: dimFolders(text),
      suffix: [...changeMark(text, context), ...(bufferSuffix(path, context) ?? [])],
    };
  },
  rank: rankPaths({ lineOf, favoured: (context) => [...usedFiles(context).values()] }),
} satisfies Partial<Provider>;

export const recent = defineProvider<Item, { cwd_only: boolean }>({
  ...usedFirst,
  name: "recent",
  title: "Recent files",
  aliases: ["history", "oldfiles", "recent_files"],
  description: "Open buffers, files used often and lately, and v:oldfiles",
  options: { cwd_only: { type: "boolean", default: false, description: "Only files under the picker's folder" } },
  empty: "No recent files",
  async *items(context) {
    const { cwd, options, status } = context;
    status.set("cwd_only", options.cwd_only ? "this folder" : "");
    const wanted = [...usedFiles(context).values()].filter(({ path }) => !options.cwd_only || isInside(cwd, path));
    for await (const found of existing(wanted, "isFile")) yield asLines(found.map(({ path }) => lineOf(path, context)));
  },
  actions: { "toggle-cwd-only": toggling("cwd_only", "Show or hide files outside the folder") },
  keys: { "<M-c>": "toggle-cwd-only" },
});
