// The terminal device: its modes, its size and its bytes.
import { openSync, readSync, writeSync } from "node:fs";
import { isatty, ReadStream, WriteStream } from "node:tty";
import { codeOf } from "../../system/errors.ts";

/** @param device "" for the terminal of standard error */
export function findTerminal(device = "/dev/tty"): { path: string; descriptor: number } {
  for (const path of [device, "/dev/fd/2"].filter(Boolean)) {
    try {
      const descriptor = openSync(path, "r+");
      if (isatty(descriptor)) return { path, descriptor };
    } catch {
      // A process that has no controlling terminal may still have one as its standard error.
    }
  }
  throw new Error("there is no terminal to show the picker on; use --filter");
}

/** Reads a byte at a time and only when asked, so that keys which follow the picker's last stay for the shell. */
export class Tty {
  readonly path: string;
  /** For writing, and for programs. It blocks. */
  readonly descriptor: number;
  /** Hears that the terminal has gone. */
  onHangUp = () => {};
  readonly #input: ReadStream;
  readonly #inputDescriptor: number;
  readonly #byte = Buffer.alloc(1);
  readonly #unread: number[] = [];
  #wake: (() => void) | undefined;
  #raw = false;
  /** What was typed before raw mode began is still being read. The terminal has made its Enter a line feed. */
  #cooked = false;

  constructor(device?: string) {
    ({ path: this.path, descriptor: this.descriptor } = findTerminal(device));
    this.#inputDescriptor = openSync(this.path, "r");
    const callback = () => {
      this.#unread.push(this.#byte[0]!);
      this.#wake?.();
      return false;
    };
    this.#input = new ReadStream(this.#inputDescriptor, { onread: { buffer: this.#byte, callback } } as object);
    this.#input
      .pause()
      .on("error", () => this.onHangUp())
      .on("end", () => this.onHangUp());
  }

  /** A terminal that does not know its size counts as 80 by 24. */
  size(): { rows: number; columns: number } {
    const probe = new WriteStream(openSync(this.path, "w"));
    const { rows, columns } = probe;
    probe.destroy();
    return { rows: rows || Number(process.env.LINES) || 24, columns: columns || Number(process.env.COLUMNS) || 80 };
  }

  /** Nothing is read while it is not raw. */
  setRaw(raw: boolean): void {
    this.#input.setRawMode(raw);
    [this.#raw, this.#cooked] = [raw, raw];
    if (!raw) this.#input.pause();
    else if (this.#wake) this.#input.resume();
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length; ) {
      try {
        done += writeSync(this.descriptor, bytes, done);
      } catch (error) {
        // A program that had the terminal may have left it non-blocking.
        if (codeOf(error) === "EAGAIN") continue;
        this.onHangUp();
        return;
      }
    }
  }

  /** Whether a byte can be read at once. */
  get ready(): boolean {
    if (this.#unread.length > 0 || !this.#raw) return this.#unread.length > 0;
    try {
      if (readSync(this.#inputDescriptor, this.#byte) === 0) return false;
    } catch {
      this.#cooked = false;
      return false;
    }
    this.#unread.push(this.#cooked && this.#byte[0] === 10 ? 13 : this.#byte[0]!);
    return true;
  }

  /** Gives nothing if no byte comes in that time. */
  async read(milliseconds?: number): Promise<number | undefined> {
    if (!this.ready) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (milliseconds !== undefined) timer = setTimeout(resolve, milliseconds);
        if (this.#raw) this.#input.resume();
      });
      clearTimeout(timer);
      this.#wake = undefined;
      this.#input.pause();
    }
    return this.ready ? this.#unread.shift() : undefined;
  }
}
