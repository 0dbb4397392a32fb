import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { bufferLabel, folderTitle } from "../../system/display-path.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";
import type { WindowInfo } from "./windows.ts";

interface Tab {
  handle: number;
  number: number;
  isCurrent: boolean;
  /** If `:tcd` has given it one. */
  folder?: string;
  /** The one with the cursor is first. */
  windows: WindowInfo[];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** @param winid the user's window, which stands in for the picker's */
    "providers.editor.tabs.list"(winid: number): Tab[];
    "providers.editor.tabs.enter"(handle: number): void;
    "providers.editor.tabs.close"(handle: number): void;
  }
}

const namesIn = ({ windows }: Tab, { cwd }: Context) =>
  [...new Set(windows.map(({ name, modified }) => bufferLabel(name, cwd) + (modified ? " [+]" : "")))].join(", ");

export const tabs = defineProvider<Item & Tab>({
  name: "tabs",
  description: "Tab pages, with the buffers that they show",
  defaults: ONE_CHOICE,
  match: { tiebreak: ["index"] },
  async items(context) {
    const all = await context.editor.call("providers.editor.tabs.list", context.origin.winid);
    return inColumns(
      all.map((tab) => ({ ...tab, key: tab.handle })),
      (tab) => [
        [`${tab.number}${tab.isCurrent ? " %" : ""}`, "TsfzfDim"],
        [namesIn(tab, context)],
        [tab.folder ? folderTitle(tab.folder) : "", "Directory"],
      ],
    );
  },
  preview: ({ windows: [first] }) => ({ bufnr: first!.bufnr, path: first!.name || undefined, line: first!.cursorLine }),
  accept: ({ handle }, { editor }) => editor.call("providers.editor.tabs.enter", handle),
  actions: {
    "close-tab": {
      description: "Close the tab; its changed buffers are hidden",
      waits: true,
      async run(picker) {
        try {
          for (const { handle } of picker.chosen())
            await picker.context.editor.call("providers.editor.tabs.close", handle);
        } finally {
          picker.marks.clear();
          picker.reload();
        }
      },
    },
  },
  keys: { "<M-x>": "close-tab" },
});
