import type { Editor } from "../support/editor.ts";
import type { Project } from "../support/fixtures.ts";
import { expect, test } from "../support/fixtures.ts";

const PLACE = "[expand('%:t'), line('.')]";

test("search_history says when it is empty", async ({ editor, picker }) => {
  await picker.open("hist/", "0/0");
  await editor.sees("No searches in the history");
});

test("commands runs its choice, or leaves it for its arguments", async ({ editor }) => {
  await editor.command("command -buffer Plain let g:plain = 1");
  await editor.command("command -nargs=1 Needy let g:needy = <q-args>");
  await editor.typed(":Tsfzf commands<CR>^Plain<CR>:Tsfzf commands<CR>^Needy<CR>more<CR>");
  expect(await editor.eval("[g:plain, g:needy]")).toEqual([1, "more"]);
});

test("commands describes and previews Neovim's own", async ({ editor }) => {
  await editor.type(":Tsfzf commands<CR>^mksession");
  await editor.sees(/mksession +write session info to a file/);
  await editor.sees(":mks[ession][!] [file]");
});

test("command_history runs a line exactly, or leaves it to be edited", async ({ editor }) => {
  await editor.command("command -nargs=1 Needy let g:needy = <q-args>");
  await editor.typed(":Needy more<CR>");
  const command = "let g:text = 'a\tb <CR> 文\u0080' ";
  await editor.lua("vim.fn.histadd(':', ...)", command);
  await editor.typed(":Tsfzf hist:<CR><CR>");
  expect(await editor.eval("[g:text, @:]")).toEqual(["a\tb <CR> 文\u0080", command]);
  await editor.typed(":Tsfzf command_history<CR>^Needy\\ more<M-e> still<CR>");
  expect(await editor.eval("g:needy")).toBe("more still");
});

test("search_history repeats a search, with its direction and offset", async ({ editor }) => {
  await editor.typed("ione<CR>a/c<CR>a/path<CR>end<Esc>?a/path<CR>/one/e<CR>G");
  await editor.typed(":Tsfzf search_history<CR>path<CR>");
  expect(await editor.eval("line('.')")).toBe(3);
  await editor.typed(":Tsfzf hist/<CR>one<CR>");
  expect(await editor.eval("getpos('.')[1:2]")).toEqual([1, 3]);
});

async function define(editor: Editor, project: Project): Promise<void> {
  project.write({
    "a.lua": `\nvim.keymap.set("n", " <é", function() vim.g.pressed = vim.fn.line("$") end, { desc = "Count them" })
      vim.api.nvim_create_autocmd("User", { pattern = "FromLua", callback = function() end })`,
    "b b.vim": `xnoremap Q U\ninoremap <F3> typed\nautocmd User FromVim echo 1\nautocmd User FromVim echo 2\ncommand Mine echo`,
  });
  await editor.typed(":source a.lua<CR>:source b b.vim<CR>iab<CR>cd<Esc>");
}

test("keymaps presses a mapping, if it is of the mode that the picker was opened from", async ({ editor, project }) => {
  await define(editor, project);
  await editor.typed(":Tsfzf keymaps<CR>'Count\\ them<CR>");
  expect(await editor.eval("g:pressed")).toBe(2);
  await editor.typed("V:Tsfzf keymaps<CR>^x 'Q U$<CR>");
  expect(await editor.lines()).toEqual(["ab", "CD"]);
  await editor.typed(":Tsfzf keymaps<CR>'typed 'F3<CR>");
  expect(editor.screen).toContain("tsfzf: <F3> is mapped only in mode i");
});

test("mappings, autocommands and commands lead to their definitions", async ({ editor, project }) => {
  await define(editor, project);
  await editor.typed(":Tsfzf keymaps<CR>'typed 'F3<M-o>");
  expect(await editor.eval(PLACE)).toEqual(["b b.vim", 2]);
  await editor.typed(":Tsfzf autocmds<CR>'FromLua<CR>");
  expect(await editor.eval(PLACE)).toEqual(["a.lua", 3]);
  await editor.typed(":Tsfzf autocmds<CR>'FromVim 2$<CR>");
  expect(await editor.eval(PLACE)).toEqual(["b b.vim", 4]);
  await editor.typed(":Tsfzf commands<CR>^Mine<M-o>");
  expect(await editor.eval(PLACE)).toEqual(["b b.vim", 5]);
});

