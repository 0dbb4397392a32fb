import { chmodSync, rmSync, symlinkSync } from "node:fs";
import { expect, NO_LEFTOVERS, PickerView, test } from "../support/fixtures.ts";

test("ignore files are honoured, and keys bring in hidden and ignored files", async ({ editor, project, picker }) => {
  project.run("git", "init", "-q");
  project.write({ "a.txt": "", ".gitignore": "out\n", "out/b.o": "" });
  await picker.open("files --no-git", "1/1");
  await editor.type("<M-h>");
  await picker.counts("2/2");
  await editor.type("<M-i>");
  await picker.counts("3/3");
  expect((await picker.rows()).sort()).toEqual([".gitignore", "a.txt", "out/b.o"]);
  expect(editor.screen).toContain("hidden ignored");
});

test("a ripgrep config changes nothing", async ({ launch, project }) => {
  project.write({ "a.txt": "", "../rgrc": "--color=always\n--glob=!*.txt\n" });
  const picker = new PickerView(await launch({ env: { RIPGREP_CONFIG_PATH: project.path("../rgrc") } }));
  await picker.open("files", "1/1");
  expect(await picker.rows()).toEqual(["a.txt"]);
});

test("several roots list each file once, and one root becomes the folder", async ({ editor, project, picker }) => {
  project.write({ "a/1": "", "a/in/2": "", "b c/3": "three\n", "d/4": "", "../out/5": "" });
  await picker.open(String.raw`files a a/in b\ c ../out`, "4/4");
  expect((await picker.rows()).sort()).toEqual(["../out/5", "a/1", "a/in/2", "b c/3"]);
  await editor.type("<Esc>");
  await picker.open(String.raw`files b\ c`, "1/1");
  expect(await picker.rows()).toEqual(["3"]);
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("b c/3");
});

test("--cwd takes <root>, <buffer>, <buffer-root> and ~", async ({ editor, project, picker }) => {
  project.write({
    ".root": "",
    top: "",
    "sub/mid": "",
    "other/.root": "",
    "other/x/deep": "",
    "other/y": "",
    "../home/h": "",
  });
  await editor.command("edit other/x/deep | cd sub");
  for (const [cwd, row] of [
    ["<lt>root>", "top"],
    ["<lt>buffer>", "deep"],
    ["<lt>buffer-root>", "x/deep"],
    ["~", "h"],
  ]) {
    await editor.type(`:Tsfzf files --cwd=${cwd}<CR>`);
    await expect.poll(picker.rows).toContain(row);
    await editor.type("<Esc>");
  }
});

test("a second open knows of files created and deleted since the first", async ({ editor, project, picker }) => {
  project.write({ "old.txt": "", "kept.txt": "" });
  await picker.open("files", "2/2");
  await editor.type("<Esc>");
  await expect.poll(picker.isOpen).toBe(false);
  rmSync(project.path("old.txt"));
  project.write({ "older.txt": "" });
  await editor.type(":Tsfzf<CR>old<CR>");
  await expect.poll(editor.bufferName).toBe("older.txt");
  await picker.open("files", "2/2");
  expect((await picker.rows()).sort()).toEqual(["kept.txt", "older.txt"]);
});

test("unreadable folders, a link loop and a dangling link do not stop the walk", async ({ project, picker }) => {
  project.write({ "a/file": "", "locked/.secret": "" });
  symlinkSync("..", project.path("a/loop"));
  symlinkSync("nowhere", project.path("dangling"));
  chmodSync(project.path("locked"), 0);
  await picker.open("files --follow", "1/1");
  chmodSync(project.path("locked"), 0o700);
  expect(await picker.rows()).toEqual(["a/file"]);
});

test("opened in /, it streams rows and closes clean", async ({ editor, picker }) => {
  await editor.type(":Tsfzf files /<CR>");
  await editor.sees(/ [1-9]\d+\/[1-9]\d+ /);
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
});

test("an empty folder says so", async ({ editor, picker }) => {
  await picker.open("files", "0/0");
  expect(editor.screen).toContain("No files here");
});

test("a sink gets the path relative to the folder as text", async ({ editor, project }) => {
  project.write({ "lib/x.c": "" });
  await editor.lua(`require("tsfzf").open("files", { cwd = "lib", sink = function(item) vim.g.got = item end })`);
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toEqual({ text: "x.c", path: project.path("lib/x.c") });
});

test("buffers lists the most recent first, and deletes one without losing changes", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ a: "A\n", b: "B\n", c: "C\n" });
  await editor.command("edit a | edit b | edit c | buffer a | call setline(1, 'changed') | buffer b");
  await picker.open("buffers", "3/3");
  expect(await picker.rows()).toEqual(["2 % b", "1   a [+]", "3   c"]);
  expect(picker.current()).toBe("1   a [+]");
  await editor.type("<M-x>");
  await editor.sees("buffer 1 has unsaved changes");
  await editor.type("<Up><M-x>");
  await picker.counts("2/2");
  await editor.type("c<CR>");
  await expect.poll(editor.bufferName).toBe("c");
  expect(await editor.eval("[buflisted('b'), getbufline('a', 1), winnr('$')]")).toEqual([0, ["changed"], 1]);
});

test("with no query and no history, the top level comes first", async ({ project, picker }) => {
  project.write({ "a/deep/x": "", "z.txt": "", "README.md": "", "m/y": "" });
  await picker.open("files", "4/4");
  expect((await picker.rows()).slice(0, 2)).toEqual(["README.md", "z.txt"]);
});
