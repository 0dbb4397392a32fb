import { chmodSync, existsSync, readFileSync, renameSync, rmSync, utimesSync } from "node:fs";
import { onTestFinished, vi } from "vitest";
import { compare } from "../../src/providers/git/comparison.ts";
import { readDifferences } from "../../src/providers/git/differences.ts";
import { Repository } from "../../src/providers/git/repository.ts";
import { expect, numbered, test } from "../support/repository.ts";
import { seeds } from "../support/seeds.ts";

const NAMES = ["a", "-b", ":c", "d e", "f\tg", "h\ni", "文档", "1\t2\tj", "*"];
const SEEDS = seeds({ few: 4, all: 4 });

test.for(SEEDS)("the differences in random history %i are those that git finds", async (seed, { git, project }) => {
  vi.stubEnv("HOME", project.home);
  onTestFinished(() => void vi.unstubAllEnvs());
  let state = seed * 7919;
  const below = (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const anyName = () => NAMES[below(NAMES.length)]!;
  const change = (times: number) => {
    for (let i = 0; i < times; i++) {
      const name = anyName();
      const path = project.path(name);
      [
        () => project.write({ [name]: numbered(5 + below(20), { [below(9)]: `${below(3)}\n` }) }),
        () => project.write({ [name]: Buffer.from([0, below(2)]) }),
        () => project.write({ [name]: `${readFileSync(path)}more\n` }),
        () => rmSync(path),
        () => renameSync(path, project.path(anyName())),
        () => chmodSync(path, 0o755),
        () => utimesSync(path, 1, below(1000)),
      ][below(existsSync(path) ? 7 : 2)]!();
    }
  };
  const commit = (times: number) => {
    change(times);
    return git.commit("Change");
  };
  const commits = [commit(12)];
  git.run("branch", "topic");
  commits.push(commit(3));
  git.run("switch", "topic");
  commits.push(commit(4));
  if (below(2)) git.run("merge", "--strategy=ours", "main", "-m", "Merge");
  commits.push(git.run("rev-parse", "HEAD"), commit(4));
  change(3);
  git.run("add", "--all");
  change(5);

  const repository = new Repository(project.folder);
  const check = async (options: { base?: string; rev?: string }, command: string[]) => {
    const found = await readDifferences(repository, (await compare(repository, options))!, []);
    // Only now, because a stale index is part of the case.
    git.run("update-index", "-q", "--refresh");
    const ask = (flag: string) => git.run(...command, "-M", "-z", flag).replace(/^R\d+\0|(?<=\0)R\d+\0/g, "R\0");
    const letters = found.map(({ letter, from, path }) => `${letter}\0${from ? `${from}\0` : ""}${path}\0`);
    const counts = found.map(({ counts, from, path }) => {
      const numbers = counts === "binary" ? "-\t-" : `${counts?.added}\t${counts?.removed}`;
      return `${numbers}\t${from ? `\0${from}\0` : ""}${path}\0`;
    });
    expect([letters.join(""), counts.join("")]).toEqual([ask("--name-status"), ask("--numstat")]);
  };
  await check({ base: "auto" }, ["diff", "--merge-base", "main"]);
  await check({ base: "topic", rev: "main" }, ["diff", "topic...main"]);
  for (const rev of commits) await check({ rev }, ["show", "--root", "--format=", "--diff-merges=first-parent", rev]);
});
