import type { Tty } from "../tty.ts";
import { decodeInput, type Input } from "./keys.ts";

const ESCAPE_MS = Number(process.env.ESCDELAY) || 100;
const ANSWER_MS = 500;

/** The inputs of a terminal, one at a time. */
export class Keyboard {
  /** What came while the terminal's answer was awaited. */
  readonly #early: Input[] = [];

  constructor(readonly tty: Tty) {}

  async next(): Promise<Input> {
    return this.#early.shift() ?? (await this.#read())!;
  }

  /** Asks where the cursor is. Gives nothing if the terminal does not say. */
  async position(): Promise<{ row: number; column: number } | undefined> {
    this.tty.write("\x1b[6n");
    for (;;) {
      const input = await this.#read(ANSWER_MS);
      if (!input || input.kind === "position") return input;
      this.#early.push(input);
    }
  }

  async #read(milliseconds?: number): Promise<Input | undefined> {
    const bytes: number[] = [];
    for (;;) {
      const byte = await this.tty.read(bytes.length > 0 ? ESCAPE_MS : milliseconds);
      if (byte !== undefined) bytes.push(byte);
      else if (bytes.length === 0 && milliseconds !== undefined) return undefined;
      const input = bytes.length > 0 && decodeInput(bytes, byte === undefined);
      if (input) return input;
    }
  }
}
