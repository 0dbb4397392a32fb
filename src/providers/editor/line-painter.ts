// Colours rows as their buffers do. Asking for every line would stall the editor, so only rows on screen are.

import { setTimeout as sleep } from "node:timers/promises";
import type { Item, Span } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { textBeforeByte } from "../../system/text.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Answers for the first few lines, at least one, in bytes. */
    "editor.line_highlights.read"(message: { bufnr: number; lines: number[] }): Span[][];
    "ui.remote.redraw"(id: number): void;
  }
}

/** Rows that the next key replaces at once are not worth colouring. */
const DELAY_MS = 15;

function inUnits(text: string, spans: Span[]): Span[] {
  const unitAt = (byte: number) => textBeforeByte(text, byte).length;
  return spans.map(([start, end, group]) => [unitAt(start), unitAt(end), group]);
}

/** Returns a function that hears each row as it is drawn. It works until the signal aborts. */
export function linePainter({ editor, id }: Context, signal: AbortSignal): (row: Item) => void {
  const waiting = new Set<Item>();

  async function paint(): Promise<void> {
    await sleep(DELAY_MS, undefined, { signal });
    for (const { bufnr } of waiting) {
      const rows = [...waiting].filter((row) => row.bufnr === bufnr);
      const lines = rows.map((row) => row.line!);
      const coloured = await editor.call("editor.line_highlights.read", { bufnr: bufnr!, lines }, signal);
      for (const [i, spans] of coloured.entries()) {
        rows[i]!.spans = inUnits(rows[i]!.text, spans);
        waiting.delete(rows[i]!);
      }
      editor.tell("ui.remote.redraw", id);
    }
  }

  return (row) => {
    if (row.spans || row.bufnr === undefined || waiting.has(row)) return;
    waiting.add(row);
    if (waiting.size === 1) paint().catch((error) => signal.aborted || console.error(error));
  };
}
