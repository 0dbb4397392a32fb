import { dimFolders, type Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { Refusal } from "../../system/errors.ts";
import { findLocations } from "./locate.ts";
import { named, nameOption } from "./scrollback.ts";

export const termLocations = defineProvider<Item, { name?: string; all: boolean }>({
  name: "term_locations",
  title: "Terminal locations",
  description: "The files and lines that a terminal's output names",
  options: {
    name: nameOption,
    all: { type: "boolean", default: false, description: "Read every terminal, not just the last used" },
  },
  empty: "The output names no line of a file that exists",
  async *items({ editor, options, cwd }, { signal }) {
    const terminals = named(await editor.call("term.pickers.list", null), options.name);
    if (terminals.length === 0) throw new Refusal("there is no terminal; open one with :Tsfzf term new");
    for (const terminal of options.all ? terminals : terminals.slice(0, 1)) {
      const lines = (await editor.call("term.pickers.lines", terminal.bufnr, signal)).map(({ rows }) => rows);
      const locations = await findLocations(lines, [terminal.folder, terminal.cwd], signal);
      yield locations.map(({ path, line, col, message }) => {
        const name = displayPath(path, cwd);
        const text = `${[name, line, col].filter(Boolean).join(":")}: ${message}`;
        const gravity = /^(?:fatal )?(error|warning|note|info)\b/i.exec(message)?.[1];
        return { text, path, line, col, message, quickfixType: gravity?.[0]?.toUpperCase(), spans: dimFolders(name) };
      });
    }
  },
  acceptAll: (items, { editor }, opener) =>
    editor.call("term.pickers.open", { places: items.map(({ path, line, col }) => ({ path, line, col })), opener }),
});
