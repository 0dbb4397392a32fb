import { stripVTControlCharacters } from "node:util";
import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { run } from "../../system/processes.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Page {
  name: string;
  section: string;
  summary: string;
}

/** Reads `man -k`: man-db prints `ls (1) - list`, macOS `vi(1), view(1) - edit`, and mandoc `vi, view(1) - edit`. */
export function parsePages(listing: string): Page[] {
  const pages = new Map<string, Page>();
  for (const [, heads = "", summary = ""] of listing.matchAll(/^(.*?\)) +- +(.*)$/gm)) {
    for (const [, names = "", section = ""] of heads.matchAll(/([^()]+)\((\w[^\s(),/]*)[^()]*\)/g)) {
      for (const name of names.split(",").map((part) => part.trim())) {
        // A name that starts with a dash would be taken for an option.
        if (/^[^-]/.test(name)) pages.set(`${name}(${section})`, { name, section, summary });
      }
    }
  }
  return [...pages.keys()].sort().map((key) => pages.get(key)!);
}

export const man = defineProvider<Item & Page>({
  name: "man",
  title: "Man pages",
  description: "Manual pages",
  defaults: ONE_CHOICE,
  match: { tiebreak: ["begin", "chunk"] },
  empty: "man -k knows no pages; mandb or makewhatis builds its index",
  async items({ cwd }, { signal }) {
    const succeeded = (status: number, stderr: string) => status === 0 || /nothing appropriate/i.test(stderr);
    const listing = await run(["man", "-k", "."], { cwd, signal, succeeded, env: { MANWIDTH: "1000" } });
    return inColumns(
      parsePages(`${listing}`),
      ({ name, section, summary }) => [[`${name}(${section})`], [summary, "TsfzfDim"]],
      NAME_CELLS,
    );
  },
  async preview({ name, section }, { cwd }, { signal }) {
    const page = await run(["man", section, name], { cwd, signal, env: { MANPAGER: "cat", MANWIDTH: "78" } });
    const plain = stripVTControlCharacters(`${page}`).replace(/.[\b]/gu, "");
    return { lines: plain.split("\n"), filetype: "man", title: `${name}(${section})` };
  },
  accept: ({ name, section }, { editor }, opener) =>
    editor.call("editor.ex.run", { cmd: "Man", args: [`${name}(${section})`], opener }),
});
