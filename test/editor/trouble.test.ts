import { expect, test } from "../support/fixtures.ts";

const FILES = { "a.txt": "needle one\n", "b.txt": "needle two\n" };

test("ALT-T hands the marked rows to Trouble, and opens no quickfix window", async ({ editor, picker, project }) => {
  project.write(FILES);
  await editor.lua(`package.preload.trouble = function()
    return { open = function(options) _G.shown = { options.mode, vim.fn.getqflist()[1].text, #vim.fn.getqflist() } end }
  end`);
  await picker.open("grep --query=needle.t", "1/1");
  await editor.typed("<Tab><M-t>");
  expect(await editor.lua("return shown")).toEqual(["qflist", "needle two", 1]);
  expect(await editor.eval("winnr('$')")).toBe(1);
});

test("without Trouble, ALT-T says so and opens the quickfix window", async ({ editor, picker, project }) => {
  project.write(FILES);
  await picker.open("grep --query=needle", "2/2");
  await editor.typed("<M-t>");
  expect(await editor.messages()).toContain("trouble.nvim is not installed");
  expect(await editor.eval("[&buftype, line('$')]")).toEqual(["quickfix", 2]);
});
