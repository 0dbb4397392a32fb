import { expect, test } from "../support/fixtures.ts";

const NUMBERS = `require("tsfzf").setup(vim.tbl_extend("force", { escape = "normal" }, ... or {}))
  vim.keymap.set("n", "<F2>", function()
    require("tsfzf").open({ source = "seq 1000", height = 14, sinklist = function(items)
      vim.g.got = table.concat(vim.tbl_map(function(item) return item.text end, items), " ")
    end })
  end)`;

test("CTRL-R inserts from the user's window what the command line inserts", async ({ editor, picker }) => {
  await editor.command("file mine.txt | call setline(1, '  see(lib/été_2.c)<Esc> now') | normal! f_");
  for (const keys of ["<C-r><C-w>", "ét<C-r><C-w>", "x <C-r><C-a>", "<C-r><C-f>", "<C-r><C-r><C-l>", "<C-r>%"]) {
    await editor.typed(`:${keys}<Cmd>let g:line = getcmdline()<CR><Esc>:Tsfzf buffers<CR>${keys}`);
    expect(await picker.query(), keys).toBe(await editor.eval("g:line"));
    await editor.typed("<Esc>");
  }
});

test("CTRL-R waits for its key, whatever 'timeoutlen' says", async ({ editor, picker }) => {
  await editor.typed(":set timeoutlen=0<CR>iword<Esc>");
  await editor.type(":Tsfzf buffers<CR><C-r>");
  await editor.sees("F1 keys");
  await editor.typed("<C-w>");
  expect(await picker.query()).toBe("word");
});

test("registers and the user's CTRL-R mappings work in the prompt, from a macro too", async ({ editor, picker }) => {
  await editor.typed(":let @a = 'reg'<CR>:inoremap <lt>C-r>d mine<CR>iword<Esc>");
  const keys = "<C-r>a <C-r><C-w> <C-r>d <C-r>=1+1<CR> <C-r><Esc><C-r><C-o>a <C-r><C-w>";
  await editor.typed(`qq:Tsfzf buffers<CR>${keys}<Cmd>let g:seen = getline(1)<CR><Esc>q`);
  expect(await editor.eval("g:seen")).toBe("reg word mine 2 reg word");
  await editor.typed(":unlet g:seen<CR>@q");
  expect([await editor.eval("g:seen"), await picker.isOpen()]).toEqual(["reg word mine 2 reg word", false]);
});

test("CTRL-R CTRL-W on an empty line inserts nothing", async ({ editor, picker }) => {
  await editor.typed(":Tsfzf buffers<CR>a<C-r><C-w><C-r><C-f>b");
  expect([await picker.query(), await editor.messages()]).toEqual(["ab", ""]);
});

test("CTRL-S opens in a split", async ({ editor, project }) => {
  project.write({ "a.txt": "" });
  await editor.typed(":Tsfzf files<CR><C-s>");
  expect(await editor.eval("[bufname(), winlayout()[0]]")).toEqual(["a.txt", "col"]);
});

test.for([
  [{}, { jjk: "2", "12j3k": "10", G: "1000", Ggg: "1", "40G": "40", "7gg": "7", "5000G": "1000", "3<Down>": "4" }],
  [{}, { "<C-d><C-d><C-u>": "6", "20<C-d>2<C-u>": "19", "j<Tab>j2<Tab>": "2 4 5", "999G5<Tab>": "999 1000" }],
  [{}, { "i99<Esc>j": "990", "a12<Esc>xA00<Esc>": "100" }],
  [{ prompt_position: "bottom" }, { "3k": "4", gg: "1000", ggG: "1", "9G": "9" }],
  [{ cycle: true }, { "2003k": "998" }],
  [{ keys: { "<c-d>": "last", G: "down", j: false } }, { "<C-d>": "1000", "2G": "3", "<C-d><C-u>": "995" }],
] as const)("Normal-mode keys, typed ahead, work on the list: %j %j", async ([options, chosen], { editor }) => {
  await editor.lua(NUMBERS, options);
  for (const [keys, rows] of Object.entries(chosen)) {
    await editor.typed(`<F2><Esc>${keys}<CR>`);
    expect(await editor.eval("g:got"), keys).toBe(rows);
  }
});

test("a second Esc closes", async ({ editor, picker }) => {
  await editor.lua(NUMBERS, {});
  await editor.typed("<F2>1<Esc>");
  expect([await picker.query(), await editor.mode()]).toEqual(["1", "n"]);
  await editor.typed("<Esc>");
  expect(await picker.isOpen()).toBe(false);
});

test("the user's keys win over Esc's option and over CTRL-R", async ({ editor, picker }) => {
  await editor.lua(NUMBERS, { keys: { "<esc>": "abort", "<C-r>x": "clear-query" } });
  await editor.typed("<F2>1<C-r>x2");
  expect(await picker.query()).toBe("2");
  await editor.typed("<Esc>");
  expect(await picker.isOpen()).toBe(false);
});

test("`.` repeats the user's change after Normal mode in the prompt", async ({ editor }) => {
  await editor.lua(NUMBERS, {});
  for (const keys of [
    "<Esc>jG<CR>",
    "1<Esc>a2<Esc>I3<Esc>A<C-r><C-w><Esc>q",
    "123<Esc>xxp~0r5q",
    "12 34<Esc>bcw5<Esc>S6<Esc>o7<Esc>q",
    "<Esc>ddxq",
    "12<Esc>d<Esc>yyuq",
    "12<Esc><BS>vd<M-Up>q",
  ]) {
    await editor.typed(`ccone<Esc>A!<Esc><F2>${keys}`);
    await editor.typed(".");
    expect(await editor.eval("[getline(1, '$'), @.]"), keys).toEqual([["one!!"], "!"]);
  }
});

test("--bind takes insert-register too", async ({ editor, picker }) => {
  await editor.typed("iword<Esc>:Tsfzf buffers --options=--bind=ctrl-o:insert-register<CR><C-o><C-w>");
  await expect.poll(picker.query).toBe("word");
});
