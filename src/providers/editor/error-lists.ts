// The quickfix list and the location list.

import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { colAtByte, onOneLine } from "../../system/text.ts";
import { inColumns } from "./columns.ts";
import { lineOnDisk } from "./positions.ts";

type Entry = [bufnr: number, name: string, line: number, byteColumn: number, type: string, message: string];

/** Names a list as it was when read. */
interface List {
  /** The window, for a location list. */
  winid?: number;
  version: number[];
}

interface Row extends Item {
  list: List;
  key: number;
  byteColumn: number;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.error_lists.read"(message: {
      winid?: number;
    }): List & { current: number; title: string; entries: Entry[] };
    "providers.editor.error_lists.go"(message: List & { number: number; opener: Opener }): void;
    "providers.editor.error_lists.narrow"(message: List & { numbers: number[]; title: string }): void;
  }
}

const TYPES: Record<string, string> = {
  E: "DiagnosticError",
  W: "DiagnosticWarn",
  I: "DiagnosticInfo",
  N: "DiagnosticHint",
};

async function rows(context: Context, winid?: number): Promise<Row[]> {
  const { version, current, title, entries } = await context.editor.call("providers.editor.error_lists.read", {
    winid,
  });
  context.subtitle = title || undefined;
  context.startKey = current;
  const list = { winid, version };
  const records = entries.map(([bufnr, name, line, byteColumn, type, message], index) => {
    const place = { bufnr: bufnr || undefined, path: name || undefined, line: line || undefined };
    return { list, key: index + 1, byteColumn, type: type.toUpperCase(), message, ...place };
  });
  return inColumns(records, ({ path, line, byteColumn, type, message }) => [
    [[path && displayPath(path, context.cwd), line, line && byteColumn].filter(Boolean).join(":"), "TsfzfDim"],
    [type in TYPES ? type : "", TYPES[type]],
    [onOneLine(message)],
  ]);
}

const errorList = (name: string, description: string, empty: string, ofWindow: boolean) =>
  defineProvider<Row>({
    name,
    title: ofWindow ? "Location list" : undefined,
    description,
    empty,
    match: { tiebreak: ["index"] },
    items: (context) => rows(context, ofWindow ? context.origin.winid : undefined),
    async locate({ bufnr, path, line, byteColumn }, context, signal) {
      if (!bufnr || !line || !byteColumn) return {};
      const loaded = await context.editor.call("editor.buffers.excerpt", { bufnr, line, reach: 0 }, signal);
      const text = loaded?.lines[0] ?? (path && (await lineOnDisk(path, line, context, signal)));
      return { col: text ? colAtByte(text, byteColumn - 1) : byteColumn };
    },
    accept: ({ list, key }, { editor }, opener) =>
      editor.call("providers.editor.error_lists.go", { ...list, number: key, opener }),
    actions: {
      quickfix: {
        description: "Make a new quickfix list of the marks, or all matches",
        waits: true,
        async run(picker) {
          const chosen = await picker.markedOrAll();
          if (!chosen[0]) return;
          await picker.close();
          const [numbers, title] = [chosen.map(({ key }) => key), `Tsfzf ${name} ${picker.query}`.trim()];
          await picker.context.editor.call("providers.editor.error_lists.narrow", {
            ...chosen[0].list,
            numbers,
            title,
          });
        },
      },
    },
  });

export const quickfix = errorList("quickfix", "The quickfix list", "The quickfix list is empty", false);
export const loclist = errorList("loclist", "This window's location list", "This window has no locations", true);
