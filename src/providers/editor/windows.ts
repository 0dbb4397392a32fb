import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { bufferLabel } from "../../system/display-path.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

export interface WindowInfo {
  winid: number;
  tab: number;
  number: number;
  bufnr: number;
  name: string;
  cursorLine: number;
  modified: boolean;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.inventory.windows"(message: null): WindowInfo[];
    "providers.editor.inventory.enter_window"(winid: number): void;
  }
}

export const windows = defineProvider<Item & WindowInfo>({
  name: "windows",
  description: "Windows of all tabs",
  defaults: ONE_CHOICE,
  items: async ({ editor, origin, cwd }) =>
    inColumns(
      await editor.call("providers.editor.inventory.windows", null),
      ({ winid, tab, number, name, modified }) => [
        [`${tab}:${number}${winid === origin.winid ? " %" : ""}`, "TsfzfDim"],
        [`${bufferLabel(name, cwd)}${modified ? " [+]" : ""}`],
      ],
    ),
  preview: ({ bufnr, name, cursorLine }) => ({ bufnr, path: name || undefined, line: cursorLine }),
  accept: ({ winid }, { editor }) => editor.call("providers.editor.inventory.enter_window", winid),
});
