import { expect, test } from "../support/fixtures.ts";

test("files keeps its ranking as a part: a typo is forgiven, and a typed line is gone to", async ({
  editor,
  project,
}) => {
  project.write({ "lib/provider.txt": "one\ntwo\n", "other.txt": "" });
  await editor.typed(":Tsfzf buffers+files<CR>provdier:2<CR>");
  expect(await editor.eval("[bufname(), line('.')]")).toEqual(["lib/provider.txt", 2]);
});

test("a good match of a later part comes before a poor one of an earlier", async ({ editor, project, picker }) => {
  project.write({ "note.txt": "" });
  await editor.command("edit unsorted-text");
  await picker.open("buffers+files --query=note", "2/2");
  expect(await picker.rows()).toEqual(["files   note.txt", "buffers 1 % unsorted-text"]);
});

test("grep searches for each query, while the other part is filtered", async ({ editor, project, picker }) => {
  project.write({ "needle.txt": "hay\n", "stack.txt": "hay\na needle\n" });
  await picker.open("grep+files", "2/2");
  await editor.type("needle");
  await expect.poll(picker.rows).toEqual(["files needle.txt", "grep  stack.txt:2: a needle"]);
  await editor.type("<C-u>h.y");
  await expect.poll(picker.rows).toEqual(["grep  needle.txt:1: hay", "grep  stack.txt:1: hay"]);
});

test("keys typed ahead act on the finished list", async ({ editor, project }) => {
  project.write({ "needle.txt": "hay\n", "stack.txt": "hay\na needle\n" });
  await editor.typed(":Tsfzf files+grep<CR>needle<Down><CR>");
  expect(await editor.eval("[bufname(), line('.'), col('.')]")).toEqual(["stack.txt", 2, 3]);
});

test("quickfix gets the rows of all parts, with their lines", async ({ editor, project }) => {
  project.write({ "needle.txt": "", "stack.txt": "a needle\n" });
  await editor.typed(":Tsfzf files+grep<CR>needle<C-q>");
  expect(await editor.eval("map(getqflist(), 'v:val.text')")).toEqual(["needle.txt", "a needle"]);
});

test("a key that one part binds works on any row", async ({ editor, project, picker }) => {
  project.write({ ".hidden": "" });
  await picker.open("buffers+files", "1/1");
  await editor.sees("M-x delete buffer");
  await editor.type("<M-h>");
  await expect.poll(picker.rows).toContain("files   .hidden");
  await editor.sees("files: hidden");
});

test("a key that two parts bind goes to the part of the row, typed ahead too", async ({ editor }) => {
  await editor.command("args listed | badd spare");
  await editor.typed(":Tsfzf buffers+args<CR>listed<Down><M-x><C-u>spare<M-x><Esc>");
  expect(await editor.eval("[argv(), map(getbufinfo(#{buflisted: 1}), 'bufname(v:val.bufnr)')]")).toEqual([
    [],
    ["listed"],
  ]);
});

test("a part's action takes its own marks, and leaves the others", async ({ editor, project, picker }) => {
  project.write({ "kept.txt": "" });
  await editor.command("edit gone");
  await picker.open("buffers+files", "2/2");
  await editor.typed("<M-a><M-x><CR>");
  expect(await editor.eval("[bufname(), buflisted('gone')]")).toEqual(["kept.txt", 0]);
});

test("a part's function gets its own tables, and elsewhere the key means what it did", async ({ editor, project }) => {
  project.write({ "a.txt": "" });
  await editor.lua(`require("tsfzf").register("mine", { source = { { text = "row", secret = { 7 } } },
    keys = { ["<C-t>"] = function(items) vim.g.got = items[1].secret[1] end } })`);
  await editor.typed(":Tsfzf mine+files<CR><C-t><Down><C-t>");
  expect(await editor.eval("[g:got, tabpagenr(), bufname()]")).toEqual([7, 2, "a.txt"]);
});

test("a part walks to another folder by itself", async ({ editor, project }) => {
  project.write({ "sub/inner.txt": "text" });
  await editor.typed(":Tsfzf filer+buffers<CR>subx<BS><CR>inner<CR>");
  expect([await editor.bufferName(), await editor.lines()]).toEqual(["sub/inner.txt", ["text"]]);
});

test("a part that fails or never ends holds up no other", async ({ editor, project }) => {
  project.write({ "a.txt": "" });
  await editor.lua(`require("tsfzf").register("slow", { source = function(emit) end })`);
  await editor.type(":Tsfzf slow+git_status+files<CR>");
  await editor.sees(/▌ files +a\.txt/);
  await editor.sees("git_status: ");
  await editor.typed("<CR>");
  expect(await editor.bufferName()).toBe("a.txt");
});

test("resume brings back the cursor and the marks", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "", "b.txt": "" });
  await picker.open("buffers+files", "3/3");
  await editor.type("<Down><Tab>");
  await picker.counts("3/3 (1)");
  await editor.typed("<Esc>:Tsfzf resume<CR><Tab><CR>");
  expect(await editor.eval("[bufname(), buflisted('b.txt')]")).toEqual(["a.txt", 1]);
});

test("grep replaces in its hits as a part", async ({ editor, project }) => {
  project.write({ "needle.txt": "", "stack.txt": "a needle\n" });
  await editor.type(":Tsfzf files+grep<CR>needle<M-r>pin<CR>y");
  await expect.poll(() => editor.eval("getbufline('stack.txt', 1, '$')")).toEqual(["a pin"]);
});
