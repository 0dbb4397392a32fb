import { existsSync } from "node:fs";
import { expect, PickerView, test } from "../support/fixtures.ts";

test("a register is put in its own shape, over a selection, or where the typing stopped", async ({ editor }) => {
  await editor.command(`call setreg("a", ["1", "2"], "b") | call setreg("b", "whole", "l") | let @c = "é!"`);
  await editor.command(
    "let @z = 'mine' | noremap <F2> <Cmd>Tsfzf registers<CR>| inoremap <F2> <Cmd>Tsfzf registers<CR>",
  );
  await editor.typed("ixx<CR>yy<Esc>gg0<F2>^a<CR>");
  expect(await editor.lines()).toEqual(["x1x", "y2y"]);
  await editor.typed("<F2>^b<CR>");
  expect(await editor.lines()).toEqual(["x1x", "whole", "y2y"]);
  await editor.typed("lvl<F2>^c<CR>");
  expect(await editor.lines()).toEqual(["x1x", "wé!le", "y2y"]);
  await editor.typed("GA <F2>^c<CR> end<Esc>I<F2>^c<CR>-<Esc>");
  expect(await editor.lines()).toEqual(["x1x", "wé!le", "é!-y2y é! end"]);
  expect(await editor.eval(`[@z, @"]`)).toEqual(["mine", ""]);
});

test("yanks outlive their registers, and a key copies one to the clipboard", async ({ editor, picker }) => {
  await editor.lua(`local function copy(lines, regtype) _G.copied = { lines, regtype } end
    local function paste() return _G.copied or { "" } end
    vim.g.clipboard = { name = "test", copy = { ["+"] = copy, ["*"] = copy }, paste = { ["+"] = paste, ["*"] = paste } }`);
  await picker.open("yanks", "0/0");
  await editor.sees("Nothing has been yanked");
  await editor.typed("<Esc>iold line<CR>new words<Esc>ggyyj0yeyeA.<Esc>x");
  await picker.open("yanks", "2/2");
  expect(await picker.rows()).toEqual(["char   new", "line   old line"]);
  await editor.typed("old<CR>");
  expect(await editor.lines()).toEqual(["old line", "new words", "old line"]);
  await editor.typed(":Tsfzf yanks<CR>old<M-y>");
  expect(await editor.lua("return copied")).toEqual([["old line", ""], "V"]);
  await editor.sees("copied to the clipboard");

  await editor.lua("vim.fn.setline(1, vim.fn.range(1, 20000))");
  await editor.typed("ggyG:enew!<CR>:Tsfzf yanks<CR><CR>");
  expect(await editor.eval("[line('$'), getline('$')]")).toEqual([20_001, "20000"]);
});

test("spell replaces the word at the cursor, with 'spell' off", async ({ editor }) => {
  await editor.type(":Tsfzf spell<CR>");
  await editor.sees("tsfzf: there is no word at the cursor");
  await editor.typed("ié the_speling, here<Esc>Fl:Tsfzf spell<CR>^spelling$<CR>");
  expect(await editor.lines()).toEqual(["é the_spelling, here"]);
  await editor.typed(":inoremap <lt>F2> <lt>Cmd>Tsfzf spell<lt>CR><CR>A wrod<F2>^word$<CR>!<Esc>");
  expect(await editor.lines()).toEqual(["é the_spelling, here word!"]);
  expect(await editor.eval("&spell")).toBe(0);
});

test("a snippet of UltiSnips expands, with its tab stops", async ({ launch, project }) => {
  const ultisnips = process.env.TSFZF_TEST_ULTISNIPS ?? "/usr/share/vim-ultisnips";
  expect(existsSync(ultisnips), "install vim-ultisnips and python3-pynvim").toBe(true);
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the snippet's own syntax
  project.write({ "UltiSnips/all.snippets": 'snippet hi "A greeting"\nHello, ${1:name}!\nendsnippet\n' });
  const python = `let g:python3_host_prog = "${process.env.TSFZF_TEST_PYTHON ?? "/usr/bin/python3"}"`;
  const editor = await launch({ args: ["--cmd", `set rtp+=${ultisnips},${project.folder}`, "--cmd", python] });
  const picker = new PickerView(editor);
  await editor.typed("isay<Esc>");
  await picker.open("snippets", "1/1");
  expect(await picker.rows()).toEqual(["hi  A greeting"]);
  await editor.sees("endsnippet");
  await editor.type("<CR>");
  await expect.poll(editor.mode).toBe("s");
  await editor.type("you");
  await expect.poll(editor.lines).toEqual(["say Hello, you!"]);
});

// No package registry that the tests use carries LuaSnip, so this module answers as its documented functions do.
const LUASNIP = `
  local snippet = { id = 7, trigger = "fn", name = "fn", description = { "A function" } }
  function snippet:get_docstring() return { "function($1)", "end" } end
  package.loaded.luasnip = {
    get_snippet_filetypes = function() return { vim.bo.filetype, "all" } end,
    get_snippets = function(filetype, options)
      return filetype == "lua" and options.type == "snippets" and { snippet, { id = 8, trigger = "x", hidden = true } } or {}
    end,
    get_id_snippet = function(id) return id == 7 and snippet or nil end,
    snip_expand = function(chosen) vim.snippet.expand(table.concat(chosen:get_docstring(), " ")) end,
  }`;

test("snippets says when there are none, and asks LuaSnip about the user's buffer", async ({ editor, picker }) => {
  await editor.type(":Tsfzf snippets<CR>");
  await editor.sees("No snippets for this file type");
  await editor.typed("<Esc>");
  await editor.lua(LUASNIP);
  await editor.typed(":set filetype=lua<CR>if=<Esc>");
  await picker.open("snippets", "1/1");
  expect(await picker.rows()).toEqual(["fn  A function"]);
  await expect.poll(picker.preview).toEqual(["function($1)", "end"]);
  await editor.typed("<CR>");
  await editor.type("x");
  await expect.poll(editor.lines).toEqual(["f=function(x) end"]);
});
