// Marks, jumps and changes.

import type { Item, Place } from "../../contract/item.ts";
import { type Context, defineProvider, type Request } from "../../contract/provider.ts";
import { bufferLabel } from "../../system/display-path.ts";
import { readExcerpt } from "../../system/file-excerpt.ts";
import { colAtByte } from "../../system/text.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";

interface Position {
  label: string;
  /** Present, as is the text, if the buffer is loaded. */
  bufnr?: number;
  lineText?: string;
  name: string;
  line: number;
  byte: number;
}

type Reader = (message: { winid: number; bufnr: number }) => Position[];

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.positions.marks": Reader;
    "providers.editor.positions.jumps": Reader;
    "providers.editor.positions.changes": Reader;
    "providers.editor.positions.delete_marks"(message: { bufnr: number; names: string[] }): void;
  }
}

export async function lineOnDisk(path: string, line: number, { origin }: Context, signal?: AbortSignal) {
  const excerpt = await readExcerpt(path, { line, reach: 0, encodings: origin.fileencodings, signal });
  return "lines" in excerpt && excerpt.firstLine ? excerpt.lines[0] : undefined;
}

const positions = (kind: "marks" | "jumps" | "changes") =>
  async function items(context: Context, { signal }: Request) {
    const { editor, origin, cwd } = context;
    const found = await editor.call(
      `providers.editor.positions.${kind}`,
      { winid: origin.winid, bufnr: origin.bufnr },
      signal,
    );
    const places = [];
    for (const { name, byte, ...position } of found) {
      const lineText = position.lineText ?? (await lineOnDisk(name, position.line, context, signal));
      places.push({
        ...position,
        path: name || undefined,
        lineText,
        col: lineText === undefined ? byte + 1 : colAtByte(lineText, byte),
      });
    }
    // As in `:marks`, the user's own buffer goes unnamed, which leaves the room to the text.
    const fileOf = ({ bufnr, path }: Place) => (bufnr === origin.bufnr ? "" : `${bufferLabel(path, cwd)}:`);
    return inColumns(
      places,
      (place) => [
        [place.label, "Identifier"],
        [`${fileOf(place)}${place.line}:${place.col}`, "TsfzfDim"],
        [place.lineText?.trim() ?? ""],
      ],
      NAME_CELLS,
    );
  };

export const marks = defineProvider<Item & { label: string }>({
  name: "marks",
  description: "Marks of this buffer, then global ones",
  match: { tiebreak: ["begin"] },
  empty: "No marks; m and a letter sets one",
  items: positions("marks"),
  actions: {
    "delete-mark": {
      description: "Delete the mark",
      waits: true,
      async run(picker) {
        const { editor, origin } = picker.context;
        const names = picker.chosen().map(({ label }) => label);
        picker.marks.clear();
        await editor
          .call("providers.editor.positions.delete_marks", { bufnr: origin.bufnr, names })
          .finally(() => picker.reload());
      },
    },
  },
  keys: { "<M-x>": "delete-mark" },
});

export const jumps = defineProvider({
  name: "jumps",
  description: "This window's jumps, newest first",
  match: { tiebreak: ["index"] },
  empty: "No jumps in this window",
  items: positions("jumps"),
});

export const changes = defineProvider({
  name: "changes",
  description: "Where this buffer was changed, newest first",
  match: { tiebreak: ["index"] },
  empty: "No changes in this buffer",
  items: positions("changes"),
});
