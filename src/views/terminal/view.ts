// A picker drawn in the terminal itself, as fzf draws it.
import { closeSync, openSync } from "node:fs";
import { isatty } from "node:tty";
import type { Program } from "../../contract/editor.ts";
import type { Frame, Output, View, Viewport } from "../../contract/view.ts";
import type { Step } from "../../options/bind.ts";
import type { Config } from "../../options/config.ts";
import { DEFAULT_PREVIEW_WINDOW, type PreviewWindow } from "../../options/preview-window.ts";
import { runInFront } from "../../system/processes.ts";
import { setAmbiguousWide } from "./screen/glyphs.ts";
import { Screen } from "./screen.ts";
import type { Stage } from "./stage.ts";

/** After this long without output, the preview says that it is loading. */
const LATE_MS = 500;
const SEARCH_MS = 12;
const SPIN_MS = 100;
const QUICK_LOAD_MS = 50;
const LONGEST_UNMENDED_MS = 4000;
/** An input that ends this soon is not worth a frame with a spinner and no rows. */
const EMPTY_FRAME_AFTER_MS = 20;

/** What the view tells whoever drives the picker. */
export interface ViewListener {
  aborted(): void;
  /** Its windows have moved. */
  resized(): void;
  emit(event: string): void;
}

export class TerminalView implements View {
  readonly screen: Screen;
  viewport: Viewport;
  /** The last frame that was drawn. */
  frame: Frame | undefined;
  /** A program has the terminal, and CTRL-C with it. */
  lent = false;
  /** An action's failure, shown until the next key. */
  complaint = "";
  /** A jump ends in an accept. */
  jumpAccepts = false;
  #latest: Frame | undefined;
  #held: boolean;
  #shownAt = 0;
  #mendAt: number | undefined = LATE_MS;
  readonly #firstPointer: string | undefined;
  #drawing: NodeJS.Timeout | undefined;
  #spinning: NodeJS.Timeout | undefined;
  #late: NodeJS.Timeout | undefined;

