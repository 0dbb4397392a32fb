import { symlinkSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, i) => `row ${i + 1}.\n`).join("");
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test("the preview shows the text that :edit shows, whatever the encoding", async ({ editor, project, picker }) => {
  const files = {
    crlf: "déjà\r\nvu\r\n",
    mixed: "dos\r\nunix\n",
    bom: "\ufeffdéjà\nvu",
    little: utf16("déjà\r\n日本\r\n"),
    big: utf16("déjà\n😀\n").swap16(),
    latin: Buffer.from("déjà \x80\n", "latin1"),
  };
  project.write(files);
  for (const name of Object.keys(files)) {
    await editor.command(`edit ${name}`);
    const edited = await editor.lines();
    await editor.command("bwipeout");
    await picker.open(`files --query=^${name}$`, "1/6");
    await expect.poll(picker.preview, { message: name }).toEqual(edited);
    await editor.type("<Esc>");
  }
});

test("the preview follows 'fileencodings'", async ({ editor, project, picker }) => {
  project.write({ russian: Buffer.from([0xec, 0xe8, 0xf0]) });
  await editor.command("set fileencodings=utf-8,cp1251");
  await picker.open("files", "1/1");
  await expect.poll(picker.preview).toEqual(["мир"]);
});

test("what cannot be shown gets a short note, and a huge line is cut", async ({ editor, project, picker }) => {
  project.write({ huge: "x".repeat(10_000_000), binary: Buffer.from([1, 0, 2]), empty: "" });
  project.run("mkfifo", "fifo");
  symlinkSync("nowhere", project.path("dangling"));
  const expected = {
    huge: "x".repeat(2000),
    binary: "Binary file, 3 bytes",
    empty: "Empty file",
    fifo: "Named pipe",
    dangling: "Broken link to nowhere",
    missing: "No such file",
  };
  await editor.lua(
    "require('tsfzf').open({ source = ... })",
    Object.keys(expected).map((path) => ({ text: path, path })),
  );
  for (const line of Object.values(expected)) {
    await expect.poll(picker.preview).toEqual([line]);
    await editor.type("<Down>");
  }
});

test("a buffer with unsaved changes is previewed live", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "on disk\n" });
  await editor.command("edit a.txt | call setline(1, 'typed') | enew");
  await picker.open("files", "1/1");
  await expect.poll(picker.preview).toEqual(["typed"]);
});

test("a far line is centred with its own number", async ({ editor, project }) => {
  project.write({ "long.txt": numbered(400_000) });
  await editor.type(":Tsfzf<CR>long:345678");
  await editor.sees(/345678 row 345678\./);
  expect(editor.screen).toMatch(/345668 row 345668\..*345688 row 345688\./s);
});

test("the preview scrolls past its first part, hides, and can be entered", async ({ editor, project, picker }) => {
  project.write({ "long.txt": numbered(3000) });
  await picker.open("files", "1/1");
  await editor.sees("row 1.");
  await editor.type("<M-j>".repeat(10));
  await editor.sees("row 190.");
  await editor.type("<M-p>");
  await editor.sees((screen) => !screen.includes("row 1"));
  await editor.type("<M-p>");
  await editor.sees("row 1.");
  await editor.type("lo<M-w>");
  await expect.poll(() => editor.eval("[&filetype, line('$')]")).toEqual(["tsfzf_preview", 3000]);
  await editor.type("G");
  await editor.sees("row 3000.");
  await editor.type("<Esc>ng");
  await expect.poll(picker.query).toBe("long");
});

test("tree-sitter or syntax colours it, and no modeline or FileType handler runs", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ "a.c": "int x; /* vim: set tabstop=3: */\n", "b.rb": "def x; end\n" });
  await editor.command("autocmd FileType c,ruby let g:ran = 1");
  const state = () =>
    editor.lua(`for _, buf in ipairs(vim.api.nvim_list_bufs()) do
      if vim.bo[buf].filetype == "tsfzf_preview" then
        return { vim.treesitter.highlighter.active[buf] ~= nil, vim.bo[buf].syntax, vim.bo[buf].tabstop }
      end
    end`);
  await picker.open("files --query=a.c", "1/2");
  await expect.poll(state).toEqual([true, "", 8]);
  await editor.type("<C-u>b.rb");
  await expect.poll(state).toEqual([false, "ruby", 8]);
  expect(await editor.eval("[exists('g:ran'), bufexists('a.c'), bufexists('b.rb')]")).toEqual([0, 0, 0]);
});

test("a hit stands out in the preview, and the last search does not", async ({ editor, project, picker }) => {
  project.write({ alpha: "one needle two\n" });
  await editor.command("let @/ = 'two' | set hlsearch | highlight Search guifg=#123456 guibg=#abcdef");
  await picker.open("grep --query=needle", "1/1");
  await expect.poll(() => editor.grid.coloured(" 1 one needle", 0x123456)).toBe("needle");
  const { row, column } = editor.grid.find(" 1 one needle");
  const background = (at: number) =>
    editor.grid.attributes.get(editor.grid.cells[row][column + at].highlight)?.background;
  const line = await editor.lua("return vim.api.nvim_get_hl(0, { name = 'TsfzfCursorLine', link = false }).bg");
  expect([3, 8, 30].map(background)).toEqual([line, 0xabcdef, line]);
});

test("a preview that reaches a limit names it", async ({ editor, project, picker }) => {
  project.write({ long: `${"x".repeat(999)}\n`.repeat(3000), wide: "x".repeat(2001) });
  await picker.open("files --query=wide", "1/2");
  await editor.sees("wide (cut at 2000 columns)");
  await editor.type("<C-u>long");
  await editor.sees("─ long ─");
  await editor.type("<M-j>");
  await editor.sees("long (cut at 1 MiB)");
  expect(await picker.preview()).toHaveLength(Math.ceil(2 ** 20 / 1000));
});
