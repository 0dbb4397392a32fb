import { existsSync, readFileSync } from "node:fs";
import { expect, isRunning, test } from "../support/fixtures.ts";

test("a Lua list's own tables come back untouched, and equal rows stay apart", async ({ editor }) => {
  await editor.lua(`_G.list = { { text = "same", run = print }, { text = "same" }, "plain\\255" }
    require("tsfzf").open({ source = list, sinklist = function(items) _G.got = items end })`);
  await editor.type("<Down><Tab><Tab><CR>");
  await expect
    .poll(() => editor.lua("return got and { #got, got[1] == list[2], got[2].text == list[3] }"))
    .toEqual([2, true, true]);
});

test("a source function runs in the user's window", async ({ editor, picker }) => {
  await editor.lua(`vim.fn.setline(1, { "x", "y" })
    require("tsfzf").open({ source = function() return vim.fn.getline(1, "$") end })`);
  await expect.poll(picker.rows).toEqual(["x", "y"]);
});

test("a sink string gets the item as one argument, and runs nothing in it", async ({ editor, project }) => {
  const item = `a b|c "d' % $(touch ran) \\`;
  await editor.lua(
    `vim.api.nvim_create_user_command("Take", function(c) vim.g.got = c.fargs end, { nargs = "*", bar = true })`,
  );
  const pick = async (sink: string) => {
    await editor.lua("local item, sink = ...; require('tsfzf').open({ source = { item }, sink = sink })", item, sink);
    await editor.type("<CR>");
  };
  await pick("Take");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toEqual([item]);
  await pick("echomsg");
  await expect.poll(editor.messages).toBe(item);
  await pick("tabedit");
  await expect.poll(() => editor.eval("[tabpagenr(), bufname()]")).toEqual([2, item]);
  await pick("silent !touch");
  await expect.poll(() => existsSync(project.path(item))).toBe(true);
  expect(existsSync(project.path("ran"))).toBe(false);
});

test("a registered provider opens by name, completes, and may name files under ~", async ({ editor, project }) => {
  project.write({ "../home/.bashrc": "alias\n" });
  await editor.lua(
    `require("tsfzf").register("dotfiles", { source = { "~/.bashrc" }, sink = "edit", description = "Mine" })`,
  );
  await editor.type(":Tsfzf providers<CR>dotf");
  await editor.sees(/dotfiles +Mine/);
  await editor.type("<Esc>:Tsfzf dotf<Tab><CR><CR>");
  await expect.poll(editor.lines).toEqual(["alias"]);
});

test("a sink may open another picker, which gets the keys typed ahead", async ({ editor }) => {
  await editor.lua(`local tsfzf = require("tsfzf")
    tsfzf.open({ source = { "a", "b" }, sink = function(first)
      tsfzf.open({ source = { "x", "y" }, sink = function(second) vim.fn.setline(1, first.text .. second.text) end })
    end })`);
  await editor.type("b<CR>y<CR>A!<Esc>");
  await expect.poll(editor.lines).toEqual(["by!"]);
});

test("a failing command, source function or sink is reported in its own words", async ({ editor }) => {
  await editor.lua(`require("tsfzf").open({ source = "echo out of cheese >&2; exit 3" })`);
  await editor.sees("out of cheese");
  await editor.lua(`require("tsfzf").open({ source = function() error("no list today") end })`);
  await editor.sees("no list today");
  await editor.lua(`require("tsfzf").open({ source = { "x" }, sink = function() error("sink broke", 0) end })`);
  await editor.type("<CR>");
  await editor.sees("tsfzf: sink broke");
});

test.for(["close", "kill Neovim"])("no child process outlives a %s", async (ending, { editor, project, picker }) => {
  await editor.lua(`require("tsfzf").open({ source = "sleep 1000 & echo $! > pid; echo ready; wait" })`);
  await editor.sees("▌ ready");
  const [child, host] = [Number(readFileSync(project.path("pid"), "utf8")), await picker.hostPid()];
  if (ending === "close") await editor.type("<Esc>");
  else editor.child.kill("SIGKILL");
  await expect.poll(() => [isRunning(child), isRunning(host)]).toEqual([false, ending === "close"]);
});
