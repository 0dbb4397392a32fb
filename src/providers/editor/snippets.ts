import type { Item, Place } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Snippet {
  trigger: string;
  description: string;
  /** LuaSnip's number for it. Without one it is UltiSnips'. */
  luasnip?: number;
  source?: Place;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "editor.snippets.body"(luasnip: number): string[];
    "editor.snippets.expand"(message: { typing: Typing; trigger: string; luasnip?: number }): void;
  }
}

export const snippets = defineProvider<Item & Snippet>({
  name: "snippets",
  description: "LuaSnip's and UltiSnips' snippets for this buffer",
  defaults: ONE_CHOICE,
  collect: "editor.snippets.list",
  match: { tiebreak: ["begin", "chunk"] },
  empty: "No snippets for this file type",
  items: ({ collected }) =>
    inColumns(collected as Snippet[], ({ trigger, description }) => [[trigger], [description, "TsfzfDim"]]).map(
      (row) => ({ ...row, key: row.luasnip }),
    ),
  preview: async ({ luasnip, source }, { editor, origin }) =>
    luasnip === undefined
      ? (source ?? {})
      : { lines: await editor.call("editor.snippets.body", luasnip), filetype: origin.filetype },
  accept: ({ trigger, luasnip }, { editor, origin: { typing } }) =>
    editor.call("editor.snippets.expand", { typing, trigger, luasnip }),
});
