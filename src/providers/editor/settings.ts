// Options, file types, highlight groups and colour schemes.
import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { messageOf } from "../../system/errors.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";
import { ONE_CHOICE, typeCommand } from "./effects.ts";
import { builtInHelp } from "./help.ts";

interface Option {
  name: string;
  short: string;
  value: string | number | boolean;
  changed: boolean;
}

type Highlight = { link?: string } & Record<string, unknown>;

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.inventory.names"(kind: "filetype" | "color"): string[];
    "providers.editor.inventory.highlights"(message: null): Record<string, Highlight>;
    "providers.editor.colors.current"(message: null): string;
    "providers.editor.colors.try"(message: { id: number; name: string }): void;
  }
}

export const options = defineProvider<Item & Option>({
  name: "options",
  description: "Options; Enter switches or edits one",
  defaults: ONE_CHOICE,
  collect: "providers.editor.inventory.options",
  match: { tiebreak: ["begin", "chunk"] },
  items: ({ collected }) =>
    inColumns(collected as Option[], ({ name, short, value, changed }) => [
      [name],
      [short, "TsfzfDim"],
      [`${value}`, changed ? "TsfzfMark" : "TsfzfDim"],
    ]).map((row) => ({ ...row, key: row.name })),
  preview: ({ name }, context) => builtInHelp(context, `'${name}'`),
  accept: ({ name, value }, context) =>
    typeof value === "boolean"
      ? typeCommand(context, `set ${value ? "no" : ""}${name}`, true)
      : typeCommand(context, `set ${name}=${`${value}`.replace(/[\s\\|"]/g, "\\$&")}`, false),
});

export const filetypes = defineProvider({
  name: "filetypes",
  description: "File types; Enter sets this buffer's",
  defaults: ONE_CHOICE,
  preview: false,
  empty: "No file types in 'runtimepath'",
  async items(context) {
    context.startKey = context.origin.filetype;
    return (await context.editor.call("providers.editor.inventory.names", "filetype")).map((text) => ({
      text,
      key: text,
    }));
  },
  accept: ({ text }, { editor }) => editor.call("editor.ex.run", { cmd: "setlocal", args: [`filetype=${text}`] }),
});

function describe({ link, ...attributes }: Highlight): string {
  if (link) return `links to ${link}`;
  const words = Object.entries(attributes).flatMap(([name, value]) => {
    if (/^(fg|bg|sp)$/.test(name)) return `${name}=#${Number(value).toString(16).padStart(6, "0")}`;
    return name === "default" || typeof value === "object" ? [] : value === true ? name : `${name}=${value}`;
  });
  return words.sort().join(" ") || "cleared";
}

export const highlights = defineProvider<Item & { name: string; chain: string[] }>({
  name: "highlights",
  description: "Highlight groups, each in its own colours",
  defaults: ONE_CHOICE,
  match: { tiebreak: ["begin", "chunk"] },
  async items({ editor }) {
    const groups = await editor.call("providers.editor.inventory.highlights", null);
    const records = Object.keys(groups)
      .sort()
      .map((name) => {
        // A set grows while it is walked, and a loop of links ends it.
        const linked = new Set([name]);
        for (const group of linked) linked.add(groups[group]?.link ?? name);
        return { name, chain: Array.from(linked, (group) => `${group} ${describe(groups[group] ?? {})}`) };
      });
    return inColumns(
      records,
      ({ name }) => [
        [name, name],
        [describe(groups[name]!), "TsfzfDim"],
      ],
      NAME_CELLS,
    );
  },
  preview: ({ chain }) => ({
    lines: chain,
    spans: chain.map((line) => [[0, line.indexOf(" "), line.slice(0, line.indexOf(" "))]]),
  }),
  accept: ({ name }, context) => typeCommand(context, `highlight ${name}`, true),
});

export const colors = defineProvider({
  name: "colors",
  description: "Colour schemes, tried on as the cursor moves",
  defaults: { ...ONE_CHOICE, backdrop: false },
  async items({ editor }) {
    const names = [
      await editor.call("providers.editor.colors.current", null),
      ...(await editor.call("providers.editor.inventory.names", "color")),
    ];
    return Array.from(new Set(names), (text) => ({ text }));
  },
  preview: (_, { origin: { bufnr, path, line } }) => ({ bufnr, path: path || undefined, line }),
  moved({ text }, { editor, id }) {
    editor
      .call("providers.editor.colors.try", { id, name: text })
      .catch((error) => editor.tell("ui.remote.failed", { id, text: messageOf(error) }));
  },
  accept: ({ text }, { editor }) => editor.call("editor.ex.run", { cmd: "colorscheme", args: [text] }),
});
