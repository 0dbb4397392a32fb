import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { onTestFinished, vi } from "vitest";
import { copy, move, wouldReplace } from "../../src/providers/files/transfer.ts";
import { putInTrash, trashFor } from "../../src/providers/files/trash.ts";
import { seeded } from "../bench/measure.ts";
import { expect, type Project, test } from "../support/fixtures.ts";

function asUserOf(project: Project): void {
  vi.stubEnv("HOME", project.home).stubEnv("XDG_DATA_HOME", "");
  onTestFinished(() => void vi.unstubAllEnvs());
}

const trash = async (path: string, from = path) => putInTrash((await trashFor(path))!, path, (to) => move(from, to));

/** Links are not followed. */
const entriesUnder = (folder: string): { path: string; isFile: boolean }[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return [{ path, isFile: entry.isFile() }, ...(entry.isDirectory() ? entriesUnder(path) : [])];
  });

test("on macOS, things go to ~/.Trash, and none replaces another", async ({ project }) => {
  asUserOf(project);
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  onTestFinished(() => platform.mockRestore());
  project.write({ "a/x.txt": "A", "b/x.txt": "B" });
  for (const name of ["a/x.txt", "b/x.txt"]) await trash(project.path(name));
  const contents = entriesUnder(join(project.home, ".Trash")).map(({ path }) => readFileSync(path, "utf8"));
  expect(contents.sort()).toEqual(["A", "B"]);
});

test("a folder that holds the trash has none", async ({ project }) => {
  asUserOf(project);
  expect(await trashFor(project.home)).toBeUndefined();
});

test("after random moves, copies and trashings, every content is in the tree or the trash", async ({ project }) => {
  asUserOf(project);
  let [replaced, refused] = [0, 0];
  for (let seed = 1; seed <= 40; seed++) {
    const random = seeded(seed * 7919);
    const top = project.path(`${seed}/1/2/3/4/5/6`);
    const anyPath = () => join(top, ...Array.from({ length: 1 + random(3) }, () => "abc"[random(3)]));
    const anyEntry = () => entriesUnder(top).map(({ path }) => path)[random(entriesUnder(top).length)] ?? anyPath();
    const contents: string[] = [];
    mkdirSync(top, { recursive: true });
    for (let i = 0; i < 25; i++) {
      const [path, kind] = [anyPath(), random(4)];
      try {
        mkdirSync(dirname(path), { recursive: true });
        if (kind === 0) symlinkSync(random(2) ? anyEntry() : relative(dirname(path), anyEntry()), path);
        else if (kind === 1) linkSync(anyEntry(), path);
        else {
          writeFileSync(path, `${seed} ${i}`, { flag: "wx" });
          contents.push(`${seed} ${i}`);
        }
      } catch {
        // The name is taken.
      }
    }
    for (let step = 0; step < 12; step++) {
      const [from, to, kind] = [anyEntry(), random(2) ? anyEntry() : anyPath(), random(7)];
      try {
        if (kind === 0) await trash(from);
        else {
          const replaces = await wouldReplace(from, to, kind < 3);
          await (kind < 3 ? copy : move)(from, to, replaces ? (aside) => trash(to, aside) : undefined);
          if (replaces) replaced++;
        }
      } catch {
        refused++;
      }
    }
    const files = [project.path(`${seed}`), project.home].flatMap(entriesUnder).filter(({ isFile }) => isFile);
    const left = new Set(files.map(({ path }) => readFileSync(path, "utf8")));
    expect(
      contents.filter((content) => !left.has(content)),
      `seed ${seed}`,
    ).toEqual([]);
    expect(
      files.filter(({ path }) => path.includes("/.tsfzf-")),
      `seed ${seed}`,
    ).toEqual([]);
  }
  expect(Math.min(replaced, refused)).toBeGreaterThan(40);
});
