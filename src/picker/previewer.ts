import { resolve } from "node:path";
import { placeholdersOf } from "../options/placeholders.ts";
import { encodeBytes } from "../system/bytes.ts";
import { displayPath } from "../system/display-path.ts";
import { messageOf } from "../system/errors.ts";
import { isUrl, realPath } from "../system/paths.ts";
import { bytesBeforeUnit, firstPoints } from "../system/text.ts";
import { callBack, located } from "./accept.ts";
import { parseAnsi } from "./ansi.ts";
import { type Excerpt, readExcerpt } from "./file-excerpt.ts";
import { hasPlace, type Item, keyOf, type Place, type Span } from "./item.ts";
import type { PreviewFrame } from "./protocol.ts";
import type { Context, Preview, Provider, Request, TextPreview } from "./provider.ts";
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

/** What the user's function, the provider or the item's own place has to show. */
export async function previewOf<T extends Item, Options>(
  row: T,
  provider: Provider<T, Options>,
  context: Context<Options>,
  request: Request,
): Promise<Preview> {
  const item = (await located([row], provider, context, request.signal))[0]!;
  if (context.options.own_preview) {
    const own = await callBack("preview", [item], context);
    if (typeof own === "string") return parseAnsi(own);
    return Array.isArray(own) ? { lines: own.map(String) } : ((own as Preview | null) ?? { note: "No preview" });
  }
  const { path, bufnr, line, col, endCol } = item;
  const preview = provider.preview ? await provider.preview(item, context, request) : item;
  return preview === item ? { path, bufnr, line, col, endCol } : preview;
}

interface Shown<T> {
  item: T | undefined;
  identity: string;
  query: string;
  command: string | undefined;
  reach: number;
  /** The user has scrolled or entered it. */
  expanded: boolean;
  /** A command's output so far. */
  output?: TextPreview;
}

/** Keeps the preview window on the item under the cursor. */
export class Previewer<T extends Item, Options> {
  /** A command to show in place of the usual preview, until the cursor moves. */
  once: string | undefined;
  #shown: Shown<T> | undefined;
  #running = new AbortController();

  constructor(
    readonly provider: Provider<T, Options>,
    readonly context: Context<Options>,
    readonly runCommand: (template: string, signal: AbortSignal) => AsyncIterable<TextPreview>,
  ) {}

  show(item: T | undefined, query: string, rows: number, marks = 0): void {
    const { preview, look } = this.context.config;
    // fzf runs the command of a preview of size 0, for its side effects.
    if (rows === 0 && !(preview && look.previewWindow?.size.amount === 0)) {
      this.stop();
      return;
    }
    const reads = placeholdersOf(preview ?? "");
    const place = item && `${keyOf(item)} ${item.line} ${item.col} ${item.endCol} ${item.text}`;
    const identity = `${place} ${reads.marks && marks} ${(reads.query || reads.matches) && query}`;
    if (identity === this.#shown?.identity) return;
    this.#shown = { item, identity, query, command: this.once ?? preview, reach: rows + FIRST_REACH, expanded: false };
    this.once = undefined;
    void this.#read(this.#shown);
  }

  expand(): void {
    const shown = this.#shown;
    if (!shown || shown.expanded) return;
    [shown.expanded, shown.reach] = [true, FULL_REACH];
    if (!shown.command) void this.#read(shown);
    else if (shown.output) this.#send(text(shown.output, shown.reach), true);
  }

  /** Cancels the preview under way. The next `show` reads again, even for the same item. */
  stop(): void {
    this.#running.abort();
    this.#shown = undefined;
  }

  #send(content: Content, expanded: boolean): void {
    this.context.editor.tell("ui.remote.preview", { ...content, id: this.context.id, expanded });
  }

  async #read(shown: Shown<T>): Promise<void> {
    const { item, query, command, reach } = shown;
    this.#running.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    const slow = shown.expanded ? undefined : setTimeout(() => send(note("Reading…")), SLOW_MS);
    const send = (content: Content) => {
      clearTimeout(slow);
      if (!signal.aborted) this.#send(content, shown.expanded);
    };
    try {
      if (command) {
        for await (const output of this.runCommand(command, signal)) {
          shown.output = output;
          send(text(output, shown.reach));
        }
        return;
      }
      const wanted =
        item && !this.context.config.asFzf
          ? await previewOf(item, this.provider, this.context, { query, signal })
          : { lines: [] };
      if ("note" in wanted) send(note(wanted.note));
      else if ("lines" in wanted) send(text(wanted, reach));
      else send(hasPlace(wanted) ? await this.#place(wanted, reach, signal) : note("No preview"));
    } catch (error) {
      send(note(messageOf(error)));
    } finally {
      clearTimeout(slow);
    }
  }

  async #place(place: Place, reach: number, signal: AbortSignal): Promise<Content> {
    const title = printable(displayPath(place.path ?? "", this.context.cwd));
    const excerpt = await this.#excerpt(place, reach, signal);
    if ("note" in excerpt) return { ...note(excerpt.note), title };
    const { capped, ...shown } = excerpt;
    const lines = shown.lines.map(cut);
    const isCut = lines.some((line, row) => line.length < shown.lines[row]!.length);
    const limit = isCut ? ` (cut at ${MAX_COLUMNS} columns)` : capped ? " (cut at 1 MiB)" : "";
    const content: Content = { ...shown, title: title + limit, filename: place.path, lines, spans: [] };
    if (!place.line || !excerpt.firstLine) return content;
    const target = Math.max(0, Math.min(place.line - excerpt.firstLine, content.lines.length - 1));
    if (place.col) {
      const bytesBefore = (col: number) => encodeBytes(firstPoints(content.lines[target] ?? "", col - 1)).length;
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
    if (!place.path || isUrl(place.path)) return { note: "The buffer is not loaded" };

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
    const real = await realPath(path);
    return modified.find((buffer) => buffer.path === path || buffer.path === real)?.bufnr;
  }
}

const cut = (line: string) => firstPoints(line, MAX_COLUMNS);

function note(message: string): Content {
  const lines = message.split("\n").map((line) => printable(cut(line)));
  return { title: "", lines, spans: lines.map((line, row) => [row, 0, Buffer.byteLength(line), "TsfzfDim"]) };
}

function text({ lines: all, title = "", filetype, line, spans = [], top, fixed }: TextPreview, reach: number): Content {
  // The lines are not numbered, so they always start at the top and only the end grows.
  const lines = all.slice(0, top === "end" ? undefined : (line ?? top ?? 1) + reach).map(cut);
  const inBytes = (row: number, [start, end, group]: Span): Content["spans"][number] => {
    return [row, bytesBeforeUnit(lines[row]!, start), bytesBeforeUnit(lines[row]!, end), group];
  };
  return {
    title: printable(title),
    lines,
    filetype,
    top: top === "end" ? lines.length : top,
    fixed,
    target: line && Math.min(line, lines.length) - 1,
    spans: spans.slice(0, lines.length).flatMap((ofLine, row) => ofLine.map((span) => inBytes(row, span))),
  };
}
