// The index never changes an answer.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { needOfRegex } from "../../../src/content-index/need.ts";
import { dropUnused, folderOf, openIndex, pathsIn, storedIndexes } from "../../../src/content-index/store.ts";
import { buildIndex } from "../../../src/providers/grep/catalogue/upkeep.ts";
import { ripgrep } from "../../../src/system/ripgrep.ts";
import { expect, root, test } from "../../support/fixtures.ts";
import { seeds } from "../../support/seeds.ts";
import { RandomTree } from "./tree.ts";

const SEEDS = seeds({ few: 1, all: 3 });

async function agrees(tree: RandomTree, count: number, options = {}, folder = ""): Promise<void> {
  const queries = Array.from({ length: count }, () => tree.query());
  expect(await tree.grep(queries, options, folder)).toEqual(
    await tree.grep(queries, { ...options, index: false }, folder),
  );
}

const segmentsOf = (tree: RandomTree) => pathsIn(folderOf(tree.cache, tree.project.folder));

test.for(SEEDS)("random queries find the same with an index as without (seed %d)", async (seed, { project }) => {
  const tree = new RandomTree(project, seed);
  await tree.build();
  await agrees(tree, 50);
  await agrees(tree, 5, { per_file: true });
  await agrees(tree, 5, {}, "src");
});

test.for(SEEDS)(
  "so they do after random edits, and after the index has taken them in (seed %d)",
  async (seed, { project }) => {
    const tree = new RandomTree(project, seed);
    await tree.build();
    for (let round = 0; round < 7; round++) {
      for (let edit = 0; edit < 5; edit++) tree.edit();
      if (tree.random(2)) await tree.build();
      await agrees(tree, 4);
    }
  },
);

test("and after a switch of branches", async ({ project }) => {
  const tree = new RandomTree(project, 4);
  project.write({ "a.c": "kelvin\n" });
  const commit = "git add . && git -c user.name=A -c user.email=a@example.com commit -qm state";
  project.run("sh", "-c", `${commit} && git branch before && sed -i s/kelvin/vinkel/ *.c && ${commit}`);
  await tree.build();
  project.run("git", "switch", "-q", "before");
  expect(await tree.grep(["kelvin"])).toEqual(await tree.grep(["kelvin"], { index: false }));
});

test("grep's hits are ripgrep's own, in the order of their paths", async ({ project }) => {
  const tree = new RandomTree(project, 5, 0);
  for (let i = 0; i < 1500; i++) project.write({ [`${tree.pick(["a", "b/c", "b.d"])}/${i}`]: `${tree.regex(0)}\n` });
  for (const index of [false, true]) {
    const lines = project.run(ripgrep(), "--no-config", "-Sn", "spin_(un)?lock|sisters", ".").trimEnd().split("\n");
    const [[, ...rows]] = await tree.grep(["spin_(un)?lock|sisters"], { index });
    const pathOf = (row: string) => row.split(":")[0];
    const expected = lines.map((line) => line.slice(2).replace(":1:", ":1: "));
    expect(rows).toEqual(expected.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1)));
    await tree.build();
  }
});

test.for([
  ["kelvin", "a c"],
  ["spin_(un)?lock", "b"],
  ["^\\s*spin_lock\\b|kelvin", "a b c"],
  ["(?<!kelvin)spin_lock", "b"],
  ["ΟΔΟΣ", "d"],
  ["absent+", ""],
  ["kel.in", "a b c d"],
])("the index leaves only the files that may match %s", async ([regex, names], { project }) => {
  project.write({ a: "kelvin", b: "spin_lock", c: "\u212aELVIN", d: "οδος", e: "kelvin\0" });
  await buildIndex(project.home, project.folder, true);
  const [segment] = openIndex(project.home, project.folder)!.segments;
  expect(Array.from(segment.candidates(needOfRegex(regex), false), (file) => segment.names[file]).join(" ")).toBe(
    names,
  );
});

const DAMAGE: Record<string, (path: string, tree: RandomTree) => unknown> = {
  cut: (path, tree) => truncateSync(path, tree.random(statSync(path).size)),
  garbled(path, tree) {
    const bytes = readFileSync(path);
    const start = tree.random(bytes.length);
    writeFileSync(path, bytes.fill(0, start, Math.min(bytes.length, start + 2000)));
  },
  newer: (path) => writeFileSync(path, readFileSync(path, "latin1").replace('"version":"1', '"version":"2'), "latin1"),
  async foreign(path, { project, cache }) {
    await buildIndex(cache, project.path("src"), true);
    const [other] = pathsIn(folderOf(cache, project.path("src")));
    cpSync(other, path);
    cpSync(other, join(path, "..", basename(other)));
  },
};

test.for(Object.keys(DAMAGE))("a %s index costs only time", async (kind, { project }) => {
  const tree = new RandomTree(project, 6);
  for (let round = 0; round < 3; round++) {
    await tree.build();
    await DAMAGE[kind](segmentsOf(tree).at(-1)!, tree);
    await agrees(tree, 6);
  }
});

function indexer(tree: RandomTree, before: string) {
  const errand = JSON.stringify({ kind: "build", root: tree.project.folder, cache: tree.cache, asked: true });
  const input = execFileSync(ripgrep(), ["--files", "--null", "."], { cwd: tree.project.folder, encoding: "latin1" });
  writeFileSync(join(tree.project.home, "names"), input.replaceAll("./", ""), "latin1");
  const script = `p=$1 e=$2 i=$3; index() { "$0" "$p" "$e" < "$i"; }; ${before}`;
  const args = [process.execPath, join(root, "dist/indexer.cjs"), errand, join(tree.project.home, "names")];
  return spawnSync("sh", ["-c", script, ...args], { encoding: "utf8" });
}

test("a disk that fills up leaves no part of an index behind, and the cause is named", async ({ project }) => {
  const tree = new RandomTree(project, 7);
  expect(indexer(tree, "trap '' XFSZ; ulimit -f 2; index").stderr).toMatch(/^cannot write the index in .*too large/);
  expect(segmentsOf(tree)).toEqual([]);
});

test("what a killed builder left is passed over, and goes with the next build", async ({ project }) => {
  const tree = new RandomTree(project, 8);
  mkdirSync(folderOf(tree.cache, project.folder), { recursive: true });
  writeFileSync(join(folderOf(tree.cache, project.folder), `${spawnSync("true").pid}.draft`), "half");
  await agrees(tree, 3);
  await tree.build();
  expect(segmentsOf(tree)).toEqual([expect.stringMatching(/\.segment$/)]);
});

test("two builders at once leave a sound index, which the next build makes one again", async ({ project }) => {
  const tree = new RandomTree(project, 9);
  indexer(tree, "index & index; wait");
  await agrees(tree, 6);
  await tree.build();
  expect(segmentsOf(tree)).toHaveLength(1);
});

test("only the user can read an index", async ({ project }) => {
  const tree = new RandomTree(project, 10, 3);
  await tree.build();
  const modes = [folderOf(tree.cache, project.folder), ...segmentsOf(tree)].map((path) => statSync(path).mode & 0o777);
  expect(modes).toEqual([0o700, 0o600]);
});

test("past the budget, the index used longest ago goes", async ({ project }) => {
  project.write({ "a/1": "text", "b/1": "text", "c/1": "text" });
  for (const name of "abc") await buildIndex(project.home, project.path(name), true);
  openIndex(project.home, project.path("a"));
  dropUnused(project.home, 2 * storedIndexes(project.home)[0].bytes);
  expect(storedIndexes(project.home).map(({ root }) => basename(root!))).toEqual(["a", "c"]);
});
