// Opens a picker 1,000 times, and compares the memory of Neovim and of the host early and late.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../../src/setup/checkout.mjs";
import type { Editor } from "../support/editor.ts";
import { withEditor } from "./editor.ts";
import { table } from "./measure.ts";

const CHECKPOINTS = [200, 600, 1000];
/** An idle host collects its garbage after a second. */
const IDLE_MS = 2500;

/** A command, a query, what the screen then shows, and the closing key. */
const USES: [string, string, string | RegExp, string][] = [
  ["Tsfzf files", "src/picker/list/loader", "class Loader", "<CR>"],
  ["Tsfzf grep", "^export.class.ResidentLists", /▌ .*resident\.ts/, "<Esc>"],
  ["Tsfzf buffers", "loader", /▌ .*loader\.ts/, "<Esc>"],
  ["Tsfzf blines", "loadquery", /▌ .*load\(query/, "<Esc>"],
  ["Tsfzf symbols", "slice", /▌ .*ITEMS_PER_SLICE/, "<Esc>"],
  ["Tsfzf git_commits --rev=67ad195", "runScore", "author", "<Esc>"],
  ["Tsfzf buffers+files+grep", "ResidentLists", /resident\.ts:\d/, "<Esc>"],
  ["lua require('tsfzf').open({ source = 'seq 20000' })", "12345", "▌ 12345", "<Esc>"],
];

const resident = (pid: number) =>
  Number(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`], { encoding: "utf8" })) / 1024;

async function memoryOf(editor: Editor): Promise<number[]> {
  await sleep(IDLE_MS);
  const [lua, host] = await editor.lua<number[]>(`collectgarbage() collectgarbage()
    return { collectgarbage("count") / 1024, vim.fn.jobpid(require("tsfzf.host").get().channel) }`);
  return [resident(editor.child.pid!), lua, resident(host)];
}

export async function leaks(): Promise<void> {
  const samples = await withEditor(root, true, async (editor) => {
    const taken: number[][] = [];
    for (let opens = 1; taken.length < CHECKPOINTS.length; opens++) {
      const [command, query, wanted, closing] = USES[(opens - 1) % USES.length];
      await editor.type(`<Cmd>${command}<CR>${query}`);
      await editor.sees(wanted);
      await editor.typed(closing);
      if (CHECKPOINTS.includes(opens)) taken.push(await memoryOf(editor));
    }
    return taken;
  });
  table(
    "Memory over 1,000 opens of eight kinds of picker",
    ["Measure", ...CHECKPOINTS.map((opens) => `After ${opens}`)],
    ["Neovim, MB", "Of which Lua, MB", "The host, MB"].map((name, i) => [name, ...samples.map((sample) => sample[i])]),
  );
}
