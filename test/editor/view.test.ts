import { expect, NO_LEFTOVERS, type PickerView, test } from "../support/fixtures.ts";

const FILES = { "alpha.txt": "A\n", "beta.txt": "B\n", "lib/zeta.txt": "Z\n" };

type Box = { row: number; col: number; width: number; height: number };

const boxes = ({ editor }: PickerView) =>
  editor.lua<Record<string, Box>>(`local boxes = {}
    for _, win in ipairs(vim.api.nvim_list_wins()) do
      local name = vim.bo[vim.api.nvim_win_get_buf(win)].filetype:match("tsfzf_(.*)")
      local config = vim.api.nvim_win_get_config(win)
      if name then boxes[name] = { row = config.row, col = config.col, width = config.width, height = config.height } end
    end
    return boxes`);

test("the picker's screen, whole", async ({ editor, project, picker }) => {
  project.write(FILES);
  await editor.resize(60, 11);
  await picker.open("files --layout=side --width=1 --height=7 --position=top --query=zeta", "1/3");
  await editor.type("<Tab>");
  await editor.sees(/1 Z/);
  await picker.counts("1/3 (1)");
  expect(editor.screen.split("\n").slice(0, 7)).toEqual([
    "╭────────── Files ───────────╮╭─────── lib/zeta.txt ───────╮",
    "│ > zeta             1/3 (1) ││   1 Z                      │",
    "├────────────────────────────┤│                            │",
    "│▌+lib/zeta.txt              ││                            │",
    "│                            ││                            │",
    "│                            ││                            │",
    "╰─────── M-h hidden  F1 keys ╯╰────────────────────────────╯",
  ]);
});

test("each layout puts the windows where it says", async ({ editor, project, picker }) => {
  project.write(FILES);
  const laidOut = async (command: string) => {
    await editor.type(`<Esc>:${command}<CR>`);
    await expect.poll(() => editor.eval("histget(':')")).toBe(command);
    return boxes(picker);
  };
  const side = await laidOut("Tsfzf");
  expect([side.preview.row, side.preview.col]).toEqual([side.input.row, side.input.col + side.input.width + 2]);
  const dropdown = await laidOut("Tsfzf --layout=dropdown");
  expect([dropdown.input.row, dropdown.input.width, dropdown.preview.col]).toEqual([0, 78, dropdown.input.col]);
  const bottom = await laidOut("Tsfzf --layout=bottom --no-preview --border=none --height=10");
  expect(bottom).toEqual({
    input: { row: 34, col: 0, width: 160, height: 1 },
    list: { row: 35, col: 0, width: 160, height: 9 },
  });
  const full = await laidOut("Tsfzf! files");
  expect([full.input.row, full.input.col, full.preview.height, full.input.width + full.preview.width]).toEqual([
    0, 0, 42, 156,
  ]);
  await editor.resize(80, 24);
  const stacked = await laidOut("Tsfzf files");
  expect([stacked.preview.col, stacked.preview.row]).toEqual([
    stacked.list.col,
    stacked.list.row + stacked.list.height + 1,
  ]);
});

test("with the prompt at the bottom, the best match is next to it and Up moves away", async ({ editor, picker }) => {
  await editor.lua(`require("tsfzf").open({ source = { "one", "two" }, prompt_position = "bottom" })`);
  await picker.counts("2/2");
  expect((await picker.rows()).slice(-2)).toEqual(["two", "one"]);
  await editor.type("<Up>");
  await expect.poll(picker.current).toBe("two");
});

test("shrinking drops the preview first, and growing brings it back", async ({ editor, project, picker }) => {
  project.write(FILES);
  await picker.open("files --query=zeta", "1/3");
  await editor.resize(20, 5);
  await editor.sees(/^ > zeta +1\/3\n▌ lib\/zeta\.txt\n/);
  expect(Object.keys(await boxes(picker)).sort()).toEqual(["input", "list"]);
  await editor.resize(160, 45);
  await editor.sees(/1 Z/);
  expect(await editor.messages()).toBe("");
});

