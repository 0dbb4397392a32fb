import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { inColumns } from "./columns.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Built-in and registered providers. */
    "registry.list"(message: null): { name: string; description: string }[];
    "launch.follow_on"(message: { provider: string; options: Record<string, unknown>; internal?: boolean }): void;
  }
}

export const providerList = defineProvider<Item & { name: string }>({
  name: "providers",
  description: "Every provider",

  match: { tiebreak: ["begin"] },
  preview: false,
  async items({ editor }) {
    const all = await editor.call("registry.list", null);
    return inColumns(all, ({ name, description }) => [[name], [description, "TsfzfDim"]]);
  },
  // The picker that `switch-provider` came from leaves its query.
  accept: ({ name }, { editor, collected, cwd }) =>
    editor.call("launch.follow_on", { provider: name, options: { query: collected, cwd } }),
});
