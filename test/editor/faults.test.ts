import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Editor } from "../support/editor.ts";
import { descendants, expect, isRunning, NO_LEFTOVERS, PickerView, type Project, test } from "../support/fixtures.ts";
import { latin1, utf16 } from "../support/places.ts";

/** Waits for a line that a command writes to a file, and takes it away. */
async function takeLine(project: Project, name: string): Promise<string> {
  const read = () => (existsSync(project.path(name)) ? readFileSync(project.path(name), "utf8") : "");
  await expect.poll(read).toMatch(/\n$/);
  const line = read().trim();
  rmSync(project.path(name));
  return line;
}

const SIGNALS = [
  ["killed", "SIGKILL"],
  ["frozen", "SIGSTOP"],
] as const;

test.for(SIGNALS)(
  "a host %s while it loads and previews is replaced, and leaves no process or file",
  async ([, signal], { editor, project, picker }) => {
    await editor.lua(`require("tsfzf").open({
      source = "echo $$ > source; echo alpha; echo beta; exec sleep 1000",
      options = { "--preview=echo $$ {f} > preview; echo about {}; exec sleep 1000" },
      sink = function(item) vim.g.got = item.text end })`);
    await editor.sees("about alpha");
    const source = await takeLine(project, "source");
    const [preview, file] = (await takeLine(project, "preview")).split(" ");
    expect(existsSync(file!)).toBe(true);
    const host = await picker.hostPid();
    // The editor is kept busy, so that a frame is still on its way when the keys are read.
    await editor.lua(
      `local host, signal = ...
      vim.uv.sleep(200)
      vim.uv.kill(host, signal:lower())
      vim.api.nvim_input("bet")`,
      host,
      signal,
    );
    await editor.sees("about beta");
    await expect.poll(() => [host, source, preview].map(Number).filter(isRunning)).toEqual([]);
    await expect.poll(() => existsSync(file!)).toBe(false);
    await editor.type("<CR>");
    await expect.poll(() => editor.eval("get(g:, 'got')")).toBe("beta");
    await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  },
);

test.for(SIGNALS)(
  "a host %s while it accepts gives the editor back, and says why",
  async ([, signal], { editor, project, picker }) => {
    project.write({
      "slow.js": `export default { name: "slow", items: () => [{ text: "row" }],
      accept: () => { process.kill(process.pid, "${signal}"); return new Promise(() => {}); } };`,
    });
    await editor.lua(`require("tsfzf").setup({ modules = { "slow.js" } })`);
    await picker.open("slow", "1/1");
    await editor.type("<CR>");
    await editor.sees(/tsfzf: the host (ended|froze)/);
    await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
    await picker.open("files", "1/1");
  },
);

test("Enter over a frozen host opens nothing unseen, and works when pressed again", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ alpha: "" });
  await picker.open("files", "1/1");
  process.kill(await picker.hostPid(), "SIGSTOP");
  await editor.type("<CR>");
  await editor.sees("Choose again");
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("alpha");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
});

async function loadFaulty(editor: Editor, project: Project): Promise<void> {
  project.write({
    "faulty.js": `const items = () => [{ text: "good" }, { text: "bad" }];
      export const closing = { name: "closing", items, closed() { throw new Error("cannot close"); } };
      export const moving = { name: "moving", items, moved({ text }) { if (text === "bad") throw new Error("cannot move"); } };
      export const sending = { name: "sending", items, accept: (_, { editor }) => editor.call("message.show", Symbol()) };
      export const late = { name: "late", keys: { "<M-r>": "again" },
        items: ({ editor }) => { editor.tell("message.show", "loads"); return items(); },
        actions: { again: { description: "", async run(picker) {
          picker.context.editor.tell("ui.picker.close_current", {});
          await new Promise((done) => picker.signal.addEventListener("abort", done));
          picker.reload();
          picker.current();
          setTimeout(() => picker.context.editor.tell("message.show", "over"));
        } } } };`,
  });
  await editor.lua(`require("tsfzf").setup({ modules = { "faulty.js" } })`);
  // A host that was started before the modules were named would be replaced at their first use.
  await editor.command("Tsfzf restart");
}

