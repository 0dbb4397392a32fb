import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";
import { displayPath } from "../../system/display-path.ts";
import { readExcerpt } from "../../system/file-excerpt.ts";
import { resolveTyped } from "../../system/paths.ts";
import { ONE_CHOICE } from "./effects.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.inventory.session_folders"(message: null): string[];
    "providers.editor.sessions.load"(file: string): void;
  }
}

/** `:mksession` sets this variable first. Anything else in a folder of sessions is not to be sourced. */
async function isSession(file: string, signal: AbortSignal): Promise<boolean> {
  const excerpt = await readExcerpt(file, { line: 1, reach: 50, encodings: ["latin1"], signal });
  return "lines" in excerpt && excerpt.lines.includes("let SessionLoad = 1");
}

/** Plugins name a session after its folder, with `%2F` or `%` for each slash. */
const nameOf = (file: string) =>
  basename(file, ".vim")
    .replace(/(%[\dA-F]{2})+/g, (codes) =>
      /%2F/.test(file) ? `${Buffer.from(codes.replaceAll("%", ""), "hex")}` : codes,
    )
    .replaceAll("%", "/");

export const sessions = defineProvider<Item & { file: string }, { folders?: string[] }>({
  name: "sessions",
  description: "Saved sessions, newest first",
  defaults: ONE_CHOICE,
  options: {
    folders: { type: "list", description: "Where sessions are kept; by default where the usual plugins keep them" },
  },
  empty: "No sessions; :mksession saves one, and the folders option says where to look",
  async items({ editor, options, cwd }, { signal }) {
    const local = join(cwd, "Session.vim");
    const files = new Set([local]);
    for (const name of options.folders ?? (await editor.call("providers.editor.inventory.session_folders", null))) {
      const folder = resolveTyped(name, cwd);
      const entries = await readdir(encodeBytes(folder), "buffer").catch(() => []);
      for (const entry of entries) files.add(join(folder, decodeBytes(entry)));
    }
    const found = [];
    for (const file of files) {
      if (!(await isSession(file, signal))) continue;
      const text = file === local ? "./Session.vim" : nameOf(file);
      found.push({ text, file, key: file, time: (await stat(encodeBytes(file))).mtimeMs });
    }
    return found.sort((a, b) => b.time - a.time);
  },
  async preview({ file }, { cwd }) {
    const commands = decodeBytes(await readFile(encodeBytes(file))).matchAll(/^(?:cd |(badd) \+\d+ )(.*)$/gm);
    const lines = Array.from(
      commands,
      ([, isBuffer, name]) => `${isBuffer ? "  " : ""}${name!.replace(/\\(.)/g, "$1")}`,
    );
    return { lines, title: displayPath(file, cwd) };
  },
  accept: ({ file }, { editor }) => editor.call("providers.editor.sessions.load", file),
});
