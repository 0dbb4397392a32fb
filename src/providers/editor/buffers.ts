import { dimFolders, type Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { openPlaces } from "../../editor/effects.ts";
import { bufferLabel } from "../../system/display-path.ts";
import { hint, withHints } from "../hints.ts";
import { toggling } from "../toggling.ts";

interface BufferInfo {
  bufnr: number;
  name: string;
  line: number;
  modified: boolean;
  listed: boolean;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Listed buffers, most recently used first. */
    "editor.buffers.list"(message: { unlisted: boolean } | null): BufferInfo[];
    /** Returns why some were kept, if any were. */
    "editor.buffers.delete"(bufnrs: number[]): string | null;
  }
}

export const buffers = defineProvider<Item & { bufnr: number; lastLine: number }, { unlisted: boolean }>({
  name: "buffers",
  description: "Open buffers, most recent first",
  match: { scheme: "path" },
  options: { unlisted: { type: "boolean", default: false, description: "Include unlisted buffers, such as help" } },
  empty: (context) =>
    context.options.unlisted
      ? "No buffers"
      : withHints("No listed buffers", hint(context, "toggle-unlisted", "adds unlisted ones")),
  async items(context) {
    const { editor, origin, cwd, options, status } = context;
    status.set("unlisted", options.unlisted ? "unlisted" : "");
    const listed = await editor.call("editor.buffers.list", { unlisted: options.unlisted });
    // Enter then goes back to the buffer before.
    if (listed[0]?.bufnr === origin.bufnr) context.startKey = listed[1]?.bufnr;
    const digits = Math.max(...listed.map(({ bufnr }) => `${bufnr}`.length));
    return listed.map(({ bufnr, name, line, modified, listed }) => {
      const sign = bufnr === origin.bufnr ? "%" : listed ? " " : "u";
      const text = bufferLabel(name, cwd);
      return {
        text,
        bufnr,
        key: bufnr,
        path: name || undefined,
        lastLine: line,
        spans: dimFolders(text),
        prefix: [[`${`${bufnr}`.padStart(digits)} ${sign} `, "TsfzfDim"]],
        suffix: modified ? [[" [+]", "TsfzfMark"]] : [],
      };
    });
  },
  // The line is no field of the item, so that Enter leaves the cursor to Neovim, column and all.
  preview: ({ bufnr, path, lastLine }) => ({ bufnr, path, line: lastLine }),
  acceptAll: (items, context, opener) => openPlaces(items, context, opener, true),
  actions: {
    "delete-buffer": {
      description: "Delete the buffer, unless it has unsaved changes",
      waits: true,
      async run(picker) {
        const bufnrs = picker.chosen().map(({ bufnr }) => bufnr);
        const refusal = await picker.context.editor.call("editor.buffers.delete", bufnrs);
        picker.context.status.set("delete", refusal ?? "");
        picker.marks.clear();
        picker.reload();
      },
    },
    "toggle-unlisted": toggling("unlisted", "Include unlisted buffers, or not"),
  },
  keys: { "<M-x>": "delete-buffer", "<M-u>": "toggle-unlisted" },
});
