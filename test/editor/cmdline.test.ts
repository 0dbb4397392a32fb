import { existsSync } from "node:fs";
import type { Editor } from "../support/editor.ts";
import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

const setup = (editor: Editor, cmdline: string) => editor.lua(`require("tsfzf").setup({ cmdline = ${cmdline} })`);
const remember = (editor: Editor, ...lines: string[]) =>
  editor.lua("for _, line in ipairs(...) do vim.fn.histadd(':', line) end", lines);
const shows = (editor: Editor, line: string) => expect.poll(() => editor.screen.split("\n").at(-1)).toBe(line);
const holds = (editor: Editor, line: string) =>
  expect.poll(() => editor.eval("getcmdtype() . getcmdline()")).toBe(line);
const floats = (editor: Editor) => editor.eval("len(filter(getwininfo(), 'win_gettype(v:val.winid) == \"popup\"'))");
/** Starts a new line, and leaves the last one out of the history. */
const AGAIN = `<C-e><C-u><Esc>:`;

async function withGhosts(editor: Editor): Promise<void> {
  await setup(editor, `{ suggest = { ignore = "secret", max_length = 12 } }`);
  await remember(editor, "let g:old = 1", "let g:word = 'é two'", "let g:secret = 1");
}

test("a ghost from history is accepted whole or by word", async ({ editor }) => {
  await withGhosts(editor);
  await editor.command("highlight TsfzfSuggestion guifg=#123456");
  await editor.type(":let");
  await shows(editor, ":let g:word = 'é two'");
  await expect.poll(() => editor.grid.coloured(":let", 0x123456)).toBe(" g:word = 'é two'");
  await editor.type("<Left>");
  await shows(editor, ":let");
  await editor.type("<Right><C-Right>");
  await holds(editor, ":let g");
  await editor.type("<M-s>");
  await shows(editor, ":let g");
  await editor.type("<M-s><Right>");
  await holds(editor, ":let g:word = 'é two'");
});

test("a ghost runs with ALT-Enter, and never with Enter", async ({ editor }) => {
  await withGhosts(editor);
  await editor.type(":let g:o<M-CR>");
  await expect.poll(() => editor.eval("get(g:, 'old')")).toBe(1);
  await remember(editor, "let g:n = 123");
  await editor.type(":let g:n = 1");
  await shows(editor, ":let g:n = 123");
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("get(g:, 'n')")).toBe(1);
  expect(await floats(editor)).toBe(0);
});

test("a line longer than max_length has no ghost", async ({ editor }) => {
  await withGhosts(editor);
  await editor.type(":let g:word =");
  await shows(editor, ":let g:word = 'é two'");
  await editor.type(" ");
  await shows(editor, ":let g:word =");
});

test("strategies are tried in order, also with no room for a command line", async ({ editor }) => {
  await setup(editor, `{ suggest = { strategies = { "match_prev_cmd", "completion" } } }`);
  await editor.command("set cmdheight=0");
  await editor.type(":let a = 0<CR>:let b = 'after a'<CR>:let b = 'newer'<CR>:let a = 0<CR>:let b");
  await shows(editor, ":let b = 'after a'");
  await editor.type(`<C-u>colorscheme haba`);
  await shows(editor, ":colorscheme habamax");
});

test("the picker's prompt suggests from its own history", async ({ editor, picker, project }) => {
  project.write({ "lib/zeta.txt": "", "zoo.txt": "" });
  await setup(editor, "{ suggest = true }");
  await editor.type(":Tsfzf files<CR>zeta txt<CR>");
  await expect.poll(editor.bufferName).toBe("lib/zeta.txt");
  await editor.type(":Tsfzf files<CR>z");
  await editor.sees("> zeta txt");
  expect(await picker.query()).toBe("z");
  await editor.type("<C-Right>");
  await expect.poll(picker.query).toBe("zeta");
  await editor.type("<Right>");
  await expect.poll(picker.query).toBe("zeta txt");
  await editor.type("<Home><Right>-");
  await expect.poll(picker.query).toBe("z-eta txt");
});

test("the live list ranks fuzzily; Tab, S-Tab and the arrows insert from it", async ({ editor, project }) => {
  project.write({ "src/main file.c": "", "src/module_a.c": "", "src/module_b.c": "" });
  await setup(editor, "{ list = true }");
  await editor.type(":e src/mfc");
  await editor.sees(/main file\.c +file/);
  expect(editor.screen).not.toContain("module");
  await editor.type("<Tab>");
  await holds(editor, ":e src/main\\ file.c");

  await editor.type(`${AGAIN}e src/mo`);
  await editor.sees(/module_a\.c.*\n.*module_b\.c/);
  await editor.type("<Down><Down>");
  await holds(editor, ":e src/module_b.c");
  await editor.type("<Up><Up>");
  await holds(editor, ":e src/mo");
  await editor.type("<S-Tab>");
  await holds(editor, ":e src/module_");
});

