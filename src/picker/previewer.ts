import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { decodeBytes, encodeBytes } from "../system/bytes.ts";
import { messageOf } from "../system/errors.ts";
import { type Excerpt, readExcerpt } from "./file-excerpt.ts";
import { hasPlace, type Item, keyOf, type Place, type Span } from "./item.ts";
import type { PreviewFrame } from "./protocol.ts";
import type { Context, Preview, Provider, TextPreview } from "./provider.ts";
import { printable } from "./rows.ts";

const MAX_COLUMNS = 2000;
/** Lines sent on each side of the target at first, beyond the window's height, and once the user scrolls. */
const FIRST_REACH = 60;
const FULL_REACH = 50_000;
/** After this long, the last item's preview gives way to a note. */
const SLOW_MS = 300;

type Content = Omit<PreviewFrame, "id" | "expanded">;

/** Paths being read. A read on a stalled mount holds one of Node's few threads, so it is never started twice. */
const reading = new Map<string, Promise<unknown>>();

/** Keeps the preview window on the item under the cursor. */
export class Previewer<T extends Item, Options> {
  #shown: { item: T | undefined; identity: string; query: string; expanded: boolean } | undefined;
  #running = new AbortController();

  constructor(
    readonly provider: Provider<T, Options>,
    readonly context: Context<Options>,
  ) {}

  show(item: T | undefined, query: string, rows: number): void {
    if (rows === 0) {
      this.stop();
      return;
    }
    const identity = item ? `${keyOf(item)} ${item.line} ${item.col} ${item.endCol} ${item.text}` : "";
    if (identity === this.#shown?.identity) return;
    this.#shown = { item, identity, query, expanded: false };
    void this.#send(rows + FIRST_REACH);
  }

  expand(): void {
    if (!this.#shown || this.#shown.expanded) return;
    this.#shown.expanded = true;
    void this.#send(FULL_REACH);
  }

  /** Cancels the preview under way. The next `show` reads again, even for the same item. */
  stop(): void {
    this.#running.abort();
    this.#shown = undefined;
  }

  async #send(reach: number): Promise<void> {
    const { item, query, expanded } = this.#shown!;
    this.#running.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    const send = (content: Content) => {
      if (!signal.aborted) this.context.editor.tell("ui.remote.preview", { ...content, id: this.context.id, expanded });
    };
    const slow = expanded ? undefined : setTimeout(() => send(note("Reading…")), SLOW_MS);
    try {
      const { preview } = this.provider;
      const wanted: Preview = !item
        ? { lines: [] }
        : preview
          ? await preview(item, this.context, { query, signal })
          : item;
      if (wanted !== item && "note" in wanted) send(note(wanted.note));
      else if (wanted !== item && "lines" in wanted) send(text(wanted, reach));
      else if (hasPlace(wanted as Place)) send(await this.#place(wanted as Place, reach, signal));
      else send(note("No preview"));
    } catch (error) {
      send(note(messageOf(error)));
    } finally {
      clearTimeout(slow);
    }
  }

  async #place(place: Place, reach: number, signal: AbortSignal): Promise<Content> {
    const title = printable(place.path ?? "");
    const excerpt = await this.#excerpt(place, reach, signal);
    if ("note" in excerpt) return { ...note(excerpt.note), title };
    const content: Content = { ...excerpt, title, filename: place.path, lines: excerpt.lines.map(cut), spans: [] };
    if (!place.line || !excerpt.firstLine) return content;
    const target = Math.max(0, Math.min(place.line - excerpt.firstLine, content.lines.length - 1));
    if (place.col) {
      const characters = Array.from(content.lines[target] ?? "");
      const bytesBefore = (col: number) => encodeBytes(characters.slice(0, col - 1).join("")).length;
      content.spans.push([
        target,
        bytesBefore(place.col),
        bytesBefore(place.endCol ?? place.col + 1),
        "TsfzfPreviewMatch",
      ]);
    }
    return { ...content, target };
  }

  async #excerpt(place: Place, reach: number, signal: AbortSignal): Promise<Excerpt> {
    const { cwd, editor, origin } = this.context;
    const line = place.line || 1;
    const fromBuffer = (bufnr?: number) =>
      bufnr && editor.call("editor.buffers.excerpt", { bufnr, line, reach }, signal);
    const loaded = await fromBuffer(place.bufnr);
    if (loaded) return loaded;
    if (!place.path) return { note: "The buffer is not loaded" };

    const path = resolve(cwd, place.path);
    while (reading.has(path)) await reading.get(path);
    signal.throwIfAborted();
    const read = async () =>
      (await fromBuffer(await this.#modifiedBuffer(path))) ||
      readExcerpt(path, { line, reach, signal, encodings: origin.fileencodings });
    const excerpt = read().finally(() => reading.delete(path));
    reading.set(
      path,
      excerpt.catch(() => {}),
    );
    return excerpt;
  }

  async #modifiedBuffer(path: string): Promise<number | undefined> {
    const { modified } = this.context.origin;
    if (modified.length === 0) return undefined;
    const real = await realpath(encodeBytes(path), "buffer").then(decodeBytes, () => path);
    return modified.find((buffer) => buffer.path === path || buffer.path === real)?.bufnr;
  }
}

function cut(line: string): string {
  if (line.length <= MAX_COLUMNS) return line;
  return Array.from(line.slice(0, 2 * MAX_COLUMNS))
    .slice(0, MAX_COLUMNS)
    .join("");
}

function note(message: string): Content {
  const lines = message.split("\n").map((line) => printable(cut(line)));
  return { title: "", lines, spans: lines.map((line, row) => [row, 0, Buffer.byteLength(line), "TsfzfDim"]) };
}

function text({ lines: all, title = "", filetype, line, spans = [] }: TextPreview, reach: number): Content {
  // The lines are not numbered, so they always start at the top and only the end grows.
  const lines = all.slice(0, (line ?? 1) + reach).map(cut);
  const inBytes = (row: number, [start, end, group]: Span): Content["spans"][number] => {
    const bytesBefore = (unit: number) => encodeBytes(lines[row]!.slice(0, unit)).length;
    return [row, bytesBefore(start), bytesBefore(end), group];
  };
  return {
    title: printable(title),
    lines,
    filetype,
    target: line && Math.min(line, lines.length) - 1,
    spans: spans.slice(0, lines.length).flatMap((ofLine, row) => ofLine.map((span) => inBytes(row, span))),
  };
}
