import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Editor } from "../support/editor.ts";
import { expect, isRunning, NO_LEFTOVERS, type Project, root, test } from "../support/fixtures.ts";

const OLD_NODE = '#!/bin/sh\n[ "$1" = --version ] && echo v18.2.0';

async function health(editor: Editor): Promise<string> {
  await editor.command("silent checkhealth tsfzf");
  await expect.poll(async () => (await editor.lines()).join("\n")).toContain("git version");
  return (await editor.lines()).join("\n");
}

function copyOfPlugin(project: Project, folders: string[]): string {
  const copy = join(project.scratch, "plugin");
  for (const folder of folders) cpSync(join(root, folder), join(copy, folder), { recursive: true });
  return copy;
}

test("a picker's modules are loaded once the UI is idle", async ({ editor }) => {
  await expect.poll(() => editor.lua("return package.loaded['tsfzf.editor.jobs'] ~= nil")).toBe(true);
});

test("the host starts by itself once the UI is idle, and the log says so", async ({ editor, project }) => {
  await expect
    .poll(() => project.run("ps", "-eo", "ppid=,args="))
    .toMatch(new RegExp(`^ *${editor.child.pid} .*host\\.cjs`, "m"));
  await editor.type(":Tsfzf log<CR>");
  await editor.sees("started host");
});

test("a picker survives a crash of the host, query and all", async ({ editor, project, picker }) => {
  project.write({ alpha: "", beta: "" });
  await picker.open("files --query=al", "1/2");
  process.kill(await picker.hostPid(), "SIGKILL");
  await editor.type("x");
  await picker.counts("0/2");
  await editor.type("<BS><CR>");
  await expect.poll(editor.bufferName).toBe("alpha");
});

test("Esc closes over a frozen host, and the next open gets a new one", async ({ editor, project, picker }) => {
  project.write({ alpha: "" });
  await picker.open("files", "1/1");
  const frozen = await picker.hostPid();
  process.kill(frozen, "SIGSTOP");
  await editor.type("a<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  await editor.type(":Tsfzf<CR>al<CR>");
  await editor.sees(/^alpha /m);
  await expect.poll(() => isRunning(frozen)).toBe(false);
});

test(":Tsfzf restart replaces the host", async ({ editor, picker }) => {
  const first = await picker.hostPid();
  await editor.type(":Tsfzf restart<CR>");
  await picker.open("buffers", "1/1");
  await expect.poll(() => isRunning(first)).toBe(false);
});

test(":checkhealth passes on a good install, and names a bad option", async ({ editor }) => {
  const report = await health(editor);
  for (const line of ["Neovim", "Node", "built", "the host answers", "SIMD", "ripgrep", "git", "options"]) {
    expect(report).toMatch(new RegExp(`OK .*${line}`));
  }
  await editor.lua("require('tsfzf').setup({ layout = 'round' })");
  expect(await health(editor)).toMatch(/ERROR layout must be one of/);
});

test.for([
  ["is missing", undefined, "was not found; install Node 20+ or set the node option"],
  ["is too old", OLD_NODE, "node 18.2 is too old; install Node 20+"],
])("a Node that %s is named with its fix", async ([, script, error], { launch, project }) => {
  const node = project.path("n");
  if (script) writeFileSync(node, script, { mode: 0o755 });
  const editor = await launch({ args: ["--cmd", `let g:tsfzf = #{node: '${node}'}`] });
  await editor.type(":Tsfzf<CR>");
  await editor.sees(error!);
  expect(await editor.eval("winnr('$')")).toBe(1);
  expect(await health(editor)).toContain(error);
});

test("a missing build is named with its fix", async ({ launch, project }) => {
  const editor = await launch({ rtp: [copyOfPlugin(project, ["lua", "plugin"])] });
  await editor.type(":Tsfzf<CR>");
  await editor.sees("tsfzf: not built yet; run :Tsfzf build");
  expect(await health(editor)).toContain("ERROR not built yet; run :Tsfzf build");
});

test.for(["manifest.json", "host.cjs"])("a %s of another version is refused", async (file, { launch, project }) => {
  const copy = copyOfPlugin(project, ["lua", "plugin", "dist", "package.json"]);
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const path = join(copy, "dist", file);
  writeFileSync(path, readFileSync(path, "utf8").replaceAll(`"${version}"`, '"0.0.1"'));
  const editor = await launch({ rtp: [copy] });
  await editor.type(":Tsfzf<CR>");
  const error = `the build is version 0.0.1 but the plugin is ${version}; run :Tsfzf build`;
  await editor.sees(`tsfzf: ${error}`);
  expect(await health(editor)).toContain(`ERROR ${error}`);
});

function writeProgram(path: string, script: string): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, script, { mode: 0o755 });
  return path;
}

test.for([
  ".nvm/versions/node/v22.1.0/bin/node",
  ".volta/tools/image/node/22.1.0/bin/node",
  "DATA/fnm/node-versions/v22.1.0/installation/bin/node",
])("~/%s stands in for an old Node on PATH", async (place, { launch, project }) => {
  project.write({ alpha: "" });
  const old = writeProgram(join(project.home, ".nvm/versions/node/v18.2.0/bin/node"), OLD_NODE);
  const managed = writeProgram(join(project.home, place), `#!/bin/sh\nexec ${process.execPath} "$@"`);
  const editor = await launch({ env: { PATH: `${dirname(old)}:${process.env.PATH}`, NVM_DIR: "", VOLTA_HOME: "" } });
  // The file is open a moment before Enter is done, and until then the host's answer to health would be held back.
  await editor.typed(":Tsfzf<CR>al<CR>");
  expect(await editor.bufferName()).toBe("alpha");
  const report = await health(editor);
  for (const line of [`(${managed})`, "the host answers"]) expect(report).toContain(line);
});

test("health judges the Node that a shim gives the host, not the project", async ({ launch, project }) => {
  project.write({ ".nvmrc": "18" });
  const script = `#!/bin/sh\n[ -f .nvmrc ] && exec echo v18.2.0\nexec ${process.execPath} "$@"`;
  const shim = writeProgram(join(project.home, "shims/node"), script);
  const editor = await launch({ env: { PATH: `${dirname(shim)}:${process.env.PATH}` } });
  expect(await health(editor)).toContain(`OK Node ${process.versions.node.replace(/\.\d+$/, "")} (${shim})`);
});