test("options switches or edits an option of the user's window", async ({ editor }) => {
  await editor.type(":Tsfzf options<CR>^aleph");
  await editor.sees("No match");
  await editor.typed("<Esc>:Tsfzf options<CR>^wrap\\ <CR>");
  expect(await editor.eval("&wrap")).toBe(0);
  await editor.lua("vim.bo.makeprg = ...", 'a "b" | c\\d');
  await editor.type(":Tsfzf options<CR>^makeprg");
  await editor.sees("*'makeprg'*");
  await editor.typed("<CR>!<CR>");
  expect(await editor.eval("&makeprg")).toBe('a "b" | c\\d!');
});

test("filetypes sets the buffer's type, and loads its plugin", async ({ editor }) => {
  await editor.typed(":Tsfzf filetypes<CR>^lua$<CR>");
  expect(await editor.eval("[&filetype, b:did_ftplugin]")).toEqual(["lua", 1]);
});

test("highlights previews a group through its links, and shows it", async ({ editor, picker }) => {
  await editor.command("set termguicolors | highlight Loud guifg=#ff0000 gui=bold | highlight link Zecho Loud");
  await editor.type(":Tsfzf highlights<CR>^Zecho");
  await expect.poll(picker.preview).toEqual(["Zecho links to Loud", "Loud bold fg=#ff0000"]);
  await editor.type("<CR>");
  await editor.sees(/Zecho +xxx links to Loud/);
});

const look = (editor: Editor) =>
  editor.eval("[g:colors_name, &background, execute('hi Normal'), execute('hi Comment')]");
const scheme = (editor: Editor) => () => editor.eval("get(g:, 'colors_name')");

/** Sets a scheme with a change of the user's own, and returns how that looks. */
async function dress(editor: Editor, project: Project): Promise<unknown> {
  project.write({ "colors/broken.vim": "highlight clear\nset background=light\nNoSuchCommand\n" });
  await editor.command(`set rtp+=${project.folder} | colorscheme habamax | highlight Comment guifg=#123456`);
  return look(editor);
}

test("a colour scheme is tried on, a broken one says why, and cancel takes them off", async ({
  editor,
  picker,
  project,
}) => {
  const before = await dress(editor, project);
  await editor.type(":Tsfzf colors<CR>");
  await expect.poll(picker.current).toBe("habamax");
  await editor.type("broken");
  await editor.sees("E492");
  await editor.type("<C-u>morning");
  await expect.poll(scheme(editor)).toBe("morning");
  await editor.typed("<Esc>");
  expect(await look(editor)).toEqual(before);
});

test("cancel takes a colour scheme off although the host is frozen", async ({ editor, picker, project }) => {
  const before = await dress(editor, project);
  await editor.type(":Tsfzf colors<CR>morning");
  await expect.poll(scheme(editor)).toBe("morning");
  const host = await picker.hostPid();
  process.kill(host, "SIGSTOP");
  await editor.typed("<Esc>");
  expect(await look(editor)).toEqual(before);
  process.kill(host, "SIGKILL");
  await expect.poll(picker.hostPid).not.toBe(host);
});

test("cancel takes a colour scheme off although the host has died", async ({ editor, picker, project }) => {
  const before = await dress(editor, project);
  await editor.type(":Tsfzf colors<CR>morning");
  await expect.poll(scheme(editor)).toBe("morning");
  process.kill(await picker.hostPid(), "SIGKILL");
  await editor.typed("<Esc>");
  expect(await look(editor)).toEqual(before);
});

test("Enter keeps a colour scheme", async ({ editor }) => {
  await editor.typed(":Tsfzf colors<CR>desert<CR>");
  expect(await scheme(editor)()).toBe("desert");
});
