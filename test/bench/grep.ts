// Live grep in a real Neovim with a UI, against ripgrep alone printing into a pipe.
import { setTimeout as sleep } from "node:timers/promises";
import { stream } from "../../src/system/processes.ts";
import { ripgrep } from "../../src/system/ripgrep.ts";
import type { Editor } from "../support/editor.ts";
import { tree } from "./corpus.ts";
import { withEditor } from "./editor.ts";
import { AGAINST, against, median, table, treeMemory } from "./measure.ts";

const RUNS = 5;
/** Each query, and the key that grows it. They range from tens of hits to tens of thousands. */
const QUERIES = [
  ["sched_setscheduler", "_"],
  ["kmalloc_array", "_"],
  ["spin_lock_irq", "s"],
] as const;
const A_ROW = /▌ .*:\d+:/;

async function plainRipgrep(cwd: string, query: string): Promise<{ first: number; whole: number; hits: number }> {
  const start = performance.now();
  const chunks: Buffer[] = [];
  let first = 0;
  for await (const chunk of stream([ripgrep(), "--no-config", "--smart-case", "--line-number", query], { cwd })) {
    first ||= performance.now() - start;
    chunks.push(chunk);
  }
  const whole = performance.now() - start;
  return { first, whole, hits: `${Buffer.concat(chunks)}`.split("\n").length - 1 };
}

/** A counter with no spinner before it. */
const finished = (hits: number) => new RegExp(`[^⠀-⣿] ${hits}/${hits}\\b`);

async function openEmpty(editor: Editor): Promise<void> {
  await editor.type("<Cmd>Tsfzf grep<CR>");
  await editor.sees("Type a regex");
  await editor.settles(200);
}

async function searches(editor: Editor, linux: string): Promise<(string | number)[][]> {
  const rows = [];
  for (const [query, key] of QUERIES) {
    const runs: number[][] = [];
    for (let run = 0; run < RUNS; run++) {
      const [plain, plainGrown] = [await plainRipgrep(linux, query), await plainRipgrep(linux, query + key)];
      await openEmpty(editor);
      const start = performance.now();
      // Pasted, so that the search cannot build on one for the query's first letters.
      await editor.request("nvim_paste", query, false, -1);
      const first = (await editor.sees(A_ROW)) - start;
      const whole = (await editor.sees(finished(plain.hits), 60_000)) - start;
      await editor.settles(200);
      const grownStart = performance.now();
      await editor.type(key);
      const grown = (await editor.sees(finished(plainGrown.hits), 60_000)) - grownStart;
      await editor.typed("<Esc>");
      runs.push([first, plain.first, whole, plain.whole, grown, plainGrown.whole]);
    }
    const column = (i: number) => median(runs.map((run) => run[i]));
    const measures = [`${query}: first rows, ms`, `${query}: whole search, ms`, `${query + key}: grown by a key, ms`];
    rows.push(...measures.map((name, i) => against(name, column(2 * i), column(2 * i + 1))));
  }
  return rows;
}

async function oneLetter(editor: Editor): Promise<(string | number)[][]> {
  const [limit, memory, echo, nextRows]: number[][] = [[], [], [], []];
  for (let run = 0; run < RUNS; run++) {
    await openEmpty(editor);
    let start = performance.now();
    await editor.type("e");
    limit.push((await editor.sees(finished(200_000), 60_000)) - start);
    memory.push(treeMemory(editor.child.pid!));
    await editor.typed("<Esc>");

    await openEmpty(editor);
    await editor.type("e");
    await editor.sees(A_ROW);
    // The next key comes at a typist's pace, while the hits still pour in.
    await sleep(100);
    start = performance.now();
    await editor.type("x");
    echo.push((await editor.sees("> ex ")) - start);
    nextRows.push((await editor.sees((screen) => (screen.match(/:\d+: [^│]*ex/gi) ?? []).length > 10)) - start);
    await editor.typed("<Esc>");
  }
  return [
    ["To the limit of 200,000 hits, ms", median(limit)],
    ["Memory of all processes there, worst MB", Math.max(...memory)],
    ["A second key meanwhile, to the prompt, ms", median(echo)],
    ["A second key meanwhile, to its rows, ms", median(nextRows)],
  ];
}

export async function grep(): Promise<void> {
  const linux = tree("linux");
  // Both sides find the tree in the page cache.
  await plainRipgrep(linux, QUERIES[0][0]);
  const rows = await withEditor(linux, true, (editor) => searches(editor, linux));
  table("grep on the Linux tree, against plain rg", AGAINST, rows);
  table("grep for one letter on the Linux tree", ["Measure", "tsfzf"], await withEditor(linux, true, oneLetter));
}
