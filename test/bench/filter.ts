// `--filter` as a whole process, from a file to a pipe.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../../src/setup/checkout.mjs";
import { fzf } from "../../src/setup/tools.mjs";
import { list } from "./corpus.ts";
import { AGAINST, against, median, table, timings } from "./measure.ts";

export async function filter(): Promise<void> {
  const rows = [];
  for (const flags of [
    ["schedcore"],
    ["zzqx"],
    ["net ipv4"],
    ["drivers"],
    ["s"],
    ["core", "-d/", "--nth=-1"],
    ["core", "-d/", "--with-nth=3.."],
    ["usb", "--algo=v1"],
  ]) {
    const outputs = new Set<string>();
    const times = [];
    for (const program of [join(root, "dist/cli.cjs"), fzf()]) {
      const shell = ["-c", 'input=$1; shift; "$@" < "$input" | cksum', "sh", list("1m"), program, "--filter", ...flags];
      times.push(median(await timings(5, () => outputs.add(execFileSync("sh", shell, { encoding: "utf8" })))));
    }
    if (outputs.size !== 1) throw new Error(`--filter ${flags} differs from fzf's output`);
    rows.push(against(`\`--filter ${flags.join(" ")}\`, ms`, times[0], times[1]));
  }
  table("--filter on 1M lines, against fzf", AGAINST, rows);
}
