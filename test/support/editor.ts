// Drives a real Neovim as a person does: keys go in, the screen comes out.
// It knows nothing of the plugin, so the benchmark can time a peer with it too.
import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { Screen } from "./screen.ts";

export interface EditorOptions {
  nvim?: string;
  cwd: string;
  /** Holds the editor's config, data, state and cache. */
  home: string;
  /** Plugin folders. */
  rtp?: string[];
  columns?: number;
  lines?: number;
  env?: Record<string, string>;
  args?: string[];
}

type Wanted = string | RegExp | ((screen: string) => boolean);

export class Editor {
  readonly grid = new Screen();
  /** When the screen's text changed. */
  readonly changes: number[] = [];
  readonly child: ChildProcess;
  readonly exited: Promise<unknown>;
  screen = "";
  #pending = new Map<number, (error: unknown, result?: unknown) => void>();
  #lastId = 0;
  #watchers = new Set<() => void>();

  private constructor({ nvim = process.env.TSFZF_TEST_NVIM!, cwd, home, rtp = [], env, args = [] }: EditorOptions) {
    const xdg = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, join(home, kind)]);
    // The system's own plugins stay out, as Debian's vim-fugitive would not.
    xdg.push(["XDG_DATA_DIRS", join(home, "SYSTEM")]);
    const paths = rtp.flatMap((folder) => ["--cmd", `lua vim.opt.rtp:prepend(${JSON.stringify(folder)})`]);
    this.child = spawn(nvim, ["--embed", "-i", "NONE", ...paths, ...args], {
      cwd,
      env: { ...process.env, SHELL: "/bin/sh", LC_ALL: "C.UTF-8", ...Object.fromEntries(xdg), ...env },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.exited = new Promise((done) => this.child.once("exit", done));
    this.child.stdin!.on("error", () => {});
    void this.#read();
  }

  static async start(options: EditorOptions): Promise<Editor> {
    const editor = new Editor(options);
    await editor.request("nvim_ui_attach", options.columns ?? 160, options.lines ?? 45, { ext_linegrid: true });
    await editor.lua("return 0");
    return editor;
  }

  request<T = unknown>(method: string, ...params: unknown[]): Promise<T> {
    return new Promise((done, fail) => {
      const id = ++this.#lastId;
      const timer = setTimeout(() => fail(new Error(`${method} got no answer; screen:\n${this.screen}`)), 20_000);
      this.#pending.set(id, (error, result) => {
        clearTimeout(timer);
        this.#pending.delete(id);
        if (error) fail(new Error((error as string[])[1]));
        else done(result as T);
      });
      this.child.stdin!.write(encode([0, id, method, params]));
    });
  }

  lua = <T = unknown>(code: string, ...args: unknown[]) => this.request<T>("nvim_exec_lua", code, args);
  eval = <T = unknown>(expression: string) => this.request<T>("nvim_eval", expression);
  command = (command: string) => this.request("nvim_command", command);
  type = (keys: string) => this.request("nvim_input", keys);
  resize = (columns: number, lines: number) => this.request("nvim_ui_try_resize", columns, lines);
  mode = async () => (await this.request<{ mode: string }>("nvim_get_mode")).mode;
  bufferName = () => this.eval<string>("bufname()");
  lines = () => this.eval<string[]>("getline(1, '$')");
  messages = () => this.eval<string>("trim(execute('messages'))");

  /** Types, and waits until the editor has worked through the keys and drawn the result. */
  async typed(keys: string): Promise<void> {
    const mark = ++this.#lastId;
    await this.type(`${keys}<Cmd>redraw | let g:typed = ${mark}<CR>`);
    while ((await this.eval("get(g:, 'typed')")) !== mark) await sleep(5);
  }

  /** Resolves with the time of the first frame that holds what is wanted. */
  sees(wanted: Wanted, timeout = 20_000): Promise<number> {
    const holds = (screen: string) =>
      typeof wanted === "function"
        ? wanted(screen)
        : typeof wanted === "string"
          ? screen.includes(wanted)
          : wanted.test(screen);
    const failure = new Error();
    return new Promise((done, fail) => {
      const timer = setTimeout(() => {
        this.#watchers.delete(look);
        failure.message = `never saw ${wanted}; screen:\n${this.screen}`;
        fail(failure);
      }, timeout);
      const look = () => {
        if (!holds(this.screen)) return;
        clearTimeout(timer);
        this.#watchers.delete(look);
        done(performance.now());
      };
      this.#watchers.add(look);
      look();
    });
  }

  /** Resolves with the time of the last change, once the screen has been still for `quiet` ms. For benchmarks. */
  async settles(quiet = 400): Promise<number> {
    const start = performance.now();
    while (performance.now() - Math.max(start, this.changes.at(-1) ?? 0) < quiet) {
      if (performance.now() - start > 120_000) throw new Error(`the screen never settled:\n${this.screen}`);
      await sleep(20);
    }
    return this.changes.at(-1)!;
  }

  async close(): Promise<void> {
    this.child.kill("SIGTERM");
    const force = setTimeout(() => this.child.kill("SIGKILL"), 3000);
    await this.exited;
    clearTimeout(force);
  }

  async #read(): Promise<void> {
    for await (const message of decodeMultiStream(this.child.stdout!) as AsyncIterable<never[]>) {
      if (message[0] === 1) this.#pending.get(message[1]!)?.(message[2], message[3]);
      else if (message[1] === "redraw")
        for (const batch of message[2]! as [string, ...never[][]][]) this.#redraw(batch);
    }
    for (const answer of this.#pending.values()) answer([0, "Neovim exited"]);
  }

  #redraw([event, ...calls]: [string, ...never[][]]): void {
    for (const call of calls) this.grid.apply(event, call);
    if (event !== "flush") return;
    const screen = this.grid.toString();
    if (screen === this.screen) return;
    this.screen = screen;
    this.changes.push(performance.now());
    for (const look of [...this.#watchers]) look();
  }
}
