// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the snippets' own syntax
import { expect, test } from "../support/fixtures.ts";

// No package registry that the tests use carries lazy.nvim, so this module answers as its two functions do.
const LAZY = `local plugin = { name = "late", dir = ..., _ = {} }
  package.loaded.lazy = {
    plugins = function() return { plugin, { name = "absent", dir = "/nowhere", _ = {} } } end,
    load = function(request)
      plugin._.loaded = request.plugins[1] == plugin.name and vim.opt.rtp:append(plugin.dir) == nil
    end,
  }`;

const OWN = "../home/CONFIG/nvim/snippets";
const snippet = (prefix: string, body = "x") => JSON.stringify({ Name: { prefix, body } });

test("help_tags previews a plugin that is not loaded, and loads it to open the topic", async ({ editor, project }) => {
  project.write({ "late/doc/late.txt": "Late\n\n*late-topic*\nIts text\n" });
  await editor.command("helptags late/doc");
  await editor.lua(LAZY, project.path("late"));
  await editor.type(":Tsfzf help_tags<CR>^late-topic");
  await editor.sees("Its text");
  expect(await editor.eval("&rtp")).not.toContain(project.path("late"));
  await editor.typed("<CR>");
  expect(await editor.eval("[&buftype, getline('.')]")).toEqual(["help", "*late-topic*"]);
});

test.for([
  [" ", "<lt>Space>"],
  ["", "\\"],
  ["<", "<lt>lt>"],
])("keymaps finds a mapping by the leader's name or its key: '%s'", async ([leader, key], { editor }) => {
  await editor.lua(
    `vim.g.mapleader, vim.g.maplocalleader = ..., ","
    for _, keys in ipairs({ "<leader>fF", "<leader>ffx", "<leader>ff", "<leader>fg", "<localleader>ff" }) do
      vim.keymap.set("n", keys, function() vim.g.pressed = keys end, { desc = keys:find("ff$") and "Find a file" or "f" })
    end`,
    leader,
  );
  for (const [query, pressed] of [
    ["<lt>leader>ff", "<leader>ff"],
    ["<lt>leader>fF", "<leader>fF"],
    ["<lt>Leader>ff", "<leader>ff"],
    ["<lt>localleader>ff", "<localleader>ff"],
    [`${key}ff`, "<leader>ff"],
  ]) {
    await editor.typed(`:Tsfzf keymaps<CR>${query}<CR>`);
    expect(await editor.eval("g:pressed"), query).toBe(pressed);
  }
});

test("snippets lists the buffer's languages from packs and loose files", async ({ editor, picker, project }) => {
  const entries = ["shellscript", "lua", "extra"].map((language) => ({ language, path: `./${language}.json` }));
  project.write({
    "late/package.json": JSON.stringify({ contributes: { snippets: entries } }),
    "late/shellscript.json": snippet("packed"),
    "late/lua.json": snippet("other"),
    "late/extra.json": snippet("asked"),
    [`${OWN}/sh.json`]: `\uFEFF// Mine\n{ "Name": { /* two */ "prefix": ["a", "b",], "body": "x", "description": "http://c, ]" }, }`,
    [`${OWN}/all/more.json`]: '{ "Unprefixed": { "body": ["x"] }, "junk": 1 }',
    ".vscode/a.code-snippets": '{ "In": { "scope": "lua, sh", "body": "x" }, "Out": { "scope": "c", "body": "x" } }',
  });
  await editor.lua(LAZY, project.path("late"));
  await editor.command("set filetype=sh");
  await picker.open("snippets --languages=extra", "5/5");
  expect((await picker.rows()).map((row) => row.split(/ {2,}/))).toEqual([
    ["In", "In"],
    ["Unprefixed", "Unprefixed"],
    ["a b", "http://c, ]"],
    ["packed", "Name"],
    ["asked", "Name"],
  ]);
});

test("a broken snippet file is named, and the others are listed", async ({ editor, picker, project }) => {
  project.write({ [`${OWN}/all.json`]: '{ "a": ', [`${OWN}/global.json`]: snippet("fine") });
  await picker.open("snippets", "1/1");
  await editor.sees("all.json: Unexpected end");
});

test("a pack's snippet expands, and keys typed ahead replace its placeholder", async ({ editor, project }) => {
  project.write({ [`${OWN}/all.json`]: snippet("hi", "$(${1:a ${2:b}}) ${TM_FILENAME_BASE/(.*)/${1:/upcase}/}") });
  await editor.typed(":edit note.txt<CR>isay <Esc>:Tsfzf snippets<CR>hi<CR>you");
  expect(await editor.lines()).toEqual(["say $(you) NOTE"]);
});

test("keymaps leaves out which-key's triggers", async ({ editor, picker }) => {
  await editor.lua(`vim.keymap.set("n", "z", print, { buffer = true, desc = "which-key-trigger" })
    vim.keymap.set("n", "<F7>", print, { desc = "which-key's own list" })`);
  await editor.type(":Tsfzf keymaps<CR>'which-key");
  await expect.poll(picker.rows).toEqual([expect.stringContaining("<F7>")]);
});

test("the preview of a long message shows its end", async ({ editor }) => {
  await editor.command(`echomsg "${"word ".repeat(25)}finale"`);
  await editor.type(":Tsfzf messages<CR>");
  await editor.sees(/finale +│/);
});

test("the preview of the current project has its folder as the title", async ({ editor, project }) => {
  project.write({ ".root": "" });
  await editor.type(":Tsfzf projects --no-zoxide<CR>");
  await editor.sees(/\/project\/ ─*╮/);
});
