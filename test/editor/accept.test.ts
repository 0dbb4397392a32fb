import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

const FILES = { "start.txt": "one\ntwo words\nthree\n", "lib/x.c": "/* {{{ */\nint x;\n/* }}} */\n", "lib/y.c": "y\n" };

test("an accepted file opens as :edit would open it", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.command(
    "edit start.txt | set number foldmethod=marker signcolumn=number | call cursor(2, 3) | clearjumps",
  );
  await picker.open("files", "3/3");
  await editor.type("x.c<CR>");
  await expect.poll(editor.bufferName).toBe("lib/x.c");
  expect(await editor.mode()).toBe("n");
  const state =
    "[&number, &signcolumn, &statuscolumn, &winhighlight, foldclosed(2), &filetype, &buflisted, expand('#')]";
  expect(await editor.eval(state)).toEqual([1, "number", "", "", 1, "c", 1, "start.txt"]);
  expect(await editor.eval("map(getjumplist()[0], '[bufname(v:val.bufnr), v:val.lnum, v:val.col]')")).toEqual([
    ["start.txt", 2, 2],
  ]);
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
});

test("the empty first buffer does not linger", async ({ editor, project }) => {
  project.write(FILES);
  await editor.type(":Tsfzf<CR>y.c<CR>");
  await expect.poll(() => editor.eval("map(getbufinfo(), 'bufname(v:val.bufnr)')")).toEqual(["lib/y.c"]);
});

test("cancel leaves window, cursor, alternate file, registers and search as they were", async ({
  editor,
  project,
  picker,
}) => {
  project.write(FILES);
  await editor.type(":edit lib/x.c<CR>:vsplit start.txt<CR>Ainserted<Esc>/words<CR>ywx$");
  const state = `[win_getid(), winnr('#'), getcurpos(), expand('#'), mode(), getpos("'["), getjumplist(),
    map(split('" 0 1 - . /'), 'getreg(v:val)')]`.replace("\n", "");
  const before = await editor.eval(state);
  await editor.lua("require('tsfzf').open()");
  await editor.type("lib x<C-w><C-u>y<C-a><C-d>");
  await picker.counts("3/3");
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect(await editor.eval(state)).toEqual(before);
});

test.for([
  ["Insert mode in a line", "wi", "X<Esc>", "two Xwords"],
  ["Insert mode at a line's end", "A", "X<Esc>", "two wordsX"],
  ["Visual mode", "wvl", "d", "two rds"],
])("cancel returns to %s", async ([, enter, after, line], { editor, project }) => {
  project.write(FILES);
  await editor.command("edit start.txt");
  await editor.lua(`vim.keymap.set({ "i", "x" }, "<F2>", require("tsfzf").open)`);
  await editor.type(`j${enter}<F2>query<Esc>${after}`);
  await expect.poll(editor.lines).toEqual(["one", line, "three"]);
});

test.for([
  ["the only window has winfixbuf", "setlocal winfixbuf", 2],
  ["the quickfix window", "copen", 2],
  ["the quickfix window alone", "copen | only", 2],
  [
    "a float",
    "call nvim_open_win(nvim_create_buf(0, 1), 1, #{relative: 'editor', row: 1, col: 1, width: 9, height: 2})",
    2,
  ],
] as const)("accepting from %s uses an ordinary window", async ([, setup, windows], { editor, project }) => {
  project.write(FILES);
  await editor.command(`edit start.txt | ${setup}`);
  const origin = await editor.eval("win_getid()");
  await editor.type(":Tsfzf<CR>y.c<CR>");
  await expect.poll(editor.bufferName).toBe("lib/y.c");
  expect(await editor.eval(`[win_getid() == ${origin}, win_gettype(), winnr('$')]`)).toEqual([0, "", windows]);
});

test("with nohidden, the changed buffer is hidden with its changes", async ({ editor, project }) => {
  project.write(FILES);
  await editor.type(":set nohidden | edit start.txt<CR>ddix<Esc>:Tsfzf<CR>y.c<CR>");
  await expect.poll(editor.bufferName).toBe("lib/y.c");
  expect(await editor.eval("[getbufline('start.txt', 1), getbufvar('start.txt', '&modified')]")).toEqual([
    ["xtwo words"],
    1,
  ]);
});

