import { expect, test } from "../support/fixtures.ts";

const FILES = { "alpha.txt": "A\n", "beta.txt": "B\n", "lib/zeta.txt": "Z\n" };

test("the Emacs keys edit the query", async ({ editor, picker }) => {
  await picker.open("buffers", "1/1");
  for (const [keys, query] of [
    ["one two/é三", "one two/é三"],
    ["<C-b><C-h>", "one two/三"],
    ["<C-a>><C-f><C-d>", ">oe two/三"],
    ["<M-f><M-d>", ">oe/三"],
    ["<C-e><C-y>", ">oe/三 two"],
    ["<M-b>x<C-e><C-w>", ">oe/三 "],
    ["a/b<M-BS>", ">oe/三 a/"],
    ["<C-b><C-u>", "/"],
  ]) {
    await editor.type(keys);
    await expect.poll(picker.query, { message: keys }).toBe(query);
  }
});

test("two pasted lines become one line of query", async ({ editor, project, picker }) => {
  project.write(FILES);
  await picker.open("files", "3/3");
  await editor.request("nvim_paste", "lib\r\nzeta\n", true, -1);
  await picker.counts("1/3");
  await expect.poll(picker.query).toBe("lib zeta");
  await editor.type("<C-u><C-r>='alp'<CR>");
  await expect.poll(picker.current).toBe("alpha.txt");
});

test("no completion menu stays in the prompt", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.command("call setline(1, 'zebra zeal') | silent! set autocomplete");
  await editor.command(
    "autocmd TextChangedI * if !exists('g:shown') | let g:shown = 1 | set cot=menu,noselect | call complete(1, ['zoo', 'zip']) | endif",
  );
  await picker.open("files", "3/3");
  await editor.type("ze");
  await picker.counts("1/3");
  await expect.poll(() => editor.eval("[exists('g:shown'), pumvisible(), getline(1)]")).toEqual([1, 0, "ze"]);
});

test("a query past the limit says so, and its rest does not count", async ({ editor, picker }) => {
  await picker.open("buffers", "1/1");
  await editor.request("nvim_paste", `${"name".padEnd(1000)}x`, true, -1);
  await editor.sees("only the first 1000 characters count");
  expect(await picker.rows()).toEqual([expect.stringContaining("No Name")]);
});

test("--query takes the word under the cursor or the selection", async ({ editor, picker }) => {
  await editor.type("ihello big world<Esc>:Tsfzf buffers --query=<lt>cword><CR>");
  await expect.poll(picker.query).toBe("world");
  await editor.type("<Esc>0vee:Tsfzf buffers --query=@visual<CR>");
  await expect.poll(picker.query).toBe("hello big");
  await editor.type(`<Esc>:Tsfzf buffers --query="a b"<CR>!`);
  await expect.poll(picker.query).toBe("a b!");
});

test("keys move through a long list", async ({ editor, picker }) => {
  await editor.lua(`require("tsfzf").open({ source = "seq 1000", height = 14 })`);
  await picker.counts("1000/1000");
  for (const [keys, row] of [
    ["<C-j><C-n><Down>", "4"],
    ["<C-k><C-p>", "2"],
    ["<PageDown>".repeat(9), "92"],
    ["<C-End><Up>", "999"],
    ["<C-Home><Up>", "1"],
  ]) {
    await editor.type(keys);
    await expect.poll(picker.current).toBe(row);
  }
});

test("keys can be rebound to actions, chains and functions, or removed", async ({ editor, picker }) => {
  await editor.lua(`require("tsfzf").setup({ keys = {
    ["<c-o>"] = "select-all+last", ["<C-x>"] = false, ["<M-.>"] = "toggle-hidden",
    ["<F3>"] = function(items) vim.g.got = vim.tbl_map(function(item) return item.text end, items) end } })
    require("tsfzf").open({ source = { "one", "two" } })`);
  await editor.type("<C-o><F3>");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toEqual(["one", "two"]);
  await expect.poll(picker.current).toBe("two");
  expect(await editor.eval("maparg('<C-x>', 'i')")).toBe("");
});

