// The part of the terminal that the picker draws on: taking it, lending it out, and giving it back as it was.
import type { Config } from "../../options/config.ts";
import { afterDeath } from "../../system/undertaker.ts";
import type { Keyboard } from "./input/keyboard.ts";
import { fillsScreen } from "./layout/sections.ts";
import { difference, withoutPictures } from "./screen/diff.ts";
import type { Grid } from "./screen/grid.ts";
import type { Tty } from "./tty.ts";

const [OTHER_SCREEN, OWN_SCREEN] = ["\x1b[?1049h\x1b[H", "\x1b[?1049l"];
/** The terminal shows a frame only when it is whole, and lines do not wrap meanwhile. */
const [FRAME_START, FRAME_END] = ["\x1b[?2026h\x1b[?25l\x1b[?7l", "\x1b[?7h\x1b[?2026l"];
const SHOW_CURSOR = "\x1b[?25h";
const MOUSE = [1000, 1002, 1006];
const PASTE = 2004;
/** Starting a process would delay the first keys. */
const INSURE_AFTER_MS = 200;

const up = (rows: number) => (rows > 0 ? `\x1b[${rows}A` : "");

export class Stage {
  readonly #full: boolean;
  #state: "before" | "shown" | "lent" | "left" = "before";
  #grid: Grid | undefined;
  /** The grid's row that the cursor is in. */
  #row = 0;
  #rows = 0;
  /** Where the cursor was at the start, if the terminal was asked. */
  #start: { row: number; column: number } | undefined;
  /** The screen's row of the grid's first, if that is known. */
  #top: number | undefined;
  #insure: ((line: string) => void) | undefined;

  constructor(
    readonly tty: Tty,
    readonly keyboard: Keyboard,
    readonly config: Config,
  ) {
    this.#full = fillsScreen(config);
  }

  /** Stops the echo of keys, and finds the cursor. Nothing is drawn yet. */
  async prepare(): Promise<void> {
    this.tty.setRaw(true);
    // The answer would come after the keys typed ahead, of which some may be meant for the shell.
    if (!this.#full && !this.tty.ready) this.#start = await this.keyboard.position();
  }

  async top(): Promise<number> {
    const row = this.#row;
    this.#top ??= this.#full ? 0 : ((await this.keyboard.position())?.row ?? row) - row;
    return this.#top;
  }

  /** The screen has changed behind the picker's back, so the next frame is drawn whole. */
  forget(): void {
    if (this.#state === "shown") this.tty.write(withoutPictures(this.#grid));
    [this.#grid, this.#top] = [undefined, undefined];
  }

  draw(grid: Grid): void {
    if (this.#state === "lent" || this.#state === "left") return;
    let lead = this.#state === "before" ? this.#enter(grid) : "";
    if (this.#full && !this.#grid) [lead, this.#row] = [`${lead}\x1b[H`, 0];
    if (!this.#full && grid.rows !== this.#rows) {
      // Line feeds scroll the screen as far as the picker needs.
      lead += `${up(this.#row)}\r${"\n".repeat(grid.rows - 1)}`;
      [this.#row, this.#rows, this.#top] = [grid.rows - 1, grid.rows, undefined];
    }
    const { bytes, row } = difference(this.#grid, grid, this.#row);
    if (lead || bytes || !grid.cursor !== !this.#grid?.cursor)
      this.tty.write(FRAME_START + lead + bytes + (grid.cursor ? SHOW_CURSOR : "") + FRAME_END);
    [this.#grid, this.#row] = [grid, row];
    this.#insure?.(this.#rescue());
  }

  /**
   * Leaves the terminal to other programs until `use` ends.
   * @param apart they get a screen of their own, so that the command line's stays as it is
   */
  async lend(apart: boolean, use: () => unknown): Promise<void> {
    const state = this.#state;
    const switches = this.#full || apart;
    const [away, back] = this.#full ? [OWN_SCREEN, OTHER_SCREEN] : [OTHER_SCREEN, OWN_SCREEN];
    if (state === "shown")
      this.tty.write(
        withoutPictures(this.#grid) + this.#modes("l") + SHOW_CURSOR + (switches ? away : this.#erasure()),
      );
    const borrowsScreen = state === "before" && apart && !this.#full;
    if (borrowsScreen) this.tty.write(away);
    this.#state = "lent";
    this.#insure?.("");
    this.tty.setRaw(false);
    try {
      await use();
    } finally {
      if (this.#state === "lent") {
        this.tty.setRaw(true);
        if (borrowsScreen) this.tty.write(back);
        if (state === "shown" && switches) this.tty.write(back + this.#modes("h"));
        [this.#state, this.#grid, this.#top] = [switches ? state : "before", undefined, undefined];
        if (!switches) this.#start = undefined;
      }
    }
  }

  leave(): void {
    const state = this.#state;
    this.#state = "left";
    if (state === "shown") {
      const kept = this.#full ? "" : `${up(this.#row)}\r`;
      const erasure = withoutPictures(this.#grid) + (this.#full ? OWN_SCREEN : this.#erasure());
      this.tty.write((this.config.noClear ? kept : erasure) + this.#modes("l") + SHOW_CURSOR);
    }
    this.#insure?.("");
    if (state === "before" || state === "shown") this.tty.setRaw(false);
  }

  #modes(set: "h" | "l"): string {
    return [...(this.config.look.mouse === false ? [] : MOUSE), PASTE].map((mode) => `\x1b[?${mode}${set}`).join("");
  }

  #enter({ rows, columns }: Grid): string {
    [this.#state, this.#row, this.#rows] = ["shown", 0, 0];
    setTimeout(() => {
      if (this.#state !== "shown") return;
      this.#insure ??= afterDeath('printf %s "$last"', [], this.tty.descriptor);
      this.#insure(this.#rescue());
    }, INSURE_AFTER_MS).unref();
    if (this.#full) return OTHER_SCREEN + this.#modes("h");
    if (this.#start) return (this.#start.column > 0 && !this.config.noClear ? "\n" : "") + this.#modes("h");
    // Room is made first, so that the cursor's place can be saved. Blanks then wrap unless it is at a line's start.
    return `${"\x1bD".repeat(rows)}${up(rows)}\x1b7\x1b[?7h${" ".repeat(columns)}\r\x1b[?7l${this.#modes("h")}`;
  }

  #erasure(): string {
    const back = !this.#start ? "\x1b8" : this.#start.column > 0 ? `\x1b[A\x1b[${this.#start.column + 1}G` : "";
    return `${up(this.#row)}\r\x1b[J${back}`;
  }

  /** For after a kill, when the shell may have drawn its prompt already. So nothing is erased. */
  #rescue(): string {
    return this.#modes("l") + SHOW_CURSOR + (this.#full ? OWN_SCREEN : "");
  }
}
