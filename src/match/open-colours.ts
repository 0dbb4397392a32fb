// A colour that a line leaves on holds for the lines after it, as in a terminal.
import { endOfRun } from "./bisect.ts";

const COLOUR_CODE = /\x1b\[[\d;:]*m/g;
const RESET = /^\x1b\[0*[;m]/;
/** Input that never resets would pile its codes up. The latest ones decide how text looks. */
const MAX_CODES = 16;

export class OpenColours {
  /** From each of these lines on, in rising order, those codes hold. */
  readonly #starts: number[] = [];
  readonly #codes: string[] = [];
  #open: string[] = [];

  /** Hears the lines that have escape sequences, in order. */
  read(line: string, index: number): void {
    const last = line.lastIndexOf("\x1b[");
    // Most programs reset before each line's end.
    if (this.#open.length === 0 && (last < 0 || /^\x1b\[0?m/.test(line.slice(last, last + 4)))) return;
    for (const [code] of line.matchAll(COLOUR_CODE)) {
      if (RESET.test(code)) this.#open = [];
      if (!/^\x1b\[0*m/.test(code))
        this.#open = [...this.#open.filter((other) => other !== code), code].slice(-MAX_CODES);
    }
    const codes = this.#open.join("");
    if (codes === (this.#codes.at(-1) ?? "")) return;
    this.#starts.push(index + 1);
    this.#codes.push(codes);
  }

  /** The codes that hold at a line's start. */
  before(index: number): string {
    return this.#codes[endOfRun(0, this.#starts.length, (at) => this.#starts[at]! <= index) - 1] ?? "";
  }
}
