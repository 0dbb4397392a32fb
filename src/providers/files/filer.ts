import { readlink } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import type { Controls } from "../../contract/provider.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { openPlaces } from "../../editor/effects.ts";
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";
import { folderTitle } from "../../system/display-path.ts";
import { failing, Refusal } from "../../system/errors.ts";
import { isFolder, resolveTyped } from "../../system/paths.ts";
import { toggling } from "../toggling.ts";
import { changeFolder } from "./change-folder.ts";
import { type Entry, listFolder } from "./entries.ts";
import { type FilerItem, filerEdits } from "./filer-edits.ts";
import { entryAt } from "./identity.ts";

type Options = { hidden: boolean };
type Filer = Controls<FilerItem, Options>;

async function itemOf({ name, isFolder, isLink }: Entry, folder: string): Promise<FilerItem> {
  const key = join(folder, name);
  const slash = isFolder ? "/" : "";
  const target = isLink && (await readlink(encodeBytes(key), "buffer").then(decodeBytes, () => ""));
  return {
    text: name + slash,
    path: key + slash,
    key,
    spans: isFolder ? [[0, name.length + 1, "Directory"]] : undefined,
    suffix: target ? [[` → ${target}`, "TsfzfDim"]] : undefined,
  };
}

/** Starts in the folder given as a path, or beside the file. */
async function takePath(context: Context): Promise<void> {
  const [path, other] = context.options.paths ?? [];
  if (other) throw new Refusal("the filer takes one path");
  if (!path) return;
  context.options.paths = undefined;
  context.cwd = (await isFolder(path)) ? path : dirname(path);
  context.startKey = path;
}

function goTo(picker: Filer, folder: string): void {
  const { context } = picker;
  context.startKey = dirname(context.cwd) === folder ? context.cwd : undefined;
  context.cwd = folder;
  picker.setQuery("");
  // An empty query that stays empty would leave the cursor where it was.
  picker.rewind();
  picker.reload();
}

/** A query such as `..`, `~` or `src/lib` is a way to somewhere, not a pattern. */
const isPath = (query: string) => /\/|^(\.\.|~)$/.test(query);
const typedPath = ({ query, context }: Filer) => (isPath(query) ? resolveTyped(query, context.cwd) : undefined);

/** The folder that the query spells out, else the one under the cursor. */
async function folderMeant(picker: Filer): Promise<string | undefined> {
  const typed = typedPath(picker);
  if (typed && (await isFolder(typed))) return typed;
  const item = picker.current();
  return item?.path.endsWith("/") ? item.key : undefined;
}

export const filer = defineProvider<FilerItem, Options>({
  name: "filer",
  description: "Browse and change one folder at a time",
  options: {
    paths: { type: "list", description: "The folder to start in, or a file to start on" },
    hidden: { type: "boolean", default: true, description: "Include hidden files" },
  },
  empty: "Empty folder; F1 lists the keys",
  unmatched: (query) => (isPath(query) ? "Enter goes to this path" : undefined),
  async items(context) {
    await takePath(context);
    const { cwd, options } = context;
    context.subtitle = folderTitle(cwd);
    const shown = await listFolder(cwd, options.hidden).catch(failing("read this folder"));
    return Promise.all(shown.map((entry) => itemOf(entry, cwd)));
  },
  preview: ({ key }, { cwd }) => ({ path: relative(cwd, key) }),
  actions: {
    enter: {
      description: "Go into the folder, or open the file",
      waits: true,
      async run(picker) {
        const folder = await folderMeant(picker);
        if (folder) return goTo(picker, folder);
        const path = typedPath(picker);
        if (picker.chosen().length > 0 || !path || !(await entryAt(path))) return picker.perform([{ name: "accept" }]);
        await picker.close();
        return openPlaces([{ path }], picker.context, "edit");
      },
    },
    descend: {
      description: "Go into the folder, or mark the file",
      waits: true,
      async run(picker) {
        const folder = await folderMeant(picker);
        if (folder) return goTo(picker, folder);
        return picker.perform([{ name: "toggle-out" }]);
      },
    },
    ascend: {
      description: "Go to the folder above",
      waits: true,
      ignoresRows: true,
      run: (picker) => goTo(picker, dirname(picker.context.cwd)),
    },
    ...filerEdits,
    "grep-folder": {
      description: "Grep the folder under the cursor, else this one",
      waits: true,
      async run(picker) {
        const cwd = (await folderMeant(picker)) ?? picker.context.cwd;
        await picker.close();
        await picker.context.editor.call("launch.follow_on", { provider: "grep", options: { cwd } });
      },
    },
    "change-folder": {
      description: "Make this folder Neovim's current one",
      waits: true,
      ignoresRows: true,
      async run(picker) {
        await picker.close();
        await changeFolder(picker.context.cwd, picker.context, "edit");
      },
    },
    "toggle-hidden": toggling("hidden", "Show or hide hidden files"),
  },
  keys: {
    "<CR>": "enter",
    "<Tab>": "descend",
    "<C-Space>": "toggle-out",
    "<BS>": "erase-or+ascend",
    "<C-h>": "erase-or+ascend",
    "<M-u>": "ascend",
    "<M-g>": "grep-folder",
    "<M-o>": "change-folder",
    "<M-h>": "toggle-hidden",
    "<M-n>": "create",
    "<M-r>": "rename",
    "<M-m>": "move",
    "<M-c>": "copy",
    "<M-x>": "trash",
    "<M-X>": "delete",
  },
});
