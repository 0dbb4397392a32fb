// What the preview holds, and how far it is scrolled.
import type { Output } from "../../contract/view.ts";
import { PLAIN, readStyled, type Styled } from "../../system/ansi.ts";
import { clamp } from "./layout/layout.ts";

/** kitty's graphics, sixels and iTerm's pictures, bare or wrapped for tmux. */
const PICTURE =
  /\x1bPtmux;\x1b\x1b(?:_G|\]1337;|P).*?[^\x1b]\x1b\\|\x1b(?:_G|P[\d;]*q)[^\x1b]*\x1b\\|\x1b\]1337;File=[^\x07\x1b]*\x07/gs;
const MAX_LINE = 10_000;

export interface PreviewLine extends Styled {
  pictures: string;
}

export class PreviewText {
  offset = 0;
  fixed = 0;
  running = false;
  /** The command has printed nothing for a while. */
  late = false;
  /** There is more than the window shows. Painting keeps it up to date. */
  overflows = false;
  #raw: string[] = [];
  #read: PreviewLine[] = [];
  #run: AbortSignal | undefined;
  #follows = false;

  get length(): number {
    return this.#raw.length;
  }

  /** Styles carry on from line to line, so lines are read in order, as far as they are asked for. */
  line(number: number): PreviewLine {
    while (this.#read.length <= number) {
      const raw = this.#raw[this.#read.length]!;
      const styled = readStyled(raw.replace(PICTURE, "").slice(0, MAX_LINE), this.#read.at(-1)?.style ?? PLAIN);
      this.#read.push({ ...styled, pictures: raw.match(PICTURE)?.join("") ?? "" });
    }
    return this.#read[number]!;
  }

  /** The last output stays until the next command has printed something. */
  take({ text, running, top, fixed, signal }: Output, rows: number): void {
    if (text === undefined) return;
    // A sixel picture may hold line breaks, which mean nothing in it.
    const joined = text.replace(PICTURE, (picture) => picture.replaceAll("\n", ""));
    [this.#raw, this.#read] = [text ? joined.replace(/\n$/, "").split("\n") : [], []];
    [this.running, this.fixed, this.late] = [running, fixed, false];
    if (signal !== this.#run)
      [this.#run, this.#follows, this.offset] = [signal, top === "end", top === "end" ? fixed : top - 1];
    if (this.#follows) this.offset = Math.max(fixed, this.length - (rows - fixed));
    else if (!running) this.offset = clamp(this.offset, fixed, Math.max(fixed, this.length - 1));
  }

  scrollTo(offset: number, rows: number, { cycle, follow }: { cycle: boolean; follow: boolean }): void {
    if (!this.overflows) return;
    const range = this.length - this.fixed;
    const wanted = cycle ? this.fixed + ((((offset - this.fixed) % range) + range) % range) : offset;
    this.offset = clamp(wanted, this.fixed, this.length - 1);
    this.#follows = follow && this.offset >= this.length - (rows - this.fixed);
  }
}
