import { join } from "node:path";
import { test as base, expect, root } from "../support/fixtures.ts";

const test = base.extend({
  editor: async ({ launch, project }, use) => {
    project.write({ "top.txt": "a.c\nabc\n", "sub/inner.txt": "a.c\nabc\n" });
    await use(await launch({ cwd: project.path("sub"), args: ["-S", join(root, "test/support/lazyvim.lua")] }));
  },
});

test("ALT-C takes the query from the root to the current folder, and back", async ({ editor, picker }) => {
  await editor.type(" fftxt");
  await expect.poll(picker.rows).toEqual(["top.txt", "sub/inner.txt"]);
  await editor.type("<M-c>");
  await expect.poll(picker.rows).toEqual(["inner.txt"]);
  expect(await picker.query()).toBe("txt");
  await editor.type("<M-c>top<C-u>top<CR>");
  await expect.poll(editor.bufferName).toMatch(/top\.txt$/);
});

test("a selection is still searched as text after ALT-C", async ({ editor, picker }) => {
  await editor.type(":edit inner.txt<CR>vll sW");
  await picker.counts("1/1");
  await editor.type("<M-c>");
  await picker.counts("2/2");
  expect((await picker.rows()).join()).not.toContain("abc");
});

test("every key names a provider and options that exist", async ({ editor }) => {
  const refused = await editor.lua(`
    local refused = {}
    vim.notify = function(text) table.insert(refused, text) end
    vim.cmd.edit("inner.txt")
    for _, key in ipairs(picker_keys) do
      key[2]()
      require("tsfzf").close()
    end
    return { vim.g.left_to_former or "", vim.tbl_filter(function(text) return text:find("unknown") or text:find("must be") end, refused) }`);
  expect(refused).toEqual(["", []]);
});

test("a command that only the former picker knows goes to it", async ({ editor, picker }) => {
  await editor.lua(`LazyVim.pick("gh_issue")()`);
  expect(await editor.eval("g:left_to_former")).toBe("gh_issue");
  expect(await picker.isOpen()).toBe(false);
});

test("the settings and keys of the importing spec win", async ({ editor }) => {
  const merged = await editor.lua(`
    local own = require("tsfzf.lazyvim")[1]
    local keys = own.keys(own, { { "<leader>,", "mine" } })
    return { own.opts(own, {}).ui_select, own.opts(own, { ui_select = false }).ui_select, keys[#keys][2] }`);
  expect(merged).toEqual([true, false, "mine"]);
});

test("the dashboard's Projects opens ours", async ({ editor }) => {
  const action = await editor.lua<string>(`
    local entry = { action = ":lua Snacks.picker.projects()" }
    for _, spec in ipairs(require("tsfzf.lazyvim")) do
      if spec[1] == "snacks.nvim" and spec.opts then spec.opts(spec, { dashboard = { preset = { keys = { entry } } } }) end
    end
    return entry.action`);
  await editor.type(`${action}<CR>`);
  await editor.sees("No projects yet");
});

test("a list that has no folder does not name the root", async ({ editor }) => {
  await editor.type(" sH");
  await editor.sees("─ Highlights ─");
});