test("the live list completes options, values, Lua, commands and a shell's files", async ({ editor, project }) => {
  project.write({ "src/main file.c": "", "src/module_a.c": "", "src/module_b.c": "" });
  await setup(editor, "{ list = true }");
  await editor.type(":");
  for (const [typed, line] of [
    ["set norelnum", "set norelativenumber"],
    ["set ff=ds", "set ff=dos"],
    ["lua vim.api.nvim_lstuis", "lua vim.api.nvim_list_uis"],
    ["silent! 1,2vspl", "silent! 1,2vsplit"],
    ["Tsfzf files --layout=stk", "Tsfzf files --layout=stacked"],
    ["!cat src/mai", "!cat src/main\\ file.c"],
  ]) {
    await editor.type(`${AGAIN}${typed}<Tab>`);
    await holds(editor, `:${line}`);
  }
  await editor.type(`${AGAIN}e src/mb<Tab><CR>`);
  await expect.poll(editor.bufferName).toBe("src/module_b.c");
  expect(await floats(editor)).toBe(0);
});

test("Tab, S-Tab, CTRL-N and CTRL-P walk the list, and a lone folder leads inside", async ({ editor, project }) => {
  project.write({ "src/a.c": "", "src/b.c": "", "src/c.c": "", [`wide/${"x".repeat(200)}`]: "", "wide/y": "" });
  await setup(editor, "true");
  await remember(editor, "echo 1", "echo 2");
  const walk = async (...steps: [keys: string, line: string][]) => {
    for (const [keys, line] of steps) {
      await editor.type(keys);
      await holds(editor, line);
    }
  };
  await walk([":e sr<Tab>", ":e src/"]);
  await editor.sees(/a\.c +file/);
  await walk(["<Tab>", ":e src/a.c"], ["<Tab><Tab>", ":e src/c.c"], ["<S-Tab>", ":e src/b.c"]);
  await editor.sees(/a\.c +file.*\n.*b\.c +file.*\n.*c\.c +file/);
  await walk(["<C-p><C-p>", ":e src/"], ["<C-p>", ":e src/c.c"], ["<Tab><C-n>", ":e src/a.c"]);
  await walk([`${AGAIN}sign <Tab><Tab>`, ":sign jump"]);
  await walk([`${AGAIN}e src/<Tab><C-y> x`, ":e src/a.c x"]);
  await walk([`${AGAIN}<C-p><C-p>`, ":echo 1"], ["<C-n>", ":echo 2"]);
  await walk([`${AGAIN}e wide/<Tab>`, `:e wide/${"x".repeat(200)}`]);
  expect(await editor.messages()).toBe("");
});

test("the list searches history, and the arrows still walk it", async ({ editor }) => {
  await setup(editor, `{ list = { height = 2, min_input = 3, ignore = "^a3", delay = 1 } }`);
  await remember(editor, "echo 'needle one'", "echo 'other'");
  await editor.type(":<M-r>ndl");
  await editor.sees(/echo 'needle one' +history/);
  await editor.type("<Tab>");
  await holds(editor, ":echo 'needle one'");
  await editor.type(`${AGAIN}<Up><Up><Down>`);
  await holds(editor, ":echo 'other'");
});

test("the list follows height, min_input and ignore", async ({ editor, project }) => {
  project.write({ a1: "", a2: "", a3: "" });
  await setup(editor, `{ list = { height = 2, min_input = 3, ignore = "^a3", delay = 1 } }`);
  await editor.type(":e a");
  await editor.sees(/a1 +file.*\n.*a2 +file.*\n.* \+1 more/);
  await editor.type("3");
  await expect.poll(() => floats(editor)).toBe(0);
  await editor.type("<BS>");
  await editor.sees("a1");
  await editor.type("<BS>");
  await expect.poll(() => floats(editor)).toBe(0);
});

test("the list offers recent folders to :cd", async ({ editor, project }) => {
  project.write({ "deep/er/place/x": "" });
  await setup(editor, `{ list = { height = 2, min_input = 3, ignore = "^a3", delay = 1 } }`);
  await editor.type(":cd deep/er/place<CR>:cd /<CR>:cd erplace");
  await editor.sees(/deep\/er\/place\/ +recent/);
  await editor.type("<Tab><CR>");
  await expect.poll(() => editor.eval("getcwd()")).toBe(project.path("deep/er/place"));
});

