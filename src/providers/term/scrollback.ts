import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import type { TerminalInfo } from "./calls.ts";

export const nameOption = { type: "string", description: "Only the terminal of this name" } as const;

export function named(terminals: TerminalInfo[], name: string | undefined): TerminalInfo[] {
  const found = terminals.filter((terminal) => name === undefined || terminal.name === name);
  if (name !== undefined && found.length === 0) throw new Refusal(`no terminal is named ${name}`);
  return found;
}

export const scrollback = defineProvider<Item & { bufnr: number; firstRow: string }, { name?: string }>({
  name: "scrollback",
  description: "The output of all terminals, the latest first",
  options: { name: nameOption },
  match: { scheme: "history" },
  empty: "No terminal has printed anything",
  async *items({ editor, options }, { signal }) {
    const terminals = named(await editor.call("term.pickers.list", null), options.name);
    const width = Math.max(...terminals.map(({ label }) => label.length));
    for (const { bufnr, label } of terminals) {
      const lines = await editor.call("term.pickers.lines", bufnr, signal);
      yield lines.reverse().map(({ row, rows }) => ({
        text: rows.join("").trimEnd(),
        bufnr,
        line: row,
        firstRow: rows[0]!,
        prefix: [[`${label.padEnd(width)}  `, "TsfzfDim"]],
      }));
    }
  },
  accept: ({ bufnr, line, firstRow }, { editor }, opener) =>
    editor.call("term.pickers.show", { bufnr, opener, row: line, text: firstRow }),
});
