// A shell command on a pseudo-terminal, seen through xterm.js: bytes go in, cells come out.
import { type ChildProcessByStdio, execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import unicode from "@xterm/addon-unicode11";
import xterm, { type IBufferCell, type Terminal } from "@xterm/headless";
import { root } from "../../src/setup/checkout.mjs";

export interface PtyOptions {
  rows?: number;
  columns?: number;
  cwd?: string;
  /** Added to a small environment, in which $TSFZF and $FZF are this package's executable and the real fzf. */
  env?: Record<string, string | undefined>;
}

export interface Cell {
  /** "" for the second half of a wide character. */
  text: string;
  /** Such as "fg=161 bg=#303030 bold", or "" for a plain cell. */
  style: string;
}

const ATTRIBUTES = {
  bold: "isBold",
  dim: "isDim",
  italic: "isItalic",
  underline: "isUnderline",
  blink: "isBlink",
  reverse: "isInverse",
  strikethrough: "isStrikethrough",
} as const;

function styleOf(cell: IBufferCell): string {
  if (cell.isAttributeDefault()) return "";
  const colour = (value: number, rgb: boolean) => (rgb ? `#${value.toString(16).padStart(6, "0")}` : value);
  const words = Object.entries(ATTRIBUTES).flatMap(([name, has]) => (cell[has]() ? [name] : []));
  if (!cell.isBgDefault()) words.unshift(`bg=${colour(cell.getBgColor(), cell.isBgRGB())}`);
  if (!cell.isFgDefault()) words.unshift(`fg=${colour(cell.getFgColor(), cell.isFgRGB())}`);
  return words.join(" ");
}

export const UNTOUCHED = { screen: "normal", mouse: "none", paste: false, wrap: true, cursor: true };

/** A terminal with no program on it. */
export class Emulator {
  /** For what the methods below leave out, such as the scrollback. */
  readonly terminal: Terminal;
  #cursorShown = true;

  constructor(rows: number, columns: number) {
    // xterm.js has two columns at least.
    this.terminal = new xterm.Terminal({ rows, cols: Math.max(2, columns), allowProposedApi: true, logLevel: "off" });
    this.terminal.loadAddon(new unicode.Unicode11Addon());
    this.terminal.unicode.activeVersion = "11";
    for (const final of "hl") {
      this.terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        if (modes.includes(25)) this.#cursorShown = final === "h";
        return false;
      });
    }
  }

  /** Resolves once the bytes are on the screen. */
  draw = (bytes: string | Uint8Array) => new Promise<void>((resolve) => this.terminal.write(bytes, resolve));

  #rows() {
    const buffer = this.terminal.buffer.active;
    return Array.from({ length: this.terminal.rows }, (_, row) => buffer.getLine(buffer.baseY + row)!);
  }

  /** Each row, without its trailing blanks. */
  lines = (): string[] => this.#rows().map((row) => row.translateToString(true, 0, this.terminal.cols).trimEnd());
  screen = (): string => this.lines().join("\n");

  cells(): Cell[][] {
    const reused = this.terminal.buffer.active.getNullCell();
    return this.#rows().map((row) =>
      Array.from({ length: this.terminal.cols }, (_, column) => {
        const cell = row.getCell(column, reused)!;
        return { text: cell.getChars() || (cell.getWidth() === 0 ? "" : " "), style: styleOf(cell) };
      }),
    );
  }

  /** What a program must leave as `UNTOUCHED`. */
  modes() {
    const { modes, buffer } = this.terminal;
    const { mouseTrackingMode: mouse, bracketedPasteMode: paste, wraparoundMode: wrap } = modes;
    return { screen: buffer.active.type, mouse, paste, wrap, cursor: this.#cursorShown };
  }

  /** Counted from 0. */
  cursor() {
    const { cursorY: row, cursorX: column } = this.terminal.buffer.active;
    return { row, column, shown: this.#cursorShown };
  }
}

/** The interpreter itself. A version manager's shim before it takes several times as long to start. */
let python: string | undefined;

export class Pty extends Emulator {
  /** The command's exit status, or 128 plus its signal. Resolves once its last output is on the screen. */
  readonly status: Promise<number>;
  readonly #relay: ChildProcessByStdio<Writable, Readable, null>;
  readonly #chunks: Buffer[] = [];
  readonly #times: number[] = [];
  readonly #watchers = new Set<() => void>();

  constructor(command: string, { rows = 24, columns = 80, cwd, env }: PtyOptions = {}) {
    super(rows, columns);
    const relay = join(root, "test/support/pty-relay.py");
    python ??= execFileSync("python3", ["-ISc", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
    this.#relay = spawn(python, ["-IS", relay, `${rows}`, `${columns}`, command], {
      cwd,
      stdio: ["pipe", "pipe", "inherit"],
      env: {
        PATH: process.env.PATH,
        TERM: "xterm-256color",
        SHELL: "/bin/sh",
        LC_ALL: "C.UTF-8",
        TSFZF: join(root, "dist/cli.cjs"),
        FZF: process.env.TSFZF_TEST_FZF,
        ...env,
      },
    });
    // Keys may be sent to a command that has just ended.
    this.#relay.stdin.on("error", () => {});
    this.#relay.stdout.on("data", async (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.#times.push(performance.now());
      await this.draw(chunk);
      for (const watcher of this.#watchers) watcher();
    });
    // The terminal's answers to queries, such as the cursor's position.
    this.terminal.onData((answer) => this.send(answer));
    this.status = new Promise((resolve, reject) => {
      this.#relay.on("error", reject).on("close", (code) => this.draw("").then(() => resolve(code ?? -1)));
    });
  }

  send(bytes: string | Uint8Array): void {
    this.#relay.stdin.write(`keys ${Buffer.from(bytes).toString("hex")}\n`);
  }

  resize(rows: number, columns: number): void {
    this.terminal.resize(Math.max(2, columns), rows);
    this.#relay.stdin.write(`size ${rows} ${columns}\n`);
  }

  /** Everything that the command has written to the terminal. */
  written = (): string => Buffer.concat(this.#chunks).toString();

  /** When the last output came. */
  get lastOutput(): number {
    return this.#times.at(-1) ?? 0;
  }

  /** When this text was first written. */
  timeOf = (text: string): number => this.#times[this.#chunks.findIndex((chunk) => chunk.includes(text))];

  /** Asks `condition` now and after each piece of output. Rejects, showing the screen, if it never holds. */
  until(condition: () => unknown, timeoutMs = 20_000): Promise<void> {
    const failure = new Error();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#watchers.delete(watcher);
        failure.message = `timed out waiting for ${condition}\n${this.screen()}`;
        reject(failure);
      }, timeoutMs);
      const watcher = () => {
        if (!condition()) return;
        clearTimeout(timer);
        this.#watchers.delete(watcher);
        resolve();
      };
      this.#watchers.add(watcher);
      watcher();
    });
  }

  sees(wanted: string | RegExp, timeoutMs?: number): Promise<void> {
    const shown = () => (typeof wanted === "string" ? this.screen().includes(wanted) : wanted.test(this.screen()));
    return this.until(Object.assign(shown, { toString: () => `${wanted}` }), timeoutMs);
  }

  /** Hangs up, as closing a terminal's window does. */
  async close(): Promise<void> {
    this.#relay.stdin.end();
    await this.status;
  }
}
