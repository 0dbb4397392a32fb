// A copy of the plugin builds itself from the checkout's packages. test/shell/install.test.ts has it fetch its own.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Editor } from "../support/editor.ts";
import { test as base, expect, PickerView, root } from "../support/fixtures.ts";

const BUILD_MS = 40_000;
const BY_HAND = ["--cmd", "let g:tsfzf = #{auto_build: v:false}"];

class Plugin {
  constructor(readonly folder: string) {}

  path = (name: string) => join(this.folder, name);
  copy = (...names: string[]) => {
    for (const name of names) cpSync(join(root, name), this.path(name), { recursive: true });
  };
  edit = (name: string, from: string | RegExp, to: string) =>
    writeFileSync(this.path(name), readFileSync(this.path(name), "utf8").replace(from, to));
  /** An update that gives `buffers` the further name `fresh`. */
  update = () => this.edit("src/host/manifest.ts", "aliases: ", 'aliases: provider.name === "buffers" ? ["fresh"] : ');
  breakSource = () => this.edit("src/host/main.ts", /^/, "this is no TypeScript\n");

  /** Stands for another build. Returns the way to end it. */
  lock(owner = process.pid) {
    mkdirSync(this.path(".build/lock"), { recursive: true });
    writeFileSync(this.path(`.build/lock/${owner}`), "");
    return () => rmSync(this.path(`.build/lock/${owner}`));
  }
}

const test = base.extend<{ plugin: Plugin; start: (args?: string[]) => Promise<Editor> }>({
  plugin: async ({ project }, use) => {
    const plugin = new Plugin(join(project.scratch, "plugin"));
    plugin.copy("lua", "plugin", "src", "package.json", "package-lock.json", "tsconfig.json");
    symlinkSync(join(root, "node_modules"), plugin.path("node_modules"));
    project.write({ "alpha.txt": "A\n", "zéta.txt": "Z\n" });
    await use(plugin);
  },
  start: async ({ plugin, launch, project }, use) => {
    const env = { npm_config_offline: "true", npm_config_cache: join(project.scratch, "empty") };
    await use((args) => launch({ rtp: [plugin.folder], env, args }));
  },
});

async function expectPickerWorks(editor: Editor): Promise<void> {
  await editor.type(":enew<CR>:Tsfzf<CR>alpha<CR>");
  await expect.poll(editor.bufferName).toBe("alpha.txt");
}

test("keys typed during the first build act as they do in an open picker", async ({ plugin, start }) => {
  const unlock = plugin.lock();
  const editor = await start();
  await editor.type(":Tsfzf<CR>z");
  await editor.sees(/waiting for another build… \d+ s .*> z/);
  await editor.request("nvim_paste", "é", false, -1);
  await editor.type("tx<BS>a<CR>Aoo<Esc>");
  unlock();
  await editor.sees(/^Zoo/m, BUILD_MS);
  expect([await editor.bufferName(), await editor.mode()]).toEqual(["zéta.txt", "n"]);
  expect(await editor.eval("winnr('$')")).toBe(1);
});

test.for(["<Esc>", "<C-c>"])("%s stops the wait, and the build goes on", async (key, { plugin, start }) => {
  const unlock = plugin.lock();
  const editor = await start(["alpha.txt"]);
  await editor.type(":Tsfzf<CR>dd");
  await editor.sees("> dd");
  await editor.type(key);
  await editor.sees(/build… \d+ s *$/m);
  unlock();
  await editor.sees("tsfzf: built", BUILD_MS);
  expect([await editor.lines(), await editor.eval("winnr('$')")]).toEqual([["A"], 1]);
});

test("a first build that fails says why, and runs no typed key", async ({ plugin, start }) => {
  rmSync(plugin.path("node_modules"));
  const editor = await start(["alpha.txt"]);
  await editor.type(":Tsfzf<CR>dd<CR>dd");
  await editor.sees("the build failed: npm could not fetch the packages (ENOTCACHED); see :Tsfzf log", BUILD_MS);
  expect(await editor.lines()).toEqual(["A"]);
});

test("an editor that has waited for another's build does not build again", async ({ plugin, start }) => {
  const unlock = plugin.lock();
  const editors = [await start(), await start()];
  for (const editor of editors) await editor.sees("waiting for another build");
  unlock();
  const built = editors.map(async (editor) => {
    await editor.sees("tsfzf: built", BUILD_MS);
    return statSync(plugin.path("dist/manifest.json")).mtimeMs;
  });
  expect(new Set(await Promise.all(built)).size).toBe(1);
});

test("the lock of a build that was killed is taken over", async ({ plugin, start }) => {
  plugin.lock(Number(execFileSync("sh", ["-c", "echo $$"])));
  await (await start()).sees("tsfzf: built", BUILD_MS);
});

