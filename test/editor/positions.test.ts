import type { Editor } from "../support/editor.ts";
import type { Project } from "../support/fixtures.ts";
import { expect, test } from "../support/fixtures.ts";

const CURSOR = "[bufname(), line('.'), charcol('.')]";

async function leaveTraces(editor: Editor, project: Project): Promise<void> {
  project.write({ "a.txt": "one\nété target\nthree\nfour\n", "b%.txt": "x\nçà far\n" });
  await editor.typed(":edit b\\%.txt<CR>2GffmB:edit a.txt | bunload #<CR>2Gfgma3GA!<Esc>G");
}

test("changes says when there are none", async ({ editor, picker }) => {
  await picker.open("changes", "0/0");
  await editor.sees("No changes in this buffer");
});

test("marks goes to the exact character, as a jump", async ({ editor, project }) => {
  await leaveTraces(editor, project);
  await editor.type(":Tsfzf marks<CR>^a");
  await editor.sees(/a +2:8 +été target/);
  await editor.typed("<CR>");
  expect(await editor.eval(CURSOR)).toEqual(["a.txt", 2, 8]);
  await editor.typed(":Tsfzf marks<CR>^'<CR>");
  expect(await editor.eval("line('.')")).toBe(4);
});

test("changes and jumps go to their places", async ({ editor, project }) => {
  await leaveTraces(editor, project);
  await editor.typed(":Tsfzf changes<CR><CR>");
  expect(await editor.eval(CURSOR)).toEqual(["a.txt", 3, 6]);
  await editor.typed(":Tsfzf jumps<CR>four<CR>");
  expect(await editor.eval("line('.')")).toBe(4);
});

test("marks opens the file of a global mark, and deletes the mark", async ({ editor, project }) => {
  await leaveTraces(editor, project);
  await editor.type(":Tsfzf marks<CR>^B");
  await editor.sees(/B +b%\.txt:2:4 +çà far/);
  await editor.typed("<CR>");
  expect(await editor.eval(CURSOR)).toEqual(["b%.txt", 2, 4]);
  await editor.type(":Tsfzf marks<CR>^B<M-x>");
  await editor.sees("No match");
  expect(await editor.eval(`line("'B")`)).toBe(0);
});

const ENTRIES = [
  { text: "make: entering" },
  { filename: "a.c", lnum: 2, col: 6, type: "E", text: "bad", user_data: "kept" },
  { filename: "a.c", lnum: 3, type: "W", text: "odd" },
];

async function fillLists(editor: Editor, project: Project): Promise<void> {
  project.write({ "a.c": "one\néé two\nthree\n" });
  await editor.lua("vim.fn.setqflist(...); vim.fn.setloclist(0, { (...)[3] })", ENTRIES);
}

test('marks deletes the " mark, whose name starts a comment in an Ex command', async ({ editor, picker }) => {
  await editor.typed(`ione<CR>two<Esc>:call setpos("'\\"", [0, 2, 1, 0])<CR>`);
  await editor.type(':Tsfzf marks<CR>^"');
  await expect.poll(picker.current).toMatch(/^" +2:/);
  await editor.typed("<M-x><Esc>");
  expect(await editor.eval(`line("'\\"")`)).toBeLessThan(2);
  expect(await editor.messages()).toBe("");
});

test("quickfix says when the list is empty", async ({ editor, picker }) => {
  await picker.open("quickfix", "0/0");
  await editor.sees("The quickfix list is empty");
});

test("loclist opens an entry in a split", async ({ editor, project }) => {
  await fillLists(editor, project);
  await editor.typed(":Tsfzf loclist<CR><C-v>");
  expect(await editor.eval("[winnr('$'), bufname(), line('.')]")).toEqual([2, "a.c", 3]);
});

test("quickfix follows an entry as :cc does, starts on the current one, and narrows the list", async ({
  editor,
  picker,
  project,
}) => {
  await fillLists(editor, project);
  await picker.open("quickfix", "3/3");
  expect(await picker.rows()).toEqual(["            make: entering", "a.c:2:6  E  bad", "a.c:3    W  odd"]);
  await editor.typed("bad<CR>");
  expect(await editor.eval(CURSOR)).toEqual(["a.c", 2, 4]);
  await editor.typed(":cnext<CR>");
  expect(await editor.eval("line('.')")).toBe(3);

  await picker.open("quickfix", "3/3");
  await expect.poll(picker.current).toMatch(/odd/);
  await editor.typed("bad<C-q>");
  expect(await editor.eval("getqflist()")).toMatchObject([{ lnum: 2, col: 6, type: "E", user_data: "kept" }]);
});

test("quickfix refuses an entry of a list that has changed", async ({ editor, picker, project }) => {
  await fillLists(editor, project);
  await editor.lua("vim.fn.setqflist({ (...)[2] })", ENTRIES);
  await picker.open("quickfix", "1/1");
  await editor.lua("vim.fn.setqflist(...)", ENTRIES);
  await editor.type("<CR>");
  await editor.sees("tsfzf: the list has changed since the picker read it");
});

test("undo lists every branch, previews a change without making it, and goes there", async ({ editor, picker }) => {
  await picker.open("undo", "0/0");
  await editor.sees("Nothing to undo in this buffer");
  for (const keys of ["<Esc>", "ifirst<Esc>", "oabandoned<Esc>", "u", "okept<Esc>", "ggdd"]) await editor.typed(keys);
  const before = await editor.eval("[b:changedtick, undotree().seq_cur]");
  await picker.open("undo", "5/5");
  const rows = (await picker.rows()).map((row) => row.replace(/\d+s ago| +(?= )/g, "").replace(/ +/g, " "));
  expect(rows).toEqual(["4 % - first", "3 + kept", "2 + abandoned", "1 + first", "0 original"]);
  await editor.type("aband");
  await expect.poll(picker.patch).toEqual([" first", "+abandoned"]);
  await editor.typed("<Esc>");
  expect(await editor.eval("[b:changedtick, undotree().seq_cur]")).toEqual(before);
  await editor.typed(":Tsfzf undo<CR>aband<CR>");
  expect(await editor.lines()).toEqual(["first", "abandoned"]);
  await editor.typed(":Tsfzf undo<CR>original<CR>");
  expect(await editor.lines()).toEqual([""]);
  expect(await picker.leftovers()).toMatchObject({ buffers: 0 });
});