test("Tab opens Neovim's completions in the picker, and inserts the marked ones", async ({
  editor,
  picker,
  project,
}) => {
  project.write({ "lib/a%b.c": "int percent;", "lib/two words.c": "", "lib/sub/x.c": "", "lib/sub/y.c": "", top: "" });
  await setup(editor, "{ tab = true }");
  await picker.open("buffers", "1/1");
  await editor.type("<Esc>:args t<Tab>");
  await holds(editor, ":args top");

  await editor.type(" lib/ | echo<Left><Left><Left><Left><Left><Left><Left><Tab>");
  await editor.sees(/file +a%b\.c.*file +two words\.c.*folder +sub\//s);
  await editor.sees("int percent;");
  await editor.type("<Tab><Tab><CR>");
  await holds(editor, ":args top lib/a\\%b.c lib/two\\ words.c | echo");
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("argv()")).toEqual(["top", "lib/a%b.c", "lib/two words.c"]);
  expect(await editor.eval("histget(':', -2)")).toBe("Tsfzf buffers");
});

test("a query in the picker of Tab may lead into folders", async ({ editor, project }) => {
  project.write({ "lib/a.c": "", "lib/sub/x.c": "", "lib/sub/y.c": "", top: "" });
  await setup(editor, "{ tab = true }");
  await editor.type(":e <Tab>lib/sub/y<CR><CR>");
  await expect.poll(editor.bufferName).toBe("lib/sub/y.c");
});

test("Esc in the picker of Tab gives the line back, and resume passes over that picker", async ({ editor, picker }) => {
  await setup(editor, "{ tab = true }");
  await picker.open("buffers", "1/1");
  await editor.type("<Esc>");
  await editor.type(":set tabs<BS><Tab>");
  await editor.sees(/option +tabstop +8/);
  await editor.type("stop");
  await editor.sees("*'tabstop'*");
  await editor.type("<Esc>");
  await holds(editor, ":set tab");
  await editor.typed("<Esc>");
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
  await editor.type(":Tsfzf resume<CR>");
  await editor.sees(" Buffers ");
});

test("** searches at any depth, and only folders for :cd", async ({ editor, picker, project }) => {
  project.write({ "a/b/[id] $x.tsx": "", "a/b/c/file": "" });
  await setup(editor, "true");
  await editor.type(":e a/id**<Tab><CR><CR>");
  await expect.poll(editor.bufferName).toBe("a/b/[id] $x.tsx");
  await editor.type(":cd **<Tab>");
  await expect.poll(picker.rows).toEqual(["a/", "a/b/", "a/b/c/"]);
  await editor.type("c<CR>");
  await holds(editor, ":cd a/b/c/");
  await editor.type(`${AGAIN}e a/b/<C-Space>`);
  await picker.counts("2/2");
});

test("hooks change a command's candidates, order, picker and text, or switch it off", async ({ editor, picker }) => {
  await editor.lua(`vim.api.nvim_create_user_command("Greet", "", { nargs = 1, complete = function()
    return { "ann", "bob", "cy" }
  end })`);
  await setup(
    editor,
    `{ tab = true, commands = { colorscheme = false, Greet = {
      candidates = function(found) return { found[1], found[2], { text = "zed", detail = "a guest" } } end,
      sort = function(a, b) return a.text > b.text end,
      picker = { prompt = "who? " },
      insert = function(text) return text:upper() end,
    } } }`,
  );
  await editor.type(":Gre <Tab>");
  await editor.sees(/who\?.*zed +a guest.*bob.*ann/s);
  await picker.counts("3/3");
  await editor.type("<CR>");
  await holds(editor, ":Gre ZED");
  await editor.type(`${AGAIN}colo de<Tab><Tab>`);
  await holds(editor, ":colo delek");

  await editor.typed("<Esc>");
  await setup(editor, `{ suggest = { strategies = { "psychic" } } }`);
  expect(await editor.messages()).toBe(
    "tsfzf: cmdline: strategy must be one of history, match_prev_cmd, completion, not psychic",
  );
});

test("it stays out of macros and mappings", async ({ editor }) => {
  await setup(editor, "true");
  await remember(editor, "let g:x = 'from history'");
  await editor.command("nmap <F2> :let g:x = 'f<Right><Tab>'<CR>");
  await editor.typed("<F2>");
  expect(await editor.eval("g:x")).toBe("f\t");
  await editor.typed("qq:let g:x = 'fr<Right>'<CR>q:let g:x = 0<CR>@q");
  expect(await editor.eval("g:x")).toBe("fr");
});

test("it stays out of input() and inputsecret()", async ({ editor }) => {
  await setup(editor, "true");
  await remember(editor, "hunter2");
  for (const ask of ["input", "inputsecret"]) {
    await editor.type(`:let g:x = ${ask}('? ')<CR>hun<Right>`);
    await editor.sees(/^\? (hun|\*\*\*)$/m);
    expect(await floats(editor)).toBe(0);
    await editor.typed("<CR>");
    expect(await editor.eval("g:x")).toBe("hun");
  }
});