test.for([
  ["o", ["lib/y.c", ["y"], 1]],
  ["e", ["lib/y.c", ["y"], 0]],
  ["d", ["lib/y.c", ["y"], 0]],
  ["r", ["lib/y.c", ["unsaved"], 0]],
  ["q", ["start.txt", ["one"], 0]],
  ["a", ["start.txt", ["one"], 0]],
] as const)(
  "a swap file brings Neovim's prompt once, and %s works",
  async ([answer, result], { launch, editor, project, picker }) => {
    project.write(FILES);
    const crashed = await launch({ rtp: [] });
    await crashed.command("edit lib/y.c | call setline(1, 'unsaved') | preserve");
    crashed.child.kill("SIGKILL");
    await crashed.exited;
    expect(readdirSync(join(project.home, "STATE/nvim/swap"))).toHaveLength(1);

    await editor.type(":set nomore | edit start.txt<CR>:Tsfzf<CR>y.c<CR>");
    await editor.sees("(R)ecover");
    await editor.type(answer);
    if (answer === "r") await editor.sees("Press ENTER");
    await editor.typed("<Esc>");
    expect(await editor.eval("[bufname(), getline(1, 1), &readonly]")).toEqual(result);
    expect(await editor.messages()).not.toContain("tsfzf:");
    expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
  },
);

test("the command-line window is refused in one line", async ({ editor, picker }) => {
  await editor.type("q::Tsfzf<CR>");
  await editor.sees("tsfzf: close the command-line window first");
  expect(await picker.isOpen()).toBe(false);
});

test.for([
  ["<C-x>", ["col", 1]],
  ["<C-v>", ["row", 1]],
  ["<C-t>", ["leaf", 2]],
] as const)("%s opens beside the current file", async ([key, layout], { editor, project }) => {
  project.write(FILES);
  await editor.type(`:edit start.txt<CR>:Tsfzf<CR>y.c${key}`);
  await expect.poll(editor.bufferName).toBe("lib/y.c");
  expect(await editor.eval("[winlayout()[0], tabpagenr()]")).toEqual(layout);
});

test("Enter opens every marked item, across queries", async ({ editor, project, picker }) => {
  project.write(FILES);
  await picker.open("files", "3/3");
  await editor.type("y.c<Tab><C-u>start<Tab>");
  await picker.counts("1/3 (2)");
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("lib/y.c");
  expect(await editor.eval("sort(map(getbufinfo(#{bufloaded: 1, buflisted: 1}), 'bufname(v:val.bufnr)'))")).toEqual([
    "lib/y.c",
    "start.txt",
  ]);
});

test("CTRL-Q sends all matches to the quickfix list, or only the marks", async ({ editor, project }) => {
  project.write(Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`${i % 3 ? "keep" : "drop"}/${i}`, ""])));
  const names = () => editor.eval<string[]>("map(getqflist(), 'bufname(v:val.bufnr)')");
  await editor.type(":Tsfzf<CR>^keep<C-q>");
  await expect.poll(names).toHaveLength(100);
  expect(await editor.eval("&buftype")).toBe("quickfix");
  await editor.type(":Tsfzf<CR>p/149<Tab><C-q>");
  await expect.poll(names).toEqual(["keep/149"]);
});

test.for([
  ["a cancel", ":Tsfzf<CR>abc<Esc>", "start.txt"],
  ["an accept", ":Tsfzf<CR>other<CR>", "other.txt"],
  ["cursor keys and the key help", ":Tsfzf<CR>oter<Left><Left>h<End><F1><Esc>.txt<CR>", "other.txt"],
  ["a change of provider", ":Tsfzf buffers<CR>other<C-l><C-u>files<CR><CR>", "other.txt"],
  ["close()", ":Tsfzf<CR>abc<Cmd>lua require('tsfzf').close()<CR>", "start.txt"],
])(". repeats the user's last change after %s", async ([, keys, name], { editor, project }) => {
  project.write({ "start.txt": "one two three\n", "other.txt": "two three\n" });
  await editor.typed(`:edit start.txt<CR>A!<Esc>0dw${keys}.`);
  expect(await editor.eval("[bufname(), getline(1)[:4], getreg('.')]")).toEqual([name, "three", "!"]);
});

test(". repeats a change of text after a picker, and nothing where the prompt has cost it", async ({ editor }) => {
  await editor.typed("ifoo foo foo<Esc>0cwbar<Esc>:Tsfzf<CR>abc<Esc>w.");
  expect(await editor.lines()).toEqual(["bar bar foo"]);
  await editor.typed(":Tsfzf<CR>abc<C-o>hdef<C-o>0x<Esc>w.");
  expect(await editor.eval("[getline(1), getreg('.')]")).toEqual(["bar bar foo", "bar"]);
});

test("a quickfix list of rows without a place says that it leads nowhere", async ({ editor }) => {
  await editor.lua(`require("tsfzf").open({ source = { "one", "two" } })`);
  await editor.type("<C-q>");
  await editor.sees(/\|\| two.*these rows name no place/s);
});