test("F1 lists every bound key, and Esc goes back to the query", async ({ editor, picker }) => {
  await picker.open("files", "0/0");
  const mapped = await editor.lua<string[]>(
    `return vim.tbl_map(function(map) return map.callback and map.lhs or "" end, vim.api.nvim_buf_get_keymap(0, "i"))`,
  );
  await editor.type("ab<F1>");
  await editor.sees(/<M-h> +Include hidden files, or not +toggle-hidden/);
  const help = (await editor.lines()).join("\n").toLowerCase();
  const missing = mapped.filter(
    (key) => !/Mouse|Drag|Release|Wheel/.test(key) && !help.includes(key.toLowerCase().replace("<nl>", "<c-j>")),
  );
  expect(missing).toEqual([]);
  await editor.type("<Esc>c");
  await expect.poll(picker.query).toBe("abc");
});

test("CTRL-L takes the query to another provider", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.type(":Tsfzf buffers<CR>zeta<C-l>files<CR>");
  await picker.counts("1/3");
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("lib/zeta.txt");
});

test("resume brings back each provider's query, cursor and marks", async ({ editor, project, picker }) => {
  project.write(Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`file${i}`, ""])));
  await picker.open("files", "300/300");
  await editor.type(`fi<Tab>${"<PageDown>".repeat(5)}<Tab><Up>`);
  await editor.sees("▌+file");
  await picker.counts("300/300 (2)");
  await editor.type("<F5>");
  const row = picker.current();
  await editor.type("<Esc>:Tsfzf buffers<CR>name<Esc>:Tsfzf resume<CR>");
  await expect.poll(picker.query).toBe("name");
  await editor.type("<Esc>");
  await picker.open("resume files", "300/300 (2)");
  expect([await picker.query(), picker.current()]).toEqual(["fi", row]);
});

test("an abbreviation and an idle function key leave the query as typed", async ({ editor, picker }) => {
  await editor.typed(":iabbrev teh the<CR>:Tsfzf<CR>teh x/teh.c<F12>");
  expect(await picker.query()).toBe("teh x/teh.c");
  await editor.typed("<Esc>:iabbrev #i include<CR>:Tsfzf --query=foo<CR>teh a#i <Home>teh ");
  expect(await picker.query()).toBe("teh footeh a#i ");
  await editor.typed("<Esc>iteh <Esc>");
  expect(await editor.lines()).toEqual(["the "]);
});

test("an ALT key that the picker does not bind never reaches the file", async ({ editor, picker }) => {
  await editor.typed(":inoremap <lt>M-z> mine<CR>ione two<Esc>:Tsfzf<CR>q<M-x><M-u><M-D><M-Del><M-z>");
  expect(await picker.query()).toBe("qmine");
  await editor.typed("<M-:>let g:ran = 1<CR>");
  expect([await editor.lines(), await editor.eval("g:ran")]).toEqual([["one two"], 1]);
});

test.for(["vim.cmd.stopinsert()", ""])(
  "`.` survives a float that takes the focus: %s",
  async (then, { editor, picker }) => {
    await editor.typed("ione two three<Esc>0dw:Tsfzf<CR>abc");
    await editor.lua(`vim.api.nvim_open_win(vim.api.nvim_create_buf(false, true), true,
    { relative = "editor", row = 1, col = 1, width = 9, height = 3 }) ${then}`);
    await expect.poll(picker.isOpen).toBe(false);
    await editor.typed("<Esc>:q<CR>0.");
    expect(await editor.lines()).toEqual(["three"]);
  },
);

test("after a mapping has left Insert mode, j and k move and q closes", async ({ editor, project, picker }) => {
  project.write({ a: "", b: "", c: "" });
  await editor.typed(":inoremap jk <lt>Esc><CR>:Tsfzf<CR>jkjjk<CR>");
  expect(await editor.bufferName()).toBe("b");
  await editor.typed(":Tsfzf<CR>jkq");
  expect(await picker.isOpen()).toBe(false);
});

test.for([80, 50])("F1 cuts no description at %i columns", async (columns, { editor, picker }) => {
  await editor.resize(columns, 24);
  await picker.open("grep", "0/0");
  await editor.type("<F1>");
  await editor.sees(/<M-g> +Switch[\s│]+between[\s│]+searching[\s│]+and[\s│]+filtering[\s│]+the[\s│]+hits/);
});

test("F1 describes an action of the user's by its name", async ({ editor }) => {
  await editor.lua(
    `require("tsfzf").open("files", { actions = { ["copy-path"] = print }, keys = { ["<M-c>"] = "copy-path" } })`,
  );
  await editor.typed("");
  await editor.type("<F1>");
  await editor.sees(/<M-c> +Copy path +copy-path/);
});
