// Completion in Insert mode: a small picker at the cursor, whose choice replaces what was typed.

import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider, type Provider } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { tree, treeList } from "./tree.ts";

/** The text to replace. Lua gets it back as it is. */
interface Target {
  typed: string;
  /** Loaded buffers, the current one first. */
  buffers: number[];
  /** For words: the ASCII characters of 'iskeyword', and the files of 'dictionary'. */
  keyword: string;
  dictionaries: string[];
  /** For paths: the absolute folder to list. */
  folder: string;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.complete.insert.replace"(message: { target: Target; text: string }): void;
  }
}

const targetOf = (context: Context) => context.collected as Target;

const atCursor = {
  transient: true,
  defaults: { position: "cursor", width: 50, height: 12, multi: false, history: false, preview: false },
  accept: ({ text }, context) =>
    context.editor.call("providers.complete.insert.replace", { target: targetOf(context), text }),
} satisfies Partial<Provider>;

async function* bufferLines(context: Context, signal: AbortSignal): AsyncGenerator<string[]> {
  for (const bufnr of targetOf(context).buffers) {
    for (let first = 1; ; ) {
      const lines = await context.editor.call("providers.editor.lines.slice", { bufnr, first }, signal);
      if (!lines?.length) break;
      first += lines.length;
      yield lines;
    }
  }
}

/** Makes items of the texts that it has not met before. What was typed is no completion of itself. */
function firstSightings(typed: string): (texts: string[]) => Item[] {
  const seen = new Set(["", typed]);
  return (texts) => texts.filter((text) => !seen.has(text) && seen.add(text)).map((text) => ({ text }));
}

export const completeWord = defineProvider({
  ...atCursor,
  name: "complete_word",
  description: "Complete the word before the cursor, from buffers and 'dictionary'",
  collect: "providers.complete.insert.word",
  preview: false,
  empty: "No word starts like this",
  async *items(context, { signal }) {
    const { typed, keyword, dictionaries } = targetOf(context);
    const ascii = keyword.replace(/[\\\]^-]/g, "\\$&");
    const word = new RegExp(`(?:[${ascii}]|(?![\\0-\\x7f])[\\p{L}\\p{M}\\p{N}])+`, "gu");
    const fold = (text: string) => (typed === typed.toLowerCase() ? text.toLowerCase() : text);
    const fresh = firstSightings(typed);
    const wordsIn = (text: string) => fresh((text.match(word) ?? []).filter((found) => fold(found).startsWith(typed)));
    for await (const lines of bufferLines(context, signal)) yield wordsIn(lines.join("\n"));
    for (const path of dictionaries) {
      try {
        yield wordsIn(await readFile(encodeBytes(resolve(context.origin.cwd, path)), { encoding: "utf8", signal }));
      } catch {
        signal.throwIfAborted();
        context.status.set("dictionary", `cannot read ${path}`);
      }
    }
  },
});

export const completeLine = defineProvider({
  ...atCursor,
  name: "complete_line",
  description: "Complete the line from the lines of buffers",
  collect: "providers.complete.insert.line",
  defaults: { ...atCursor.defaults, width: 80 },
  // The query starts as code, in which ! ^ $ ' and | are not search syntax.
  match: { extended: false },
  preview: false,
  empty: "No other lines",
  async *items(context, { signal }) {
    const fresh = firstSightings(targetOf(context).typed.trim());
    for await (const lines of bufferLines(context, signal)) yield fresh(lines.map((line) => line.trim()));
  },
});

export const completePath = defineProvider({
  ...atCursor,
  name: "complete_path",
  description: "Complete the path before the cursor",
  collect: "providers.complete.insert.path",
  ...treeList,
  items(context, { signal }) {
    context.cwd = targetOf(context).folder;
    return tree(context.cwd, false, signal);
  },
});
