import { resolve } from "node:path";
import { type Chunk, hasPlace, type Item, type Place, type Span } from "../../contract/item.ts";
import type { Context, Provider, Request, TextPreview } from "../../contract/provider.ts";
import type { Output, Viewport } from "../../contract/view.ts";
import { previewOf } from "../../editor/preview.ts";
import { parseAnsi } from "../../system/ansi.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { printable, wrapWords } from "../../system/cells.ts";
import { displayPath, folderTitle } from "../../system/display-path.ts";
import { messageOf } from "../../system/errors.ts";
import { type Excerpt, readExcerpt } from "../../system/file-excerpt.ts";
import { isUrl, realPath } from "../../system/paths.ts";
import { bytesBeforeUnit, firstPoints } from "../../system/text.ts";
import type { ImageFile } from "../../system/thumbnail.ts";
import { drawnDiff } from "./diff/index.ts";
import { showPicture } from "./pictures.ts";
import type { PreviewFrame } from "./protocol.ts";

const MAX_COLUMNS = 2000;
/** Lines sent on each side of the target at first, beyond the window's height, and once the user scrolls. */
const FIRST_REACH = 60;
const FULL_REACH = 50_000;
/** After this long, the last item's preview gives way to a note. */
const SLOW_MS = 300;
/** Line numbers, and the bar before a remark. */
const REMARK_MARGIN = 9;

type Content = Omit<PreviewFrame, "id" | "expanded"> & { image?: ImageFile };

const IMAGE_NAME = /\.(png|jpe?g|gif|webp)$/i;

/** Paths being read. A read on a stalled mount holds one of Node's few threads, so it is never started twice. */
const reading = new Map<string, Promise<unknown>>();

interface Shown {
  signal: AbortSignal;
  reach: number;
  /** The user has scrolled or entered it. */
  expanded: boolean;
  slow: NodeJS.Timeout;
  read?(reach: number): Content | Promise<Content>;
}

/** Fills the preview's window. */
export class Previews {
  #shown: Shown | undefined;

  constructor(
    readonly provider: Provider,
    readonly context: Context,
  ) {}

  showItem(item: Item | undefined, request: Request, viewport: Viewport): void {
    const shown = this.#begin(request.signal, viewport.previewRows);
    shown.read = async (reach) => {
      const wanted = item ? await previewOf(item, this.provider, this.context, request) : { lines: [] };
      if ("note" in wanted) return note(wanted.note);
      if ("lines" in wanted) return text(wanted, reach);
      if (!hasPlace(wanted)) return note("No preview");
      const content = await this.#place(wanted, reach, request.signal);
      return wanted.remark ? remarked(content, wanted.remark, viewport) : content;
    };
    void this.#fill(shown);
  }

  showOutput({ text: output, top, fixed, signal }: Output, rows: number): void {
    const shown = this.#shown?.signal === signal ? this.#shown : this.#begin(signal, rows);
    if (output === undefined) return;
    shown.read = (reach) => text({ ...(output ? parseAnsi(output) : { lines: [] }), top, fixed }, reach);
    void this.#fill(shown);
  }

  expand(): void {
    const shown = this.#shown;
    if (!shown || shown.expanded || shown.signal.aborted) return;
    [shown.expanded, shown.reach] = [true, FULL_REACH];
    void this.#fill(shown);
  }

  #begin(signal: AbortSignal, rows: number): Shown {
    clearTimeout(this.#shown?.slow);
    const slow = setTimeout(() => this.#send(shown, note("Reading…")), SLOW_MS);
    const shown: Shown = { signal, reach: rows + FIRST_REACH, expanded: false, slow };
    this.#shown = shown;
    return shown;
  }

  #send(shown: Shown, { image, ...content }: Content): void {
    const { signal, expanded, slow } = shown;
    clearTimeout(slow);
    if (signal.aborted) return;
    this.context.editor.tell("ui.remote.preview", { ...content, id: this.context.id, expanded });
    if (!image) return;
    // There is no more of it to scroll to.
    shown.read = undefined;
    void showPicture(image, this.context, signal);
  }

  async #fill(shown: Shown): Promise<void> {
    const { reach } = shown;
    try {
      const content = await shown.read?.(reach);
      if (content && reach === shown.reach) this.#send(shown, content);
    } catch (error) {
      this.#send(shown, note(messageOf(error)));
    }
  }

  async #place(place: Place, reach: number, signal: AbortSignal): Promise<Content> {
    const name = displayPath(place.path ?? "", this.context.cwd);
    const title = printable(name === "." ? folderTitle(this.context.cwd) : name);
    const excerpt = await this.#excerpt(place, reach, signal);
    if ("note" in excerpt) return { ...note(excerpt.note), title, image: excerpt.image };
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
    // The buffer of an image holds its bytes.
    const isImage = place.path && IMAGE_NAME.test(place.path) && !isUrl(place.path);
    const loaded = !isImage && (await fromBuffer(place.bufnr));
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
  const spans: Content["spans"] = lines.map((line, row) => [row, 0, Buffer.byteLength(line), "TsfzfDim"]);
  return { title: "", lines, spans, prose: true };
}

/** A remark that leaves no room for the code, or has no line to stand under, is shown by itself, so that it scrolls. */
function remarked(content: Content, [remark, group]: Chunk, { previewRows, previewCells }: Viewport): Content {
  const lines = remark
    .split(/\r?\n/)
    .flatMap((line) => wrapWords(printable(line.replaceAll("\t", "  ")), previewCells - REMARK_MARGIN));
  const fits = content.target !== undefined && lines.length < previewRows;
  return fits ? { ...content, remark: { lines, group } } : { title: content.title, lines, spans: [] };
}

function text(preview: TextPreview, reach: number): Content {
  const drawn = drawnDiff(preview, { lines: reach, columns: MAX_COLUMNS });
  if (drawn) return { ...text({ title: preview.title, ...drawn }, reach), diff: drawn.diff };
  const { lines: all, title = "", filetype, line, spans = [], top, fixed, prose } = preview;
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
    prose,
    target: line && Math.min(line, lines.length) - 1,
    spans: spans.slice(0, lines.length).flatMap((ofLine, row) => ofLine.map((span) => inBytes(row, span))),
  };
}
