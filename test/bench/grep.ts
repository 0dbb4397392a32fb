// Live grep in a real Neovim with a UI, against ripgrep alone printing into a pipe.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { storedIndexes } from "../../src/content-index/store.ts";
import { buildIndex } from "../../src/providers/grep/catalogue/upkeep.ts";
import { stream } from "../../src/system/processes.ts";
import { ripgrep, ripgrepSucceeded } from "../../src/system/ripgrep.ts";
import type { Editor } from "../support/editor.ts";
import { filesOf, tree } from "./corpus.ts";
import { withEditor } from "./editor.ts";
import { AGAINST, against, figure, geometricMean, median, table, timings, treeMemory } from "./measure.ts";

const RUNS = 3;
export const QUERIES = {
  "Rare words": [
    "tcp_v4_rcv",
    "sched_setscheduler",
    "ext4_fill_super",
    "nfs4_proc_lookup",
    "oom_kill_process",
    "zygote",
  ],
  "Common words": ["hrtimer", "deadlock", "kmalloc_array", "devm_kzalloc", "xattr", "spin_lock_irq"],
  Phrases: ["should never happen", "struct file_operations", "out of memory"],
  Regexes: [
    String.raw`^static int \w+_fsync\(`,
    "mutex_(un)?lock_nested",
    String.raw`copy_to_user\(.*sizeof`,
    String.raw`#define\s+MAX_ORDER\b`,
    "bpf_.*_verifier",
  ],
  Alternations: ["vfs_rename|vfs_unlink", "get_random_(u32|u64|long)", "wireguard|openvswitch"],
  "Upper case": ["PAGE_OFFSET", "CONFIG_PREEMPT_RT", "Torvalds", "ENOTEMPTY"],
  "Not ASCII": ["Jürgen", "µsec", "内存管理"],
  "No hits": ["frobnicate_widget", "qzxwvk", "TODO: rewrite in cobol"],
};
/** Neither has four fixed bytes in a row. */
const UNHELPED = ["zqx", String.raw`\b[a-f]{3}\d{9}z`];
const A_ROW = /▌ .*:\d+:/;

async function plainRipgrep(cwd: string, query: string): Promise<{ time: number; hits: number }> {
  const command = [ripgrep(), "--no-config", "--smart-case", "--line-number", "--regexp", query];
  const start = performance.now();
  const chunks: Buffer[] = [];
  for await (const chunk of stream(command, { cwd, succeeded: ripgrepSucceeded })) chunks.push(chunk);
  return { time: performance.now() - start, hits: `${Buffer.concat(chunks)}`.split("\n").length - 1 };
}

/** A counter with no spinner before it. */
const finished = (hits: number) => (screen: string) =>
  new RegExp(`[^⠀-⣿] ${hits}/${hits}\\b`).test(screen) && !screen.includes("Type a regex");

async function openEmpty(editor: Editor): Promise<void> {
  await editor.type("<Cmd>Tsfzf grep<CR>");
  await editor.sees("Type a regex");
  // The time in which a person starts to type, and the files are listed.
  await sleep(1500);
}

/** The medians of tsfzf's time and ripgrep's, from a paste to the final count. Their counts must agree. */
async function timeQuery(editor: Editor, cwd: string, query: string): Promise<[number, number, number]> {
  const [ours, theirs]: number[][] = [[], []];
  let hits = 0;
  for (let run = 0; run < RUNS; run++) {
    const plain = await plainRipgrep(cwd, query);
    await openEmpty(editor);
    const start = performance.now();
    await editor.request("nvim_paste", query, false, -1);
    ours.push((await editor.sees(finished(plain.hits), 60_000)) - start);
    theirs.push(plain.time);
    hits = plain.hits;
    await editor.typed("<Esc>");
  }
  return [median(ours), median(theirs), hits];
}

async function index(editor: Editor): Promise<number> {
  const start = performance.now();
  await editor.type("<Cmd>Tsfzf index<CR>");
  return (await editor.sees(/indexed .* MB/, 600_000)) - start;
}

/** Key to finished screen in `files`, a hundred times. */
async function typing(editor: Editor): Promise<number> {
  await editor.type("<Cmd>Tsfzf files<CR>");
  await editor.sees(/[^⠀-⣿] \d{5}\/\d{5} /);
  const times = [];
  for (const key of [..."schedcore", "<C-u>", ..."netipv4tcp", "<C-u>"]) {
    const start = performance.now();
    await editor.type(key);
    times.push((await editor.settles(100)) - start);
  }
  await editor.typed("<Esc>");
  return median(times);
}

async function firstRows(linux: string, cache: string): Promise<number> {
  const times = [];
  for (const word of QUERIES["Rare words"].slice(0, 5)) {
    const measure = async (editor: Editor) => {
      await editor.request("nvim_set_current_line", word);
      const start = performance.now();
      await editor.type("<Cmd>Tsfzf grep --query=<lt>cword><CR>");
      return (await editor.sees(/ [\w/…]+\.\w+:\d+: /)) - start;
    };
    const keepIndex = (home: string) => cpSync(cache, join(home, "CACHE/nvim/tsfzf"), { recursive: true });
    times.push(await withEditor(linux, true, measure, keepIndex));
  }
  return median(times);
}

