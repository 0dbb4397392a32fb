// The matcher alone, against `fzf --bench`.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Finder } from "../../src/match/finder.ts";
import { fzf } from "../../src/setup/tools.mjs";
import { list } from "./corpus.ts";
import { figure, geometricMean, mean, table, timings } from "./measure.ts";

export const PATH_QUERIES = [
  ...["s", "k", "ei", "io", "usb", "mkfl", "sched", "drivers", "netintel", "schedcore", "armdtsimx", "gpudrmamdgpu"],
  ...["includelinuxmm.h", "documentationdevicetreebindings", "zzqx", "K", "Makefile", "DocRst"],
  ...["net ipv4", "arch arm boot", "fs ext4 inode c", "usb host xhci"],
  ...["'core", "'test_", "'mm'", "^v6", ".h$", "^v5 Kconfig$", "!drivers", "sound !soc", "pci !.c$ !.h$"],
  ...["tcp | udp", "^vrt .rs$ | .py$ | .sh$", "btrfs | xfs inode"],
];
const MIXED_QUERIES = [
  ...PATH_QUERIES.filter((_, i) => i % 3 === 0),
  "é",
  "donnees",
  "über",
  "док",
  "文档",
  "テスト usb",
  "'año",
  "!отчёт",
];
const SOURCE_QUERIES = [
  "e",
  "ret",
  "static",
  "structdev",
  "GFP",
  "mutexlock",
  "err failed to",
  "'const",
  "^# define",
  ";$",
  "!int",
  "read | write",
  "unsignedlongflags",
  "qzj",
];

const UNITS: Record<string, number> = { s: 1000, ms: 1, µs: 0.001 };

function timeFzf(input: Buffer, query: string, scheme: string): { ms: number; total: number } {
  const args = [`--filter=${query}`, `--scheme=${scheme}`, "--bench=400ms"];
  const { stdout } = spawnSync(fzf(), args, { input, encoding: "utf8", env: {} });
  const [, time, unit, total] = /avg: ([\d.]+)(\S+).*matches: (\d+)/s.exec(stdout)!;
  return { ms: Number(time) * UNITS[unit], total: Number(total) };
}

export async function timeFinder(finder: Finder, query: string): Promise<{ ms: number; total: number }> {
  const { total } = await finder.search(query, { limit: 64 });
  // Time for a worker that has gone idle to start again.
  await sleep(40);
  return { total, ms: mean(await timings(10, () => finder.search(query, { limit: 64 }))) };
}

export function load(input: Uint8Array, scheme: string, tuning: object): Finder {
  const finder = new Finder({ scheme: scheme as "path" }, { cache: false, ...tuning });
  finder.add(input);
  return finder;
}

export async function search(): Promise<void> {
  const summary = [];
  for (const [name, scheme, queries] of [
    ["1m", "default", PATH_QUERIES],
    ["1m", "path", PATH_QUERIES],
    ["mixed", "default", MIXED_QUERIES],
    ["source", "default", SOURCE_QUERIES],
  ] as const) {
    const input = readFileSync(list(name));
    const [all, one] = [load(input, scheme, {}), load(input, scheme, { threads: 1 })];
    const rows = [];
    for (const query of queries) {
      const [ours, single, theirs] = [
        await timeFinder(all, query),
        await timeFinder(one, query),
        timeFzf(input, query, scheme),
      ];
      if (ours.total !== theirs.total) throw new Error(`${query}: ${ours.total} matches, but fzf has ${theirs.total}`);
      rows.push([`\`${query}\``, `${ours.total}`, ours.ms, single.ms, theirs.ms, theirs.ms / ours.ms] as const);
    }
    const title = `${name} (${all.size} lines), ${scheme} scheme`;
    table(`Search: ${title}`, ["Query", "Matches", "tsfzf ms", "One thread", "fzf ms", "fzf / tsfzf"], rows as never);
    const [ours, single, theirs, ratio] = [2, 3, 4, 5].map((column) =>
      geometricMean(rows.map((row) => row[column] as number)),
    );
    summary.push([
      title,
      ours,
      single,
      theirs,
      `${figure(ratio)}x`,
      `${figure(Math.min(...rows.map((row) => row[5])))}x`,
    ]);
    all.dispose();
    one.dispose();
  }
  table("Search: geometric means", ["List", "tsfzf ms", "One thread", "fzf ms", "fzf / tsfzf", "Worst query"], summary);
}

/** From which size a second thread pays. */
export async function threads(): Promise<void> {
  const input = readFileSync(list("1m"));
  const rows = [];
  for (const share of [0.025, 0.05, 0.1, 0.2, 0.4, 1]) {
    const part = input.subarray(0, input.indexOf(10, Math.floor(share * (input.length - 1))));
    const times = [];
    let size = 0;
    for (const tuning of [{ threads: 1 }, { parallelLines: 0 }]) {
      const finder = load(part, "path", tuning);
      const each = [];
      for (const query of PATH_QUERIES) each.push((await timeFinder(finder, query)).ms);
      times.push(geometricMean(each));
      size = finder.size;
      finder.dispose();
    }
    rows.push([`${size}`, ...times, `${figure(times[0] / times[1])}x`]);
  }
  table("Threads", ["Lines", "One thread, ms", "All, ms", "Gain"], rows);
}

export async function scale(): Promise<void> {
  const columns = [];
  for (const name of ["1m", "10m"] as const) {
    const input = readFileSync(list(name));
    globalThis.gc!();
    await sleep(500);
    const before = process.memoryUsage.rss();
    let finder!: Finder;
    const [loading] = await timings(1, () => {
      finder = load(input, "default", {});
    });
    const each = [];
    for (const query of PATH_QUERIES) each.push((await timeFinder(finder, query)).ms);
    globalThis.gc!();
    // Reading `input` keeps it alive until now, so that it counts on both sides.
    columns.push({
      figures: [loading, geometricMean(each), (process.memoryUsage.rss() - before) / 2 ** 20],
      finder,
      input,
    });
  }
  const [small, large] = columns.map(({ figures }) => figures);
  const measures = ["Load, ms", "Search, ms (geometric mean)", "Added memory, MB"];
  table(
    "Scale",
    ["Measure", "1M lines", "10M lines", "10M / 1M"],
    measures.map((name, i) => [name, small[i], large[i], `${figure(large[i] / small[i])}x`]),
  );
  for (const { finder } of columns) finder.dispose();
}
