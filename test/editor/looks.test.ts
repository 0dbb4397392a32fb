import type { Editor } from "../support/editor.ts";
import { expect, NO_LEFTOVERS } from "../support/fixtures.ts";
import { test } from "../support/repository.ts";

const ICONS = `_G.MiniIcons = { get = function(category, name) return category == "lsp" and name:sub(1, 1) or "@" end }`;
const KEYWORD = 0x123456;
const COLOUR_KEYWORDS = `set termguicolors | highlight Statement guifg=#123456 | highlight! link @keyword Statement`;

const background = (editor: Editor, group: string) =>
  editor.lua<number>("return vim.api.nvim_get_hl(0, { name = ..., link = false }).bg", group);
const lookOf = (editor: Editor, text: string, offset?: number) => () => editor.grid.look(text, offset);

test.for(["lua", "py"])(
  "a diff of a .%s file has its syntax colours",
  async (type, { git, project, editor, picker }) => {
    git.commit("Base", { [`a.${type}`]: "while old\n" });
    project.write({ [`a.${type}`]: "return new\n" });
    await editor.command(COLOUR_KEYWORDS);
    await picker.open("git_status", "1/1");
    await expect.poll(lookOf(editor, "return new")).toMatchObject({ foreground: KEYWORD });
    await editor.type("<Esc>");
    await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  },
);

test("a changed line has both numbers, a background to the edge, and its word marked", async ({
  git,
  project,
  editor,
  picker,
}) => {
  git.commit("Base", { a: "gone\nsame\nthe old word\n" });
  project.write({ a: "same\nthe new word\n" });
  project.run("git", "config", "diff.context", "3");
  await picker.open("git_status", "1/1");
  await editor.sees(/│ +2 +1 +same[\s\S]*│ +3 +- the old word[\s\S]*│ +2 \+ the new word/);
  expect(editor.grid.look("the new word", 50).background).toBe(await background(editor, "TsfzfDiffAdd"));
  expect(editor.grid.look("new word").background).toBe(await background(editor, "TsfzfDiffAddWord"));
});

test("a long line of a diff wraps", async ({ git, project, editor, picker }) => {
  git.commit("Base", { a: "" });
  project.write({ a: `${"word ".repeat(40)}ending\n` });
  await picker.open("git_status", "1/1");
  await editor.sees("ending");
});

test("a huge patch is coloured only around the screen, wherever that is", async ({ git, project, editor, picker }) => {
  git.commit("Base", { "a.lua": "" });
  project.write({ "a.lua": Array.from({ length: 30_000 }, (_, i) => `local name_${i} = true\n`).join("") });
  await editor.command(COLOUR_KEYWORDS);
  await picker.open("git_status", "1/1");
  await editor.sees("name_0");
  await editor.type("<M-w>");
  await expect.poll(() => editor.eval("line('$')")).toBe(30_001);
  await editor.type("G");
  await expect.poll(lookOf(editor, "local name_29999")).toMatchObject({ foreground: KEYWORD });
  expect(await editor.lua("return #vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, {})")).toBeLessThan(2000);
});

test("git's letters stand before the icon, in a colour for each state", async ({ git, project, editor, picker }) => {
  git.commit("Base", { edited: "a", gone: "b", staged: "c" });
  project.write({ edited: "x", staged: "y", new: "z" });
  project.run("sh", "-c", "rm gone && git add staged");
  await editor.lua(ICONS);
  await picker.open("git_status", "4/4");
  const colours = ["M @ edited", "D @ gone", "?? @ new", "M  @ staged"].map((row) => editor.grid.look(row).foreground);
  expect(new Set(colours.filter(Boolean)).size).toBe(4);
});

test("the border has the title in words, and the main keys as they are bound", async ({ git, editor }) => {
  git.commit("Base", { a: "" });
  await editor.lua(`require("tsfzf").open("git_status", { keys = { ["<M-s>"] = false, ["<C-a>"] = "stage" } })`);
  await editor.sees(/─ Git status ─[\s\S]* C-A stage {2}M-u unstage .* F1 keys ╯/);
});

const NESTED = "function outer()\n  function needle() end\n  function hay() end\nend\nfunction other() end\n";

test("a symbol that matches keeps its parents, and Enter goes to it", async ({ project, editor, picker }) => {
  project.write({ "a.lua": NESTED });
  await editor.lua(ICONS);
  await editor.type(":edit a.lua<CR>:Tsfzf symbols<CR>needle");
  await picker.counts("1/4");
  await editor.sees(/│ {2}f outer .*\n.*│▌ └╴f needle/);
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("line('.')")).toBe(2);
});

