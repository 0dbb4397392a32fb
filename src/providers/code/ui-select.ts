import type { Item } from "../../contract/item.ts";
import { defineProvider, type TextPreview } from "../../contract/provider.ts";
import { onOneLine } from "../../system/text.ts";
import { type Offer, previewCodeAction } from "./lsp/code-action.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "compat.ui_select.preview"(message: { question: number; index: number }): TextPreview | Offer | null;
  }
}

/** Serves `vim.ui.select`. The choices stay in Lua, which gets an index back. */
export const uiSelect = defineProvider<Item & { index: number }, { question: number }>({
  name: "ui_select",
  title: "Select",
  description: "The choices of vim.ui.select",
  internal: true,
  transient: true,
  options: { question: { type: "number", description: "Which call of vim.ui.select to answer" } },
  defaults: { layout: "dropdown", multi: false, history: false, select_one: false, query: "" },
  collect: "compat.ui_select.labels",
  match: { tiebreak: ["index"] },
  empty: "Nothing to choose from",
  items({ collected }) {
    const labels = collected as string[];
    return labels.map((label, position) => {
      // The number is part of the text, so that typing it chooses as in Neovim's own list.
      const number = `${position + 1}.`.padStart(`${labels.length}.`.length);
      const text = `${number} ${onOneLine(label)}`;
      return { text, index: position + 1, spans: [[0, number.length, "TsfzfDim"]] };
    });
  },
  async preview({ index }, context, { signal }) {
    const { editor, options } = context;
    const shown = await editor.call("compat.ui_select.preview", { question: options.question, index }, signal);
    return shown && "action" in shown ? previewCodeAction(shown, context, signal) : (shown ?? { note: "No preview" });
  },
});