test("a provider's hook that throws is reported, and the host goes on", async ({ editor, picker, project }) => {
  await loadFaulty(editor, project);
  const host = await picker.hostPid();
  await picker.open("closing", "2/2");
  await editor.type("<Esc>:Tsfzf moving<CR>bad");
  await editor.sees("cannot move");
  await editor.type("<C-u>good");
  await editor.sees("▌ good");
  expect(await picker.hostPid()).toBe(host);
});

test("a message that cannot be sent is reported, and the host goes on", async ({ editor, picker, project }) => {
  await loadFaulty(editor, project);
  const host = await picker.hostPid();
  await editor.type(":Tsfzf sending<CR><CR>");
  await editor.sees("tsfzf: cannot send message.show");
  expect(await picker.hostPid()).toBe(host);
});

test("the error of a Lua source is shown in the list", async ({ editor, picker }) => {
  const host = await picker.hostPid();
  await editor.lua(`require("tsfzf").open({ source = function() error("no list today", 0) end })`);
  await expect.poll(picker.rows).toEqual(["no list today"]);
  expect(await picker.hostPid()).toBe(host);
});

test("an action that outlives its picker loads nothing more", async ({ editor, picker, project }) => {
  await loadFaulty(editor, project);
  const host = await picker.hostPid();
  await editor.lua("_G.said = {}; vim.notify = function(text) table.insert(said, text) end");
  await picker.open("late", "2/2");
  await editor.type("<M-r>");
  await expect.poll(() => editor.lua("return said")).toEqual(["tsfzf: loads", "tsfzf: over"]);
  expect(await picker.hostPid()).toBe(host);
});

test("the picker opens and closes although an error or a plugin empties the typeahead", async ({ editor, picker }) => {
  const swallow = "while vim.fn.getchar(0) ~= 0 do end";
  await editor.lua(`require("tsfzf").open({ source = { "a" } }) ${swallow}`);
  await expect.poll(editor.mode).toBe("i");
  await editor.lua(`vim.fn.maparg("<Esc>", "i", false, true).callback() ${swallow}`);
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);

  await picker.open("buffers", "1/1");
  await editor.type("<F1>");
  await editor.sees("Esc goes back");
  await editor.type(":quit<CR>");
  await expect.poll(editor.mode).toBe("i");
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
});

test.for(["jumps", "args", "tagfiles"])("%s says so when its first window has gone", async (name, { editor }) => {
  await editor.lua(`local float = vim.api.nvim_open_win(0, true, { relative = "editor", row = 1, col = 1, width = 9, height = 3 })
    require("tsfzf").open("${name}")
    vim.api.nvim_win_close(float, true)`);
  await editor.sees("the window that the picker was opened from has closed");
});

test("leaving for another tab page from the preview closes the picker, and Neovim lives", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ alpha: "text" });
  await editor.command("vsplit | wincmd l");
  const window = await editor.eval("win_getid()");
  await picker.open("files", "1/1");
  await editor.typed("<M-w>:tabnew<CR>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  await editor.typed("gT");
  expect(await editor.eval("win_getid()")).toBe(window);
});

test("a user's failing autocommands neither keep the picker from working nor leave it open", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ alpha: "" });
  await editor.lua(`vim.notify = function(text) vim.g.said = text end
    vim.api.nvim_create_autocmd({ "WinEnter", "FileType" }, { command = "call Missing()" })`);
  await picker.open("files", "1/1");
  await editor.type("al<CR>");
  await expect.poll(editor.bufferName).toBe("alpha");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect(await editor.eval("g:said")).toBe("tsfzf: E117: Unknown function: Missing");
});

test("the file of {f} lasts until the next reload", async ({ editor, project, picker }) => {
  await editor.lua(
    `require("tsfzf").open({ source = { "a" }, options = { "--bind=ctrl-r:reload(echo {f} | tee name)" } })`,
  );
  await picker.counts("1/1");
  const reload = () => editor.type("<C-r>").then(() => takeLine(project, "name"));
  const files = [await reload(), await reload()];
  expect(files.map(existsSync)).toEqual([false, true]);
  await editor.type("<Esc>");
  await expect.poll(() => files.map(existsSync)).toEqual([false, false]);
});

