// Each section measures tsfzf and its peer in the same run, and prints Markdown tables.
import { cpus } from "node:os";
import { keys, open, startup } from "./editor.ts";
import { executable } from "./executable.ts";
import { fff } from "./fff.ts";
import { filter } from "./filter.ts";
import { grep, grepScale } from "./grep.ts";
import { leaks } from "./leaks.ts";
import { ranking } from "./ranking.ts";
import { replay } from "./replay.ts";
import { scale, search, threads } from "./search.ts";

const sections: Record<string, () => Promise<void>> = {
  search,
  threads,
  scale,
  keys,
  open,
  grep,
  "grep-scale": grepScale,
  fff,
  filter,
  executable,
  startup,
  ranking,
  replay,
  leaks,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = names.find((name) => !sections[name]);
if (unknown) {
  console.error(`unknown section ${unknown}; choose from ${Object.keys(sections).join(", ")}`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}; Node ${process.versions.node}`);
for (const name of names) await sections[name]();
