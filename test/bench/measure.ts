import { execFileSync } from "node:child_process";

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const mean = (values: number[]) => values.reduce((a, b) => a + b, 0) / values.length;
export const geometricMean = (values: number[]) => Math.exp(mean(values.map(Math.log)));

/** Whole numbers below a bound, the same for the same seed. */
export function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** The milliseconds of each run. */
export async function timings(runs: number, work: () => unknown): Promise<number[]> {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times;
}

/** Resident megabytes of a process and all its descendants. */
export function treeMemory(pid: number): number {
  const table = execFileSync("ps", ["-eo", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const rows = table.map((row) => row.trim().split(/\s+/).map(Number));
  const total = (id: number): number =>
    rows.reduce((sum, [own, parent, rss]) => sum + (own === id ? rss : parent === id ? total(own) : 0), 0);
  return total(pid) / 1024;
}

export const figure = (value: number) =>
  value >= 100 ? value.toFixed(0) : value >= 10 ? value.toFixed(1) : value.toFixed(2);

/** Prints a Markdown table. */
export function table(title: string, header: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]) =>
    `| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell.replaceAll("|", "\\|"))).join(" | ")} |`;
  console.log([`\n## ${title}\n`, line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n"));
}

/** A row of tsfzf's figure, the peer's, and the peer's divided by tsfzf's. */
export const against = (measure: string, ours: number, theirs: number) => [
  measure,
  ours,
  theirs,
  `${figure(theirs / ours)}x`,
];
export const AGAINST = ["Measure", "tsfzf", "Peer", "Peer / tsfzf"];
