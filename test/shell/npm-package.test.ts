// Installing with npm, from a copy of the checkout. Each test fetches the developer's tools.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { bareClone, expectPickerWorks, NPM, run, SLOW } from "../support/clone.ts";
import { expect, type Project, root } from "../support/fixtures.ts";
import { examples } from "../support/manual.ts";
import { test } from "../support/tmux.ts";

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
      Object.entries(process.env).filter(([name]) => /^npm_config_(registry|cache|userconfig)$|_proxy$/i.test(name)),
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