test("cmdheight=0 and 'winborder' give one frame", async ({ editor, project, picker }) => {
  project.write(FILES);
  const hasWinborder = await editor.eval("exists('+winborder')");
  await editor.command(`set cmdheight=0 ${hasWinborder ? "winborder=double" : ""}`);
  await editor.type(":Tsfzf!<CR>");
  await editor.sees("3/3");
  expect(editor.screen.match(/[╭╔]/g)).toEqual(hasWinborder ? ["╔", "╔"] : ["╭", "╭"]);
  expect((await boxes(picker)).preview.height).toBe(43);
});

test("matches are highlighted and folders dimmed, under any colour scheme", async ({ editor, project, picker }) => {
  project.write(FILES);
  await picker.open("files --query=zt --no-preview", "1/3");
  await editor.command("colorscheme desert");
  const colour = (group: string) =>
    editor.lua<number>("return vim.api.nvim_get_hl(0, { name = ..., link = false }).fg", group);
  const [special, comment] = [await colour("Special"), await colour("Comment")];
  await editor.command("highlight Visual guifg=NONE");
  await expect.poll(() => editor.grid.coloured("lib/zeta", special).trim()).toBe("▌ zt");
  expect(editor.grid.coloured("lib/zeta", comment)).toContain(" lib/ ");
});

test.for(["日本語", "😀", "👍🏽❤️"])(
  "a late match in a row of %s is scrolled into view",
  async (filler, { editor, picker }) => {
    await editor.lua(
      "require('tsfzf').open({ source = { ... }, query = 'needle' })",
      `${filler.repeat(90)}needle${filler.repeat(40)}`,
    );
    await picker.counts("1/1");
    const special = await editor.lua<number>("return vim.api.nvim_get_hl(0, { name = 'Special' }).fg");
    expect(editor.grid.coloured("▌", special).replace(/^▌ /, "")).toBe("needle");
  },
);

test("icons come from mini.icons or nvim-web-devicons", async ({ editor, project, picker }) => {
  project.write({ "a.lua": "" });
  await editor.lua(
    `package.loaded["nvim-web-devicons"] = { get_icon = function(_, extension) return extension:sub(1, 1):upper() end }`,
  );
  await picker.open("files", "1/1");
  expect(picker.current()).toBe("L a.lua");
  await editor.lua(`_G.MiniIcons = { get = function(category) return category:sub(1, 1), "Special" end }`);
  await editor.type("<Esc>:Tsfzf<CR>");
  await expect.poll(picker.current).toBe("f a.lua");
});

test("the mouse selects, scrolls, accepts and closes", async ({ editor, picker }) => {
  const open = async () => {
    await editor.lua(
      `require("tsfzf").open({ source = { "one", "two", "three" }, sink = function(item) vim.g.got = item.text end })`,
    );
    await picker.counts("3/3");
  };
  const mouse = (button: string, action: string, { row, column }: { row: number; column: number }) =>
    editor.request("nvim_input_mouse", button, action, "", 0, row, column);
  await open();
  const [two, three] = [editor.grid.find("two"), editor.grid.find("three")];
  await mouse("left", "press", three);
  await expect.poll(picker.current).toBe("three");
  await mouse("wheel", "up", three);
  await expect.poll(picker.current).toBe("two");
  await editor.type(`<2-LeftMouse><${two.column},${two.row}>`);
  await expect.poll(() => editor.eval("get(g:, 'got')")).toBe("two");
  await open();
  await mouse("left", "press", { row: 0, column: 0 });
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
});

test.for([":quit", ":wincmd p", ":tabnew", ":bwipeout!", ":enew"])(
  "%s in the prompt closes the picker whole",
  async (command, { editor, picker }) => {
    await picker.open("buffers", "1/1");
    await editor.type(`<C-o>${command}<CR>`);
    await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
    await expect.poll(editor.mode).toBe("n");
    expect(await editor.messages()).toBe("");
  },
);

test("each window's FileType handler runs once, in that window", async ({ editor, picker, project }) => {
  project.write({ a: "text" });
  await editor.command("let g:seen = [] | autocmd FileType tsfzf_* call add(g:seen, &filetype . ' ' . win_gettype())");
  await picker.open("files", "1/1");
  expect(await editor.eval("sort(g:seen)")).toEqual(["input", "list", "preview"].map((name) => `tsfzf_${name} popup`));
});
