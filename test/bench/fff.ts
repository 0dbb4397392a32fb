// fff as a second peer for grep. It keeps its index in memory, and is called as a library, with no editor.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cacheFolder } from "../../src/setup/tools.mjs";
import { tree } from "./corpus.ts";
import { QUERIES } from "./grep.ts";
import { geometricMean, median, table, timings } from "./measure.ts";

const prefix = join(cacheFolder, "fff");

export async function fff(): Promise<void> {
  if (!existsSync(join(prefix, "node_modules")))
    execFileSync("npm", ["install", "--prefix", prefix, "@ff-labs/fff-node@0.11.0"], { stdio: "inherit" });
  const { FileFinder } = await import(createRequire(join(prefix, "index.js")).resolve("@ff-labs/fff-node"));
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const finder = FileFinder.create({ basePath: tree("linux") }).value;
  await finder.waitForIndexReady(600_000);
  const ready = performance.now() - start;
  const runs = [];
  for (const query of Object.values(QUERIES).flat()) {
    const mode = /[\\|.(]/.test(query) ? "regex" : "plain";
    const options = { mode, pageSize: 200_000, maxMatchesPerFile: 200_000, maxFileSize: 2 ** 30 };
    let hits = 0;
    const search = () => {
      hits = finder.grep(query, options).value.items.length;
    };
    runs.push({ time: median(await timings(3, search)), hits });
  }
  const mean = (some: typeof runs) => geometricMean(some.map(({ time }) => time));
  table(
    "fff on the Linux tree, to all hits",
    ["Measure", "fff"],
    [
      [`All queries (${runs.length}), ms`, mean(runs)],
      ["Those with under 100 hits, ms", mean(runs.filter(({ hits }) => hits < 100))],
      ["Until its index is ready, at each start, ms", ready],
      ["Added resident memory, MB", (process.memoryUsage.rss() - before) / 1e6],
    ],
  );
  finder.destroy();
}
