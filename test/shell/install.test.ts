// Each way to install, from a copy of the checkout, run outside it.
import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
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

test(":Tsfzf build builds a bare clone", SLOW, async ({ project, launch }) => {
  const editor = await launch({ rtp: [await bareClone(project)], env: { ...NPM, NODE_ENV: "production" } });
  await editor.type(":Tsfzf build<CR>:Tsfzf<CR>");
  await editor.sees("tsfzf: still building; try again");
  await editor.type(":Tsfzf build<CR>");
  await editor.sees(/tsfzf: (built|the build failed)/, 240_000);
  await expectPickerWorks(editor, project);
});
