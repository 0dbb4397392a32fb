// The lines of this buffer, and of all buffers.

import type { Chunk, Item, Place } from "../../contract/item.ts";
import { type Context, defineProvider, type Provider } from "../../contract/provider.ts";
import { cellWidth } from "../../system/cells.ts";
import { bufferLabel } from "../../system/display-path.ts";
import { readExcerpt } from "../../system/file-excerpt.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Some lines from `first` on; none past the end, and null if the buffer is not loaded. */
    "providers.editor.lines.slice"(message: {
      bufnr: number;
      first: number;
      last?: number;
      maxBytes?: number;
    }): string[] | null;
    "providers.editor.lines.longest"(bufnrs: number[]): number;
  }
}

const MAX_LINE_BYTES = 8000;
const MAX_NAME_LENGTH = 24;

/** `index` is its place in the list, by which the matcher knows it. */
type Line = Item & { line: number; index: number };

/** Makes rows of a buffer's lines that are not blank. A buffer that is not loaded is read from its file. */
async function* linesOf(
  { bufnr, path }: Place & { bufnr: number },
  { editor, origin }: Context,
  signal: AbortSignal,
  [first, last]: [number, number?] = [1],
): AsyncGenerator<(Item & { line: number })[]> {
  const rows = (lines: string[], place: Place) =>
    lines.flatMap((text, i) => {
      const line = first + i;
      return /\S/.test(text) ? [{ text, lineText: text, codeFrom: 0, line, key: `${bufnr}:${line}`, ...place }] : [];
    });
  for (;;) {
    const slice = await editor.call(
      "providers.editor.lines.slice",
      { bufnr, first, last, maxBytes: MAX_LINE_BYTES },
      signal,
    );
    if (!slice?.length) {
      if (slice || !path || first > 1) return;
      const file = await readExcerpt(path, { line: 1, reach: Infinity, encodings: origin.fileencodings, signal });
      if ("lines" in file && file.firstLine)
        yield rows(
          file.lines.map((line) => line.slice(0, MAX_LINE_BYTES)),
          { path },
        );
      return;
    }
    yield rows(slice, { bufnr, path });
    first += slice.length;
  }
}

/** fzf's order. Enter lands on the match. */
const rank: Provider<Line>["rank"] = async (list, _, request) => {
  const ranked = await list.rank(request);
  return {
    ...ranked,
    refine(row) {
      const [point] = ranked.positions(row.index);
      return point === undefined ? row : { ...row, col: columnOf(row.text, point) };
    },
  };
};

/** The matcher counts in the composed form, in which a letter and its accent are one. */
function columnOf(text: string, composedPoint: number): number {
  let [column, composed] = [1, 0];
  for (const [cluster] of text.matchAll(/.\p{M}*/gsu)) {
    composed += Array.from(cluster.normalize()).length;
    if (composed > composedPoint) break;
    column += Array.from(cluster).length;
  }
  return column;
}

export const bufferLines = defineProvider<Line>({
  name: "blines",
  title: "Buffer lines",
  description: "Lines of this buffer, or of the range",
  match: { tiebreak: ["index"] },
  aboutOrigin: true,
  empty: "There is no text here",
  async *items(context, { signal }) {
    const { bufnr, path, range, line: cursor } = context.origin;
    const digits = `${await context.editor.call("providers.editor.lines.longest", [bufnr], signal)}`.length;
    let [index, reached] = [0, range !== undefined];
    for await (const rows of linesOf({ bufnr, path: path || undefined }, context, signal, range)) {
      const start = reached ? undefined : rows.find(({ line }) => line >= cursor);
      if (start) [context.startKey, reached] = [start.key, true];
      yield rows.map((row) => ({
        index: index++,
        prefix: [[`${`${row.line}`.padStart(digits)} `, "TsfzfDim"]],
        ...row,
      }));
    }
  },
  rank,
});

export const lines = defineProvider<Line>({
  name: "lines",
  description: "Lines of all listed buffers",
  match: { tiebreak: ["index"] },
  empty: "The listed buffers hold no text",
  async *items(context, { signal }) {
    const { editor, cwd } = context;
    const buffers = (await editor.call("editor.buffers.list", null, signal)).map(({ bufnr, name }) => {
      const characters = Array.from(bufferLabel(name, cwd));
      const label = (
        characters.length > MAX_NAME_LENGTH ? ["…", ...characters.slice(1 - MAX_NAME_LENGTH)] : characters
      ).join("");
      return { bufnr, path: name || undefined, label };
    });
    const width = Math.max(...buffers.map(({ label }) => cellWidth(label)));
    const digits = Math.max(
      3,
      `${await editor.call(
        "providers.editor.lines.longest",
        buffers.map(({ bufnr }) => bufnr),
        signal,
      )}`.length,
    );
    let index = 0;
    for (const { label, ...buffer } of buffers) {
      const name: Chunk = [label + " ".repeat(width - cellWidth(label) + 1), "TsfzfDim"];
      for await (const rows of linesOf(buffer, context, signal)) {
        yield rows.map((row) => ({
          index: index++,
          prefix: [name, [`${`${row.line}`.padStart(digits)} `, "TsfzfDim"]],
          ...row,
        }));
      }
    }
  },
  rank,
});
