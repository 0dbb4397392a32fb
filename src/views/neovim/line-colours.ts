// Syntax colours for rows that hold a line of code. They come after the rows, and only for those on screen.
import type { Item, Span } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { textBeforeByte } from "../../system/text.ts";
import type { CodeLine } from "./protocol.ts";

/** Rows that the next key replaces at once are not worth colouring, and a search under way needs the processor. */
const DELAY_MS = { still: 30, loading: 250 };
const MAX_KNOWN = 5000;

export class LineColours {
  readonly #known = new Map<string, Span[]>();
  /** The rows of the frame being made that lack colours, and those of the last one. */
  #drawn = new Map<string, { line: CodeLine; text: string }>();
  #wanted = this.#drawn;
  #timer: NodeJS.Timeout | undefined;
  #plan = "";
  #asking = false;

  constructor(
    readonly context: Context,
    readonly redraw: () => void,
  ) {}

  /** The colours of an item that is being drawn, if they are known. */
  of({ text: row, codeFrom, path = "", bufnr, line, lineText }: Item): Span[] {
    if (codeFrom === undefined) return [];
    const [text, name] = [row.slice(codeFrom), path.slice(path.lastIndexOf("/") + 1)];
    const inBuffer = bufnr !== undefined && line !== undefined && text === lineText;
    const key = `${inBuffer ? `${bufnr}:${line}` : name}/${text}`;
    const spans = this.#known.get(key);
    if (!spans) this.#drawn.set(key, { line: inBuffer ? { bufnr, line } : { name, text }, text });
    return spans?.map(([start, end, group]) => [codeFrom + start, codeFrom + end, group]) ?? [];
  }

  /** A frame has been drawn. */
  fetchSoon(loading: boolean): void {
    [this.#wanted, this.#drawn] = [this.#drawn, new Map()];
    const plan = [loading, ...this.#wanted.keys()].join("\n");
    if (plan === this.#plan) return;
    this.#plan = plan;
    clearTimeout(this.#timer);
    if (this.#wanted.size > 0) this.#timer = setTimeout(() => this.#fetch(), DELAY_MS[loading ? "loading" : "still"]);
  }

  async #fetch(): Promise<void> {
    if (this.#asking) return;
    const { editor, id } = this.context;
    const missing = () => [...this.#wanted].filter(([key]) => !this.#known.has(key));
    if (this.#known.size > MAX_KNOWN) this.#known.clear();
    this.#asking = true;
    try {
      for (let rows = missing(); rows.length > 0; rows = missing()) {
        const coloured = await editor.call("ui.remote.colours", { id, lines: rows.map(([, { line }]) => line) });
        if (!coloured) return;
        for (const [i, spans] of coloured.entries()) {
          const [key, { text }] = rows[i]!;
          const unitAt = (byte: number) => textBeforeByte(text, byte).length;
          this.#known.set(
            key,
            spans.map(([start, end, group]) => [unitAt(start), unitAt(end), group]),
          );
        }
        this.redraw();
      }
    } catch (error) {
      console.error(error);
    } finally {
      this.#asking = false;
    }
  }
}