test("typed ahead, Enter goes to the matching symbol and not to its parent", async ({ project, editor }) => {
  project.write({ "a.lua": NESTED });
  await editor.type(":edit a.lua<CR>:Tsfzf symbols<CR>hay<CR>");
  await expect.poll(() => editor.eval("line('.')")).toBe(3);
});

const diagnose = (editor: Editor, message: string) =>
  editor.lua(
    `vim.fn.setline(1, { "first", "é wrong here" })
    vim.diagnostic.set(vim.api.nvim_create_namespace("lint"), 0,
      { { lnum = 1, col = 3, end_col = 8, severity = 2, message = ..., source = "lint" } })`,
    message,
  );

test.for([30, 900])("the preview has the whole of a diagnostic of %i words", async (words, { editor, picker }) => {
  await diagnose(editor, `${"long ".repeat(words)}\nlast words`);
  await picker.open("diagnostics", "1/1");
  await editor.sees(/warn {2}long long/);
  await editor.sees(/(┃|│) long long/);
  await editor.type(words > 100 ? "<M-j>".repeat(5) : "");
  await editor.sees(/(┃|│) last words \[lint\]/);
});

test("a diagnostic's quickfix entry has its type, end and bare message", async ({ editor }) => {
  await diagnose(editor, "not so");
  await editor.type(":Tsfzf diagnostics<CR><C-q>");
  await expect
    .poll(() => editor.eval("getqflist()"))
    .toMatchObject([{ type: "W", lnum: 2, col: 4, end_col: 9, text: "not so" }]);
});

test.for(["lua", "py"])("grep's rows of a .%s file get syntax colours", async (type, { project, editor, picker }) => {
  project.write({ [`a.${type}`]: "  return needle\n" });
  await editor.command(COLOUR_KEYWORDS);
  await picker.open("grep --query=needle --no-preview", "1/1");
  await expect.poll(lookOf(editor, "return needle")).toMatchObject({ foreground: KEYWORD });
});

test.for([
  ["", "files", true],
  ["", "files --no-backdrop", false],
  ["", "files --layout=bottom", false],
  ["highlight Normal guibg=NONE", "files", false],
  ["set notermguicolors", "files", false],
] as const)("after '%s', '%s' dims the editor: %s", async ([setting, command, dims], { project, editor, picker }) => {
  project.write({ a: "" });
  await editor.command(`set termguicolors | call setline(1, "behind") | ${setting}`);
  await picker.open(command, "1/1");
  const { foreground = editor.grid.defaults.foreground } = editor.grid.look("behind");
  expect(foreground !== editor.grid.defaults.foreground).toBe(dims);
});

test("the current row's bar spans the window, icon and pointer included", async ({ project, editor, picker }) => {
  project.write({ a: "" });
  await editor.lua(ICONS);
  await picker.open("files", "1/1");
  const bar = await background(editor, "TsfzfCursorLine");
  expect([0, 1, 2, 4, 50].map((cell) => editor.grid.look("▌ @ a", cell).background)).toEqual(Array(5).fill(bar));
});

test.for([
  ["files --query=lizet", "zeta.txt lib/"],
  ["grep --query=word", "zeta.txt:1: lib/ a word"],
])("name_first puts the name first in %s", async ([command, row], { project, picker }) => {
  project.write({ "lib/zeta.txt": "a word" });
  await picker.open(`${command} --name-first`, "1/1");
  expect(await picker.rows()).toEqual([row]);
});

test("a terminal has the pickers' border", async ({ editor }) => {
  await editor.lua(`require("tsfzf").setup({ border = "double" })`);
  await editor.type(":Tsfzf term new<CR>");
  await editor.sees("╔ terminal");
});

test("the border leaves out the keys that a comparison refuses", async ({ git, editor }) => {
  git.commit("Base", { a: "one" });
  await editor.type(":Tsfzf git_hunks --rev=HEAD<CR>");
  await editor.sees(/─ M-c diff {2}M-r base {2}F1 keys/);
});

test.for([
  ["grep", "M-r replace"],
  ["igrep", "M-u parent"],
  ["filer", "M-n create  M-r rename"],
])("the border of %s names %s at 80 columns", async ([provider, keys], { editor }) => {
  await editor.resize(80, 24);
  await editor.type(`:Tsfzf ${provider}<CR>`);
  await editor.sees(keys!);
});

test("the border of a replacement says that Enter applies it", async ({ project, editor }) => {
  project.write({ a: "word" });
  await editor.type(":Tsfzf grep<CR>word<M-r>");
  await editor.sees("CR apply");
});