test("the user's own mapping of a key still applies", async ({ editor }) => {
  await setup(editor, "true");
  await remember(editor, "hunter2");
  await editor.command("cnoremap <End> <lt>mine>");
  await editor.type(":zz<End>");
  await holds(editor, ":zz<mine>");
});

test("completing runs no command in backticks", async ({ editor, project }) => {
  project.write({ "one.txt": "", "other.txt": "" });
  await setup(editor, "true");
  await remember(editor, "hunter2");
  await editor.type(":e o");
  await editor.sees("other.txt");
  await editor.type("<BS>`touch\\ ran`");
  await expect.poll(() => floats(editor)).toBe(0);
  expect(existsSync(project.path("ran"))).toBe(false);
});

test("after a hit-enter prompt, the output stays and nothing is suggested", async ({ editor }) => {
  await setup(editor, "true");
  await remember(editor, "hunter2");
  await editor.type(":echo 'kept' | echo 'output'<CR>");
  await editor.sees("Press ENTER");
  await editor.type(":hun<Right>");
  await holds(editor, ":hun");
  expect(editor.screen).toContain("kept\noutput");
});

test("switched off, Tab is Neovim's own again", async ({ editor, project }) => {
  project.write({ "one.txt": "", "other.txt": "" });
  await setup(editor, "true");
  await remember(editor, "hunter2");
  await setup(editor, "false");
  await editor.type(":e o<Tab><Tab>");
  await holds(editor, ":e other.txt");
});

test("the preview of :substitute and the command-line window still work", async ({ editor }) => {
  await setup(editor, "true");
  await remember(editor, "%s/cat/dogs/g");
  await editor.type("ia cat<Esc>:%s/cat/dox");
  await editor.sees(/^a dox$/m);
  await editor.type("<BS>");
  await shows(editor, ":%s/cat/dogs/g");
  await editor.sees(/^a do$/m);
  await editor.type("<C-f>");
  await expect.poll(() => editor.eval("getcmdwintype()")).toBe(":");
  expect(await floats(editor)).toBe(0);
  await editor.typed("<CR>");
  expect(await editor.lines()).toEqual(["a do"]);
  expect(await editor.messages()).toBe("");
});

test.for(["{ suggest = true }", "true"])(
  "under a preview the line shows each key at once: %s",
  async (cmdline, { editor }) => {
    await setup(editor, cmdline);
    await remember(editor, "%s/done/ok/");
    await editor.type("ireturn done<Esc>:%s/");
    await shows(editor, ":%s/done/ok/");
    let line = ":%s/";
    for (const key of "ret/X") {
      await editor.type(key);
      line += key;
      await shows(editor, line);
    }
    await editor.sees(/^Xurn done$/m);
    while (line !== ":%s/r") {
      await editor.type("<BS>");
      line = line.slice(0, -1);
      await shows(editor, line);
    }
    await editor.type("<BS>");
    await shows(editor, ":%s/done/ok/");
    await editor.type("e");
    await shows(editor, ":%s/e");
  },
);

test("a range, a failing hook and a dead host cost no typed text", async ({ editor, picker, project }) => {
  project.write({ "one.txt": "", "other.txt": "" });
  await setup(
    editor,
    `{ list = true, tab = true, commands = { split = { candidates = function() error("oops", 0) end } } }`,
  );
  await editor.type("ib<CR>a<Esc>Vk:so<C-Space>sort<CR>");
  await holds(editor, ":'<,'>sort");
  await editor.typed("<CR>");
  expect(await editor.lines()).toEqual(["a", "b"]);

  await editor.type(":split on<Tab>");
  await expect.poll(editor.messages).toContain("tsfzf: the candidates hook of :split failed: oops");
  await holds(editor, ":split on");

  process.kill(await picker.hostPid(), "SIGKILL");
  await editor.type(`${AGAIN}e ohr<Tab>`);
  await holds(editor, ":e other.txt");
});

test("with 'cmdheight' 0, nothing is drawn over the listing of CTRL-D", async ({ editor, project }) => {
  project.write({ "src/main.c": "", "src/util.c": "", "src/util.h": "" });
  await setup(editor, "true");
  await editor.command("set cmdheight=0");
  await remember(editor, "e src/*.c");
  await editor.type(":e src/");
  await editor.sees(/util\.h +file/);
  await editor.type("<C-d>");
  await editor.sees((screen) => /main\.c +util\.c +util\.h/.test(screen) && !/file|\*/.test(screen));
});
