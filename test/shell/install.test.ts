// Each way to install, from a copy of the checkout, run outside it.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Editor } from "../support/editor.ts";
import { expect, type Project, root } from "../support/fixtures.ts";
import { examples } from "../support/manual.ts";
import { test } from "../support/tmux.ts";

const SLOW = { timeout: 300_000 };
/** The real home holds npm's settings and its cache, which the checkout's own install has filled. */
const NPM = { HOME: process.env.HOME!, npm_config_prefer_offline: "true" };

const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env: { ...process.env, ...NPM } })).stdout;

async function bareClone(project: Project): Promise<string> {
  const clone = join(project.scratch, "clone");
  const names = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const name of names) if (name && existsSync(join(root, name))) cpSync(join(root, name), join(clone, name));
  await run(
    clone,
    "sh",
    "-c",
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm clone",
  );
  return clone;
}

async function expectPickerWorks(editor: Editor, project: Project): Promise<void> {
  project.write({ "lib/zeta.txt": "" });
  await editor.type(":Tsfzf<CR>zeta<CR>");
  await expect.poll(editor.bufferName).toBe("lib/zeta.txt");
}

async function expectPackageWorks(project: Project, spec: string): Promise<string> {
  const user = join(project.scratch, "user");
  project.write({ "../user/package.json": "{}" });
  await run(user, "npm", "install", "--no-audit", "--no-fund", spec);
  const script = `import { Finder } from "tsfzf"; const finder = new Finder(); finder.add(["abc", "xyz"]);
    console.log((await finder.search("xz")).matches[0].text)`;
  expect(await run(user, "node", "--input-type=module", "-e", script)).toBe("xyz\n");
  expect(await run(user, "sh", "-c", "printf 'abc\\nxyz\\n' | node_modules/.bin/tsfzf -f ac")).toBe("abc\n");
  project.write({
    "../user/use.mts": `import { Finder } from "tsfzf"; new Finder().add(["a"]);\n${examples("tsfzf-modules", "typescript")[0]!.replaceAll("process.env", "({} as Record<string, string>)")}`,
  });
  await run(user, join(root, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "use.mts");
  expect(existsSync(join(user, "node_modules/tsfzf/dist/node_modules"))).toBe(false);
  return join(user, "node_modules/tsfzf");
}

test(
  "npm start sets up a bare clone and opens the picker, and its npm pack runs elsewhere",
  SLOW,
  async ({ project, terminal, launch }) => {
    const clone = await bareClone(project);
    project.write({ "sub/found.txt": "the content\n" });
    const xdg = Object.fromEntries(["CONFIG", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, project.home]));
    const npmSettings = Object.fromEntries(
      Object.entries(process.env).filter(([name]) =>
        /^npm_config_(registry|cache|userconfig)$|_proxy$|^NODE_EXTRA/i.test(name),
      ),
    );
    const shell = terminal({ env: { ...(npmSettings as object), ...NPM, ...xdg } });
    shell.type(`npm --prefix ${clone} start sub\n`);
    await expect.poll(shell.screen, { timeout: 240_000, interval: 200 }).toMatch(/▌ found\.txt.*the content/s);

    const tarball = (await run(clone, "npm", "pack", "--silent", "--ignore-scripts")).trim().split("\n").at(-1)!;
    await expectPickerWorks(await launch({ rtp: [await expectPackageWorks(project, join(clone, tarball))] }), project);
  },
);

test("it installs from a git URL", SLOW, async ({ project, launch }) => {
  const installed = await expectPackageWorks(project, `git+file://${await bareClone(project)}`);
  await expectPickerWorks(await launch({ rtp: [installed] }), project);
});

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
