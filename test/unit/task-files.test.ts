import { execFileSync } from "node:child_process";
import { vi } from "vitest";
import { findTasks } from "../../src/providers/term/task-files.ts";
import { expect, test } from "../support/fixtures.ts";

const tasksIn = async (folder: string) => (await findTasks(folder, ["utf-8"])).tasks;

test.for([
  ["an escaped colon", { Makefile: "test\\:unit: ## fast\n\t@echo test:unit\n" }, ["test:unit"]],
  [
    "a pattern of includes",
    { Makefile: "include mk/*.mk\n", "mk/a.mk": "a:;@echo a\n", "mk/b.mk": "b:;@echo b\n" },
    ["a", "b"],
  ],
  [
    "a wildcard in a variable",
    { Makefile: "M = mk\n-include $(wildcard $(M)/*/x.mk)\n", "mk/1/x.mk": "x:;@echo x\n" },
    ["x"],
  ],
  [
    "a recipe prefix",
    { Makefile: ".RECIPEPREFIX = >\ninclude b.mk\na:\n>@echo a; : not\n", "b.mk": "b:\n>@echo b; : no\n" },
    ["a", "b"],
  ],
] as const)("a Makefile with %s lists the targets that make runs", async ([, files, names], { project }) => {
  project.write(files);
  expect((await tasksIn(project.folder)).map(({ name }) => name)).toEqual(names);
  for (const name of names) expect(project.run("make", "--silent", name)).toBe(`${name}\n`);
});

const JUSTFILE = `import '~/shared.just'
import? 'missing.just'
mod tools
mod docs 'site/docs.just'

[windows]
open:
  start .
[macos]
[no-cd]
finder:
  open .
[linux, macos]
open:
  echo
[unix]
[doc("not for [windows]")]
posix:
  echo
[private]
secret:
  echo
[no-cd]
here:
  pwd
`;

test("a justfile lists what just --summary does", async ({ project, onTestFinished }) => {
  project.write({ justfile: JUSTFILE, "../home/shared.just": "shared:\n  echo\n" });
  project.write({ "tools/mod.just": "lint:\n  echo\n", "site/docs.just": "serve:\n  echo\n" });
  vi.stubEnv("HOME", project.home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const summary = execFileSync(process.env.TSFZF_TEST_JUST!, ["--summary"], { cwd: project.folder, encoding: "utf8" });
  expect((await tasksIn(project.folder)).map(({ name }) => name).sort()).toEqual(summary.trim().split(" ").sort());
});

test("a [no-cd] recipe runs in the folder that it is picked from", async ({ project }) => {
  project.write({ justfile: "[no-cd]\nhere:\n  pwd\ntop:\n  pwd\n", "sub/x": "" });
  expect((await tasksIn(project.path("sub"))).map(({ cwd }) => cwd)).toEqual([project.path("sub"), project.folder]);
});
