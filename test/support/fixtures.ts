// The `test` of the editor tests: a temporary project, and a Neovim with the plugin and a UI, opened in it.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test as base, expect, vi } from "vitest";
import { root } from "../../src/setup/checkout.mjs";
import { encodeBytes } from "../../src/system/bytes.ts";
import { Editor, type EditorOptions } from "./editor.ts";

export { expect, root };

export class Project {
  readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), "tsfzf-")));
  readonly folder = join(this.scratch, "project");
  readonly home = join(this.scratch, "home");

  constructor() {
    mkdirSync(this.folder);
    mkdirSync(this.home);
  }

  path = (name: string) => join(this.folder, name);

  /** A name may hold stray bytes, spelled U+DC80 to U+DCFF. */
  write(files: Record<string, string | Uint8Array>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(encodeBytes(dirname(this.path(name))), { recursive: true });
      writeFileSync(encodeBytes(this.path(name)), content);
    }
  }

  read = (name: string) => readFileSync(encodeBytes(this.path(name)), "utf8");

  run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: this.folder, encoding: "utf8" });
}

/** Reads the picker as the user sees it. */
export class PickerView {
  constructor(readonly editor: Editor) {}

  #lines = (filetype: string) =>
    this.editor.eval<string[]>(
      `map(filter(getwininfo(), 'getbufvar(v:val.bufnr, "&ft") ==# "${filetype}"'), 'getbufline(v:val.bufnr, 1, "$")')->get(0, [])`,
    );

  rows = () => this.#lines("tsfzf_list");
  preview = () => this.#lines("tsfzf_preview");
  /** The preview, with the sign that the gutter shows before each line of a diff's code. */
  patch = () =>
    this.editor.lua<string[]>(`
      local win = vim.iter(vim.api.nvim_list_wins()):find(function(win)
        return vim.bo[vim.fn.winbufnr(win)].filetype == "tsfzf_preview"
      end)
      local lines = win and vim.api.nvim_buf_get_lines(vim.fn.winbufnr(win), 0, -1, false) or {}
      for i, line in ipairs(lines) do
        local gutter = vim.api.nvim_eval_statusline(vim.wo[win].statuscolumn, { winid = win, use_statuscol_lnum = i })
        lines[i] = (gutter.str:match("%d +([-+ ]) $") or "") .. line
      end
      return lines`);
  query = async () => (await this.#lines("tsfzf_input")).join("\n");
  isOpen = async () => (await this.#lines("tsfzf_input")).length > 0;
  /** The row under the pointer. */
  current = () => /▌[ +](.*?)\s*(│|$)/m.exec(this.editor.screen)?.[1];

  /** Waits for a counter with no spinner before it. */
  counts = (counter: string) => this.editor.sees(new RegExp(`[^⠀-⣿] ${counter.replace(/[+()]/g, "\\$&")} *(│|$)`, "m"));

  /** Types a command, and waits for the list to load. */
  async open(command: string, counter: string): Promise<void> {
    await this.editor.typed(`:Tsfzf ${command}<CR>`);
    await this.counts(counter);
  }

  hostPid = () => this.editor.lua<number>("return vim.fn.jobpid(require('tsfzf.host').get().channel)");

  /** What a closed picker must not leave behind. */
  leftovers = () =>
    this.editor.lua(`
      return {
        floats = #vim.tbl_filter(function(win) return vim.fn.win_gettype(win) == "popup" end, vim.api.nvim_list_wins()),
        buffers = #vim.tbl_filter(function(buf) return vim.bo[buf].buftype == "nofile" end, vim.api.nvim_list_bufs()),
        timers = #vim.tbl_filter(function(timer) return not timer:is_closing() end, plugin_timers),
      }`);
}

export const NO_LEFTOVERS = { floats: 0, buffers: 0, timers: 0 };

export function isRunning(pid: number): boolean {
  try {
    // A zombie has ended, although it may wait long to be reaped in a container.
    return !execFileSync("ps", ["-o", "stat=", "-p", `${pid}`], { encoding: "utf8" }).includes("Z");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") throw error;
    return false;
  }
}

/** The running processes that descend from one. */
export function descendants(ancestor: number): { pid: number; command: string }[] {
  const table = execFileSync("ps", ["-Aww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  const rows = Array.from(table.matchAll(/^ *(\d+) +(\d+) +[^Z ]+ +(.*)$/gm));
  const below = (parent: number): { pid: number; command: string }[] =>
    rows.flatMap(([, pid, ppid, command]) =>
      Number(ppid) === parent ? [{ pid: Number(pid), command: command! }, ...below(Number(pid))] : [],
    );
  return below(ancestor);
}

interface Fixtures {
  project: Project;
  /** Starts a further editor, or one with other options. */
  launch: (options?: Partial<EditorOptions>) => Promise<Editor>;
  editor: Editor;
  picker: PickerView;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    // A shell or a host on its way out may still write there, which fs.rm's own retries do not allow for.
    await vi.waitFor(() => rmSync(project.scratch, { recursive: true, force: true }), { timeout: 5000 });
  },
  launch: async ({ project }, use) => {
    const editors: Editor[] = [];
    await use(async (options) => {
      const env = { HOME: project.home, ...options?.env };
      const args = ["--cmd", `luafile ${join(root, "test/support/count-timers.lua")}`, ...(options?.args ?? [])];
      editors.push(await Editor.start({ cwd: project.folder, home: project.home, rtp: [root], ...options, env, args }));
      return editors.at(-1)!;
    });
    await Promise.all(editors.map((editor) => editor.close()));
  },
  editor: async ({ launch }, use) => use(await launch()),
  picker: async ({ editor }, use) => use(new PickerView(editor)),
});
