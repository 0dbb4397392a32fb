// grep that shows the folder's entries while the query is empty, so that one can walk to where the search should be.
import { dirname, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import type { Controls } from "../../contract/provider.ts";
import { type Action, type Context, defineProvider, type Provider } from "../../contract/provider.ts";
import { folderTitle } from "../../system/display-path.ts";
import { listFolder } from "../files/entries.ts";
import { findHits, type GrepOptions, grep } from "./grep.ts";

async function entries({ cwd, options }: Context<GrepOptions>): Promise<Item[]> {
  return (await listFolder(cwd, options.hidden)).map(({ name, isFolder }) => {
    const path = isFolder ? `${name}/` : name;
    return { text: path, path, spans: isFolder ? [[0, path.length, "Directory"]] : [] };
  });
}

function goTo(picker: Controls<Item, GrepOptions>, folder: string): void {
  picker.context.cwd = folder;
  picker.context.options.paths = undefined;
  picker.marks.clear();
  picker.rewind();
  picker.reload();
}

const enteringOr = (description: string, otherwise: string): Action<Item, GrepOptions> => ({
  description,
  waits: true,
  run(picker) {
    const path = picker.current()?.path;
    return path?.endsWith("/")
      ? goTo(picker, resolve(picker.context.cwd, path))
      : picker.perform([{ name: otherwise }]);
  },
});

const base = grep as unknown as Provider<Item, GrepOptions>;

export const igrep = defineProvider<Item, GrepOptions>({
  ...base,
  name: "igrep",
  title: "Grep in",
  aliases: [],
  invitation: "Empty folder",
  description: "Walk to a folder, then grep in it",
  async *items(context, request) {
    context.subtitle = folderTitle(context.cwd);
    yield* findHits(context, request);
    if (request.query === "" && context.options.searched === undefined) yield await entries(context);
  },
  actions: {
    "enter-or-accept": enteringOr("Enter the folder, or open", "accept"),
    "enter-or-mark": enteringOr("Enter the folder, or mark", "toggle-out"),
    parent: {
      description: "Go to the folder above",
      ignoresRows: true,
      run: (picker) => goTo(picker, dirname(picker.context.cwd)),
    },
    ...base.actions,
  },
  keys: {
    ...base.keys,
    "<CR>": "enter-or-accept",
    "<Tab>": "enter-or-mark",
    "<BS>": "erase-or+parent",
    "<M-u>": "parent",
  },
});
