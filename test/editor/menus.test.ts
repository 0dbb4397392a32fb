import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";
import { examples } from "../support/manual.ts";

const MENUS = `require("tsfzf").setup({ menus = {
  { name = "&@Help", items = { { name = "&About", cmd = function(context) _G.got = context end } } },
  { name = "Never", conditions = false, items = { { name = "Gone", cmd = "" } } },
  { name = "&Edit", priority = 200, items = function(context) return {
    { name = "Find & &Shout", cmd = "gUU", key = "<C-u>" },
    { name = "separator" },
    "separator",
    { name = "&Wrap is %{&wrap ? 'on' : 'off'}", cmd = ":set wrap!<CR>", key = "w", rtxt = "" },
    { name = "For " .. context.filetype, ft = "c, lua", cmd = "" },
    { name = "For python", ft = "python", cmd = "" },
    { name = "Elsewhere", conditions = function(c) return c.filetype ~= "lua" end, cmd = "" },
  } end },
  { name = "文件", items = { { name = "&Recent", items = { { name = "one", cmd = "A1<Esc>", rtxt = "zebra" } } } } },
} })`;

test("declared menus are flattened for the user's buffer, in aligned columns", async ({ editor, picker, project }) => {
  await editor.command("aunmenu * | set filetype=lua termguicolors | highlight Identifier guifg=#ff0000");
  await picker.open("menus", "0/0");
  await editor.sees("No menus here");
  await editor.typed("<Esc>iword<Esc>");
  await editor.lua(MENUS);
  await picker.open("menus", "5/5");
  expect(await picker.rows()).toEqual([
    "文件  Recent > one  zebra",
    "Edit  Find & Shout  <C-u>",
    "Edit  Wrap is on",
    "Edit  For lua",
    "Help  About",
  ]);
  expect(editor.grid.coloured("About", 0xff0000)).toBe("Help");
  await editor.typed("shout<CR>A!<Esc>:Tsfzf menus<CR>about<CR>");
  expect(await editor.lines()).toEqual(["WORD!"]);
  expect(await editor.lua("return got")).toEqual({ filetype: "lua", cwd: project.folder });

  await picker.open("menus --no-show-rtxt --separator=/ --query=zebra", "1/5");
  expect(await picker.rows()).toEqual(["文件  Recent/one"]);
  await editor.typed("<CR>");
  expect(await editor.lines()).toEqual(["WORD!1"]);

  await editor.lua(`require("tsfzf").setup({ menus = { { name = "A", items = {
    { name = "Bad %{nothing}", cmd = "" }, { name = "Idle" }, { name = "Fine", cmd = "" } } } } })`);
  await picker.open("menus", "1/1");
  await editor.sees("A > Bad %{nothing}: E121: Undefined variable: nothing (and 1 more)");
});

test("the manual's menus work", async ({ editor, picker, project }) => {
  await editor.lua(examples("tsfzf-menus", "lua")[0]);
  await editor.command("aunmenu * | edit a.lua");
  await editor.typed("ivim.g.sourced = 1<Esc>");
  await picker.open("menus", "3/3");
  expect(await picker.rows()).toEqual([
    "File  Save             write to disk",
    "File  Spelling is off",
    "File  Run > Source",
  ]);
  await editor.typed("disk<CR>:Tsfzf menus<CR>spelling<CR>:Tsfzf menus<CR>source<CR>");
  expect(readFileSync(project.path("a.lua"), "utf8")).toBe("vim.g.sourced = 1\n");
  expect(await editor.eval("[&spell, g:sourced]")).toEqual([1, 1]);
});

test("quickui is asked before the picker takes the focus, and :menu entries run", async ({ editor, picker }) => {
  // No package registry that the tests use carries quickui.nvim, so this module answers as its get_entries() does.
  await editor.lua(`package.loaded.quickui = { get_entries = function() return {
    { type = "Git", label = { "Hunk", vim.bo.filetype }, rtxt = "stage", cmd = function(context) _G.got = context end },
    { type = "File", label = { "Open" }, cmd = ":let g:opened = " },
  } end }`);
  await editor.command("aunmenu * | set filetype=c");
  await editor.command("nnoremenu &Tools.Sub\\ menu.Do\\ it\\.\\.\\.<Tab>hint :let g:done = '<lt>CR>'<CR>");
  await editor.command("nnoremenu Tools.-line- :");
  await editor.command("nnoremenu Tools.Off x| nmenu disable Tools.Off");
  await editor.command("vnoremenu Tools.Upper U");
  await picker.open("quickui", "3/3");
  expect(await picker.rows()).toEqual([
    "Git    Hunk > c             stage",
    "File   Open",
    "Tools  Sub menu > Do it...  hint",
  ]);
  await editor.typed("stage<CR>:Tsfzf menus<CR>open<CR>42<CR>:Tsfzf menus<CR>hint<CR>");
  expect(await editor.lua("return { got.filetype, vim.g.opened, vim.g.done }")).toEqual(["c", 42, "<CR>"]);

  await editor.command("xnoremap <F2> <Cmd>Tsfzf menus<CR>");
  await editor.typed("iab cd<Esc>vb<F2>upper<CR>");
  expect(await editor.lines()).toEqual(["ab CD"]);
});

test("a name of dashes is a separator", async ({ editor, picker }) => {
  await editor.command("aunmenu *");
  const items = [{ name: "One", cmd: "a" }, { name: "--" }, { name: "Two", cmd: "b" }];
  await editor.lua("require('tsfzf').setup({ menus = ... })", [{ name: "M", items }]);
  await picker.open("menus", "2/2");
  expect(editor.screen).not.toContain("needs");
});

test("vim-quickui's menus are listed and run, although its Lua module has quickui.nvim's name", async ({
  editor,
  picker,
  project,
}) => {
  project.write({
    "../plugin/lua/quickui/init.lua": "return {}",
    "../plugin/autoload/quickui/menu.vim": `
      function quickui#menu#available(bar)
        return ["&File"]
      endfunction
      function quickui#menu#section(name)
        return #{items: [#{name: "&Save\\tF2", cmd: "let g:ran = 1", help: ""}, #{name: "--", cmd: "", help: ""}]}
      endfunction`,
  });
  await editor.command(`aunmenu * | set runtimepath+=${project.scratch}/plugin`);
  await picker.open("menus", "1/1");
  expect([(await picker.rows())[0].split(/ +/), editor.screen.includes("get_entries")]).toEqual([
    ["File", "Save", "F2"],
    false,
  ]);
  await editor.typed("<CR>");
  expect(await editor.eval("g:ran")).toBe(1);
});
