import type { Program } from "../../contract/editor.ts";
import type { Item } from "../../contract/item.ts";
import type { Context, Provider, Request } from "../../contract/provider.ts";
import type { Frame, Output, View, Viewport } from "../../contract/view.ts";
import type { Step } from "../../options/bind.ts";
import type { Click } from "../../picker/variables.ts";
import { frameMessage } from "./frame.ts";
import { LineColours } from "./line-colours.ts";
import { lookOf } from "./look.ts";
import { Previews } from "./previews.ts";
import type { Row } from "./protocol.ts";

/** Keys typed ahead outlast a `wait` that is shorter than this. */
const PATIENCE_MS = 300;

/** The windows of lua/tsfzf/ui, at the other end of a channel. */
export class NeovimView implements View {
  readonly previews: Previews;
  readonly #colours: LineColours;
  #rows: Row[] = [];
  #top = 0;
  #hadCursor = false;
  #blockedSince: number | undefined;

  constructor(
    provider: Provider,
    readonly context: Context,
    public viewport: Viewport,
    redraw: () => void,
  ) {
    this.#colours = new LineColours(context, redraw);
    this.previews = new Previews(provider, context);
  }

  show(frame: Frame): void {
    const { context, viewport } = this;
    // A cursor that lands off the screen, on a starting or a resumed row, lands in the middle.
    if (!this.#hadCursor && frame.cursor >= this.#top + viewport.rows) this.#top = frame.cursor - (viewport.rows >> 1);
    const { config, options } = context;
    const scene = { frame, viewport, config, nameFirst: options.name_first, colours: this.#colours };
    const message = frameMessage(scene, this.#top);
    this.#colours.fetchSoon(frame.loading);
    this.#blockedSince = frame.blocked ? (this.#blockedSince ?? performance.now()) : undefined;
    if (this.#blockedSince !== undefined && performance.now() - this.#blockedSince >= PATIENCE_MS)
      Object.assign(message, { blocked: true, counter: `${message.counter} (..)` });
    context.editor.tell("ui.remote.frame", { ...message, refused: context.refused, id: context.id });
    this.#rows = message.rows;
    this.#top = message.rows.find(({ position }) => position !== undefined)?.position ?? 0;
    if (frame.current) this.#hadCursor = frame.ranked > 0;
  }

  previewItem(item: Item | undefined, request: Request): void {
    this.previews.showItem(item, request, this.viewport);
  }

  previewOutput(output: Output): void {
    this.previews.showOutput(output, this.viewport.previewRows);
  }

  restyle(placesPreview: boolean): void {
    const { editor, id, config } = this.context;
    editor.tell("ui.remote.restyle", { id, look: lookOf(config), placesPreview });
  }

  allowPreview(allowed: boolean | "now"): unknown {
    const { look } = this.context.config;
    const shows = allowed === "now" || (allowed && !look.previewWindow?.hidden);
    return (shows || !allowed) && this.perform({ name: shows ? "show-preview" : "hide-preview" });
  }

  /** What lies in a row of the last frame, if that is a line of the header or the footer. */
  clickAt(row: number, cell: number): Click | undefined {
    const found = this.#rows[row];
    if (!found?.section) return undefined;
    const rows = this.#rows.filter(({ section }) => section === found.section);
    const line = (this.viewport.upwards ? rows.reverse() : rows).indexOf(found);
    return { section: found.section, line, cell, text: found.text };
  }

  setQuery(text: string): void {
    this.context.editor.tell("ui.remote.set_query", { id: this.context.id, text });
  }

  perform(step: Step): Promise<string | null> {
    return this.context.editor.call("ui.remote.perform", { id: this.context.id, step });
  }

  pageFrom(cursor: number, pages: number): number {
    const rows = this.viewport.rows * Math.abs(pages);
    return cursor + Math.sign(pages) * Math.ceil(rows);
  }

  scroll(cursor: number, by: number): number {
    const { rows } = this.viewport;
    const margin = Math.min(this.context.config.scrollOff ?? 0, (rows - 1) >> 1);
    this.#top = Math.max(0, by === 0 ? cursor - (rows >> 1) : this.#top + by);
    return Math.max(by > 0 ? this.#top + margin : 0, Math.min(cursor, this.#top + rows - 1 - margin));
  }

  async run(program: Program): Promise<void> {
    const { editor, id } = this.context;
    await editor.call("ui.run.over_picker", { ...program, id });
  }

  complain(text: string): void {
    this.context.editor.tell("ui.remote.failed", { id: this.context.id, text });
  }

  close(): Promise<boolean> {
    return this.context.editor.call("ui.remote.close", { id: this.context.id });
  }
}
