// Installing as a plugin manager does: a copy of the checkout, which the editor builds.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bareClone, expectPickerWorks, NPM, run, SLOW } from "../support/clone.ts";
import { expect, root, test } from "../support/fixtures.ts";

test("a bare clone builds itself within 40 MB, and fetches no developer's tool", SLOW, async ({ project, launch }) => {
  const clone = await bareClone(project);
  project.write({ "lib/zeta.txt": "" });
  const editor = await launch({ rtp: [clone], env: NPM });
  await editor.type(":Tsfzf<CR>zeta<CR>");
  await expect.poll(editor.bufferName, { timeout: 240_000 }).toBe("lib/zeta.txt");
  expect(Number.parseInt(await run(clone, "du", "-sk", "."), 10) * 1024).toBeLessThan(40e6);
  const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const isFetched = (name: string) => existsSync(join(clone, ".build/packages/node_modules", name));
  expect(["esbuild", ...Object.keys(devDependencies)].filter(isFetched)).toEqual(["esbuild"]);
  expect(await run(clone, "git", "status", "--porcelain")).toBe("");
});

test(":Tsfzf build leaves a developer's outdated node_modules alone", SLOW, async ({ project, launch }) => {
  const clone = await bareClone(project);
  project.write({ "../clone/node_modules/neovim/index.js": "this is no JavaScript" });
  const editor = await launch({ rtp: [clone], env: NPM, args: ["--cmd", "let g:tsfzf = #{auto_build: v:false}"] });
  await editor.type(":Tsfzf build<CR>");
  await editor.sees(/tsfzf: (built|the build failed)/, 240_000);
  await expectPickerWorks(editor, project);
  expect(await run(clone, "find", "node_modules", "-type", "f")).toBe("node_modules/neovim/index.js\n");
});
