// Neovim's help: its tags as a provider, and its text for others' previews.
import { readFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider, type Preview } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { ONE_CHOICE } from "./effects.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "editor.inventory.help"(message: null): { runtime: string; tagFiles: string[]; languages: string[] };
    "editor.ex.help"(message: { tag: string; opener: Opener }): void;
  }
}

/** A file that cannot be read has nothing to add. */
const read = (path: string) => readFile(encodeBytes(path), "utf8").catch(() => "");

async function helpAt(file: string, tag: string): Promise<Preview> {
  const text = await read(file);
  const at = text.indexOf(`*${tag}*`);
  if (at < 0) return { note: `${tag} is not in ${basename(file)}; :helptags brings the tags up to date` };
  // A tag on a line of its own sits at the right margin, beyond a narrow preview.
  const lines = text
    .slice(text.lastIndexOf("\n", at) + 1)
    .replace(/^\s+(?=\*)/, "")
    .split("\n");
  return { lines, line: 1, filetype: "help", title: basename(file) };
}

/** A file of Neovim's own documentation. */
export const builtInDoc = async ({ editor }: Context, name: string): Promise<string> =>
  resolve((await editor.call("editor.inventory.help", null)).runtime, "doc", name);

/** The help for a tag, from the first of the tag files that has it. */
export async function helpIn(tagFiles: readonly string[], tag: string): Promise<Preview | undefined> {
  for (const tagFile of tagFiles) {
    const file = `\n${await read(tagFile)}`.split(`\n${tag}\t`)[1]?.split("\t", 1)[0];
    if (file) return helpAt(resolve(dirname(tagFile), file), tag);
  }
}

export const builtInHelp = async (context: Context, tag: string): Promise<Preview> =>
  (await helpIn([await builtInDoc(context, "tags")], tag)) ?? { note: `No help for ${tag}` };

export const helpTags = defineProvider<Item & { file: string }>({
  name: "help_tags",
  title: "Help",
  description: "Help topics",
  defaults: ONE_CHOICE,
  empty: "No help tags in 'runtimepath'; :helptags ALL makes them",
  async items({ editor }) {
    const { tagFiles, languages } = await editor.call("editor.inventory.help", null);
    const topics = new Map<string, Item & { file: string }>();
    // As with :help, the first of the user's languages that has a topic wins, and English comes last.
    for (const language of new Set([...languages, "en"])) {
      for (const tagFile of tagFiles.filter((path) => (basename(path).slice(5) || "en") === language)) {
        for (const [, text = "", name = ""] of (await read(tagFile)).matchAll(
          /^(?!!_TAG_)([^\t\n]+)\t([^\t\n]+)\t/gm,
        )) {
          if (topics.has(text)) continue;
          topics.set(text, { text, file: resolve(dirname(tagFile), name), suffix: [[`  ${name}`, "TsfzfDim"]] });
        }
      }
    }
    return [...topics.values()];
  },
  preview: ({ file, text }) => helpAt(file, text),
  accept: ({ text }, { editor }, opener) => editor.call("editor.ex.help", { tag: text, opener }),
});
