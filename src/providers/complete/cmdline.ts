// The pickers behind Tab on the command line. Lua gathers the candidates, and puts the choice back on the line.

import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { callBack } from "../../editor/effects.ts";
import { helpIn } from "../editor/help.ts";
import { tree, treeList } from "./tree.ts";

interface Candidate {
  /** What is shown: for a path, only the part being completed. */
  label: string;
  group: string;
  detail?: string;
  path?: string;
  bufnr?: number;
  help?: string;
}

type Row = Item & Pick<Candidate, "detail" | "help"> & { number: number; descend?: boolean };

const GROUP_COLOURS = 4;
const defaults = { layout: "bottom", history: false, cycle: true };

export const cmdline = defineProvider<Row, { candidates: Candidate[]; tag_files: string[] }>({
  name: "cmdline",
  title: "Command line",
  description: "Neovim's completions for the command line",
  internal: true,
  transient: true,
  defaults,
  options: {
    candidates: { type: "table", description: "In the order to show" },
    tag_files: { type: "list", description: "The help's tag files" },
  },
  items({ options: { candidates } }) {
    const groups = [...new Set(candidates.map(({ group }) => group))];
    const width = Math.max(...groups.map((group) => group.length));
    return candidates.map(({ label, group, ...fields }, index): Row => {
      const colour = `TsfzfGroup${(groups.indexOf(group) % GROUP_COLOURS) + 1}`;
      return {
        ...fields,
        text: label,
        key: index,
        number: index + 1,
        prefix: [[`${group.padEnd(width)}  `, colour]],
        suffix: fields.detail ? [[`  ${fields.detail}`, "TsfzfDim"]] : [],
      };
    });
  },
  async preview({ path, bufnr, help, detail }, { options }) {
    if (path || bufnr) return { path, bufnr };
    const page = help ? await helpIn(options.tag_files, help) : undefined;
    return page ?? (detail ? { lines: detail.split("\n") } : { note: "No preview" });
  },
  actions: {
    descend: {
      description: "Take the folder and go on inside it; otherwise type a slash",
      waits: true,
      async run(picker) {
        const row = picker.current();
        if (!row?.path || !row.text.endsWith("/")) return picker.setQuery(`${picker.query}/`);
        await picker.close();
        const folder: Row = { ...row, descend: true };
        await callBack("sinklist", [folder], picker.context);
      },
    },
  },
  keys: { "/": "descend" },
});

export const cmdlinePaths = defineProvider<Item, { folders_only: boolean }>({
  name: "cmdline_paths",
  title: "Command line",
  description: "Paths at any depth for the command line",
  internal: true,
  transient: true,
  defaults,
  options: { folders_only: { type: "boolean", default: false, description: "Leave out files" } },
  ...treeList,
  items: ({ cwd, options }, { signal }) => tree(cwd, options.folders_only, signal),
});
