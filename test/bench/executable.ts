// The executable on a terminal, beside fzf and beside a Node that only prints.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fzf } from "../../src/setup/tools.mjs";
import { Pty } from "../support/pty.ts";
import { list } from "./corpus.ts";
import { AGAINST, against, median, table, treeMemory } from "./measure.ts";
import { PATH_QUERIES } from "./search.ts";

const TYPED = PATH_QUERIES.filter((_, i) => i % 4 === 0);
const options = (cwd: string) => ({ rows: 45, columns: 160, cwd, env: { FZF: fzf() } });

async function firstRows(command: string, folder: string): Promise<number> {
  const pty = new Pty(`echo ready; read -r _; seq 7770 7799 | ${command}; read -r _`, options(folder));
  await pty.sees("ready");
  const start = performance.now();
  pty.send("\r");
  await pty.until(() => pty.written().includes("7771"));
  await pty.close();
  return pty.timeOf("7771") - start;
}

/** The median and the worst time from a key to the last output, and the memory at the end. */
async function typing(program: string, quiet: number, folder: string): Promise<number[]> {
  const pty = new Pty(`cat ${list("1m")} | sh -c 'echo $$ > pid; exec ${program}'`, options(folder));
  await pty.sees("  1000000/1000000", 60_000);
  await sleep(1000);
  const times = [];
  for (const key of TYPED.flatMap((query) => [...query, "\x7f", ...(query.length > 1 ? ["\x15"] : [])])) {
    const start = performance.now();
    pty.send(key);
    while (pty.lastOutput < start || performance.now() - pty.lastOutput < quiet) await sleep(quiet / 4);
    times.push(pty.lastOutput - start);
  }
  const memory = treeMemory(Number(readFileSync(join(folder, "pid"), "utf8")));
  await pty.close();
  return [median(times), Math.max(...times), memory];
}

export async function executable(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  writeFileSync(join(folder, "bare.cjs"), "#!/usr/bin/env node\nconsole.log(7770 + 1)", { mode: 0o755 });
  const starts: number[][] = [[], [], []];
  for (let run = 0; run < 21; run++)
    for (const [i, command] of ["$TSFZF", "$FZF", "./bare.cjs"].entries())
      starts[i].push(await firstRows(command, folder));
  const [ours, theirs, bare] = starts.map(median);
  const typed = [await typing("$TSFZF", 100, folder), await typing("$FZF", 300, folder)];
  rmSync(folder, { recursive: true });
  const measures = [
    "Key to finished screen, 1M lines, median ms",
    "The same, worst ms",
    "Resident memory, 1M lines, MB",
  ];
  table("The executable on a terminal", AGAINST, [
    against("First rows, against fzf, ms", ours, theirs),
    against("First rows, against a Node that only prints, ms", ours, bare),
    ...measures.map((name, i) => against(name, typed[0][i], typed[1][i])),
  ]);
}
