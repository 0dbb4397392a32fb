// A shell in a private tmux server: keys go in, the screen comes out.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../src/setup/checkout.mjs";
import { test as base, type Project } from "./fixtures.ts";

export interface TerminalOptions {
  /** By default, bash with no startup files. */
  command?: string[];
  env?: Record<string, string>;
  /** What `fzf` on PATH is: this package's executable, or the real one. */
  fzf?: "tsfzf" | "real";
}

let servers = 0;

export class Terminal {
  readonly #socket: string;

  /** `tsfzf`, `fzf` and `nvim` are on its PATH. */
  constructor(
    project: Project,
    { command = ["bash", "--norc", "--noprofile"], env, fzf = "tsfzf" }: TerminalOptions = {},
  ) {
    const bin = join(project.scratch, `bin${++servers}`);
    const cli = join(root, "dist/cli.cjs");
    mkdirSync(bin);
    const programs = {
      tsfzf: cli,
      fzf: fzf === "real" ? process.env.TSFZF_TEST_FZF! : cli,
      nvim: process.env.TSFZF_TEST_NVIM!,
    };
    for (const [name, target] of Object.entries(programs)) symlinkSync(target, join(bin, name));
    this.#socket = join(bin, "tmux");
    const session = ["new-session", "-d", "-x", "100", "-y", "30", "-c", project.folder, ...command];
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", this.#socket, ...session], {
      env: {
        PATH: `${bin}:${process.env.PATH}`,
        HOME: project.home,
        SHELL: "/bin/bash",
        LC_ALL: "C.UTF-8",
        PS1: "$ ",
        ...env,
      },
    });
  }

  tmux = (...args: string[]) =>
    execFileSync("tmux", ["-S", this.#socket, ...args], { encoding: "utf8", stdio: "pipe" });
  screen = () => this.tmux("capture-pane", "-p");
  /** Keys by tmux's names, such as `Enter`, `C-t` and `M-c`. Any other word is typed as it is. */
  press = (...keys: string[]) => this.tmux("send-keys", "--", ...keys);
  type = (text: string) => this.tmux("send-keys", "-H", ...Array.from(Buffer.from(text), (byte) => byte.toString(16)));
  sees = (wanted: string | RegExp) => expect.poll(this.screen, { interval: 25, timeout: 20_000 }).toMatch(wanted);

  close(): void {
    try {
      this.tmux("kill-server");
    } catch {
      // The shell has exited, and the server with it.
    }
  }
}

export const test = base.extend<{ terminal: (options?: TerminalOptions) => Terminal }>({
  terminal: async ({ project }, use) => {
    const opened: Terminal[] = [];
    await use((options) => opened[opened.push(new Terminal(project, options)) - 1]);
    for (const terminal of opened) terminal.close();
  },
});
