import type { Editor } from "../support/editor.ts";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/terminals.ts";

async function configure(editor: Editor): Promise<void> {
  await editor.request(
    "nvim_exec2",
    `let g:floaterm_keymap_toggle = '<F12>' | let g:floaterm_keymap_new = '<F7>' | let g:floaterm_keymap_next = '<F9>'
    highlight Floaterm guibg=#112233
    highlight FloatermBorder guifg=#00ff00
    autocmd FileType floaterm tnoremap <buffer> <F1> mapped
    let g:opened = 0
    autocmd User FloatermOpen let g:opened += 1
    lua require('tsfzf').setup({ compat = { floaterm = true } })
    let g:floaterm_width = 0.5 | let g:floaterm_height = 12 | let g:floaterm_opener = 'edit'`,
    {},
  );
}

test("vim-floaterm's variables, file type and highlights apply", async ({ editor, term }) => {
  await configure(editor);
  await editor.type("<F12>echo <F1> $((1+1))<CR>");
  await editor.sees("mapped 2");
  expect([await editor.eval("&filetype"), await term.box()]).toEqual(["floaterm", [16, 40, 78, 10]]);
  expect(editor.grid.coloured("floaterm: 1/1", 0x00ff00)).toMatch(/^┌─+┐$/);
  const { row, column } = editor.grid.find("mapped 2");
  expect(editor.grid.attributes.get(editor.grid.cells[row]![column]!.highlight)?.background).toBe(0x112233);
  expect(await editor.messages()).toBe("");
});

test("vim-floaterm's keys, event and floaterm program work", async ({ editor, term, project }) => {
  project.write({ "a.txt": "A\n" });
  await configure(editor);
  await editor.type("<F12>");
  await editor.type("<F7>");
  await editor.sees("floaterm: 2/2");
  await editor.type("<F9>floaterm a.txt<CR>");
  await expect.poll(editor.bufferName).toBe("a.txt");
  expect([await editor.eval("g:opened"), await term.windows()]).toEqual([3, 1]);
  expect(await editor.messages()).toBe("");
});

test("vim-floaterm's commands take names and buffer numbers", async ({ editor, term }) => {
  await configure(editor);
  await editor.typed(":FloatermNew --silent<CR>:FloatermNew --silent<CR>");
  await editor.command("let g:floaterm_autoinsert = 0");
  await editor.typed(":FloatermNew --name=x --wintype=split --position=topleft<CR>:FloatermSend echo a | tr a b<CR>");
  await term.isIn("x nt");
  await term.prints("x", /^b$/m);
  const { bufnr } = (await term.list())[0]!;
  await editor.typed(`:FloatermHide x | ${bufnr}FloatermKill<CR>:FloatermToggle<CR>`);
  expect([await term.names(), await term.focus()]).toEqual([[undefined, "x"], "x nt"]);
  expect(await editor.eval("getcompletion('FloatermShow ', 'cmdline')")).toEqual(["x"]);
  await editor.typed(":FloatermKill!<CR>");
  expect([await term.windows(), await editor.messages()]).toEqual([1, ""]);
});

test("turning the setting off takes vim-floaterm's commands and keys away", async ({ editor }) => {
  await configure(editor);
  await editor.lua("require('tsfzf').setup({})");
  expect(await editor.eval("[exists(':FloatermNew'), maparg('<F12>'), winnr('$')]")).toEqual([0, "", 1]);
  expect(await editor.messages()).toBe("");
});
