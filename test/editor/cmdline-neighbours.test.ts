import { join } from "node:path";
import { expect, root, test } from "../support/fixtures.ts";

const FLOATING = `luafile ${join(root, "test/support/floating-cmdline.lua")}`;
const SETUP = `require("tsfzf").setup({ cmdline = true }); vim.fn.histadd(":", "colorscheme blue")`;

test("with the line in a float, the ghost is inside it and the list below it", async ({ editor }) => {
  await editor.command(FLOATING);
  await editor.lua(SETUP);
  await editor.type(":colo");
  await editor.sees(/^~ {19}colorscheme blue\n~\n~ {19}colorscheme +command/m);
  expect(editor.screen.split("\n").at(-1)).toBe("STATUS");
});

test("a plugin that completes the line keeps the list and Tab", async ({ editor }) => {
  await editor.lua(`${SETUP}
    package.loaded["blink.cmp.config"] = { cmdline = { enabled = true } }
    vim.keymap.set("c", "<Tab>", "THEIRS")`);
  await editor.type(":colo");
  await editor.sees(":colorscheme blue");
  await editor.type("<Tab>");
  await editor.sees(":coloTHEIRS");
  expect(editor.screen).not.toContain("command");
});

test("under noice a question is folded, has its own lines, and differs from the one before", async ({ editor }) => {
  await editor.resize(32, 20);
  await editor.command(FLOATING);
  const asked = await editor.lua<string[]>(`
    local asked = {}
    vim.fn.confirm = function(question) table.insert(asked, question) end
    for _ = 1, 2 do
      require("tsfzf.editor.ask").confirm("Delete a.txt, b.txt and " .. ("x"):rep(24) .. "?")
    end
    return asked`);
  const folded = `Delete a.txt, b.txt \nand ${"x".repeat(16)}\n${"x".repeat(8)}?`;
  expect(asked).toEqual([`${folded} \n`, `${folded}\n`]);
});