test("with state that cannot be written, the picker works and the log says why", async ({ launch, project }) => {
  project.write({ alpha: "", "../home/STATE/nvim/tsfzf": "a file in the folder's place" });
  const editor = await launch();
  await editor.type(":Tsfzf<CR>al<CR>");
  await expect.poll(editor.bufferName).toBe("alpha");
  await editor.type(":Tsfzf<CR><M-Up>");
  await expect.poll(new PickerView(editor).query).toBe("al");
  await editor.type("<Esc>:Tsfzf log<CR>");
  await editor.sees("cannot store state");
  expect(readFileSync(join(project.home, "STATE/nvim/tsfzf"), "utf8")).toBe("a file in the folder's place");
});

test("with a full disk, the picker works and no half-written state is left", async ({ launch, project }) => {
  project.write({ alpha: "" });
  const node = join(project.scratch, "node");
  writeFileSync(node, `#!/bin/sh\nulimit -f 0\nexec "${process.execPath}" "$@"`, { mode: 0o755 });
  const editor = await launch({ args: ["--cmd", `let g:tsfzf = #{node: '${node}'}`] });
  await editor.type(":Tsfzf<CR>al<CR>:Tsfzf log<CR>");
  await editor.sees("cannot store state");
  expect(await editor.eval("bufname(winbufnr(1))")).toBe("alpha");
  await expect.poll(() => readdirSync(join(project.home, "STATE/nvim/tsfzf"))).toEqual([]);
});

test("neither the host nor the plugin listens for connections", async ({ editor, project, picker }) => {
  project.write({
    "listeners.js": `export default { name: "listeners", items: () => process.report.getReport().libuv
      .filter(({ type }) => /^(tcp|udp|pipe)$/.test(type)).map(({ type, localEndpoint }) => ({ text: type + (localEndpoint ?? "") })) };`,
  });
  await editor.lua(`require("tsfzf").setup({ modules = { "listeners.js" } })`);
  await editor.type(":Tsfzf listeners<CR>");
  await expect.poll(async () => new Set(await picker.rows())).toEqual(new Set(["pipe"]));
  expect(await editor.eval("serverlist() == [v:servername]")).toBe(1);
});

test("a command's lines are the same however they were saved, or the prompt says why not", async ({
  editor,
  project,
  picker,
}) => {
  const text = "déjà\nvu";
  const dos = "déjà\r\nvu\r\n";
  const saved = { bom: `\ufeff${text}`, dos, le: utf16(dos), be: utf16(text).swap16() };
  project.write({ ...saved, latin: latin1(text), unmarked: utf16("a\nb").subarray(2) });
  const open = (name: string) =>
    editor.lua(
      `require("tsfzf").open({ source = "cat ${name}", sink = function(item) vim.g.${name} = item.text end })`,
    );
  for (const name of Object.keys(saved)) {
    await open(name);
    await expect.poll(picker.rows, { message: name }).toEqual(["déjà", "vu"]);
    await editor.type("jà$<CR>");
    await expect.poll(() => editor.eval(`get(g:, '${name}')`)).toBe("déjà");
  }
  await open("latin");
  await editor.sees("the input is not UTF-8");
  await open("unmarked");
  await editor.sees("it is UTF-16");
});

test("an endless source is stopped at the limit, and its lines stay usable", async ({ editor, picker }) => {
  await editor.lua(
    `require("tsfzf").open({ source = "echo first; exec yes", sink = function(item) vim.g.got = item.text end })`,
  );
  await editor.sees("the list reached its limit of 40,000,000 lines", 45_000);
  const host = await picker.hostPid();
  await expect.poll(() => descendants(host).filter(({ command }) => command === "yes")).toEqual([]);
  await editor.type("fir<CR>");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toBe("first");
});
