// Registers, and the history of yanks.
import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { inColumns } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";

/** The beginning of a register or a yank. */
interface Excerpt {
  /** A register's name, or a yank's number. */
  name: string | number;
  regtype: string;
  lines: string[];
  /** How many lines the whole has. */
  count: number;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.registers.put"(message: { typing: Typing; name: Excerpt["name"] }): void;
    "providers.editor.registers.copy"(name: Excerpt["name"]): void;
  }
}

const shapeOf = (regtype: string) => (regtype === "v" ? "char" : regtype === "V" ? "line" : "block");

const clips = (name: "registers" | "yanks", description: string, empty: string) =>
  defineProvider<Item & Excerpt>({
    name,
    description,
    empty,
    defaults: ONE_CHOICE,
    // The prompt changes some registers, and others depend on the window.
    collect: `providers.editor.registers.${name}`,
    match: { tiebreak: [name === "registers" ? "begin" : "index"] },
    items: ({ collected }) =>
      inColumns(collected as Excerpt[], ({ name, lines }) => [
        [typeof name === "string" ? name : "", "Identifier"],
        [lines.map((line) => line.trim()).join(" ↵ ")],
      ]).map((row) => ({ ...row, key: row.name, prefix: [[shapeOf(row.regtype).padEnd(7), "TsfzfDim"]] })),
    preview: ({ lines, count }) => ({
      lines: count > lines.length ? [...lines, `… ${count - lines.length} more lines`] : lines,
    }),
    accept: ({ name }, { editor, origin: { typing } }) =>
      editor.call("providers.editor.registers.put", { typing, name }),
    actions: {
      copy: closing("Copy to the clipboard, register +", async ({ name }, { editor }) => {
        await editor.call("providers.editor.registers.copy", name);
        editor.tell("message.show", "copied to the clipboard");
      }),
    },
    keys: { "<M-y>": "copy" },
  });

export const registers = clips("registers", "Registers; Enter puts one", "Every register is empty");
export const yanks = clips(
  "yanks",
  "Yanked and deleted text; Enter puts it",
  "Nothing has been yanked since tsfzf was loaded",
);
