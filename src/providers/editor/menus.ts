import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Menus {
  entries: { type: string; label: string[]; rtxt?: string }[];
  /** Why some entries are missing. */
  problems: string[];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.menus.run"(number: number): void;
  }
}

export const menus = defineProvider<Item & { number: number }, { separator: string; show_rtxt: boolean }>({
  name: "menus",
  aliases: ["quickui"],
  description: "Menu entries: your own, quickui.nvim's and :menu's",
  defaults: ONE_CHOICE,
  options: {
    separator: { type: "string", default: " > ", description: "Between the parts of a label" },
    show_rtxt: { type: "boolean", default: true, description: "Show the hints; they are searched either way" },
  },
  collect: "providers.editor.menus.collect",
  match: { tiebreak: ["index"] },
  preview: false,
  empty: "No menus here; :help tsfzf-menus shows how to add some",
  items({ collected, options: { separator, show_rtxt }, status }) {
    const { entries, problems } = collected as Menus;
    status.set("menus", problems.length > 1 ? `${problems[0]} (and ${problems.length - 1} more)` : (problems[0] ?? ""));
    return inColumns(entries, ({ type, label, rtxt = "" }) => [
      [type, "Identifier"],
      [label.join(separator)],
      [show_rtxt ? rtxt : "", "TsfzfDim"],
    ]).map((row, index) => ({ ...row, key: index, number: index + 1, hidden: show_rtxt ? undefined : row.rtxt }));
  },
  accept: ({ number }, { editor }) => editor.call("providers.editor.menus.run", number),
});
