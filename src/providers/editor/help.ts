// Neovim's help: its tags as a provider, and its text for others' previews.
import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider, type Preview } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { ONE_CHOICE } from "./effects.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.inventory.help"(message: null): { runtime: string; tagFiles: string[]; languages: string[] };
    "providers.editor.lazy.unloaded"(message: null): { name: string; folder: string }[];
    "providers.editor.lazy.load"(name: string): void;
    "editor.ex.help"(message: { tag: string; opener: Opener }): void;
  }
}

/** A file that cannot be read has nothing to add. */
const read = (path: string) => readFile(encodeBytes(path), "utf8").catch(() => "");

/** @param search the tag's pattern. lazy.nvim makes tags of a README's headings, which have no stars. */
async function helpAt(file: string, tag: string, search = ""): Promise<Preview> {
  const text = await read(file);
  const at = text.indexOf(search.startsWith("/#") ? search.slice(1).replace(/\\([[\]/])/g, "$1") : `*${tag}*`);
  if (at < 0) return { note: `${tag} is not in ${basename(file)}; :helptags brings the tags up to date` };
  // A tag on a line of its own sits at the right margin, beyond a narrow preview.
  const lines = text
    .slice(text.lastIndexOf("\n", at) + 1)
    .replace(/^\s+(?=\*)/, "")
    .split("\n");
  return { lines, line: 1, filetype: file.endsWith(".md") ? "markdown" : "help", title: basename(file) };
}

/** A file of Neovim's own documentation. */
export const builtInDoc = async ({ editor }: Context, name: string): Promise<string> =>
  resolve((await editor.call("providers.editor.inventory.help", null)).runtime, "doc", name);

/** The help for a tag, from the first of the tag files that has it. */
export async function helpIn(tagFiles: readonly string[], tag: string): Promise<Preview | undefined> {
  for (const tagFile of tagFiles) {
    const file = `\n${await read(tagFile)}`.split(`\n${tag}\t`)[1]?.split("\t", 1)[0];
    if (file) return helpAt(resolve(dirname(tagFile), file), tag);
  }
}

export const builtInHelp = async (context: Context, tag: string): Promise<Preview> =>
  (await helpIn([await builtInDoc(context, "tags")], tag)) ?? { note: `No help for ${tag}` };

interface TagFile {
  path: string;
  /** The plugin that it belongs to, if lazy.nvim has yet to load that. */
  plugin?: string;
}

type Topic = Item & { file: string; search: string; plugin?: string };

async function unloadedTagFiles({ editor }: Context): Promise<TagFile[]> {
  const found = (await editor.call("providers.editor.lazy.unloaded", null)).map(async ({ name: plugin, folder }) => {
    const names = await readdir(encodeBytes(join(folder, "doc"))).catch(() => []);
    return names
      .filter((name) => /^tags(-..)?$/.test(name))
      .map((name) => ({ path: join(folder, "doc", name), plugin }));
  });
  return (await Promise.all(found)).flat();
}

export const helpTags = defineProvider<Topic>({
  name: "help_tags",
  title: "Help",
  description: "Help topics",
  defaults: ONE_CHOICE,
  empty: "No help tags in 'runtimepath'; :helptags ALL makes them",
  async items(context) {
    const { tagFiles, languages } = await context.editor.call("providers.editor.inventory.help", null);
    const all: TagFile[] = [...tagFiles.map((path) => ({ path })), ...(await unloadedTagFiles(context))];
    const topics = new Map<string, Topic>();
    // As with :help, the first of the user's languages that has a topic wins, and English comes last.
    for (const language of new Set([...languages, "en"])) {
      for (const { path, plugin } of all.filter(({ path }) => (basename(path).slice(5) || "en") === language)) {
        for (const [, text = "", name = "", search = ""] of (await read(path)).matchAll(
          /^(?!!_TAG_)([^\t\n]+)\t([^\t\n]+)\t(.*)/gm,
        )) {
          if (topics.has(text)) continue;
          const file = resolve(dirname(path), name);
          topics.set(text, { text, file, search, plugin, suffix: [[`  ${name}`, "TsfzfDim"]] });
        }
      }
    }
    return [...topics.values()];
  },
  preview: ({ file, text, search }) => helpAt(file, text, search),
  async accept({ text, plugin }, { editor }, opener) {
    // :help, and the links in the page, look only in 'runtimepath'.
    if (plugin) await editor.call("providers.editor.lazy.load", plugin);
    await editor.call("editor.ex.help", { tag: text, opener });
  },
});