  constructor(
    readonly config: Config,
    readonly stage: Stage,
    readonly listener: ViewListener,
  ) {
    const { TERM = "", COLORTERM } = process.env;
    setAmbiguousWide(config.look.ambidouble === true);
    this.screen = new Screen(
      config,
      stage.tty.size(),
      /256|direct|kitty|ghostty|alacritty|foot|wezterm/.test(TERM) || !!COLORTERM,
    );
    this.viewport = this.screen.arrange();
    [this.#held, this.#firstPointer] = [config.sync === true, config.look.pointer];
    setTimeout(() => this.frame || this.listener.resized(), EMPTY_FRAME_AFTER_MS).unref();
  }

  /** Under --sync, nothing is drawn before this. */
  release(): void {
    this.#held = false;
    if (!this.frame && this.#latest) this.show(this.#latest);
  }

  show(frame: Frame): void {
    this.#latest = frame;
    const { screen, config } = this;
    if (config.height?.adapts && !this.frame) {
      const rows = frame.counts.total;
      if ((frame.loading || !frame.current) && rows < screen.size.rows) return;
      screen.listRows = rows;
      screen.resize(screen.size);
    }
    this.#rearrange();
    if (this.#mayBeSpoilt(frame)) this.stage.forget();
    // A search mostly ends so soon that its frame can show the key too.
    if (frame.current || !this.frame) this.#draw();
    else this.redraw(SEARCH_MS);
  }

  /** The program that feeds the list may write its errors over the picker. That is mended less often as time goes by. */
  #mayBeSpoilt({ loading }: Frame): boolean {
    const age = performance.now() - this.#shownAt;
    if (!this.frame) this.#shownAt = performance.now();
    if (!this.frame?.loading || this.#mendAt === undefined || age < (loading ? this.#mendAt : QUICK_LOAD_MS))
      return false;
    this.#mendAt = loading ? age + Math.min(age, LONGEST_UNMENDED_MS) : undefined;
    return true;
  }

  /** Draws the last frame again soon, for a change that is the view's own. */
  redraw(milliseconds = 0): void {
    this.#drawing ??= setTimeout(() => (this.frame || !this.config.height?.adapts) && this.#draw(), milliseconds);
  }

  resize(): void {
    this.screen.resize(this.stage.tty.size());
    this.stage.forget();
    this.#rearrange();
    this.redraw();
  }

  /** Here only commands make previews. */
  previewItem(): void {}

  previewOutput(output: Output): void {
    const { preview } = this.screen;
    clearTimeout(this.#late);
    preview.take(output, this.viewport.previewRows);
    if (output.text !== undefined) this.redraw();
    else {
      this.#late = setTimeout(() => {
        preview.late = true;
        this.redraw();
      }, LATE_MS);
    }
  }

  restyle(placesPreview: boolean): void {
    // fzf's gutter turns blank with the pointer's first change.
    if (this.config.look.pointer !== this.#firstPointer) this.config.look.gutter = " ";
    if (placesPreview) this.screen.previewToggled = undefined;
    this.#rearrange();
  }

  allowPreview(allowed: boolean | "now"): void {
    this.screen.previewForced = allowed === "now";
    if (allowed === "now") this.screen.previewToggled = true;
    this.#rearrange();
  }

  setQuery(text: string): void {
    this.screen.query.text = text;
  }

  perform({ name, argument }: Step): string | null {
    const { query } = this.screen;
    const isEmpty = query.text === "";
    const closes = name === "close" ? !this.viewport.previewRows : isEmpty && /^cancel$|eof$/.test(name);
    if (name === "abort" || closes) {
      this.listener.aborted();
      return null;
    }
    if (/^(backward-(delete|kill)|unix-)/.test(name) && isEmpty) this.listener.emit("backward-eof");
    if (name === "cancel") query.kept = query.text;
    const edit = name === "cancel" ? "clear-query" : name.replace("/eof", "");
    if (this.config.look.noInput || !query.perform(edit, `${argument ?? ""}`)) this.#performOther(name);
    this.redraw(SEARCH_MS);
    return query.text;
  }

  pageFrom(cursor: number, pages: number): number {
    return this.screen.pageFrom(cursor, pages);
  }

  scroll(cursor: number, by: number): number {
    return this.screen.scroll(cursor, by);
  }

  scrollPreview(offset: number): void {
    const { preview } = this.screen.layout();
    if (preview) this.screen.preview.scrollTo(offset, preview.inner.height, preview.window);
    this.redraw();
  }

  resizePreview(cells: number): void {
    this.#windowToChange().size = { amount: cells, percent: false };
    this.#rearrange();
  }

  async run({ argv, cwd, env }: Program): Promise<void> {
    // A descriptor of its own, so that the modes which the program sets on it stay with it.
    const terminal = openSync(this.stage.tty.path, "r+");
    const [output, errors] = [1, 2].map((own) => (isatty(own) ? own : terminal));
    await this.#lend(true, () => runInFront(argv, { cwd, env }, [terminal, output!, errors!])).finally(() =>
      closeSync(terminal),
    );
  }

  /** Stops the whole job, as CTRL-Z does where the terminal is not raw. */
  suspend(): Promise<void> {
    return this.#lend(false, () => process.kill(0, "SIGTSTP"));
  }

  complain(text: string): void {
    this.complaint = text;
    this.redraw();
  }

  async close(): Promise<boolean> {
    for (const timer of [this.#spinning, this.#late]) clearTimeout(timer);
    if (this.config.noClear) this.#draw();
    this.#latest = undefined;
    this.stage.leave();
    return true;
  }

  async #lend(apart: boolean, use: () => unknown): Promise<void> {
    this.lent = true;
    try {
      await this.stage.lend(apart, use);
    } finally {
      this.lent = false;
      this.resize();
    }
  }

  #performOther(name: string): void {
    const { screen, viewport } = this;
    const { preview } = screen;
    const [, half, page, direction] = /^preview-(half-)?(page-)?(up|down)$/.exec(name) ?? [];
    const rows = page ? viewport.previewRows >> (half ? 1 : 0) : 1;
    if (direction) this.scrollPreview(preview.offset + (direction === "up" ? -rows : rows));
    else if (name === "preview-top") this.scrollPreview(preview.fixed);
    else if (name === "preview-bottom")
      this.scrollPreview(Math.max(0, preview.length - viewport.previewRows + preview.fixed));
    else if (name.startsWith("jump"))
      [screen.jumping, this.jumpAccepts] = [Boolean(this.#latest?.length), name === "jump-accept"];
    else if (name === "clear-screen") this.stage.forget();
    else if (name === "bell") this.stage.tty.write("\x07");
    else if (name.startsWith("toggle-preview-wrap")) {
      const window = this.#windowToChange();
      if (name.endsWith("word")) window.wrapsWords = !window.wrapsWords;
      window.wrap = name.endsWith("word") ? window.wrapsWords === true : !window.wrap;
      preview.offset = preview.fixed;
    } else if (/^(close|(toggle|show|hide)-preview)$/.test(name) && (this.config.preview || screen.previewForced)) {
      screen.previewToggled = name === "show-preview" || (name === "toggle-preview" && viewport.previewRows === 0);
      this.#rearrange();
    }
  }

  /** The preview's window that is in use. It is copied first, since `change-preview-window` goes back to the original. */
  #windowToChange(): PreviewWindow {
    const { look } = this.config;
    const main = { ...(look.previewWindow ?? DEFAULT_PREVIEW_WINDOW) };
    if (main.alternative) main.alternative = { ...main.alternative };
    look.previewWindow = main;
    return (this.viewport.previewAlternative && main.alternative) || main;
  }

  #rearrange(): void {
    const before = this.viewport;
    this.viewport = this.screen.arrange();
    if (JSON.stringify(before) !== JSON.stringify(this.viewport)) this.listener.resized();
  }

  #draw(): void {
    clearTimeout(this.#drawing);
    this.#drawing = undefined;
    const frame = this.#latest;
    if (!frame || this.#held) return;
    this.stage.draw(
      this.screen.paint(this.complaint ? { ...frame, failure: this.complaint, failedCommand: undefined } : frame),
    );
    this.frame = frame;
    clearTimeout(this.#spinning);
    if (this.screen.preview.running) this.#spinning = setTimeout(() => this.#draw(), SPIN_MS);
  }
}
