import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

const RED = 0xff0000;
const CURSOR = "[bufname(), line('.'), charcol('.')]";

test("blines starts at the cursor, keeps to a range, and lands on the match", async ({ editor, picker }) => {
  await picker.open("blines", "0/0");
  await editor.sees("There is no text here");
  await editor.typed("<Esc>");
  await editor.lua("vim.fn.setline(1, ...)", ["one", "", "three", "de\u0301jà 文 needle", "five"]);
  await editor.typed("2G");
  await picker.open("blines", "4/4");
  await expect.poll(picker.current).toBe("3 three");
  await editor.type("needle<CR>rN");
  await expect.poll(() => editor.eval("getline(4)")).toBe("de\u0301jà 文 Needle");
  await editor.type(":1,3Tsfzf blines<CR>");
  await expect.poll(picker.rows).toEqual(["1 one", "3 three"]);
});

test("blines has the buffer's colours, from syntax rules or tree-sitter", async ({ editor, picker }) => {
  await editor.command("set termguicolors | highlight Loud guifg=#ff0000 | syntax keyword Loud shout");
  await editor.lua("vim.fn.setline(1, ...)", ["first", "é shout softly"]);
  await picker.open("blines --no-preview", "2/2");
  await expect.poll(() => editor.grid.coloured("2 é shout", RED)).toBe("shout");
  // In Neovim's own colours, LineNr is the very grey of the current row.
  await editor.command("highlight Comment guifg=#00ff00");
  await expect.poll(() => editor.grid.coloured("1 first", 0x00ff00).trim()).toBe("1");

  await editor.typed("<Esc>:enew!<CR>");
  await editor.lua("vim.fn.setline(1, ...)", ["-- top", "print('é', 12345)"]);
  await editor.lua(`vim.treesitter.start(0, "lua"); vim.api.nvim_set_hl(0, "@number", { fg = "#ff0000" })`);
  await picker.open("blines --no-preview", "2/2");
  await expect.poll(() => editor.grid.coloured("2 print", RED)).toBe("12345");
});

test("100,000 lines load in slices, and the last is found and coloured", async ({ editor, picker }) => {
  await editor.command("set termguicolors | highlight Number guifg=#ff0000");
  await editor.lua(`
    vim.fn.setline(1, vim.tbl_map(function(n) return ("int v%d = %d;"):format(n, n) end, vim.fn.range(1, 100000)))
    vim.bo.filetype = "c"
    local get_lines = vim.api.nvim_buf_get_lines
    _G.most = 0
    vim.api.nvim_buf_get_lines = function(...)
      local lines = get_lines(...)
      most = math.max(most, #lines)
      return lines
    end`);
  await picker.open("lines --no-preview", "100000/100000");
  await editor.typed("<Esc>");
  await picker.open("blines --no-preview", "100000/100000");
  await editor.type("v100000");
  await expect.poll(() => editor.grid.coloured("100000 int", RED)).toMatch(/100000$/);
  await editor.typed("<CR>");
  expect(await editor.eval(CURSOR)).toEqual(["", 100_000, 5]);
  expect(await editor.lua("return most")).toBeLessThanOrEqual(5000);
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
});

test("lines finds unsaved text and buffers not yet read; windows goes to any tab", async ({
  editor,
  picker,
  project,
}) => {
  project.write({ "a.txt": "on disk\n", "b.txt": "x\n  unread word\n" });
  await editor.typed(":edit a.txt | badd b.txt<CR>ccunsaved<Esc>");
  await picker.open("lines", "3/3");
  expect(await picker.rows()).toEqual(["a.txt   1 unsaved", "b.txt   1 x", "b.txt   2   unread word"]);
  await editor.typed("word<C-t>");
  expect(await editor.eval(CURSOR)).toEqual(["b.txt", 2, 10]);

  await picker.open("windows", "2/2");
  expect(await picker.rows()).toEqual(["1:1    a.txt [+]", "2:1 %  b.txt"]);
  await expect.poll(picker.preview).toEqual(["unsaved"]);
  await editor.typed("<CR>");
  expect(await editor.eval("[tabpagenr(), bufname()]")).toEqual([1, "a.txt"]);
});
