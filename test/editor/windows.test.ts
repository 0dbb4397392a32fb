// Where a choice opens, and what sessions keep.
import { expect, test } from "../support/repository.ts";

const SIDE_WINDOWS = {
  "a sidebar": "topleft 30vnew | setlocal buftype=nofile nobuflisted winfixwidth",
  "a scratch window": "vnew | setlocal buftype=nofile nobuflisted",
  "a plain terminal": "botright split | terminal cat",
  "a managed terminal": "Tsfzf term new --wintype=split --no-autoinsert cat",
};

test.for(Object.entries(SIDE_WINDOWS))(
  "a file picked from %s opens in the main window",
  async ([, side], { editor, project }) => {
    project.write({ "a.txt": "", "b.txt": "" });
    await editor.command("edit a.txt");
    const main = await editor.eval("win_getid()");
    await editor.command(side);
    await editor.typed(":Tsfzf files<CR>b.txt<CR>");
    expect(await editor.eval("[win_getid(), bufname(), winnr('$')]")).toEqual([main, "b.txt", 2]);
  },
);

test("a file takes the place of a start screen", async ({ editor, project }) => {
  project.write({ "a.txt": "" });
  await editor.command("setlocal buftype=nofile nobuflisted");
  await editor.typed(":Tsfzf files<CR><CR>");
  expect(await editor.eval("[bufname(), winnr('$')]")).toEqual(["a.txt", 1]);
});

test.for([
  ["useopen", "vsplit", [1, 2]],
  ["usetab", "tabedit", [1, 1]],
  ["useopen", "tabedit", [2, 1]],
  ["uselast", "vsplit", [1, 1]],
] as const)("buffers follows switchbuf=%s after :%s", async ([value, command, place], { editor }) => {
  await editor.command(`set switchbuf=${value} | edit first | ${command} second`);
  await editor.typed(":Tsfzf buffers<CR>first<CR>");
  expect(await editor.eval("[bufname(), tabpagenr(), winnr()]")).toEqual(["first", ...place]);
});

test("a session loads from a float", async ({ editor, project }) => {
  project.write({ "a.txt": "" });
  await editor.command("silent edit a.txt | mksession | enew");
  await editor.lua("vim.api.nvim_open_win(vim.api.nvim_create_buf(false, true), true, ...)", {
    relative: "editor",
    row: 1,
    col: 1,
    width: 9,
    height: 3,
  });
  await editor.typed(":Tsfzf sessions<CR><CR>");
  expect(await editor.bufferName()).toBe("a.txt");
  expect(await editor.messages()).not.toMatch(/E\d+/);
});

test("a commit's buffer stays out of a session", async ({ editor, git, project }) => {
  git.commit("first", { "a.txt": "" });
  await editor.typed(":edit a.txt<CR>:Tsfzf git_commits<CR><C-v>");
  expect(await editor.bufferName()).toMatch(/^tsfzf:/);
  await editor.command("mksession");
  expect(project.read("Session.vim")).not.toContain("tsfzf://");
});

test.for(["<CR>", "<C-v>", "<C-t>"])("q closes a commit that was opened with %s", async (key, { editor, git }) => {
  git.commit("first", { "a.txt": "" });
  await editor.typed(`:edit a.txt<CR>:Tsfzf git_commits<CR>${key}q`);
  expect(await editor.eval("[bufname(), len(nvim_list_wins()), len(getbufinfo(#{buflisted: 1}))]")).toEqual([
    "a.txt",
    1,
    1,
  ]);
});

const LANGMAP = String.raw`set langremap langmap=Ax,ix,gd,mx,zd,\\;:,:\\;`;

test("langmap changes neither the prompt's mode nor the jump", async ({ editor, project }) => {
  project.write({ "a.txt": "one\ntwo\n", "b.txt": "" });
  await editor.command(LANGMAP);
  await editor.typed(";Tsfzf grep<CR>two<CR>");
  expect([await editor.lines(), await editor.eval("[line('.'), &langremap]")]).toEqual([
    ["one", "two"],
    [2, 1],
  ]);
});

test("langmap does not keep a terminal from its mode", async ({ editor }) => {
  await editor.command(LANGMAP);
  await editor.typed(";Tsfzf term new cat<CR>");
  await expect.poll(editor.mode).toBe("t");
});

test("ALT-Enter labels the windows, and opens in the one named", async ({ editor, project, picker }) => {
  project.write({ "new.txt": "" });
  await editor.command("edit left | botright vnew | setlocal buftype=nofile nobuflisted | wincmd h");
  await editor.type(":Tsfzf files<CR><M-CR>");
  await editor.sees(/ a +│~ +s/);
  await editor.typed("s");
  expect(await editor.eval("[winnr(), bufname(), bufname(winbufnr(1))]")).toEqual([2, "new.txt", "left"]);
  expect(await picker.leftovers()).toMatchObject({ floats: 0 });
});

test("the window named wins over 'switchbuf'", async ({ editor }) => {
  await editor.command("set switchbuf=useopen | edit left | botright vsplit right");
  await editor.typed(":Tsfzf buffers<CR>left<S-CR>s");
  expect(await editor.eval("[winnr(), bufname()]")).toEqual([2, "left"]);
});

test.for([
  ["Esc names no window", "vsplit", "<Esc>", ""],
  ["a single window is not asked about", "", "", "new.txt"],
])("after ALT-Enter, %s", async ([, split, answer, name], { editor, project }) => {
  project.write({ "new.txt": "" });
  await editor.typed(`:${split}<CR>:Tsfzf files<CR><M-CR>${answer}`);
  expect(await editor.bufferName()).toBe(name);
});
