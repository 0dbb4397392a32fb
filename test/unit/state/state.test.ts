import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { vi } from "vitest";
import { State, type StateRecord } from "../../../src/state/state.ts";
import { expect, root, test } from "../../support/fixtures.ts";

const DAY = 86_400_000;
const visit = (path: string, time = Date.now()): StateRecord => ({ kind: "visit", path, time });
const paths = (state: State) => state.frecency().map(({ path }) => path);

function reopened(folder: string): State {
  const state = new State(folder);
  state.refresh();
  return state;
}

test("state of format 1 opens whole", ({ project }) => {
  cpSync(join(root, "test/fixtures/state-v1"), project.folder, { recursive: true });
  const state = reopened(project.folder);
  expect(state.frecency(1766000000000)).toEqual([
    { path: "/p/often.c", score: 1.5 },
    { path: "/p/bad\udcffbyte", score: 1 },
  ]);
  expect(state.history("files")).toEqual(["néwer", "older"]);
  expect(state.choice("/p", "oft")).toBe("/p/often.c");
});

test("often beats once, and lately beats long ago", ({ project }) => {
  const now = Date.now();
  const state = new State(project.folder);
  state.add([
    visit("/once", now),
    ...[1, 2, 3].flatMap((n) => [visit("/often", now - n * DAY), visit("/old", now - 60 * n * DAY)]),
  ]);
  expect(paths(reopened(project.folder))).toEqual(["/often", "/once", "/old"]);
});

test("only the user can read it", ({ project }) => {
  const folder = project.path("state");
  new State(folder).add([visit("/a")]);
  const modes = [folder, join(folder, readdirSync(folder)[0])].map((path) => statSync(path).mode & 0o777);
  expect(modes).toEqual([0o700, 0o600]);
});

test("merging keeps every readable record, and leaves a newer format alone", ({ project }) => {
  const line = (path: string) => JSON.stringify(visit(path));
  const newer = `{"tsfzf":2}\n${line("/future")}\n`;
  project.write({
    "cut.jsonl": `{"tsfzf":1}\n${line("/whole")}\n${line("/cut").slice(0, -5)}`,
    "garbage.jsonl": `\0\xff{\nnull\n[]\n{"kind":"visit"}\n{"kind":"toString","time":1}\n${line("/among-garbage")}\n`,
    "newer.jsonl": newer,
  });
  const state = new State(project.folder);
  const added = Array.from({ length: 100 }, (_, i) => `/${i}`);
  for (const path of added) state.add([visit(path)]);
  expect(readdirSync(project.folder).length).toBeLessThan(40);
  expect(readFileSync(project.path("newer.jsonl"), "utf8")).toBe(newer);
  expect(paths(reopened(project.folder)).sort()).toEqual([...added, "/whole", "/among-garbage"].sort());
});

test("where nothing can be written, it remembers for now and logs why", ({ project }) => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  writeFileSync(project.path("file"), "");
  const state = new State(project.path("file/state"));
  state.add([visit("/a")]);
  expect(paths(state)).toEqual(["/a"]);
  expect(logged).toHaveBeenCalledWith(expect.stringContaining("cannot store state"));
  logged.mockRestore();
});

test("state that is read-only is still read, and left as it is", ({ project }) => {
  const [script, folder] = [project.path("user.cjs"), project.path("state")];
  new State(folder).add([visit("/stored")]);
  const before = readdirSync(folder);
  // No file is read-only to root.
  const contents = `import { State } from "./src/state/state.ts";
    if (process.getuid() === 0) process.setuid(65534);
    const state = new State(process.argv[2]);
    state.refresh();
    state.add([{ kind: "visit", time: Date.now(), path: "/new" }]);
    console.log(state.frecency().map(({ path }) => path).sort().join());`;
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: "node", outfile: script });
  project.run("chmod", "-R", "a+rX", project.scratch);
  project.run("chmod", "-R", "a-w", folder);
  const { stdout, stderr } = spawnSync(process.execPath, [script, folder], { encoding: "utf8" });
  project.run("chmod", "-R", "u+w", folder);
  expect(stdout).toBe("/new,/stored\n");
  expect(stderr).toMatch(/cannot store state.*EACCES/s);
  expect(readdirSync(folder)).toEqual(before);
});

test("eight writers, half of them killed mid-write, lose no committed record", async ({ project }) => {
  const [writer, folder] = [project.path("writer.cjs"), project.path("state")];
  mkdirSync(folder);
  const contents = `import { writeSync } from "node:fs"; import { State } from "./src/state/state.ts";
    const state = new State(process.argv[2]);
    for (let i = 0; i < 120; i++) {
      const path = "/" + process.pid + "/" + i;
      state.add([{ kind: "visit", time: Date.now(), path }]);
      writeSync(1, path + "\\n");
    }`;
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: "node", outfile: writer });
  const reports = Array.from({ length: 8 }, async (_, n) => {
    const child = spawn(process.execPath, [writer, folder], { stdio: ["ignore", "pipe", "inherit"] });
    let report = "";
    for await (const chunk of child.stdout) {
      report += chunk;
      if (n % 2 && report.split("\n").length > 10 * n) child.kill("SIGKILL");
    }
    return report.split("\n").slice(0, -1);
  });
  const committed = (await Promise.all(reports)).flat();
  const stored = new Set(paths(reopened(folder)));
  expect(committed.length).toBeGreaterThan(600);
  expect(committed.filter((path) => !stored.has(path))).toEqual([]);
});

test("a file's companions are those visited around its earlier visits", ({ project }) => {
  const state = new State(project.folder);
  const at = (path: string, minutes: number) => visit(path, minutes * 60_000);
  state.add([at("/a.c", 0), at("/a.h", 2), at("/far", 60), at("/now", 119), at("/a.c", 120)]);
  expect(state.companions("/a.c")).toEqual([{ path: "/a.h", score: 0.5 }]);
});
