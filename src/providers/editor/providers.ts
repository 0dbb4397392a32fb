import type { Item } from "../../picker/item.ts";
import { defineProvider } from "../../picker/provider.ts";

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    /** Built-in and registered providers. */
    "registry.list"(message: null): { name: string; description: string }[];
    "ui.remote.open"(message: { provider: string; options: Record<string, unknown> }): void;
  }
}

export const providerList = defineProvider<Item & { name: string }, { next_query?: string }>({
  name: "providers",
  description: "Every provider",
  options: { next_query: { type: "string", description: "The query that the chosen provider starts with" } },
  match: { tiebreak: ["begin"] },
  preview: false,
  async items({ editor }) {
    const all = await editor.call("registry.list", null);
    const width = Math.max(...all.map(({ name }) => name.length)) + 2;
    return all.map(({ name, description }) => {
      const text = name.padEnd(width) + description;
      return { name, text, spans: [[width, text.length, "TsfzfDim"]] };
    });
  },
  accept: ({ name }, { editor, options, cwd }) =>
    editor.call("ui.remote.open", { provider: name, options: { query: options.next_query, cwd } }),
});
