import { expect, NO_LEFTOVERS, PickerView, test } from "../support/fixtures.ts";

const FILES = { "alpha.txt": "A\n", "beta.txt": "B\n", "lib/zeta.txt": "Z\n" };

test("a burst of command, query, Enter and more keys reaches the file while the host is cold", async ({
  launch,
  project,
}) => {
  project.write(FILES);
  const editor = await launch({ args: ["--cmd", "let g:tsfzf = {'prestart': v:false}"] });
  await editor.type(":Tsfzf files<CR>zeta<CR>Ahello<Esc>");
  await editor.sees("Zhello");
  expect(await editor.bufferName()).toBe("lib/zeta.txt");
  expect(await editor.messages()).toBe("");
});

test("bursts over a warm host each act on their own query", async ({ editor, project, picker }) => {
  project.write(FILES);
  await picker.open("files", "3/3");
  await editor.type("<Esc>:Tsfzf<CR>beta<CR>A1<Esc>:Tsfzf<CR>zetx<BS>a<CR>A2<Esc>:Tsfzf<CR>alp<CR>A3<Esc>");
  await editor.sees("A3");
  expect(await editor.eval("map(['beta', 'zeta', 'alpha'], 'getbufline(v:val, 1)[0]')")).toEqual(["B1", "Z2", "A3"]);
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
});

test("a recorded macro replays to the same result", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.type("qq:Tsfzf files<CR>");
  await picker.counts("3/3");
  await editor.type("zeta<CR>A!<Esc>q");
  await editor.sees("Z!");
  expect(await editor.eval("keytrans(@q)")).toBe(":Tsfzf<Space>files<CR>zeta<CR>A!<Esc>");
  await editor.type(":enew<CR>2@q");
  await editor.sees("Z!!!");
});

test(":normal runs a whole pick before it returns", async ({ editor, project }) => {
  project.write(FILES);
  await editor.command(String.raw`execute "normal :Tsfzf files\<CR>zeta\<CR>A!"`);
  expect([await editor.bufferName(), await editor.lines()]).toEqual(["lib/zeta.txt", ["Z!"]]);
});

test("moves and marks typed ahead apply to the finished list", async ({ editor }) => {
  await editor.lua(`require("tsfzf").register("slow", {
    source = "echo xaxb; sleep 0.3; echo ab; echo abc; echo zzz",
    sinklist = function(items) vim.g.got = vim.tbl_map(function(item) return item.text end, items) end })`);
  await editor.type(":Tsfzf slow<CR>ab<Down><Tab><C-u>zz<Tab><CR>");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toEqual(["abc", "zzz"]);
});

test("Enter takes the row on screen without waiting for an endless source", async ({ editor }) => {
  await editor.lua(
    `require("tsfzf").open({ source = "echo first; sleep 1000", sink = function(item) vim.g.got = item.text end })`,
  );
  await editor.sees("▌ first");
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("get(g:, 'got')")).toBe("first");
});

test("a typed-ahead Enter gives up on an endless source and takes the best so far", async ({ editor }) => {
  await editor.lua(
    `require("tsfzf").register("endless", { source = "echo one; echo two; sleep 1000", sink = "echo" })`,
  );
  await editor.type(":Tsfzf endless<CR>two<CR>");
  await editor.sees(/^two\b/m);
});

test("CTRL-C interrupts the wait, nothing is accepted, and the keys typed ahead go", async ({
  editor,
  picker,
  project,
}) => {
  await editor.lua(`require("tsfzf").register("late", { source = "touch started; sleep 2.5; echo x", sink = "edit" })`);
  await editor.type("ikept<Esc>:Tsfzf late<CR>x<CR>A dd<Esc>");
  await expect.poll(() => project.run("ls")).toContain("started");
  await editor.type("<C-c>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect([await editor.bufferName(), await editor.mode(), await editor.lines()]).toEqual(["", "n", ["kept"]]);
});

test("Enter with no match keeps later keys in the prompt", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.type(":Tsfzf<CR>qqq<CR>dd");
  await editor.sees("No match");
  expect(await picker.query()).toBe("qqqdd");
});

test("closing before the first frame drops the late replies silently", async ({ launch, project }) => {
  project.write(FILES);
  const editor = await launch({ args: ["--cmd", "let g:tsfzf = {'prestart': v:false}"] });
  const picker = new PickerView(editor);
  await editor.type(":Tsfzf<CR>a<Esc>:Tsfzf<CR><C-g>:Tsfzf buffers<CR>");
  await picker.counts("1/1");
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect([await editor.messages(), await editor.lines()]).toEqual(["", [""]]);
});

test("open and close in one Lua call type nothing into the buffer", async ({ editor, picker }) => {
  await editor.lua(`require("tsfzf").open(); require("tsfzf").close()`);
  await editor.type("ix<Esc>");
  await expect.poll(editor.lines).toEqual(["x"]);
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
});

test("a query typed and erased ahead leaves the cursor where slow typing does", async ({ editor }) => {
  await editor.typed(":edit first<CR>:edit second<CR>:Tsfzf buffers<CR>x<BS><CR>");
  expect(await editor.bufferName()).toBe("second");
});

test.for(["files missing/", "git_status", "nonsense", "files --nope", "term toggle --nope"])(
  "keys typed ahead are dropped when :Tsfzf %s refuses",
  async (command, { editor }) => {
    await editor.command(`call setline(1, ['one', 'two']) | nnoremap Q <Cmd>Tsfzf ${command}<CR>`);
    await editor.type("Qddx<CR>ddx");
    await editor.sees("tsfzf: ");
    await editor.typed("");
    expect(await editor.lines()).toEqual(["one", "two"]);
  },
);

test.for([
  ["y", true],
  ["Y", true],
  ["xy", true],
  ["n", false],
  ["<CR>", false],
  ["<Esc>", false],
] as const)("keys that come together with the answer %s reach the buffer", async ([reply, agreed], { editor }) => {
  await editor.type(`<Cmd>lua vim.g.agreed = require("tsfzf.editor.ask").confirm("Go on?")<CR>`);
  await editor.sees(/Go on\?\s*\(Y\)es, \[N\]o/);
  await editor.typed(`${reply}iafter<Esc>`);
  expect([await editor.eval("g:agreed"), await editor.lines()]).toEqual([agreed, ["after"]]);
});