async function indexed(editor: Editor, linux: string): Promise<void> {
  const rg = median(await timings(RUNS, () => plainRipgrep(linux, "tcp_v4_rcv")));
  const alone = await typing(editor);
  const built = await index(editor);
  await editor.type("<Cmd>Tsfzf index drop<CR>");
  await editor.sees("dropped");
  await editor.type("<Cmd>Tsfzf index<CR>");
  await editor.sees("indexing 5%");
  const meanwhile = await typing(editor);
  await editor.sees(/indexed .* MB/, 600_000);
  const cache = join(await editor.eval<string>("stdpath('cache')"), "tsfzf");

  await sleep(2000);
  const before = treeMemory(editor.child.pid!);
  await timeQuery(editor, linux, "tcp_v4_rcv");
  await sleep(2000);
  const added = treeMemory(editor.child.pid!) - before;

  const rows = [];
  for (const query of [...Object.values(QUERIES).flat(), ...UNHELPED]) {
    const [ours, theirs, hits] = await timeQuery(editor, linux, query);
    rows.push({ query, ours, theirs, hits });
  }
  const each = rows.map(({ query, hits, ours, theirs }) => against(`${query} (${hits})`, ours, theirs));
  table("grep on the Linux tree, to the final count in ms, against plain rg", AGAINST, each);
  const helped = rows.slice(0, -UNHELPED.length);
  const mean = (name: string, some: typeof rows) =>
    against(
      `${name} (${some.length}), ms`,
      geometricMean(some.map(({ ours }) => ours)),
      geometricMean(some.map(({ theirs }) => theirs)),
    );
  const text = filesOf(linux).reduce((sum, path) => sum + statSync(join(linux, path)).size, 0);
  table("Geometric means, and the index", AGAINST, [
    mean("All queries that the index can help", helped),
    mean(
      "Those with under 100 hits",
      helped.filter(({ hits }) => hits < 100),
    ),
    mean("Those that it cannot help", rows.slice(-UNHELPED.length)),
    against("First rows in a fresh Neovim, against rg's end, ms", await firstRows(linux, cache), rg),
    against("Building, against one search, ms", built, rg),
    against("A key in files while building, against without, ms", meanwhile, alone),
    against("Size, against the text, MB", storedIndexes(cache)[0].bytes / 1e6, text / 1e6),
    ["Added resident memory, MB", added, "", ""],
  ]);
}

async function unindexed(editor: Editor, linux: string): Promise<void> {
  await editor.lua("require('tsfzf').setup({ index = false })");
  const rows = [];
  for (const query of ["tcp_v4_rcv", "spin_lock_irq"]) {
    const [ours, theirs] = await timeQuery(editor, linux, query);
    rows.push(against(`${query}, ms`, ours, theirs));
  }
  await openEmpty(editor);
  const start = performance.now();
  await editor.type("e");
  const first = (await editor.sees(A_ROW)) - start;
  const limit = (await editor.sees(finished(200_000), 60_000)) - start;
  rows.push(["One letter: first rows, ms", first, "", ""], ["One letter: 200,000 hits, ms", limit, "", ""]);
  rows.push(["Memory of all processes there, MB", treeMemory(editor.child.pid!), "", ""]);
  table("Without an index", AGAINST, rows);
}

export async function grep(): Promise<void> {
  const linux = tree("linux");
  // Both sides find the tree in the page cache.
  await plainRipgrep(linux, "tcp_v4_rcv");
  await withEditor(linux, true, (editor) => indexed(editor, linux));
  await withEditor(linux, true, (editor) => unindexed(editor, linux));
}

/** The larger tree is ten copies made of hard links. */
export async function grepScale(): Promise<void> {
  const scratch = mkdtempSync(join(tree("linux"), "../scale-"));
  const cache = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  try {
    mkdirSync(join(scratch, "ten"));
    for (let copy = 0; copy < 10; copy++) execFileSync("cp", ["-al", tree("linux"), join(scratch, "ten", `${copy}`)]);
    const figures = [];
    for (const root of [join(scratch, "ten/0"), join(scratch, "ten")]) {
      const [time] = await timings(1, () => buildIndex(cache, root, true));
      figures.push([time / 1000, storedIndexes(cache).find((index) => index.root === root)!.bytes / 1e6]);
    }
    const [one, ten] = figures;
    const rows = ["Building, s", "Size, MB"].map((name, i) => [name, one[i], ten[i], `${figure(ten[i] / one[i])}x`]);
    table("The index of a tree ten times as large", ["Measure", "Linux", "Ten of it", "Ratio"], rows);
  } finally {
    for (const folder of [scratch, cache]) rmSync(folder, { recursive: true });
  }
}