test("a build finishes after its editor has quit", async ({ plugin, start }) => {
  const unlock = plugin.lock();
  const editor = await start();
  await editor.sees("waiting for another build");
  await editor.close();
  unlock();
  await expect.poll(() => existsSync(plugin.path("dist/sources.json")), { timeout: BUILD_MS }).toBe(true);
});

test("a picker that is open through an update keeps its marks, and the next has the new build", async ({
  plugin,
  start,
}) => {
  plugin.copy("dist");
  const editor = await start();
  await expectPickerWorks(editor);
  plugin.update();
  const [picker, unlock] = [new PickerView(editor), plugin.lock()];
  await picker.open("files", "2/2");
  await editor.sees("waiting for another build");
  await editor.type("<Tab><Tab>");
  unlock();
  await editor.sees((screen) => !screen.includes("… "), BUILD_MS);
  await editor.typed("<C-q>");
  expect(await editor.eval("len(getqflist())")).toBe(2);
  await editor.type(":Tsfzf fresh<CR>");
  await expect.poll(picker.isOpen).toBe(true);
});

test("a picker that only the new build knows opens once that is made", async ({ plugin, start }) => {
  plugin.copy("dist");
  plugin.update();
  const editor = await start();
  await editor.type(":Tsfzf fresh<CR>");
  await editor.sees("▌", BUILD_MS);
});

test("after a failed update pickers work, and say that they are stale", async ({ plugin, start }) => {
  plugin.copy("dist");
  plugin.breakSource();
  const editor = await start();
  await editor.sees("tsfzf: the build failed: Expected", BUILD_MS);
  expect(readFileSync(plugin.path("dist/cli.bin")).equals(readFileSync(join(root, "dist/cli.bin")))).toBe(true);
  await editor.type(":Tsfzf<CR>");
  await editor.sees("tsfzf: updated; run :Tsfzf build");
  await editor.type("alpha<CR>");
  await expect.poll(editor.bufferName).toBe("alpha.txt");
});

test("a failure in the background fits on one line of a narrow editor", async ({ plugin, launch }) => {
  plugin.breakSource();
  const editor = await launch({ rtp: [plugin.folder], columns: 60 });
  await editor.sees("tsfzf: the build failed; see :Tsfzf log", BUILD_MS);
  expect(await editor.mode()).toBe("n");
});

test("a build has its own ripgrep, for when npm deletes node_modules", async ({ plugin, start }) => {
  plugin.copy("dist");
  rmSync(plugin.path("node_modules"));
  const editor = await start();
  await editor.command("silent checkhealth tsfzf");
  await expect.poll(async () => (await editor.lines()).join()).toMatch(/OK ripgrep .*plugin\/dist\/node_modules/);
});

test("without auto_build nothing is built", async ({ plugin, start }) => {
  const editor = await start(BY_HAND);
  await editor.type(":Tsfzf<CR>");
  await editor.sees("tsfzf: not built yet; run :Tsfzf build");
  expect(existsSync(plugin.path(".build"))).toBe(false);
});

test("without auto_build the notice comes with the first picker, and goes with any build", async ({
  plugin,
  start,
}) => {
  plugin.copy("dist");
  plugin.update();
  const editor = await start(BY_HAND);
  const picker = new PickerView(editor);
  await picker.open("files", "2/2");
  expect(editor.screen).toContain("tsfzf: updated; run :Tsfzf build");
  await editor.typed("<Esc>");
  await editor.command("silent checkhealth tsfzf");
  await expect.poll(async () => (await editor.lines()).join()).toContain("ERROR the plugin has been updated");
  execFileSync(process.execPath, [plugin.path("src/setup/build.mjs"), "host", "manifest"]);
  await picker.open("files", "2/2");
  expect(editor.screen).not.toContain("updated;");
});

test("an update to another version asks for a restart, and the editor keeps its build", async ({ plugin, start }) => {
  plugin.copy("dist");
  const editor = await start();
  await expectPickerWorks(editor);
  plugin.edit("package.json", /"version": ".*"/, '"version": "99.0.0"');
  await new PickerView(editor).open("files", "2/2");
  await editor.sees("tsfzf: updated; restart Neovim");
  expect(existsSync(plugin.path(".build"))).toBe(false);
});

test("fzf#run waits for the first build", async ({ start }) => {
  const editor = await start(["--cmd", "let g:tsfzf = #{compat: #{fzf: v:true}}"]);
  await editor.type(":call fzf#run(#{source: ['alpha.txt'], sink: 'edit'})<CR><CR>");
  await editor.sees(/^A *$/m, BUILD_MS);
});

test("a plain clone has its help once it is built", async ({ plugin, start }) => {
  plugin.copy("doc/tsfzf.txt");
  const editor = await start();
  await editor.sees("tsfzf: built", BUILD_MS);
  await editor.command("help tsfzf-build");
  expect(await editor.bufferName()).toMatch(/doc\/tsfzf.txt$/);
});
