import type { Editor } from "../support/editor.ts";
import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

/** Defines `ask(name, options)`, whose answers pile up in `answers`. */
const prepare = (editor: Editor) =>
  editor.lua(`_G.native = vim.ui.select
    require("tsfzf").setup({ ui_select = true })
    _G.answers, _G.fruit = {}, { { name = "apple" }, { name = "pear" }, { name = "pear" } }
    function _G.ask(name, options)
      options = vim.tbl_extend("keep", options or {}, { prompt = name .. ": ", format_item = function(item) return item.name end })
      vim.ui.select(fruit, options, function(item, index)
        assert(item == fruit[index])
        table.insert(answers, ("%s %s %s"):format(name, index, vim.fn.win_gettype() == ""))
      end)
    end`);

const answers = (editor: Editor) => () => editor.lua("return answers");

test("the choice comes back as the caller's own value and index, in the caller's window", async ({
  editor,
  picker,
}) => {
  await prepare(editor);
  await editor.lua(`ask("Fruit")`);
  await expect.poll(picker.rows).toEqual(["1. apple", "2. pear", "3. pear"]);
  await editor.sees("─ Fruit ─");
  await editor.type("pear<Tab><CR>:lua ask('typed')<CR>2<CR>");
  await expect.poll(answers(editor)).toEqual(["Fruit 3 true", "typed 2 true"]);

  await editor.lua(`ask("shown", { preview_item = function(item)
    local buf = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_lines(buf, 0, -1, false, { "about " .. item.name })
    vim.bo[buf].bufhidden = "wipe"
    return { buf = buf }
  end })`);
  await expect.poll(picker.preview).toEqual(["about apple"]);
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);

  await editor.lua(`vim.ui.select({ "a" }, nil, function() vim.ui.select({ false, 7 }, {}, function(item)
    vim.fn.setline(1, tostring(item))
  end) end)`);
  await editor.type("<CR><CR>A!<Esc>");
  await expect.poll(editor.lines).toEqual(["false!"]);

  await editor.lua(`require("tsfzf").setup({})`);
  expect(await editor.lua("return vim.ui.select == native")).toBe(true);
});

test("however it is cancelled, the callback runs exactly once, with nil", async ({ editor, picker }) => {
  await prepare(editor);
  const ways: Record<string, () => Promise<unknown>> = {
    escape: () => editor.type("<Esc>"),
    interrupt: () => editor.type("<C-c>"),
    close: () => editor.lua(`require("tsfzf").close()`),
    quit: () => editor.command("quit"),
    wipe: () => editor.command("bwipeout!"),
    leave: () => editor.command("wincmd p"),
    restart: () => editor.command("Tsfzf restart"),
    switch: () => editor.type("<C-l><Esc>"),
    picker: () => editor.type("<Cmd>Tsfzf buffers<CR><Esc>"),
    quickfix: () => editor.type("<C-q>:cclose<CR>"),
  };
  const expected: unknown[] = [];
  for (const [name, cancel] of Object.entries(ways)) {
    await editor.lua("ask(...)", name);
    await editor.sees(new RegExp(`─ ${name} ─[^]*3/3`));
    await cancel();
    expected.push(expect.stringMatching(`^${name} nil`));
    await expect.poll(answers(editor)).toEqual(expected);
    await expect.poll(picker.isOpen).toBe(false);
  }
  await editor.lua(`ask("under"); ask("over")`);
  await editor.type("<CR>");
  await expect.poll(answers(editor)).toEqual([...expected, "under nil true", "over 1 true"]);
  await editor.type(":Tsfzf resume<CR>");
  await editor.sees("─ Buffers ─");
  expect(await answers(editor)()).toHaveLength(expected.length + 2);
});

test("where no picker can open, Neovim's own list asks", async ({ editor }) => {
  await prepare(editor);
  await editor.type("q:<Cmd>lua ask('native')<CR>");
  await editor.sees("2: pear");
  await editor.type("2<CR><CR>");
  await expect.poll(answers(editor)).toEqual(["native 2 false"]);
});

const HOLDER = `return require("tsfzf.compat.ui_select").holder()`;
const TAKE = "vim.ui.select = function() end";

test.for([
  ["a later line of the config", TAKE],
  ["UIEnter", `vim.api.nvim_create_autocmd("UIEnter", { callback = function() ${TAKE} end })`],
])("it is taken back from a plugin that takes it in %s", async ([, taker], { launch }) => {
  const editor = await launch({ args: ["--cmd", `lua require("tsfzf").setup({ ui_select = true }); ${taker}`] });
  await expect.poll(() => editor.lua(HOLDER)).toBe("tsfzf");
});

test("it is taken back at the first key", async ({ editor }) => {
  await prepare(editor);
  await editor.lua(TAKE);
  await editor.type(":lua ask('Fruit')<CR>2<CR>");
  await expect.poll(answers(editor)).toEqual(["Fruit 2 true"]);
});

test("it is taken back after lazy.nvim has loaded a plugin", async ({ editor }) => {
  await prepare(editor);
  await editor.typed("l");
  await editor.lua(`${TAKE}; vim.cmd("doautocmd User LazyLoad")`);
  await expect.poll(() => editor.lua(HOLDER)).toBe("tsfzf");
});

test("health names the file that took it after startup", async ({ editor, project }) => {
  project.write({ "rival.lua": TAKE });
  expect(await editor.lua(HOLDER)).toBe("Neovim");
  await prepare(editor);
  await editor.typed(":luafile rival.lua<CR>:checkhealth tsfzf<CR>");
  await expect
    .poll(async () => (await editor.lines()).join("\n"))
    .toMatch(/WARNING vim.ui.select is held by .*rival.lua/);
});
