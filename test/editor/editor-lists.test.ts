import { chmodSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";

test("ALT-U adds unlisted buffers, and none of the picker's own", async ({ editor, picker }) => {
  await editor.command("edit secret | setlocal nobuflisted | edit shown");
  await picker.open("buffers", "1/1");
  await editor.type("<M-u>");
  await expect.poll(picker.rows).toEqual(["2 % shown", "1 u secret"]);
  await editor.typed("secret<M-x><Esc>");
  expect(await editor.eval("bufexists('secret')")).toBe(0);
});

test("tabs previews a tab's window, and goes there", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "in a\n", "sub/b.txt": "" });
  await editor.command("edit sub/b.txt | botright split a.txt | tabnew");
  await picker.open("tabs", "2/2");
  expect(await picker.rows()).toEqual(["1    a.txt, sub/b.txt", "2 %  [No Name]"]);
  await expect.poll(picker.preview).toEqual(["in a"]);
  await editor.typed("<CR>");
  expect(await editor.eval("[tabpagenr(), bufname()]")).toEqual([1, "a.txt"]);
});

test("closing a tab keeps its changes", async ({ editor, picker }) => {
  await editor.command("set nohidden | edit draft | call setline(1, 'unsaved') | tabnew");
  await editor.typed(":Tsfzf tabs<CR>draft<M-x>");
  await picker.counts("0/1");
  expect(await editor.eval("[tabpagenr('$'), getbufline('draft', 1)]")).toEqual([1, ["unsaved"]]);
});

test("the picker's own tab is not closed", async ({ editor }) => {
  await editor.type(":Tsfzf tabs<CR><M-x>");
  await editor.sees("the picker is in that tab");
});

test("args goes to an argument, so that :next goes on from there", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "", "b %.txt": "in b\n", "c.txt": "" });
  await editor.command("args *.txt");
  await picker.open("args --query=b", "1/3");
  await expect.poll(picker.preview).toEqual(["in b"]);
  await editor.typed("<CR>");
  expect(await editor.eval("[bufname(), argidx()]")).toEqual(["b %.txt", 1]);
});

test("args goes to the current file although it has unsaved changes", async ({ editor, project, picker }) => {
  project.write({ a: "", b: "one\ntwo\n" });
  await editor.typed(":args a b | edit b<CR>jA!<Esc>:Tsfzf args<CR>b<CR>");
  expect(await editor.eval("[getline('.'), argidx(), bufname('#'), &modified]")).toEqual(["two!", 1, "a", 1]);
  expect(await picker.leftovers()).toMatchObject({ buffers: 0 });
});

test("ALT-X takes the marked files off the argument list", async ({ editor }) => {
  await editor.typed(":args a b c<CR>:Tsfzf args<CR><Tab><Tab><M-x><Esc>");
  expect(await editor.eval("argv()")).toEqual(["c"]);
});

const TWO_LISTS = `
  vim.fn.setqflist({}, " ", { title = "older", items = { { filename = "a.txt", lnum = 2, text = "first" }, { text = "second" } } })
  vim.fn.setqflist({}, " ", { title = "newer", items = {} })`;

test("quickfix_history previews an earlier list, and makes it the current one", async ({ editor, picker }) => {
  await editor.lua(TWO_LISTS);
  await picker.open("quickfix_history", "2/2");
  expect(await picker.rows()).toEqual(["2 %  newer  0 entries", "1    older  2 entries"]);
  await editor.type("<Down>");
  await expect.poll(picker.preview).toEqual(["a.txt:2: first", "second"]);
  await editor.typed("<CR>");
  expect(await editor.eval("[&buftype, getqflist(#{title: 0}).title]")).toEqual(["quickfix", "older"]);
});

test("ALT-E picks among the entries of an earlier list", async ({ editor }) => {
  await editor.lua(TWO_LISTS);
  await editor.typed(":Tsfzf quickfix_history<CR>older<M-e>first<CR>");
  expect(await editor.bufferName()).toBe("a.txt");
});

test("messages lists Neovim's, newest first, and Enter shows one", async ({ editor, picker }) => {
  await editor.typed(":echomsg 'early'<CR>:echomsg 'late'<CR>");
  await picker.open("messages", "2/2");
  expect(await picker.rows()).toEqual(["late", "early"]);
  await expect.poll(picker.preview).toEqual(["early", "late"]);
  await editor.typed("<CR>");
  expect(await editor.lines()).toEqual(["late"]);
  await editor.typed("q");
  expect(await editor.eval("winnr('$')")).toBe(1);
});

test("a message that several histories hold is listed once, and a broken one is named", async ({ editor, picker }) => {
  await editor.typed(":echomsg 'two'<CR>");
  await editor.lua(`
    package.loaded["noice.message.manager"] = {}
    package.loaded["snacks.notifier"] = { get_history = function() return { { msg = "one\\ntwo", added = 9.5, level = "warn" } } end }
    package.loaded.notify = { history = function() return { { message = { "one", "two" }, time = 9, level = "WARN", title = { "" } } } end }`);
  await picker.open("messages", "1/1");
  expect((await picker.rows())[0]).toMatch(/^\d\d:\d\d:09 {2}warn {2}one.two$/);
  await expect.poll(picker.preview).toEqual(["one", "two"]);
  await editor.sees("cannot read the history of noice");
});

test("projects changes to the root of a visited file, and opens files there", async ({ editor, project, picker }) => {
  project.write({ ".root": "", "app/.git/HEAD": "", "app/src/main.c": "", "app/README": "" });
  await editor.command("edit app/src/main.c");
  await picker.open("projects --no-zoxide", "2/2");
  expect(await picker.rows()).toEqual([project.path("app"), project.folder]);
  await expect.poll(picker.preview).toContain("README");
  await editor.typed("<CR>READ<CR>");
  expect(await editor.eval("[getcwd(), bufname()]")).toEqual([project.path("app"), "README"]);
});

test.for([
  ["its folders are listed", `[ "$*" = "query --list" ] && echo /usr`, "▌ /usr"],
  ["its failure is shown", "echo 'zoxide: corrupted data' >&2; exit 1", "zoxide: corrupted data"],
])("with zoxide on the path, %s", async ([, script, shown], { launch, project }) => {
  project.write({ "bin/zoxide": `#!/bin/sh\n${script}\n` });
  chmodSync(project.path("bin/zoxide"), 0o755);
  const editor = await launch({ env: { PATH: `${project.path("bin")}:${process.env.PATH}` } });
  await editor.type(":Tsfzf projects<CR>");
  await editor.sees(shown!);
});

test.for([
  ["args", "The argument list is empty"],
  ["quickfix_history", "No quickfix lists yet"],
  ["messages", "No messages"],
  ["projects", "No projects yet"],
])("%s says why it is empty", async ([name, why], { editor }) => {
  await editor.type(`:Tsfzf ${name}<CR>`);
  await editor.sees(why!);
});
