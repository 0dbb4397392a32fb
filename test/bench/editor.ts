// The picker in a real Neovim with a UI, against fzf in a terminal buffer of the same Neovim.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../../src/setup/checkout.mjs";
import { fzf, newestNeovim } from "../../src/setup/tools.mjs";
import { ripgrep } from "../../src/system/ripgrep.ts";
import { Editor } from "../support/editor.ts";
import { filesOf, list, tree } from "./corpus.ts";
import { AGAINST, against, median, seeded, table, treeMemory } from "./measure.ts";
import { PATH_QUERIES } from "./search.ts";

const TYPED = PATH_QUERIES.filter((_, i) => i % 4 === 0);

/** The longest gap between turns of the editor's main loop. */
const WATCH_STALLS = `local last = vim.uv.hrtime()
  _G.stall = 0
  vim.uv.new_timer():start(1, 1, vim.schedule_wrap(function()
    local now = vim.uv.hrtime()
    _G.stall, last = math.max(stall, (now - last) / 1e6), now
  end))`;

/** Runs `use` on a fresh editor, in which the host has had time to start. */
export async function withEditor<T>(
  cwd: string,
  plugin: boolean,
  use: (editor: Editor) => Promise<T>,
  furnish?: (home: string) => void,
): Promise<T> {
  const home = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  furnish?.(home);
  const editor = await Editor.start({ nvim: newestNeovim(), cwd, home, rtp: plugin ? [root] : [] });
  try {
    await sleep(1000);
    return await use(editor);
  } finally {
    await editor.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

const inTerminal = (command: string) => `<Cmd>terminal ${command}<CR>i`;
const peer = () => `${fzf()} --reverse`;

export async function keys(): Promise<void> {
  const results = [];
  for (const plugin of [true, false]) {
    const open = plugin
      ? `<Cmd>lua require("tsfzf").open({ source = "cat ${list("1m")}" })<CR>`
      : inTerminal(`cat ${list("1m")} | ${peer()}`);
    const measure = async (editor: Editor) => {
      await editor.lua(WATCH_STALLS);
      await editor.type(open);
      await editor.sees("1000000/1000000", 60_000);
      await editor.settles();
      const times = [];
      for (const key of TYPED.flatMap((query) => [...query, "<BS>", ...(query.length > 1 ? ["<C-u>"] : [])])) {
        const start = performance.now();
        await editor.type(key);
        times.push((await editor.settles(plugin ? 150 : 500)) - start);
      }
      return [
        median(times),
        Math.max(...times),
        treeMemory(editor.child.pid!),
        await editor.lua<number>("return stall"),
      ];
    };
    const runs: number[][] = [];
    for (let run = 0; run < 3; run++) runs.push(await withEditor(tmpdir(), plugin, measure));
    results.push(runs[0].map((_, i) => median(runs.map((run) => run[i]))));
  }
  const measures = [
    "Key to finished screen, median ms",
    "Key to finished screen, worst ms",
    "Memory of all processes, MB",
    "Longest stall of the editor, ms",
  ];
  table(
    "1M lines in Neovim, against fzf in a terminal buffer",
    AGAINST,
    measures.map((name, i) => against(name, results[0][i], results[1][i])),
  );
}

export async function open(): Promise<void> {
  const linux = tree("linux");
  const random = seeded(2);
  const paths = filesOf(linux).filter((path) => path.length < 50);
  const nameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);
  const unique = Array.from({ length: 60 }, () => paths[random(paths.length)]).filter(
    (path) => paths.filter((other) => nameOf(other) === nameOf(path)).length === 1,
  );
  const results = [];
  for (const plugin of [true, false]) {
    const command = plugin ? "<Cmd>Tsfzf files<CR>" : inTerminal(`${ripgrep()} --files | ${peer()} --scheme=path`);
    const time = async (editor: Editor, typed: string, wanted: string | RegExp) => {
      const start = performance.now();
      await editor.type(command + typed);
      const elapsed = (await editor.sees(wanted)) - start;
      await editor.settles();
      await editor.type(plugin ? "<Esc>" : String.raw`<C-\><C-n><Cmd>bwipeout!<CR>`);
      await editor.settles(200);
      return elapsed;
    };
    const firstRows = /▌ \w/;
    const [first, again]: number[][] = [[], []];
    for (let run = 0; run < 7; run++)
      first.push(await withEditor(linux, plugin, (editor) => time(editor, "", firstRows)));
    await withEditor(linux, plugin, async (editor) => {
      await time(editor, "", firstRows);
      for (const path of unique.slice(0, 15)) again.push(await time(editor, nameOf(path), path));
    });
    results.push([median(first), median(again)]);
  }
  const measures = ["First open to first rows, ms", "Reopen, type a name, see it, ms"];
  table(
    "files on the Linux tree, against rg --files into fzf",
    AGAINST,
    measures.map((name, i) => against(name, results[0][i], results[1][i])),
  );
}

export async function startup(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  const log = join(folder, "startup");
  for (let run = 0; run < 21; run++) {
    execFileSync(newestNeovim(), ["--clean", "--headless", "--cmd", `set rtp^=${root}`, "--startuptime", log, "+quit"]);
  }
  const text = readFileSync(log, "utf8");
  rmSync(folder, { recursive: true });
  const column = (pattern: RegExp) => median(Array.from(text.matchAll(pattern), (match) => Number(match[1])));
  const [ours, matchparen] = [/^\S+ +(\S+) .*plugin\/tsfzf\.lua$/gm, /^\S+ +(\S+) .*plugin\/matchparen\.\w+$/gm].map(
    column,
  );
  table("Loading the plugin, against Neovim's own matchparen", AGAINST, [
    against("Added to Neovim's start, ms", ours, matchparen),
  ]);
}
