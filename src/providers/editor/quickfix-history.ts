import type { Item, Span } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { onOneLine } from "../../system/text.ts";
import { closing } from "../closing.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

interface List {
  id: number;
  number: number;
  title: string;
  size: number;
  isCurrent: boolean;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Newest first. */
    "providers.editor.error_lists.history"(message: null): List[];
    "providers.editor.error_lists.head"(message: {
      id: number;
      count: number;
    }): [name: string, line: number, text: string][];
    "providers.editor.error_lists.restore"(message: { id: number; shows: boolean }): void;
  }
}

const PREVIEWED_ENTRIES = 500;

export const quickfixHistory = defineProvider<Item & List>({
  name: "quickfix_history",
  description: "Earlier quickfix lists, newest first",
  defaults: ONE_CHOICE,
  match: { tiebreak: ["index"] },
  empty: "No quickfix lists yet",
  async items({ editor }) {
    const lists = await editor.call("providers.editor.error_lists.history", null);
    return inColumns(
      lists.map((list) => ({ ...list, key: list.id })),
      ({ number, isCurrent, title, size }) => [
        [`${number}${isCurrent ? " %" : ""}`, "TsfzfDim"],
        [onOneLine(title) || "[No Title]"],
        [size === 1 ? "1 entry" : `${size} entries`, "TsfzfDim"],
      ],
    );
  },
  async preview({ id, title, size }, { editor, cwd }, { signal }) {
    const entries = await editor.call("providers.editor.error_lists.head", { id, count: PREVIEWED_ENTRIES }, signal);
    if (entries.length === 0) return { note: "The list is empty" };
    const places = entries.map(([name, line]) => name && `${displayPath(name, cwd)}${line ? `:${line}` : ""}: `);
    const lines = entries.map(([, , text], row) => onOneLine(places[row] + text.trim()));
    if (size > entries.length) lines.push(`and ${size - entries.length} more`);
    return { title, lines, spans: places.map((place): Span[] => [[0, place.length, "TsfzfDim"]]) };
  },
  accept: ({ id }, { editor }) => editor.call("providers.editor.error_lists.restore", { id, shows: true }),
  actions: {
    "pick-entry": closing("Make it the current list, and pick among its entries", async ({ id }, { editor, cwd }) => {
      await editor.call("providers.editor.error_lists.restore", { id, shows: false });
      await editor.call("launch.follow_on", { provider: "quickfix", options: { cwd } });
    }),
  },
  keys: { "<M-e>": "pick-entry" },
});
