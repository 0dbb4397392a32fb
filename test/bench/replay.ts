// Replays a repository's last commits, and counts the keys that bring each changed file to the first row.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Context } from "../../src/contract/provider.ts";
import { LineList } from "../../src/match/list.ts";
import { familiarLines, visitedInside } from "../../src/providers/files/familiar.ts";
import { rankFiles } from "../../src/providers/files/ranking.ts";
import { root } from "../../src/setup/checkout.mjs";
import { State } from "../../src/state/state.ts";
import { seeded, table } from "./measure.ts";

const COMMITS = 400;
/** Nobody opens the files of a sweeping change one by one. */
const MAX_FILES = 30;

/** The name is typed, and then the folders from the nearest up, until the file is first. */
async function keysFor(path: string, firstFor: (query: string) => Promise<string | undefined>): Promise<string> {
  const typed = path.split("/").reverse().join(" ").toLowerCase();
  let keys = 0;
  while (keys < typed.length && (await firstFor(typed.slice(0, keys))) !== path) keys++;
  return typed.slice(0, keys);
}

interface Commit {
  hash: string;
  time: number;
  files: { path: string; isNew: boolean }[];
}

function lastCommits(git: (...args: string[]) => string): Commit[] {
  const flags = ["-z", "--reverse", "--no-merges", "--no-renames", "--diff-filter=AM", "--name-status"];
  const log = git("log", ...flags, `-${COMMITS}`, "--format=%x01%H %ct");
  return Array.from(log.matchAll(/\x01(\w+) (\d+)\0\n([^\x01]*)/g), ([, hash, seconds, changes]) => ({
    hash,
    time: Number(seconds) * 1000,
    files: Array.from(changes.matchAll(/(\w)\0(.*?)\0/gs), ([, letter, path]) => ({ path, isNew: letter === "A" })),
  }));
}

async function replayIn(repository: string): Promise<(string | number)[]> {
  const git = (...args: string[]) =>
    execFileSync("git", ["-C", repository, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  const [state, cwd, random, { signal }] = [new State(folder), "/project", seeded(1), new AbortController()];
  const totals = { files: 0, ours: 0, fresh: 0, theirs: 0 };
  let [current, paths] = ["", [] as string[]];
  for (const { hash, time: end, files } of lastCommits(git)) {
    if (files.length > MAX_FILES) continue;
    paths = git("ls-tree", "-rz", "--name-only", hash).split("\0").slice(0, -1);
    const lines = new LineList({ scheme: "path", read0: true });
    lines.write(Buffer.from(`${paths.join("\0")}\0`));
    let changes = new Map<string, string>();
    while (files.length > 0) {
      // git sorts them by path, which would make each file nearer to the one before than it is in life.
      const [{ path, isNew }] = files.splice(random(files.length), 1);
      const time = end - 1000 * files.length;
      const past = {
        frecency: () => state.frecency(time),
        choice: state.choice.bind(state),
        companions: state.companions.bind(state),
      };
      const context = { cwd, options: { frecency: true }, origin: { path: current }, state: past } as Context;
      const first = (knows: boolean) => async (query: string) => {
        const request = { query, limit: 1, signal };
        const known = knows && (await familiarLines(lines, context, visitedInside, changes, request));
        return paths[(await rankFiles(lines, request, known || { frecency: new Map() }, true)).indices[0]];
      };
      const inFzf = async (query: string) => paths[(await lines.search(query, { limit: 1 })).indices[0]];
      // A new file is made and not found, so it is only visited.
      const query = isNew ? "" : await keysFor(path, first(true));
      if (!isNew) {
        totals.files++;
        totals.ours += query.length;
        totals.fresh += (await keysFor(path, first(false))).length;
        totals.theirs += (await keysFor(path, inFzf)).length;
      }
      current = join(cwd, path);
      changes = new Map([...changes, [path, " M"]]);
      state.add([{ kind: "visit", time, path: current }]);
      if (query.trim()) state.add([{ kind: "choice", time, cwd, query: query.trim(), path: current }]);
    }
    lines.dispose();
  }
  rmSync(folder, { recursive: true });
  const { files, ours, fresh, theirs } = totals;
  const name = `${repository} at ${git("rev-parse", "--short", "HEAD").trim()} (${paths.length} files)`;
  return [
    name,
    `${files}`,
    ours / files,
    fresh / files,
    theirs / files,
    `${(100 - (100 * ours) / theirs).toFixed(0)}%`,
  ];
}

/** REPOSITORIES names others than this one, with colons between them. */
export async function replay(): Promise<void> {
  const rows = [];
  for (const repository of process.env.REPOSITORIES?.split(":") ?? [root])
    rows.push(await replayIn(resolve(repository)));
  const header = ["Repository", "Files opened", "files", "With no past", "fzf's path scheme", "Fewer keys"];
  table("Mean keys to bring a changed file to the first row", header, rows);
}
